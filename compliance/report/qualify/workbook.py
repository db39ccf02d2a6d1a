"""The qualified rows as a workbook, with a summary, the limits used and any audit."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from compliance.assessment.qualify.model import OUTCOMES, Qualified
from compliance.base.errors import InputError
from compliance.base.version import __version__
from compliance.report.formats.workbook.cells import CELL_CHARACTERS, WorksheetColumn
from compliance.report.formats.workbook.xlsx import Worksheet, write_xlsx
from compliance.report.qualify.viewing import batch_view
from compliance.rules.loading.parameters import as_text

_HEADINGS = {
    "report_code": "Report level code",
    "mdl": "MDL",
    "loq": "LOQ or RL",
    "low_cal": "Lowest standard",
    "high_cal": "Highest standard",
    "holding_days": "Holding time, days",
    "holding_time": "Holding time",
    "source": "Taken from",
    "results": "Times used",
    "agrees": "Agreements",
    "boundary": "Boundary cases",
    "differs": "Real differences",
}
_QC_COLUMNS = {
    "sample_id": "QC sample", "kind": "Kind", "method": "Method", "prep_batch": "Prep batch", "batch": "Batch",
    "analyte": "Analyte", "result": "Result", "units": "Units", "spike_level": "Added", "recovery": "Recovery (%)",
    "low": "Lower limit", "high": "Upper limit", "limits_from": "Limits from", "clause": "Clause", "rpd": "RPD",
    "rpd_limit": "RPD limit", "status": "Status", "reason": "Why",
}  # fmt: skip
_TINTS = {
    "audit": {"differs": "fail", "boundary": "due"},
    "assigned_review": {"hold": "fail", "incomplete": "undecided"},
    "assigned_qc": {"fail": "fail"},
}
_MOST_FAULTS = 20_000


def write_workbook(result: Qualified, path: Path) -> None:
    sheets = [_results(result), _summary(result), *_review(result), _table("Limits used", result.limits_used)]
    if result.blank_review.listing:
        sheets.append(_table("Blanks", _blanks(result)))
    if result.audit_summary is not None:
        sheets.append(_table("Audit", result.audit_summary))
    write_xlsx(sheets, path)


def _results(result: Qualified) -> Worksheet:
    """All text, so that 0.120 and 007 keep their digits."""
    columns = []
    for place, header in enumerate(result.headers):
        cells, heading = result.rows.iloc[:, place], header if header.strip() else f"column {place + 1}"
        if (too_long := cells.str.len() > CELL_CHARACTERS).any():
            source = result.intake.results.rows.iloc[int(too_long.argmax())]
            raise InputError(
                f"{source['file']}, row {source['row']}: {heading} is too long for a workbook's cell. "
                "Name a .csv file with --out."
            )
        width = 110 if header == "assigned_reason" else 0
        columns.append(WorksheetColumn(heading, cells, width, tints=_TINTS.get(header, {})))
    return Worksheet("Results", "Every input row, with what it was assigned.", columns)


def _review(result: Qualified) -> Iterator[Worksheet]:
    if result.review is None:
        return
    view = batch_view(result, most_faults=_MOST_FAULTS)
    lines = [
        (
            fault.badge.word,
            fault.codes,
            fault.method,
            fault.batch,
            line.sentence,
            ", ".join(line.samples[:200]),
            " ".join(fault.actions[:3]),
        )
        for fault in (*view.holds, *view.qualified)
        for line in fault.lines
    ]
    names = ["review", "codes", "method", "batch", "what_failed", "samples", "what_to_do"]
    yield _table("Holds and failures", pd.DataFrame(lines, columns=names))
    yield _table("QC", result.review.qc[list(_QC_COLUMNS)].rename(columns=_QC_COLUMNS))


def _blanks(result: Qualified) -> pd.DataFrame:
    lines = [
        (blank.name, blank.batch, blank.method, ", ".join(blank.samples), blank.outcome, *found)
        for blank in result.blank_review.listing
        for found in [(f.analyte, f.result, ", ".join(f.flagged)) for f in blank.found] or [("", "", "")]
    ]
    names = ["blank", "batch", "method", "samples_compared", "outcome", "analyte", "result", "samples_flagged"]
    return pd.DataFrame(lines, columns=names)


def _heading(name: str) -> str:
    return _HEADINGS.get(name) or name[:1].upper() + name[1:].replace("_", " ")


def _table(name: str, frame: pd.DataFrame) -> Worksheet:
    return Worksheet(name, "", [WorksheetColumn(_heading(key), frame[key]) for key in frame.columns])


def _summary(result: Qualified) -> Worksheet:
    topics, items, counts, details = map(list, zip(*_summary_lines(result), strict=True))
    columns = [
        WorksheetColumn("Topic", topics),
        WorksheetColumn("Item", items, 36),
        WorksheetColumn("Count", counts),
        WorksheetColumn("Detail", details, 100),
    ]
    return Worksheet("Summary", "Counts, the legend, settings and notices.", columns)


def _summary_lines(result: Qualified) -> Iterator[tuple[str, str, int | None, str]]:
    scheme = result.scheme
    yield "Scheme", scheme.title, None, scheme.source
    if result.review:
        yield from (("Review", name, count, "") for name, count in result.review.counts.items())
    yield from (("Rows", OUTCOMES[name], count, "") for name, count in result.counts.items() if count)
    yield from (("Code", code or "none", count, result.meaning(code)) for code, count in result.code_counts.items())
    yield from (("Left unassigned", left.where, left.count, left.reason) for left in result.left_unassigned)
    yield from (("Audit", _heading(name), count, "") for name, count in result.audit_counts.items())
    yield from (("Not reviewed", "", None, line) for line in result.not_reviewed)
    yield from (("Notice", "", None, notice) for notice in result.notices)
    yield from (("Setting", f"{each.name}: {as_text(each.value)}", None, each.means) for each in scheme.settings)
    yield from (("Reading", "", None, reading) for reading in scheme.readings)
    yield from (("Input", source.name, None, f"SHA-256 {source.sha256}") for source in result.intake.sources)
    yield "Made with", f"lab-compliance {__version__}", None, ""
