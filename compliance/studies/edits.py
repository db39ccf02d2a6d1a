"""Limits rows that only edit an LOQ, a recovery limit or the like. Such a row verifies nothing."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.intake.tables import STUDY_KEYS
from compliance.limits import grouped
from compliance.studies.fresh_studies import study_was_run
from compliance.studies.levels import same_level

if TYPE_CHECKING:
    from compliance.studies.studies import Studies

_CONVERTED = ("loq", "low_cal")
_NO_OTHER_LIMIT = {
    *STUDY_KEYS, "instrument", "units", "file", "row", "mdl", "mdl_s", "spike_level",
    "effective_from", "last_verified", "verified_on", "calculated_on",
}  # fmt: skip


def find_edits(studies: "Studies") -> Flags:
    """For each history entry, and False for entry -1."""
    edits = np.zeros(len(studies.history.study) + 1, bool)
    if studies.procedure.revised_history and len(waiting := _changing_other_limits(studies)):
        edits[waiting] = True
        # Each turn settles every study's earliest, on which its later ones depend.
        turns = grouped.position(studies.history.study[waiting])
        for turn in range(turns.max() + 1):
            entries = waiting[turns == turn]
            edits[entries] = ~_verifies(studies, entries, _verified_before(studies, entries, edits))
    return edits


def _changing_other_limits(studies: "Studies") -> Ints:
    """The entries that repeat the MDL and the spiking level of the one before, and differ from it in something else."""
    history, levels = studies.history, studies.declared_levels
    later = np.flatnonzero(grouped.position(history.study) > 0)
    later = later[equal(studies.limit("mdl", later), studies.limit("mdl", later - 1))]
    same = same_level(levels[later], levels[later - 1], studies.procedure.level_tolerance)
    later = later[same | np.isnan(levels[later - 1])]
    if history.table is None or not len(later):
        return later
    differs = np.zeros(len(later), bool)
    for name in history.table.columns.difference(list(_NO_OTHER_LIMIT)):
        if name in _CONVERTED:
            now, before = studies.limit(name, later), studies.limit(name, later - 1)
            alike = equal(now, before)
        else:
            now, before = (history.table[name].iloc[history.row[entry]].to_numpy() for entry in (later, later - 1))
            alike = now == before
        differs |= ~(alike | (pd.isna(now) & pd.isna(before)))
    return later[differs]


def _verified_before(studies: "Studies", entries: Ints, edits: Flags) -> Floats:
    """For one entry of each of some studies: the last day on which the entries before it were set or verified."""
    history, dates = studies.history, studies.history.verifications
    own = np.full(studies.size, -1)
    own[history.study[entries]] = entries
    setting = np.flatnonzero(~edits[:-1] & np.isfinite(history.start))
    entry, day = np.append(dates.entry, setting), np.append(dates.day, history.start[setting])
    study = history.study[entry]
    earlier = (entry < own[study]) & (day < history.start[own[study]])
    return grouped.highest(study[earlier], day[earlier], studies.size)[history.study[entries]]


def _verifies(studies: "Studies", entries: Ints, before: Floats) -> Flags:
    """The lab's dates, a method change or a new study show that the entry is more than an edit."""
    history, dates, size = studies.history, studies.history.verifications, len(studies.history.study)
    study, start, after = history.study[entries], history.start[entries], dates.day > history.start[dates.entry]
    stated = np.fmax(grouped.highest(dates.entry[~after], dates.day[~after], size), history.calculated_on)[entries]
    # A date that was copied from the row above is nothing new.
    has_own_date = ~np.isnan(stated) & ~(stated <= before)
    # An edit stays one when it is verified later, unless no other date fills the time until then.
    after &= dates.day <= studies.as_of
    next_verified = grouped.lowest(dates.entry[after], dates.day[after], size)[entries]
    fills_a_gap = next_verified > days.add_months(before, studies.procedure.verification_months)
    changed = studies.events.latest("method_changed", study, start)
    follows_a_change = changed > history.start[entries - 1]
    # An undated row that was verified after the change already follows it.
    follows_a_change &= ~(np.isinf(history.start[entries - 1]) & (before > changed))
    return has_own_date | fills_a_gap | follows_a_change | study_was_run(studies, study, before, start)
