"""The scheme batch-qc on small synthetic batches. Expected figures are worked by hand, or come from the methods."""

import io

import pandas as pd
import pytest

import compliance
from compliance.assessment.qualify.fitting import WhichLimits
from compliance.base.advice import for_the_page
from compliance.base.errors import InputError
from tests.assessment.qualify.batches import frame

LIMITS = {"units": "ug/L", "mdl": "0.2", "loq": "1", "high_cal": "100"}
QC_LIMITS = {"lcs_limits": "80-120", "ms_limits": "75-125", "ccv_limits": "90-110", "rpd_limit": "20"}
HEADER = "sample_id,sample_type,result,spike_level"
GOOD = "MB,MB,ND\nLCS,LCS,20,20\n"


def table(text, more="", **shared):
    """Lines of id, type, result, amount added, and then the `more` columns."""
    rows = pd.read_csv(io.StringIO(text), names=f"{HEADER},{more}".strip(",").split(","), dtype=str, na_filter=False)
    usual = {"method": "SOP 1", "analyte": "Lead", "units": "ug/L", "prep_batch": "P1"} | shared
    for name, value in usual.items():
        rows[name] = rows[name].replace("", value) if name in rows else value
    return rows


def review(rows, listed=QC_LIMITS, lab=None, own=(), **options):
    """`own` gives some analytes other limits."""
    rows = pd.concat(rows, ignore_index=True).fillna("") if isinstance(rows, list) else rows
    usual = {name: {"analyte": name} | LIMITS | listed for name in rows["analyte"].unique()}
    limits = frame([row | dict(own).get(name, {}) for name, row in usual.items()])
    return compliance.qualify(rows, limits, lab, scheme="batch-qc", **options)


def verdicts(result):
    """Each client result, as 'L hold' or 'release'."""
    rows = result.rows[result.rows["assigned_review"] != ""]
    return (rows["assigned_codes"] + " " + rows["assigned_review"]).str.strip().tolist()


def judged(result, row):
    return tuple(result.rows.loc[row, ["assigned_qc", "assigned_recovery", "assigned_rpd"]])


def reason(result, row):
    return result.rows.loc[row, "assigned_reason"]


def released(**event):
    return {"events": [{"kind": "released", "reason": "No sample is left"} | event]}


def timed(text, **shared):
    """The last column is the time of day."""
    rows = table(text, "analysis_date", batch="A1", **shared)
    return rows.assign(analysis_date=("2026-06-03 " + rows["analysis_date"]).str.strip())


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        ("15.9", ("pass", "80")),
        ("15.89", ("fail", "79")),
        ("24.09", ("pass", "120")),
        ("24.1", ("fail", "121")),
        ("ND", ("fail", "0")),
    ],
)
def test_a_recovery_is_rounded_half_up_and_may_equal_its_limit(found, expected):
    assert judged(review(table(f"LCS,LCS,{found},20")), 0)[:2] == expected


def test_the_rows_limits_come_before_the_tables_and_those_before_the_methods():
    rows = table("A,LCS,15,20,70,130\nB,LCS,16.4,20", "recovery_low,recovery_high", method="E200.8")
    assert review(rows).review.qc[["status", "limits_from"]].to_numpy().tolist() == [["pass", "row"], ["pass", "table"]]
    qc = review(rows, {}).review.qc.loc[1]
    assert (qc["status"], qc["low"], qc["high"], qc["limits_from"]) == ("fail", 85, 115, "method")
    assert "9.3.2" in qc["clause"]


def test_the_tables_limits_are_those_of_the_day():
    rows = table("A,LCS,15,20,2026-01-05\nB,LCS,15,20,2026-03-05\nC,LCS,15,20", "analysis_date")
    limits = [
        {"analyte": "Lead", "lcs_limits": "70-130"},
        {"analyte": "Lead", "lcs_limits": "80-120", "effective_from": "2026-02-01"},
    ]
    result = compliance.qualify(rows, frame([LIMITS | row for row in limits]), scheme="batch-qc")
    assert result.rows["assigned_qc"].tolist() == ["pass", "fail", "not_judged"]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("Q,MS,41,10,33.6,76", ("pass", "76")),  # ours is 74, but 41 may have been 41.2
        ("Q,MS,41.0,10.0,36.0,76", ("fail", "50")),
        ("Q,MS,45.0,10.0,35.0,60", ("fail", "60")),
        ("Q,MS,,,,99", ("pass", "99")),
        ("Q,MS,41,10", ("not_judged", "")),
    ],
)
def test_the_labs_recovery_stands_unless_the_numbers_fail_beyond_rounding(row, expected):
    assert judged(review(table(row, "parent_result,recovery")), 0)[:2] == expected


