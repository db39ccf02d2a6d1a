import csv
from dataclasses import replace
from datetime import date

import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.kept_report import make_report, report_of
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.adopted import adopted_file, adoptions
from compliance.folder.limits.adoption import Adoption, adopt, report_to_adopt, rounded_up
from compliance.folder.limits.grid import show_grid
from tests import labs
from tests.folder.limits.grids import in_force, saved

DAY = date(2026, 3, 1)
SPIKES = (0.9, 1.0, 1.1, 0.9, 1.0, 1.1, 1.0)  # s = 0.08165, and 3.143 s = 0.2566
OWN = "Compound,units,RL,CAS,note\nLEAD,ug/L,1.00,7439-92-1,Ask Dana\nIron,ug/L,5,7439-89-6,\n"


def checked(folder, table=OWN, studies=(("Water", "Lead", 1), ("Water", "Zinc", 1)), spikes=SPIKES):
    """Each study is a matrix, an analyte and a scale."""
    lines = ["method,matrix,analyte,sample_type,result,units,spike_level,instrument,batch,prep_date,analysis_date"]
    for matrix, name, scale in studies:
        for turn, value in enumerate(spikes, 1):
            rest, study = f"ICP,B{turn},2026-02-0{turn},2026-02-0{turn}", f"200.8,{matrix},{name}"
            lines += [f"{study},spike,{value * scale:g},ug/L,{scale},{rest}", f"{study},blank,ND,ug/L,,{rest}"]
    (folder.exports / "metals.csv").write_text("\n".join(lines))
    folder.limits.write_text(table)
    make_report(folder, DAY, formats=())


def adopted(folder, day=DAY, today=None, **terms):
    offered = Adoption(report := report_of(folder, day), today := today or day)
    return adopt(report, offered.stamp, replace(offered.usual_terms, **terms), today)


def test_adopting_adds_to_the_labs_own_rows_and_keeps_their_cells(folder):
    checked(folder)
    adopted(folder)
    lead, zinc = in_force(folder, DAY).values()
    assert (lead.mdl, lead.loq, lead.effective_from, zinc.mdl) == (0.257, 1, DAY, 0.257)
    assert saved(folder, "Compound", "method", "RL", "CAS") == [
        ("LEAD", "", "1.00", "7439-92-1"),
        ("LEAD", "", "1.00", "7439-92-1"),
        ("Iron", "", "5", "7439-89-6"),
        ("Zinc", "200.8", "", ""),
    ]


def test_a_kept_mdl_is_verified_on_the_labs_own_row_which_goes_on_counting(folder):
    labs.table(labs.two_years()).to_csv(folder.exports / "results.csv", index=False)
    analyte, day = labs.two_years()[0]["analyte"], date.fromisoformat(labs.AS_OF)
    folder.limits.write_text(f"analyte,mdl,loq,effective_from,last_verified\n{analyte},0.1,0.5,20/12/2024,02/12/2025\n")
    make_report(folder, day, formats=())
    adopted(folder, day)
    assert saved(folder, "effective_from", "last_verified", "verified_on") == [
        ("20/12/2024", "15/11/2026", "02/12/2025;15/11/2026")
    ]
    folder.limits.write_bytes(folder.limits.read_bytes().replace(b",0.5,", b",0.8,"))
    assert in_force(folder, day)[analyte].loq == 0.8
    make_report(folder, day, formats=())
    assert not Adoption(report_of(folder, day), day).offers


def test_a_shared_row_is_left_to_the_studies_that_do_not_change(folder):
    checked(folder, studies=(("Water", "Lead", 1), ("Soil", "Lead", 2)))
    water = next(
        place
        for place, offer in enumerate(Adoption(report_of(folder, DAY), DAY).offers)
        if offer.study["matrix"] == "Water"
    )
    adopted(folder, chosen={water})
    studies = check(folder.exports, folder.limits, as_of=DAY).studies
    assert {study.matrix: (study.limits.mdl, study.limits.loq) for study in studies} == {
        "Water": (0.257, 1),
        "Soil": (None, 1),
    }


def test_a_day_first_table_is_written_as_it_was(folder):
    checked(folder, "analyte,loq,effective_from,last_verified\nLead,1,02/12/2024,13/01/2025\n")
    adopted(folder, effective_from=date(2026, 3, 4))
    assert saved(folder, "effective_from")[:2] == [("02/12/2024",), ("04/03/2026",)]
    found = check(folder.exports, folder.limits, lab_of(folder), as_of="2026-03-04")
    assert [step.start for step in found.studies[0].limit_steps] == [date(2024, 12, 2), date(2026, 3, 4)]
    assert not [notice for notice in found.intake.limits.notices if "swap" in notice] and not found.intake.questions


def test_a_table_whose_dates_read_two_ways_is_asked_about_first(folder):
    checked(folder, table := "analyte,loq,effective_from\nLead,1,02/12/2024\n")
    with pytest.raises(InputError, match="02/12/2024"):
        adopted(folder)
    assert (folder.limits.read_text(), adoptions(folder)) == (table, [])


