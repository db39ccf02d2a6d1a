import csv
from dataclasses import replace

import pytest

import compliance
from compliance.api import example_lab
from compliance.assessment.check.decisions import proposed_mdl
from compliance.report.check.proposal import write_proposal
from tests import labs

SETTLED = ("recalculation", "annual-tabulation", "mdl-ratio", "blank-exceedance")
GAPS = {"epa-mdl/verification-gaps", "tni-v1m4/tabulation-gaps"}  # being late is not undone
OVERDUE = labs.ONGOING | {"last_verified": "2025-01-10"}


@pytest.fixture
def fed_back(tmp_path):
    """The open rules before and after, and the proposal's rows."""

    def run(rows, limits, lab=None, **options):
        before, path = labs.check(rows, limits, lab, **options), tmp_path / "proposed-limits.csv"
        write_proposal(before, path)
        after = compliance.check(labs.table(rows), path, lab, as_of=labs.AS_OF, **options)
        with path.open(encoding="utf-8-sig", newline="") as file:
            return labs.open_rules(before), labs.open_rules(after), list(csv.DictReader(file))

    return run


def test_an_overdue_mdl_that_holds_is_kept_and_a_missed_quarter_stays_failed(fed_back):
    before, after, (old, new) = fed_back(labs.without(labs.two_years(), sample_id="spike-B-2026-04-22"), OVERDUE)
    assert {"epa-mdl/recalculation", "tni-v1m4/annual-tabulation"} < before.keys()
    assert after == {"epa-mdl/quarterly-spikes": "fail", "epa-mdl/verification-gaps": "fail"}
    assert (old["effective_from"], old["last_verified"], old["note"]) == ("2024-12-20", "2025-01-10", "")
    assert (new["effective_from"], new["mdl"], new["loq"]) == ("2024-12-20", "0.1", "0.5")
    assert (new["last_verified"], new["verified_on"]) == (labs.AS_OF, f"2025-01-10;{labs.AS_OF}")


@pytest.mark.parametrize("mdl", [0.1, 0.01])  # kept, and adjusted
def test_no_column_of_the_limits_table_is_dropped(fed_back, mdl):
    more = {"high_cal": "200", "nominal_amount": "50", "holding_days": "180", "holding_until": "preparation"}
    *_, rows = fed_back(labs.two_years(), labs.ONGOING | more | {"mdl": mdl})
    assert [{name: row[name] for name in more} for row in rows] == [more, more]


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ({"verified_on": "2025-03-03; 2026-03-01"}, ("2026-11-15", "2025-03-03;2026-03-01;2026-11-15", "")),
        ({"calculated_on": "2024-12-16"}, ("2026-11-15", "2026-03-01;2026-11-15", "2024-12-16")),
        ({"last_verified": "2024-12-17"}, ("2026-11-15", "2026-11-15", "2024-12-17")),  # before the row took effect
        ({"last_verified": "2027-02-01"}, ("2027-02-01", "2026-11-15;2027-02-01", "")),  # after the report's day
    ],
)
def test_a_kept_mdl_loses_no_earlier_date(fed_back, dates, expected):
    *_, (_, new) = fed_back(labs.two_years(), labs.ONGOING | dates)
    assert (new["last_verified"], new["verified_on"], new["calculated_on"]) == expected


def test_an_adjusted_mdl_leaves_the_earlier_dates_on_the_row_that_they_verified(fed_back):
    dates = {"mdl": 0.01, "verified_on": "2025-03-03", "calculated_on": "2024-12-16"}
    *_, rows = fed_back(labs.two_years(), labs.ONGOING | dates)
    assert [(row["verified_on"], row["calculated_on"]) for row in rows] == [
        ("2025-03-03;2026-03-01", "2024-12-16"),
        (labs.AS_OF, ""),
    ]


def test_an_mdl_that_no_longer_holds_is_adjusted_in_the_tables_own_units(fed_back):
    limits = labs.ONGOING | {"units": "mg/L", "mdl": 0.00001, "loq": 0.0005, "low_cal": 0.0005}
    before, after, (old, new) = fed_back(labs.two_years(), limits)
    assert before.keys() >= {"epa-mdl/mdl-ratio", "epa-mdl/blank-exceedance"} and after == {}
    # Five of each spike: SD 0.03546 ug/L, and t is 2.426 for 39 degrees of freedom.
    assert (old["mdl"], new["mdl"], new["mdl_s"], new["units"]) == ("0.00001", "0.000086", "0.000086", "mg/L")


def test_a_first_mdl_is_set(fed_back):
    _, after, (_, new) = fed_back(labs.initial_study(), labs.LIMITS)
    assert after == {} and (new["mdl"], new["spike_level"]) == ("0.112", "0.5")  # 2.998 x 0.03742
    assert (new["effective_from"], new["calculated_on"]) == (labs.AS_OF, "2026-10-19")


def test_a_row_of_the_same_day_is_amended_and_not_contradicted(fed_back):
    before, after, (only,) = fed_back(
        labs.initial_study(),
        labs.LIMITS
        | {"method": "EPA 200.8", "matrix": "Water", "prep_method": "EPA 200.2"}
        | {"mdl": 0.08, "effective_from": labs.AS_OF},
    )
    assert before == {"epa-mdl/initial-mdl": "fail"} and after == {}
    assert only["mdl"] == "0.112" and "replaces 0.08 µg/L" in only["note"]


