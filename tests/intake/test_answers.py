"""An answer belongs to a layout or to a file's content, and never to its name."""

import pytest

from compliance.api.inspect import inspect
from compliance.intake import answers
from compliance.intake.read import attempt, read_intake
from tests.intake.answering import answered, counted, topics, with_keys
from tests.intake.reading import column, said, workbook, write

SPIKES, LATER = [0.44, 0.46, 0.48, 0.51, 0.52, 0.53, 0.55], [0.43, 0.45, 0.47, 0.49, 0.5, 0.54, 0.56]
BLANKS = [0.002, 0.004, 0.011, 0.018, 0.025, 0.032, 0.041]


def export(values, name="export.csv"):
    return write(name, "Analyte,Result\n" + "".join(f"Lead,{value}\n" for value in values))


def plan_of(path, lab=None, number=0):
    return attempt(path, "results", lab).plans[number]


def test_an_answer_for_one_file_does_not_reach_the_next_of_that_name():
    lab = answered(export(SPIKES), "All are client samples")
    assert counted(attempt("export.csv", "results", lab), "sample") == SPIKES
    found = attempt(export(BLANKS), "results", lab)
    assert topics(found) == [("missing_type", "stops")] and "has changed since" in str(found.notices[0])


def test_an_answer_follows_a_renamed_file_and_is_silent_once_it_has_gone():
    lab = answered(export(SPIKES), "All are MDL spikes, in this file")
    assert counted(attempt(export(SPIKES, "renamed.csv"), "results", lab), "spike") == SPIKES
    other = write("other.csv", "sample_type,analyte,result\nspike,Lead,1\n")
    assert "export.csv" not in said(read_intake(other, lab=lab, purpose="check").results)


def test_skipping_a_copy_does_not_skip_the_original():
    paths = [export(SPIKES, "spikes.csv"), export(SPIKES, "spikes copy.csv")]
    lab = answers.set_skipped(plan_of(paths, number=1), True)
    assert [plan.use.value for plan in attempt(paths, "results", lab).plans] == ["read", "skipped"]


def test_a_sheet_keeps_its_answers_when_another_sheet_changes():
    rows = [["Analyte", "Result"], *(["Lead", value] for value in SPIKES)]
    lab = answers.set_constant(plan_of(workbook("a.xlsx", Data=rows, Notes=[["x"]])), "sample_type", "spike")
    assert counted(attempt(workbook("a.xlsx", Data=rows, Notes=[["y"]]), "results", lab), "spike") == SPIKES


def test_a_stored_entry_by_name_keeps_its_meaning_and_outranks_a_layout():
    lab = answered(export(SPIKES), "All are MDL spikes, in every file")
    lab = with_keys(lab, {"files": {"export.csv": {"defaults": {"sample_type": "blank"}}}})
    found = attempt(export(BLANKS), "results", lab)
    assert counted(found, "blank") == BLANKS and not found.questions


def test_all_are_spikes_holds_for_next_quarters_file():
    lab = answered(export(SPIKES, "q3.csv"), "All are MDL spikes, in every file")
    later = write("q4.csv", "Fourth quarter\n" + export(LATER).read_text())
    found = attempt(["q3.csv", later], "results", lab)
    assert not found.questions and counted(found, "spike") == sorted(SPIKES + LATER)


@pytest.mark.parametrize(
    ("name", "values"), [("Q4 blanks.csv", BLANKS), ("q4.csv", ["ND", "ND", 0.01, "ND", -0.02, 0.03, "ND"])]
)
def test_a_file_that_belies_the_answer_for_its_layout_is_asked_about(name, values):
    lab = answered(export(SPIKES), "All are MDL spikes, in every file")
    found = attempt(path := export(values, name), "results", lab)
    assert topics(found) == [("type_contradicted", "unsure")] and found.table.unplaced
    found = attempt(path, "results", answered(path, "Method blanks", lab))
    assert not found.questions and len(counted(found, "blank")) == 7


def test_spikes_are_not_taken_for_more_of_the_blanks():
    lab = answered(export(BLANKS, "a.csv"), "All are method blanks, in every file")
    assert not attempt(["a.csv", export([value * 1.5 for value in BLANKS], "b.csv")], "results", lab).questions
    (asked,) = attempt(["a.csv", export(SPIKES, "b.csv")], "results", lab).questions
    assert (asked.topic, asked.tables) == ("type_contradicted", ("b.csv",))


def odd_export(titles, values):
    rows = "".join(f"Lead,MDL,{value}\n" for value in values)
    return write("export.csv", f"{titles}Stoff,Art,Wert\n,,ug/L\n{rows}")


