"""From cells and a plan to fields, one row for each result. Nothing here guesses."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from compliance.base.compare import Flags
from compliance.base.wording import counted, listed
from compliance.intake.apply.decoders import decode
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.joins import join_tables
from compliance.intake.apply.own_mdls import put_summary_mdls
from compliance.intake.describe import header_of
from compliance.intake.notices import notice
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.sheet import TableCells
from compliance.intake.open.workbook import Tab
from compliance.intake.plan import ReadPlan
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qc_codes import ADDED_KINDS
from compliance.intake.values.spellings import codes, key

LABELLED = re.compile(r"([A-Za-z]+) ?[:=] ?(-?\d[\d.,]*(?: ?[a-zµ]+/[A-Za-z]+| ?pp[mb])?)(?= |$)")


def table_of(grid: SheetCells, plan: ReadPlan) -> TableCells:
    """The plan's rows of data."""
    return grid.cut(plan.region.value, plan.headers, shown=plan.shown_digits).without(plan.passed_over)


def _replicates_kept(sheet: TableCells, plan: ReadPlan) -> Flags:
    """Empty cells after the last replicate are room to spare, not lost spikes."""
    filled = np.column_stack([~sheet.column(each.column).empty for each in plan.results])
    kinds = [each.constants.get("sample_type") or plan.constant("sample_type") for each in plan.results]
    kept, blank = np.ones_like(filled), np.array(kinds) == "blank"
    for family in (blank, ~blank):
        kept[:, family] = np.logical_or.accumulate(filled[:, family][:, ::-1], axis=1)[:, ::-1]
    if plan.empty_is_nondetect.value:  # then only a column that is empty throughout is spare
        blank_rows = [row for block in plan.blocks if block.sample_type.value == "blank" for row in block.rows]
        kept |= (blank | np.isin(sheet.rows, blank_rows)[:, None]) & filled.any(axis=0)
    kept[~kept.any(axis=1), 0] = True
    return kept


def _down_to_the_last(sheet: TableCells, plan: ReadPlan) -> Flags:
    """A column of spikes may be shorter than the column of blanks beside it."""
    kept = np.ones((len(sheet), len(plan.results)), bool)
    for place, each in enumerate(plan.results):
        kind, filled = each.constants.get("sample_type"), ~sheet.column(each.column).empty
        if kind and filled.any() and not (kind == "blank" and plan.empty_is_nondetect.value):
            kept[:, place] = np.logical_or.accumulate(filled[::-1])[::-1]
    return kept


def _across(grid: SheetCells, sheet: TableCells, plan: ReadPlan) -> FieldColumns:
    """In the order that the sheet is read: along each row, then down."""
    kept = (_replicates_kept if plan.layout.value == "replicates_across" else _down_to_the_last)(sheet, plan)
    positions, which = np.nonzero(kept)
    fields = FieldColumns(plan, grid.origin, sheet, positions, which)
    if spare := int((~kept).sum()):
        fields.note("spare_cells", count=counted(spare, "empty cell"))
    return fields


def _gathered(fields: FieldColumns, columns: Sequence[TextColumn]) -> TextColumn:
    assert fields.which is not None
    return TextColumn.stacked(columns).take(fields.which * len(fields.sheet) + fields.positions)


def _put_result_columns(fields: FieldColumns) -> None:
    plan, sheet, results = fields.plan, fields.sheet, fields.plan.results
    what = counted(len(results), "replicate column" if plan.layout.value == "replicates_across" else "analyte column")
    shown = listed([repr(header_of(plan, each.column)) for each in results], 40)
    fields.put("result", _gathered(fields, [sheet.column(each.column) for each in results]), f"{what}: {shown}")
    fields.used |= {index for each in results for index in (each.column, *each.columns.values())}
    for name in dict.fromkeys(name for each in results for name in ("result", *each.constants, *each.columns)):
        indexes = [each.column if name == "result" else each.columns.get(name) for each in results]
        units = [plan.header_units.get(index, "") if index is not None else "" for index in indexes]
        if any(units):
            own_units = _gathered(fields, [TextColumn.constant(text, len(sheet)) for text in units])
            fields.header_units[name] = own_units.otherwise(fields.header_units.get(name, ""))
        if name != "result":
            own = [
                TextColumn.constant(each.constants.get(name, ""), len(sheet)) if index is None else sheet.column(index)
                for each, index in zip(results, indexes, strict=True)
            ]
            how = "the headers" if name in ("analyte", "sample_type") else "the cells of each column of results"
            fields.put(name, _gathered(fields, own).otherwise(fields[name]), how)


