"""A table's cells under their headers, before any meaning is given to them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from compliance.base import ceilings
from compliance.base.compare import Flags, Ints
from compliance.base.errors import InputError
from compliance.intake.values.column import TextColumn, trimmed
from compliance.intake.values.spellings import key

Line = list[str]


@dataclass(frozen=True)
class Origin:
    name: str  # the file's, then the sheet's if a workbook has several
    sha256: str
    path: Path | None = None
    tab: str = ""  # the sheet of a workbook
    file: str = ""
    dates_from_1904: bool = False  # how its workbook numbers the days


def lines_of(columns: Sequence[TextColumn], positions: Ints) -> list[Line]:
    cells = [column.values.take(column.codes[positions]).to_pylist() for column in columns]
    return [[trimmed(cell) for cell in line] for line in zip(*cells, strict=True)]


@dataclass
class TableCells:
    headers: list[str]
    cells: list[TextColumn]  # as typed, from column A
    rows: Ints  # as a spreadsheet numbers them
    left: int = 0  # the columns before this one lie outside the table, and are empty here
    _columns: dict[int, TextColumn] = field(default_factory=dict, repr=False)
    _without: dict[tuple[int, ...], "TableCells"] = field(default_factory=dict, repr=False)

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, index: int) -> TextColumn:
        if index not in self._columns:
            self._columns[index] = self.cells[index].cleaned()
        return self._columns[index]

    def find(self, header: str) -> int | None:
        wanted = key(header)
        return next((index for index, found in enumerate(self.headers) if key(found) == wanted), None)

    def under(self, header: str) -> TextColumn:
        index = self.find(header)
        return TextColumn.constant("", len(self)) if index is None else self.column(index)

    def lines(self, positions: Ints) -> list[Line]:
        return lines_of(self.cells, positions)

    @cached_property
    def filled(self) -> NDArray[np.int16]:
        """How many cells of each row hold something."""
        found = np.zeros(len(self), np.int16)
        for cells in self.cells:
            found += ~cells.empty
        return found

    def only(self, kept: Flags) -> "TableCells":
        if kept.all():
            return self
        cells = [column.take(kept).compact() for column in self.cells]
        return replace(self, cells=cells, rows=self.rows[kept], _columns={}, _without={})

    def without(self, rows: tuple[int, ...]) -> "TableCells":
        """Without these rows or the empty ones."""
        if rows not in self._without:
            kept = self.filled > 0
            self._without[rows] = self.only(kept & ~np.isin(self.rows, rows) if rows else kept)
        return self._without[rows]

    def as_typed(self) -> pd.DataFrame:
        cells = {index: pd.array(cells.cells(), dtype="str") for index, cells in enumerate(self.cells[self.left :])}
        return pd.DataFrame(cells).set_axis(self.headers[self.left :], axis="columns")


def check_size(name: str, rows: int, columns: int) -> None:
    if rows > ceilings.ROWS:
        raise InputError(f"{name}: has over {ceilings.ROWS:,} rows. Export one method or one year at a time.")
    if columns > ceilings.COLUMNS:
        raise InputError(f"{name}: has over {ceilings.COLUMNS:,} columns. Export only the columns that are needed.")


def cell_text(value: Any) -> str:
    """A workbook's or DataFrame's cell as it would be typed."""
    if isinstance(value, str):
        return value
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        return "" if value != value else f"{value:.15g}"  # the digits that a spreadsheet shows
    if isinstance(value, datetime):
        return f"{value.date()} {value.time():%H:%M:%S}".removesuffix(" 00:00:00")
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value)
