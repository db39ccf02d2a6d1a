import pytest

from compliance.base.errors import InputError
from compliance.intake.read import read_intake
from tests.intake.reading import column, results, said, write

EQUIS = (
    "#sys_sample_code\tlab_anl_method_name\tanalysis_date\tlab_matrix_code\tchemical_name\tresult_value\t"
    "result_type_code\tdetect_flag\tlab_qualifiers\tmethod_detection_limit\tquantitation_limit\tresult_unit\t"
    "detection_limit_unit\n"
    "A\tE200.8\t05/13/2026\tWS\tLead\t0.3\tTRG\tY\tJ\t0.0001\t0.0005\tug/l\tmg/l\n"
    "A\tE200.8\t05/13/2026\tWS\tYttrium\t98\tIS\tY\t\t\t\t%\t\n"
    "B\tE200.8\t05/13/2026\tWQ\tLead\t\tTRG\tN\tU\t0.1\t0.5\tug/l\tug/l\n"
)
BATCHES = (
    "#sys_sample_code\tlab_anl_method_name\ttest_batch_type\ttest_batch_id\n"
    "A\tE200.8\tAnalysis\tA7\nA\tE200.8\tPrep\tP7\nA\tE300\tAnalysis\tA9\nB\tE200.8\tAnalysis\tA8\n"
)


def columns(table, *names):
    return list(zip(*(column(table, name) for name in names), strict=True))


@pytest.mark.parametrize("given", ["edd/TestResultQC_v3.txt", "edd"])
def test_equis_joins_its_sample_and_batch_files(given):
    write("edd/TestResultQC_v3.txt", EQUIS)
    write("edd/Sample_v3.txt", "#data_provider\t#sys_sample_code\tsample_type_code\nX\tB\tLB\nX\tA\tN\n")
    write("edd/Batch_v3.txt", BATCHES)
    table = read_intake(given, purpose="qualify").results
    assert columns(table, "sample_type", "matrix", "batch", "prep_batch", "result_kind", "qualifier", "mdl", "loq") == [
        ("sample", "Water", "A7", "P7", "numeric", "J", 0.1, 0.5),
        ("other", "Water", "A7", "P7", "numeric", "", None, None),
        ("blank", "Water", "A8", "A8", "nondetect", "U", 0.1, 0.5),
    ]
    assert {source.name for source in table.sources} == {"TestResultQC_v3.txt", "Sample_v3.txt", "Batch_v3.txt"}
    assert "No table" not in said(table)


def test_equis_without_its_sample_file():
    assert "sample file" in said(results(EQUIS, purpose="qualify"))
    with pytest.raises(InputError, match="sample file"):
        results(EQUIS)


def test_water_quality_portal():
    table = results(
        "ActivityTypeCode,ResultDetectionConditionText,CharacteristicName,ResultMeasureValue,"
        "ResultMeasure/MeasureUnitCode,ResultLaboratoryCommentText,DetectionQuantitationLimitTypeName,"
        "DetectionQuantitationLimitMeasure/MeasureValue,DetectionQuantitationLimitMeasure/MeasureUnitCode\n"
        "Sample-Routine,Not Detected,Nitrite,,,,Detection limit by DQCALC,0.01,mg/l as N\n"
        "Sample-Routine,,Caffeine,3,ng/l,value extrapolated at low endbelow the detection level,"
        "Reporting limit by DQCALC,20,ng/l\n"
        "Quality Control Sample-Field Replicate,,Boron,7,ug/l,sample was dilutedbelow the reporting level but at or "
        "above the detection level,Blank-adjusted method detect limit,5,ug/l\n"
        "Quality Control Sample-Field Blank,,Boron,7,ug/l,,Some other level,5,ug/l\n",
        purpose="qualify",
    )
    assert columns(table, "sample_type", "less_than", "units", "qualifier", "report_code", "mdl", "loq") == [
        ("sample", 0.01, "mg/L as N", "", "DLDQC", 0.01, None),
        ("sample", None, "ng/L", "bt", "RLDQC", None, 20),
        ("sample", None, "ug/L", "dn", "DLBLK", 5, None),
        ("other", None, "ug/L", "", "SOME OTHER LEVEL", None, None),
    ]


