"""What pointing at a sheet, or choosing beside it, says in the lab file's keys."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from compliance.api.inspect import InspectedTable
from compliance.base.errors import InputError
from compliance.base.wording import counted, listed
from compliance.folder.confirm.choices import DETECT_MEANINGS, NOTATION, UNSAID
from compliance.folder.confirm.remembered import other_files, remembered
from compliance.folder.exports import is_about
from compliance.folder.yaml_text import Tree
from compliance.intake import answers
from compliance.intake.describe import label
from compliance.intake.field_names import QC_KINDS
from compliance.intake.plan import LabKeys, ReadPlan
from compliance.intake.tables import SAMPLE_TYPES
from compliance.intake.values.calendar import unambiguous_date

_CELLS = re.compile(r"([A-Z]{0,3})([1-9]\d{0,7})?(?::([A-Z]{0,3})([1-9]\d{0,7})?)?")
_MOST_HEADER_ROWS = 20


@dataclass(frozen=True)
class Pointing:
    topic: str  # such as columns, rows or code
    subject: str  # the cells, or the code, block or field
    value: str

    @property
    def gives_type(self) -> bool:
        """Whether it says what some of the rows are."""
        return self.topic in ("rows", "name", "names", "code") and self.value in (*SAMPLE_TYPES, *QC_KINDS)


@dataclass(frozen=True)
class ReadingChange:
    words: str
    keys: LabKeys  # a key that is None is to be forgotten


@dataclass(frozen=True)
class Scene:
    """What is on the screen when the user points."""

    table: InspectedTable
    plans: Sequence[ReadPlan]  # of all the tables
    tree: Tree  # the lab file's reading keys, with the changes so far

    @property
    def plan(self) -> ReadPlan:
        return self.table.plan


def _corners(cells: str) -> tuple[str, str, str, str]:
    """Of C, C:F, 5:9, C5, A5:H or A5:H40. What is not given is empty."""
    text = re.sub(r"[$ ]", "", cells.upper())
    if not text.strip(":") or not (found := _CELLS.fullmatch(text)):
        raise InputError("Select cells on the sheet first, or type them like C, 5:9 or A5:H40.")
    left, top, right, bottom = found.groups("")
    return (left, top, right, bottom) if ":" in text else (left, top, left, top)


def _columns(plan: ReadPlan, cells: str) -> range:
    left, _, right, _ = _corners(cells)
    if not (left and right):
        raise InputError("Select a column first, by its letter or by one of its cells.")
    first, last = sorted(map(answers.column_number, (left, right)))
    if last >= len(plan.headers):
        raise InputError(f"Column {answers.letters(last)} is outside this table. Change the table's cells first.")
    return range(first, last + 1)


def _rows(cells: str) -> range:
    _, top, _, bottom = _corners(cells)
    if not (top and bottom):
        raise InputError("Select rows first, by their numbers or by their cells.")
    first, last = sorted((int(top), int(bottom)))
    return range(first, last + 1)


def _named(noun: str, first: object, last: object) -> str:
    return f"{noun} {first}" if first == last else f"{noun}s {first} to {last}"


def _role(plan: ReadPlan, cells: str, role: str) -> ReadingChange:
    columns = _columns(plan, cells)
    if len(columns) > 1 and role not in answers.LISTED_ROLES:
        raise InputError(f"Only one column can be the {label('role', role)}. Select that one.")
    which = _named("Column", answers.letters(columns[0]), answers.letters(columns[-1]))
    return ReadingChange(f"{which}: {label('role', role)}", answers.set_roles(plan, dict.fromkeys(columns, role)))


def _row_role(scene: Scene, cells: str, role: str) -> ReadingChange:
    plan, typed = scene.plan, {row.number: row.cells for row in scene.table.window}
    if role == "no_headers":
        return ReadingChange("The table has no headers", answers.set_header_rows(plan, []))
    rows, units = _rows(cells), plan.units_row.value
    which = _named("Row", rows[0], rows[-1])
    if role == "header":
        if len(rows) > _MOST_HEADER_ROWS:
            raise InputError(f"Select at most {_MOST_HEADER_ROWS} rows of headers.")
        below = units if units and units > rows[-1] else None
        return ReadingChange(f"{which}: headers", answers.set_header_rows(plan, rows, below, typed.get(rows[-1], ())))
    if role == "units":
        headers = [row for row in plan.header_rows.value if row != rows[0]]
        keys = answers.set_header_rows(plan, headers, rows[0], typed.get(max(headers, default=0), ()))
        return ReadingChange(f"Row {rows[0]}: units", keys)
    region = plan.region.value
    if rows[0] > region.bottom or rows[-1] < region.top:
        raise InputError(f"This table's results are in rows {region.top} to {region.bottom}. Select some of those.")
    return ReadingChange(f"{which}: {label('sample_type', role)}", answers.set_rows(plan, rows[0], rows[-1], role))


def _range(plan: ReadPlan, cells: str, extent: str) -> ReadingChange:
    """A range that runs on to the last row also serves next quarter's longer file."""
    left, top, right, bottom = _corners(cells)
    region = plan.region.value
    left, right = left or answers.letters(region.left), right or answers.letters(region.right)
    text = f"{left}{top or region.top}:{right}{bottom if extent == 'exactly' else ''}"
    return ReadingChange(f"The table is {text}", answers.set_range(plan, text))


