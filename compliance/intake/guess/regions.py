"""Where a sheet's tables are. A hand-kept sheet may hold several, such as the spikes and then the blanks."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import pyarrow.compute as pc

from compliance.base.errors import InputError
from compliance.intake.answers import column_number
from compliance.intake.field_names import RUN_FIELDS
from compliance.intake.guess.codes import type_of_name
from compliance.intake.guess.header_band import Band, Lines, find_band, is_units_row
from compliance.intake.guess.headers import REPLICATE, field_of, is_result, is_value, split_header
from compliance.intake.guess.known_formats import format_of, implied_headers
from compliance.intake.guess.titles import heading_type, is_not_results, lone_name, titled, titled_fields
from compliance.intake.guess.vocabulary import hints
from compliance.intake.lab import CELL_RANGE, Reading
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.header_row import HEADER_SEARCH, Score, find_header
from compliance.intake.open.sheet import Line
from compliance.intake.plan import Kind, Region
from compliance.intake.values.column import flags
from compliance.intake.values.spellings import key

HAND_KEPT_ROWS = 20_000  # a longer sheet is an export, and is not searched
_FORM_LINES = 15
_NUMBER = r"^\s*[<>-]?\s*[.,]?\d[\d.,/ :-]*$"
_ROW_LABELS = set(RUN_FIELDS) - {"sample_id"}


@dataclass(frozen=True)
class TablePlace:
    band: Band
    region: Region
    titles: list[Line]


@dataclass(frozen=True)
class _Start:
    top: int  # of its titles
    band: Band
    first: int  # of its data


def _fields(line: Line, kind: Kind) -> set[str]:
    return {field_of(cell, kind) for cell in line} - {""}


def _alike(line: Line, other: Line) -> bool:
    return all(a == b or key(a) == key(b) for a, b in zip(line, other, strict=True))


def _has_replicates(line: Line) -> bool:
    return sum(bool(REPLICATE.fullmatch(split_header(cell).label)) for cell in line) >= 3


def _is_header(line: Line, known: Line, kind: Kind, score: Score) -> bool:
    if _alike(line, known):
        return True
    if any(cell.endswith(":") or (cell and is_result(cell)) for cell in line):
        return False
    first = next(index for index, cell in enumerate(known) if cell)
    if key(line[first]) == key(known[first]) and sum(map(bool, line)) > 2 and not _fields(known, kind) & {"result"}:
        return True  # 'Sample', then other analytes
    if score(line) < 2:
        return False
    if _fields([next(filter(None, line))], kind) & _ROW_LABELS and not _fields(line, kind) & {"analyte", "result"}:
        return False  # 'Batch, R1, R2, R3'
    return _has_replicates(line) or bool(_fields(line, kind) & _fields(known, kind) & {"analyte", "result"})


def _is_title(line: Line, kind: Kind) -> bool:
    cells = [cell for cell in line if cell]
    if len(cells) <= 1:
        return not any(map(is_result, cells))
    named = titled_fields([cells[:2]], kind) or titled([cells], hints("analyte_titles"))
    labelled = (":" in cells[0] or (len(cells) == 2 and len(line) > 3)) and named
    return bool(labelled or cells[0].endswith(":") or _fields(cells[:1], kind) & _ROW_LABELS)


def _lacks_analytes(header: Line, kind: Kind) -> bool:
    return _fields(header, kind) & {"analyte", "result"} == {"result"}


def _is_subheading(lines: Lines, row: int, band: Band, kind: Kind) -> bool:
    """Whether a line such as 'Blanks', 'Lead' or 'Method: EPA 200.8' says something that no column does."""
    line, header = lines[row], lines[band.main]
    cells = [cell for cell in line if cell]
    if lone_name([line]) and lone_name([lines[band.last + 1]]) and _lacks_analytes(header, kind):
        return not type_of_name(cells[0])  # 'MDL 4' with no result is a spike that failed
    if not (len(cells) == 1 or (len(cells) == 2 and cells[0].endswith(":"))):
        return False
    if kind == "results" and len(cells) == 1 and is_not_results(cells[0]):
        return True
    named = {"sample_type"} if kind == "results" and heading_type([line]) else set(titled_fields([line], kind))
    return bool(named - _fields(header, kind))


def _doubtful_rows(grid: SheetCells, header: Line) -> list[int]:
    """The rows that may be headers or headings. Nearly every row of data holds numbers."""
    length = grid.height - len(grid.head)
    numbered, filled, repeated = np.zeros(length, np.int16), np.zeros(length, np.int16), np.ones(length, bool)
    for above, cells in zip(header, grid.body, strict=False):
        numbered += cells.rows_with(flags(pc.match_substring_regex(cells.values, _NUMBER)))
        filled += ~cells.empty
        repeated &= cells.among([above])
    below = np.flatnonzero((filled > 0) & ((numbered == 0) | (filled == 2) | repeated)) + len(grid.head) + 1
    return [*range(1, len(grid.head) + 1), *below.tolist()]


def _starts(lines: Lines, known: int, kind: Kind, score: Score) -> list[_Start]:
    found: list[_Start] = []
    over_known = range(find_band(lines, known, 1).rows[0], known)
    for row in sorted({known, *_doubtful_rows(lines.grid, lines[known])}):
        floor = found[-1].first if found else 1
        if row < floor or row in over_known or not any(lines[row]):
            continue
        if row == known or _is_header(lines[row], lines[known], kind, score):
            band = find_band(lines, row, floor)
            top, first = band.rows[0], band.last + 1
        elif found and _is_subheading(lines, row, found[-1].band, kind):
            band, top, first = found[-1].band, row, row + 1
        else:
            continue
        while top > floor and (not found or _is_title(lines[top - 1], kind)):
            top -= 1
        if found and top == floor:  # the last table has no rows
            top = found.pop().top
        found.append(_Start(top, band, first))
    # A heading with nothing under it is a footer.
    if found[1:] and all(_is_title(lines[row], kind) for row in range(found[-1].first, lines.grid.height + 1)):
        found.pop()
    return found


def _subject(titles: list[Line], unnamed: bool) -> tuple[str, bool]:
    name = titled(titles, hints("analyte_titles")) or (lone_name(titles) if unnamed else "")
    name = name or titled(titles, hints("sample_titles"))
    return name, any(is_not_results(cell) for line in titles for cell in line)


def _titled_starts(lines: Lines, starts: list[_Start], kind: Kind) -> list[tuple[_Start, list[Line]]]:
    """Each table with its titles. A title such as the method holds for later tables too, until they give another."""
    tables: list[tuple[_Start, list[Line]]] = []
    for start in starts:
        band = range(start.band.rows[0], start.band.last + 1)
        titles = [lines[row] for row in range(start.top, start.first) if row not in band]
        if tables:
            last, earlier = tables[-1]
            own, inherited = titled_fields(titles, kind), titled_fields(earlier, kind)
            headers = ([lines[row] for row in each.band.rows] for each in (start, last))
            same = len(start.band.rows) == len(last.band.rows) and all(map(_alike, *headers))
            unnamed = _lacks_analytes(lines[start.band.main], kind) and "analyte" not in inherited
            same &= own.items() <= inherited.items()
            same &= _subject(titles, unnamed) in (_subject(earlier, unnamed), ("", False))
            if same and heading_type(titles) in ("", heading_type(earlier)):
                if not _has_replicates(lines[start.band.main]):  # each block of replicates may have its own dates
                    continue
                titles = [*(line for line in earlier if heading_type([line])), *titles]
            titles = [*([f"{name}: {value}"] for name, value in inherited.items() if name not in own), *titles]
        tables.append((start, titles))
    return tables


def _frame(lines: Lines, start: _Start, end: int, titles: list[Line]) -> TablePlace:
    headed = [index for row in start.band.rows for index, cell in enumerate(lines[row]) if cell]
    return TablePlace(start.band, Region(start.first, end, 0, max([lines.grid.usual_width - 1, *headed])), titles)


def _first_columns(header: Line, kind: Kind) -> list[int]:
    """Where each of several tables begins, if empty columns part them and they hold the same kind of results."""
    spans = [list(own) for filled, own in groupby(range(len(header)), lambda i: bool(header[i])) if filled]
    named = [frozenset(_fields([header[index] for index in span], kind) & {"analyte", "result"}) for span in spans]
    starts = [span[0] for span, own in zip(spans, named, strict=True) if "result" in own and span[1:]]
    results = {key(cell) for cell in header if field_of(cell, kind) == "result"}
    alike = len(results) == 1 and len(set(filter(None, named))) == 1
    return starts if alike and len(starts) > 1 and starts[0] == spans[0][0] else []


def _side_by_side(lines: Lines, frame: TablePlace, kind: Kind) -> list[TablePlace]:
    """Split a frame into the tables that stand side by side in it. The heading over each is its title."""
    band = frame.band
    if not (starts := _first_columns(lines[band.main], kind)):
        return [frame]
    over = [lines[row] for row in band.rows if row < band.main]
    shared = frame.titles
    if not over and shared and any(shared[-1][starts[1] - 1 :]) and not titled_fields(shared[-1:], kind):
        shared, over = shared[:-1], shared[-1:]
    band = replace(band, rows=tuple(row for row in band.rows if row >= band.main))
    return [
        TablePlace(band, replace(frame.region, left=left, right=end - 1), [*shared, *(line[left:end] for line in over)])
        for left, end in zip([0, *starts[1:]], [*starts[1:], frame.region.right + 1], strict=True)
    ]


def _is_data(line: Line, below: Line, score: Score) -> bool:
    """Whether the likeliest row of headers is only the first row of a table that has none."""
    measured = any(re.fullmatch(r"-?\d*[.,]\d+", cell) for cell in line)
    alike = all(is_value(a) == is_value(b) for a, b in zip(line, below, strict=True) if not is_result(b) or is_value(b))
    return measured and alike and score(line) < 2 and not _fields(line, "results") & {"analyte", "result", "sample_id"}


def _top_with_no_headers(lines: Lines, main: int, score: Score) -> int:
    """The first row of a table that has no headers, or 0. A form may go from 'Analyte, Lead' to 'Replicate 1, 0.48'."""
    if _is_data(lines[main], lines[main + 1], score):
        return main
    labels = [cell for cell in lines[main] if cell]
    if len(labels) != 2 or not titled_fields([labels], "results") or field_of(labels[1], "results"):
        return 0
    for row in range(main + 1, main + _FORM_LINES):
        cells = [cell for cell in lines[row] if cell]
        if cells[1:] and not cells[0].isdigit() and REPLICATE.fullmatch(cells[0].rstrip(":")) and is_result(cells[1]):
            return row
    return 0


def _main_header(lines: Lines, score: Score, within: Region) -> int:
    grid = lines.grid
    if grid.head and within.top == 1:
        return len(grid.head)
    rows = range(within.top, min(within.top + HEADER_SEARCH, within.bottom + 1))
    found = find_header([lines[row][within.left : within.right + 1] for row in rows], score)
    if found is None:
        raise InputError(
            f"{grid.name}: has no row of headers where they are looked for. Say which cells are the table."
        )
    return within.top + found[0]


def _stated_range(grid: SheetCells, cells: str) -> Region:
    if not (found := CELL_RANGE.fullmatch(cells)):
        return Region(1, grid.height, 0, grid.width - 1)
    top, bottom = int(found[2] or 1), min(int(found[4] or grid.height), grid.height)
    region = Region(top, bottom, column_number(found[1]), min(column_number(found[3]), grid.width - 1))
    if region.top > region.bottom or region.left > region.right:
        raise InputError(f"{grid.name}: the lab file's range, {cells}, holds none of its cells. Correct it.")
    return region


def _stated_band(lines: Lines, reading: Reading, score: Score, within: Region) -> Band:
    if reading.header_rows is None:
        first = lines[within.top][within.left : within.right + 1]
        if within.top > 1 and score(first) < 2 and any(map(is_result, first)):  # the range holds only the data
            within = replace(within, top=max(within.top - HEADER_SEARCH, 1), bottom=within.top - 1)
        band = find_band(lines, _main_header(lines, score, within), within.top)
    else:
        rows = tuple(sorted(set(reading.header_rows)))
        band = Band(max(rows, key=lambda row: score(lines[row]), default=0), rows, None, max(rows, default=0))
    if reading.units_row is not None:
        band = replace(band, units_row=reading.units_row or None, last=max(band.last, reading.units_row))
    if band.last > lines.grid.height:
        raise InputError(
            f"{lines.grid.name}: has no row {band.last}, which the lab file gives for its headers or units."
        )
    return band


def _stated_frame(lines: Lines, reading: Reading, score: Score, within: Region) -> TablePlace:
    band = _stated_band(lines, reading, score, within)
    region = replace(within, top=max(within.top, band.last + 1))
    titles = [lines[row] for row in range(1, min(min(band.rows, default=region.top), HEADER_SEARCH))]
    # Above a table lower down stand the other tables, not its titles.
    start = max((n + 1 for n, line in enumerate(titles) if sum(map(is_result, line)) > 1), default=0)
    return TablePlace(band, region, titles[start:])


def _headed_frames(lines: Lines, main: int, kind: Kind, score: Score) -> list[TablePlace]:
    grid = lines.grid
    if grid.height > HAND_KEPT_ROWS or not grid.origin.path or format_of(lines[main]).decoder or not any(lines[main]):
        band = find_band(lines, main, 1) if any(lines[main]) else Band(main, (main,), None, main)
        starts = [_Start(1, band, band.last + 1)]
    else:
        starts = _starts(lines, main, kind, score)
    tables = _titled_starts(lines, starts, kind)
    ends = [*(start.top - 1 for start, _ in tables[1:]), grid.height]
    frames = [_frame(lines, start, end, titles) for (start, titles), end in zip(tables, ends, strict=True)]
    return [each for frame in frames for each in _side_by_side(lines, frame, kind)]


def find_frames(grid: SheetCells, kind: Kind, reading: Reading, score: Score) -> list[TablePlace]:
    """A header that only repeats, as on each page of a printout, does not start a table."""
    lines, within = Lines(grid), _stated_range(grid, reading.range)
    if kind == "results" and not reading.header_rows and implied_headers(grid):
        return [TablePlace(Band(0, (), None, 0), within, [])]
    if reading.range or reading.header_rows is not None or reading.units_row is not None:
        return [_stated_frame(lines, reading, score, within)]
    main = _main_header(lines, score, within)
    if main > 1 and is_units_row(lines[main], lines[main - 1]) and sum(map(bool, lines[main - 1])) > 1:
        main -= 1
    if kind == "results" and grid.origin.path and (top := _top_with_no_headers(lines, main, score)):
        region = Region(top, grid.height, 0, (grid.usual_width if top == main else grid.width) - 1)
        return [TablePlace(Band(0, (), None, top - 1), region, [lines[row] for row in range(1, top)])]
    return _headed_frames(lines, main, kind, score)
