"""A guess is borne out or asked about, and so is every column that could change a result."""

import pytest

import compliance
from compliance.api.inspect import inspect
from compliance.base.errors import InputError
from compliance.intake.read import attempt
from tests.intake.answering import answered, counted, topics, with_keys
from tests.intake.reading import column, said, write
from tests.labs import AS_OF, initial_study, table

SPIKES = [0.48, 0.53, 0.46, 0.55, 0.51, 0.44, 0.52]


def wide(headers, blanks=False):
    """The first column is always a tenth as high in the blanks, and the last never is."""
    more = len(headers.split(",")) - 1
    rows = [f"S{n},MDL,{value}" + f",{value + 1:.2f}" * more for n, value in enumerate(SPIKES)]
    rows += [f"B{n},MB,{value / 10:.3f}" + f",{value + 1:.2f}" * more for n, value in enumerate(SPIKES) if blanks]
    return write("run.csv", "\n".join([f"Sample,Type,{headers}", *rows]))


def analytes(found):
    return list(dict.fromkeys(column(found.table, "analyte")))


@pytest.mark.parametrize(
    "other",
    ["Temp (C)", "Temp (°C)", "Temperature", "pH", "Conductivity (uS/cm)", "Cell Pressure (psi)", "Final Vol (mL)"],
)
def test_what_a_run_records_beside_its_analytes_is_not_one(other):
    found = attempt(wide(f"Nitrate,Sulfate,{other}"), "results")
    assert analytes(found) == ["Nitrate", "Sulfate"] and not found.questions


@pytest.mark.parametrize("name", ["GenX", "O&G", "Fipronil sulfone", "BOD"])
def test_an_analyte_among_known_ones_is_read_unasked(name):
    found = attempt(wide(f"PFOA,{name}"), "results")
    assert analytes(found) == ["PFOA", name] and not found.questions


@pytest.mark.parametrize("name", ["Compound X", "Unknown Peak No 2", "Vitamin G"])
def test_numbers_among_the_analytes_are_never_dropped_unasked(name):
    (asked,) = attempt(path := wide(f"Lead,{name},Zinc"), "results").questions
    assert name in asked.text and asked.best is None
    assert analytes(attempt(path, "results", answered(path, "Yes"))) == ["Lead", name, "Zinc"]
    found = attempt(path, "results", answered(path, "No"))
    assert analytes(found) == ["Lead", "Zinc"] and not found.questions


def test_an_unknown_column_that_is_as_high_in_the_blanks_is_asked_about():
    (asked,) = attempt(wide("Lead,Drift", blanks=True), "results").questions
    assert "'Drift'" in asked.text and asked.doubt == "unsure"


def test_columns_that_nothing_bears_out_are_a_question():
    found = attempt(path := wide("North,South,East"), "results")
    assert topics(found) == [("analytes_across", "unsure")] and len(found.table.unplaced) == 3
    found = attempt(path, "results", answered(path, "Yes"))
    assert not found.questions and not found.table.unplaced and len(analytes(found)) == 3
    assert not attempt(wide("North (ug/L),South (ug/L)"), "results").questions


def test_unknown_analytes_are_borne_out_by_their_blanks_or_by_the_labs_own_mdl():
    rows = "".join(f"MDL,{value},{value * 2}\nMB,{value / 9:.3f},ND\n" for value in SPIKES)
    assert not attempt(write("a.csv", "Type,Zorbafos,Quellin\n" + rows), "results").questions
    rows = "".join(f"{n},{value},{value * 2}\n" for n, value in enumerate(SPIKES, 1))
    worksheet = "Replicate,Zorbafos,Quellin\n" + rows + "SD,0.0398,0.0795\nMDL,{},{}\n"
    assert not attempt(write("a.csv", worksheet.format(0.125, 0.25)), "results").questions
    assert ("analytes_across", "unsure") in topics(attempt(write("a.csv", worksheet.format(0.4, 0.9)), "results"))


def test_a_column_of_known_analytes_means_one_result_in_each_row():
    rows = "".join(f"MB,{name},{n}.5,{n}.25\n" for n in range(4) for name in ("Boron", "Silica"))
    path = write("a.csv", f"c1,c2,c3,c4\nType,Long name (P),Figure (F),Other figure (G)\n{rows}")
    assert attempt(path, "results").plans[0].layout.value == "rows"


