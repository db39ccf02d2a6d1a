"""Many small exports with the same headers, planned and typed as one table.

Reading a table has a fixed cost, which 400 daily files would pay 400 times. Each file still gets a plan of its own,
with its own rows' numbers. Where a stack needs more than that, its files are read one by one.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from compliance.base.compare import Ints
from compliance.base.wording import counted
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.guess.constants import said_by_its_name
from compliance.intake.guess.notation import find_date_orders
from compliance.intake.guess.planned_table import PlannedTable, StackedFile
from compliance.intake.guess.titles import heading_type, titled, titled_fields
from compliance.intake.guess.vocabulary import hints
from compliance.intake.guess.whole_tables import said_of_the_layout
from compliance.intake.notices import Notice, row_list
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.sheet import Line
from compliance.intake.plan import Choice, ReadPlan
from compliance.intake.values.column import TextColumn

FEWEST = 10  # files; with fewer, there is no time to be saved
_MOST_ROWS = 5000  # of one file


def _head(grid: SheetCells) -> list[Line]:
    return grid.head or [grid.typed(1)]


def headers_of(grid: SheetCells) -> tuple[str, ...]:
    return tuple(_head(grid)[-1])


def likeness(grid: SheetCells) -> Hashable | None:
    """What the files of a stack must share, or None for one that must be read on its own."""
    *titles, headers = head = _head(grid)
    tab = grid.tab
    if tab and (tab.merged or len(tab.hidden_rows) or len(tab.struck_rows) or len(tab.hidden_columns)):
        return None
    if not grid.origin.path or grid.name != grid.origin.file or not len(head) < grid.height <= _MOST_ROWS:
        return None
    telling = titles and (
        titled_fields(titles, "results")
        or heading_type(titles)
        or titled(titles, hints("run_date_titles") | hints("sample_titles"))
        or any(sum(map(bool, line)) > 2 for line in titles)
    )
    said = tuple(map(tuple, titles)) if telling else len(titles)
    return said, tuple(headers), len(grid.body), grid.separator, grid.origin.tab, said_by_its_name(grid)


def stack_of(grids: Sequence[SheetCells], contents: Sequence[str]) -> tuple[SheetCells, tuple[StackedFile, ...]]:
    first, head = grids[0], _head(grids[0])
    top, files, offset = len(head) + 1, [], 0
    for grid, content in zip(grids, contents, strict=True):
        files.append(StackedFile(grid, content, top, offset))
        offset += grid.height - len(head)
    body = [
        TextColumn.stacked([grid.column(index, top, grid.height) for grid in grids]).compact()
        for index in range(len(first.body))
    ]
    name = f"{first.name} (and {counted(len(grids) - 1, 'other file')})"
    notices = [each for grid in grids for each in grid.notices]
    return SheetCells(replace(first.origin, name=name, file=name), head, body, first.separator, notices=notices), tuple(
        files
    )


def describes_itself(tables: Sequence[PlannedTable]) -> bool:
    """Whether each row says what it is, or none does, or the lab has said it of every such file."""
    plan = tables[0].plan
    across = plan.layout.value == "analytes_across"
    named = across or (plan.layout.value == "rows" and plan.column("analyte") is not None)
    plain = not (plan.decoder or plan.joins) and plan.header_rows.value and plan.region.by != "user"
    by_names = plan.constants.get("sample_type") == Choice("sample") and plan.sample_names.by == "user"
    typed = "sample_type" in plan.columns or by_names or typed_as_a_whole(tables[0])
    return bool(plan.use.value == "read" and named and plain and typed)


def typed_as_a_whole(table: PlannedTable) -> bool:
    """Such a type must be weighed against each file."""
    by_names = table.plan.sample_names.value or table.plan.sample_names.doubt
    return said_of_the_layout(table) in ("spike", "blank") and not by_names


def holds_together(tables: Sequence[PlannedTable], fields: FieldColumns) -> bool:
    """Whether nothing was found that belongs to one file, or that would need its rows named."""
    plan, top = tables[0].plan, len(tables[0].grid.head) + 1
    if tables[1:] or plan.region.value.top != top or plan.blocks or plan.fill_down.value or plan.own_mdl_rows:
        return False
    if any(each.doubt for each in plan.result_words.values()):
        return False
    if any(each.doubt or None in each.value for each in plan.decimal_marks.values()):
        return False
    trial = replace(fields, plan=plan.copy())
    find_date_orders([(trial, tables[0].reading.date_order)])
    return not trial.plan.problems and trial.plan.notices == plan.notices


def file_numbers(stack: PlannedTable, rows: Ints | Sequence[int]) -> Ints:
    """Which of its files each of a stack's rows came from."""
    return np.searchsorted([each.top + each.offset for each in stack.stacked], rows, side="right") - 1


