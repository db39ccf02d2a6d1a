"""Writes what `qualify` was asked for, all together or not at all."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from compliance.assessment.qualify.model import Qualified
from compliance.base.errors import Problems
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.report.qualify.csv_output import write_csv


def check_names(out: Path | None, report: Path | None) -> None:
    problems = Problems()
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        problems.add(f"--out is '{out}', but should name a file that ends in .csv or .xlsx.")
    if report and report.suffix.lower() != ".pdf":
        problems.add(f"--report is '{report}', but should name a file that ends in .pdf.")
    problems.raise_any()


def write_outputs(
    result: Qualified, out: Path | None, report: Path | None, inputs: Sequence[Path], narrative: Path | None = None
) -> None:
    with staged(inputs) as staging:
        if out:
            step(f"Writing {out.name}")
            if out.suffix.lower() == ".csv":
                write_csv(result, staging.path(out))
            else:
                from compliance.report.qualify.workbook import write_workbook

                write_workbook(result, staging.path(out))
        if narrative:
            from compliance.report.qualify.word_output import write_narratives

            step("Writing the narratives")
            write_narratives(result, narrative, staging)
        if report:
            from compliance.evidence.other_runs import batch_evidence
            from compliance.report.formats.pdf.render import pdf_warnings
            from compliance.report.qualify.page import write_summary

            step(f"Writing {report.name}")
            result.warnings += pdf_warnings([report], only_output=out is None)
            if not result.warnings:
                write_summary(result, staging.path(report), batch_evidence(result, date.today()))
    result.written = staging.targets
