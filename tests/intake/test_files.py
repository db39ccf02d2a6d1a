import hashlib
from datetime import datetime

import pandas as pd
import pytest
import xlsxwriter

from compliance.base import ceilings
from compliance.base.errors import InputError
from compliance.intake import tables
from compliance.intake.read import read_intake
from tests.intake.reading import HEADER, column, read, refusal, results, said, workbook, write

CLEAN = 'sample_id,sample_type,analyte,result,units\n007,blank,NA,-0.01,µg/L\n008,spike,"1,2-Benzène",0.50,µg/L\n'


def check(data, limits=None, **lab):
    return read_intake(data, limits, lab or None, purpose="check").results


def is_clean(table):
    found = [column(table, name) for name in ("sample_id", "analyte", "result", "units")]
    return found == [["007", "008"], ["NA", "1,2-Benzène"], [-0.01, 0.5], ["ug/L", "ug/L"]]


def test_the_table_keeps_its_contract():
    table = results(CLEAN)
    types = table.rows.dtypes.astype(str)
    assert {types[name] for name in tables.RESULT_TEXT} == {"category"}
    assert {types[name] for name in tables.RESULT_NUMBERS} == {"float64"}
    assert {types[name] for name in tables.RESULT_DATES} == {"datetime64[s]"}
    assert {types[name] for name in tables.RESULT_FLAGS} == {"bool"}
    assert (column(table, "row"), column(table, "number_text")) == ([2, 3], ["-0.01", "0.50"])
    assert table.sources[0].sha256 == hashlib.sha256(CLEAN.encode()).hexdigest()
    assert table.notices == []


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"]
)
def test_encodings(encoding):
    assert is_clean(check(write("a.csv", CLEAN, encoding)))


def test_a_guessed_code_page_is_named_and_can_be_set():
    path = write("a.csv", HEADER + "spike,Ołów,1\n", "cp1250")
    assert "cp1252" in said(check(path))
    assert column(check(path, encoding="cp1250"), "analyte") == ["Ołów"]


def test_a_stray_windows_byte_does_not_garble_utf8():
    assert is_clean(check(write("a.csv", CLEAN.encode().replace("µ".encode(), b"\xb5", 1))))


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace("1;2", "1,2").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";").replace("1;2", "1,2"),
        CLEAN.replace(",", "\t").replace("1\t2", "1,2"),
        CLEAN.replace(",", "|").replace("1|2", "1,2"),
        CLEAN.replace(",", ", ").replace("1, 2", "1,2"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("L\n", "L,,\n"),
        CLEAN.replace("007", '"=""007"""'),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
    ],
)
def test_separators_and_line_ends(text):
    assert is_clean(results(text))


def test_titles_empty_rows_repeated_headers_and_footers_keep_the_row_numbers():
    header, first, second = CLEAN.splitlines()
    lines = [
        "Results",
        "Printed 3/4/26,by QA",
        "",
        header,
        first,
        " , ,,,",
        "",
        header,
        second,
        "Total,,,0.49,",
        "Page 1",
    ]
    table = results("\n".join(lines))
    assert is_clean(table)
    assert column(table, "row") == [5, 9]
    assert "rows 10 and 11" in said(table)


def test_a_units_row_gives_the_unit():
    table = results("QC Type,Analyte,Final Conc\n,,(mg/l)\nMB,Lead,0.1\n")
    assert (column(table, "units"), column(table, "row")) == (["mg/L"], [3])


def test_a_title_block_stands_for_missing_columns():
    table = results("Method:,EPA 200.8\nUnits: mg/L\nDate: 1/2/2026\n" + HEADER + "spike,Lead,1\n")
    assert [column(table, name) for name in ("method", "units", "analysis_date")] == [["EPA 200.8"], ["mg/L"], [None]]
    assert "method EPA 200.8" in said(table)


def test_an_analyte_with_nothing_else_is_an_empty_result_and_a_closing_line_is_not():
    table = results("analyte,result,units\nLead,1,ug/L\nLead,,\nThank you,,\n", purpose="qualify")
    assert column(table, "result_kind") == ["numeric", "empty"]


def test_a_row_that_has_slipped_is_refused():
    assert "row 3: has 4 cells under 3 headers" in refusal(HEADER + "spike,Lead,1\nspike,1,2-Dichloroethane,1\n")


def test_an_open_quote_cannot_swallow_rows():
    text = 'sample_type,analyte,result,note\nspike,Lead,1,"5 inch\nspike,Lead,2,\nspike,Lead,3,\n'
    assert "row 2: a quotation mark" in refusal(text)
    assert column(results(text.replace("inch", 'inch\ntube"')), "row") == [2, 3, 4]


@pytest.mark.parametrize(
    ("content", "words"),
    [("", "is empty"), (HEADER, "no rows"), (b"%PDF-1.7 x", "not a table"), (b"PK\x03\x04 cut", "as a workbook")],
)
def test_files_with_no_table(content, words):
    message = refusal(content)
    assert "results.csv" in message and words in message


def test_problems_of_all_files_come_together():
    paths = [write("a.csv", HEADER + "spike,Lead,x1x\n"), write("b.csv", HEADER + "ZZ,Lead,1\n"), "missing.csv"]
    with pytest.raises(InputError) as error:
        check(paths, write("limits.csv", "analyte,mdl\nLead,-1\n"))
    assert all(word in str(error.value) for word in ("x1x", "ZZ", "missing.csv", "limits.csv, row 2"))


def test_a_folder_gives_its_results_and_names_what_it_passed_over():
    for name in ("b.csv", "a.CSV", "~$a.csv"):
        write(f"data/{name}", HEADER + "spike,Lead,1\n")
    write("data/readme.txt", "Exported for the audit.\n")
    table = check("data", write("data/limits.csv", "analyte,mdl\nLead,1\n"))
    assert column(table, "file") == ["a.CSV", "b.csv"]
    assert "readme.txt" in said(table) and "limits.csv" not in said(table)


