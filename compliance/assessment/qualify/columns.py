"""The columns that `qualify` appends, for the client samples' results."""

import numpy as np

from compliance.assessment.qualify import texts
from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.base.compare import Flags, equal
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.numbers import rounded
from compliance.rules.schemes.steps import LESS_THAN

# A level divided by the percent solids has no end. Unless the lab chose its figures, the report alone shortens it.
_LONGEST_LEVEL, _SHORTENED_TO = 6, 3
_WARNINGS = ("(excluded)", "(batch rejected)", "(the lab marked it not detected)")
_NOT_FOR_RELEASE = {"hold": "(held)", "incomplete": "(incomplete)", "superseded": "(superseded)"}


def assigned_columns(lab_codes: LabCodes, rejected: Flags, review: TextColumn | None) -> dict[str, TextColumn]:
    steps, decision, limits = lab_codes.steps, lab_codes.decision, lab_codes.limits
    digits = texts.typed_digits(limits.table["number_text"]).take(limits.places)
    lab_level = np.fmax(limits.numbers("less_than"), limits.numbers("flagged_number"))
    typed = decision.value == np.where(decision.censored, lab_level, limits.numbers("result"))
    # A portal's non-detect has its level in another column, so there are no digits to keep.
    typed &= ~digits.empty & (not steps.figures)
    computed = np.where(typed, np.nan, decision.value)
    value = printed = texts.amounts(computed, steps.figures).where(typed, digits)
    if not steps.figures and (limits.scale != limits.dilution).any():
        endless = ~np.isnan(computed) & ~equal(computed, rounded(computed, _LONGEST_LEVEL))
        printed = value.where(endless, texts.amounts(np.where(endless, computed, np.nan), _SHORTENED_TO))
    remark = TextColumn(decision.censored.astype(np.int32), strings(["", LESS_THAN]))
    codes = lab_codes.letters(decision.has_code)
    flags = lab_codes.final(codes)
    number = texts.joined(remark, printed, gap=False)
    if review is not None:  # a test that needs no limits, such as pH, is released as it was typed
        typed_result = texts.categories(limits.table["result_text"]).take(limits.places)
        number = number.where(~decision.assigned & review.among(["release", "qualified"]), typed_result)
    report = _report(lab_codes, number, digits, flags, rejected)
    if review is not None:
        report = texts.joined(report, review.map(lambda word: _NOT_FOR_RELEASE.get(word, ""))).where(report.empty, "")
    return {
        "remark": remark,
        "value": value,
        "codes": codes,
        "level": texts.amounts(decision.level, steps.figures),
        "level_code": _level_code(lab_codes),
        "qualifier": flags,
        "report": report,
    }


def _level_code(lab_codes: LabCodes) -> TextColumn:
    if not (term := lab_codes.steps.level_code):
        return TextColumn.constant("", len(lab_codes.limits.places))
    found = lab_codes.evaluator.column(term)
    codes = np.where(lab_codes.decision.assigned, np.nan_to_num(found.values + 1), 0)
    return TextColumn(codes.astype(np.int32), strings(["", *(found.labels or ())]))


def _report(
    lab_codes: LabCodes, number: TextColumn, digits: TextColumn, flags: TextColumn, rejected: Flags
) -> TextColumn:
    """The result as it would be printed. One that must not be released says so."""
    limits, size = lab_codes.limits, len(number)
    if (over := limits.is_kind("above_range")).any():
        typed = texts.categories(limits.table["result_text"]).take(limits.places)
        signed = texts.joined(TextColumn.constant(">", size), digits, gap=False)
        number = number.where(over, signed.where(digits.empty, typed))
    warned = [limits.numbers("excluded").astype(bool), rejected, lab_codes.made_a_detection]
    if any(rows.any() for rows in warned):
        flags = texts.joined(flags, texts.letters(_WARNINGS, warned, size, " "))
    return texts.joined(number, flags).where(number.empty, "")