@pytest.mark.parametrize("titles", ["", "Method,Analyte,Q4\n", "Our lab\nMethod,Analyte,Q4\nPrinted later\n"])
def test_rows_that_were_pointed_at_follow_the_headers(titles):
    path = odd_export("Method,Analyte,Q3\n", SPIKES)
    lab = with_keys({}, answers.set_header_rows(plan_of(path), [2], 3, ["Stoff", "Art", "Wert"]))
    lab = with_keys(lab, answers.set_roles(plan_of(path, lab), {0: "analyte", 1: "sample_type", 2: "result"}))
    lab = with_keys(lab, answers.set_range(plan_of(path, lab), "A4:C"))
    found = attempt(odd_export(titles, LATER), "results", lab)
    assert not found.questions and counted(found, "spike") == LATER and set(column(found.table, "units")) == {"ug/L"}


def test_pointing_at_another_row_takes_back_the_first():
    path = write("a.csv", "Kind,Name,Figure\nType,Analyte,Result\nMDL,Lead,0.5\n")
    lab = with_keys({}, answers.set_header_rows(plan_of(path), [1], cells=["Kind", "Name", "Figure"]))
    assert plan_of(path, lab).header_rows.value == (1,)
    lab = with_keys(lab, answers.set_header_rows(plan_of(path, lab), [2], cells=["Type", "Analyte", "Result"]))
    assert len(lab["files"]) == 1 and counted(attempt(path, "results", lab), "spike") == [0.5]


def test_an_answer_for_a_table_without_headers_survives_a_title_and_reaches_no_table_that_has_them():
    rows = "".join(f"Lead,{value}\n" for value in SPIKES)
    lab = answers.set_constant(plan_of(write("a.csv", rows)), "sample_type", "spike", lasting=True)
    assert plan_of(write("b.csv", "Fourth quarter\n" + rows), lab).constant("sample_type") == "spike"
    assert not plan_of(export(SPIKES), lab).answered


def test_a_stored_header_row_follows_the_headers_past_a_new_title():
    table = "Type,Analyte,Result\nMDL,Lead,0.5\n"
    lab = {"files": {plan_of(write("a.csv", "Our lab\n" + table)).entries.layout: {"header_rows": [2]}}}
    assert counted(attempt(write("a.csv", "Our lab\nQ4\n" + table), "results", lab), "spike") == [0.5]


@pytest.mark.parametrize(
    ("marks", "spikes", "blanks"),
    [
        ([(2, 15, "blank"), (2, 8, "spike")], SPIKES, BLANKS),
        ([(2, 8, "spike"), (2, 15, "blank")], [], sorted(SPIKES + BLANKS)),
        ([(2, 15, "spike"), (4, 5, "blank"), (5, 15, "other")], SPIKES[:2], SPIKES[2:3]),
    ],
)
def test_the_latest_answer_for_a_row_wins_in_any_order_of_the_lab_file(marks, spikes, blanks):
    path, lab = export(SPIKES + BLANKS), {}
    for mark in marks:
        lab = with_keys(lab, answers.set_rows(plan_of(path, lab), *mark))
    (entry,) = lab["files"].values()
    entry["blocks"] = dict(reversed(entry["blocks"].items()))
    found = attempt(path, "results", lab)
    assert (counted(found, "spike"), counted(found, "blank")) == (spikes, blanks)


def test_only_one_sheet_is_read_of_this_workbook_and_the_next():
    def book(name, values):
        raw, final = ([["Type", "Analyte", "Result"], *(["MDL", "Lead", v * by] for v in values)] for by in (2, 1))
        return workbook(name, Raw=raw, Final=final)

    plans = attempt(path := book("q3.xlsx", SPIKES), "results").plans
    lab = with_keys({}, answers.read_only(plans[0], plans))
    plans = attempt(path, "results", lab).plans
    lab = with_keys(lab, answers.read_only(plans[1], plans))
    found = attempt([path, book("q4.xlsx", LATER)], "results", lab)
    assert not found.questions and counted(found, "spike") == sorted(SPIKES + LATER)


def test_exports_that_gave_nothing_are_listed():
    good = write("good.csv", "Type,Analyte,Result\nMDL,Lead,0.5\n")
    found = inspect([good, write("bare.csv", "Type,Analyte,Result\n"), write("bad.xlsx", b"PK\x03\x04 cut short")])
    assert [(each.file, each.why) for each in found.without_rows] == [("bare.csv", "it has headers but no rows")]
    assert list(found.unopened) == ["bad.xlsx"]


def test_any_row_of_a_long_sheet_can_be_shown():
    path = write("a.csv", "Type,Analyte,Result\n" + "".join(f"MB,Lead,{n}.5\n" for n in range(2, 900)))
    (table,) = inspect(path, rows=2, show=("a.csv", 500)).tables
    assert [(row.number, row.cells[2], row.role) for row in table.window] == [
        (1, "Result", "header"),
        (500, "500.5", "blank"),
        (501, "501.5", "blank"),
    ]