def test_the_labs_rpd_likewise():
    rows = table("W1,sample,30\nW1 DUP,DUP,30.1,,<1\nW2,sample,30\nW2 DUP,DUP,50,,<1", "rpd")
    result = review(rows)
    assert [judged(result, row) for row in (1, 3)] == [("pass", "", "0"), ("fail", "", "50")]
    assert "rounding cannot explain" in reason(result, 3)


def test_a_result_in_percent_is_the_recovery():
    result = review(table("MB,MB,ND\nLCS,LCS,62,,%\nLCSD,LCSD,100,100,%\nW1,sample,4", "units"))
    assert [judged(result, row) for row in (1, 2)] == [("fail", "62", ""), ("fail", "100", "47")]
    assert verdicts(result) == ["LP hold"]


def test_an_analyte_that_is_measured_in_percent_still_has_a_recovery():
    rows = table("MB,MB,ND\nLCS,LCS,1.9,2\nW1,sample,4", analyte="TOC", units="%")
    assert judged(review(rows, QC_LIMITS | {"units": "%"}), 1)[:2] == ("pass", "95")


@pytest.mark.parametrize("name", ["W1 MS", "W1-MS", "W1MS", "w1_ms1", "W1 (MS)", "MS W1", "W1 LFM", "W1 MS RE1"])
def test_a_parent_is_found_by_the_id(name):
    assert verdicts(review(table(f"{GOOD}W1,sample,4\nW11,sample,4\n{name},MS,12,20"))) == ["M qualified", "release"]


def test_a_parent_in_other_units_is_converted():
    result = review(table(f"{GOOD}W1,sample,4\nW1 MS,MS,0.023,0.02,mg/L", "units"))
    assert judged(result, 3)[:2] == ("pass", "95")


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("LCS,LCS,12", "amount added is not given"),
        ("LCS,LCS,,20", "no numeric result"),
        ("LCS,LCS,12,20,mg/kg", "do not convert"),
        ("LCS,LCS,20,0.02", "different units"),
    ],
)
def test_an_lcs_that_lacks_figures_or_has_other_units_is_not_judged_and_releases_nothing(row, says):
    result = review(table(f"MB,MB,ND\n{row}\nW1,sample,ND", "units"))
    assert (judged(result, 1)[0], verdicts(result), result.clear) == ("not_judged", ["U incomplete"], False)
    assert says in reason(result, 1)


@pytest.mark.parametrize(
    ("parent", "duplicate", "status"), [("ND", "1.2", "pass"), ("ND", "1.3", "fail"), ("ND", "ND", "pass")]
)
def test_between_duplicates_a_nondetect_counts_as_the_mdl(parent, duplicate, status):
    assert judged(review(table(f"W1,sample,{parent}\nW1DUP,DUP,{duplicate}")), 1)[0] == status


def test_pairs_match_by_parent_or_by_order():
    rows = table(
        "W1,sample,4\nW2,sample,40\nW1 MS,MS,24,20\nW2 MS,MS,60,20\nW2 MSD,MSD,60,20\nW1 MSD,MSD,26,20\n"
        "LCS2,LCS,50,50\nLCS1,LCS,20,20\nLCSD1,LCSD,22,20\nLCSD2,LCSD,50,50"
    )
    assert review(rows).rows["assigned_rpd"].tolist()[2:] == ["", "", "0", "8", "", "", "10", "0"]


def test_qc_meets_by_fraction_whatever_its_matrix_is_called():
    rows = table(
        "MB,MB,0.5,,total,Reagent water\nLCS,LCS,12,20,total,QC\nW1,sample,4,,total\nW1,sample,4,,dissolved",
        "fraction,matrix",
        matrix="Wastewater",
    )
    assert verdicts(review(rows, QC_LIMITS | {"matrix": "Wastewater"})) == ["BL hold", "incomplete"]


