"""Tables and figures with units, as a lab's own ruleset uses them."""

import pytest

import compliance
from compliance import InputError
from compliance.rules.rulesets.ruleset import load_ruleset

RULE = """
rules:
  - {id: limit, title: T, applies_when: "%s", require: "%s", message: "%s", remedy: R}
"""
TABLE = """
tables:
  state:
    match: [method, analyte]
    columns: {mdl: concentration, clause: text}
    rows:
      - {analyte: [Lead, Zinc], mdl: 0.002 mg/L, clause: general}
      - method: EPA 200.8
        rows:
          - {analyte: Lead, mdl: 100 ng/L}
          - {analyte: Copper, mdl: 1 ug/L}
"""


def ruleset(tmp_path, text, name="state.yaml"):
    (tmp_path / name).write_text(f"id: {name[:-5]}\n{text}", encoding="utf-8")
    return tmp_path / name


def judged(path, analyte="Pb", units="ug/L", method="E200.8", **options):
    """Seven spikes whose MDL is 3.143 x 0.04320 = 0.136."""
    rows = "".join(f"{method},{analyte},spike,{x},{units}\n" for x in (0.44, 0.46, 0.48, 0.5, 0.52, 0.54, 0.56))
    (path.parent / "r.csv").write_text(f"method,analyte,sample_type,result,units\n{rows}", encoding="utf-8")
    found = compliance.check(path.parent / "r.csv", rules=path, as_of="2026-11-15", **options)
    return next((each for each in found.findings if each.rule.endswith("/limit")), None)


@pytest.mark.parametrize(
    ("units", "status"),
    [("ug/L", "pass"), ("mg/L", "fail"), ("ppb", "pass"), ("mg/kg", "undecided"), ("", "undecided")],
)
@pytest.mark.parametrize("figure", ["1 µg/L", "1e-3mg/L", "most"])
def test_a_figure_carries_its_unit(tmp_path, figure, units, status):
    path = ruleset(tmp_path, "constants: {most: 1000 ng/L}" + RULE % ("true", f"mdl <= {figure}", "M"))
    assert judged(path, units=units).status == status


def test_units_that_do_not_convert_are_named(tmp_path):
    path = ruleset(tmp_path, RULE % ("true", "mdl <= 1 ug/L", "M"))
    assert "units that convert" in judged(path, units="mg/kg").message


@pytest.mark.parametrize(
    ("analyte", "method", "status", "message"),
    [
        ("Pb", "E200.8", "fail", "0.1 general"),
        ("7439-92-1", "200.7", "pass", "2 general"),
        ("Total copper", "200.8", "pass", "1 not given"),
    ],
)
def test_each_column_comes_from_the_most_specific_row(tmp_path, analyte, method, status, message):
    path = ruleset(tmp_path, TABLE + RULE % ("state.listed", "mdl <= state.mdl", "{state.mdl} {state.clause}"))
    found = judged(path, analyte, method=method)
    assert (found.status, found.message) == (status, message)


def test_a_missing_key_leaves_the_rule_undecided_only_if_a_row_might_match(tmp_path):
    path = ruleset(tmp_path, TABLE + RULE % ("state.listed", "mdl <= state.mdl", "M"))
    assert judged(path, "Copper", method="").status == "undecided"
    assert getattr(judged(path, "Nickel", method=""), "status", "not_applicable") == "not_applicable"


def test_an_extending_file_overrides_rows_of_an_included_table(tmp_path):
    ruleset(tmp_path, TABLE, "figures.yaml")
    ruleset(tmp_path, "include: [figures.yaml]" + RULE % ("state.listed", "mdl <= state.mdl", "M"))
    own = "extend: state.yaml\ntables: {state: {rows: [{method: '200.8', analyte: Pb, mdl: 0.2 ug/L}]}}"
    assert judged(tmp_path / "state.yaml").status == "fail"
    assert judged(ruleset(tmp_path, own, "permit.yaml")).status == "pass"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("100 ng/L", "100", r"line 11.*with its unit"),
        ("Copper", "Pb", r"line 12.*earlier row"),
        ("clause: general", "claus: general", "Did you mean 'clause'"),
        ("<= state.mdl", "<= state.mld", "no column 'mld'"),
        ("<= state.mdl", "<= stat.mdl", "no table 'stat'"),
        ("rules:", "include: [../secret]\nrules:", "cannot include"),
    ],
)
def test_a_faulty_table_is_refused_with_its_line(tmp_path, old, new, said):
    text = (TABLE + RULE % ("state.listed", "mdl <= state.mdl", "M")).replace(old, new)
    with pytest.raises(InputError, match=said):
        load_ruleset(ruleset(tmp_path, text))
