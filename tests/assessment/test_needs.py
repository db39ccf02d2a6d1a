import html
import json

import openpyxl
import pytest

import compliance
from compliance.assessment.check.needs import need_lines, still_needs
from compliance.cli.commands.check import say_assessment
from compliance.facts.catalog import catalog
from compliance.intake.tables import LIMIT_DATES, LIMIT_NUMBERS, LIMIT_TEXT, RESULT_DATES, RESULT_NUMBERS, RESULT_TEXT
from tests import labs
from tests.report import printed

COLUMNS = {
    "limits": {*LIMIT_TEXT, *LIMIT_NUMBERS, *LIMIT_DATES},
    "results": {*RESULT_TEXT, *RESULT_NUMBERS, *RESULT_DATES},
}


def test_every_need_points_at_columns_that_exist():
    for need in catalog().needs.values():
        assert set(need.fields) <= COLUMNS.get(need.kind, set(need.fields)), need.what


def test_a_missing_limits_table_is_one_line_apart_from_the_labs_work(tmp_path):
    rows = labs.without(labs.two_years(technology=""), sample_id="spike-B-2026-04-22")
    assessment = labs.check(rows, None, out=tmp_path, formats="json")
    parts = [action.part for action in assessment.actions if action.part != "advice"]
    assert parts == ["must_do"] + ["still_needs"] * (len(parts) - 1)
    limits, export = need_lines(still_needs(assessment))
    assert limits.where == "Limits table" and all(
        word in limits.text for word in ("MDL", "LOQ", "recovery", "standard")
    )
    assert (limits.numbers, export.numbers) == ([2], [3]) and "technology" in export.text
    written = json.loads((tmp_path / "assessment.json").read_text("utf-8"))["still_needs"]
    assert {(need["kind"], field) for need in written for field in need["fields"]} == {
        *(("limits", field) for field in ("mdl", "effective_from", "loq", "low_cal", "recovery_low", "recovery_high")),
        ("results", "technology"),
    }


def test_a_lab_that_gave_everything_is_asked_for_nothing():
    assert still_needs(labs.check(labs.two_years(), labs.ONGOING)) == []


@pytest.mark.parametrize(("rows", "limits"), [(labs.initial_study, labs.LIMITS), (labs.two_years, labs.ONGOING)])
def test_an_analyte_with_blanks_and_no_spikes_is_one_action(rows, limits):
    assessment = labs.check(labs.without(rows(), sample_type="spike"), limits)
    (action,) = (action for action in assessment.actions if action.part == "must_do")
    assert action.status == "fail" and "blanks but no spikes" in action.text
    failed = {finding for finding in assessment.findings if finding.status == "fail" and finding.level == "required"}
    assert len(failed) > 5 and failed <= set(action.findings)


def test_an_open_question_and_each_tables_reading_are_in_every_output(tmp_path, capsys):
    rows = [row | {"result": 0} if row["sample_type"] == "blank" else row for row in labs.two_years()]
    labs.table(rows).rename(columns={"result": "Final Conc"}).to_csv(tmp_path / "export.csv", index=False)
    assessment = compliance.check(tmp_path / "export.csv", as_of=labs.AS_OF, out=tmp_path)
    (question,) = assessment.intake.questions
    assert still_needs(assessment)[0].question is question
    say_assessment(assessment)
    sheets = openpyxl.load_workbook(tmp_path / "assessment.xlsx")
    outputs = [
        capsys.readouterr().out,
        printed.text(tmp_path / "report.pdf"),
        html.unescape((tmp_path / "report.html").read_text("utf-8")),
        (tmp_path / "assessment.json").read_text("utf-8"),
        " ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row),
    ]
    for text in outputs:
        assert question.text in text and "'Final Conc' (column H)" in text and "zero_is_nondetect" in text
