"""The rows round a row of headers that belong to it: headings above, and names or units below."""

import re
from collections import Counter
from dataclasses import dataclass

from compliance.intake.field_names import RUN_FIELDS
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.headers import DATE_HINT, REPLICATE, bare, field_of, is_date, is_result, unit_in
from compliance.intake.guess.titles import is_not_results, titled_fields, type_in
from compliance.intake.guess.vocabulary import hints, mentions
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.sheet import Line
from compliance.intake.values.spellings import key, placeholders

_DEEPEST = 5  # rows under the main one
_SAMPLED = 40  # rows that show which columns hold numbers
_PAGE = 256
_NAMING = ("analyte", "sample_type")


class Lines(dict[int, Line]):
    """A grid's rows by number, fetched as they are needed. Those past the end are empty."""

    def __init__(self, grid: SheetCells) -> None:
        self.grid = grid

    def __missing__(self, row: int) -> Line:
        first = (row - 1) // _PAGE * _PAGE + 1
        self.update(enumerate(self.grid.lines(first, first + _PAGE - 1), first))
        return self.get(row) or [""] * self.grid.width


@dataclass(frozen=True)
class Band:
    main: int
    rows: tuple[int, ...]  # the main one included
    units_row: int | None
    last: int  # the data follow this row


def _is_rule(line: Line) -> bool:
    """Whether a line is only dashes, or the column widths that a USGS RDB file gives."""
    return all(re.fullmatch(r"\d+[sdn]|[-=_–]*|[(\[]-?[)\]]", cell) for cell in line)


def is_units_row(line: Line, header: Line) -> bool:
    quiet = all(
        cell != bare(cell)
        or cell.lower() in placeholders()
        or DATE_HINT.fullmatch(cell)
        or key(cell) in hints("beside_units")
        for cell in line
        if cell and not unit_in(cell)
    )
    return quiet and any(
        unit_in(cell) and field_of(above, "results") != "units" for cell, above in zip(line, header, strict=True)
    )


def _numeric_columns(lines: Lines, main: int) -> list[int]:
    found = []
    for index, cells in enumerate(zip(*(lines[row] for row in range(main + 1, main + _SAMPLED)), strict=True)):
        filled = [cell for cell in cells if cell and cell.lower() not in placeholders()]
        first = next((place for place, cell in enumerate(filled) if is_result(cell) and cell != "0"), len(filled))
        if first <= _DEEPEST and sum(map(is_result, filled[first:])) > len(filled[first:]) / 2:
            found.append(index)
    return found


def _labels_a_run(line: Line) -> bool:
    """Whether a line begins like 'Date analyzed' or 'Instrument', and so has a cell for each replicate."""
    label = next(filter(None, line), "")
    return field_of(label, "results") in (*RUN_FIELDS, "sample_type") and key(label) != "sample"


def _numbers_replicates(line: Line, header: Line) -> bool:
    """Whether a line only numbers the columns: 1, 2, 3 under 'Replicates'."""
    cells = [cell for cell in line if cell]
    under_names = any(cell for cell, above in zip(line, header, strict=True) if field_of(above, "results") == "analyte")
    return cells[:3] == ["1", "2", "3"] and not under_names and not header[line.index("2")]


def _is_word(cell: str) -> bool:
    return not is_result(cell) and cell.lower() not in placeholders() and bool(re.search(r"[^\W\d_]|%", cell))


def _is_a_row_of_data(line: Line, header: Line) -> bool:
    """It names an analyte or a type, or gives each replicate its date."""
    naming = (cell for cell, above in zip(line, header, strict=True) if field_of(above, "results") in _NAMING)
    return any(naming) or _labels_a_run(line) or any(map(is_date, line))


def _is_lower_header(line: Line, header: Line, numeric: list[int]) -> bool:
    """Whether a line under the headers is more of them: it has words where the rows below have numbers."""
    if _numbers_replicates(line, header):
        return True
    words = [line[index] for index in numeric if line[index]]
    if not all(map(_is_word, words)):
        return False
    if any(map(unit_in, words)) and len(words) > 1:
        return not any(map(is_date, line))
    if sum(bool(field_of(cell, "results")) for cell in line) > 2 and len(set(line) & set(header) - {""}) < 2:
        return True  # 'QC' and 'Spike', over 'Type' and 'Amount'
    if _is_a_row_of_data(line, header):
        return False
    unlabelled = not line[next(index for index, above in enumerate(header) if above)]
    telling = len(words) > 1 or any(unit_in(word) or is_known_analyte(word) for word in words)
    return len(set(words)) > 1 or (unlabelled and telling)


def _says_nothing(line: Line) -> bool:
    return not line[0] and {cell for cell in line if is_result(cell)} <= {"0"} and not any(map(is_date, line))


def _is_title(line: Line) -> bool:
    labelled = any(":" in cell and not is_date(cell) for cell in line) or titled_fields([line], "results")
    return bool(labelled) or _labels_a_run(line) or any(is_result(cell) for cell in line if cell)


def _names_a_quantity(cell: str) -> bool:
    return bool(type_in(cell)) or is_not_results(cell)


def _heads_a_group(place: int, cell: str, header: Line) -> bool:
    """A lone 'Blanks' or 'Areas', over a header that repeats or over the middle of the replicates."""
    repeated = header[place] and sum(key(other) == key(header[place]) for other in header) > 1
    replicates = [index for index, other in enumerate(header) if REPLICATE.fullmatch(other)]
    return bool(place and _names_a_quantity(cell) and (repeated or place in replicates[2:-1]))


def _is_upper_header(line: Line, header: Line) -> bool:
    """Whether a line over the headers has headings for groups of columns, as against a title."""
    cells = {index: cell for index, cell in enumerate(line) if cell}
    if not cells or _is_title(line):
        return False
    if all(is_date(cell) and REPLICATE.fullmatch(header[index]) for index, cell in cells.items()):
        return True
    if len(cells) == 1:
        return _heads_a_group(*cells.popitem(), header)
    telling = any(
        _names_a_quantity(cell) or is_known_analyte(cell) or mentions(cell, "results") for cell in cells.values()
    )
    repeats = max(Counter(filter(None, map(key, header))).values(), default=0) > 1
    return telling or repeats or not all(header[index] for index in cells)


def _upper_rows(lines: Lines, main: int, floor: int) -> list[int]:
    """An instrument may put a row of zeros between its headings."""
    rows: list[int] = []
    for row in range(main - 1, max(floor, main - 3) - 1, -1):
        if _is_upper_header(lines[row], lines[main]):
            rows.insert(0, row)
        elif not ("0" in lines[row] and _says_nothing(lines[row])):
            break
    return rows


def find_band(lines: Lines, main: int, floor: int) -> Band:
    """The rows of headers and units round the main one, looking no higher than row `floor`."""
    header, rows = lines[main], [*_upper_rows(lines, main, floor), main]
    units_row, last, numeric = None, main, _numeric_columns(lines, main)
    for row in range(main + 1, min(main + _DEEPEST, lines.grid.height) + 1):
        line = lines[row]
        if _is_rule(line):
            last = row if any(line) else last
        elif units_row is None and is_units_row(line, header):
            units_row = last = row
        elif _is_lower_header(line, header, numeric):
            rows.append(last := row)
        elif not _says_nothing(line):
            break
    return Band(main, tuple(rows), units_row, last)
