"""Gathers remedies that read alike, so that one missed batch is one thing to do however many analytes it touches."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from compliance.facts.catalog import catalog
from compliance.rules.language.text import joined
from compliance.rules.loading.schema import Level
from compliance.rules.rulesets.finding import Finding, Task, Verdict
from compliance.rules.rulesets.ruleset import Rule

ActionStatus = Literal["fail", "due", "undecided", "upcoming"]
Part = Literal["must_do", "still_needs", "advice"]
_ORDER: tuple[ActionStatus, ...] = ("fail", "due", "upcoming", "undecided")
_WORST_FIRST: tuple[ActionStatus, ...] = ("fail", "due", "undecided", "upcoming")


@dataclass(eq=False)
class Action:
    status: ActionStatus  # upcoming: met today, with a deadline near
    level: Level
    due_date: date | None
    text: str = ""  # what to do; it reads whole without its findings
    rules: list[Rule] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    cause: str = ""  # as its remedy names it, or the input that is missing
    problem: int | None = None  # in a check, the number of the problem that it is a step of; None for a question

    @property
    def part(self) -> Part:
        """Work for the lab, an input that the check lacks, or a point that changes no verdict."""
        if self.level == "advisory":
            return "advice"
        return "still_needs" if self.status == "undecided" else "must_do"

    @property
    def citations(self) -> list[str]:
        return list(dict.fromkeys(rule.citation for rule in self.rules if rule.spec.section))

    @property
    def analytes(self) -> dict[str, list[str]]:
        """The analytes that it touches, by method. A method that is not named is ""."""
        return analytes_by_method(self.findings)

    @property
    def analyte_count(self) -> int:
        return sum(len(names) for names in self.analytes.values())


def analytes_by_method(findings: Iterable[Finding]) -> dict[str, list[str]]:
    by_method: dict[str, dict[str, None]] = {}
    for finding in findings:
        names = by_method.setdefault(finding.subject.get("method", ""), {})
        if analyte := finding.subject.get("analyte"):
            names[analyte] = None
    return {method: sorted(by_method[method], key=str.casefold) for method in sorted(by_method)}


@dataclass(eq=False)
class Job:
    """One remedy for one study, with the other tasks of that study that it answers."""

    lead: Task  # its words are the job's
    status: ActionStatus
    due_date: date | None
    tasks: list[Task] = field(default_factory=list)


def gather_actions(verdicts: Iterable[Verdict]) -> list[Action]:
    """Required before advisory; then failures, deadlines, reminders and gaps; then by date and by reach."""
    return sorted(map(action_of, alike(gather_jobs(verdicts))), key=action_order)


def gather_jobs(verdicts: Iterable[Verdict]) -> list[Job]:
    tasks = [task for verdict in verdicts for task in verdict.tasks]
    tasks.sort(key=lambda task: (task.finding.level != "required", task.fills_gap))
    jobs: list[Job] = []
    by_cause: dict[tuple[object, ...], Job] = {}
    for task, covered in _with_covered(tasks):
        finding = task.finding
        worst = min((one for one in (task, *covered) if one.finding.level == finding.level), key=_urgency)
        cause = (task.cause, _status(worst), worst.due_date, *finding.subject.items())
        # A gap needs no action of its own when a failure in the same study already asks for that input.
        job = by_cause.get((task.cause, finding.study) if task.fills_gap else cause)
        if job is None:
            jobs.append(job := Job(task, _status(worst), worst.due_date))
            if task.cause and not task.fills_gap:
                by_cause[cause] = by_cause[task.cause, finding.study] = job
        job.tasks += [task, *covered]
    return jobs


def alike(jobs: Iterable[Job]) -> list[list[Job]]:
    """Jobs that read the same, but for the parts of their wording that may be left out."""
    groups: dict[tuple[object, ...], list[Job]] = {}
    for job in jobs:
        groups.setdefault((job.status, job.due_date, job.lead.pieces[::2]), []).append(job)
    return list(groups.values())


def action_of(jobs: Sequence[Job]) -> Action:
    """One action for jobs that are alike."""
    first, tasks = jobs[0], [task for job in jobs for task in job.tasks]
    pieces = zip(*(job.lead.pieces for job in jobs), strict=True)
    return Action(
        first.status,
        first.lead.finding.level,
        first.due_date,
        text=joined(tuple(texts[0] if len(set(texts)) == 1 else "" for texts in pieces)),
        rules=list({id(task.rule): task.rule for task in tasks}.values()),
        findings=list(dict.fromkeys(task.finding for task in tasks)),
        cause=first.lead.cause,
    )


def worst_status(statuses: Iterable[ActionStatus]) -> ActionStatus:
    return min(statuses, key=_WORST_FIRST.index)


def action_order(action: Action) -> tuple[object, ...]:
    need = catalog().needs.get(action.cause)
    # Gaps that one table fills stand together. Advice that a question may repeat is last, so it can be left off.
    table = (not need.fields, need.kind) if need and action.status == "undecided" else (True, "")
    status = len(_ORDER) if need and need.kind == "question" else _ORDER.index(action.status)
    return action.level != "required", status, table, action.due_date or date.min, -action.analyte_count, action.text


def _with_covered(tasks: list[Task]) -> list[tuple[Task, list[Task]]]:
    """The tasks that stand for themselves, each with those of its study that its remedy also answers."""
    leaders: dict[tuple[object, ...], int] = {}

    def key(task: Task, cause: str, *, same_subject: bool) -> tuple[object, ...]:
        return cause, task.finding.study, *(task.finding.subject.items() if same_subject else ("any",))

    def leader_of(place: int) -> int:
        task = tasks[place]
        keys = (key(task, task.cause, same_subject=same) for same in (False, True))
        leader = next((leaders[key] for key in keys if key in leaders), place)
        # Advice cannot answer a requirement.
        return place if (tasks[leader].finding.level, task.finding.level) == ("advisory", "required") else leader

    covering = [place for place, task in enumerate(tasks) if task.covers and task.finding.study is not None]
    led_by = {}
    for place in sorted(covering, key=lambda place: (-len(tasks[place].covers), _urgency(tasks[place]))):
        task, led_by[place] = tasks[place], leader_of(place)
        for cause in task.covers:
            leaders.setdefault(key(task, cause, same_subject=cause == task.cause), led_by[place])
    standing: dict[int, list[Task]] = {}
    for place, task in enumerate(tasks):
        leader = led_by[place] if place in led_by else leader_of(place) if task.cause else place
        covered = standing.setdefault(leader, [])
        if leader != place:
            covered.append(task)
    return [(tasks[place], standing[place]) for place in sorted(standing)]


def _urgency(task: Task) -> tuple[int, date]:
    return _WORST_FIRST.index(_status(task)), task.due_date or date.min


def _status(task: Task) -> ActionStatus:
    status = task.finding.status
    return "upcoming" if status == "pass" or status == "not_applicable" else status
