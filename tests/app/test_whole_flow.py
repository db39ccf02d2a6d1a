"""From a synthetic lab's untouched exports to a downloaded PDF, in a browser."""

import json
import re
from datetime import date
from statistics import stdev

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from compliance.app.server import serving
from tests import labs
from tests.app.browsing import WORK_MS, assert_accessible, watched_page

ANALYTES = ("Benzene", "Toluene")
STUDENTS_T = {19: 2.552, 21: 2.528}  # 99%, by the number of spikes, from a printed table
FIRST = [date(2024, 12, day) for day in (2, 4, 6, 13, 16, 18)]
QUARTERLY = [date(year, month, day) for year in (2025, 2026) for month in (1, 4, 7, 10) for day in (8, 22)]
MISSED = date(2026, 4, 22)
LIMITS = "Compound\tMDL\tLOQ\tLow Cal\tEffective From\tLast Verified\n" + "".join(
    f"{name}\t0.1\t0.5\t0.5\t2024-12-20\t2026-03-02\n" for name in ANALYTES
)
HEADER = (
    "Lab ID,QC Type,Test,Matrix,Compound,Final Conc,Units,Spike Amount,Instrument ID,Batch ID,"
    "Date Prepared,Date Analyzed"
)


def spike_on(day):
    return labs.SPIKES[[*FIRST, *QUARTERLY].index(day) % 8]


def export(path, code, days, result):
    """As a LIMS writes it: its own headers and codes, and American dates."""
    level = "" if code == "MB" else 0.5
    lines = [
        f"{day:%y%m%d}-{len(code)},{code},EPA 624.1,Water,{name},{result(day)},ug/L,{level},GCMS-1,B{day:%y%m%d},"
        f"{day:%m/%d/%Y},{day:%m/%d/%Y}"
        for day in days
        for name in ANALYTES
    ]
    path.write_text("\n".join([HEADER, *lines]))
    return path


@pytest.fixture
def exports(tmp_path):
    days = [*FIRST, *QUARTERLY[:-2]]
    spikes = export(tmp_path / "Low-level QC.csv", "ZQ7", [day for day in days if day != MISSED], spike_on)
    return [spikes, export(tmp_path / "Prep QC.csv", "MB", days, lambda day: "ND")]


def report_arrives(page):
    expect(page.locator(".verdicts, .problem")).to_be_visible(timeout=WORK_MS)
    expect(page.locator(".problem")).to_have_count(0)


def check_as_of(page, day):
    page.get_by_role("link", name="Report", exact=True).click()
    page.get_by_label("As of").fill(day)
    page.get_by_role("button", name="Run the check").click()
    page.wait_for_url(re.compile("/work/"))
    report_arrives(page)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")
    expect(page.locator("#done")).to_contain_text("Read 2 rows")


def assert_mdl_is_that_of(page, days):
    spikes = [spike_on(day) for day in days if day != MISSED]
    shown = page.locator(".limits tr", has_text="Benzene").locator("td b").inner_text()
    assert float(shown) == pytest.approx(STUDENTS_T[len(spikes)] * stdev(spikes), abs=0.0001)
    return shown


def pdf_text(download):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(download.value.path()).pages).split())


def first_quarter(page, exports):
    assert_accessible(page)
    page.get_by_label("Choose files").set_input_files(exports)
    page.get_by_role("link", name="Next: confirm").click()

    page.get_by_role("group", name=re.compile("ZQ7")).get_by_label("MDL spikes").check()
    expect(page.locator("#counts")).to_contain_text("2 studies 38 spikes 40 blanks")
    assert_accessible(page)
    page.get_by_role("button", name="Save, and go on").click()

    page.get_by_role("grid", name="Limits").get_by_role("gridcell", name="Benzene").click()
    paste(page, LIMITS)
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("button", name="Save these changes").click()
    expect(page.locator("#done")).to_contain_text("Saved")
    assert_accessible(page)

    check_as_of(page, "2026-08-14")
    expect(page.locator(".problems > li", has_text="second quarter of 2026")).to_contain_text("Fail")
    assert_accessible(page)


