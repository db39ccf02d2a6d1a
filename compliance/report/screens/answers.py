"""Where on the page the lab can answer a problem or a notice."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from compliance.assessment.check.needs import StillNeeded
from compliance.assessment.todo.model import Problem
from compliance.base.advice import Advice
from compliance.facts.catalog import NeedKind, catalog
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Finding

About = dict[str, list[str]]

# Causes, as the rulesets' remedies and problems name them.
_SETTLED_BY_ADOPTING = {"annual", "verify-again", "adjust-mdl", "verification-due"}


@dataclass(frozen=True)
class Answer:
    kind: NeedKind | Literal["adopt", "plan"]
    field: str  # a limits column, results field, kind of event or setting; "" for the place as a whole
    about: About  # what its findings have in common, such as the instrument, to fill a form with


@dataclass(frozen=True)
class NoticeLine:
    text: str
    answers: list[Answer]


def notice_line(notice: str) -> NoticeLine:
    if not isinstance(notice, Advice):
        return NoticeLine(notice, [])
    if aliases := notice.keys.get("aliases"):
        pairs = [(field, *pair) for field, spellings in aliases.items() for pair in spellings.items()]
        about = {key: [pair[n] for pair in pairs] for n, key in enumerate(("field", "spelling", "name"))}
        return NoticeLine(notice.plain, [Answer("setting", "aliases", about)])
    if "records_from" in notice.keys:
        return NoticeLine(notice.plain, [Answer("setting", "records_from", {})])
    return NoticeLine(notice.plain, [Answer("question", "", {})])


def answers_to(problem: Problem, needs: Mapping[Action | None, StillNeeded]) -> list[Answer]:
    """One form takes the corrective action for all of its batches, and one the nonconformance."""
    answers = []
    if problem.batches:
        of_batches = [finding for finding in problem.findings if finding.subject.get("batch") in problem.batches]
        answers.append(Answer("event", "corrective_action", _in_common(of_batches) | {"batch": problem.batches}))
    if closable := [finding for finding in problem.findings if finding.closable]:
        rules = list(dict.fromkeys(finding.rule for finding in closable))
        answers.append(Answer("event", "nonconformance", _in_common(closable) | {"rule": rules}))
    if problem.cause in _SETTLED_BY_ADOPTING:
        answers.append(Answer("adopt", "", {}))
    for step in problem.steps:
        answers += _inputs(step, needs.get(step)) or _limits(step)
        answers += _elsewhere(step)
    return answers


def _inputs(step: Action, needed: StillNeeded | None) -> list[Answer]:
    """A failure may be for want of an input too, such as an LOQ."""
    need = needed or catalog().needs.get(step.cause)
    if need is None:
        return []
    # The limits grid shows a row's other columns beside the first. A failure's rows do not say which fields they lack.
    fields = list(need.fields if needed and need.kind != "limits" else need.fields[:1])
    if needed and not fields:
        fields = [""]
    return [Answer(need.kind, name, _in_common(step.findings)) for name in fields]


def _limits(step: Action) -> list[Answer]:
    if step.cause in _SETTLED_BY_ADOPTING:
        return [Answer("adopt", "", {})]
    about = _in_common(step.findings)
    of_limits = step.status != "upcoming" and all(len(finding.limit_rows) for finding in step.findings)
    return [Answer("limits", "", about)] if of_limits and "analyte" in about else []


def _elsewhere(step: Action) -> list[Answer]:
    scopes, answers = {rule.scope for rule in step.rules}, []
    if "quarter" in scopes and step.status == "due":
        answers.append(Answer("plan", "", {}))
    if "instrument" in scopes and step.part == "must_do":
        answers.append(Answer("event", "instrument_retired", _in_common(step.findings)))
    if "listed_method" in scopes:
        answers.append(Answer("setting", "aliases", {}))
    return answers


def _in_common(findings: Sequence[Finding]) -> About:
    """Not a finding's date or year: a record has a date of its own."""
    return {
        key: [name]
        for key, name in (findings[0].subject.items() if findings else ())
        if name and key not in ("date", "year") and all(finding.subject.get(key) == name for finding in findings)
    }
