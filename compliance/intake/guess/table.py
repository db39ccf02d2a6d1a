"""From one table's cells and the lab's answers to its plan."""

import re

import numpy as np

from compliance.base.compare import Ints
from compliance.base.wording import listed
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.sample_types import sample_types
from compliance.intake.describe import header_of
from compliance.intake.guess import content, notation, odd_rows, rows, sample_names
from compliance.intake.guess.analytes import weigh_by_results
from compliance.intake.guess.columns import match_columns
from compliance.intake.guess.constants import find_constants
from compliance.intake.guess.details import match_details
from compliance.intake.guess.headers import field_of, is_result
from compliance.intake.guess.ignored_rows import find_ignored_rows, mention_reinjections
from compliance.intake.guess.joins import find_companions
from compliance.intake.guess.known_formats import COMPANIONS
from compliance.intake.guess.layouts import find_layout
from compliance.intake.guess.likely_columns import take_likely_columns
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.sample_types import read_codes
from compliance.intake.guess.side_columns import find_mark_columns, ignore_earlier_run
from compliance.intake.guess.titles import is_not_results
from compliance.intake.guess.unread_columns import ask_about_unread, find_dilution, mention_unread
from compliance.intake.guess.vocabulary import mentions
from compliance.intake.guess.whole_tables import type_whole_table
from compliance.intake.guess.worksheets import find_own_mdl
from compliance.intake.notices import row_list
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import UNPLACED, Block, Choice, Evidence

_NAMES = {"method", "matrix", "prep_method", "analyte", "units", "lab"}
_CANDIDATES = 8
_MOST_CODES = 30


def _shape(table: PlannedTable) -> None:
    """Find the table's columns, its layout and its rows of data."""
    plan = table.plan
    if plan.decoder == "equis":  # its second row may give each column's type
        table.pass_over(
            table.sheet.rows[table.sheet.column(0).each(lambda text: text.lower().startswith("#text"))].tolist()
        )
    match_columns(table)
    ignore_earlier_run(table)
    guessing = plan.kind == "results" and not plan.decoder
    if guessing:
        if table.purpose == "estimate":
            content.calibration_columns(table)
        find_layout(table)
    rows.find_data_rows(table)
    rows.refuse_slipped_rows(table)
    if guessing:
        for step in (
            content.types_by_cells,
            rows.find_fill_down,
            content.date_by_cells,
            content.signs_by_cells,
            content.units_by_cells,
            content.labelled_results,
            odd_rows.pass_over_unlabelled,
        ):
            step(table)
    if plan.kind == "results":
        find_ignored_rows(table)
    find_mark_columns(table)
    match_details(table)
    find_dilution(table)
    take_likely_columns(table)
    find_constants(table)


def _leave_out_unnamed(table: PlannedTable, numbers: Ints) -> None:
    if found := np.unique(numbers).tolist():
        cells = tuple(filter(None, table.grid.lines(found[0], found[0])[0]))[:6]
        choice = Choice(UNPLACED, "content", (), Evidence(cells, len(found), place=row_list(found)), "left_out")
        stated = table.reading.blocks.get("unnamed rows")
        table.plan.blocks += (Block("unnamed rows", tuple(found), Choice[str](stated, "user") if stated else choice),)


def _set_aside_unnamed(table: PlannedTable) -> None:
    """An unused template row is passed over. One with numbers but no analyte is left out, with a question."""
    plan, sheet, analyte = table.plan, table.sheet, rows.analyte_column(table.plan)
    if (
        analyte is None
        or plan.column("sample_type") is not None
        or plan.constant("analyte")
        or analyte in plan.fill_down.value
    ):
        return
    names = sheet.column(analyte)
    unnamed = names.among(["", "0"])  # a formula that copies an empty cell shows 0
    spare = names.each(lambda text: field_of(text.rstrip("0123456789 #"), "results") == "analyte")  # 'Analyte 5'
    if not (rows.value_columns(table) and (unnamed | spare).any()) or (table.purpose == "qualify" and not plan.results):
        return
    results = [sheet.column(i).each(lambda text: text != "0" and is_result(text)) for i in rows.value_columns(table)]
    unnamed = unnamed | (spare & ~names.among(list(names.take(np.any(results, axis=0)).counts())))
    unnamed &= ~np.isin(sheet.rows, [row for block in plan.blocks for row in block.rows])
    numbered = unnamed & np.any(results, axis=0)
    _leave_out_unnamed(table, sheet.rows[numbered])
    table.pass_over(sheet.rows[unnamed & ~numbered].tolist(), "template_rows")


