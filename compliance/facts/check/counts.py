"""Counts of rows that stay honest when rows lack the field being counted."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import FIRST_DAY
from compliance.facts.sheet import FactColumn, RowSet
from compliance.limits import grouped
from compliance.studies.studies import Studies


def distinct(groups: Ints, values: np.ndarray, size: int) -> FactColumn:
    """How many different batches (codes) or dates (floats) each group has. Each empty one might be another."""
    codes = np.nan_to_num(values - FIRST_DAY, nan=-1).astype(np.int64) if values.dtype.kind == "f" else values
    empty = codes < 0
    named = ~empty if empty.any() else slice(None)  # a slice copies nothing
    known = grouped.distinct(groups[named], codes[named], size)
    return FactColumn(known, known + grouped.count(groups[empty], size))


def preparations(studies: Studies, groups: Ints, wanted: Flags, size: int) -> FactColumn:
    # Rows that share an id, but lack a batch or a date to tell them apart, may be one extract or several.
    places = np.flatnonzero(wanted)
    numbers, batched = studies.preparation[places], studies.rows.prep_batch[places] >= 0
    groups, doubtful = groups[places], studies.possible_rerun[places]
    if batched.all() and not doubtful.any():
        return FactColumn(grouped.distinct(groups, numbers, size))
    fewest = np.maximum(grouped.distinct(groups[~doubtful], numbers[~doubtful], size), grouped.count(groups, size) > 0)
    unbatched = grouped.count(groups[~batched], size)
    most = grouped.distinct(groups[batched], numbers[batched], size) + unbatched
    return FactColumn(fewest, most, lacks=FactColumn.text(np.where(unbatched > 0, 0, 1), ["batch", "prep_date"]))


def design(studies: Studies, groups: Ints, wanted: Flags, size: int) -> dict[str, FactColumn]:
    """How the wanted rows of each group are spread over preparations, batches and dates."""
    rows, places = studies.rows, np.flatnonzero(wanted)
    fields = {
        "prep_batches": rows.prep_batch,
        "batches": rows.batch,
        "prep_dates": rows.prep_day,
        "analysis_dates": rows.day,
    }
    counted = {name: distinct(groups[places], values[places], size) for name, values in fields.items()}
    return {"preparations": preparations(studies, groups, wanted, size), **counted}


def widened(count: FactColumn, extra: dict[str, Floats]) -> FactColumn:
    """A count that `extra` further rows might belong in, were it not for the input that each lacks. NaN: no telling."""
    more = np.sum(list(extra.values()), axis=0)
    own = count.lacks or FactColumn(np.full(len(more), np.nan))
    otherwise = np.nan_to_num(own.values + len(extra), nan=-1)
    lacks = np.select([rows != 0 for rows in extra.values()], list(range(len(extra))), otherwise)
    return FactColumn(
        np.where(np.isnan(more), np.nan, count.values),
        count.upper + more,
        lacks=FactColumn.text(lacks, [*extra, *(own.labels or ())]),
    )


def row_set(studies: Studies, items: Ints, wanted: Flags) -> RowSet:
    """The wanted rows, each under the item that `items` gives it."""
    wanted = wanted & (items >= 0)
    return RowSet(items[wanted], studies.rows.place[wanted])
