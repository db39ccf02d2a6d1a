"""The table of fields, the kinds of QC, and the values that need more than a plain number."""

import numpy as np
import pytest

from compliance.evidence.columns import INPUT_COLUMNS, LIMIT_COLUMNS
from compliance.intake.apply.parsers import PARSERS
from compliance.intake.field_names import ALL_FIELDS, QC_KINDS, fields_of
from compliance.intake.values.dates import has_time
from compliance.intake.values.qc_codes import kind_of_code
from compliance.intake.values.spellings import key
from tests.intake.reading import HEADER, column, read, refusal, results, said

BLANK = HEADER + "blank,Lead,0.1\n"


def limits(header, *cells):
    rows = "".join(f'Analyte {number},1,"{cell}"\n' for number, cell in enumerate(cells))
    return read(BLANK, f"analyte,mdl,{header}\n{rows}").limits


def test_each_entry_is_whole():
    assert {field.parser for field in ALL_FIELDS.values()} == {"", *PARSERS}
    codes = [key(code) for name, kind in QC_KINDS.items() for code in (name, *kind.codes)]
    assert len(codes) == len(set(codes))


def test_every_column_reaches_the_table_and_the_evidence():
    intake = read(BLANK, "analyte,mdl\nLead,1\n", purpose="qualify")
    for kind, table, stored in (("results", intake.results, INPUT_COLUMNS), ("limits", intake.limits, LIMIT_COLUMNS)):
        assert {name for field in fields_of(kind) for name in field.columns(kind)} < set(table.rows) == set(stored)


def test_absent_columns_take_no_memory():
    rows = results(BLANK + "blank,Lead,0.2\n", purpose="qualify").rows
    assert rows["recovery"].to_numpy().strides == (0,)
    assert "recovery" not in results(BLANK).rows


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("LFB", "lcs"), ("LCS-2", "lcs"), ("B2604-BS1", "lcs"), ("LCS 2 Dup", "lcsd"), ("Matrix Spike Dup", "msd"),
        ("LR", "duplicate"), ("IPC", "ccv"), ("Trip Blank", "field_blank"), ("Low LCS", ""), ("CCB", ""),
        ("MS LCS", ""), ("Field Dup", ""), ("", ""),
    ],
)  # fmt: skip
def test_kind_of_code(code, kind):
    assert kind_of_code(code) == kind


def test_kinds_by_code_name_column_and_lab_file():
    table = results(
        "sample_id,sample_type,analyte,result,qc_kind\n"
        "1,OPR,Lead,1,\nCCV 2,QC,Lead,1,\nCCV 3,CCB,Lead,1,\n4,Z,Lead,1,\n5,sample,Lead,1,msd\nX-6,sample,Lead,1,\n",
        sample_types={"Z": "icv", "OPR": "other", "QC": "other"},
        sample_names={"X-*": "field blank"},
    )
    assert column(table, "qc_kind") == ["lcs", "ccv", "", "icv", "msd", "field_blank"]
    assert set(column(table, "sample_type")) == {"other"}


@pytest.mark.parametrize("purpose", ["check", "qualify"])
def test_surrogates_and_internal_standards_are_never_analytes(purpose):
    text = (
        "sample_type,analyte,result,spike_level\nblank,Surr: Toluene-d8,48,50\n"
        "blank,Fluorobenzene (Internal Standard),9,\n"
        "sample,13C4-PFOA,9,10\nsample,13C4-PFOA,9,\nblank,Toluene,0.1,\n"
    )
    table = results(text, purpose=purpose)
    assert column(table, "qc_kind") == ["surrogate", "internal_standard", "surrogate", "internal_standard", ""]
    assert column(table, "sample_type") == ["other"] * 4 + ["blank"]
    assert ("Surr: Toluene-d8" in said(table)) == (purpose == "check")
    assert "other" not in column(results(text, purpose=purpose, defaults={"analyte_type": "target"}), "sample_type")


