"""What a sheet shows beyond its cells' values. The library that reads the values gives none of this."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from compliance.base import ceilings
from compliance.base.compare import Ints
from compliance.base.errors import InputError

UNCALCULATED = "#UNCALCULATED!"  # a formula whose saved value is missing, or is only a placeholder
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

Corners = tuple[int, int, int, int]  # top, left, bottom and right, all included


class Style(NamedTuple):
    number_format: str = ""  # "" for one that changes nothing that we read
    struck: bool = False


@dataclass
class Looks:
    """Rows and columns count from 0."""

    styles: Sequence[Style] = ()
    styled: Ints = field(default_factory=lambda: np.zeros((0, 3), int))  # a row, a column and a place in `styles`
    faults: dict[tuple[int, int], str] = field(default_factory=dict)  # error cells, and UNCALCULATED
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    merged: list[Corners] = field(default_factory=list)
    conditional: list[Corners] = field(default_factory=list)  # the ranges that conditional formats cover
    dates_from_1904: bool = False
    strays: list[str] = field(default_factory=list)  # the addresses of unread lone cells far below the rest


def cell_styles(cells: Sequence[tuple[int, int, int]]) -> Ints:
    return np.array(cells, int).reshape(-1, 3)


def column_of(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def ranges_in(text: bytes) -> list[Corners]:
    """Such as B2:C9, D4 and E:E."""
    found = re.findall(rb"(?<![A-Z\d])([A-Z]{1,3})(\d*)(?::([A-Z]{1,3})(\d*))?", text.replace(b"$", b""))
    return [
        (int(top or 1) - 1, column_of(left), int(bottom or top or ceilings.ROWS) - 1, column_of(right or left))
        for left, top, right, bottom in found
    ]


def span(first: int, last: int) -> range:
    """Columns. Hiding all that lie right of a table names thousands."""
    return range(first, min(last + 1, ceilings.COLUMNS))


def check_extent(name: str, rows: int, columns: int) -> None:
    if rows * columns > ceilings.WORKBOOK_CELLS:
        raise InputError(
            f"{name}: a sheet spans over {ceilings.WORKBOOK_CELLS:,} cells. Delete stray cells far from the table, "
            "or save it as CSV."
        )
