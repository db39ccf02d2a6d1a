"""Tables that complete one another: a deliverable's files, and a file that names the method that another leaves out."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from compliance.base.errors import InputError
from compliance.base.wording import listed, name_key
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.names import quality_matrix
from compliance.intake.apply.sample_types import matcher
from compliance.intake.describe import label
from compliance.intake.guess.details import detail_of
from compliance.intake.guess.headers import guess, scorer
from compliance.intake.guess.known_formats import COMPANIONS, format_of, implied_headers
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.open.files import Input, open_grids
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.join import Join, Joined, Taken
from compliance.intake.plan import Choice, Evidence
from compliance.intake.values.spellings import key

_ROWS_SEARCHED = 10
_FILES_TRIED = 5
_Keys = tuple[tuple[int, int], ...]


class _Sibling(NamedTuple):
    grid: SheetCells
    header_row: int
    headers: list[str]

    def find(self, header: str) -> int | None:
        return next((index for index, own in enumerate(self.headers) if key(own) == key(header)), None)


def _files_beside(path: Path, fits: Callable[[Path], object]) -> list[Path]:
    """The most like this one's name first."""
    near = [
        other
        for other in sorted(path.parent.iterdir())
        if other != path and fits(other) and other.is_file() and not other.name.startswith((".", "~$"))
    ]
    return sorted(near, key=lambda other: -SequenceMatcher(None, path.name, other.name).ratio())[:_FILES_TRIED]


def _grids_beside(
    table: PlannedTable, grids: dict[str, SheetCells], fits: Callable[[Path], object]
) -> Iterator[SheetCells]:
    """The workbook's other sheets, then the files in the same folder."""
    if path := table.grid.origin.path:
        yield from [grid for grid in grids.values() if grid.origin.path == path and grid.name != table.grid.name]
        for other in _files_beside(path, fits):
            with suppress(InputError):
                yield from open_grids(Input(other.name, other), scorer("results"))


def _headed(grid: SheetCells) -> Iterator[_Sibling]:
    """The table under each row that could be its headers."""
    if headers := implied_headers(grid):
        yield _Sibling(grid, 0, headers)
    for row, line in enumerate(grid.lines(1, _ROWS_SEARCHED), 1):
        yield _Sibling(grid, row, line)


def _keep(
    table: PlannedTable, grids: dict[str, SheetCells], role: str, other: _Sibling, keys: _Keys, taken: dict[str, Taken]
) -> None:
    name = f"{other.grid.name}, beside {table.plan.name}"  # two deliveries may each have a Sample_v3.txt
    grids[name] = other.grid
    table.plan.joins[role] = name, Join(other.header_row, tuple(other.headers), keys, taken)


def _may_be_taken(table: PlannedTable, name: str) -> bool:
    said = name in table.reading.columns or name in table.reading.defaults
    return name in table.wanted and not said


def _join_companion(table: PlannedTable, grids: dict[str, SheetCells], role: str) -> None:
    def fits(other: Path) -> object:
        suffixes = (Path(table.grid.origin.path or "").suffix.lower(), ".smp", ".bch", ".bat", ".tst")
        return other.suffix.lower() in suffixes and re.search(COMPANIONS[role], other.name, re.I)

    siblings = (each for grid in _grids_beside(table, grids, fits) for each in _headed(grid))
    other = next((each for each in siblings if format_of(each.headers).decoder == role), None)
    if other is None:
        return
    known, taken = format_of(other.headers), {}
    pairs = [(table.sheet.find(header), other.find(header)) for header in known.keys]
    for name, header in known.gives.items():
        if (column := other.find(header)) is not None and _may_be_taken(table, name):
            only = known.only.get(name)
            taken[name] = Taken(column, (other.find(only[0]) or 0, only[1]) if only else None)
    _keep(table, grids, role, other, tuple((a, b) for a, b in pairs if a is not None and b is not None), taken)


def _named(grid: SheetCells, pattern: str) -> bool:
    names = (grid.name, grid.origin.file, grid.origin.tab)
    return any(matcher(pattern).match(name_key(name)) for name in names if name)


def _recognised(table: PlannedTable, other: _Sibling, keys: _Keys) -> dict[str, int]:
    """The other table's columns for the fields that the results lack."""
    free = [index for index in range(len(other.headers)) if index not in {theirs for _, theirs in keys}]
    guesses = [(guess(other.headers[index], "results") or detail_of(other.headers[index]), index) for index in free]
    worst_first = sorted(((found[1], index, found[0]) for found, index in guesses if found), reverse=True)
    return {name: index for _, index, name in worst_first if table.is_open(name) and name != "result"}


