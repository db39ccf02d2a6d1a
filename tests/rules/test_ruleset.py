import re
from pathlib import Path

import pytest

import compliance
from compliance import InputError
from compliance.facts.catalog import catalog
from compliance.rules.loading.library import built_in_ids
from compliance.rules.manual import load_any, run_examples
from compliance.rules.rulesets.ruleset import Ruleset, load_ruleset
from tests.labs import ONGOING, check, initial_study, open_rules, status, two_years

RULE = """
rules:
  - id: loq-cap
    title: The LOQ is low enough
    section: "7"
    require: loq <= 0.4
    message: The LOQ is {loq} {units}.
    remedy: Lower the LOQ.
"""
RULESETS = [found for found in map(load_any, built_in_ids()) if isinstance(found, Ruleset)]


@pytest.fixture
def write(tmp_path):
    def write(text, name="state.yaml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize("name", built_in_ids())
def test_built_in_examples_hold(name):
    count, failures = run_examples(load_any(name))
    assert count
    assert failures == []


@pytest.mark.parametrize("ruleset", RULESETS, ids=lambda ruleset: ruleset.id)
def test_each_rule_has_an_example_that_passes_and_one_that_does_not(ruleset):
    for rule in ruleset.rules:
        expected = {example.expect for example in rule.spec.examples}
        # A rule that only holds a verdict back must not be the one pass that makes it "Met".
        assert "pass" in expected or expected == {"not_applicable", "undecided"}, rule.id
        assert expected & {"fail", "undecided"}, rule.id


def test_python_names_no_rule():
    source = "".join(path.read_text("utf-8") for path in Path(compliance.__file__).parent.rglob("*.py"))
    names = {rule.spec.id for ruleset in RULESETS for rule in ruleset.rules if "-" in rule.spec.id}
    assert [name for name in names if re.search(f"[\"'/]{name}[\"']", source)] == []


def test_every_declared_fact_is_computed_and_names_a_real_need(write):
    rules = [
        f"  - {{id: {scope}-{name}, title: t, for_each: {scope}, require: not known({name}), message: '{{{name}}}',"
        f" remedy: r, rows: [{', '.join(catalog().scopes[scope].rows)}]}}"
        for scope in catalog().scopes_of("check")
        for name in catalog().scopes[scope].facts
    ]
    lab = {"events": [{"kind": "instrument_added", "date": "2026-01-01", "instrument": "B"}]}
    lab["events"] += [{"kind": "method_changed", "date": day} for day in ("2025-02-01", "2025-06-01")]
    limits = [ONGOING | {"verified_on": "2025-03-01"}, ONGOING | {"effective_from": "2026-03-01"}]
    found = check(two_years(), limits, lab, rules=write("id: all\nrules:\n" + "\n".join(rules)))
    assert len({finding.rule for finding in found.findings if finding.status in ("pass", "fail")}) == len(rules) + 1
    needs = {fact.needs for scope in catalog().scopes.values() for fact in scope.facts.values()}
    assert needs - {""} <= set(catalog().needs)


def test_a_users_own_ruleset_runs(write):
    found = check(initial_study(), rules=write("id: state" + RULE))
    assert open_rules(found) == {"state/loq-cap": "fail"}
    assert found.findings[0].message == "The LOQ is 0.5 µg/L."
    assert found.findings[0].values == {"loq": 0.5}


def test_extending_inherits_changes_and_drops(write):
    write("id: state\nextend: epa-mdl\ndrop: [documentation]" + RULE + "  - {id: spike-count, require: n_spikes >= 9}")
    county = write("id: county\nextend: state.yaml\nrules: [{id: loq-cap, level: advisory}]", "county.yaml")
    found = check(initial_study(), rules=county, lab={"settings": {"epa-mdl": {"blank_window": "recent"}}})
    assert open_rules(found) == {"county/spike-count": "fail"}
    assert (status(found, "county/loq-cap"), status(found, "county/blank-count")) == ("fail", "pass")
    assert "county/documentation" not in found.rules
    assert [found.rules[f"county/{name}"].citation for name in ("batches", "loq-cap")] == ["EPA 2(b)", "state 7"]
    assert found.verdicts[0].ruleset.parameters["blank_window"].overridden


def test_a_ruleset_can_change_the_window(write):
    short = write("id: state\nextend: epa-mdl\nconstants: {window_months: 12}")
    assert check(two_years(), ONGOING, rules=short).studies[0].values["n_spikes"] == 16


DOUBLING = "\ndefine:\n  d0: loq\n" + "".join(f"  d{n}: d{n - 1} + d{n - 1}\n" for n in range(1, 200))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (RULE.replace("loq <=", "log <="), r"state.yaml, line 6: in 'require', 'log' .* Did you mean 'loq'"),
        (RULE.replace("{units}", "{unit}"), "line 7: .*Did you mean 'units'"),
        (RULE.replace("require", "requires"), "line 6: 'requires' is not a known key. Did you mean 'require'"),
        (RULE.replace("loq <= 0.4", "1 < 2"), "no fact is used"),
        (RULE.replace("loq <= 0.4", "loq"), "true or false is needed"),
        (RULE.replace("    remedy: Lower the LOQ.\n", ""), "needs: remedy"),
        (RULE + "    for_each: quater", "Did you mean 'quarter'"),
        (RULE + "    rows: [spike]", "Did you mean 'spikes'"),
        (RULE + "    examples: [{given: {lok: 1}, expect: pass}]", "line 9: .*'lok'"),
        (RULE + RULE.replace("rules:", ""), "used twice"),
        (RULE + "define: {a: b, b: a}", "in terms of itself"),
        (RULE + "define: {unused: lok > 1}", "line 9: .*'lok'"),
        (RULE + "constants: {window_months: 1e9}", "at most 240"),
        (RULE + "constants: {confidence: high}", "should be a number"),
        (RULE + "drop: [nothing]", "no inherited rule"),
        (RULE + "format_version: 2", "format_version"),
        (RULE + DOUBLING, "nested"),
        ("\nrules: []", "has no rules"),
        ("\nextend: state.yaml", "circle"),
        ("\nextend: ../secret.yaml", "same folder"),
        ("\nextend: /etc/passwd", "same folder"),
        ("\nextend: epa", "built-in"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_faulty_ruleset_is_refused(write, text, complaint):
    with pytest.raises(InputError, match=complaint):
        load_ruleset(write("id: state" + text))


def test_a_stored_ruleset_reads_no_file(write, monkeypatch, tmp_path):
    write("id: parent" + RULE, "parent.yaml")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="not among those that were stored"):
        load_ruleset("state.yaml", stored={"state.yaml": "id: state\nextend: parent.yaml"})


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"epa-mdl": {"blank_windw": "recent"}}, "Did you mean 'blank_window'"),
        ({"epa-mdl": {"blank_window": "latest"}}, "one of: all, recent"),
        ({"epa-mdl": {"window_months": 60}}, "no setting 'window_months'"),
        ({"epa-mld": {"blank_window": "recent"}}, "Did you mean 'epa-mdl'"),
        ({"tni-v1m4": {"false_positive_percent": "few"}}, "should be a number"),
    ],
)
def test_a_labs_faulty_setting_is_refused_even_for_a_ruleset_not_run(settings, complaint):
    with pytest.raises(InputError, match=complaint):
        check(initial_study(), lab={"settings": settings}, rules="epa-mdl")


def test_running_no_ruleset_is_an_error():
    with pytest.raises(InputError, match="nothing would be checked"):
        check(initial_study(), rules="")