def _read_values(table: PlannedTable, grids: dict[str, SheetCells]) -> None:
    plan, bottom = table.plan, table.plan.region.value.bottom
    for name, kind in table.reading.blocks.items():
        if stated := rows.stated_rows(name, bottom):
            plan.blocks += (Block(name, tuple(stated), Choice(kind, "user")),)
    find_companions(table, grids, table.reading.join)
    odd_rows.type_by_labels(table)
    _set_aside_unnamed(table)
    find_own_mdl(table)
    sample_names.stated_names(table)
    fields = arrange(grids, plan)
    notation.find_marks(table, fields, np.zeros(len(fields), bool))
    type_whole_table(table, fields)
    sample_names.check_against_names(table)
    sample_names.leave_siblings_open(table)
    sample_names.mention_overruled(table)
    fields = arrange(grids, plan)
    read_codes(table, fields)
    if table.purpose in ("check", "draft"):
        sample_names.suggest_names(table, fields)
    odd_rows.set_aside_odd_rows(table, fields)
    if table.purpose == "check" and plan.column("sample_type") is not None and plan.has("analyte"):
        unnamed = fields["analyte"].empty
        _leave_out_unnamed(
            table, fields.rows[unnamed & ~sample_types(fields).among(["other"]) if unnamed.any() else unnamed]
        )
    types = sample_types(fields)
    content.suffix_by_cells(table, fields, types)
    mention_reinjections(table, fields, types)
    notation.find_marks(table, fields, ~types.among(["other", UNPLACED]))
    notation.find_result_words(table, fields, types)
    notation.find_nondetects(table, fields, types)
    weigh_by_results(table, fields, types)
    ask_about_unread(table, fields, types)


def _needed(table: PlannedTable) -> list[str]:
    plan, reading = table.plan, table.reading
    if plan.kind != "results":
        return ["analyte", "mdl"] if plan.kind == "survey" else ["analyte"]
    needed = ["analyte", "result"]
    by_names = reading.sample_names and not reading.blocks and plan.constants.get("sample_type") == Choice("sample")
    if by_names and not plan.name_columns and table.purpose == "check":
        needed.append("sample_id")
    if plan.column("sample_type") is None and plan.constant("sample_type") == "multilevel":
        needed.append("spike_level")
    return needed if plan.sample_types else [*needed, "sample_type"]


def _is_printout(table: PlannedTable) -> bool:
    lines = [line[0] for line in table.grid.lines(1, 60) if line and line[0]] if table.grid.separator else []
    return sum(len(re.split(" {2,}", line)) > 2 for line in lines) > max(len(lines) / 4, 2)


def _what_is_wrong(table: PlannedTable, missing: list[str]) -> str:
    """A fault that no choice of columns would mend, or ""."""
    plan = table.plan
    if plan.decoder in ("equis", "esdat") and missing == ["sample_type"]:
        return (
            f"an {plan.format} results file does not say which rows are QC. Put the sample file that was delivered "
            "with it in the same folder."
        )
    if missing and table.format.decoder in COMPANIONS:
        return (
            f"is an {table.format.title}, and holds no results. Name the results file that was delivered with it, "
            "such as TestResultQC_v3.txt, or their folder."
        )
    if missing and _is_printout(table):
        return (
            "is a printout, with its columns lined up by spaces. Export it as CSV, or open it in Excel as "
            "fixed-width text and save it as xlsx."
        )
    if plan.kind == "limits" and not missing and not (plan.columns.keys() | plan.constants.keys()) - _NAMES:
        return (
            f"none of its headers names a limit.{table.hint('')} Use mdl, loq, spike_level and the other headers "
            "that `compliance init` writes."
        )
    return ""


