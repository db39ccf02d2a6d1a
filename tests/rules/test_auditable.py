"""A chemist can read the rules, and changing one changes just what it says."""

from datetime import date

import pytest

from compliance.base.errors import InputError
from compliance.rules.explaining import explain
from compliance.rules.manual import describe
from compliance.rules.rulesets.ruleset import load_ruleset
from tests.labs import ONGOING, change, check, initial_study, open_rules, row, status, two_years

STANDARDS = ["epa-mdl", "tni-v1m4", "nwql-15.02"]
COMPLETE = {"records_from": "2022-01-01"}
SOUND = ONGOING | {"mdl": 0.11}
CLEAN_BLANKS = """
rules:
  - id: clean-blanks
    title: No blank reaches the MDL
    for_each: episode
    applies_when: at_verification
    require: highest_blank < mdl_in_force
    message: The highest was {highest_blank}.
    remedy: Clean up.
"""


def written(tmp_path, text):
    (path := tmp_path / "state.yaml").write_text(f"id: state\n{text}", encoding="utf-8")
    return [path]


@pytest.mark.parametrize(
    ("header", "expected", "cut_off"),
    [
        ("extend: epa-mdl", "fail", date(2026, 3, 1)),
        ("extend: epa-mdl\ncut_off_rules: [past-verification, clean-blanks]", "pass", date(2026, 2, 19)),
        ("title: Written before there was such a key", "pass", date(2026, 2, 19)),
    ],
)
def test_only_the_named_rules_choose_the_cut_off_day(tmp_path, header, expected, cut_off):
    rows = two_years() + [row("blank", 0, "2025-06-02", sample_id=n) for n in range(10)]
    found = check(
        [*rows, row("blank", 0.12, "2026-02-20")], SOUND, COMPLETE, rules=written(tmp_path, header + CLEAN_BLANKS)
    )
    assert (status(found, "state/clean-blanks"), found.studies[0].episodes[-1].rows_to) == (expected, cut_off)


def test_a_misspelt_cut_off_rule_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"line 3.*past-verification"):
        load_ruleset(*written(tmp_path, "extend: epa-mdl\ncut_off_rules: [past-verificaton]"))


@pytest.mark.parametrize("standard", STANDARDS[:2])
@pytest.mark.parametrize(
    "nine", ["constants: {spikes_per_study: 9}", "rules: [{id: spike-count, require: spike_preparations >= 9}]"]
)
def test_a_higher_minimum_reaches_the_initial_study(tmp_path, standard, nine):
    found = check(two_years(), SOUND, COMPLETE, rules=written(tmp_path, f"extend: {standard}\n{nine}"))
    assert open_rules(found) == {"state/initial-study": "fail"}


def test_a_rules_words_follow_its_constants(tmp_path):
    ruleset = load_ruleset(*written(tmp_path, "extend: epa-mdl\nconstants: {spikes_per_study: 9}"))
    explained = explain(ruleset, next(rule for rule in ruleset.rules if rule.spec.id == "spike-count"))
    assert (explained.title, "at least 9 spiked" in explained.asks) == ("At least 9 spikes", True)


def test_a_ruleset_can_change_the_test_of_an_loq_spike(tmp_path):
    rows = change(two_years(), {"result": 0.3}, sample_id="spike-A-2026-04-08")
    assert open_rules(check(rows, SOUND, rules="tni-v1m4")) == {}
    stricter = written(tmp_path, "extend: tni-v1m4\nloq_spike_passes: has_number and recovery >= 70")
    assert open_rules(check(rows, SOUND, rules=stricter)) == {
        "state/loq-verification": "fail",
        "state/affected-samples": "fail",
    }


def test_a_ruleset_can_change_the_decision(tmp_path):
    always = "extend: epa-mdl\ndecisions: [{decide: hold, when: rules_unmet}, {decide: adjust}]"
    assert check(two_years(), SOUND).studies[0].decision == "keep"
    assert check(two_years(), SOUND, rules=written(tmp_path, always)).studies[0].decision == "adjust"
    assert check(initial_study()[:4], rules=written(tmp_path, always)).studies[0].decision == "hold"
    with pytest.raises(InputError, match="last decision"):
        load_ruleset(*written(tmp_path, "extend: epa-mdl\ndecisions: [{decide: hold, when: rules_unmet}]"))


def test_a_ruleset_from_before_the_revised_history_still_takes_an_edit_for_a_verification(tmp_path):
    rule = "rules: [{id: yearly, title: Yearly, require: as_of - last_verified < 365, message: Late., remedy: Verify.}]"
    limits = [SOUND | {"last_verified": ""}, SOUND | {"effective_from": "2026-10-15", "last_verified": "", "loq": 1}]
    assert status(check(two_years(), limits, rules=written(tmp_path, rule)), "state/yearly") == "pass"
    revised = written(tmp_path, f"include: [common/history]\n{rule}")
    assert status(check(two_years(), limits, rules=revised), "state/yearly") == "fail"


def depth(term):
    return (term.role == "definition") + max(map(depth, term.operands), default=0)


@pytest.mark.parametrize("name", STANDARDS)
def test_every_rule_and_definition_has_its_words_and_none_is_six_deep(name):
    ruleset = load_ruleset(name)
    assert [rule.id for rule in ruleset.rules if not (rule.spec.asks and rule.spec.judged and rule.spec.bench)] == []
    assert [
        rule.id for rule in ruleset.rules if "{" in " ".join((rule.spec.title, rule.spec.asks, rule.spec.judged))
    ] == []
    assert [name for name, (_, each) in ruleset.vocabulary.definitions.items() if not each.means] == []
    assert [key for (key, _), term in ruleset.vocabulary._terms.items() if depth(term) > 5] == []


def test_rules_show_gives_the_words_before_the_conditions():
    lines = describe("epa-mdl/blank-exceedance")
    headings = ["What the clause asks", "How it is judged here", "What to do at the bench", "The rule as written"]
    assert [line for line in lines if line in headings] == headings
    assert "fewer than 3% of the method blanks" in lines[lines.index(headings[0]) + 1]
