"""A check fails only on what the data show. It asks for what only the lab knows, and work under way is due."""

from datetime import date, timedelta
from statistics import stdev

import pytest

from compliance.base.errors import InputError
from compliance.rules.rulesets.referee import unjudged
from tests.labs import (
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
    two_years,
    without,
)

FIRST = LIMITS | {"mdl": 0.11, "spike_level": 0.5, "effective_from": "2024-12-20"}
VERIFIED = FIRST | {"verified_on": "2025-03-01; 2026-03-01"}
UNDATED = FIRST | {"effective_from": "", "last_verified": "2026-03-01"}
QUARTERLY = ("epa-mdl/quarterly-spikes", "tni-v1m4/quarterly-loq", "tni-v1m4/quarterly-dl")
PAST = "epa-mdl/past-verification"


def lab(*events, **keys):
    return {"records_from": "2022-01-01", "events": list(events)} | keys


def event(kind, day, **more):
    return {"kind": kind, "date": day, "method": "EPA 200.8"} | more


def later(day, **limits):
    return FIRST | {"effective_from": day} | limits


def before(day, rows=None):
    return [each for each in rows or two_years() if each["analysis_date"] < day]


def at_level(level, rows):
    """The same spikes, scaled to another level."""
    return [r | {"spike_level": level, "result": r["result"] * level / 0.5} if r["spike_level"] else r for r in rows]


def dirty_blanks(day, count=3, result=0.3):
    return [row("blank", result, day, sample_id=f"dirty {n}") for n in range(count)]


def test_the_lab_that_these_tests_start_from_has_nothing_open():
    assert check(two_years(), VERIFIED, lab()).actions == []


class TestMethodChange:
    changed = lab(event("method_changed", "2026-11-01"))

    @pytest.mark.parametrize("run", [0, 6])
    @pytest.mark.parametrize(("as_of", "expected"), [("2027-02-01", "due"), ("2027-02-02", "undecided")])
    def test_the_new_study_is_due_for_92_days_while_no_sample_is_run(self, run, as_of, expected):
        found = check(two_years() + initial_study("2026-11-02")[:run], VERIFIED, self.changed, as_of)
        assert {"epa-mdl/method-change", "epa-mdl/spike-count", "tni-v1m4/spike-count"} <= open_rules(found).keys()
        assert set(open_rules(found).values()) == {expected}

    @pytest.mark.parametrize(("day", "expected"), [("2026-12-02", "pass"), ("2026-12-03", "fail"), (None, "fail")])
    def test_a_sample_may_precede_the_new_mdl_by_30_days(self, day, expected):
        rows = [*two_years(), *initial_study("2026-11-02"), row("sample", 3, "2026-11-02")]
        found = check(rows, [VERIFIED, *([later(day, mdl=0.12)] if day else [])], self.changed, "2026-12-10")
        assert status(found, "epa-mdl/method-change") == expected

    def test_with_no_sample_rows_a_blank_in_a_batch_with_no_spike_is_one(self):
        rows = [*without(two_years(), sample_type="sample"), row("blank", 0, "2026-11-03")]
        assert status(check(rows, VERIFIED, self.changed), "epa-mdl/method-change") == "fail"

    @pytest.mark.parametrize(("more", "expected"), [(initial_study("2025-06-02"), "pass"), ([], "undecided")])
    def test_an_undated_mdl_verified_since_rests_on_the_spikes_that_followed(self, more, expected):
        found = check(two_years() + more, UNDATED, lab(event("method_changed", "2025-06-01")))
        assert (found.studies[0].stage, status(found, "epa-mdl/method-change")) == ("ongoing", expected)

    def test_a_later_change_does_not_hide_an_earlier_one(self):
        both = lab(event("method_changed", "2025-06-01"), event("method_changed", "2026-11-01"))
        found = check(
            two_years() + initial_study("2026-11-02"), [VERIFIED, later("2026-11-17", mdl=0.12)], both, "2026-11-20"
        )
        assert open_rules(found) == {"epa-mdl/past-method-change": "fail"}
        assert open_finding(found, "epa-mdl/past-method-change").closable

    def test_it_does_not_hide_an_overdue_verification(self):
        found = check(two_years(), FIRST | {"last_verified": "2025-03-01"}, self.changed)
        assert status(found, "epa-mdl/recalculation") == status(found, "tni-v1m4/annual-tabulation") == "fail"

    def test_quarters_before_it_are_still_judged(self):
        rows = without(two_years(), sample_id="spike-A-2025-04") + initial_study("2026-11-02")
        found = check(rows, [VERIFIED, later("2026-11-17", mdl=0.12)], self.changed, "2026-11-20")
        assert open_rules(found) == dict.fromkeys(QUARTERLY, "fail")
        assert open_finding(found, QUARTERLY[0]).subject["quarter"] == "2025-Q2"
        assert found.studies[0].values["n_spikes"] == 8