@pytest.mark.parametrize(
    ("added", "other", "is_surrogate"),
    [
        ("85,% Rec,,", "1,ug/L,,", True),
        ("85,%,,", "1,ug/L,,", True),
        ("0.8,ug/L,1,80", "1,ug/L,0,0", True),
        ("85,%,,", "15,%,,", False),  # a mixture's make-up
        ("0.8,ug/L,1,80", "1,ug/L,1,100", False),  # a spike that was logged as a sample
    ],
)
def test_a_surrogate_that_only_its_figures_show(added, other, is_surrogate):
    lines = [f"{run},Decachlorobiphenyl,{added}\n{run},Aldrin,{other}\n" for run in ("1,sample", "2,LCS")]
    table = results(
        "sample_id,sample_type,analyte,result,units,spike_level,recovery\n" + "".join(lines), purpose="qualify"
    )
    assert column(table, "qc_kind") == (
        ["surrogate", "", "surrogate", "lcs"] if is_surrogate else ["", "", "lcs", "lcs"]
    )


def test_a_column_that_marks_surrogates():
    table = results("sample_type,analyte,result,Surrogate\nLCS,Tracer,48,TRUE\nLCS,Lead,9,FALSE\n", purpose="qualify")
    assert (column(table, "qc_kind"), column(table, "added_to")) == (["surrogate", "lcs"], ["lcs", ""])


def test_a_faulty_qc_figure_is_left_empty_with_a_notice():
    text = "sample_type,analyte,result,recovery,recovery_low,recovery_high\nLCS,Lead,9,high,120,80\n"
    table = results(text, purpose="qualify")
    assert [column(table, name) for name in ("recovery", "recovery_low", "recovery_high")] == [[None]] * 3
    assert "row 2: recovery is 'high'" in said(table) and "Swap" in said(table)


def test_a_fault_in_a_row_of_qc_is_named_only_where_it_would_be_reviewed():
    text = "sample_type,analyte,result,units,spike_level\n"
    text += "LCS,Lead,9.9.9,ug/L,10\nMS,Lead,9,ug/L,10 mg/kg\nCCB,Lead,?,ug/L,\n"
    notices = said(results(text, purpose="qualify"))
    assert "row 2: result is '9.9.9'" in notices and "row 3: spike_level is '10 mg/kg'" in notices
    assert "row 4" not in notices and not said(results(text))


def test_a_recovery_that_is_a_fraction():
    text = "sample_type,analyte,result,spike_level,recovery\nLCS,Lead,19,20,0.95\nLCS,Lead,0.19,20,0.95\n"
    table = results(text, purpose="qualify")
    assert column(table, "recovery") == [95, 0.95] and "row 2: the recovery was read as a fraction" in said(table)


def test_status_cas_and_times():
    table = results(
        "analyte,result,Status,CAS No.,Date Sampled,Time Sampled\n"
        "Lead,1,Cancelled,7439921,2026-03-01,08:30\nLead,1,Approved,ALK,2026-03-01,00:00\n",
        purpose="qualify",
    )
    assert (column(table, "withdrawn"), column(table, "cas")) == ([True, False], ["7439-92-1", "ALK"])
    assert column(table, "collection_date") == ["2026-03-01 08:30", "2026-03-01"]
    assert has_time(np.append(table.rows["collection_date"], np.datetime64("NaT"))).tolist() == [True, False, False]


def test_holding_times_keep_their_unit():
    table = limits("holding_days", "48 h", "15 min", "6 months", "14", "2 weeks", "1 year", "2", "")
    assert column(table, "holding_days_amount") == [48, 15, 6, 14, 14, 12, 2, None]
    assert column(table, "holding_days_unit") == ["hours", "minutes", "months", "days", "days", "months", "days", ""]
    assert column(table, "holding_days")[:2] == pytest.approx([2, 15 / 1440])
    assert column(table, "holding_days_text")[:4] == ["48 h", "15 min", "6 months", "14"]
    assert "row 8: a holding time of 1 or 2" in said(table)
    assert column(limits("Holding time (h)", "48"), "holding_days_text") == ["48 hours"]


def test_qc_limits():
    table = limits("LCS %Rec Limits", "85-115", "70 to 130%", "±10%", "D-200", "")
    assert column(table, "lcs_limits") == ["85-115", "70-130", "90-110", "1-200", ""]
    assert column(table, "lcs_limits_high") == [115, 130, 110, 200, None]
    assert column(limits("LOQ Rec Limits", "50-150"), "recovery_low") == [50]
    assert column(limits("RPD Limit", "20", "≤25%"), "rpd_limit") == [20, 25]
    assert column(limits("qc_needs", "LCS and blank", "None", ""), "qc_needs") == ["blank;lcs", "none", ""]
    assert column(limits("qc_from", "m,p-Xylene ; o-Xylene"), "qc_from") == ["m,p-Xylene;o-Xylene"]


