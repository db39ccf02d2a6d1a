"""Tables of figures in a ruleset, looked up by method, analyte or any other text."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import product
from typing import Literal

import numpy as np

from compliance.base.method_names import method_key
from compliance.base.substances import identity
from compliance.base.wording import name_key
from compliance.facts.sheet import FactColumn
from compliance.rules.language.expression import Term
from compliance.rules.language.figures import Figure, converted

ColumnType = Literal["number", "concentration", "text", "flag"]
Cell = float | bool | str | Figure
LISTED = "listed"
_KEYS: dict[str, Callable[[str], str]] = {"method": method_key, "analyte": identity}
_BETWEEN = "\x1f"
_MOST_COMBINATIONS = 1_000_000  # beyond this, sorting finds those that occur faster than counting does


def key_of(name: str, text: str) -> str:
    return _KEYS.get(name, name_key)(text) if text else ""


@dataclass(frozen=True)
class Row:
    names: tuple[str, ...]  # one for each of the table's `match`, as written; "" matches any
    cells: Mapping[str, Cell]


@dataclass
class Table:
    name: str
    means: str
    match: tuple[str, ...]
    columns: Mapping[str, ColumnType]
    rows: list[Row] = field(default_factory=list)

    def keys(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(key_of, self.match, names))

    @cached_property
    def _cells(self) -> dict[tuple[str, ...], dict[str, Cell]]:
        found: dict[tuple[str, ...], dict[str, Cell]] = {}
        for row in self.rows:
            found.setdefault(self.keys(row.names), {}).update(row.cells)
        return found

    def cells_for(self, names: tuple[str, ...]) -> dict[str, Cell] | None:
        """Each column from the most specific row that gives it, or None if no row matches."""
        wider = dict.fromkeys(product(*(("", key) for key in self.keys(names))))
        keys = sorted((key for key in wider if key in self._cells), key=lambda key: sum(map(bool, key)))
        return {name: cell for key in keys for name, cell in self._cells[key].items()} if keys else None

    def _listed(self, names: tuple[str, ...]) -> float:
        if self.cells_for(names) is not None:
            return 1.0
        own = self.keys(names)
        # With its method missing, say, an item might match a row.
        might = not all(own) and any(
            all(a == b or not (a and b) for a, b in zip(own, key, strict=True)) for key in self._cells
        )
        return np.nan if might else 0.0

    def _column(self, column: str, combinations: FactColumn, *others: FactColumn) -> FactColumn:
        names = [tuple(label.split(_BETWEEN)) for label in combinations.labels or ()]
        which = combinations.values.astype(np.int64)
        if column == LISTED:
            return FactColumn(np.array([self._listed(each) for each in names])[which])
        cells = [(self.cells_for(each) or {}).get(column) for each in names]
        if self.columns[column] == "concentration":
            return converted([cell if isinstance(cell, Figure) else None for cell in cells], which, others[-1])
        if self.columns[column] == "text":
            return FactColumn.of_texts([str(cell or "") for cell in cells]).take(which)
        return FactColumn(np.array([np.nan if cell is None else cell for cell in cells], dtype=float)[which])

    def term(self, column: str, named: Callable[[str], Term]) -> Term:
        """`table.column`. `named` gives the term for a fact or definition."""
        keys = tuple(map(named, self.match))
        kind = "flag" if column == LISTED else self.columns[column]
        combinations = Term("text", "lookup", self.name, keys, _combinations)
        # The keys are operands too, so that a finding can name the one that is missing.
        operands = (combinations, *keys, *([named("units")] if kind == "concentration" else []))
        term_kind = "number" if kind == "concentration" else kind
        found = Term(term_kind, "operation", "", operands, partial(self._column, column))
        shown_as = "amount" if term_kind == "number" else term_kind
        return Term(term_kind, "definition", f"{self.name}.{column}", (found,), shown_as=shown_as)


def _combinations(*keys: FactColumn) -> FactColumn:
    """Each item's keys as one text, so that each distinct combination is looked up once."""
    codes = np.zeros(1, np.int64)
    names: list[tuple[str, ...]] = [()]
    for key in keys:
        labels = ["", *(label.replace(_BETWEEN, " ") for label in key.labels or ())]
        codes = codes * len(labels) + np.nan_to_num(key.values, nan=-1).astype(np.int64) + 1
        if len(names) * len(labels) <= _MOST_COMBINATIONS:
            occurs = np.bincount(codes) > 0
            distinct, codes = np.flatnonzero(occurs), (np.cumsum(occurs) - 1)[codes]
        else:
            distinct, codes = np.unique(codes, return_inverse=True)
        names = [(*names[code // len(labels)], labels[code % len(labels)]) for code in distinct.tolist()]
    return FactColumn(codes.astype(float), labels=[_BETWEEN.join(each) for each in names])
