"""Deliverables and LIMS exports, with their QC. All data here is synthetic."""

import pytest

from compliance.base.errors import InputError
from compliance.intake.guess.known_formats import known_formats
from compliance.intake.read import read_intake
from tests.intake.reading import column, refusal, results, said, workbook, write

ORDERS = {each.decoder: each.order for each in known_formats() if each.order}


def columns(table, *names):
    return list(zip(*(column(table, name) for name in names), strict=True))


def equis_file(name, decoder, rows, headers):
    lines = [[row.get(header, "") for header in ORDERS[decoder]] for row in rows]
    write(name, "".join(",".join(line) + "\n" for line in ([ORDERS[decoder], *lines] if headers else lines)))


@pytest.mark.parametrize("headers", [True, False])
def test_equis_with_its_qc(headers):
    def result(code, lab_id, value, fraction="T", **more):
        usual = {"lab_anl_method_name": "E200.8", "chemical_name": "Lead", "cas_rn": "7439-92-1", "result_unit": "ug/l"}
        usual |= {"result_type_code": "TRG", "reportable_result": "Yes", "detect_flag": "Y", "lab_sdg": "R1"}
        return (
            usual
            | {"sys_sample_code": code, "lab_sample_id": lab_id, "result_value": value, "fraction": fraction}
            | more
        )

    first = {"qc_original_conc": "2.0", "qc_spike_added": "10.0", "qc_spike_recovery": "90"}
    second = {"qc_dup_original_conc": "2.0", "qc_dup_spike_added": "10.5", "qc_dup_spike_recovery": "86"}
    limits = {"qc_spike_lcl": "75", "qc_spike_ucl": "125", "qc_rpd_cl": "20"}
    rows = [
        result("W", "R1-1", "3.0"),
        result("W", "R1-2", "2.0", "D"),
        result("W", "R1-2", "2.2", "D", reportable_result="No"),
        result("W MS", "R1-2MS", "11.0", "D", **first, **limits),
        result("W SD", "R1-2SD", "", "D", **first, **second, **limits, qc_rpd="<1", qc_dup_spike_measured="11.0"),
        result("W MS", "R1-2MS", "48", "D", chemical_name="Tracer", result_type_code="SUR", qc_spike_recovery="96"),
    ]
    samples = [("W", "N", ""), ("W MS", "MS", "W"), ("W SD", "SD", "W")]
    names = ("sys_sample_code", "sample_type_code", "parent_sample_code")
    equis_file("TestResultQC_v3.txt", "equis", rows, headers)
    listed = [dict(zip(names, each, strict=True), sample_source="Lab") for each in samples]
    equis_file("Sample_v3.txt", "equis_samples", listed, headers)
    table = read_intake("TestResultQC_v3.txt", purpose="qualify").results
    assert columns(table, "qc_kind", "fraction", "reportable", "parent_id", "result", "spike_level", "recovery") == [
        ("", "total", 1, "", 3, None, None),
        ("", "dissolved", 1, "", 2, None, None),
        ("", "dissolved", 0, "", 2.2, None, None),
        ("ms", "dissolved", 1, "R1-2", 11, 10, 90),
        ("msd", "dissolved", 1, "R1-2", 11, 10.5, 86),
        ("surrogate", "dissolved", 1, "W", 48, None, 96),
    ]
    figures = ("parent_result", "rpd", "rpd_below", "recovery_low", "recovery_high", "rpd_limit", "work_order", "cas")
    assert columns(table, *figures)[4] == (2, 1, True, 75, 125, 20, "R1", "7439-92-1")
    assert column(table, "added_to")[4:] == ["", "ms"]
    assert column(table, "row")[0] == (2 if headers else 1) and not table.questions
    assert column(read_intake("TestResultQC_v3.txt", purpose="check").results, "sample_type")[1:3] == [
        "sample",
        "other",
    ]


CEDEN = (
    "StationCode,SampleTypeCode,LabReplicate,LabSampleID,LabBatch,MatrixName,AnalyteName,FractionName,UnitName,Result,"
    "ResQualCode,RL,QACode,ExpectedValue,LabResultComments\n"
)


