"""Columns whose headers are unknown or tied, told by their cells and by the words in their headers."""

import re
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
import pandas as pd

from compliance.base.compare import Floats
from compliance.intake.apply.arrange import LABELLED
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.describe import header_of, label
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.codes import type_of_name, usual_type
from compliance.intake.guess.details import fraction_columns
from compliance.intake.guess.headers import is_date, is_result, unit_in
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.vocabulary import hints, mentions, tokens, word_list
from compliance.intake.plan import Choice, Doubt
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.column import TextColumn
from compliance.intake.values.numbers import read_numbers
from compliance.intake.values.spellings import key, placeholders

_SIGNS = {"<", ">", "=", "<=", ">=", "ND"}
_ROWS_TRIED = 300
_COLUMNS_TRIED = 12


def take(table: PlannedTable, field: str, index: int, doubt: Doubt = "", rivals: Sequence[int] = ()) -> None:
    table.plan.columns[field] = Choice(index, "content", tuple(rivals), table.evidence(index), doubt)
    if not doubt and table.headings[index].label:
        table.note("column_by_content", header=header_of(table.plan, index), field=label("role", field))


def unknown_columns(table: PlannedTable) -> list[int]:
    return [index for index in table.free() if not table.guesses[index][0] and table.texts(index)]


def share(table: PlannedTable, index: int, test: Callable[[str], bool]) -> float:
    return sum(map(test, table.texts(index))) / max(len(table.texts(index)), 1)


def first_numbers(table: PlannedTable, index: int) -> Floats:
    cells = table.sheet.column(index)
    return read_numbers(TextColumn(cells.codes[:_ROWS_TRIED], cells.values).compact()).value


def agrees(ours: Floats, theirs: Floats, tolerance: float, fewest: int = 1) -> bool:
    """Whether a sheet's numbers are, nearly all, the ones that we work out."""
    both = np.isfinite(ours) & np.isfinite(theirs) & (theirs != 0)
    return bool(both.sum() >= fewest and np.isclose(ours[both], theirs[both], rtol=tolerance, atol=0).mean() > 0.8)


def step_in(values: Floats) -> int:
    """Where a series drops, as from spikes to blanks, or 0. Five or more stand on the high side, and three or more
    on the low side, each below half of every high one.
    """
    for ahead in (values, values[::-1]):
        low, high = np.minimum.accumulate(ahead)[:-1], np.maximum.accumulate(ahead[::-1])[::-1][1:]
        if steps := [n + 1 for n in np.flatnonzero(low > 2 * np.abs(high)).tolist() if 4 <= n < len(values) - 3]:
            return steps[0] if ahead is values else len(values) - steps[0]
    return 0


def _recovered(table: PlannedTable, results: list[int], levels: list[int], recovery: int) -> list[tuple[int, int]]:
    """The pairs of columns whose ratio is the recovery."""
    values = {index: first_numbers(table, index) for index in {*results, *levels, recovery}}
    with np.errstate(all="ignore"):
        return [
            (result, level)
            for result, level in product(results, levels)
            if len(table.texts(level)) < len(table.texts(result))
            if any(agrees(scale * values[result] / values[level], values[recovery], 0.015, 3) for scale in (100, 1))
        ]


def by_recovery(table: PlannedTable) -> None:
    """Recovery = result / level, so a column of recoveries points out the other two."""
    plan, numeric = table.plan, [index for index in table.free() if table.holds_results(index)]
    recoveries = [index for index in numeric if re.search(r"rec|accuracy", table.headings[index].label, re.I)]
    if not recoveries or len(table.texts(recoveries[0])) < 2 or (plan.has("result") and plan.has("spike_level")):
        return
    spare = [index for index in numeric if index not in recoveries][:_COLUMNS_TRIED]
    results, levels = ([i] if (i := plan.column(name)) is not None else spare for name in ("result", "spike_level"))
    if len(fitting := _recovered(table, results, levels, recoveries[0])) == 1:
        for field, index in zip(("result", "spike_level"), fitting[0], strict=True):
            if not plan.has(field) and field not in table.reading.columns:
                take(table, field, index)


