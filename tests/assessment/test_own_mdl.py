"""The regulation's table gives t = 2.998 for eight results. The spikes' SD is 0.03742, so their MDL is 0.1122."""

import pytest

import compliance
from compliance.assessment.check.own_mdl import own_mdl_notices, own_mdls
from compliance.intake.tables import StatedMdl
from tests import labs
from tests.report import printed


@pytest.fixture(scope="module")
def assessment():
    high = [
        row | {"result": row["result"] * 10}
        for row in labs.initial_study(analyte="Zinc")
        if row["sample_type"] == "blank"
    ]
    spikes = labs.pick(labs.initial_study(analyte="Zinc"), sample_type="spike")
    return labs.check(labs.initial_study() + spikes + high, [labs.LIMITS | {"analyte": "Zinc", "mdl": 0.4}])


def stating(assessment, *given):
    assessment.intake.results.stated_mdls = [
        StatedMdl("EPA 200.8", "Water", "EPA 200.2", analyte, float(digits), digits, units, of, "sheet", 2)
        for analyte, digits, units, of in given
    ]
    return [own.agreement for own in own_mdls(assessment).values()]


@pytest.mark.parametrize(
    ("digits", "units", "agreement"),
    [
        ("0.1", "ug/L", "agrees"),
        ("0.11", "ug/L", "agrees"),
        ("0.112", "", "agrees"),
        ("0.11225", "ug/L", "agrees"),  # with t as 3.00
        ("112", "ng/L", "agrees"),
        ("0.10", "ug/L", "differs"),
        ("0.118", "ug/L", "differs"),  # with t for seven results
        ("0.105", "ug/L", "differs"),  # with the population's SD
        ("112", "ug/L", "differs"),
    ],
)
def test_a_difference_counts_only_beyond_the_digits_given(assessment, digits, units, agreement):
    assert stating(assessment, ("Lead", digits, units, "spikes")) == [agreement]


def test_the_notice_gives_both_figures(assessment):
    stating(assessment, ("Lead", "0.118", "ug/L", "spikes"))
    (notice,) = own_mdl_notices(assessment)
    assert "differs" in notice and "Lead (0.118 against 0.112 µg/L)" in notice


def test_an_mdl_that_leaves_out_higher_blanks_is_pointed_out_unless_they_have_their_own(assessment):
    from_spikes = ("Zinc", "0.112", "ug/L", "spikes")
    assert stating(assessment, from_spikes) == ["spikes_only"]
    assert stating(assessment, from_spikes, ("Zinc", "0.32", "ug/L", "blanks")) == ["agrees"]
    assert stating(assessment, from_spikes, ("Zinc", "0.90", "ug/L", "blanks")) == ["differs"]


def test_an_exports_mdl_in_force_is_no_fault_and_is_not_repeated_from_the_limits_table(assessment):
    assert stating(assessment, ("Lead", "0.20", "ug/L", "in_force"), ("Zinc", "0.4", "ug/L", "in_force")) == [
        "in_force"
    ]


def test_a_worksheets_own_mdl_is_read_printed_and_pointed_out(tmp_path):
    header = ["Compound", "Target (ug/L)", *(f"S{n}" for n in range(1, 9)), "MDL"]
    lines = [
        header,
        *([name, 0.5, *labs.SPIKES, own] for name, own in (("Tin", 0.112), ("Zinc", 0.112), ("Lead", 0.118))),
    ]
    (tmp_path / "study.csv").write_text("\n".join(",".join(map(str, line)) for line in lines))
    assessment = compliance.check(tmp_path / "study.csv", as_of=labs.AS_OF, out=tmp_path / "out", formats="pdf")
    assert "Lead (0.118 against 0.112 µg/L)" in assessment.notices[0]
    first = printed.pages(tmp_path / "out" / "report.pdf")[0]
    assert "own MDL differs for 1 analyte" in first and "0.112 0.118 differs" in first
