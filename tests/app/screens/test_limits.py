import csv
import json
import re
from datetime import date

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from compliance import check
from compliance.app.server import serving
from tests import labs
from tests.app.browsing import WORK_MS, assert_accessible, watched_page
from tests.app.folders import DAY, checked

NAMES = ("Arsenic", "Lead", "Zinc")


@pytest.fixture(autouse=True)
def export(folder):
    (folder / "exports").mkdir(exist_ok=True)
    rows = "".join(f"200.8,{name},spike,1.0,ug/L\n" for name in NAMES)
    (folder / "exports" / "metals.csv").write_text("method,analyte,sample_type,result,units\n" + rows)


def saved(folder, *columns):
    rows = csv.DictReader((folder / "limits.csv").read_text(encoding="utf-8-sig").splitlines())
    return [tuple(row[column] for column in columns) for row in rows]


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def opened(page, query="field=mdl"):
    page.goto(f"/limits?{query}")
    expect(page.get_by_role("grid")).to_be_focused()


def save(page, choice=None, key="s"):
    page.keyboard.press(f"ControlOrMeta+{key}")
    if choice:
        page.get_by_label(choice).check()
    expect(page.get_by_role("button", name="Save these changes")).to_be_enabled()
    page.get_by_role("button", name="Save these changes").press("Enter")
    expect(page.locator("#done")).to_contain_text("Saved")


def test_paste_and_fill_down_by_keyboard(page, folder):
    opened(page)
    paste(page, "0.11\t0.5\r\n0.02\t0.1\r\n1.3\t5\r\n")
    press(page, *["ArrowRight"] * 4, *"50", "Tab", *"150", "ArrowLeft", "Shift+ArrowRight", "ControlOrMeta+d")
    assert_accessible(page)
    save(page)
    assert saved(folder, "analyte", "mdl", "loq", "recovery_low", "recovery_high") == [
        ("Arsenic", "0.11", "0.5", "50", "150"),
        ("Lead", "0.02", "0.1", "50", "150"),
        ("Zinc", "1.3", "5", "50", "150"),
    ]


def test_a_dragged_selection_is_filled_and_a_slip_undone(page, folder):
    opened(page, "field=loq&analyte=lead")
    press(page, "2", "Enter")
    page.get_by_role("gridcell", name="2", exact=True).drag_to(page.locator("#cell-2-4"))
    page.get_by_role("button", name="Fill down").click()
    press(page, "Delete", "ControlOrMeta+z")
    save(page)
    assert saved(folder, "analyte", "loq") == [("Lead", "2"), ("Zinc", "2")]


def test_a_table_pasted_with_its_headers_goes_by_name(page, folder):
    opened(page)
    paste(page, 'Compound\tRL\nZinc\t5\n"Arsenic"\t0.5\n')
    expect(page.locator("#done")).to_contain_text("Read 2 rows")
    save(page)
    assert sorted(saved(folder, "analyte", "loq")) == [("Arsenic", "0.5"), ("Zinc", "5")]


def test_an_error_shows_at_its_cell_and_what_was_typed_outlasts_a_reload(page, folder):
    opened(page)
    paste(page, "0.11\n<b>x</b>\n1.3")
    press(page, "ControlOrMeta+s")
    expect(page.locator("#cell-note")).to_contain_text("MDL is '<b>x</b>', which is not a number")
    assert_accessible(page)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/limits")
    expect(page.locator("td.active[aria-invalid]")).to_have_text("<b>x</b>")
    assert not (folder / "limits.csv").exists()
    press(page, *"0.02")
    save(page)
    assert saved(folder, "mdl") == [("0.11",), ("0.02",), ("1.3",)]


def test_a_change_made_in_excel_meanwhile_is_shown_and_mine_is_not_lost(page, folder):
    (folder / "limits.csv").write_text("analyte,mdl,loq\nLead,0.1,1\n")
    opened(page)
    page.locator("#cell-0-3").click()
    press(page, *"0.2")
    (folder / "limits.csv").write_text("analyte,mdl,loq\nLead,0.3,2\n")
    press(page, "ControlOrMeta+s")
    expect(page.locator("#cell-note")).to_contain_text("changed to '0.3' elsewhere")
    assert saved(folder, "mdl", "loq") == [("0.3", "2")]
    save(page, "typing mistake")
    assert saved(folder, "mdl", "loq") == [("0.2", "2")]


