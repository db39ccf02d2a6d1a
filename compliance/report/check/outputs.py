"""Writes the outputs of `check`."""

from collections.abc import Sequence
from pathlib import Path

from compliance.assessment.check.changes import limit_changes
from compliance.assessment.check.model import Assessment
from compliance.base.json_lines import write_json
from compliance.base.output import Staging, staged
from compliance.base.progress import step
from compliance.report.check.json_output import assessment_document
from compliance.report.check.packets.files import is_untouched
from compliance.report.formats.pdf.render import earlier_run_warnings, pdf_warnings
from compliance.report.formats.words import clipped

FORMATS = ("pdf", "html", "json", "xlsx")
_WITH_THE_REPORT = ("report.pdf", "limit-changes.pdf", "plan/*.pdf")
_PACKETS = "packets/*.pdf"


def write_outputs(assessment: Assessment, out: Path, formats: Sequence[str], *, packets: bool = False) -> None:
    summary = "pdf" in formats
    warnings = pdf_warnings([], only_output=set(formats) <= {"pdf"}) if summary or packets else []
    with staged(assessment.intake.paths) as staging:
        earlier = [path for pattern in (*_WITH_THE_REPORT, _PACKETS) for path in sorted(out.glob(pattern))]
        if (summary or packets) and not warnings:
            _write_pdfs(assessment, out, staging, summary=summary, packets=packets)
            renewed = [*(_WITH_THE_REPORT if summary else ()), *([_PACKETS] if packets else ())]
            earlier = _clear_away(earlier, renewed, assessment, staging)
        if "json" in formats:
            step("Writing assessment.json")
            write_json(assessment_document(assessment), staging.path(out / "assessment.json"))
        if "html" in formats:
            from compliance.report.check.html_output import write_html

            step("Writing report.html")
            write_html(assessment, staging.path(out / "report.html"))
        if "xlsx" in formats:
            from compliance.report.check.calendar_output import write_calendar
            from compliance.report.check.proposal import write_changes, write_proposal
            from compliance.report.check.workbook import write_workbook

            step("Writing assessment.xlsx")
            write_workbook(assessment, staging.path(out / "assessment.xlsx"))
            write_proposal(assessment, staging.path(out / "proposed-limits.csv"))
            write_changes(assessment, staging.path(out / "limit-changes.csv"))
            write_calendar(assessment, staging.path(out / "deadlines.ics"))
    assessment.written = staging.targets
    assessment.warnings = warnings + earlier_run_warnings(earlier)


def _write_pdfs(assessment: Assessment, out: Path, staging: Staging, *, summary: bool, packets: bool) -> None:
    from compliance.report.check.change_form import write_change_form
    from compliance.report.check.packets.writing import write_packets
    from compliance.report.check.plan_output import write_plans
    from compliance.report.check.summary.writing import write_summary
    from compliance.report.formats.environment import Templates

    lab_file = assessment.intake.lab_file
    templates = Templates(lab_file, assessment.as_of)
    if summary:
        step("Writing report.pdf")
        write_summary(assessment, templates, staging.path(out / "report.pdf"))
        step("Writing the bench plan")
        write_plans(assessment, templates, out, staging)
        if changes := limit_changes(assessment):
            step("Writing limit-changes.pdf")
            write_change_form(changes, staging.path(out / "limit-changes.pdf"), lab_file, as_of=assessment.as_of)
    if packets:
        write_packets(assessment, templates, out / "packets", staging)


def _clear_away(earlier: list[Path], renewed: list[str], assessment: Assessment, staging: Staging) -> list[Path]:
    """Deletes the PDFs that no longer apply, such as a retired method's packet, unless somebody has touched them.

    Returns the earlier ones that stay as they were.
    """
    replaced = [target for target in staging.targets if target.exists()]
    whole_lab, left = not (assessment.methods or assessment.analytes), []
    for path in earlier:
        if any(path.samefile(target) for target in replaced):
            continue
        if whole_lab and any(map(path.match, renewed)) and is_untouched(path, clipped(assessment.intake.lab.name)):
            staging.remove(path)
        else:
            left.append(path)
    return left
