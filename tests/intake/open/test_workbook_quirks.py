"""What a workbook shows, or hides, beyond its cells' values."""

import pytest
import xlsxwriter

from compliance.intake.open.workbook import read_workbook
from compliance.intake.open.workbook.number_formats import format_number
from compliance.intake.read import read_intake
from tests.intake.reading import column, said

ROWS = [["sample_type", "analyte", "result", "analysis_date"], *[["blank", "Lead", 0.1 * n, 44650] for n in (1, 2, 3)]]


def book(change, **options):
    with xlsxwriter.Workbook("run.xlsx", options) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        change(workbook, sheet)
    return read_intake("run.xlsx", purpose="check").results


@pytest.mark.parametrize(
    "code",
    [
        '[=0]"ND";0.000', '[>=100]"high";0.000', "0.000;[Red]0.000", "0.000;(0.000)", "0.000;−0.000",
        '0.000;0.000" J"', '0.000" ppb";(0.000" ppb")', '[>0]0.000" ppb";0.000',
    ],
)  # fmt: skip
def test_a_format_never_changes_a_sign(code):
    for value in (-0.125, 0.125):
        assert {float(text.removesuffix(" J").removesuffix(" ppb")) for text in format_number(value, code)} == {value}


def test_a_limit_that_is_stored_as_a_negative_number():
    assert format_number(-0.5, '[<0]"<"0.0;0.0').stored == "<0.5"


def test_dates_count_from_1904_where_the_workbook_says_so():
    def one_formatted(workbook, sheet):
        sheet.write_number("D2", 44650, workbook.add_format({"num_format": "yyyy-mm-dd"}))

    assert set(column(book(one_formatted, date_1904=True), "analysis_date")) == {"2026-03-31"}
    assert set(column(book(one_formatted), "analysis_date")) == {"2022-03-30"}


@pytest.mark.parametrize(("cells", "mentioned"), [("C3:C9", True), ("D2:D4", False), ("C7:C9", False)])
def test_a_conditional_format_over_the_results(cells, mentioned):
    def cover(workbook, sheet):
        shown = workbook.add_format({"num_format": '"<"0.0'})
        sheet.conditional_format(cells, {"type": "cell", "criteria": "<", "value": 0.25, "format": shown})

    assert ("rows 3 and 4: a conditional format" in said(book(cover))) == mentioned


def test_a_stray_cell_in_the_last_row(tmp_path):
    table = book(lambda _, sheet: sheet.write("AU1048576", "x"))
    assert len(table.rows) == 3 and "AU1048576" in said(table)
    (tab,) = read_workbook((tmp_path / "run.xlsx").read_bytes(), "run.xlsx")
    assert (len(tab.columns), len(tab.columns[0])) == (4, 4)


def test_a_row_of_data_far_below_is_read():
    table = book(lambda _, sheet: sheet.write_row(9000, 0, ROWS[1]))
    assert column(table, "row")[-1] == 9001
