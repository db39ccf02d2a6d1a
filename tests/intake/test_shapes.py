"""Shapes of worksheet and export that must give their spikes and blanks, and nothing else as either."""

import pytest

from compliance.intake.answers import merged
from compliance.intake.read import attempt
from tests.intake.reading import workbook, write

SPIKES = [0.48, 0.53, 0.46, 0.55, 0.51, 0.44, 0.52]
BLANKS = [0.011, 0.032, 0.004, 0.025, 0.018, 0.002, 0.041]
MEAN, SD, MDL = 0.4986, 0.03976, 0.125
BOTH, ALONE = {"Lead": (SPIKES, BLANKS)}, {"Lead": (SPIKES, [])}


def lines(form):
    """The form, once for each replicate."""
    pairs = enumerate(zip(SPIKES, BLANKS, strict=True), 1)
    return "".join(form.format(n=n, s=s, b=b, area=round(s * 9000), less=s - 0.01) + "\n" for n, (s, b) in pairs)


def cells(form):
    return lines(form).strip().replace("\n", ",")


def read(path, *answers):
    """Each analyte's spikes and blanks, and the open questions, after the options whose labels begin so."""
    lab = {}
    for answer in answers:
        options = [option for each in attempt(path, "results", lab).questions for option in each.options]
        lab = merged(lab, next(option for option in options if option.label.startswith(answer)).keys)
    found, series = attempt(path, "results", lab), {}
    assert not found.problems and all(each.doubt != "stops" for each in found.questions)
    for row in found.table.rows.query("sample_type in ['spike', 'blank']").itertuples():
        series.setdefault(row.analyte, ([], []))[row.sample_type == "blank"].append(row.result)
    return series, {each.topic: each.doubt for each in found.questions}


