import re
import shutil
from datetime import date
from html import unescape
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from compliance.app import paging
from compliance.base.advice import advice
from compliance.base.errors import InputError
from compliance.folder.kept_report import kept_reports, make_report, report_of
from compliance.report.screens.answers import notice_line
from tests import labs
from tests.app.browsing import assert_accessible
from tests.app.folders import DAY, checked, finished, missed_quarter

MARKUP = '<img src="x" id="planted">{{ 7 * 7 }}'


def answers(text):
    return {words: unescape(address) for address, words in re.findall('class="answer" href="(.+?)">(.+?)<', text)}


def test_a_missed_quarter_is_on_the_list_the_grid_and_the_analytes_screen(page, folder):
    checked(folder, missed_quarter())
    page.goto("/report")
    expect(page.locator(".verdicts li").first).to_contain_text("Not met")
    expect(page.locator("#past + .problems > li").first).to_contain_text("second quarter of 2026")
    grid = page.locator(".coverage")
    column = grid.locator("thead th").all_inner_texts().index("2026 Q2")
    assert [row.locator("> *").nth(column).inner_text().split()[0] for row in grid.locator("tbody tr").all()] == [
        "Pass",
        "Fail",
    ]
    assert_accessible(page)
    page.locator(".limits").get_by_role("link", name="Lead").click()
    expect(page.locator("svg.chart")).to_be_visible()
    rows = page.get_by_role("region", name="Spikes and blanks").locator("tbody tr")
    expect(rows).to_have_count(16 + 2 * 32 - 1)
    assert_accessible(page)
    page.get_by_role("link", name=re.compile("^Problem")).first.click()
    expect(page.get_by_role("link", name="Record a nonconformance")).to_be_visible()
    assert_accessible(page)


def test_the_record_link_names_only_what_its_findings_share(client, folder):
    rows = missed_quarter()
    checked(
        folder, rows + [row | {"analyte": "Tin"} for row in rows], [labs.ONGOING, labs.ONGOING | {"analyte": "Tin"}]
    )
    query = parse_qs(urlsplit(answers(client.get("/report").text)["Record a nonconformance"]).query)
    assert (query["instrument"], query["quarter"]) == (["B"], ["2026-Q2"])
    assert "epa-mdl/quarterly-spikes" in query["rule"] and "analyte" not in query


def test_everything_still_needed_leads_to_a_screen_that_opens(client, folder):
    rows = [row | {"prep_date": "", "instrument": ""} for row in labs.two_years()]
    report = checked(folder, rows, limits=())
    needed = [line for line in report.overview.problems if line.section == "input"]
    assert all(line.answers for line in needed)
    assert {"limits", "results"} <= {answer.kind for line in needed for answer in line.answers}
    screen = client.get("/report").text
    for address in re.findall('class="answer" href="(.+?)"', screen):
        assert client.get(unescape(address)).status_code == 200, address


def test_a_notice_leads_to_its_form_in_place_of_a_line_for_the_lab_file(client, folder):
    rows = [row for row in labs.two_years() if row["analysis_date"] >= "2026-01-15"]
    assert any("add to the lab file: records_from" in notice for notice in labs.check(rows, labs.ONGOING).notices)
    checked(folder, rows)
    notices = client.get("/report").text.partition('id="notices"')[2]
    assert answers(notices)["Open the setting"].endswith("#records_from") and "records_from:" not in notices


def test_a_notice_about_two_names_fills_the_form_that_joins_them():
    line = notice_line(advice("They look alike.", "", keys={"aliases": {"analyte": {"Lead-1": "Lead 1"}}}))
    assert line.answers[0].about == {"field": ["analyte"], "spelling": ["Lead-1"], "name": ["Lead 1"]}


def test_an_instrument_short_of_spikes_can_be_recorded_as_retired(client, folder):
    rows = labs.initial_study()
    checked(folder, [*rows, rows[0] | {"instrument": "Old", "sample_id": "once"}], [labs.LIMITS])
    assert "instrument=Old" in answers(client.get("/report").text)["Record when it was retired"]


def test_users_text_stays_text_on_every_screen(page, folder):
    names = dict.fromkeys(("analyte", "method", "prep_method", "technology"), MARKUP)
    rows = [row | names | {key: MARKUP + row[key] for key in ("instrument", "batch")} for row in missed_quarter()]
    rows[20]["exclusion_reason"] = MARKUP
    checked(folder, rows, [labs.ONGOING | {"analyte": MARKUP}], {"name": MARKUP})
    for path in ("", "/analytes?find=img", "/analytes/0", "/actions", "/actions/1"):
        page.goto(f"/report/{DAY}{path}")
        expect(page.locator("main")).to_contain_text(MARKUP)
        expect(page.locator("#planted")).to_have_count(0)


def test_a_stale_report_says_so_on_each_of_its_screens(client, folder):
    checked(folder, missed_quarter())
    paths = ("/report", f"/report/{DAY}/analytes/0", f"/report/{DAY}/actions/1")
    assert not any("out of date" in client.get(path).text for path in paths)
    (folder / "lab.yaml").write_text("name: Renamed\n")
    assert all("out of date" in client.get(path).text for path in paths)


