import json
from datetime import date

import pytest

from compliance.base.errors import InputError
from compliance.folder.limits.columns import COLUMNS
from compliance.folder.limits.edits import Edit, read_edits
from compliance.folder.limits.grid import answer, save_grid, show_grid
from compliance.folder.limits.meaning import Answer
from compliance.intake.field_names import FIELDS
from tests.folder.limits.conftest import TABLE
from tests.folder.limits.grids import MISTAKE, TODAY, edit, edits_in, faults, in_force, review, said, save, saved, since

pytestmark = pytest.mark.usefixtures("metals")
TWO_ROWS = "analyte,units,effective_from,mdl,loq\nLead,ug/L,2024-01-10,0.10,0.5\nLead,ug/L,2025-01-13,0.20,0.50\n"
AFTER_EXCEL = "analyte,units,effective_from,mdl,loq\nLead,ug/L,1/10/2024,0.1,0.5\nLead,ug/L,1/13/2025,0.2,0.5\n"


def test_the_grid_has_every_field_of_a_limits_table_and_a_hint_for_each():
    assert {column.key for column in COLUMNS if column.hint} == set(FIELDS["limits"])


def test_a_study_with_no_row_is_offered_and_saved_only_once_typed_in(folder):
    rows = show_grid(folder).rows
    assert [(row.now["analyte"], row.offered) for row in rows] == [("Lead", False), ("Zinc", False), ("Tin", True)]
    assert save(folder, [edit(folder, "Tin", mdl="0.30", recovery_low="50")]).saved
    limits = in_force(folder)
    assert (limits["Tin"].mdl, limits["Tin"].recovery_low, limits["Lead"].mdl) == (0.3, 50, 0.1)
    assert saved(folder, "mdl", "CAS") == [("0.10", "7439-92-1"), ("1.2", "7440-66-6"), ("0.30", "")]
    assert [path.read_text() for path in folder.previous.iterdir()] == [TABLE]


def test_each_fault_is_at_its_cell_and_nothing_is_saved(folder):
    edits = [
        edit(folder, "Lead", mdl="O.1", loq="0.6", last_verified="2025-02-30"),
        edit(folder, "Zinc", recovery_low="150", recovery_high="50", lcs_limits="115-85", holding_days="soon"),
        Edit(None, {"mdl": "3"}),
        *(Edit(None, {"analyte": f"PCB {number}", "loq": f"-{number}"}) for number in range(1, 31)),
    ]
    grid = save(folder, edits)
    assert set(faults(grid)) == {
        ("Lead", "mdl"),
        ("Lead", "last_verified"),
        ("Zinc", "recovery_low"),
        ("Zinc", "lcs_limits"),
        ("Zinc", "holding_days"),
        (None, "analyte"),
    } | {(f"PCB {number}", "loq") for number in range(1, 31)}
    assert faults(grid)["Lead", "mdl"].startswith("MDL is 'O.1', which is not a number")
    assert (grid.saved, grid.rows[0].now, folder.limits.read_text()) == (False, edits[0].now, TABLE)


def test_a_faulty_cell_in_the_file_is_mended_with_no_question(folder):
    folder.limits.write_text(TABLE.replace("0.10", "O.1"))
    assert save(folder, [edit(folder, "Lead", mdl="0.1")]).saved
    assert in_force(folder)["Lead"].mdl == 0.1


@pytest.mark.parametrize(
    ("table", "cells"),
    [
        ("analyte,mdl,effective_from\nLead,1,1/13/2025\nZinc,2,14/2/2024\n", {"effective_from": "2/14/2024"}),
        ("analyte,mdl,recovery_low,recovery_high\nZinc,2,50,15\n", {"recovery_high": "150"}),
    ],
)
def test_a_fault_that_spans_cells_is_mended_at_either(folder, table, cells):
    folder.limits.write_text(table)
    assert save(folder, [edit(folder, "Zinc", **cells)]).saved
    assert in_force(folder)["Zinc"].mdl == 2


def test_two_rows_for_one_day_are_both_marked(folder):
    twin = Edit(None, {"analyte": "LEAD", "units": "ug/L", "effective_from": "10 Jan 2024", "mdl": "0.2"})
    assert set(faults(save(folder, [twin]))) == {("Lead", "effective_from"), ("LEAD", "effective_from")}


def test_a_save_first_says_what_it_will_do_and_does_only_that(folder):
    edits = [
        edit(folder, "Lead", mdl="0.2", effective_from="2026-01-05"),
        edit(folder, "Zinc", last_verified="2026-02-02"),
    ]
    grid = review(folder, edits)
    assert said(grid) == [
        "Lead, from 5 January 2026: MDL 0.10 µg/L → 0.2 µg/L.",
        "Zinc: verified on 2 February 2026. The MDL stays 1.2 µg/L.",
    ]
    assert folder.limits.read_text() == TABLE
    folder.limits.write_text(TABLE.replace("1.2", "1.3"))
    again = save_grid(folder, edits, {}, grid.review.stamp, today=TODAY)
    assert not again.saved and "1.3 µg/L" in said(again)[1]


