"""Which limits rows are about which studies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache, lru_cache

from compliance.folder.limits.columns import NAMES
from compliance.folder.limits.file import Row
from compliance.folder.limits.values import Cells, start_of
from compliance.intake.apply.names import _aliases, _same, quality_matrix
from compliance.intake.lab import Lab
from compliance.studies.names import matching_names

StudyKey = tuple[str, ...]  # its NAMES, each in one spelling
_folded = lru_cache(maxsize=65536)(_same)


class RowsByStudy:
    """Finds rows under any spelling of their names that a check would accept."""

    def __init__(self, rows: Iterable[Row], lab: Lab) -> None:
        self._aliases = {name: {a: _same(target) for a, target in _aliases(lab, name).items()} for name in NAMES}
        self._rows: dict[StudyKey, list[Row]] = defaultdict(list)
        self._by_matrix_family: dict[StudyKey, list[Row]] = defaultdict(list)
        self._by_method: dict[tuple[str, str], dict[StudyKey, StudyKey]] = defaultdict(dict)  # and by analyte
        self.instruments: set[str] = set()  # that any row names
        self._family = cache(lambda matrix: quality_matrix(matrix) or matrix)
        for row in rows:
            self.add(row)

    def add(self, row: Row) -> None:
        if row.now and "analyte" in row.values:
            key = self.key(row.values)
            self._rows[key].append(row)
            if "instrument" in row.values:
                self.instruments.add(row.values["instrument"])
            self._by_matrix_family[self._in_family(key)].append(row)
            for method in (key[0], ""):
                self._by_method[method, key[-1]][key] = self._in_family(key)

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
            for key, in_family in self._by_method.get((given[0], given[-1]), {}).items()
            if self._rows[key] and all(a in ("", b) for a, b in zip(given, in_family, strict=True))
        ]

    def ranks(self, cells: Cells) -> list[list[Row]]:
        """The rows that apply to this study, in groups from the most specific to the least."""
        *others, instrument, analyte = self.key(cells)
        general = list(matching_names((*others, analyte)))
        keys = [(*names[:-1], on, analyte) for on in dict.fromkeys((instrument, "")) for names in general]
        # A check joins a matrix to its family, as WS to Water.
        found = (self._rows.get(key) or self._by_matrix_family.get(self._in_family(key)) for key in keys)
        return [rows for rows in found if rows]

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
