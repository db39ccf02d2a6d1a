"""Which days are episodes, and which rows each is judged on."""

from datetime import date
from pathlib import Path
from statistics import stdev

import pytest

from tests.labs import (
    LIMITS,
    ONGOING,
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

COMPLETE = {"records_from": "2022-01-01"}
FIRST = ONGOING | {"last_verified": "", "spike_level": 0.5}
PAST_VERIFICATION = "epa-mdl/past-verification"


def episodes(found):
    return [(str(e.date), e.kind, e.decision) for e in found.studies[0].episodes]


def later(day, **limits):
    return FIRST | {"effective_from": day} | limits


def with_high_blank(day):
    """From that day on, the MDL is the blank's 0.25: more than twice the 0.1 in force."""
    return [*two_years(), row("blank", 0.25, day), row("blank", "ND", "2025-02-03")]


def test_each_row_and_each_verification_is_an_episode():
    limits = [
        FIRST | {"verified_on": "2024-12-20; 2025-03-01", "last_verified": "2025-06-01"},
        later("2025-09-01", mdl=0.12, spike_level=""),
        later("2026-01-01", mdl=0.12, spike_level=0.52),
        later("2026-02-01", mdl=""),
        later("2026-06-01", spike_level=1),
        later("2027-01-01"),
    ]
    assert episodes(check(two_years(), limits)) == [
        ("2024-12-20", "initial", "set"),
        ("2025-03-01", "verification", "kept"),
        ("2025-06-01", "verification", "kept"),
        ("2025-09-01", "verification", "changed"),
        ("2026-01-01", "verification", "kept"),
        ("2026-06-01", "initial", "set"),
    ]


def test_an_undated_row_is_no_episode_and_a_general_row_is_part_of_the_history():
    general = FIRST | {"effective_from": "", "verified_on": "2025-05-01; 2026-05-01"}
    found = check(two_years(), [general, later("2026-03-01", method="EPA 200.8", mdl=0.11)])
    assert episodes(found) == [("2025-05-01", "verification", "kept"), ("2026-03-01", "verification", "changed")]


def test_earlier_verifications_may_be_listed_on_the_latest_row():
    limits = [FIRST | {"mdl": 0.11}, later("2026-03-01", mdl=0.12, verified_on="2025-06-01")]
    found = check(two_years(), limits, COMPLETE)
    assert ([day for day, *_ in episodes(found)], open_rules(found)) == (["2024-12-20", "2025-06-01", "2026-03-01"], {})


@pytest.mark.parametrize(("loq", "expected"), [(2, "pass"), (1.9, "fail")])
def test_a_superseded_loq_is_held_to_the_level_of_its_own_loq_spikes(loq, expected):
    series = [
        spike | {"sample_type": "loq_spike", "sample_id": f"LOQ {n}", "spike_level": 2, "result": 2}
        for n, spike in enumerate(pick(two_years(), sample_type="spike"))
    ]
    limits = [FIRST | {"loq": loq, "spike_level": 3}, later("2026-03-01", loq=2)]
    assert status(check(two_years() + series, limits), "tni-v1m4/past-loq") == expected


def test_a_method_change_starts_the_history_again():
    lab = {"events": [{"kind": "method_changed", "date": "2026-10-01"}]}
    found = check(
        without(two_years(), analysis_date="2026-10") + initial_study(), [FIRST, later("2026-10-25", mdl=0.12)], lab
    )
    (episode,) = found.studies[0].episodes
    assert (episode.kind, episode.rows_from, episode.n_spikes, episode.reached) == (
        "initial",
        date(2026, 10, 1),
        8,
        True,
    )
    assert episode.mdl_computed == pytest.approx(2.998 * stdev(SPIKES), rel=1e-4)


@pytest.mark.parametrize("as_of", ["2026-11-15", "2027-12-20"])
def test_a_first_row_after_routine_quarters_is_a_verification_even_once_they_leave_the_window(as_of):
    assert episodes(check(two_years(), later("2026-01-10"), COMPLETE, as_of)) == [
        ("2026-01-10", "verification", "kept")
    ]


def test_an_episode_uses_rows_that_are_older_than_the_window():
    found = check(two_years(), ONGOING, COMPLETE, "2027-02-01")
    (episode,) = found.studies[0].episodes
    assert (episode.n_spikes, episode.rows_from) == (8 + 5 * 4, date(2024, 3, 1))
    older = found.rows[found.rows["in_episode"] & (found.rows["use"] == "before_window")]
    assert len(older) == 2 * (8 + 4)


class TestLag:
    @pytest.mark.parametrize(("day", "expected"), [("2026-01-31", "pass"), ("2026-01-30", "fail")])
    def test_a_verification_may_be_thirty_days_old(self, day, expected):
        found = check(with_high_blank(day), ONGOING, COMPLETE)
        assert status(found, PAST_VERIFICATION) == expected
        assert found.studies[0].episodes[-1].rows_to == (date(2026, 1, 30) if expected == "pass" else date(2026, 3, 1))

    @pytest.mark.parametrize("column", ["calculated_on", "last_verified"])
    @pytest.mark.parametrize(("day", "expected"), [("2026-01-09", "pass"), ("2026-02-25", "fail")])
    def test_a_stated_day_is_the_only_one(self, column, day, expected):
        found = check(with_high_blank("2026-02-20"), [FIRST, later("2026-03-01", **{column: day})], COMPLETE)
        assert (status(found, PAST_VERIFICATION), len(episodes(found))) == (expected, 2)

    @pytest.mark.parametrize(("calculated", "expected"), [("", "fail"), ("2024-12-17", "pass")])
    def test_an_initial_study_has_none(self, calculated, expected):
        limits = FIRST | {"mdl": 0.11, "calculated_on": calculated}
        assert (
            status(check([*two_years(), row("spike", 0.7, "2024-12-19")], limits, COMPLETE), "epa-mdl/initial-mdl")
            == expected
        )

    @pytest.mark.parametrize(("calculated", "noticed"), [("2025-10-21", True), ("2025-10-22", False)])
    def test_a_stated_day_that_sets_months_of_results_aside_gets_a_notice(self, calculated, noticed):
        found = check(two_years(), [FIRST, later("2026-03-01", calculated_on=calculated)], COMPLETE)
        assert any("most recent data" in notice for notice in found.notices) == noticed

    def test_a_verification_that_led_to_a_new_row_did_not_keep_the_mdl(self):
        found = check(with_high_blank("2025-06-01"), [ONGOING, later("2026-03-20", mdl=0.25)], COMPLETE)
        assert status(found, PAST_VERIFICATION) == "pass"


class TestWhereANewStudyBegins:
    """A blank of 0.25 comes after the previous episode, but before the study of February, which gives 0.11."""

    @pytest.mark.parametrize(
        ("more", "events", "expected"),
        [
            ([], [], "fail"),
            ([row("spike", "ND", "2026-01-30")], [], "pass"),
            ([row("spike", "ND", "2025-06-02")], [], "fail"),
            ([], [{"kind": "instrument_added", "date": "2026-02-02", "instrument": "B"}], "pass"),
        ],
    )
    def test_after_a_failed_spike_or_an_added_instrument(self, more, events, expected):
        rows = with_high_blank("2025-12-01") + initial_study("2026-02-02") + more
        found = check(rows, [FIRST, later("2026-02-20", mdl=0.11)], COMPLETE | {"events": events})
        assert status(found, PAST_VERIFICATION) == expected

    @pytest.mark.parametrize(("more", "expected"), [([], "pass"), ([row("spike", "ND", "2026-02-01")], "fail")])
    def test_at_the_first_spike_of_a_new_level_even_if_that_failed(self, more, expected):
        study = [each | {"spike_level": each["spike_level"] and 0.6} for each in initial_study("2026-02-02") + more]
        found = check(
            with_high_blank("2025-12-01") + study, [FIRST, later("2026-02-20", mdl=0.11, spike_level=0.6)], COMPLETE
        )
        assert found.studies[0].episodes[-1].status == expected


@pytest.mark.parametrize(("blank_window", "mdl_b"), [("all", 0.25), ("recent", 0.017)])
def test_the_blank_window_chooses_the_figure_that_is_shown_but_not_the_verdict(blank_window, mdl_b):
    rows = with_high_blank("2025-02-04") + [row("blank", "ND", "2025-12-01", sample_id=n) for n in range(50)]
    found = check(rows, ONGOING, COMPLETE | {"settings": {"epa-mdl": {"blank_window": blank_window}}})
    assert (status(found, PAST_VERIFICATION), found.studies[0].values["mdl_b"]) == ("pass", mdl_b)


@pytest.mark.parametrize(("day", "expected"), [("2024-09-19", "fail"), ("2024-09-18", "pass")])
def test_an_initial_study_covers_the_instruments_of_its_last_92_days(day, expected):
    found = check([*two_years(), row("blank", 0.01, day, "Old")], ONGOING, COMPLETE)
    assert status(found, "epa-mdl/initial-study") == status(found, "tni-v1m4/initial-study") == expected
    assert expected == "pass" or "Old did not have 2" in open_finding(found, "epa-mdl/initial-study").message


class TestReach:
    rows = without(two_years(), sample_id="spike-A-2024")  # the initial study has four spikes

    def initial(self, limits=ONGOING, lab=None, more=(), **options):
        found = check([*self.rows, *more], limits, lab, **options)
        return status(found, "epa-mdl/initial-study"), found.export_from

    def test_an_episode_out_of_reach_is_undecided_if_it_is_the_latest(self):
        assert self.initial(FIRST) == ("undecided", date(2022, 12, 20))
        assert self.initial() == ("not_applicable", date(2022, 12, 20))

    def test_one_notice_gives_the_date(self):
        assert sum("20 December 2022" in notice for notice in check(self.rows, ONGOING).notices) == 1

    @pytest.mark.parametrize(("begins", "expected"), [("2024-09-01", "fail"), ("2024-09-02", "not_applicable")])
    def test_an_export_that_begins_92_days_before_the_study_holds_it_all(self, begins, expected):
        assert self.initial(lab={"records_from": begins})[0] == expected

    @pytest.mark.parametrize(("method", "expected"), [("EPA 200.8", "fail"), ("EPA 200.7", "not_applicable")])
    def test_the_export_begins_at_its_methods_first_row_whatever_is_asked_for(self, method, expected):
        zinc = row("other", 1, "2024-06-01", analyte="Zinc", method=method)
        assert self.initial(more=[zinc], analyte="Lead")[0] == expected

    def test_a_new_mdl_is_judged_on_the_rows_at_hand_until_more_are_run(self):
        limits = LIMITS | {"mdl": 0.05, "effective_from": "2026-10-25"}
        assert status(check(initial_study(), limits), "epa-mdl/initial-mdl") == "fail"
        assert (
            status(check([*initial_study(), row("blank", 0, "2026-11-01")], limits), "epa-mdl/initial-mdl")
            == "undecided"
        )


@pytest.mark.parametrize("lost", [{"analysis_date": ""}, {"units": "mg/kg"}])
def test_an_episode_is_undecided_where_its_rows_cannot_be_placed(lost):
    rows = two_years()
    for spike in pick(rows, sample_id="spike-A-2024"):
        spike.update(lost)
    assert status(check(rows, ONGOING, COMPLETE, "2026-12-19"), "epa-mdl/initial-study") == "undecided"


@pytest.mark.parametrize(
    ("rows", "limits"),
    [
        (initial_study()[:8], LIMITS | {"mdl": 0.3, "effective_from": "2026-10-25"}),
        (with_high_blank("2025-06-01"), ONGOING | {"mdl": 0.11}),
        (change(two_years(), {"id_ok": "no"}, sample_id="spike-A-2024-12-02"), ONGOING | {"mdl": 0.11}),
        (
            two_years(),
            [FIRST | {"mdl": 0.11, "loq": 0.4, "low_cal": 0.4}, later("2026-03-01", mdl=0.11, loq=0.4, low_cal=0.4)],
        ),
        (two_years(), ONGOING | {"mdl": 0.11, "verified_on": "2024-12-20"}),
    ],
    ids=["four spikes", "kept too long", "failed spike", "low LOQ still in force", "year skipped"],
)
def test_one_fault_is_one_action(rows, limits):
    found = check(rows, limits, COMPLETE)
    assert len(open_rules(found)) > 1
    assert len([action for action in found.actions if action.level == "required"]) == 1


def test_a_shortfall_since_the_last_verification_is_due_at_the_next_in_both_standards_at_once():
    rows = initial_study("2024-11-01") + pick(two_years(), analysis_date="2026-01")
    found = check(
        rows, LIMITS | {"mdl": 0.11, "effective_from": "2024-11-20", "last_verified": "2026-05-01"}, as_of="2026-11-30"
    )
    asked = [(a.status, a.due_date, "three more" in a.text) for a in found.actions if a.level == "required"]
    assert asked == [("due", date(2027, 5, 1), True)] * 2  # spikes, and blanks


def test_a_study_with_no_limits_row_has_an_unknown_loq():
    assert status(check(initial_study(), LIMITS | {"analyte": "Zinc"}), "tni-v1m4/loq-selected") == "undecided"


def test_a_labs_own_rule_can_name_its_episodes_and_a_restated_minimum_does_not_wait(tmp_path):
    (path := tmp_path / "state.yaml").write_text(
        """
        id: state
        extend: epa-mdl
        rules:
          - {id: spike-count, require: spike_preparations >= 50}
          - id: ten-at-first
            title: Ten spikes at first
            for_each: episode
            applies_when: at_initial_study
            require: spike_preparations >= 10
            message: It had {spike_preparations}.
            remedy: Run more.
        """
    )
    found = check(two_years(), ONGOING, rules=[path])
    finding = open_finding(found, "state/ten-at-first")
    assert (finding.subject["date"], finding.message) == ("2024-12-20", "It had 8.")
    assert status(found, "state/spike-count") == "fail"


@pytest.mark.parametrize(("old_mdl", "expected"), [(0.08, "due"), (0.12, "fail")])
def test_the_three_percent_binds_a_kept_mdl_but_not_one_just_rounded_up(old_mdl, expected):
    rows = two_years() + [row("blank", 0.125, f"2025-02-0{day}") for day in (3, 4)]
    found = check(rows, [FIRST | {"mdl": old_mdl}, later("2026-03-01", mdl=0.12)], COMPLETE)
    assert found.studies[0].episodes[-1].mdl_computed < 0.115
    assert status(found, "epa-mdl/blank-exceedance") == expected


@pytest.mark.parametrize(("copies", "noticed"), [(2, False), (4, True)])
def test_copies_under_new_ids_get_a_notice(copies, noticed):
    rows = initial_study()
    rows += [spike | {"sample_id": spike["sample_id"] + "b"} for spike in pick(rows, sample_type="spike")[:copies]]
    assert any("remove any that are copies" in notice for notice in check(rows).notices) == noticed


def documented(page, place):
    text = (Path(__file__).parents[2] / "docs" / page).read_text("utf-8")
    return text.split("```yaml\n")[place].split("```")[0]


def test_the_documented_rule_for_episodes_and_the_documented_record(tmp_path):
    (rules := tmp_path / "state.yaml").write_text("id: state\nrules:\n" + documented("writing-rules.md", 2), "utf-8")
    assert open_rules(check(two_years(), ONGOING, COMPLETE, rules=rules)) == {"state/ten-at-first": "fail"}
    assert open_rules(check(two_years(), FIRST, rules=rules)) == {"state/ten-at-first": "undecided"}

    (lab := tmp_path / "lab.yaml").write_text(documented("history.md", 1).replace("ICPMS-1", "A"), "utf-8")
    found = check(without(two_years(), sample_id="spike-A-2025-07"), ONGOING, lab)
    assert (sum(bool(finding.closed) for finding in found.findings), open_rules(found)) == (3, {})
