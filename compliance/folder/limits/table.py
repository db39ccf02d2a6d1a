"""The lab's limits table as it is now, opened to be changed."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cached_property

from compliance.base.errors import InputError
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.exported import exported_studies
from compliance.folder.limits.file import Row, new_file, open_limits
from compliance.folder.limits.studies import RowsByStudy, in_force
from compliance.folder.limits.values import Cells, start_of
from compliance.folder.store import LabFolder, content_of
from compliance.intake.plan import Question


class Table:
    def __init__(self, folder: LabFolder, today: date | None = None) -> None:
        self.folder, self.today = folder, today or date.today()
        self.lab, self.content = lab_of(folder).lab, content_of(folder.limits)
        self.damage: list[str] = []  # why the file cannot be read. The table then starts empty.
        try:
            self.file = open_limits(self.content, self.lab)
        except InputError as error:
            self.file, self.damage = new_file(self.lab), error.problems
        self.start_from(self.file.rows)

    def start_from(self, rows: Sequence[Row]) -> None:
        self._first, self.by_study = list(rows), RowsByStudy(rows, self.lab)
        self._after: dict[Row, list[Row]] = defaultdict(list)
        self._end = max((place for place, row in enumerate(rows, 1) if row.values), default=len(rows))

    @property
    def rows(self) -> list[Row]:
        """In the file's order, the removed ones included."""
        ordered, waiting = [], self._first[::-1]
        while waiting:
            ordered.append(row := waiting.pop())
            waiting += reversed(self._after.get(row, ()))
        return ordered

    def insert(self, row: Row, after: Row | None) -> None:
        """Under the row that it follows, or else at the end, above any closing notes."""
        if after:
            self._after[after].append(row)
        else:
            self._first.insert(self._end, row)
            self._end += 1
        self.by_study.add(row)

    @property
    def questions(self) -> list[Question]:
        return [question for question in self.file.typed.questions if question.options] if self.file.typed else []

    @cached_property
    def studies(self) -> list[Cells]:
        return exported_studies(self.folder, self.by_study)

    @cached_property
    def _studies(self) -> RowsByStudy:
        return RowsByStudy((Row(None, study, study) for study in self.studies), self.lab)

    def studies_named(self, names: Cells) -> list[Cells]:
        """The exports' studies that have these names, whatever their others."""
        return [rows[0].values for rows in self._studies.narrower(names)]

    def studies_using(self, row: Row, since: date) -> list[Cells]:
        """Those that a row with this one's names serves on that day or later."""
        own, using = self.by_study.named(row.values), []
        for study in self.studies_named(row.values):
            history = self.by_study.history(study)
            later = [other for other in history if start_of(other.values) > since]
            if any(other in own for other in [in_force(history, since), *later]):
                using.append(study)
        return using

    def is_outranked(self, row: Row) -> bool:
        """Every study that it could serve now has a more specific row, so to change it would change nothing."""
        return bool(self.studies_named(row.values)) and not self.studies_using(row, self.today)

    def own_rows(self, names: Cells) -> list[list[Row]]:
        """The rows with these names. Failing that, those of each study that has these names and more."""
        if (named := self.by_study.named(names)) and not self.is_outranked(named[0]):
            return [named]
        narrower = [rows for rows in self.by_study.narrower(names) if not self.is_outranked(rows[0])]
        return narrower or ([named] if named else [])

    def export_units(self, names: Cells) -> str:
        """What a row with no units is in. Empty if the exports do not say, or disagree."""
        units = {study.get("units", "") for study in self.studies_named(names)}
        return units.pop() if len(units) == 1 else ""
