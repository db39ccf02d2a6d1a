"""Rows and findings as the workbook and the web page both show them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from compliance.assessment.check.model import Assessment
from compliance.assessment.items import SourceRows
from compliance.base.compare import Flags
from compliance.base.wording import unit_sign
from compliance.report.formats.words import ranges
from compliance.rules.rulesets.finding import WORST_FIRST, Finding
from compliance.studies.uses import USES

TYPE_WORDS = {
    "spike": "Spike",
    "loq_spike": "LOQ spike",
    "blank": "Method blank",
    "sample": "Client sample",
    "multilevel": "Multi-level spike",
    "other": "Other QC",
}
KIND_WORDS = {"numeric": "", "nondetect": "Not detected", "above_range": "Above the range", "empty": "No result"}
OUTSIDE_WINDOW = ("after_report_date", "before_window", "before_method_change")
_RANKS = {status: rank for rank, status in enumerate(WORST_FIRST)}


def in_words(column: pd.Series, words: Mapping[str, str]) -> pd.Categorical:
    labels = pd.Categorical([words.get(label, label) for label in column.cat.categories.tolist()])
    return labels[column.cat.codes.to_numpy()]


def units_of(rows: pd.DataFrame) -> pd.Categorical:
    return in_words(rows["units"], {units: unit_sign(units) for units in rows["units"].cat.categories})


def uses_of(rows: pd.DataFrame) -> pd.Categorical:
    return in_words(rows["use"], USES)


def remarks_of(rows: pd.DataFrame) -> pd.Categorical:
    """What a number alone would not say about each result."""
    remarks = in_words(rows["result_kind"], KIND_WORDS).add_categories(["Not identified"])
    remarks[~rows["id_ok"].to_numpy(bool) & (remarks == "")] = "Not identified"
    return remarks


def is_clients(rows: pd.DataFrame) -> Flags:
    """Other QC counts too, since a matrix spike or a duplicate shows the sample that it was made from."""
    return np.asarray(rows["sample_type"].isin(["sample", "other"]))


def worst_first(assessment: Assessment) -> list[Finding]:
    """Open findings, required before advisory, and then the rest; each kind in order of study."""
    return sorted(
        assessment.findings,
        key=lambda f: (not f.is_open, f.is_open and f.level != "required", _RANKS[f.status], f.study or 0),
    )


def sources_text(sources: list[SourceRows]) -> str:
    """'results.csv, rows 2–4, 9'."""
    return "; ".join(f"{file}, {'rows' if len(rows) > 1 else 'row'} {ranges(rows)}" for file, rows in sources)