def test_the_analysis_batch_links_qc_where_there_is_no_preparation_batch():
    rows = table("MB,MB,ND,,\nLCS,LCS,12,20,\nW1,sample,4,,P1", "own", batch="A1").drop(columns="prep_batch")
    assert verdicts(review(rows.rename(columns={"own": "prep_batch"}))) == ["L hold"]


@pytest.mark.parametrize(
    ("method", "lcs", "expected"),
    [
        ("6010D", "LCS,LCS,15,20,09:05\nLCS,LCS,19,20,09:10", "release"),
        ("6010D", "LCS,LCS,15,20\nLCS RE1,LCS,19,20", "release"),
        ("6010D", "LCS,LCS,15,20\nLCS,LCS,19,20", "L hold"),  # nothing shows which came later
        ("6010D", "LCS,LCS,19,20,09:05\nLCS,LCS,15,20,09:10", "L hold"),
        ("6010D", "LCS,LCS,15,20,09:05\nLCS,LCS,15,20,09:07\nLCS,LCS,19,20,09:10", "L hold"),
        ("6010D", "LCS,LCS,15,20,09:05\nLCSD,LCSD,17,20,09:10", "L hold"),
        ("200.7", "LCS,LCS,15,20,09:05\nLCS,LCS,19,20,09:10", "L hold"),
    ],
)
def test_one_later_retest_clears_an_lcs_where_the_method_allows(method, lcs, expected):
    assert verdicts(review(timed(f"MB,MB,ND\n{lcs}\nW1,sample,4", method=method), {})) == [expected]


@pytest.mark.parametrize(("allowed", "expected"), [(1, "L hold"), (2, "L qualified")])
def test_marginal_exceedances_are_counted_across_the_lcs(allowed, expected):
    rows = [table("MB,MB,ND\nLCS,LCS,14,20\nW1,sample,4", analyte=name) for name in ("Lead", "Zinc")]
    assert verdicts(review(rows, lab={"settings": {"batch-qc": {"marginal_exceedances": allowed}}})) == [expected] * 2


RUN = "C1,CCV,50,50,09:00\nW1,sample,4,,09:10\nC2,CCV,30,50,09:20\n{}W2,sample,4,,11:00\nC4,CCV,50,50,11:10\nW3,sample,4,,11:20\nC5,CCV,50,50,11:30"  # noqa: E501


@pytest.mark.parametrize(
    ("method", "then", "expected"),
    [
        ("300.0", "", "hold hold release"),
        ("300.0", "C3,CCV,50,50,10:20\n", "release release release"),
        ("300.0", "C3,CCV,50,50,10:21\n", "hold release release"),
        ("300.0", "C3,ICV,50,50,09:25\n", "hold release release"),
        ("300.0", "C3,CCV,30,50,09:25\nC3,CCV,50,50,09:30\n", "hold release release"),
        ("245.1", "C3,CCV,50,50,09:25\n", "hold release release"),
    ],
)
def test_a_check_reaches_the_samples_next_to_it(method, then, expected):
    result = review(timed(GOOD + RUN.format(then), method=method), {})
    assert [each.split()[-1] for each in verdicts(result)] == expected.split()


def test_a_sample_of_any_analyte_between_a_check_and_its_repeat_spoils_the_repeat():
    lead = timed(GOOD + RUN.format("C3,CCV,50,50,09:30\n"))
    assert verdicts(review([lead, timed("W9,sample,4,,09:25", analyte="Zinc")]))[:3] == ["C hold", "release", "release"]


def test_in_625_1_a_check_reaches_only_later_samples_and_none_need_follow():
    runs = timed(
        GOOD + "C1,CCV,50,50,09:00\nW1,sample,4,,09:10\nC2,CCV,30,50,09:20\nW2,sample,4,,11:00",
        method="625.1",
        analyte="Pyrene",
    )
    surrogates = timed("W1,sample,50,50,09:10\nW2,sample,50,50,11:00", method="625.1", analyte="Phenol-d5 (Surr)")
    assert verdicts(review([runs, surrogates], {})) == ["release", "C hold"]


