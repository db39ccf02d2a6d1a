"""Brings another table's limits into the grid, matched by their names. Pasting is importing from the clipboard."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath

from compliance.base import substances
from compliance.base.errors import InputError
from compliance.base.file_names import safe_name
from compliance.base.wording import counted, listed
from compliance.folder.lab_file import lab_of, tree_of, with_keys
from compliance.folder.limits.changes import Change, apply_changes
from compliance.folder.limits.columns import CONCENTRATIONS, NAMES, NUMBERS, START
from compliance.folder.limits.edits import Draft, Edit
from compliance.folder.limits.file import Row
from compliance.folder.limits.grid import LimitsGrid, grid_of
from compliance.folder.limits.studies import in_force
from compliance.folder.limits.table import Table
from compliance.folder.limits.typed import NAME, TypedLimits, read_typed
from compliance.folder.limits.values import Cells, day_of, differing, is_limit, names_in, start_of
from compliance.folder.store import LabFolder
from compliance.intake.guess.headers import is_value
from compliance.intake.plan import LabKeys, Question
from compliance.intake.read import read_lab

_PASTED = "the pasted table.txt"
Answers = Sequence[tuple[str, str]]  # to questions about the other table: each one's id, and the option's label


@dataclass(frozen=True)
class NotYet:
    """The table reads in two ways, so nothing is taken from it until the user says which."""

    about_import: list[Question]


def import_table(
    folder: LabFolder,
    edits: Sequence[Edit],
    sent_name: str,
    content: bytes,
    answers: Answers = (),
    today: date | None = None,
) -> LimitsGrid | NotYet:
    """The grid with the table in it. Nothing is saved yet."""
    name = safe_name(sent_name)
    if name.lower() == NAME:  # what the lab file says of the lab's own table is not about this one
        name = f"{PurePath(name).stem} (imported).csv"
    return _take_in(folder, edits, name, _read(folder, content, name, answers), today)


def paste_table(
    folder: LabFolder,
    edits: Sequence[Edit],
    copied: str,
    columns: Sequence[str],
    answers: Answers = (),
    today: date | None = None,
) -> LimitsGrid | NotYet | None:
    """`columns` are the grid's, from the cursor on. None says that these are bare cells, to be pasted where it is."""
    found = _read(folder, copied.encode(), _PASTED, answers)
    if not _has_headers(found):
        if columns[:1] != ["analyte"]:
            if columns[:1] != ["qc_from"] and _has_analytes(copied):
                raise InputError("Those cells name analytes. Copy them with their headers, so that each finds its row.")
            return None
        # Names are never pasted over other names: each line finds its own analyte, under the grid's headers.
        lines = copied.splitlines()
        if any(is_value(line.split("\t")[0]) for line in lines):
            raise InputError("Those are not names of analytes. Paste them in their own column, or with their headers.")
        width = max(line.count("\t") + 1 for line in lines)
        if width > len(columns):
            raise InputError(
                f"The copied cells are {width} columns wide, which is wider than the grid. Copy the headers too."
            )
        headed = "\n".join(["\t".join(columns[: max(width, 2)]), *lines])
        found = _read(folder, headed.encode(), _PASTED, answers)
    return _take_in(folder, edits, "the clipboard", found, today)


def _has_analytes(copied: str) -> bool:
    """Short words are passed over, since 'no' is also nobelium."""
    names = [line.split("\t")[0] for line in copied.splitlines()[:20] if line.strip()]
    return all(len(name) > 3 and substances.find(name) for name in names)


def _has_headers(found: TypedLimits) -> bool:
    """Of the analyte or of a number. Other headers, such as 'Analysis', are also words that a cell may hold."""
    columns = [
        plan.columns[key] for plan in found.attempt.plans for key in ("analyte", *NUMBERS) if key in plan.columns
    ]
    return any(each.by in ("header", "format", "user") and each.value is not None for each in columns)


def _read(folder: LabFolder, content: bytes, name: str, answers: Answers) -> TypedLimits:
    """The answers hold for this table alone."""
    lab_file, keys = lab_of(folder), list[LabKeys]()
    found = read_typed(content, lab_file.lab, name)
    for question_id, label in answers:
        keys += [
            one.keys for each in found.questions if each.id == question_id for one in each.options if one.label == label
        ]
        found = read_typed(content, read_lab(with_keys(tree_of(lab_file.document), keys)).lab, name)
    return found


