"""Expected codes are read from section 10 of the NWQL memo."""

import pytest

import compliance
from tests.assessment.qualify.batches import batch, limits, qualified, shown

LADDER = ("ND", "-1", "0.0099", "0.01", "0.099", "0.1", "0.299", "0.3", "0.399", "0.4")
FROM_THE_DL = ["0.1 bn", "0.299 bn", "0.3 b", "0.399 b", "0.4"]


@pytest.mark.parametrize(
    ("code", "info_rich", "expected"),
    [
        ("DLDQC", "no", ["<0.1"] * 5 + FROM_THE_DL),
        ("DLBLK", "yes", ["<0.1"] * 5 + FROM_THE_DL),
        ("RLDQC", "no", ["<0.3"] * 5 + FROM_THE_DL),
        ("RLBLK", "yes", ["<0.3"] * 3 + ["0.01 bt", "0.099 bt", *FROM_THE_DL]),
        ("MRL", "yes", ["<0.3"] * 7 + FROM_THE_DL[2:]),
    ],
)
def test_each_level_code_at_each_boundary(code, info_rich, expected):
    result = compliance.qualify(batch(*LADDER), limits(report_code=code, info_rich=info_rich, low_cal="0.4"))
    assert shown(result) == expected
    assert set(result.rows["assigned_level"]) == {"0.1" if code.startswith("DL") else "0.3"}
    assert set(result.rows["assigned_level_code"]) == {code}
    assert result.clear


def test_u_and_j():
    results = batch("ND", "0.099", "0.1", "0.299", "0.3")
    assert qualified(results, limits(), scheme="uj") == ["<0.3 U", "<0.3 U", "0.1 J", "0.299 J", "0.3"]
    lab = {"settings": {"uj": {"censor_at": "mdl"}}}
    assert qualified(results, limits(), lab, scheme="uj")[:3] == ["<0.1 U", "<0.1 U", "0.1 J"]


def test_the_lab_sets_how_low_traces_are_reported():
    table, lab = limits(report_code="RLDQC", info_rich="yes"), {"settings": {"nwql": {"lowest_reported_percent": 50}}}
    assert qualified(batch("0.049", "0.05"), table, lab) == ["<0.3", "0.05 t"]


def test_dilution_scales_the_limits_without_binary_noise():
    result = compliance.qualify(batch("0.29", "0.3", "0.9", dilution="3"), limits())
    assert shown(result) == ["<0.3", "0.3 n", "0.9"]
    assert "dilution factor of 3" in result.rows["assigned_reason"][0]


def test_a_gap_among_dilutions_is_named():
    result = compliance.qualify(batch({"result": "0.2", "dilution": "5"}, "0.2"), limits())
    assert shown(result) == ["<0.5", "0.2 n"]
    assert "taken as undiluted" in result.rows["assigned_reason"][1]
    assert "No dilution factor is given for 1 result" in result.notices[0]


@pytest.mark.parametrize("dilution", ["0", "-2"])
def test_an_impossible_dilution_is_refused(dilution):
    with pytest.raises(compliance.InputError, match="dilution"):
        compliance.qualify(batch("0.2", dilution=dilution), limits())


def test_values_keep_their_digits_and_units():
    results = batch("0.200", "1.20E-1", "<0.40", {"result": "ND", "units": "g/L"}, {"result": "150", "units": "ng/L"})
    assert qualified(results, limits()) == ["0.200 n", "0.120 n", "<0.40", "<0.0000001", "150 n"]


def test_a_high_number_beside_a_nondetect_flag_is_its_level():
    result = compliance.qualify(batch("0.3 U", "5 U"), limits(), scheme="uj")
    assert shown(result) == ["<0.3 U", "<5 U"]
    assert "row 3), a non-detect flag stands beside a number above the LOQ" in result.notices[0]


def test_an_unidentified_result_is_a_nondetect():
    assert qualified(batch("5", "0.05", id_ok="no"), limits(report_code="RLDQC", info_rich="yes")) == ["<0.3"] * 2


def test_a_rows_own_limits_override_the_table_and_are_not_diluted_again():
    rows = ({"result": "1.5", "mdl": "1", "loq": "2"}, {"result": "ND", "report_code": "RLDQC"}, "2.9")
    assert qualified(batch(*rows, dilution="10"), limits()) == ["1.5 n", "<3", "2.9 n"]
    assert qualified(batch("0.19", "0.2", mdl="0.1", report_code="DLBLK")) == ["0.19 n", "0.2"]


def test_the_dl_is_never_derived_from_the_rl():
    result = compliance.qualify(batch("ND", "0.3", "0.29"), limits(mdl="", report_code="RLDQC"))
    assert shown(result) == ["<0.3", "0.3", ""]
    assert "needs a detection limit" in result.rows["assigned_reason"][2]


