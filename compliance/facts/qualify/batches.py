"""The QC of a batch that counts, as `check` would count it, and the samples that a failed spike reaches."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.facts.qualify.limits import RowLimits
from compliance.intake.lab import Lab
from compliance.intake.lab_events import Event
from compliance.limits import grouped
from compliance.studies import conversion
from compliance.studies.events import Events
from compliance.studies.keeping import keep_rows
from compliance.studies.levels import spike_series
from compliance.studies.names import StudyNames
from compliance.studies.procedure import Procedure
from compliance.studies.rows import StudyRows, study_rows
from compliance.studies.uses import USE_CODES

_ALL_MONTHS = (days.LAST_DAY - days.FIRST_DAY) // 31  # a batch is qualified however old it is


@dataclass(frozen=True)
class LoqSpikes:
    place: Ints  # in the results table
    study: Ints
    batch: Ints  # -1 for none
    passed: Floats  # 1, 0, or NaN for unknown

    def failed_beside(self, study: Ints, batch: Ints) -> Flags:
        """For each study and analysis batch: it holds a spike that failed."""
        return self._beside(self.passed == 0, study, batch)

    def unjudged_beside(self, study: Ints, batch: Ints) -> Flags:
        return self._beside(np.isnan(self.passed), study, batch)

    def _beside(self, spikes: Flags, study: Ints, batch: Ints) -> Flags:
        span = max(self.batch.max(initial=0), batch.max(initial=0)) + 2
        keys = grouped.unique(self.study[spikes] * span + self.batch[spikes] + 1)
        return (grouped.place_in(keys, study * span + batch + 1) >= 0) & (batch >= 0)

    def may_reach(self, study: Ints, batch: Ints) -> Flags:
        """A spike of the same study failed, but it or the sample names no batch."""
        failed = self.passed == 0
        unplaced = np.isin(study, self.study[failed & (self.batch < 0)])
        return unplaced | ((batch < 0) & np.isin(study, self.study[failed]))


@dataclass(frozen=True)
class Batches:
    """A run's rows, as the lab file's events and the rows' own exclusions leave them."""

    samples: RowLimits
    lab: Lab
    names: StudyNames
    study: Ints  # of each row of the table, or -1
    procedure: Procedure

    @property
    def _rejections(self) -> list[Event]:
        # A later method change does not undo a failure, so only rejected batches matter here.
        return [event for event in self.lab.events if event.kind == "batch_rejected"]

    def _rows(self, chosen: Flags) -> tuple[StudyRows, Events]:
        rows = study_rows(self.samples.table, np.where(chosen, self.study, -1))
        return rows, Events(self._rejections, self.names, rows, days.LAST_DAY)

    def kept(self, *types: str) -> tuple[StudyRows, Flags]:
        """The rows of these sample types, and which are neither rejected nor excluded for a valid reason."""
        return self._kept(self.samples.table["sample_type"].isin(types).to_numpy())

    def _kept(self, chosen: Flags) -> tuple[StudyRows, Flags]:
        rows, events = self._rows(chosen)
        procedure = replace(self.procedure, window_months=_ALL_MONTHS)
        keeping = keep_rows(rows, events, days.LAST_DAY, procedure, self.lab.exclusion_reasons)
        return rows, keeping.use == USE_CODES["used"]

    @cached_property
    def rejected(self) -> Flags:
        """For each row of the table."""
        found, table = np.zeros(len(self.study), bool), self.samples.table
        if named := {name_key(event.batch) for event in self._rejections}:
            for field in ("batch", "prep_batch"):
                found |= table[field].isin([b for b in table[field].cat.categories if name_key(b) in named]).to_numpy()
            rows, events = self._rows(found)
            found[:] = False
            found[rows.place[events.in_rejected_batch]] = True
        return found

    def method_blanks(self) -> RowLimits:
        rows, kept = self.kept("blank")
        no_result = rows.having("result_kind", "empty") & ~self.samples.table["below_loq"].to_numpy(bool)[rows.place]
        return self.samples.of(rows.place[kept & ~no_result])

    def counting(self, places: Ints) -> Flags:
        """Which of these rows of the table are neither rejected nor excluded for a valid reason."""
        doubtful = np.zeros(len(self.study), bool)
        doubtful[places] = (self.samples.table["excluded"].to_numpy(bool) | self.rejected)[places]
        if doubtful.any():
            rows, kept = self._kept(doubtful)
            doubtful[rows.place[kept]] = False
        return ~doubtful[places]


def loq_spikes(batches: Batches, loq_spike_passed: Callable[..., Floats]) -> LoqSpikes:
    """The kept verification spikes: a study's separate LOQ series if it has one, else its low-level spikes."""
    rows, kept = batches.kept("spike", "loq_spike")
    limits, size, procedure = batches.samples.of(rows.place), len(batches.names), batches.procedure
    history = limits.history
    kept &= ~limits.listed_as("basis", "blank_only", "native", "exempt")
    own_series = rows.having("sample_type", "loq_spike")
    separate = (grouped.count(rows.study[kept & own_series], size) > 0)[rows.study]
    kept &= own_series == separate

    def on_its_day(field: str, values: Floats) -> Floats:
        return np.where(np.isnan(limits.day) & limits.changed(field), np.nan, values)

    own_level = np.where(rows.numbers("spike_level") > 0, rows.numbers("spike_level"), np.nan)
    stated = np.where(separate, np.nan, on_its_day("spike_level", limits.listed("spike_level") * limits.factor))
    level = np.where(np.isnan(own_level), stated, own_level)
    if (kept & np.isnan(level)).any():
        level = np.where(np.isnan(level), _usual_level(rows, kept, own_level, size, procedure), level)
    result = rows.numbers("result")
    dl = np.where(limits.undatable({"mdl"}), np.nan, limits.concentration("mdl", scaled=False))
    low, high = (on_its_day(field, limits.listed(field)) for field in ("recovery_low", "recovery_high"))
    passed = loq_spike_passed((result > 0) & rows.flags("id_ok"), result, result / level * 100, dl, low, high)

    has_mdl = ~np.isnan(history.numbers("mdl")[:-1])
    ongoing_since = grouped.lowest(history.study[has_mdl], history.start[has_mdl], size)
    kept &= ~(rows.day <= ongoing_since[rows.study])  # those of the initial study verify nothing
    return LoqSpikes(rows.place[kept], rows.study[kept], rows.batch[kept], passed[kept])


def _usual_level(rows: StudyRows, kept: Flags, own_level: Floats, size: int, procedure: Procedure) -> Floats:
    """For a spike with no level, the one that the rest of its series shares, in the spike's own units."""
    codes, labels = rows.codes("units"), rows.labels("units")
    first = np.nan_to_num(grouped.highest(rows.study[kept], codes[kept].astype(float), size), nan=-1)
    factor = conversion.factors(codes, labels, rows.study, [[*labels, ""][int(code)] for code in first])
    unstated, spiked = np.full(size, np.nan), np.zeros(size, bool)
    series = spike_series(
        rows,
        kept,
        own_level * factor,
        unstated,
        spiked,
        procedure.level_settled_at,
        tolerance=procedure.level_tolerance,
    )
    return np.where(series.at_level, series.level[rows.study] / factor, np.nan)
