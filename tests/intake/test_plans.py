"""What a plan and the lab's answers promise."""

import pickle
import sys
from collections import defaultdict

import pandas as pd
import pytest
import yaml

import compliance
from compliance.intake.answers import merged
from compliance.intake.apply import assemble
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.results import type_results
from compliance.intake.ask.text import answer_line
from compliance.intake.guess import known_formats, vocabulary
from compliance.intake.guess.headers import field_of, scorer
from compliance.intake.open.files import Input, open_grids
from compliance.intake.read import attempt, read_lab
from tests.intake.reading import column, results, workbook, write
from tests.intake.test_shapes import SHAPES
from tests.labs import AS_OF, initial_study, table


def forget():
    for name, module in list(sys.modules.items()):
        for member in vars(module).values() if name.startswith("compliance.intake.guess") else ():
            getattr(member, "cache_clear", lambda: None)()


def applied(grids, plans):
    fields = [arrange(grids, plan) for plan in plans if plan.use.value in ("read", "repeat")]
    part = assemble.stacked([type_results(each, "check") for each in fields])
    return assemble.make_table(part, assemble.RESULT_COLUMNS, fields).rows


def test_a_saved_plan_applies_alike_with_every_word_list_emptied(monkeypatch, tmp_path):
    saved = []
    for number, (_, text) in enumerate(SHAPES.values()):
        found = attempt(path := write(f"MDL {number}.csv", text), "results")
        grids = {grid.name: grid for grid in open_grids(Input(path.name, path), scorer("results"))}
        saved.append((grids, pickle.dumps(found.plans), applied(found.grids, found.plans)))
    nothing = defaultdict(dict)
    try:
        with monkeypatch.context() as patch:
            patch.setattr(vocabulary, "FOLDER", tmp_path)
            patch.setattr(vocabulary, "fields_of", lambda kind: ())
            patch.setattr(vocabulary, "read_yaml", lambda path: type("Empty", (), {"data": nothing}))
            forget()
            assert not field_of("Compound", "results") and not known_formats.known_formats()
            for grids, plans, before in saved:
                pd.testing.assert_frame_equal(applied(grids, pickle.loads(plans)), before)
    finally:
        forget()


def pasted(path, *labels):
    """The lab file after the printed lines of these options are copied into it."""
    lab = {}
    for label in labels:
        options = [option for each in attempt(path, "results", lab).questions for option in each.options]
        line = answer_line(next(option for option in options if option.label.startswith(label)))
        lab = merged(lab, {"files": yaml.safe_load(line)})
    return lab


def test_answers_hold_for_next_quarters_export():
    header = "Art,Stoff,Messwert,Dichte\n"
    first = write("Q1.csv", header + "NWG,Lead,0.5,1.1\nMB,Lead,0.01,1.1\n" * 2)
    lab = pasted(first, "'Messwert'", "'Art'", "MDL spikes")
    later = attempt(
        write("April.csv", "Printed later\n" + header + "NWG,Lead,0.6,1\nMB,Lead,0,1\nNWG,Zinc,2,1\n"), "results", lab
    )
    assert not later.questions and column(later.table, "result") == [0.6, 0, 2]
    assert column(later.table, "sample_type") == ["spike", "blank", "spike"]


def test_answers_hold_when_an_analyte_is_added_across():
    lab = pasted(write("Q1.csv", "Sample,Lead,Diuron\nMDL 1,1,2\nMB 1,0.1,0.2\nWell,5,6\n"), "By their names")
    later = attempt(write("Q2.csv", "Sample,Lead,Fipronil,Diuron\nMDL 7,1,2,3\nTap,4,5,6\n"), "results", lab)
    assert not later.questions and column(later.table, "analyte")[:3] == ["Lead", "Fipronil", "Diuron"]
    assert column(later.table, "sample_type") == ["spike"] * 3 + ["sample"] * 3
    other = attempt(write("other.csv", "Lab ID,Lead,Diuron\nMDL 1,1,2\nWell,5,6\n"), "results", lab)
    assert [each.topic for each in other.questions] == ["missing_type"]


@pytest.mark.parametrize("answer", [{"LFB*": "spike"}, {"lfb": "spike"}])
def test_the_labs_answer_beats_a_built_in_code(answer):
    text = "Type,Analyte,Result\nLFB,Lead,1\nLFB 2,Lead,1\nLCS,Lead,1\n"
    assert column(results(text), "sample_type") == ["other"] * 3
    assert column(results(text, sample_types=answer), "sample_type") == ["spike", "spike", "other"]


def test_the_analysis_date_may_serve_for_preparation_too():
    found = results("Type,Analyte,Result,Run Date\nMB,Lead,1,2026-03-14\n", columns={"prep_date": "Run Date"})
    assert column(found, "analysis_date") == column(found, "prep_date") == ["2026-03-14"]


def test_one_answer_holds_for_every_sheet_of_a_workbook():
    rows = [["Sample", "Lead", "Zinc"], ["LRB", 1, 2], ["W1", 3, 4]]
    path = workbook("runs.xlsx", **{"Day 1": rows, "Day 2": rows})
    assert len(attempt(path, "results").questions) == 1
    lab = pasted(path, "All are method blanks, in this sheet only")
    assert [plan.constant("sample_type") for plan in attempt(path, "results", lab).plans] == ["blank", "blank"]


def test_a_table_that_cannot_be_placed_can_be_skipped():
    paths = [write("a.csv", "Type,Analyte,Result\nMB,Lead,1\n"), write("b.csv", "Analyte,Result\nLead,7\n")]
    found = attempt(paths, "results", pasted(paths, "Do not read it"))
    assert not found.questions and column(found.table, "result") == [1]


def test_a_study_that_unplaced_rows_might_belong_to_cannot_pass():
    study = table(initial_study()).astype(str).replace({"nan": "", "None": ""})
    names = {name: study[name][0] for name in ("method", "matrix", "analyte") if name in study}
    sheets = {"Data": [list(study), *study.to_numpy().tolist()], "More": [[*names, "result"], [*names.values(), 7]]}
    path = workbook("a.xlsx", **sheets)

    def statuses(lab):
        return {each.status for each in compliance.check(path, lab=lab, rules=["epa-mdl"], as_of=AS_OF).findings}

    assert "undecided" in statuses({})
    assert statuses(pasted(path, "Do not read it")) <= {"pass", "not_applicable"}


def test_two_answers_for_one_layout_can_both_be_pasted():
    path = write("a.csv", "Sample,Lead,Zinc\n" + "LRB,0,0\n" * 3 + "Well,1,2\n")
    text = "files:\n"
    for _ in range(2):
        text += f"  {answer_line(attempt(path, 'results', write('lab.yaml', text)).questions[0].best)}\n"
    found = attempt(path, "results", write("lab.yaml", text))
    assert not found.questions and column(found.table, "result_kind") == ["nondetect"] * 6 + ["numeric"] * 2


@pytest.mark.parametrize("text", ["layout 47b3fbb2: {skip: true}", "events:\n  layout 47b3fbb2: {skip: true}"])
def test_an_answer_pasted_in_the_wrong_place_is_told_where_it_goes(text):
    with pytest.raises(compliance.InputError, match="belongs under a line that says 'files:'"):
        read_lab(write("lab.yaml", text))
