"""The limits that apply to each result: its own, else the table's on its day, in its units and scaled to it."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.qualify.uniform import is_uniform, taken
from compliance.facts.sheet import FactColumn
from compliance.intake.values.weight_basis import is_per_mass, may_be_per_mass, nominal_factor, says_dry, says_wet
from compliance.limits import grouped
from compliance.studies.history import LimitsHistory

CONCENTRATIONS = ("mdl", "loq", "low_cal", "high_cal")
FIELDS = (*CONCENTRATIONS, "report_code", "info_rich")
_TEXTS = ("report_code", "units", "basis")
# Beyond these, the nominal amount over the sample's is more likely litres against millilitres than a real ratio.
_LIKELY_RATIOS = (0.01, 500)


class RowLimits:
    """Arrays have a place for each of `places`, which are rows of the results table."""

    def __init__(self, table: pd.DataFrame, places: Ints, study: Ints, studies: int, history: LimitsHistory) -> None:
        self.table, self.places, self.history, self._studies = table, places, history, studies
        self._all_studies, self.study = study, study[places]
        self._numbers: dict[str, Floats] = {}
        self.day = self.days("analysis_date")
        last = grouped.highest(history.study, np.arange(len(history.study), dtype=float), studies)
        self._last_entry = np.nan_to_num(last, nan=-1).astype(np.int64)
        # An undated row may use the table only as far as its limits never changed; see `undatable`.
        self.entry = np.where(np.isnan(self.day), self._last_entry[self.study], history.on(self.study, self.day))
        self._some_unlisted = bool((self.entry < 0).any())

    def of(self, places: Ints, table: pd.DataFrame | None = None) -> "RowLimits":
        """The same for other rows, or for a corrected table."""
        return RowLimits(self.table if table is None else table, places, self._all_studies, self._studies, self.history)

    def numbers(self, field: str) -> Floats:
        if field not in self._numbers:
            self._numbers[field] = taken(self.table[field].to_numpy(), self.places)
        return self._numbers[field]

    def days(self, field: str) -> Floats:
        return np.floor(days.moments(self.numbers(field)))

    def codes(self, field: str) -> tuple[Ints, list[str]]:
        column = self.table[field].cat
        labels = column.categories.tolist()
        lookup = np.where(column.categories == "", -1, np.arange(len(labels)))
        if len(labels) == 1:
            return np.broadcast_to(lookup, len(self.places)), labels
        return lookup[column.codes.to_numpy()[self.places]], labels

    def _listed_codes(self, field: str) -> tuple[Ints, list[str]]:
        labels, codes = np.unique(self.history.texts(field), return_inverse=True)
        return codes[self.entry], labels.tolist()

    def own_text(self, field: str) -> FactColumn:
        column = self.table[field].cat
        each = FactColumn.text(np.arange(len(column.categories)), column.categories.tolist())
        return FactColumn(taken(each.values, column.codes.to_numpy()[self.places]), labels=each.labels)

    def text(self, field: str) -> FactColumn:
        """The row's own, else the table's."""
        (own, own_labels), (listed, labels) = self.codes(field), self._listed_codes(field)
        return FactColumn.text(np.where(own >= 0, own + len(labels), listed), labels + own_labels)

    def having(self, field: str, test: Callable[[str], object]) -> Flags:
        """The row's own text passes the test."""
        column = self.table[field].cat
        passes = np.array([bool(test(label)) for label in column.categories.tolist()], bool)
        return passes[column.codes.to_numpy()[self.places]] if passes.any() else np.zeros(len(self.places), bool)

    @cached_property
    def units(self) -> FactColumn:
        return self.text("units")

    def units_are(self, test: Callable[[str], object]) -> Flags:
        passes = np.array([*(bool(test(label)) for label in self.units.labels or ()), False])
        return passes[self.unit_codes] if passes.any() else np.zeros(len(self.places), bool)

    @cached_property
    def unit_codes(self) -> Ints:
        return np.nan_to_num(self.units.values, nan=-1).astype(np.int64)

    def has_own(self, field: str) -> Flags:
        return self.codes(field)[0] >= 0 if field in _TEXTS else ~np.isnan(self.numbers(field))

    def listed(self, field: str) -> Floats:
        """A number of the table, as typed."""
        values = self.history.numbers(field)
        return taken(values if self._some_unlisted or len(values) == 1 else values[:-1], self.entry)

    def listed_as(self, field: str, *texts: str) -> Flags:
        return np.isin(self.history.texts(field), texts)[self.entry]

    def is_kind(self, kind: str) -> Flags:
        return self.having("result_kind", kind.__eq__)

    @cached_property
    def unquantified(self) -> Flags:
        """Detected below the LOQ, with no number."""
        return self.numbers("below_loq").astype(bool) & self.is_kind("empty")

    @cached_property
    def factor(self) -> Floats:
        """What brings the table's limits to each row's units. NaN where nothing can."""
        (own, own_labels), (listed, labels) = self.codes("units"), self._listed_codes("units")
        factors = [[nominal_factor(old, new) for new in (*own_labels, "")] for old in labels]
        return np.array(factors, dtype=float)[listed, own]

    @cached_property
    def dilution(self) -> Floats:
        typed = self.numbers("dilution")
        return np.where(np.isnan(typed), 1, typed)

    @cached_property
    def by_amount(self) -> Floats:
        """The nominal amount over the sample's. NaN unless both are given."""
        return self.listed("nominal_amount") / self.numbers("sample_amount")

    @property
    def unlike_amounts(self) -> Flags:
        return (self.by_amount <= _LIKELY_RATIOS[0]) | (self.by_amount >= _LIKELY_RATIOS[1])

    @cached_property
    def by_solids(self) -> Floats:
        """100 over the percent solids. NaN where the result is not on a dry basis, or they are not known."""
        solids = self.numbers("percent_solids")
        dry = self.units_are(lambda units: may_be_per_mass(units) and not says_wet(units))
        return 100 / np.where(dry & (solids > 0) & (solids <= 100), solids, np.nan)

    @property
    def impossible_solids(self) -> Flags:
        solids = self.numbers("percent_solids")
        return self.units_are(is_per_mass) & ((solids <= 0) | (solids > 100))

    @property
    def lacks_solids(self) -> Flags:
        return self.units_are(says_dry) & ~self.has_own("percent_solids")

    @cached_property
    def scale(self) -> Floats:
        """What the table's limits are multiplied by."""
        by_amount = np.where(np.isnan(self.by_amount) | self.unlike_amounts, 1, self.by_amount)
        return self.dilution * by_amount * np.where(np.isnan(self.by_solids), 1, self.by_solids)

    def concentration(self, field: str, *, scaled: bool = True) -> Floats:
        own, listed = self.numbers(field), self.listed(field)
        if is_uniform(listed) and np.isnan(listed[0]):
            return own
        listed = listed * self.factor * self.scale if scaled else listed * self.factor
        return listed if is_uniform(own) and np.isnan(own[0]) else np.where(np.isnan(own), listed, own)

    def from_table(self, fields: set[str]) -> Flags:
        """The table gives the row at least one of these concentrations."""
        found = np.zeros(len(self.places), bool)
        for field in fields.intersection(CONCENTRATIONS):
            found |= ~self.has_own(field) & ~np.isnan(self.listed(field))
        return found

    def unconvertible(self, fields: set[str]) -> Flags:
        stuck = np.isnan(self.factor)
        return stuck & self.from_table(fields) if stuck.any() else stuck

    def changed(self, field: str) -> Flags:
        """The table has given the row's study more than one value of the field."""
        history = self.history
        latest = self._last_entry[history.study]
        values = history.texts(field) if field in _TEXTS else np.nan_to_num(history.numbers(field), nan=-1)
        differs = values[:-1] != values[latest]
        if field in CONCENTRATIONS:
            units = history.texts("units")
            differs |= (units[:-1] != units[latest]) & (values[:-1] >= 0)
        return grouped.count(history.study[differs], self._studies)[self.study] > 0

    def undatable(self, fields: set[str]) -> Flags:
        """The row has no date, and needs one to choose among the table's limits."""
        undated, found = np.isnan(self.day), np.zeros(len(self.places), bool)
        for field in fields.intersection(FIELDS) if undated.any() else ():
            found |= undated & self.changed(field) & ~self.has_own(field)
        if undated.any() and self.has_own("sample_amount").any():
            found |= undated & self.changed("nominal_amount") & self.has_own("sample_amount") & self.from_table(fields)
        return found

    @cached_property
    def lacks(self) -> FactColumn:
        """What to ask for, where more is missing than one figure."""
        bare = (self.entry < 0) & ~(self.has_own("mdl") | self.has_own("loq") | self.has_own("report_code"))
        too_early = (self.entry < 0) & (self._last_entry[self.study] >= 0)
        return FactColumn.text(np.select([too_early, bare], [0, 1], -1), ["limits_that_day", "limits_row"])
