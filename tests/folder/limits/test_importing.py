from datetime import date
from io import BytesIO

import openpyxl
import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.limits.grid import save_grid, show_grid
from compliance.folder.limits.importing import import_table, paste_table
from compliance.folder.limits.meaning import Answer
from tests.folder.limits.conftest import TABLE
from tests.folder.limits.grids import MISTAKE, TODAY, edit, edits_in, faults, in_force, review, said, save, saved, since

pytestmark = pytest.mark.usefixtures("metals")
AT_ANALYTE = ["analyte", "method", "units", "mdl", "loq"]


def pasted(folder, text, columns=AT_ANALYTE, answers=()):
    return paste_table(folder, [], text, columns, answers, TODAY)


def imported(folder, text):
    return edits_in(import_table(folder, [], "new.csv", text.encode(), today=TODAY))


def test_a_pasted_mdl_with_no_date_is_asked_about(folder):
    edits = edits_in(pasted(folder, "Analyte\tMDL\nZinc\t1.55\n"))
    assert [doubt.topic for doubt in save(folder, edits).review.doubts] == ["undated"]
    save(folder, edits, since("2026-05-01"))
    assert [in_force(folder, day)["Zinc"].mdl for day in ("2024-06-01", TODAY)] == [1.2, 1.55]


@pytest.mark.parametrize("columns", [AT_ANALYTE, ["mdl", "loq"]])
@pytest.mark.parametrize(
    "head", ["Limits for 2026\t\nAnalyte\tMDL", "Our limits\n\nAnalyte\tMDL", "Target Analyte\tMDL"]
)
def test_a_pasted_table_finds_its_analytes_wherever_the_cursor_is(folder, head, columns):
    grid = pasted(folder, f"{head}\nZinc\t1.5\nLead\t0.2\n", columns)
    assert [(row.now["analyte"], row.now.get("mdl")) for row in grid.rows] == [
        ("Lead", "0.2"),
        ("Zinc", "1.5"),
        ("Tin", None),
    ]


def test_names_with_no_headers_are_not_pasted_over_other_names(folder):
    grid = pasted(folder, "Zinc\t\tug/L\t1.5\nIron\t\tug/L\t9\n")
    assert [(row.now["analyte"], row.now["mdl"]) for row in grid.rows[:3]] == [
        ("Lead", "0.10"),
        ("Zinc", "1.5"),
        ("Iron", "9"),
    ]


def test_numbers_pasted_at_the_analyte_column_make_no_analytes(folder):
    with pytest.raises(InputError, match="headers"):
        pasted(folder, "0.11\t0.5\n0.02\t0.1\n")


def test_a_name_that_no_export_has_is_pointed_out(folder):
    [line] = said(review(folder, edits_in(pasted(folder, "Analyte\tMDL\nZink\t1.5\n"))))
    assert line.endswith("None of your exports has a study of this name.")


def test_a_column_of_names_adds_those_that_are_new(folder):
    rows = pasted(folder, "Zinc\nIron\nLead\n").rows
    assert [row.now["analyte"] for row in rows if not row.offered] == ["Lead", "Zinc", "Iron"]


@pytest.mark.parametrize(
    "text", ["ug/L\t0.1\nug/L\t0.2\n", "0.11\n<b>x</b>\n1.3", "48 h\n14 days\n", "no\nno\n", "analysis\npreparation\n"]
)
def test_bare_cells_go_where_the_cursor_is(folder, text):
    assert pasted(folder, text, ["units", "mdl", "loq"]) is None


@pytest.mark.parametrize("text", ["MDL\tLOQ\n0.1\t0.5\n0.2\t0.6\n", "Zinc\t1.5\nLead\t0.2\n"])
def test_cells_that_would_land_in_the_wrong_place_are_refused(folder, text):
    with pytest.raises(InputError, match="headers"):
        pasted(folder, text, ["method", "units", "mdl"])


