import pytest

from tests.labs import ONGOING, change, check, initial_study, open_rules, pick, row, two_years, without

LIMITS = ONGOING | {"mdl": 0.12, "verified_on": "2025-06-02;2026-03-01"}


def lines(assessment):
    return [(line.quarter, line.instrument, line.needed, line.done) for line in assessment.plan]


def this_quarter(assessment):
    return [line[1:] for line in lines(assessment) if line[0] == "2026-Q4"]


def test_this_quarter_and_the_next_for_each_instrument():
    found = check(without(two_years(), sample_id="spike-B-2026-10-22"), LIMITS)
    assert lines(found) == [
        ("2026-Q4", "A", 2, 2),
        ("2026-Q4", "B", 2, 1),
        ("2027-Q1", "A", 2, 0),
        ("2027-Q1", "B", 2, 0),
    ]
    assert [(str(line.due_date), line.spike_level, line.left) for line in found.plan[1:3]] == [
        ("2026-12-31", 0.5, 1),
        ("2027-03-31", 0.5, 2),
    ]


def test_analytes_share_a_line_only_where_they_agree():
    rows = two_years() + two_years(analyte="Tin") + without(two_years(analyte="Zinc"), sample_id="spike-A-2026-10")
    found = check(rows, [LIMITS | {"analyte": name} for name in ("Lead", "Tin", "Zinc")])
    assert [line.analytes for line in found.plan[:3]] == [["Zinc"], ["Lead", "Tin"], ["Lead", "Tin", "Zinc"]]


@pytest.mark.parametrize("spoilt", [{"batch": "A-2026-10-08"}, {"spike_level": 2}, {"prep_date": "2026-08-01"}])
def test_a_spike_that_the_rule_would_not_count_is_not_done(spoilt):
    found = check(change(two_years(), spoilt, sample_id="spike-A-2026-10-22"), LIMITS)
    assert this_quarter(found)[0] == ("A", 2, 1)
    assert open_rules(found)["epa-mdl/quarterly-spikes"] == "due"


def test_an_instrument_that_has_run_no_sample_yet_this_quarter_is_planned_for():
    rows = [*without(two_years(), instrument="B", analysis_date="2026-10"), row("spike", 0.5, "2026-11-02", "B")]
    assert this_quarter(check(rows, LIMITS)) == [("A", 2, 2), ("B", 2, 1)]


def test_retired_and_long_idle_instruments_and_exempt_analytes_are_left_out():
    retired = {"events": [{"kind": "instrument_retired", "date": "2026-11-01", "instrument": "B"}]}
    idle = without(two_years(), instrument="B", analysis_date="2026")
    assert this_quarter(check(two_years(), LIMITS, retired)) == this_quarter(check(idle, LIMITS)) == [("A", 2, 2)]
    assert check(two_years(), LIMITS | {"basis": "exempt"}).plan == []
    assert check(two_years(), LIMITS | {"basis": "blank_only"}).plan == []


def test_results_that_name_no_instrument_still_count():
    assert this_quarter(check([each | {"instrument": ""} for each in two_years()], LIMITS)) == [("", 2, 2)]


def test_tni_alone_asks_for_one_and_a_separate_loq_series_has_its_own_line():
    assert this_quarter(check(two_years(), LIMITS, rules="tni-v1m4")) == [("A", 1, 1), ("B", 1, 1)]
    rows = two_years()
    rows += [
        each | {"sample_type": "loq_spike", "spike_level": 1, "result": 1, "sample_id": f"L{each['sample_id']}"}
        for each in pick(rows, sample_type="spike", analysis_date="2026-0")
    ]
    found = check(rows, LIMITS | {"loq": 1})
    assert [(line.spike_level, line.needed, line.done) for line in found.plan[:2]] == [(0.5, 2, 2), (1, 1, 0)]


def test_spikes_that_will_have_left_the_window_do_not_count_towards_seven():
    # Eight spikes of December 2024 count today, but not by the verification of spring 2027. Two more do.
    rows = initial_study("2024-12-02") + pick(two_years(), instrument="A", analysis_date="2026-10")
    (line,) = check(rows, LIMITS, rules="epa-mdl").to_seven
    assert (str(line.due_date), line.done, line.left, line.planned, line.extra) == ("2027-04-01", 2, 5, 2, 3)
    assert check(two_years(), LIMITS).to_seven == []


def test_an_initial_study_needs_its_seven_and_no_quarterly_spikes():
    found = check(initial_study()[:10])
    assert (found.plan, [(line.done, line.extra, line.due_date) for line in found.to_seven]) == ([], [(5, 2, None)])


def test_a_states_own_number_of_spikes_is_planned(tmp_path):
    (rules := tmp_path / "state.yaml").write_text("id: state\nextend: epa-mdl\nconstants: {spikes_per_quarter: 3}\n")
    assert this_quarter(check(two_years(), LIMITS, rules=rules)) == [("A", 3, 2), ("B", 3, 2)]