def _by_file(stack: PlannedTable, rows: Sequence[int]) -> dict[int, tuple[int, ...]]:
    found: dict[int, list[int]] = {}
    for number, row in zip(file_numbers(stack, rows).tolist(), rows, strict=True):
        found.setdefault(number, []).append(row - stack.stacked[number].offset)
    return {number: tuple(own) for number, own in found.items()}


def located(stack: PlannedTable, said: Notice | str) -> list[Notice | str]:
    """A notice about a stack's rows, as one for each file."""
    if not (stack.stacked and isinstance(said, Notice) and said.rows):
        return [said]
    return [
        replace(said, subject=stack.stacked[number].grid.name, rows=rows)
        for number, rows in _by_file(stack, said.rows).items()
    ]


def _codes_by_file(stack: PlannedTable, fields: FieldColumns) -> list[dict[str, Choice[str]]]:
    found: list[dict[str, Choice[str]]] = [{} for _ in stack.stacked]
    for code, choice in stack.plan.sample_types.items():
        holding = np.unique(fields.rows[fields["sample_type"].among([code])]).tolist()
        for number, rows in _by_file(stack, holding).items():
            place = row_list(rows) if choice.evidence.place else ""
            found[number][code] = replace(choice, evidence=replace(choice.evidence, rows=len(rows), place=place))
    return found


def _without_doubts(plan: ReadPlan) -> ReadPlan:
    """A question about the layout is asked once, of the first file, with the whole stack as its evidence."""
    other = plan.copy()
    for name, own in vars(plan).items():
        if isinstance(own, Choice) and own.doubt:
            setattr(other, name, replace(own, doubt=""))
        elif isinstance(own, dict):
            getattr(other, name).update(
                {key: replace(each, doubt="") for key, each in own.items() if isinstance(each, Choice) and each.doubt}
            )
    other.unread = ()
    other.result_columns = tuple(replace(each, read=replace(each.read, doubt="")) for each in plan.result_columns)
    return other


def plans_of(stack: PlannedTable, fields: FieldColumns) -> list[ReadPlan]:
    """One for each of its files."""
    whole, quiet, plans = stack.plan, _without_doubts(stack.plan), []
    passed, codes = _by_file(stack, whole.passed_over), _codes_by_file(stack, fields)
    filled = set(file_numbers(stack, fields.sheet.rows).tolist())
    first = min(filled)
    for number, file in enumerate(stack.stacked):
        plan, content = (whole if number == first else quiet).copy(), f"content {file.content} of {file.grid.name}"
        plan.name = plan.origin = plan.file = file.grid.name
        plan.entries = replace(whole.entries, sheet=content, table=content)
        plan.region = replace(whole.region, value=replace(whole.region.value, bottom=file.grid.height))
        plan.passed_over, plan.sample_types, plan.notices = passed.get(number, ()), codes[number], []
        if number not in filled:
            plan.use = Choice("no_rows", "content")
        plans.append(plan)
    return plans