def result_by_words(table: PlannedTable) -> None:
    """Take for the result the one column headed like 'concentration_blank_result', or by a unit alone."""
    if not table.is_open("result"):
        return
    found = []
    for index in unknown_columns(table):
        words, heading = set(tokens(table.headings[index].label)), table.headings[index]
        said = words & hints("results") or (heading.units not in ("", "%") and not words - {"measured", "found"})
        if said and words <= hints("results") | hints("result_filler") and table.holds_results(index):
            found.append(index)
    if len(found) == 1:
        table.plan.columns["result"] = Choice(found[0], "header")


def labelled_results(table: PlannedTable) -> None:
    """A TOC analyser writes each result after its analyte, as in NPOC:0.36mg/L."""
    result = table.plan.column("result")
    if result is not None and share(table, result, lambda text: bool(LABELLED.match(text))) > 0.8:
        table.plan.labelled_results = True


def result_by_cells(table: PlannedTable) -> None:
    """In a table with no headers, the only column whose numbers scatter."""
    columns = table.free() if table.is_open("result") and not table.plan.header_rows.value else []
    found = [i for i in columns if table.holds_results(i) and scatters(table, i) and share(table, i, str.isdigit) < 0.5]
    if len(found) == 1:
        take(table, "result", found[0], "unsure" if columns[1:] else "")


def scatters(table: PlannedTable, index: int) -> bool:
    """Whether most of a column's cells differ, as results do and spiking levels do not."""
    return len(table.texts(index)) > min((~table.sheet.column(index).empty).sum() / 2, 20)


def holds_analytes(table: PlannedTable, index: int) -> bool:
    """Whether most cells are known analytes. Lone letters do not count, since A, B and C are more often samples."""
    return share(table, index, lambda text: len(text) > 1 and is_known_analyte(text)) >= 0.5


def analyte_columns(table: PlannedTable) -> list[int]:
    """The columns with unknown headers whose cells are known analytes."""
    return [index for index in unknown_columns(table) if holds_analytes(table, index)]


def units_by_cells(table: PlannedTable) -> None:
    columns = unknown_columns(table) if table.is_open("units") and not table.plan.header_units else []
    found = [index for index in columns if all(re.search("/|pp", unit_in(text)) for text in table.texts(index))]
    if len(found) == 1 and not mentions(table.headings[found[0]].label, "stocks"):
        take(table, "units", found[0])


