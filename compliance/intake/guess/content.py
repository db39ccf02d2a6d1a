"""Columns whose headers are unknown or tied, told by their cells and by the words in their headers."""

import re
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
import pandas as pd

from compliance.base.compare import Floats
from compliance.intake.apply.arrange import LABELLED
from compliance.intake.apply.fields import Fields
from compliance.intake.describe import header_of, label
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.codes import type_of_name, usual_type
from compliance.intake.guess.headers import is_date, is_result, unit_in
from compliance.intake.guess.vocabulary import hints, mentions, tokens, word_list
from compliance.intake.plan import Choice, Doubt
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.column import TextColumn
from compliance.intake.values.numbers import read_numbers
from compliance.intake.values.spellings import key, placeholders

_SIGNS = {"<", ">", "=", "<=", ">=", "ND"}
_ROWS_TRIED = 300
_COLUMNS_TRIED = 12


def take(clues: Clues, field: str, index: int, doubt: Doubt = "", rivals: Sequence[int] = ()) -> None:
    clues.plan.columns[field] = Choice(index, "content", tuple(rivals), clues.evidence(index), doubt)
    if not doubt and clues.headings[index].label:
        clues.note("column_by_content", header=header_of(clues.plan, index), field=label("role", field))


def unknown_columns(clues: Clues) -> list[int]:
    return [index for index in clues.free() if not clues.guesses[index][0] and clues.texts(index)]


def share(clues: Clues, index: int, test: Callable[[str], bool]) -> float:
    return sum(map(test, clues.texts(index))) / max(len(clues.texts(index)), 1)


def first_numbers(clues: Clues, index: int) -> Floats:
    cells = clues.sheet.column(index)
    return read_numbers(TextColumn(cells.codes[:_ROWS_TRIED], cells.values).compact()).value


def agrees(ours: Floats, theirs: Floats, tolerance: float, fewest: int = 1) -> bool:
    """Whether a sheet's numbers are, nearly all, the ones that we work out."""
    both = np.isfinite(ours) & np.isfinite(theirs) & (theirs != 0)
    return bool(both.sum() >= fewest and np.isclose(ours[both], theirs[both], rtol=tolerance, atol=0).mean() > 0.8)


def step_in(values: Floats) -> int:
    """The place that parts five or more numbers from three or more that are all below half of them, or 0."""
    for ahead in (values, values[::-1]):
        low, high = np.minimum.accumulate(ahead)[:-1], np.maximum.accumulate(ahead[::-1])[::-1][1:]
        if steps := [n + 1 for n in np.flatnonzero(low > 2 * np.abs(high)).tolist() if 4 <= n < len(values) - 3]:
            return steps[0] if ahead is values else len(values) - steps[0]
    return 0


def _recovered(clues: Clues, results: list[int], levels: list[int], recovery: int) -> list[tuple[int, int]]:
    """The pairs of columns whose ratio is the recovery."""
    values = {index: first_numbers(clues, index) for index in {*results, *levels, recovery}}
    with np.errstate(all="ignore"):
        return [
            (result, level)
            for result, level in product(results, levels)
            if len(clues.texts(level)) < len(clues.texts(result))
            if any(agrees(scale * values[result] / values[level], values[recovery], 0.015, 3) for scale in (100, 1))
        ]


def by_recovery(clues: Clues) -> None:
    """Recovery = result / level, so a column of recoveries points out the other two."""
    plan, numeric = clues.plan, [index for index in clues.free() if clues.holds_results(index)]
    recoveries = [index for index in numeric if re.search(r"rec|accuracy", clues.headings[index].label, re.I)]
    if not recoveries or len(clues.texts(recoveries[0])) < 2 or (plan.has("result") and plan.has("spike_level")):
        return
    spare = [index for index in numeric if index not in recoveries][:_COLUMNS_TRIED]
    results, levels = ([i] if (i := plan.column(name)) is not None else spare for name in ("result", "spike_level"))
    if len(fitting := _recovered(clues, results, levels, recoveries[0])) == 1:
        for field, index in zip(("result", "spike_level"), fitting[0], strict=True):
            if not plan.has(field) and field not in clues.reading.columns:
                take(clues, field, index)


