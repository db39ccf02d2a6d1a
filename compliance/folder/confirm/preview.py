"""The exports as they would be read with answers that are not saved yet, and the saving of those."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from pydantic import TypeAdapter, ValidationError

from compliance.api.inspect import InspectedTable, Inspection, inspect
from compliance.base.errors import InputError
from compliance.folder.confirm.choices import capital
from compliance.folder.confirm.given import GivenFiles
from compliance.folder.confirm.pointing import Pointing, ReadingChange, pointed
from compliance.folder.exports import reading_stamp, run_files, stamp
from compliance.folder.kept_report import ROWS_SHOWN, latest_report
from compliance.folder.lab_file import changing_lab, reading_keys, with_keys
from compliance.folder.store import ChangedMeanwhile, LabFolder
from compliance.folder.yaml_text import as_tree
from compliance.intake.lab import LAYOUT_ENTRY
from compliance.intake.plan import LabKeys, Option, Question

_ROUNDS = 4  # an answer can raise a further question
_CHANGES = TypeAdapter(list[ReadingChange])


@dataclass(frozen=True)
class Unsaved:
    changes: Sequence[ReadingChange] = ()  # by pointing, in order
    answers: Mapping[str, str] = field(default_factory=dict)  # by question, an option's label; "" leaves it open

    @classmethod
    def read(cls, changes: str, answers: Mapping[str, str]) -> "Unsaved":
        try:
            return cls(_CHANGES.validate_json(changes or "[]"), answers)
        except ValidationError:
            raise InputError("The changes could not be read, and nothing was saved. Reload the page.") from None

    @property
    def changes_text(self) -> str:
        return _CHANGES.dump_json(list(self.changes)).decode()

    def undone(self) -> "Unsaved":
        return replace(self, changes=self.changes[:-1])

    def chosen(self, question: Question) -> Option | None:
        if question.id not in self.answers:
            return question.best
        return next((option for option in question.options if option.label == self.answers[question.id]), None)


@dataclass(frozen=True)
class Preview:
    unsaved: Unsaved
    questions: list[Question]  # those that the unsaved answers settle too
    inspection: Inspection  # with every unsaved change and answer in force
    keys: list[LabKeys]
    stamp: str  # of the exports, and of what the lab file says about reading them

    @cached_property
    def _only_file(self) -> str | None:
        files = {table.plan.name.partition(", sheet ")[0] for table in self.inspection.tables}
        return files.pop() if len(files) == 1 else None

    def short(self, text: str) -> str:
        """Where every sheet is of one workbook, its name need not be repeated."""
        if self._only_file is None:
            return text
        prefix = f"{self._only_file}, sheet "
        return (f"Sheet {text.removeprefix(prefix)}" if text.startswith(prefix) else text).replace(prefix, "sheet ")

    def parted(self, question: Question) -> tuple[str, str]:
        """Where it is, if its text begins with that, and what it asks."""
        name = next((name for name in question.tables if question.text.startswith((f"{name}:", f"{name},"))), "")
        rows, found, asked = question.text.removeprefix(name).partition(": ")
        if not (name and found):
            return "", self.short(question.text)
        return self.short(name + rows), capital(self.short(asked))

    def table(self, name: str = "", field: str = "") -> InspectedTable | None:
        """The table of that name or file; else one that lacks the field, is asked about, or is read."""
        asked = {table for question in self.questions[:1] for table in question.tables}

        def rank(table: InspectedTable) -> tuple[bool, ...]:
            plan = table.plan
            of_file = bool(name) and plan.name.startswith(name)
            lacking = bool(field) and plan.use.value == "read" and not plan.has(field)
            return plan.name == name, of_file, lacking, plan.name in asked, plan.use.value == "read"

        return max(self.inspection.tables, key=rank, default=None)


@lru_cache(maxsize=12)
def _inspected(folder: LabFolder, given: GivenFiles | None, keys: str, _stamp: str) -> Inspection:
    if given:
        return given.inspect(json.loads(keys), ROWS_SHOWN)
    report = latest_report(folder) if json.loads(keys) == reading_keys(folder) else None
    return (report and report.reading()) or inspect(folder.exports, json.loads(keys), rows=ROWS_SHOWN)


def preview(folder: LabFolder, unsaved: Unsaved, given: GivenFiles | None = None) -> Preview:
    """Of the given files, or else of the exports. A question that the user has not touched takes its best guess."""
    paths = given.paths if given else run_files(folder).exports
    if not paths:
        return Preview(unsaved, [], Inspection(), [], "")
    saved, exported = reading_keys(folder), stamp(*paths)
    if given:
        saved = given.lab_keys(folder, saved)
    questions: dict[str, Question] = {}
    for turn in range(_ROUNDS + 1):
        answered = [option.keys for question in questions.values() if (option := unsaved.chosen(question))]
        keys = [*answered, *(change.keys for change in unsaved.changes)]
        inspection = _inspected(folder, given, json.dumps(with_keys(saved, keys)), exported)
        new = {question.id: question for question in inspection.questions if question.id not in questions}
        if not new or turn == _ROUNDS:
            break
        questions |= new
    # A question with no answer may have been settled by the answer to another.
    still_open = {question.id for question in inspection.questions}
    asked = [question for question in questions.values() if question.id in still_open or unsaved.chosen(question)]
    asked.sort(key=lambda question: question.best is not None)
    return Preview(unsaved, asked, inspection, keys, reading_stamp(folder))


def point(
    folder: LabFolder, unsaved: Unsaved, table_name: str, pointing: Pointing, given: GivenFiles | None = None
) -> Preview:
    shown = preview(folder, unsaved, given)
    table = shown.table(table_name)
    if table is None or table.plan.name != table_name:
        raise InputError(f"{table_name} is no longer among the tables. Choose another.")
    change = pointed(table.plan, pointing, [other.plan for other in shown.inspection.tables])
    return preview(folder, replace(unsaved, changes=[*unsaved.changes, change]), given)


def _save(folder: LabFolder, shown: Preview, keys: Sequence[LabKeys], seen_stamp: str) -> None:
    with changing_lab(folder) as tree:
        if not shown.stamp == seen_stamp == reading_stamp(folder):
            raise ChangedMeanwhile("The exports or the lab file changed meanwhile. Look again, then save.")
        changed = with_keys(tree, keys)
        tree.clear()
        tree |= changed


def save_answers(folder: LabFolder, unsaved: Unsaved, seen_stamp: str) -> Preview:
    """Gives the reading afterwards."""
    shown = preview(folder, unsaved)
    _save(folder, shown, shown.keys, seen_stamp)
    return preview(folder, Unsaved(answers=unsaved.answers))


def confirm_given(folder: LabFolder, unsaved: Unsaved, seen_stamp: str, given: GivenFiles, keep: bool) -> GivenFiles:
    """The files with their answers. With `keep`, those about their layout go into the lab file, for later files."""
    shown = preview(folder, unsaved, given)
    if not shown.inspection.readable:
        raise InputError("This cannot be read yet. See what is still open.")
    if keep:
        entries = [entry for keys in shown.keys for entry in as_tree(keys).get("files", {}).items()]
        lasting: list[LabKeys] = [{"files": {name: own}} for name, own in entries if LAYOUT_ENTRY.fullmatch(name)]
        _save(folder, shown, lasting, seen_stamp)
    return given.answered(shown.keys)
