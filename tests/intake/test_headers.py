import pytest

from compliance.intake.field_names import fields_of
from compliance.intake.values.spellings import key, words
from tests.intake.reading import HEADER, column, read, refusal, results, said


def test_common_headers_and_how_they_were_read():
    table = results("QC Type,Compound,Final Conc (µg/L),True Value,Analyst,Run Batch\nMDL,Lead,0.4,0.5,AB,\n")
    assert [column(table, name) for name in ("result", "units", "spike_level")] == [[0.4], ["ug/L"], [0.5]]
    source = table.sources[0]
    assert source.columns["analyte"] == "column 'Compound'"
    assert source.columns["batch"] == "column 'Run Batch'; all empty"
    assert source.ignored == ("Analyst",)


@pytest.mark.parametrize(
    ("headers", "lab", "expected"),
    [
        ("Medium,x", {}, "A"),
        ("Medium,matrix", {}, "B"),
        ("Medium,x", {"defaults": {"matrix": "D"}}, "D"),
        ("Medium,MATRIX", {"defaults": {"matrix": "D"}}, "B"),
        ("Medium,matrix", {"defaults": {"matrix": "D"}, "columns": {"matrix": "medium"}}, "A"),
        ("Medium,matrix", {"columns": {"matrix": None}}, ""),
        ("x,x", {"columns": {"matrix": "column 5"}}, "B"),
        ("x,y", {"columns": {"matrix": "x"}, "files": {"RES*.csv": {"columns": {"matrix": "y"}}}}, "B"),
    ],
)
def test_which_column_wins(headers, lab, expected):
    assert column(results(f"sample_type,analyte,result,{headers}\nspike,Lead,1,A,B\n", **lab), "matrix") == [expected]


def test_two_equal_candidates_show_the_line_to_add():
    text = "sample_type,analyte,Raw Conc,Final Conc\nspike,Lead,1,10\n"
    assert "columns: {result: Raw Conc}" in refusal(text)
    assert column(results(text, columns={"result": "Final Conc"}), "result") == [10]


def test_a_mapped_header_that_is_missing_is_refused():
    message = refusal("sample_type,analyte,result,Run Day\nspike,Lead,1,\n", columns={"prep_date": "Run Dya"})
    assert "Did you mean 'Run Day'" in message


def test_columns_that_may_matter_do_not_go_unread_unseen():
    table = results("sample_type,analyte,result,Raw Result\nspike,Lead,1,1.04\n")
    assert "columns: {result: Raw Result}" in said(table)


def test_a_remark_that_is_a_comment_is_not_a_detect_flag():
    assert results("sample_type,analyte,result,Remark\nspike,Lead,1,fresh stock\n").sources[0].ignored == ("Remark",)


def test_qc_codes():
    typed = ["MB", "method blank", "LB-2", "MDL", "LOQ", "LCS", "Field Blank", "N", "FD"]
    table = results(HEADER + "".join(f"{code},Lead,1\n" for code in typed))
    assert column(table, "sample_type") == [*["blank"] * 3, "spike", "loq_spike", "other", "other", "sample", "sample"]


def test_unknown_codes_are_listed_with_counts_and_the_lines_work():
    text = HEADER + "XQ7,Lead,1\nXQ7,Lead,1\n,Lead,1\nLCS,Lead,1\n26-0012,Lead,1\n"
    message = refusal(text)
    assert "sample_types:\n    XQ7: ITS TYPE   # 2 rows" in message and '"": ITS TYPE' in message
    table = results(text, sample_types={"xq7": "spike", "": "blank", "LCS": "LOQ spike", "26-*": "sample"})
    assert column(table, "sample_type") == ["spike", "spike", "blank", "loq_spike", "sample"]


def test_check_needs_sample_types():
    assert "defaults: {sample_type: spike}" in refusal("analyte,result\nLead,1\n")


def test_lab_file_lines_that_do_nothing_or_override_are_mentioned():
    lab = {"defaults": {"sample_type": "spike"}, "files": {"blanks*.csv": {"skip": True}}}
    assert "'blanks*.csv', which no file" in said(results(HEADER + "spike,Lead,1\n", **lab))
    assert "was not used" in said(results(HEADER + "blank,Lead,1\n", **lab))
    assert "whatever its 'QC Type' column holds" in said(results("QC Type,analyte,result\nMB,Lead,1\n", **lab))


def test_a_default_fills_gaps_and_says_so():
    table = read(
        "sample_type,analyte,result,matrix\nspike,Lead,1,Oil\nspike,Lead,1,\n", defaults={"matrix": "Air"}
    ).results
    assert column(table, "matrix") == ["Oil", "Air"] and "where empty, 'Air'" in table.sources[0].columns["matrix"]


def test_no_header_or_code_has_two_meanings():
    for kind in ("results", "limits", "survey"):
        spellings = {(key(header), each.name) for each in fields_of(kind) for rank in each.headers for header in rank}
        assert len(dict(spellings)) == len(spellings)
    for lists in words("codes").values():
        if isinstance(lists, dict):
            spellings = {(key(code), meaning) for meaning, listed in lists.items() for code in listed}
            assert len(dict(spellings)) == len(spellings)
