"""Many small exports that one answer gives their type. All data here is synthetic."""

import pandas as pd
import pytest

from compliance.intake import answers
from compliance.intake.guess import stacks
from compliance.intake.read import attempt
from tests.intake.reading import write

COUNT = 12
SPIKES, BLANKS = ["0.51", "0.47", "0.55", "0.49"], ["0.01", "ND", "-0.02", "0.03"]


def export(number, values, footer=""):
    rows = "".join(f"L{number}-{n},Lead,{value},2026-01-{number + 1:02}\n" for n, value in enumerate(values))
    return "Sample ID,Analyte,Result,Analysis Date\n" + rows + footer


@pytest.mark.parametrize(
    ("kind", "odd_one", "stacked"),
    [
        ("spike", export(7, SPIKES), True),
        ("blank", export(7, BLANKS), True),
        ("spike", export(7, BLANKS), False),
        ("spike", export(7, ["0.05", "0.04", "0.06", "0.05"]), False),
        ("spike", export(7, SPIKES, "Check,Lead,0.505,\n"), False),
        ("blank", export(7, SPIKES), False),
    ],
)
def test_they_are_stacked_unless_one_casts_doubt_on_the_answer(kind, odd_one, stacked, monkeypatch):
    for number in range(COUNT):
        write(
            f"exports/{number:02}.csv",
            odd_one if number == 7 else export(number, SPIKES if kind == "spike" else BLANKS),
        )
    lab = answers.set_constant(attempt("exports", "results").plans[0], "sample_type", kind, lasting=True)
    together = attempt("exports", "results", lab)
    monkeypatch.setattr(stacks, "FEWEST", COUNT + 1)
    singly = attempt("exports", "results", lab)
    assert (bool(together.stacks), together.questions) == (stacked, singly.questions)
    pd.testing.assert_frame_equal(*(each.table.rows.astype(str) for each in (together, singly)))