def test_an_export_that_ended_long_ago_offers_a_check_as_of_its_last_day(client, folder):
    checked(folder, labs.two_years())
    assert "Your exports end" not in client.get("/report").text
    rows = [row for row in labs.two_years() if row["analysis_date"] < "2026"]
    checked(folder, rows)
    assert f'name="as_of" value="{max(row["analysis_date"] for row in rows)}"' in client.get("/report").text


def test_paging_and_finding_reach_every_analyte(client, folder, monkeypatch):
    monkeypatch.setattr(paging, "_SIZE", 2)
    names = ["Lead", "Tin", "Tin, organic", "Tin, total", "Zinc"]
    checked(folder, [row for name in names for row in labs.initial_study(analyte=name)], limits=())

    def walk(query):
        text = client.get(f"/report/{DAY}/analytes{query}").text
        onward = re.search('href="([^"]+)">Next', text)
        return re.findall(r'/analytes/\d+">(.+?)<', text) + (walk(unescape(onward[1])) if onward else [])

    assert walk("") == names
    assert walk("?find=TIN+200.8") == names[1:4]
    assert client.get(f"/report/{DAY}/analytes/5").status_code == 404


def test_only_the_reports_own_files_are_handed_out(client, folder):
    report = checked(folder, labs.initial_study())
    response = client.get(f"/report/{DAY}/files/assessment.json", buffered=True)
    assert response.data == (report.path / "assessment.json").read_bytes()
    assert response.headers["Content-Disposition"].startswith("attachment")
    assert client.get(f"/report/{DAY}/files/screens.zip").status_code == 404


def test_a_check_that_cannot_run_names_the_cell(client, folder):
    checked(folder, labs.initial_study())
    labs.table([labs.LIMITS | {"loq": "half"}]).to_csv(folder / "limits.csv", index=False)
    screen = finished(client, client.post("/report/run"))
    assert "limits.csv" in screen.text and "half" in screen.text
    assert "not a date" in client.post("/report/run", data={"as_of": "../soon"}).text


def test_a_question_that_stops_a_check_is_asked_in_the_pages_words(folder):
    with pytest.raises(InputError, match=r"'ZQ7'.*Answer this under Confirm\.$"):
        checked(folder, [row | {"sample_type": "ZQ7"} for row in labs.initial_study()])


def test_cancelling_keeps_the_earlier_report(page, folder):
    report = checked(folder, missed_quarter(), formats=["pdf"])
    before = {path: path.read_bytes() for path in report.path.rglob("*.*")}
    page.goto("/report")
    page.get_by_role("button", name="Make the packets").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("status")).to_contain_text("Cancelled", timeout=30_000)
    assert {path: path.read_bytes() for path in report.path.rglob("*.*")} == before


def test_bringing_a_report_up_to_date_is_for_the_one_on_screen(client, folder):
    report = checked(folder, missed_quarter())
    make_report(report.folder, date(2026, 3, 31), formats=["json"])
    (folder / "lab.yaml").write_text("name: Renamed\n")
    screen = client.get(f"/report/{DAY}").text
    [day] = re.findall(r'name="as_of" value="([^"]+)">\s*<button[^>]*>Bring it up to date', screen)
    assert "Renamed" in finished(client, client.post("/report/run", data={"as_of": day})).text
    assert [(kept.path.name, kept.stale) for kept in kept_reports(report.folder)] == [
        (DAY, False),
        ("2026-03-31", True),
    ]


def test_a_report_can_be_removed(client, folder):
    report = checked(folder, labs.initial_study())
    assert "previous/report of" in client.post(f"/report/{DAY}/remove", follow_redirects=True).text
    assert report_of(report.folder, DAY) is None


def test_a_downloads_name_has_the_lab_and_the_day(client, folder):
    checked(folder, labs.initial_study(), lab={"name": "A/B Labs, Inc."})
    response = client.get(f"/report/{DAY}/files/assessment.json", buffered=True)
    assert f'"A B Labs, Inc. {DAY} assessment.json"' in response.headers["Content-Disposition"]


def test_a_check_runs_after_the_temporary_folder_was_cleared_and_its_download_is_waited_for(client, folder):
    checked(folder, labs.initial_study())
    desk = client.application.extensions["desk"]
    shutil.rmtree(desk.scratch)
    work = desk.job(client.post("/report/run", data={"as_of": DAY}).location.rpartition("/")[2]).work
    while not work.can_be_shown:
        assert work.wait(0.02) == "running", work.problems
    assert client.get(f"/report/{DAY}/files/report.pdf", buffered=True).data.startswith(b"%PDF")


def test_a_report_of_release_1_1_0_shows_its_actions_under_their_own_numbers(client, folder):
    shutil.copytree(Path(__file__).parents[2] / "releases" / "1.1.0", folder, dirs_exist_ok=True)
    assert "missed quarterly spikes" in client.get("/report").text.partition('id="problem-1"')[2]
    assert "second quarter of 2026" in client.get(f"/report/{DAY}/actions/1").text
    assert 'class="chart"' in client.get(f"/report/{DAY}/analytes/0?result=0").text
    assert "earlier version" in client.get(f"/report/{DAY}/plan").text
