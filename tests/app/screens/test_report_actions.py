"""What the lab can do from the report itself, in a browser."""

import re
from html import unescape

import pytest
import yaml
from markupsafe import escape
from playwright.sync_api import expect

from compliance.folder.kept_report import latest_report
from tests import labs
from tests.app.browsing import WORK_MS, assert_accessible
from tests.app.folders import DAY, checked, finished
from tests.report import printed

SLIPPED = "spike-A-2026-07-08"


def slipped_decimal():
    return labs.change(labs.two_years(), {"result": 5.3}, sample_id=SLIPPED)


def test_a_question_comes_before_the_verdict_and_one_click_answers_it(page, folder):
    names = {"A": "ICPMS-1", "B": "ICPMS-2"}
    rows = [row | {"instrument": names[row["instrument"]]} for row in labs.two_years()]
    for row in labs.pick(rows, instrument="ICPMS-1", analysis_date="2026-04-22"):
        row["instrument"] = "ICPMS1"
    checked(folder, rows)
    page.goto("/report")
    question = page.locator(".questions li")
    expect(question).to_contain_text("ICPMS1")
    assert question.bounding_box()["y"] < page.locator(".verdicts").bounding_box()["y"]
    assert "Not met" not in page.locator(".verdicts").inner_text()
    assert_accessible(page)
    question.get_by_role("button", name=re.compile("^Yes")).click()
    expect(page.locator(".verdicts .status.pass")).to_have_count(2, timeout=WORK_MS)
    expect(page.locator(".questions")).to_have_count(0)
    assert yaml.safe_load((folder / "lab.yaml").read_text())["aliases"] == {"instrument": {"ICPMS1": "ICPMS-1"}}


def test_a_result_is_excluded_from_its_point_on_the_chart_and_the_export_is_untouched(page, folder):
    report = checked(folder, slipped_decimal())
    export = (report.folder.exports / "results.csv").read_bytes()
    assert report.overview.studies[0].decision.word == "Hold"
    page.goto(f"/report/{DAY}/analytes/0")
    page.locator(".points circle", has_text="5.3").click()
    expect(page.locator("#result")).to_contain_text(SLIPPED)
    assert_accessible(page)
    page.get_by_role("link", name="Exclude this result").click()
    page.locator("textarea").fill("The vial cracked")
    page.locator("input[name=date]").fill(DAY)
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".limits")).to_be_visible(timeout=WORK_MS)
    expect(page.get_by_role("status")).to_contain_text("Saved")
    expect(page.locator(".limits")).to_contain_text("Keep")
    page.locator(".limits").get_by_role("link", name="Lead").click()
    expect(page.get_by_role("row", name=SLIPPED)).to_contain_text("The vial cracked")
    assert (report.folder.exports / "results.csv").read_bytes() == export


@pytest.mark.parametrize("path", ["", "/analytes/0"])
def test_a_result_can_be_confirmed_from_its_problem_or_its_row(page, folder, path):
    report = checked(folder, slipped_decimal())
    page.goto(f"/report/{DAY}{path}")
    page.get_by_role("link", name=re.compile(f"^Confirm.*{SLIPPED}")).click()
    page.locator("textarea").fill("Checked against the raw data")
    page.locator("input[name=date]").fill(DAY)
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".limits")).to_be_visible(timeout=WORK_MS)
    assert latest_report(report.folder).overview.studies[0].decision.word != "Hold"


def test_the_plan_is_on_a_screen_and_prints_on_one_page(page, folder):
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-10-22")
    checked(folder, rows, lab={"name": "Our lab"}, formats=["pdf", "xlsx"])
    page.goto("/report")
    page.get_by_role("link", name="Open the bench plan").click()
    first = page.get_by_role("region", name="B", exact=True).locator("tbody tr").first
    expect(first).to_have_text(re.compile(r"2026 Q4.*EPA 200\.8.*0\.5 µg/L\s+Lead\s+1 of 2\s+1\s+31\sDec\s2026", re.S))
    assert_accessible(page)
    with page.expect_download() as sheet:
        page.get_by_role("link", name=re.compile("to print ?: B")).click()
    assert sheet.value.suggested_filename == f"Our lab {DAY} B.pdf"
    [text] = printed.pages(sheet.value.path())
    assert "Bench plan: B" in text and "1 of 2" in text
    with page.expect_download() as calendar:
        page.get_by_role("link", name="for your calendar").click()
    assert b"DTSTART;VALUE=DATE:20261231" in calendar.value.path().read_bytes()


