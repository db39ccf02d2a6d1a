"""The exports as they would be read with answers that are not saved yet, and the saving of those."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, reduce

from pydantic import TypeAdapter, ValidationError

from compliance.api.inspect import InspectedTable, Inspection, inspect
from compliance.base.errors import InputError
from compliance.folder.confirm.choices import capital
from compliance.folder.confirm.effect import caveat, prevailing
from compliance.folder.confirm.given import GivenFiles, Show
from compliance.folder.confirm.pointing import Pointing, ReadingChange, Scene, pointed
from compliance.folder.exports import reading_stamp, run_files, stamp
from compliance.folder.kept_report import ROWS_SHOWN, latest_report
from compliance.folder.lab_file import changing_lab, reading_keys, with_keys
from compliance.folder.store import ChangedMeanwhile, LabFolder
from compliance.folder.yaml_text import Tree, as_tree
from compliance.intake.answers import LISTED_ROLES, merged
from compliance.intake.cache import ReadCache
from compliance.intake.lab import LAYOUT_ENTRY
from compliance.intake.plan import LabKeys, Option, Question, ReadPlan

_ROUNDS = 4  # an answer can raise a further question
_COLUMN_LISTS = tuple(LISTED_ROLES.values())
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
    tree: Tree = field(default_factory=dict)  # the saved reading keys with the changes, but without the answers

    @cached_property
    def plans(self) -> list[ReadPlan]:
        return [table.plan for table in self.inspection.tables]

    @cached_property
    def _one_file(self) -> bool:
        return len({plan.file for plan in self.plans}) == 1

    def short(self, name: str) -> str:
        """A table's name, or a place in it. Where every sheet is of one workbook, its name need not be repeated."""
        within = name.removeprefix(f"{self.plans[0].file}, ") if self._one_file else name
        return name if within == name else capital(within)

    def table(self, name: str = "", field: str = "") -> InspectedTable | None:
        """The table of that name or file; else one that lacks the field, is asked about, gave no rows, or is read."""
        asked = {table for question in self.questions[:1] for table in question.tables}
        without_rows = {each.file for each in self.inspection.without_rows}

        def rank(table: InspectedTable) -> tuple[bool, ...]:
            plan, read = table.plan, table.plan.use.value == "read"
            lacking = bool(field) and read and not plan.has(field)
            unread = plan.file in without_rows and plan.use.by != "user"
            return plan.name == name, plan.file == name, lacking, plan.name in asked, unread, read

        return max(self.inspection.tables, key=rank, default=None)


@lru_cache(maxsize=3)
def _read_cache(_files: object) -> ReadCache:
    return ReadCache()


@lru_cache(maxsize=12)
def _inspected(folder: LabFolder, given: GivenFiles | None, keys: str, show: Show, _stamp: str) -> Inspection:
    tree = json.loads(keys)
    if given:
        return given.inspect(tree, ROWS_SHOWN, _read_cache(given.paths), show)
    report = latest_report(folder) if not show and tree == reading_keys(folder) else None
    kept = report and report.reading()
    return kept or inspect(folder.exports, tree, rows=ROWS_SHOWN, cache=_read_cache(folder), show=show)


def saved_reading(folder: LabFolder) -> Inspection:
    """The exports as the check reads them."""
    paths = run_files(folder).exports
    return _inspected(folder, None, json.dumps(reading_keys(folder)), None, stamp(*paths)) if paths else Inspection()


def together(answers: Sequence[LabKeys]) -> list[LabKeys]:
    """Answers given side by side each list their own columns, so one must not replace the list of another."""
    lists: dict[str, dict[str, list[str]]] = {}
    for keys in answers:
        for entry, own in (as_tree(keys).get("files") or {}).items():
            for key in _COLUMN_LISTS:
                if columns := (own or {}).get(key):
                    known = lists.setdefault(entry, {}).setdefault(key, [])
                    known += [column for column in columns if column not in known]
    for own in lists.values():
        for key in own.keys() - {"ignore_columns"}:
            own[key] = [column for column in own[key] if column not in own.get("ignore_columns", ())]
    return [*answers, {"files": lists}] if lists else list(answers)


def preview(folder: LabFolder, unsaved: Unsaved, given: GivenFiles | None = None, show: Show = None) -> Preview:
    """Of the given files, or else of the exports. A question that the user has not touched takes its best guess.

    The questions are those that the changes leave open, so their answers are laid over the changes.
    """
    paths = given.paths if given else run_files(folder).exports
    if not paths:
        return Preview(unsaved, [], Inspection(), [], "")
    saved, exported = reading_keys(folder), stamp(*paths)
    if given:
        saved = given.lab_keys(folder, saved)
    keys = [change.keys for change in unsaved.changes]
    tree = with_keys(saved, keys)
    questions: dict[str, Question] = {}
    for turn in range(_ROUNDS + 1):
        in_force = json.dumps(with_keys(saved, keys))
        inspection = _inspected(folder, given, in_force, None, exported)
        new = {question.id: question for question in inspection.questions if question.id not in questions}
        if not new or turn == _ROUNDS:
            break
        questions |= dict(sorted(new.items(), key=lambda item: item[1].best is not None))
        keys += together([option.keys for question in new.values() if (option := unsaved.chosen(question))])
    if show:
        inspection = _inspected(folder, given, in_force, show, exported)
    # A question with no answer may have been settled by the answer to another.
    still_open = {question.id for question in inspection.questions}
    asked = [question for question in questions.values() if question.id in still_open or unsaved.chosen(question)]
    return Preview(unsaved, asked, inspection, keys, reading_stamp(folder), tree)


def point(
    folder: LabFolder,
    unsaved: Unsaved,
    table_name: str,
    pointing: Pointing,
    given: GivenFiles | None = None,
    show: Show = None,
) -> Preview:
    shown = preview(folder, unsaved, given, show)
    table = shown.table(table_name)
    if table is None or table.plan.name != table_name:
        raise InputError(f"{table_name} is no longer among the tables. Choose another.")
    change = prevailing(pointed(Scene(table, shown.plans, shown.tree), pointing), table.plan, shown.tree)
    answers = unsaved.answers
    if pointing.topic == "forget":
        its_own = {question.id for question in shown.questions if table_name in question.tables}
        answers = {asked: answer for asked, answer in answers.items() if asked not in its_own}
    after = preview(folder, Unsaved([*unsaved.changes, change], answers), given, show)
    if table.plan.file in after.inspection.unopened:  # with no sheet on screen, it could never be taken back
        raise InputError("The sheet could not be read that way, so nothing was changed. Select cells that it has.")
    if pointing.gives_type and (settled := _settled(shown, after)):
        # Typing one name settles the question about all of them, and the answer that was ticked must not go with it.
        change = replace(change, keys=reduce(merged, [*settled, change.keys]))
        after = preview(folder, Unsaved([*unsaved.changes, change], answers), given, show)
    words = change.words + caveat(pointing, table, after.table(table_name) or table)
    return replace(after, unsaved=Unsaved([*unsaved.changes, replace(change, words=words)], answers))


def _settled(before: Preview, after: Preview) -> list[LabKeys]:
    """The chosen answers to the questions that are no longer asked."""
    asked = {question.id for question in after.questions}
    chosen = (before.unsaved.chosen(question) for question in before.questions if question.id not in asked)
    return [option.keys for option in chosen if option]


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
