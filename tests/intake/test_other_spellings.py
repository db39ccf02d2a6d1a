"""The same faults in other labs' words. All data here is synthetic."""

from datetime import datetime

import pytest

from compliance.base.substances import kind_of
from compliance.intake.read import read_intake
from tests.intake.reading import asked, column, results, said, workbook, write

PORTAL = (
    "ActivityIdentifier,ActivityTypeCode,ActivityMediaName,ActivityStartDate,CharacteristicName,"
    "ResultDetectionConditionText,ResultMeasureValue,ResultMeasure/MeasureUnitCode,"
    "DetectionQuantitationLimitTypeName,DetectionQuantitationLimitMeasure/MeasureValue\n"
)


@pytest.mark.parametrize("condition", ["Below Instrument Detection Limit", "*Non-detect", "Less than reporting level"])
def test_a_portal_condition_that_is_not_listed_still_censors(condition):
    row = f"A1,Sample-Routine,Water,2026-04-02,Zinc,{condition},2,ug/L,Method Reporting Limit,2\n"
    table = results(PORTAL + row, purpose="qualify")
    assert (column(table, "result_kind"), column(table, "loq")) == (["nondetect"], [2])


@pytest.mark.parametrize("cell", ["Trace (0.42)", "trace 0.42", "DNQ Est. Conc. 0.42", "DNQ, estimated 0.42"])
def test_a_trace_with_its_estimate_is_a_detection(cell):
    table = results(f'analyte,result\nZinc,"{cell}"\n', purpose="qualify")
    assert (column(table, "result"), column(table, "below_loq")) == ([0.42], [True])


@pytest.mark.parametrize(
    ("cells", "fractions"),
    [("T D", ["total", "dissolved"]), ("Total Dissolved", ["total", "dissolved"]), ("T F", ["", ""])],
)
def test_a_fraction_is_known_by_its_cells(cells, fractions):
    rows = "".join(f"{cell},Zinc,1.5\n" for cell in cells.split())
    assert column(results("Portion,analyte,result\n" + rows, purpose="qualify"), "fraction") == fractions


def test_spikes_of_two_fractions_are_not_pooled_under_an_unknown_header():
    rows = "".join(f"{cell},spike,Zinc,0.5{n}\n" for cell in "TD" for n in range(7))
    table = results("T/D,sample_type,analyte,result\n" + rows)
    assert set(column(table, "analyte")) == {"Zinc (T)", "Zinc (D)"}
    assert "'T/D'" in asked(table)


WORKSHEET = (
    "Analyte,Spike Level,Rep 1,Rep 2,Rep 3,Rep 4,Rep 5,Rep 6,Rep 7\n"
    "Lead,1,1.02,0.97,1.1,0.93,1.04,0.99,1.06\nZinc,2,2.1,1.9,2.04,1.88,2.2,1.97,2.01\n"
)


@pytest.mark.parametrize("footer", ["t stat," + ",3.143" * 7, "Confidence,,0.99", "Number of replicates,,7"])
def test_a_constant_right_under_the_analytes_is_passed_over(footer):
    table = results(WORKSHEET + footer + "\n")
    assert (set(column(table, "analyte")), asked(table)) == ({"Lead", "Zinc"}, "")


def test_an_unknown_name_with_a_lone_number_is_asked_about_unless_it_was_spiked():
    assert "row 4" in asked(results(WORKSHEET + "Coverage,,3.143\n"))
    assert "Zorbamide" in column(results(WORKSHEET + "Zorbamide,1,0.8\n"), "analyte")


def pesticides(kinds, in_blank):
    rows = ["sample_id,sample_type,analyte,result,spike_level,% Recovery"]
    for kind in kinds:
        for n in range(3):
            aldrin = f"0.5{n},0.5,10{2 * n}" if kind == "spike" else "ND,,"
            other = in_blank if kind == "blank" else "0.45,0.5,90"
            rows += [f"{kind}{n},{kind},Aldrin,{aldrin}", f"{kind}{n},{kind},Mirex,{other}"]
    table = results("\n".join(rows))
    return set(table.rows.loc[table.rows["sample_type"] == "spike", "analyte"])


