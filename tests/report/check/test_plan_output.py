"""The bench plan's sheets, the calendar file, and the form for changed limits."""

import re
import statistics
from datetime import date

import pytest

from compliance.assessment.check.changes import LimitChange
from compliance.base.output import staged
from compliance.intake.lab import Lab
from compliance.intake.tables import LabFile
from compliance.report.check.change_form import write_change_form
from compliance.report.check.plan_output import write_plans
from compliance.report.formats.environment import Templates
from tests import labs
from tests.report import printed

ODD = "B; 2, é\\" + "水" * 30


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """The second instrument has run one of this quarter's two spikes."""
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-10-22")
    rows = [row | {"instrument": ODD} if row["instrument"] == "B" else row for row in rows]
    folder = tmp_path_factory.mktemp("plan")
    labs.check(rows, labs.ONGOING, out=folder, formats="pdf,xlsx")
    return folder


def test_each_instrument_has_one_page_with_a_line_to_fill_for_each_spike_left(out):
    sheets = sorted((out / "plan").iterdir())
    [first], [second] = map(printed.pages, sheets)
    assert sheets[0].name == "A.pdf"
    assert "2026 Q4, by 31 December 2026" in first and "2027 Q1, by 31 March 2027" in first
    assert "0.5 µg/L Lead 2 of 2 None" in first and first.count("Batch") == 2
    assert "0.5 µg/L Lead 1 of 2" in second and second.count("Batch") == 3


def test_a_crowded_instrument_still_has_one_page(tmp_path):
    rows, limits = [], []
    for n in range(60):
        names = {"method": f"{printed.LONG_METHOD} {n % 30}", "analyte": f"{printed.LONG_ANALYTE} {n}"}
        rows += [labs.row(kind, 0.5, "2026-10-08", **names) for kind in ("spike", "blank", "sample")]
        limits.append(labs.ONGOING | names)
    assessment = labs.check(rows, limits)
    with staged() as staging:
        write_plans(assessment, Templates(assessment.intake.lab_file, assessment.as_of), tmp_path, staging)
    [page] = printed.pages(tmp_path / "plan" / "A.pdf")
    assert "This page has no room for" in page and "assessment.xlsx" in page


def test_the_calendar_has_each_deadline_once_in_the_standards_form(out):
    content = (out / "deadlines.ics").read_bytes()
    assert all(len(line) <= 75 and line.decode() for line in content.split(b"\r\n")[:-1])
    text = content.decode().replace("\r\n ", "")
    events = re.findall(r"DTSTART;VALUE=DATE:(\d+)\r\nDTEND.*\r\nSUMMARY:(.*)\r\n", text)
    escaped = "B\\; 2\\, é\\\\" + "水" * 30
    assert [event for event in events if "Quarterly" in event[1]] == [
        ("20261231", f"Quarterly MDL spikes due on {escaped}"),
        ("20270331", "Quarterly MDL spikes due on A"),
        ("20270331", f"Quarterly MDL spikes due on {escaped}"),
    ]
    assert ("20270401", "Annual verification due for EPA 200.8") in events  # 13 months after 1 March 2026
    assert len(set(re.findall("UID:(.*)", text))) == len(events)


def test_there_is_a_form_only_while_a_limit_must_change(tmp_path):
    labs.check(labs.two_years(), labs.ONGOING | {"mdl": 0.3}, out=tmp_path, formats="pdf")
    spikes = [row["result"] for row in labs.pick(labs.two_years(), sample_type="spike")]
    mdl = 2.426 * statistics.stdev(spikes)  # Student's t for 40 results
    assert re.search(rf"Lead µg/L 0\.3 {mdl:.3f}0? 0\.5 0\.5 15 Nov 2026", printed.text(tmp_path / "limit-changes.pdf"))
    labs.check(labs.two_years(), labs.ONGOING, out=tmp_path, formats="pdf")
    assert not (tmp_path / "limit-changes.pdf").exists()


def test_the_form_has_the_old_and_new_limits_the_reason_and_the_approver(tmp_path):
    old = {"method": "200.8", "analyte": "<b>Zinc</b>", "units": "ug/L", "mdl": "1.2", "loq": "5"}
    change = LimitChange(old | {"mdl": "1.5", "effective_from": "2026-12-01"}, old, "The blanks rose.")
    write_change_form([change], tmp_path / "form.pdf", LabFile(Lab()), as_of=date(2026, 11, 15), approver="A. Chemist")
    [page] = printed.pages(tmp_path / "form.pdf")
    assert "<b>Zinc</b> µg/L 1.2 1.5 5 5 1 Dec 2026 The blanks rose." in page and "Approved by A. Chemist" in page
