"""Each batch's QC beside its limits, as text."""

import math
from typing import Any

import pandas as pd

from compliance.assessment.qualify.review.model import Review
from compliance.base.wording import listed, plain, unit_sign
from compliance.report.qualify.view import BatchQc, QcLine
from compliance.report.qualify.words import QC_WORDS

_WHOSE = {"row": "the batch's file", "table": "your limits table", "method": "the method"}
_STATUS_WORDS = {"fail": "failed", "not_judged": "not judged", "pass": "met"}
_MOST_BATCHES = 200


def qc_by_batch(review: Review, most: int) -> list[BatchQc]:
    """Where there is no room for all, the rows that failed or were not judged are the ones listed."""
    qc = review.qc[(review.qc["kind"] != "internal_standard") & (review.qc["status"] != "")]
    batch = qc["prep_batch"].astype("str").where(qc["prep_batch"] != "", qc["batch"].astype("str"))
    rank = pd.Categorical(qc["status"].astype("str"), list(_STATUS_WORDS)).codes
    qc = qc.assign(own_batch=batch, rank=rank)
    shown = qc.index.isin(qc.sort_values("rank", kind="stable").index[:most])
    groups = qc.assign(shown=shown).groupby(["method", "own_batch"], observed=True)
    found = []
    for method, name in groups["rank"].min().sort_values(kind="stable").index[:_MOST_BATCHES]:
        own = groups.get_group((method, name))
        counts = own["status"].value_counts()
        tally = listed([f"{counts[status]:,} {words}" for status, words in _STATUS_WORDS.items() if counts.get(status)])
        lines = [qc_line(row) for row in own[own["shown"]].itertuples()]
        title = ", ".join(filter(None, (method, f"batch {name}" if name else "no batch named")))
        found.append(BatchQc(title, tally, lines, len(own) - len(lines)))
    return found


def _number(value: float, ending: str = "") -> str:
    return "" if math.isnan(value) else plain(value) + ending


def _range(low: float, high: float) -> str:
    if math.isnan(low) or math.isnan(high):
        return _number(low, " or more") + _number(high, " or less")
    return f"{plain(low)}–{plain(high)}"


def _whose(source: str, clause: str) -> str:
    return clause if source == "method" and clause else _WHOSE.get(source, "")


def qc_line(row: Any) -> QcLine:
    """`row` is one of Review.qc."""
    has_rpd = not math.isnan(row.rpd)
    sources = [_whose(row.limits_from, row.clause), _whose(row.rpd_limits_from, row.rpd_clause) if has_rpd else ""]
    return QcLine(
        sample=row.sample_id,
        kind=QC_WORDS[row.kind][0],
        analyte=row.analyte,
        result=f"{row.result} {unit_sign(row.units)}".strip() if row.result[-1:].isdigit() else row.result,
        added=_number(row.spike_level),
        recovery=_number(row.recovery),
        limits=_range(row.low, row.high),
        rpd=_number(row.rpd),
        rpd_limit=_number(row.rpd_limit) if has_rpd else "",
        limits_from=" and ".join(dict.fromkeys(filter(None, sources))),
        status=row.status,
        reason=row.reason if row.status != "pass" else "",
    )
