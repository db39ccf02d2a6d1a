"""Limits as `check` reads them, with each fault at its cell."""

import dataclasses
from dataclasses import dataclass, field

import numpy as np

from compliance.base.compare import Flags
from compliance.base.wording import plain
from compliance.folder.limits.columns import LABELS
from compliance.folder.limits.file import NAME, Cells, attempt_limits, column_keys, filled
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.fields import Fields, Part
from compliance.intake.apply.limit_tables import type_limits
from compliance.intake.lab import Lab
from compliance.intake.plan import Question
from compliance.intake.tables import LIMIT_FLAGS
from compliance.intake.values.column import TextColumn


@dataclass(frozen=True)
class TypedRow:
    number: int  # as a spreadsheet numbers it
    cells: Cells  # numbers with a point and in the row's units, dates like 2026-03-31; a faulty cell as typed
    faults: dict[str, str]  # by column key


@dataclass
class TypedLimits:
    rows: list[TypedRow] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # all that would stop a check, the cells' faults included
    unread: list[str] = field(default_factory=list)  # why some sheet gave no rows
    notices: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)


@dataclass
class _WatchedFields(Fields):
    """Notes each refused cell, where the messages name only a few."""

    refusals: list[tuple[str, Flags, str]] = field(default_factory=list)

    def refuse(self, name: str, rows: Flags, why: str) -> None:
        super().refuse(name, rows, why)
        if rows.any():
            self.refusals.append((name, rows, why))


def read_typed(content: bytes, lab: Lab, name: str = NAME) -> TypedLimits:
    found = attempt_limits(content, lab, name)
    unread = found.unopened + [problem for each in found.fields for problem in each.plan.problems]
    stops = [question.text for question in found.questions if question.doubt == "stops"]
    notices = found.table.notices if found.table else []
    typed = TypedLimits([], found.problems + stops, unread + stops, notices, found.questions)
    for plan in [each.plan for each in found.typed]:
        fresh = arrange(found.grids, plan)
        fields = _WatchedFields(**{each.name: getattr(fresh, each.name) for each in dataclasses.fields(fresh)})
        typed.rows += _rows(fields, type_limits(fields))
    return typed


def _plain_texts(values: TextColumn | np.ndarray) -> list[str]:
    if isinstance(values, TextColumn):
        return values.cells().to_pylist()
    if values.dtype.kind == "M":
        return [text.replace("NaT", "") for text in values.astype("datetime64[D]").astype(str).tolist()]
    if values.dtype.kind == "b":
        return ["yes" if value else "no" for value in values.tolist()]
    return ["" if value != value else plain(value) for value in values.tolist()]


def _rows(fields: _WatchedFields, part: Part) -> list[TypedRow]:
    columns = {key: _plain_texts(part[key]) for key in LABELS if key in part}
    for key in (*LIMIT_FLAGS, "basis", "holding_until"):  # a default is not something that the lab said
        columns[key] = np.where(fields[key].empty, "", columns[key]).tolist()
    for index, key in enumerate(column_keys(fields.sheet.headers, fields.indexes)):
        if key not in LABELS:
            columns[key] = _plain_texts(fields.sheet.column(index))
    rows = {
        number: TypedRow(number, filled(zip(columns, line, strict=True)), {})
        for number, *line in zip(fields.rows.tolist(), *columns.values(), strict=True)
    }
    for key, refused, why in fields.refusals:
        as_typed = dict(zip(rows, _plain_texts(fields[key]), strict=True))
        for number in fields.rows[refused].tolist():
            text = as_typed[number]
            rows[number].faults.setdefault(key, _sentence(key, text, why))
            if text and key != "verified_on":  # whose dates are judged one by one
                rows[number].cells[key] = text
    return list(rows.values())


def _sentence(key: str, text: str, why: str) -> str:
    shown = f"'{text[:60]}'" if text else "empty"
    return f"{LABELS[key]} is {shown}, {why or 'which is a spreadsheet error.'}"
