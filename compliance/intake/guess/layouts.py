"""Whether results run down the rows, or across the analytes or the replicates."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from compliance.base.wording import counted, listed
from compliance.intake.describe import header_of
from compliance.intake.field_names import RUN_FIELDS
from compliance.intake.guess.analytes import (
    channels,
    find_analytes,
    is_borne_out,
    spikes_beside_blanks,
    stated_analytes,
)
from compliance.intake.guess.content import (
    analyte_by_cells,
    by_recovery,
    names_by_cells,
    result_by_cells,
    result_by_words,
)
from compliance.intake.guess.headers import field_of, split_header
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.replicates import find_replicates, side_by_side, stated_replicates, unnumbered_replicates
from compliance.intake.open.sheet import Line
from compliance.intake.plan import By, Choice, Layout, ResultColumn
from compliance.intake.values.calendar import readings

_DETAILS = {
    "replicates_across": (*RUN_FIELDS, "spike_level", "sample_type"),
    "analytes_across": ("spike_level", "units"),
}
_ROWS_SEARCHED = 2000


def _stated(table: PlannedTable) -> tuple[Layout, list[ResultColumn]] | None:
    reading = table.reading
    if reading.layout == "analytes_across" or (reading.analyte_columns and not reading.layout):
        return "analytes_across", stated_analytes(table)
    if reading.layout == "replicates_across" or (
        (reading.replicate_columns or reading.blank_columns) and not reading.layout
    ):
        return "replicates_across", stated_replicates(table)
    return ("rows", []) if reading.layout or reading.columns.get("result") else None


def _guessed(table: PlannedTable) -> tuple[Layout, list[ResultColumn]]:
    plan, result = table.plan, table.plan.column("result")
    if result is not None and table.guesses[result] == ("result", 0) and len(table.headings[result].parts) == 1:
        return "rows", []
    unnamed = "analyte" not in plan.columns and "analyte" not in table.reading.defaults
    if found := channels(table) or (unnamed and spikes_beside_blanks(table)):
        return "analytes_across", found
    if found := find_replicates(table) or unnumbered_replicates(table) or side_by_side(table):
        return "replicates_across", found
    if unnamed and plan.header_rows.value and (found := find_analytes(table)):
        return "analytes_across", found
    return "rows", []


def _release_columns(table: PlannedTable) -> None:
    """Take from the row's fields any column that turned out to belong to one column of results."""
    plan = table.plan
    taken = {index for each in plan.result_columns for index in (each.column, *each.columns.values())}
    taken |= {index for index, heading in enumerate(table.headings) if heading.not_results}
    gone = {"result", "analyte"} if plan.layout.value == "analytes_across" else {"result"}
    for name, choice in list(plan.columns.items()):
        if name in gone or (choice.by != "user" and taken.intersection((choice.value, *choice.alternatives))):
            del plan.columns[name]


def _detail(table: PlannedTable, line: Line) -> tuple[str, list[str]] | None:
    """The field that a row such as 'Date analyzed' gives to each column of results, and its cells."""
    columns = [each.column for each in table.plan.results]
    label = next(filter(None, line[: columns[0]]), "")
    name = field_of(label, "results") if label else ""
    # 'Instrument: ICP-1, Analyst: JD' is a line of titles, wherever its cells fall.
    if name not in _DETAILS[table.plan.layout.value] or any(cell.endswith(":") for cell in line if cell != label):
        return None
    cells = [line[index] if index < len(line) else "" for index in columns]
    if name == "spike_level" and re.fullmatch(r"spiked?|added|known", label, re.I) and len(columns) > 1:
        return None  # as often a sample's name
    units = split_header(label).units if name == "spike_level" else ""
    enough = sum(map(bool, cells)) >= max(min(2, len(cells)), len(cells) / 2)
    return (name, [f"{cell} {units}".strip() if cell else "" for cell in cells]) if enough else None


