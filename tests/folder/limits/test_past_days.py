"""Whatever is done to a limits table, the limits in force on a past day change only by an explicit correction.

They are read here as a check reads them, by code that the page does not use.
"""

import csv
import io
import json
import re
import shutil
import tempfile
from dataclasses import asdict, replace
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from compliance.base.days import day_of
from compliance.folder.kept_report import make_report, report_of
from compliance.folder.lab_file import lab_of
from compliance.folder.limits import exported
from compliance.folder.limits.adoption import Adoption, adopt
from compliance.folder.limits.edits import Edit, read_edits
from compliance.folder.limits.grid import answer, show_grid
from compliance.folder.limits.importing import paste_table
from compliance.folder.limits.meaning import Answer
from compliance.folder.store import LabFolder
from compliance.intake.read import attempt
from compliance.studies.history import limits_history
from compliance.studies.names import StudyNames
from tests.folder.limits.grids import edits_in, save

STUDIES = [("200.8", "Soil", "", "Lead"), ("200.8", "Water", "", "Lead"), ("200.8", "Water", "", "Zinc")]
FIRST_DAY = date(2023, 12, 1)
IN_MICROGRAMS = {"": 1, "ug/L": 1, "mg/L": 1000}
TABLES = [
    "analyte,mdl,loq\nLead,0.10,5\nZinc,1.2,9\n",
    "analyte,units,effective_from,last_verified,mdl,loq\n"
    "Lead,ug/L,2024-12-02,,0.10,5\nLead,ug/L,2025-01-13,2025-06-03,0.20,5\nZinc,ug/L,2024-02-03,,1.2,9\n",
    "Our limits\nMethod,Compound,MDL (ug/L),RL (ug/L),Effective Date,CAS\n"
    "200.8,Lead,0.25,5.0,2024-03-04,7439-92-1\n200.8,Zinc,0.9,9,2024-03-04,7440-66-6\n",
]
ANALYTES = st.sampled_from(["Lead", "Zinc"])
AMOUNTS = st.sampled_from([0.11, 0.3, 1.125, 2])
MEANWHILE = st.sampled_from(["nothing", "excel", "restart"])
DAYS_AHEAD = st.sampled_from([0, 2])


def export():
    lines = ["method,matrix,analyte,sample_type,result,units,spike_level,instrument,batch,prep_date,analysis_date"]
    for scale, (method, matrix, _, analyte) in enumerate(STUDIES, 1):
        for turn, value in enumerate((0.9, 1.0, 1.1, 0.9, 1.0, 1.1, 1.0), 1):
            study, rest = f"{method},{matrix},{analyte}", f"ICP,B{turn},2026-02-0{turn},2026-02-0{turn}"
            lines += [f"{study},spike,{value * scale:g},ug/L,{scale},{rest}", f"{study},blank,ND,ug/L,,{rest}"]
    return "\n".join(lines)


