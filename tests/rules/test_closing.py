"""Recorded nonconformances."""

import pytest

from compliance.base.errors import InputError
from tests.labs import ONGOING, check, open_rules, row, two_years, without

SOUND = ONGOING | {"mdl": 0.11, "spike_level": 0.5}
ONE_SPIKE_SHORT = without(two_years(), sample_id="spike-A-2025-07-08")
SHORT_STUDY = without(two_years(), sample_id="blank-A-2024")
ONE_SPIKE_ON_C = [*two_years(), row("spike", 0.5, "2024-12-10", "C")]
RECORD = {"kind": "nonconformance", "date": "2026-11-01", "reference": "NC-1", "reason": "Schedule now checked"}


def recorded(rows, limits=SOUND, **record):
    record = RECORD | {"rule": "epa-mdl/quarterly-spikes"} | record
    return check(rows, limits, {"records_from": "2022-01-01", "events": [record]})


def notices(found):
    return [notice for notice in found.notices if "NC-1" in notice]


@pytest.mark.parametrize(
    "narrowed", [{}, {"instrument": "a", "quarter": "Q3 2025", "analyte": "LEAD"}, {"rule": "quarterly-spikes"}]
)
def test_a_record_closes_a_missed_quarter_which_stays_on_show(narrowed):
    found = recorded(ONE_SPIKE_SHORT, **narrowed)
    epa = found.verdicts[0]
    ((finding,), (record,)) = epa.closed, epa.records
    assert (finding.status, finding.closed, record.reference) == ("fail", record, "NC-1")
    required = [action for action in found.actions if action.level == "required"]
    assert (epa.status, found.clear, required, notices(found)) == ("pass", True, [], [])
    assert [(cell.instrument, cell.quarter) for cell in found.coverage if cell.closed] == [("A", "2025-Q3")]


def test_a_record_that_names_one_standards_rule_is_told_of_the_others():
    found = recorded(without(two_years(), sample_id="spike-A-2025-07"))
    assert set(open_rules(found)) == {"tni-v1m4/quarterly-dl", "tni-v1m4/quarterly-loq"}
    assert ["tni-v1m4/quarterly-dl and tni-v1m4/quarterly-loq open" in notice for notice in notices(found)] == [True]


@pytest.mark.parametrize(
    ("record", "why"),
    [
        ({"instrument": "B"}, "no failed finding matches"),
        ({"quarter": "2025-Q2"}, "no failed finding matches"),
        ({"batch": "A-2025-07-08"}, "no failed finding matches"),
        ({"date": "2025-09-30"}, "lasted until 30 September 2025"),
        ({"date": "2026-11-16"}, "after the day of the report"),
        ({"rule": "epa-mdl/quarterly-spike"}, "epa-mdl/quarterly-spikes"),
    ],
)
def test_a_record_that_closes_nothing_says_why(record, why):
    found = recorded(ONE_SPIKE_SHORT, **record)
    assert open_rules(found) == {"epa-mdl/quarterly-spikes": "fail"}
    assert [why in notice for notice in notices(found)] == [True]


@pytest.mark.parametrize(
    ("rows", "limits", "rules"),
    [
        (SHORT_STUDY, SOUND, ["epa-mdl/initial-study", "tni-v1m4/initial-study"]),
        (two_years(), SOUND | {"mdl": 0.08}, ["epa-mdl/initial-mdl"]),
        (two_years(), SOUND | {"verified_on": "2024-12-20"}, ["epa-mdl/verification-gaps", "tni-v1m4/tabulation-gaps"]),
        (two_years(), [SOUND | {"loq": 0.4}, SOUND | {"effective_from": "2026-03-01"}], ["tni-v1m4/past-loq"]),
    ],
)
def test_it_closes_an_episode_that_a_sound_one_followed_a_gap_and_a_superseded_limit(rows, limits, rules):
    assert set(open_rules(recorded(rows, limits))) == set(rules)
    found = recorded(rows, limits, rule=rules)
    assert (found.clear, notices(found)) == (True, [])
    assert all(episode.closed == (episode.status == "fail") for episode in found.studies[0].episodes)


@pytest.mark.parametrize(
    ("rows", "limits", "rule"),
    [
        (two_years(), SOUND | {"loq": 0.4}, "tni-v1m4/loq-at-least-spike"),
        (two_years(), SOUND | {"last_verified": ""}, "epa-mdl/recalculation"),
        (two_years(), SOUND | {"last_verified": "", "verified_on": "2024-12-20"}, "tni-v1m4/annual-tabulation"),
        (two_years(), SOUND | {"mdl": 0.3}, "epa-mdl/past-verification"),
        (SHORT_STUDY, SOUND | {"last_verified": ""}, "epa-mdl/initial-study"),
        (SHORT_STUDY, SOUND | {"mdl": 0.3}, "epa-mdl/initial-study"),  # the verification after it was not sound
        (SHORT_STUDY, SOUND | {"last_verified": "2024-12-21"}, "tni-v1m4/initial-study"),  # nor one on the same rows
        (ONE_SPIKE_ON_C, SOUND | {"last_verified": "2024-12-21"}, "epa-mdl/initial-study"),
        (ONE_SPIKE_ON_C, SOUND | {"last_verified": "2024-12-21"}, "tni-v1m4/initial-study"),
    ],
)
def test_it_never_closes_what_is_still_wrong(rows, limits, rule):
    found = recorded(rows, limits, rule=rule)
    assert open_rules(found)[rule] == "fail"
    assert ["still wrong today" in notice for notice in notices(found)] == [True]


@pytest.mark.parametrize(
    ("record", "says"),
    [({"reference": ""}, "no reference"), ({"reason": " "}, "no reason"), ({"quarter": "3"}, "2025-Q3")],
)
def test_an_incomplete_record_is_refused(record, says):
    with pytest.raises(InputError, match=says):
        recorded(two_years(), **record)
