from io import BytesIO

import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.confirm.pointing import Pointing
from compliance.folder.confirm.preview import Unsaved, point, preview, save_answers
from compliance.folder.exports import add_export, remove_export

BARE = "Analyte,Result\nLead,0.1\nLead,0.2\nLead,0.3\nLead,0.4\n"


def add(folder, text, name="run.csv"):
    add_export(folder, name, BytesIO(text.encode()))


def pointing(folder, *pointings, name="run.csv"):
    shown = preview(folder, Unsaved())
    for each in pointings:
        shown = point(folder, shown.unsaved, name, Pointing(*each))
    return shown


def saved(folder, shown):
    save_answers(folder, shown.unsaved, shown.stamp)
    return check(folder.exports, lab=folder.lab).rows


def test_a_sheet_with_no_known_word_is_read_by_pointing_alone(folder):
    add(folder, "Bench log,,,\nqq,ww,ee,rr\n,,mg/L,mg/L\nk1,7,0.11,2.1\nk2,8,0.12,2.2\nz1,9,0.01,0.2\n")
    shown = pointing(
        folder,
        ("rows", "2", "header"),
        ("rows", "3", "units"),
        ("columns", "A", "sample_id"),
        ("columns", "B4", "ignored"),
        ("columns", "C:D", "analyte_result"),
        ("names", "k*", "spike"),
        ("names", "z*", "blank"),
        ("constant", "method", "007"),
    )
    rows = saved(folder, shown)
    assert sorted(rows[["analyte", "sample_type", "result"]].itertuples(index=False, name=None)) == [
        ("ee", "blank", 0.01),
        ("ee", "spike", 0.11),
        ("ee", "spike", 0.12),
        ("rr", "blank", 0.2),
        ("rr", "spike", 2.1),
        ("rr", "spike", 2.2),
    ]
    assert (set(rows["units"]), set(rows["method"])) == ({"mg/L"}, {"007"})
    assert (shown.inspection.counts.spikes, shown.inspection.counts.blanks) == (4, 2)


def test_the_best_guess_is_counted_and_saved_unless_it_is_put_off(folder):
    add(folder, "Analyte,QC Type,Result\n" + "Lead,MB,0\n" * 30 + "Lead,MB,0.1\n")
    shown = preview(folder, Unsaved())
    [question] = shown.questions
    assert not preview(folder, Unsaved(answers={question.id: ""})).keys
    assert (saved(folder, shown)["result_kind"] == "nondetect").sum() == 30
    assert not preview(folder, Unsaved()).questions


@pytest.mark.parametrize("first_removed", [False, True])
def test_row_numbers_do_not_reach_the_next_file_of_that_name(folder, first_removed):
    add(folder, BARE)
    saved(
        folder,
        pointing(folder, ("standing", "sample_type", "spike"), ("rows", "3", "blank"), ("range", "A2:B4", "exactly")),
    )
    if first_removed:
        remove_export(folder, "run.csv")
    add(folder, BARE.replace("0.", "1."))
    rows = check(folder.exports, lab=folder.lab).rows
    assert rows.loc[rows["result"] > 1, "sample_type"].tolist() == ["spike"] * 4


@pytest.mark.parametrize(
    ("cells", "extent", "spikes"), [("A1:B3", "exactly", 2), ("A2:B3", "exactly", 2), ("A1:B3", "onward", 4)]
)
def test_a_range_may_take_in_the_headers_and_replaces_the_one_before(folder, cells, extent, spikes):
    add(folder, BARE)
    earlier = ("constant", "sample_type", "spike"), ("range", "A2:B4", "exactly")
    assert pointing(folder, *earlier, ("range", cells, extent)).inspection.counts.spikes == spikes