def _merged_across(table: PlannedTable, row: int, line: Line) -> Line:
    line = list(line)
    for top, left, _, right in table.grid.merged:
        if top + 1 == row and right < len(line):
            line[left : right + 1] = [line[left]] * (right + 1 - left)
    return line


def _read_details(table: PlannedTable) -> None:
    plan, sheet = table.plan, table.sheet
    labelled = np.zeros(len(sheet), bool)
    for index in range(plan.results[0].column if len(sheet) <= _ROWS_SEARCHED else 0):
        if index != plan.column("sample_type"):
            labelled |= sheet.column(index).each(lambda text: field_of(text, "results") in _DETAILS[plan.layout.value])
    above = enumerate(table.titles, min(plan.header_rows.value, default=0) - len(table.titles))
    below = zip(sheet.rows[labelled].tolist(), sheet.lines(np.flatnonzero(labelled)), strict=True)
    found: dict[str, list[list[str]]] = {}
    for row, line in [*above, *below]:
        if detail := _detail(table, _merged_across(table, row, line)):
            found.setdefault(detail[0], []).append(detail[1])
            table.pass_over([row] if row >= plan.region.value.top else [])
    # Rows that disagree belong to different blocks, and cannot be given to the whole column.
    agreed = {name: rows[0] for name, rows in found.items() if all(cells == rows[0] for cells in rows)}
    places = {each.column: place for place, each in enumerate(plan.results)}
    plan.result_columns = tuple(
        replace(each, constants={name: cells[places[each.column]] for name, cells in agreed.items()} | each.constants)
        if each.column in places
        else each
        for each in plan.result_columns
    )


def _years(cells: Iterable[str]) -> set[int]:
    return {day.year for cell in cells for day in readings(cell.partition(" 00:")[0])[:2] if day}


def _doubt_stray_dates(table: PlannedTable) -> None:
    """A wrong year over a few replicates would put them outside the window, and the undated ones inside it."""
    plan = table.plan
    dated = [each.constants["analysis_date"] for each in plan.results if each.constants.get("analysis_date")]
    if not 0 < len(dated) < len(plan.results):
        return
    titled = _years(cell for line in table.titles for cell in line if cell not in dated)
    astray = bool(titled) and all(abs(year - other) > 2 for year in _years(dated) for other in titled)
    count, dates = f"{len(dated)} of {len(plan.results)}", listed(list(dict.fromkeys(dated)), 3)
    table.note("dates_astray" if astray else "partly_dated", count=count, dates=dates)
    for each in plan.results if astray else ():
        each.constants.pop("analysis_date", None)


def _mention(table: PlannedTable) -> None:
    plan, replicates = table.plan, table.plan.layout.value == "replicates_across"
    names = [each.constants.get("analyte") or header_of(plan, each.column) for each in plan.results]
    one_run = replicates and len(names) > 3 and len({re.sub(r"\d+", "", name) for name in names}) == 1
    what = counted(len(names), "replicate column" if replicates else "analyte column")
    table.note("across", columns=what, names=f"{names[0]} to {names[-1]}" if one_run else listed(names, 8))


def find_layout(table: PlannedTable) -> None:
    plan, stated = table.plan, _stated(table)
    layout, columns = stated or _guessed(table)
    by: By = "user" if stated and (columns or table.reading.layout) else "header"
    if not columns:
        plan.layout = Choice("rows", by)
        analyte_by_cells(table)
        by_recovery(table)
        result_by_words(table)
        result_by_cells(table)
        names_by_cells(table)
        return
    plan.layout, plan.result_columns = plan.layout if plan.layout.doubt else Choice(layout, by), tuple(columns)
    if layout == "analytes_across" and not stated and not is_borne_out(table):
        plan.layout = Choice(layout, "content", ("rows",), table.evidence(plan.results[0].column), "unsure")
    _release_columns(table)
    _read_details(table)
    _doubt_stray_dates(table)
    (analyte_by_cells if layout == "replicates_across" else names_by_cells)(table)
    _mention(table)
