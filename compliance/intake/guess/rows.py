"""The rows that are not data: repeated headers, notes and summaries."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from compliance.base.compare import Ints
from compliance.base.wording import listed
from compliance.intake.describe import header_of
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.codes import type_of_name, usual_type
from compliance.intake.guess.headers import is_result, split_header
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.vocabulary import hints, meaning_of, mentions, word_list
from compliance.intake.notices import row_list
from compliance.intake.open.sheet import Line, TableCells
from compliance.intake.plan import Choice, ReadPlan
from compliance.intake.values.spellings import key

_ROWS_LOOKED_AT = 5000  # past this many odd rows, they are faults in the data and not notes
_NAMES = ("method", "matrix", "prep_method", "analyte", "units", "lab")
_QC = ("spike", "loq_spike", "blank", "replicate")
_OWN_MDL = re.compile(r"(calc\w*|computed|final|new)?(mdl[sb]?|methoddetectionlimit)")
RowKind = Literal["data", "header", "note", "summary"]


def _bare_label(label: str) -> str:
    return key(re.sub(r"\(.*\)|=.*", "", label) or label)


@lru_cache(maxsize=8192)
def summary_of(label: str) -> str:
    """'statistic' for a mean or SD, 'derived' for what may follow them, such as the MDL, or ""."""
    found = meaning_of("hints", "summary").get(_bare_label(label), "")
    if found or mentions(label, "statistics"):
        return found or "statistic"
    return "derived" if _OWN_MDL.fullmatch(_bare_label(label)) else ""


def _is_footer(text: str) -> bool:
    starts = "|".join(word_list("hints")["footers"])
    return bool(re.match(rf"(#\s|#$|\*|({starts})\b|\(?\d+ (rows?|records?)\b)", text, re.I))


@dataclass
class _Sorter:
    """Judges the rows of one table, from the top down."""

    sheet: TableCells
    headers: list[list[str]]  # the keys of each row of headers
    analyte: int | None
    sample_type: int | None
    values: list[int]  # the columns of results, or of limits
    of_results: bool
    summing: bool = False

    @cached_property
    def analytes(self) -> set[str]:
        cells = self.sheet.column(self.analyte).take(self.sheet.filled > 1) if self.analyte is not None else None
        return set(cells.counts()) - {""} if cells else set()

    @cached_property
    def last(self) -> int:
        return len(self.sheet) - 1 - int(np.argmax(self.sheet.filled[::-1] > 1))

    @cached_property
    def usually_filled(self) -> float:
        return float(np.median(self.sheet.filled))

    def doubtful(self) -> Ints:
        """Rows worth a closer look, found without reading every cell."""
        sheet = self.sheet
        found = sheet.filled <= (len(sheet.headers) > 1)
        found[-40:] = True
        if len(sheet) <= _ROWS_LOOKED_AT and (self.analyte is None or self.sample_type is None):
            found[:] = True
        elif self.analyte is not None:
            above = {line[self.analyte] for line in self.headers}
            found |= sheet.column(self.analyte).each(
                lambda t: not t or key(t) in above or bool(summary_of(t)) or _is_footer(t)
            )
        elif self.values:
            header = sheet.headers[self.values[0]]
            found |= sheet.column(self.values[0]).among([header.strip(), split_header(header).label])
            found |= np.all([sheet.column(index).empty for index in self.values], axis=0)
        places = np.flatnonzero(found)
        return np.union1d(places[:_ROWS_LOOKED_AT], places[-_ROWS_LOOKED_AT:])

    def label(self, line: Line) -> str:
        """The row's first word, unless another before its numbers names a statistic: 'Lead, Mean, 0.5'."""
        before = line[: min(self.values, default=0)] if self.sample_type is None else []
        summaries = [cell for cell in before if cell and summary_of(cell) and key(cell) not in hints("totals")]
        summaries = [cell for cell in summaries if self.summing or summary_of(cell) == "statistic"]
        return next((cell for cell in summaries + line if cell and not is_result(cell)), "")

    def _is_analyte(self, place: int, line: Line, label: str) -> bool:
        """Whether a label is an analyte's, as 'Lead, Tot. Rec.' is, though one of its words names a statistic."""
        if self.analyte is None or label != line[self.analyte] or _bare_label(label) in meaning_of("hints", "summary"):
            return False
        return not self.of_results or is_known_analyte(label) or self.sheet.filled[place] >= self.usually_filled

    def _sums_up(self, place: int, line: Line, label: str) -> bool:
        kind = summary_of(label) if label and not self._is_analyte(place, line, label) else ""
        if kind == "statistic":  # a full row labelled Total is a result for the total fraction
            return key(label) != "total" or not all(line) or place >= self.last
        if kind and not self.summing:  # an MDL with no mean above it, under samples that have other names
            earlier = self.sheet.column(line.index(label)).among([label])[:place].any()
            return (
                self.sample_type is None
                and self.analyte is None
                and place > 2
                and place + 3 > self.last
                and not earlier
            )
        is_sample = label[-1:].isdigit() or type_of_name(label)
        return bool(kind) or (self.summing and self.analyte is None and bool(label) and not is_sample)

    def _name(self, line: Line) -> str:
        return "" if self.analyte is None else line[self.analyte]

    def _has_value(self, line: Line) -> bool:
        return any(is_result(line[index]) for index in self.values)

    def _is_empty_result(self, place: int, line: Line, label: str) -> bool:
        """Whether a row with one cell is a result left empty, as against a note under the table."""
        name = self._name(line)
        if name in self.analytes or (name and place < self.last and not _is_footer(name)):
            return True
        if self.analyte is None and label[-1:].isdigit() and type_of_name(label) in _QC:
            return True
        return self.sample_type is not None and bool(usual_type(line[self.sample_type]))

    def _is_note(self, place: int, line: Line, label: str) -> bool:
        cells, name = [cell for cell in line if cell], self._name(line)
        if self._has_value(line):
            return name == label and _is_footer(label)
        if len(cells) > 1:
            unnamed = self.analyte is not None and not name and len(cells) <= 2
            return unnamed or cells[0].endswith(":") or _is_footer(cells[0])
        return len(line) > 1 and not self._is_empty_result(place, line, label)

    def _names_an_analyte(self, line: Line, label: str, first: str) -> bool:
        name = self._name(line)
        return name not in ("", label, first) and (self._has_value(line) or not _is_footer(first))

    def _repeats_a_header(self, line: Line) -> bool:
        return any(
            all(key(split_header(cell).label) == above for cell, above in zip(line, header, strict=True))
            for header in self.headers
        )

    def kind(self, place: int, line: Line) -> RowKind:
        cells, label = [cell for cell in line if cell], self.label(line)
        if not cells or (len(cells) > 1 and self._repeats_a_header(line)):
            return "header"
        typed = self.sample_type is not None and line[self.sample_type] not in ("", label)
        named = self._names_an_analyte(line, label, cells[0])
        untyped_summary = self.sample_type is None and summary_of(label) and key(label) not in hints("totals")
        self.summing = not typed and bool(not named or untyped_summary) and self._sums_up(place, line, label)
        if self.summing:
            return "summary"
        return "note" if not typed and not named and self._is_note(place, line, label) else "data"


