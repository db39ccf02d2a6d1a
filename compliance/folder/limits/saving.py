"""Saves changes to the lab's limits: all of them or none, and only if a check will read what was meant."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from compliance.base.errors import InputError
from compliance.base.wording import listed
from compliance.folder.lab_file import branch, changing_lab
from compliance.folder.limits.changes import Change, Effect, apply_changes
from compliance.folder.limits.columns import CONCENTRATIONS, DATES, FIELDS, NAMES, START, label_of
from compliance.folder.limits.effects import Said, in_words, study_words, value_words
from compliance.folder.limits.file import Row
from compliance.folder.limits.studies import StudyKey
from compliance.folder.limits.table import Table
from compliance.folder.limits.typed import NAME, TypedLimits, read_typed
from compliance.folder.limits.values import Cells, day_of, differing, filled
from compliance.folder.store import WRITING, LabFolder
from compliance.folder.yaml_text import as_tree
from compliance.intake.answers import merged
from compliance.intake.lab import FileReading, Lab
from compliance.intake.plan import Question

_NOTATION = ("date_order", "decimal_mark")


@dataclass
class Saving:
    """What saving some changes would do. Nothing is written until `commit`."""

    table: Table
    effects: list[Effect]
    content: bytes = b""
    problems: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # about the table, and in the way of the save
    notation: dict[str, str] = field(default_factory=dict)  # for the lab file, where the table will no longer show it

    @property
    def possible(self) -> bool:
        return not (self.problems or self.questions)

    @cached_property
    def said(self) -> list[Said]:
        lost = [f"{NAME} cannot be read. It goes to the folder “previous”, and a table of just these rows replaces it."]
        return ([Said("The table is replaced", lost)] if self.table.damage else []) + in_words(self.table, self.effects)

    @property
    def stamp(self) -> str:
        """Changes if the save would do anything other than what was said."""
        return hashlib.sha256(repr((self.table.content, self.content, self.said)).encode()).hexdigest()[:16]

    def raise_if_stopped(self) -> None:
        if not self.possible:
            raise InputError(*self.problems, *(f"{each.text} Answer this under Limits." for each in self.questions))

    def commit(self) -> None:
        self.raise_if_stopped()
        if not self.effects:
            return
        folder = self.table.folder
        if self.notation:
            with changing_lab(folder) as tree:
                branch(tree, "files", NAME).update(self.notation)
        folder.replace(folder.limits, self.content, self.table.content)


def prepare(table: Table, changes: Sequence[Change]) -> Saving:
    """Applies the changes to the table in memory, and reads the outcome as a check would."""
    dated = any(change.day or change.removes or change.fields.keys() & set(DATES) for change in changes)
    if asked := [each for each in table.questions if each.topic == "date_order" and dated]:
        return Saving(table, [], questions=asked)
    saving = Saving(table, apply_changes(table, changes))
    rows = [row for row in table.rows if row.now]
    mark_rivals(table, rows)
    saving.problems = [f"{study_words(row.values)}: {fault}" for row in rows for fault in row.faults.values()]
    if saving.effects and not saving.problems:
        saving.content = table.file.holding([row.now for row in rows if row.now])
        _read_back(saving, rows)
    return saving


def _read_back(saving: Saving, rows: Sequence[Row]) -> None:
    table = saving.table
    typed = read_typed(saving.content, table.lab)
    # The changes may have taken away the only date or number that showed how the file writes them.
    known = {name: value for name in _NOTATION if (value := getattr(table.file.notation, name))}
    doubted = {each.topic for each in typed.questions} - {each.topic for each in table.questions}
    if needed := known if _misread(table, rows, typed) else {name: known[name] for name in doubted & known.keys()}:
        saving.notation, typed = needed, read_typed(saving.content, with_notation(table.lab, needed))
    saving.questions = [each for each in typed.questions if each.options and each.doubt == "stops"]
    if not saving.questions:
        saving.problems = typed.problems or _misread(table, rows, typed)


def _misread(table: Table, rows: Sequence[Row], typed: TypedLimits) -> list[str]:
    read, problems = {row.number - table.file.first_row: row.values for row in typed.rows}, []
    for place, row in enumerate(rows):
        found = read.get(place, {})
        keys = [key for key in differing(row.values, found) if key in FIELDS and not _is_unread(key, row.values)]
        if keys and (row.now == row.was or any(key in row.values or key in CONCENTRATIONS for key in keys)):
            problems.append(
                f"Nothing was saved, because {study_words(row.values or found)} would then be read with "
                f"{label_of(keys[0])} {value_words(keys[0], found)}, not {value_words(keys[0], row.values)}. "
                f"Open {NAME} in Excel, and give each row its own names and plain values."
            )
    return problems


def _is_unread(key: str, values: Cells) -> bool:
    """While a column has dates in both orders none of them is read, and mending one mends them all."""
    return key in DATES and key in values and not all(map(day_of, values[key].split(";")))


def with_notation(lab: Lab, notation: Mapping[str, str]) -> Lab:
    """The lab file as it would be if it said this of the limits table."""
    own = (lab.files.get(NAME) or FileReading()).then(FileReading.model_validate(notation))
    return lab.model_copy(update={"files": lab.files | {NAME: own}})


def mark_rivals(table: Table, rows: Sequence[Row]) -> None:
    same_day: dict[tuple[StudyKey, str], list[Row]] = defaultdict(list)
    for row in rows:
        if row.now and row.values:
            same_day[table.by_study.key(row.values), row.values.get(START, "")].append(row)
    for first, *others in same_day.values():
        keys = {key for row in others for key in differing(first.values, row.values)}
        if keys & FIELDS.keys() - {*NAMES, "technology"}:
            for row in (first, *others):
                twice = "Another row gives this study other limits from the same day. Change a date, or remove one."
                row.faults.setdefault(START, twice)


def record_answer(folder: LabFolder, questions: Sequence[Question], question_id: str, label: str) -> None:
    """The answer is filed under the table's name, since its layout changes whenever it gains a column."""
    options = [one for each in questions if each.id == question_id for one in each.options if one.label == label]
    with changing_lab(folder) as tree:
        for keys in (keys for option in options for keys in as_tree(option.keys).get("files", {}).values()):
            own = branch(tree, "files", NAME)
            own |= merged(own, keys)


def sound_table(table: Table) -> Table:
    """For a change that is made away from the grid, where a damaged file would not be seen."""
    if table.damage:
        raise InputError(*table.damage)
    return table


def mark_basis(folder: LabFolder, studies: Sequence[Mapping[str, str]]) -> str:
    """Record whether these tests have an MDL, and say so.

    Each is given by its analyte, any of its other names, and its `basis`: exempt, which is the default, or spiked.
    """
    changes, analytes = [], defaultdict[bool, dict[str, None]](dict)
    for study in studies:
        names, basis = filled((key, study.get(key, "")) for key in NAMES), study.get("basis", "exempt")
        changes.append(Change("correction", names, fields={"basis": basis}))
        analytes[basis == "exempt"][names["analyte"]] = None
    with WRITING:
        prepare(sound_table(Table(folder)), changes).commit()
    said = [f"there is {'no' if exempt else 'an'} MDL for {listed([*names], 5)}" for exempt, names in analytes.items()]
    return f"Your limits table now says that {', and that '.join(said)}."