class TestSamplesBeforeTheFirstMdl:
    rows = (*initial_study(), row("sample", 3, "2026-09-24"))
    limits = FIRST | {"effective_from": "2026-10-25"}

    @pytest.mark.parametrize(("day", "expected"), [("2026-10-24", "pass"), ("2026-10-25", "undecided")])
    def test_more_than_30_days_is_asked_about(self, day, expected):
        assert status(check(self.rows, FIRST | {"effective_from": day}), "epa-mdl/mdl-in-force") == expected

    def test_one_nonconformance_settles_it_in_both_standards(self):
        record = event("nonconformance", "2026-11-01", rule="epa-mdl/mdl-in-force", reference="NC-1", reason="Too soon")
        found = check(self.rows, self.limits, {"events": [record]})
        closed = {finding.rule for finding in found.findings if finding.closed}
        assert (closed, found.clear) == ({"epa-mdl/mdl-in-force", "tni-v1m4/dl-in-force"}, True)
        assert status(found, "epa-mdl/mdl-in-force") == "pass"


class TestEdits:
    old = FIRST | {"last_verified": "2025-03-01"}

    @pytest.mark.parametrize("edit", [{"loq": 1}, {"low_cal": 0.25}, {"recovery_low": 60}, {"holding_days": 14}])
    def test_an_edit_does_not_hide_an_overdue_verification(self, edit):
        found = check(two_years(), [self.old, later("2026-10-15", **edit)], lab())
        assert (status(found, "epa-mdl/recalculation"), len(found.studies[0].episodes)) == ("fail", 2)
        assert found.studies[0].limits.last_verified == date(2025, 3, 1)

    def test_an_edit_of_a_row_that_was_never_verified_inherits_its_date(self):
        found = check(two_years(), [FIRST, later("2025-06-01", loq=1), later("2026-10-15", loq=2)], lab())
        assert open_finding(found, "epa-mdl/recalculation").values["last_verified"] == "2024-12-20"

    @pytest.mark.parametrize(
        ("more", "cells"),
        [([], {}), ([], {"loq": 1, "last_verified": "2026-10-30"}), (initial_study("2026-10-02"), {"loq": 1})],
        ids=["nothing changes", "it gives a date", "it follows a study"],
    )
    def test_other_rows_are_verifications(self, more, cells):
        found = check(two_years() + more, [self.old, later("2026-10-30", **cells)], lab())
        assert (status(found, "epa-mdl/recalculation"), len(found.studies[0].episodes)) == ("pass", 3)

    def test_an_edit_stays_one_when_it_is_verified_the_next_year(self):
        found = check(two_years(), [self.old, later("2025-09-01", loq=1, last_verified="2026-03-01")], lab())
        assert [str(each.date) for each in found.studies[0].episodes] == ["2024-12-20", "2025-03-01", "2026-03-01"]

    def test_a_new_mdl_may_follow_its_verification_past_an_edit(self):
        rows = [*two_years(), *dirty_blanks("2025-06-02"), row("blank", "ND", "2025-06-03")]
        limits = [VERIFIED, later("2026-03-05", loq=1), later("2026-03-20", loq=1, mdl=0.3)]
        assert status(check(rows, limits, lab()), PAST) == "pass"