def test_without_times_a_check_reaches_its_whole_batch_but_no_other_instrument():
    rows = table(GOOD + "C1,CCV,30,50,X\nC2,CCV,50,50,X\nW1,sample,4,,X\nW2,sample,4,,Y", "instrument", batch="A1")
    assert verdicts(review(rows)) == ["C hold", "release"]


def test_a_check_in_solution_units_reaches_soils():
    rows = table(GOOD + "C1,CCV,30,50,ug/L\nW1,sample,4", "units", units="mg/kg")
    assert verdicts(review(rows, QC_LIMITS | {"units": "mg/kg"})) == ["C hold"]


def organics(runs, method="EPA 625.1"):
    """Each run is its id, dilution, pyrene and the percent recovery of its surrogate."""
    analytes = "".join(f"{name},sample,{found},,{dilution}\n" for name, dilution, found, _ in runs)
    added = "".join(f"{name},sample,{got},100,{dilution}\n" for name, dilution, _, got in runs if got)
    rows = [table(GOOD + analytes, "dilution", analyte="Pyrene", method=method)]
    rows += [table(added, "dilution", analyte="2-Fluorobiphenyl (Surr)", method=method)] if added else []
    return review(rows, {})


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        ([("W1", 1, 4, 41), ("W1RE1", 1, 4, 90)], ["S superseded", "release"]),
        ([("W1", 1, 4, 41), ("W1RE1", 1, 4, 45)], ["S superseded", "S qualified"]),
        ([("W1", 1, 4, 41), ("W2", 1, 4, 45)], ["S hold", "S hold"]),
        ([("W1", 1, 4, 41), ("W1", 2, 4, 90)], ["S superseded", "release"]),
        ([("W1", 1, 400, 90), ("W1DL", 10, 400, 5)], ["E superseded", "release"]),
        ([("W1", 1, "ND", 190), ("W2", 1, 4, None)], ["U release", "incomplete"]),
    ],
)
def test_a_surrogate_speaks_for_its_own_run(runs, expected):
    assert verdicts(organics(runs)) == expected


def test_a_surrogate_in_a_blank_is_only_narrated():
    rows = [table(GOOD + "W1,sample,4", analyte="Pyrene"), table("MB,MB,20,50", analyte="Terphenyl-d14 (Surr)")]
    result = review(rows, QC_LIMITS | {"surrogate_limits": "70-130"})
    assert verdicts(result) == ["release"]
    assert any("In the method blank" in note.sentence and "40%" in note.sentence for note in result.review.notes)


@pytest.mark.parametrize(
    ("rows", "reported"),
    [
        ("W1,sample,4,,1,2026-06-03 09:00\nW1RE1,sample,5,,1,2026-06-03 10:00", ["5"]),
        ("W1,sample,4,,1\nW1-DL,sample,5,,2", ["4"]),
        ("W1,sample,4,,1,,no\nW1-DL,sample,5,,2,,yes", ["5"]),
        ("W1,sample,400,,1,,yes\nW1-DL,sample,410,,10", ["400"]),
        ("W1,sample,>100,,1\nW1 10x,sample,410,,10", ["410"]),
        ("W1,sample,,,1\nW1RE1,sample,5,,2", ["5"]),
        ("W1,sample,4,,1,,no", []),
        ("CORE1,sample,4\nCORE2,sample,5", ["4", "5"]),
        (",sample,4\n,sample,5", ["4", "5"]),
    ],
)
def test_one_run_is_reported(rows, reported):
    found = review(table(GOOD + rows, "dilution,analysis_date,reportable")).rows
    assert found.loc[~found["assigned_review"].isin(["", "superseded"]), "result"].tolist() == reported


def test_a_result_that_the_export_voids_is_never_released():
    rows = table(GOOD + "W1,sample,4,,1,Void\nW1RE1,sample,5,,2,Approved\nW2,sample,4,,1,Void", "dilution,status")
    assert verdicts(review(rows)) == ["superseded", "release", "hold"]
    assert verdicts(review(rows, lab={"statuses": {"Void": "used"}})) == ["release", "superseded", "release"]


