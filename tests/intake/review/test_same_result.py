"""However a lab's results are split among files, repeated or saved again, each counts once. All data is synthetic."""

import csv
import random
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from statistics import stdev

import pytest
from scipy.stats import t

import compliance
from compliance.api.inspect import inspect
from compliance.intake.read import attempt
from tests.intake.answering import answered, counted, topics
from tests.intake.reading import column, said, workbook, write

FIELDS = ["sample_id", "sample_type", "analyte", "result", "units", "instrument", "batch", "analysis_date"]
SEEDS = range(6)


def history(chance):
    """Rounded values recur by chance, and a day may have two blanks that are both not detected."""
    rows, day, digits = [], datetime(2026, 1, 5, 9, 30, 17), chance.choice([2, 4, 12])
    for batch in range(chance.randint(14, 24)):
        day += timedelta(days=chance.randint(1, 12))
        for turn, kind in enumerate(["spike", "blank", "blank", "sample"]):
            for analyte in ("Lead", "Zinc"):
                value = round(chance.gauss({"spike": 0.5, "blank": 0.02, "sample": 4}[kind], 0.05), digits)
                result = (
                    "ND" if kind == "blank" and (analyte == "Zinc" or value == 0) and (batch or turn > 1) else value
                )
                cells = [f"{batch * 4 + turn:06}", kind, analyte, result, "ug/L", f"ICP-{batch % 2}", f"0{batch}", day]
                rows.append(dict(zip(FIELDS, cells, strict=True)))
    return rows


