"""Rows among a worksheet's replicates that are not replicates, though no known word says so."""

import re
from collections.abc import Iterator

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.intake.apply.fields import SPREADSHEET_ERROR, FieldColumns
from compliance.intake.apply.sample_types import named_types
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.codes import type_of_name
from compliance.intake.guess.content import agrees, first_numbers
from compliance.intake.guess.headers import field_of, is_result
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import analyte_column, stated_rows, summary_of, value_columns
from compliance.intake.guess.titles import is_not_results
from compliance.intake.guess.vocabulary import hints
from compliance.intake.notices import row_list
from compliance.intake.plan import UNPLACED, Block, Choice, Evidence
from compliance.intake.values.spellings import key

_MOST_ROWS, _MOST_NAMED_ROWS = 300, 5000
_TYPED_LABEL = re.compile(r"(?P<name>.+?)[ ,(_-]+(?:(?P<blank>(?:method )?blanks?|blk|mb|lrb)|spike[sd]?)\)?", re.I)
_CONSTANT = re.compile(
    r"(t[ -]?(stat|value|crit|factor|score)|k[ -]factor|(number|no\.?|#) of |confidence|degrees of freedom)", re.I
)
_SERIES = 5  # replicates, before anything can be said to differ from them


def _runs_down(table: PlannedTable, most: int) -> bool:
    """Whether this is a short table with no QC codes, whose replicates would each have a row."""
    plan = table.plan
    untyped = plan.column("sample_type") is None and table.purpose in ("check", "draft")
    return untyped and not plan.row_of_replicates and bool(value_columns(table)) and 0 < len(table.sheet) <= most


def _runs(table: PlannedTable) -> list[Ints]:
    """The places of the rows that follow one another with no gap, and no change of analyte."""
    sheet, analyte = table.sheet, analyte_column(table.plan)
    starts = np.diff(sheet.rows) > 1
    if analyte is not None:
        starts |= (np.diff(sheet.column(analyte).compact().codes) != 0) & ~sheet.column(analyte).empty[1:]
    return np.split(np.arange(len(sheet)), np.flatnonzero(starts) + 1)


def _stated(table: PlannedTable) -> set[int]:
    return {row for name in table.reading.blocks for row in stated_rows(name, table.plan.region.value.bottom)}


def _numbered(table: PlannedTable) -> Flags:
    """The rows whose label is numbered or dated, as 'MDL 3' is."""
    plan = table.plan
    for index in (*table.headed("replicate_labels"), plan.column("sample_id"), plan.region.value.left):
        if index is not None and index not in (*value_columns(table), analyte_column(plan)):
            return table.sheet.column(index).each(lambda text: any(map(str.isdigit, text)) and "*" not in text)
    return np.zeros(len(table.sheet), bool)


def _is_series(numbered: Flags) -> bool:
    places = np.flatnonzero(numbered)[:_SERIES]
    return len(places) == _SERIES and bool((np.diff(places) == 1).all())


def _summaries(values: Floats, numbered: Flags) -> Iterator[int]:
    """The places of unlabelled statistics: a row that holds the mean or SD of those above, and any under it."""
    in_series = numbered | (not _is_series(numbered))
    for place in range(_SERIES, len(values)):
        above = values[:place][in_series[:place]]
        if len(above) < _SERIES:
            continue
        mean, sd = above.mean(axis=0), above.std(axis=0, ddof=1)
        then_sd = place + 1 < len(values) and agrees(sd, values[place + 1], 0.02)
        is_mean = agrees(mean, values[place], 0.005) and (then_sd or not in_series[place])
        if is_mean or (agrees(sd, values[place], 0.02) and not in_series[place]):
            resumed = [row for row in range(place, len(values)) if in_series[row] and not in_series[place]]
            yield from range(place, min(resumed, default=len(values)))
            return


def _unused(table: PlannedTable, run: Ints) -> Ints:
    """A form's spare rows, after the last result: they hold only their number, the level and formulas."""
    plan, values, found = table.plan, value_columns(table), 0
    printed = {plan.column(name) for name in ("analyte", "spike_level", "units", "method", "matrix")}
    for line in table.sheet.lines(run[: _SERIES - 1 : -1]):
        cells = [cell for index, cell in enumerate(line) if cell and index not in printed]
        formulas = all(cell in ("0", "0%") or SPREADSHEET_ERROR.fullmatch(cell) for cell in cells[1:])
        if any(line[index] for index in values) or not formulas or not cells or not cells[0].isdigit():
            break
        found += 1
    return run[len(run) - found :] if len(run) - found >= 7 else run[:0]  # with fewer, a spike may be missing


def _pass_over_other_quantities(table: PlannedTable) -> None:
    """Among the analytes of a worksheet, a row such as Dilution or Absorbance is not one."""

    def is_other(text: str) -> bool:
        numbering = text not in ("", "NO") and key(text) in hints("not_analytes") - hints("results")
        of_the_run = field_of(text, "results") in ("dilution", "sample_amount")
        return numbering or of_the_run or is_not_results(text) or bool(_CONSTANT.match(text))

    if (analyte := analyte_column(table.plan)) is not None:
        rows = table.sheet.rows[table.sheet.column(analyte).each(is_other)].tolist()
        table.pass_over(sorted(set(rows) - _stated(table)), "passed_over")


