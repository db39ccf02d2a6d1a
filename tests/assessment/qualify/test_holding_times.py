import pytest

import compliance
from tests.assessment.qualify.batches import batch, limits


def held(table, collected, prepared, analysed, **row):
    dates = {"collection_date": collected, "prep_date": prepared, "analysis_date": analysed}
    dates = {name: f"2026-{day}" if day else "" for name, day in dates.items()}
    return compliance.qualify(batch("5", **dates, **row), limits(**table), scheme="batch-review")


def outcome(result):
    row = result.rows.iloc[0]
    return row["assigned_codes"] or (
        "unreviewed" if "holding time was not reviewed" in row["assigned_reason"] else "ok"
    )


@pytest.mark.parametrize(
    ("allowed", "collected", "analysed", "expected"),
    [
        ("48 h", "06-01 06:00", "06-03 06:00", "ok"),
        ("48 h", "06-01 06:00", "06-03 06:01", "H"),
        ("48 hours", "06-01 00:30", "06-03 23:30", "H"),
        ("48 h", "06-01", "06-02", "ok"),
        ("48 h", "06-01", "06-03", "unreviewed"),
        ("48 h", "06-01", "06-04", "H"),
        ("48 h", "06-01", "06-03 17:00", "unreviewed"),
        ("6 h", "06-01", "06-02", "unreviewed"),  # it may have been an hour, across midnight
        ("6 h", "06-01 09:00", "06-02", "H"),
        ("15 min", "06-01 06:00", "06-01 06:15", "ok"),
        ("15 min", "06-01 06:00", "06-01 06:16", "H"),
        ("2", "06-01 00:30", "06-03 23:30", "ok"),
        ("14 days", "06-01 06:00", "06-15 23:00", "ok"),
        ("6 months", "01-01", "07-31 23:00", "ok"),  # the example of EPA's SW-846 FAQ
        ("6 months", "01-31", "08-01", "H"),
    ],
)
def test_a_holding_time_is_judged_in_the_unit_that_it_was_typed_in(allowed, collected, analysed, expected):
    assert outcome(held({"holding_days": allowed}, collected, "", analysed)) == expected


@pytest.mark.parametrize(
    ("prepared", "analysed", "expected"),
    [
        ("06-08", "07-18", "ok"),
        ("06-08", "07-19", "H"),
        ("06-09", "06-10", "H"),
        ("", "06-05", "ok"),
        ("", "07-30", "unreviewed"),
    ],
)
def test_an_extract_has_a_clock_of_its_own(prepared, analysed, expected):
    table = {"holding_days": "7", "holding_until": "preparation", "extract_holding": "40"}
    assert outcome(held(table, "06-01", prepared, analysed)) == expected


def test_the_reason_gives_the_time_as_typed_and_the_labs_own_h_stands():
    row = held({"holding_days": "48 h"}, "06-01 06:00", "", "06-03 17:00", qualifier="H").rows.iloc[0]
    assert "Held for 59 hours before analysis, and the holding time is 48 h." in row["assigned_reason"]
    assert row["assigned_qualifier"] == "H"


@pytest.mark.parametrize(
    ("allowed", "noticed"), [("2", True), ("1", True), ("2 days", False), ("48 h", False), ("3", False)]
)
def test_a_bare_1_or_2_gets_a_notice(allowed, noticed):
    notices = held({"holding_days": allowed}, "06-01", "", "06-02").notices
    assert any("bare 1 or 2" in notice for notice in notices) == noticed


def test_a_scheme_written_before_there_were_hours_judges_them_too(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "id: own\nextend: uj\nlegend: {H: Late.}\n"
        "additions: [{id: late, when: days_held > holding_days, codes: H, reason: 'Held {days_held} days.'}]"
    )
    rows = batch("5", collection_date="2026-06-01 06:00", analysis_date="2026-06-03 17:00")
    found = compliance.qualify(rows, limits(holding_days="48 h"), scheme=tmp_path / "own.yaml").rows
    assert (found["assigned_codes"][0], found["assigned_reason"][0][-16:]) == ("H", "Held 2.458 days.")
