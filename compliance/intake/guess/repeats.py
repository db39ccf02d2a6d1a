"""Blocks and sheets that give the same samples other numbers, or hold something unlike the spikes before them.

They may be blanks, areas, recoveries or a second study. Pooled, any of these gives a wrong MDL, so they are left out
until the lab says what they are.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

import numpy as np

from compliance.base.wording import name_key
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import sample_types
from compliance.intake.guess.content import step_in
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.notices import row_list
from compliance.intake.plan import UNPLACED, Block, Choice, Evidence
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.units import factor

_MOST_RESULTS = 30_000  # a larger table is a LIMS export, which says what each row is
_MOST_IN_A_RUN = 150_000
_MOST_HEADINGS = 300
_MOSTLY = 0.8
_UNLIKE, _UNLIKE_WITH_NO_LEVEL, _ANOTHER_QUANTITY = 3, 2, 30  # times the earlier spikes, or a share of them
_SCATTER = 0.3  # an SD over the mean that blanks have, and spikes seldom
_LEAST_AREA = 50  # or recovery
# Not a year alone: each year's sheet is a study of its own, and the old ones are out of date.
_PERIOD = re.compile(
    r"(?<![a-z])(q(?:tr|uarter)? ?[1-4]|(?:day|week|batch|run) ?\d+|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|"
    r"(?<!\d)20\d\d(?:[-_./]?\d\d){1,2}[a-z]?(?!\d)|\d\d?[-./]\d\d?[-./]\d{2,4}",
    re.I,
)


class _Result(NamedTuple):
    study: str
    sample: str
    kind: str
    run: str  # its dates, batch and instrument
    value: float  # 0 for a non-detect
    level: float
    row: int


@dataclass
class _Piece:
    """Rows that are either all read, or all left out."""

    table: PlannedTable
    results: list[_Result]
    run: int  # the first of the rows round it that no gap parts
    turn: int = 0  # the block that it is in, from 2, if it is left out
    copy: bool = False
    earlier: str = ""  # the table that it clashes with

    @property
    def is_row(self) -> bool:
        return self.table.plan.row_of_replicates


@dataclass
class _Pool:
    """What has been accepted so far, with the table that each came from."""

    samples: dict[tuple[str, str, str], dict[str, tuple[_Result, str]]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    spikes: dict[str, list[tuple[_Result, str]]] = field(default_factory=lambda: defaultdict(list))

    def add(self, piece: _Piece) -> None:
        for each in piece.results:
            self.samples[each[:3]].setdefault(each.run, (each, piece.table.plan.name))
            if each.kind == "spike" and each.value > 0 and len(self.spikes[each.study]) < 15:
                self.spikes[each.study].append((each, piece.table.plan.name))

    def twin(self, result: _Result) -> tuple[_Result, str] | None:
        runs = self.samples.get(result[:3], {}) if result.sample else {}
        found = runs.get(result.run) or runs.get("") or (next(iter(runs.values()), None) if not result.run else None)
        return found if found and not _other_level(found[0], result) else None

    def repeated_by(self, piece: _Piece) -> str:
        twins = [(each, twin) for each in piece.results if (twin := self.twin(each))]
        numbered = {each.value for each, _ in twins if each.value > 0}
        if len(twins) < len(piece.results) / 2 or not (twins if piece.is_row else len(twins) > 2 and numbered):
            return ""
        same = all(np.isclose(each.value, twin[0].value, equal_nan=True) for each, twin in twins)
        piece.copy = same and len(twins) == len(piece.results) and len(numbered) > 2
        return twins[0][1][1]

    def unlike(self, piece: _Piece, times: float) -> str:
        pairs = [
            (each, self.spikes[each.study])
            for each in piece.results
            if each.kind == "spike" and self.spikes.get(each.study)
        ]
        pairs = [
            (each, known) for each, known in pairs if each.value == each.value and not _other_level(known[0][0], each)
        ]
        if len(pairs) < 3:
            return ""
        ratio = median(each.value / median(other.value for other, _ in known) for each, known in pairs)
        if times == _UNLIKE and all(each.level != each.level and known[0][0].level > 0 for each, known in pairs):
            times = _UNLIKE_WITH_NO_LEVEL
        typed = piece.table.plan.column("sample_type") is not None  # spikes that a code names may simply have failed
        return pairs[0][1][0][1] if ratio > times or (ratio < 1 / times and not (typed and ratio <= 0)) else ""


def _other_level(a: _Result, b: _Result) -> bool:
    return a.level == a.level and b.level == b.level and a.level != b.level


def _joined(columns: Sequence[TextColumn]) -> list[str]:
    found = columns[0].map(name_key)
    for column in columns[1:]:
        found = found.combine(column, lambda a, b: f"{a}\t{name_key(b)}")
    return found.map(lambda text: text.rstrip("\t")).cells().to_pylist()


def _periods(table: PlannedTable, fields: FieldColumns) -> TextColumn:
    """When each row was run, by the sheet's name, the titles and the last heading above it, such as 'Day 2'."""
    named = " ".join([table.grid.origin.tab, *(cell for line in table.titles for cell in line)])
    lines = {row: [*filter(None, table.grid.lines(row, row)[0])] for row in table.plan.passed_over[:_MOST_HEADINGS]}
    headings = {row: cells[0] for row, cells in lines.items() if len(cells) == 1 and _PERIOD.search(cells[0])}
    texts = [
        " ".join(dict.fromkeys(each[0] for each in _PERIOD.finditer(f"{named} {own}")))
        for own in ("", *headings.values())
    ]
    return TextColumn.listing(texts).take(np.searchsorted(list(headings), fields.rows))


