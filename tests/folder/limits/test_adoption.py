import csv
from datetime import date

import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.kept_report import make_report
from compliance.folder.limits.adoption import adopt, proposed_changes
from compliance.folder.limits.grid import show_grid
from compliance.folder.limits.importing import import_table

DAY = date(2026, 3, 1)
SPIKES = (0.9, 1.0, 1.1, 0.9, 1.0, 1.1, 1.0)  # s = 0.08165, and 3.143 s = 0.2566


@pytest.fixture(autouse=True)
def checked(folder):
    lines = ["method,matrix,analyte,sample_type,result,units,spike_level,instrument,batch,prep_date,analysis_date"]
    for name in ("Lead", "Zinc"):
        for turn, value in enumerate(SPIKES, 1):
            rest = f"ICP,B{turn},2026-02-0{turn},2026-02-0{turn}"
            lines += [f"200.8,Water,{name},spike,{value},ug/L,1,{rest}", f"200.8,Water,{name},blank,ND,ug/L,,{rest}"]
    (folder.exports / "metals.csv").write_text("\n".join(lines))
    folder.limits.write_text("Compound,units,RL,CAS,note\nLEAD,ug/L,1.00,7439-92-1,Ask Dana\nIron,ug/L,5,7439-89-6,\n")
    make_report(folder, DAY, formats=("xlsx",))


def test_adopting_gives_the_proposals_limits_and_keeps_the_labs_own_cells(folder):
    proposal = proposed_changes(folder)
    assert [(change.before.get("mdl"), change.after["analyte"]) for change in proposal.changes] == [
        (None, "Lead"),
        (None, "Zinc"),
    ]
    assert adopt(folder, proposal.stamp, {0, 1}) == 2
    lead, zinc = (study.limits for study in check(folder.exports, folder.limits, as_of=DAY).studies)
    assert (lead.mdl, lead.loq, lead.effective_from) == (pytest.approx(0.2566, abs=0.004), 1, DAY)
    assert zinc.mdl == lead.mdl
    rows = list(csv.reader(folder.limits.read_text(encoding="utf-8-sig").splitlines()))
    assert [row[:5] for row in rows[1:3]] == [
        ["LEAD", "ug/L", "1.00", "7439-92-1", "Ask Dana"],
        ["Iron", "ug/L", "5", "7439-89-6", ""],
    ]
    assert rows[3][3] == "7439-92-1"


def test_the_general_row_that_a_new_one_outranks_becomes_history(folder):
    adopt(folder, proposed_changes(folder).stamp, {0, 1})
    assert [row.now["analyte"] for row in show_grid(folder).rows if not row.earlier] == ["Iron", "Lead", "Zinc"]
    grid = import_table(folder, [], "rl.csv", b"analyte,loq\nLead,2\n")
    assert [row.now["loq"] for row in grid.rows if row.now["analyte"].lower() == "lead"] == ["1.00", "2"]


def test_a_study_can_be_left_as_it_is(folder):
    adopt(folder, proposed_changes(folder).stamp, {1})
    assert [study.limits.mdl is None for study in check(folder.exports, folder.limits).studies] == [True, False]


def test_a_proposal_that_is_not_the_one_seen_is_refused(folder):
    seen = proposed_changes(folder).stamp
    folder.limits.write_text("analyte,loq\nLead,2\n")
    with pytest.raises(InputError, match="changed since the last report"):
        adopt(folder, seen, {0})
    make_report(folder, DAY, formats=("xlsx",))
    with pytest.raises(InputError, match="proposal has changed"):
        adopt(folder, seen, {0})
    assert folder.limits.read_text() == "analyte,loq\nLead,2\n"
