"""The facts of episodes, each judged as a virtual study on one set of rows."""

from collections.abc import Callable
from functools import cache, cached_property, partial

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.facts.check import detection, study
from compliance.facts.check.instrument import facts_of_instruments
from compliance.facts.sheet import FactColumn, Facts, FactValue, column_of
from compliance.limits import grouped
from compliance.studies.cut_offs import CutOffs, stated_cut_offs
from compliance.studies.episodes import judged_episodes, mdl_changed_on
from compliance.studies.procedure import Procedure
from compliance.studies.reach import reached
from compliance.studies.studies import Studies
from compliance.studies.todays_limits import history_known_from, lacks_earlier_limits
from compliance.studies.virtual import Periods, Timeline, VirtualStudies, qc_timeline

Groups = dict[str, Callable[[], Facts]]


def _named_rows(studies: Studies) -> Timeline:
    return Timeline(studies, studies.keeping.usable & ~studies.rows.is_multilevel & (studies.rows.instrument >= 0))


def _unconverted_qc(studies: Studies) -> Timeline:
    return Timeline(studies, studies.usable_qc & np.isnan(studies.factor))


def _client_samples(studies: Studies) -> Timeline:
    return Timeline(studies, studies.keeping.usable & studies.rows.is_sample)


def _first_mdl_after_samples(studies: Studies) -> Floats:
    """The day of each study's first MDL, where client samples came well before it, or before any spike. Else NaN."""
    rows, first = studies.rows, studies.first_mdl_day
    usable = studies.keeping.usable & ~(rows.day < studies.events.method_changed[rows.study])
    sample, spike = (studies.first_day(usable & kind) for kind in (rows.is_sample, rows.is_spike))
    return np.where((sample < first - studies.procedure.lag_days) | (sample < np.minimum(spike, first)), first, np.nan)


