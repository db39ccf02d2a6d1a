"""Brings another table's limits into the grid, matched by their names."""

from collections.abc import Sequence
from datetime import date

from compliance.base.errors import InputError
from compliance.base.file_names import safe_name
from compliance.base.wording import counted, listed
from compliance.folder.limits.edits import VERIFICATIONS, Edit, GridRow
from compliance.folder.limits.file import Cells
from compliance.folder.limits.grid import Editing, LimitsGrid
from compliance.folder.limits.studies import RowsByStudy
from compliance.folder.limits.typed import TypedRow, read_typed
from compliance.folder.store import LabFolder
from compliance.intake.tables import STUDY_KEYS


def import_table(folder: LabFolder, edits: Sequence[Edit], sent_name: str, content: bytes) -> LimitsGrid:
    """The grid with the table in it. Nothing is saved yet."""
    editing, name = Editing(folder, edits), safe_name(sent_name)
    table = read_typed(content, editing.lab, name)
    if not table.rows:
        fix = "Give it one row of headers, such as Analyte, MDL and LOQ, with plain numbers below, and try again."
        raise InputError(*table.problems or [f"{name} has no rows of limits."], fix)
    importing = _Importing(editing, {key for row in table.rows for key in row.cells})
    for row in table.rows:
        importing.take(row)
    editing.reviewed(editing.rows)
    editing.problems += [problem for problem in table.unread if problem not in editing.problems]
    editing.notices = table.notices + [f"{question.text} {question.meanwhile}" for question in table.questions]
    done = f"Read {counted(len(table.rows), 'row')} from {name}, {len(table.rows) - len(importing.filled):,} new."
    if importing.outranked:
        done += (
            f" {listed(importing.outranked, 5)} could belong to several studies, whose own rows still come first. "
            "Give the new rows their method or matrix."
        )
    return editing.grid(f"{done} Look at them, then save.")


class _Importing:
    def __init__(self, editing: Editing, columns: set[str]) -> None:
        self.editing, self.columns = editing, columns
        self.present = editing.serving()
        self.by_study = RowsByStudy((row.now or {} for row in self.present), editing.lab)
        self.filled: set[int] = set()
        self.outranked: list[str] = []

    def take(self, found: TypedRow) -> None:
        """Undated limits fill in their study's latest row. Dated ones fill in that day's row, or make a new one."""
        day, own = found.cells.get("effective_from", ""), self._own_rows(found.cells)
        starts = {place: self._start(place) for place in own or self.by_study.reaching(found.cells)}
        served = [place for place, start in starts.items() if not day or start.isoformat() <= day]
        place = max(served, key=starts.__getitem__, default=-1)
        old = (self.present[place].now or {}) if served else {}
        same_day = not day or (place >= 0 and starts[place].isoformat() == day)
        names = (
            {key: text for key, text in (self.present[own[0]].now or {}).items() if key in STUDY_KEYS} if own else {}
        )
        cells = self.editing.file.in_own_style(found.cells, old.get("units", "")) | names
        if place in own and same_day and place not in self.filled:
            self.filled.add(place)
            row = self.present[place]
            row.now = old | cells
        else:
            self.editing.rows.append(row := GridRow(None, self._carried(old, same_day) | cells))
        row.faults.update(found.faults)

    def _start(self, place: int) -> date:
        return self.editing.start(self.present[place])

    def _own_rows(self, cells: Cells) -> list[int]:
        """A table with no method column still finds the one study of that analyte."""
        if named := self.by_study.named(cells):
            return named
        studies = self.by_study.narrower(cells)
        if studies[1:]:
            self.outranked.append(cells.get("analyte", ""))
        return studies[0] if len(studies) == 1 else []

    def _carried(self, old: Cells, same_day: bool) -> Cells:
        """A new row takes over from the old one whole, so it needs the limits that the table has no column for."""
        dropped = self.columns if same_day else self.columns.union(VERIFICATIONS)
        return {key: text for key, text in old.items() if key not in dropped}