@pytest.mark.parametrize(
    ("footer", "asked"),
    [
        ("t (n-1; 0.99) =,3.143", []),
        ("\nStudent factor,,3.143", []),
        ("n,,7", []),
        ("\nMultiplier used,,3.143", ["odd_rows"]),
        ("\nKappa,,3.143", ["odd_rows"]),
    ],
)
def test_a_constant_under_a_worksheet_is_no_analyte(footer, asked):
    headers = ",".join(f"Rep {n}" for n in range(1, 8))
    found = attempt(
        write("a.csv", f"Analyte,Spike,{headers}\nLead,0.5,{','.join(map(str, SPIKES))}\n{footer}"), "results"
    )
    assert counted(found, "spike") == sorted(SPIKES) and [each.topic for each in found.questions] == asked


def test_a_study_that_rests_on_a_guess_cannot_pass_until_it_is_confirmed():
    study = table(initial_study()).rename(columns={"instrument": "Inst Used"})
    study.loc[study.index[::2], "Inst Used"] = "Second"
    study.to_csv("a.csv", index=False)

    def open_rules(lab):
        findings = compliance.check("a.csv", lab=lab, rules=["epa-mdl"], as_of=AS_OF).findings
        return [each.rule for each in findings if each.status == "undecided"]

    assert open_rules({}) == ["epa-mdl/rows-placed"] and open_rules(answered("a.csv", "Yes")) == []


def batch(header, cells, limits=""):
    rows = "".join(f"W{n},Lead,{n / 2},{cell}{limits and ',0.1'}\n" for n, cell in enumerate(cells))
    return write("batch.csv", f"Sample,Analyte,Result,{header}{limits}\n{rows}")


@pytest.mark.parametrize("header", ["Total Dil.", "DILN_FAC", "Prep Dilution", "Inst DF"])
def test_a_column_that_says_that_it_is_a_dilution_is_read(header):
    found = attempt(batch(header, [1, 10, "5x", 1]), "results", purpose="qualify")
    assert column(found.table, "dilution") == [1, 10, 5, 1] and not found.questions


@pytest.mark.parametrize("header", ["Multiplier", "Factor", "VF"])
def test_a_column_that_only_looks_like_a_dilution_stops_qualify(header):
    with pytest.raises(InputError, match=header):
        compliance.qualify(path := batch(header, [1, 10, 20, 1]), scheme="uj")
    found = attempt(path, "results", answered(path, "Yes", purpose="qualify"), "qualify")
    assert column(found.table, "dilution") == [1, 10, 20, 1]
    assert not attempt(path, "results", answered(path, "No", purpose="qualify"), "qualify").questions


def test_two_dilutions_are_asked_about():
    found = attempt(batch("Prep Dil,Inst Dil", ["1,2", "10,1"]), "results", purpose="qualify")
    assert topics(found) == [("tied_column", "stops")]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("status", "0212"),
        ("Valid", "NYYY"),
        ("RC", "KAAA"),
        ("Note", ["Cancelled", "", "", ""]),
        ("Outcome", ["Absent", "Found", "Found", "Found"]),
    ],
)
def test_a_few_codes_beside_the_result_are_asked_about(header, cells):
    (asked,) = attempt(path := batch(header, cells), "results", purpose="qualify").questions
    assert header in asked.text and asked.doubt == "unsure" and asked.best is None

    def after(label):
        found = attempt(path, "results", answered(path, label, purpose="qualify"), "qualify")
        assert not found.questions and not found.problems
        return found.table

    assert column(after(f"'{cells[0]}' means not detected"), "result_kind") == ["nondetect"] + ["numeric"] * 3
    assert column(after(f"Rows with '{cells[0]}'"), "sample_type") == ["other"] + ["sample"] * 3
    assert column(after("They change nothing"), "result") == [0, 0.5, 1, 1.5]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Analyst", ["JD", "MK", "JD", "JD"]),
        ("Vial", "1521"),
        ("status", ["Final", "Approved"]),
        ("RC", "AAAA"),
        ("Site", "ABAB"),
        ("Factor", "1111"),
    ],
)
def test_a_column_that_can_change_nothing_raises_no_question(header, cells):
    assert not attempt(batch(header, cells), "results", purpose="qualify").questions


