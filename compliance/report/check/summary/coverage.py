"""The instrument-by-quarter grid."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from compliance.assessment.check.model import Coverage
from compliance.report.formats.causes import lines
from compliance.report.formats.words import clipped
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import WORST_FIRST, worst

_MOST_QUARTERS = 9  # all that 24 months can touch


@dataclass(frozen=True)
class Cell:
    status: Status | Literal["closed"]
    studies: int  # that have this status
    of: int


@dataclass(frozen=True)
class GridRow:
    method: str
    instrument: str
    cells: list[Cell | None]


@dataclass(frozen=True)
class Grid:
    quarters: list[tuple[int, int]]  # year and quarter
    rows: list[GridRow]
    rows_left_out: int
    unmet_left_out: int  # of those rows
    earlier_quarters: bool


def coverage_grid(coverage: Sequence[Coverage], room: float = float("inf")) -> Grid | None:
    """In about `room` lines. Instruments with nothing amiss are the first to be left out."""
    if not coverage:
        return None
    by_instrument: dict[tuple[str, str], dict[int, Cell]] = {}
    for cell in coverage:
        year, _, quarter = cell.quarter.partition("-Q")
        cells = by_instrument.setdefault((cell.method, cell.instrument), {})
        cells[int(year) * 4 + int(quarter) - 1] = _cell(cell)
    judged = [quarter for cells in by_instrument.values() for quarter in cells]
    quarters = range(min(judged), max(judged) + 1)[-_MOST_QUARTERS:]
    severity = {key: min(map(_rank, cells.values())) for key, cells in by_instrument.items()}
    rows = {}
    for key in sorted(by_instrument, key=severity.__getitem__):
        method, instrument = (clipped(name, 60) for name in key)
        if (room := room - lines(method, 24) - lines(instrument, 22)) < 0:
            break
        rows[key] = GridRow(method, instrument, [by_instrument[key].get(quarter) for quarter in quarters])
    left_out = [key for key in by_instrument if key not in rows]
    return Grid(
        quarters=[(quarter // 4, quarter % 4 + 1) for quarter in quarters],
        rows=[rows[key] for key in by_instrument if key in rows],
        rows_left_out=len(left_out),
        unmet_left_out=sum(WORST_FIRST[severity[key]] != "pass" for key in left_out),
        earlier_quarters=min(judged) < quarters[0],
    )


def _cell(coverage: Coverage) -> Cell:
    """A failure that a recorded nonconformance closes shows only where nothing is still open."""
    closed: Counter[Status] = Counter({"fail": coverage.closed})
    still = coverage.studies - closed
    status, total = worst(still), coverage.studies.total()
    if coverage.closed and status in ("pass", "not_applicable"):
        return Cell("closed", coverage.closed, total)
    return Cell(status, still[status], total)


def _rank(cell: Cell) -> int:
    return WORST_FIRST.index("pass" if cell.status == "closed" else cell.status)
