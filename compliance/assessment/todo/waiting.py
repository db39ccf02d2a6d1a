"""Holds back whatever an open question would change.

The check is run again as if each question were answered yes. A finding that comes out the same stands. Any other is
undecided until the lab answers, whether it had failed or passed.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from compliance.assessment.check.model import Study
from compliance.assessment.todo.model import LabQuestion, Wait
from compliance.base.compare import equal
from compliance.facts.sheet import FactSheet
from compliance.intake.tables import STUDY_KEYS
from compliance.rules.loading.vocabulary import STATUSES
from compliance.rules.rulesets.finding import Finding, Task, Verdict
from compliance.rules.rulesets.outcome import UNDECIDED

AWAITS_ANSWER = "lab-answer"  # the cause of their remedy, declared as a need
Subject = Mapping[str, str]
Key = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Outcome:
    """What one run of the rules gave."""

    findings: Sequence[Finding]
    studies: Sequence[Study]


@dataclass(frozen=True)
class Doubt:
    question: LabQuestion
    bears_on: Callable[[Subject], bool]


def study_subject(study: Study) -> dict[str, str]:
    names = {key: getattr(study, key) for key in STUDY_KEYS}
    return names | {"instrument": study.instrument} if study.instrument else names


def _key(subject: Subject) -> Key:
    return tuple(sorted(subject.items()))


def waits(now: Outcome, if_yes: Outcome, respelt: Callable[[Subject], Subject], doubts: Sequence[Doubt]) -> list[Wait]:
    """`respelt` gives a subject's names as they would be after a yes."""
    found = []
    changed: list[tuple[str, Subject, str]] = []
    changed += [(f.rule, f.subject, f.status) for f in _changed_findings(now, if_yes, respelt)]
    changed += [("", study_subject(study), study.decision) for study in _changed_studies(now, if_yes, respelt)]
    for rule, subject, status in changed:
        if doubt := next((doubt for doubt in doubts if doubt.bears_on(subject)), None):
            found.append(Wait(rule, dict(subject), status, doubt.question.text))
    return found


def _changed_findings(now: Outcome, if_yes: Outcome, respelt: Callable[[Subject], Subject]) -> Iterator[Finding]:
    def study_of(finding: Finding) -> Key:
        return _key(respelt({key: finding.subject.get(key, "") for key in STUDY_KEYS}))

    def state(finding: Finding) -> tuple[str, Key, str]:
        return finding.rule, _key(respelt(finding.subject)), finding.status

    open_now, open_then = ({state(f) for f in run.findings if f.is_open} for run in (now, if_yes))
    # Passes are merged within a study, so they are matched by study.
    worse = {
        (finding.rule, study_of(finding))
        for finding in if_yes.findings
        if finding.is_open and finding.status != "due" and state(finding) not in open_now
    }
    for finding in now.findings:
        if finding.is_open:
            if state(finding) not in open_then:
                yield finding
        elif worse and not finding.closed and (finding.rule, study_of(finding)) in worse:
            yield finding


def _changed_studies(now: Outcome, if_yes: Outcome, respelt: Callable[[Subject], Subject]) -> Iterator[Study]:
    """Those that would get another decision, or another new MDL."""
    others = {_key(study_subject(study)): study for study in if_yes.studies}
    for study in now.studies:
        other = others.get(_key(respelt(study_subject(study))))
        if study.decision == "none" or (other and other.decision == study.decision == "hold"):
            continue
        alike = other is not None and other.decision == study.decision
        if not (other and alike and (study.decision == "keep" or equal(other.values["mdl"], study.values["mdl"]))):
            yield study


def held_back(verdict: Verdict, sheet_of: Callable[[str], FactSheet], waiting: Sequence[Wait]) -> Verdict:
    """The verdict with these findings undecided, each with its question as its only task."""
    questions = {(wait.rule, _key(wait.subject), wait.status): wait.question for wait in waiting if wait.rule}
    rules = {rule.id: rule for rule in verdict.ruleset.rules if any(wait.rule == rule.id for wait in waiting)}
    tasks, by_rule = [], defaultdict(list)
    for finding in verdict.findings if rules else ():
        question = finding.rule in rules and questions.get((finding.rule, _key(finding.subject), finding.status))
        if question and not finding.closed:
            by_rule[finding.rule].append(finding)
            tasks.append(Task(finding, rules[finding.rule], (question,), AWAITS_ANSWER, None))
    if not tasks:
        return verdict
    for name, findings in by_rule.items():
        _mark_items(verdict.statuses[name], sheet_of(rules[name].scope), findings)
    for task in tasks:
        finding = task.finding
        finding.message = f"This depends on your answer to: {task.pieces[0]}"
        finding.status, finding.remedy, finding.missing = "undecided", task.pieces[0], ()
        finding.due_date = finding.ended_on = None
    waited = {task.finding for task in tasks}
    return replace(verdict, tasks=[*tasks, *(task for task in verdict.tasks if task.finding not in waited)])


def _mark_items(statuses: np.ndarray, sheet: FactSheet, findings: Sequence[Finding]) -> None:
    """The grid of quarters and each study's history are drawn from these statuses, and must agree."""
    own = {(_key(finding.subject), STATUSES.index(finding.status)) for finding in findings}
    merged = {(finding.study, STATUSES.index(finding.status)) for finding in findings if finding.count > 1}
    parents = np.arange(sheet.size) if sheet.parents is None else sheet.parents
    items = np.arange(sheet.size)
    if sheet.parents is not None or sheet.of_studies:
        items = items[np.isin(parents, [finding.study or 0 for finding in findings])]
    for item, subject in zip(items.tolist(), sheet.subjects_of(items), strict=True):
        if (_key(subject), statuses[item]) in own or (parents[item], statuses[item]) in merged:
            statuses[item] = UNDECIDED


def held_studies(studies: Sequence[Study], waiting: Sequence[Wait]) -> list[Study]:
    questions = {_key(wait.subject): wait.question for wait in waiting if not wait.rule}
    return [
        replace(study, decision="hold", awaits=question)
        if (question := questions and questions.get(_key(study_subject(study))))
        else study
        for study in studies
    ]
