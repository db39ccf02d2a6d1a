"""The method blank that goes with each sample: the highest of its study and batch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, above
from compliance.facts.qualify.limits import RowLimits
from compliance.intake.values.weight_basis import nominal_factor
from compliance.limits import grouped
from compliance.studies.rows import combined

_ROUNDING = 1.1  # two limits printed to two figures may be this far apart and still be one


@dataclass(frozen=True)
class MethodBlanks:
    samples: RowLimits
    find: Callable[[], RowLimits]  # most schemes never ask
    as_before_1_2: bool  # then a blank served only its own matrix, and was scaled by the ratio of the rows' own LOQs

    @cached_property
    def blanks(self) -> RowLimits:
        """Those that count: with a result, and neither excluded nor in a rejected batch."""
        return self.find()

    @cached_property
    def detected(self) -> Floats:
        """Each blank's number, or NaN for a non-detect. One above the range is higher than any.

        One that was detected below its LOQ with no number counts as that LOQ, since nothing shows it to be lower.
        """
        blanks = self.blanks
        found = np.where(blanks.is_kind("above_range"), np.inf, blanks.numbers("result"))
        if blanks.unquantified.any():
            loq = np.fmax(blanks.concentration("loq"), blanks.numbers("less_than"))
            found = np.where(blanks.unquantified, np.nan_to_num(loq, nan=np.inf), found)
        return np.where(blanks.numbers("id_ok"), found, np.nan)

    @cached_property
    def _factors(self) -> Floats:
        """From each unit to each other. Code -1 is no unit."""
        labels = [*(self.blanks.units.labels or ()), ""]
        return np.array([[nominal_factor(old, new) for new in labels] for old in labels], dtype=float)

    def _matches(self) -> Iterator[tuple[Ints, Ints]]:
        """Keys of samples and of blanks that go together, or -1. The first to find a sample a blank holds for it."""
        both = self.samples.of(np.concatenate([self.samples.places, self.blanks.places]))
        size, (prep, preps), (run, runs) = len(self.samples.places), both.codes("prep_batch"), both.codes("batch")

        def keys(owner: Ints, batch: Ints, sample_may: Flags | bool, blank_may: Flags | bool) -> tuple[Ints, Ints]:
            key = np.where(batch >= 0, owner * max(len(preps), len(runs)) + batch, -1)
            return np.where(sample_may, key, -1)[:size], np.where(blank_may, key, -1)[size:]

        # A row with only one of the two batches has it as both.
        runs_by_name = {name: code for code, name in enumerate(runs)}
        one_batch = np.array([*(runs_by_name.get(name, -2) for name in preps), -1])[prep] == run
        owners: list[tuple[Ints, Flags | bool]] = [(both.study, True)]
        # A LIMS often gives its QC no preparation method, or no matrix.
        for field, others in (("prep_method", ("method", "matrix", "analyte")), ("matrix", ("method", "analyte"))):
            if (unnamed := both.codes(field)[0] < 0)[size:].any() and not unnamed[:size].all():
                owners.append((combined(*(both.codes(name)[0] for name in others)), unnamed))
        if not self.as_before_1_2:  # last, the shared batch links them, whatever the blank's matrix is called
            owners.append((combined(*(both.codes(name)[0] for name in ("method", "prep_method", "analyte"))), True))
        if ((fraction := both.codes("fraction")[0]) >= 0).any():
            owners = [pair for owner, usable in owners for pair in self._by_fraction(owner, usable, fraction)]
        for owner, usable in owners:
            yield keys(owner, prep, ~one_batch, usable)
            yield keys(owner, run, one_batch, usable)
            yield keys(owner, prep, True, usable)
            yield keys(owner, run, True, usable & one_batch)

    def _by_fraction(self, owner: Ints, usable: Flags | bool, fraction: Ints) -> Iterator[tuple[Ints, Flags | bool]]:
        """A blank of the sample's own fraction; else, where one of the two names no fraction, any."""
        is_blank = np.arange(len(owner)) >= len(self.samples.places)
        yield combined(owner, fraction), usable
        yield owner, usable & (fraction < 0)
        yield combined(owner, np.where(is_blank, -1, fraction)), usable

    def _highest(self, key: Ints, units: int) -> tuple[Ints, Ints]:
        """The keys in order, and the highest of each one's blanks that can be put in these units."""
        factors = self._factors[self.blanks.unit_codes, units]
        places = np.flatnonzero((key >= 0) & ~np.isnan(factors))
        neat = np.nan_to_num((self.detected / self.blanks.scale * factors)[places], nan=-np.inf)
        order = places[np.lexsort((-neat, key[places]))]
        tops = order[grouped.position(key[order]) == 0]
        return key[tops], tops

    @cached_property
    def chosen(self) -> Ints:
        """For each sample, a place among the blanks, or -1."""
        chosen, units = np.full(len(self.samples.places), -1), self.samples.unit_codes
        for sample_keys, blank_keys in self._matches() if len(self.blanks.places) else ():
            lacking = np.flatnonzero((chosen < 0) & (sample_keys >= 0))
            for unit in grouped.unique(units[lacking]).tolist():
                keys, tops = self._highest(blank_keys, unit)
                alike = lacking[units[lacking] == unit]
                chosen[alike] = np.append(tops, -1)[grouped.place_in(keys, sample_keys[alike])]
            if (chosen >= 0).all():
                break
        return chosen

    @cached_property
    def group(self) -> Ints:
        """For each blank, a number that it shares with the others of its study, preparation batch and fraction."""
        return combined(self.blanks.study, *(self.blanks.codes(field)[0] for field in ("prep_batch", "fraction")))

    @cached_property
    def compared(self) -> Flags:
        """For each blank: it, or a higher one of its group, went with a sample."""
        top = np.full(len(self.group), -1)
        tops = self.chosen[self.chosen >= 0]
        top[self.group[tops]] = tops
        top, units = top[self.group], self.blanks.unit_codes
        return (top >= 0) & ~np.isnan(self._factors[units, units[top]])

    def _of_chosen(self, values: Floats) -> Floats:
        return np.append(values, np.nan)[self.chosen]

    @cached_property
    def _to_units(self) -> Floats:
        return self._factors[np.append(self.blanks.unit_codes, -1)[self.chosen], self.samples.unit_codes]

    @cached_property
    def _to_sample(self) -> Floats:
        """What brings a figure of its blank to each sample's units and scale."""
        scaled = self._to_units * self.samples.scale / self._of_chosen(self.blanks.scale)
        # Rows with limits of their own may allow for a dilution or for solids that the export does not give.
        mdl, loq = (self.samples.numbers(f) / self._of_chosen(self.blanks.numbers(f)) for f in ("mdl", "loq"))
        by_limits = np.where(np.isnan(loq), mdl, loq) if self.as_before_1_2 else mdl
        return np.where(above(by_limits, scaled * _ROUNDING), by_limits, scaled)

    @property
    def level(self) -> Floats:
        return self._of_chosen(self.detected) * self._to_sample

    @property
    def measured(self) -> Floats:
        return self._of_chosen(self.detected) * self._to_units

    @property
    def unquantified(self) -> Flags:
        return np.append(self.blanks.unquantified, False)[self.chosen]

    def limit(self, field: str) -> Floats:
        """The blank's limit on each sample's scale. The sample's own serves where the blank has none."""
        own = self._of_chosen(self.blanks.concentration(field)) * self._to_sample
        return np.where(np.isnan(own), self.samples.concentration(field), own)

    def texts(self, field: str) -> tuple[Ints, Sequence[str]]:
        """A text of each sample's blank."""
        codes, labels = self.blanks.codes(field)
        return np.append(codes, -1)[self.chosen], labels