def test_low_recovery_is_one_problem_with_one_form_and_the_analyte_opens_on_it(page, folder):
    rows = labs.two_years()
    low = labs.pick(rows, sample_type="spike", analysis_date="2026-0")
    for row in low:
        row["result"] = round(row["result"] * 0.4, 3)
    checked(folder, rows)
    page.goto(f"/report/{DAY}/analytes/0")
    expect(page.locator(".opening .status").first).to_have_text("Fail")
    expect(page.locator(".card .status.pass")).to_have_count(0)
    page.goto("/report")
    page.get_by_role("link", name=f"Record the corrective action for all {len(low)} batches").click()
    ticked = page.locator("input[name=batch]:checked").evaluate_all("all => all.map(box => box.value)")
    assert sorted(ticked) == sorted(row["batch"] for row in low)


def test_an_overdue_verification_leads_to_adopt_for_that_report(client, folder):
    checked(folder, labs.two_years(), [labs.ONGOING | {"last_verified": "2025-06-01"}])
    [address] = set(re.findall('href="([^"]+)">Review and adopt the limits', client.get("/report").text))
    assert DAY in address and client.get(address).status_code == 200


def test_a_rule_is_explained_in_words_from_its_finding(client, folder):
    checked(folder, labs.without(labs.two_years(), sample_id="spike-B-2026-04-22"))
    [address] = set(re.findall('href="([^"]+/rules/[^"]+)"', client.get(f"/report/{DAY}/problems/1").text))
    assert "What the clause asks" in client.get(address).text


def test_an_export_that_gave_no_rows_is_named_beside_the_verdict(client, folder):
    (folder / "exports").mkdir()
    labs.table(labs.two_years()).head(0).to_csv(folder / "exports" / "fourth quarter.csv", index=False)
    report = checked(folder, labs.two_years(), formats=["pdf", "html"])
    words = "fourth quarter.csv gave no results"
    assert words in client.get("/report").text.partition('class="methods"')[0]
    assert words in printed.pages(report.file("report.pdf"))[0]
    assert words in report.file("report.html").read_text("utf-8")


def test_required_limits_are_offered_in_one_click_and_then_stand_beside_the_labs(page, folder):
    report = checked(folder, labs.two_years(matrix="Drinking water"))
    page.goto("/report")
    page.get_by_role("button", name="Check those too").click()
    expect(page.locator(".verdicts li")).to_have_count(3, timeout=WORK_MS)
    expect(page.locator(".offer")).to_have_count(0)
    expect(page.locator(".limits")).to_contain_text("required 1")  # 40 CFR 141.89: 0.001 mg/L of lead
    assert yaml.safe_load(report.folder.lab.read_text())["rules"] == ["epa-mdl", "tni-v1m4", "required-limits"]


def first_answer(client, label):
    """Clicks that answer's button, and gives the screen that the check ends on."""
    [form, *_] = [form for form in client.get("/report").text.split("<form") if f'<button class="">{label}' in form]
    fields = {name: unescape(value) for name, value in re.findall('name="(.+?)" value="(.*?)"', form)}
    return finished(client, client.post(re.search('action="(.+?)"', form)[1], data=fields)).text


def test_that_a_test_has_no_mdl_is_saved_in_the_limits_table(client, folder):
    solids = labs.without(labs.two_years(analyte="TSS"), sample_type="spike")
    report = checked(folder, labs.two_years() + solids)
    assert "Does TSS have an MDL?" not in first_answer(client, "No")
    assert re.search("TSS.*exempt", report.folder.limits.read_text("utf-8-sig"))


def test_a_question_on_how_a_file_is_read_takes_one_click_too(client, folder):
    rows = [row | {"result": 0} if row["sample_type"] == "blank" else row for row in labs.two_years()]
    [question] = [line for line in checked(folder, rows).overview.questions if line.on_reading]
    assert escape(question.text) not in first_answer(client, escape(question.choices[0].label))
