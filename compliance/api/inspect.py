"""Shows how each table would be read, and the open questions."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from compliance.base.compare import Ints
from compliance.base.wording import name_key
from compliance.intake.answers import roles
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import types_and_kinds
from compliance.intake.cache import ReadCache
from compliance.intake.describe import NoRows, PlanLine, describe, without_rows
from compliance.intake.guess.stacks import file_numbers
from compliance.intake.notices import worded
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import UNPLACED, Kind, Question, ReadPlan
from compliance.intake.read import Data, LabData, Purpose, attempt
from compliance.intake.review.traps import distinct
from compliance.intake.row_labels import RowLabel, code_labels, lists_names, name_labels
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.typed_files import TypedFiles
from compliance.intake.values.column import TextColumn

_AROUND = 3  # rows shown of a table's titles, of each block, and of its end
_STUDIED = ("spike", "loq_spike", "blank", "multilevel")


@dataclass(frozen=True)
class WindowRow:
    number: int  # as a spreadsheet numbers it; rows may be missed out between two of these
    cells: list[str]  # as typed, from column A
    role: str  # header, units, a sample type, mixed, unplaced, or "" for a row that is not read


@dataclass(frozen=True)
class ReadCounts:
    """Spikes, blanks and the rest are counted in results: one analyte in one analysis."""

    studies: int = 0
    spikes: int = 0
    blanks: int = 0
    samples: int = 0
    other: int = 0
    left_out: int = 0  # until a question is answered
    repeated: int = 0  # stood twice, and are counted above once


@dataclass(frozen=True)
class InspectedTable:
    plan: ReadPlan
    lines: list[PlanLine]  # the plan in words
    roles: list[str]  # for each column from A
    window: list[WindowRow]
    counts: ReadCounts  # of this table alone, whatever others repeat
    labels: list[RowLabel] = field(default_factory=list)


@dataclass(frozen=True)
class Inspection:
    tables: list[InspectedTable] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # those that stop a run come first
    problems: list[str] = field(default_factory=list)  # faults that only a change to a file can mend
    notices: list[str] = field(default_factory=list)
    counts: ReadCounts = ReadCounts()
    analytes: list[str] = field(default_factory=list)
    without_rows: list[NoRows] = field(default_factory=list)
    unopened: dict[str, str] = field(default_factory=dict)  # each damaged file, with its line of `problems`

    @property
    def readable(self) -> bool:
        """Whether a run would go ahead."""
        return not self.problems and all(question.doubt != "stops" for question in self.questions)

    def as_dict(self) -> dict[str, Any]:
        found = asdict(self)
        for table, own in zip(found["tables"], self.tables, strict=True):
            table["lines"] = [line._asdict() for line in own.lines]
        return {"readable": self.readable, **found}


class _Results(NamedTuple):
    """Of one table: each result's row, type and sample's name."""

    rows: Ints
    types: TextColumn
    kinds: TextColumn  # the types, with 'other' told apart where it can be
    names: TextColumn


_NO_RESULTS = _Results(np.array([], int), *[TextColumn.constant("", 0)] * 3)


def _rows_shown(grid: SheetCells, plan: ReadPlan, most: int, start: int | None) -> list[int]:
    region = plan.region.value
    top = min(plan.header_rows.value, default=region.top)
    if start is not None:
        rows = {*plan.header_rows.value, plan.units_row.value or 0, *range(start, start + most)}
    else:
        rows = {
            *range(1 if top <= most else top - _AROUND, region.top + most),
            *range(max(region.bottom - _AROUND + 1, region.top), region.bottom + 1 + most),
            *(row for block in plan.blocks for row in block.rows[:_AROUND]),
        }
    return sorted(row for row in rows if 1 <= row <= grid.height)


def _typed_rows(grid: SheetCells, rows: list[int]) -> list[list[str]]:
    below = np.array([row - len(grid.head) - 1 for row in rows if row > len(grid.head)], int)
    body = zip(*(cells.values.take(cells.codes[below]).to_pylist() for cells in grid.body), strict=True)
    return [grid.typed(row) for row in rows if row <= len(grid.head)] + [
        [*line, *[""] * (grid.width - len(line))] for line in body
    ]


def _row_roles(plan: ReadPlan, results: _Results, rows: list[int]) -> dict[int, str]:
    found = dict.fromkeys(plan.header_rows.value, "header") | {plan.units_row.value or 0: "units"}
    shown, kinds = np.isin(results.rows, rows), results.types.texts
    for row, code in zip(results.rows[shown].tolist(), results.types.codes[shown].tolist(), strict=True):
        kind = kinds[code] or UNPLACED
        found[row] = kind if found.get(row, kind) == kind else "mixed"
    return found


def _counts(types: Counter[str], studies: int) -> ReadCounts:
    spikes = types["spike"] + types["loq_spike"] + types["multilevel"]
    return ReadCounts(studies, spikes, types["blank"], types["sample"], types["other"], types[UNPLACED] + types[""])


def _studies(found: TypedFiles) -> list[tuple[str, ...]]:
    """Each study's names, then a table that it is in."""
    if found.table is None:
        return []
    rows = found.table.rows
    if found.kind == "results":
        rows = rows.loc[rows["sample_type"].isin(_STUDIED), [*STUDY_KEYS, "file"]]
    return distinct(rows, [*(name for name in STUDY_KEYS if name in rows), "file"])