def test_ceden_qc():
    table = results(
        CEDEN + 'A,Grab,1,1,B,sediment,Lead,Total,mg/Kg dw,2.1,=,0.5,"EUM,VIP",,\n'
        "C,Grab,1,2,B,sediment,Lead,Total,mg/Kg dw,-88,ND,0.5,None,,\n"
        "A,Grab,2,1D,B,sediment,Lead,Total,mg/Kg dw,2.3,=,0.5,None,,RPD 9\n"
        "A,MS1,1,1M,B,sediment,Lead,Total,mg/Kg dw,11.6,=,0.5,GB,12.1,PR 95\n"
        'C,MS1,2,2N,B,sediment,Lead,Total,mg/Kg dw,9,=,0.5,None,10,"PR 90, RPD 5.4"\n'
        "LABQA,LCS,2,L,B,blankmatrix,Lead,Total,mg/Kg dw,9.8,=,0.5,None,10,\n"
        "A,Grab,1,1,B,sediment,Tracer(Surrogate),Total,% recovery,88,=,-88,None,100,\n",
        purpose="qualify",
    )
    assert columns(table, "qc_kind", "parent_id", "parent_result", "spike_level", "recovery", "rpd", "qualifier") == [
        ("", "", None, None, None, None, "L B"),
        ("", "", None, None, None, None, "U"),
        ("duplicate", "1", 2.1, None, None, 9, ""),
        ("ms", "1", 2.1, 10, 95, None, "M"),
        ("msd", "2", 0, 10, 90, 5.4, ""),
        ("lcsd", "", None, 10, None, None, ""),
        ("surrogate", "", None, 100, None, None, ""),
    ]
    assert set(column(table, "matrix")) == {"sediment"} and column(table, "units")[-1] == "%"


@pytest.mark.parametrize(
    ("result", "code", "expected"),
    [
        *(("3", code, ("empty", None, False, "")) for code in ("NR", "NRS", "NRT", "CG")),
        ("3", "JF", ("numeric", 3, False, "J")),
        ("0.3", "DNQ", ("numeric", 0.3, True, "J")),
        *((result, "DNQ", ("empty", None, True, "J")) for result in ("", "-88", "-0.5")),
    ],
)
def test_ceden_result_codes(result, code, expected):
    table = results(f"{CEDEN}A,Grab,1,1,B,samplewater,Lead,Total,ug/L,{result},{code},0.5,None,,\n", purpose="qualify")
    assert columns(table, "result_kind", "result", "below_loq", "qualifier") == [expected]


def test_ceden_fractions_are_studies_of_their_own():
    rows = [("MDL", "Lead", "Total"), ("LabBlank", "Lead", "Total"), ("LabBlank", "Lead", "Dissolved")]
    rows += [
        ("MDL", "Zinc", "Total"),
        ("MDL", "Zinc", "Dissolved"),
        ("LabBlank", "Iron", "Total"),
        ("Grab", "Iron", "Dissolved"),
    ]
    lines = "".join(f"Q,{kind},1,1,B,blankwater,{name},{part},ug/L,1,=,1,None,,\n" for kind, name, part in rows)
    assert column(results(CEDEN + lines), "analyte") == [
        "Lead", "Lead", "Lead (Dissolved)", "Zinc (Total)", "Zinc (Dissolved)", "Iron", "Iron",
    ]  # fmt: skip


ESDAT = (
    "SampleCode,ChemCode,OriginalChemName,Prefix,Result,Result_Unit,Total_or_Filtered,Result_Type,Method_Name,EQL,"
    "EQL_Units,UCL,LCL\n"
    "A,7439-92-1,Lead,<,0.001,mg/L,F,REG,M1,1,ug/L,,\nN,7439-92-1,Lead,,0.02,mg/L,F,REG,M1,1,ug/L,,\n"
    "D,7439-92-1,Lead,,0.03,mg/L,F,REG,M1,1,ug/L,20,0\nM,7439-92-1,Lead,,96,%,F,REG,M1,1,%,130,70\n"
    "A,,Tracer,,91,%,F,SUR,M1,1,%,120,80\n"
)


@pytest.mark.parametrize("given", ["J.Chemistry2e.csv", "."])
def test_esdat(given):
    write("J.Chemistry2e.csv", ESDAT)
    write(
        "J.Sample2e.csv",
        "SampleCode,Matrix_Type,Sample_Type,Parent_Sample,Lab_Report_Number\n"
        "A,Water,Normal,,J\nN,Water,NCP,,J\nD,Water,LAB_D,N,J\nM,Water,MS_D,A,J\n",
    )
    table = read_intake(given, purpose="qualify").results
    assert columns(table, "sample_type", "qc_kind", "parent_result", "recovery_low", "recovery_high", "rpd_limit") == [
        ("sample", "", None, None, None, None),
        ("other", "", None, None, None, None),
        ("other", "duplicate", 0.02, None, None, 20),
        ("other", "msd", None, 70, 130, None),
        ("other", "surrogate", None, 80, 120, None),
    ]
    assert columns(table, "less_than", "loq", "fraction", "work_order")[0] == (0.001, 0.001, "dissolved", "J")
    assert set(column(table, "batch")) == {"J"} and "names no batches" in said(table)
    assert not table.questions


