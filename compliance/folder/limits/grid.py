"""The Limits screen's grid: shown, added to from another table, and saved."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from compliance.base.errors import InputError
from compliance.base.wording import counted
from compliance.folder.lab_file import branch, changing_lab, lab_of
from compliance.folder.limits.columns import COLUMNS, LABELS, LimitColumn, own_column
from compliance.folder.limits.edits import Edit, GridRow, day_in, merged, with_history
from compliance.folder.limits.file import NAME, Cells, LimitsFile, open_limits
from compliance.folder.limits.studies import NAMING, RowsByStudy, StudyKey, exported_studies
from compliance.folder.limits.typed import TypedRow, read_typed
from compliance.folder.store import WRITING, LabFolder, content_of
from compliance.folder.yaml_text import as_tree
from compliance.intake.answers import merged as merged_keys
from compliance.intake.guess.headers import split_header
from compliance.intake.lab import Lab
from compliance.intake.plan import Question
from compliance.intake.tables import LIMIT_NUMBERS, STUDY_KEYS


@dataclass(frozen=True)
class LimitsGrid:
    columns: list[LimitColumn]
    rows: list[GridRow]
    problems: list[str] = field(default_factory=list)  # those that belong to no cell
    notices: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # about the table as a whole, such as its order of dates
    done: str = ""  # what was saved or imported
    saved: bool = False


class Editing:
    """The file as it is now, with the user's edits over it."""

    def __init__(self, folder: LabFolder, edits: Sequence[Edit]) -> None:
        self.folder, self.lab, self.content = folder, lab_of(folder).lab, content_of(folder.limits)
        self.file: LimitsFile = open_limits(self.content, self.lab)
        self.rows = merged(self.file.rows, edits, self.lab)
        self.problems: list[str] = []
        self.notices: list[str] = []
        self.questions: list[Question] = []

    def reviewed(self, rows: Sequence[GridRow]) -> bytes | None:
        """The file that these rows make, or None if a check would refuse it. Each fault is put at its cell."""
        kept = [row for row in rows if row.now]
        content = self.file.holding([row.now for row in kept if row.now])
        typed = read_typed(content, self.lab)
        read = [(kept[found.number - self.file.first_row], found) for found in typed.rows]
        for row, found in read:
            row.faults.update(found.faults | row.faults)
        _mark_rivals(read, self.lab)
        _mark_unread(kept, read, stopped=bool(typed.unread))
        faulty = any(row.faults for row in rows)
        self.questions = [question for question in typed.questions if question.options]
        asked = [question.text for question in self.questions]
        self.problems = [] if faulty else [problem for problem in typed.problems if problem not in asked]
        self.notices = typed.notices
        return None if faulty or typed.problems else content

    def grid(self, done: str = "") -> LimitsGrid:
        rows = self._arranged(self.rows + self._offered())
        keys = dict.fromkeys([*self.file.headers, *(key for row in self.rows for key in row.now or ())])
        known = [self._headed(column) for column in COLUMNS if column.key != "recovery_range" or column.key in keys]
        own = [own_column(key) for key in keys if key not in LABELS]
        return LimitsGrid(known + own, rows, self.problems, self.notices, self.questions, done)

    def _headed(self, column: LimitColumn) -> LimitColumn:
        units = split_header(self.file.headers.get(column.key, "")).units
        return replace(column, label=f"{column.label}, {units}") if units not in ("", "%") else column

    @cached_property
    def _studies(self) -> list[Cells]:
        try:
            return exported_studies(self.folder)
        except InputError:  # the Confirm screen says why
            return []

    def _offered(self) -> list[GridRow]:
        by_study, offered = RowsByStudy((row.now or row.was or {} for row in self.rows), self.lab), []
        for study in self._studies:
            if not by_study.reaching(study):
                cells = self.file.in_own_style(study)
                names = {key: cells.pop(key) for key in NAMING if key in cells}
                offered.append(GridRow(None, names, offered=True, exported=cells))
        return offered

    def serving(self) -> list[GridRow]:
        """The rows, less the general ones whose every study now has a row of its own. To edit those changes nothing."""
        rows, today = [row for row in self.rows if row.now], date.today()
        by_study, used, outranked = RowsByStudy((row.now or {} for row in rows), self.lab), set[int](), set[int]()
        for study in self._studies:
            taken = False
            for rank in by_study.ranks(study):
                (outranked if taken else used).update(rank)
                taken = taken or any(self.start(rows[place]) <= today for place in rank)
        return [row for place, row in enumerate(rows) if place in used or place not in outranked]

    def _arranged(self, rows: Sequence[GridRow]) -> list[GridRow]:
        """In the file's order, which is that of the lab's own spreadsheet, but with each study's rows together."""
        names, today, serving = RowsByStudy([], self.lab), date.today(), set(map(id, self.serving()))
        studies: dict[StudyKey, list[GridRow]] = defaultdict(list)
        for row in rows:
            studies[names.key(row.was or row.now or {})].append(row)
        for own in studies.values():
            own.sort(key=self.start)
            in_force = max((self.start(row) for row in own if row.now and self.start(row) <= today), default=date.min)
            for row in own:
                row.earlier = self.start(row) < in_force or bool(row.was and row.now and id(row) not in serving)
        return [row for own in studies.values() for row in own]

    def start(self, row: GridRow) -> date:
        return day_in(row.now or row.was or {}, "effective_from", self.lab) or date.min