class TestGaps:
    rules = ("epa-mdl/verification-gaps", "tni-v1m4/tabulation-gaps", "epa-mdl/verification-record")

    @pytest.mark.parametrize(
        ("verified", "expected", "shown"),
        [
            ("2024-12-30", ("fail", "fail", "not_applicable"), "late"),
            ("2025-01-02", ("fail", "pass", "not_applicable"), "late"),
            ("2025-05-15", ("pass", "pass", "not_applicable"), "in_time"),
            ("", ("not_applicable", "not_applicable", "undecided"), "not_shown"),
        ],
    )
    def test_a_superseded_rows_last_verification_shows_a_gap(self, verified, expected, shown):
        found = check(two_years(), [FIRST | {"last_verified": verified}, later("2026-06-15", mdl=0.1)], lab())
        statuses = [status(found, rule) for rule in self.rules]
        assert (*statuses[:2], statuses[2].replace("pass", "not_applicable")) == expected
        assert found.studies[0].episodes[-1].time_before == shown

    def test_only_todays_limits_leave_the_year_before_unexplained(self):
        found = check(two_years(), UNDATED, lab())
        assert (status(found, self.rules[2]), found.clear) == ("undecided", True)

    def test_a_retired_method_owes_no_verification_until_it_is_used_again(self):
        rows = before("2025-03-01") + initial_study("2026-10-01")
        limits = [FIRST | {"last_verified": "2025-02-01"}, later("2026-10-20", mdl=0.1)]
        assert status(check(rows, limits, lab()), self.rules[0]) == "fail"
        assert (
            status(check(rows, limits, lab(event("method_retired", "2025-03-01"))), self.rules[0]) == "not_applicable"
        )


class TestWhichRowsAVerificationMayUse:
    # Scatter of 0.1 until June 2025, and of 0.035 after it.
    rows = tuple(
        r | {"result": 0.5 + 3 * (r["result"] - 0.5)} if r["spike_level"] and r["analysis_date"] < "2025-06" else r
        for r in two_years()
    )
    limits = (FIRST | {"mdl": 0.34, "verified_on": "2025-03-01"}, later("2026-03-01", mdl=0.1))

    @pytest.mark.parametrize(
        ("events", "expected"), [([], "fail"), ([event("sensitivity_changed", "2025-06-01")], "pass")]
    )
    def test_a_year_of_routine_spikes_stands_alone_only_after_a_change_of_sensitivity(self, events, expected):
        found = check(self.rows, self.limits, lab(*events))
        assert (status(found, PAST), found.studies[0].episodes[-1].fresh) == (expected, expected == "pass")

    def test_a_failed_spike_long_before_does_not_make_it_a_new_study(self):
        assert status(check([*self.rows, row("spike", "ND", "2025-06-01")], self.limits, lab()), PAST) == "fail"

    def test_a_new_study_with_no_cause_is_asked_about(self):
        found = check([*self.rows, *initial_study("2026-02-02")], self.limits, lab())
        finding = open_finding(found, PAST)
        assert (finding.status, "sensitivity_changed" in finding.remedy) == ("undecided", True)

    @pytest.mark.parametrize(
        ("mdl", "day", "used"),
        [
            (0.45, "2025-12-01", "all blanks, taking the highest"),
            (0.2, "2025-12-01", "all blanks, taking their 99th percentile"),
            (0.09, "2025-03-03", "the recent blanks, taking the highest"),
        ],
    )
    def test_any_use_of_the_blanks_that_the_regulation_allows_passes_and_is_named(self, mdl, day, used):
        # Of 130 blanks, rank 129 is 0.2 and the highest 0.45. Those of March 2025 are not recent a year later.
        quiet = [row("blank", "ND", date(2025, 5, 1) + timedelta(3 * n), sample_id=f"ND {n}") for n in range(100)]
        rows = [*two_years(), *quiet, row("blank", 0.2, day), row("blank", 0.45, day, "B")]
        found = check(rows, [FIRST | {"verified_on": "2025-03-01"}, later("2026-03-01", mdl=mdl)], lab())
        assert (status(found, PAST), found.studies[0].episodes[-1].blanks_used) == ("pass", used)
        assert any(used in finding.message for finding in found.findings if finding.rule == PAST)

    def test_the_finding_prints_an_earlier_cut_off_day(self):
        found = check([*two_years(), *dirty_blanks("2026-02-20")], VERIFIED, lab())
        assert any("to 19 February 2026" in finding.message for finding in found.findings if finding.rule == PAST)