def _take_in(
    folder: LabFolder, edits: Sequence[Edit], name: str, found: TypedLimits, today: date | None
) -> LimitsGrid | NotYet:
    if asked := [question for question in found.questions if question.options]:
        return NotYet(asked[:1])
    if not found.rows:
        fix = "Give it one row of headers, such as Analyte, MDL and LOQ, with plain numbers below, and try again."
        raise InputError(*found.problems or [f"No rows of limits were found in {name}."], fix)
    draft = Draft(table := Table(folder, today), edits)
    if any(question.topic == "date_order" for question in table.questions) and any(
        START in row.values for row in found.rows
    ):
        raise InputError("First answer the question above about your own table's dates. Then paste or import again.")
    table.start_from(draft.rows)
    known, importing = set(draft.rows), _Importing(table, found)
    draft.rows = table.rows
    draft.read()
    grid = grid_of(draft)
    new = len(
        {table.by_study.key(row.values) for row in draft.rows} - {table.by_study.key(row.values) for row in known}
    )
    done = f"Read {counted(len(found.rows), 'row')} from {name}"
    done += f", with {counted(new, 'study', 'studies')} that the table did not have." if new else "."
    if unread := list(
        dict.fromkeys(key.removeprefix("own:") for row in found.rows for key in row.values if key.startswith("own:"))
    ):
        done += f" Kept as your own, and not read: {listed(unread, 5)}."
    problems = list(dict.fromkeys([*importing.left_out, *found.unread, *grid.problems]))
    return replace(grid, problems=problems, notices=found.notices, done=f"{done} Look at them, then save.")


class _Importing:
    """Makes the other table's rows into changes, and applies them to the draft.

    Limits with no date, or with the date of a row, are laid over that row as if typed. Saving asks what they mean.
    """

    def __init__(self, table: Table, found: TypedLimits) -> None:
        self.table = table
        self.columns = {key for row in found.rows for key in row.values if is_limit(key)}
        self.left_out: list[str] = []
        changes, seen = [], dict[object, Cells]()
        for row in sorted(found.rows, key=lambda row: start_of(row.values)):
            values = row.values
            first = seen.setdefault((table.by_study.key(values), values.get(START)), values)
            if "analyte" not in values or START in row.faults:
                self._leave_out(row.number, values, next(iter(row.faults.values()), "It names no analyte."))
            elif differing(first, values):
                self._leave_out(row.number, values, "An earlier row gives this study other limits from the same day.")
            elif table.own_rows(values)[1:]:
                self._leave_out(
                    row.number,
                    values,
                    "It could belong to several of your studies. Give it a method, matrix or instrument.",
                )
            else:
                changes.append(self._change(values))
        apply_changes(table, changes)

    def _leave_out(self, number: int, values: Cells, why: str) -> None:
        self.left_out.append(f"Row {number}, {values.get('analyte', 'with no name')}, was left out. {why}")

    def _change(self, values: Cells) -> Change:
        names, day, units = names_in(values), day_of(values.get(START)), values.get("units", "")
        fields = {key: value for key, value in values.items() if key not in (*NAMES, START, "units")}
        own = self.table.own_rows(names)
        history = self.table.by_study.history(own[0][0].values if own else names)
        old = in_force(history, day or self.table.today)
        if not history:
            return Change("new_limits", names, day, fields | {"units": units}, units)
        if day is None:
            return Change("correction", names, self.table.today if old else start_of(history[0].values), fields, units)
        if old and start_of(old.values) == day:
            return Change("correction", names, day, fields, units)
        if old and (_only_dates(old, values) or self._hides_units(old, values)):
            return Change("correction", names, day, fields | {START: day.isoformat()}, units)
        return Change("new_limits", names, day, dict.fromkeys(self.columns, "") | fields, units)

    def _hides_units(self, row: Row, values: Cells) -> bool:
        """Its other numbers cannot be carried into a new row until the save has asked what units they are in."""
        carried = [key for key in CONCENTRATIONS if key in row.values and key not in self.columns]
        unknown = "units" not in row.values and not self.table.export_units(row.values)
        return bool(carried and unknown and row.was and "units" in values)


def _only_dates(row: Row, values: Cells) -> bool:
    """The same MDL again, for a row that has no date, says since when that row has held."""
    if START in row.values or "mdl" not in values or "mdl" not in row.values:
        return False
    return not any(is_limit(key) and key in row.values and key in values for key in differing(row.values, values))