def analyte_column(plan: ReadPlan) -> int | None:
    return plan.results[0].columns.get("analyte", plan.column("analyte")) if plan.results else plan.column("analyte")


def value_columns(table: PlannedTable) -> list[int]:
    plan = table.plan
    names = ["result"] if plan.kind == "results" else [name for name in plan.columns if name not in _NAMES]
    return [each.column for each in plan.results] or [i for name in names if (i := plan.column(name)) is not None]


def names_own_mdl(label: str) -> bool:
    return bool(_OWN_MDL.fullmatch(_bare_label(label)))


def _note_own_mdl(table: PlannedTable, row: int, line: Line, label: str, values: list[int]) -> None:
    if "own_mdl" in table.wanted and names_own_mdl(label):
        numbers = [index for index, cell in enumerate(line) if is_result(cell)]
        if set(numbers) & set(values):
            table.plan.own_mdl_rows[row] = None
        elif len(numbers) == 1 == len(values):
            table.plan.own_mdl_rows[row] = numbers[0]


def find_data_rows(table: PlannedTable) -> None:
    plan, sheet, values = table.plan, table.sheet, value_columns(table)
    rows = [*plan.header_rows.value, *filter(None, [plan.units_row.value])]
    headers = [
        [key(split_header(cell).label) for cell in table.grid.lines(row, row)[0]][: len(sheet.headers)] for row in rows
    ]
    sorter = _Sorter(sheet, headers, analyte_column(plan), plan.column("sample_type"), values, plan.kind == "results")
    # A row that the lab file names on its own is data, whatever it looks like.
    stated = {own[0] for name in table.reading.blocks if len(own := stated_rows(name, plan.region.value.bottom)) == 1}
    places, passed, notes = sorter.doubtful(), [], []
    for place, line in zip(places.tolist(), sheet.lines(places), strict=True):
        row, kind = int(sheet.rows[place]), sorter.kind(place, line)
        if kind == "summary":
            _note_own_mdl(table, row, line, sorter.label(line), values)
        if kind != "data" and row not in stated:
            passed.append(row)
            notes += [] if kind == "header" else [row]
    table.pass_over(passed)
    if notes:
        table.note("passed_over", notes, were="was" if len(notes) == 1 else "were")