@pytest.mark.parametrize("kinds", [("spike", "blank", "sample"), ("spike", "blank")])
def test_check_knows_a_surrogate_by_its_recoveries(kinds):
    assert pesticides(kinds, "0.44,0.5,88") == {"Aldrin"}


def test_a_recovery_worked_out_for_a_clean_blank_makes_no_surrogate():
    assert pesticides(("spike", "blank"), "0.01,0.5,2") == {"Aldrin", "Mirex"}


def run(name, hour, blank):
    rows = f"LRB,blank,Lead,ND,2026-04-02 {hour}:05\nMB,blank,Lead,{blank},2026-04-02 {hour}:20\n"
    return write(name, "sample_id,sample_type,analyte,result,analysis_date\n" + rows)


def test_two_runs_in_a_day_do_not_overlap_by_an_empty_blank():
    files = [run("a.csv", 10, 0.012), run("a copy.csv", 10, 0.012), run("b.csv", 15, 0.017)]
    table = read_intake(files, purpose="check").results
    assert (column(table, "duplicate").count(False), asked(table)) == (4, "")


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Carbamazepine D10", "labelled_standard"),
        ("4-Bromofluorobenzene (S)", "surrogate"),
        ("Toluene-d8 (S)", "surrogate"),
        ("Vitamin D3", ""),
        ("Cyclosiloxane D5", ""),
        ("Sample D10", ""),
        ("Sulfur (S)", "element"),
    ],
)
def test_marks_of_added_compounds(name, kind):
    assert kind_of(name) == kind


@pytest.mark.parametrize(("purpose", "mentioned"), [("qualify", False), ("check", True)])
def test_two_spellings_of_a_method_need_no_joining_where_they_match_already(purpose, mentioned):
    limits = "method,analyte,loq\nEPA 200.8,Lead,1\n"
    table = results("method,sample_type,analyte,result\nE200.8,sample,Lead,2\n", limits=limits, purpose=purpose)
    assert ("join them" in said(table)) == mentioned


def test_an_estimate_after_a_word_with_full_stops():
    assert column(results("analyte,result\nZinc,B.Q.L. (0.42)\n", purpose="qualify"), "result") == [0.42]


def counted_results(*files):
    rows = read_intake(list(files), purpose="check").results.rows
    return sorted(rows.loc[~rows["duplicate"], "result"])


def test_ids_that_a_workbook_turned_into_dates_hide_no_copy():
    header = ["sample_id", "sample_type", "analyte", "result", "analysis_date"]
    rows = [["spike", "Lead", 0.5 + n / 100, f"2026-04-0{n}"] for n in range(1, 5)]
    text = [header, *([f"3-{n}", *row] for n, row in enumerate(rows, 1))]
    copy = [header, *([datetime(2026, 3, n), *row] for n, row in enumerate(rows, 1))]
    original = write("a.csv", "\n".join(",".join(map(str, row)) for row in text))
    assert len(counted_results(original, workbook("b.xlsx", Sheet1=copy))) == 4


STORED = [1.0213, 0.9748, 1.105, 0.9331, 1.0402, 0.9876, 1.0649]


def replicates(name, values):
    headers = ",".join(f"Rep {n + 1}" for n in range(len(values)))
    return write(name, f"Analyte,{headers}\nLead,{','.join(map(str, values))}\n")


def test_a_copy_with_only_the_decimals_shown_counts_once_with_all_of_them():
    shown = [1.02, 0.97, 1.11, 0.93, 1.04, 0.99, 1.06, 0.95]
    assert counted_results(replicates("a.csv", STORED), replicates("b.csv", shown)) == sorted([*STORED, 0.95])


def test_another_study_with_fewer_decimals_is_no_copy():
    other = [0.97, 1.02, 0.93, 1.11, 1.06, 0.99, 1.04]
    assert len(counted_results(replicates("a.csv", STORED), replicates("b.csv", other))) == 14