@pytest.mark.parametrize(("as_of", "expected"), [("2026-03-31", "due"), ("2026-04-01", "fail")])
def test_a_new_mdl_has_30_days_to_follow_its_verification(as_of, expected):
    rows = [*before(as_of), *dirty_blanks("2025-06-02"), row("blank", "ND", "2025-06-03")]
    found = check(rows, VERIFIED, lab(), as_of)
    rules = (PAST, "epa-mdl/mdl-ratio", "epa-mdl/blank-exceedance")
    assert [status(found, rule) for rule in rules] == [expected] * 3
    assert expected == "fail" or {open_finding(found, rule).due_date for rule in rules} == {date(2026, 3, 31)}


def test_an_mdl_that_is_already_entered_is_not_asked_for_again():
    found = check([*two_years(), *dirty_blanks("2026-06-02")], [VERIFIED, later("2026-12-01", mdl=0.25)], lab())
    finding = open_finding(found, "epa-mdl/blank-exceedance")
    assert (finding.due_date, "already in the limits table" in finding.remedy) == (date(2026, 12, 1), True)


@pytest.mark.parametrize(("day", "expected"), [("2026-01-31", "due"), ("2026-01-30", "fail")])
def test_failed_spikes_bind_at_the_yearly_review(day, expected):
    lost = [row("spike", "ND", day, sample_id=f"lost {n}") for n in range(3)]
    assert status(check(two_years() + lost, VERIFIED, lab()), "epa-mdl/spike-failure-rate") == expected


class TestNewLevel:
    def moved(self, day):
        return before(day) + at_level(0.25, [r for r in two_years() if r["analysis_date"] >= day])

    @pytest.mark.parametrize(
        ("day", "limits", "expected"),
        [
            ("2026-10-01", VERIFIED, "due"),
            ("2026-07-01", VERIFIED, "fail"),
            ("2026-07-01", UNDATED | {"spike_level": 0.25}, "undecided"),
            ("2026-07-01", None, "undecided"),
        ],
    )
    def test_without_its_study(self, day, limits, expected):
        assert status(check(self.moved(day), limits, lab()), "epa-mdl/new-level") == expected

    def test_the_quarters_that_it_explains_join_its_action(self):
        found = check(self.moved("2026-07-01"), VERIFIED, lab())
        (action,) = (each for each in found.actions if each.level == "required")
        assert {"epa-mdl/new-level", *QUARTERLY} == {
            finding.rule for finding in action.findings if finding.level == "required"
        }

    def test_with_its_study(self):
        rows = self.moved("2026-06-01") + at_level(0.25, initial_study("2026-06-02"))
        found = check(rows, [VERIFIED, later("2026-06-20", mdl=0.06, spike_level=0.25)], lab())
        assert (status(found, "epa-mdl/new-level"), open_rules(found)) == ("pass", {})

    @pytest.mark.parametrize("days", [["2026-11-02"], ["2026-05-04", "2026-05-05"]], ids=["one spike", "and back"])
    def test_strays_are_no_change(self, days):
        rows = two_years() + at_level(1, [row("spike", 0.5, day) for day in days])
        assert status(check(rows, VERIFIED, lab()), "epa-mdl/new-level") == "not_applicable"


