import csv
import json
from datetime import date
from io import BytesIO

import openpyxl
import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.edits import Edit, read_edits
from compliance.folder.limits.grid import answer, save_grid, show_grid
from compliance.folder.limits.importing import import_table

TABLE = """\
analyte,units,effective_from,last_verified,mdl,loq,CAS
Lead,ug/L,2024-01-10,2025-01-08,0.10,0.5,7439-92-1
Zinc,ug/L,2024-01-10,,1.2,5,7440-66-6
"""


@pytest.fixture(autouse=True)
def metals(folder):
    rows = [f"200.8,{name},spike,{value},ug/L\n" for name in ("Lead", "Zinc", "Tin") for value in (1.0, 1.1)]
    (folder.exports / "metals.csv").write_text("method,analyte,sample_type,result,units\n" + "".join(rows))
    folder.limits.write_text(TABLE)


def edit(folder, name, **cells):
    row = next(row for row in show_grid(folder).rows if row.now["analyte"] == name and not row.earlier)
    return Edit(row.was, row.now | cells)


def saved(folder):
    return list(csv.DictReader(folder.limits.read_text(encoding="utf-8-sig").splitlines()))


def faults(grid):
    return {(row.now.get("analyte"), key): why for row in grid.rows for key, why in row.faults.items()}


def in_force(folder, day="2026-06-01"):
    found = check(folder.exports, folder.limits, lab_of(folder), as_of=day)
    return {study.analyte: study.limits for study in found.studies}


def test_a_study_with_no_row_is_offered_and_saved_only_once_typed_in(folder):
    rows = show_grid(folder).rows
    assert [(row.now["analyte"], row.offered) for row in rows] == [("Lead", False), ("Zinc", False), ("Tin", True)]
    assert save_grid(folder, [edit(folder, "Tin", mdl="0.3", recovery_low="50")]).saved
    limits = in_force(folder)
    assert (limits["Tin"].mdl, limits["Tin"].recovery_low, limits["Lead"].mdl) == (0.3, 50, 0.1)
    assert [(row["mdl"], row["CAS"]) for row in saved(folder)] == [
        ("0.10", "7439-92-1"),
        ("1.2", "7440-66-6"),
        ("0.3", ""),
    ]
    assert [path.read_text() for path in folder.previous.iterdir()] == [TABLE]


def test_each_fault_is_at_its_cell_and_nothing_is_saved(folder):
    edits = [
        edit(folder, "Lead", mdl="O.1", loq="0.6", last_verified="2025-02-30"),
        edit(folder, "Zinc", recovery_low="150", recovery_high="50"),
        Edit(None, {"mdl": "3"}),
        *(Edit(None, {"analyte": f"PCB {number}", "loq": f"-{number}"}) for number in range(1, 31)),
    ]
    grid = save_grid(folder, edits)
    assert set(faults(grid)) == {
        ("Lead", "mdl"),
        ("Lead", "last_verified"),
        ("Zinc", "recovery_low"),
        (None, "analyte"),
    } | {(f"PCB {number}", "loq") for number in range(1, 31)}
    assert faults(grid)["Lead", "mdl"].startswith("MDL is 'O.1', which is not a number")
    assert (grid.saved, grid.rows[0].now, folder.limits.read_text()) == (False, edits[0].now, TABLE)


def test_two_rows_for_one_day_are_both_marked(folder):
    twin = Edit(None, {"analyte": "LEAD", "units": "ug/L", "effective_from": "10 Jan 2024", "mdl": "0.2"})
    assert set(faults(save_grid(folder, [twin]))) == {("Lead", "effective_from"), ("LEAD", "effective_from")}


def test_changes_made_meanwhile_to_other_cells_are_kept(folder):
    mine = edit(folder, "Lead", mdl="0.2")
    folder.limits.write_text(TABLE.replace("0.5", "0.7").replace("2024-01-10", "1/10/2024") + "Iron,ug/L,,,9,,\n")
    assert save_grid(folder, [mine]).saved
    assert [(row["mdl"], row["loq"]) for row in saved(folder)] == [("0.2", "0.7"), ("1.2", "5"), ("9", "")]


def test_a_cell_that_both_changed_is_shown_before_it_is_overwritten(folder):
    mine = edit(folder, "Lead", mdl="0.2")
    folder.limits.write_text(TABLE.replace("0.10", "0.15"))
    grid = save_grid(folder, [mine])
    assert "changed to '0.15' elsewhere" in faults(grid)["Lead", "mdl"]
    assert (saved(folder)[0]["mdl"], grid.rows[0].now["mdl"]) == ("0.15", "0.2")
    assert save_grid(folder, [Edit(grid.rows[0].was, grid.rows[0].now)]).saved
    assert saved(folder)[0]["mdl"] == "0.2"


def test_a_row_that_changed_meanwhile_is_not_removed_unseen(folder):
    removal = Edit(edit(folder, "Lead").was, None)
    folder.limits.write_text(TABLE.replace("0.10", "0.15"))
    assert not save_grid(folder, [removal]).saved
    assert save_grid(folder, [Edit(edit(folder, "Lead").was, None)]).saved
    assert [row["analyte"] for row in saved(folder)] == ["Zinc"]


def test_new_limits_typed_over_the_old_keep_them_as_history(folder):
    grid = save_grid(folder, [edit(folder, "Lead", mdl="0.2", effective_from="2026-01-05")])
    assert [row.earlier for row in grid.rows[:2]] == [True, False]
    old, new = in_force(folder, "2025-06-01")["Lead"], in_force(folder)["Lead"]
    assert (old.mdl, old.last_verified, new.mdl, new.last_verified) == (0.1, date(2025, 1, 8), 0.2, date(2026, 1, 5))