def test_a_limit_typed_with_no_date_is_asked_about(folder):
    edits = [edit(folder, "Zinc", mdl="1.55")]
    [doubt] = save(folder, edits).review.doubts
    assert (doubt.text, doubt.lines) == ("From when do these limits hold?", ["Zinc: MDL 1.2 µg/L → 1.55 µg/L"])
    assert not save_grid(folder, edits, today=TODAY).saved
    assert "since 10 January 2024" in save(folder, edits, since("2023-05-01")).review.doubts[0].fault
    assert save(folder, edits, since("2026-05-01")).saved
    assert [in_force(folder, day)["Zinc"].mdl for day in ("2026-04-30", "2026-05-01")] == [1.2, 1.55]
    assert saved(folder, "loq", "CAS")[-1] == ("5", "7440-66-6")


def test_a_typing_mistake_is_corrected_in_place(folder):
    edits = [edit(folder, "Zinc", mdl="1.55")]
    assert said(review(folder, edits, MISTAKE)) == ["Zinc, from 10 January 2024: MDL 1.2 µg/L → 1.55 µg/L."]
    save(folder, edits, MISTAKE)
    assert saved(folder, "mdl") == [("0.10",), ("1.55",)]


def test_the_same_value_in_other_words_is_no_change(folder):
    grid = save(folder, [edit(folder, "Lead", mdl="1e-1", effective_from="10 Jan 2024", units="µg/L")])
    assert (grid.done, folder.limits.read_text()) == ("There was nothing to save.", TABLE)


def test_a_new_mdl_and_date_over_an_undated_row_keep_the_old_mdl(folder):
    folder.limits.write_text("analyte,mdl,loq\nLead,0.1,0.5\n")
    save(folder, [edit(folder, "Lead", mdl="0.2", effective_from="2026-01-05")])
    assert [in_force(folder, day)["Lead"].mdl for day in ("2026-01-04", "2026-01-05")] == [0.1, 0.2]


def test_new_limits_do_not_take_over_the_old_ones_verification(folder):
    grid = save(folder, [edit(folder, "Lead", mdl="0.2", effective_from="2026-01-05")])
    assert [row.earlier for row in grid.rows[:2]] == [True, False]
    assert saved(folder, "mdl", "last_verified")[:2] == [("0.10", "2025-01-08"), ("0.2", "")]


def test_older_limits_typed_over_the_present_ones_can_join_the_history(folder):
    edits = [edit(folder, "Zinc", mdl="2", effective_from="2022-03-15")]
    assert not save(folder, edits).saved
    save(folder, edits, {"earlier": Answer("new")})
    assert [in_force(folder, day)["Zinc"].mdl for day in ("2023-01-01", TODAY)] == [2, 1.2]


def test_a_row_that_starts_today_is_changed_with_no_question_but_is_kept_under_a_later_one(folder):
    folder.limits.write_text(f"analyte,mdl,effective_from\nLead,0.1,{TODAY}\n")
    assert review(folder, [edit(folder, "Lead", mdl="0.2")]).review.said[0].heading.endswith("start today or later")
    save(folder, [edit(folder, "Lead", mdl="0.2", effective_from="2027-01-01")])
    assert saved(folder, "mdl") == [("0.1",), ("0.2",)]


def test_a_corrected_date_makes_no_history(folder):
    save(folder, [edit(folder, "Lead", effective_from="2024-02-10")])
    assert saved(folder, "effective_from") == [("2024-02-10",), ("2024-01-10",)]


def test_a_renamed_study_takes_its_history_along(folder):
    folder.limits.write_text(TWO_ROWS)
    save(folder, [edit(folder, "Lead", method="200.8")])
    assert saved(folder, "method") == [("200.8",), ("200.8",)]


@pytest.mark.parametrize(("given", "loq"), [(Answer("convert", "ug/L"), "0.005"), (Answer("correction"), "5")])
def test_other_units_do_not_change_a_number_that_was_left_alone_unasked(folder, given, loq):
    edits = [edit(folder, "Zinc", units="mg/L", mdl="0.0012")]
    assert save(folder, edits).review.doubts[0].topic == "units"
    assert save(folder, edits, MISTAKE | {"units": given}).saved
    assert saved(folder, "units", "mdl", "loq")[1] == ("mg/L", "0.0012", loq)


