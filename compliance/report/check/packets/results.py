"""A study's spikes and blanks, ready to print. Client samples never get this far."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice

import numpy as np
import pandas as pd

from compliance.assessment.check.model import Assessment, Study
from compliance.base.compare import Ints
from compliance.report.check.row_words import OUTSIDE_WINDOW
from compliance.report.check.summary.limits import stated
from compliance.report.formats.words import clipped, typed
from compliance.rules.rulesets.finding import NO_ROWS

_TEXT = ("sample_type", "sample_id", "instrument", "technology", "batch", "prep_batch", "exclusion_reason", "use")
_OTHER = ("value", "level", "recovery", "id_ok", "excluded", "in_mdl_s", "in_mdl_b", "in_loq")


@dataclass(frozen=True, slots=True)
class Result:
    sample_type: str
    sample_id: str
    instrument: str
    technology: str
    batch: str
    prep_batch: str
    exclusion_reason: str
    use: str
    value: float  # in the study's units; NaN if there is no number
    level: float
    recovery: float
    id_ok: bool
    excluded: bool
    in_mdl_s: bool
    in_mdl_b: bool
    in_loq: bool
    prepared: date | None
    analysed: date | None
    classed_by_lab: bool  # the lab file says whether its reason for exclusion is a gross failure
    shown: str  # the result

    @property
    def in_window(self) -> bool:
        return self.use not in OUTSIDE_WINDOW

    @property
    def is_blank(self) -> bool:
        return self.sample_type == "blank"

    @property
    def counts(self) -> bool:
        return self.in_mdl_s or self.in_mdl_b or self.in_loq


def results_by_study(assessment: Assessment, studies: Sequence[Study]) -> list[list[Result]]:
    """Each study's, in order of analysis."""
    kinds = assessment.rows["sample_type"].cat
    codes, own_qc = kinds.codes.to_numpy(), kinds.categories.isin(("spike", "loq_spike", "blank"))
    each = [study.rows[own_qc[codes[study.rows]]] for study in studies]
    units = [study.units for study, own in zip(studies, each, strict=True) for _ in range(len(own))]
    results = iter(results_at(assessment, np.concatenate([NO_ROWS, *each]), units))
    return [list(islice(results, len(own))) for own in each]


def results_at(assessment: Assessment, places: Ints, units: Sequence[str]) -> list[Result]:
    """`units` are those of each row's study."""
    rows = assessment.rows.take(places)
    classed = np.concatenate([NO_ROWS, *(reason.rows for reason in assessment.exclusion_reasons if reason.by_lab)])
    columns = [rows[name].to_numpy().tolist() for name in (*_TEXT, *_OTHER)]
    columns += [_days(rows["prep_date"]), _days(rows["analysis_date"]), np.isin(places, classed).tolist()]
    as_read = (
        rows[name].to_numpy().tolist()
        for name in ("value", "result", "result_kind", "number_text", "less_than", "units")
    )
    columns.append([_shown(*cells) for cells in zip(units, *as_read, strict=True)])
    return [Result(*cells) for cells in zip(*columns, strict=True)]


def _days(stamps: pd.Series) -> list[date | None]:
    return stamps.to_numpy().astype("datetime64[D]").tolist()


def _shown(study_units: str, value: float, result: float, kind: str, digits: str, less_than: float, units: str) -> str:
    own_units = f" {clipped(units, 20)}" if units and units != study_units else ""
    if kind != "numeric":
        if less_than > 0:
            return f"<{stated(less_than)}{own_units}"
        return {"nondetect": "ND", "above_range": "over range"}.get(kind, "no result")
    if math.isnan(value):  # left out, and in units that cannot be converted
        return f"{typed(result)}{own_units}"
    as_typed = value == result and digits.replace(".", "").lstrip("-").isdecimal() and len(digits) <= 9
    return digits.replace("-", "−") if as_typed else stated(value)
