"""Failures that a later check, an old release or a rerun's id must not hide."""

import pytest

from tests.assessment.qualify.test_batch_qc import GOOD, review, table


def reviews(rows, **options):
    found = review(rows, **options).rows
    found = found[found["sample_type"] == "sample"]
    return (found["assigned_codes"] + " " + found["assigned_review"]).str.strip().tolist()


def in_sequence(text):
    rows = table(text, batch="A1")
    return rows.assign(analysis_date=[f"2026-06-03 08:{5 * n:02}" for n in range(len(rows))])


@pytest.mark.parametrize(
    ("between", "first"),
    [("C1,CCV,50,50", "C hold"), ("C1,CCV,50,50\nC2,CCV,50,50", "C hold"), ("I2,ICV,50,50", "release")],
)
def test_only_a_new_icv_stands_in_for_a_failed_one(between, first):
    rows = in_sequence(f"I1,ICV,40,50\n{between}\n{GOOD}W1,sample,4\nC3,CCV,50,50\nW2,sample,4\nC4,CCV,50,50")
    assert reviews(rows) == [first, "release"]
    assert reviews(rows[::-1]) == ["release", first]


@pytest.mark.parametrize(("day", "expected"), [("2026-06-02", "L hold"), ("2026-06-03", "L qualified")])
def test_a_samples_release_does_not_cover_its_later_analyses(day, expected):
    lab = {"events": [{"kind": "released", "date": day, "sample_id": "Effluent", "reason": "None is left"}]}
    assert reviews(in_sequence("MB,MB,ND\nLCS,LCS,12,20\nEffluent,sample,4"), lab=lab) == [expected]


def test_a_rerun_matrix_spike_finds_its_parent():
    assert reviews(table(f"{GOOD}W1,sample,10\nW1MSRE1,MS,15,20")) == ["M qualified"]


def test_a_surrogate_with_no_dilution_belongs_to_the_undiluted_run():
    runs = "W1,sample,400\nW1,SURR,20,50,,Toluene-d8\nW1,sample,400,,5\nW1,SURR,50,50,5,Toluene-d8"
    rows = table(GOOD + runs, "dilution,analyte")
    assert reviews(rows, listed={"lcs_limits": "80-120", "surrogate_limits": "70-130"})[1] == "release"
