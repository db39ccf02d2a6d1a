"""The lab's limits file: each row as it was typed and as it is read, under the lab's own headers."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from compliance.base.errors import InputError
from compliance.base.spreadsheet_text import guard
from compliance.folder.limits.columns import COLUMNS, CONCENTRATIONS, FIELDS, OWN
from compliance.folder.limits.notation import Notation, notation_of
from compliance.folder.limits.typed import NAME, TypedLimits, column_keys, read_typed
from compliance.folder.limits.values import Cells, converted, filled, number_of
from compliance.intake.lab import Lab
from compliance.intake.open.workbook import is_workbook
from compliance.intake.plan import Region
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.numbers import read_cell
from compliance.intake.values.spans import unit_of_header

_FIRST_COLUMNS = dict.fromkeys([*STUDY_KEYS, *(column.key for column in COLUMNS if column.group == "usual")])
_RECOVERIES = ("recovery_low", "recovery_high")


@dataclass(eq=False)
class Row:
    was: Cells | None  # its text in the file; None for a new row
    now: Cells | None  # its text with the changes so far; None once it is removed
    values: Cells = field(default_factory=dict)  # what a check reads in `now`; empty for a note or a total
    faults: dict[str, str] = field(default_factory=dict)  # by column key


@dataclass(frozen=True)
class LimitsFile:
    headers: dict[str, str]  # by column key, in the file's order
    notation: Notation
    texts: list[Cells] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # each text's row, as a spreadsheet numbers it
    typed: TypedLimits | None = None
    above: list[list[str]] = field(default_factory=list)  # titles
    separator: str = ","
    header_units: Cells = field(default_factory=dict)
    implied: Cells = field(default_factory=dict)  # what a title gives every row, such as the method

    @property
    def rows(self) -> list[Row]:
        """Fresh copies, to make changes to."""
        read = {row.number: row for row in self.typed.rows} if self.typed else {}
        rows = [Row(text, text) for text in self.texts]
        for row, line in zip(rows, self.lines, strict=True):
            if found := read.get(line):
                row.values, row.faults = found.values, dict(found.faults)
        return rows

    @property
    def first_row(self) -> int:
        """The number of the first row of limits, as a spreadsheet counts."""
        return len(self.above) + 2

    def headers_for(self, rows: Iterable[Cells]) -> dict[str, str]:
        """The file gains the columns that its rows need."""
        return self.headers | {key: key.removeprefix(OWN) for row in rows for key in row if key not in self.headers}

    def holding(self, rows: Sequence[Cells]) -> bytes:
        """The file with these rows."""
        headers, text = self.headers_for(rows), io.StringIO()
        # A new column would take the place of what the title says.
        implied = {key: value for key, value in self.implied.items() if key not in self.headers}
        rows = [implied | row if "analyte" in row and len(row) > 1 else row for row in rows]
        lines = [*self.above, headers.values(), *([row.get(key, "") for key in headers] for row in rows)]
        csv.writer(text, delimiter=self.separator).writerows(map(guard, line) for line in lines)
        return text.getvalue().encode("utf-8-sig")  # the mark tells Excel that the file is UTF-8

    def written(self, text: Cells, values: Cells, keys: Iterable[str]) -> Cells:
        """A row's text, with the values of these keys written as this file writes them."""
        new = {key: self._cell(key, values) for key in keys}
        if new.keys() & set(CONCENTRATIONS) and "units" not in text and _has_units_beside_numbers(text):
            # The row takes its units from its first number, which may be the one that is replaced.
            new |= {key: self._cell(key, values) for key in ("units", *CONCENTRATIONS)}
        if "recovery_range" in self.headers and new.keys() & _RECOVERIES and not text.keys() & _RECOVERIES:
            ends = [self._cell(key, values) for key in _RECOVERIES]
            if all(ends):
                new |= dict.fromkeys(_RECOVERIES, "") | {"recovery_range": "-".join(ends)}
            else:
                new |= dict(zip(_RECOVERIES, ends, strict=True)) | {"recovery_range": ""}
        return filled((text | new).items())

    def _cell(self, key: str, values: Cells) -> str:
        value, header = values.get(key, ""), self.headers.get(key, "")
        if key in CONCENTRATIONS:
            value = converted(value, values.get("units", ""), self.header_units.get(key, ""))
        elif key in FIELDS and FIELDS[key].type == "duration" and number_of(value):
            value += " days" if unit_of_header(header) not in ("", "days") else ""
        return self.notation.text(key, value)


def _has_units_beside_numbers(text: Cells) -> bool:
    return any(read_cell(text[key]).units for key in CONCENTRATIONS if key in text)


def is_blank(content: bytes) -> bool:
    """As a file is after Excel has cleared it, or after a crash has filled it with zeros."""
    return not content.strip(b"\xef\xbb\xbf \t\r\n\0,;")


def new_file(lab: Lab) -> LimitsFile:
    reading = lab.reading_for(NAME, results=False)
    separator = ";" if reading.decimal_mark == "comma" else ","
    headers = {key: key for key in _FIRST_COLUMNS}
    return LimitsFile(headers, notation_of([], None, reading, separator), separator=separator)


def open_limits(content: bytes | None, lab: Lab) -> LimitsFile:
    """Raises InputError if it is damaged beyond what can be mended cell by cell."""
    if content is None or is_blank(content):
        return new_file(lab)
    if is_workbook(content):
        raise InputError(f"{NAME} is a workbook, whatever its name says. In Excel, save it as CSV UTF-8.")
    typed = read_typed(content, lab)
    plans = typed.attempt.plans
    if not plans:
        raise InputError(*typed.problems)
    if plans[1:]:
        raise InputError(f"{NAME} holds several tables, and the grid edits one. Import it, to join them into one.")
    plan, grid = plans[0], typed.attempt.grids[plans[0].origin]
    if len(grid.body) > grid.usual_width and plan.problems:  # a row has slipped
        raise InputError(*plan.problems)
    if not plan.has("analyte") and not any(question.options for question in typed.questions):
        raise InputError(f"{NAME} has no column of analytes. Its first row must hold headers, such as Analyte and MDL.")
    sheet = grid.cut(Region(len(grid.head) + 1, grid.height, 0, grid.usual_width - 1), grid.head[-1])
    keys = column_keys(sheet.headers, {name: i for name in plan.columns if (i := plan.column(name)) is not None})
    lines = zip(sheet.rows.tolist(), *(sheet.column(i).cells().to_pylist() for i in range(len(keys))), strict=True)
    texts = {number: text for number, *line in lines if (text := filled(zip(keys, line, strict=True)))}
    separator, rows = grid.separator or ",", list(texts.values())
    notation = notation_of(rows, plan, lab.reading_for(NAME, results=False), separator)
    headers = dict(zip(keys, sheet.headers, strict=True))
    units = {keys[index]: units for index, units in plan.header_units.items() if index < len(keys)}
    implied = {key: choice.value for key, choice in plan.constants.items()}
    return LimitsFile(headers, notation, rows, list(texts), typed, grid.head[:-1], separator, units, implied)
