"""The limits are MDL 0.1, LOQ 0.3 and top standard 100, and the holding time is 14 days. Figures are worked by hand."""

import pytest

import compliance
from tests.assessment.qualify.batches import batch, limits


def review(*rows, lab=None, table=None, settings=None, **shared):
    lab = (lab or {}) | {"settings": {"batch-review": settings or {}}}
    results = batch(*rows, **{"sample_type": "sample", "batch": "A1", "prep_batch": "P1"} | shared)
    return compliance.qualify(
        results, limits(table or {}, high_cal="100", holding_days="14"), lab, scheme="batch-review"
    )


def printed(*rows, **options):
    """The client samples' results."""
    found = review(*rows, **options).rows
    return found.loc[found["sample_type"] == "sample", "assigned_report"].tolist()


def blank(result, **row):
    return {"result": result, "sample_type": "blank", "sample_id": "MB"} | row


SOIL = {"table": {"units": "mg/kg", "nominal_amount": "1"}, "units": "mg/kg dry"}


def test_the_highest_blank_flags_values_under_ten_times_it():
    rows = (blank("0.2"), blank("0.0004", units="mg/L"), blank("ND"), "3.99", "4", "0.2", "ND")
    assert printed(*rows) == ["3.99 B", "4", "0.2 JB", "<0.3 U"]


@pytest.mark.parametrize(
    ("the_blank", "sample", "flagged"),
    [
        (blank("1", batch="A2"), {}, True),
        (blank("1", prep_batch="P2"), {}, False),
        (blank("1", prep_batch=""), {}, True),
        (blank("1"), {"prep_batch": ""}, True),
        (blank("1"), {"batch": ""}, True),
        (blank("1", matrix=""), {"matrix": "Water"}, True),
        (blank("1", analyte="Zinc"), {}, False),
        (blank("1", exclusion_reason="Vial broke"), {}, False),
        (blank("1", exclusion_reason="Outlier"), {}, True),
        (blank(""), {}, False),
        (blank(">100"), {}, True),
    ],
)
def test_a_sample_has_its_blank_or_is_counted_as_unreviewed(the_blank, sample, flagged):
    result = review(the_blank, {"result": "2"} | sample)
    assert result.rows["assigned_codes"][1] == "B" * flagged
    assert any("no method blank" in line for line in result.not_reviewed) != flagged


def test_a_blank_in_units_that_do_not_convert_hides_no_other_and_is_named():
    result = review(blank("50", units="ug/L", sample_id="MB0"), blank("0.2"), {"result": "1", "sample_id": "S"}, **SOIL)
    assert result.rows["assigned_report"][2] == "1 B"
    assert [(each.name, each.samples) for each in result.blank_review.listing] == [("MB", ["S"]), ("MB0", [])]
    assert any("row 2) something was found, but no sample" in notice for notice in result.notices)


def test_each_clean_blank_of_a_batch_goes_with_its_samples_and_a_surrogate_is_no_finding():
    surrogate = blank("98", analyte="Toluene-d8", units="%")
    result = review(blank("ND"), surrogate, blank("0.05", sample_id="MB2"), {"result": "1", "sample_id": "W1"})
    assert [(each.samples, each.found) for each in result.blank_review.listing] == [(["W1"], [])] * 2
    assert not result.notices


def test_a_blank_printed_as_its_limit_with_a_u_is_clean():
    assert printed(blank("0.30", qualifier="U"), "0.5") == ["0.5"]


def test_a_blank_is_scaled_as_the_samples_limits_are():
    rows = [
        {"result": text, "percent_solids": "50", "dilution": "2", "sample_amount": "0.5"} for text in ("15.9", "16")
    ]
    assert printed(blank("0.2", units="mg/kg wet"), *rows, **SOIL) == ["15.9 B", "16"]
    assert printed(blank("10", dilution="50"), "99", "100", dilution="50") == ["99 B", "100"]
    own = [{"result": text, "mdl": "1", "loq": "3"} for text in ("19", "20")]
    assert printed(blank("0.2", mdl="0.1", loq="0.3"), *own) == ["19 B", "20"]


