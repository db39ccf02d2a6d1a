"""All of a lab's studies on one day, under one ruleset's procedure."""

import copy
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.base.days import add_months, day_of
from compliance.base.errors import Problems
from compliance.intake.tables import Intake
from compliance.limits import grouped
from compliance.studies import conversion
from compliance.studies.edits import find_edits
from compliance.studies.events import Events
from compliance.studies.history import limits_history
from compliance.studies.keeping import keep_rows
from compliance.studies.levels import SpikeSeries, same_level, spike_series
from compliance.studies.names import name_studies
from compliance.studies.preparations import number_preparations, possible_reruns
from compliance.studies.procedure import Procedure
from compliance.studies.rows import earliest_rows, study_rows
from compliance.studies.uses import USE_CODES
from compliance.studies.verified import Verified, undated_and_verified_since, verified

# The procedure's parameters that decide what is below. Rulesets that agree on them share one Studies.
SHAPED_BY = (
    "window_months",
    "level_settled_at",
    "level_tolerance",
    "recent_blank_months",
    "lag_days",
    "quiet_days",
    "episode_instrument_days",
    "dormant_months",
    "new_instrument_after_months",
    "revised_history",
    "new_study_spikes",
    "new_study_batches",
    "new_study_dates",
    "fresh_study_days",
    "routine_spikes",
    "verification_months",
    "outlier_words",
    "gross_failure_words",
    "doubt_words",
    "filler_words",
    "empty_reason_words",
)
_CONCENTRATIONS = ("mdl", "mdl_s", "loq", "spike_level", "low_cal", "regulatory_limit")
Made = TypeVar("Made")


