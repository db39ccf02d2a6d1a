"""A study's current spiking level, and the spikes that are at it."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, above, at_least
from compliance.base.wording import significant
from compliance.limits import grouped
from compliance.studies.rows import StudyRows

_LEVEL_FIGURES = 2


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


def same_level(level: Floats, nominal: Floats, tolerance: float) -> Flags:
    return at_least(level, nominal * (1 - tolerance)) & at_least(nominal * (1 + tolerance), level)


def spike_series(
    rows: StudyRows,
    kept: Flags,
    levels: Floats,
    stated: Floats,
    unspiked: Flags,
    settled_at: float,
    changed_on: Floats | None = None,
    tolerance: float = 0,
) -> SpikeSeries:
    """For each study, `stated` is the limits table's level, `changed_on` the day on which the table last changed it,
    and `unspiked` marks native replicates.
    """
    size = len(stated)
    labelled = kept & ~np.isnan(levels) & ~unspiked[rows.study]
    unstated = labelled & np.isnan(stated)[rows.study]
    level = np.where(np.isnan(stated), _latest_level(rows, unstated, levels, size, settled_at, tolerance), stated)
    level[unspiked] = np.nan
    other = np.zeros(len(rows), bool)
    other[labelled] = ~same_level(levels[labelled], level[rows.study[labelled]], tolerance)
    medians = _rounded_medians(rows.study[unstated & ~other], levels[unstated & ~other], size)
    level = np.where(np.isnan(medians), level, medians)
    # A spike with no level of its own is at the current one, unless the study has several.
    doubtful = (grouped.count(rows.study[other], size) > 0)[rows.study]
    if changed_on is not None:
        # Up to a change, spikes at the old level run alongside the study at the new one.
        doubtful |= (~np.isnan(changed_on) & ~unspiked)[rows.study] & ~(rows.day > changed_on[rows.study])
    at_level = kept & ~other & (labelled | ~doubtful)
    first_day = grouped.lowest(rows.study[at_level], rows.day[at_level], size)
    first_day[grouped.count(rows.study[at_level], size) == 0] = np.inf
    return SpikeSeries(kept, at_level, other, level, first_day)


def _latest_level(
    rows: StudyRows, labelled: Flags, levels: Floats, size: int, settled_at: float, tolerance: float
) -> Floats:
    """The most recently used level that has enough spikes, else the most recent spike's."""
    left = np.flatnonzero(labelled)
    # Rows are in order of time, so the greatest place is the latest. A dated spike outranks an undated one.
    left = left[np.lexsort((-left, np.isnan(rows.day[left]), rows.study[left]))]
    found = np.full(size, np.nan)
    # Each turn takes, in every study still open, the spikes at the level of the latest one left.
    while len(left):
        study, latest = rows.study[left], np.full(size, np.nan)
        newest = grouped.position(study) == 0
        latest[study[newest]] = levels[left[newest]]
        alike = same_level(levels[left], latest[study], tolerance) | newest
        settled = grouped.count(study[alike], size) >= settled_at
        found = np.where(settled | np.isnan(found), latest, found)
        left = left[~alike & ~settled[study] & (grouped.count(study[~alike], size) >= settled_at)[study]]
    return found


def _rounded_medians(study: Ints, levels: Floats, size: int) -> Floats:
    """The median level, rounded, of each study whose levels differ. NaN for the others."""
    differ = above(grouped.highest(study, levels, size), grouped.lowest(study, levels, size))
    middle = np.where(differ, (grouped.count(study, size) + 1) / 2, np.nan)
    lower, upper = (grouped.ranked(study, levels, rank, size) for rank in (np.floor(middle), np.ceil(middle)))
    medians = (lower + upper) / 2
    medians[differ] = [float(significant(median, _LEVEL_FIGURES)) for median in medians[differ].tolist()]
    return medians


def looks_like_two_levels(results: Floats, ratio: float, separation: float) -> bool:
    """The results fall into two well-parted groups, of at least two each."""
    logs = np.log(np.sort(results[results > 0]))
    if len(logs) < 4:
        return False
    cut = int(np.argmax(np.diff(logs)[1:-1])) + 2
    low, high = logs[:cut], logs[cut:]
    scatter = min(low.std(ddof=1), high.std(ddof=1)) if min(len(low), len(high)) > 2 else max(low.std(), high.std())
    return bool(high.mean() - low.mean() >= np.log(ratio) and high[0] - low[-1] >= separation * scatter)
