"""What calls for a new MDL study, and whether the spikes show one."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped
from compliance.studies.history import study_days
from compliance.studies.rows import spanned

if TYPE_CHECKING:
    from compliance.studies.studies import Studies


class DatedSpikes:
    """The dated spikes of any age that can count, to be looked up by study and day."""

    def __init__(self, studies: "Studies") -> None:
        rows = studies.rows
        self.studies = studies
        self.rows = np.flatnonzero(studies.usable_qc & rows.is_spike & ~np.isnan(rows.day))
        self._keys = study_days(rows.study[self.rows], rows.day[self.rows])

    def within(self, study: Ints, first: Floats | float, last: Floats | float) -> tuple[Ints, Ints]:
        """Pairs, in order: a place among the studies, and a spike of those days, both included."""
        begin = np.searchsorted(self._keys, study_days(study, first), "left")
        end = np.maximum(np.searchsorted(self._keys, study_days(study, last), "right"), begin)
        owner, places = spanned(begin, end)
        return owner, self.rows[places]

    def completed_on(self, study: Ints, first: Floats, last: Floats | float = np.inf) -> Floats:
        """The day by which the spikes of those days made a study's worth, or NaN."""
        studies, rows, procedure = self.studies, self.studies.rows, self.studies.procedure
        owner, spikes = self.within(study, np.where(np.isnan(first), np.inf, first), last)
        owner, spikes = owner[studies.numeric[spikes]], spikes[studies.numeric[spikes]]
        # Spikes of different days are of different batches, even where none is named.
        batch = np.where(rows.prep_batch[spikes] >= 0, rows.prep_batch[spikes], -np.abs(rows.day[spikes]) - 1)
        needed = (
            (studies.preparation[spikes], procedure.new_study_spikes),
            (batch, procedure.new_study_batches),
            (rows.day[spikes], procedure.new_study_dates),
        )
        reached = [_day_of_nth(owner, values, rows.day[spikes], nth, len(study)) for values, nth in needed]
        return np.max(reached, axis=0)


def _day_of_nth(owner: Ints, values: np.ndarray, day: Floats, nth: float, size: int) -> Floats:
    """For each owner, the day on which its nth different value first came."""
    firsts = np.sort(np.unique(np.column_stack((owner, values)), axis=0, return_index=True)[1])
    firsts = firsts[grouped.position(owner[firsts]) == np.ceil(nth) - 1]
    return grouped.lowest(owner[firsts], day[firsts], size)


class Causes(NamedTuple):
    """The latest of each thing that calls for a new study. NaN where there was none."""

    failed_spike: Floats
    added_instrument: Floats
    sensitivity: Floats


def causes(studies: "Studies", study: Ints, since: Floats, until: Floats) -> Causes:
    """Between two days, both included. An unknown first day sets no bound."""
    events, since = studies.events, np.nan_to_num(since, nan=-np.inf)
    owner, spikes = studies.once(DatedSpikes).within(study, since, until)
    failed = studies.lost[spikes] | studies.once(_corrected)[spikes]
    added, changed = (events.latest(kind, study, until) for kind in ("instrument_added", "sensitivity_changed"))
    return Causes(
        grouped.highest(owner[failed], studies.rows.day[spikes[failed]], len(study)),
        np.where(added >= since, added, np.nan),
        np.where(changed >= since, changed, np.nan),
    )


def _corrected(studies: "Studies") -> Flags:
    """The lab's own record shows a spike that failed for its recovery."""
    return np.any(
        [studies.events.corrected_by(action) for action in ("repeat", "review_limits", "raise_level")], axis=0
    )


def is_compact(studies: "Studies", study: Ints, first: Floats, last: Floats) -> Flags:
    """A study's worth was run soon after the first day, or shortly before the last. A year of routine spikes is not."""
    spikes, length = studies.once(DatedSpikes), studies.procedure.fresh_study_days
    early = spikes.completed_on(study, first, np.fmin(first + length, last))
    late = spikes.completed_on(study, np.maximum(first, last - length), last)
    return ~np.isnan(early) | ~np.isnan(late)


def study_was_run(studies: "Studies", study: Ints, since: Floats, until: Floats) -> Flags:
    """Between two days, a new study followed its cause, or ended them with far more spikes than routine work gives."""
    spikes, procedure = studies.once(DatedSpikes), studies.procedure
    failed, added, changed = causes(studies, study, since, until)
    ran = is_compact(studies, study, failed, until) | is_compact(studies, study, added, until)
    ran |= ~np.isnan(spikes.completed_on(study, changed, until))

    lately = np.fmax(since + 1, until - procedure.fresh_study_days)
    owner, rows = spikes.within(study, lately, until)
    routine = procedure.routine_spikes * grouped.distinct(owner, studies.rows.instrument[rows] + 1, len(study))
    beyond_routine = grouped.count(owner, len(study)) >= 2 * routine
    return ran | (beyond_routine & ~np.isnan(spikes.completed_on(study, lately, until)))
