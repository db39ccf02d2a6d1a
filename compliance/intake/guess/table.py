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
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.columns import match_columns
from compliance.intake.guess.constants import find_constants
from compliance.intake.guess.details import match_details
from compliance.intake.guess.headers import field_of, is_result
from compliance.intake.guess.ignored_rows import find_ignored_rows, mention_reinjections
from compliance.intake.guess.joins import find_companions
from compliance.intake.guess.known_formats import COMPANIONS
from compliance.intake.guess.layouts import find_layout
from compliance.intake.guess.likely_columns import take_likely_columns
from compliance.intake.guess.sample_types import read_codes
from compliance.intake.guess.side_columns import find_mark_columns, ignore_earlier_run
from compliance.intake.guess.titles import is_not_results
from compliance.intake.guess.unread_columns import ask_about_unread, find_dilution, mention_unread
from compliance.intake.guess.vocabulary import mentions
from compliance.intake.guess.whole_tables import type_whole_table
from compliance.intake.guess.worksheets import find_own_mdl
from compliance.intake.notices import row_list
from compliance.intake.open.grid import Grid
from compliance.intake.plan import UNPLACED, Block, Choice, Evidence

_NAMES = {"method", "matrix", "prep_method", "analyte", "units", "lab"}
_CANDIDATES = 8
_MOST_CODES = 30


def _shape(clues: Clues) -> None:
    """Columns, layout and rows."""
    plan = clues.plan
    if plan.decoder == "equis":  # its second row may give each column's type
        clues.pass_over(
            clues.sheet.rows[clues.sheet.column(0).each(lambda text: text.lower().startswith("#text"))].tolist()
        )
    match_columns(clues)
    ignore_earlier_run(clues)
    guessing = plan.kind == "results" and not plan.decoder
    if guessing:
        if clues.purpose == "estimate":
            content.calibration_columns(clues)
        find_layout(clues)
    rows.find_data_rows(clues)
    rows.refuse_slipped_rows(clues)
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
            step(clues)
    if plan.kind == "results":
        find_ignored_rows(clues)
    find_mark_columns(clues)
    match_details(clues)
    find_dilution(clues)
    take_likely_columns(clues)
    find_constants(clues)


def _leave_out_unnamed(clues: Clues, numbers: Ints) -> None:
    if found := np.unique(numbers).tolist():
        cells = tuple(filter(None, clues.grid.lines(found[0], found[0])[0]))[:6]
        choice = Choice(UNPLACED, "content", (), Evidence(cells, len(found), place=row_list(found)), "left_out")
        stated = clues.reading.blocks.get("unnamed rows")
        clues.plan.blocks += (Block("unnamed rows", tuple(found), Choice[str](stated, "user") if stated else choice),)


def _set_aside_unnamed(clues: Clues) -> None:
    """An unused template row is passed over. One with numbers but no analyte is left out, with a question."""
    plan, sheet, analyte = clues.plan, clues.sheet, rows.analyte_column(clues.plan)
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
    if not (rows.value_columns(clues) and (unnamed | spare).any()) or (clues.purpose == "qualify" and not plan.results):
        return
    results = [sheet.column(i).each(lambda text: text != "0" and is_result(text)) for i in rows.value_columns(clues)]
    unnamed = unnamed | (spare & ~names.among(list(names.take(np.any(results, axis=0)).counts())))
    unnamed &= ~np.isin(sheet.rows, [row for block in plan.blocks for row in block.rows])
    numbered = unnamed & np.any(results, axis=0)
    _leave_out_unnamed(clues, sheet.rows[numbered])
    clues.pass_over(sheet.rows[unnamed & ~numbered].tolist(), "template_rows")


def _read_values(clues: Clues, grids: dict[str, Grid]) -> None:
    plan, bottom = clues.plan, clues.plan.region.value.bottom
    for name, kind in clues.reading.blocks.items():
        if stated := rows.stated_rows(name, bottom):
            plan.blocks += (Block(name, tuple(stated), Choice(kind, "user")),)
    find_companions(clues, grids, clues.reading.join)
    odd_rows.type_by_labels(clues)
    _set_aside_unnamed(clues)
    find_own_mdl(clues)
    sample_names.stated_names(clues)
    fields = arrange(grids, plan)
    notation.find_marks(clues, fields, np.zeros(len(fields), bool))
    type_whole_table(clues, fields)
    sample_names.check_against_names(clues)
    sample_names.leave_siblings_open(clues)
    sample_names.mention_overruled(clues)
    fields = arrange(grids, plan)
    read_codes(clues, fields)
    if clues.purpose in ("check", "draft"):
        sample_names.suggest_names(clues, fields)
    odd_rows.set_aside_odd_rows(clues, fields)
    if clues.purpose == "check" and plan.column("sample_type") is not None and plan.has("analyte"):
        unnamed = fields["analyte"].empty
        _leave_out_unnamed(
            clues, fields.rows[unnamed & ~sample_types(fields).among(["other"]) if unnamed.any() else unnamed]
        )
    types = sample_types(fields)
    content.suffix_by_cells(clues, fields, types)
    mention_reinjections(clues, fields, types)
    notation.find_marks(clues, fields, ~types.among(["other", UNPLACED]))
    notation.find_result_words(clues, fields, types)
    notation.find_nondetects(clues, fields, types)
    weigh_by_results(clues, fields, types)
    ask_about_unread(clues, fields, types)


