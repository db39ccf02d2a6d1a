import pytest

from compliance.base.errors import InputError
from compliance.intake.read import read_survey
from tests.intake.reading import HEADER, column, read, refusal, said, write

RESULTS = HEADER + "spike,Lead,1\n"


def test_a_labs_own_limits_table():
    limits = read(
        RESULTS,
        limits="Our limits\n\nCompound;MDL (µg/L);RL (mg/L);Recovery limits;Effective Date;Basis;Note\n"
        "Lead;0,1;0,0005;50-150%;15.01.2025;;new\nZinc;2;;;;Blank only;\nApproved by QA\n",
    ).limits
    names = ("units", "mdl", "loq", "recovery_low", "recovery_high", "effective_from", "basis", "reports_below_loq")
    assert list(zip(*(column(limits, name) for name in names), strict=True)) == [
        ("ug/L", 0.1, 0.5, 50, 150, "2025-01-15", "spiked", True),
        ("ug/L", 2, None, None, None, None, "blank_only", True),
    ]
    assert "Note" not in said(limits)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("analyte,mdl\nLead,0\n", "row 2: mdl is '0', but it must be above zero"),
        ("analyte,loq\nLead,ND\n", "not a number"),
        ("analyte,recovery_low,recovery_high\nLead,150,50\n", "above the upper"),
        ("analyte,recovery_low,recovery_high\nLead,0.5,1.5\n", "in percent"),
        ("analyte,mdl,basis\nLead,1,guessed\n", "should be spiked"),
        ("analyte,mdl,info_rich\nLead,1,maybe\n", "yes, no or empty"),
        ("analyte,mdl,units\n,1,ug/L\n", "needs its analyte"),
        ("analyte,mdl\nLead,1\nLEAD,2\n", "rows 2 and 3"),
        ("analyte,colour\nLead,grey\n", "names a limit"),
    ],
)
def test_impossible_limits_are_refused(table, words):
    assert words in refusal(RESULTS, limits=table)


def test_history_and_exact_repeats_are_allowed():
    table = "analyte,mdl,effective_from\nLead,1,2025-01-01\nLead,1,2025-01-01\nLead,2,2026-01-01\n"
    assert column(read(RESULTS, limits=table).limits, "mdl") == [1, 1, 2]


def test_a_misspelt_limits_column_is_read_and_asked_about():
    limits = read(RESULTS, limits="analyte,mdl,effective_form\nLead,1,2025-01-01\n").limits
    assert column(limits, "effective_from") == ["2025-01-01"] and "'effective_form'" in limits.questions[0].text


def test_the_results_mappings_do_not_apply_to_limits():
    intake = read(
        "Kind,Cmpd,result\nspike,Lead,1\n",
        "analyte,mdl\nLead,1\n",
        columns={"analyte": "Cmpd", "sample_type": "Kind"},
        defaults={"matrix": "Air"},
    )
    assert column(intake.limits, "matrix") == [""]


def test_a_limits_table_with_no_rows_is_none():
    intake = read(RESULTS, limits="analyte,mdl\n")
    assert intake.limits is None and "no rows in limits.csv" in said(intake.results)


def test_a_survey():
    table = read_survey(write("s.csv", "Lab ID;Parameter;MDL;Spike;Low Std;Unit\n007;TCE;0,04;0,1;0,5;µg/l\n"))
    names = ("lab", "analyte", "mdl", "spike_level", "low_cal", "units")
    assert [column(table, name)[0] for name in names] == ["007", "TCE", 0.04, 0.1, 0.5, "ug/L"]
    with pytest.raises(InputError, match="recognised as the MDL"):
        read_survey(write("s.csv", "lab,analyte\nA,TCE\n"))