@pytest.mark.parametrize("table", ["analyte,mdl,loq\nZinc,1.2,5\n", "analyte,units,mdl,loq\nZinc,ug/L,1.2,5\n"])
def test_a_paste_in_other_units_does_not_change_what_the_rows_other_numbers_mean(folder, table):
    folder.limits.write_text(table)
    edits = edits_in(pasted(folder, "Analyte\tUnits\tMDL\nZinc\tmg/L\t0.0015\n"))
    assert save(folder, edits, since("2026-05-01")).saved
    assert [(zinc.mdl, zinc.loq) for day in ("2025-01-01", TODAY) if (zinc := in_force(folder, day)["Zinc"])] == [
        (1.2, 5),
        (1.5, 5),
    ]


@pytest.mark.parametrize("day", ["", "2026-05-01"])
def test_where_nothing_gives_a_rows_units_they_are_asked_for(folder, day):
    folder.limits.write_text("analyte,mdl,loq\nIron,1.2,5\n")
    edits = edits_in(pasted(folder, f"Analyte\tUnits\tMDL\tEffective Date\nIron\tmg/L\t0.0015\t{day}\n"))
    assert not save(folder, edits, since("2026-05-01")).saved
    assert save(folder, edits, since("2026-05-01") | {"units": Answer("convert", "µg/L")}).saved
    assert saved(folder, "units", "mdl", "loq") == [("ug/L", "1.2", "5"), ("mg/L", "0.0015", "0.005")]


def test_new_limits_in_other_units_leave_an_earlier_row_with_none_as_it_was(folder):
    folder.limits.write_text("analyte,mdl\nZinc,1.2\n")
    save(folder, imported(folder, "analyte,units,mdl,effective_from\nZinc,mg/L,0.0015,2026-05-01\n"))
    [zinc] = check(folder.exports, folder.limits, as_of=TODAY, analyte="Zinc").studies
    assert (zinc.units, [step.mdl for step in zinc.limit_steps]) == ("mg/L", [pytest.approx(0.0012), 0.0015])


def test_units_that_cannot_be_converted_are_a_fault_at_the_cell(folder):
    assert "cannot be converted" in faults(pasted(folder, "Analyte\tUnits\tMDL\nZinc\tmg/kg\t0.5\n"))["Zinc", "mdl"]


def test_a_pasted_date_that_reads_two_ways_is_asked_about_first(folder):
    text = "Analyte\tMDL\tEffective Date\nZinc\t1.5\t03/04/2026\n"
    [question] = pasted(folder, text).about_import
    day_first = next(option.label for option in question.options if "day first" in option.label)
    save(folder, edits_in(pasted(folder, text, answers=[(question.id, day_first)])))
    assert in_force(folder)["Zinc"].effective_from == date(2026, 4, 3)
    assert not folder.lab.exists()


def test_the_labs_own_table_imported_again_changes_nothing(folder):
    assert imported(folder, TABLE.replace("0.10", "0.1").replace("2024-01-10", "10 Jan 2024")) == []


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


@pytest.mark.parametrize(
    ("own", "other", "rows"),
    [
        ("method,analyte,mdl\n200.8,Lead,0.1\n", "analyte,loq\nLead,2\n", 1),
        ("analyte,mdl\nLead,0.1\n", "method,analyte,loq\n200.8,Lead,2\n", 1),
        ("method,analyte,mdl\n200.8,Lead,0.1\n", "analyte,effective_from,loq\nLead,2026-01-05,2\n", 2),
        ("analyte,mdl\nLead,0.1\n", "analyte,effective_from,mdl,loq\nLead,2026-01-05,0.1,2\n", 1),
    ],
)
def test_an_import_with_fewer_or_more_names_goes_to_the_labs_own_row(folder, own, other, rows):
    folder.limits.write_text(own)
    assert save(folder, imported(folder, other)).saved
    lead = in_force(folder)["Lead"]
    assert (lead.mdl, lead.loq, len(saved(folder))) == (0.1, 2, rows)


def test_a_row_that_could_be_of_several_studies_is_left_out_and_named(folder):
    folder.limits.write_text("method,analyte,mdl\n200.8,Lead,0.1\n200.7,Lead,10\n")
    grid = pasted(folder, "Analyte\tMDL\nLead\t0.2\nZinc\t1\n")
    assert [each.now["analyte"] for each in edits_in(grid)] == ["Zinc"]
    assert grid.problems[0].startswith("Row 2, Lead, was left out. It could belong to several")