def test_esdat_without_its_sample_file():
    assert "ESdat" in refusal(ESDAT)


@pytest.mark.parametrize(
    "headers",
    [
        "AMOUNT_SPIKED,PERCENT_RECOVERY,REC_LIMIT_LOW,REC_LIMIT_HIGH,PARENT_SAMPLE_ID,RPD,RPD_LIMIT",
        "SpikeLevel,Recovery,LowerCL,UpperCL,SourceSample,RPD,RPDLimit",
        "SPK Val,%REC,LowLimit,HighLimit,Parent ID,%RPD,RPD Limit (%)",
    ],
)
def test_a_lims_export_with_its_qc(headers):
    table = results(
        f"Sample ID,QC Type,Analyte,Result,Units,{headers}\n"
        "1,Sample,Lead,4.0,ug/L,0,0,0,0,,0,0\n2,MSD,Lead,18.8,ug/L,20.0,74*,75,125,1,3.5,20\n"
        "3,DUP,Lead,4.1,ug/L,,,,25,1,<1,\n4,MS,Lead,19,ug/L,20,NC,75,125,1,,\n",
        purpose="qualify",
    )
    names = ("spike_level", "recovery", "recovery_low", "recovery_high", "parent_id", "rpd", "rpd_limit")
    assert columns(table, *names)[1:] == [
        (20, 74, 75, 125, "1", 3.5, 20), (None, None, None, None, "1", 1, 25), (20, None, 75, 125, "1", None, None),
    ]  # fmt: skip
    steps = columns(table, "result_step", "spike_level_step", "recovery_step", "rpd_step")[1]
    assert steps == pytest.approx((0.1, 0.1, 1, 0.1))
    assert column(table, "recovery")[0] is None and not table.notices and not table.questions


RESULTS = "Lab No,Analyte,Result\n0101,Lead,0.2\n0102,Lead,4\n"
JOIN = {"table": "log*", "by": {"Lab No": "Number"}}


@pytest.mark.parametrize("given", ["results.csv", ".", ["results.csv", "log 2026.csv"]])
def test_the_lab_file_joins_another_file(given):
    write("results.csv", RESULTS)
    write("log 2026.csv", "Sample log\nNumber,What,Matrix\n102,Sample,Soil\n101,MB,Soil\n")
    table = read_intake(given, lab={"join": JOIN | {"columns": {"sample_type": "What"}}}, purpose="check").results
    assert columns(table, "sample_type", "matrix") == [("blank", "Soil"), ("sample", "Soil")]
    assert {source.name for source in table.sources} == {"results.csv", "log 2026.csv"} and not table.questions


def test_the_lab_file_joins_another_sheet():
    rows = [line.split(",") for line in RESULTS.splitlines()]
    book = workbook("run.xlsx", Results=rows, Log=[["Lab No", "Client"], ["0101", "Acme"]])
    table = read_intake(book, lab={"join": {"table": "Log", "by": "Lab No"}}, purpose="qualify").results
    assert column(table, "client") == ["Acme", ""] and "row 3: run.xlsx, sheet Log has no row" in said(table)


@pytest.mark.parametrize(
    ("log", "says"),
    [
        (None, "no file in its folder"),
        ("No,Sample Type\n101,MB\n", "no row of headers with 'Number'"),
        ("Number,Sample Type\n101,MB\n", "row 3: log.csv gives no sample type"),
        ("Number,Sample Type\n101,MB\n101,LCS\n102,MB\n", "row 2: log.csv gives this Lab No more than one"),
    ],
)
def test_a_join_that_cannot_be_made(log, says):
    if log:
        write("log.csv", log)
    with pytest.raises(InputError, match=says):
        results(RESULTS, join=JOIN)


def test_the_labs_own_detect_codes():
    text = "sample_type,analyte,result,State\nblank,Lead,0.1,A\nblank,Lead,0.2,P\nblank,Lead,,T\n"
    lab = {"columns": {"detected": "State"}, "detect_codes": {"a": "nondetect", "P": "detected", "T": "below loq"}}
    assert columns(results(text, **lab), "result_kind", "below_loq", "qualifier") == [
        ("nondetect", False, ""), ("numeric", False, ""), ("empty", True, ""),
    ]  # fmt: skip
    assert "detect_codes" in refusal(text + "blank,Lead,1,Gone\n", **lab)