@pytest.mark.parametrize(
    "table",
    [
        'analyte,loq,low_cal\nLead,"1,000","0,11"\n',
        'analyte,loq\nLead,"1,000"\nTin,"0,11"\n',
        "analyte;loq\nLead;1,000\nTin;0,11\n",
    ],
)
def test_decimal_commas_are_kept(folder, table):
    checked(folder, table)
    adopted(folder)
    lead = in_force(folder, DAY)["Lead"]
    assert (lead.mdl, lead.loq) == (0.257, 1) and "0,257" in folder.limits.read_text()


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [(0.2561, 3, "0.257"), (0.2566, 1, "0.3"), (0.1 + 0.2, 2, "0.30"), (0.0996, 2, "0.10"), (1234, 2, "1300")],
)
def test_rounding_up(value, figures, text):
    assert rounded_up(value, figures) == text


def test_the_date_the_figures_and_the_approver_reach_the_table_and_the_file_for_the_lims(folder):
    checked(folder)
    name = adopted(folder, effective_from=date(2026, 3, 9), figures=2, approver="Dana Reyes", chosen={0})
    assert [in_force(folder, day)["Lead"].mdl for day in ("2026-03-08", "2026-03-09")] == [None, 0.26]
    later = in_force(folder, "2026-03-09")
    assert (later["Lead"].mdl_s, later["Zinc"]) == (0.257, None)
    [row] = csv.DictReader(adopted_file(folder, name, "limit-changes.csv").read_text("utf-8-sig").splitlines())
    assert (row["mdl"], row["effective_from"], row["CAS"], row["method"]) == (
        "0.26",
        "2026-03-09",
        "7439-92-1",
        "200.8",
    )
    findings = check(folder.exports, folder.limits, as_of="2026-03-20", analyte="Lead").findings
    assert {each.status for each in findings if each.rule in ("epa-mdl/initial-mdl", "epa-mdl/initial-study")} == {
        "pass"
    }


def test_an_mdl_cannot_take_effect_before_it_was_worked_out(folder):
    checked(folder)
    with pytest.raises(InputError, match="on or after 1 March 2026"):
        adopted(folder, effective_from=date(2026, 2, 1))


@pytest.mark.parametrize(("loq", "figures", "ticked"), [("0.257", 3, [0, 1]), ("0.2", None, [1]), ("0.3", 1, [0, 1])])
def test_an_mdl_at_or_above_its_loq_is_not_ticked_and_needs_a_new_loq(folder, loq, figures, ticked):
    checked(folder, f"analyte,loq\nLead,{loq}\n")
    assert Adoption(report_of(folder, DAY), DAY).usual_terms.chosen == ticked
    with pytest.raises(InputError, match="needs an LOQ above it"):
        adopted(folder, chosen={0}, figures=figures)
    adopted(folder, chosen={0}, figures=figures, new_loqs={0: "1"})
    assert [in_force(folder, day)["Lead"].loq for day in ("2026-02-28", DAY)] == [float(loq), 1]


def test_a_study_on_hold_says_why(folder):
    checked(folder, spikes=SPIKES[:4])
    offered = Adoption(report_of(folder, DAY), DAY)
    assert not offered.offers and [each.study["analyte"] for each in offered.held] == ["Lead", "Zinc"]
    assert "spikes" in offered.held[0].reason


def test_a_report_of_a_day_to_come_is_refused_and_is_not_taken_for_todays(folder):
    checked(folder)
    make_report(folder, later := date(2026, 9, 1), formats=())
    assert report_to_adopt(folder, None, DAY).making.as_of == DAY
    with pytest.raises(InputError, match="has not come yet"):
        adopted(folder, later, today=DAY)
    adopted(folder)
    assert "2026-09-01" not in folder.limits.read_text()


def test_a_proposal_that_is_not_the_one_seen_is_refused(folder):
    checked(folder)
    seen = Adoption(report_of(folder, DAY), DAY)
    folder.limits.write_text("analyte,loq\nLead,2\n")
    with pytest.raises(InputError, match="changed since this report"):
        adopt(report_of(folder, DAY), seen.stamp, seen.usual_terms, DAY)
    make_report(folder, DAY, formats=())
    with pytest.raises(InputError, match="proposal has changed"):
        adopt(report_of(folder, DAY), seen.stamp, seen.usual_terms, DAY)
    assert folder.limits.read_text() == "analyte,loq\nLead,2\n"


def test_in_a_table_that_an_earlier_release_doubled_the_row_that_counts_is_shown(folder):
    checked(folder, "method,matrix,analyte,mdl\n,,Lead,0.1\n200.8,Water,Lead,0.2\n")
    assert [row.now["mdl"] for row in show_grid(folder).rows if row.was and not row.earlier] == ["0.2"]


def test_each_instrument_with_a_row_of_its_own_adopts_its_own_mdl(folder):
    checked(folder, "analyte,instrument,loq\nLead,ICP,1\nLead,ICP-2,2\n", studies=[("Water", "Lead", 1)])
    head, *rows = (folder.exports / "metals.csv").read_text().splitlines()
    second = [row.replace(",ICP,B", ",ICP-2,C").replace("0.9,", "0.8,").replace("1.1,", "1.2,") for row in rows]
    (folder.exports / "metals.csv").write_text("\n".join([head, *rows, *second]))
    make_report(folder, DAY, formats=())
    adopted(folder)
    assert saved(folder, "instrument", "loq", "mdl") == [
        ("ICP", "1", ""),
        ("ICP", "1", "0.257"),
        ("ICP-2", "2", ""),
        ("ICP-2", "2", "0.513"),
    ]