def test_a_first_table_keeps_general_and_specific_rows_apart(folder):
    folder.limits.unlink()
    save(folder, imported(folder, "method,analyte,mdl\n200.7,Lead,10\n,Lead,0.1\n,Zinc,1\n200.8,Zinc,2\n"))
    assert sorted(saved(folder, "method", "analyte", "mdl")) == [
        ("", "Lead", "0.1"),
        ("", "Zinc", "1"),
        ("200.7", "Lead", "10"),
        ("200.8", "Zinc", "2"),
    ]


def test_a_file_in_the_labs_own_style_keeps_it(folder):
    folder.limits.write_bytes("Grenzen\nCompound;MDL (µg/L);RL (µg/L);Prüfer\nLead;0,10;0,5;Zoë\n".encode("cp1252"))
    assert save(folder, imported(folder, "analyte,units,mdl,loq\nZinc,mg/L,0.001125,0.005\nTin,ug/L,1.125,2.5\n")).saved
    lines = folder.limits.read_text(encoding="utf-8-sig").splitlines()
    assert lines[:4] == [
        "Grenzen",
        "Compound;MDL (µg/L);RL (µg/L);Prüfer;units",
        "Lead;0,10;0,5;Zoë;",
        "Zinc;1,125;5;;mg/L",
    ]
    studies = {study.analyte: study for study in check(folder.exports, folder.limits).studies}
    assert (studies["Zinc"].units, studies["Zinc"].limits.mdl, studies["Tin"].limits.mdl) == ("mg/L", 0.001125, 1.125)


def test_days_imported_under_a_header_of_hours_stay_days(folder):
    folder.limits.write_text("analyte,loq,Holding hours\nLead,1,48\n")
    save(folder, imported(folder, "analyte,loq,holding_days\nZinc,2,14\n"))
    assert saved(folder, "Holding hours") == [("48",), ("14 days",)]


@pytest.mark.parametrize(
    "bad", [b"analyte,mdl,loq\nLead,1,2\n\nanalyte,loq,mdl\nZinc,5,3\n", b"PK\x03\x04\x00\x01", b"just words\n"]
)
def test_a_good_table_can_be_imported_over_a_bad_one(folder, bad):
    folder.limits.write_bytes(bad)
    assert show_grid(folder).damage
    edits = imported(folder, TABLE)
    assert "limits.csv cannot be read" in said(review(folder, edits))[0]
    assert not save_grid(folder, edits, MISTAKE, today=TODAY).saved
    assert save(folder, edits).saved
    assert in_force(folder)["Zinc"].mdl == 1.2
    assert [path.read_bytes() for path in folder.previous.iterdir()] == [bad]


@pytest.mark.parametrize(
    "table",
    [
        "Analyte,MDL,RL\nLead,0.1 ug/L,1 ug/L\nZinc,1 ug/L,0.005 mg/L\n",
        "Analyte,MDL,RL\n,ug/L,mg/L\nLead,0.1,0.001\nZinc,1,0.005\n",
        "Method: 200.8\nUnits: ug/L\nAnalyte,MDL,RL\nLead,0.1,1\nZinc,1,5\n",
        "Analyte,MDL,RL\nLead,0.1,1\nZinc,1,5\nZinc,1,5\n\nReviewed by Dana,,\n",
        "Analyte,MDL,RL,Effective Date\nLead,0.1,1,13-Jan-25\nZinc,1,5,2-Feb-24\n",
        "Analyte,MDL,RL,Effective Date\nLead,0.1,1,45600\nZinc,1,5,45300\n",
    ],
)
def test_a_paste_means_the_same_in_a_table_of_any_habit(folder, table):
    folder.limits.write_text(table)
    edits = edits_in(pasted(folder, "Analyte\tUnits\tMDL\nZinc\tmg/L\t0.002\nTin\tug/L\t9\n"))
    assert save(folder, edits, since("2026-05-04")).saved
    before, after = in_force(folder, "2026-05-03"), in_force(folder)
    assert [(each.mdl, each.loq) for each in (before["Zinc"], after["Zinc"], after["Lead"], after["Tin"])] == [
        (1, 5),
        (2, 5),
        (0.1, 1),
        (9, None),
    ]