def _set_aside_footer(table: PlannedTable) -> None:
    """Under the analytes of a worksheet, 't = 3.143' is not one, nor is any unknown name with a lone number."""
    plan, sheet, analyte = table.plan, table.sheet, analyte_column(table.plan)
    if analyte is None or len(sheet) > _MOST_NAMED_ROWS or len(plan.results) < _SERIES:
        return
    filled = np.sum([~sheet.column(index).empty for index in value_columns(table)], axis=0)
    if not (filled >= _SERIES).any():
        return
    last = int(np.flatnonzero(filled > 2)[-1])
    notes, odd, level = [], [], plan.column("spike_level")
    for place in range(last + 1, len(sheet)):
        row, name = int(sheet.rows[place]), sheet.column(analyte)[place]
        apart = row - int(sheet.rows[last]) > place - last
        if not name or is_known_analyte(name) or row in _stated(table):
            continue
        if summary_of(name) or name.endswith(("=", ":")) or (apart and not filled[place]):
            notes.append(row)
        elif apart or (filled[place] == 1 and (level is None or not sheet.column(level)[place])):
            odd.append(row)
    table.pass_over(notes, "passed_over")
    _leave_out_odd(table, odd)


def _leave_out_odd(table: PlannedTable, rows: list[int]) -> None:
    if rows:
        cells = tuple(filter(None, table.grid.lines(rows[0], rows[0])[0]))[:6]
        choice = Choice(UNPLACED, "content", (), Evidence(cells, len(rows), place=row_list(rows)), "left_out")
        stated = table.reading.blocks.get("odd rows")
        table.plan.blocks += (Block("odd rows", tuple(rows), Choice[str](stated, "user") if stated else choice),)


def pass_over_unlabelled(table: PlannedTable) -> None:
    """Summaries that no known word marks, and the unused rows of a form."""
    if table.plan.row_of_replicates:
        _pass_over_other_quantities(table)
        _set_aside_footer(table)
    elif (
        table.plan.results and (ids := table.plan.column("sample_id")) is not None and not table.plan.has("sample_type")
    ):
        vacant = np.all([table.sheet.column(index).empty for index in (ids, *value_columns(table))], axis=0)
        table.pass_over(table.sheet.rows[vacant].tolist(), "template_rows")
    if not _runs_down(table, _MOST_ROWS):
        return
    rows, stated, numbered = table.sheet.rows, _stated(table), _numbered(table)
    values = np.column_stack([first_numbers(table, index) for index in value_columns(table)])
    summaries = [int(rows[run[place]]) for run in _runs(table) for place in _summaries(values[run], numbered[run])]
    unused = (
        []
        if table.reading.empty_is_nondetect
        else [row for run in _runs(table) for row in rows[_unused(table, run)].tolist()]
    )
    table.pass_over(sorted(set(summaries) - stated), "passed_over")
    table.pass_over(sorted(set(unused) - stated), "template_rows")


def type_by_labels(table: PlannedTable) -> None:
    """A row of replicates labelled 'Lead blank' holds the blanks of the one labelled 'Lead' or 'Lead spike'."""
    plan, analyte = table.plan, analyte_column(table.plan)
    if analyte is None or not plan.row_of_replicates or plan.column("sample_type") is not None:
        return
    labels = table.sheet.column(analyte)
    typed = {text: found for text in labels.counts() if (found := _TYPED_LABEL.fullmatch(text[:200]))}
    names = {text: found["name"] for text, found in typed.items() if not found["blank"]}
    spiked = {key(names.get(text, text)) for text in labels.counts()}
    blanks = {text: found["name"] for text, found in typed.items() if found["blank"] and key(found["name"]) in spiked}
    stated = table.reading.blocks.get("blank rows")
    if blanks and stated != "keep":
        plan.analyte_names = names | blanks
        rows = sorted(set(table.sheet.rows[labels.among(list(blanks))].tolist()) - _stated(table))
        plan.blocks += (Block("blank rows", tuple(rows), Choice(stated or "blank", "user" if stated else "content")),)


def _outside_the_series(table: PlannedTable) -> Iterator[Ints]:
    numbered, runs = _numbered(table), _runs(table)
    for run in runs if any(_is_series(numbered[run]) for run in runs) else ():
        if _is_series(numbered[run]):
            inside = np.flatnonzero(numbered[run])
            yield from (run[: inside[0]], run[inside[-1] + 1 :])
        elif len(run) < _SERIES and not numbered[run].any():
            yield run


def _named_otherwise(table: PlannedTable, whole: str) -> Flags:
    """Where the names say 'MDL 1' to 'MDL 7', one such as 2601-004 is something else."""
    for index in table.plan.name_columns:
        names = table.sheet.column(index)
        fitting = names.each(lambda text: type_of_name(text, loosely=True).replace("replicate", whole) == whole)
        if len(names.take(fitting).counts()) >= _SERIES:
            return ~fitting & ~names.empty
    return np.zeros(len(table.sheet), bool)


def set_aside_odd_rows(table: PlannedTable, fields: FieldColumns) -> None:
    """In a table of spikes or of blanks, a row that is labelled unlike the rest may be a standard or a statistic."""
    plan, sheet, whole = table.plan, table.sheet, table.plan.constant("sample_type")
    if not _runs_down(table, _MOST_NAMED_ROWS) or whole not in ("spike", "blank"):
        return
    odd = _named_otherwise(table, whole)
    for places in _outside_the_series(table) if whole == "spike" else ():
        odd[places] = True
    odd &= np.any([sheet.column(index).each(is_result) for index in value_columns(table)], axis=0)
    settled = {*(row for block in plan.blocks for row in block.rows), *fields.rows[~named_types(fields).empty].tolist()}
    _leave_out_odd(table, [row for row in sheet.rows[odd].tolist() if row not in settled])
