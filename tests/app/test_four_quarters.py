"""A year of a synthetic lab's exports, in a browser, with the mistakes that a new user makes."""

import json
from datetime import date
from statistics import stdev

import pytest
from playwright.sync_api import expect

from tests import labs
from tests.app.browsing import WORK_MS, assert_accessible

HEADER = "Sample Name,Element,Conc,Units,Date Analyzed"
DAYS = [date(2025, month, day) for month in (1, 4, 7, 10) for day in (14, 22)]
T_FOR_EIGHT = 2.998  # 99%, from a printed table


def run(turn):
    """The instrument gives no sample type. 26 SPIKE is a matrix spike, and LLQ is the MDL spike."""
    named = {"RGT": labs.BLANKS[turn], "LLQ": labs.SPIKES[turn], "26": 3.1 + turn, "26 SPIKE": 53.2 + turn}
    return [f"{name},Lead,{result},ug/L,{DAYS[turn]}" for name, result in named.items()]


def export(*turns, title=""):
    lines = [*([title] if title else []), HEADER, *(line for turn in turns for line in run(turn))]
    return {"name": "export.csv", "mimeType": "text/csv", "buffer": "\n".join(lines).encode()}


def drop(page, *files):
    page.goto("/")
    with page.expect_navigation():
        page.locator("#exports").set_input_files(files)


def settled(page):
    expect(page.locator("#reading")).to_have_attribute("aria-busy", "false")


def say(page, name, kind):
    page.locator("#names").get_by_label(name, exact=True).select_option(kind)
    settled(page)


def counts(page, spikes, blanks):
    expect(page.locator("#counts")).to_contain_text(f"{spikes} spikes")
    expect(page.locator("#counts")).to_contain_text(f"{blanks} blanks")


def save(page):
    with page.expect_navigation():
        page.locator("#save").click()


def test_four_quarters_with_a_wrong_answer_taken_back_and_a_file_removed(page, folder):
    drop(page, export(0, 1))
    page.get_by_role("link", name="Next: confirm").click()
    counts(page, 0, 0)  # no guess is borne out, so none is ticked
    assert_accessible(page)
    listed = page.locator("#names label").all_inner_texts()
    for name, kind in {"LLQ": "spike", "RGT": "blank", "26": "sample", "26 SPIKE": "spike"}.items():
        say(page, name, kind)
    counts(page, 4, 2)
    assert page.locator("#names label").all_inner_texts() == listed
    save(page)

    drop(page, export(2, 3))
    page.goto("/confirm")
    expect(page.get_by_role("heading", name="No questions")).to_be_visible()
    counts(page, 8, 4)
    page.get_by_role("button", name="Clear Samples named “26 SPIKE”").click()
    settled(page)
    counts(page, 4, 4)
    say(page, "26 SPIKE", "other")
    page.locator("#shared").select_option("instrument")
    page.locator("#shared-value").fill("ICP-1")
    page.locator("#shared-value").press("Enter")
    expect(page.locator("#remembered")).to_contain_text("The instrument is ICP-1")
    assert_accessible(page)
    save(page)

    # The third file repeats the year so far, under a title line. Another lab's file comes with it by mistake.
    stray = {"name": "theirs.csv", "mimeType": "text/csv", "buffer": f"{HEADER}\nLLQ,Lead,9.9,ug/L,2025-08-15".encode()}
    drop(page, export(*range(6), title="Year to date"), stray)
    page.goto("/confirm")
    counts(page, 7, 6)
    page.goto("/")
    page.get_by_role("button", name="Remove theirs.csv").click()
    page.goto("/confirm")
    counts(page, 6, 6)
    expect(page.get_by_role("heading", name="No questions")).to_be_visible()

    damaged = {"name": "Q4.xlsx", "mimeType": "application/zip", "buffer": b"PK\x03\x04 cut short"}
    drop(page, export(6, 7), damaged)
    page.goto("/report")
    page.get_by_label("As of").fill("2025-11-15")
    page.get_by_role("button", name="Run the check").click()
    page.get_by_role("button", name="Remove Q4.xlsx").click(timeout=WORK_MS)
    page.goto("/report")
    page.get_by_label("As of").fill("2025-11-15")
    page.get_by_role("button", name="Run the check").click()
    expect(page.get_by_role("link", name="assessment.json")).to_be_visible(timeout=WORK_MS)

    text = (folder / "reports" / "2025-11-15" / "assessment.json").read_text("utf-8")
    [study] = json.loads(text)["studies"]
    assert (study["values"]["n_spikes"], study["values"]["n_blanks"]) == (8, 8)
    assert study["values"]["mdl_s"] == pytest.approx(T_FOR_EIGHT * stdev(labs.SPIKES), rel=1e-3)
    assert "theirs.csv" not in text