def _needed(clues: Clues) -> list[str]:
    plan, reading = clues.plan, clues.reading
    if plan.kind != "results":
        return ["analyte", "mdl"] if plan.kind == "survey" else ["analyte"]
    needed = ["analyte", "result"]
    by_names = reading.sample_names and not reading.blocks and plan.constants.get("sample_type") == Choice("sample")
    if by_names and not plan.name_columns and clues.purpose == "check":
        needed.append("sample_id")
    if plan.column("sample_type") is None and plan.constant("sample_type") == "multilevel":
        needed.append("spike_level")
    return needed if plan.sample_types else [*needed, "sample_type"]


def _is_printout(clues: Clues) -> bool:
    lines = [line[0] for line in clues.grid.lines(1, 60) if line and line[0]] if clues.grid.separator else []
    return sum(len(re.split(" {2,}", line)) > 2 for line in lines) > max(len(lines) / 4, 2)


def _what_is_wrong(clues: Clues, missing: list[str]) -> str:
    """A fault that no choice of columns would mend, or ""."""
    plan = clues.plan
    if plan.decoder in ("equis", "esdat") and missing == ["sample_type"]:
        return (
            f"an {plan.format} results file does not say which rows are QC. Put the sample file that was delivered "
            "with it in the same folder."
        )
    if missing and clues.format.decoder in COMPANIONS:
        return (
            f"is an {clues.format.title}, and holds no results. Name the results file that was delivered with it, "
            "such as TestResultQC_v3.txt, or their folder."
        )
    if missing and _is_printout(clues):
        return (
            "is a printout, with its columns lined up by spaces. Export it as CSV, or open it in Excel as "
            "fixed-width text and save it as xlsx."
        )
    if plan.kind == "limits" and not missing and not (plan.columns.keys() | plan.constants.keys()) - _NAMES:
        return (
            f"none of its headers names a limit.{clues.hint('')} Use mdl, loq, spike_level and the other headers "
            "that `compliance init` writes."
        )
    return ""


def _candidates(clues: Clues, name: str) -> tuple[int, ...]:
    """The columns that could hold a field that no header names, the likeliest first."""
    numeric, method = name in ("result", "spike_level", "mdl"), clues.plan.column("method")
    loose = [method] if method is not None and name == "analyte" else []  # such as 'Test'
    fitting = [
        index
        for index in (*loose, *clues.free())
        if clues.texts(index) and clues.holds_results(index) == numeric and not clues.headings[index].not_results
        if name != "sample_type" or len(clues.texts(index)) < _MOST_CODES
    ]
    fitting.sort(key=lambda index: not mentions(clues.headings[index].label, "results"))
    return tuple(fitting[:_CANDIDATES])


def _require(clues: Clues) -> None:
    plan = clues.plan
    missing = [name for name in _needed(clues) if not plan.has(name) and name not in plan.columns]
    if wrong := _what_is_wrong(clues, missing):
        plan.problems.append(f"{plan.name}: {wrong}")
    shown = tuple(header for header in dict.fromkeys(plan.headers) if header.strip())[:15]
    for name in [] if plan.problems else missing:
        plan.columns[name] = Choice(
            None, "default", _candidates(clues, name), Evidence(shown, len(clues.sheet)), "stops"
        )


def _mention_looks(clues: Clues) -> None:
    plan, tab = clues.plan, clues.grid.tab
    for code, places in (("hidden_rows", tab.hidden_rows), ("struck_rows", tab.struck_rows)) if tab else ():
        if len(found := np.intersect1d(places + 1, clues.sheet.rows)):
            clues.note(code, found)
    if tab and (
        hidden := [header_of(plan, index) for index in rows.value_columns(clues) if index in tab.hidden_columns]
    ):
        clues.note("hidden_columns", columns=listed(hidden, 6))
    lab = clues.sheet.find("lab") if clues.purpose == "estimate" else None
    if lab is not None and clues.texts(lab)[1:]:
        clues.note("labs_pooled")


def holds_other_quantities(clues: Clues) -> str:
    """The title or sheet's name that says that a table is of areas or recoveries, unless its units say otherwise."""
    plan, titles = clues.plan, [[cell for cell in line if cell] for line in clues.titles]
    if any(plan.header_units.get(index, "%") != "%" for index in rows.value_columns(clues)) or plan.decoder:
        return ""
    if plan.kind != "results" or plan.column("units") is not None or clues.reading.columns.get("result"):
        return ""
    return next(filter(is_not_results, [*(line[0] for line in titles if len(line) == 1), clues.grid.origin.tab]), "")


def holds_something_else(clues: Clues) -> bool:
    """A cover page, a summary or another kind of table, as against a table of this kind with a fault."""
    plan = clues.plan
    found = {
        name
        for name, choice in plan.columns.items()
        if choice.value is not None or (choice.alternatives and choice.by != "default")
    }
    if plan.kind != "results":
        of_results = clues.sheet.find("result") is not None or clues.sheet.find("sample type") is not None
        return of_results or "analyte" not in found or len(found) < 2
    if plan.results:
        telling = (
            "sample_id" in found or plan.sample_types or any(each.column in plan.header_units for each in plan.results)
        )
        return not telling
    if (
        (result := plan.column("result")) is not None
        and "analyte" not in found
        and not any(map(is_result, clues.texts(result)))
    ):
        return True  # a word such as 'Reading' or 'Value' among notes
    return "result" not in found and not ("analyte" in found and found & {"sample_type", "sample_id", "batch"})


def guess_table(clues: Clues, grids: dict[str, Grid]) -> None:
    """Fill in the plan, but for what depends on the run's other tables."""
    _shape(clues)
    if clues.plan.kind == "results":
        _read_values(clues, grids)
    else:
        fields = arrange(grids, clues.plan)
        notation.find_marks(clues, fields, np.ones(len(fields), bool))
    _require(clues)
    mention_unread(clues)
    _mention_looks(clues)