class Studies:
    """Arrays are either for each study (`size` long) or for each of `rows`."""

    def __init__(
        self,
        intake: Intake,
        wanted: Flags,
        as_of: float,
        procedure: Procedure,
        export_begins: Mapping[str, date] | None = None,
        first_rows: Mapping[str, date] | None = None,
    ) -> None:
        """By method: the day from which the export is taken to be complete, and that of its earliest row."""
        table = intake.results.rows
        self.intake = intake
        self.as_of = as_of
        self.procedure = procedure
        self.names, study = name_studies(table, wanted, intake.limits, as_of)
        self.size = len(self.names)
        self.until: Floats = np.full(self.size, as_of)  # the last day whose rows count
        self.export_begins = self._by_method(export_begins or {})
        self.first_row = self._by_method(earliest_rows(intake) if first_rows is None else first_rows)
        self.rows = study_rows(table, study)
        self.events = Events(intake.lab.events, self.names, self.rows, as_of)
        self.history = limits_history(self.names, intake.limits)
        self.in_force = self.history.on(np.arange(self.size), as_of)
        self.keeping = keep_rows(self.rows, self.events, as_of, procedure, intake.lab.exclusion_reasons)
        self.kept = self.keeping.use == USE_CODES["used"]
        self.units = conversion.study_units(self.rows, self.kept, self.history, self.in_force)
        self._convert()
        self._made: dict[object, Any] = {}

    def once(self, make: Callable[["Studies"], Made]) -> Made:
        """What follows from the studies alone is computed once, for all the rulesets that share them."""
        if make not in self._made:
            self._made[make] = make(self)
        return self._made[make]

    def _by_method(self, dates: Mapping[str, date]) -> Floats:
        return np.array([day_of(dates[name]) if name in dates else np.nan for name in self.names.texts("method")])

    @cached_property
    def unrestarted(self) -> "Studies":
        """The same studies as if no method had changed. A change restarts the data, but not the quarterly duties."""
        earlier = self.keeping.usable & (self.keeping.use == USE_CODES["before_method_change"])
        start = add_months(self.until, -self.procedure.window_months)
        if not self.procedure.revised_history or not (self.keeping.window_start > start).any():
            return self
        whole = copy.copy(self)
        for name in (name for name, member in vars(Studies).items() if isinstance(member, cached_property)):
            vars(whole).pop(name, None)
        whole._made = {}
        others = [event for event in self.events.all if event.kind != "method_changed"]
        whole.events = Events(others, self.names, self.rows, self.as_of)
        use = np.where(earlier, USE_CODES["used"], self.keeping.use)
        whole.keeping, whole.kept = replace(self.keeping, window_start=start, use=use), self.kept | earlier
        whole.dl_spikes = whole.spikes_at(whole.kept & self.rows.having("sample_type", "spike"), self.dl_spikes.level)
        return whole

    def _convert(self) -> None:
        rows, history, problems = self.rows, self.history, Problems()
        codes, labels = rows.codes("units"), rows.labels("units")
        self.factor = conversion.factors(codes, labels, rows.study, self.units)
        self.factor[rows.is_sample] = np.nan  # clients' results play no part in a check
        stuck = np.isnan(self.factor) & self.kept & ~rows.is_sample
        conversion.refuse_unconvertible(
            stuck, rows.study, lambda row: labels[codes[row]], rows.where, self.names, self.units, problems
        )
        typed = history.texts("units")[:-1]
        if self.procedure.revised_history and (typed == "").any():
            # A row with no units is in those of the results, whatever a later row is in.
            of_results = conversion.study_units(rows, self.kept, history, np.full(self.size, -1))
            typed = np.where(typed == "", np.array(of_results, object)[history.study], typed)
        distinct, places = np.unique(typed, return_inverse=True)
        limit_factor = conversion.factors(places, distinct.tolist(), history.study, self.units)
        stuck = np.isnan(limit_factor) & (history.start <= self.as_of)
        conversion.refuse_unconvertible(
            stuck, history.study, typed.__getitem__, history.where, self.names, self.units, problems
        )
        problems.raise_any()
        self.limit_factor = np.append(limit_factor, np.nan)
        self.value = self.converted("result")
        self.own_level = np.where(rows.numbers("spike_level") >= 0, self.converted("spike_level"), np.nan)

    def converted(self, field: str) -> Floats:
        """A concentration of each row, in its study's units."""
        return self.rows.numbers(field) * self.factor

    def limit(self, field: str, entries: Ints | None = None) -> Floats:
        """A number of the limits in force (or of other history entries), in the study's units."""
        values = self.history.numbers(field)
        values = values * self.limit_factor if field in _CONCENTRATIONS else values
        return values[self.in_force if entries is None else entries]

    def limit_on(self, field: str, studies: Ints, days: Floats) -> Floats:
        """As it was on each day, or as it is now where the table does not say."""
        then = self.limit(field, self.history.on(studies, days))
        return np.where(np.isnan(then), self.limit(field)[studies], then)

    def count(self, wanted: Flags) -> Floats:
        return grouped.count(self.rows.study[wanted], self.size)

    def first_day(self, wanted: Flags) -> Floats:
        return grouped.lowest(self.rows.study[wanted], self.rows.day[wanted], self.size)

    @cached_property
    def basis(self) -> np.ndarray:
        basis = self.history.texts("basis")[self.in_force]
        return np.where(basis == "", "spiked", basis)

    @cached_property
    def edits(self) -> Flags:
        """For each history entry: it only edits the one before, whose verifications it inherits."""
        return find_edits(self)

    @cached_property
    def set_by(self) -> Ints:
        """For each history entry, itself or the earlier one that it only edits. -1 for entry -1."""
        entries = np.arange(len(self.history.study))
        return np.append(np.maximum.accumulate(np.where(self.edits[:-1], 0, entries)), -1)

    @cached_property
    def verified(self) -> Verified:
        return verified(self.history, self.in_force, self.set_by, self.as_of)

    @cached_property
    def last_verified(self) -> Floats:
        return self.verified.last

    def _first_mdl_day(self, not_before: Floats) -> Floats:
        history = self.history
        counted = ~np.isnan(history.numbers("mdl")[:-1]) & (history.start <= self.as_of)
        counted &= ~(history.start < not_before[history.study])
        return grouped.lowest(history.study[counted], history.start[counted], self.size)

    @cached_property
    def first_mdl_day(self) -> Floats:
        return self._first_mdl_day(np.full(self.size, np.nan))

    @cached_property
    def ongoing_since(self) -> Floats:
        """NaN for an initial study; -inf where the MDL has no date."""
        changed = self.events.method_changed
        return np.where(self.undated_since_change, changed, self._first_mdl_day(changed))

    @cached_property
    def undated_since_change(self) -> Flags:
        """An MDL with no date was verified after the latest method change, so it is taken to date from the change."""
        return (
            undated_and_verified_since(self.history, self.events.method_changed, self.as_of)
            & self.procedure.revised_history
        )

    @cached_property
    def past_initial_study(self) -> Flags:
        return ~np.isnan(self.ongoing_since)

    @cached_property
    def verifying(self) -> Flags:
        """Analysed after the study became ongoing."""
        since = self.ongoing_since[self.rows.study]
        return (self.rows.day > since) | (since == -np.inf)

    @cached_property
    def may_be_verifying(self) -> Flags:
        """Undated, in a study that became ongoing on a known day."""
        return np.isnan(self.rows.day) & np.isfinite(self.ongoing_since)[self.rows.study]

    @cached_property
    def usable_qc(self) -> Flags:
        """Spikes and blanks that are kept, or left out only for their age."""
        return self.keeping.usable & (self.rows.is_spike | self.rows.is_blank)

    @cached_property
    def blanks(self) -> Flags:
        return self.kept & self.rows.is_blank & self.rows.has_result

    @cached_property
    def samples(self) -> Flags:
        return self.kept & self.rows.is_sample

    @cached_property
    def numeric(self) -> Flags:
        return ~np.isnan(self.value)

    @cached_property
    def detected(self) -> Flags:
        """Numeric, above zero and identified."""
        return (self.value > 0) & self.rows.flags("id_ok")

    @cached_property
    def unquantified(self) -> Flags:
        """Reported as detected below the LOQ. The export withholds its number."""
        return self.rows.flags("below_loq") & ~self.rows.has_result & self.rows.flags("id_ok")

    @cached_property
    def lost(self) -> Flags:
        """Known not to be numeric, above zero and identified."""
        return ~self.detected & ~self.unquantified

    @cached_property
    def preparation(self) -> Ints:
        return number_preparations(self.rows, self.kept & ~self.rows.is_sample)

    @cached_property
    def possible_rerun(self) -> Flags:
        return possible_reruns(self.rows, self.kept & ~self.rows.is_sample)

    @cached_property
    def declared_levels(self) -> Floats:
        """For each history entry, and NaN for entry -1. An empty level is no change, so it has the last one stated."""
        entries = np.arange(len(self.history.study))
        levels = self.limit("spike_level", entries)
        stated = ~np.isnan(levels) | (grouped.position(self.history.study) == 0)
        return np.append(levels[np.maximum.accumulate(np.where(stated, entries, 0))], np.nan)

    @cached_property
    def _level_changed(self) -> Floats:
        """When the limits table last moved each study to another spiking level, if that was within the window."""
        history = self.history
        entries = np.flatnonzero(history.start <= self.as_of)
        entries = entries[~np.isnan(self.limit("spike_level", entries))]
        study, level = history.study[entries], self.limit("spike_level", entries)
        moved = ~same_level(level[1:], level[:-1], self.procedure.level_tolerance)
        changes = entries[1:][(study[1:] == study[:-1]) & moved]
        day = grouped.highest(history.study[changes], history.start[changes], self.size)
        # Since a method change that came with the new level, there has been only that one.
        changed = self.events.method_changed
        restarted = (self._first_mdl_day(changed) >= day) & (changed <= day)
        return np.where((day >= self.keeping.window_start) & ~restarted, day, np.nan)

    def spikes_at(self, kept: Flags, stated: Floats) -> SpikeSeries:
        kept = kept & (self.basis != "blank_only")[self.rows.study]
        levels = np.where(self.own_level > 0, self.own_level, np.nan)
        changed_on = np.where(np.isnan(stated), np.nan, self._level_changed)
        settled_at, tolerance = self.procedure.level_settled_at, self.procedure.level_tolerance
        return spike_series(self.rows, kept, levels, stated, self.basis == "native", settled_at, changed_on, tolerance)

    @cached_property
    def dl_spikes(self) -> SpikeSeries:
        return self.spikes_at(self.kept & self.rows.having("sample_type", "spike"), self.limit("spike_level"))

    @cached_property
    def has_loq_series(self) -> Flags:
        return self.count(self.kept & self.rows.having("sample_type", "loq_spike")) > 0

    @cached_property
    def loq_spikes(self) -> SpikeSeries:
        if not self.has_loq_series.any():
            return self.dl_spikes
        separate = self.has_loq_series[self.rows.study]
        kept = np.where(separate, self.kept & self.rows.having("sample_type", "loq_spike"), self.dl_spikes.kept)
        return self.spikes_at(kept, np.where(self.has_loq_series, np.nan, self.limit("spike_level")))

    @cached_property
    def level(self) -> Floats:
        """Each spike's level: its own, else the current one that it is taken to be at."""
        level = np.where(self.rows.is_spike & (self.own_level == 0), np.nan, self.own_level)
        for series in (self.dl_spikes, self.loq_spikes):
            nominal = series.level[self.rows.study]
            # A solid's spike keeps its own level, unless that is the nominal one but for binary noise.
            level = np.where(
                series.at_level & (np.isnan(nominal) | ~(level > 0) | equal(level, nominal)), nominal, level
            )
        return level

    @cached_property
    def recovery(self) -> Floats:
        return self.value / np.where(self.level > 0, self.level, np.nan) * 100

    @cached_property
    def use(self) -> Ints:
        rows, dl, loq = self.rows, self.dl_spikes, self.loq_spikes
        causes = {
            "no_spikes_needed": rows.is_spike & ~dl.kept & ~loq.kept,
            "other_level": dl.other_level | loq.other_level,
            "no_level": rows.is_spike & ~dl.at_level & ~loq.at_level,
            "no_value": ~rows.has_result & ~rows.is_sample,
        }
        further = np.select(list(causes.values()), [USE_CODES[cause] for cause in causes], USE_CODES["used"])
        return np.where(self.kept, further, self.keeping.use)
