"""A limits file's cells as they were typed, under the lab's own headers."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from compliance.base.errors import InputError
from compliance.base.spreadsheet_text import guard
from compliance.folder.limits.columns import COLUMNS, OWN
from compliance.intake.apply.limit_tables import CONCENTRATIONS
from compliance.intake.guess.headers import split_header
from compliance.intake.lab import Lab
from compliance.intake.open.workbook import is_workbook
from compliance.intake.plan import Region
from compliance.intake.read import Attempt, attempt
from compliance.intake.tables import LIMIT_NUMBERS, STUDY_KEYS, LabFile
from compliance.intake.values.units import canonical

NAME = "limits.csv"
Cells = dict[str, str]  # by column key; an empty cell is left out
_FIRST_COLUMNS = dict.fromkeys([*STUDY_KEYS, *(column.key for column in COLUMNS if column.usual)])


@dataclass(frozen=True)
class LimitsFile:
    headers: dict[str, str]  # by column key, in the file's order
    rows: list[Cells] = field(default_factory=list)
    above: list[list[str]] = field(default_factory=list)  # titles
    separator: str = ","
    decimal_comma: bool = False

    @property
    def first_row(self) -> int:
        """As a spreadsheet numbers it."""
        return len(self.above) + 2

    def holding(self, rows: Sequence[Cells]) -> bytes:
        """The file with these rows. It gains the columns that they need."""
        headers = self.headers | {key: key.removeprefix(OWN) for row in rows for key in row if key not in self.headers}
        text = io.StringIO()
        lines = [*self.above, headers.values(), *([row.get(key, "") for key in headers] for row in rows)]
        csv.writer(text, delimiter=self.separator).writerows(map(guard, line) for line in lines)
        return text.getvalue().encode("utf-8-sig")  # the mark tells Excel that the file is UTF-8

    def in_own_style(self, plain: Cells, row_units: str = "") -> Cells:
        """Plain numbers, written so that this file's decimal mark, and the units of their header or of the row that
        they will join, cannot change their meaning.
        """
        styled, units = dict(plain), plain.get("units", "")
        if row_units:
            styled["units"] = row_units
        for key in plain.keys() & set(LIMIT_NUMBERS):
            if self.decimal_comma:
                styled[key] = plain[key].replace(".", ",")
            read_in = split_header(self.headers.get(key, "")).units or canonical(row_units)
            if key in CONCENTRATIONS and units and read_in not in ("", canonical(units)):
                styled[key] += f" {units}"
        return styled


def column_keys(headers: Iterable[str], fields: Mapping[str, int]) -> list[str]:
    """Each column's field, or else a key of its own."""
    field_at, keys = {index: name for name, index in fields.items()}, list[str]()
    for index, header in enumerate(headers):
        key = field_at.get(index) or OWN + (header.strip() or f"column {index + 1}")
        keys.append(f"{key} (column {index + 1})" if key in keys else key)
    return keys


def filled(cells: Iterable[tuple[str, str]]) -> Cells:
    return {key: bare for key, text in cells if text and (bare := text.strip())}


def attempt_limits(content: bytes, lab: Lab, name: str = NAME) -> Attempt:
    with TemporaryDirectory() as scratch:
        (path := Path(scratch) / name).write_bytes(content)
        return attempt(path, "limits", LabFile(lab))


def open_limits(content: bytes | None, lab: Lab) -> LimitsFile:
    reading = lab.reading_for(NAME, results=False)
    comma = reading.decimal_mark == "comma"
    if not (content or b"").strip(b"\xef\xbb\xbf \r\n"):
        return LimitsFile({key: key for key in _FIRST_COLUMNS}, separator=";" if comma else ",", decimal_comma=comma)
    assert content is not None
    if is_workbook(content):
        raise InputError(f"{NAME} is a workbook, whatever its name says. In Excel, save it as CSV UTF-8.")
    found = attempt_limits(content, lab)
    if not found.plans:
        raise InputError(*found.problems)
    if found.plans[1:]:
        raise InputError(
            f"{NAME} holds several tables, and the grid edits one. Move it out of the lab's folder and import it."
        )
    plan, grid = found.plans[0], found.grids[found.plans[0].origin]
    if len(grid.body) > grid.usual_width and plan.problems:  # a row has slipped
        raise InputError(*plan.problems)
    sheet = grid.cut(Region(len(grid.head) + 1, grid.height, 0, grid.usual_width - 1), grid.head[-1])
    keys = column_keys(sheet.headers, {name: i for name in plan.columns if (i := plan.column(name)) is not None})
    lines = zip(*(sheet.column(index).cells().to_pylist() for index in range(len(keys))), strict=True)
    rows = [row for line in lines if (row := filled(zip(keys, line, strict=True)))]
    if reading.decimal_mark is None:
        comma = any(re.fullmatch(r"0,\d+|\d+,\d\d?", row.get(key, "")) for row in rows for key in LIMIT_NUMBERS)
    return LimitsFile(dict(zip(keys, sheet.headers, strict=True)), rows, grid.head[:-1], grid.separator or ",", comma)
