import csv

import openpyxl
import pypdf
import pytest

import compliance
from compliance.report.qualify import csv_output as qualified_csv
from tests.assessment.qualify.batches import batch, limits

ADDED = [
    f"assigned_{name}" for name in ("remark", "value", "codes", "level", "level_code", "reason", "qualifier", "report")
]
NOTES = ["007", 'a "b", c', "two\nlines", " µ ", "", "-0.5", "=1+1", "@x", "<r>x</r>"]


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def test_csv_keeps_text_and_guards_formulas(tmp_path, monkeypatch):
    monkeypatch.setattr(qualified_csv, "_ROWS_AT_ONCE", 2)
    results = batch(*({"result": f"0.2{n}0", "=note": note} for n, note in enumerate(NOTES)))
    result = compliance.qualify(results, limits(), out=tmp_path / "q.csv")
    header, *rows = read_csv(tmp_path / "q.csv")
    assert header == ["analyte", "units", "result", "'=note", *ADDED]
    assert [row[3] for row in rows] == [*NOTES[:6], "'=1+1", "'@x", NOTES[8]]
    assert [row[5] for row in rows] == [f"0.2{n}0" for n in range(len(NOTES))]
    assert result.written == [tmp_path / "q.csv"]


def test_several_files_and_repeated_headers(tmp_path):
    first = written(tmp_path / "a.csv", "analyte,result,note,note\nLead,0.2,x,y\n")
    second = written(tmp_path / "b.csv", "result,analyte,vial\nND,Lead,03\n")
    compliance.qualify([first, second], limits(), out=tmp_path / "q.csv")
    assert [row[:7] for row in read_csv(tmp_path / "q.csv")] == [
        ["analyte", "result", "note", "note", "vial", "assigned_remark", "assigned_value"],
        ["Lead", "0.2", "x", "y", "", "", "0.2"],
        ["Lead", "ND", "", "", "03", "<", "0.1"],
    ]


def test_an_output_can_be_qualified_again(tmp_path):
    compliance.qualify(batch("0.2", "0.05"), limits(), out=tmp_path / "1.csv", audit=True)
    compliance.qualify(tmp_path / "1.csv", limits(), out=tmp_path / "2.csv", scheme="uj")
    rows = compliance.qualify(tmp_path / "2.csv", limits(mdl="0.01", loq="0.1")).rows
    assert rows.columns.is_unique
    assert rows["previous_assigned_codes"].tolist() == ["n", ""]
    assert rows["previous_previous_assigned_codes"].tolist() == ["J", "U"]
    assert rows["assigned_codes"].tolist() == ["", "n"]
    assert "audit" not in rows


def test_a_workbook_can_be_qualified_again(tmp_path):
    compliance.qualify(batch("0.20", "0.05"), limits(), out=tmp_path / "1.xlsx", audit=True)
    rows = compliance.qualify(tmp_path / "1.xlsx", limits(), scheme="uj").rows
    assert rows["assigned_codes"].tolist() == ["J", "U"]


def test_the_workbook_holds_text_as_text_and_the_whole_audit(tmp_path):
    results = batch(*({"result": "0.20", "note": note} for note in NOTES), analysis_date="2026-03-02")
    compliance.qualify(results, limits(), out=tmp_path / "q.xlsx", audit=True)
    book = openpyxl.load_workbook(tmp_path / "q.xlsx")
    assert book.sheetnames == ["Results", "Summary", "Limits used", "Audit"]
    columns = {cells[0].value: cells[1:] for cells in book["Results"].columns}
    assert [cell.value or "" for cell in columns["note"]] == NOTES
    assert "f" not in {cell.data_type for cell in columns["note"]}
    assert {cell.value for cell in columns["assigned_value"]} == {"0.20"}
    assert list(book["Audit"].values)[1:] == [("Lead", "2026-03", 0, 0, len(NOTES), 0)]
    assert ("n", len(NOTES)) in [line[1:3] for line in book["Summary"].values]


