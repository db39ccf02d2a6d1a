from datetime import date, timedelta

import pytest

from tests.labs import (
    LIMITS,
    ONGOING,
    change,
    check,
    initial_study,
    open_finding,
    open_rules,
    pick,
    row,
    status,
    two_years,
    without,
)  # fmt: skip

QUARTERLY = ("epa-mdl/quarterly-spikes", "tni-v1m4/quarterly-loq", "tni-v1m4/quarterly-dl")


def event(kind, **fields):
    return {"events": [{"kind": kind, **fields}]}


def missed_quarter(**more):
    return without(two_years(**more), sample_id="spike-B-2025-07")


def test_two_sound_years_pass():
    found = check(two_years(), ONGOING | {"verified_on": "2025-03-01"})
    assert open_rules(found) == {}
    assert (found.studies[0].stage, found.studies[0].decision, found.actions) == ("ongoing", "keep", [])
    assert len(found.coverage) == 16


def test_a_missed_quarter_is_one_action_for_all_its_analytes_and_standards():
    names = ("Lead", "Zinc", "Copper")
    found = check(
        [r for name in names for r in missed_quarter(analyte=name)], [ONGOING | {"analyte": n} for n in names]
    )
    assert open_rules(found) == dict.fromkeys(QUARTERLY, "fail")
    (action,) = (action for action in found.actions if action.level == "required")
    assert action.text.startswith("B missed quarterly spikes in the third quarter of 2025.")
    assert (action.analytes, len(action.findings)) == ({"EPA 200.8": ["Copper", "Lead", "Zinc"]}, 9)
    assert [(c.instrument, c.quarter, c.studies) for c in found.coverage if c.studies["fail"]] == [
        ("B", "2025-Q3", {"fail": 3})
    ]


def test_the_open_quarter_is_due_until_its_last_day():
    rows = without(two_years(), sample_id="spike-B-2026-10-22")
    found = open_finding(check(rows, ONGOING, as_of="2026-12-31"), QUARTERLY[0])
    assert (found.status, found.due_date) == ("due", date(2026, 12, 31))
    assert found.remedy == "Run one more 0.5 µg/L spike on B, in a new batch, by 31 December 2026."
    assert status(check(rows, ONGOING, as_of="2027-01-01"), QUARTERLY[0]) == "fail"


def test_an_idle_quarter_needs_no_spikes_but_blanks_show_work_when_there_are_no_samples():
    assert open_rules(check(without(missed_quarter(), sample_id="sample-B-2025-07"), ONGOING)) == {}
    assert open_rules(check(without(missed_quarter(), sample_type="sample"), ONGOING)) == dict.fromkeys(
        QUARTERLY, "fail"
    )


def test_records_from_bounds_the_quarters():
    assert status(check(missed_quarter(), ONGOING, {"records_from": "2025-07-01"}), QUARTERLY[0]) == "fail"
    assert status(check(missed_quarter(), ONGOING, {"records_from": "2025-07-02"}), QUARTERLY[0]) == "pass"


@pytest.mark.parametrize("limits", [LIMITS, ONGOING | {"effective_from": "2026-03-01"}])
def test_a_thin_limits_table_hides_no_quarter_and_passes_neither_standard(limits):
    gaps = {"epa-mdl/mdl-in-force": "undecided", "tni-v1m4/dl-in-force": "undecided"}
    assert open_rules(check(missed_quarter(), limits)) == dict.fromkeys(QUARTERLY, "fail") | gaps


@pytest.mark.parametrize(("prepared", "expected"), [("2025-05-22", "pass"), ("2025-05-21", "fail")])
def test_an_old_extract_is_no_quarterly_spike(prepared, expected):
    rows = change(two_years(), {"prep_date": prepared}, sample_id="spike-B-2025-07-08")  # 40 and 41 days before July
    assert status(check(rows, ONGOING), QUARTERLY[0]) == expected


@pytest.mark.parametrize("field", ["instrument", "analysis_date"])
@pytest.mark.parametrize("which", ["spike-B-2025-07-08", "sample-B-2025-07-08"])
def test_a_row_that_cannot_be_placed_in_a_quarter(field, which):
    found = check(change(two_years(), {field: ""}, sample_id=which), ONGOING)
    harmless = (field, which[:6]) == ("instrument", "sample")  # both instruments met that quarter anyway
    assert status(found, QUARTERLY[0]) == ("pass" if harmless else "undecided")
    assert harmless or open_finding(found, QUARTERLY[0]).missing == (field,)


