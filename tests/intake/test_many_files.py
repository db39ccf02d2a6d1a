"""Many small exports are read as they would be one by one, and no file is read twice."""

from pathlib import Path

import pandas as pd
import pytest

from compliance.api.inspect import inspect
from compliance.intake import answers
from compliance.intake.cache import ReadCache
from compliance.intake.guess import gather, sheets, stacks
from compliance.intake.read import attempt, read_intake
from tests.intake.answering import answered
from tests.intake.reading import workbook, write

HEADER = "Sample ID,QC Type,Analyte,Result,Analysis Date\n"
COUNT = 24


def run(number, blank="MB"):
    day = f"2026-01-{number + 1:02}"
    rows = [(f"MB {number}", blank, 0.01), (f"MDL {number}", "MDL", 0.4), (f"W{number}", "N", 3)][: 2 + number % 2]
    return "".join(f"{name},{code},Lead,{value + number / 1000:.3f},{day}\n" for name, code, value in rows)


def exports(text=lambda number: HEADER + run(number)):
    for number in range(COUNT):
        write(f"exports/{number:02}.csv", text(number))
    return Path("exports")


def untyped(number):
    return "".join(
        ",".join(line.split(",")[:1] + line.split(",")[2:]) + "\n" for line in (HEADER + run(number)).splitlines()
    )


FORMS = {
    "plain": (lambda n: HEADER + run(n), {}),
    "titles and footers": (lambda n: f"Exported on day {n}\n\n{HEADER}{run(n)}\nPrinted by the LIMS\n", {}),
    "a title that names the instrument": (lambda n: f"Instrument: ICP-{n % 2}\n{HEADER}{run(n)}", {}),
    "a title that dates the run": (
        lambda n: f"Run date: 2026-02-{n + 1}\n{HEADER.replace('Analysis', 'Due')}{run(n)}",
        {},
    ),
    "one with an unknown code": (lambda n: HEADER + run(n, "XQ" if n == 7 else "MB"), {}),
    "one with a fault": (lambda n: HEADER + run(n) + ("W,MB,Lead,0.4.9,2026-01-01\n" if n == 7 else ""), {}),
    "one with no rows": (lambda n: HEADER + ("\n" if n == 7 else run(n)), {}),
    "one with a nameless row": (lambda n: HEADER + run(n) + ("X,MB,,0.2,2026-01-01\n" if n == 7 else ""), {}),
    "one with the day first": (lambda n: HEADER + f"W{n},MB,Lead,0.1,{'13/01' if n == 7 else '01/13'}/2026\n", {}),
    "types by names": (untyped, {"sample_names": {"MB*": "blank", "MDL*": "spike"}}),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_stack_reads_as_its_files_would(form, monkeypatch):
    text, lab = FORMS[form]
    folder = exports(text)
    together, shown = attempt(folder, "results", lab), inspect(folder, lab)
    assert together.stacks or "dates the run" in form
    monkeypatch.setattr(stacks, "FEWEST", COUNT + 1)
    singly, shown_singly = attempt(folder, "results", lab), inspect(folder, lab)
    assert (together.problems, together.questions[:1]) == (singly.problems, singly.questions[:1])
    assert shown.without_rows == shown_singly.without_rows and shown.counts.spikes == shown_singly.counts.spikes
    assert [each.window for each in shown.tables] == [each.window for each in shown_singly.tables]
    if shown.readable:
        assert [each.labels for each in shown.tables] == [each.labels for each in shown_singly.tables]
        ours, theirs = (
            each.table.rows.astype(str).sort_values(["file", "row"], ignore_index=True) for each in (together, singly)
        )
        pd.testing.assert_frame_equal(ours, theirs)
        sources = [
            {own.name: (own.sha256, own.rows) for own in each.table.sources if own.rows} for each in (together, singly)
        ]
        assert sources[0] == sources[1]


def test_workbooks_are_stacked_too():
    for number in range(COUNT):
        workbook(f"{number:02}.xlsx", Data=[line.split(",") for line in (HEADER + run(number)).splitlines()])
    found = attempt("*.xlsx", "results")
    assert found.stacks and found.table.rows.iloc[-1][["file", "row", "result"]].tolist() == ["23.xlsx", 4, 3.023]


def test_one_question_is_asked_of_them_all():
    folder = exports(untyped)
    assert [each.topic for each in attempt(folder, "results").questions] == ["missing_type"]
    rows = read_intake(folder, lab=answered(folder, "By their names"), purpose="check").results.rows
    assert rows["sample_type"].value_counts().to_dict() == {"blank": 24, "spike": 24, "sample": 12}


@pytest.fixture
def work(monkeypatch):
    """The files that are opened, and the tables that are planned."""
    opened, planned, open_grids, guess_table = [], [], gather.open_grids, sheets.guess_table
    monkeypatch.setattr(gather, "open_grids", lambda item, *more: opened.append(item.name) or open_grids(item, *more))
    monkeypatch.setattr(
        sheets, "guess_table", lambda own, grids: planned.append(own.plan.name) or guess_table(own, grids)
    )
    return opened, planned


def test_only_what_an_answer_or_a_new_file_touches_is_read_again(work):
    folder, cache, (opened, planned) = exports(lambda n: f"Instrument: ICP-{n}\n{HEADER}{run(n)}"), ReadCache(), work
    first = inspect(folder, cache=cache)
    assert len(opened) == len(planned) == COUNT
    opened.clear(), planned.clear()
    keys = answers.set_rows(first.tables[5].plan, 3, 3, "spike")
    assert inspect(folder, keys, cache=cache).counts.spikes == COUNT + 1
    assert inspect(folder, cache=cache) == first
    assert (opened, planned) == ([], ["05.csv"])
    write("exports/03.csv", HEADER + run(27) + run(28))
    assert inspect(folder, cache=cache).counts.spikes == COUNT + 1
    assert (opened, planned) == (["03.csv"], ["05.csv", "03.csv"])


def test_a_cached_reading_is_not_swayed_by_a_file_that_has_gone():
    cache = ReadCache()
    lone = write("a.csv", "Type,Analyte,Result,Date\nMB,Lead,0.1,03/04/2026\n")
    other = write("b.csv", "Type,Method,Analyte,Result,Date\nMDL,EPA 200.8,Lead,0.5,25/04/2026\n")
    assert inspect([lone, other], cache=cache).tables[0].plan.constant("method") == "EPA 200.8"
    assert inspect([lone], cache=cache) == inspect([lone])