def test_a_standing_value_reaches_a_later_file_and_a_runs_date_does_not(folder):
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.1\n")
    earlier = ("constant", "method", "200.7"), ("constant", "analysis_date", "2026-01-05")
    saved(folder, pointing(folder, *earlier, ("standing", "method", "200.8")))
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.2\n")
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.3\n", "next.csv")
    rows = check(folder.exports, lab=folder.lab).rows
    assert rows["method"].tolist() == ["200.8"] * 3
    assert rows.loc[rows["analysis_date"].notna(), "result"].tolist() == [0.1]


def test_a_value_reaches_each_table_that_lacks_it_and_no_other(folder):
    add(folder, "Analyte,QC Type,Result\nLead,spike,0.1\n")
    add(folder, "Analyte,QC Type,Conc\nLead,blank,0.2\n", "blanks.csv")
    add(folder, "Analyte,QC Type,Result,Instrument\nLead,blank,0.3,ICP-2\n", "other.csv")
    rows = saved(folder, pointing(folder, ("lacking", "instrument", "ICP-1")))
    assert dict(zip(rows["result"], rows["instrument"], strict=True)) == {0.1: "ICP-1", 0.2: "ICP-1", 0.3: "ICP-2"}


def test_a_standing_value_holds_when_an_analytes_column_is_added(folder):
    add(folder, "Sample ID,QC Type,Lead,Zinc\nS1,spike,0.1,0.2\n")
    saved(folder, pointing(folder, ("standing", "instrument", "ICP-1")))
    add(folder, "Sample ID,QC Type,Lead,Zinc,Tin\nS2,spike,0.3,0.4,0.5\n", "next.csv")
    assert check(folder.exports, lab=folder.lab).rows["instrument"].tolist() == ["ICP-1"] * 5


def test_one_column_can_be_both_dates_and_that_can_be_taken_back(folder):
    add(folder, "Analyte,QC Type,Result,Date Analyzed\nLead,spike,0.1,2026-01-05\n")
    rows = saved(folder, pointing(folder, ("same_as", "prep_date", "analysis_date")))
    assert [str(rows[name][0])[:10] for name in ("prep_date", "analysis_date")] == ["2026-01-05"] * 2
    assert saved(folder, pointing(folder, ("same_as", "prep_date", "unsaid")))["prep_date"].isna().all()


@pytest.mark.parametrize(("answer", "kind"), [("true", "nondetect"), ("false", "numeric")])
def test_a_number_marked_u_is_what_the_lab_says(folder, answer, kind):
    add(folder, "Analyte,QC Type,Result,Qualifier\nLead,blank,0.1,U\n")
    assert saved(folder, pointing(folder, ("notation", "u_is_nondetect", answer)))["result_kind"].tolist() == [kind]


def test_answers_can_be_forgotten(folder):
    add(folder, BARE)
    saved(folder, pointing(folder, ("constant", "sample_type", "spike")))
    shown = pointing(folder, ("forget", "", "all"))
    assert save_answers(folder, shown.unsaved, shown.stamp).questions
    assert "spike" not in folder.lab.read_text()


def test_answers_given_meanwhile_are_not_overwritten_unseen(folder):
    add(folder, BARE)
    shown = pointing(folder, ("constant", "sample_type", "spike"))
    folder.lab.write_text(theirs := "files:\n  run.csv: {defaults: {sample_type: blank}}\n")
    with pytest.raises(InputError, match="changed meanwhile"):
        save_answers(folder, shown.unsaved, shown.stamp)
    assert folder.lab.read_text() == theirs


@pytest.mark.parametrize(
    "faulty",
    [
        ("columns", "", "result"),
        ("columns", "3:4", "result"),
        ("columns", "ZZ", "result"),
        ("rows", "A", "blank"),
        ("rows", "2", "soup"),
        ("range", "B4:A2!", "exactly"),
        ("range", "Z100:Z200", "exactly"),
        ("rows", "50", "header"),
        ("detect_code", " ", "nondetect"),
        ("constant", "", "x"),
        ("nothing", "A", "x"),
    ],
)
def test_pointing_that_means_nothing_is_refused(folder, faulty):
    add(folder, BARE)
    with pytest.raises(InputError):
        pointing(folder, faulty)
