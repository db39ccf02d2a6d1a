"""Each QC row's recovery and RPD, worked out and as the lab gave them, with the limits that it has."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, at_least
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.qc.batch import CHECKS, CONTROL_SAMPLES, MATRIX_SPIKES, BatchQc
from compliance.facts.qualify.qc.joins import at, marked
from compliance.facts.sheet import Facts
from compliance.limits import grouped

_LIMITS_OF = {
    "lcs_limits": CONTROL_SAMPLES,
    "ms_limits": MATRIX_SPIKES,
    "ccv_limits": CHECKS,
    "surrogate_limits": ("surrogate",),
}
_NAMES = ("method", "matrix", "prep_method", "analyte", "instrument", "batch", "prep_batch", "qc_kind", "added_to")


def whole_percent(values: Floats) -> Floats:
    return np.floor(np.round(values, 9) + 0.5)


def _rpd(a: Floats, b: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return np.where(a == b, 0, 200 * np.abs(a - b) / (np.abs(a) + np.abs(b)))


@dataclass(frozen=True)
class Printed:
    """Figures as they were printed, and the least and most that each could have been before it was rounded."""

    value: Floats
    least: Floats
    most: Floats

    @classmethod
    def rounded(cls, value: Floats, step: Floats) -> "Printed":
        """`step` is the size of the last digit. Every figure has two digits, and the zeros of 1900 may be filling."""
        with np.errstate(all="ignore"):
            second = 10 ** (np.floor(np.log10(np.abs(value))) - 1)
            step = np.fmin(step, second)
            for coarser in (second / 10, second):
                step = np.where((coarser > 1) & (value % coarser == 0), coarser, step)
        return cls(value, value - step / 2, value + step / 2)

    @classmethod
    def results(cls, rows: RowLimits) -> "Printed":
        """A non-detect counts as 0, though anything up to its limit may have been read."""
        found = cls.rounded(rows.numbers("result"), rows.numbers("result_step"))
        absent = rows.is_kind("nondetect") | (rows.has_own("result") & ~rows.numbers("id_ok").astype(bool))
        zero = np.zeros(len(absent))
        return found.where(absent, cls(zero, zero, np.nan_to_num(detection_limit(rows))))

    def where(self, rows: Flags, other: "Printed") -> "Printed":
        return Printed(*(np.where(rows, b, a) for a, b in zip(self._parts, other._parts, strict=True)))

    @property
    def _parts(self) -> tuple[Floats, Floats, Floats]:
        return self.value, self.least, self.most

    def take(self, places: Ints, factor: Floats) -> "Printed":
        return Printed(*(at(part, places) * factor for part in self._parts))

    def could_be(self, other: "Printed") -> Flags:
        return at_least(self.most, other.least) & at_least(other.most, self.least)


def detection_limit(rows: RowLimits) -> Floats:
    """The MDL; for a test that has none, the level that its non-detects are less than."""
    found = rows.concentration("mdl")
    for other in (rows.concentration("loq"), rows.numbers("less_than")):
        found = np.where(np.isnan(found), other, found)
    return found


class Figures:
    """Arrays have a place for each QC row, and concentrations are in its own units."""

    def __init__(self, batch: BatchQc) -> None:
        self.batch, self.qc, self.keys = batch, batch.qc, batch.keys
        self.result, self.percent = Printed.results(batch.qc), batch.in_percent
        self.has_parent = batch.parents.result >= 0
        self.parent_rows = batch.samples.of(batch.samples.places[batch.parents.result[self.has_parent]])
        self._parent_place = np.where(self.has_parent, np.cumsum(self.has_parent) - 1, -1)
        factor = self.keys.factor(self.parent_rows.places, self.qc.places[self.has_parent])
        self.parent_factor = np.where(self.percent, 1, at(factor, self._parent_place))
        level = self.qc.numbers("spike_level")
        # Beside a result in percent, 100 is the recovery that is expected, and not an amount.
        level = np.where((level > 0) & ~(self.percent & (level == 100)), level, np.nan)
        self.added = Printed.rounded(level, self.qc.numbers("spike_level_step"))

    def of_parent(self, values: Floats) -> Floats:
        return at(values, self._parent_place) * self.parent_factor

    @cached_property
    def parent(self) -> Printed:
        found = Printed.results(self.parent_rows).take(self._parent_place, self.parent_factor)
        given = Printed.rounded(self.qc.numbers("parent_result"), self.qc.numbers("parent_result_step"))
        nondetect = Printed(given.value, given.value, np.nan_to_num(detection_limit(self.qc)))
        return found.where(~np.isnan(given.value), given.where(given.value == 0, nondetect))

    @cached_property
    def recovery(self) -> Printed:
        zero, result, added = np.zeros(len(self.percent)), self.result, self.added
        native = self.parent.where(~self.batch.of_kind(*MATRIX_SPIKES), Printed(zero, zero, zero))
        least, most = result.least - native.most, result.most - native.least
        worked_out = Printed(
            100 * (result.value - native.value) / added.value,
            100 * np.minimum(least / added.least, least / added.most),
            100 * np.maximum(most / added.least, most / added.most),
        )
        return worked_out.where(self.percent, result)

    @cached_property
    def pair(self) -> tuple[Printed, Printed]:
        """The row's own concentration, and that of its parent or of the first of its pair."""
        first, rows, duplicate = self.batch.first_of_pair, self.qc.places, self.batch.of_kind("duplicate")
        own, spiked = self.result, self.batch.of_kind(*MATRIX_SPIKES)
        if self.percent.any():
            # Recoveries stand for concentrations only where nothing was there before the spike.
            native, added = np.where(spiked, self.parent.value, 0), self.added.value
            scale = np.where(np.isnan(added), np.where(native == 0, 1, np.nan), added / 100)
            own = own.where(
                self.percent, Printed(*(native + part * scale for part in (own.value, own.least, own.most)))
            )
        alike = self.percent & self.percent[first] & (np.isnan(self.added.value) == np.isnan(self.added.value[first]))
        factor = np.where(
            self.percent | self.percent[first], np.where(alike, 1, np.nan), self.keys.factor(rows[first], rows)
        )
        other = own.take(first, factor).where(duplicate, self.parent)
        own_limit = detection_limit(self.qc)
        parent_limit = self.of_parent(detection_limit(self.parent_rows))
        return (
            self._at_its_limit(own, duplicate, np.where(np.isnan(own_limit), parent_limit, own_limit)),
            self._at_its_limit(other, duplicate, np.where(np.isnan(parent_limit), own_limit, parent_limit)),
        )

    @staticmethod
    def _at_its_limit(figures: Printed, rows: Flags, limit: Floats) -> Printed:
        """Between duplicates, a non-detect counts as the MDL."""
        return figures.where(rows & (figures.value == 0) & ~np.isnan(limit), Printed(limit, figures.least, limit))

    @cached_property
    def rpd(self) -> Printed:
        own, other = self.pair
        extremes = _rpd(own.least, other.most), _rpd(own.most, other.least)
        return Printed(
            _rpd(own.value, other.value), np.where(own.could_be(other), 0, np.minimum(*extremes)), np.maximum(*extremes)
        )

    def _or_the_firsts(self, field: str) -> Floats:
        """Some exports give a pair's RPD, or its limit, on the first row."""
        own = self.qc.numbers(field).astype(float)
        return np.where(np.isnan(own), at(own, self.batch.first_of_pair), own)

    def _stated(self, value: Floats, step: Floats) -> Printed:
        half = np.fmax(step, 1) / 2
        return Printed(value, value - half, value + half)

    def recovery_facts(self) -> Facts:
        stated, ours = self._stated(self.qc.numbers("recovery"), self.qc.numbers("recovery_step")), self.recovery
        return {
            "spike_level": self.added.value,
            "parent_result": self.parent.value,
            "result_over_spike": np.where(self.percent, np.nan, self.result.value / self.added.value),
            "computed_recovery": whole_percent(ours.value),
            "lab_recovery": whole_percent(stated.value),
            "rounding_explains_recovery": ours.could_be(stated),
            "something_recovered": np.fmax(ours.value, stated.value) > 0,
        }

    def rpd_facts(self) -> Facts:
        (own, other), ours, bound = self.pair, self.rpd, self.qc.numbers("rpd_below").astype(bool)
        stated = self._stated(self._or_the_firsts("rpd"), self._or_the_firsts("rpd_step"))
        stated = stated.where(bound, Printed(np.fmin(stated.value, ours.value), np.zeros(len(bound)), stated.value))
        return {
            "computed_rpd": whole_percent(ours.value),
            "lab_rpd": whole_percent(np.abs(stated.value)),
            "rounding_explains_rpd": ours.could_be(stated),
            "pair_difference": np.round(np.abs(own.value - other.value), 12),
            "pair_lower": np.minimum(own.value, other.value),
            "row_rpd_limit": self._or_the_firsts("rpd_limit"),
        }

    @property
    def units_differ(self) -> Flags:
        """Its units convert to those of none of the results that it would speak for."""
        batch, size = self.batch, len(self.percent)
        unlinked = batch.counting(*CONTROL_SAMPLES) & ~marked(batch.in_batch.qc, size)
        near = batch.alike.in_batch(self.qc.places, unlinked, unlinked).qc
        unlike_parent = self.has_parent & np.isnan(self.parent_factor) & ~self.qc.has_own("parent_result")
        return marked(near, size) | unlike_parent

    def _table_limits(self) -> Facts:
        qc = self.qc
        found = {f"table_{end}": np.full(len(qc.places), np.nan) for end in ("low", "high")}
        undated = np.isnan(qc.day)
        changed = undated & qc.changed("rpd_limit") & self.batch.of_kind("lcsd", "msd", "duplicate")
        for field, kinds in _LIMITS_OF.items():
            rows = self.batch.of_kind(*kinds)
            for end in ("low", "high"):
                found[f"table_{end}"][rows] = qc.listed(f"{field}_{end}")[rows]
                changed |= undated & rows & qc.changed(f"{field}_{end}")
        return {**found, "table_rpd_limit": qc.listed("rpd_limit"), "limits_need_date": changed}

    def facts(self) -> Facts:
        qc, run = self.qc, self.batch.in_run
        runs_dilution = grouped.highest(run.group_of, self.batch.samples.dilution, run.groups)
        dilution = np.fmax(qc.dilution, grouped.highest(run.qc, runs_dilution[run.group], len(qc.places)))
        loq = np.fmax(qc.concentration("loq"), self.of_parent(self.parent_rows.concentration("loq")))
        return {
            **{name: qc.own_text(name) for name in _NAMES},
            "qc_name": qc.own_text("sample_id"),
            "units": qc.units,
            "counts": self.batch.counts,
            "result": self.result.value,
            "in_percent": self.percent,
            "dilution": dilution,
            "loq": np.where(self.percent, np.nan, loq),
            "has_parent": self.has_parent,
            "units_differ": self.units_differ,
            "row_low": qc.numbers("recovery_low"),
            "row_high": qc.numbers("recovery_high"),
            **self._table_limits(),
            **self.recovery_facts(),
            **self.rpd_facts(),
        }
