import statistics

import pytest

from compliance import InputError
from tests.labs import (
    BLANKS,
    LIMITS,
    SPIKES,
    change,
    check,
    initial_study,
    open_finding,
    open_rules,
    pick,
    row,
    status,
    without,
)  # fmt: skip

T8 = 2.998  # the regulation's table, for 8 replicates


def values(assessment):
    (study,) = assessment.studies
    return study.values


def test_a_sound_study_passes_with_its_figures():
    found = check(initial_study())
    assert open_rules(found) == {}
    assert [verdict.status for verdict in found.verdicts] == ["pass", "pass"]
    assert values(found)["mdl"] == values(found)["mdl_s"] == pytest.approx(T8 * statistics.stdev(SPIKES), rel=1e-4)
    assert values(found)["mdl_b"] == pytest.approx(statistics.mean(BLANKS) + T8 * statistics.stdev(BLANKS), rel=1e-4)
    assert values(found)["estimated_mdl"] == pytest.approx(statistics.mean(BLANKS) + 3 * statistics.stdev(BLANKS))
    assert values(found)["mean_recovery"] == pytest.approx(99)
    assert (found.studies[0].stage, found.studies[0].provisional, found.studies[0].decision) == (
        "initial",
        False,
        "set",
    )


def test_the_guidances_four_instrument_schedule_meets_tni_but_not_the_letter_of_epa():
    monday, tuesday, wednesday = "2026-10-05", "2026-10-06", "2026-10-07"
    prepared = {1: monday, 2: monday, 3: tuesday, 4: tuesday, 5: wednesday, 6: wednesday, 7: wednesday}
    analysed = {1: (monday, "ab"), 2: (tuesday, "ab"), 3: (tuesday, "cd"), 4: (wednesday, "cd")}
    analysed |= dict.fromkeys((5, 6, 7), (wednesday, "a"))
    rows = [
        row(kind, results[n], day, name, sample_id=f"{kind} {n}", prep_date=prepared[n], prep_batch=prepared[n])
        for n, (day, instruments) in analysed.items()
        for name in instruments
        for kind, results in (("spike", SPIKES), ("blank", BLANKS))
    ]
    found = check(rows)
    assert values(found)["n_spikes"] == 11
    assert open_rules(found) == {"epa-mdl/instrument-spikes": "fail", "epa-mdl/instrument-blanks": "fail"}
    failing = {f.subject["instrument"] for f in found.findings if f.rule == "epa-mdl/instrument-spikes" and f.is_open}
    assert failing == {"b", "c", "d"}  # each of them ran extracts of a single day


def test_a_short_study_is_one_action_and_a_provisional_mdl():
    found = check(without(without(initial_study(), sample_id="spike-A-2026-10-05"), sample_id="spike-B-2026-10-07"))
    assert open_rules(found) == {"epa-mdl/spike-count": "fail", "tni-v1m4/spike-count": "fail"}
    (action,) = found.actions
    assert action.text.startswith("Prepare and run one more 0.5 µg/L spike,")
    assert len(action.citations) == 2
    assert (found.studies[0].provisional, found.studies[0].decision) == (True, "hold")
    assert len(open_finding(found, "epa-mdl/spike-count").rows) == 6


@pytest.mark.parametrize(("same_run", "expected"), [(False, "fail"), (True, "pass")])
def test_a_rerun_is_one_preparation_but_replicates_sharing_an_id_are_not(same_run, expected):
    rows = [row("blank", 0.01, "2026-10-05")]
    for n in range(4):
        day = f"2026-10-0{n + 5}"
        twice = ("A", "A" if same_run else "B")
        same = {"sample_id": f"S{n}", "prep_batch": f"P{n}"}
        rows += [row("spike", 0.5 + n / 50 + turn / 99, day, name, **same) for turn, name in enumerate(twice)]
    found = check(rows)
    assert (status(found, "epa-mdl/spike-count"), values(found)["n_spikes"]) == (expected, 8)