def test_a_number_that_reads_two_ways_is_asked_about_before_it_is_saved(page, folder):
    opened(page)
    press(page, *"1,250", "ControlOrMeta+s")
    page.get_by_role("button", name="A decimal point").click()
    expect(page.get_by_role("grid")).to_be_focused()
    expect(page.locator("#questions")).to_be_empty()
    save(page)
    studies = check(folder / "exports", folder / "limits.csv", folder / "lab.yaml").studies
    assert studies[0].limits.mdl == 1250


def test_the_last_of_many_rows_is_reached_and_given_new_limits(page, folder):
    rows = "".join(f"PCB {number},2024-01-10,1\n" for number in range(400))
    (folder / "limits.csv").write_text("analyte,effective_from,mdl\n" + rows)
    opened(page, "analyte=PCB 399")
    expect(page.locator("tr:has(td.active)")).to_contain_text("PCB 399")
    assert page.get_by_role("row").count() < 100
    page.get_by_role("button", name="New limits from a date").click()
    press(page, *"2025-02-01", "Enter")
    save(page)
    assert saved(folder, "analyte", "effective_from")[-2:] == [("PCB 399", "2024-01-10"), ("PCB 399", "2025-02-01")]
    expect(page.locator("#tally")).to_contain_text("1 earlier")


DATED = "analyte,units,effective_from,mdl,loq\nLead,ug/L,2024-01-10,0.1,1\nZinc,ug/L,2024-01-10,1.2,5\n"


def test_a_pasted_mdl_is_asked_about_and_put_in_words_before_it_is_saved(page, folder):
    (folder / "limits.csv").write_text(DATED)
    opened(page)
    paste(page, "New MDLs\t\nTarget Analyte\tMDL\nZinc\t1.55\n")
    expect(page.locator("#done")).to_contain_text("Read 1 row")
    page.get_by_role("button", name="Save", exact=True).click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("From when do these limits hold?")
    expect(dialog.get_by_role("button", name="Save these changes")).to_be_disabled()
    page.keyboard.press("Escape")
    expect(page.locator("#tally")).to_contain_text("1 not saved")
    page.get_by_role("button", name="Save", exact=True).click()
    dialog.get_by_label("The day").fill("2025-03-04")
    expect(dialog).to_contain_text("Zinc, from 4 March 2025: MDL 1.2 µg/L → 1.55 µg/L.")
    assert_accessible(page)
    assert (folder / "limits.csv").read_text() == DATED
    dialog.get_by_role("button", name="Save these changes").click()
    expect(page.locator("#done")).to_contain_text("Saved")
    assert saved(folder, "effective_from", "mdl")[1:] == [("2024-01-10", "1.2"), ("2025-03-04", "1.55")]


def test_changes_can_be_discarded_and_had_back(page, folder):
    opened(page)
    press(page, *"0.5", "Enter")
    page.get_by_role("button", name="Discard my changes").click()
    expect(page.locator("#done")).to_contain_text("discarded")
    expect(page.locator("#tally")).not_to_contain_text("not saved")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#tally")).to_contain_text("1 not saved")


def test_unsaved_changes_do_not_show_in_another_lab_on_the_same_port(browser, folder, tmp_path):
    with serving(folder) as first, watched_page(browser, first.address) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        opened(page)
        press(page, *"0.5", "Enter")
        kept = page.evaluate("JSON.stringify(sessionStorage)")
    # A tab's storage goes by the port, so the other lab's tab is given what this one held.
    with serving(tmp_path / "Other lab") as second, watched_page(browser, second.address) as page:
        page.evaluate("kept => Object.assign(sessionStorage, JSON.parse(kept))", kept)
        page.goto("/limits")
        expect(page.locator("#tally")).to_have_text("0 rows")
    assert "0.5" in kept


def test_caps_lock_leaves_the_shortcuts_working(page, folder):
    opened(page)
    press(page, *"0.5", "Enter", "ArrowUp", "ControlOrMeta+D", "9", "Enter", "ControlOrMeta+Z")
    save(page, key="S")
    assert saved(folder, "mdl") == [("0.5",)] * 3


def test_large_text_cuts_off_no_date(page, folder):
    (folder / "limits.csv").write_text(DATED)
    opened(page)
    page.evaluate("document.getElementById('grid').style.fontSize = '30px'")
    page.get_by_label("Earlier rows").check()
    assert (
        page.locator("td.date").evaluate_all("cells => cells.map(td => td.scrollWidth <= td.clientWidth)") == [True] * 6
    )