def test_each_blank_is_listed_with_the_samples_that_it_touched():
    samples = [{"result": text, "sample_id": name} for name, text in (("W1", "1"), ("W2", "9"), ("W3", "0.4"))]
    result = review(blank("ND", sample_id="MB2", prep_batch="P2"), blank("0.20"), *samples)
    dirty, clean = result.blank_review.listing
    assert (dirty.name, dirty.batch, dirty.samples) == ("MB", "P1", ["W1", "W2", "W3"])
    assert [(f.analyte, f.result, f.flagged) for f in dirty.found] == [("Lead", "0.20 µg/L", ["W1", "W3"])]
    assert (clean.name, clean.samples, clean.found) == ("MB2", [], [])


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ({"percent_solids": "25"}, "<1.2 U"),
        ({"percent_solids": "82%"}, "<0.366 U"),
        ({"percent_moisture": "40"}, "<0.5 U"),
        ({"percent_solids": "50", "sample_amount": "500 mg", "dilution": "2"}, "<2.4 U"),
        ({"percent_solids": "50", "units": "ug/kg"}, "<600 U"),
        ({"percent_solids": "50", "units": "mg/kg wet"}, "<0.3 U"),
        ({"percent_solids": "50", "units": "mg/kg as received"}, "<0.3 U"),
        ({"percent_solids": "50", "mdl": "0.2", "loq": "0.7"}, "<0.7 U"),
        ({"Dry Wt %": "50", "Initial Wt (g)": "0.5", "Dilution Factor (DF)": "2"}, "<2.4 U"),
        ({"Moisture Content": "40"}, "<0.5 U"),
        ({"Dry Wt (g)": "50", "Suspended Solids": "50", "Moisture factor": "2"}, "<0.3 U"),
        ({"percent_solids": "0"}, ""),
        ({"percent_solids": "101"}, ""),
        ({"percent_solids": "50", "sample_amount": "1000"}, ""),
    ],
)
def test_the_tables_limits_are_scaled(row, expected):
    result = review({"result": "ND"} | row, **SOIL)
    assert (result.rows["assigned_report"][0], result.clear) == (expected, bool(expected))


def test_dry_units_without_solids_are_mentioned():
    result = review("ND", **SOIL)
    assert "not scaled" in result.rows["assigned_reason"][0]
    assert "not scaled" in result.notices[0]


def of(sample, result="ND", analyte=None, **row):
    return {"sample_id": sample, "result": result} | ({"analyte": analyte, "units": "%"} if analyte else {}) | row


def test_solids_listed_as_an_analyte_scale_their_own_sample():
    rows = (
        of("A"), of("A", "25", "Percent Solids", loq="0.1"), of("A", units="mg/kg wet"), of("A", percent_solids="60"),
        of("B"), of("B", "50", "Moisture, %"),
        of("C"), of("C", "50", "Total solids"), of("C", "80", "% Solids"), of("D"),
    )  # fmt: skip
    result = review(*rows, **SOIL | {"units": "mg/kg"})
    expected = ["<1.2 U", "", "<0.3 U", "<0.5 U", "<0.6 U", "", "<0.3 U", "", "", "<0.3 U"]
    assert (result.rows["assigned_report"].tolist(), result.clear) == (expected, True)
    assert any("give no percent solids for 2 results" in notice for notice in result.notices)


def test_a_column_may_say_that_a_result_is_as_received():
    rows = ({"result": "0.15", "Basis": basis} for basis in ("Dry", "Wet", "As Received"))
    assert printed(*rows, percent_solids="50", **SOIL | {"units": "mg/kg"}) == ["<0.6 U", "0.15 J", "0.15 J"]


def test_solids_typed_as_fractions_are_refused():
    with pytest.raises(compliance.InputError, match="looks like a fraction"):
        review("ND", percent_solids="0.82", **SOIL)


def test_faults_do_not_stop_rows_that_do_not_need_the_field():
    assert printed("ND", percent_solids="aqueous") == printed("ND", percent_solids="0") == ["<0.3 U"]
    result = review("5", collection_date="composite", analysis_date="2026-06-30")
    assert "holding time was not reviewed" in result.rows["assigned_reason"][0]
    assert any("'composite'" in notice for notice in result.notices)


def test_above_the_top_standard():
    rows = ("100", "101", {"result": "500", "dilution": "5"}, {"result": "60", "high_cal": "50"}, ">200", "TNTC")
    assert printed(*rows) == ["100", "101 E", "500", "60 E", ">200 E", "TNTC E"]