class TestOnlyTodaysLimits:
    rules = ("tni-v1m4/dl-verification", "tni-v1m4/loq-verification", "tni-v1m4/affected-samples")
    limits = UNDATED | {"mdl": 0.55, "loq": 2.5, "spike_level": 2.5}

    def raised(self):
        return before("2025-09-01") + at_level(2.5, initial_study("2025-09-01") + two_years()[-60:])

    def test_earlier_spikes_are_not_compared_with_them(self):
        assert open_rules(check(self.raised(), self.limits, lab())) == {}

    @pytest.mark.parametrize(("mdl", "expected"), [(0.11, "pass"), (0.55, "undecided")])
    def test_a_verification_before_their_level_is_judged_at_the_level_of_its_day(self, mdl, expected):
        found = check(self.raised(), self.limits | {"mdl": mdl, "last_verified": "2025-08-01"}, lab(), "2026-06-01")
        assert (status(found, PAST), found.studies[0].episodes[0].spike_level) == (expected, 0.5)

    def test_an_earlier_spike_that_was_lost_asks_for_the_earlier_rows(self):
        rows = change(self.raised(), {"result": "ND"}, sample_id="spike-A-2025-07-22")
        assert open_rules(check(rows, self.limits, lab())) == dict.fromkeys(self.rules, "undecided")

    @pytest.mark.parametrize("start", ["", "2026-03-01"])
    def test_a_spike_at_their_level_is(self, start):
        rows = change(two_years(), {"result": 0.2}, sample_id="spike-A-2025-07-22")
        assert status(check(rows, UNDATED | {"effective_from": start}, lab()), self.rules[1]) == "fail"

    @pytest.mark.parametrize(("more", "expected"), [(initial_study("2025-07-24"), "undecided"), ([], "fail")])
    def test_the_results_can_show_a_new_study_that_the_table_cannot(self, more, expected):
        rows = change(two_years(), {"result": "ND"}, sample_id="spike-A-2025-07-22") + more
        assert status(check(rows, UNDATED, lab()), self.rules[0]) == expected


class TestRecordsFrom:
    def test_a_date_after_the_report_is_refused(self):
        with pytest.raises(InputError, match="records_from is 1 January 2027"):
            check(two_years(), VERIFIED, {"records_from": "2027-01-01"})

    def test_it_hides_no_quarter(self):
        found = check(without(two_years(), sample_id="spike-A-2026-01"), VERIFIED, lab(records_from="2026-10-01"))
        assert open_rules(found) == dict.fromkeys(QUARTERLY, "undecided")
        assert "records_from" in open_finding(found, QUARTERLY[0]).remedy

    @pytest.mark.parametrize(("first_row", "expected"), [("2024-01-02", "undecided"), ("2024-12-01", "not_applicable")])
    def test_it_hides_no_initial_study_that_the_rows_reach(self, first_row, expected):
        rows = [*without(two_years(), sample_id="spike-A-2024"), row("other", 1, first_row)]
        found = check(rows, VERIFIED, lab(records_from="2026-10-01"))
        assert status(found, "epa-mdl/initial-study") == expected
        assert unjudged(found.verdicts[0]) == (expected == "not_applicable")


class TestShortExports:
    def test_a_quarter_that_the_export_cuts_is_asked_about_and_a_record_closes_it(self):
        rows = [r for r in two_years() if r["analysis_date"] >= "2025-10-15"]
        limits = FIRST | {"last_verified": "2026-10-30"}
        assert open_rules(check(rows, limits)) == {QUARTERLY[0]: "undecided"}
        record = event("nonconformance", "2026-01-05", rule=QUARTERLY[0], reference="NC-2", reason="Missed")
        assert check(rows, limits, {"events": [record]}).clear

    def test_drift_at_a_verification_that_it_does_not_reach_is_asked_about(self):
        rows = [*two_years(), *dirty_blanks("2025-10-09"), row("blank", "ND", "2025-10-10")]
        found = check([r for r in rows if r["analysis_date"] >= "2025-10"], VERIFIED, {"records_from": "2025-10-01"})
        rules = (PAST, "epa-mdl/mdl-ratio", "epa-mdl/blank-exceedance")
        assert open_rules(found) == dict.fromkeys(rules, "undecided")