def test_a_sample_with_no_instrument_may_have_been_run_on_the_one_that_seems_idle():
    rows = without(two_years(), instrument="B", analysis_date="2025-07")
    assert check(rows, ONGOING).clear
    found = check([*rows, row("sample", 3, "2025-08-01", "")], ONGOING)
    assert open_finding(found, QUARTERLY[0]).missing == ("instrument",)


def test_one_spike_serves_a_single_batch_quarter_only_by_the_setting():
    rows = without(two_years(), batch="B-2025-07-22")
    assert status(check(rows, ONGOING), QUARTERLY[0]) == "fail"
    assert check(rows, ONGOING, {"settings": {"epa-mdl": {"single_batch_quarter": True}}}).clear


def test_the_window_includes_both_ends_and_every_row_is_accounted_for():
    edges = [row("blank", 0.01, day) for day in ("2024-11-14", "2024-11-15", "2026-11-15", "2026-11-16")]
    rows = [*two_years(), *edges, row("other", 5, "2026-01-08")]
    found = check(rows, ONGOING, event("batch_rejected", batch="a-2025-01-08", reason="Calibration failed"))
    left_out = {"other_type": 1, "after_report_date": 1, "before_window": 1, "rejected_batch": 3}
    assert found.account == {"used": len(rows) - 6} | left_out


def test_a_method_change_restarts_the_study():
    found = check(two_years(), ONGOING, event("method_changed", date="2026-01-01"))
    assert (found.studies[0].stage, found.studies[0].values["n_spikes"]) == ("initial", 16)
    assert open_rules(found) == {"epa-mdl/method-change": "fail"}
    assert check(two_years(), ONGOING, event("method_changed", date="2026-12-01")).clear


def test_recent_blanks_are_six_months_or_fifty_and_never_apply_to_tni():
    def daily(count):
        return [row("blank", "ND", date(2026, 11, 15) - timedelta(n), sample_id=f"MB{n}") for n in range(count)]

    lab = {"settings": {"epa-mdl": {"blank_window": "recent"}}}
    old = [*two_years(), row("blank", 0.3, "2025-02-03")]
    few, many = (check(old + daily(count), ONGOING, lab).studies[0].values for count in (30, 55))
    assert (few["n_blanks"], few["mdl_b"], few["tni_dl"]) == (50, 0.017, 0.3)
    assert many["n_blanks"] == 55 + 8  # July's and October's batches are within six months


@pytest.mark.parametrize(
    ("high_blank", "verified", "expected"),
    [
        ("2026-06-01", "2026-03-01", "due"),
        ("2026-01-31", "2026-03-01", "due"),  # the lab may have calculated 30 days before
        ("2026-01-30", "2026-03-01", "fail"),
        ("2026-06-01", "2025-10-14", "fail"),
    ],
)
def test_drift_is_due_unless_the_verification_missed_it_or_is_overdue(high_blank, verified, expected):
    rows = [*two_years(), *(row("blank", 0.25, high_blank, on) for on in "AB"), row("blank", "ND", "2025-02-03")]
    found = check(rows, ONGOING | {"last_verified": verified}, {"records_from": "2022-01-01"})
    assert (status(found, "epa-mdl/mdl-ratio"), found.studies[0].decision) == (expected, "adjust")


@pytest.mark.parametrize(
    ("listed", "as_of", "expected"),
    [
        ("", "2026-11-15", "undecided"),
        ("2026-03-01", "2026-11-15", "pass"),
        ("2025-03-01", "2026-11-15", "fail"),
        ("2025-12-01", "2025-11-15", "pass"),  # none yet, so the year runs from the day on which the limits took effect
    ],
)
def test_a_verification_dated_after_the_report_hides_the_one_before_unless_it_is_listed(listed, as_of, expected):
    found = check(two_years(), ONGOING | {"last_verified": "2027-03-01", "verified_on": listed}, as_of=as_of)
    assert status(found, "epa-mdl/recalculation") == status(found, "tni-v1m4/annual-tabulation") == expected


def test_annual_deadlines_within_ninety_days_are_listed():
    found = check(two_years(), ONGOING | {"last_verified": "2026-01-20"})
    assert [(action.status, action.due_date) for action in found.actions] == [("upcoming", date(2027, 1, 20))]


