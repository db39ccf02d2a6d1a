"""A change takes effect, or says that it did not."""

import pytest

from compliance.base.errors import InputError
from compliance.folder.confirm.pointing import Pointing
from compliance.folder.confirm.preview import Unsaved, point, preview
from tests.folder.confirm.test_preview import add, pointing, saved

SHEET = "Sample ID,QC Type,Matrix,Analyte,Result\nS1,N,Water,Lead,0.1\nS2,N,Water,Lead,0.2\n"


@pytest.mark.parametrize("entry", ["run.csv", "'*.csv'"])
@pytest.mark.parametrize(
    ("stored", "change", "field", "value"),
    [
        ("{sample_types: {N: blank}}", ("code", "N", "spike"), "sample_type", "spike"),
        ("{defaults: {method: A}}", ("standing", "method", "B"), "method", "B"),
        ("{columns: {batch: Sample ID}}", ("columns", "C", "batch"), "batch", "Water"),
    ],
)
def test_a_new_answer_prevails_over_one_stored_by_name(folder, entry, stored, change, field, value):
    add(folder, SHEET)
    folder.lab.write_text(f"files:\n  {entry}: {stored}\n")
    assert saved(folder, pointing(folder, change))[field].tolist() == [value] * 2
    assert (stored in folder.lab.read_text()) == ("*" in entry)


def test_another_matrix_prevails_over_the_sheets_own_column(folder):
    add(folder, SHEET)
    assert saved(folder, pointing(folder, ("another", "matrix", "Soil")))["matrix"].tolist() == ["Soil"] * 2


@pytest.mark.parametrize(
    ("changes", "ending"),
    [
        ([("constant", "matrix", "Soil")], "but only where 'Matrix' (column C) is empty"),
        ([("names", "Q*", "blank")], "No row changed"),
        ([("rows", "2", "blank"), ("name", "S1", "spike")], "rows marked by number keep that mark"),
        ([("rows", "2", "spike"), ("rows", "2", "loq_spike")], "Row 2: LOQ spikes"),
    ],
)
def test_a_change_that_does_less_than_it_says_admits_it(folder, changes, ending):
    add(folder, SHEET)
    assert pointing(folder, *changes).unsaved.changes[-1].words.endswith(ending)


def test_a_date_for_every_row_must_be_one(folder):
    add(folder, SHEET)
    with pytest.raises(InputError, match="real date"):
        pointing(folder, ("constant", "analysis_date", "soon"))


@pytest.mark.parametrize("change", [("name", "QX", "spike"), ("rows", "4", "spike")])
def test_typing_some_rows_keeps_the_answer_that_was_ticked_for_others(folder, change):
    add(folder, "Sample Name,Analyte,Result\nLRB,Lead,0.01\nWell 1,Lead,3.2\nQX,Lead,0.5\nWell 2,Lead,4.1\n")
    [question] = preview(folder, Unsaved()).questions
    [by_name] = [option.label for option in question.options if "LRB" in option.label]
    shown = point(folder, Unsaved(answers={question.id: by_name}), "run.csv", Pointing(*change))
    rows = saved(folder, shown).set_index("result")["sample_type"]
    assert (rows[0.01], rows[0.5]) == ("blank", "spike")


def test_a_detect_flag_of_the_labs_own_can_be_explained(folder):
    add(folder, "Analyte,QC Type,Result,Detected\nLead,MB,0.1,Y\nLead,MB,0.2,ZZ\nLead,MB,0.3,N\n")
    rows = saved(folder, pointing(folder, ("detect_code", "ZZ", "nondetect")))
    assert rows["result_kind"].tolist() == ["numeric", "nondetect", "nondetect"]