def result_by_words(clues: Clues) -> None:
    """'concentration_blank_result', or a header that is only a unit."""
    if not clues.is_open("result"):
        return
    found = []
    for index in unknown_columns(clues):
        words, heading = set(tokens(clues.headings[index].label)), clues.headings[index]
        said = words & hints("results") or (heading.units not in ("", "%") and not words - {"measured", "found"})
        if said and words <= hints("results") | hints("result_filler") and clues.holds_results(index):
            found.append(index)
    if len(found) == 1:
        clues.plan.columns["result"] = Choice(found[0], "header")


def labelled_results(clues: Clues) -> None:
    """A TOC analyser writes each result after its analyte, as in NPOC:0.36mg/L."""
    result = clues.plan.column("result")
    if result is not None and share(clues, result, lambda text: bool(LABELLED.match(text))) > 0.8:
        clues.plan.labelled_results = True


def result_by_cells(clues: Clues) -> None:
    """In a table with no headers, the only column whose numbers scatter."""
    columns = clues.free() if clues.is_open("result") and not clues.plan.header_rows.value else []
    found = [i for i in columns if clues.holds_results(i) and scatters(clues, i) and share(clues, i, str.isdigit) < 0.5]
    if len(found) == 1:
        take(clues, "result", found[0], "unsure" if columns[1:] else "")


def scatters(clues: Clues, index: int) -> bool:
    """As results do, and spiking levels do not."""
    return len(clues.texts(index)) > min((~clues.sheet.column(index).empty).sum() / 2, 20)


def holds_analytes(clues: Clues, index: int) -> bool:
    """A, B and C are samples."""
    return share(clues, index, lambda text: len(text) > 1 and is_known_analyte(text)) >= 0.5


def analyte_columns(clues: Clues) -> list[int]:
    """Those of known analytes, under an unknown header."""
    return [index for index in unknown_columns(clues) if holds_analytes(clues, index)]


def units_by_cells(clues: Clues) -> None:
    columns = unknown_columns(clues) if clues.is_open("units") and not clues.plan.header_units else []
    found = [index for index in columns if all(re.search("/|pp", unit_in(text)) for text in clues.texts(index))]
    if len(found) == 1 and not mentions(clues.headings[found[0]].label, "stocks"):
        take(clues, "units", found[0])


def suffix_by_cells(clues: Clues, fields: Fields, types: TextColumn) -> None:
    """Total and dissolved lead, or lead at two wavelengths, are two studies."""
    plan, spikes = clues.plan, types.among(["spike", "loq_spike"])
    open_to_guess = clues.purpose == "check" and clues.is_open("analyte_suffix") and not plan.decoder
    for index in clues.headed("analyte_suffixes") if open_to_guess and spikes.any() else ():
        suffixes = fields.spread(clues.sheet.column(index)).take(spikes).without(list(placeholders())).compact()
        keys = {name: fields[name].take(spikes).compact().codes for name in STUDY_KEYS}
        found = pd.DataFrame(keys).assign(suffix=suffixes.codes, id=fields["sample_id"].take(spikes).compact().codes)[
            ~suffixes.empty
        ]
        # A line number differs in every row, and a column may have been replaced between one spike and the next.
        counts = found.groupby([*keys, "suffix"]).size()
        if index in clues.free() and (counts[counts >= 3].groupby(level=list(keys)).size() > 1).any():
            at_once = found.drop(columns="suffix").duplicated().any()
            if at_once or mentions(clues.headings[index].label, "fractions"):
                take(clues, "analyte_suffix", index, "unsure")
                return


def analyte_by_cells(clues: Clues) -> None:
    """Known analytes under an unknown header, or any names to the left of replicates."""
    if not clues.is_open("analyte"):
        return
    names = [
        i
        for i in unknown_columns(clues)
        if not clues.holds_results(i) and not mentions(clues.headings[i].label, "places")
    ]
    known, test = analyte_columns(clues), clues.plan.column("method")
    if (
        not known
        and test is not None
        and clues.plan.columns["method"].by == "header"
        and clues.guesses[test][1] > 2
        and holds_analytes(clues, test)
    ):
        del clues.plan.columns["method"]  # a discrete analyser's Test is the analyte
        known = [test]
    before = [index for index in names if clues.plan.results and index < clues.plan.results[0].column]
    before = [index for index in before if not all(map(usual_type, clues.texts(index)))]
    if known:
        take(clues, "analyte", known[0], "unsure" if known[1:] else "")
    elif len(before) == 1:
        take(clues, "analyte", before[0], "unsure")