@pytest.mark.parametrize(("days", "expected"), [(["2026-05-04"], "undecided"), (["2026-05-04", "2026-05-05"], "fail")])
def test_one_batch_with_no_spike_may_have_held_no_sample(days, expected):
    rows = without(without(two_years(), sample_type="sample"), analysis_date="2026-04")
    found = check(rows + [row("blank", 0, day) for day in days], VERIFIED, lab())
    assert open_rules(found) == dict.fromkeys(QUARTERLY, expected)


@pytest.mark.parametrize(
    ("analyte", "expected"),
    [
        ("Temperature", set()),
        ("BOD", set()),
        ("Gross alpha", set()),
        ("TSS", {"undecided"}),
        ("Zinc", {"fail", "undecided"}),
    ],
)
def test_a_test_that_may_have_no_mdl_gets_one_question(analyte, expected):
    found = check([row("sample", 3, "2026-10-05", analyte=analyte)], None)
    assert set(open_rules(found).values()) >= expected
    assert analyte == "Zinc" or len(found.actions) == len(expected)


class TestDormantStudy:
    rows = tuple(before("2025-03-01"))
    limits = FIRST | {"last_verified": "2025-03-01"}

    @pytest.mark.parametrize("as_of", ["2026-11-15", "2028-01-01"])
    def test_gets_one_question(self, as_of):
        found = check(self.rows, self.limits, lab(), as_of)
        assert open_rules(found) == dict.fromkeys(("epa-mdl/study-in-use", "tni-v1m4/study-in-use"), "undecided")
        assert (len(found.actions), found.studies[0].decision) == (1, "hold")

    def test_retiring_it_ends_that_until_a_sample_follows(self):
        retired = lab(event("method_retired", "2025-03-02"))
        found = check(self.rows, self.limits, retired)
        assert (found.actions, found.studies[0].decision) == ([], "none")
        used = check([*self.rows, row("sample", 3, "2026-11-02")], self.limits, retired)
        assert status(used, "epa-mdl/recalculation") == "fail"

    def test_an_undated_row_may_be_recent(self):
        found = check([*self.rows, row("sample", 3, "")], self.limits, lab())
        assert status(found, "epa-mdl/study-in-use") == "not_applicable"


class TestAnMdlForEachInstrument:
    def test_each_is_its_own_study_and_the_others_stay_pooled(self):
        own = [each | {"instrument": "C", "result": 0.5 + (each["result"] - 0.5) * 2} for each in initial_study()]
        rows = (
            initial_study()
            + pick(own, sample_type="spike")
            + [r | {"instrument": "C"} for r in pick(initial_study(), sample_type="blank")]
        )
        limits = FIRST | {"effective_from": "2026-10-25"}
        added = event("instrument_added", "2026-10-01", instrument="C")
        found = check(rows, [limits, limits | {"instrument": "c", "mdl": 0.23}], lab(added))
        assert [(s.instrument, s.limits.mdl) for s in found.studies] == [("", 0.11), ("C", 0.23)]
        assert [s.values["mdl"] for s in found.studies] == pytest.approx(
            [n * 2.998 * stdev(SPIKES) for n in (1, 2)], rel=1e-4
        )
        assert open_rules(found) == {}
        assert [f.subject.get("instrument") for f in found.findings if f.rule == "epa-mdl/spike-count"] == [None, "C"]

    def test_results_that_name_no_instrument_are_asked_about(self):
        rows = [each | {"instrument": ""} for each in initial_study()]
        found = check(rows, [FIRST | {"instrument": name} for name in "AB"])
        assert (status(found, "epa-mdl/instrument-named"), "fail" in open_rules(found).values()) == ("undecided", False)


