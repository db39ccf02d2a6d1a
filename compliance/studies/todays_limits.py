"""A limits table that begins with today's limits, and so does not say what was in force before them."""

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.studies.levels import same_level
from compliance.studies.quarters import first_routine_quarter_end
from compliance.studies.studies import Studies


def lacks_earlier_limits(studies: Studies) -> Flags:
    """For each study: its first MDL has no date, or a whole quarter of routine work precedes it."""
    first = studies.first_mdl_day
    lacks = (first == -np.inf) | (first_routine_quarter_end(studies) < first)
    return lacks & studies.procedure.revised_history


def history_known_from(studies: Studies) -> Floats:
    """For each study, the day from which the table shows every change of its limits. -inf if it always did."""
    first = studies.first_mdl_day
    undated_until = np.append(studies.history.end, np.inf)[studies.history.on(np.arange(studies.size), first)]
    return np.where(studies.once(lacks_earlier_limits), np.where(np.isinf(first), undated_until, first), -np.inf)


def before_limits(studies: Studies) -> Flags:
    """For each row: a spike from before the first at the level of such limits, so that other limits applied to it."""
    rows, early = studies.rows, np.zeros(len(studies.rows), bool)
    if not studies.once(lacks_earlier_limits).any():
        return early
    entry = studies.history.on(np.arange(studies.size), studies.first_mdl_day)
    still_in_force = studies.set_by[studies.in_force] == entry
    unknown = rows.day < studies.once(history_known_from)[rows.study]
    usable = studies.usable_qc & ~(rows.day < studies.events.method_changed[rows.study])
    declared = {"spike": studies.declared_levels[entry], "loq_spike": np.full(studies.size, np.nan)}
    for kind, series in (("spike", studies.dl_spikes), ("loq_spike", studies.loq_spikes)):
        level = np.where(np.isnan(declared[kind]) & still_in_force, series.level, declared[kind])[rows.study]
        spikes = usable & rows.having("sample_type", kind)
        own = studies.own_level[spikes]
        at_level = spikes.copy()
        at_level[spikes] = ~(own > 0) | ~(level[spikes] > 0)
        at_level[spikes] |= same_level(own, level[spikes], studies.procedure.level_tolerance)
        early |= spikes & unknown & ~(rows.day >= studies.first_day(at_level)[rows.study])
    return early
