"""A plan for every table of a run's files. Sheets and files that hold something else are passed over."""

import copy
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

from compliance.base.errors import InputError, Problems
from compliance.base.wording import listed
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.cache import ReadCache
from compliance.intake.guess import stacks
from compliance.intake.guess.entries import Answers, LabEntries
from compliance.intake.guess.fingerprints import LayoutCodes, content_code, layout_codes
from compliance.intake.guess.headers import scorer
from compliance.intake.guess.joins import join_names
from compliance.intake.guess.notation import find_date_orders
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.repeats import find_repeats
from compliance.intake.guess.sheets import AnsweredSheet, Planner
from compliance.intake.guess.whole_tables import doubt_unlike_blanks, fits_every_file
from compliance.intake.lab import Lab
from compliance.intake.notices import Notice, notice
from compliance.intake.open.files import Data, Input, find_inputs, open_grids
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import Choice, Kind

_PLAIN_HEADERS = 3  # a row with this many known headers is found whatever the lab file names
_LARGE = 200_000  # rows, of which one plan and its typed columns are memory enough
_PLANS_KEPT = 3  # for each file: a page reads it with its saved answers, and then with the unsaved ones


@dataclass(eq=False)
class _OpenFile:
    grids: list[SheetCells]

    @cached_property
    def contents(self) -> list[str]:
        return [content_code(grid) for grid in self.grids]

    @cached_property
    def codes(self) -> list[LayoutCodes]:
        return [layout_codes(grid) for grid in self.grids]

    @cached_property
    def likeness(self) -> Hashable | None:
        return None if self.grids[1:] else stacks.likeness(self.grids[0])


@dataclass
class _GivenFile:
    opened: _OpenFile
    named: bool  # by the user, as against a folder or a wildcard
    by_name: list[Answers]  # for each sheet
    by_content: list[Answers]


@dataclass
class PlannedFiles:
    """The files of one kind that a run was given, opened and planned."""

    kind: Kind
    purpose: str
    grids: dict[str, SheetCells] = field(default_factory=dict)
    tables: list[PlannedTable] = field(default_factory=list)  # a stack of files is one
    notices: list[Notice] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)
    unopened: dict[str, str] = field(default_factory=dict)  # each file that could not be read, and why
    patterns: set[str] = field(default_factory=set)  # the names under the lab file's `files` that matched

    def fields(self, table: PlannedTable) -> FieldColumns:
        """A table's columns under their fields' names, as its own plan first had them. Not to be changed."""
        if "fields" not in table.worked_out:
            table.worked_out["fields"] = arrange(self.grids, table.plan)
        found: FieldColumns = copy.copy(table.worked_out["fields"])
        found.plan = table.plan
        return found

    def arranged(self) -> list[tuple[PlannedTable, FieldColumns]]:
        return [(table, self.fields(table)) for table in self.tables if table.plan.use.value == "read"]


