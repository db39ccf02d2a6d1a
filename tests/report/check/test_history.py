"""Every output shows a study's past, and the nonconformances that the lab has recorded."""

import json

import openpyxl
import pytest

from tests import labs
from tests.report import printed

RECORD = {
    "kind": "nonconformance",
    "date": "2026-07-14",
    "reference": "NC-26-014",
    "rule": "epa-mdl/quarterly-spikes",
    "instrument": "B",
    "quarter": "2026-Q2",
    "reason": "Spike left off the <schedule>",
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-04-22")
    rows.append(labs.row("spike", 0.01, "2026-05-05", exclusion_reason="See Pat's note"))
    rows.append(labs.row("spike", 0.02, "2026-05-06", exclusion_reason="Cracked vial"))
    lab = {"events": [RECORD], "exclusion_reasons": {"See Pat's note": "gross_failure"}}
    folder = tmp_path_factory.mktemp("history")
    labs.check(rows, labs.ONGOING, lab, out=folder, packets=True)
    return folder


@pytest.mark.parametrize("name", ["report.pdf", "packets/EPA_200.8.pdf"])
def test_a_record_is_counted_listed_and_off_the_to_do_list(out, name):
    text = printed.text(out / name)
    assert "Met, with 1 recorded nonconformance" in text and "Not met" not in text
    listing = text.partition("Recorded nonconformances")[2].partition("Quarterly verification")[0]
    assert all(words in listing for words in ("NC-26-014", "14 Jul 2026", RECORD["reason"], "second quarter of 2026"))
    assert "cannot be made up" not in text and "Closed 1 of 1" in text


def test_the_analytes_page_has_its_episodes_the_closed_finding_and_who_classed_each_reason(out):
    (page,) = (page for page in printed.pages(out / "packets" / "EPA_200.8.pdf") if "From spikes" in page)
    assert "20 Dec 2024 Initial study 8 8 0.112 0.1 0.5 Set" in page
    assert "1 Mar 2026 Verification 28 28" in page
    assert "Closed by NC-26-014" in page
    assert "between 20 Dec 2024 and 1 Mar 2026: not shown" in page
    assert "from 1 Mar 2024 to the cut-off day, 1 Mar 2026, using all blanks" in page
    whole = printed.text(out / "packets" / "EPA_200.8.pdf")
    assert "Pat's note (classed by the lab" in whole and whole.count("classed by the lab") == 1


def test_the_json_and_workbook_list_the_episodes_and_the_record(out):
    written = json.loads((out / "assessment.json").read_text("utf-8"))
    episodes = [(e["date"], e["kind"], e["n_spikes"]) for e in written["studies"][0]["episodes"]]
    assert episodes == [("2024-12-20", "initial", 8), ("2026-03-01", "verification", 28)]
    (closed,) = (finding for finding in written["findings"] if finding["closed"])
    assert closed["status"] == "fail" and closed["closed"] == {
        key: RECORD[key] for key in ("date", "reference", "reason")
    }
    book = openpyxl.load_workbook(out / "assessment.xlsx")
    headings, *rows = book["History"].values
    assert [(row[headings.index("Kind")], row[headings.index("Spikes")]) for row in rows] == [
        ("Initial study", 8),
        ("Verification", 28),
    ]
    assert [row[0] for row in book["Findings"].values if "NC-26-014" in str(row)] == ["Closed"]


def test_the_summary_says_which_episodes_the_export_missed_and_from_when_to_export(tmp_path):
    rows = [row for row in labs.two_years() if row["analysis_date"] >= "2026-01-15"]
    limits = labs.ONGOING | {"effective_from": "2022-01-10"}
    labs.check(rows, limits, out=tmp_path, formats="pdf,html")
    section = printed.text(tmp_path / "report.pdf").partition("History from before the export begins")[2]
    assert "1 Mar 2026 Verification Lead" in section
    assert "export from 1 March 2024" in section
    assert "1 March 2024" in (tmp_path / "report.html").read_text("utf-8")
