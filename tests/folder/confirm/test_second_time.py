"""Answers that are taken back, and what the next file makes of those that stand."""

from io import BytesIO

import pytest
from openpyxl import Workbook

from compliance import check
from compliance.folder.confirm.pointing import Pointing
from compliance.folder.confirm.preview import Unsaved, point, preview, save_answers, together
from compliance.folder.confirm.remembered import remembered
from compliance.folder.exports import add_export, remove_export
from compliance.folder.lab_file import with_keys
from tests.folder.confirm.test_preview import BARE, add, pointing, saved


def answering(folder, shown, words):
    [question] = shown.questions
    label = next(option.label for option in question.options if words in option.label)
    return preview(folder, Unsaved(shown.unsaved.changes, {question.id: label}))


def answers_of(shown, name="run.csv"):
    reaches = remembered(shown.tree, shown.table(name).plan, shown.plans)
    return {answer.words: (reach.words, answer.id) for reach in reaches for answer in reach.answers}


def add_workbook(folder, name, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, results in sheets.items():
        sheet = book.create_sheet(title)
        sheet.append(["Sample ID", "QC Type", "Analyte", "Result"])
        for turn, result in enumerate(results):
            sheet.append([f"{name}-{turn}", "MDL", "Lead", result])
    book.save(content := BytesIO())
    add_export(folder, name, BytesIO(content.getvalue()))


def test_an_answer_given_after_forgetting_is_saved(folder):
    add(folder, BARE)
    saved(folder, pointing(folder, ("standing", "sample_type", "spike")))
    shown = answering(folder, pointing(folder, ("forget", "", "all")), "blanks")
    assert saved(folder, shown)["sample_type"].tolist() == ["blank"] * 4


def test_forgetting_says_which_other_files_it_touches_and_can_spare_them(folder):
    add(folder, BARE)
    add(folder, BARE.replace("Lead", "Zinc"), "other.csv")
    saved(folder, pointing(folder, ("standing", "sample_type", "spike"), ("constant", "batch", "B1")))
    assert "other.csv" in pointing(folder, ("forget", "", "all")).unsaved.changes[-1].words
    rows = saved(folder, pointing(folder, ("forget", "", "own")))
    assert (rows["sample_type"].tolist(), set(rows["batch"])) == (["spike"] * 8, {""})


def test_one_answer_is_cleared_and_the_others_stand(folder):
    add(folder, BARE)
    given = ("standing", "sample_type", "spike"), ("standing", "method", "200.8"), ("constant", "batch", "B1")
    saved(folder, pointing(folder, *given))
    answers = answers_of(preview(folder, Unsaved()))
    assert {words: reach for words, (reach, _) in answers.items()} == {
        "The analysis batch is B1": "For this file alone",
        "The rows are MDL spikes": "For every file with these columns",
        "The method is 200.8": "For every file with these columns",
    }
    rows = saved(folder, pointing(folder, ("clear", answers["The method is 200.8"][1], "one")))
    assert [set(rows[name]) for name in ("sample_type", "method", "batch")] == [{"spike"}, {""}, {"B1"}]


def test_an_answer_stored_by_name_or_for_every_file_can_be_cleared_too(folder):
    add(folder, BARE)
    folder.lab.write_text("defaults: {sample_type: spike}\nfiles:\n  '*.csv': {defaults: {matrix: Soil}}\n")
    answers = answers_of(preview(folder, Unsaved()))
    assert [reach for reach, _ in answers.values()] == ["For files named *.csv", "For every file"]
    shown = pointing(folder, *(("clear", answer, "one") for _, answer in answers.values()))
    assert save_answers(folder, shown.unsaved, shown.stamp).questions
    assert not folder.lab.read_text().strip()


@pytest.mark.parametrize("first_removed", [False, True])
@pytest.mark.parametrize("stored_by_name", [False, True])
def test_another_file_of_the_same_name_is_asked_about(folder, first_removed, stored_by_name):
    add(folder, BARE)
    if stored_by_name:
        folder.lab.write_text("files:\n  run.csv: {defaults: {sample_type: sample}}\n")
    else:
        shown = pointing(folder, ("constant", "sample_type", "sample"))
        save_answers(folder, shown.unsaved, shown.stamp)
    if first_removed:
        remove_export(folder, "run.csv")
        assert "run.csv" not in folder.lab.read_text()
    add(folder, BARE.replace("0.", "0.0"))
    assert answering(folder, preview(folder, Unsaved()), "blanks").inspection.counts.blanks == 4


def test_an_instrument_given_for_one_file_does_not_double_the_overlap_of_the_next(folder):
    rows = [f"S{turn},MDL,Lead,0.{50 + turn},2026-01-{13 + turn}\n" for turn in range(10)]
    header = "Sample ID,QC Type,Analyte,Result,Date Analyzed\n"
    add(folder, header + "".join(rows[:7]))
    saved(folder, pointing(folder, ("constant", "instrument", "ICP-1")))
    add(folder, header + "".join(rows[3:]), "next.csv")
    counts = preview(folder, Unsaved()).inspection.counts
    assert (counts.spikes, counts.repeated) == (10, 4)
    assert check(folder.exports, lab=folder.lab, as_of="2026-02-01").studies[0].values["n_spikes"] == 10


def test_the_later_of_two_overlapping_marks_wins(folder):
    add(folder, "Analyte,Result\n" + "".join(f"Lead,0.{turn:02}1\n" for turn in range(21)))
    marks = ("constant", "sample_type", "sample"), ("rows", "5:22", "blank"), ("rows", "5:13", "spike")
    counts = pointing(folder, *marks).inspection.counts
    assert (counts.samples, counts.spikes, counts.blanks) == (3, 9, 9)
    counts = pointing(folder, *marks, ("rows", "5:22", "blank")).inspection.counts
    assert (counts.spikes, counts.blanks) == (0, 18)


def test_headers_that_were_pointed_at_are_found_under_one_more_title_line(folder):
    sheet = "Bench log,\nqq,ww\nLead,0.1\nLead,0.2\n"
    add(folder, sheet)
    columns = ("columns", "A", "analyte"), ("columns", "B", "result")
    saved(folder, pointing(folder, ("rows", "2", "header"), *columns, ("standing", "sample_type", "spike")))
    add(folder, "Second quarter,\n" + sheet.replace("0.", "1."), "next.csv")
    shown = preview(folder, Unsaved())
    assert (shown.questions, shown.inspection.counts.spikes) == ([], 4)


def test_a_sheet_of_another_matrix_stays_so_in_the_next_workbook(folder):
    add_workbook(folder, "q1.xlsx", A=[0.1, 0.2, 0.3], B=[5.1, 5.2, 5.3])
    saved(folder, pointing(folder, ("another", "matrix", "Soil"), name="q1.xlsx, sheet B"))
    add_workbook(folder, "q2.xlsx", A=[0.4, 0.5], B=[5.4, 5.5])
    assert not preview(folder, Unsaved()).questions
    rows = check(folder.exports, lab=folder.lab).rows
    assert (len(rows), sorted(rows.loc[rows["matrix"] == "Soil", "result"])) == (10, [5.1, 5.2, 5.3, 5.4, 5.5])


def test_a_file_of_another_matrix_leaves_its_like_alone(folder):
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.1\n")
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.2\n", "water.csv")
    rows = saved(folder, pointing(folder, ("another", "matrix", "Soil")))
    assert dict(zip(rows["result"], rows["matrix"], strict=True)) == {0.1: "Soil", 0.2: ""}


def test_only_one_sheet_is_read_of_this_workbook_and_the_next(folder):
    add_workbook(folder, "q1.xlsx", Raw=[1.1, 1.2], Final=[0.1, 0.2], Draft=[2.1, 2.2])
    saved(folder, pointing(folder, ("only", "", "sheet"), name="q1.xlsx, sheet Final"))
    add_workbook(folder, "q2.xlsx", Raw=[1.3], Final=[0.3], New=[3.3])
    assert sorted(check(folder.exports, lab=folder.lab).rows["result"]) == [0.1, 0.2, 0.3]


def test_any_row_of_a_long_sheet_can_be_seen_and_marked(folder):
    add(folder, "Analyte,QC Type,Result\n" + "".join(f"Lead,MDL,0.{turn}1\n" for turn in range(2000)))
    assert 1200 not in [row.number for row in preview(folder, Unsaved()).table().window]
    shown = point(folder, Unsaved(), "run.csv", Pointing("rows", "1200", "other"), show=("run.csv", 1200))
    assert [(row.cells[2], row.role) for row in shown.table().window if row.number == 1200] == [("0.11981", "other")]


def test_answers_given_side_by_side_keep_each_others_columns():
    yes = {"analyte_columns": ["Lead", "Odd", "New"]}
    noes = [{"analyte_columns": ["Lead"], "ignore_columns": ["Odd"]}, {"ignore_columns": ["Temp"]}]
    tree = with_keys({}, together([{"files": {"a.csv": keys}} for keys in (yes, *noes)]))
    assert tree == {"files": {"a.csv": {"analyte_columns": ["Lead", "New"], "ignore_columns": ["Odd", "Temp"]}}}