def _mark_rivals(read: Sequence[tuple[GridRow, TypedRow]], lab: Lab) -> None:
    same_day: dict[tuple[StudyKey, str], list[tuple[Cells, GridRow]]] = defaultdict(list)
    names = RowsByStudy([], lab)
    for row, found in read:
        limits = {key: text for key, text in found.cells.items() if key in LABELS and key not in STUDY_KEYS}
        same_day[names.key(found.cells), limits.get("effective_from", "")].append((limits, row))
    for rivals in same_day.values():
        for _, row in rivals if any(limits != rivals[0][0] for limits, _ in rivals) else ():
            twice = "Another row gives this study other limits from the same day. Change a date, or remove one."
            row.faults.setdefault("effective_from", twice)


def _mark_unread(rows: Sequence[GridRow], read: Sequence[tuple[GridRow, TypedRow]], stopped: bool) -> None:
    """Limits that the user has typed must not be passed over as a note."""
    places = {id(row) for row, _ in read}
    for row in rows:
        if not row.now or row.now == row.was:
            continue
        if "analyte" not in row.now:
            row.faults["analyte"] = "Each row needs its analyte. Fill it in, or remove the row."
        elif not stopped and id(row) not in places and row.now.keys() & set(LIMIT_NUMBERS):
            row.faults["analyte"] = "This row would be taken for a note or a total. Give the analyte's full name."


def show_grid(folder: LabFolder, edits: Sequence[Edit] = ()) -> LimitsGrid:
    editing = Editing(folder, edits)
    editing.reviewed(editing.rows)
    return editing.grid()


def save_grid(folder: LabFolder, edits: Sequence[Edit], keep_history: bool = True) -> LimitsGrid:
    """Saves all the edits or none. If none, the grid comes back with them, and with the reasons."""
    with WRITING:
        editing = Editing(folder, edits)
        rows = editing.rows
        if keep_history:
            rows = [kept for row in rows for kept in with_history(row, editing.lab)]
        if (content := editing.reviewed(rows)) is None:
            if not (editing.problems or editing.questions) and not any(row.faults for row in editing.rows):
                editing.rows = rows  # the fault is in a row that was kept as history, so show it
            return editing.grid()
        changed = sum(row.was != row.now for row in editing.rows)
        if changed:
            folder.replace(folder.limits, content, editing.content)
    done = f"Saved {counted(changed, 'row')}." if changed else "There was nothing to save."
    if earlier := len(rows) - len(editing.rows):
        done += f" {counted(earlier, 'earlier row')} stayed as history."
    saved = Editing(folder, ())
    saved.notices, saved.questions = editing.notices, editing.questions
    return replace(saved.grid(done), saved=True)


def answer(folder: LabFolder, edits: Sequence[Edit], question_id: str, label: str) -> LimitsGrid:
    """The answer is filed under the table's name, since its layout changes whenever it gains a column."""
    questions = [question for question in show_grid(folder, edits).questions if question.id == question_id]
    with changing_lab(folder) as tree:
        for option in (option for question in questions for option in question.options if option.label == label):
            for keys in as_tree(option.keys)["files"].values():
                own = branch(tree, "files", NAME)
                own |= merged_keys(own, keys)
    return show_grid(folder, edits)
