"""Which limits rows are about which studies."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import product

from compliance.folder.exports import reading_stamp, run_files
from compliance.folder.kept_report import latest_report
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.file import Cells, filled
from compliance.folder.store import LabFolder
from compliance.intake.apply.names import _aliases, _same, quality_matrix
from compliance.intake.draft import draft_from
from compliance.intake.lab import Lab
from compliance.intake.tables import STUDY_KEYS

NAMING = (*STUDY_KEYS, "units")
StudyKey = tuple[str, ...]
_folded = lru_cache(maxsize=65536)(_same)


class RowsByStudy:
    """Finds rows under any spelling of their names that a check would accept."""

    def __init__(self, rows: Iterable[Cells], lab: Lab) -> None:
        self._aliases = {
            name: {alias: _same(target) for alias, target in _aliases(lab, name).items()} for name in STUDY_KEYS
        }
        self._places: dict[StudyKey, list[int]] = defaultdict(list)
        self._by_matrix_family: dict[StudyKey, list[int]] = defaultdict(list)
        self._by_analyte: dict[str, set[StudyKey]] = defaultdict(set)
        self._family = cache(lambda matrix: quality_matrix(matrix) or matrix)
        for place, cells in enumerate(rows):
            method, matrix, *others = key = self.key(cells)
            self._places[key].append(place)
            self._by_analyte[key[-1]].add(key)
            self._by_matrix_family[method, self._family(matrix), *others].append(place)

    def key(self, cells: Cells) -> StudyKey:
        return tuple([own.get(text := _folded(cells.get(name, "")), text) for name, own in self._aliases.items()])

    def named(self, cells: Cells) -> list[int]:
        """The rows with the same names."""
        return self._places.get(self.key(cells), [])

    def narrower(self, cells: Cells) -> list[list[int]]:
        """The rows of each study that has the names given, whatever its others."""
        given = self.key(cells)
        studies = self._by_analyte.get(given[-1], ())
        return [self._places[key] for key in studies if all(a in ("", b) for a, b in zip(given, key, strict=True))]

    def respelt(self, cells: Cells) -> list[int]:
        """Likewise, or else those whose matrix a check may have joined to this one, as WS to Water."""
        return self._joined(self.key(cells))

    def _joined(self, key: StudyKey) -> list[int]:
        return self._places.get(key) or self._by_matrix_family.get((key[0], self._family(key[1]), *key[2:]), [])

    def ranks(self, cells: Cells) -> list[list[int]]:
        """The rows that apply to this study, in groups from the most specific to the least."""
        *others, analyte = self.key(cells)
        patterns = sorted(product(*((name, "") if name else ("",) for name in others)), key=lambda key: key.count(""))
        return [rows for names in patterns if (rows := self._joined((*names, analyte)))]

    def reaching(self, cells: Cells) -> list[int]:
        """The most specific of those."""
        return next(iter(self.ranks(cells)), [])


def exported_studies(folder: LabFolder) -> list[Cells]:
    """Each study in the exports, with its units. For a lab's first table, also any limits that the exports give."""
    if not run_files(folder).exports:
        return []
    reading, report = reading_stamp(folder), latest_report(folder)
    if report and report.making.stamp.startswith(reading) and folder.limits.exists():
        return [filled((key, getattr(study, key)) for key in NAMING) for study in report.overview.studies]
    return _drafted(folder, reading)


@lru_cache(maxsize=4)
def _drafted(folder: LabFolder, _stamp: str) -> list[Cells]:
    rows = draft_from(folder.exports, lab_of(folder).lab).limits
    return [filled((key, text) for key, text in row.items() if key != "note") for row in rows]
