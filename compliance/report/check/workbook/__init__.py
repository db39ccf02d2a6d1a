"""assessment.xlsx: everything that the summary leaves out, in tables that can be filtered."""

from pathlib import Path

from compliance.assessment.check.model import Assessment
from compliance.report.check.workbook import record_sheets, result_sheets, todo_sheets
from compliance.report.formats.workbook.xlsx import write_xlsx

__all__ = ["write_workbook"]


def write_workbook(assessment: Assessment, path: Path) -> None:
    sheets = [
        todo_sheets.questions(assessment),
        todo_sheets.methods(assessment),
        todo_sheets.actions(assessment),
        todo_sheets.needs(assessment),
        todo_sheets.plan(assessment),
        todo_sheets.to_seven(assessment),
        result_sheets.findings(assessment),
        result_sheets.limits(assessment),
        result_sheets.history(assessment),
        record_sheets.tabulation(assessment),
        record_sheets.spike_records(assessment),
        record_sheets.rows_left_out(assessment),
        record_sheets.inputs(assessment),
        record_sheets.notes(assessment),
    ]
    write_xlsx([result_sheets.summary(assessment, sheets), *sheets], path)