@pytest.mark.parametrize("limits", [None, labs.LIMITS, OVERDUE, labs.LIMITS | {"mdl": 0.3}])
def test_a_provisional_mdl_is_not_put_forward_and_clears_nothing(fed_back, limits):
    before, after, rows = fed_back(labs.initial_study()[:10], limits)
    assert before.keys() <= after.keys()
    assert rows[-1]["mdl"] == str((limits or {}).get("mdl", "")) and rows[-1]["last_verified"] != labs.AS_OF
    assert rows[-1]["note"].startswith("Hold") and "At least 7 spikes" in rows[-1]["note"]


def test_a_method_change_stays_open_until_a_new_study_is_complete(fed_back):
    lab = {"events": [{"kind": "method_changed", "date": "2026-10-01"}]}
    before, after, _ = fed_back(labs.two_years(), labs.ONGOING, lab)
    assert before == after and after["epa-mdl/method-change"] == "fail"


def test_keeping_an_mdl_does_not_pass_for_the_new_study_that_an_instrument_needs(fed_back):
    rows = labs.change(labs.two_years(), {"result": 0.1}, sample_id="blank-B-2024-12-04")
    added = {"kind": "instrument_added", "date": "2024-12-01", "instrument": "B"}
    rows.append(labs.row("other", 1, "2024-11-30"))  # so that the export goes back to that day
    before, after, _ = fed_back(rows, OVERDUE | {"effective_from": "2024-11-30"}, {"events": [added]})
    assert "epa-mdl/recalculation" in before
    assert after.keys() - GAPS == {"epa-mdl/new-instrument"}


def test_one_studys_new_row_does_not_reach_another_that_it_would_match(fed_back):
    rows = labs.two_years(method="") + labs.initial_study(method="Thin")[:6]
    _, after, proposal = fed_back(rows, OVERDUE)
    assert after["epa-mdl/recalculation"] == "fail"
    assert {(row["method"], row["last_verified"]) for row in proposal if row["note"]} == {
        ("", labs.AS_OF),
        ("Thin", "2025-01-10"),
    }


def test_unmatched_narrowed_and_future_rows_are_all_kept(fed_back):
    limits = [
        labs.ONGOING,
        labs.ONGOING | {"effective_from": "2027-01-01", "mdl": 0.15},
        labs.ONGOING | {"analyte": "=Tin()", "mdl": 0.1234567890123456},
    ]
    _, _, rows = fed_back(labs.two_years(), limits, analyte="Lead")
    assert [(row["method"], row["analyte"], row["effective_from"], row["mdl"]) for row in rows] == [
        ("", "Lead", "2024-12-20", "0.1"),
        ("", "Lead", "2027-01-01", "0.15"),
        ("", "'=Tin()", "2024-12-20", "0.1234567890123456"),
        ("EPA 200.8", "Lead", "2024-12-20", "0.1"),
        ("EPA 200.8", "Lead", "2027-01-01", "0.15"),
    ]


@pytest.mark.parametrize("lab", [{"decimal_mark": "comma"}, {"encoding": "cp1252"}, {"date_order": "dmy"}])
def test_it_reads_back_under_the_lab_files_own_conventions(fed_back, lab):
    def typed(row):
        comma = "decimal_mark" in lab
        return {name: str(v).replace(".", ",") if comma and isinstance(v, float) else v for name, v in row.items()}

    rows = [typed(row) for row in labs.two_years(analyte="α-BHC")]
    before, after, _ = fed_back(rows, typed(OVERDUE | {"analyte": "α-BHC"}), lab)
    assert before and after.keys() <= GAPS


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"mdl": 0.123456}, 0.123),
        ({"mdl": 0.12496}, 0.12496),  # 0.125 would be 0.13 to two figures
        ({"mdl": 0.49996}, 0.49996),  # 0.500 would reach the LOQ
        ({"mdl": 0.1234, "mdl_b": 0.1234, "mdl_b_basis": "highest"}, 0.1234),  # 0.123 would be under that blank
    ],
)
def test_rounding_never_changes_what_the_rules_see(values, expected):
    (study,) = labs.check(labs.initial_study()).studies
    assert proposed_mdl(replace(study, values=values)) == expected


def test_the_example_labs_proposal_settles_only_what_a_recalculation_can(tmp_path):
    results, proposal = tmp_path / "results.csv", tmp_path / "proposed-limits.csv"
    example_lab.write_results(results)

    def check(limits):
        # A day on which the annual verification is overdue.
        return compliance.check(results, limits, example_lab.EXAMPLE / "lab.yaml", as_of="2027-02-20")

    def unmet(assessment):
        return {(f.rule, *f.subject.values()) for f in assessment.findings if f.is_open and f.level == "required"}

    before = check(example_lab.EXAMPLE / "limits.csv")
    write_proposal(before, proposal)
    settled = {finding for finding in unmet(before) if finding[0].endswith(SETTLED)}
    assert len({finding[0] for finding in settled}) >= 3
    after = unmet(check(proposal))
    late = {finding for finding in after if finding[0] in GAPS}
    assert {finding[1] for finding in late} == {"EPA 200.8"}  # the others were not yet overdue
    assert after - late == unmet(before) - settled != set()