def suffix_by_cells(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    """Total and dissolved lead, or lead at two wavelengths, are two studies."""
    plan, spikes = table.plan, types.among(["spike", "loq_spike"])
    open_to_guess = table.purpose == "check" and table.is_open("analyte_suffix") and not plan.decoder
    if not (open_to_guess and spikes.any()):
        return
    fractions = fraction_columns(table)
    for index in dict.fromkeys([*table.headed("analyte_suffixes"), *fractions]):
        suffixes = fields.spread(table.sheet.column(index)).take(spikes).without(list(placeholders())).compact()
        keys = {name: fields[name].take(spikes).compact().codes for name in STUDY_KEYS}
        found = pd.DataFrame(keys).assign(suffix=suffixes.codes, id=fields["sample_id"].take(spikes).compact().codes)[
            ~suffixes.empty
        ]
        # A line number differs in every row, and a column may have been replaced between one spike and the next.
        counts = found.groupby([*keys, "suffix"]).size()
        if index in table.free() and (counts[counts >= 3].groupby(level=list(keys)).size() > 1).any():
            at_once = found.drop(columns="suffix").duplicated().any()
            if at_once or index in fractions or mentions(table.headings[index].label, "fractions"):
                take(table, "analyte_suffix", index, "unsure")
                return


def analyte_by_cells(table: PlannedTable) -> None:
    """Find the analyte in a column of known analytes, or else in the only column of names left of the replicates."""
    if not table.is_open("analyte"):
        return
    names = [
        i
        for i in unknown_columns(table)
        if not table.holds_results(i) and not mentions(table.headings[i].label, "places")
    ]
    known, test = analyte_columns(table), table.plan.column("method")
    if (
        not known
        and test is not None
        and table.plan.columns["method"].by == "header"
        and table.guesses[test][1] > 2
        and holds_analytes(table, test)
    ):
        del table.plan.columns["method"]  # a discrete analyser's Test is the analyte
        known = [test]
    before = [index for index in names if table.plan.results and index < table.plan.results[0].column]
    before = [index for index in before if not all(map(usual_type, table.texts(index)))]
    if known:
        take(table, "analyte", known[0], "unsure" if known[1:] else "")
    elif len(before) == 1:
        take(table, "analyte", before[0], "unsure")


def types_by_cells(table: PlannedTable) -> None:
    for index in unknown_columns(table) if table.is_open("sample_type") and table.purpose != "estimate" else ():
        texts = table.texts(index)
        kinds = [usual_type(text) for text in texts] if len(texts) <= min(20, max(len(table.sheet) / 2, 2)) else []
        if {"spike", "blank"} & set(kinds) and kinds.count("") <= len(kinds) / 5:
            take(table, "sample_type", index)
            return


def date_by_cells(table: PlannedTable) -> None:
    """'Acquisition Time' may hold the date too."""
    plan, time = table.plan, table.plan.column("analysis_time")
    if not table.is_open("analysis_date"):
        return
    if time is not None and share(table, time, is_date) > 0.5:
        plan.columns["analysis_date"] = plan.columns.pop("analysis_time")
        return
    dated = [i for i in unknown_columns(table) if is_date(table.texts(i)[0]) and share(table, i, is_date) > 0.8]
    dated = [index for index in dated if not mentions(table.headings[index].label, "other_dates")]
    if len(dated) == 1 and table.purpose != "qualify" and not plan.has("prep_date"):
        take(table, "analysis_date", dated[0], "unsure")


def holds_signs(table: PlannedTable, index: int) -> bool:
    texts = set(table.texts(index))
    return bool(texts & {"<", "<=", ">"}) and texts <= _SIGNS


def signs_by_cells(table: PlannedTable) -> None:
    """A column of < signs belongs to the numbers just after it, or else to the result."""
    plan, result = table.plan, table.plan.column("result")
    signs = [index for index in table.free() if holds_signs(table, index)] if result is not None else []
    signs = [
        i
        for i in signs
        if i + 1 == result or i + 1 == len(table.headings) or i - 1 == result or not table.holds_results(i + 1)
    ]
    if result is None or not signs:
        return
    nearest = min(signs, key=lambda index: abs(index + 0.5 - result))
    field = "detected" if not plan.has("detected") else "censored"
    if table.is_open(field) and (field == "detected" or not {">", ">="} & set(table.texts(nearest))):
        take(table, field, nearest, "" if abs(nearest - result) == 1 else "unsure")


def names_by_cells(table: PlannedTable) -> None:
    """A column with no header names the samples if it comes before an instrument's results, or holds 'MDL 1'."""
    plan = table.plan
    before = [index for index in table.free() if not table.headings[index].label]
    if plan.results:
        before = [*table.headed("sample_names"), *before] if plan.layout.value == "analytes_across" else before
        named = [i for i in before if i < plan.results[0].column and not all(map(is_result, table.texts(i)))]
    else:
        named = [
            i for i in before if len(table.texts(i)) > 2 and share(table, i, lambda t: bool(type_of_name(t))) > 0.5
        ]
    if named and table.is_open("sample_id"):
        take(table, "sample_id", named[0])


def calibration_columns(table: PlannedTable) -> None:
    """For `estimate`, read a calibration's level as the spiking level, and its response as the result."""
    plan = table.plan
    other = {
        name: next((i for i, each in enumerate(table.headings) if key(each.label) in map(key, headers)), None)
        for name, headers in word_list("headers")["estimate"].items()
        if name not in table.reading.columns and name not in table.reading.defaults
    }
    level, response, result = other.get("spike_level"), other.get("result"), plan.column("result")
    if plan.has("spike_level") or (level == result and response is None):
        level = None
    if response is not None and ("result" not in plan.columns or (result is not None and result == level)):
        plan.columns["result"] = Choice(response, "header")
    if level is not None:
        plan.columns["spike_level"] = Choice(level, "header")
