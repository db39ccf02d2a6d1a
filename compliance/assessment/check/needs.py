"""What a check still needs from the lab, and where each answer goes."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from compliance.assessment.check.model import Assessment
from compliance.base.wording import listed
from compliance.facts.catalog import NeedKind, catalog
from compliance.intake.describe import label
from compliance.intake.plan import Question
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.labels import names_reached

KIND_WORDS: dict[NeedKind, str] = {
    "question": "To confirm",
    "limits": "Limits table",
    "results": "Export",
    "event": "Event",
    "exclusion": "Exclusion",
    "setting": "Setting",
}


@dataclass(frozen=True)
class StillNeeded:
    kind: NeedKind
    fields: tuple[str, ...]  # the limits columns, results fields, event kinds or settings that answer it
    what: str  # a noun phrase, or "" where only `text` says it
    text: str
    action: Action | None = None
    number: int | None = None  # its problem's. None where it is one of the Assessment's questions
    question: Question | None = None


@dataclass(frozen=True)
class NeedLine:
    """Needs that one visit to one place answers."""

    where: str
    text: str
    reach: str
    numbers: list[int]  # of their problems


def still_needs(assessment: Assessment) -> list[StillNeeded]:
    """Questions on how a file was read come first, since their answers can change the rest."""
    wanted = [action for action in assessment.actions if action.part == "still_needs"]
    return [
        *(StillNeeded("question", (), "", _asked(q), question=q) for q in assessment.intake.questions),
        *(_of_action(action, assessment.rows) for action in wanted),
    ]


def inputs_needed(assessment: Assessment) -> list[StillNeeded]:
    """Those that are no question, and no step of a problem that the lab must put right."""
    numbers = {problem.number for problem in assessment.problems if problem.section == "input"}
    return [need for need in still_needs(assessment) if need.number in numbers]


def _asked(question: Question) -> str:
    return f"{question.text} Until you answer: {question.meanwhile}" if question.meanwhile else question.text


def _of_action(action: Action, rows: pd.DataFrame) -> StillNeeded:
    need, number = catalog().needs.get(action.cause), action.problem
    if need is None:  # a lab's own rule, whose remedy names no input
        return StillNeeded("results", (), "", action.text, action, number)
    fields = need.fields
    if need.kind == "results" and len(fields) > 1:
        own_qc = rows["sample_type"].isin(("spike", "loq_spike"))
        fields = [name for name in fields if (own_qc & (rows[name].isna() | rows[name].isin([""]))).any()] or fields
    return StillNeeded(need.kind, tuple(fields), need.what, action.text, action, number)


def need_lines(needs: Sequence[StillNeeded]) -> list[NeedLine]:
    """Columns that one table lacks share a line."""
    groups: dict[object, list[StillNeeded]] = {}
    for place, need in enumerate(sorted(needs, key=lambda need: list(KIND_WORDS).index(need.kind))):
        groups.setdefault(need.kind if need.fields and need.kind in ("limits", "results") else place, []).append(need)
    return [_line(group) for group in groups.values()]


def _line(needs: list[StillNeeded]) -> NeedLine:
    first = needs[0]
    actions = [need.action for need in needs if need.action]
    numbers = sorted({need.number for need in needs if need.number})
    text = first.text
    if needs[1:] and first.kind == "limits":
        text = f"Enter {listed(list(dict.fromkeys(need.what for need in needs)))}."
    elif needs[1:]:
        columns = listed(list(dict.fromkeys(label("role", name) for need in needs for name in need.fields)))
        text = f"Add the {columns}. Give one value for any that never changes (defaults in the lab file)."
    analytes: dict[str, dict[str, None]] = {}
    for method, names in (pair for action in actions for pair in action.analytes.items()):
        analytes.setdefault(method, {}).update(dict.fromkeys(names))
    reach = names_reached({method: list(names) for method, names in analytes.items()}, 2)
    return NeedLine(KIND_WORDS[first.kind], text, reach, numbers)