def test_a_link_opens_the_qc_limits_which_are_otherwise_out_of_the_way(page, folder):
    opened(page, "columns=qc")
    expect(page.get_by_role("columnheader", name="MDL", exact=True)).to_have_count(0)
    press(page, *"85-115", "Enter")
    save(page)
    assert saved(folder, "analyte", "lcs_limits") == [("Arsenic", "85-115")]
    opened(page)
    expect(page.get_by_role("columnheader", name="LCS limits")).to_have_count(0)


@pytest.mark.parametrize(("sent", "is_saved"), [({}, True), ({"keep_history": "yes"}, False)])
def test_a_program_for_an_earlier_release_can_still_correct_a_row(client, folder, sent, is_saved):
    (folder / "limits.csv").write_text("analyte,mdl\nLead,0.1\n")
    edits = [{"was": {"analyte": "Lead", "mdl": "0.1"}, "now": {"analyte": "Lead", "mdl": "0.2"}}]
    assert client.post("/limits/save", data={"edits": json.dumps(edits)} | sent).json["saved"] == is_saved


def test_adopting_asks_says_and_then_gives_the_file_and_the_form(page, folder):
    (folder / "exports" / "metals.csv").unlink()
    if date.today() < date.fromisoformat(DAY):
        pytest.skip("The synthetic lab's report is of a day to come.")
    checked(folder, labs.two_years(), [labs.ONGOING | {"mdl": 0.02}], formats=())
    page.goto(f"/limits/adopt?day={DAY}")
    page.get_by_label("New MDLs take effect on").fill("2026-11-20")
    page.get_by_label("Round new MDLs").select_option("1")
    page.get_by_label("Approved by").fill("Dana Reyes")
    mdl = page.locator("[data-mdl]").inner_text()
    assert_accessible(page)
    page.get_by_role("button", name="Next").click()
    expect(page.locator("main")).to_contain_text(f"from 20 November 2026: MDL 0.02 µg/L → {mdl} µg/L")
    page.get_by_role("button", name="Go back").click()
    expect(page.get_by_label("Approved by")).to_have_value("Dana Reyes")
    page.get_by_role("button", name="Next").click()
    page.get_by_role("button", name="Adopt these changes").click()
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="changes for the LIMS").click()
    [row] = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    assert (row["mdl"], row["old_mdl"], row["effective_from"]) == (mdl, "0.02", "2026-11-20")
    with page.expect_download(timeout=WORK_MS) as download:
        page.get_by_role("link", name="form to sign").click()
    assert "Dana Reyes" in PdfReader(download.value.path()).pages[0].extract_text()


def test_a_program_for_an_earlier_release_can_still_adopt(client, folder):
    (folder / "exports" / "metals.csv").unlink()
    if date.today() < date.fromisoformat(DAY):
        pytest.skip("The synthetic lab's report is of a day to come.")
    checked(folder, labs.two_years(), [labs.ONGOING | {"mdl": 0.02}], formats=())
    stamp = re.search(r'name="stamp" value="([^"]+)"', client.get("/limits/adopt").text)[1]
    assert "proposal has changed" in client.post("/limits/adopt", data={"stamp": "old", "change": 0}).text
    client.post("/limits/adopt", data={"stamp": stamp, "change": 0})
    assert saved(folder, "effective_from")[1:] == [(DAY,)]


def test_a_good_table_is_imported_over_a_bad_one(page, folder):
    (folder / "limits.csv").write_bytes(b"\x01\x02 junk")
    opened(page)
    expect(page.get_by_text("cannot be read")).to_have_count(1)
    page.locator("#table").set_input_files({"name": "limits.csv", "mimeType": "text/csv", "buffer": DATED.encode()})
    expect(page.locator("#done")).to_contain_text("Read 2 rows")
    save(page)
    expect(page.locator("#damage")).to_be_hidden()
    assert saved(folder, "analyte", "mdl") == [("Lead", "0.1"), ("Zinc", "1.2")]


def test_an_overdue_verification_links_to_adopt(client, folder):
    checked(folder, labs.two_years(), [labs.ONGOING | {"last_verified": "2025-06-02"}], formats=())
    assert f'href="/limits/adopt?day={DAY}">Review and adopt' in client.get(f"/report/{DAY}").text
