"""Which limits rows are about which studies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache, lru_cache
from itertools import product

from compliance.folder.limits.columns import NAMES
from compliance.folder.limits.file import Row
from compliance.folder.limits.values import Cells, start_of
from compliance.intake.apply.names import _aliases, _same, quality_matrix
from compliance.intake.lab import Lab

StudyKey = tuple[str, ...]  # its NAMES, each in one spelling
_folded = lru_cache(maxsize=65536)(_same)
_INSTRUMENT = NAMES.index("instrument")


class RowsByStudy:
    """Finds rows under any spelling of their names that a check would accept."""

    def __init__(self, rows: Iterable[Row], lab: Lab) -> None:
        self._aliases = {name: {a: _same(target) for a, target in _aliases(lab, name).items()} for name in NAMES}
        self._rows: dict[StudyKey, list[Row]] = defaultdict(list)
        self._by_matrix_family: dict[StudyKey, list[Row]] = defaultdict(list)
        self._by_analyte: dict[str, dict[StudyKey, None]] = defaultdict(dict)
        self._family = cache(lambda matrix: quality_matrix(matrix) or matrix)
        for row in rows:
            self.add(row)

    def add(self, row: Row) -> None:
        if row.now and "analyte" in row.values:
            key = self.key(row.values)
            self._rows[key].append(row)
            self._by_matrix_family[self._in_family(key)].append(row)
            self._by_analyte[key[-1]][key] = None

    def drop(self, row: Row) -> None:
        key = self.key(row.values)
        for rows in (self._rows[key], self._by_matrix_family[self._in_family(key)]):
            if row in rows:
                rows.remove(row)

    def key(self, cells: Cells) -> StudyKey:
        return tuple([own.get(text := _folded(cells.get(name, "")), text) for name, own in self._aliases.items()])

    def _in_family(self, key: StudyKey) -> StudyKey:
        return (key[0], self._family(key[1]), *key[2:])

    def named(self, cells: Cells) -> list[Row]:
        """The rows with the same names."""
        return self._rows.get(self.key(cells), [])

    def narrower(self, cells: Cells) -> list[list[Row]]:
        """The rows of each study that has the names given, whatever its others."""
        given = self._in_family(self.key(cells))
        return [
            self._rows[key]
            for key in self._by_analyte.get(given[-1], ())
            if self._rows[key] and all(a in ("", b) for a, b in zip(given, self._in_family(key), strict=True))
        ]

    def ranks(self, cells: Cells) -> list[list[Row]]:
        """The rows that apply to this study, in groups from the most specific to the least."""
        *others, analyte = self.key(cells)
        patterns = [(*names, analyte) for names in product(*((name, "") if name else ("",) for name in others))]
        patterns.sort(key=lambda key: (not key[_INSTRUMENT], key.count("")))
        # A check joins a matrix to its family, as WS to Water.
        return [
            rows
            for key in patterns
            if (rows := self._rows.get(key) or self._by_matrix_family.get(self._in_family(key)))
        ]

    def history(self, cells: Cells) -> list[Row]:
        """This study's rows in order of date. A general row serves only until a more specific one takes effect."""
        found: list[Row] = []
        for rank in self.ranks(cells):
            until = start_of(found[0].values) if found else date.max
            found[:0] = by_date(row for row in rank if start_of(row.values) < until)
        return found


def by_date(rows: Iterable[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: start_of(row.values))


def in_force(history: Sequence[Row], day: date) -> Row | None:
    return next((row for row in reversed(history) if start_of(row.values) <= day), None)
