"""The lab's own U never becomes a hit, and a note that holds the letter never erases one. MDL 0.1, LOQ 0.3."""

import pytest

import compliance
from compliance.intake.read import read_intake
from tests.assessment.qualify.batches import batch, limits, qualified


def marked(result, qualifier="U", lab=None, **row):
    [found] = qualified(batch(result, qualifier=qualifier, **row), limits(units=""), lab, scheme="uj")
    return found


@pytest.mark.parametrize(
    ("result", "row", "expected"),
    [
        ("0.30", {}, "<0.30 U"),
        ("0.1", {}, "<0.3 U"),
        ("0.04", {}, "<0.3 U"),  # a reading or not, it is below the MDL
        ("3.8", {"dilution": "12.5"}, "<3.8 U"),  # 3.75
        ("4", {"dilution": "12.5"}, "<4 U"),
        ("1.2", {"dilution": "4.1"}, "<1.23 U"),
        ("0.37", {"units": "mg/kg", "percent_solids": "82"}, "<0.37 U"),  # 0.3659
        ("0.2", {"Lab LOD (adjusted)": "0.20"}, "<0.3 U"),
        ("0.3", {"detected": "Y"}, "<0.3 U"),
    ],
)
def test_a_limit_marked_u_is_a_nondetect_at_no_lower_a_level(result, row, expected):
    assert marked(result, **row) == expected


@pytest.mark.parametrize("row", [{}, {"detected": "Y"}])
def test_a_number_that_may_be_a_reading_is_asked_about(row):
    with pytest.raises(compliance.InputError, match=r"(?s)row 2.*u_is_nondetect: true"):
        marked("0.7", **row)
    assert marked("0.7", lab={"u_is_nondetect": True}, **row) == "<0.7 U"
    assert marked("0.7", lab={"u_is_nondetect": False}, **row) == "0.7"


def test_a_u_in_a_second_column_of_qualifiers_counts():
    assert marked("0.7", "D", {"u_is_nondetect": True}, **{"Validator Qualifier": "U"}) == "<0.7 U"


def test_signs_among_the_qualifiers():
    assert marked("0.7", "<") == "<0.7 U"
    assert marked("ND", "<2.5") == "<2.5 U"
    assert marked("200", ">") == ""


def test_the_usgs_letters_n_and_d_are_not_nd():
    assert qualified(batch("0.15", qualifier="nd", report_code="DLDQC"), limits()) == ["0.15 n"]


@pytest.mark.parametrize("note", ["SUB", "DUP", "HUM", "LT"])
def test_a_word_never_erases_a_hit(note):
    assert marked("52", note) == marked("52", note, {"u_is_nondetect": True}) == "52"


def test_a_doubtful_mark_counts_beside_a_limit():
    assert [marked("0.3", note) for note in ("MUH", "BRL", "SUB")] == ["<0.3 U", "<0.3 U", "0.3"]


def test_a_limit_marked_u_is_no_hit_though_the_labs_other_numbers_are_readings():
    lab = {"u_is_nondetect": False}
    assert [marked(text, lab=lab) for text in ("0.30", "0.1", "0.29")] == ["<0.30 U", "<0.3 U", "0.29 J"]
    assert marked("0.7", "<", lab) == "<0.7 U"


def test_a_number_above_the_loq_and_marked_below_it_is_a_raised_level():
    assert [marked("2.5", "BRL"), marked("2.5", "<RL"), marked("0.2", "BRL")] == ["<2.5 U", "<2.5 U", "0.2 J"]


def kinds(rows):
    """As `check` reads them."""
    return read_intake(rows.assign(sample_type="blank"), purpose="check").results.rows["result_kind"].tolist()


@pytest.mark.parametrize(
    ("header", "marks", "others"),
    [
        ("Flag", "<>", {}),
        ("Less Than", "<>", {}),
        ("X", "≤≥", {}),
        ("X", ("LT", "GT"), {}),
        ("X", "<>", {"detected": "Y", "qualifier": "D"}),
        ("X", "<>", {"mdl": "0.1"}),
    ],
)
def test_a_column_of_signs_is_read_alike_under_any_header(header, marks, others):
    less, more = marks
    rows = batch("0.6", "0.7", "0.8", "0.9", "200", "4")
    rows = rows[["analyte", "result", "units"]].assign(**{header: [*[less] * 4, more, ""]}, **others)
    assert qualified(rows, limits(), scheme="uj") == ["<0.6 U", "<0.7 U", "<0.8 U", "<0.9 U", "", "4"]
    assert kinds(rows) == [*["nondetect"] * 4, "above_range", "numeric"]


def test_codes_under_an_unknown_header():
    rows = batch("0.3", "0.1", "0.2", "4").assign(X=["UJ3", "JQU", "I", ""])
    assert qualified(rows, limits(), scheme="uj") == ["<0.3 U", "<0.3 U", "0.2 J", "4"]
    assert kinds(rows) == ["nondetect", "nondetect", "numeric", "numeric"]


@pytest.mark.parametrize(
    "columns",
    [{"X": ["U", "U", "U"]}, {"X": ["Y", "U", ""]}, {"Site": "a", "X": ["<", "<", ""], "Spec": ["5", "9", ""]}],
)
def test_marks_that_are_not_the_results_erase_no_hit(columns):
    assert qualified(batch("0.3", "4", "5").assign(**columns), limits(), scheme="uj") == ["0.3", "4", "5"]


def test_check_does_not_take_each_blanks_own_limit_for_a_measurement():
    levels = ("0.48", "0.49", "0.50", "0.51", "0.52")
    rows = ({"result": level, "RL": level} for level in levels)
    results = read_intake(batch(*rows, sample_type="blank", qualifier="U"), purpose="check").results
    assert set(results.rows["result_kind"]) == {"nondetect"}