def _results(table: PlannedTable, fields: FieldColumns) -> list[_Result]:
    found, period = fields.parsed("result"), _periods(table, fields)
    periods = [fields.spread(table.sheet.column(index)) for index in table.headed("periods")]
    run = [fields[name] for name in ("analysis_date", "analysis_time", "prep_date", "batch", "instrument")]
    numbering = [fields.spread(table.sheet.column(index)) for index in table.headed("replicate_labels")[:1]]
    samples = [fields["sample_id"], *numbering]
    if table.plan.row_of_replicates:
        places = np.arange(len(fields)) - np.searchsorted(fields.positions, fields.positions)
        samples.append(TextColumn.listing([str(place) for place in range(len(table.plan.results))]).take(places))
    nondetect = (found.kind == numbers.NONDETECT) | (found.kind == numbers.LESS_THAN)
    levels = fields.parsed("spike_level").value
    columns = (
        _joined([fields[name] for name in reversed(STUDY_KEYS)]),
        _joined(samples),
        sample_types(fields).map(lambda kind: "sample" if kind in ("", UNPLACED) else kind).cells().to_pylist(),
        _joined([period, *periods, *run]),
        (np.where(nondetect, 0, found.value) * _scales(fields)).tolist(),
        np.where(levels > 0, levels, np.nan).tolist(),
        fields.rows.tolist(),
    )
    stated = {row for block in table.plan.blocks for row in block.rows}
    return [each for each in map(_Result._make, zip(*columns, strict=True)) if each.row not in stated]


def _scales(fields: FieldColumns) -> np.ndarray:
    """What each result is multiplied by, so that mg/L and ug/L compare."""
    units = fields.parsed("result").units.otherwise(fields["units"]).otherwise(fields.header_units.get("result", ""))
    return units.each(lambda text: factor(text, "ppb") or 1.0, float)


def _pieces(table: PlannedTable, results: list[_Result]) -> list[_Piece]:
    """Split a table into rows of replicates, or else at its gaps and wherever its samples start over."""
    by_row, untyped = table.plan.row_of_replicates, table.plan.column("sample_type") is None
    names = Counter(study for study, sample in {each[:2] for each in results} if sample)
    found: dict[tuple[int, ...], list[_Result]] = defaultdict(list)
    seen, run, last = Counter[tuple[object, ...]](), 0, 0
    for each in results:
        run, last = each.row if each.row > last + 1 else run, each.row
        start = each.row if by_row else run
        starts_over = untyped and each.kind == "spike" and each.sample and names[each.study] > 2
        seen[start, *each[:4]] += bool(starts_over)
        found[run, start, max(seen[start, *each[:4]], 1), untyped and each.level > 0].append(each)
    if by_row or not untyped:
        return [_Piece(table, own, run) for (run, *_), own in found.items()]
    return [_Piece(table, part, part[0].row) for own in found.values() for part in _either_side_of_a_step(own)]


def _spikes(results: Iterable[_Result]) -> list[list[_Result]]:
    """The spikes that have a value, in a list for each study."""
    found = defaultdict(list)
    for each in results:
        if each.kind == "spike" and each.value == each.value:
            found[each.study].append(each)
    return list(found.values())


def _either_side_of_a_step(results: list[_Result]) -> list[list[_Result]]:
    """Blanks may follow the spikes, or come before them, with no gap and no heading."""
    studies, later = _spikes(results), {}
    for own in studies:
        if step := step_in(np.array([each.value for each in own])):
            later[own[0].study] = own[step].row
    if len(later) <= len(studies) / 2:
        return [results]
    after = [each.kind == "spike" and each.row >= later.get(each.study, np.inf) for each in results]
    return [[each for each, late in zip(results, after, strict=True) if late == side] for side in (False, True)]


