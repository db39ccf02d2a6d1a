"""What a result cell, its detect flag and its qualifier say together."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from compliance.base.advice import advice
from compliance.base.compare import Flags, equal
from compliance.intake.apply.fields import FieldColumns, TypedColumns
from compliance.intake.apply.undetected import LIMITS_IN_TWO_YEARS
from compliance.intake.tables import RESULT_KINDS
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.qualifier_codes import nondetect_mark, says_nondetect, sign_of, split_codes
from compliance.intake.values.spellings import codes, key

# Qualifiers that a detect flag's column may hold. K and L are left out, since they mean < and > in some places.
_LETTERS = re.compile(r"(?:(?:[ABCDEHIJMPQRSVX*]\d?[+-]?|SUB|SUR|SUS|DUP|OUT)[, ]*){0,3}")
_SAYING_SO = "detect_codes: {THE CODE: nondetect}"
_OWN_CODES = {"detected": "yes", "nondetect": "no", "below_loq": "dnq", "above_range": ">", "no_value": "nr"}


def _flag(text: str) -> str:
    if meaning := codes("detected").get(key(sign_of(text) or text)):
        return meaning
    if text in ("0.0", "1.0"):
        return _flag(text[0])
    if says_nondetect(text):
        return "nondetect"
    return "" if _LETTERS.fullmatch(text.upper()) else "unknown"


def _signs(fields: FieldColumns) -> tuple[Flags, Flags]:
    """The rows with a < or a > in any column of marks: under whatever header, it means the same."""
    columns = [fields[name] for name in ("detected", "censored", "qualifier") if name in fields]
    below, over = np.zeros((2, len(fields)), bool)
    for column in (*columns, *map(fields.cells, fields.plan.other_qualifiers)):
        below |= column.each(lambda text: sign_of(text) == "<")
        over |= column.each(lambda text: sign_of(text) == ">" or (text[:1] == ">" and ">" in split_codes(text)))
    return below, over


def _repeats_a_limit(fields: FieldColumns, found: numbers.Numbers) -> Flags:
    """A number marked U is also in a column of limits, which may be one that no field reads, such as the LOD."""
    repeats, marks = np.zeros(len(fields), bool), fields.plan.decimal_marks.get("")
    rows = np.flatnonzero(fields.text("qualifier").each(nondetect_mark))
    for index in fields.plan.limit_columns if len(rows) else ():
        cells = fields.sheet.column(index).take(fields.positions[rows])
        repeats[rows] |= equal(
            numbers.read_numbers(cells, marks.value if marks else numbers.POINT).value, found.value[rows]
        )
    return repeats


def _apply_lab_file(fields: FieldColumns, found: numbers.Numbers, kind: NDArray[np.int8], flag: TextColumn) -> None:
    if fields.plan.zero_is_nondetect.value:
        kind[(kind == numbers.NUMERIC) & (found.value == 0)] = numbers.NONDETECT
        fields.how["result"] += "; 0 is a non-detect, as the lab file says"
    if fields.plan.empty_is_nondetect.value:
        if (empty := (found.kind == numbers.EMPTY) & (kind == numbers.EMPTY)).any():
            lost = fields["result"].each(lambda text: key(text) in codes("result"))
            kind[empty & ~(flag.among(["detected"]) | lost)] = numbers.NONDETECT
        fields.how["result"] += "; an empty cell is a non-detect, as the lab file says"


def _is_below_loq(text: str) -> bool:
    return codes("detected").get(key(text)) == "below_loq"


def _below_loq(fields: FieldColumns, found: numbers.Numbers, flag: TextColumn) -> Flags:
    """The rows that are said to be detected, but under the quantitation limit."""
    said = flag.among(["below_loq"])
    for letters in (fields["qualifier"], found.letters):
        said |= letters.each(lambda text: "DNQ" in text.upper() and "DNQ" in split_codes(text.upper()))
    if len(wordy := np.flatnonzero(found.kind == numbers.EMPTY)):
        said[wordy] |= fields["result"].take(wordy).compact().each(_is_below_loq)
    return said


def with_estimates(fields: FieldColumns, purpose: str) -> TextColumn:
    """The results, with BQL (0.42) as 0.42 BQL. `qualify` has the limits to tell whether that is an estimate.

    Elsewhere it is one only if its analyte has more such numbers than a lab would have limits.
    """
    results = fields["result"]
    rows = np.flatnonzero(fields.parsed("result").kind == numbers.LESS_THAN)
    worded = results.take(rows).compact().map(numbers.estimate_in) if len(rows) else None
    if worded is None or worded.empty.all():
        return results
    chosen = ~worded.empty
    if purpose != "qualify":
        analytes = fields["analyte"].take(rows).compact().codes
        distinct = pd.Series(worded.codes[chosen]).groupby(analytes[chosen]).nunique()
        chosen &= np.isin(analytes, distinct.index[distinct > LIMITS_IN_TWO_YEARS])
    places = results.codes.copy()
    places[rows[chosen]] = worded.codes[chosen] + len(results.values)
    return TextColumn(places, pa.concat_arrays([results.values, worded.values]))


def _put_own_codes(fields: FieldColumns) -> None:
    """The lab's codes, as words that are known. With no column of detect flags, they are among its qualifiers."""
    own = {code.casefold(): _OWN_CODES[meaning] for code, meaning in fields.plan.detect_codes.items()}
    if "detected" in fields:
        fields.columns["detected"] = fields["detected"].map(lambda text: own.get(text.casefold(), text))
    elif "qualifier" in fields:
        fields.columns["detected"] = fields["qualifier"].map(lambda text: own.get(text.casefold(), ""))