def test_usgs_samples():
    table = results(
        "Result_ResultDetectionCondition,Result_Characteristic,Result_MethodSpeciation,Result_Measure,"
        "Result_MeasureUnit,DetectionLimit_TypeA,DetectionLimit_MeasureA,DetectionLimit_TypeB,DetectionLimit_MeasureB,"
        "LabInfo_LaboratoryComment\n"
        "Not Detected,Ammonia,as N,,mg/L,Censoring Level,0.04,Detection limit by DQCALC,0.02,\n"
        ",Ammonia,as N,0.03,mg/L,,,Detection limit by DQCALC,0.02,[@ - late]; [n - low]\n",
        purpose="qualify",
    )
    assert columns(table, "result", "less_than", "units", "qualifier", "report_code", "mdl") == [
        (None, 0.04, "mg/L as N", "", "DLDQC", 0.02),
        (0.03, None, "mg/L as N", "@n", "DLDQC", 0.02),
    ]


def test_nwis_rdb():
    table = results(
        '# A "made-up file\n' * 300 + "#  00608  - Ammonia, water, filtered, milligrams per liter as nitrogen\n#\n"
        "parm_cd\tremark_cd\tresult_va\tval_qual_tx\trpt_lev_va\trpt_lev_cd\tanl_dt\n5s\t1s\t12s\t5s\t12s\t6s\t8s\n"
        "00608\t<\t.01\t\t.01\tDLDQC\t20260304\n00608\tN\t.015\tnc\t.02\tIRL\t\n",
        purpose="qualify",
    )
    assert columns(table, "analyte", "result", "less_than", "qualifier", "report_code", "analysis_date", "row") == [
        ("00608", None, 0.01, "", "DLDQC", "2026-03-04", 305),
        ("00608", 0.015, None, "nc", "IRL", None, 306),
    ]
    assert column(table, "units") == ["mg/L as N"] * 2


def test_nwis_with_one_row_for_each_qualifier():
    table = results(
        "RECORD_NO,SAMP_TYPE_CD,PARM_CD,RESULT_VA,REMARK_CD,VAL_QUAL_CD,RPT_LEV_VA,RPT_LEV_CD\n"
        "1,9,01040,0.9,Sample,n,.8,DLDQC \n1,9,01049,5,Sample,,2,MRL   \n1,9,01040,0.9,Sample,c,.8,DLDQC \n"
        "2,2,01040,5,Sample,,.8,DLDQC \n",
        purpose="qualify",
    )
    assert columns(table, "sample_type", "qualifier", "mdl", "loq") == [
        ("sample", "cn", 0.8, None), ("sample", "", None, 2), ("sample", "cn", 0.8, None), ("other", "", 0.8, None),
    ]  # fmt: skip


def test_ceden():
    table = results(
        "SampleTypeCode,LabBatch,AnalysisDateTime,MatrixName,AnalyteName,UnitName,Result,ResQualCode,MDL,RL,"
        "ExpectedValue,DigestExtractDate,DilutionFactor\n"
        "LabBlank,B1,04/Mar/2026 10:00,blankwater,Lead,ug/L,-0.1,ND,0.1,0.5,-88,01/Jan/1950 00:00,-88\n"
        "Grab,B1,04/Mar/2026 11:00,samplewater,Lead,ug/L,0.3,DNQ,0.1,-88,,01/Jan/1950 00:00,1\n"
        "MS1,B1,04/Mar/2026 12:00,samplewater,Lead,ug/L,5,=,0.1,0.5,5,01/Jan/1950 00:00,1\n",
        purpose="qualify",
    )
    assert columns(table, "sample_type", "matrix", "result", "qualifier", "loq", "spike_level", "prep_date") == [
        ("blank", "Water", None, "U", 0.5, None, None),
        ("sample", "Water", 0.3, "J", None, None, None),
        ("other", "Water", 5, "", 0.5, 4.7, None),  # the expected value, less the sample's own 0.3
    ]
