"""One table's columns under the names of their fields, and the reading of each as text, numbers, dates or flags."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from compliance.base.advice import Advice, advice
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import counted
from compliance.intake.describe import header_of, label
from compliance.intake.field_names import Stored
from compliance.intake.notices import Notice, notice, row_list
from compliance.intake.open.sheet import Origin, TableCells
from compliance.intake.open.workbook import UNCALCULATED
from compliance.intake.plan import ReadPlan
from compliance.intake.tables import Source
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.dates import DAY, read_dates, times_of_day
from compliance.intake.values.spellings import codes, key, placeholders
from compliance.intake.values.units import canonical, factor, scaled

_VALUES_SHOWN = 8
_JUDGED_BY = ("result", "units", "spike_level", "analysis_date")  # what a row of QC is judged by
SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|UNCALCULATED!|#+)")

TypedColumns = dict[str, TextColumn | NDArray[Any]]  # a sheet's share of a table


def text_of(part: TypedColumns, name: str) -> TextColumn:
    return cast(TextColumn, part[name])


def array_of(part: TypedColumns, name: str) -> NDArray[Any]:
    return cast(NDArray[Any], part[name])


def absent(stored: Stored, length: int, empty: str = "") -> TextColumn | NDArray[Any]:
    """The column of a field that a sheet does not have. It holds one value, however long it is."""
    if stored == "text":
        return TextColumn.constant(empty, length)
    values: dict[Stored, Any] = {"number": np.nan, "date": np.datetime64("NaT", "s"), "flag": empty == "yes"}
    return np.broadcast_to(values[stored], length)


def _cause(text: str, why: str) -> str:
    if text == UNCALCULATED:
        return "which is a formula with no saved value. Open the workbook in Excel, save it, and try again."
    return "which is a spreadsheet error. Mend the formula." if SPREADSHEET_ERROR.fullmatch(text) else why


@dataclass
class FieldColumns:
    plan: ReadPlan
    origin: Origin
    sheet: TableCells
    positions: Ints  # the sheet's row for each result; a wide sheet's rows repeat
    which: Ints | None = None  # in a wide sheet, which of the plan's result columns each came from
    columns: dict[str, TextColumn] = field(default_factory=dict)
    how: dict[str, str] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)  # what messages call each field
    indexes: dict[str, int] = field(default_factory=dict)  # the fields that are one column of the sheet
    header_units: dict[str, TextColumn] = field(default_factory=dict)
    used: set[int] = field(default_factory=set)
    constants: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)
    notices: list[Notice | str] = field(default_factory=list)
    companions: list[Source] = field(default_factory=list)  # other files that were joined to this one
    less_than: TextColumn | None = None  # `<x`, where a format keeps x apart from the result
    set_aside: Flags | None = None  # rows that are marked as other QC, whatever their sample is
    ignorable: Flags | None = None  # rows that nothing will use, whose faults do not matter
    reviewed: Flags | None = None  # those of them that a batch review judges, whose faults are worth a notice

    def __len__(self) -> int:
        return len(self.positions)

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __getitem__(self, name: str) -> TextColumn:
        return self.columns[name] if name in self.columns else TextColumn.constant("", len(self))

    @property
    def name(self) -> str:
        return self.plan.name

    @property
    def rows(self) -> Ints:
        return self.sheet.rows[self.positions]

    @property
    def result_headers(self) -> TextColumn | None:
        if self.which is None:
            return None
        return TextColumn.listing([header_of(self.plan, each.column) for each in self.plan.results]).take(self.which)

    def spread(self, column: TextColumn) -> TextColumn:
        """A column of the sheet, with a cell for each result."""
        return column if self.which is None else column.take(self.positions)

    def cells(self, index: int) -> TextColumn:
        self.used.add(index)
        return self.spread(self.sheet.column(index))

    def under(self, header: str) -> TextColumn:
        """The cells under a format's header, or empty ones."""
        index = self.sheet.find(header)
        return self[""] if index is None else self.cells(index)

    def note(self, code: str, rows: ArrayLike = (), /, **details: str) -> None:
        self.notices.append(notice(code, self.name, rows, **details))

    def put(self, name: str, column: TextColumn, how: str) -> None:
        self.columns[name], self.how[name] = column, how

    def put_cells(self, name: str, index: int) -> None:
        header = header_of(self.plan, index)
        self.put(name, self.cells(index), f"column '{header}'")
        self.labels[name], self.indexes[name] = header, index
        if units := self.plan.header_units.get(index):
            self.header_units[name] = TextColumn.constant(units, len(self))

    def put_constant(self, name: str, text: str, how: str) -> None:
        self.put(name, TextColumn.constant(text, len(self)), how)
        self.constants.add(name)

    def holding(self, name: str, column: TextColumn) -> "FieldColumns":
        """A view with other cells for one field. Its problems and notices are this table's."""
        view = copy(self)
        view.columns = self.columns | {name: column}
        return view

    @contextmanager
    def forgiving(self, forgive: bool = True, then: str = "It was left empty.") -> Iterator["FieldColumns"]:
        """A view whose problems become notices."""
        view = replace(self, problems=[]) if forgive else self
        yield view
        if forgive:
            self.notices += [f"{problem} {then}" for problem in view.problems]

    def ignored(self) -> list[str]:
        """The headers of the columns that were not read."""
        headers = [
            header_of(self.plan, index)
            for index, header in enumerate(self.sheet.headers)
            if index not in self.used and (header.strip() or not self.sheet.column(index).empty.all())
        ]
        return list(dict.fromkeys(headers))

    def source(self) -> Source:
        how = {name: f"{words}; all empty" if self[name].empty.all() else words for name, words in self.how.items()}
        if "units" not in how and self.header_units:
            how["units"] = "the headers"
        return Source(self.name, self.origin.sha256, len(self), how, tuple(self.ignored()), self.origin.path)

    def row_list(self, rows: Flags) -> str:
        return row_list(self.rows[rows])

    def refuse(self, name: str, rows: Flags, why: str) -> None:
        """Note a problem for each distinct value of the field in these rows."""
        if not rows.any():
            return
        if self.ignorable is None:
            self.problems += self._faults(name, rows, why)
            return
        self.problems += self._faults(name, rows & ~self.ignorable, why)
        if self.reviewed is not None and name in _JUDGED_BY:
            self.notices += self._faults(name, rows & self.ignorable & self.reviewed, why)

    def _faults(self, name: str, rows: Flags, why: str) -> list[str]:
        faults = []
        column, called, headers = self[name], self.labels.get(name, name), self.result_headers
        found = pd.unique(column.codes[rows])
        for code in found[:_VALUES_SHOWN]:
            text, holding = column.values[code].as_py(), rows & (column.codes == code)
            shown = f"'{text[:60]}'" if text else "empty"
            where = f"{self.name}, {self.row_list(holding)}"
            if name in self.constants:
                where = f"{self.name} ({self.how[name]})"
            if name == "result" and headers is not None:
                called = headers[int(np.argmax(holding))]
            start, cause = f"{where}: {called} is {shown}, ", _cause(text, why)
            faults.append(advice(start + cause.plain, cause.line) if isinstance(cause, Advice) else start + cause)
        if len(found) > _VALUES_SHOWN:
            faults.append(f"{self.name}: {called} has {counted(len(found) - _VALUES_SHOWN, 'more such value')}.")
        return faults

    def text(self, name: str) -> TextColumn:
        """With placeholders such as N/A made empty. Sodium is still Na."""
        if name not in self:
            return self[name]
        if name in ("method", "matrix", "prep_method", "analyte", "instrument", "batch", "prep_batch", "units"):
            self.refuse(name, self[name].each(lambda text: text[:1] == "#" and bool(SPREADSHEET_ERROR.match(text))), "")
        return self[name].without([text for text in placeholders() if name != "analyte" or text != "na"])

    def units(self, name: str = "units") -> TextColumn:
        units = self.text(name)
        slipped = units.each(lambda text: text != "1" and bool(re.fullmatch(r"[\d.,-]+", text)))
        self.refuse(name, slipped, "which is not a unit. Check that the row's cells are under the right headers.")
        return units.map(canonical)

    def coded(self, name: str, meanings: dict[str, str], why: str) -> TextColumn:
        """The meaning of each row's code, or "" for none."""
        column = self.text(name)
        self.refuse(name, column.each(lambda text: bool(text) and key(text) not in meanings), why)
        return column.map(lambda text: meanings.get(key(text), ""))

    def yes_no(self, name: str) -> Floats:
        """1, 0 or NaN."""
        if name not in self:
            return np.full(len(self), np.nan)
        meanings = codes("yes_no") | (codes(name) if name in ("id_ok", "excluded") else {})
        spellings = {"✓": "yes", "✔": "yes", "1.0": "1", "0.0": "0", "-1": "yes"}  # -1 is a database's true
        self.columns[name] = self[name].map(lambda text: spellings.get(text, text))
        if name == "censored":
            meanings |= {"<": "yes", "nd": "yes", "u": "yes", "=": "no"}
        if name == "id_ok":
            del meanings["x"]  # it could be a tick or a cross
        answers = self.coded(name, meanings, "but should be yes, no or empty.")
        return answers.each({"yes": 1.0, "no": 0.0, "": np.nan}.get, float)

    def parsed(self, name: str) -> numbers.Numbers:
        marks = self.plan.decimal_marks.get(name) or self.plan.decimal_marks.get("")
        own = marks.value if marks and name not in self.constants else numbers.POINT
        return self[name].parsed(numbers.read_numbers, own)

    def numbers(self, name: str) -> numbers.Numbers:
        found = self.parsed(name)
        why = advice(
            "whose mark could be a decimal or a thousands mark. Say which is the decimal.",
            "decimal_mark: point, or comma",
        )
        self.refuse(name, found.kind == numbers.AMBIGUOUS, why)
        return found

    def amounts(self, name: str, units: TextColumn | None = None, own_units: str = "") -> Floats:
        """Plain numbers. One that names its own unit, in the cell, the header or `own_units`, is put in `units`."""
        if name not in self:
            return np.full(len(self), np.nan)
        found = self.numbers(name)
        bad = (found.kind != numbers.NUMERIC) & (found.kind != numbers.EMPTY) & (found.kind != numbers.PLACEHOLDER)
        bad &= found.kind != numbers.AMBIGUOUS
        self.refuse(name, bad | ~found.letters.empty, "which is not a number. Type a plain number, or leave it empty.")
        values = np.where(found.kind == numbers.NUMERIC, found.value, np.nan)
        if units is None:
            return values
        own = found.units.otherwise(self.units(own_units)).otherwise(self.header_units.get(name, ""))
        return self.converted(name, values, own, units)

    def converted(self, name: str, values: Floats, own: TextColumn, units: TextColumn) -> Floats:
        if own.empty.all():
            return values
        factors = own.combine(units, lambda old, new: repr(factor(old, new) or np.nan)).each(float, float)
        bad = np.isnan(factors) & ~np.isnan(values)
        if bad.any():
            row = int(bad.argmax())
            self.refuse(name, bad, f"in {own[row]}, which cannot be converted to the row's {units[row]}. Use one unit.")
        return scaled(values, factors)

    def seconds(self, name: str) -> Floats:
        """Dates as seconds since 1970."""
        order = self.plan.date_orders.get(name)
        if name not in self or not order or not order.value:
            return np.full(len(self), np.nan)
        dates, words = self[name].parsed(read_dates), label("date_order", order.value)
        if order.evidence.rows:
            self.how[name] += f", {words}"
        stated = f" when read {words}, as the lab file says" if order.by == "user" else ""
        self.refuse(name, dates.unreadable(order.value), f"which is not a real date{stated}. Write it like 2026-03-31.")
        return dates.read(order.value, self.origin.dates_from_1904)

    def moments(self, name: str) -> Floats:
        """Dates, with any time of day from a column of its own. A time that cannot be read is left out."""
        seconds, time = self.seconds(name), name.replace("_date", "_time")
        if time == name or time not in self:
            return seconds
        return np.where(seconds % DAY == 0, seconds + np.nan_to_num(times_of_day(self[time])), seconds)


def stamps(seconds: Floats) -> NDArray[np.datetime64]:
    missing = np.isnan(seconds)
    found = np.where(missing, 0, seconds).astype(np.int64).view("datetime64[s]")
    found[missing] = np.datetime64("NaT")
    return found