class Lab(RuleBasedStateMachine):
    @initialize(table=st.sampled_from(TABLES), order=st.sampled_from(["mdy", "dmy"]))
    def start(self, table, order):
        self.folder, self.order, self.today = LabFolder.open(tempfile.mkdtemp()), order, date(2026, 3, 1)
        (self.folder.exports / "metals.csv").write_text(export())
        self.folder.limits.write_text(table)
        self.past = self.limits_until(self.today)

    def teardown(self):
        if hasattr(self, "folder"):
            shutil.rmtree(self.folder.root)

    def limits_until(self, end):
        """By study, day, and then MDL or LOQ, in ug/L."""
        found = attempt(self.folder.limits, "limits", lab_of(self.folder))
        if found.questions:  # Excel has left only dates that read two ways. Until the lab says, it knows best.
            assert [question.topic for question in found.questions] == ["date_order"]
            found = attempt(self.folder.limits, "limits", {"date_order": self.order})
        assert not found.problems
        history = limits_history(StudyNames(STUDIES), found.table)
        days = np.arange(day_of(FIRST_DAY), day_of(end), dtype=float)
        scale = np.array([IN_MICROGRAMS[units] for units in history.texts("units")])
        numbers = np.stack([history.numbers(name) * scale for name in ("mdl", "loq")], axis=1)
        return np.stack([numbers[history.on(np.full(len(days), study), days)] for study in range(len(STUDIES))])

    def on(self, day, analyte):
        return [
            limits[-1]
            for limits, study in zip(self.limits_until(day + timedelta(1)), STUDIES, strict=True)
            if study[-1] == analyte
        ]

    @invariant()
    def the_past_is_as_it_was(self):
        now = self.limits_until(self.today)
        np.testing.assert_allclose(now[:, : self.past.shape[1]], self.past)
        self.past = now

    def grid(self):
        grid = show_grid(self.folder, today=self.today)
        for question in grid.questions:
            [label] = [option.label for option in question.options if self.order in str(option.keys)]
            answer(self.folder, [], question.id, label)
        return grid

    def row(self, analyte):
        return next(row for row in self.grid().rows if row.now["analyte"] == analyte and not row.earlier)

    def save(self, edits, answers, meanwhile):
        if meanwhile == "excel":
            self.excel_saves(False)
        elif meanwhile == "restart":  # the browser keeps what was typed
            self.restart()
            edits = read_edits(json.dumps(list(map(asdict, edits))))
        self.grid()
        grid = save(self.folder, edits, answers, self.today)
        assert grid.saved, (grid.review, grid.problems, [row.faults for row in grid.rows])

    def free_day(self, ahead):
        """Time passes before each change, so that no row starts on its day."""
        self.today += timedelta(3)
        self.past = self.limits_until(self.today)
        return self.today + timedelta(ahead)

    @rule(days=st.sampled_from([1, 11, 40]))
    def time_passes(self, days):
        self.today += timedelta(days)

    @rule()
    def restart(self):
        exported._drafted.cache_clear()
        self.folder = LabFolder.open(self.folder.root)

    @rule(sorting=st.booleans())
    def excel_saves(self, sorting):
        def cell(text):
            if found := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", text):
                year, month, day = found.groups()
                return f"{int(month)}/{int(day)}/{year}" if self.order == "mdy" else f"{day}/{month}/{year}"
            return f"{float(text):g}" if re.fullmatch(r"\d+\.\d+", text) else text

        lines = [list(map(cell, line)) for line in csv.reader(self.folder.limits.read_text("utf-8-sig").splitlines())]
        top = 2 if lines[0][0] == "Our limits" else 1
        lines[top:] = sorted(lines[top:], reverse=True) if sorting else lines[top:]
        csv.writer(text := io.StringIO()).writerows(line + [""] * (len(lines[-1]) - len(line)) for line in lines)
        self.folder.limits.write_bytes(text.getvalue().encode("cp1252"))

    @rule(analyte=ANALYTES, mdl=AMOUNTS, dated=st.booleans(), ahead=DAYS_AHEAD, meanwhile=MEANWHILE)
    def type_new_limits(self, analyte, mdl, dated, ahead, meanwhile):
        day, row = self.free_day(ahead), self.row(analyte)
        cells = {"mdl": f"{mdl} ug/L"} | ({"effective_from": day.isoformat()} if dated else {})
        if dated and any(limits[0] == pytest.approx(mdl) for limits in self.on(day, analyte)):
            return  # another date with the same limits is a correction
        self.save([Edit(row.was, row.now | cells)], {"undated": Answer("new", day.isoformat())}, meanwhile)
        assert any(limits[0] == pytest.approx(mdl) for limits in self.on(day, analyte))

    @rule(
        mdl=AMOUNTS,
        units=st.sampled_from(["ug/L", "mg/L"]),
        title=st.sampled_from(["", "New MDLs\n"]),
        dated=st.booleans(),
        ahead=DAYS_AHEAD,
        meanwhile=MEANWHILE,
    )
    def paste(self, mdl, units, title, dated, ahead, meanwhile):
        day = self.free_day(ahead)
        [(_, loq)] = self.on(day, "Zinc")
        self.grid()
        text = f"{title}Target Analyte\tUnits\tMDL\tEffective Date\nzinc\t{units}\t{mdl / IN_MICROGRAMS[units]:.6f}\t"
        grid = paste_table(self.folder, [], text + (day.isoformat() if dated else ""), ["analyte"], (), self.today)
        self.save(edits_in(grid), {"undated": Answer("new", day.isoformat())}, meanwhile)
        assert list(self.on(day, "Zinc")[0]) == pytest.approx([mdl, loq])

    @rule(analyte=ANALYTES, meanwhile=MEANWHILE)
    def type_a_verification(self, analyte, meanwhile):
        day, row = self.free_day(0), self.row(analyte)
        self.save([Edit(row.was, row.now | {"last_verified": day.isoformat()})], {}, meanwhile)

    @rule(analyte=ANALYTES, loq=st.sampled_from([6, 7.5]), meanwhile=MEANWHILE)
    def correct_a_mistake(self, analyte, loq, meanwhile):
        self.free_day(0)
        row = self.row(analyte)
        self.save([Edit(row.was, row.now | {"loq": f"{loq} ug/L"})], {"undated": Answer("correction")}, meanwhile)
        now = self.limits_until(self.today)
        studies, _, fields = np.nonzero(changed := ~np.isclose(now, self.past, equal_nan=True))
        assert {STUDIES[study][-1] for study in studies} <= {analyte} and set(fields) <= {1}
        assert np.allclose(now[changed], loq) and any(
            limits[1] == pytest.approx(loq) for limits in self.on(self.today, analyte)
        )
        self.past = now

    @precondition(lambda self: not self.folder.inside("changes").exists() or self.today.day % 2)
    @rule(chosen=st.sets(st.integers(0, 2), min_size=1), figures=st.sampled_from([None, 2]), ahead=DAYS_AHEAD)
    def adopt(self, chosen, figures, ahead):
        day = self.free_day(ahead)
        self.grid()
        make_report(self.folder, self.today, formats=())
        offered = Adoption(report := report_of(self.folder, self.today), self.today)
        if not (ticked := chosen.intersection(offered.usual_terms.chosen)):
            return
        before = self.limits_until(day + timedelta(1))[:, -1]
        terms = replace(offered.usual_terms, chosen=ticked, figures=figures, effective_from=day)
        adopt(report, offered.stamp, terms, self.today)
        new = {offered.offers[place].place for place in ticked if offered.offers[place].mdl}
        for study, (mdl, loq) in enumerate(self.limits_until(day + timedelta(1))[:, -1]):
            # 3.143 times the standard deviation of the spikes, which is 0.08165 for each ug/L added
            assert mdl == (
                pytest.approx(0.2566 * (study + 1), rel=0.02) if study in new else pytest.approx(before[study, 0])
            )
            assert loq == pytest.approx(before[study, 1])


TestLab = Lab.TestCase
TestLab.settings = settings(
    max_examples=10,
    stateful_step_count=10,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