def read_results(fields: FieldColumns) -> tuple[TypedColumns, numbers.Numbers]:
    if fields.plan.detect_codes:
        _put_own_codes(fields)
    found = fields.numbers("result")
    why = "which is not a result. Type a number, ND or <x, or leave it empty."
    fields.refuse("result", found.kind == numbers.UNREADABLE, why)
    remarks = fields.text("detected")
    flag = remarks.map(_flag)
    why = advice("which is not a known detect flag. Use Y, N, ND, U or <, or say what it means.", _SAYING_SO)
    fields.refuse("detected", flag.among(["unknown"]), why)
    below, over = _signs(fields)
    below |= (found.kind == numbers.LESS_THAN) | remarks.each(lambda text: key(text) in ("lt", "lessthan"))
    if "censored" in fields:
        fields.columns["censored"] = fields["censored"].map(lambda t: {"<": "yes", ">": "no"}.get(sign_of(t), t))
    flagged = flag.among(["nondetect"]) | (fields.yes_no("censored") == 1)

    kind = np.where(found.kind > numbers.EMPTY, numbers.EMPTY, found.kind)
    kind[flag.among(["above_range"]) | (over & (kind == numbers.NUMERIC))] = numbers.ABOVE_RANGE
    kind[flagged | below] = numbers.NONDETECT
    overridden = (kind == numbers.NONDETECT) & ~below
    below_loq = _below_loq(fields, found, flag)
    _apply_lab_file(fields, found, kind, flag.where(below_loq, "detected"))
    if (unflagged := (found.kind == numbers.PLACEHOLDER) & (kind == numbers.EMPTY) & ~below_loq).any():
        fields.note("placeholder_number", fields.rows[unflagged])
    less_than = np.where(below & (found.value > 0), found.value, np.nan)
    if fields.less_than is not None:
        less_than = np.fmin(less_than, numbers.read_numbers(fields.less_than).value)
    if (unstated := (kind == numbers.NONDETECT) & np.isnan(found.value) & np.isnan(less_than)).any():
        beside = numbers.read_numbers(fields["qualifier"].map(lambda text: text if text[:1] == "<" else ""))
        less_than = np.where(unstated, beside.value, less_than)
    if below_loq.any():
        # <0.5 beside DNQ is a detection too, unless a flag says that nothing was found.
        kind[below_loq & below & ~flagged] = numbers.EMPTY
        below_loq &= (kind == numbers.EMPTY) | (kind == numbers.NUMERIC)
    part: TypedColumns = {
        "below_loq": below_loq,
        "result_kind": TextColumn(kind.astype(np.int32), strings(RESULT_KINDS)),
        "result_text": fields["result"],
        "number_text": found.digits,
        "result": np.where(kind == numbers.NUMERIC, found.value, np.nan),
        "less_than": less_than,
        "flagged_number": np.where(overridden, found.value, np.nan),
        "has_flag": ~flag.empty | ~fields["censored"].empty,
        "repeats_a_limit": _repeats_a_limit(fields, found),
    }
    return part, found


def _as_qualifiers(flag: str) -> str:
    """A detect flag's column may hold the lab's letters, such as U and J, in place of yes and no."""
    return flag if flag in ("U", "UJ") or (flag.isupper() and key(flag) not in codes("detected")) else ""


def _together(first: str, second: str) -> str:
    return first if set(split_codes(second)) <= set(split_codes(first)) else f"{first} {second}".strip()


def lab_qualifiers(fields: FieldColumns, typed: TextColumn) -> TextColumn:
    """Those of the qualifier column, the detect flag's column and the result's own cell."""
    found = fields.text("qualifier")
    # Beside a USGS level code, nd is n and d: a low value from a dilution.
    found = found.where(found.among(["nd"]) & ~fields["report_code"].empty, "dn")
    # Of a second column, such as a validator's, only the marks of a non-detect count.
    others = [
        fields.cells(i).map(lambda text: text if says_nondetect(text) else "") for i in fields.plan.other_qualifiers
    ]
    for more in (fields.text("detected").map(_as_qualifiers), typed, *others):
        found = found if more.empty.all() else found.combine(more, _together)
    return found
