import pytest
from playwright.sync_api import expect

from compliance import check
from tests.app.browsing import assert_accessible

HEADERS = "Analyte,QC Type,Result,Units,Rig\n"
ROWS = "Lead,ZQ7,0.51,ug/L,ICP-1\nLead,ZQ7,0.48,ug/L,ICP-1\nLead,ZQ7,0.53,ug/L,ICP-1\nLead,MB,0.01,ug/L,ICP-1\n"


@pytest.fixture
def exports(folder):
    (folder / "exports").mkdir(exist_ok=True)
    return folder / "exports"


def counts(page, text):
    expect(page.locator("#counts")).to_contain_text(text)
    expect(page.locator("#reading")).not_to_have_attribute("aria-busy", "true")


def say(page, label, value, button):
    page.get_by_label(label).select_option(value)
    page.locator(button).press("Enter")
    expect(page.locator("#reading")).to_have_attribute("aria-busy", "false")


def saved_rows(page, folder):
    page.locator("#save").click()
    page.wait_for_url("/limits")
    return check(folder / "exports", lab=folder / "lab.yaml").rows


def test_an_answer_and_a_pointed_column_hold_for_next_quarters_file(page, folder, exports):
    (exports / "q1.csv").write_text(HEADERS + ROWS)
    page.goto("/confirm?field=instrument")
    assert_accessible(page)
    page.get_by_role("group", name="ZQ7").get_by_label("MDL spikes").check()
    counts(page, "3 spikes")
    page.get_by_role("columnheader", name="E ").last.click()
    say(page, "These columns are", "instrument", "#set-role")
    expect(page.get_by_role("columnheader", name="E Instrument")).to_be_visible()
    assert not (folder / "lab.yaml").exists()
    assert set(saved_rows(page, folder)["instrument"]) == {"ICP-1"}

    (exports / "q2.csv").write_text(HEADERS + ROWS.replace("0.", "1.") + "Zinc,ZQ7,5,ug/L,ICP-2\n")
    page.goto("/confirm")
    expect(page.get_by_role("heading", name="No questions")).to_be_visible()
    counts(page, "7 spikes")


def test_rows_and_the_range_are_pointed_at_by_mouse_and_by_keyboard(page, folder, exports):
    (exports / "sheet.csv").write_text("Analyte,Result\n" + "".join(f"Lead,0.{digit}\n" for digit in range(1, 10)))
    page.goto("/confirm")
    say(page, "The rows are", "spike", "#cells")
    counts(page, "9 spikes")
    page.get_by_role("rowheader", name="7 spike").drag_to(page.get_by_role("rowheader", name="8 spike"))
    expect(page.get_by_label("Selected cells")).to_have_value("A7:B8")
    say(page, "These rows are", "blank", "#set-rows")
    counts(page, "2 blanks")

    page.get_by_role("grid").focus()
    for key in ("ControlOrMeta+Home", "ArrowDown", "Shift+ArrowRight", *["Shift+ArrowDown"] * 6):
        page.keyboard.press(key)
    expect(page.get_by_label("Selected cells")).to_have_value("A2:B8")
    say(page, "The table is", "exactly", "#set-range")
    counts(page, "5 spikes")
    page.get_by_role("button", name="Undo").click()
    counts(page, "7 spikes")
    rows = saved_rows(page, folder)
    assert rows.loc[rows["sample_type"] == "blank", "result"].tolist() == [0.6, 0.7]


def test_a_cells_text_stays_text_and_a_refused_change_says_why(page, exports):
    (exports / "q1.csv").write_text(HEADERS + ROWS.replace("ICP-1", "<b>'x</b>"))
    page.goto("/confirm")
    page.get_by_role("gridcell", name="<b>'x</b>").first.click()
    page.keyboard.press("Shift+ArrowLeft")
    say(page, "These columns are", "batch", "#set-role")
    expect(page.get_by_role("alert")).to_contain_text("Only one column can be the analysis batch")
    assert_accessible(page)


def test_with_no_export_it_says_where_to_begin(client):
    assert "Add an export" in client.get("/confirm").text


def test_a_damaged_workbook_can_be_removed_and_an_export_with_no_rows_is_named(page, exports):
    (exports / "q1.csv").write_text(HEADERS + ROWS.replace("ZQ7", "MDL"))
    (exports / "q2.csv").write_text(HEADERS)
    (exports / "q3.xlsx").write_bytes(b"PK\x03\x04 cut short")
    page.goto("/confirm")
    expect(page.get_by_role("heading", name="1 export gave no rows")).to_be_visible()
    expect(page.get_by_role("heading", name="No questions")).to_have_count(0)
    assert_accessible(page)
    page.get_by_role("button", name="Remove q3.xlsx").click()
    expect(page.get_by_text("Moved q3.xlsx")).to_be_visible()


def test_a_row_and_a_name_far_down_a_long_sheet_can_be_reached(page, exports):
    rows = "".join(f"W{turn}X,Lead,0.{turn}1\n" for turn in range(2, 2000))
    (exports / "long.csv").write_text(f"Sample Name,Analyte,Result\n{rows}")
    page.goto("/confirm")
    page.get_by_label("Go to row").fill("1200")
    page.keyboard.press("Enter")
    expect(page.get_by_role("gridcell", name="W1200X")).to_be_in_viewport()
    page.get_by_label("Find a name or code").fill("w301")
    page.keyboard.press("Enter")
    page.locator("#names").get_by_label("W301X").select_option("blank")
    counts(page, "1 blank")
    expect(page.get_by_role("gridcell", name="W1200X")).to_be_in_viewport()
    assert_accessible(page)