@pytest.mark.parametrize("fault", [{"result": "ND"}, {"result": ""}, {"result": ">5"}, {"result": 0}, {"id_ok": "no"}])
def test_a_failed_spike_fails_the_study(fault):
    found = check(change(initial_study(), fault, sample_id="spike-A-2026-10-05"))
    assert status(found, "epa-mdl/spike-results") == status(found, "tni-v1m4/spike-results") == "fail"
    assert values(found)["n_spikes"] == (7 if isinstance(fault.get("result"), str) else 8)


def test_the_current_level_is_the_latest_with_seven_spikes_unless_the_table_names_one():
    rows = [*initial_study(), row("spike", 2.1, "2026-11-02", spike_level=2)]
    found = check(rows)
    assert (values(found)["spike_level"], found.account["other_level"]) == (0.5, 1)
    assert status(found, "epa-mdl/same-spike-level") == "fail"
    assert found.clear  # that rule is advisory
    assert values(check(rows, LIMITS | {"spike_level": 2}))["n_spikes"] == 1


def test_a_spike_with_no_level_is_left_out_only_when_there_are_several():
    rows = change(initial_study(), {"spike_level": ""}, sample_id="spike-A-2026-10-05")
    assert values(check(rows))["n_spikes"] == 8
    found = check([*rows, row("spike", 2.1, "2026-11-02", spike_level=2)])
    assert (values(found)["n_spikes"], found.account["no_level"]) == (7, 1)


def test_unlabelled_spikes_at_two_levels_are_noticed():
    def noticed(results):
        found = check([{"analyte": "Lead", "sample_type": "spike", "result": result} for result in results], None)
        assert values(found)["mdl_s"] > 0
        return any("more than one level" in notice for notice in found.notices)

    assert noticed([*SPIKES[:4], *(2 * result for result in SPIKES[4:])])
    assert not noticed(SPIKES)
    assert not noticed([0.3, 0.38, 0.45, 0.5, 0.56, 0.64, 0.7])


def test_bare_numbers_give_an_mdl_and_no_pass_for_the_design():
    kinds = (("spike", SPIKES), ("blank", BLANKS))
    found = check([{"analyte": "Lead", "sample_type": kind, "result": x} for kind, xs in kinds for x in xs], None)
    assert values(found)["mdl"] == pytest.approx(T8 * statistics.stdev(SPIKES), rel=1e-4)
    assert set(open_rules(found).values()) == {"undecided"}
    assert open_finding(found, "epa-mdl/prep-dates").missing == ("prep_date",)
    assert open_finding(found, "epa-mdl/instrument-spikes").missing == ("instrument",)
    assert "instrument to the export" in open_finding(found, "epa-mdl/instrument-spikes").remedy
    assert not found.clear


def test_a_minimum_that_known_rows_meet_passes():
    found = check(change(initial_study(), {"prep_date": ""}, sample_id="spike-A-2026-10-05"))
    assert open_rules(found) == {"tni-v1m4/records": "undecided"}


def test_blanks_alone_cannot_show_that_the_loq_is_above_the_dl():
    assert status(check(pick(initial_study(), sample_type="blank")), "tni-v1m4/loq-above-dl") == "undecided"


def test_a_missing_loq_is_one_action():
    found = check(initial_study(), LIMITS | {"loq": ""})
    assert status(found, "tni-v1m4/loq-above-dl") == "undecided"
    assert [action.text for action in found.actions] == ["Select an LOQ, and enter it in the limits table."]


def test_a_separate_loq_series_has_its_own_level_and_recovery():
    loq_spikes = [
        spike | {"sample_type": "loq_spike", "sample_id": f"L{n}", "spike_level": 2, "result": 1.6}
        for n, spike in enumerate(pick(initial_study(), sample_type="spike"))
    ]
    found = check(initial_study() + loq_spikes)
    assert (values(found)["n_spikes"], values(found)["mean_recovery"]) == (8, pytest.approx(80))
    assert open_rules(found) == {"tni-v1m4/loq-at-least-spike": "fail"}


def test_exemptions_match_whole_names_and_serve_both_standards():
    def verdicts(analyte):
        return [v.status for v in check([row("blank", 0, "2026-10-05", analyte=analyte)], None).verdicts]

    assert verdicts("PH") == ["not_applicable", "not_applicable"]
    assert verdicts("Phenol") == ["fail", "fail"]
    assert verdicts("BOD") == verdicts("Temperature") == ["not_applicable", "not_applicable"]