def stated_rows(block: str, bottom: int) -> range:
    found = re.fullmatch(r"rows (\d+)-(\d+)", block)
    return range(int(found[1]), min(int(found[2]), bottom) + 1) if found else range(0)


def refuse_slipped_rows(table: PlannedTable) -> None:
    """In a text file, a row with more cells than there are headers has a stray separator."""
    plan, grid, region = table.plan, table.grid, table.plan.region.value
    if plan.region.by == "user" or not grid.usual_width <= region.right + 1 < len(grid.body):
        return
    beyond = [
        ~grid.column(index, region.top, region.bottom).cleaned().empty
        for index in range(region.right + 1, len(grid.body))
    ]
    rows = np.intersect1d(np.flatnonzero(np.any(beyond, axis=0)) + region.top, table.sheet.rows)
    if len(rows):
        count = max(index for index, cell in enumerate(grid.lines(rows[0], rows[0])[0]) if cell) + 1
        plan.problems.append(
            f"{plan.name}, {row_list(rows)}: has {count} cells under {region.right + 1} headers. Put quotes round any "
            f"cell that holds {grid.separator!r}, or give the extra column a header."
        )


def find_fill_down(table: PlannedTable) -> None:
    """A worksheet may name each analyte, with its level and units, only beside its first replicate."""
    plan, analyte = table.plan, table.plan.column("analyte")
    if table.reading.fill_down is not None:
        plan.fill_down = Choice(tuple(table.listed("fill_down")), "user")
        return
    by_type = plan.column("sample_type") is not None  # an analyte's row of spikes, and then its row of blanks
    if (
        analyte is None
        or (plan.row_of_replicates and not by_type)
        or plan.kind != "results"
        or "analyte" in table.reading.defaults
    ):
        return
    named = ~table.sheet.column(analyte).empty
    if named.all() or not named[0] or (named[:-1] & named[1:]).any() or named[-1]:
        return
    others = [i for name in ("method", "matrix", "units", "spike_level") if (i := plan.column(name)) is not None]
    columns = (analyte, *(index for index in others if np.array_equal(~table.sheet.column(index).empty, named)))
    plan.fill_down = Choice(columns, "content")
    table.note("filled_down", columns=listed([f"'{header_of(plan, index)}'" for index in columns]))