def types_by_cells(clues: Clues) -> None:
    for index in unknown_columns(clues) if clues.is_open("sample_type") and clues.purpose != "estimate" else ():
        texts = clues.texts(index)
        kinds = [usual_type(text) for text in texts] if len(texts) <= min(20, max(len(clues.sheet) / 2, 2)) else []
        if {"spike", "blank"} & set(kinds) and kinds.count("") <= len(kinds) / 5:
            take(clues, "sample_type", index)
            return


def date_by_cells(clues: Clues) -> None:
    """'Acquisition Time' may hold the date too."""
    plan, time = clues.plan, clues.plan.column("analysis_time")
    if not clues.is_open("analysis_date"):
        return
    if time is not None and share(clues, time, is_date) > 0.5:
        plan.columns["analysis_date"] = plan.columns.pop("analysis_time")
        return
    dated = [i for i in unknown_columns(clues) if is_date(clues.texts(i)[0]) and share(clues, i, is_date) > 0.8]
    dated = [index for index in dated if not mentions(clues.headings[index].label, "other_dates")]
    if len(dated) == 1 and clues.purpose != "qualify" and not plan.has("prep_date"):
        take(clues, "analysis_date", dated[0], "unsure")


def holds_signs(clues: Clues, index: int) -> bool:
    texts = set(clues.texts(index))
    return bool(texts & {"<", "<=", ">"}) and texts <= _SIGNS


def signs_by_cells(clues: Clues) -> None:
    """A column of < signs belongs to the numbers just after it, or else to the result."""
    plan, result = clues.plan, clues.plan.column("result")
    signs = [index for index in clues.free() if holds_signs(clues, index)] if result is not None else []
    signs = [
        i
        for i in signs
        if i + 1 == result or i + 1 == len(clues.headings) or i - 1 == result or not clues.holds_results(i + 1)
    ]
    if result is None or not signs:
        return
    nearest = min(signs, key=lambda index: abs(index + 0.5 - result))
    field = "detected" if not plan.has("detected") else "censored"
    if clues.is_open(field) and (field == "detected" or not {">", ">="} & set(clues.texts(nearest))):
        take(clues, field, nearest, "" if abs(nearest - result) == 1 else "unsure")


def names_by_cells(clues: Clues) -> None:
    """A column with no header names the samples if it comes before an instrument's results, or holds 'MDL 1'."""
    plan = clues.plan
    before = [index for index in clues.free() if not clues.headings[index].label]
    if plan.results:
        before = [*clues.headed("sample_names"), *before] if plan.layout.value == "analytes_across" else before
        named = [i for i in before if i < plan.results[0].column and not all(map(is_result, clues.texts(i)))]
    else:
        named = [
            i for i in before if len(clues.texts(i)) > 2 and share(clues, i, lambda t: bool(type_of_name(t))) > 0.5
        ]
    if named and clues.is_open("sample_id"):
        take(clues, "sample_id", named[0])


def calibration_columns(clues: Clues) -> None:
    """For `estimate`: a concentration or level, and a response."""
    plan = clues.plan
    other = {
        name: next((i for i, each in enumerate(clues.headings) if key(each.label) in map(key, headers)), None)
        for name, headers in word_list("headers")["estimate"].items()
        if name not in clues.reading.columns and name not in clues.reading.defaults
    }
    level, response, result = other.get("spike_level"), other.get("result"), plan.column("result")
    if plan.has("spike_level") or (level == result and response is None):
        level = None
    if response is not None and ("result" not in plan.columns or (result is not None and result == level)):
        plan.columns["result"] = Choice(response, "header")
    if level is not None:
        plan.columns["spike_level"] = Choice(level, "header")