def export(name, rows, without=()):
    with Path(name).open("w", newline="") as file:
        writer = csv.DictWriter(file, [field for field in FIELDS if field not in without], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    return name


def as_excel_saves(row):
    day, result = row["analysis_date"], row["result"]
    return row | {
        "sample_id": int(row["sample_id"]),
        "batch": int(row["batch"]),
        "result": result if result == "ND" else f"{result:.9f}".rstrip("0"),
        "analysis_date": f"{day.month}/{day.day}/{day.year} {day.hour}:{day.minute:02}",
    }


def batches(rows):
    return [rows[start : start + 8] for start in range(0, len(rows), 8)]


def assert_counted_once(paths, rows):
    found = attempt(paths, "results", {"date_order": "mdy"})
    assert not found.questions
    for kind in ("spike", "blank", "sample"):
        expected = sorted(-1 if row["result"] == "ND" else row["result"] for row in rows if row["sample_type"] == kind)
        assert counted(found, kind) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_changes_nothing(seed):
    chance = random.Random(seed)
    rows, parts = history(chance), [[] for _ in range(chance.choice([2, 5, 14]))]
    for row in rows:
        chance.choice(parts).append(row)
    assert_counted_once([export(f"{n}.csv", part) for n, part in enumerate(parts) if part], rows)


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_changes_nothing_whichever_identifiers_each_export_has(seed):
    chance = random.Random(seed)
    runs, paths = batches(rows := history(chance)), []
    cuts = sorted({0, len(runs), *chance.sample(range(len(runs)), chance.choice([2, 4, 11]))})
    for start, end in pairwise(cuts):
        own = [row for run in runs[max(start - chance.randint(0, 6), 0) : end] for row in run]
        without = chance.sample(["sample_id", "instrument", "batch"], chance.randint(0, 3)) if seed % 4 else ()
        paths.append(export(f"{chance.random()}.csv", own, without))
    assert_counted_once(paths, rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_copy_that_excel_saved_changes_no_mdl(seed):
    chance = random.Random(seed)
    rows, without = (
        history(chance),
        chance.choice([(), ["sample_id"], ["analysis_date"], ["sample_id", "analysis_date"]]),
    )
    copy = export(chance.choice(["a copy.csv", "z copy.csv"]), map(as_excel_saves, rows), without)
    paths = [export("results.csv", rows, without), copy]
    assert_counted_once(paths, rows)
    spikes = [row["result"] for row in rows if (row["sample_type"], row["analyte"]) == ("spike", "Lead")]
    lead = compliance.check(paths, lab={"date_order": "mdy"}, rules=["epa-mdl"], as_of="2026-12-01").studies[0]
    assert lead.values["mdl_s"] == pytest.approx(t.ppf(0.99, len(spikes) - 1) * stdev(spikes))


def two(header, older, newer, lab=None):
    return attempt([write("q3.csv", header + older), write("q4.csv", header + newer)], "results", lab)


def test_excel_shortens_exponents_and_loses_long_ids():
    header = "sample_id,sample_type,analyte,result,analysis_date\n"
    found = two(
        header, "260115000123,spike,Lead,1.2345E-03,2026-01-15\n", "2.60115E+11,spike,Lead,1.23E-03,1/15/2026\n"
    )
    assert counted(found, "spike") == [0.0012345] and not found.questions


def test_the_same_result_in_other_units_counts_once():
    header = "sample_type,analyte,result,units,analysis_date\n"
    found = two(header, "spike,Lead,0.48,ug/L,2026-01-15\n", "spike,Lead,0.00048,mg/L,2026-01-15\n")
    assert counted(found, "spike") == [0.00048]


@pytest.mark.parametrize(
    "other", ["B,ICP-1,B1,2026-01-15", "A,ICP-2,B1,2026-01-15", "A,ICP-1,B2,2026-01-15", "A,,,2026-01-16"]
)
def test_an_identifier_that_differs_makes_two_results(other):
    header = "sample_type,analyte,result,sample_id,instrument,batch,analysis_date\n"
    found = two(header, "spike,Lead,0.5,A,ICP-1,B1,2026-01-15\n", f"spike,Lead,0.5,{other}\n")
    assert counted(found, "spike") == [0.5, 0.5]


def test_rows_count_as_often_as_the_file_that_has_most():
    row = "blank,Lead,ND,2026-01-15\n"
    assert len(counted(two("sample_type,analyte,result,analysis_date\n", row * 3, row * 2), "blank")) == 3


@pytest.mark.parametrize(("later", "excluded"), [("", False), ("spike,Lead,0.4,2026-02-20,\n", True)])
def test_the_flags_are_those_of_the_later_last_date_or_else_the_later_name(later, excluded):
    header = "sample_type,analyte,result,analysis_date,exclusion_reason\n"
    rows = two(header, "spike,Lead,0.5,2026-01-15,Vial cracked\n" + later, "spike,Lead,0.5,2026-01-15,\n").table.rows
    assert rows.loc[~rows["duplicate"] & (rows["result"] == 0.5), "excluded"].tolist() == [excluded]


def test_what_only_the_older_export_gives_is_kept():
    older = write("q3.csv", "sample_type,analyte,result,analysis_date,excluded\nspike,Lead,0.5,2026-01-15,yes\n")
    newer = write("q4.csv", "sample_type,analyte,result,analysis_date\nspike,Lead,0.5,2026-01-15\n")
    lab = {"files": {"q3.csv": {"defaults": {"instrument": "ICP-1"}}}}
    rows = attempt([older, newer], "results", lab).table.rows
    assert rows.loc[~rows["duplicate"], ["file", "instrument", "excluded"]].to_numpy().tolist() == [
        ["q4.csv", "ICP-1", True]
    ]
    counts = inspect([older, newer], lab).counts
    assert (counts.spikes, counts.repeated) == (1, 1)


def bare(values, labelled=False):
    return "".join(f"{f'Rep {n}' if labelled else ''},spike,Lead,{value}\n" for n, value in enumerate(values, 1))


SEVEN = [0.48, 0.53, 0.46, 0.55, 0.51, 0.44, 0.52]
ANOTHER_SEVEN = [0.48, 0.47, 0.53, 0.49, 0.56, 0.5, 0.45]


@pytest.mark.parametrize("labelled", [False, True])
def test_undated_rows_merge_only_if_all_of_one_files_recur(labelled):
    header = "sample_id,sample_type,analyte,result\n"
    grown = two(header, bare(SEVEN, labelled), bare([*SEVEN, 0.48, 0.6], labelled))
    assert counted(grown, "spike") == sorted([*SEVEN, 0.48, 0.6])
    apart = two(header, bare(SEVEN, labelled), bare(ANOTHER_SEVEN, labelled))
    assert counted(apart, "spike") == sorted(SEVEN + ANOTHER_SEVEN) and not apart.questions and not said(apart.table)


@pytest.mark.parametrize("later", [[*SEVEN[2:], 0.5, 0.6], [*SEVEN[:3], 0.45, *SEVEN[4:]]])
def test_undated_series_that_mostly_recur_are_asked_about(later):
    found, paths = two("sample_id,sample_type,analyte,result\n", bare(SEVEN), bare(later)), ["q3.csv", "q4.csv"]
    assert topics(found) == [("mostly_repeated", "unsure")] and found.table.unplaced
    for label, spikes in (("Yes: read only q4", later), ("No", SEVEN + later)):
        found = attempt(paths, "results", answered(paths, label))
        assert not found.questions and counted(found, "spike") == sorted(spikes)


def test_a_worksheet_that_was_typed_from_an_export_is_asked_about():
    rows = "".join(
        f"L{n},spike,Lead,{value},B1,2026-01-1{n}\nM{n},blank,Lead,0.01,B1,2026-01-1{n}\n"
        for n, value in enumerate(SEVEN)
    )
    paths = [
        write("lims.csv", DATED + rows),
        write("sheet.csv", "sample_id,sample_type,analyte,result\n" + bare(SEVEN, True)),
    ]
    found = attempt(paths, "results", answered(paths, "Yes: read only lims"))
    assert not found.questions and counted(found, "spike") == sorted(SEVEN)


def test_two_days_sheets_may_have_a_value_in_common():
    day = [["sample_type", "analyte", "result"], ["spike", "Lead", 0.5]]
    assert counted(attempt(workbook("a.xlsx", **{"Day 1": day, "Day 2": day}), "results"), "spike") == [0.5, 0.5]


DATED = "sample_id,sample_type,analyte,result,batch,analysis_date\n"
SHARED = "A1,spike,Lead,0.5,B1,2026-01-15\n"


def corrected(name, value, more=""):
    return write(name, f"{DATED}{SHARED}A2,spike,Lead,{value},B2,2026-02-16\n{more}")


@pytest.mark.parametrize(
    ("label", "spikes"),
    [("A correction: q4", [0.45, 0.5]), ("A correction: q3", [0.5, 0.54]), ("A rerun", [0.45, 0.5, 0.54])],
)
def test_a_changed_result_is_asked_about_once(label, spikes):
    paths = [corrected("q3.csv", 0.54), corrected("q4.csv", 0.45)]
    found = attempt(paths, "results")
    assert topics(found) == [("changed_result", "unsure")] and found.questions[0].best is None
    assert counted(found, "spike") == [0.45, 0.5] and [each.analyte for each in found.table.unplaced] == ["Lead"]
    lab = answered(paths, label)
    assert counted(attempt(paths, "results", lab), "spike") == spikes
    later = attempt([paths[0], corrected("next.csv", 0.45, "A3,spike,Lead,0.6,B3,2026-04-17\n")], "results", lab)
    assert not later.questions and not later.table.unplaced and counted(later, "spike") == [*spikes, 0.6]


def test_a_changed_result_with_no_id_is_asked_about_where_the_exports_overlap():
    header, shared = "sample_type,analyte,result,analysis_date\n", "spike,Lead,0.5,2026-01-15\n"
    older, newer = "spike,Lead,0.54,2026-02-16\n", "spike,Lead,0.45,2026-02-16\n"
    assert not two(header, older, newer).questions
    assert counted(two(header, shared + older, shared + newer), "spike") == [0.45, 0.5, 0.54]
    paths = ["q3.csv", "q4.csv"]
    assert counted(attempt(paths, "results", answered(paths, "A correction: q4")), "spike") == [0.45, 0.5]


def test_a_rerun_that_one_export_holds_beside_the_first_run_raises_no_question():
    paths = [corrected("q3.csv", 0.54), corrected("q4.csv", 0.54, "A2,spike,Lead,0.45,B2,2026-02-16\n")]
    found = attempt(paths, "results")
    assert not found.questions and counted(found, "spike") == [0.45, 0.5, 0.54]


def test_two_runs_of_one_day_that_reuse_a_name_are_both_kept():
    header = "sample_id,sample_type,analyte,result,analysis_date\n"
    timed = two(header, "MB,blank,Lead,0.01,2026-01-15 09:00\n", "MB,blank,Lead,0.02,2026-01-15 15:00\n")
    assert not timed.questions and counted(timed, "blank") == [0.01, 0.02]
    untimed = two(header, "MB,blank,Lead,0.01,2026-01-15\n", "MB,blank,Lead,0.02,2026-01-15\n")
    assert untimed.questions and counted(untimed, "blank") == [0.01, 0.02]
    twice = "MB,blank,Lead,{}1,2026-01-15\nMB,blank,Lead,{}2,2026-01-15\n"
    lab = answered(["q3.csv", "q4.csv"], "Our runs reuse")
    assert not two(header, "MB,blank,Lead,0.03,2026-03-17\n", "MB,blank,Lead,0.04,2026-03-17\n", lab).questions
    assert not two(header, twice.format(0.1, 0.1), twice.format(0.2, 0.2)).questions


def test_a_number_that_a_later_export_flags_as_not_detected_counts_once():
    header = "sample_type,analyte,result,detected,analysis_date\n"
    found = two(header, "blank,Lead,0.01,Y,2026-01-15\n", "blank,Lead,0.01,N,2026-01-15\n")
    assert column(found.table, "duplicate") == [True, False] and counted(found, "blank") == [-1]