class TestAddedInstrument:
    added = event("instrument_added", date="2026-10-01", instrument="C")

    def validation(self, first_blank=0.01):
        days = ("2026-10-02", "2026-10-05")
        blanks = [row("blank", result, day, "C") for result, day in zip((first_blank, 0.0), days, strict=True)]
        return [*two_years(), *blanks, *(row("spike", 0.5, day, "C") for day in days)]

    def test_is_due_until_it_runs_a_sample(self):
        assert open_rules(check(two_years(), ONGOING, self.added)) == {"epa-mdl/new-instrument": "due"}
        in_use = [*two_years(), row("sample", 1, "2026-10-09", "C")]
        assert status(check(in_use, ONGOING, self.added), "epa-mdl/new-instrument") == "fail"

    @pytest.mark.parametrize(("first_blank", "expected"), [(0.099, "pass"), ("ND", "pass"), (0.1, "fail")])
    def test_needs_its_first_blanks_below_the_mdl(self, first_blank, expected):
        rows = [*self.validation(first_blank), row("sample", 1, "2026-10-09", "C")]
        assert status(check(rows, ONGOING, self.added), "epa-mdl/new-instrument") == expected

    def test_is_not_failed_by_later_drift(self):
        rows = two_years()
        for n, spike in enumerate(pick(rows, sample_type="spike", analysis_date="2026")):
            spike["result"] = (0.3, 0.7)[n % 2]  # all spikes now give about 0.32; those up to 2025 about 0.09
        limits = [ONGOING, ONGOING | {"mdl": 0.3, "effective_from": "2025-01-20", "last_verified": ""}]
        added = event("instrument_added", date="2025-01-02", instrument="B")
        assert status(check(rows, limits, added), "epa-mdl/new-instrument") == "pass"
        assert status(check(rows, ONGOING, added), "epa-mdl/new-instrument") == "pass"

    @pytest.mark.parametrize(("first", "expected"), [(0.55, "pass"), (1.1, "fail")])
    def test_its_first_spikes_must_agree_with_the_others(self, first, expected):
        rows = change(self.validation(), {"result": first}, sample_id="spike-C-2026-10-02")
        found = check([*rows, row("sample", 1, "2026-10-09", "C")], ONGOING, self.added)
        assert status(found, "epa-mdl/new-instrument") == expected

    @pytest.mark.parametrize(("first", "expected"), [(0.55, "pass"), (1.1, "fail")])
    def test_is_compared_with_the_other_spikes_where_blanks_set_the_mdl(self, first, expected):
        rows = change(self.validation(), {"result": first}, sample_id="spike-C-2026-10-02")
        rows += [row("sample", 1, "2026-10-09", "C"), row("blank", 0.3, "2025-02-03"), row("blank", "ND", "2025-02-04")]
        assert status(check(rows, ONGOING | {"mdl": 0.3}, self.added), "epa-mdl/new-instrument") == expected

    def test_answers_to_the_new_mdl_if_it_came_during_the_study_after_a_method_change(self):
        rows = [*without(two_years(), analysis_date="2026-10"), *initial_study(), row("sample", 1, "2026-10-29", "C")]
        rows += [
            row(kind, result, f"2026-10-{day}", "C")
            for kind, result in (("spike", 0.5), ("blank", 0))
            for day in (20, 21)
        ]
        events = event("method_changed", date="2026-10-01")["events"]
        events += event("instrument_added", date="2026-10-20", instrument="C")["events"]
        limits = [ONGOING | {"mdl": 0.3}, LIMITS | {"mdl": 0.1, "effective_from": "2026-10-25"}]
        assert status(check(rows, limits, {"events": events}), "epa-mdl/new-instrument") == "pass"

    @pytest.mark.parametrize(("since", "expected"), [("2024-12-20", "fail"), ("2024-06-01", "undecided")])
    def test_is_not_failed_by_the_close_spikes_of_an_export_that_lacks_the_earlier_ones(self, since, expected):
        rows = [*self.validation(), row("sample", 1, "2026-10-09", "C")]
        found = check(rows, ONGOING | {"mdl_s": 0.3, "mdl": 0.3, "effective_from": since}, self.added)
        assert status(found, "epa-mdl/new-instrument") == expected

    @pytest.mark.parametrize(("sample", "expected"), [("2026-09-21", "pass"), ("2026-09-20", "fail")])
    def test_has_fourteen_days_from_its_first_sample(self, sample, expected):
        found = check([*self.validation(), row("sample", 1, sample, "C")], ONGOING, self.added)
        assert status(found, "epa-mdl/new-instrument") == expected

    @pytest.mark.parametrize(
        ("sample", "lab", "expected"),
        [
            ("2026-10-09", None, "pass"),
            ("2026-07-09", None, "undecided"),
            ("2026-07-09", event("instrument_added", date="2020-01-01", instrument="C"), "not_applicable"),
            ("2025-03-01", None, "not_applicable"),  # within a quarter of the export's first row
        ],
    )
    def test_is_seen_without_an_event(self, sample, lab, expected):
        found = check([*self.validation(), row("sample", 1, sample, "C")], ONGOING, lab)
        assert status(found, "epa-mdl/new-instrument") == expected

    @pytest.mark.parametrize(("undated", "expected"), [(0.01, "pass"), (0.2, "undecided")])
    def test_an_undated_blank_may_be_among_its_first(self, undated, expected):
        rows = [*self.validation(), row("blank", undated, "2026-10-09", "C", analysis_date="")]
        assert (
            status(check([*rows, row("sample", 1, "2026-10-09", "C")], ONGOING, self.added), "epa-mdl/new-instrument")
            == expected
        )

    def test_needs_nothing_if_retired_unused(self):
        retired = event("instrument_retired", date="2026-10-20", instrument="C")
        assert check(two_years(), ONGOING, {"events": self.added["events"] + retired["events"]}).clear

    def test_does_not_reach_methods_that_it_never_ran(self):
        rows = self.validation() + two_years(method="EPA 200.7")
        assert open_rules(check(rows, ONGOING, self.added)) == {}

    @pytest.mark.parametrize(
        ("last_used", "lab", "expected"),
        [
            ("2025-11-15", None, "due"),
            ("2025-11-14", None, "pass"),
            ("2025-11-15", event("instrument_retired", date="2025-12-30", instrument="old"), "pass"),
        ],
    )
    def test_a_retired_or_dormant_one_needs_no_minimum(self, last_used, lab, expected):
        found = check([*two_years(), row("blank", 0.01, last_used, "Old")], ONGOING, lab)
        assert status(found, "epa-mdl/instrument-spikes") == status(found, "tni-v1m4/dl-instruments") == expected


