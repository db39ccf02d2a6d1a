"""Records that are opened from a link, edited, removed and put back."""

import json

import pytest
from playwright.sync_api import expect

from compliance.intake.read import read_lab
from tests.app.browsing import assert_accessible


def lab(folder):
    return read_lab(folder / "lab.yaml").lab


def test_one_form_covers_several_batches_and_is_edited_and_put_back_as_one(page, folder):
    page.goto("/records/corrective_action?batch=B1&batch=B2, rerun&batch=B3&analyte=Antimony&back=/records/spellings")
    page.get_by_label("B3").uncheck()
    page.get_by_label("What was done").select_option("repeat")
    page.get_by_label("Date of the action").fill("2026-01-05")
    page.get_by_label("The technical reason").fill(" ")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#reason-note")).to_contain_text("needed")
    expect(page.get_by_label("B3")).not_to_be_checked()
    assert_accessible(page)
    page.get_by_label("The technical reason").fill("Old stock")
    page.get_by_role("button", name="Save").click()
    page.wait_for_url("/records/spellings")
    assert [(event.batch, event.analyte) for event in lab(folder).events] == [
        ("B1", "Antimony"),
        ("B2, rerun", "Antimony"),
    ]

    page.goto("/records")
    page.get_by_role("link", name="Edit").click()
    page.get_by_label("B1").uncheck()
    page.get_by_label("Another batch").fill("B4")
    page.get_by_label("The technical reason").fill("Expired stock")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("cell", name="Expired stock")).to_be_visible()
    edited = lab(folder).events
    assert [(event.batch, event.reason) for event in edited] == [
        ("B2, rerun", "Expired stock"),
        ("B4", "Expired stock"),
    ]

    page.get_by_role("button", name="Remove").click()
    expect(page.get_by_text("Nothing is recorded yet")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("cell", name="Expired stock")).to_be_visible()
    assert lab(folder).events == edited


def test_a_refused_nonconformance_still_offers_the_rule_that_was_unticked(client):
    offered = ["epa-mdl/quarterly-spikes", "tni-v1m4/quarterly-spike"]
    refused = client.post("/records/nonconformance", data={"offered-rule": offered, "rule": offered[0]}).text
    assert f'name="rule" value="{offered[0]}" checked>' in refused
    assert f'name="rule" value="{offered[1]}">' in refused


def test_an_edit_keeps_the_records_place_its_comment_and_what_the_form_does_not_show(client, folder):
    events = "  - {kind: method_changed, date: 2026-01-05, reason: Old, by: JS}  # see log\n"
    events += "  - {kind: released, batch: B7, reason: Client agreed}\n"
    (folder / "lab.yaml").write_text(f"events:\n{events}")
    listed = client.get("/records").text
    assert "Released results" in listed
    [link] = [part.partition('"')[0] for part in listed.split('class="edit" href="')[1:]]
    assert 'value="2026-01-05"' in client.get(link).text
    client.post(link, data={"date": "2026-01-05", "reason": "New"})
    assert (folder / "lab.yaml").read_text() == "events:\n" + events.replace("Old", "New")
    assert "changed or removed" in client.post(link, data={"date": "2026-01-05", "reason": "Newer"}).text


@pytest.mark.parametrize("back", ["//example.invalid", "/\\example.invalid", "https://example.invalid", "/\t/x"])
def test_a_form_leads_back_only_to_this_page(client, back):
    saved = client.post("/records/method_changed", data={"date": "2026-01-05", "reason": "Why", "back": back})
    assert saved.location == "/records"


def test_a_form_leads_back_to_the_screen_that_linked_to_it(client):
    form = client.get("/records/method_retired", headers={"Referer": "http://localhost/report/2026-11-15?x=1"})
    assert 'name="back" value="/report/2026-11-15?x=1"' in form.text


def test_an_exclusion_must_say_which_result(client, folder):
    typed = {"date": "2026-01-05", "reason": "Vial cracked", "analyte": "Lead"}
    assert "Say which result it is" in client.post("/records/result_excluded", data=typed).text
    client.post("/records/result_excluded", data=typed | {"analysis_date": "2025-12-01", "result": "5.10"})
    [event] = lab(folder).events
    assert (event.result, str(event.analysis_date)) == ("5.10", "2025-12-01")


def test_an_instrument_that_is_not_new_was_added_long_ago(client, folder):
    client.post("/records/instrument_not_new", data={"instrument": "IC-2", "date": "2019-01-01"})
    assert [(event.kind, event.instrument) for event in lab(folder).events] == [("instrument_added", "IC-2")]


def test_true_nondetects_are_said_and_taken_back(client, folder):
    (folder / "lab.yaml").write_text("true_nondetects: EPA 8260\n")
    client.post("/records/answer", data={"keys": json.dumps({"true_nondetects": ["EPA 624.1"]})})
    assert lab(folder).true_nondetects == ["EPA 8260", "EPA 624.1"]
    assert 'value="EPA 624.1" checked' in client.get("/records/nondetects").text
    client.post("/records/nondetects", data={"offered": ["EPA 624.1"], "method": ["EPA 625.1", ""]})
    assert lab(folder).true_nondetects == ["EPA 8260", "EPA 625.1"]


@pytest.mark.parametrize("keys", ["[", "[]", '{"no_such_key": "1"}'])
def test_an_answer_that_the_lab_file_cannot_hold_is_refused(client, folder, keys):
    assert client.post("/records/answer", data={"keys": keys}).status_code == 400
    assert not (folder / "lab.yaml").exists()


def test_the_scheme_for_batches_is_a_setting(client, folder):
    assert '<option value="uj">' in client.get("/records/settings").text
    client.post("/records/settings", data={"was-scheme": "", "scheme": "uj"})
    assert lab(folder).scheme == "uj"


def test_an_answer_to_the_reports_question_is_listed_and_taken_back(page, folder):
    answers = "different_names: [[ICPMS1, ICPMS-1], ['A \"1\"', A1]]\nstatuses: {Cancelled: left_out}\n"
    (folder / "lab.yaml").write_text(answers)
    page.goto("/records")
    page.get_by_role("button", name="Remove Rows with the status “Cancelled” are left out").click()
    page.get_by_role("button", name='Remove “A "1"” and “A1” are not the same').click()
    expect(page.get_by_role("button", name="Remove")).to_have_count(1)
    assert (lab(folder).statuses, lab(folder).different_names) == ({}, [["ICPMS1", "ICPMS-1"]])
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("button", name="Remove")).to_have_count(2)


def test_a_list_of_analytes_keeps_the_commas_in_their_names(client, folder):
    (folder / "lab.yaml").write_text("rules: [required-limits]\n")
    name, typed = "required-limits/unregulated_analytes", "1,4-Dioxane\r\n\r\nIron, ferrous"
    client.post("/records/settings", data={f"was-{name}": "", name: typed})
    assert lab(folder).settings == {"required-limits": {"unregulated_analytes": ["1,4-Dioxane", "Iron, ferrous"]}}
    assert ">1,4-Dioxane\nIron, ferrous</textarea>" in client.get("/records/settings").text
