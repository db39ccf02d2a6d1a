"""Writes the outputs of `check`."""

from collections.abc import Sequence
from pathlib import Path

from compliance.assessment.check.model import Assessment
from compliance.base.json_lines import write_json
from compliance.base.output import Staging, staged
from compliance.base.progress import step
from compliance.report.check.json_output import assessment_document
from compliance.report.formats.pdf.render import earlier_run_warnings, pdf_warnings

FORMATS = ("pdf", "html", "json", "xlsx")


def write_outputs(assessment: Assessment, out: Path, formats: Sequence[str], *, packets: bool = False) -> None:
    summary = "pdf" in formats
    warnings = pdf_warnings([], only_output=set(formats) <= {"pdf"}) if summary or packets else []
    with staged(assessment.intake.paths) as staging:
        earlier = [out / "report.pdf", *sorted((out / "packets").glob("*.pdf"))]
        if (summary or packets) and not warnings:
            earlier = _write_pdfs(assessment, out, staging, earlier, summary=summary, packets=packets)
        if "json" in formats:
            step("Writing assessment.json")
            write_json(assessment_document(assessment), staging.path(out / "assessment.json"))
        if "html" in formats:
            from compliance.report.check.html_output import write_html

            step("Writing report.html")
            write_html(assessment, staging.path(out / "report.html"))
        if "xlsx" in formats:
            from compliance.report.check.proposal import write_changes, write_proposal
            from compliance.report.check.workbook import write_workbook

            step("Writing assessment.xlsx")
            write_workbook(assessment, staging.path(out / "assessment.xlsx"))
            write_proposal(assessment, staging.path(out / "proposed-limits.csv"))
            write_changes(assessment, staging.path(out / "limit-changes.csv"))
    assessment.written = staging.targets
    assessment.warnings = warnings + earlier_run_warnings(earlier)


def _write_pdfs(
    assessment: Assessment, out: Path, staging: Staging, earlier: list[Path], *, summary: bool, packets: bool
) -> list[Path]:
    """Returns those of the `earlier` PDFs, the summary and then the packets, that stay as they were."""
    from compliance.report.check.packets.writing import write_packets
    from compliance.report.check.summary.writing import write_summary
    from compliance.report.formats.environment import Templates

    templates = Templates(assessment.intake.lab_file, assessment.as_of)
    report, *old_packets = earlier
    if summary:
        step("Writing report.pdf")
        write_summary(assessment, templates, staging.path(report))
    if packets:
        old_packets = write_packets(assessment, templates, out / "packets", staging)
    return old_packets if summary else [report, *old_packets]