def record_the_missed_quarter(page):
    page.locator(".problems > li", has_text="second quarter of 2026").get_by_role("link", name="nonconformance").click()
    expect(page.locator("#quarter")).to_have_value("2026-Q2")
    for field, text in {"date": "2026-07-30", "reference": "NC-26-007", "reason": "Left off the schedule"}.items():
        page.locator(f"#{field}").fill(text)
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Report", exact=True).click()
    expect(page.get_by_text("This report is out of date")).to_be_visible()
    check_as_of(page, "2026-08-14")
    expect(page.locator(".verdicts li").first).to_contain_text("1 recorded nonconformance")
    expect(page.locator(".problems > li", has_text="second quarter of 2026")).to_have_count(0)


def test_two_quarters_with_a_restart_between(browser, folder, exports, tmp_path):
    with serving(folder) as served, watched_page(browser, served.address) as page:
        first_quarter(page, exports)
        record_the_missed_quarter(page)
        mdl = assert_mdl_is_that_of(page, [*FIRST, *QUARTERLY[:-2]])
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the PDF").click()
        assert all(words in pdf_text(download) for words in ("14 August 2026", "Benzene", mdl, "NC-26-007"))
        page.get_by_role("button", name="Quit").click()
        assert served.quit.wait(30)

    answers = (folder / "lab.yaml").read_bytes()
    with serving(folder) as served, watched_page(browser, served.address) as page:
        page.get_by_role("link", name="Open the report of 14 August 2026").click()
        expect(page.locator(".verdicts li").first).to_contain_text("1 recorded nonconformance")

        page.get_by_role("link", name="Files", exact=True).click()
        page.get_by_label("Choose files").set_input_files(
            export(tmp_path / "October.csv", "ZQ7", QUARTERLY[-2:], spike_on)
        )
        report_arrives(page)
        check_as_of(page, "2026-11-15")
        expect(page.locator(".questions")).to_have_count(0)
        mdl = assert_mdl_is_that_of(page, [*FIRST, *QUARTERLY])
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the PDF").click()
        assert all(words in pdf_text(download) for words in ("15 November 2026", mdl, "October.csv"))
    assert (folder / "lab.yaml").read_bytes() == answers


def reach(page, control, key="Enter"):
    """Tabs to it, and presses the key."""
    expect(control).to_be_attached()
    for _ in range(80):
        if control.evaluate("control => control === document.activeElement"):
            assert control.evaluate("control => control.matches(':focus-visible')")
            return page.keyboard.press(key)
        page.keyboard.press("Tab")
    pytest.fail(f"Tab never reaches {control}")


def test_the_flow_works_by_keyboard_alone(page, folder, exports):
    with page.expect_file_chooser() as chooser:
        reach(page, page.get_by_label("Choose files"))
    chooser.value.set_files(exports)
    reach(page, page.get_by_role("link", name="Next: confirm"))

    question = page.get_by_role("group", name=re.compile("ZQ7"))
    reach(page, question.get_by_role("radio", checked=True), "Space")
    for _ in range(question.get_by_role("radio").count()):
        if question.get_by_label("MDL spikes").is_checked():
            break
        with page.expect_response(re.compile("/confirm")):
            page.keyboard.press("ArrowDown")
    expect(page.locator("#counts")).to_contain_text("38 spikes")
    reach(page, page.get_by_role("button", name="Save, and go on"))

    expect(page.get_by_role("grid", name="Limits").get_by_role("gridcell", name="Benzene")).to_be_visible()
    reach(page, page.get_by_role("grid", name="Limits"), "ArrowRight")
    paste(page, LIMITS)
    page.keyboard.press("ControlOrMeta+s")
    expect(page.get_by_role("button", name="Save these changes")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#done")).to_contain_text("Saved")
    reach(page, page.get_by_role("link", name="Report", exact=True))
    reach(page, page.get_by_label("As of"), "0")
    page.keyboard.type("8142026\n")  # month first, as the browser's language has it

    report_arrives(page)
    with page.expect_download() as download:
        reach(page, page.get_by_role("link", name="Download the PDF"))
    assert "14 August 2026" in pdf_text(download)
    studies = json.loads((folder / "reports" / "2026-08-14" / "assessment.json").read_bytes())["studies"]
    assert [(study["analyte"], study["limits"]["loq"]) for study in studies] == [(name, 0.5) for name in ANALYTES]
    reach(page, page.get_by_role("link", name="Toluene", exact=True))
    expect(page.locator("svg.chart")).to_be_visible()
