import re
from pathlib import Path

import pytest

from compliance.rules.manual import load_any, run_examples
from compliance.rules.rulesets.offers import offered
from compliance.rules.rulesets.ruleset import load_ruleset
from tests.labs import LIMITS, ONGOING, check, initial_study, open_rules, status

DRINKING = {"matrix": "Drinking Water"}


def test_the_computed_mdl_is_judged_until_one_is_in_force():
    rows = initial_study(**DRINKING)  # its MDL is 0.112 ug/L, and lead's may be 1
    assert status(check(rows, rules="required-limits"), "required-limits/drinking-water-mdl") == "pass"
    found = check(rows, ONGOING | {"units": "mg/L", "mdl": 0.0011}, rules="required-limits")
    assert open_rules(found) == {"required-limits/drinking-water-mdl": "fail"}
    assert found.studies[0].values["required_mdl"] == 0.001


def test_a_third_of_the_regulatory_limit_is_shown_when_it_is_the_greater():
    rows = initial_study(method="EPA 624.1", analyte="Benzene")  # the method lists 4.4 ug/L
    limits = ONGOING | {"analyte": "Benzene", "mdl": 5, "regulatory_limit": 30}
    found = check(rows, limits, rules="required-limits")
    assert found.clear
    assert (found.studies[0].values["required_mdl"], found.studies[0].values["required_loq"]) == (10, 30)


def test_a_name_that_is_not_recognised_is_listed_until_the_lab_answers():
    rows, rule = initial_study(analyte="MeCl2", **DRINKING), "required-limits/name-recognised"
    assert any("MeCl2" in action.text for action in check(rows, None, rules="required-limits").actions)
    lab = {"settings": {"required-limits": {"unregulated_analytes": ["MeCl2"]}}}
    assert status(check(rows, None, lab, rules="required-limits"), rule) == "pass"


def test_the_tables_have_as_many_rows_as_their_sources():
    tables = load_ruleset("required-limits").vocabulary.tables
    volatiles = [row for row in tables["certified_mdl"].rows if re.fullmatch(r".*141\.24\S+", row.cells["section"])]
    assert len(volatiles) == 21
    assert sum(row.cells["section"] == "Method 608.3, Table 1" for row in tables["method_limit"].rows) == 18


@pytest.mark.parametrize(("names", "count"), [({}, 0), (DRINKING, 1), ({"method": "E625.1", "matrix": ""}, 1)])
def test_it_is_offered_to_a_lab_that_it_concerns(names, count):
    assert [name for name, _ in offered(check(initial_study(**names)).studies)] == ["required-limits"] * count


def test_the_manuals_state_table(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "required-limits.md").read_text("utf-8")
    (state := tmp_path / "state.yaml").write_text(re.search("```yaml\n(.*?)```", page, re.DOTALL)[1], "utf-8")
    assert run_examples(load_any(state))[1] == []
    found = check(initial_study(analyte="Cd"), LIMITS | {"analyte": "Cd"}, rules=state)
    assert open_rules(found) == {"state/reporting-limit": "fail"}
