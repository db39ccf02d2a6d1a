"""Limits as `check` reads them, with each fault at its cell."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from compliance.base.compare import Flags
from compliance.base.wording import plain
from compliance.folder.limits.columns import CONCENTRATIONS, DATES, FIELDS, LABELS, OWN, label_of
from compliance.folder.limits.values import Cells, filled, number_of, same_value
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.fields import FieldColumns, TypedColumns
from compliance.intake.apply.limit_tables import type_limits
from compliance.intake.lab import Lab
from compliance.intake.plan import Question
from compliance.intake.read import attempt
from compliance.intake.tables import LIMITS_AS_TYPED, LabFile
from compliance.intake.typed_files import TypedFiles
from compliance.intake.values.column import TextColumn

NAME = "limits.csv"


@dataclass(frozen=True)
class TypedRow:
    number: int  # as a spreadsheet numbers it
    values: Cells
    faults: dict[str, str]  # by column key


@dataclass(frozen=True)
class TypedLimits:
    attempt: TypedFiles
    rows: list[TypedRow]

    @property
    def questions(self) -> list[Question]:
        return self.attempt.questions

    @property
    def unread(self) -> list[str]:
        """Why some sheet gave no rows, or gave doubtful ones."""
        faults = [problem for each in self.attempt.fields for problem in each.plan.problems]
        return self.attempt.unopened + faults + self._stops

    @property
    def problems(self) -> list[str]:
        """All that would stop a check, the cells' faults included."""
        return self.attempt.problems + self._stops

    @property
    def notices(self) -> list[str]:
        return self.attempt.table.notices if self.attempt.table else []

    @property
    def _stops(self) -> list[str]:
        return [question.text for question in self.questions if question.doubt == "stops"]


@dataclass
class _WatchedFields(FieldColumns):
    """Notes each refused cell, where the messages name only a few."""

    refusals: list[tuple[str, Flags, str]] = field(default_factory=list)

    def refuse(self, name: str, rows: Flags, why: str) -> None:
        super().refuse(name, rows, why)
        if rows.any():
            self.refusals.append((name, rows, why))


def column_keys(headers: Iterable[str], fields: Mapping[str, int]) -> list[str]:
    """Each column's field, or else a key of its own."""
    field_at, keys = {index: name for name, index in fields.items()}, list[str]()
    for index, header in enumerate(headers):
        key = field_at.get(index) or OWN + (header.strip() or f"column {index + 1}")
        keys.append(f"{key} (column {index + 1})" if key in keys else key)
    return keys


def read_typed(content: bytes, lab: Lab, name: str = NAME) -> TypedLimits:
    """A table that is stopped by a question or a faulty cell still gives its rows, so that they can be mended."""
    with TemporaryDirectory() as scratch:
        (path := Path(scratch) / name).write_bytes(content)
        found = attempt(path, "limits", LabFile(lab))
    rows = []
    for plan in [each.plan for each in found.fields if "analyte" in each]:
        fresh = arrange(found.grids, plan)
        fields = _WatchedFields(**{each.name: getattr(fresh, each.name) for each in dataclasses.fields(fresh)})
        rows += _rows(fields, type_limits(fields))
    return TypedLimits(found, rows)


def _plain_texts(values: TextColumn | np.ndarray) -> list[str]:
    if isinstance(values, TextColumn):
        return values.cells().to_pylist()
    if values.dtype.kind == "M":
        return [text.replace("NaT", "") for text in values.astype("datetime64[D]").astype(str).tolist()]
    if values.dtype.kind == "b":
        return ["yes" if value else "no" for value in values.tolist()]
    return ["" if value != value else plain(value) for value in values.tolist()]


def _values(fields: FieldColumns, part: TypedColumns, key: str) -> list[str]:
    values = _plain_texts(part[LIMITS_AS_TYPED.get(key, key)])
    if FIELDS[key].parser in ("yes_no", "choice"):  # a default is not something that the lab said
        return np.where(fields[key].empty, "", values).tolist()
    if key in CONCENTRATIONS:  # 0.10 says more than 0.1
        digits = _plain_texts(fields.parsed(key).digits)
        return [
            own if same_value(key, own, value) and number_of(own) else value
            for own, value in zip(digits, values, strict=True)
        ]
    if key in DATES and not ((order := fields.plan.date_orders.get(key)) and order.value):  # it has both orders
        return _plain_texts(fields[key])
    return values


def _rows(fields: _WatchedFields, part: TypedColumns) -> list[TypedRow]:
    columns = {key: _values(fields, part, key) for key in FIELDS if key in part and (key in fields or key == "units")}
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
            if text:
                rows[number].values[key] = text
    return list(rows.values())


def _sentence(key: str, text: str, why: str) -> str:
    shown = f"'{text[:60]}'" if text else "empty"
    return f"{label_of(key)} is {shown}, {why or 'which is a spreadsheet error.'}"
