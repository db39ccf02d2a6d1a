"""Writes the outputs of `check`."""

from collections.abc import Sequence
from pathlib import Path

from compliance.assessment.model import Assessment
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.report.json_output import assessment_document, write_json

FORMATS = ("pdf", "html", "json", "xlsx")


def write_outputs(assessment: Assessment, out: Path, formats: Sequence[str], *, packets: bool = False) -> None:
    with staged(assessment.intake.paths) as staging:
        if "json" in formats:
            step("Writing assessment.json")
            write_json(assessment_document(assessment), staging.path(out / "assessment.json"))
        if "html" in formats:
            from compliance.report.html_output import write_html

            step("Writing report.html")
            write_html(assessment, staging.path(out / "report.html"))
        if "xlsx" in formats:
            from compliance.report.proposal import write_proposal
            from compliance.report.workbook import write_workbook

            step("Writing assessment.xlsx")
            write_workbook(assessment, staging.path(out / "assessment.xlsx"))
            write_proposal(assessment, staging.path(out / "proposed-limits.csv"))
    assessment.written = staging.targets
