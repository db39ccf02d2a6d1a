"""The days on which each study's limits were set or confirmed."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.limits import grouped
from compliance.studies.history import study_days
from compliance.studies.levels import same_level
from compliance.studies.quarters import first_routine_quarter_end
from compliance.studies.studies import Studies


@dataclass(frozen=True)
class Episodes:
    """Every initial study and verification up to the day of the report, in order of study and date."""

    study: Ints
    day: Floats
    entry: Ints  # the limits that it set or confirmed
    entry_before: Ints  # those with the MDL in force until then; its own, if the table has no earlier one
    initial: Flags  # an initial study, not a verification
    new_row: Flags  # its limits took effect that day
    calculated_on: Floats  # NaN where the lab does not say
    previous: Floats  # the day of the study's episode before it, or NaN
    latest: Flags

    def __len__(self) -> int:
        return len(self.study)

    def taken(self, places: Ints) -> Self:
        return type(self)(*(getattr(self, field.name)[places] for field in fields(self)))


def all_episodes(studies: Studies) -> Episodes:
    history, has_mdl = studies.history, ~np.isnan(studies.history.numbers("mdl"))
    rows = np.flatnonzero((has_mdl & ~studies.edits)[:-1] & (history.start <= studies.as_of))
    before = _earlier(history.study[rows], rows, rows)
    verified_study, verified = _verification_days(studies)
    confirmed = history.on(verified_study, verified)
    # A row comes first, so that a verification dated on the day it took effect is that same episode.
    entry = np.append(rows, confirmed)
    study, day = np.append(history.study[rows], verified_study), np.append(history.start[rows], verified)
    real = np.flatnonzero(np.isfinite(day) & has_mdl[entry])
    chosen = real[np.unique(study_days(study[real], day[real]), return_index=True)[1]]
    study, day, entry = study[chosen], day[chosen], entry[chosen]
    previous = _earlier(study, day, np.nan)
    calculated = history.calculated_on[entry]
    # A row's `calculated_on` belongs to the first of its episodes that can have used those data.
    is_its = (calculated <= day) & ~(_earlier(entry, day, np.nan) >= calculated)
    return Episodes(
        study=study,
        day=day,
        entry=entry,
        entry_before=np.append(before, confirmed)[chosen],
        initial=np.append(_starts_afresh(studies, rows), np.zeros(len(verified), bool))[chosen],
        new_row=chosen < len(rows),
        calculated_on=np.where(is_its, calculated, np.nan),
        previous=previous,
        latest=np.diff(study, append=studies.size) != 0,
    )


def judged_episodes(studies: Studies) -> Episodes:
    episodes = studies.once(all_episodes)
    # One instrument's rows cannot show whether an MDL that it shared with others was earned.
    shared = studies.names.of_one_instrument[episodes.study] & (
        studies.history.texts("instrument")[episodes.entry] == ""
    )
    return episodes.taken(np.flatnonzero((episodes.day >= studies.keeping.window_start[episodes.study]) & ~shared))


def _earlier(groups: Ints, values: np.ndarray, otherwise: np.ndarray | float) -> np.ndarray:
    """Each value's neighbour before it in its group."""
    return np.where(grouped.position(groups) > 0, np.roll(values, 1), otherwise)


def _verification_days(studies: Studies) -> tuple[Ints, Floats]:
    history, dates = studies.history, studies.history.verifications
    # Once a general row has given way, its later dates are those of other studies.
    wanted = (dates.day <= studies.as_of) & (dates.day < history.end[dates.entry])
    # A `last_verified` from before its row is the day of that row's calculation, not an episode of its own.
    is_last = dates.day == history.numbers("last_verified")[dates.entry]
    wanted &= ~(is_last & (dates.day < history.start[dates.entry]))
    return history.study[dates.entry[wanted]], dates.day[wanted]


def _starts_afresh(studies: Studies, rows: Ints) -> Flags:
    """Of the entries that have an MDL: those that rest on an initial study."""
    history = studies.history
    study, start = history.study[rows], history.start[rows]
    first = grouped.position(study) == 0
    changed = studies.events.method_changed[study]
    after_change = (start >= changed) & (_earlier(study, start, np.inf) < changed)
    after_change &= start <= studies.ongoing_since[study]
    level = studies.declared_levels[rows]
    old_level = _earlier(study, level, np.nan)
    new_level = ~np.isnan(old_level) & ~same_level(level, old_level, studies.procedure.level_tolerance)
    only_the_latest = first_routine_quarter_end(studies)[study] < start
    # An instrument's first MDL of its own is an initial study too, unless it was already in routine use.
    own = history.texts("instrument")[rows] != ""
    first |= own & ~_earlier(study, own, True)
    return (first & ~only_the_latest) | after_change | new_level


def mdl_changed_on(studies: Studies, episodes: Episodes) -> Floats:
    """When each episode's limits gave way to a row with another MDL. That day may still be ahead."""
    return next_mdl(studies, episodes.entry)[0]


def next_mdl(studies: Studies, entries: Ints) -> tuple[Floats, Floats]:
    """The date and MDL of the row that follows each entry, passing over mere edits, if its MDL is another."""
    last_edit = np.searchsorted(studies.set_by[:-1], studies.set_by[entries], "right") - 1
    end = np.append(studies.history.end, np.inf)[last_edit]
    later, own = studies.limit("mdl", last_edit + 1), studies.limit("mdl", entries)
    differs = np.isfinite(end) & ~np.isnan(later) & ~equal(later, own)
    return np.where(differs, end, np.nan), np.where(differs, later, np.nan)


def period_start(studies: Studies, study: Ints, last: Floats) -> Floats:
    """The first day whose rows count in a calculation that ends on `last`."""
    return np.fmax(days.add_months(last, -studies.procedure.window_months), studies.events.method_changed[study])
