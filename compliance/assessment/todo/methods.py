"""Ready or not, method by method."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.guide import guide, rule_named
from compliance.assessment.todo.model import MethodStatus
from compliance.base.days import date_of, day_of
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import Finding, Verdict, worst
from compliance.rules.rulesets.outcome import PASS


def by_method(assessment: Assessment) -> list[MethodStatus]:
    """One for each method that has results, or limits that lack them."""
    statuses = {verdict.ruleset.id: _statuses(verdict) for verdict in assessment.verdicts}
    studies = Counter(study.method for study in assessment.studies)
    problems = [p for p in assessment.problems if p.section != "advice" and p.status != "upcoming"]
    numbers, questions, deadlines = defaultdict(list), defaultdict(list), defaultdict(list)
    for problem in problems:
        for method in _methods(problem.findings):
            numbers[method].append(problem.number)
    for question in assessment.questions:
        for method in _methods(question.findings) | set(assessment.rows["method"].take(question.rows)):
            questions[method].append(question.id)
    for method, day, what in _deadlines(assessment):
        if day >= assessment.as_of:
            deadlines[method].append((day, what))
    found = []
    for method in sorted({*studies, *(method for own in statuses.values() for method in own)}, key=str.casefold):
        standards: dict[str, Status] = {name: own.get(method, "not_applicable") for name, own in statuses.items()}
        first, what = min(deadlines[method], key=lambda deadline: deadline[0], default=(None, ""))
        status = worst(standards.values())
        found.append(
            MethodStatus(method, status, standards, studies[method], numbers[method], questions[method], first, what)
        )
    return found


def _methods(findings: Sequence[Finding]) -> set[str]:
    return {finding.subject.get("method", "") for finding in findings}


def _statuses(verdict: Verdict) -> dict[str, Status]:
    """As Verdict.status, for each method."""
    seen: dict[str, set[Status]] = defaultdict(set)
    for finding in verdict.findings:
        if finding.level == "required" and (finding.is_open or finding.study is not None):
            seen[finding.subject.get("method", "")].add("pass" if finding.closed else finding.status)
    return {method: worst(statuses) for method, statuses in seen.items()}


def _deadlines(assessment: Assessment) -> Iterator[tuple[str, date, str]]:
    """Each method's, with what falls due. A problem's comes before a routine one of the same day."""
    for problem in assessment.problems:
        for step in problem.steps:
            if step.due_date and step.level == "required" and step.status != "upcoming":
                yield from ((method, step.due_date, f"Problem {problem.number}") for method in _methods(step.findings))
    yield from ((line.method, line.due_date, "Quarterly spikes") for line in assessment.plan if line.left)
    yield from yearly_deadlines(assessment)


def yearly_deadlines(assessment: Assessment) -> Iterator[tuple[str, date, str]]:
    """Each method's yearly duties that are still ahead, however far: the method, the day, and what falls due."""
    for name, what in guide().yearly_deadlines.items():
        for verdict in assessment.verdicts:
            if (rule := rule_named(verdict, name)) and rule.scope == "study":
                outcome = verdict.outcomes[rule.id]
                ahead = np.flatnonzero((outcome.status == PASS) & (outcome.due >= day_of(assessment.as_of)))
                found = {(assessment.studies[place].method, date_of(outcome.due[place])) for place in ahead.tolist()}
                yield from sorted((method, day, what) for method, day in found if day)