def _join_as_stated(table: PlannedTable, grids: dict[str, SheetCells], stated: Joined) -> None:
    plan, start = table.plan, f"{table.plan.name}: the lab file joins '{stated.table}' to it"
    beside = _grids_beside(
        table, grids, lambda path: matcher(stated.table.split(", sheet ")[0]).match(name_key(path.name))
    )
    tables = [grid for grid in beside if _named(grid, stated.table)]
    headed = (each for grid in tables for each in _headed(grid))
    wanted = [*stated.by.values(), *stated.columns.values()]
    other = next((each for each in headed if None not in map(each.find, wanted)), None)
    if not tables:
        plan.problems.append(f"{start}, but no sheet of it, and no file in its folder, has that name. Put it there.")
    elif missing := [header for header in stated.by if len(table.named(header)) != 1]:
        plan.problems.append(f"{start} by '{missing[0]}', which must name one column.{table.hint(missing[0])}")
    elif other is None:
        headers = listed([f"'{header}'" for header in dict.fromkeys(wanted)])
        plan.problems.append(
            f"{start}, but {tables[0].name} has no row of headers with {headers}. Check their spelling."
        )
    else:
        keys = tuple((table.named(own)[0], other.find(theirs) or 0) for own, theirs in stated.by.items())
        columns = _recognised(table, other, keys) | {
            name: other.find(each) or 0 for name, each in stated.columns.items()
        }
        taken = {name: Taken(index) for name, index in columns.items() if name in table.wanted}
        _keep(table, grids, stated.table, other, keys, taken)


def _is_the_other(table: PlannedTable, stated: Joined) -> bool:
    return table.plan.column("result") is None and _named(table.grid, stated.table)


def find_companions(table: PlannedTable, grids: dict[str, SheetCells], stated: Sequence[Joined] = ()) -> None:
    """The tables that the format, or the lab file, joins to this one. Those found are added to `grids`."""
    plan = table.plan
    for role in COMPANIONS:
        if role.partition("_")[0] == plan.decoder:
            _join_companion(table, grids, role)
    if not any(_is_the_other(table, each) for each in stated):
        for each in stated:
            _join_as_stated(table, grids, each)
    if f"{plan.decoder}_samples" in COMPANIONS.keys() - plan.joins.keys() and table.is_open("sample_type"):
        table.note("no_companion", format=plan.format)


def _holds_spikes(fields: FieldColumns) -> bool:
    return any(choice.value == "spike" for choice in fields.plan.sample_types.values())


def _are_one(name: str, texts: Iterable[str]) -> bool:
    return len({(name == "matrix" and quality_matrix(text)) or name_key(text) for text in texts}) == 1


def _set_apart(name: str, fields: FieldColumns) -> bool:
    """A lab that gives one table of spikes a method of its own means to keep it from the others."""
    return _holds_spikes(fields) and fields.plan.constants.get(name, Choice("")).by == "user"


def _join(name: str, tables: Sequence[tuple[PlannedTable, FieldColumns]]) -> None:
    lacking = [
        (table, fields) for table, fields in tables if fields[name].empty.all() and name not in table.reading.columns
    ]
    naming = [fields for _, fields in tables if not fields[name].empty.all()]
    counts = sum((Counter(fields[name].counts()) for fields in naming), Counter[str]()) if lacking else Counter()
    del counts[""]
    if not _are_one(name, counts):
        return
    value, source = counts.most_common(1)[0][0], listed([fields.name for fields in naming], 3)
    analytes = {name_key(text) for fields in naming for text in fields["analyte"].texts}
    set_apart = any(_set_apart(name, fields) for fields in naming)
    for table, fields in lacking:
        if analytes & set(map(name_key, fields["analyte"].texts)) and not (set_apart and _holds_spikes(fields)):
            table.plan.constants[name] = Choice(value, "content", (), Evidence((value,), len(fields.sheet), source))
            table.note("joined", field=label("role", name), value=value, source=source)


def join_names(tables: Sequence[tuple[PlannedTable, FieldColumns]]) -> None:
    """Where only some tables name the method or the matrix, and they name just one, the others share it."""
    for name in ("method", "matrix", "prep_method"):
        _join(name, tables)
