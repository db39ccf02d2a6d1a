"""A study's current spiking level, and the spikes that are at it."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Floats, equal
from compliance.limits import grouped
from compliance.studies.rows import StudyRows


@dataclass(frozen=True)
class SpikeSeries:
    """The kept spikes that serve the detection limit, or the LOQ."""

    kept: Flags  # for each row
    at_level: Flags  # kept, and at the current level
    other_level: Flags  # kept, and known to be at another
    level: Floats  # for each study
    first_day: Floats  # when that level was first used; inf if it never was

    @property
    def unplaced(self) -> Flags:
        """Kept, but whether at the current level cannot be told."""
        return self.kept & ~self.at_level & ~self.other_level


def spike_series(
    rows: StudyRows,
    kept: Flags,
    levels: Floats,
    stated: Floats,
    unspiked: Flags,
    settled_at: float,
    changed_on: Floats | None = None,
) -> SpikeSeries:
    """For each study, `stated` is the limits table's level, `changed_on` the day on which the table last changed it,
    and `unspiked` marks native replicates.
    """
    size = len(stated)
    labelled = kept & ~np.isnan(levels) & ~unspiked[rows.study]
    level = np.where(np.isnan(stated), _latest_level(rows, labelled, levels, size, settled_at), stated)
    level[unspiked] = np.nan
    other = np.zeros(len(rows), bool)
    other[labelled] = ~equal(levels[labelled], level[rows.study[labelled]])
    # A spike with no level of its own is at the current one, unless the study has several.
    doubtful = (grouped.count(rows.study[other], size) > 0)[rows.study]
    if changed_on is not None:
        # Up to a change, spikes at the old level run alongside the study at the new one.
        doubtful |= (~np.isnan(changed_on) & ~unspiked)[rows.study] & ~(rows.day > changed_on[rows.study])
    at_level = kept & ~other & (labelled | ~doubtful)
    first_day = grouped.lowest(rows.study[at_level], rows.day[at_level], size)
    first_day[grouped.count(rows.study[at_level], size) == 0] = np.inf
    return SpikeSeries(kept, at_level, other, level, first_day)


def _latest_level(rows: StudyRows, labelled: Flags, levels: Floats, size: int, settled_at: float) -> Floats:
    """The most recently used level that has enough spikes, else the most recent spike's."""
    places = np.flatnonzero(labelled)
    places = places[np.lexsort((levels[places], rows.study[places]))]
    study, level = rows.study[places], levels[places]
    new_level = np.ones(len(places), bool)
    new_level[1:] = (study[1:] != study[:-1]) | ~equal(level[1:], level[:-1])
    group = np.cumsum(new_level) - 1
    settled = np.bincount(group)[group] >= settled_at
    # Rows are in order of time, so the greatest place is the latest. A dated spike outranks an undated one.
    rank = (settled * 2 + ~np.isnan(rows.day[places])) * len(rows) + places
    best = grouped.highest(study, rank.astype(float), size)
    found = np.full(size, np.nan)
    found[~np.isnan(best)] = levels[best[~np.isnan(best)].astype(np.int64) % max(len(rows), 1)]
    return found


def looks_like_two_levels(results: Floats, ratio: float, separation: float) -> bool:
    """The results fall into two well-parted groups, of at least two each."""
    logs = np.log(np.sort(results[results > 0]))
    if len(logs) < 4:
        return False
    cut = int(np.argmax(np.diff(logs)[1:-1])) + 2
    low, high = logs[:cut], logs[cut:]
    scatter = min(low.std(ddof=1), high.std(ddof=1)) if min(len(low), len(high)) > 2 else max(low.std(), high.std())
    return bool(high.mean() - low.mean() >= np.log(ratio) and high[0] - low[-1] >= separation * scatter)
