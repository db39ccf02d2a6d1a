import json

import openpyxl
import pytest

from compliance import InputError
from compliance.assessment.todo.guide import guide
from compliance.cli.commands.check import say_assessment
from compliance.rules.rulesets.ruleset import load_ruleset
from tests import ten_causes
from tests.labs import ONGOING, SPIKES, check, pick, two_years, without

LIMITS = ONGOING | {"mdl": 0.12, "verified_on": "2025-06-02;2026-03-01"}
LAB = {"records_from": "2022-01-01"}
METALS = ("Lead", "Tin", "Zinc", "Iron", "Boron", "Cobalt")


def suite(analytes=METALS, **more):
    return [row for analyte in analytes for row in two_years(analyte=analyte, **more)]


def checked(rows, lab=LAB, **options):
    limits = [LIMITS | {"analyte": analyte} for analyte in sorted({row["analyte"] for row in rows})]
    return check(rows, limits, lab, **options)


def spoil(rows, result=0.24, **fields):
    for row in pick(rows, sample_type="spike", **fields):
        row["result"] = result


@pytest.fixture
def write(tmp_path):
    def write(text):
        (tmp_path / "state.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "state.yaml"

    return write


def titles(assessment):
    return [problem.title for problem in assessment.problems]


@pytest.fixture(scope="module")
def ten(tmp_path_factory):
    out = tmp_path_factory.mktemp("ten")
    return ten_causes.check_ten_causes(out=out, formats="json,xlsx"), out


def test_ten_causes_in_150_studies_are_ten_problems(ten):
    found, _ = ten
    assert (len(found.studies), len(found.problems), found.questions) == (150, 10, [])
    planted = [*ten_causes.CAUSES.items(), *(("spikes-failed", words) for words in ten_causes.SPIKES_FAILED)]
    for cause, words in planted:
        assert sum(problem.cause == cause and words in problem.title for problem in found.problems) == 1, cause


def test_every_open_finding_is_in_exactly_one_problem(ten):
    found, _ = ten
    listed = [finding for problem in found.problems for finding in problem.findings]
    assert len(listed) == len(set(listed))
    assert set(listed) == {finding for finding in found.findings if finding.is_open}
    assert found.actions == [step for problem in found.problems for step in problem.steps]


def test_deadlines_come_first_and_the_past_last(ten):
    found, _ = ten
    sections = [problem.section for problem in found.problems]
    assert sections == sorted(sections, key=["deadline", "now", "past"].index)
    assert (found.problems[0].cause, str(found.problems[0].due_date)) == ("quarter-due", "2026-12-31")
    assert found.problems[-1].cause == "quarters-missed"


def test_each_method_has_its_status_problems_and_next_deadline(ten):
    found, _ = ten
    causes = {row.method: sorted(found.problems[n - 1].cause for n in row.problems) for row in found.by_method}
    assert causes["EPA 300.0"] == ["verification-overdue"]
    assert causes["EPA 8260D"] == ["exclusions-unfounded", "loq-too-low", "quarter-due"]
    volatiles = next(row for row in found.by_method if row.method == "EPA 8260D")
    assert (volatiles.status, volatiles.studies, str(volatiles.next_deadline)) == ("fail", 60, "2026-12-31")


def test_a_sound_method_beside_a_failing_one_is_met():
    rows = without(suite(["Lead"]), sample_id="spike-A-2025-07") + suite(["Tin"], method="EPA 200.7")
    assert [(row.method, row.status, row.problems) for row in checked(rows).by_method] == [
        ("EPA 200.7", "pass", []),
        ("EPA 200.8", "fail", [1]),
    ]


def test_one_number_in_the_json_the_workbook_and_the_terminal(ten, capsys):
    found, out = ten
    numbered = [(problem.number, problem.title) for problem in found.problems]
    document = json.loads((out / "assessment.json").read_text(encoding="utf-8"))
    assert [(problem["number"], problem["title"]) for problem in document["problems"]] == numbered
    for problem in document["problems"]:
        assert {document["actions"][place - 1]["problem"] for place in problem["actions"]} == {problem["number"]}
    sheet = openpyxl.load_workbook(out / "assessment.xlsx", read_only=True)["Actions"]
    headings, *rows = sheet.iter_rows(values_only=True)
    assert list(dict.fromkeys((row[0], row[headings.index("Problem")]) for row in rows)) == numbered
    say_assessment(found)
    said = capsys.readouterr().out.splitlines()
    assert all(any(line.startswith(f"  {n}. ") and line.endswith(title) for line in said) for n, title in numbered)


def test_a_steady_low_recovery_is_named_with_its_batches_in_time_order():
    rows = suite(["Lead"])
    for row in pick(rows, sample_type="spike"):
        row["result"] = round(row["result"] / 2, 3)
    low = sorted(
        (row for row in pick(rows, sample_type="spike") if row["result"] < 0.25 and row["analysis_date"] > "2025"),
        key=lambda row: row["analysis_date"],
    )
    found = check(rows, LIMITS | {"mdl": 0.05, "recovery_low": 49.9}, LAB, rules="tni-v1m4")
    (problem,) = [problem for problem in found.problems if problem.status == "fail"]
    assert problem.title == f"Lead recovers about 50%: {len(low)} of 32 LOQ spikes failed"
    assert [batch[2:] for batch in problem.batches] == [row["analysis_date"] for row in low]
    assert len(problem.steps) <= 4


@pytest.mark.parametrize(
    ("result", "words"), [(0.16, "recovers low"), (0.99, "recovers high"), ("ND", "not always detected")]
)
@pytest.mark.parametrize("since", ["2026-0", "202"])
def test_one_analyte_that_keeps_failing_is_one_problem_of_few_steps(result, words, since):
    rows = suite(["Lead"])
    for number, row in enumerate(pick(rows, sample_type="spike", analysis_date=since)):
        if row["analysis_date"] > "2025":
            row["result"] = result if result == "ND" else result + number % 3 / 100
    (problem,) = (problem for problem in checked(rows).problems if problem.status == "fail")
    assert words in problem.title or "recovers about" in problem.title
    assert sum(step.status == "fail" for step in problem.steps) <= 3


def test_a_bad_batch_and_a_poor_analyte_are_two_problems():
    rows = suite()
    spoil(rows, batch="A-2025-07-08")
    spoil(rows, analyte="Tin", batch="B-2026")
    failed = [problem for problem in checked(rows).problems if problem.cause == "spikes-failed"]
    assert sorted((len(problem.batches), len(problem.studies)) for problem in failed) == [(1, 5), (9, 1)]


def test_two_bad_batches_of_the_same_analytes_are_one_problem():
    rows = suite()
    spoil(rows, batch="A-2025-07-08")
    spoil(rows, batch="A-2026-01-22")
    assert titles(checked(rows)) == ["Spikes of 6 analytes failed in 2 batches"]


def test_one_analyte_left_out_of_every_spike_is_one_problem():
    rows = without(suite(), analyte="Tin", sample_type="spike", analysis_date="2026-0")
    (problem,) = checked(rows).problems
    assert problem.title == "Quarterly QC was missed on A and B in 2026 Q1, 2026 Q2 and 2026 Q3, for Tin"
    assert len(problem.steps) == 1


def test_high_blanks_and_the_mdl_that_they_raise_are_one_problem_with_no_advice():
    rows = suite(["Zinc"])
    for row, result in zip(pick(rows, sample_type="blank")[-6:], (0.3, 0.34, 0.4, 0.36, 0.31, 0.38), strict=True):
        row["result"] = result
    found = checked(rows)
    (problem,) = found.problems
    assert problem.title == "Method blanks of Zinc are high: 6 of 40 are above the MDL"
    assert {"epa-mdl/mdl-ratio", "tni-v1m4/blank-false-positives"} <= {finding.rule for finding in problem.findings}
    assert {action.part for action in found.actions} == {"must_do"}


def test_an_action_names_the_matrix_and_preparation_only_where_the_method_has_several():
    water = without(suite(["Lead"]), sample_id="spike-A-2026-10-22")
    assert "Water" not in checked(water).actions[0].text
    soil = without(suite(["Tin"], matrix="Soil", prep_method="EPA 3050B"), sample_id="spike-A-2026-10-22")
    ends = {
        (action.text.partition("This is for ")[2], *action.analytes["EPA 200.8"])
        for action in checked(water + soil).actions
    }
    assert ends == {("Soil prepared by EPA 3050B.", "Tin"), ("Water prepared by EPA 200.2.", "Lead")}


def test_the_columns_that_one_table_lacks_are_one_problem():
    found = check([{"analyte": "Lead", "sample_type": "spike", "result": result} for result in SPIKES], None)
    assert [problem.title for problem in found.problems if problem.section == "input"] == [
        "Lead: the check needs more columns in the limits table",
        "Lead: the check needs more columns in the export",
    ]


OWN = """
id: state
rules:
  - {id: loq-cap, title: The LOQ is low enough, require: loq <= 0.1, message: "The LOQ is {loq}.", remedy: Lower it.}
  - {id: mdl-cap, title: The MDL is low enough, require: mdl_in_force <= 0.01, message: Too high., remedy: Improve it.}
"""
CAUSE = """
problems:
  - {id: insensitive, findings: [loq-cap], explains: [state/mdl-cap], title: "The method is too dull for {analytes}"}
"""


def test_a_labs_ruleset_says_which_of_its_findings_share_a_cause(write):
    rows = suite(["Lead"])
    assert titles(checked(rows, rules=write(OWN))) == ["Lead: The LOQ is 0.5", "Lead: Too high"]
    (problem,) = checked(rows, rules=write(OWN + CAUSE)).problems
    assert (problem.title, len(problem.steps)) == ("The method is too dull for Lead", 2)


@pytest.mark.parametrize(
    ("wrong", "right", "said"),
    [("{batchse}", "{analytes}", "batches"), ("findings: [loq-cpa]", "findings: [loq-cap]", "loq-cap")],
)
def test_a_slip_in_a_cause_is_refused_with_a_hint(write, wrong, right, said):
    with pytest.raises(InputError, match=f"line 8.*{said}"):
        load_ruleset(write(OWN + CAUSE.replace(right, wrong)))


def test_the_built_in_causes_name_real_rules_and_remedies():
    rules = [rule for name in ("epa-mdl", "tni-v1m4", "nwql-15.02") for rule in load_ruleset(name).rules]
    remedies = {variant.cause for rule in rules for variant in rule.remedy}
    picks = [
        pick
        for cause in guide().causes
        for picks in (cause.findings, cause.explains, *(step.replaces for step in cause.steps))
        for pick in picks
    ]
    quotas = [quota.rule for quota in (*guide().each_quarter, *guide().each_verification)]
    assert {*(pick.rule for pick in picks), *quotas, *guide().yearly_deadlines} - {rule.id for rule in rules} == {""}
    assert {pick.cause for pick in picks} - {""} <= remedies