def test_a_workbook_with_a_nameless_column_and_nothing_assigned(tmp_path):
    results = written(tmp_path / "a.csv", "analyte,,result,sample_type\nLead,x,0.2,blank\n")
    compliance.qualify(results, limits(), out=tmp_path / "q.xlsx", audit=True)
    header, row = openpyxl.load_workbook(tmp_path / "q.xlsx")["Results"].values
    assert (header[1], row[:4]) == ("column 2", ("Lead", "x", "0.2", "blank"))


def test_what_a_workbook_cannot_hold_is_refused(tmp_path):
    with pytest.raises(compliance.InputError, match="row 2: note is too long"):
        compliance.qualify(batch("1", note="x" * 40_000), limits(), out=tmp_path / "q.xlsx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["results.csv", "limits.csv"])
def test_an_input_is_never_overwritten(tmp_path, name):
    results = written(tmp_path / "results.csv", "analyte,result\nLead,0.2\n")
    table = written(tmp_path / "limits.csv", limits().to_csv(index=False))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(compliance.InputError, match="never overwritten"):
        compliance.qualify(results, table, out=tmp_path / name)
    with pytest.raises(compliance.InputError, match=r"ends in \.pdf"):
        compliance.qualify(results, table, report=tmp_path / name)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_report_that_cannot_be_written_leaves_the_old_output(tmp_path):
    old = written(tmp_path / "q.csv", "old")
    (tmp_path / "r.pdf").mkdir()
    with pytest.raises(compliance.InputError, match="is a folder"):
        compliance.qualify(batch("1"), limits(), out=old, report=tmp_path / "r.pdf")
    assert old.read_text(encoding="utf-8") == "old"


def test_the_summary_has_counts_limits_legend_and_leftovers(tmp_path):
    results = batch("0.2", "0.25", "ND", {"result": "1", "analyte": "<b>Zinc</b>"}, batch="M1")
    compliance.qualify(results, limits(), {"name": "Synthetic Lab"}, report=tmp_path / "r.pdf")
    page = " ".join(pdf_pages(tmp_path / "r.pdf"))
    for text in ("Synthetic Lab", "Batch M1", "1 result not assigned", "n 2 At or above the detection limit",
                 "Lead µg/L 0.1 0.3", "<b>Zinc</b>", "row 5"):  # fmt: skip
        assert text in page


def test_the_summary_of_a_large_batch_keeps_to_two_pages(tmp_path):
    names = [f"Synthetic compound {number}" for number in range(120)]
    table = limits(*({"analyte": name, "report_code": "DLDQC" if n % 6 else f"X{n}"} for n, name in enumerate(names)))
    results = batch(*({"result": "0.2", "analyte": name} for name in names))
    compliance.qualify(results, table, report=tmp_path / "r.pdf", audit=True)
    pages = pdf_pages(tmp_path / "r.pdf")
    assert len(pages) == 2
    assert f"And {20 - pages[0].count('Not judged')} more, each with its reason" in pages[0]
    assert "more lines" in pages[1]


def test_a_review_lists_its_blanks_and_what_it_left_out(tmp_path):
    rows = (
        {"sample_id": "MB1", "sample_type": "blank", "result": "0.20"},
        {"sample_id": "W1", "result": "1"},
        {"sample_id": "W2", "result": "9"},
        {"sample_id": "W3", "result": "1", "batch": "B2"},
    )
    results, files = (
        batch(*rows, sample_type="sample", batch="B1"),
        {"out": tmp_path / "q.xlsx", "report": tmp_path / "r.pdf"},
    )
    compliance.qualify(results, limits(), scheme="batch-review", **files)
    text = " ".join(pdf_pages(tmp_path / "r.pdf"))
    for words in ("MB1 B1 W1 and W2 Lead, 0.20 µg/L W1", "1 result (1 sample: W3)", "of the highest standard", "LCS"):
        assert words in text
    *_, line = openpyxl.load_workbook(tmp_path / "q.xlsx")["Blanks"].iter_rows(values_only=True)
    assert (line[0], line[-1]) == ("MB1", "W1")
