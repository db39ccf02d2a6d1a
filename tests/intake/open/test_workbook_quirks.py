"""What a workbook shows, or hides, beyond its cells' values."""

import struct

import pytest
import xlsxwriter

from compliance.intake.open.workbook import read_workbook
from compliance.intake.open.workbook.number_formats import format_number
from compliance.intake.read import read_intake
from tests.intake.open.test_workbook import edited, ods, xlsb, xlsx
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


def test_a_conditional_format_that_refers_to_another_sheet():
    later = (
        b'<extLst><ext><x14:conditionalFormattings xmlns:x14="x" xmlns:xm="m"><x14:conditionalFormatting><x14:cfRule>'
        b"<xm:f>Limits!B2</xm:f><x14:dxf/></x14:cfRule><xm:sqref>A2:A4 C7</xm:sqref></x14:conditionalFormatting>"
        b"</x14:conditionalFormattings></ext></extLst></worksheet>"
    )
    raw = edited(xlsx(), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</worksheet>", later))
    assert read_workbook(raw, "results")[0].conditional == [(1, 0, 3, 0), (6, 2, 6, 2)]


def test_an_opendocument_file_says_the_same():
    def change(xml):
        start = b'<table:calculation-settings><table:null-date table:date-value="1904-01-01"/>'
        formats = (
            b"<calcext:conditional-formats><calcext:conditional-format calcext:target-range-address="
            b"\"'Run A1.'.A2:'Run A1.'.A4 Sheet.C7\"><calcext:condition/></calcext:conditional-format>"
            b"</calcext:conditional-formats></table:table>"
        )
        xml = xml.replace(b"<table:table ", start + b"</table:calculation-settings><table:table ")
        return xml.replace(b"</table:table>", formats)

    (tab,) = read_workbook(edited(ods(), "content.xml", change), "results")
    assert (tab.conditional, tab.dates_from_1904) == ([(1, 0, 3, 0), (6, 2, 6, 2)], True)
    assert not read_workbook(ods(), "results")[0].dates_from_1904


def test_a_binary_workbook_says_the_same():
    properties = b"\x99\x01\x0c" + struct.pack("<III", 1, 0, 0)
    covered, end = b"\xcd\x03\x1c" + struct.pack("<7I", 1, 0, 1, 1, 3, 0, 0), b"\x82\x01\x00"
    raw = edited(xlsb(), "xl/workbook.bin", lambda book: properties + book)
    raw = edited(raw, "xl/worksheets/sheet1.bin", lambda sheet: sheet.removesuffix(end) + covered + end)
    (tab,) = read_workbook(raw, "results")
    assert (tab.conditional, tab.dates_from_1904) == ([(1, 0, 3, 0)], True)


def test_a_stray_cell_in_the_last_row(tmp_path):
    table = book(lambda _, sheet: sheet.write("AU1048576", "x"))
    assert len(table.rows) == 3 and "AU1048576" in said(table)
    (tab,) = read_workbook((tmp_path / "run.xlsx").read_bytes(), "run.xlsx")
    assert (len(tab.columns), len(tab.columns[0])) == (4, 4)


def test_a_row_of_data_far_below_is_read():
    table = book(lambda _, sheet: sheet.write_row(9000, 0, ROWS[1]))
    assert column(table, "row")[-1] == 9001