def test_a_unit_typed_beside_one_number_does_not_reach_the_others(folder):
    folder.limits.write_text("analyte,mdl,loq\nZinc,1.2,5\n")
    edits = [edit(folder, "Zinc", mdl="0.0015 mg/L")]
    assert not save(folder, edits, MISTAKE).saved
    save(folder, edits, MISTAKE | {"units": Answer("convert", "ug/L")})
    assert saved(folder, "units", "mdl", "loq") == [("mg/L", "0.0015", "0.005")]


def test_an_edit_finds_its_row_after_excel_has_rewritten_the_dates(folder):
    folder.limits.write_text(TWO_ROWS)
    mine = edit(folder, "Lead", mdl="0.25")
    folder.limits.write_text(AFTER_EXCEL.replace("0.2,0.5", "0.2,0.7"))
    assert save(folder, [mine], MISTAKE).saved
    assert saved(folder, "effective_from", "mdl", "loq") == [("1/10/2024", "0.1", "0.5"), ("1/13/2025", "0.25", "0.7")]


def test_a_removal_finds_its_row_after_excel_has_rewritten_it(folder):
    folder.limits.write_text(TWO_ROWS)
    removal = [Edit(edit(folder, "Lead").was, None)]
    folder.limits.write_text(AFTER_EXCEL)
    assert "On those days another row holds (MDL 0.1 µg/L" in said(review(folder, removal))[0]
    assert save(folder, removal).saved
    assert in_force(folder)["Lead"].effective_from == date(2024, 1, 10)


def test_an_edit_to_a_row_that_excel_deleted_does_not_land_on_another(folder):
    folder.limits.write_text(TWO_ROWS)
    mine = edit(folder, "Lead", mdl="0.25")
    folder.limits.write_text(left := "".join(TWO_ROWS.splitlines(keepends=True)[:2]))
    grid = save(folder, [mine], MISTAKE)
    assert "was removed" in faults(grid)["Lead", "analyte"] and folder.limits.read_text() == left
    save(folder, edits_in(grid))
    assert saved(folder, "effective_from", "mdl") == [("2024-01-10", "0.10"), ("2025-01-13", "0.25")]


def test_a_cell_that_both_changed_is_shown_before_it_is_overwritten(folder):
    mine = edit(folder, "Lead", mdl="0.2")
    folder.limits.write_text(TABLE.replace("0.10", "0.15"))
    grid = save(folder, [mine], MISTAKE)
    assert "changed to '0.15' elsewhere" in faults(grid)["Lead", "mdl"]
    assert (saved(folder)[0]["mdl"], grid.rows[0].now["mdl"]) == ("0.15", "0.2")
    assert save(folder, edits_in(grid), MISTAKE).saved
    assert saved(folder)[0]["mdl"] == "0.2"


def test_a_row_that_changed_meanwhile_is_not_removed_unseen(folder):
    removal = Edit(edit(folder, "Lead").was, None)
    folder.limits.write_text(TABLE.replace("0.10", "0.15"))
    assert not save(folder, [removal]).saved
    assert save(folder, [Edit(edit(folder, "Lead").was, None)]).saved
    assert saved(folder, "analyte") == [("Zinc",)]


@pytest.mark.parametrize(("choice", "listed"), [("new", "2025-01-08;2026-01-07"), ("correction", None)])
def test_a_later_verification_keeps_the_earlier_unless_that_was_a_mistake(folder, choice, listed):
    save(folder, [edit(folder, "Lead", last_verified="2026-01-07")], {"verified": Answer(choice)})
    assert saved(folder, "last_verified", "verified_on")[0] == ("2026-01-07", listed)


@pytest.mark.parametrize("key", ["last_verified", "verified_on", "calculated_on"])
def test_a_verification_that_has_not_happened_is_refused(folder, key):
    assert "has not come yet" in faults(save(folder, [edit(folder, "Lead", **{key: "2026-06-02"})]))["Lead", key]


MISTYPED = "analyte,mdl,last_verified,verified_on\n" + "".join(
    f"{name},1,2027-02-03,2025-02-01;2027-02-03\n" for name in ("Lead", "Zinc")
)


@pytest.mark.parametrize(("choice", "zinc"), [("correction", "2027-02-03"), ("everywhere", "2026-02-03")])
def test_a_mistyped_verification_is_corrected_everywhere(folder, choice, zinc):
    folder.limits.write_text(MISTYPED)
    assert "3 February 2027, which has not come yet" in show_grid(folder, today=TODAY).notices[0]
    save(folder, [edit(folder, "Lead", last_verified="2026-02-03")], {"mistyped": Answer(choice)})
    assert saved(folder, "last_verified", "verified_on") == [(day, f"2025-02-01;{day}") for day in ("2026-02-03", zinc)]