def test_a_faulty_export_in_a_folder_is_not_passed_over():
    write("data/a.csv", HEADER + "spike,Lead,1\n")
    write("data/b.csv", "sample_type,analyte,Xyz\nblank,Lead,1\n")
    with pytest.raises(InputError, match=r"b\.csv: no column was recognised as the result"):
        check("data")


def test_wildcards_and_files_of_one_name():
    paths = [write(f"{year}/qc.csv", HEADER + "spike,Lead,1\n") for year in (2025, 2026)]
    assert column(check(["*/qc.csv", paths[0]]), "file") == ["qc.csv (in 2025)", "qc.csv (in 2026)"]


def test_a_dataframe_reads_like_its_file():
    frame = pd.DataFrame(
        {
            "sample_type": pd.Categorical(["spike", "blank"]),
            "analyte": "Lead",
            "result": [0.1 + 0.2, "ND"],
            "spike_level": [0.5, None],
            "batch": [2604.0, None],
            "id_ok": [False, True],
            "analysis_date": pd.to_datetime(["2026-03-04 23:30", None]).tz_localize("US/Pacific"),
        },
        index=[7, 3],
    )
    table = check(frame)
    assert column(table, "result") == [pytest.approx(0.3), None]
    assert [column(table, name) for name in ("batch", "id_ok", "analysis_date", "row")] == [
        ["2604", ""], [False, True], ["2026-03-04 23:30", None], [2, 3],
    ]  # fmt: skip


def test_a_lims_workbook():
    path = workbook(
        "lims.xlsx",
        Cover=[["Prepared for the audit"]],
        SAMPDATA=[["LABSAMPID", "ANALYTE", "RESULT", "ANADATE"], [101, "Lead", 3.5, datetime(2026, 3, 4, 13, 5)]],
        QCDATA=[[], ["", "QCTYPE", "ANALYTE", "RESULT", "RPD"], ["", "Blank", "Lead", "ND", "=1/0"]],
        Limits=[["Analyte", "MDL"], ["Lead", 0.1]],
    )
    intake = read_intake(path, path, purpose="check")
    assert column(intake.results, "file") == ["lims.xlsx, sheet SAMPDATA", "lims.xlsx, sheet QCDATA"]
    assert [column(intake.results, name) for name in ("sample_type", "sample_id", "analysis_date", "row")] == [
        ["sample", "blank"], ["101", ""], ["2026-03-04 13:05", None], [2, 3],
    ]  # fmt: skip
    assert column(intake.limits, "mdl") == [0.1]
    assert "sheet Cover" in said(intake.results)


def test_a_workbooks_merged_cells_errors_and_hidden_sheets():
    def build(column_of_error):
        with xlsxwriter.Workbook("a.xlsx") as book:
            for name in ("Now", "Old"):
                sheet = book.add_worksheet(name)
                for number, row in enumerate([["sample_type", "analyte", "result", "rpd"], *[["spike", "", 1]] * 2]):
                    sheet.write_row(number, 0, row)
                sheet.merge_range("B2:B3", "Lead")
                sheet.write_formula(2, column_of_error, "=1/0", None, "#DIV/0!")
            sheet.hide()
        return "a.xlsx"

    table = check(build(3))
    assert column(table, "analyte") == ["Lead", "Lead"] and "hidden sheet is not read: a.xlsx, sheet Old" in said(table)
    with pytest.raises(InputError, match="row 3: result is '#DIV/0!'"):
        check(build(2), empty_is_nondetect=True)


@pytest.mark.parametrize(("ceiling", "words"), [("FILE_BYTES", "MB"), ("ROWS", "rows"), ("COLUMNS", "columns")])
def test_ceilings_on_text(monkeypatch, ceiling, words):
    monkeypatch.setattr(ceilings, ceiling, 1)
    assert words in refusal(CLEAN)


def test_ceilings_on_workbooks(monkeypatch):
    with xlsxwriter.Workbook("far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "analyte")
        sheet.write_row("XFB1048576", [1, 2, 3])  # too many to be strays
    with pytest.raises(InputError, match="spans over"):
        check("far.xlsx")
    monkeypatch.setattr(ceilings, "WORKBOOK_UNPACKED_BYTES", 100)
    with pytest.raises(InputError, match="unpacks to"):
        check("far.xlsx")


def test_qualify_keeps_every_row_and_column_as_typed():
    first = write("a.csv", "id,analyte, result ,x,x\n007, Lead,0.50,1,2\n007, Lead,0.50,1,2\n")
    table = read_intake([first, write("b.csv", "x,analyte, result \n3,Zinc,ND\n")], purpose="qualify").results
    assert list(table.as_typed.columns) == ["id", "analyte", " result ", "x", "x"]
    assert table.as_typed.to_numpy().tolist() == [
        *[["007", " Lead", "0.50", "1", "2"]] * 2,
        ["", "Zinc", "ND", "3", ""],
    ]
    assert column(table, "sample_type") == ["sample"] * 3


def test_estimate_names_a_bare_table_after_its_file():
    table = read_intake(write("cadmium.csv", "true,response\n0,4\n10,22\n"), purpose="estimate").results
    assert [column(table, name) for name in ("analyte", "sample_type", "spike_level", "result")] == [
        ["cadmium"] * 2, ["multilevel"] * 2, [0, 10], [4, 22],
    ]  # fmt: skip
    assert "listed as cadmium" in said(table)
    assert column(read("Analyte,Conc,Area\nLead,5,900\n", purpose="estimate").results, "spike_level") == [5]
