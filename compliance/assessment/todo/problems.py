"""From open findings to numbered problems, each with its steps."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from compliance.assessment.todo.grouping import Group, Picker, claim
from compliance.assessment.todo.guide import guide, rule_names
from compliance.assessment.todo.model import SECTION_WORDS, Problem, Section
from compliance.assessment.todo.naming import Naming, place_of
from compliance.assessment.todo.wording import Wording, moment, named
from compliance.facts.catalog import catalog
from compliance.facts.check.sheets import CheckFacts
from compliance.rules.rulesets.actions import Action, Job, action_of, action_order, alike, worst_status
from compliance.rules.rulesets.causes import Cause
from compliance.rules.rulesets.finding import Verdict

_TABLES = {"results": "the export", "limits": "the limits table"}


def gather_problems(
    jobs: Sequence[Job], judged: Sequence[tuple[Verdict, CheckFacts]], headline: CheckFacts, naming: Naming
) -> list[Problem]:
    """Deadlines that can still be met, what is wrong now, what is past, missing inputs, and advice."""
    names = {rule.id: rule_names(verdict, rule) for verdict, _ in judged for rule in verdict.ruleset.rules}
    causes: dict[str, tuple[Cause, CheckFacts]] = {}
    for verdict, facts in judged:
        for cause in verdict.ruleset.causes:
            causes.setdefault(cause.id, (cause, facts))
    causes |= {cause.id: (cause, headline) for cause in guide().causes if cause.id not in causes}
    tools = {facts: (Picker(facts.sheet("study"), names), Wording(facts, naming)) for _, facts in causes.values()}
    problems = []
    for cause, facts in causes.values():
        picker, wording = tools[facts]
        groups = claim(cause, picker, jobs, guide().listed_singly)
        problems += [_of_group(group, picker, wording) for group in groups]
        taken = {job for group in groups for job in group.jobs}
        jobs = [job for job in jobs if job not in taken]
    problems = sorted([*problems, *_of_the_rest(jobs, naming)], key=_order)
    for number, problem in enumerate(problems, 1):
        problem.number = number
        for step in problem.steps:
            step.problem = number
    return problems


def _order(problem: Problem) -> tuple[object, ...]:
    section = list(SECTION_WORDS).index(problem.section)
    if problem.section in ("input", "advice"):
        return section, action_order(problem.steps[0]), problem.title
    happened = moment(problem.findings[0])[0] if problem.section == "past" else ""
    return section, problem.due_date or date.max, happened, -len(problem.studies), problem.title


def _of_group(group: Group, picker: Picker, wording: Wording) -> Problem:
    cause, jobs, steps = group.cause, group.jobs, []
    for step in cause.steps:
        picked = {job: place for job in jobs if (place := picker.first(step.replaces, job)) is not None}
        if picked:
            action = _merged(_actions(sorted(picked, key=picked.__getitem__)))
            action.text = wording(step.text, action) if step.text else action.text
            action.text += wording.naming.whereabouts(action.findings)
            steps.append(action)
            jobs = [job for job in jobs if job not in picked]
    leading = {job.lead.finding for job in group.shown_by}
    rest = sorted(_placed_actions(jobs, wording.naming), key=_step_order)
    steps += sorted(rest, key=lambda step: leading.isdisjoint(step.findings))
    shown = _merged(_actions(group.shown_by))
    problem = _problem(
        cause.id, wording(cause.title, shown), steps, due=any(job.status == "due" for job in group.shown_by)
    )
    if cause.offers_rows:
        problem.deciding_rows = np.unique(np.concatenate([job.lead.finding.rows for job in group.shown_by]))
        if problem.section == "advice":
            problem.section = "now"  # it holds an MDL back, so it is not optional
    return problem


def _actions(jobs: Sequence[Job]) -> list[Action]:
    return [action_of(group) for group in alike(jobs)]


def _merged(actions: Sequence[Action]) -> Action:
    """One action in the words of the first, as pressing as the most pressing."""
    binding = [action for action in actions if action.level == "required"] or actions
    return replace(
        actions[0],
        status=worst_status(action.status for action in binding),
        level=binding[0].level,
        due_date=min((action.due_date for action in binding if action.due_date), default=None),
        rules=list({rule.id: rule for action in actions for rule in action.rules}.values()),
        findings=list(dict.fromkeys(finding for action in actions for finding in action.findings)),
    )


def _placed_actions(jobs: Sequence[Job], naming: Naming) -> Iterator[Action]:
    """Matrices share an action only if it is for the same analytes in each, so that it never asks for too much."""
    for group in alike(jobs):
        of_places = defaultdict(list)
        for job in group:
            apart = naming.has_several(job.lead.finding) and job.status != "undecided"
            of_places[place_of(job.lead.finding) if apart else None].append(job)
        same_analytes: dict[object, list[Job]] = defaultdict(list)
        for place, own in of_places.items():
            same_analytes[place and (place[0], frozenset(job.lead.finding.subject["analyte"] for job in own))] += own
        for own in same_analytes.values():
            action = action_of(own)
            if action.status != "undecided" or not naming.covers_its_methods(action.findings):
                action.text += naming.whereabouts(action.findings)
            yield action


def _step_order(step: Action) -> tuple[object, ...]:
    """What can still be put right comes before what can only be recorded."""
    over = all(finding.ended_on for finding in step.findings)
    return step.level != "required", over, min(map(moment, step.findings))[0], action_order(step)


def _of_the_rest(jobs: Sequence[Job], naming: Naming) -> Iterator[Problem]:
    """Where no cause is named, a problem is one remedy, one rule that the same studies break again and again, or the
    columns that one table lacks.
    """
    groups: dict[object, list[Action]] = defaultdict(list)
    for number, group in enumerate(alike(jobs)):
        first, need = group[0], catalog().needs.get(group[0].lead.cause)
        key: object = (first.lead.rule.id, first.status, frozenset(job.lead.finding.study for job in group))
        if first.status == "undecided":
            key = (need.kind, first.lead.finding.level) if need and need.fields and need.kind in _TABLES else number
        groups[key] += _placed_actions(group, naming)
    for steps in groups.values():
        steps.sort(key=_step_order)
        yield _problem("", _plain_title(steps, naming), steps, due=False)


def _plain_title(steps: Sequence[Action], naming: Naming) -> str:
    first, findings = steps[0], [finding for step in steps for finding in step.findings]
    who, needs = naming.analytes(findings), catalog().needs
    if first.cause in needs and first.status == "undecided":
        wanted = list(dict.fromkeys(needs[step.cause].what for step in steps))
        if len(wanted) > 2:
            return f"{who}: the check needs more columns in {_TABLES[needs[first.cause].kind]}"
        return f"{who}: the check needs {', and '.join(wanted)}"
    messages = {finding.message for finding in findings if finding.rule == first.rules[0].id}
    if len(messages) == 1 and first.status != "upcoming":
        return f"{who}: {messages.pop().removesuffix('.')}"
    verb = {"fail": "is not met", "undecided": "cannot be judged yet"}.get(first.status, "falls due")
    return f"{who}: “{first.rules[0].spec.title}” {verb}"


def _problem(cause: str, title: str, steps: list[Action], *, due: bool) -> Problem:
    """`due`: the cause itself has a deadline ahead, and not only something that follows from it."""
    whole = _merged(steps)
    findings = sorted(whole.findings, key=moment)
    batches = named([finding for finding in findings if finding.status in ("fail", "due")], "batch")
    return Problem(
        cause, title, _section(whole, due), whole.status, whole.level, whole.due_date, steps, findings, batches
    )


def _section(whole: Action, due: bool) -> Section:
    if whole.level == "advisory":
        return "advice"
    if whole.status == "undecided":
        return "input"
    if whole.status != "fail" or due:
        return "deadline"
    over = (f.ended_on for f in whole.findings if f.level == "required" and f.status in ("fail", "due"))
    return "past" if all(over) else "now"
