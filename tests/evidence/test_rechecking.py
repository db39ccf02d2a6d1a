"""All that a study's history rests on is in the evidence."""

from pathlib import Path

import pytest

from compliance.assessment.check.assess import assess
from compliance.intake.tables import Unplaced
from tests import labs
from tests.evidence.pdfs import edited, files_of, verified, verified_alone, with_fresh_digests

# Synthetic, written by release 1.0.0, and never to be remade. It counted repeated rows twice, kept spiking levels 2%
# apart, and let reasons such as "Analyst judgement" exclude a row.
LOOPHOLES = Path(__file__).with_name("format-1-loopholes.pdf")
AS_OF = "2027-01-10"  # the initial study is older than the window, and the verification rests on it
RECORD = {"kind": "nonconformance", "date": "2026-08-01", "reference": "NC-7", "reason": "Left off; schedule mended"}
LAB = {
    "exclusion_reasons": {"Bath ran dry": "gross_failure", "Looked off": "not_a_failure"},
    "events": [RECORD | {"rule": ["epa-mdl/quarterly-spikes", "epa-mdl/verification-gaps"], "quarter": "2026-Q2"}],
}


@pytest.fixture(scope="module")
def assessment():
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-04-22") + labs.two_years(method="M2", analyte="Tin")
    rows.append(labs.row("spike", 0.1, "2025-05-05", exclusion_reason="Bath ran dry"))
    rows.append(labs.row("spike", 0.5, "2025-05-06", exclusion_reason="Looked off"))
    rows.append(labs.row("sample", 1, "2025-08-05", "C", exclusion_reason="Bath ran dry"))
    rows.append(labs.row("other", 1, "2023-01-05"))  # only this shows where the export begins
    dates = {"verified_on": "2025-03-03; 2026-03-01", "calculated_on": "2024-12-17"}
    return labs.check(rows, [labs.ONGOING | dates | {"analyte": name} for name in ("Lead", "Tin")], LAB, AS_OF)


@pytest.mark.parametrize("method", [None, "EPA 200.8", "M2"])
def test_a_report_and_its_packets_recompute_their_history(assessment, tmp_path, method):
    assert [[episode.reached for episode in study.episodes] for study in assessment.studies] == [
        [True] * 2,
        [False] * 2,
    ]
    found = verified_alone(files_of(assessment, method), tmp_path)
    assert found.differences == []
    assert ("1 recorded nonconformance" in found.verdicts[0].words) is (method != "M2")


@pytest.mark.parametrize(
    ("name", "old", "new", "says"),
    [
        ("qc-rows.csv", ",0.44,", ",0.41,", "episodes > 2025-03-03 > mdl computed"),  # a row before the window
        ("manifest.json", "2023-01-05", "2024-12-02", "episodes > 2025-03-03 > reached"),
        ("limits.csv", "2025-03-03;", "", "the number of episodes is recorded as 2, but works out as 1"),
        ("events.csv", "NC-7", "NC-8", "its nonconformance > reference is recorded as 'NC-7'"),
        ("events.csv", "2026-Q2", "2026-Q1", "its nonconformance is recorded as"),
        ("lab.yaml", "gross_failure", "not_a_failure", "its use is recorded as 'Excluded"),
    ],
)
def test_a_change_to_the_history_is_caught(assessment, tmp_path, name, old, new, says):
    files = with_fresh_digests(edited(files_of(assessment), name, old, new))
    assert says in "\n".join(verified_alone(files, tmp_path).differences)


@pytest.mark.parametrize(("flag", "status"), [("Q", "pass"), ("D, Q", "pass"), ("D", "undecided"), ("J", "fail")])
def test_a_samples_flag_keeps_its_effect_without_being_stored(tmp_path, flag, status):
    rows = labs.change(labs.two_years(), {"result": 0.9}, sample_id="spike-A-2026-04-08")
    found = labs.check(labs.change(rows, {"qualifier": flag}, sample_id="sample-A-2026-04-08"), labs.ONGOING)
    assert labs.status(found, "tni-v1m4/affected-samples") == status
    assert verified_alone(files_of(found), tmp_path).differences == []


def test_rows_that_could_not_be_placed_still_count_against_their_study(tmp_path):
    whole = labs.check(labs.initial_study() + labs.initial_study(method="M2"))
    whole.intake.results.unplaced.append(Unplaced("M2", "", "", "Lead", "results.xlsx", 40))
    doubtful = assess(whole.intake, [verdict.ruleset for verdict in whole.verdicts], whole.as_of)
    for method, verdict in ((None, "undecided"), ("M2", "undecided"), ("EPA 200.8", "pass")):
        found = verified_alone(files_of(doubtful, method), tmp_path)
        assert (found.differences, found.verdicts[0].status) == ([], verdict)


def test_a_report_of_the_first_release_is_recomputed_as_that_release_read_it():
    found = verified(LOOPHOLES)
    assert (found.differences, found.written_by, len(found.notices)) == ([], "1.0.0", 1)