@pytest.mark.parametrize(
    ("header", "cell", "says"),
    [
        ("lcs_limits", "115-85", "lower limit comes first"),
        ("ms_limits", "0.75-1.25", "in percent"),
        ("ccv_limits", "90", "not a range"),
        ("rpd_limit", "0.2", "in percent"),
        ("holding_days", "soon", "not a length of time"),
        ("extract_holding", "1.5 months", "counted whole"),
        ("qc_needs", "none; lcs", "should be none, or"),
    ],
)
def test_faults_in_a_limits_table(header, cell, says):
    message = refusal(BLANK, limits=f"analyte,mdl,{header}\nLead,1,{cell}\n")
    assert f"row 2: {header} is '{cell}'" in message and says in message


def test_each_instrument_may_have_limits_of_its_own():
    table = "analyte,mdl,instrument\nLead,1,A\nLead,2,B\n"
    assert column(read(BLANK, table).limits, "mdl") == [1, 2]
    assert "different limits" in refusal(BLANK, limits=table, aliases={"instrument": {"B": "A"}})


@pytest.mark.parametrize(("ours", "theirs"), [("300.0", "300"), ("300", "300.0")])
def test_a_method_that_a_spreadsheet_saved(ours, theirs):
    intake = read(f"method,{HEADER}{ours},blank,Lead,1\n300.1,blank,Lead,1\n", f"method,analyte,mdl\n{theirs},Lead,1\n")
    assert (column(intake.results, "method"), column(intake.limits, "method")) == (["300.0", "300.1"], ["300.0"])


@pytest.mark.parametrize(
    ("result", "qualifier", "expected"),
    [
        ("DNQ", "", (None, 1)), ("Trace", "", (None, 1)), ("", "DNQ", (None, 1)), ("<2", "DNQ", (None, 2)),
        ("0.4", "DNQ", (0.4, None)), ("DNQ (0.4)", "", (0.4, None)),
    ],
)  # fmt: skip
def test_detected_below_the_quantitation_limit(result, qualifier, expected):
    text = f"analyte,result,qualifier,loq\nLead,{result},{qualifier},1\nLead,3,,1\n"
    table = results(text, purpose="qualify", empty_is_nondetect=True)
    assert (column(table, "result")[0], column(table, "less_than")[0]) == expected
    assert column(table, "below_loq") == [True, False] and "nondetect" not in column(table, "result_kind")


def test_the_portals_detections_below_its_limit():
    table = results(
        "CharacteristicName,ResultDetectionConditionText,ResultMeasureValue,DetectionQuantitationLimitTypeName,"
        "DetectionQuantitationLimitMeasure/MeasureValue\n"
        + "".join(f"Lead,Present Below Quantification Limit,{x},Reporting limit,0.5\n" for x in ("", "0.5", "0.3")),
        purpose="qualify",
    )
    assert (column(table, "result"), column(table, "less_than")) == ([None, None, 0.3], [0.5, 0.5, None])
    assert all(column(table, "below_loq"))


def test_a_number_after_bql_is_a_measurement_only_if_it_varies():
    varied = "".join(f"blank,Lead,BQL (0.{digit})\n" for digit in "1234")
    assert column(results(HEADER + varied + "blank,Zinc,BQL (0.5)\n" * 4), "result") == [
        0.1,
        0.2,
        0.3,
        0.4,
        *[None] * 4,
    ]


@pytest.mark.parametrize(
    ("matrices", "expected"),
    [
        (["WQ", "WA"], ["Water", "Water"]),
        (["WQ", "WP"], ["Drinking water", "Drinking water"]),
        (["WQ", "WP", "WS"], ["Water", "WP", "Water"]),
        (["SQ", "SS"], ["Solid", "Solid"]),
    ],
)
def test_the_matrix_of_qc_joins_its_samples(matrices, expected):
    rows = "".join(f"{matrix},blank,Lead,1\n" for matrix in matrices)
    assert column(results(f"matrix,{HEADER}{rows}"), "matrix") == expected