@pytest.mark.parametrize("cells", [{"last_verified": ""}, {"verified_on": "2025-02-01"}])
def test_a_verification_that_is_taken_out_leaves_the_one_before(folder, cells):
    folder.limits.write_text(MISTYPED)
    save(folder, [edit(folder, "Lead", **cells)])
    assert saved(folder, "last_verified", "verified_on")[0] == ("2025-02-01", "2025-02-01")


def test_a_date_that_reads_two_ways_is_asked_about_once(folder):
    folder.limits.unlink()
    edits = [edit(folder, "Lead", mdl="1", effective_from="03/04/2025")]
    [question] = save(folder, edits).questions
    assert not folder.limits.exists()
    day_first = next(option.label for option in question.options if "dmy" in str(option.keys))
    assert not answer(folder, edits, question.id, day_first).questions
    assert save(folder, edits).saved
    assert save(folder, [edit(folder, "Lead", last_verified="05/04/2026")]).saved
    lead = in_force(folder)["Lead"]
    assert (lead.effective_from, lead.last_verified) == (date(2025, 4, 3), date(2026, 4, 5))


def test_typing_over_the_only_date_that_shows_the_order_changes_no_other(folder):
    folder.limits.write_text("analyte,mdl,effective_from\nLead,1,02/12/2024\nZinc,2,13/01/2025\n")
    assert save(folder, [edit(folder, "Zinc", effective_from="2025-01-03")]).saved
    assert saved(folder, "effective_from") == [("02/12/2024",), ("03/01/2025",)]
    assert [in_force(folder)[name].effective_from for name in ("Lead", "Zinc")] == [date(2024, 12, 2), date(2025, 1, 3)]


def test_typing_over_the_only_number_that_shows_the_decimal_mark_changes_no_other(folder):
    folder.limits.write_text('analyte,mdl,loq\nLead,"0,11","1,000"\n')
    assert save(folder, [edit(folder, "Lead", mdl="0.2")], MISTAKE).saved
    assert (in_force(folder)["Lead"].mdl, in_force(folder)["Lead"].loq) == (0.2, 1)


def test_qc_limits_and_holding_times_are_saved_as_typed(folder):
    cells = {"lcs_limits": "85-115", "rpd_limit": "20", "holding_days": "48 h", "extract_holding": "6 months"}
    cells |= {"qc_from": "Tin;Zinc", "qc_needs": "blank;lcs", "regulatory_limit": "15", "technology": "ICP-MS"}
    assert save(folder, [edit(folder, "Lead", **cells)]).saved
    save(folder, [edit(folder, "Lead", loq="0.6")], since("2026-05-01"))
    assert saved(folder, *cells)[:2] == [tuple(cells.values())] * 2


def test_a_recovery_range_stays_in_its_one_column(folder):
    folder.limits.write_text("analyte,loq,Recovery limits\nLead,1,50-150\n")
    save(folder, [edit(folder, "Lead", recovery_range="60-140")], MISTAKE)
    assert saved(folder) == [{"analyte": "Lead", "loq": "1", "Recovery limits": "60-140"}]


def test_with_an_instrument_named_a_study_has_a_row_for_each(folder):
    rows = "".join(f"{name},ICP-{number},spike,1\n" for name in ("Lead", "Zinc") for number in (1, 2))
    (folder.exports / "metals.csv").write_text("analyte,instrument,sample_type,result\n" + rows)
    folder.limits.write_text("analyte,instrument,mdl\nLead,ICP-1,0.1\n")
    shown = [(row.now["analyte"], row.now.get("instrument"), row.offered) for row in show_grid(folder).rows]
    assert shown == [("Lead", "ICP-1", False), ("Lead", "ICP-2", True), ("Zinc", None, True)]


def test_limits_that_would_be_read_as_a_total_are_not_saved(folder):
    assert set(faults(save(folder, [Edit(None, {"analyte": "Mean", "mdl": "2"})]))) == {("Mean", "analyte")}


def test_text_stays_text_in_a_spreadsheet(folder):
    grid = save(folder, [edit(folder, "Lead", **{"own:CAS": "=1+1"})])
    assert (saved(folder)[0]["CAS"], grid.rows[0].now["own:CAS"]) == ("'=1+1", "=1+1")


@pytest.mark.parametrize("sent", ["", "{}", json.dumps([{"was": None, "now": {"nothing": "1"}}])])
def test_unreadable_edits_are_refused(sent):
    with pytest.raises(InputError):
        read_edits(sent)


def test_a_column_that_was_only_guessed_is_asked_about_and_stays_answered(folder):
    folder.limits.write_text("analyte,mdl,loq,QC Window\nLead,0.1,1,50-150\nZinc,1,5,50-150\n")
    [question] = show_grid(folder).questions
    assert not answer(folder, [], question.id, question.options[0].label).questions
    grid = save(folder, [edit(folder, "Lead", low_cal="1")])
    assert grid.saved and not grid.questions and in_force(folder)["Lead"].recovery_low == 50
