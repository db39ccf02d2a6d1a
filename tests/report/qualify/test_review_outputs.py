"""The summary, the workbook and the narratives of the example batch, whose faults were planted."""

import docx
import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader

import compliance
from compliance.api.example_lab import EXAMPLE
from compliance.report.qualify.viewing import batch_view

FILES = (EXAMPLE / "batch.csv", EXAMPLE / "limits.csv", EXAMPLE / "lab.yaml")
LIMITS = pd.DataFrame([{"analyte": "Lead", "units": "ug/L", "mdl": "0.1", "loq": "0.5"}])


def words(path):
    document = docx.Document(path)
    cells = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    return "\n".join([*(paragraph.text for paragraph in document.paragraphs), *cells])


def batch(lcs="20", **sample):
    rows = [
        {"sample_id": "MB1", "sample_type": "MB", "result": "ND"},
        {"sample_id": "LCS1", "sample_type": "LCS", "result": lcs, "spike_level": "20"},
        {"sample_id": "W1", "sample_type": "sample", "result": "3"} | sample,
    ]
    shared = {"method": "EPA 200.8", "analyte": "Lead", "units": "ug/L", "prep_batch": "P1"}
    return pd.DataFrame([shared | row for row in rows]).fillna("")


def narrated(tmp_path, rows, lab=None):
    compliance.qualify(rows, LIMITS, lab, narrative=tmp_path)
    (path,) = tmp_path.glob("*.docx")
    return words(path)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    out = tmp_path_factory.mktemp("batch")
    return compliance.qualify(*FILES, out=out / "q.xlsx", report=out / "summary.pdf", narrative=out), out


def test_the_example_shows_each_flag(example):
    assert {code for code, count in example[0].code_counts.items() if count} >= set("UJBEHQLCSMP")
    assert sorted(fault.codes for fault in batch_view(example[0]).holds) == ["C", "E", "L", "S"]


def test_the_summary_opens_with_the_holds_and_verifies(example):
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(example[1] / "summary.pdf").pages]
    assert pages[0].index("what to run again") < pages[0].index("78%")  # selenium's LCS: 15.6 of 20
    assert "85–115" in " ".join(pages)
    assert compliance.verify(example[1] / "summary.pdf").consistent


def test_the_workbook_lists_the_holds_and_the_qc(example):
    book = openpyxl.load_workbook(example[1] / "q.xlsx")
    assert [row[0] for row in book["Holds and failures"].values].count("Held") == 4
    assert any({"Selenium", 78, 85, 115, "fail"} <= set(row) for row in book["QC"].values)


def test_each_client_is_told_only_of_its_own_samples(example):
    first, second = (words(example[1] / f"narrative SYN-2611-{order}.docx") for order in "AB")
    assert "SYN-2611-B" not in first and "Plating" not in first and "SYN-2611-A" not in second
    assert "62%" in first and "62%" not in second  # the matrix spike of the first client's sample
    assert "41%" in second and "41%" not in first  # a surrogate of the second's
    assert "78%" in first and "78%" in second  # the LCS that they share
    assert "SYN-2611-A2RE1" in first and "Trip blank" in first and "biased low" in first
    assert "DRAFT" in first and "All QC" not in first


def test_a_clean_batch_is_no_draft_and_names_the_qc_that_was_judged(tmp_path):
    said = narrated(tmp_path, batch())
    assert "DRAFT" not in said
    assert "All QC that was judged met its limits (method blanks and laboratory control samples)" in said


def test_qc_that_was_not_judged_is_not_said_to_be_met(tmp_path):
    said = narrated(tmp_path, batch().drop(columns="spike_level"))
    assert "DRAFT" in said and "met its limits (method blanks)" in said and "could not be judged" in said


def test_a_high_lcs_that_reaches_nothing_is_still_told(tmp_path):
    said = narrated(tmp_path, batch(lcs="30", result="ND"))
    assert "150%" in said and "All QC" not in said and "DRAFT" not in said


def test_a_release_ends_the_draft_and_gives_its_reason(tmp_path):
    event = {"kind": "released", "batch": "P1", "by": "QA", "date": "2026-06-04", "reason": "No sample <is> left"}
    said = narrated(tmp_path, batch(lcs="12"), {"events": [event]})
    assert "DRAFT" not in said and "4 June 2026 (QA)" in said and "No sample <is> left" in said


def test_a_work_orders_name_cannot_leave_the_folder(tmp_path):
    assert "../CON:\x20x" in narrated(tmp_path, batch(work_order="../CON:\x07x"))


def test_a_scheme_that_reviews_no_qc_has_no_narrative(tmp_path):
    with pytest.raises(compliance.InputError, match="Use batch-qc"):
        compliance.qualify(batch(), LIMITS, scheme="uj", narrative=tmp_path)


def test_a_note_about_several_batches_is_said_once(tmp_path):
    rows = pd.concat([batch(), batch(sample_id="W2").assign(prep_batch="P2")], ignore_index=True)
    said = narrated(tmp_path, rows)
    assert said.count("Calibration checks were not reviewed.") == 1 and "Lead in W" not in said
    notes = batch_view(compliance.qualify(rows, LIMITS)).notes
    assert [note for note in notes if "Calibration" in note] == [
        "EPA 200.8, batches P1 and P2: Calibration checks were not reviewed. (W1 and W2)"
    ]


def test_a_note_about_some_results_still_names_them(tmp_path):
    spike = batch(sample_id="W1 MS", sample_type="MS", result="23", spike_level="20").tail(1)
    rows = pd.concat([batch(), spike, batch(sample_id="W2").assign(prep_batch="P2")], ignore_index=True)
    assert "Lead in W2. No matrix spike" in narrated(tmp_path, rows)