def _candidates(table: PlannedTable, name: str) -> tuple[int, ...]:
    """The columns that could hold a field that no header names, the likeliest first."""
    numeric, method = name in ("result", "spike_level", "mdl"), table.plan.column("method")
    loose = [method] if method is not None and name == "analyte" else []  # such as 'Test'
    fitting = [
        index
        for index in (*loose, *table.free())
        if table.texts(index) and table.holds_results(index) == numeric and not table.headings[index].not_results
        if name != "sample_type" or len(table.texts(index)) < _MOST_CODES
    ]
    fitting.sort(key=lambda index: not mentions(table.headings[index].label, "results"))
    return tuple(fitting[:_CANDIDATES])


def _require(table: PlannedTable) -> None:
    plan = table.plan
    missing = [name for name in _needed(table) if not plan.has(name) and name not in plan.columns]
    if wrong := _what_is_wrong(table, missing):
        plan.problems.append(f"{plan.name}: {wrong}")
    shown = tuple(header for header in dict.fromkeys(plan.headers) if header.strip())[:15]
    for name in [] if plan.problems else missing:
        plan.columns[name] = Choice(
            None, "default", _candidates(table, name), Evidence(shown, len(table.sheet)), "stops"
        )


def _mention_looks(table: PlannedTable) -> None:
    plan, tab = table.plan, table.grid.tab
    for code, places in (("hidden_rows", tab.hidden_rows), ("struck_rows", tab.struck_rows)) if tab else ():
        if len(found := np.intersect1d(places + 1, table.sheet.rows)):
            table.note(code, found)
    if tab and (
        hidden := [header_of(plan, index) for index in rows.value_columns(table) if index in tab.hidden_columns]
    ):
        table.note("hidden_columns", columns=listed(hidden, 6))
    lab = table.sheet.find("lab") if table.purpose == "estimate" else None
    if lab is not None and table.texts(lab)[1:]:
        table.note("labs_pooled")


def holds_other_quantities(table: PlannedTable) -> str:
    """The title or sheet's name that says that a table is of areas or recoveries, unless its units say otherwise."""
    plan, titles = table.plan, [[cell for cell in line if cell] for line in table.titles]
    if any(plan.header_units.get(index, "%") != "%" for index in rows.value_columns(table)) or plan.decoder:
        return ""
    if plan.kind != "results" or plan.column("units") is not None or table.reading.columns.get("result"):
        return ""
    return next(filter(is_not_results, [*(line[0] for line in titles if len(line) == 1), table.grid.origin.tab]), "")


def holds_something_else(table: PlannedTable) -> bool:
    """Whether it is a cover page, a summary or another kind of table, as against one of this kind with a fault."""
    plan = table.plan
    found = {
        name
        for name, choice in plan.columns.items()
        if choice.value is not None or (choice.alternatives and choice.by != "default")
    }
    if plan.kind != "results":
        of_results = table.sheet.find("result") is not None or table.sheet.find("sample type") is not None
        return of_results or "analyte" not in found or len(found) < 2
    if plan.results:
        telling = (
            "sample_id" in found or plan.sample_types or any(each.column in plan.header_units for each in plan.results)
        )
        return not telling
    if (
        (result := plan.column("result")) is not None
        and "analyte" not in found
        and not any(map(is_result, table.texts(result)))
    ):
        return True  # a word such as 'Reading' or 'Value' among notes
    return "result" not in found and not ("analyte" in found and found & {"sample_type", "sample_id", "batch"})


def guess_table(table: PlannedTable, grids: dict[str, SheetCells]) -> None:
    """Fill in the plan, but for what depends on the run's other tables."""
    _shape(table)
    if table.plan.kind == "results":
        _read_values(table, grids)
    else:
        fields = arrange(grids, table.plan)
        notation.find_marks(table, fields, np.ones(len(fields), bool))
    _require(table)
    mention_unread(table)
    _mention_looks(table)
