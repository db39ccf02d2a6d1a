"""What must hold for any lab."""

from random import Random

import pytest

import compliance
from tests.labs import AS_OF, ONGOING, check, row, table, two_years

SEEDS = range(8)
LAB = {"events": [{"kind": "instrument_added", "date": "2026-01-01", "instrument": "B"}]}


def untidy_lab(seed):
    """Two years with rows lost, spoilt and added at random, many of them tied in time."""
    random = Random(seed)
    spoilers = [
        {"result": "ND"}, {"result": "<0.4"}, {"result": ""}, {"result": 0.2}, {"id_ok": "no"}, {"spike_level": 2},
        {"excluded": "yes"}, {"exclusion_reason": "Cracked vial"}, {"exclusion_reason": "Outlier"},
        {"analysis_date": "2023-05-05"}, {"sample_type": "other"}, {"instrument": "C"}, {"qualifier": "Q"},
    ]  # fmt: skip
    rows = [r for name in ("Lead", "Zinc") for r in two_years(analyte=name) if random.random() > 0.06]
    rows = [r | random.choice(spoilers) if random.random() < 0.08 else r for r in rows]
    return rows + [row("blank", random.choice((0.01, 0.2)), "2024-12-04", "B", sample_id=f"X{n}") for n in range(3)]


LIMITS = [ONGOING, ONGOING | {"analyte": "Zinc"}]


def statuses(assessment):
    return sorted((f.rule, tuple(f.subject.values()), f.status, f.count) for f in assessment.findings)


@pytest.mark.parametrize("seed", SEEDS)
def test_row_order_changes_nothing(seed):
    rows = untidy_lab(seed)
    first, second = check(rows, LIMITS, LAB), check(Random(seed).sample(rows, len(rows)), LIMITS[::-1], LAB)
    assert statuses(first) == statuses(second)
    assert [study.values for study in first.studies] == [study.values for study in second.studies]
    assert [action.text for action in first.actions] == [action.text for action in second.actions]


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_into_files_changes_nothing(seed, tmp_path):
    whole, random = table(untidy_lab(seed)), Random(seed)
    for part, rows in whole.groupby([random.randrange(3) for _ in range(len(whole))]):
        rows.to_csv(tmp_path / f"part{part}.csv", index=False)
    split = compliance.check(sorted(tmp_path.iterdir()), table(LIMITS), LAB, as_of=AS_OF)
    assert statuses(split) == statuses(check(untidy_lab(seed), LIMITS, LAB))


@pytest.mark.parametrize("seed", SEEDS)
def test_units_change_nothing(seed):
    def in_milligrams(original):
        numbers = {key: original[key] for key in ("result", "spike_level") if not isinstance(original[key], str)}
        censored = {"result": "<0.0004"} if original["result"] == "<0.4" else {}
        return original | {key: value / 1000 for key, value in numbers.items()} | censored | {"units": "mg/L"}

    rows, random = untidy_lab(seed), Random(seed)
    mixed = [in_milligrams(r) if random.random() < 0.5 else r for r in rows]
    assert statuses(check(mixed, LIMITS, LAB)) == statuses(check(rows, LIMITS, LAB))


@pytest.mark.parametrize("seed", SEEDS)
def test_rows_used_and_left_out_add_up_to_rows_read(seed):
    rows = untidy_lab(seed)
    found = check(rows, LIMITS, LAB)
    assert sum(found.account.values()) == len(rows)
    assert 0 < found.account["used"] < len(rows)


# How the notice begins that names the assumption made for each field.
_NAMED_BY_NOTICE = {
    "instrument": "No instrument",
    "analysis_date": "No analysis date",
    "prep_date": "No preparation date",
    "spike_level": "No spiking level",
    "sample_id": "No sample id",
    "units": "No units",
}


@pytest.mark.parametrize("field", [*_NAMED_BY_NOTICE, "batch", "technology", "qualifier", "method", "matrix"])
@pytest.mark.parametrize("seed", SEEDS[:3])
def test_blanking_a_column_turns_no_fail_into_a_pass_unless_the_report_names_the_assumption(seed, field):
    def by_study(assessment, wanted):
        return {(f.rule, f.subject["analyte"]) for f in assessment.findings if wanted(f)}

    rows = untidy_lab(seed)
    before, after = check(rows, LIMITS, LAB), check([r | {field: ""} for r in rows], LIMITS, LAB)
    failed = by_study(before, lambda f: f.status == "fail")
    cleared = (failed & by_study(after, lambda f: f.status == "pass")) - by_study(after, lambda f: f.is_open)
    assert failed
    assert not after.clear
    assert not cleared or any(n.startswith(_NAMED_BY_NOTICE.get(field, "?")) for n in after.notices), cleared