REPS, TITLE = cells("Rep {n}"), "Analyte: Lead\n"
SHAPES = {
    "blanks named after their analyte": (BOTH, f"Analyte,{REPS}\nLead,{cells('{s}')}\nLead blank,{cells('{b}')}"),
    "both named so": (BOTH, f"Analyte,{REPS}\nLead (spiked),{cells('{s}')}\nLead - MB,{cells('{b}')}"),
    "tables side by side": (
        BOTH,
        TITLE + "Spiked samples,,,Method blanks,\nNo,Result,,No,Result\n" + lines("{n},{s},,{n},{b}"),
    ),
    "spikes and blanks under each analyte": (BOTH, ",Lead,\nRun,Spike,Blank\n" + lines("{n},{s},{b}")),
    "spikes beside blanks of one day": (BOTH, TITLE + "Date,Spike result,Blank result\n" + lines("1/14/2026,{s},{b}")),
    "a row of blanks under a row of spikes": (
        BOTH,
        f"Analyte,,{REPS}\nLead,Spike,{cells('{s}')}\n,Blank,{cells('{b}')}",
    ),
    "samples' names across": (
        BOTH,
        f"Compound,{cells('MDL_0.5ppb_{n}')},{cells('MB_0112_{n}')},CCV\nLead,{cells('{s}')},{cells('{b}')},10",
    ),
    "one heading over each set": (
        BOTH,
        f"Analyte,Spike results{',' * 7}Blank results{',' * 6}\nLead,{cells('{s}')},{cells('{b}')}",
    ),
    "a run on its side": (
        BOTH,
        f"QC Type,{cells('MDL')},{cells('MB')}\nLead,{cells('{s}')},{cells('{b}')}",
    ),
    "no headers": (BOTH, lines("A{n},MDL,Lead,{s},ug/L") + lines("B{n},MB,Lead,{b},ug/L")),
    "a report for each sample": (
        BOTH,
        lines("Sample:,MDL {n}\nCompound,RT,Conc\nLead,4.1,{s}\n\nSample:,MB {n}\nCompound,RT,Conc\nLead,4.1,{b}\n"),
    ),
    "isotopes over units": (
        {"63Cu (KED)": (SPIKES, [])},
        ",63Cu (KED),63Cu (KED)\nLabel,Y (cps),Y (ppb)\n" + lines("MDL {n},{area},{s}"),
    ),
    "a header in two rows": (ALONE, "QC,,Spike,Measured\nType,Analyte,Amount,Value\n" + lines("MDL,Lead,0.5,{s}")),
    "files' names across": (ALONE, f"Compound,Amt,{cells('V{n}.D')},Mean,MDL\nLead,0.5,{cells('{s}')},{MEAN},{MDL}"),
    "a multiple of the SD across": (ALONE, f"Element,{cells('{n}')},Mean,10\nLead,{cells('{s}')},{MEAN},0.4"),
    "spare columns": (ALONE, f"Analyte,{REPS},Rep 8,Rep 9,Rep 10\nLead,{cells('{s}')},0,0,0\nAnalyte 2\n0,0,0,0"),
    "spare rows": (ALONE, TITLE + "Rep,Result,% Rec\n" + lines("{n},{s},99") + f"8,,0\n9,,0\nMDL,{MDL}"),
    "statistics with no labels": (ALONE, "Sample,Lead\n" + lines("MDL {n},{s}") + f",{MEAN}\n,{SD}\nMDL,{MDL}"),
    "a row of units": (ALONE | {"Zinc": (SPIKES, [])}, ",Lead,Zinc\nUnits,ug/L,ug/L\n" + lines("MDL {n},{s},{s}")),
    "a form": (ALONE, "Analyte,Lead\nUnits,ug/L\n" + lines("Replicate {n},{s}") + f"MDL,{MDL}"),
    "statistics under a merged heading": (
        ALONE,
        f"Analyte,Spike results{',' * 9}MDL\nLead,{cells('{s}')},{MEAN},{SD},{MDL}",
    ),
    "a row of dilutions": (ALONE, f"Analyte,{REPS}\nDilution,{cells('1')}\nLead,{cells('{s}')}"),
    "results after their analyte, once for each injection": (
        {"NPOC": (SPIKES, [])},
        "Type,Sample,Inj. No.,Conc.,Result,Excluded\n"
        + lines("MDL,A{n},1,9,NPOC:{s}mg/L,1\nMDL,A{n},2,{less},NPOC:{s}mg/L,0"),
    ),
    "a result by difference": (
        {"TOC (Diff.)": (SPIKES, [])},
        "No.,Name,TOC (Diff.) [mg/l]\n" + lines("{n},MDL {n},{s}") + "8,,\n",
    ),
    "one analyte's spikes over its blanks": (BOTH, TITLE + f",{REPS}\nSpikes,{cells('{s}')}\nBlanks,{cells('{b}')}"),
    "a surrogate": (ALONE, f"Compound,{REPS}\nLead,{cells('{s}')}\nToluene-d8 (surr),{cells('9.{n}')}"),
    "readings and their mean": (
        ALONE,
        "Sample,Type,Element,Replicate,Conc\n"
        + lines("A{n},MDL,Lead,1,{less}\nA{n},MDL,Lead,Mean,{s}\nA{n},MDL,Lead,SD,0.01"),
    ),
    "a mean among typed rows": (ALONE, "Type,Element,Rep,Conc\n" + lines("MDL,Lead,{n},{s}") + f"MDL,Lead,Mean,{MEAN}"),
    "Test for the analyte": (ALONE, "Type,Test,Result\n" + lines("MDL,Lead,{s}")),
    "a name that mentions recovery": ({"Lead Tot Rec": (SPIKES, [])}, f"Analyte,{REPS}\nLead Tot Rec,{cells('{s}')}"),
    "a heading for each analyte": (
        {"Lead": (SPIKES, []), "Diuron": (SPIKES, [])},
        "Sample,Result\nLead\n" + lines("MDL {n},{s}") + "Diuron\n" + lines("MDL {n},{s}"),
    ),
    "channels": (
        {"Nitrate": (SPIKES, []), "Ammonia": (BLANKS, [])},
        "Type,Analyte,Conc,Analyte,Conc\n" + lines("MDL,Nitrate,{s},Ammonia,{b}"),
    ),
    "two fractions": (
        {"Lead (Total)": (SPIKES, []), "Lead (Dissolved)": (BLANKS, [])},
        "Type,Analyte,Fraction,Result\n" + lines("MDL,Lead,Total,{s}\nMDL,Lead,Dissolved,{b}"),
    ),
    "a column that was replaced": (
        {"Lead": (SPIKES * 2, [])},
        "Sample,Type,Analyte,Column,Result\n" + lines("A{n},MDL,Lead,old,{s}") + lines("B{n},MDL,Lead,new,{s}"),
    ),
    "days that number their replicates afresh": (
        {"Lead": (SPIKES + SPIKES[::-1], [])},
        "Replicate,Lead (ug/L)\nDay 1\n"
        + lines("{n},{s}")
        + "Day 2\n"
        + "".join(f"{n},{s}\n" for n, s in enumerate(SPIKES[::-1], 1)),
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_read_unaided(shape):
    expected, text = SHAPES[shape]
    series, questions = read(write("MDL study.csv", text))
    assert series == expected and "left_out" not in questions.values()


@pytest.mark.parametrize(
    "text",
    [
        "Replicate,Lead (ug/L)\n" + lines("{n},{s}") + lines("1{n},{b}"),
        "Analyte,True value,Result\n" + lines("Lead,0.5,{s}\nLead,0,{b}"),
        f"Analyte,Target,{REPS}\nLead,0.5,{cells('{s}')}\n\nLead,0,{cells('{b}')}",
        f"Analyte,{REPS}\nLead,{cells('{b}')}\n\nLead,{cells('{s}')}",
    ],
)
def test_unlabelled_blanks_are_left_out_until_the_lab_names_them(text):
    path = write("MDL study.csv", text)
    series, questions = read(path)
    assert series == ALONE and questions["block"] == "left_out"
    assert read(path, "Method blanks")[0] == BOTH


def test_unlabelled_blanks_in_another_file_or_further_along_are_not_pooled():
    paths = [write(f"{n}.csv", f"Analyte,{REPS}\nLead,{cells(form)}") for n, form in enumerate(("{s}", "{b}"))]
    assert read(paths) == (ALONE, {"repeat": "left_out"})
    text = f"Analyte,{','.join(f'Run {n}' for n in range(1, 15))}\nLead,{cells('{s}')},{cells('{b}')}"
    assert read(write("a.csv", text), "The spikes are columns B to H") == (BOTH, {})


def test_a_row_outside_the_series_is_asked_about():
    path = write("MDL study.csv", "Replicate,Lead (ug/L)\nPrepared at,0.5\n" + lines("{n},{s}"))
    series, questions = read(path)
    assert series == ALONE and questions["odd_rows"] == "left_out"
    assert read(path, "Yes")[0] == {"Lead": ([0.5, *SPIKES], [])}
    assert read(path, "Leave") == (ALONE, {"whole_type": "unsure"})


@pytest.mark.parametrize(
    ("file", "name", "expected"),
    [("spikes", "MDL-{n},Lead,{s}", ALONE), ("blanks", "MB-{n},Lead,{b}", {"Lead": ([], BLANKS)})],
)
def test_a_clients_sample_does_not_take_the_type_in_the_files_name(file, name, expected):
    path = write(f"{file}.csv", "Sample,Analyte,Result\n2601-004,Lead,0.9\n" + lines(name))
    assert read(path) == (expected, {"odd_rows": "left_out"})


@pytest.mark.parametrize("last", ["8,0.02", "8,0", f"8,{MEAN}", "MDL 8,"])
def test_one_last_spike_is_kept_whatever_its_result(last):
    series, _ = read(write("MDL study.csv", "Replicate,Lead (ug/L)\n" + lines("{n},{s}") + last))
    assert len(series["Lead"][0]) == 8


def test_a_date_typed_over_each_of_some_replicates_is_not_given_to_the_rest():
    text = f",2026-01-14,2026-01-14,,,,,\nAnalyte,{REPS}\nLead,{cells('{s}')}"
    assert (
        attempt(write("a.csv", text), "results").table.rows["analysis_date"].notna().tolist()
        == [True] * 2 + [False] * 5
    )


def test_a_blank_with_no_analyte_does_not_stop_the_rest():
    path = write("a.csv", "Type,Analyte,Result,Units\n" + lines("MDL,Lead,{s},ug/L") + "MB,,0.1,ug/L\nLCS,,5,ug/L\n")
    assert read(path) == (ALONE, {"unnamed_rows": "left_out"})
    assert read(path, "Leave") == (ALONE, {})


def test_patterns_for_names_need_a_column_of_names_and_a_match():
    lab = {"sample_names": {"CCB*": "blank"}}
    found = attempt(write("a.csv", "Wer,Analyte,Result\nCCB,Lead,1\nWell,Lead,2\n"), "results", lab)
    assert [(each.topic, each.doubt, each.options[0].label) for each in found.questions] == [
        ("missing_column", "stops", "'Wer' (column A)")
    ]
    found = attempt(write("a.csv", "Sample,Analyte,Result\nWell,Lead,2\n"), "results", lab)
    assert "no sample's name matches" in " ".join(found.table.notices)


def test_numbered_samples_across_are_asked_about():
    assert read(write("run.csv", f"Analyte,{cells('Sample{n}')}\nLead,{cells('{s}')}")) == (
        ALONE,
        {"whole_type": "unsure"},
    )


def test_a_lims_own_names_for_the_method_and_preparation_date():
    text = "Type,Analyte,Result,anl_meth_txt,prep_run_date,Date\n" + lines(
        "MDL,Lead,{s},EPA 1,2026-01-14,2026-01-15 01:16:00 UTC-6\nMDL,Lead,{b},EPA 2,,"
    )
    found = attempt(write("a.csv", text), "results")
    assert found.table.rows["method"].tolist() == ["EPA 1", "EPA 2"] * 7 and len(found.questions) == 2
    assert [str(found.table.rows[name][0]) for name in ("prep_date", "analysis_date")] == [
        "2026-01-14 00:00:00",
        "2026-01-15 01:16:00",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f",2013-01-14,2013-01-14,,,,,\nAnalyte,{REPS}\nLead,{cells('{s}')}", "only 2 of 7 replicates have a date"),
        (
            "Type,Sample,Vial,Lead,Zinc\nMB,A,1,0.1,0.2\nMB,A,1,0.2,0.3\nMB,A,2,0.2,0.3\n",
            "row 3: the same sample and vial",
        ),
        ("Compound   R.T.   Conc\n" + lines("Lead   4.1   {s}"), "is a printout"),
    ],
)
def test_what_cannot_be_put_right_is_said(text, words):
    found = attempt(write("a.csv", text), "results")
    assert words in " ".join([*found.problems, *map(str, found.said())])


