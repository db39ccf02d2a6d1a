"""The limits that were used and the rows that were not assigned, grouped for a reader."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import date_of
from compliance.base.wording import counted, listed, plain, unit_sign
from compliance.facts.qualify.limits import CONCENTRATIONS, RowLimits
from compliance.facts.qualify.qc.joins import one_of_each
from compliance.intake.values.column import TextColumn
from compliance.limits import grouped
from compliance.studies.rows import combined

_ROWS_NAMED = 3
_SAMPLES_NAMED = 6
_MOST_REASONS = 100


@dataclass(frozen=True)
class Leftover:
    reason: str
    count: int
    analytes: list[str]
    where: str  # "batch.csv, rows 4, 9, 11 and 6 more"


@dataclass(frozen=True)
class Gap:
    what: str
    count: int
    where: str


def row_list(rows: pd.DataFrame, places: Ints) -> str:
    """Names the first file's first few rows, and counts the rest."""
    first = rows.iloc[places[: _ROWS_NAMED + 1 if len(places) == _ROWS_NAMED + 1 else _ROWS_NAMED]]
    first = first[first["file"] == first["file"].iloc[0]]
    numbers = [str(row) for row in first["row"].unique()]
    more = [f"{len(places) - len(first):,} more"] if len(places) > len(first) else []
    return f"{first['file'].iloc[0]}, {'rows' if len(numbers) > 1 else 'row'} {listed(numbers + more)}"


def sample_list(rows: pd.DataFrame, places: Ints) -> str:
    """'3 samples: W1, W2 and W3', or the rows if any has no name."""
    ids = rows["sample_id"].cat
    codes = pd.unique(ids.codes.to_numpy()[places])
    if (ids.categories[codes] == "").any():
        return row_list(rows, places)
    more = [f"{len(codes) - _SAMPLES_NAMED:,} more"] if len(codes) > _SAMPLES_NAMED else []
    return f"{counted(len(codes), 'sample')}: {listed([*ids.categories[codes[:_SAMPLES_NAMED]], *more])}"


def leftovers(rows: pd.DataFrame, reason: TextColumn, wanted: Flags) -> list[Leftover]:
    """The commonest reasons, in that order."""
    places = np.flatnonzero(wanted)
    reasons, where = reason.take(places).compact(), rows[["file", "row"]]
    found = []
    for code in np.argsort(-np.bincount(reasons.codes), kind="stable")[:_MOST_REASONS]:
        own = np.flatnonzero(reasons.codes == code)
        analytes = sorted(rows["analyte"].iloc[places[own]].unique(), key=str.casefold)
        found.append(Leftover(reasons[own[0]], len(own), analytes, row_list(where, places[own])))
    return sorted(found, key=lambda leftover: (-leftover.count, leftover.reason))


def _ranges(group: Ints, values: Floats, size: int) -> list[str]:
    ends = zip(grouped.lowest(group, values, size).tolist(), grouped.highest(group, values, size).tolist(), strict=True)
    return ["" if low != low else " to ".join(dict.fromkeys((plain(low), plain(high)))) for low, high in ends]


def limits_used(limits: RowLimits, assigned: Flags) -> pd.DataFrame:
    """One line for each study, source of limits and unit. Rows' own limits are shown as a range."""
    own = np.logical_or.reduce([limits.has_own(field) for field in CONCENTRATIONS])
    units, code, places = limits.units, limits.text("report_code"), np.flatnonzero(assigned)
    group = combined(*(key[places] for key in (limits.study, limits.entry, own, units.values, code.values)))
    first = places[one_of_each(group)]
    starts = limits.listed("effective_from")[first]
    sources = [
        "the rows" if on_row else f"table, {day.isoformat()}" if (day := date_of(start)) else "table"
        for on_row, start in zip(own[first].tolist(), starts.tolist(), strict=True)
    ]
    names = limits.table[["analyte", "method", "matrix"]].iloc[limits.places[first]].astype("str")
    found = names.reset_index(drop=True).assign(
        units=[unit_sign(text) for text in units.take(first).texts()],
        report_code=code.take(first).texts(),
        **{
            field: _ranges(group, limits.concentration(field, scaled=False)[places], len(first))
            for field in CONCENTRATIONS
        },
        **{
            field: _ranges(group, limits.listed(field)[places], len(first))
            for field in ("nominal_amount", "holding_days")
        },
        source=sources,
        results=np.bincount(group, minlength=len(first)),
        holding_time=limits.history.texts("holding_days_text")[limits.entry[first]],
    )
    return found.iloc[np.lexsort((limits.entry[first], limits.study[first]))].reset_index(drop=True)