def test_blank_only_and_native_studies():
    found = check(initial_study(), LIMITS | {"basis": "blank_only", "loq": ""})
    assert open_rules(found) == {}
    assert (values(found)["mdl_s"], values(found)["mdl"]) == (None, values(found)["mdl_b"])

    found = check(initial_study(spike_level="", signal_to_noise=25), {"analyte": "Lead", "basis": "native"})
    assert open_rules(found) == {}
    assert (values(found)["n_spikes"], status(found, "epa-mdl/native-signal")) == (8, "fail")


@pytest.mark.parametrize(("typed", "expected"), [("<0.5", "undecided"), ("<0.05", "pass"), ("ND", "pass")])
def test_a_blank_censored_above_the_mdl_cannot_pass(typed, expected):
    found = check(change(initial_study(), {"result": typed}, sample_id="blank-A-2026-10-05"))
    assert status(found, "epa-mdl/censored-blanks") == expected


@pytest.mark.parametrize(("number", "expected"), [(0.031, "fail"), (0.5, "pass"), (0, "pass")])
def test_a_flagged_blank_with_a_measured_number_is_doubtful(number, expected):
    rows = change(initial_study(), {"result": number, "detected": "N"}, sample_id="blank-A-2026-10-05")
    assert status(check(rows), "epa-mdl/blank-recording") == expected


def test_units_are_converted_to_the_limits_or_refused():
    found = check(initial_study(), LIMITS | {"units": "mg/L", "loq": 0.0005, "low_cal": 0.0005})
    assert (found.studies[0].units, open_rules(found)) == ("mg/L", {})
    assert values(found)["mdl"] == pytest.approx(T8 * statistics.stdev(SPIKES) / 1000, rel=1e-4)
    with pytest.raises(InputError, match=r"row 2: Lead.*mg/kg"):
        check(change(initial_study(), {"units": "mg/kg"}, sample_id="spike-A-2026-10-05"))


def test_the_most_specific_limits_win():
    limits = [LIMITS | {"loq": 9}, LIMITS | {"method": "epa 200.8", "loq": 0.7}, LIMITS | {"matrix": "Water", "loq": 8}]
    assert check(initial_study(), limits).studies[0].limits.loq == 0.7


def test_limits_with_no_results_are_undecided_once_for_each_method():
    absent = [LIMITS | {"method": "EPA 300.0", "analyte": name} for name in ("Bromide", "Chloride", "pH")]
    found = open_finding(check(initial_study(), [LIMITS, *absent]), "epa-mdl/limits-have-data")
    assert (found.status, found.subject["method"], len(found.limit_rows)) == ("undecided", "EPA 300.0", 2)
    assert "Bromide and Chloride" in found.message
    assert check(initial_study(), [LIMITS, *absent], method="EPA 200.8").clear


@pytest.mark.parametrize(("entered", "expected", "decision"), [(0.11, "pass", "keep"), (0.09, "fail", "adjust")])
def test_a_new_mdl_is_not_below_the_computed_one(entered, expected, decision):
    found = check(initial_study(), LIMITS | {"mdl": entered, "effective_from": "2026-11-01"})  # computed: 0.1122
    assert (status(found, "epa-mdl/initial-mdl"), found.studies[0].decision) == (expected, decision)


@pytest.mark.parametrize(
    ("gap", "lacks"), [({"prep_date": ""}, "prep_date"), ({"batch": "", "prep_batch": ""}, "batch")]
)
def test_a_second_run_with_a_gap_is_not_counted_as_a_seventh_preparation(gap, lacks):
    rows = [one | {"prep_batch": one["batch"]} for one in initial_study()]
    spikes, blanks = rows[:12:2], rows[1::2]
    rerun = spikes[5] | {"instrument": "A", "batch": "Rerun", "result": 0.51}
    assert status(check([*spikes, rerun, *blanks]), "epa-mdl/spike-count") == "fail"
    found = open_finding(check([*spikes, rerun | gap, *blanks]), "epa-mdl/spike-count")
    assert (found.status, found.missing) == ("undecided", (lacks,))