def _constant(plan: ReadPlan, field: str, value: str) -> ReadingChange:
    if not field:
        raise InputError("Choose what it is that every row has.")
    if field.endswith("_date") and not unambiguous_date(value):
        raise InputError("That should be a real date, written like 2026-03-31.")
    said = label("sample_type", value) if field == "sample_type" else value
    return ReadingChange(f"Every row's {label('role', field)}: {said}", answers.set_constant(plan, field, value))


def _lasting(plan: ReadPlan, keys: LabKeys, forgotten: LabKeys) -> LabKeys:
    """For every such file, even one with another analyte's column. A narrower entry must not outrank it."""
    return answers.merged(answers.under(plan.entries.layout, **forgotten), answers.under(plan.entries.family, **keys))


def _standing(plan: ReadPlan, field: str, value: str) -> ReadingChange:
    """A constant that holds for every file with these columns, next quarter's included."""
    words = _constant(plan, field, value).words
    return ReadingChange(f"{words}, in all such files", answers.set_constant(plan, field, value, lasting=True))


def _names(plan: ReadPlan, pattern: str, kind: str) -> ReadingChange:
    if not pattern.strip():
        raise InputError("Type a sample's name, with * for the part that varies, such as MDL*.")
    keys = answers.set_names(plan, {pattern.strip(): kind})
    return ReadingChange(f"Samples named {pattern}: {label('sample_type', kind)}", keys)


def _detect_code(plan: ReadPlan, code: str, meaning: str) -> ReadingChange:
    if not code.strip():
        raise InputError("Type the flag as the sheet has it.")
    keys = answers.under(plan.entries.layout, detect_codes={code.strip(): meaning})
    return ReadingChange(f"The flag {code}: {dict(DETECT_MEANINGS).get(meaning, meaning)}", keys)


def _notation(plan: ReadPlan, key: str, value: str) -> ReadingChange:
    if key not in NOTATION:
        raise InputError("Choose or type what it is first.")
    words, options = NOTATION[key]
    said = dict(options).get(value, value)
    own: LabKeys = {key: None if value == UNSAID else value}
    # A wrong decimal mark costs a thousandfold, so it holds for these very columns alone.
    keys = answers.under(plan.entries.layout, **own) if key == "decimal_mark" else _lasting(plan, own, {key: None})
    return ReadingChange(f"{words}: {said[:1].lower()}{said[1:]}", keys)


def _same_as(plan: ReadPlan, field: str, other: str) -> ReadingChange:
    """One column may serve as two fields, which pointing at it cannot say."""
    column = plan.column(other)
    header = None if column is None else answers.reference(plan, column)
    said = f"the {label('role', other)}" if header else "not given"
    # Both are named, since a column that the lab file gives to one field is not guessed to be another.
    keys = answers.under(plan.entries.layout, columns={field: header} | ({other: header} if header else {}))
    return ReadingChange(f"The {label('role', field)} is {said}", keys)