def _put_column(fields: FieldColumns, name: str, index: int) -> None:
    fields.put_cells(name, index)
    if index in fields.plan.fill_down.value:
        cells = fields.sheet.column(index)
        above = np.maximum.accumulate(np.where(cells.empty, 0, np.arange(len(cells))))
        fields.put(name, fields.spread(cells.take(above)), f"{fields.how[name]}, filled down")
    for other in fields.plan.fallbacks.get(name, ()):
        if fields[name].empty.any():
            how = f"{fields.how[name]}, else '{header_of(fields.plan, other)}'"
            fields.put(name, fields[name].otherwise(fields.cells(other)), how)


def _put_columns(fields: FieldColumns, *, users: bool) -> None:
    for name, choice in fields.plan.columns.items():
        if choice.value is not None and (choice.by == "user") == users:
            _put_column(fields, name, choice.value)


def _put_constants(fields: FieldColumns) -> None:
    for name, choice in fields.plan.constants.items():
        source = f"from {choice.evidence.source}" if choice.evidence.source else "assumed"
        if choice.value and name not in fields:
            fields.put_constant(name, choice.value, f"'{choice.value}', {source}")
        elif choice.value and name != "result" and (gaps := fields.text(name).empty).any():
            how = f"{fields.how[name]}; where empty, '{choice.value}' {source}"
            fields.put(name, fields[name].where(gaps, choice.value), how)


def _kind_marked(header: str, cell: str) -> str:
    """Where a cell says SURR, or says yes under the header Surrogate."""
    kind = codes("analyte_type").get(key(cell)) or codes("analyte_type").get(key(header).removeprefix("is") or "is", "")
    return kind if kind in ADDED_KINDS else ""


def _set_rows_aside(fields: FieldColumns) -> None:
    for index, cells in fields.plan.ignored_rows.items():
        column, header = fields.cells(index), fields.plan.headers[index]
        kinds = {cell: _kind_marked(header, cell) for cell in cells}
        marked = column.map(lambda cell, kinds=kinds: kinds.get(cell, ""))  # type: ignore[misc]
        if not marked.empty.all():
            fields.columns["analyte_type"] = marked.otherwise(fields["analyte_type"])
        rows = column.among(cells) & marked.empty
        fields.set_aside = rows if fields.set_aside is None else fields.set_aside | rows


def _split_labels(fields: FieldColumns) -> None:
    """The first of several is read: TOC comes before the TC and IC that it is worked out from."""
    cells = fields["result"]
    fields.columns["result"] = cells.map(lambda text: found[2] if (found := LABELLED.match(text)) else text)
    names = cells.map(lambda text: found[1] if (found := LABELLED.match(text)) else "")
    fields.put("analyte", fields["analyte"].otherwise(names), fields.how.get("analyte", "the label of each result"))


def _add_suffixes(fields: FieldColumns) -> None:
    if "analyte_suffix" in fields and "analyte" in fields:
        suffixes = fields.text("analyte_suffix")
        fields.columns["analyte"] = fields["analyte"].combine(suffixes, lambda a, b: f"{a} ({b})" if a and b else a)


def _mention_looks(fields: FieldColumns, tab: Tab) -> None:
    """What a workbook shows, but was not read."""
    if tab.strays:
        cells, were = (f"the cells {listed(tab.strays, 4)} lie", "were")
        if len(tab.strays) == 1:
            cells, were = f"the cell {tab.strays[0]} lies", "was"
        fields.notices.append(notice("stray_cells", fields.plan.origin, cells=cells, were=were))
    columns = [each.column for each in fields.plan.results] or [fields.indexes.get("result", -1)]
    covered = np.zeros(len(fields.sheet), bool)
    for top, left, bottom, right in tab.conditional:
        if any(left <= index <= right for index in columns):
            covered |= (fields.sheet.rows > top) & (fields.sheet.rows <= bottom + 1)
    if covered.any():
        fields.note("conditional_format", fields.sheet.rows[covered])


def arrange(grids: Mapping[str, SheetCells], plan: ReadPlan) -> FieldColumns:
    grid = grids[plan.origin]
    sheet = table_of(grid, plan)
    fields = (
        _across(grid, sheet, plan) if plan.results else FieldColumns(plan, grid.origin, sheet, np.arange(len(sheet)))
    )
    _put_columns(fields, users=False)
    join_tables(fields, grids)
    if plan.decoder:
        decode(fields, grid)
    _put_columns(fields, users=True)
    if plan.results:
        _put_result_columns(fields)
    _put_constants(fields)
    put_summary_mdls(fields, grid)
    if plan.labelled_results:
        _split_labels(fields)
    if plan.analyte_names:
        fields.columns["analyte"] = fields["analyte"].map(lambda text: plan.analyte_names.get(text, text))
    _add_suffixes(fields)
    _set_rows_aside(fields)
    if grid.tab:
        _mention_looks(fields, grid.tab)
    return fields
