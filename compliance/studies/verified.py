"""When each study's limits were last verified, as far as the limits table shows on the day of the report."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped
from compliance.studies.history import LimitsHistory


@dataclass(frozen=True)
class Verified:
    """For each study."""

    last: Floats  # the latest verification of the limits in force, else the day on which they took effect
    stated: Floats  # 1 or 0. NaN where a date after the day of the report hides the one before it
    listed_from: Floats  # the earliest date in `verified_on`. From then on, the table has them all


def verified(history: LimitsHistory, in_force: Ints, set_by: Ints, as_of: float) -> Verified:
    """`set_by` gives, for each entry, itself or the earlier one that it only edits. The two share their dates."""
    dates, source = history.verifications, set_by[in_force]
    listed = dates.listed & (dates.day <= as_of)
    listed_from = grouped.lowest(history.study[dates.entry[listed]], dates.day[listed], len(in_force))

    # A listed date from before the row took effect verified an earlier row.
    entry = set_by[dates.entry]
    past = (dates.day <= as_of) & ~(dates.listed & (dates.day < history.start[entry]))
    latest = grouped.highest(entry[past], dates.day[past], len(set_by))[source]
    has_later = history.last_stated[in_force] > as_of
    last = np.where(has_later | np.isnan(latest), np.fmax(latest, history.numbers("effective_from")[source]), latest)

    hidden = has_later & np.isnan(listed_from) & (history.texts("verified_on")[in_force] == "")
    # An edit counts as stated, so that its own date never stands in for a verification.
    stated = np.where(np.isnan(latest), np.where(hidden, np.nan, source != in_force), 1)
    return Verified(last, stated, listed_from)


def undated_and_verified_since(history: LimitsHistory, day: Floats, as_of: float) -> Flags:
    """For each study and day: an MDL with no date was verified after it."""
    dates = history.verifications
    study = history.study[dates.entry]
    undated = np.isinf(history.start[dates.entry]) & ~np.isnan(history.numbers("mdl")[dates.entry])
    in_force = (dates.day <= as_of) & (dates.day < history.end[dates.entry])
    return grouped.count(study[undated & in_force & (dates.day > day[study])], len(day)) > 0