class _Gatherer:
    """Opens and plans a run's files, doing again only what the cache does not hold."""

    def __init__(self, found: PlannedFiles, lab: Lab, cache: ReadCache) -> None:
        self.found, self.cache, self.entries = found, cache, LabEntries(lab, found.kind)
        self.planner = Planner(found.kind, found.purpose, self.entries, found.grids)
        self.stated = sorted({header for entry in (lab, *lab.files.values()) for header in entry.headers()})
        self.score, self.plain_score = scorer(found.kind, self.stated), lru_cache(scorer(found.kind))

    def _opened(self, item: Input, encoding: str) -> _OpenFile:
        def open_file() -> _OpenFile:
            return _OpenFile(open_grids(item, self.score, encoding))

        try:
            status = item.content.stat() if isinstance(item.content, Path) else None
        except OSError:
            status = None
        if status is None:
            return open_file()
        subject = (self.found.kind, item.name, str(item.content))
        version = (status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino, encoding)

        def first_opening() -> tuple[_OpenFile, list[str] | None]:
            head = (opened := open_file()).grids[0].head
            return opened, self.stated if head and self.plain_score(tuple(head[-1])) < _PLAIN_HEADERS else None

        opened, stated = self.cache.recall(("opened", *subject), version, first_opening)
        if stated in (None, self.stated):
            return opened
        return self.cache.recall(("opened by the lab's headers", *subject), (version, self.stated), open_file)

    def _refuse(self, name: str, error: InputError) -> None:
        self.found.unopened[name] = str(error)
        with self.found.problems.gathering():
            raise error

    def open(self, item: Input) -> _GivenFile | None:
        path = item.content if isinstance(item.content, Path) else None
        names = [item.name]
        if path and self.entries.has_names:
            names += [path.name, f"{path.resolve().parent.name}/{path.name}"]
        answers = self.entries.by_name(*names)
        reading = self.entries.merged(answers.values())
        self.found.patterns.update(answers)
        try:
            opened = self._opened(item, reading.encoding)
        except InputError as error:
            if reading.skip and not item.named:  # a file that is skipped need not be readable
                self.found.notices.append(notice("skipped", names=item.name))
            else:
                self._refuse(item.name, error)
            return None
        file = _GivenFile(opened, item.named, [], [])
        for grid, content in zip(opened.grids, opened.contents, strict=True):
            self.found.grids[grid.name] = grid
            file.by_name.append(self.entries.by_name(*names, grid.name, grid.origin.tab))
            file.by_content.append(self.entries.by_content(grid, content))
            if self.entries.outdated(grid, content):
                self.found.notices.append(notice("changed_since_answered", grid.name))
        return file

    def _planned(self, file: _GivenFile, alone: bool = False) -> list[PlannedTable]:
        opened, entries = file.opened, self.entries
        codes = opened.codes if entries.has_layouts else [LayoutCodes({}, set())] * len(opened.grids)
        sheets = [
            AnsweredSheet(grid, content, own, entries.by_layout(grid, own), by_name, by_content)
            for grid, content, own, by_name, by_content in zip(
                opened.grids, opened.contents, codes, file.by_name, file.by_content, strict=True
            )
        ]
        answers = [
            (name, own.model_dump_json(exclude_unset=True))
            for sheet in sheets
            for each in (sheet.by_layout, sheet.by_name, sheet.by_content, entries.of_tables)
            for name, own in each.items()
        ]
        tables = self.cache.recall(
            ("planned", self.found.purpose, opened),
            (entries.for_all_as_text, answers, file.named, alone),
            lambda: self.planner.tables(sheets, named=file.named, alone=alone),
            _PLANS_KEPT if sum(grid.height for grid in opened.grids) < _LARGE else 1,
        )
        if any(table.plan.decoder or table.reading.join for table in tables):  # these depend on other files too
            self.cache.forget(("planned", self.found.purpose, opened))
        return [table.copy() for table in tables]

    def _stacked(self, files: Sequence[_GivenFile], all_such: bool = False) -> list[PlannedTable]:
        """One odd file should not slow the rest, so a stack that does not hold together is halved.

        `all_such` says that the run has no other file with these headers, with which each would have to be compared.
        """
        if len(files) < stacks.FEWEST:
            return self.singly(files)
        opened = [file.opened for file in files]

        def stack() -> tuple[_OpenFile, tuple[stacks.StackedFile, ...]]:
            grid, members = stacks.stack_of([each.grids[0] for each in opened], [each.contents[0] for each in opened])
            return _OpenFile([grid]), members

        whole, members = self.cache.recall(("stack", opened[0]), opened, stack, _PLANS_KEPT)
        self.found.grids[whole.grids[0].name] = whole.grids[0]
        try:
            tables = self._planned(replace(files[0], opened=whole))
        except InputError:
            return self.singly(files)
        if not stacks.describes_itself(tables):
            return self.singly(files)
        fields = self.found.fields(tables[0])
        if not stacks.holds_together(tables, fields):
            return [*self._stacked(files[: len(files) // 2]), *self._stacked(files[len(files) // 2 :])]
        tables[0].stacked = members
        if stacks.typed_as_a_whole(tables[0]) and not (
            all_such and fits_every_file(tables[0], fields, stacks.file_numbers(tables[0], fields.rows))
        ):
            return self.singly(files)
        return tables

    def singly(self, files: Sequence[_GivenFile], alone: bool = False) -> list[PlannedTable]:
        tables = []
        for file in files:
            try:
                tables += self._planned(file, alone)
            except InputError as error:
                self._refuse(file.opened.grids[0].origin.file, error)
        return tables

    def plan(self, files: Sequence[_GivenFile]) -> list[PlannedTable]:
        if len(files) < stacks.FEWEST or (self.found.kind, self.found.purpose) != ("results", "check"):
            return self.singly(files, alone=len(files) == 1)
        alike: dict[Hashable, list[_GivenFile]] = defaultdict(list)
        for file in files:
            on_its_own = file.opened.likeness is None or file.by_content[0]
            alike[file.opened if on_its_own else (file.opened.likeness, file.named, *file.by_name[0])].append(file)
        unanswered = [group for group in alike.values() if not group[0].by_content[0]]
        groups = Counter(stacks.headers_of(group[0].opened.grids[0]) for group in unanswered)
        return [
            table
            for group in alike.values()
            for table in self._stacked(group, all_such=groups[stacks.headers_of(group[0].opened.grids[0])] == 1)
        ]


def _read_what_there_is(found: PlannedFiles) -> None:
    """If no table would be read, each is read after all, so that it says what it lacks."""
    plans = [table.plan for table in found.tables]
    if any(plan.use.value in ("read", "no_rows") for plan in plans):
        return
    areas = [plan for plan in plans if plan.use.value == "not_concentrations"]
    for plan in areas:
        plan.use = Choice("read") if found.purpose == "estimate" else replace(plan.use, doubt="stops")
    for plan in plans:
        if plan.use.value == "no_table" and not areas:
            plan.use = Choice("read")


def _mark_joined(found: PlannedFiles) -> None:
    plans = [table.plan for table in found.tables]
    joined = {found.grids[name].name for plan in plans for name, _ in plan.joins.values()}
    for plan in plans:
        lacks_results = plan.use.value == "no_table" or (plan.use.value == "read" and not plan.joins)
        if lacks_results and (plan.name in joined or (plan.format and plan.file in joined)):
            plan.use = Choice("joined", "format")


def _require_rows(found: PlannedFiles) -> None:
    plans = [table.plan for table in found.tables]
    if found.problems.found or any(plan.use.value == "read" or plan.use.doubt for plan in plans):
        return
    empty = [plan.name for plan in plans if plan.use.value == "no_rows"]
    if found.kind != "limits" or not empty:
        where = listed(empty, 8) or "The sheets and files that are not hidden or skipped"
        found.problems.add(f"{where}: there are no rows of data under the headers. Export it again, with its rows.")


def _leave_out_untyped(found: PlannedFiles) -> None:
    """One sheet or table that does not say what its rows are need not stop the others."""
    read = [table.plan for table in found.tables if table.plan.use.value == "read"]
    untyped = [plan for plan in read if plan.columns.get("sample_type", Choice(None, "header")).by == "default"]
    for plan in untyped if len(untyped) < len(read) else ():
        if plan.name != plan.file:
            plan.columns["sample_type"] = replace(plan.columns["sample_type"], doubt="left_out")


def gather(
    data: Data, kind: Kind, purpose: str, lab: Lab, apart: Collection[Path] = (), cache: ReadCache | None = None
) -> PlannedFiles:
    """Never raises. Follow it with `settle`, which needs all of a run's tables."""
    found = PlannedFiles(kind, purpose)
    gatherer = _Gatherer(found, lab, cache or ReadCache())
    files = [gatherer.open(item) for item in find_inputs(data, kind, found.problems, found.notices, apart)]
    found.tables = gatherer.plan([file for file in files if file])
    found.patterns.update(entry for table in found.tables for entry in table.answers)
    _read_what_there_is(found)
    _mark_joined(found)
    _require_rows(found)
    _leave_out_untyped(found)
    return found


def settle(*planned: PlannedFiles) -> None:
    """The guesses that look across tables: repeats, shared names and the order of dates."""
    for each in planned:
        if each.kind == "results" and each.purpose != "qualify":
            find_repeats(
                [(table, fields) for table, fields in each.arranged() if "analyte" in fields and "result" in fields]
            )
            if len(each.tables) > 1:
                doubt_unlike_blanks(each.arranged())
                join_names(each.arranged())
    find_date_orders([(fields, table.reading.date_order) for each in planned for table, fields in each.arranged()])
    for each in planned:
        for use in ("skipped", "hidden", "no_table", "no_rows", "not_concentrations", "copy"):
            if names := [table.plan.name for table in each.tables if table.plan.use.value == use]:
                each.notices.append(notice(use, kind=each.kind, names=listed(names, 8)))
