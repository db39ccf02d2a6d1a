"""Questions, methods and problems in words, as the page, report.html and report.pdf all show them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.needs import still_needs
from compliance.assessment.todo.model import Answer as LabAnswer
from compliance.assessment.todo.model import MethodStatus, Problem, Section
from compliance.assessment.todo.questions import how_to_give
from compliance.base.wording import counted, listed
from compliance.intake.answers import lab_lines
from compliance.intake.plan import Option
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.causes import situated
from compliance.report.formats.words import short_date
from compliance.report.screens.answers import Answer, answers_to
from compliance.report.screens.parts import Badge, badge
from compliance.report.screens.results import ResultLine, result_lines
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import VERDICT_WORDS

_NAMES_OF_A_PROBLEM, _NAMES_OF_A_LINE = 30, 6
_MOST_DECIDING = 20


@dataclass(frozen=True)
class Choice:
    label: str
    keys: dict[str, Any]  # what it adds to the lab file
    limits: list[dict[str, str]]  # or the rows that it adds to the limits table
    lines: str  # the same in words, for a lab that has no page to click on
    best: bool


@dataclass(frozen=True)
class QuestionLine:
    text: str
    meanwhile: str
    about: str  # the files or analytes that wait on it
    choices: list[Choice]
    on_reading: bool  # it is about how a file is read, so Confirm shows its cells
    of_limits: bool = False  # that file is the limits table, which has its own screen


@dataclass(frozen=True)
class MethodLine:
    method: str
    badge: Badge
    analytes: int
    problems: list[int]
    questions: int
    deadline: date | None
    due: str  # what falls due then


@dataclass(frozen=True)
class StepLine:
    text: str
    covers: str  # "" if it is for all that its problem covers


@dataclass(frozen=True)
class Seen:
    """A problem's findings that read alike."""

    who: str  # "" if it is all that the problem covers
    message: str
    citations: list[str]
    source_rows: str


@dataclass(frozen=True)
class ProblemLine:
    number: int
    section: Section
    badge: Badge
    title: str
    covers: str  # its analytes and methods
    when: str
    citations: list[str]
    answers: list[Answer]
    steps: list[StepLine] = field(default_factory=list)
    seen: list[Seen] = field(default_factory=list)  # the first few, in time order
    more_seen: int = 0
    findings: int = 0
    studies: list[int] = field(default_factory=list)  # places in the overview's
    deciding: list[ResultLine] = field(default_factory=list)  # results to exclude or confirm

    @property
    def also_covers(self) -> str:
        """A title names one analyte, but may only count several."""
        return self.covers if len(self.studies) > 1 else ""


def question_lines(assessment: Assessment) -> list[QuestionLine]:
    """Those on how a file was read come first, since their answers can change the rest."""
    pointers = Pointers(assessment)
    return [
        *(
            QuestionLine(each.text, each.meanwhile, listed(list(each.tables), 3), _choices(each.options), True)
            for each in assessment.intake.results.questions
        ),
        *(
            QuestionLine(each.text, each.meanwhile, listed(list(each.tables), 3), _choices(each.options), True, True)
            for each in (assessment.intake.limits.questions if assessment.intake.limits else ())
        ),
        *(
            QuestionLine(each.text, each.meanwhile, pointers.covers(each.findings, 3), _choices(each.options), False)
            for each in assessment.questions
        ),
    ]


def _choices(options: Sequence[Option]) -> list[Choice]:
    choices = []
    for option in options:
        limits = list(option.limits) if isinstance(option, LabAnswer) else []
        lines = how_to_give(option) if isinstance(option, LabAnswer) and limits else lab_lines(option.keys)
        choices.append(Choice(option.label, dict(option.keys), limits, "\n".join(lines), option.best))
    return choices


def method_lines(assessment: Assessment) -> list[MethodLine]:
    return list(map(_method_line, assessment.by_method))


def _method_line(method: MethodStatus) -> MethodLine:
    status = Badge(method.status, VERDICT_WORDS[method.status])
    counts = (method.studies, method.problems, len(method.questions))
    return MethodLine(method.method or "Method not named", status, *counts, method.next_deadline, method.next_due)


def problem_lines(assessment: Assessment, most_seen: int) -> list[ProblemLine]:
    pointers, needs = Pointers(assessment), {need.action: need for need in still_needs(assessment)}
    lines = []
    for problem in assessment.problems:
        alike, who = _alike(problem), _naming(problem, pointers)
        lines.append(
            ProblemLine(
                number=problem.number,
                section=problem.section,
                badge=badge(problem.status, problem.level),
                title=problem.title,
                covers=pointers.covers(problem.findings, _NAMES_OF_A_PROBLEM),
                when=_when(problem, assessment.as_of),
                citations=problem.citations,
                answers=answers_to(problem, needs),
                steps=[StepLine(step.text, who(step.findings)) for step in problem.steps if step.text != problem.title],
                seen=[
                    Seen(who(own), said, _citations(own, assessment), pointers.source_rows(own))
                    for said, own in alike[:most_seen]
                ],
                more_seen=len(alike[most_seen:]),
                findings=len(problem.findings),
                studies=problem.studies,
                deciding=result_lines(assessment, problem.deciding_rows[:_MOST_DECIDING]),
            )
        )
    return lines


def _when(problem: Problem, as_of: date) -> str:
    """A failure is not excused by the deadline of a lesser step."""
    dates = [step.due_date for step in problem.steps if step.status == problem.status]
    if dates and all(day and day >= as_of for day in dates):
        return f"By {short_date(min(filter(None, dates)))}"
    if problem.section == "advice":
        return "Optional"
    return "Before use" if problem.status == "due" else "Now"


def _alike(problem: Problem) -> list[tuple[str, list[Finding]]]:
    """A check that lacks an input saw nothing, and one that passed is only a reminder.

    Several clauses can see one missed quarter. The first of them speaks for the rest.
    """
    by_message: dict[str, list[Finding]] = {}
    of_quarters: dict[tuple[object, ...], str] = {}
    for finding in problem.findings:
        if finding.is_open and not finding.missing:
            message = situated(finding)
            if finding.subject.get("quarter"):
                message = of_quarters.setdefault((finding.status, *finding.subject.values()), message)
            by_message.setdefault(message, []).append(finding)
    return list(by_message.items())


def _citations(findings: Sequence[Finding], assessment: Assessment) -> list[str]:
    rules = (assessment.rules[finding.rule] for finding in findings)
    return list(dict.fromkeys(rule.citation for rule in rules if rule.spec.section))


def _naming(problem: Problem, pointers: Pointers) -> Callable[[Sequence[Finding]], str]:
    """Says which of the problem's analytes some of its findings are about."""
    whole, one_method = {finding.study for finding in problem.findings}, len(problem.analytes) == 1

    def who(findings: Sequence[Finding]) -> str:
        studies = {finding.study for finding in findings}
        if studies == whole:
            return ""
        if not one_method or None in studies:
            return pointers.covers(findings, _NAMES_OF_A_LINE)
        names = sorted({pointers.name(finding) for finding in findings}, key=str.casefold)
        return listed(names) if len(names) <= _NAMES_OF_A_LINE else counted(len(names), "analyte")

    return who
