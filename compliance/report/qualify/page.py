"""The batch summary that goes into a data package."""

from collections.abc import Sequence
from datetime import date
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np

from compliance.assessment.qualify.blanks import ReviewedBlank
from compliance.assessment.qualify.model import Qualified
from compliance.base.days import date_of
from compliance.evidence.attachment import Attachment
from compliance.report.formats.pdf.render import write_pdf
from compliance.report.qualify.qc_tables import qc_table
from compliance.report.qualify.viewing import batch_view

MOST_PAGES = 2
_MOST_QC_LINES = 2000
_BLANK_LINES_A_PAGE, _MOST_BLANK_LINES, _SAMPLES_A_LINE = 25, 400, 2
# Lines of limits, and of each other list. The first that fits is used.
_ROOMS = ((80, 8), (60, 8), (40, 8), (25, 8), (12, 8), (10, 4), (4, 1))
# Columns of limits that are shown where the scheme decides by them and they hold something.
_EXTRAS = {
    "low_cal": "Lowest standard",
    "high_cal": "Highest standard",
    "holding_time": "Holding time",
    "nominal_amount": "Nominal amount",
    "report_code": "Level code",
}


def _lines(blank: ReviewedBlank) -> int:
    return max(len(blank.found), ceil(min(len(blank.samples), 25) / _SAMPLES_A_LINE), 1)


def write_summary(result: Qualified, path: Path, attachments: Sequence[Attachment] = ()) -> None:
    context = _context(result)
    # The blanks are what a reviewer came for, so their list has pages of its own.
    most_pages = MOST_PAGES + ceil(sum(map(_lines, context["blanks"])) / _BLANK_LINES_A_PAGE)
    # A review lists all its QC, so it has no page count to fit.
    for limit_lines, lines in _ROOMS[:1] if result.review else _ROOMS:
        room = {"limits": result.limits_used.head(limit_lines).to_dict("records"), "most": lines}
        if (
            write_pdf("qualify.html", context | room, result.intake.lab_file, date.today(), attachments, path)
            <= most_pages
        ):
            break


def _blanks_shown(blanks: list[ReviewedBlank]) -> list[ReviewedBlank]:
    lines = np.cumsum([0, *map(_lines, blanks)])
    return blanks[: np.searchsorted(lines, _MOST_BLANK_LINES)]


def _context(result: Qualified) -> dict[str, Any]:
    limits, decided_by = result.limits, {"nominal_amount", "holding_time", *result.scheme.steps.facts_used}
    batch, names = limits.codes("batch")
    dated = limits.day[~np.isnan(limits.day)]
    view = batch_view(result, most_faults=300, most_qc=_MOST_QC_LINES)
    return {
        "result": result,
        "view": view,
        "qc_tables": list(map(qc_table, view.qc)),
        "batches": [names[code] for code in np.unique(batch[batch >= 0]).tolist()],
        "first_day": date_of(dated.min()) if len(dated) else None,
        "last_day": date_of(dated.max()) if len(dated) else None,
        "blanks": _blanks_shown(result.blank_review.listing),
        "blank_count": len(result.blank_review.listing),
        "set_aside": int(result.set_aside.sum()),
        "extras": [pair for pair in _EXTRAS.items() if pair[0] in decided_by and any(result.limits_used[pair[0]])],
        "limit_lines": len(result.limits_used),
    }
