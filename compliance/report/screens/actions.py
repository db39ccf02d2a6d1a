"""The to-do list, with the places where the lab can answer each item."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.needs import StillNeeded, still_needs, unasked
from compliance.base.advice import Advice
from compliance.base.strict_yaml import parse_yaml
from compliance.facts.catalog import NeedKind, catalog
from compliance.report.formats.causes import ToDo
from compliance.report.formats.words import short_date
from compliance.report.screens.parts import Badge, badge
from compliance.rules.rulesets.actions import Action, Part
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import reach

About = dict[str, list[str]]


@dataclass(frozen=True)
class Answer:
    kind: NeedKind
    field: str  # a limits column, results field, kind of event or setting; "" for the place as a whole
    about: About  # what its findings have in common, such as the instrument, to fill a form with


@dataclass(frozen=True)
class ActionLine:
    number: int | None  # as in the PDF; a question on how a file was read has none
    part: Part
    badge: Badge
    text: str
    reach: str
    when: str
    citations: list[str]
    answers: list[Answer]


@dataclass(frozen=True)
class NoticeLine:
    text: str
    answers: list[Answer]


def notice_line(notice: str) -> NoticeLine:
    if not isinstance(notice, Advice):
        return NoticeLine(notice, [])
    match parse_yaml(notice.line, "A notice").data:
        case {"aliases": dict(aliases)}:
            [(name, pairs)] = aliases.items()
            about = {"field": [name] * len(pairs), "spelling": list(pairs), "name": list(pairs.values())}
            return NoticeLine(notice.plain, [Answer("setting", "aliases", about)])
        case {"records_from": _}:
            return NoticeLine(notice.plain, [Answer("setting", "records_from", {})])
    return NoticeLine(notice.plain, [Answer("question", "", {})])


def action_lines(assessment: Assessment) -> list[ActionLine]:
    needs = still_needs(assessment)
    by_number = {need.number: need for need in needs}
    lines = [
        ActionLine(
            None, "still_needs", Badge("undecided", "To confirm"), need.text, "", "", [], [Answer(need.kind, "", {})]
        )
        for need in needs
        if need.question
    ]
    asked = set(assessment.actions) - set(unasked(assessment))
    for number, action in enumerate(assessment.actions, 1):
        if action in asked:
            continue
        answers = _inputs(action, by_number.get(number)) + _records(action)
        status, when = badge(action.status, action.level), _when(action, assessment.as_of)
        item = ToDo(number, action, action.text, reach(action, 3))
        lines.append(ActionLine(number, action.part, status, item.text, item.reach, when, item.citations, answers))
    return lines


def _when(action: Action, as_of: date) -> str:
    if action.due_date and action.due_date >= as_of:
        return short_date(action.due_date)
    return "Optional" if action.level == "advisory" else "Before use" if action.status == "due" else "Now"


def _inputs(action: Action, needed: StillNeeded | None) -> list[Answer]:
    """A failure may be for want of an input too, such as an LOQ."""
    need = needed or catalog().needs.get(action.cause)
    about = _in_common(action.findings)
    if need is None:
        of_limits = action.status != "upcoming" and all(len(finding.limit_rows) for finding in action.findings)
        return [Answer("limits", "", about)] if of_limits and "analyte" in about else []
    # The limits grid shows a row's other columns beside the first. A failure's rows do not say which fields they lack.
    fields = need.fields if needed and need.kind != "limits" else need.fields[:1]
    return [Answer(need.kind, name, about) for name in fields or [""] * bool(needed)]


def _records(action: Action) -> list[Answer]:
    answers = []
    if closable := [finding for finding in action.findings if finding.closable]:
        rules = list(dict.fromkeys(finding.rule for finding in closable))
        answers.append(Answer("event", "nonconformance", _in_common(closable) | {"rule": rules}))
    if of_batches := [
        finding for finding in action.findings if finding.status == "fail" and finding.subject.get("batch")
    ]:
        answers.append(Answer("event", "corrective_action", _in_common(of_batches)))
    scopes = {rule.scope for rule in action.rules}
    if "instrument" in scopes and action.part == "must_do":
        answers.append(Answer("event", "instrument_retired", _in_common(action.findings)))
    if "listed_method" in scopes:
        answers.append(Answer("setting", "aliases", {}))
    return answers


def _in_common(findings: Sequence[Finding]) -> About:
    """Not a finding's date or year: a record has a date of its own."""
    return {
        key: [name]
        for key, name in findings[0].subject.items()
        if name and key not in ("date", "year") and all(finding.subject.get(key) == name for finding in findings)
    }
