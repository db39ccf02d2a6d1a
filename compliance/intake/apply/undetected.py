"""A U among the lab's qualifiers, beside a number.

Many exports print a limit as the result of a non-detect, and only the U tells. Others print the measured value, which
the MDL procedure needs. The lab file can say which. Otherwise the numbers themselves show it.
"""

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Ints
from compliance.base.wording import counted
from compliance.intake.apply.fields import TypedColumns, array_of, text_of
from compliance.intake.notices import Notice, notice
from compliance.intake.values.numbers import is_printed_limit
from compliance.intake.values.qualifier_codes import Nondetect, nondetect_mark, split_codes

LIMITS_IN_TWO_YEARS = 3  # an analyte's blanks with more distinct numbers than this hold measurements


def _is_its_own_limit(results: TypedColumns, rows: Ints) -> Flags:
    value = array_of(results, "result")[rows]
    own = [is_printed_limit(value, array_of(results, name)[rows]) for name in ("mdl", "loq")]
    return np.logical_or.reduce([*own, array_of(results, "repeats_a_limit")[rows]])


def _among_measured_blanks(results: TypedColumns, rows: Ints, telling: Flags) -> Flags:
    analyte = text_of(results, "analyte").combine(text_of(results, "method"), lambda a, b: f"{a}\t{b}")
    studies = analyte.compact().codes[rows]
    neat = array_of(results, "result")[rows] / np.nan_to_num(array_of(results, "dilution")[rows], nan=1)
    blank = text_of(results, "sample_type").among(["blank"])[rows] & telling
    distinct = pd.Series(neat[blank]).groupby(studies[blank]).nunique()
    return np.isin(studies, distinct.index[distinct > LIMITS_IN_TWO_YEARS])


def _marks(results: TypedColumns) -> Ints:
    qualifier = text_of(results, "qualifier")
    marks = qualifier.each(nondetect_mark, np.int8)
    # Beside a detect flag, a lower-case u is the USGS's code for an interference.
    marks[array_of(results, "has_flag") & qualifier.each(str.islower)] = Nondetect.NO
    marks[array_of(results, "below_loq")] = Nondetect.NO
    return np.where(text_of(results, "result_kind").among(["numeric", "empty"]), marks, Nondetect.NO)


def apply_u(results: TypedColumns, purpose: str) -> list[Notice]:
    """Make these rows non-detects in place, unless their numbers are measurements. Returns the notices.

    For `qualify`, a number that only the limits in force can explain keeps its result and is its `flagged_number` too.
    """
    marks = _marks(results)
    rows = np.flatnonzero(marks)
    if not len(rows):
        return []
    value, sure = array_of(results, "result"), marks[rows] == Nondetect.YES
    stated, numbered = array_of(results, "u_is_nondetect")[rows], ~np.isnan(value[rows])
    a_limit = _is_its_own_limit(results, rows)
    if purpose == "qualify":
        evident = a_limit | text_of(results, "qualifier").each(lambda text: "<" in split_codes(text))[rows]
    else:
        unopposed = sure & ~array_of(results, "has_flag")[rows]
        evident = (a_limit | unopposed) & ~_among_measured_blanks(results, rows, unopposed & ~a_limit)
    nondetect = ~numbered | (sure & (stated == 1)) | (evident & (stated != 0))
    changed, flagged = np.zeros(len(value), bool), np.zeros(len(value), bool)
    changed[rows[nondetect]] = True
    flagged[rows[nondetect | ((stated != 0) & (purpose == "qualify"))]] = True
    results["flagged_number"] = np.where(flagged, value, array_of(results, "flagged_number"))
    results["result"] = np.where(changed, np.nan, value)
    results["result_kind"] = text_of(results, "result_kind").compact().where(changed, "nondetect")
    guessed = numbered & (stated < 0)
    told = {"u_was_a_limit": guessed & nondetect, "u_was_measured": guessed & sure & ~nondetect}
    counts = {code: int(chosen.sum()) for code, chosen in told.items() if chosen.any() and purpose != "qualify"}
    fixes = {"u_was_a_limit": "u_is_nondetect: false", "u_was_measured": "u_is_nondetect: true"}
    return [notice(code, count=counted(count, "row"), fix=fixes[code]) for code, count in counts.items()]
