"""Each new instrument as it stood when it was validated, so that neither later drift nor later spikes decide it."""

from dataclasses import replace

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.check.added_instrument import item_of_rows, sequel_facts, validation_facts
from compliance.facts.check.detection import detection
from compliance.facts.check.instrument import dormant
from compliance.facts.sheet import FactColumn, Facts, FactValue
from compliance.limits import grouped, mdl
from compliance.studies.additions import Additions, additions, looks_new_from
from compliance.studies.episodes import period_start
from compliance.studies.levels import same_level
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import routine_work
from compliance.studies.studies import Studies
from compliance.studies.todays_limits import before_limits, history_known_from
from compliance.studies.virtual import Periods, VirtualStudies


def new_instrument_facts(studies: Studies, procedure: Procedure) -> tuple[Ints, Facts]:
    added = additions(studies, inferring=True)
    study, today = added.study, studies.until[added.study]
    since = period_start(studies, study, added.day)
    so_far = VirtualStudies(studies, Periods(study, studies.in_force[study], since, today, np.ones(len(study), bool)))
    validated, complete = _validated_on(so_far, added, procedure, studies.once(before_limits)[so_far.real_rows])
    # One that came during an initial study answers to that study's MDL, not to one from before a method change.
    joined = np.fmax(added.day, studies.ongoing_since[study])
    last = np.fmin(np.maximum(joined, complete), today)
    periods = Periods(study, studies.history.on(study, last), period_start(studies, study, last), last, last == today)
    then = VirtualStudies(studies, periods)
    return study, {
        **sequel_facts(studies, added, procedure),
        **validation_facts(then, replace(added, study=np.arange(len(study)), day=joined), procedure),
        **_others_facts(then, added, procedure),
        **_order_facts(studies, so_far, added, validated),
        "pool_cut_short": studies.export_begins[study] > np.fmax(periods.first, studies.ongoing_since[study]),
        "addition_reached": ~(studies.export_begins[study] > added.day),
        "addition_reached_by_rows": studies.first_row[study] <= added.day,
        "joined_limits_unknown": (added.day < studies.once(history_known_from)[study])
        & ~(added.day >= studies.last_verified[study]),
        "inferred": added.inferred,
        "validated_on": validated,
    }


def _others_facts(then: Studies, added: Additions, procedure: Procedure) -> dict[str, FactValue]:
    """What stands in for the existing MDL from spikes, where the limits table gives only the MDL."""
    rows = then.rows
    theirs = then.dl_spikes.at_level & then.numeric & (rows.instrument != added.instrument[rows.study])
    spikes = mdl.from_spikes(rows.study[theirs], then.value[theirs], then.size, procedure.confidence)
    return {
        "others_mdl_s": np.where(spikes.spread.n >= procedure.new_study_spikes, spikes.mdl, np.nan),
        "mdl_b_when_added": detection(then, procedure).blanks.mdl,
    }


def _day_of_nth(studies: Studies, wanted: Flags, nth: float) -> Floats:
    """The day by which each study had so many preparations among the wanted rows, or NaN."""
    rows = np.flatnonzero(wanted)
    rows = np.sort(rows[np.unique(studies.preparation[rows], return_index=True)[1]])
    rows = rows[grouped.position(studies.rows.study[rows]) == np.ceil(nth) - 1]
    return grouped.lowest(studies.rows.study[rows], studies.rows.day[rows], studies.size)


def _validated_on(so_far: Studies, added: Additions, procedure: Procedure, early: Flags) -> tuple[Floats, Floats]:
    """When it had its first spikes and blanks; and when it had them at that day's level, with enough to pool.

    `early` marks the spikes whose day's level the limits table does not show.
    """
    rows, own = so_far.rows, so_far.own_level
    on_it = rows.instrument == added.instrument[rows.study]
    spikes = so_far.dl_spikes.kept & so_far.numeric
    level = so_far.declared_levels[so_far.history.on(rows.study, rows.day)]
    usual = spikes & (np.isnan(level) | ~(own > 0) | same_level(own, level, procedure.level_tolerance))
    blanks = _day_of_nth(so_far, so_far.blanks & on_it, procedure.new_instrument_first_blanks)

    def with_spikes(wanted: Flags, so_many: float) -> Floats:
        return np.where(so_far.basis == "blank_only", blanks, np.maximum(blanks, _day_of_nth(so_far, wanted, so_many)))

    first, pooled = procedure.new_instrument_first_spikes, procedure.new_study_spikes
    validated = with_spikes(on_it & (usual | (spikes & (so_far.dl_spikes.at_level | early))), first)
    complete = np.maximum(with_spikes(on_it & usual, first), with_spikes(usual, pooled))
    # An undated row may be among its first, so then all rows are needed.
    return validated, np.where(so_far.count(on_it & np.isnan(rows.day)) > 0, np.nan, complete)


def _order_facts(studies: Studies, so_far: Studies, added: Additions, validated: Floats) -> dict[str, FactValue]:
    rows, study, size = studies.rows, added.study, len(added.study)
    item = item_of_rows(studies, added)
    own = np.flatnonzero((item >= 0) & studies.keeping.usable)
    item, day = item[own], rows.day[own]
    # Work before the event counts too, unless the instrument was there when the export began.
    looks_new = grouped.lowest(item, day, size) >= looks_new_from(studies)[study]
    work = studies.once(routine_work)[own] & studies.kept[own] & (looks_new[item] | ~(day < added.day[item]))
    first_sample = grouped.lowest(item[work], day[work], size)
    waited = np.fmax(np.fmin(validated, studies.as_of) - first_sample, 0)

    on_it = so_far.rows.instrument == added.instrument[so_far.rows.study]
    may_be_sooner = {
        "analysis_date": so_far.count(on_it & np.isnan(so_far.rows.day)) > 0,
        "instrument": so_far.count((so_far.rows.instrument < 0) & ~(so_far.rows.day < added.day[so_far.rows.study]))
        > 0,
        "earlier-rows": studies.export_begins[study] > added.day,
    }
    doubt = np.select(list(may_be_sooner.values()), list(range(len(may_be_sooner))), -1)
    undated_work = grouped.count(item[work & np.isnan(day)], size) > 0
    return {
        "first_sample_on": first_sample,
        "days_unvalidated": FactColumn(
            np.where(doubt < 0, waited, 0),
            np.where(undated_work, np.inf, waited),
            lacks=FactColumn.text(doubt, list(may_be_sooner)),
        ),
        "dormant": dormant(studies, study, grouped.highest(item, np.nan_to_num(day, nan=np.inf), size)),
    }
