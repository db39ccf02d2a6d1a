import re
from pathlib import Path

import pytest

import compliance
from compliance.base.errors import InputError
from compliance.rules.schemes.scheme import describe, example_count, failed_examples, load_scheme
from tests.assessment.qualify.batches import batch, limits, qualified

MANUAL = Path(__file__).parents[2] / "docs" / "qualifiers.md"
SMALL = """\
id: small
command: qualify
legend: {L: Low.}
conditions:
  - id: low
    when: result < loq
    codes: L
    reason: "{result} is low."
    examples: [{given: {result: 1, loq: 2}, expect: 1 L}]
  - {id: rest, reason: Fine.}
"""


def saved(tmp_path, text):
    (tmp_path / "own.yaml").write_text(text, encoding="utf-8")
    return tmp_path / "own.yaml"


def from_the_manual(tmp_path, name):
    [text] = re.findall(rf"```yaml\n(id: {name}\n.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    path = saved(tmp_path, text)
    assert failed_examples(load_scheme(path)) == []
    return path


@pytest.mark.parametrize("name", ["nwql", "uj", "batch-review"])
def test_every_built_in_step_has_examples_that_hold(name):
    scheme = load_scheme(name)
    assert all(step.spec.examples for step in (*scheme.steps.conditions, *scheme.steps.additions))
    assert failed_examples(scheme) == []


def test_the_manuals_own_scheme(tmp_path):
    late = {"result": "ND", "collection_date": "2026-01-01", "analysis_date": "2026-01-30"}
    results = batch({"result": "0.1", "sample_type": "blank"}, "0.2", "0.5", late, sample_type="sample", batch="A")
    found = qualified(results, limits(holding_days="14"), scheme=from_the_manual(tmp_path, "my-state"))
    assert found == ["", "0.2 IV", "0.5", "<0.3 UHR"]


def test_a_setting_of_the_inherited_scheme_reaches_its_extension(tmp_path):
    text = """\
id: uj-with-d
extend: uj
letters: {U: ND}
legend: {D: Reported from a dilution.}
additions: [{id: diluted, joins: reported, when: dilution > 1, codes: D, reason: The sample was diluted.}]
"""
    path, lab = saved(tmp_path, text), {"settings": {"uj": {"censor_at": "mdl"}}}
    assert qualified(batch("ND", "1", "9", dilution="5"), limits(), lab, scheme=path) == ["<0.5 ND", "1 JD", "9 D"]


def test_what_a_scheme_cannot_decide_is_unassigned(tmp_path):
    result = compliance.qualify(batch("0.2", "0.25", "ND"), limits(), scheme=saved(tmp_path, SMALL))
    assert result.rows["assigned_reason"].tolist()[:2] == ["0.2 is low.", "0.25 is low."]
    assert "needs a numeric result" in result.rows["assigned_reason"][2]
    assert result.counts["unassigned"] == 1


def test_an_addition_that_cannot_be_decided_unassigns_the_row(tmp_path):
    text = SMALL + "additions: [{id: more, when: result < low_cal, reason: Extrapolated.}]"
    rows = compliance.qualify(batch("0.2"), limits(), scheme=saved(tmp_path, text)).rows
    assert rows["assigned_codes"][0] == rows["assigned_value"][0] == ""
    assert rows["assigned_reason"][0].startswith("Not assigned: it needs the lowest calibration standard.")


def test_extending_changes_drops_and_places_steps(tmp_path):
    text = """\
id: changed
extend: uj
drop: [raised-level]
conditions:
  - {id: estimated, codes: []}
  - {id: first, when: "analyte == 'Zinc'", unassigned: true, reason: Not ours.}
  - {id: high, before: quantified, when: result > 100, codes: J, reason: High.}
"""
    scheme = load_scheme(saved(tmp_path, text))
    ids = [step.spec.id for step in scheme.steps.conditions]
    assert (ids[0], ids[-2:]) == ("first", ["high", "quantified"])
    assert qualified(batch("<0.9", "0.2", "101"), limits(), scheme=tmp_path / "own.yaml") == ["<0.3 U", "0.2", "101 J"]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("result < loq", "result < lqo", "line 6: in 'when', 'lqo' is not a fact"),
        ("result < loq", "result", "line 6: .* where true or false is needed"),
        ("codes: L", "codes: K", "line 7: .*'K' is not in the legend"),
        ("codes: L", "code: L", "line 7: .*Did you mean 'codes'"),
        ("codes: L", "codes: L\n    unassigned: true", "line 8: .*gets no value or code"),
        ("id: rest, ", "id: rest, when: detected, ", "line 10: .*but the last"),
        ("    when: result < loq\n", "", "line 5: .*needs a 'when'"),
        ("id: rest", "id: low", "line 10: the id 'low' is used twice"),
        (", reason: Fine.", "", "line 10: .*no 'reason'"),
        ("{L: Low.}", "{L: 'Below {loq}.'}", "line 3: .*the same for all rows"),
        ("{L: Low.}", "{L: Low., '=': Equal.}", "line 3: '=' cannot be a code"),
        ("loq: 2", "loq: two", "line 9: .*should be a number"),
        ("command: qualify", "command: check", "is not a qualifier scheme. Use batch-qc, batch-review, nwql, uj"),
        ("legend:", "drop: [gone]\nlegend:", "line 3: there is no inherited step 'gone'"),
    ],
)
def test_a_faulty_scheme_is_refused_with_its_line(tmp_path, old, new, says):
    with pytest.raises(InputError, match=says):
        load_scheme(saved(tmp_path, SMALL.replace(old, new)))


@pytest.mark.parametrize(
    ("expect", "says"),
    [
        ("<1 L", "gives '1 L', but '<1 L' is expected"),
        ("2 L", "gives '1 L'"),
        ("'1'", "gives '1 L'"),
        ("low", "cannot be read"),
        ("1 L, says: high", "lacks 'high'"),
        ("1 L, never_says: low", "should not hold 'low'"),
        ("1 L, boundary: true", "is not a boundary case"),
        ("1 L, level: 2", "but 2 is expected"),
        ("1 L, level_code: RL", "but 'RL' is expected"),
    ],
)
def test_a_wrong_example_is_reported(tmp_path, expect, says):
    scheme = load_scheme(saved(tmp_path, SMALL.replace("expect: 1 L", f"expect: {expect}")))
    [failure] = failed_examples(scheme)
    assert failure.startswith("own.yaml, line 9: small/low ")
    assert says in failure
    assert example_count(scheme) == 1


def test_describe_gives_the_order_the_sections_and_the_legend():
    text = "\n".join(describe(load_scheme("nwql")))
    assert (
        text.index("Gives: < censoring_level")
        < text.index("as typed, with n")
        < text.index("with t")
        < text.index("Legend")
    )
    assert "[TNI 1.5.2.2.2 b)]" in text
    assert "  Q  Analysed in a batch" in text
