"""Nothing fails or passes on a guess, and either answer is remembered."""

import pytest

from compliance.cli.commands.check import say_assessment
from tests.evidence.pdfs import files_of, verified_alone
from tests.labs import LIMITS, ONGOING, change, check, initial_study, open_rules, pick, row, two_years, without

IN_FORCE = ONGOING | {"mdl": 0.12, "verified_on": "2025-06-02;2026-03-01"}
LAB = {"records_from": "2022-01-01"}


def renamed(rows, field, name, **which):
    for each in pick(rows, **which):
        each[field] = name
    return rows


def answered(question, place, lab=LAB):
    return lab | question.options[place].keys


def misspelt_instrument():
    rows = renamed(two_years(), "instrument", "ICPMS-1", instrument="A")
    return renamed(rows, "instrument", "ICPMS1", sample_id="spike-A-2026-04")


def test_a_misspelt_instrument_is_asked_about_and_fails_nothing_meanwhile(capsys):
    found = check(misspelt_instrument(), IN_FORCE, LAB)
    (question,) = found.questions
    assert question.text == "Is ICPMS1 the same instrument as ICPMS-1?"
    assert set(open_rules(found).values()) == {"undecided"}
    assert "epa-mdl/quarterly-spikes" in {finding.rule for finding in question.findings}
    assert (found.problems, found.clear, found.by_method[0].questions) == ([], False, [question.id])
    assert not any(cell.studies["fail"] for cell in found.coverage)
    assert not any("ICPMS1" in notice for notice in found.notices)
    say_assessment(found)
    said = capsys.readouterr().out
    assert said.index(question.text) < said.index("EPA method detection limit")


def test_yes_joins_them_and_no_lets_the_failure_stand():
    (question,) = check(misspelt_instrument(), IN_FORCE, LAB).questions
    yes, no = (check(misspelt_instrument(), IN_FORCE, answered(question, place)) for place in (0, 1))
    assert (yes.questions, open_rules(yes)) == ([], {})
    assert (no.questions, open_rules(no)["epa-mdl/quarterly-spikes"]) == ([], "fail")


def test_a_failure_that_no_answer_would_mend_stands():
    found = check(without(misspelt_instrument(), sample_id="spike-B-2025-07"), IN_FORCE, LAB)
    assert [problem.title for problem in found.problems] == ["Quarterly QC was missed on B in 2025 Q3, for Lead"]


@pytest.mark.parametrize(("one", "other"), [("ICPMS-1", "ICPMS-2"), ("GC-1-2", "GC-12"), ("GC-1", "GC-10")])
def test_instruments_with_other_numbers_are_not_asked_about(one, other):
    rows = renamed(renamed(two_years(), "instrument", other, instrument="B"), "instrument", one, instrument="A")
    assert check(rows, IN_FORCE, LAB).questions == []


def test_of_three_spellings_two_are_asked_about():
    rows = renamed(misspelt_instrument(), "instrument", "ICP-MS 01", sample_id="spike-A-2025-04")
    found = check(rows, IN_FORCE, LAB)
    assert [q.options[0].keys["aliases"]["instrument"] for q in found.questions] == [
        {"ICP-MS 01": "ICPMS-1"},
        {"ICPMS1": "ICPMS-1"},
    ]
    assert found.problems == []


def test_two_names_of_one_substance_hold_the_mdl():
    rows = renamed(two_years(analyte="Methylene chloride"), "analyte", "Dichloromethane", analysis_date="2026")
    limits = IN_FORCE | {"analyte": "Methylene chloride"}
    found = check(rows, limits, LAB)
    (question,) = found.questions
    assert question.text == "Is Dichloromethane the same analyte as Methylene chloride?"
    assert "fail" not in open_rules(found).values()
    assert (found.studies[0].decision, found.studies[0].awaits) == ("hold", question.text)
    assert open_rules(check(rows, limits, answered(question, 0))) == {}


def test_limits_under_another_name_let_nothing_pass_that_they_would_fail():
    limits = IN_FORCE | {"analyte": "Pb", "last_verified": "2025-06-02", "verified_on": "2025-06-02"}
    found = check(two_years(), limits, LAB)
    (question,) = found.questions
    assert open_rules(found)["epa-mdl/recalculation"] == "undecided"
    assert open_rules(check(two_years(), limits, answered(question, 0)))["epa-mdl/recalculation"] == "fail"


@pytest.mark.parametrize("other", ["Lead, dissolved", "Tin"])
def test_another_analyte_is_not_asked_about(other):
    assert check(initial_study() + initial_study(analyte=other)).questions == []


@pytest.mark.parametrize("other", ["EPA 200.8 soil", "Low level: EPA 200.8", "EPA 200.7", "SM 200.8"])
def test_a_method_with_other_words_is_another_method(other):
    assert check(initial_study() + initial_study(method=other)).questions == []


def test_names_with_limits_of_their_own_are_two():
    limits = [LIMITS, LIMITS | {"analyte": "Pb", "loq": 1}]
    assert check(initial_study() + initial_study(analyte="Pb"), limits).questions == []