def test_a_guessed_code_stops_a_batch_that_would_have_no_samples():
    path = write("a.csv", "Type,Analyte,Result\nPS,Lead,3\nMB,Lead,0.1\n")
    assert topics(attempt(path, "results", purpose="qualify")) == [("unknown_code", "stops")]


def test_a_column_of_blanks_beside_the_replicates_is_asked_about():
    headers = ",".join(f"Rep {n}" for n in range(1, 8))
    path = write("a.csv", f"Analyte,{headers},Blank\nLead,{','.join(map(str, SPIKES))},0.01")
    found = attempt(path, "results", answered(path, "Yes"))
    assert counted(found, "blank") == [0.01] and len(counted(found, "spike")) == 7


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("QC Window", "50-150", "recovery_high", 150),
        ("Min % Rec at LOQ", "50", "recovery_low", 50),
        ("Spiked at", "0.5", "spike_level", 0.5),
        ("Lab RL", "0.5", "loq", 0.5),
        ("Lowest ICAL point", "0.5", "low_cal", 0.5),
        ("MDL last verif.", "2026-01-15", "last_verified", "2026-01-15"),
    ],
)
def test_a_limits_column_that_could_answer_a_finding_is_a_question(header, cell, field, value):
    path = write("limits.csv", f"analyte,mdl,{header}\nLead,0.1,{cell}\n")
    found = attempt(path, "limits")
    assert header in found.questions[0].text and column(found.table, field) == [value]
    found = attempt(path, "limits", answered(path, "No", kind="limits"))
    assert not found.questions and column(found.table, field) == [None]


def test_other_columns_of_a_limits_table_are_only_mentioned():
    found = attempt(write("limits.csv", "analyte,mdl,Price,Linear range,Old RL\nLead,0.1,12,1-200,2\n"), "limits")
    assert not found.questions and "'Price'" in said(found.table)


def sequence(*rows):
    samples = [(str(number), 5 + number % 3) for number in range(24, 30)]
    return write("run.csv", "Sample,Lead (ug/L)\n" + "".join(f"{name},{value}\n" for name, value in (*samples, *rows)))


def guesses(path, lab=None):
    return {each.text: each.guess for each in inspect(path, lab).tables[0].labels if each.guess}


@pytest.mark.parametrize("name", ["26 SPIKE", "26-spk", "Spike 26", "Sample 26 spiked", "Spike"])
def test_a_spiked_sample_is_not_taken_for_the_mdl_spikes(name):
    path = sequence((name, 57), ("Method Blank", 0.02), ("PB 2", 0.01), ("blank", 0), ("DI", 0))
    assert guesses(path) == {"Method Blank": "blank", "PB 2": "blank"}
    found = attempt(path, "results", with_keys({}, attempt(path, "results").questions[0].best.keys))
    assert (counted(found, "spike"), counted(found, "blank")) == ([], [0.01, 0.02])
    (still_open,) = found.questions
    assert {"blank", "DI"} <= set(still_open.cells) and still_open.best is None


def test_a_name_is_ticked_only_where_its_results_agree():
    spikes = [(f"Spike {n}", value) for n, value in enumerate(SPIKES, 1)]
    assert set(guesses(sequence(*spikes)).values()) == {"spike"}
    bores = sequence(("MB-1", 6), ("MB-2", 7))
    assert not guesses(bores) and attempt(bores, "results").questions[0].best is None


def test_names_are_listed_with_their_counts_and_likely_qc_first():
    labels = inspect(sequence(("LRB", 0.01), ("LRB", 0.02))).tables[0].labels
    assert [(each.text, each.rows) for each in labels[:2]] == [("LRB", 2), ("24", 1)] and len(labels) == 7


def test_a_whole_name_outranks_a_pattern_and_leaves_its_siblings_open():
    path = sequence(("LLS-1", 0.5), ("LLS-2", 0.4), ("MB", 0.01), ("MB filter", 0.3))
    found = attempt(path, "results", {"sample_names": {"LLS-1": "spike", "MB*": "other", "MB": "blank"}})
    assert (counted(found, "spike"), counted(found, "blank")) == ([0.5], [0.01])
    assert topics(found) == [("names_unsaid", "left_out")] and len(counted(found, "sample")) == 6
