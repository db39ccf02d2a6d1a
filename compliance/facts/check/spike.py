"""Each verification spike, and what followed it if it failed."""

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.facts.catalog import catalog
from compliance.facts.check.referee import Referee
from compliance.facts.sheet import FactColumn, Facts, FactSheet, FactValue, RowSet
from compliance.limits import grouped
from compliance.studies import follow_ups
from compliance.studies.fresh_studies import DatedSpikes
from compliance.studies.levels import SpikeSeries
from compliance.studies.procedure import Procedure
from compliance.studies.rows import combined
from compliance.studies.sample_flags import beyond_routine, carries
from compliance.studies.studies import Studies
from compliance.studies.todays_limits import before_limits, history_known_from, lacks_earlier_limits

_LACKS = ("recovery_limits", "mdl", "spike_level", "instrument", "as-measured")


def qualified(studies: Studies, procedure: Procedure) -> Flags:
    """For each row: its qualifier goes beyond the routine ones."""
    routine = procedure.routine_qualifiers
    return studies.rows.having(
        "qualifier", *(q for q in studies.rows.labels("qualifier") if beyond_routine(q, routine))
    )


def _verifying(studies: Studies) -> Flags:
    """Where the table begins with today's limits, the spikes before them were routine ones too."""
    routine = (studies.once(lacks_earlier_limits) & studies.past_initial_study)[studies.rows.study]
    return studies.verifying | (routine & ~np.isnan(studies.rows.day))


def _own_facts(studies: Studies, spikes: Ints) -> dict[str, FactValue]:
    rows = studies.rows
    return {
        "instrument": FactColumn.text(rows.instrument[spikes], rows.instruments),
        "batch": FactColumn.text(rows.batch[spikes], rows.labels("batch")),
        "analysis_date": rows.day[spikes],
        "result": studies.value[spikes],
        "has_number": np.where(studies.unquantified[spikes], np.nan, studies.numeric[spikes]),
        "identified": rows.flags("id_ok")[spikes],
        "is_verification": np.where(studies.once(_verifying)[spikes], 1, np.nan),
        "before_limits": studies.once(before_limits)[spikes],
        "table_silent": rows.day[spikes] < studies.once(history_known_from)[rows.study[spikes]],
        "rows:spike": lambda: RowSet(np.arange(len(spikes)), rows.place[spikes]),
    }


def _new_study_facts(
    studies: Studies, series: SpikeSeries, spikes: Ints, failed: Flags, procedure: Procedure
) -> dict[str, FactValue]:
    rows, lost = studies.rows, spikes[failed]
    needed = procedure.new_study_spikes, procedure.new_study_batches
    new_study, run_by, lacks = np.full(len(spikes), np.nan), np.full(len(spikes), np.nan), np.full(len(spikes), -1)
    new_study[failed], lacks[failed] = follow_ups.new_study_day(
        studies, series, rows.study[lost], rows.day[lost], lost, *needed
    )
    run_by[failed] = studies.once(DatedSpikes).completed_on(rows.study[lost], rows.day[lost])
    return {
        "new_study_date": new_study,
        "new_study_shown": FactColumn(
            np.where(lacks < 0, 1, np.nan), lacks=FactColumn.text(lacks, follow_ups.NEW_STUDY_LACKS)
        ),
        "new_spikes_run_by": run_by,
    }


def dl_spike_facts(studies: Studies, procedure: Procedure) -> tuple[Ints, Facts]:
    spikes = np.flatnonzero(studies.dl_spikes.kept & (studies.once(_verifying) | studies.may_be_verifying))
    sequel = _new_study_facts(studies, studies.dl_spikes, spikes, ~studies.detected[spikes], procedure)
    return studies.rows.study[spikes], _own_facts(studies, spikes) | sequel