class Trial:
    """Episodes, each at one cut-off. What is kept here does not depend on a ruleset's settings."""

    def __init__(self, real: Studies, cut_offs: CutOffs, *, settled: bool = False) -> None:
        """Until the cut-offs are `settled`, the lack of a cause does not count against one."""
        self.real = real
        self.settled = settled
        self.cut_offs = cut_offs
        self.episodes = episodes = real.once(judged_episodes).taken(cut_offs.episode)
        self.periods = cut_offs.periods(real)
        self.studies = VirtualStudies(real, self.periods)
        # Every row of an initial study is an initial one, whatever limits went before.
        self.studies.past_initial_study = ~episodes.initial & self.studies.past_initial_study
        self.studies.ongoing_since = np.where(episodes.initial, episodes.day, self.studies.ongoing_since)
        self.studies.may_be_verifying = np.zeros(len(self.studies.rows), bool)
        self.studies.last_verified = episodes.day
        self._before_its_level = self._at_an_earlier_level()
        self._identity = cache(partial(study.identity_facts, self.studies))

    def _at_an_earlier_level(self) -> Flags:
        """Today's limits say nothing of the time before the first spike at their level. So that of the day serves."""
        studies, episodes = self.studies, self.episodes
        early = episodes.day < self.real.once(history_known_from)[episodes.study]
        if early.any():
            series = studies.dl_spikes
            early &= (studies.count(series.at_level) == 0) & (studies.count(series.other_level) > 0)
            studies.dl_spikes = studies.spikes_at(series.kept, np.where(early, np.nan, studies.limit("spike_level")))
        return early

    def groups(self, procedure: Procedure, blank_options: Ints | int = 0) -> Groups:
        studies = self.studies
        return {
            "episode": lambda: self._episode_facts,
            "episode_instruments": lambda: self._instrument_facts,
            "study": lambda: self._identity(procedure),
            "study_design": lambda: self._design_facts,
            "study_mdl": cache(
                lambda: detection.mdl_facts(
                    studies, detection.detection(studies, procedure, options=blank_options), procedure
                )
            ),
            "study_records": lambda: studies.once(study.record_facts),
        }

    def is_new_study(self, procedure: Procedure) -> Flags:
        """Whether an episode has enough rows of its own to be a new study."""
        needed = {"preparations": procedure.new_study_spikes, "prep_batches": procedure.new_study_batches}
        if procedure.revised_history:
            needed["analysis_dates"] = procedure.new_study_dates

        def enough(kind: str) -> Flags:
            found = [column_of(self._design_facts, f"{kind}_{name}").values >= n for name, n in needed.items()]
            return np.all(found, axis=0)

        return enough("spike") | (enough("blank") & (self.studies.basis == "blank_only") & procedure.revised_history)

    def percent_failed(self) -> Floats:
        """Of each episode's spikes. The lab may have calculated before one that failed in the last days."""
        studies, episodes, day = self.studies, self.episodes, self.studies.rows.day
        spikes, failed = studies.dl_spikes.at_level, studies.dl_spikes.at_level & studies.lost
        lag = np.where(episodes.initial | ~np.isnan(episodes.calculated_on), 0, studies.procedure.lag_days)
        first_late = studies.first_day(failed & (day > (episodes.day - lag)[studies.rows.study]))
        earlier = ~(day >= first_late[studies.rows.study])

        def percent(wanted: Flags) -> Floats:
            return 100 * studies.count(failed & wanted) / np.maximum(studies.count(spikes & wanted), 1)

        return np.minimum(percent(spikes), percent(earlier))

    @cached_property
    def _design_facts(self) -> Facts:
        samples = self.real.once(_client_samples).count(self.periods.study, self.periods.first, self.periods.last)
        return {**study.design_facts(self.studies), "n_samples": samples}

    @cached_property
    def _episode_facts(self) -> Facts:
        real, episodes, periods = self.real, self.episodes, self.periods
        needed_from = real.once(stated_cut_offs).first[self.cut_offs.episode]
        timeline = real.once(qc_timeline)
        unplaced = {
            "analysis_date": (timeline.count(episodes.study, np.inf, np.inf) > 0) & ~periods.with_undated,
            "units": real.once(_unconverted_qc).count(episodes.study, periods.first, periods.last) > 0,
        }
        lacks = np.select(list(unplaced.values()), list(range(len(unplaced))), -1)
        changed = ~equal(real.limit("mdl", episodes.entry), real.limit("mdl", episodes.entry_before))
        first_shown = np.isnan(episodes.previous) & real.once(lacks_earlier_limits)[episodes.study]
        return {
            "episode": FactColumn.text(episodes.initial, ["verification", "initial"]),
            "episode_date": episodes.day,
            "is_latest": episodes.latest,
            "fresh_study": self.cut_offs.fresh,
            "mdl_before": real.limit("mdl", episodes.entry_before),
            "mdl_changed_on": mdl_changed_on(real, episodes),
            "recovery_low_that_day": real.limit_on("recovery_low", episodes.study, episodes.day),
            "recovery_high_that_day": real.limit_on("recovery_high", episodes.study, episodes.day),
            "reached": reached(real, episodes, needed_from, real.export_begins),
            "reached_by_rows": reached(real, episodes, needed_from, real.first_row),
            "follows_samples": episodes.initial & (episodes.day == real.once(_first_mdl_after_samples)[episodes.study]),
            "before_its_level": self._before_its_level,
            "cause_missing": self.cut_offs.unexplained & self.settled,
            "mdl_was_changed": np.where(first_shown & (episodes.entry == episodes.entry_before), np.nan, changed),
            "needed_from": needed_from,
            "all_rows_placed": FactColumn(np.where(lacks < 0, 1, np.nan), lacks=FactColumn.text(lacks, list(unplaced))),
            "qc_after_episode": timeline.count(episodes.study, episodes.day + 1),
        }

    @cached_property
    def _instrument_facts(self) -> Facts:
        real, periods, size = self.real, self.periods, self.studies.size
        since = np.fmax(periods.last - real.procedure.episode_instrument_days, periods.first)
        timeline = real.once(_named_rows)
        owner, rows = timeline.within(Periods(periods.study, periods.entry, since, periods.last, periods.with_undated))
        # With no instrument named at all, nothing is known. With none in recent use, nothing is asked.
        unnamed = np.flatnonzero(
            self.studies.count(self.studies.rows.instrument >= 0) + grouped.count(owner, size) == 0
        )
        instrument = np.append(real.rows.instrument[rows], np.full(len(unnamed), -1))
        episode, facts = facts_of_instruments(self.studies, np.append(owner, unnamed), instrument)
        in_service = np.flatnonzero(column_of(facts, "retired").values == 0)
        found: dict[str, FactValue] = {}
        for kind in ("spike", "loq_spike", "blank"):
            names = (f"{kind}s", f"{kind}_analysis_dates", f"{kind}_prep_dates")
            columns = [column_of(facts, f"instrument_{name}").take(in_service) for name in names]
            for name, column in zip(names, columns, strict=True):
                found[f"fewest_{name}"] = _fewest(episode[in_service], column, size)
            run, overall = np.minimum.accumulate([column.upper for column in columns])[1:]
            weakest = _first_of_each(episode[in_service], size, run, overall)
            codes = np.append(np.nan_to_num(column_of(facts, "instrument").values[in_service], nan=-1), -1)[weakest]
            found[f"instrument_with_fewest_{kind}s"] = FactColumn.text(codes, real.rows.instruments)
        return found


def _first_of_each(groups: Ints, size: int, *keys: np.ndarray) -> Ints:
    """Each group's member that sorts first by the keys, the last key foremost. -1 for an empty group."""
    order = np.lexsort((*keys, groups))
    order = order[grouped.position(groups[order]) == 0]
    first = np.full(size, -1)
    first[groups[order]] = order
    return first


def _fewest(episode: Ints, count: FactColumn, size: int) -> FactColumn:
    """The least count among each episode's instruments: infinite if it has none, and unknown if one's is."""
    ends = [np.full(size, np.inf), np.full(size, np.inf)]
    with np.errstate(invalid="ignore"):
        for end, values in zip(ends, (count.values, count.upper), strict=True):
            np.minimum.at(end, episode, values)
    assert count.lacks is not None
    least_sure = _first_of_each(episode, size, count.values, count.values == count.upper)
    lacks = FactColumn(np.append(count.lacks.values, np.nan)[least_sure], None, count.lacks.labels)
    return FactColumn(ends[0], ends[1], lacks=lacks)


def stated_trial(studies: Studies) -> Trial:
    return Trial(studies, studies.once(stated_cut_offs))
