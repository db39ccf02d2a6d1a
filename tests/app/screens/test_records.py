import re

import pytest
from playwright.sync_api import expect

from compliance import check
from compliance.folder.record_kinds import KINDS
from compliance.intake.read import read_lab
from tests import labs
from tests.app.browsing import assert_accessible
from tests.app.folders import checked


def lab(folder):
    return read_lab(folder / "lab.yaml").lab


def test_a_finding_fills_in_its_record_which_can_then_be_removed(page, folder):
    page.goto("/records/nonconformance?rule=epa-mdl/quarterly-spikes&instrument=ICP-1&quarter=autumn&date=2020-01-01")
    page.get_by_label("Your reference").fill("NC-25-014")
    page.get_by_label("The cause").fill("<i>Left off</i> the schedule")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#quarter-note")).to_contain_text("not a calendar quarter")
    assert_accessible(page)
    page.get_by_label("Quarter", exact=True).fill("2025-Q3")
    page.keyboard.press("Enter")
    expect(page.get_by_role("cell", name="<i>Left off</i> the schedule")).to_be_visible()
    assert_accessible(page)
    [event] = lab(folder).events
    assert (event.rule, event.instrument, event.quarter) == (("epa-mdl/quarterly-spikes",), "ICP-1", "2025-Q3")
    assert event.date.year > 2020
    page.get_by_role("button", name="Remove").click()
    expect(page.get_by_text("Nothing is recorded yet")).to_be_visible()
    assert lab(folder).events == []


def test_settings_and_reasons_are_saved(page, folder):
    page.goto("/records/settings#blank_window")
    assert_accessible(page)
    page.locator("#blank_window").select_option("recent")
    page.get_by_label("Name of the lab").fill("Creek Lab")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")
    page.goto("/records/exclusions?reason=Bath ran dry, twice&reason=Odd")
    page.get_by_label("A gross failure").first.check()
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")
    saved = lab(folder)
    assert (saved.name, saved.settings) == ("Creek Lab", {"epa-mdl": {"blank_window": "recent"}})
    assert saved.exclusion_reasons == {"Bath ran dry, twice": "gross_failure"}


@pytest.mark.parametrize("kind", KINDS)
def test_each_form_makes_its_kind_of_event(client, folder, kind):
    assert client.post(f"/records/{kind}").status_code == 400
    typed = {"date": "2026-01-05", "batch": "B1", "instrument": "IC-2", "action": "repeat", "reason": "Why"}
    typed |= {"rule": "epa-mdl/quarterly-spikes", "reference": "NC-1", "method": "EPA 200.8"}
    assert client.post(f"/records/{kind}", data=typed).status_code == 302
    assert [event.kind for event in lab(folder).events] == [kind]
    assert KINDS[kind].title in client.get("/records").text.partition("Add a record")[0]


def test_a_record_dated_after_the_reports_day_says_that_it_does_not_count_yet(client):
    typed = {"date": "2999-01-05", "reason": "New detector"}
    assert "does not count it yet" in client.post("/records/method_changed", data=typed, follow_redirects=True).text


def test_a_setting_of_another_tool_is_saved_under_its_id(client, folder):
    name = "multilevel/results_are"
    was = re.search(f'name="was-{name}" value="(.*?)"', client.get("/records/settings").text)[1]
    client.post("/records/settings", data={f"was-{name}": was, name: "concentrations"})
    assert lab(folder).settings == {"multilevel": {"results_are": "concentrations"}}


def test_a_notice_of_two_spellings_leads_to_the_form_that_joins_them(page, folder):
    rows = labs.initial_study()
    checked(folder, [row | {"analyte": "Lead, <b>total</b>"} if row["sample_type"] == "blank" else row for row in rows])
    page.goto("/report")
    page.locator(".notices").get_by_role("link", name="Join the names").click()
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")
    assert [study.analyte for study in check(folder / "exports", lab=folder / "lab.yaml").studies] == ["Lead"]
    page.goto("/records/spellings")
    page.get_by_role("button", name="Remove Lead, <b>total</b>").click()
    expect(page.get_by_role("heading", name="Saved")).to_have_count(0)
    assert lab(folder).aliases.analyte == {}