@pytest.mark.parametrize(
    ("typed", "answer", "expected"),
    [
        ("<0.11", [], "undecided"),
        ("<0.11", ["epa 200.8"], "pass"),
        ("<0.11", ["EPA 200.7"], "undecided"),
        ("<0.05", [], "pass"),
    ],
)
def test_blanks_that_are_all_cut_off_at_the_mdl_are_asked_about(typed, answer, expected):
    rows = [r | {"result": typed} if r["sample_type"] == "blank" else r for r in initial_study()]
    found = check(rows, FIRST | {"effective_from": "2026-10-25"}, {"true_nondetects": answer})
    assert status(found, "epa-mdl/censored-blanks") == expected


def test_the_limits_table_can_give_the_technology():
    rows = initial_study(technology="")
    assert status(check(rows), "tni-v1m4/records") == "undecided"
    assert status(check(rows, LIMITS | {"technology": "ICP-MS"}), "tni-v1m4/records") == "pass"


def test_a_limits_row_with_no_units_is_in_those_of_the_results():
    limits = [
        FIRST | {"units": ""},
        later("2026-03-01", units="mg/L", mdl=0.0001, loq=0.0005, spike_level=0.0005, low_cal=0.0005),
    ]
    assert [step.mdl for step in check(two_years(), limits).studies[0].limit_steps] == pytest.approx([0.00011, 0.0001])


@pytest.mark.parametrize(
    ("rows", "limits", "name"),
    [(initial_study()[2:], LIMITS, "spike-B-2026-10-07"), (two_years(), VERIFIED, "spike-A-2026-04-08")],
    ids=["initial", "ongoing"],
)
def test_a_spike_that_was_detected_but_not_quantified_asks_for_its_number(rows, limits, name):
    found = check(change([dict(each) for each in rows], {"result": "DNQ"}, sample_id=name), limits, lab())
    assert set(open_rules(found).values()) == {"undecided"}
    assert any("as-measured" in finding.missing for finding in found.findings)


def test_a_new_instruments_first_mdl_of_its_own_is_an_initial_study():
    rows = two_years() + [each | {"instrument": "C"} for each in initial_study("2026-10-05")[:8]]
    found = check(rows, [VERIFIED, later("2026-10-20", instrument="C", mdl=0.2)], lab())
    assert open_finding(found, "epa-mdl/initial-study").subject["instrument"] == "C"


def test_an_instrument_added_before_the_export_begins_is_not_judged_and_a_notice_says_so():
    rows = change(
        [r for r in two_years() if r["analysis_date"] >= "2025-04"], {"result": 0.12}, sample_id="blank-B-2025-04-08"
    )
    limits = FIRST | {"last_verified": "2026-10-30", "mdl": 0.1}
    added = lab(event("instrument_added", "2025-01-06", instrument="B"), records_from="2025-04-01")
    found = check(rows + [row("blank", 0, "2026-06-01", sample_id=n) for n in range(10)], limits, added)
    assert status(found, "epa-mdl/new-instrument") == "not_applicable"
    assert sum("does not go back far enough" in notice for notice in found.notices) == 1


def test_a_lab_that_takes_the_highest_blank_is_told_of_the_setting_and_can_choose_it():
    quiet = [row("blank", "ND", date(2025, 5, 1) + timedelta(3 * n), sample_id=f"ND {n}") for n in range(100)]
    rows = [*two_years(), *quiet, row("blank", 0.3, "2025-12-01")]
    limits = [FIRST | {"verified_on": "2025-03-01"}, later("2026-03-01", mdl=0.3)]
    assert "choose it in the EPA settings" in open_finding(check(rows, limits, lab()), "epa-mdl/mdl-ratio").remedy
    found = check(rows, limits, lab(settings={"epa-mdl": {"blank_percentile": "highest"}}))
    assert (found.studies[0].values["mdl_b"], open_rules(found)) == (0.3, {})