def test_a_wells_name_that_comes_round_again_is_another_sample():
    rows = table(GOOD + "MW-1,sample,4,,2026-05-01\nMW-1,sample,5,,2026-06-01", "collection_date")
    assert verdicts(review(rows)) == ["release", "release"]


def test_a_release_does_not_change_which_run_is_reported():
    rows = [
        table("MB,MB,ND\nLCS,LCS,12,20\nW1,sample,4"),
        table(GOOD + "W1RE1,sample,5,,2", "dilution", prep_batch="P2"),
    ]
    assert verdicts(review(rows, lab=released(batch="P1"))) == ["L superseded", "release"]


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        ({"batch": "p1"}, "qualified hold incomplete"),
        ({"batch": "P9"}, "hold hold hold"),
        ({"sample_id": "W1"}, "qualified hold hold"),
        ({"batch": "P1", "analyte": "Zinc"}, "hold hold incomplete"),
        ({"batch": "P1", "codes": "E"}, "hold hold hold"),
        ({"batch": "P1", "codes": "L, E"}, "qualified qualified incomplete"),
        ({"batch": "P1", "codes": "L incomplete"}, "qualified hold qualified"),
    ],
)
def test_a_release_lifts_only_what_it_covers(event, expected):
    lead, zinc = (
        table("MB,MB,ND\nLCS,LCS,12,20\nW1,sample,4\nW2,sample,400"),
        table("LCS,LCS,12,20\nW3,sample,4", analyte="Zinc"),
    )
    assert [each.split()[-1] for each in verdicts(review([lead, zinc], lab=released(**event)))] == expected.split()


def test_a_release_is_recorded_with_its_results():
    result = review(table("MB,MB,ND\nLCS,LCS,12,20\nW1,sample,4"), lab=released(batch="P1", by="R. Okafor"))
    (release,), (finding,) = result.review.releases, result.review.findings
    assert (release.rows.tolist(), release.codes, result.clear) == ([2], ["L"], True)
    assert (finding.review, finding.bias, finding.qc_row, len(finding.open_rows)) == ("hold", "low", 1, 0)
    assert "Released by R. Okafor: No sample is left." in reason(result, 2)


def test_nothing_releases_a_rejected_batch_or_a_result_with_no_limits():
    lab = released(batch="P1", codes="incomplete, hold")
    assert verdicts(review(table(GOOD + "W1,sample,4"), {"mdl": "", "loq": ""}, lab)) == ["incomplete"]
    lab["events"].append({"kind": "batch_rejected", "batch": "P1", "reason": "Power cut"})
    assert verdicts(review(table(GOOD + "W1,sample,4"), lab=lab)) == ["hold"]


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("W0RE1,sample,4", "release"),
        ("FB,Trip Blank,ND", "incomplete"),
        ("W20,sample,4\nLCSD,LCSD,20,20", "incomplete"),
        ("W20,sample,4\nLCS2,LCS,20,20", "release"),
    ],
)
def test_one_lcs_serves_twenty_samples(more, expected):
    samples = "".join(f"W{n},sample,4\n" for n in range(20))
    assert verdicts(review(table(GOOD + samples + more)))[5] == expected


def test_hardness_takes_the_flags_of_calcium_and_magnesium():
    metals = [
        table(f"MB,MB,ND\nLCS,LCS,{found},20\nW1,sample,40", analyte=name)
        for name, found in (("Calcium", 12), ("Mg", 20))
    ]
    hardness = table("W1,sample,90\nW2,sample,90", analyte="Hardness", method="SM 2340 B", prep_batch="")
    assert verdicts(review([*metals, hardness])) == ["L hold", "release", "L hold", "incomplete"]
    result = review([*metals, hardness], lab=released(batch="P1"))
    assert verdicts(result)[2] == "L qualified"
    assert "From its Calcium" in reason(result, 6)
    assert verdicts(review([*metals, hardness.assign(method="SM 2340C")]))[2] == "incomplete"


def test_an_aroclor_takes_the_lcs_of_those_that_are_spiked():
    spiked = [
        table(f"MB,MB,ND\nLCS,LCS,{found},20\nW1,sample,ND", analyte=f"Aroclor {n}")
        for n, found in ((1016, 20), (1260, 30))
    ]
    assert verdicts(review([*spiked, table("MB,MB,ND\nW1,sample,4", analyte="PCB-1242")])) == [
        "U release",
        "U release",
        "L hold",
    ]