@pytest.mark.parametrize(
    ("table", "prepared", "analysed", "expected"),
    [
        ({}, "", "2026-06-15 23:00", "passes"),
        ({}, "2026-06-02", "2026-06-16 01:00", "H"),
        ({"holding_until": "preparation"}, "2026-06-15", "2026-07-20", "passes"),
        ({"holding_until": "preparation"}, "2026-06-16", "2026-06-16", "H"),
        ({"holding_until": "preparation"}, "", "2026-06-15", "passes"),
        ({"holding_until": "preparation"}, "", "2026-06-16", "unreviewed"),
        ({}, "", "2026-05-31", "unreviewed"),
        ({"holding_days": "0.25"}, "", "2026-06-01 15:00", "H"),
        ({"holding_days": "0.25"}, "", "2026-06-01 13:00", "passes"),
        ({"holding_days": "0.25"}, "", "2026-06-01", "unreviewed"),
    ],
)
def test_holding_times(table, prepared, analysed, expected):
    result = review("ND", table=table, collection_date="2026-06-01 08:00", prep_date=prepared, analysis_date=analysed)
    assert result.rows["assigned_codes"][0] == ("UH" if expected == "H" else "U")
    assert any("Holding times" in line for line in result.not_reviewed) == (expected == "unreviewed")


def test_rounding_comes_after_qualifying():
    rows = ("0.2996", "1.45", "99.96", {"result": "ND", "dilution": "25"}, "ND")
    assert printed(*rows, settings={"significant_figures": 2}) == ["0.30 J", "1.5", "100", "<7.5 U", "<0.30 U"]
    assert printed("<2.54", "<2.55", settings={"significant_figures": 2}) == ["<2.5 U", "<2.6 U"]
    with pytest.raises(compliance.InputError, match="whole number"):
        review("1", settings={"significant_figures": 2.5})


def test_every_letter_is_a_setting():
    letters = {"nondetect_flag": "ND", "estimated_flag": "I", "blank_flag": "V", "range_flag": "L"}
    assert printed(blank("0.2"), "ND", "0.2", "101", settings=letters) == ["<0.3 ND", "0.2 IV", "101 L"]


@pytest.mark.parametrize(
    ("result", "qualifier", "expected"),
    [("0.2", "D J", "0.2 JD"), ("5", "SUB", "5 SUB"), ("0.3", "UJ3", "<0.3 UJ3"), ("ND", "UJ", "<0.3 UJ"),
     ("0.3", "<", "<0.3 U"), ("5", "BH", "5 BH"), ("5", "J", "5")],
)  # fmt: skip
def test_the_labs_own_codes_stand_where_the_scheme_does_not_judge_them(result, qualifier, expected):
    assert printed(result, qualifier=qualifier) == [expected]


def test_a_code_that_is_dropped_is_named():
    result = review(blank("ND"), {"result": "5", "qualifier": "B"})
    assert result.rows["assigned_qualifier"][1] == ""
    assert "own B does not apply" in result.rows["assigned_reason"][1]
    assert "own B was dropped" in result.notices[0]


def test_excluded_and_rejected_rows_say_so():
    lab = {"events": [{"kind": "batch_rejected", "batch": "a2", "reason": "CCV failed"}]}
    result = review("5", {"result": "5", "batch": "A2"}, {"result": "5", "exclusion_reason": "Vial broke"}, lab=lab)
    assert result.rows["assigned_report"].tolist() == ["5", "5 (batch rejected)", "5 (excluded)"]
    assert result.rows["assigned_reason"][2].endswith("excluded: Vial broke.")
    assert result.notices[0].startswith("Do not release 2 results")


def test_surrogates_pass_through_but_an_analyte_in_percent_is_judged():
    surrogates = ({"analyte": "Toluene-d8 (Surr)"}, {"analyte": "Nitrobenzene-d5", "units": "% Rec"})
    result = review(
        *(row | {"result": "98"} for row in surrogates), {"result": "0.2", "units": "%"}, table={"units": "%"}
    )
    assert (result.rows["assigned_report"].tolist(), result.clear) == (["", "", "0.2 J"], True)


def test_older_usgs_levels_are_read_from_october_2010():
    dates = ({"analysis_date": "2010-09-30"}, {"analysis_date": "2010-10-01"}, {"collection_date": "2011-01-05"}, {})
    result = compliance.qualify(batch(*({"result": "0.15"} | row for row in dates), mdl="0.1", report_code="LT-MDL"))
    assert result.rows["assigned_report"].tolist() == ["", "0.15 n", "0.15 n", ""]


def test_a_shared_batch_links_a_blank_whatever_its_matrix_is_called():
    blank = {"result": "0.2", "sample_type": "blank", "matrix": "QC"}
    rows = batch("0.5", blank, sample_type="sample", matrix="Drinking Water", prep_batch="P1")
    assert compliance.qualify(rows, limits(), scheme="batch-review").rows["assigned_codes"][0] == "B"
