"""The codes by which the lab's answers find a table: one for its headers, and one for all of its cells."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.headers import field_of, is_value
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.header_row import HEADER_SEARCH
from compliance.intake.open.sheet import Line
from compliance.intake.values.column import trimmed
from compliance.intake.values.spellings import key

_CONTENT_DIGITS = 10
_MOST_ROWS_HASHED = 20_000  # a longer sheet is an export, which nobody edits and saves again
_MEASURED = re.compile(r"-?\d*[.,]\d+")


def _digest(cells: list[str]) -> str:
    return hashlib.sha256("\x1f".join(cells).rstrip("\x1f").encode()).hexdigest()[:8]


def _of_line(line: Line) -> str:
    return _digest(["#" if is_value(cell) else key(cell) for cell in line])


def _of_shape(line: Line) -> str:
    """For a table with no headers: which of its cells are numbers."""
    return _digest(["#" if is_value(cell) else "text" if cell else "" for cell in line])


def _is_shared(cell: str, count: int) -> bool:
    return (
        bool(key(cell))
        and not is_value(cell)
        and ((count > 1 and not is_known_analyte(cell)) or bool(field_of(cell, "results")))
    )


def _of_family(line: Line) -> str:
    """Without the headers that may be analytes: those that name no field, and do not repeat."""
    counts = Counter(line)
    kept = [key(cell) for cell, count in counts.items() if _is_shared(cell, count)]
    return _digest(["family", *kept]) if kept else _of_line(line)


def family(grid: SheetCells, header_row: int) -> str:
    """What a sheet with one column for each analyte shares with the next, which may have other analytes."""
    return _of_family(grid.lines(header_row, header_row)[0])


def of_headers(cells: Sequence[str]) -> str:
    """The fingerprint of a row that the user points at, or "" if it has too few words to know it by."""
    line = [trimmed(cell) for cell in cells]
    words = sum(bool(key(cell)) and not is_value(cell) for cell in line)
    return _of_line(line) if words > 1 and not any(map(_MEASURED.fullmatch, line)) else ""


def _shapes(lines: Sequence[Line]) -> list[str]:
    """Of the first row of results, if only titles stand above it. Stored answers go by the very first row."""
    lines = list(filter(any, lines))
    first = next((place for place, line in enumerate(lines) if any(map(_MEASURED.fullmatch, line))), 0)
    titled = first and all(sum(map(bool, line)) < sum(map(bool, lines[first])) for line in lines[:first])
    return [_of_shape(line) for line in ([lines[first], lines[0]] if titled else lines[:1] or [[]])]


def fingerprint(grid: SheetCells, header_row: int) -> str:
    line = grid.lines(header_row, header_row)[0] if header_row else []
    if line and not any(map(_MEASURED.fullmatch, line)):
        return _of_line(line)
    return _shapes(grid.lines(1, HEADER_SEARCH))[0]


class LayoutCodes(NamedTuple):
    """Every code that a sheet answers to. Any row may give one, since an answer may move the headers."""

    rows: dict[str, list[int]]  # each fingerprint, with the rows that have it; none for a table with no headers
    families: set[str]


def layout_codes(grid: SheetCells) -> LayoutCodes:
    lines = grid.lines(1, max(HEADER_SEARCH, len(grid.head)))
    found = LayoutCodes({code: [] for code in _shapes(lines)}, set())
    for row, line in enumerate(lines, 1):
        if any(line) and not any(map(_MEASURED.fullmatch, line)):
            found.rows.setdefault(_of_line(line), []).append(row)
            found.families.add(_of_family(line))
    return found


def content_code(grid: SheetCells) -> str:
    """A workbook's bytes change whenever it is saved, so a sheet goes by its own name and cells."""
    digest = hashlib.sha256(grid.origin.tab.encode())
    if grid.tab is None or grid.height > _MOST_ROWS_HASHED:
        digest.update(grid.origin.sha256.encode())
    else:
        for cells in grid.body:
            digest.update(("\x1f".join(cells.cells().to_pylist()).rstrip("\x1f") + "\x1e").encode())
    return digest.hexdigest()[:_CONTENT_DIGITS]