def _results(fields: FieldColumns) -> _Results:
    plan = fields.plan
    if plan.kind != "results":
        return _Results(fields.rows, TextColumn.constant("limits", len(fields)), fields[""], fields[""])
    names = fields.spread(fields.sheet.column(plan.name_columns[0])) if lists_names(plan) else fields[""]
    types, kinds, _ = types_and_kinds(fields)
    return _Results(fields.rows, types, kinds.otherwise(types) if lists_names(plan) else types, names)


def _by_table(found: TypedFiles) -> Iterator[tuple[str, _Results]]:
    for fields in found.fields:
        results = _results(fields)
        if (stack := found.stacks.get(fields.name)) is None:
            yield fields.name, results
            continue
        ends = np.searchsorted(file_numbers(stack, results.rows), np.arange(len(stack.stacked) + 1)).tolist()
        for file, start, end in zip(stack.stacked, ends, ends[1:], strict=False):
            own = np.arange(start, end)
            yield (
                file.grid.name,
                _Results(results.rows[own] - file.offset, *(each.take(own) for each in results[1:])),
            )


def _labels(plan: ReadPlan, results: _Results) -> list[RowLabel]:
    if plan.kind != "results" or not lists_names(plan):
        return code_labels(plan)
    first = np.unique(results.rows, return_index=True)[1]
    return code_labels(plan) + name_labels(plan, results.names.take(first), results.kinds.take(first))


def _whole_counts(found: TypedFiles, types: Counter[str], studies: int) -> ReadCounts:
    if found.table is None or "duplicate" not in found.table.rows:
        return _counts(types, studies)
    rows = found.table.rows
    repeated = Counter(rows.loc[rows["duplicate"], "sample_type"].value_counts().to_dict())
    return replace(_counts(types - repeated, studies), repeated=repeated.total())


def inspect(
    files: Data,
    lab: LabData = None,
    *,
    kind: Kind = "results",
    purpose: Purpose = "check",
    rows: int = 30,
    cache: ReadCache | None = None,
    show: tuple[str, int] | None = None,
) -> Inspection:
    """How each table would be read by a command, with about `rows` rows of each as typed.

    `show` names a table, and the row from which to give its rows. With a `cache`, only what has changed is read again.
    Open questions and unreadable files are part of the answer. Only a faulty lab file raises InputError.
    """
    cache = cache or ReadCache()
    with cache.reading():
        found = attempt(files, kind, lab, purpose, cache)
        by_name, studies = dict(_by_table(found)), _studies(found)
        tables, total, studies_in = [], Counter[str](), Counter(study[-1] for study in studies)
        for plan in found.plans:
            grid, results = found.grids[plan.origin], by_name.get(plan.name, _NO_RESULTS)
            shown = _rows_shown(grid, plan, rows, show[1] if show and show[0] == plan.name else None)
            cells = cache.recall(
                ("window", plan.name),
                (grid.origin, len(grid.head), grid.separator, grid.notices, shown),
                partial(_typed_rows, grid, shown),
            )
            row_roles, counts = _row_roles(plan, results, shown), Counter(results.types.counts())
            window = [WindowRow(row, line, row_roles.get(row, "")) for row, line in zip(shown, cells, strict=True)]
            own = _counts(counts, studies_in[plan.name])
            tables.append(InspectedTable(plan, describe(plan), roles(plan), window, own, _labels(plan, results)))
            total += counts
    analytes: dict[str, str] = {}
    for name in filter(None, (name for fields in found.fields for name in fields["analyte"].counts())):
        analytes.setdefault(name_key(name), name)
    return Inspection(
        tables,
        found.questions,
        found.problems,
        found.table.notices if found.table and purpose == "check" else worded(found.said()),
        _whole_counts(found, total, len({study[:-1] for study in studies})),
        list(analytes.values()),
        without_rows(found.plans),
        found.damaged,
    )