def _spikes_first(pieces: list[_Piece]) -> list[_Piece]:
    """Put first the pieces most like spikes, since of two that clash the first is kept.

    Those with spiking levels lead. Those that scatter like blanks, or are as large as areas, come last.
    """
    runs: dict[tuple[str, int], list[_Result]] = defaultdict(list)
    for piece in pieces:
        runs[piece.table.plan.name, piece.run] += piece.results
    sizes, scattered = {}, set()
    for run, results in runs.items():
        if series := [[each.value for each in own] for own in _spikes(results) if own[2:]]:
            sizes[run] = median(map(median, series))
            scattered |= (
                {run} if sum(np.std(own) >= _SCATTER * np.mean(own) for own in series) > len(series) / 2 else set()
            )
    steady = [size for run, size in sizes.items() if run not in scattered] or [np.nan]
    odd = {run for run in scattered if sizes[run] < max(steady) / _UNLIKE}
    odd |= {run for run, size in sizes.items() if size > max(_ANOTHER_QUANTITY * min(steady), _LEAST_AREA)}
    return sorted(
        pieces,
        key=lambda each: (not any(own.level > 0 for own in each.results), (each.table.plan.name, each.run) in odd),
    )


def _judge(pieces: list[_Piece]) -> None:
    everywhere, pools, turns = _Pool(), defaultdict[str, _Pool](_Pool), Counter[tuple[str, str]]()
    for piece in _spikes_first(pieces):
        table, plan = piece.table, piece.table.plan
        alone = table.reading.skip is False  # the lab has said to read this table
        pool = pools[f"table {plan.name}" if alone else table.grid.origin.file]
        times = _UNLIKE if plan.column("sample_type") is None else _ANOTHER_QUANTITY
        piece.earlier = (
            pool.repeated_by(piece) or pool.unlike(piece, times) or ("" if alone else everywhere.unlike(piece, times))
        )
        if piece.earlier:
            studies = {(plan.name, each.study) for each in piece.results}
            turns.update(studies)
            piece.turn = 1 + max(turns[study] for study in studies)
        else:
            pool.add(piece)
            everywhere.add(piece)


def _evidence(table: PlannedTable, pieces: list[_Piece]) -> Evidence:
    rows = sorted({each.row for piece in pieces for each in piece.results})
    numbered = sorted({each.row for piece in pieces for each in piece.results if each.value > 0}) or rows
    cells = [cell for cell in table.grid.lines(numbered[0], numbered[0])[0] if cell]
    return Evidence(tuple(cells[:6]), len(rows), pieces[0].earlier, row_list(rows))


def _record(table: PlannedTable, pieces: list[_Piece]) -> None:
    plan, clashing = table.plan, [piece for piece in pieces if piece.earlier]
    borrowed = sum(len(piece.results) for piece in clashing if piece.earlier != plan.name)
    if (
        borrowed > _MOSTLY * sum(len(piece.results) for piece in pieces)
        and not plan.blocks
        and not table.reading.blocks
    ):
        copy = all(piece.copy for piece in pieces)
        plan.use = (
            Choice("copy", "content")
            if copy
            else Choice("repeat", "content", ("read",), _evidence(table, clashing), "left_out")
        )
        return
    for turn in sorted({piece.turn for piece in clashing}):
        own, name = [piece for piece in clashing if piece.turn == turn], f"block {turn}"
        evidence, rows = _evidence(table, own), tuple(sorted({each.row for piece in own for each in piece.results}))
        likely = ("blank",) if _look_like_blanks(own, pieces) else ()
        choice = Choice(UNPLACED, "content", likely, evidence, "left_out")
        if name in table.reading.blocks:
            choice = Choice(table.reading.blocks[name], "user")
        plan.blocks += (Block(name, rows, choice),)


def _look_like_blanks(own: list[_Piece], pieces: list[_Piece]) -> bool:
    values = [
        [each.value for piece in group for each in piece.results if each.value == each.value]
        for group in (own, [piece for piece in pieces if not piece.earlier])
    ]
    untyped = own[0].table.plan.column("sample_type") is None
    return untyped and all(values) and median(values[0]) < median(values[1]) / _UNLIKE_WITH_NO_LEVEL


def find_repeats(tables: Sequence[tuple[PlannedTable, FieldColumns]]) -> None:
    """Compare all of a run's tables of results, and record in their plans what is left out."""
    pieces, room = [], _MOST_IN_A_RUN
    for table, fields in tables:
        gapless = len(fields.sheet) == table.plan.region.value.bottom - table.plan.region.value.top + 1
        plain = gapless and len(tables) == 1 and table.plan.column("sample_type") is not None and not table.plan.results
        if not (plain or table.plan.decoder or table.stacked) and len(fields) <= min(_MOST_RESULTS, room):
            room -= len(fields)
            if "results" not in table.worked_out:
                table.worked_out["results"] = _results(table, fields)
            pieces.append((table, _pieces(table, table.worked_out["results"])))
    _judge([piece for _, own in pieces for piece in own])
    for table, own in pieces:
        _record(table, own)
