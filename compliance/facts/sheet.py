"""A sheet holds the facts of one scope: one column for each fact, one place in it for each thing judged."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from compliance.base.compare import Floats, Ints
from compliance.base.days import date_of
from compliance.facts.catalog import catalog


@dataclass(frozen=True)
class FactColumn:
    """Floats, with NaN for unknown. A flag is 1 or 0, a date is days since 1970, and text is a place in `labels`."""

    values: Floats
    most: Floats | None = None  # where rows lack a field, the truth lies between `values` and this
    labels: Sequence[str] | None = None
    lacks: "FactColumn | None" = None  # text: the missing input to name, where it is not the catalog's

    @classmethod
    def text(cls, codes: Any, labels: Sequence[str]) -> "FactColumn":
        """Text from codes into labels. Code -1 and the empty label are unknown."""
        lookup = np.array([i if label else np.nan for i, label in enumerate(labels)] + [np.nan], dtype=float)
        return cls(lookup[np.asarray(codes, dtype=np.int64)], labels=labels)

    @classmethod
    def of_texts(cls, texts: Sequence[str]) -> "FactColumn":
        places: dict[str, int] = {}
        codes = [places.setdefault(text, len(places)) for text in texts]
        return cls.text(codes, list(places))

    @property
    def exact(self) -> Floats:
        return self.values if self.most is None else np.where(self.most == self.values, self.values, np.nan)

    @property
    def upper(self) -> Floats:
        return self.values if self.most is None else self.most

    def take(self, places: Ints) -> "FactColumn":
        most = None if self.most is None else self.most[places]
        return FactColumn(self.values[places], most, self.labels, self.lacks and self.lacks.take(places))

    def texts(self) -> list[str]:
        labels = self.labels or ()
        return [labels[int(code)] if code == code else "" for code in self.values.tolist()]


def iso_dates(days: Floats) -> FactColumn:
    """Dates as the text that names an item."""
    distinct, which = np.unique(days, return_inverse=True)
    return FactColumn.text(which, [str(date_of(day) or "") for day in distinct.tolist()])


@dataclass(frozen=True)
class RowSet:
    """Source rows that a finding can point to: row `rows[i]` of the table belongs to item `items[i]`."""

    items: Ints
    rows: Ints
    table: Literal["results", "limits"] = "results"

    @cached_property
    def _by_item(self) -> tuple[Ints, Ints]:
        order = np.argsort(self.items, kind="stable")
        return self.items[order], self.rows[order]

    def of(self, items: Ints) -> list[Ints]:
        owners, rows = self._by_item
        starts, ends = np.searchsorted(owners, items, "left"), np.searchsorted(owners, items, "right")
        return [rows[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


# What one catalog file declares, by name: a column, its bare values, one value for all, or a maker of rows.
FactValue = FactColumn | np.ndarray | float | Callable[[], RowSet]
Facts = Mapping[str, FactValue]


def column_of(facts: Facts, name: str) -> FactColumn:
    found = facts[name]
    return found if isinstance(found, FactColumn) else FactColumn(np.asarray(found, dtype=float))


@dataclass
class FactSheet:
    scope: str
    size: int
    # By catalog file name; each runs when first needed. The facts of any other group are the parent's.
    groups: Mapping[str, Callable[[], Facts]]
    subject: Mapping[str, FactColumn] = field(default_factory=dict)  # text that names an item, beyond its parent's
    parent: "FactSheet | None" = None
    parents: Ints | None = None  # each item's place in the parent sheet
    of_studies: bool = False  # its items are the run's studies, in order
    _found: dict[str, Any] = field(default_factory=dict)

    def _own(self, name: str, group: str) -> Any:
        if name not in self._found:
            self._found.update(self.groups[group]())
        return self._found[name]

    def column(self, name: str) -> FactColumn:
        group = catalog().facts(self.scope)[name].group
        if group not in self.groups:
            assert self.parent is not None and self.parents is not None
            return self.parent.column(name).take(self.parents)
        found = self._own(name, group)
        if not isinstance(found, FactColumn):
            found = self._found[name] = FactColumn(np.broadcast_to(np.asarray(found, dtype=float), self.size))
        return found

    def rows(self, name: str, items: Ints) -> tuple[str, list[Ints]]:
        """The table that a row set is from, and its rows for each of `items`."""
        group = catalog().row_group(self.scope, name)
        if group not in self.groups:
            assert self.parent is not None and self.parents is not None
            return self.parent.rows(name, self.parents[items])
        found = self._own(f"rows:{name}", group)
        if not isinstance(found, RowSet):
            found = self._found[f"rows:{name}"] = found()
        return found.table, found.of(items)

    @cached_property
    def subjects(self) -> list[dict[str, str]]:
        """Of a sheet with no parent: each item's names."""
        named = self.subjects_of(np.arange(self.size))
        # Only a study with an MDL for one instrument is named by it.
        return [{key: text for key, text in own.items() if text or key != "instrument"} for own in named]

    def subjects_of(self, items: Ints) -> list[dict[str, str]]:
        names = list(self.subject)
        rows = list(zip(*(column.take(items).texts() for column in self.subject.values()), strict=True))
        own = [dict(zip(names, row, strict=True)) for row in rows] if names else [{} for _ in items]
        if self.parent is None or self.parents is None:
            return own
        above = self.parent.subjects
        return [
            above[parent] | {key: text for key, text in narrower.items() if text}
            for parent, narrower in zip(self.parents[items].tolist(), own, strict=True)
        ]
