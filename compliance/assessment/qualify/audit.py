"""Compares the lab's own remarks and codes with the scheme's."""

import numpy as np
import pandas as pd

from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.base import days
from compliance.base.compare import Flags, Ints, at_least, equal
from compliance.facts.qualify.limits import CONCENTRATIONS
from compliance.facts.sheet import FactColumn
from compliance.intake.values.numbers import rounded
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term

VERDICTS = ("agrees", "boundary", "differs", "not_judged")
AGREES, BOUNDARY, DIFFERS, NOT_JUDGED = range(4)


def _at_a_rounded_limit(lab_codes: LabCodes, boundary: Term, rows: Ints) -> Flags:
    """A boundary case, if a result between a limit and the lab's rounding of it is taken to be at that limit."""
    sheet = lab_codes.evaluator.sheet
    snapped = sheet.column("result").values.copy()
    result = snapped[rows]
    digits = lab_codes.limits.table["number_text"].iloc[lab_codes.limits.places[rows]].astype("str")
    one_figure = digits.str.fullmatch(r"0*\.?0*[1-9]").to_numpy(bool)
    for name in CONCENTRATIONS:
        limit = sheet.column(name).values[rows]
        printed = np.array([limit, rounded(limit, 2), rounded(limit, 3)])
        near = at_least(result, printed.min(axis=0)) & at_least(printed.max(axis=0), result)
        near |= one_figure & equal(result, rounded(limit, 1))
        snapped[rows[near]] = limit[near]
    return Evaluator(sheet, {"result": FactColumn(snapped)}).holds(boundary)


def verdicts(lab_codes: LabCodes) -> Ints:
    """For each result, a place in VERDICTS."""
    decision, boundary = lab_codes.decision, lab_codes.steps.boundary
    different = lab_codes.censored != decision.censored
    beyond_rounding, additions = np.zeros_like(different), lab_codes.steps.additions
    # A code such as H does not depend on the value.
    whatever_the_value = {code for step in additions for code in step.codes}
    whatever_the_value -= {code for step in additions if "result" in step.facts_used for code in step.codes}
    for code, ours in enumerate(decision.has_code):
        unlike = lab_codes.judged[code] & (lab_codes.gave[code] != ours)
        different |= unlike
        beyond_rounding |= unlike & (code in whatever_the_value)
    different &= decision.assigned
    # Labs qualify before they round, so a value that equals a limit may truly have been on either side of it.
    at_limit = np.zeros_like(different)
    if boundary and different.any():
        at_limit = lab_codes.evaluator.holds(boundary)
        at_limit = at_limit | _at_a_rounded_limit(lab_codes, boundary, np.flatnonzero(different))
    return np.select(
        [~decision.assigned, ~different, at_limit & ~beyond_rounding], [NOT_JUDGED, AGREES, BOUNDARY], DIFFERS
    )


def by_analyte_and_month(rows: pd.DataFrame, verdict: Ints, samples: Flags) -> pd.DataFrame:
    """A count of each verdict among client samples. Months are written 2026-03, and empty for undated rows."""
    month = days.month_of(days.moments(rows["analysis_date"].to_numpy()[samples]))
    frame = pd.DataFrame({"analyte": rows["analyte"].array[samples], "month": month})
    frame[list(VERDICTS)] = verdict[samples, None] == np.arange(len(VERDICTS))
    summary = frame.groupby(["analyte", "month"], observed=True, dropna=False).sum().reset_index()
    months = [str(np.datetime64(int(found), "M")) if found == found else "" for found in summary["month"].tolist()]
    return summary.assign(analyte=summary["analyte"].astype("str"), month=pd.array(months, dtype="str"))
