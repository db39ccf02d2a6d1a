import pytest

import compliance
from tests.assessment.qualify.batches import batch, limits


def audited(result, qualifier, scheme="nwql", **table):
    found = compliance.qualify(batch(result, qualifier=qualifier), limits(table), scheme=scheme, audit=True)
    assert found.clear == (found.rows["audit"][0] in ("agrees", "boundary"))
    return found.rows["audit"][0]


@pytest.mark.parametrize(
    ("result", "qualifier", "table", "verdict"),
    [
        ("0.2", "n", {}, "agrees"),
        ("0.2", "@nc", {}, "agrees"),
        ("0.2", "", {}, "differs"),
        ("0.2", "N", {}, "differs"),
        ("0.2", "nt", {}, "differs"),
        ("0.2", "bn", {}, "agrees"),  # the lowest standard is not known
        ("0.2", "n", {"low_cal": "0.25"}, "differs"),
        ("0.2", "n b", {"low_cal": "0.25"}, "agrees"),
        ("0.25", "bn", {"low_cal": "0.25"}, "boundary"),
        ("0.3", "n", {}, "boundary"),
        ("0.2", "n", {"loq": ""}, "boundary"),
        ("0.1", "", {}, "boundary"),
        ("0.3", "", {}, "agrees"),
        ("0.05", "", {}, "differs"),  # the lab should have censored it
        ("<0.1", "", {}, "agrees"),
        ("<0.1", "n", {}, "differs"),
        ("0.2", "n", {"report_code": "LT-MDL"}, "not_judged"),
    ],
)
def test_nwql_verdicts(result, qualifier, table, verdict):
    assert audited(result, qualifier, **table) == verdict


@pytest.mark.parametrize(
    ("result", "qualifier", "verdict"),
    [("0.2", "JB", "agrees"), ("0.2", "j", "agrees"), ("0.05", "U", "agrees"), ("0.2", "U", "differs"),
     ("0.05", "J", "differs"), ("0.3", "J", "boundary"), ("ND", "U", "agrees")],
)  # fmt: skip
def test_uj_verdicts(result, qualifier, verdict):
    assert audited(result, qualifier, "uj") == verdict


@pytest.mark.parametrize(
    ("result", "qualifier"), [("5", "see blank"), ("0.2", "n; diluted"), ("5", "not run"), ("ND", "nd")]
)
def test_words_are_not_codes(result, qualifier):
    assert audited(result, qualifier, low_cal="0.1") == "agrees"


@pytest.mark.parametrize(
    ("result", "qualifier"), [("ND", ""), ("<0.3", ""), ("0.3", "UJ"), ("ND", "UJ"), ("0.2", "J+"), ("5", "J3")]
)
def test_other_ways_to_say_the_same_are_no_difference(result, qualifier):
    assert audited(result, qualifier, "uj") == "agrees"


@pytest.mark.parametrize(
    ("result", "qualifier", "verdict"),
    [("13", "U", "agrees"), ("13", "J", "boundary"), ("12.7", "J", "boundary"), ("13.1", "J", "differs"),
     ("3.2", "J", "boundary"), ("3.1", "J", "differs"), ("3", "J", "boundary"), ("3.0", "J", "differs")],
)  # fmt: skip
def test_the_lab_may_round_a_limit(result, qualifier, verdict):
    assert audited(result, qualifier, "uj", mdl="3.24", loq="12.5") == verdict


@pytest.mark.parametrize(
    ("result", "qualifier", "collected", "verdict"),
    [("1.9", "B", 20, "agrees"), ("1.9", "", 20, "differs"), ("2", "B", 20, "boundary"), ("2.1", "B", 20, "differs"),
     ("100", "E", 20, "boundary"), ("101", "", 20, "differs"), ("0.3", "BH", 10, "agrees"),
     ("0.3", "B", 10, "differs")],
)  # fmt: skip
def test_batch_review_verdicts(result, qualifier, collected, verdict):
    sample = {"result": result, "qualifier": qualifier, "collection_date": f"2026-06-{collected}"}
    blank = {"result": "0.2", "sample_type": "blank"}
    rows = batch(sample, blank, sample_type="sample", batch="A", analysis_date="2026-06-30")
    found = compliance.qualify(rows, limits(high_cal="100", holding_days="14"), scheme="batch-review", audit=True)
    assert found.rows["audit"][0] == verdict


def test_the_summary_is_by_analyte_and_month():
    rows = [
        {"result": "0.2", "qualifier": "n", "analysis_date": "2026-01-31"},
        {"result": "0.3", "qualifier": "n", "analysis_date": "2026-01-01"},
        {"result": "0.5", "qualifier": "n", "analysis_date": "2026-02-01"},
        {"result": "0.5", "analyte": "Zinc"},
        {"result": "0.2", "sample_type": "blank"},
    ]
    result = compliance.qualify(batch(*rows, sample_type="sample"), limits(), audit=True)
    assert result.rows["audit"].tolist() == ["agrees", "boundary", "differs", "not_judged", "not_judged"]
    assert result.audit_counts == {"agrees": 1, "boundary": 1, "differs": 1, "not_judged": 1}
    assert result.audit_summary.to_numpy().tolist() == [
        ["Lead", "2026-01", 1, 1, 0, 0],
        ["Lead", "2026-02", 0, 0, 1, 0],
        ["Zinc", "", 0, 0, 0, 1],
    ]
    assert result.rows["assigned_reason"][2].endswith("The lab gave 'n'.")


def test_the_first_releases_columns_keep_their_places():
    added = compliance.qualify(batch("0.05"), limits(), audit=True).rows.columns[3:]
    names = "remark value codes level level_code reason audit qualifier report"
    assert [name.removeprefix("assigned_") for name in added] == names.split()


def test_no_audit_column_unless_asked():
    result = compliance.qualify(batch("0.05"), limits())
    assert "audit" not in result.rows
    assert result.clear
