"""One result that decides an MDL, and the events that exclude or confirm a result."""

import statistics

import pytest
from scipy import stats

import compliance
from compliance.studies.result_events import finders
from tests.evidence.pdfs import files_of, verified_alone
from tests.labs import (
    AS_OF,
    ONGOING,
    SPIKES,
    change,
    check,
    initial_study,
    open_finding,
    pick,
    status,
    table,
    two_years,
)

RULE = "epa-mdl/one-result-decides"
LIMITS = ONGOING | {"mdl": 0.12, "verified_on": "2025-06-02;2026-03-01"}
BLANK, SPIKE = "blank-A-2026-10-08", "spike-A-2026-10-08"


def slipped(sample_id=BLANK, result=1.7, **more):
    return change(two_years(**more), {"result": result}, sample_id=sample_id)


def checked(rows, *events, **options):
    return check(rows, LIMITS, {"records_from": "2022-01-01", "events": list(events)}, **options)


def event(kind="excluded", reason="Mislabelled vial", **fields):
    return {"kind": f"result_{kind}", "date": "2026-11-01", "reason": reason, **fields}


@pytest.mark.parametrize(("sample_id", "result"), [(BLANK, 1.7), (BLANK, -1.7), (SPIKE, 5.3)])
def test_a_slipped_decimal_is_named_with_the_mdl_without_it(sample_id, result):
    rows = slipped(sample_id, result)
    spikes = [row["result"] for row in pick(rows, sample_type="spike") if row["sample_id"] != sample_id]
    found = checked(rows)
    finding = open_finding(found, RULE)
    assert finding.values["mdl_without_one"] == pytest.approx(
        stats.t.ppf(0.99, len(spikes) - 1) * statistics.stdev(spikes)
    )
    assert (found.studies[0].decision, found.account) == ("hold", {"used": len(rows)})
    (problem,) = found.problems
    assert found.rows["sample_id"].take(problem.deciding_rows).tolist() == [sample_id]
    assert sample_id in problem.steps[0].text
    assert not any("Change the MDL" in action.text or "Raise the LOQ" in action.text for action in found.actions)


def test_two_high_blanks_are_not_one_result():
    found = checked(change(slipped(), {"result": 1.6}, sample_id="blank-B-2026-10-08"))
    assert (status(found, RULE), found.studies[0].decision) == ("pass", "adjust")


def test_a_first_mdl_is_held_where_one_spike_lifts_it_to_the_loq():
    assert check(initial_study()).studies[0].decision == "set"
    assert check(change(initial_study(), {"result": 4.4}, sample_id="spike-A-2026-10-05")).studies[0].decision == "hold"


def test_confirming_it_adopts_the_mdl_and_excluding_it_keeps_the_old_one():
    confirmed = checked(slipped(), event("confirmed", "Raw data agree", sample_id=BLANK))
    assert (status(confirmed, RULE), confirmed.studies[0].decision) == ("pass", "adjust")
    excluded = checked(slipped(), event(sample_id=BLANK))
    assert (excluded.studies[0].decision, excluded.account["excluded"], excluded.problems) == ("keep", 1, [])


def test_confirming_another_result_changes_nothing():
    assert checked(slipped(), event("confirmed", sample_id=SPIKE)).studies[0].decision == "hold"


@pytest.mark.parametrize(("reason", "expected"), [("Grubbs outlier", "fail"), ("Bath ran dry", "undecided")])
def test_the_reason_is_judged_like_any_other(reason, expected):
    found = checked(slipped(), event(reason=reason, sample_id=BLANK))
    assert status(found, "epa-mdl/no-statistical-outliers") == expected
    assert (found.studies[0].decision, "excluded" in found.account) == ("hold", False)


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"sample_id": "blank-A-2026-10-09"}, "finds no row"),
        ({"sample_id": BLANK, "result": "0.17"}, "finds no row"),
        ({"sample_id": BLANK, "date": "2026-10-07"}, "finds no row"),
        ({"batch": "A-2026-10-08"}, "finds 3 rows"),
    ],
)
def test_an_event_that_finds_no_row_or_several_says_so_and_excludes_nothing(fields, said):
    found = checked(slipped(), event(**fields))
    assert "excluded" not in found.account
    assert sum(said in notice for notice in found.notices) == 1


def test_a_vial_is_excluded_for_all_its_analytes_unless_one_is_named():
    rows = slipped() + two_years(analyte="Tin")
    assert checked(rows, event(sample_id=BLANK, analyte="lead")).account["excluded"] == 1
    whole = checked(rows, event(sample_id=BLANK))
    assert whole.account["excluded"] == 2
    assert any("all 2 results of that analysis" in notice for notice in whole.notices)


def test_an_event_after_the_day_of_the_report_has_not_happened():
    assert "excluded" not in checked(slipped(), event(sample_id=BLANK), as_of="2026-10-31").account


def test_an_id_is_found_once_a_spreadsheet_has_dropped_its_zeros():
    rows = change(slipped(), {"sample_id": "101"}, sample_id=BLANK)
    assert checked(rows, event(sample_id="000101", result="1.70")).account["excluded"] == 1


def test_the_event_made_for_a_row_excludes_just_that_row():
    rows = [row | {"sample_id": row["sample_type"]} for row in initial_study()]
    rows[1]["result"], rows[3]["result"] = "ND", "<0.1"
    places = [0, 1, 3, 6]
    for place, fields in zip(places, finders(check(rows).rows, places), strict=True):
        after = check(rows, lab={"events": [event(**fields)]}).rows
        assert after.index[after["use"] == "excluded"].tolist() == [place]


def test_a_row_that_has_a_twin_has_no_event():
    rows = [{"analyte": "Lead", "sample_type": "spike", "result": result} for result in (*SPIKES, SPIKES[0])]
    assert finders(check(rows).rows, [0, 1]) == [None, {"analyte": "Lead", "result": "0.52"}]


@pytest.mark.parametrize("kind", ["excluded", "confirmed"])
def test_a_report_with_such_an_event_verifies(tmp_path, kind):
    found = checked(slipped(), event(kind, sample_id=BLANK, result="1.7", analysis_date="2026-10-08"))
    assert verified_alone(files_of(found, None), tmp_path).differences == []


def test_estimate_leaves_out_an_excluded_result_too():
    rows = [
        {"analyte": "Lead", "spike_level": level, "result": level * spike * 2, "sample_id": f"{level}-{number}"}
        for level in (1, 2, 4, 8)
        for number, spike in enumerate(SPIKES)
    ]
    found = compliance.estimate(table(rows), lab={"events": [event(sample_id="2-3")]}, as_of=AS_OF)
    assert found.rows["sample_id"][found.rows["use"] != "used"].tolist() == ["2-3"]