def test_the_limits_table_says_whose_qc_an_analyte_takes_and_what_it_needs():
    rows = [table("MB,MB,ND\nLCS,LCS,20,20\nW1,sample,4\nW1 MS,MS,12,20"), table("W1,sample,4", analyte="Metals index")]
    assert verdicts(review(rows)) == ["M qualified", "incomplete"]
    assert verdicts(review(rows, own={"Metals index": {"qc_from": "Lead"}})) == ["M qualified", "M qualified"]
    assert verdicts(review(rows, own={"Metals index": {"qc_needs": "none"}})) == ["M qualified", "release"]
    assert verdicts(review(rows, own={"Lead": {"qc_needs": "blank; lcs; duplicate"}}))[0] == "M incomplete"


def test_tests_that_need_little_qc():
    rows = [
        table("W1,sample,7.2", analyte="pH", units="SU"),
        table("W1,sample,0.4", analyte="BOD"),
        table("W1,sample,4", analyte="Turbidity"),
    ]
    own = {"pH": {"units": "SU", "mdl": "", "loq": ""}, "BOD": {"mdl": ""}}
    assert verdicts(review(rows, own=own)) == ["release", "U release", "incomplete"]
    assert review(rows, own=own).rows.loc[0, "assigned_report"] == "7.2"


def test_a_detection_with_no_number_is_a_detection():
    result = review(table("MB,MB,ND\nLCS,LCS,30,20\nW1,sample,DNQ"))
    assert (verdicts(result), result.rows.loc[2, "assigned_report"]) == (["JL hold"], "<1 JL (held)")
    assert verdicts(review(table("MB,MB,DNQ\nLCS,LCS,20,20\nW1,sample,4"))) == ["B hold"]


def test_a_client_is_told_only_of_the_batchs_qc_and_its_own():
    result = review(table(GOOD + "W1,sample,4\nW2,sample,4\nW2 MS,MS,12,20\nFB,Field Blank,2"))
    assert (result.review.qc_of([2]).tolist(), result.review.qc_of([3]).tolist()) == ([1], [1, 4])
    assert result.review.field_blank_detections.tolist() == [5]
    assert not any("W2" in finding.sentence for finding in result.review.findings)


def test_narrowing_to_one_analyte_keeps_its_surrogates():
    rows = [table(GOOD + "W1,sample,4", analyte=name) for name in ("Pyrene", "Chrysene")]
    rows.append(table("W1,sample,20,50", analyte="Terphenyl-d14 (Surr)"))
    result = review(rows, QC_LIMITS | {"surrogate_limits": "70-130"}, analyte="Pyrene")
    assert (verdicts(result), result.review.counts["hold"], result.code_counts["S"]) == (["S hold"], 1, 1)


def test_each_letter_is_a_setting():
    lab = {"settings": {"batch-qc": {"lcs_flag": "*"}}} | released(batch="P1", codes="*")
    assert verdicts(review(table("MB,MB,ND\nLCS,LCS,12,20\nW1,sample,4"), lab=lab)) == ["* qualified"]


def test_a_labs_own_scheme_uses_the_same_facts(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "id: own\nextend: batch-qc\nlegend: {R: Rejected.}\nfailures:\n"
        "  - {id: gross, when: is_lcs and recovery < 30, only: not sample_detected, codes: R, review: hold, reason: Lost.}\n"  # noqa: E501
    )
    rows, limits = (
        table("MB,MB,ND\nLCS,LCS,4,20\nW1,sample,ND\nW2,sample,4"),
        frame([{"analyte": "Lead"} | LIMITS | QC_LIMITS]),
    )
    assert verdicts(compliance.qualify(rows, limits, scheme=tmp_path / "own.yaml")) == ["ULR hold", "L hold"]


def test_a_step_cannot_use_what_follows_from_it(tmp_path):
    (tmp_path / "own.yaml").write_text("id: own\nextend: batch-qc\nrecoveries: [{id: x, when: retested, reason: No.}]")
    with pytest.raises(InputError, match=r"line 3.*follows from this step"):
        compliance.qualify(table(GOOD), scheme=tmp_path / "own.yaml")