_OF_PLAN: dict[str, Callable[[ReadPlan, str, str], ReadingChange]] = {
    "columns": _role,
    "range": _range,
    "constant": _constant,
    "standing": _standing,
    "names": _names,
    "name": lambda plan, name, kind: _names(plan, name.replace("*", "?"), kind),  # its own * is no wildcard
    "detect_code": _detect_code,
    "notation": _notation,
    "same_as": _same_as,
    "layout": lambda plan, _, layout: ReadingChange(
        f"Layout: {label('layout', layout)}", answers.set_layout(plan, layout)
    ),
    "use": lambda plan, _, use: ReadingChange(
        f"{use.capitalize()} {plan.name}", answers.set_skipped(plan, use == "skip")
    ),
    "code": lambda plan, code, kind: ReadingChange(
        f"'{code}': {label('sample_type', kind)}", answers.set_code(plan, code, kind)
    ),
    "block": lambda plan, name, kind: ReadingChange(
        f"{name.capitalize()}: {label('sample_type', kind)}", answers.set_block(plan, name, kind)
    ),
    "word": lambda plan, text, meaning: ReadingChange(
        f"'{text}' is {label('result_word', meaning)}", answers.under(plan.entries.layout, result_words={text: meaning})
    ),
}


def _wherever_lacking(scene: Scene, field: str, value: str) -> ReadingChange:
    """Spikes and blanks often come in two files, and the report needs the instrument or method of both."""
    lacking = [plan for plan in scene.plans if plan.use.value == "read" and not plan.has(field)]
    if not lacking:
        raise InputError(f"Every table has its own {label('role', field)} already.")
    words, keys = _constant(lacking[0], field, value).words, LabKeys()
    for plan in lacking:
        keys = answers.merged(keys, _standing(plan, field, value).keys)
    return ReadingChange(f"{words}, in {counted(len(lacking), 'table')}", keys)


def _another(scene: Scene, field: str, value: str) -> ReadingChange:
    """It holds for that sheet of next quarter's workbook, but never for the tables that this one differs from."""
    plan, part = scene.plan, scene.plan.entries.part
    shared = any(other.entries.part == part for other in scene.plans if other.name != plan.name)
    lasting = part != plan.entries.layout and not shared
    keys = answers.merged(answers.set_skipped(plan, False), answers.set_constant(plan, field, value, lasting=lasting))
    if plan.column(field) is not None:  # the column would outrank the answer
        keys = answers.merged(keys, answers.under(part if lasting else plan.entries.table, columns={field: ""}))
    return ReadingChange(f"The {label('role', field)} of {plan.name} is {value}", keys)


def _clear(scene: Scene, answer_id: str, _: str) -> ReadingChange:
    for reach in remembered(scene.tree, scene.plan, scene.plans):
        for answer in reach.answers:
            if answer.id == answer_id:
                return ReadingChange(f"Cleared: {answer.words}", answer.cleared)
    raise InputError("That answer is already cleared.")


def _forget(scene: Scene, _: str, which: str) -> ReadingChange:
    """`which` is own, for this file's answers alone, or all."""
    plan = scene.plan
    entries = [entry for entry in plan.answered if which != "own" or is_about(entry, plan.file)]
    others = other_files(entries, plan, scene.plans)
    also = f", and those that it shares with {listed(others, 2)}" if others else ""
    return ReadingChange(f"Forgot the answers for {plan.name}{also}", {"files": dict.fromkeys(entries)})


_OF_SCENE: dict[str, Callable[[Scene, str, str], ReadingChange]] = {
    "rows": _row_role,
    "lacking": _wherever_lacking,
    "another": _another,
    "only": lambda scene, *_: ReadingChange(f"Read only {scene.plan.name}", answers.read_only(scene.plan, scene.plans)),
    "clear": _clear,
    "forget": _forget,
}


def pointed(scene: Scene, pointing: Pointing) -> ReadingChange:
    if pointing.topic not in {*_OF_PLAN, *_OF_SCENE} or not pointing.value.strip():
        raise InputError("Choose or type what it is first.")
    if pointing.topic in _OF_SCENE:
        return _OF_SCENE[pointing.topic](scene, pointing.subject, pointing.value)
    return _OF_PLAN[pointing.topic](scene.plan, pointing.subject, pointing.value)