@pytest.mark.parametrize(
    ("field", "name", "topic"),
    [
        ("method", "200.8", "same_method"),
        ("matrix", "Reagent blank", "same_matrix"),
        ("analyte", "Leadd", "same_analyte"),
    ],
)
def test_blanks_under_another_name_than_their_spikes(field, name, topic):
    rows = renamed(initial_study(), field, name, sample_type="blank")
    found = check(rows)
    (question,) = found.questions
    assert (question.topic, "fail" in open_rules(found).values()) == (topic, False)
    assert open_rules(check(rows, lab=answered(question, 0, {}))) == {}


def cancelled():
    rows = [each | {"status": "Reviewed"} for each in without(initial_study(), sample_id="spike-B-2026-10-19")]
    return change(rows, {"status": "CANCELLED"}, sample_id="spike-A-2026-10-05")


def test_a_cancelled_spike_is_no_seventh_spike_until_the_lab_says_so():
    found = check(cancelled())
    (question,) = found.questions
    assert "“CANCELLED”" in question.text
    assert (open_rules(found)["epa-mdl/spike-count"], found.studies[0].decision) == ("undecided", "hold")
    out, kept = (check(cancelled(), lab=answered(question, place, {})) for place in (0, 1))
    assert (out.questions, open_rules(out)["epa-mdl/spike-count"], out.account["withdrawn"]) == ([], "fail", 1)
    assert (kept.questions, open_rules(kept), kept.studies[0].decision) == ([], {}, "set")


@pytest.mark.parametrize(("day", "quarter"), [("2025-07-08", "2025-Q3"), ("2026-10-08", "2026-Q4")])
def test_only_the_quarter_of_a_cancelled_spike_waits(tmp_path, day, quarter):
    rows = change([each | {"status": "OK"} for each in two_years()], {"status": "Void"}, sample_id=f"spike-A-{day}")
    found = check(rows, IN_FORCE, LAB)
    assert [(f.subject["instrument"], f.subject["quarter"]) for f in found.questions[0].findings] == [("A", quarter)]
    assert [(cell.instrument, cell.quarter) for cell in found.coverage if cell.studies["undecided"]] == [("A", quarter)]
    assert sum(f.count for f in found.findings if f.rule == "epa-mdl/quarterly-spikes") == 16
    assert verified_alone(files_of(found, None), tmp_path).differences == []


def test_a_cancelled_row_that_is_out_already_is_not_asked_about():
    assert check(change(cancelled(), {"exclusion_reason": "Cracked vial"}, status="CANCELLED")).questions == []


def test_a_test_with_no_spikes_and_no_limits_is_one_question_in_place_of_its_failures():
    rows = two_years() + without(two_years(analyte="Tannins and lignins"), sample_type="spike")
    found = check(rows, IN_FORCE, LAB)
    (question,) = found.questions
    assert (question.text, found.problems) == ("Does Tannins and lignins have an MDL?", [])
    yes, no = (check(rows, [IN_FORCE, *answer.limits], LAB) for answer in question.options)
    assert yes.questions == []
    assert "There are no spikes for Tannins and lignins" in [problem.title for problem in yes.problems]
    assert (no.questions, no.clear) == ([], True)


def test_an_idle_method_is_one_question():
    rows = without(two_years() + two_years(analyte="Tin"), analysis_date="2026")
    limits = [
        IN_FORCE | {"analyte": name, "last_verified": "2025-06-02", "verified_on": ""} for name in ("Lead", "Tin")
    ]
    (question,) = check(rows, limits, LAB).questions
    assert question.text.startswith("Do you still run EPA 200.8?")
    yes, no = (check(rows, limits, answered(question, place)) for place in (0, 1))
    assert (yes.questions, yes.clear, "input" in [problem.section for problem in yes.problems]) == ([], False, True)
    assert (no.questions, no.clear, no.plan) == ([], True, [])


def test_blanks_all_written_as_less_than_are_asked_about():
    rows = renamed(two_years(), "result", "<0.12", sample_type="blank")
    (question,) = check(rows, IN_FORCE, LAB).questions
    yes, no = (check(rows, IN_FORCE, answered(question, place)) for place in (0, 1))
    assert (yes.questions, yes.clear) == ([], True)
    assert (no.questions, open_rules(no)) == ([], {"epa-mdl/censored-blanks": "undecided"})


def test_a_reason_that_words_cannot_class_is_a_question():
    rows = [*initial_study(), row("spike", 0.48, "2026-10-21", exclusion_reason="Bath ran dry")]
    found = check(rows)
    (question,) = found.questions
    assert (question.topic, found.problems) == ("gross_failure", [])
    yes, no = (check(rows, lab=answered(question, place, {})) for place in (0, 1))
    assert (yes.questions, yes.account["excluded"]) == ([], 1)
    assert (no.questions, open_rules(no)) == ([], {"epa-mdl/no-statistical-outliers": "fail"})


@pytest.mark.parametrize("method", [None, "EPA 200.8", "200.8"])
def test_a_report_with_an_open_question_verifies(tmp_path, method):
    found = check(renamed(misspelt_instrument(), "method", "200.8", sample_id="blank-B-2025"), IN_FORCE, LAB)
    assert len(found.questions) == 2
    assert verified_alone(files_of(found, method), tmp_path).differences == []