def loq_spike_facts(
    studies: Studies, procedure: Procedure, referee: Referee, study_sheet: FactSheet
) -> tuple[Ints, Facts]:
    rows = studies.rows
    spikes = np.flatnonzero(studies.loq_spikes.kept & (studies.once(_verifying) | studies.may_be_verifying))
    study = rows.study[spikes]
    day = np.maximum(rows.day[spikes], studies.first_mdl_day[study])
    dl, low, high = (studies.limit_on(field, study, day) for field in ("mdl", "recovery_low", "recovery_high"))
    own = _own_facts(studies, spikes) | {
        "level": studies.level[spikes],
        "recovery": studies.recovery[spikes],
        "dl_that_day": dl,
        "recovery_low_that_day": low,
        "recovery_high_that_day": high,
    }
    # What follows from the ruleset's test is not yet known to it.
    so_far = dict.fromkeys(catalog().scopes["loq_spike"].facts, np.nan) | own
    passed = referee.spike_passes(
        FactSheet("loq_spike", len(spikes), {"loq_spike": lambda: so_far}, {}, study_sheet, study)
    )
    lacks = np.select([studies.unquantified[spikes], np.isnan(low + high), np.isnan(dl)], [4, 0, 1], 2)

    # Rows are in order of time, so a later spike has a greater place.
    machine, dated = combined(study, rows.instrument[spikes]), ~np.isnan(rows.day[spikes])
    last_pass = grouped.highest(
        machine[(passed == 1) & dated], spikes[(passed == 1) & dated].astype(float), len(spikes)
    )
    repeated = (last_pass[machine] > spikes).astype(float)
    unplaced = (rows.instrument[spikes] < 0) & (repeated == 1)
    # A later spike that cannot be judged, or placed on an instrument, may have been the repeat.
    unjudged = grouped.highest(machine[np.isnan(passed)], spikes[np.isnan(passed)].astype(float), len(spikes))
    unjudged_later = (repeated == 0) & (unjudged[machine] > spikes)
    named = rows.instrument[spikes] >= 0
    on_any, on_unnamed = (
        grouped.highest(study[wanted], spikes[wanted].astype(float), studies.size)[study]
        for wanted in (passed != 0, (passed != 0) & ~named)
    )
    unplaced |= (repeated == 0) & (np.where(named, on_unnamed, on_any) > spikes)
    undated_later = (repeated == 0) & (grouped.count(machine[(passed == 1) & ~dated], len(spikes))[machine] > 0)
    repeated[~dated | unplaced | unjudged_later | undated_later] = np.nan
    repeat_lacks = np.select([unplaced, unjudged_later], [3, lacks], -1)
    return study, {
        **own,
        **_new_study_facts(studies, studies.loq_spikes, spikes, passed == 0, procedure),
        **_sample_facts(studies, spikes, np.flatnonzero(passed == 0), procedure),
        "spike_passed": FactColumn(passed, lacks=FactColumn.text(lacks, _LACKS)),
        "later_spike_passed": FactColumn(repeated, lacks=FactColumn.text(repeat_lacks, _LACKS)),
        "repeat_recorded": studies.events.corrected_by("repeat")[spikes],
        "review_recorded": studies.events.corrected_by("review_limits")[spikes],
        "raised_level_recorded": studies.events.corrected_by("raise_level")[spikes],
    }


def _sample_facts(studies: Studies, spikes: Ints, failed: Ints, procedure: Procedure) -> dict[str, FactValue]:
    rows, size = studies.rows, len(spikes)
    owner, samples = follow_ups.samples_in_batch(studies, spikes[failed])
    owner = failed[owner]
    again = follow_ups.analysed_again(studies, samples)
    no_samples = (studies.count(rows.is_sample) == 0)[rows.study[spikes]]
    untold = no_samples | (rows.batch[spikes] < 0)

    def not_run_again(name: str, wanted: Flags) -> dict[str, FactValue]:
        left = wanted[samples] & (again == 0)
        count = np.where(untold, np.nan, grouped.count(owner[left], size))
        unordered = grouped.count(owner[wanted[samples] & np.isnan(again)], size)
        # A sample that names no batch may have been in this one.
        unplaced = studies.count(studies.samples & wanted & (rows.batch < 0))[rows.study[spikes]]
        lacks = FactColumn.text(np.select([no_samples, unordered > 0], [0, 1], -1), ["samples", "run_order"])
        return {
            name: FactColumn(count, count + unplaced + unordered, None, lacks),
            f"rows:{name}": lambda: RowSet(owner[left], rows.place[samples[left]]),
        }

    flagged = rows.having("qualifier", *(q for q in rows.labels("qualifier") if carries(q, procedure.failed_loq_flag)))
    special = qualified(studies, procedure)
    return {
        "batch_samples": grouped.count(owner, size),
        **not_run_again("neglected_samples", ~special),
        **not_run_again("otherwise_flagged_samples", special & ~flagged),
    }
