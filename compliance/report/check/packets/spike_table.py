"""Lists spikes in as little room as their names allow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from compliance.assessment.check.model import Study
from compliance.base.compare import above
from compliance.report.check.packets.results import Result
from compliance.report.formats.pdf.aligned import AlignedColumn, AlignedTable, aligned, fitted
from compliance.report.formats.words import DASH, clipped, fixed, short_date

PAGE_WIDTH = 503.5
TYPE = 7.5  # points
_SMALLEST_TYPE = 6.5
_GUTTER = 8


@dataclass(frozen=True)
class SpikeTable:
    title: str
    table: AlignedTable
    outside: bool  # some recoveries are outside the limits in force
    unidentified: bool  # some spikes are


def spike_table(title: str, spikes: Sequence[Result], study: Study, most_rows: int) -> SpikeTable:
    """More than `most_rows` are set in two halves, side by side, if they fit."""
    outside = _outside(spikes, study)
    columns = _columns(spikes, outside)
    half = (PAGE_WIDTH - _GUTTER) / 2
    sizes = (TYPE - step / 10 for step in range(round((TYPE - _SMALLEST_TYPE) * 10) + 1))
    size = next((size for size in sizes if sum(column.width(size) for column in columns) <= half), None)
    if len(spikes) > most_rows and size:
        widths = fitted([column.width(size) for column in columns], half)
        table = aligned(_side_by_side(columns), [*widths, _GUTTER, *widths], round(size, 1))
    else:
        if any(spike.sample_id for spike in spikes):
            columns.insert(0, AlignedColumn("Spike ID", _names(spikes, "sample_id")))
        table = aligned(columns, fitted([column.width(TYPE) for column in columns], PAGE_WIDTH), TYPE)
    return SpikeTable(title, table, bool(outside), any(not spike.id_ok for spike in spikes))


def _outside(spikes: Sequence[Result], study: Study) -> frozenset[int]:
    limits = study.limits
    low = limits.recovery_low if limits and limits.recovery_low is not None else math.nan
    high = limits.recovery_high if limits and limits.recovery_high is not None else math.nan
    recoveries = [spike.recovery if spike.in_loq else math.nan for spike in spikes]
    return frozenset(place for place, beyond in enumerate(above(low, recoveries) | above(recoveries, high)) if beyond)


def _names(spikes: Sequence[Result], field: str) -> list[str]:
    return [clipped(getattr(spike, field), 80) or DASH for spike in spikes]


def _columns(spikes: Sequence[Result], outside: frozenset[int]) -> list[AlignedColumn]:
    titles = {"batch": "Batch"}
    if any(spike.prep_batch != spike.batch for spike in spikes):
        titles = {"prep_batch": "Prep batch", "batch": "Run batch"}
    titles["instrument"] = "Instrument"
    if len({spike.technology for spike in spikes}) > 1:
        titles["technology"] = "Technology"
    recoveries = [("*" if place in outside else "") + fixed(spike.recovery, 1) for place, spike in enumerate(spikes)]
    return [
        AlignedColumn("Prepared", [short_date(spike.prepared) for spike in spikes]),
        AlignedColumn("Analysed", [short_date(spike.analysed) for spike in spikes]),
        *(AlignedColumn(title, _names(spikes, field)) for field, title in titles.items()),
        AlignedColumn("Result", [spike.shown + ("" if spike.id_ok else "‡") for spike in spikes], number=True),
        AlignedColumn("Rec. %", recoveries, number=True, marked=outside),
    ]


def _side_by_side(columns: list[AlignedColumn]) -> list[AlignedColumn]:
    """The first half of the rows, a gutter, and the second half."""
    rows = math.ceil(len(columns[0].cells) / 2)
    second = [
        replace(
            column,
            cells=[*column.cells[rows:], ""][:rows],
            marked=frozenset(n - rows for n in column.marked if n >= rows),
        )
        for column in columns
    ]
    return [
        *(replace(column, cells=column.cells[:rows]) for column in columns),
        AlignedColumn("", [""] * rows),
        *second,
    ]
