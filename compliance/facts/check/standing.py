"""Whether a study is in use and needs an MDL, and what has changed in it."""

import numpy as np

from compliance.base import days, substances
from compliance.base.compare import Ints
from compliance.base.wording import name_key
from compliance.facts.check import counts
from compliance.facts.check.instrument import dormant
from compliance.facts.check.study import has_spike_or_limits
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped
from compliance.studies.episodes import next_mdl
from compliance.studies.fresh_studies import DatedSpikes
from compliance.studies.history import study_days
from compliance.studies.new_levels import new_levels
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import routine_work
from compliance.studies.studies import Studies
from compliance.studies.todays_limits import history_known_from, lacks_earlier_limits
from compliance.studies.virtual import Timeline


def standing_facts(studies: Studies) -> Facts:
    rows, every, lab = studies.rows, np.arange(studies.size), studies.intake.lab
    past = ~(rows.day > studies.as_of)
    # An undated row may be recent.
    last_row = grouped.highest(rows.study[past], np.nan_to_num(rows.day[past], nan=np.inf), studies.size)
    retired_on = studies.events.latest("method_retired", every, np.inf)
    work = studies.once(routine_work)
    used_since = studies.count(work & ~(rows.day <= retired_on[rows.study])) > 0
    kinds = [substances.kind_of(name) for name in studies.names.texts("analyte")]
    answered = {name_key(method) for method in lab.true_nondetects}
    next_from, next_value = next_mdl(studies, studies.in_force)
    shares_out = np.array([bool(apart) for apart in studies.names.apart], bool)
    return {
        "report_date": studies.as_of,
        "records_from": days.day_of(lab.records_from) if lab.records_from else np.nan,
        "own_instrument": FactColumn.of_texts(studies.names.instruments),
        "instrument_missing": shares_out & (studies.count(rows.instrument >= 0) == 0) & (studies.in_force < 0),
        "known_chemical": np.array([kind in ("element", "compound") for kind in kinds], bool),
        "has_spike_or_limits": has_spike_or_limits(studies),
        "samples_exported": studies.count(rows.is_sample) > 0,
        "first_sample": studies.first_day(studies.samples),
        "last_routine_work": grouped.highest(rows.study[work], rows.day[work], studies.size),
        "last_result": np.where(np.isfinite(last_row), last_row, np.nan),
        "study_dormant": dormant(studies, every, last_row),
        "method_retired": ~np.isnan(retired_on) & ~used_since & studies.procedure.revised_history,
        "true_nondetects": np.array([name_key(name) in answered for name in studies.names.texts("method")], bool),
        "only_todays_limits": studies.once(lacks_earlier_limits),
        "next_mdl": next_value,
        "next_mdl_from": next_from,
        "sensitivity_changed": studies.events.latest("sensitivity_changed", every, np.inf),
    }


def method_change_facts(studies: Studies) -> Facts:
    rows, changed = studies.rows, studies.events.method_changed
    work = studies.once(routine_work) & studies.kept & ~np.isnan(changed)[rows.study]
    # A sample of the day itself may have been the last before the change.
    since = work & (rows.day > changed[rows.study])
    undated = studies.count(work & np.isnan(rows.day))
    changing, restudied = np.flatnonzero(~np.isnan(changed)), np.full(studies.size, np.nan)
    restudied[changing] = studies.once(DatedSpikes).completed_on(changing, changed[changing])
    return {
        "samples_since_change": counts.widened(FactColumn(studies.count(since)), {"analysis_date": undated}),
        "first_sample_since_change": studies.first_day(since),
        "old_mdl_listed": (studies.first_mdl_day < changed) & ~studies.undated_since_change,
        "restudied_on": restudied,
        "rows:samples_on_old_mdl": lambda: counts.row_set(
            studies, rows.study, since & ~(rows.day >= studies.ongoing_since[rows.study])
        ),
    }


def earlier_change_facts(studies: Studies) -> tuple[Ints, Facts]:
    """Each method change that a later one has followed, with the samples between the two."""
    events, history, whole = studies.events, studies.history, studies.unrestarted
    pairs = {
        (study, day)
        for event, day in events.of_kind("method_changed")
        for study in np.flatnonzero(studies.names.reached_by(event) & (day < events.method_changed)).tolist()
    }
    study, day = (np.array([pair[place] for pair in sorted(pairs)]) for place in (0, 1))
    study = study.astype(np.int64)
    next_change = np.where(np.roll(study, -1) == study, np.roll(day, -1), np.nan)
    next_change = np.where(next_change > day, next_change, events.method_changed[study])
    work = Timeline(studies, studies.once(routine_work) & whole.kept)
    begin, end = work.span(study, day + 1, next_change)
    entries = np.flatnonzero(~np.isnan(history.numbers("mdl")[:-1]) & (history.start <= studies.as_of))
    following = np.searchsorted(study_days(history.study[entries], history.start[entries]), study_days(study, day))
    its_own = np.append(history.study[entries], -1)[following] == study
    return study, {
        "changed_on": day,
        "first_sample_after": np.where(end > begin, np.append(studies.rows.day[work.rows], np.nan)[begin], np.nan),
        "new_mdl_on": np.where(its_own, np.append(history.start[entries], np.nan)[following], np.nan),
        "limits_cover_change": (studies.first_mdl_day[study] < day)
        & (studies.once(history_known_from)[study] < np.inf),
    }


def new_level_facts(studies: Studies, procedure: Procedure) -> Facts:
    rows, new = studies.rows, new_levels(studies, procedure)
    in_time = new.spikes & studies.numeric & (rows.day <= new.since[rows.study] + procedure.new_level_days)
    design = counts.design(studies, rows.study, in_time, studies.size)
    table_is_silent = (new.since < studies.once(history_known_from)) | np.isnan(studies.first_mdl_day)
    return {
        "new_level": new.level,
        "new_level_since": new.since,
        "old_level": new.old_level,
        "new_level_spikes": design["preparations"],
        "new_level_batches": design["prep_batches"],
        "new_level_limits_unknown": table_is_silent,
        "rows:new_level": lambda: counts.row_set(studies, rows.study, new.spikes),
    }
