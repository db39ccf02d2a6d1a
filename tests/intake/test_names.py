from itertools import permutations

import pytest

from compliance.base.errors import InputError
from compliance.intake.read import read_intake, selected
from tests.intake.reading import HEADER, column, read, refusal, results, said, write

BY_MATRIX = "sample_type,analyte,result,matrix\n"
EXPORT = "sample_id,sample_type,analyte,result,analysis_date\n"


def test_one_spelling_whatever_the_row_order():
    for names in permutations(["LEAD", " lead ", "Lead"]):
        assert column(results(HEADER + "".join(f"spike,{name},1\n" for name in names)), "analyte") == ["Lead"] * 3


def test_results_limits_and_events_share_their_spellings():
    intake = read(
        "sample_type,analyte,result,batch\nspike,Pb,1,B7\nspike,LEAD,1,B7\nspike,4′-DDT,1,B7\n",
        limits="analyte,mdl\nplumbum,1\n4'-ddt,1\n",
        aliases={"analyte": {"plumbum": "pb", "Pb": "Lead"}},
        events=[{"kind": "batch_rejected", "batch": " b7", "analyte": "PB"}],
    )
    assert column(intake.results, "analyte") == ["Lead", "Lead", "4′-DDT"]
    assert column(intake.limits, "analyte") == ["Lead", "4′-DDT"]
    assert (intake.lab.events[0].batch, intake.lab.events[0].analyte) == ("B7", "Lead")


def test_a_formula_guard_is_taken_off_a_name():
    assert column(results(HEADER + "spike,'+)-Limonene,1\n"), "analyte") == ["+)-Limonene"]


@pytest.mark.parametrize(
    ("spike", "other", "expected"),
    [
        ("WS", "blank,Lead,1,WQ", ["Water", "Water"]),
        ("Aqueous", "sample,Lead,1,Groundwater", ["Aqueous", "Aqueous"]),
        ("WS", "blank,Lead,1,WS", ["WS", "WS"]),
        ("Water", "spike,Lead,1,Wastewater", ["Water", "Wastewater"]),
        ("Water", "sample,Lead,1,Drinking Water", ["Water", "Drinking Water"]),
        ("Water", "sample,Lead,1,Soil", ["Water", "Soil"]),
    ],
)
def test_matrices(spike, other, expected):
    assert column(results(f"{BY_MATRIX}spike,Lead,1,{spike}\n{other}\n"), "matrix") == expected


def test_matrices_with_their_own_limits_stay_apart():
    intake = read(
        BY_MATRIX + "sample,Lead,1,WW\nsample,Lead,1,GW\n", limits="matrix,analyte,mdl\nWW,Lead,2\nGW,Lead,1\n"
    )
    assert column(intake.results, "matrix") == column(intake.limits, "matrix") == ["WW", "GW"]


@pytest.mark.parametrize(
    ("spike", "blank", "fix"),
    [
        ("EPA 200.8,Lead", "200.8,Lead", "aliases: {method: {200.8: EPA 200.8}}"),
        ("EPA 200.8,Lead", ",Lead", "defaults: {method: EPA 200.8}"),
        ("M,Trichloroethene", "M,Trichloroethylene", "aliases: {analyte: {Trichloroethylene: Trichloroethene}}"),
    ],
)
def test_spikes_and_blanks_split_by_a_spelling(spike, blank, fix):
    assert fix in said(results(f"sample_type,method,analyte,result\nspike,{spike},1\nblank,{blank},1\n"))


def test_isomers_are_not_near_misses():
    rows = "spike,2-Nitrophenol,1\nblank,4-Nitrophenol,1\nspike,Aroclor 1016,1\nblank,Aroclor 1260,1\n"
    assert results(HEADER + rows).notices == []


def test_other_names_that_nearly_match():
    table = results(
        "sample_type,analyte,result,instrument,batch\nspike,Cadmium,1,ICP-1,B1\nspike,Cadmium,1,ICP 1,B1\n",
        limits="analyte,mdl\nCadmiun,1\n",
        events=[{"kind": "batch_rejected", "batch": "B9"}],
    )
    assert all(words in said(table) for words in ("{Cadmiun: Cadmium}", "{ICP-1: ICP 1}", "batch 'B9'"))


def test_two_bases_in_one_study_are_refused():
    text = "sample_type,analyte,result,units\nspike,Nitrate,1,mg/L as N\nblank,Nitrate,1,mg/L as NO3\n"
    assert "Nitrate has results in mg/L as N and in mg/L as NO3" in refusal(
        text, limits="analyte,units,mdl\nNitrate,mg/L,1\n"
    )


def overlap(first, second, purpose="check"):
    return read_intake([write("a.csv", EXPORT + first), write("b.csv", EXPORT + second)], purpose=purpose).results


def test_a_row_in_two_exports_counts_once():
    row, second, third = (f"SECRET{number},sample,Lead,0.50,2026-03-14\n" for number in (1, 2, 3))
    table = overlap(row + second, "SECRET1,N,LEAD,.5,3/14/2026\n" + second + third)
    assert column(table, "duplicate") == [True, True, False, False, False]
    assert "2 rows of a.csv" in said(table) and "SECRET" not in said(table)
    assert column(overlap(row, row, "qualify"), "duplicate") == [False, False]


def test_selection():
    intake = read(
        "sample_type,method,analyte,result\nspike,EPA 1,Lead,1\nspike,EPA 2,Lead,1\nspike,EPA 2,Zinc,1\n",
        limits="method,analyte,mdl\n,Lead,1\nEPA 1,Lead,1\n",
        aliases={"analyte": {"Pb": "Lead"}},
    )
    rows, lab = intake.results.rows, intake.lab
    assert selected(rows, lab, [" epa  2"], ["pb"]).tolist() == [False, True, False]
    assert selected(rows, lab, [], []).all()
    assert selected(intake.limits.rows, lab, ["EPA 2"], [], wildcard=True).tolist() == [True, False]
    with pytest.raises(InputError, match="Did you mean 'Zinc'"):
        selected(rows, lab, [], ["Zink"])
    with pytest.raises(InputError, match="both"):
        selected(rows, lab, ["EPA 1"], ["Zinc"])