def test_the_scheme_is_chosen_by_the_lab_file_then_by_level_codes():
    rows, limits = table("W1,sample,4"), frame([{"analyte": "Lead"} | LIMITS])
    coded = limits.assign(report_code="DLDQC")
    chosen = [(limits, None), (coded, None), (coded, {"scheme": "uj"})]
    assert [compliance.qualify(rows, *each).scheme.id for each in chosen] == ["batch-qc", "nwql", "uj"]


@pytest.mark.parametrize("scheme", ["uj", "batch-qc"])
@pytest.mark.parametrize("audit", [False, True])
def test_a_run_that_assigns_nothing_is_not_clear(scheme, audit):
    assert not compliance.qualify(table(GOOD), frame([{"analyte": "Lead"} | LIMITS]), scheme=scheme, audit=audit).clear


def by_method(*pairs):
    return frame([{"method": method, "analyte": analyte} | LIMITS for method, analyte in pairs])


def test_a_batch_with_no_method_takes_the_only_one_that_fits():
    rows = pd.concat([table("MB,MB,ND\nLCS,LCS,16.4,20\nW1,sample,4", analyte=name) for name in ("Lead", "Uranium")])
    limits = by_method(("EPA 200.8", "Lead"), ("EPA 200.7", "Lead"), ("EPA 200.8", "Uranium"))
    result = compliance.qualify(rows.drop(columns="method"), limits)
    assert verdicts(result) == ["L hold", "L hold"]
    assert "EPA 200.8" in result.notices[0]


def test_and_asks_where_several_do():
    rows, limits = (
        table(GOOD + "W1,sample,4").drop(columns="method"),
        by_method(("EPA 200.8", "Lead"), ("EPA 200.7", "Lead")),
    )
    with pytest.raises(WhichLimits, match="Which method") as asked:
        compliance.qualify(rows, limits)
    assert (asked.value.field, asked.value.choices) == ("method", ["EPA 200.7", "EPA 200.8"])
    assert compliance.qualify(rows, limits, {"defaults": {"method": "EPA 200.7"}}).clear
    assert compliance.qualify(rows, limits, method="EPA 200.7").clear


def test_spellings_of_a_method_are_one_but_a_word_makes_another():
    rows = table(
        "MB,MB,ND,,200.8\nLCS,LCS,20,20,E200.8\nW1,sample,4\nW1,sample,4,,200.8 TCLP", "method", method="EPA 200.8"
    )
    assert verdicts(compliance.qualify(rows, by_method(("EPA 200.8 Rev 5.4", "Lead")))) == ["release", "incomplete"]


def test_nothing_that_the_page_shows_speaks_of_flags_or_the_lab_file():
    result = compliance.qualify(table(GOOD + "W1,sample,4"), audit=True)
    said = [
        *result.rows["assigned_reason"],
        *map(for_the_page, result.notices),
        *(f.action for f in result.review.findings),
    ]
    assert [text for text in said if "--" in text or "lab file" in text] == []


@pytest.mark.parametrize("narrowed", [{}, {"analyte": "Pyrene"}])
def test_a_review_verifies_from_its_summary(tmp_path, narrowed):
    rows = [
        table("MB,MB,ND\nLCS,LCS,12,20\nW1,sample,4\nW1RE1,sample,5", analyte=name) for name in ("Pyrene", "Phenol")
    ]
    rows.append(table("W1,sample,20,50\nW1RE1,sample,21,50", analyte="Terphenyl-d14 (Surr)"))
    lab = tmp_path / "lab.yaml"
    lab.write_text("events: [{kind: released, batch: P1, codes: [L], reason: No sample is left}]")
    listed = QC_LIMITS | {"surrogate_limits": "70-130", "method": "SOP 1"}
    result = review([each.drop(columns="method") for each in rows], listed, lab, report=tmp_path / "a.pdf", **narrowed)
    assert verdicts(result)[:2] == ["LS superseded", "LS qualified"]
    assert compliance.verify(tmp_path / "a.pdf").differences == []