class TestFailedVerification:
    def low_spike(self, day="2026-04-08"):
        return change(two_years(), {"result": 0.24}, sample_id=f"spike-A-{day}")

    def corrected(self, action, day="2026-04-08", reason="Expired stock"):
        return event("corrective_action", date=day, batch=f"A-{day}", action=action, reason=reason)

    def test_nothing_done_fails_the_spike_and_its_samples(self):
        found = check(self.low_spike(), ONGOING)
        assert open_rules(found) == {"tni-v1m4/loq-verification": "fail", "tni-v1m4/affected-samples": "fail"}
        assert "recovered 48%" in open_finding(found, "tni-v1m4/loq-verification").message

    @pytest.mark.parametrize(
        ("action", "day", "reason", "expected"),
        [
            ("repeat", "2026-04-08", "Expired stock", "pass"),
            ("repeat", "2026-04-08", "", "fail"),
            ("repeat", "2026-10-22", "Expired stock", "fail"),  # no later spike on A
            ("review_limits", "2026-10-22", "Limits reviewed", "pass"),
            ("raise_level", "2026-10-22", "Sensitivity fell", "due"),
            ("raise_level", "2026-04-08", "Sensitivity fell", "fail"),
        ],
    )
    def test_a_corrective_action_must_be_carried_out(self, action, day, reason, expected):
        found = check(self.low_spike(day), ONGOING, self.corrected(action, day, reason))
        assert status(found, "tni-v1m4/loq-verification") == expected

    @pytest.mark.parametrize(
        ("qualifier", "expected"),
        [
            *((q, "pass") for q in ("Q", "JQ", "D, Q")),
            *((q, "undecided") for q in ("D", "J, B", "E", "H")),
            *((q, "fail") for q in ("", "UJ", "nb", "<0.5", "BDL", "BQL", "nd", "(J)")),
        ],
    )
    def test_samples_need_the_flag_for_a_failed_check(self, qualifier, expected):
        rows = change(self.low_spike(), {"qualifier": qualifier}, sample_id="sample-A-2026-04-08")
        assert status(check(rows, ONGOING), "tni-v1m4/affected-samples") == expected

    @pytest.mark.parametrize("set_under", ["tni-v1m4", "uj"])
    def test_the_lab_may_name_its_own_flag(self, set_under):
        rows = change(self.low_spike(), {"qualifier": "J, LV"}, sample_id="sample-A-2026-04-08")
        lab = {"settings": {set_under: {"failed_loq_flag": "LV"}}}
        assert status(check(rows, ONGOING, lab), "tni-v1m4/affected-samples") == "pass"

    @pytest.mark.parametrize(("day", "expected"), [("2026-04-09", "pass"), ("2026-04-07", "fail"), ("", "undecided")])
    def test_or_a_later_analysis(self, day, expected):
        rows = [*self.low_spike(), row("sample", 3, day, sample_id="sample-A-2026-04-08")]
        assert status(check(rows, ONGOING), "tni-v1m4/affected-samples") == expected

    @pytest.mark.parametrize(
        ("first", "second", "expected"),
        [("", "", "undecided"), (" 09:00", " 15:00", "pass"), (" 15:00", " 09:00", "fail")],
    )
    def test_a_rerun_on_the_same_day_needs_times(self, first, second, expected):
        name, day = "sample-A-2026-04-08", "2026-04-08"
        rows = change(self.low_spike(), {"analysis_date": day + first}, sample_id=name)
        rows.append(row("sample", 3, day, "B", sample_id=name, analysis_date=day + second))
        assert status(check(rows, ONGOING), "tni-v1m4/affected-samples") == expected

    def test_samples_with_no_ids_cannot_show_a_rerun(self):
        rows = [one | {"sample_id": ""} for one in self.low_spike()]
        assert open_finding(check(rows, ONGOING), "tni-v1m4/affected-samples").missing == ("run_order",)

    @pytest.mark.parametrize("gap", [{"instrument": ""}, {"analysis_date": ""}])
    def test_a_spike_that_may_be_the_repeat_leaves_it_open(self, gap):
        rows = [*self.low_spike("2026-10-22"), row("spike", 0.5, "2026-10-23", **gap)]
        found = open_finding(check(rows, ONGOING, self.corrected("repeat", "2026-10-22")), "tni-v1m4/loq-verification")
        assert found.status == "undecided"
        assert set(gap) <= set(found.missing)

    def test_an_undated_failure_is_neither_passed_nor_blamed_on_the_initial_study(self):
        found = check([*two_years(), row("spike", 0.5, "2026-05-05", analysis_date="", id_ok="no")], ONGOING)
        for rule in ("epa-mdl/spike-results", "tni-v1m4/dl-verification", "tni-v1m4/loq-verification"):
            assert (status(found, rule), open_finding(found, rule).missing) == ("undecided", ("analysis_date",))

    @pytest.mark.parametrize("field", ["batch", "analysis_date"])
    def test_a_new_study_that_lacks_a_field_is_undecided(self, field):
        rows = change(two_years(), {"id_ok": "no"}, sample_id="spike-A-2026-04-22")
        rows += initial_study("2026-04-24", **{field: ""})
        found = check(rows, [ONGOING, ONGOING | {"effective_from": "2026-05-22", "last_verified": ""}])
        finding = open_finding(found, "tni-v1m4/dl-verification")
        assert (finding.status, finding.missing) == ("undecided", (field,))

    @pytest.mark.parametrize(("level", "expected"), [(0.5, "fail"), (0.6, "pass")])
    def test_a_raised_level_is_higher(self, level, expected):
        rows = self.low_spike("2026-10-22") + initial_study("2026-10-24", spike_level=level)
        limits = [ONGOING, ONGOING | {"effective_from": "2026-11-10", "last_verified": "", "loq": 0.6}]
        found = check(rows, limits, self.corrected("raise_level", "2026-10-22"))
        assert (status(found, "tni-v1m4/loq-verification"), status(found, "tni-v1m4/level-raised")) == (
            "pass",
            expected,
        )

    def test_with_no_sample_rows_it_cannot_be_told(self):
        found = check(without(self.low_spike(), sample_type="sample"), ONGOING)
        assert open_finding(found, "tni-v1m4/affected-samples").missing == ("samples",)

    def test_with_no_recovery_limits_it_cannot_be_told(self):
        found = check(two_years(), ONGOING | {"recovery_low": ""})
        assert status(found, "tni-v1m4/loq-verification") == "undecided"

    @pytest.mark.parametrize(
        ("in_force", "spikes", "expected"),
        [("2026-05-22", 7, "pass"), ("2026-05-23", 7, "fail"), ("2026-05-22", 6, "fail")],
    )
    def test_a_lost_spike_needs_a_real_new_study_within_30_days(self, in_force, spikes, expected):
        rows = without(two_years(), sample_id="spike-B-2026-04-22")
        rows = change(rows, {"id_ok": "no"}, sample_id="spike-A-2026-04-22")
        rows += pick(initial_study("2026-04-24"), sample_type="spike")[:spikes]
        limits = [ONGOING, ONGOING | {"effective_from": in_force, "last_verified": ""}]
        assert status(check(rows, limits), "tni-v1m4/dl-verification") == expected