def book(**tabs):
    return workbook("b.xlsx", **{tab: [line.split(",") for line in text.splitlines()] for tab, text in tabs.items()})


def test_untitled_areas_do_not_displace_the_concentrations():
    path = book(A="Sample,Type,Lead\n" + lines("A{n},MDL,{area}"), B="Sample,Type,Lead\n" + lines("A{n},MDL,{s}"))
    assert read(path) == (ALONE, {"repeat": "left_out"})


def test_each_years_sheet_is_not_pooled_with_the_next():
    tabs = {"2026": f"Analyte,{REPS}\nLead,{cells('{s}')}", "2019": f"Analyte,{REPS}\nLead,{cells('{less}')}"}
    assert read(book(**tabs)) == (ALONE, {"repeat": "left_out"})


def test_wells_across_are_not_replicates():
    path = book(
        Wells=f"Analyte,{cells('MW-{n}')}\nLead,{cells('{less}')}", Study=f"Analyte,{REPS}\nLead,{cells('{s}')}"
    )
    assert read(path) == (ALONE, {})


def test_sheets_named_for_matrices_and_headings_that_give_levels():
    text = f"Spikes at {{}} ug/L\nAnalyte,{REPS}\nLead,{cells('{s}')}"
    rows = attempt(book(Water=text.format(0.5), Soil=text.format(2)), "results").table.rows
    assert set(zip(rows["matrix"], rows["spike_level"], strict=True)) == {("Water", 0.5), ("Soil", 2)}


def test_the_lab_file_can_ignore_rows_by_any_column():
    path = write("a.csv", "Type,Analyte,Status,Result\nMDL,Lead,ok,1\nMDL,Lead,Void 2,9\n")
    rows = attempt(path, "results", {"ignore_rows": {"Status": "void*"}}).table.rows
    assert rows["sample_type"].tolist() == ["spike", "other"]
    assert "ignore_rows" in attempt(path, "results", {"ignore_rows": {"State": "void*"}}).problems[0]


@pytest.mark.parametrize(("year", "dated"), [(2013, 0), (2022, 2)])
def test_a_date_over_a_few_replicates_is_not_read_if_it_is_years_from_the_titles(year, dated):
    text = f"Study of,2023-01-14\n\n,{year}-01-14,{year}-01-14,,,,,\nAnalyte,{REPS}\nLead,{cells('{s}')}"
    found = attempt(write("a.csv", text), "results")
    assert found.table.rows["analysis_date"].notna().sum() == dated
    assert any(each.code == "dates_astray" for each in found.said()) == (not dated)