HISTORY = ({"effective_from": "2024-10-01"}, {"effective_from": "2025-10-01", "mdl": "0.15"})


def test_limits_are_those_of_the_analysis_date():
    days = ("2025-09-30 23:59", "2025-10-01", "2024-09-30", "")
    result = compliance.qualify(batch(*({"result": "0.12", "analysis_date": day} for day in days)), limits(*HISTORY))
    assert shown(result) == ["0.12 n", "<0.15", "", ""]
    assert "in force on its analysis date" in result.rows["assigned_reason"][2]
    assert "changed over time" in result.rows["assigned_reason"][3]


def test_an_undated_row_is_assigned_when_nothing_that_it_needs_has_changed():
    table = limits({"effective_from": "2024-10-01"}, {"effective_from": "2025-10-01", "low_cal": "0.5"})
    assert qualified(batch("0.2"), table, scheme="uj") == ["0.2 J"]
    assert qualified(batch("0.2"), table) == [""]
    assert qualified(batch("0.2", mdl="0.25"), limits(*HISTORY)) == ["<0.25"]


def test_the_same_figure_in_other_units_is_a_change():
    table = limits({"effective_from": "2024-10-01"}, {"effective_from": "2025-10-01", "units": "mg/L"})
    assert qualified(batch("0.2"), table) == [""]


@pytest.mark.parametrize(
    ("row", "table", "says"),
    [
        ({"analyte": "Zinc"}, {}, "limits for this analyte"),
        ({"units": "mg/kg"}, {}, "units that convert"),
        ({"units": "mg/kg", "mdl": "0.1", "loq": "0.3"}, {"low_cal": "1"}, "units that convert"),
        ({}, {"report_code": "PQL"}, "not PQL"),
        ({}, {"report_code": ""}, "batch-qc need none"),
        ({}, {"report_code": "MRL", "loq": ""}, "a reporting limit"),
        ({"mdl": "0.5"}, {"report_code": "RLDQC"}, "is below the detection limit"),
    ],
)
def test_a_row_with_no_usable_limit_is_unassigned_and_counted(row, table, says):
    result = compliance.qualify(batch({"result": "0.2"} | row), limits(table), scheme="nwql")
    assigned = result.rows.filter(like="assigned_").iloc[0].tolist()
    assert says in assigned.pop(5)
    assert assigned == [""] * 7
    assert (result.counts["unassigned"], result.clear) == (1, False)
    assert result.left_unassigned[0].where.endswith("row 2")


def test_other_rows_pass_through_in_place_and_are_no_fault():
    rows = (
        {"result": "0.2", "sample_type": "blank"},
        ">50",
        {"result": "", "sample_id": "lost"},
        {"result": "7.1", "analyte": "pH", "units": "SU"},
        {"result": "0.2", "analyte": "Zinc"},
        "0.2",
    )
    table = limits({}, {"analyte": "pH", "units": "SU", "mdl": "", "loq": "", "basis": "exempt"})
    result = compliance.qualify(batch(*rows, sample_type="sample"), table, analyte=["Lead", "pH"])
    assert shown(result) == [""] * 5 + ["0.2 n"]
    assert result.counts == {
        "assigned": 1, "unassigned": 0, "no_value": 2, "exempt": 1, "not_a_sample": 1, "not_selected": 1,
    }  # fmt: skip
    assert result.clear
    assert all(result.rows["assigned_reason"])


def test_a_file_with_no_client_samples_says_so():
    result = compliance.qualify(batch("0.2", sample_type="blank"), limits(), audit=True)
    assert shown(result) == [""]
    assert "No row is a client sample" in result.notices[0]


def test_counts_and_limits_used():
    days = ("2025-01-01", "2025-11-01", "2025-11-02")
    rows = ({"result": text, "analysis_date": day} for text, day in zip(("1", "ND", "9"), days, strict=True))
    result = compliance.qualify(batch(*rows, dilution="4"), limits(*HISTORY))
    assert result.code_counts == {"<": 1, "b": 0, "n": 1, "t": 0, "Q": 0, "": 1}
    assert result.limits_used[["mdl", "source", "results"]].to_numpy().tolist() == [
        ["0.1", "table, 2024-10-01", 1],
        ["0.15", "table, 2025-10-01", 2],
    ]


def test_a_misspelt_setting_of_another_ruleset_is_refused():
    with pytest.raises(compliance.InputError, match="blank_window"):
        compliance.qualify(batch("1"), limits(), {"settings": {"epa-mdl": {"blank_windw": "all"}}})