@pytest.mark.parametrize(("keep", "listed"), [(True, "2025-01-08;2026-01-07"), (False, None)])
def test_a_later_verification_keeps_the_earlier_unless_told_not_to(folder, keep, listed):
    save_grid(folder, [edit(folder, "Lead", last_verified="2026-01-07")], keep)
    assert saved(folder)[0].get("verified_on") == listed


def test_a_corrected_date_makes_no_history(folder):
    save_grid(folder, [edit(folder, "Lead", effective_from="2024-02-10")])
    assert len(saved(folder)) == 2


def test_an_imported_workbook_finds_each_row_by_name(folder):
    book, content = openpyxl.Workbook(), BytesIO()
    for line in (
        ["Our RLs"],
        ["Compound", "Units", "RL"],
        ["zinc", "ug/L", 4],
        ["Lead", "ug/L", "tbd?"],
        ["Tin", "ug/L", 2],
    ):
        book.active.append(line)
    book.save(content)
    grid = import_table(folder, [edit(folder, "Zinc", low_cal="4")], "..\\rl.xlsx", content.getvalue())
    assert [(row.now["analyte"], row.now["loq"]) for row in grid.rows] == [
        ("Lead", "tbd?"),
        ("Zinc", "4"),
        ("Tin", "2"),
    ]
    assert (grid.rows[1].now["low_cal"], set(faults(grid))) == ("4", {("Lead", "loq")})
    assert folder.limits.read_text() == TABLE


def test_an_import_in_other_units_does_not_change_what_the_rows_other_numbers_mean(folder):
    grid = import_table(folder, [], "rl.csv", b"analyte,units,loq\nLead,mg/L,0.002\n")
    assert save_grid(folder, [Edit(row.was, row.now) for row in grid.rows if row.was]).saved
    lead = in_force(folder)["Lead"]
    assert (lead.mdl, lead.loq) == (0.1, 2)


@pytest.mark.parametrize(
    ("own", "imported"),
    [
        ("method,analyte,mdl\n200.8,Lead,0.1\n", "analyte,loq\nLead,2\n"),
        ("analyte,mdl\nLead,0.1\n", "method,analyte,loq\n200.8,Lead,2\n"),
        ("method,analyte,mdl\n200.8,Lead,0.1\n", "analyte,effective_from,loq\nLead,2026-01-05,2\n"),
    ],
)
def test_an_import_with_fewer_or_more_names_takes_effect_and_hides_no_limit(folder, own, imported):
    folder.limits.write_text(own)
    grid = import_table(folder, [], "rl.csv", imported.encode())
    assert save_grid(folder, [Edit(row.was, row.now) for row in grid.rows if not row.offered]).saved
    lead = in_force(folder)["Lead"]
    assert (lead.mdl, lead.loq) == (0.1, 2)


def test_a_file_in_the_labs_own_style_keeps_it(folder):
    folder.limits.write_bytes("Grenzen\nCompound;MDL (µg/L);RL (µg/L);Prüfer\nLead;0,10;0,5;Zoë\n".encode("cp1252"))
    grid = import_table(folder, [], "new.csv", b"analyte,units,mdl,loq\nZinc,mg/L,0.001125,0.005\nTin,ug/L,1.125,2.5\n")
    assert save_grid(folder, [Edit(row.was, row.now) for row in grid.rows if not row.offered]).saved
    lines = folder.limits.read_text(encoding="utf-8-sig").splitlines()
    assert lines[:3] == ["Grenzen", "Compound;MDL (µg/L);RL (µg/L);Prüfer;units", "Lead;0,10;0,5;Zoë;"]
    studies = {study.analyte: study for study in check(folder.exports, folder.limits).studies}
    assert (studies["Zinc"].units, studies["Zinc"].limits.mdl, studies["Tin"].limits.mdl) == ("mg/L", 0.001125, 1.125)


def test_a_date_that_reads_two_ways_is_asked_about_once(folder):
    folder.limits.unlink()
    [question] = save_grid(folder, [edit(folder, "Lead", mdl="1", effective_from="03/04/2025")]).questions
    day_first = next(option.label for option in question.options if "dmy" in str(option.keys))
    assert not answer(folder, [], question.id, day_first).questions
    assert not save_grid(folder, [edit(folder, "Lead", holding_days="180")]).questions
    assert in_force(folder)["Lead"].effective_from == date(2025, 4, 3)


def test_limits_that_would_be_read_as_a_total_are_not_saved(folder):
    assert set(faults(save_grid(folder, [Edit(None, {"analyte": "Mean", "mdl": "2"})]))) == {("Mean", "analyte")}


def test_a_file_of_two_tables_is_not_edited_as_one(folder):
    folder.limits.write_text(both := "analyte,mdl,loq\nLead,1,2\n\nanalyte,loq,mdl\nZinc,5,3\n")
    with pytest.raises(InputError, match="several tables"):
        show_grid(folder)
    folder.limits.unlink()
    rows = import_table(folder, [], "limits.csv", both.encode()).rows
    assert [(row.now["mdl"], row.now["loq"]) for row in rows if not row.offered] == [("1", "2"), ("3", "5")]


def test_text_stays_text_in_a_spreadsheet(folder):
    grid = save_grid(folder, [edit(folder, "Lead", **{"own:CAS": "=1+1"})])
    assert (saved(folder)[0]["CAS"], grid.rows[0].now["own:CAS"]) == ("'=1+1", "=1+1")


@pytest.mark.parametrize("sent", ["", "{}", json.dumps([{"was": None, "now": {"nothing": "1"}}])])
def test_unreadable_edits_are_refused(sent):
    with pytest.raises(InputError):
        read_edits(sent)
