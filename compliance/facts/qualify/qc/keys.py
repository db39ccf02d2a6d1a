"""The codes by which the rows of a results table meet."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.facts.qualify.qc.joins import at, packed
from compliance.facts.qualify.qc.sample_ids import first_run
from compliance.intake.values.weight_basis import is_per_mass, nominal_factor
from compliance.limits import grouped
from compliance.studies.names import coded, label_ranks


def recoded(column: pd.Series, read: Callable[[str], int]) -> Ints:
    return np.array([read(label) for label in column.cat.categories.tolist()], np.int64)[column.cat.codes.to_numpy()]


def _ranks(column: pd.Series) -> Ints:
    if len(labels := column.cat.categories) == 1:
        return np.broadcast_to(np.int64(0 if labels[0] else -1), len(column))
    return label_ranks(column)


def _numbered(names: Sequence[str]) -> dict[str, int]:
    return {name: code for code, name in enumerate(filter(None, dict.fromkeys(sorted(names))))} | {"": -1}


class RowKeys:
    """Arrays have a place for each row of the table. Codes are -1 for empty, and never depend on the rows' order."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.table = table
        self.method, self.fraction, self.instrument = (
            _ranks(table[field]) for field in ("method", "fraction", "instrument")
        )
        self.analyte, self.analytes = coded(table["analyte"])
        self.units, self.unit_names = coded(table["units"])
        self.batches = _numbered([name_key(b) for f in ("prep_batch", "batch") for b in table[f].cat.categories])
        self.prep, self.run = (
            recoded(table[field], lambda name: self.batches[name_key(name)]) for field in ("prep_batch", "batch")
        )
        self.moment = days.moments(table["analysis_date"].to_numpy())
        self.timed: Flags = self.moment % 1 > 0
        self.dilution: Floats = table["dilution"].to_numpy()
        self._read_ids()

    def _read_ids(self) -> None:
        column = self.table["sample_id"].cat
        names, codes = [name_key(name) for name in column.categories.tolist()], column.codes.to_numpy()
        self.typed_ids = set(names)
        runs = [first_run(name, self.typed_ids) for name in names]
        self.ids = _numbered([*names, *(stem for stem, later in runs if later)])
        self.id = np.array([self.ids[name] for name in names], np.int64)[codes]
        self.stem = np.array([self.ids[stem] for stem, _ in runs], np.int64)[codes]  # the id less a rerun's suffix
        self.rerun = np.array([later for _, later in runs], np.int64)[codes]

    @cached_property
    def _factors(self) -> Floats:
        names = [*self.unit_names, ""]
        return np.array([[nominal_factor(old, new) for new in names] for old in names], dtype=float)

    def factor(self, rows: Ints, to_rows: Ints) -> Floats:
        """What brings each row's figures to the other's units. NaN where nothing can."""
        return self._factors[self.units[rows], self.units[to_rows]]

    def units_are(self, test: Callable[[str], object]) -> Flags:
        return np.array([*(bool(test(name)) for name in self.unit_names), False])[self.units]

    @cached_property
    def collected(self) -> Floats:
        return days.moments(self.table["collection_date"].to_numpy())

    @cached_property
    def owners(self) -> list[Ints]:
        return [_ranks(self.table[field]) for field in ("work_order", "client")]

    def samples(self, rows: Ints) -> Ints:
        """A code for each sample and method, which its reruns share. A row with no id is a sample of its own.

        An id that comes round again, as a well's name does, is another sample if it has another collection time,
        owner or matrix.
        """
        stem = self.stem[rows]
        sample = packed(self.method[rows], np.where(stem < 0, len(self.ids) + rows, stem))
        matrix, per_mass = _ranks(self.table["matrix"]), np.where(self.units < 0, -1, self.units_are(is_per_mass))
        details = [np.where(codes[rows] < 0, np.nan, codes[rows]) for codes in (*self.owners, matrix, per_mass)]
        for detail in (self.collected[rows], *details):
            sample = _split(sample, detail)
        return sample


def _split(group: Ints, detail: Floats) -> Ints:
    """Parts the groups whose rows differ in a detail. A row that lacks it stays, unless there is a choice."""
    if not (known := ~np.isnan(detail)).any() or detail[known].min() == detail[known].max():
        return group
    some = np.full(group.max() + 1, np.nan)
    some[group[known]] = detail[known]
    mixed = grouped.count(group[known & (detail != at(some, group))], len(some)) > 0
    return packed(group, np.where(mixed[group], detail, np.nan)) if mixed.any() else group
