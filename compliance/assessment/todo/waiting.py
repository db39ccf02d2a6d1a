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
from compliance.base.compare import Ints, equal
from compliance.facts.catalog import catalog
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
    changed = [Wait(f.rule, f.subject, f.status, "", unmet) for f, unmet in _changed_findings(now, if_yes, respelt)]
    changed += [Wait("", study_subject(study), study.decision, "") for study in _changed_studies(now, if_yes, respelt)]
    return [
        replace(wait, question=doubt.question.text)
        for wait in changed
        if (doubt := next((doubt for doubt in doubts if doubt.bears_on(wait.subject)), None))
    ]


def _changed_findings(
    now: Outcome, if_yes: Outcome, respelt: Callable[[Subject], Subject]
) -> Iterator[tuple[Finding, tuple[dict[str, str], ...]]]:
    def study_of(finding: Finding) -> tuple[str, Key]:
        return finding.rule, _key(respelt({key: finding.subject.get(key, "") for key in STUDY_KEYS}))

    def state(finding: Finding) -> tuple[str, Key, str]:
        return finding.rule, _key(respelt(finding.subject)), finding.status

    open_now, open_then = ({state(f) for f in run.findings if f.is_open} for run in (now, if_yes))
    unmet_now = {key[:2] for key in open_now}
    # Passes are merged within a study, so they are matched by study.
    undone = defaultdict(list)
    for finding in if_yes.findings:
        if finding.is_open and state(finding)[:2] not in unmet_now:
            undone[study_of(finding)].append(finding.subject)
    for finding in now.findings:
        if finding.is_open:
            if state(finding) not in open_then:
                yield finding, ()
        elif undone and not finding.closed and (unmet := undone.get(study_of(finding))):
            yield finding, tuple(unmet) if finding.count > 1 else ()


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
    by_finding = {(wait.rule, _key(wait.subject), wait.status): wait for wait in waiting}
    rules = {rule.id: rule for rule in verdict.ruleset.rules if rule.id in {key[0] for key in by_finding}}
    findings, tasks = [], []
    for finding in verdict.findings if rules else ():
        wait = by_finding.get((finding.rule, _key(finding.subject), finding.status)) if finding.rule in rules else None
        if wait is None or finding.closed:
            findings.append(finding)
            continue
        rule = rules[finding.rule]
        standing, waited = _parted(finding, wait, verdict.statuses[rule.id], sheet_of(rule.scope))
        for one in waited:
            one.message = f"This waits on the lab's answer to: {wait.question}"
            one.status, one.remedy, one.missing, one.due_date, one.ended_on = "undecided", wait.question, (), None, None
            tasks.append(Task(one, rule, (wait.question,), AWAITS_ANSWER, None))
        findings += [*standing, *waited]
    if not tasks:
        return verdict
    asked = {task.finding for task in tasks}
    return replace(verdict, findings=findings, tasks=[*tasks, *(t for t in verdict.tasks if t.finding not in asked)])


def _parted(finding: Finding, wait: Wait, statuses: Ints, sheet: FactSheet) -> tuple[list[Finding], list[Finding]]:
    """What stands of a finding, and what waits. Of merged passes, only those that a yes would undo need wait.

    The items' `statuses` are changed to agree, since the grid of quarters and the history are drawn from them.
    """
    parents = np.arange(sheet.size) if sheet.parents is None else sheet.parents
    own = (statuses == STATUSES.index(finding.status)) & (finding.study is None or parents == finding.study)
    items = np.flatnonzero(own)
    subjects = dict(zip(items.tolist(), sheet.subjects_of(items), strict=True))
    if finding.count == 1:
        statuses[[item for item, subject in subjects.items() if subject == finding.subject]] = UNDECIDED
        return [], [finding]
    undone = [item for item, subject in subjects.items() if subject in wait.unmet]
    if not all(subject in subjects.values() for subject in wait.unmet) or len(undone) in (0, finding.count):
        statuses[items] = UNDECIDED
        return [], [finding]
    statuses[undone] = UNDECIDED
    rest = finding.count - len(undone)
    message = f"Met for {rest:,} of the {catalog().scopes[sheet.scope].several}."
    waited = [replace(finding, subject=subjects[item], count=1) for item in undone]
    return [replace(finding, count=rest, message=message)], waited


def held_studies(studies: Sequence[Study], waiting: Sequence[Wait]) -> list[Study]:
    questions = {_key(wait.subject): wait.question for wait in waiting if not wait.rule}
    return [
        replace(study, decision="hold", awaits=question)
        if (question := questions and questions.get(_key(study_subject(study))))
        else study
        for study in studies
    ]
