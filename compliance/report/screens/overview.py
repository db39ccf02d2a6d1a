"""The Report screen of a check."""

from dataclasses import dataclass
from datetime import date

import pandas as pd

from compliance.assessment.check.figure_names import DECISION_WORDS
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, own_mdls
from compliance.report.check.history import closed_records
from compliance.report.check.summary.coverage import Cell, coverage_grid
from compliance.report.check.summary.limits import LimitRow, limits_table, setting, units_of
from compliance.report.formats.words import short_date
from compliance.report.screens.actions import ActionLine, NoticeLine, action_lines, notice_line
from compliance.report.screens.parts import Badge, Listing, VerdictLine, badge, verdict_lines
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import worst
from compliance.studies.uses import USES

_DECISION_SHAPES = {"keep": "pass", "adjust": "due", "set": "set", "hold": "undecided"}


@dataclass(frozen=True)
class StudyLine:
    place: int
    method: str
    matrix: str
    prep_method: str
    analyte: str
    units: str
    heading: str  # shared by the studies of one method, matrix, preparation and unit
    numbers: list[str]  # as a LimitRow's; none for an exempt study
    provisional: bool
    remarks: list[str]  # on the recalculated MDL
    decision: Badge | None
    checks: Badge  # the worst of its required findings


@dataclass(frozen=True)
class QuarterCell:
    badge: Badge
    reach: str  # "3 of 7" analytes, unless all passed


@dataclass(frozen=True)
class InstrumentLine:
    method: str
    instrument: str
    cells: list[QuarterCell | None]


@dataclass(frozen=True)
class Overview:
    lab_name: str
    as_of: date
    last_result: date | None  # of all the exports
    verdicts: list[VerdictLine]
    actions: list[ActionLine]
    quarters: list[str]
    coverage: list[InstrumentLine]
    studies: list[StudyLine]
    closed: Listing
    account: Listing
    notices: list[NoticeLine]
    # For the record forms to suggest.
    instruments: list[str]
    unclassed_reasons: list[str]


def overview_of(assessment: Assessment) -> Overview:
    grid = coverage_grid(assessment.coverage)
    account: list[list[str | Badge]] = [[USES[use], f"{count:,}"] for use, count in assessment.account.items()]
    return Overview(
        lab_name=assessment.intake.lab.name,
        as_of=assessment.as_of,
        last_result=None if pd.isna(last := assessment.rows["analysis_date"].max()) else last.date(),
        verdicts=verdict_lines(assessment.verdicts),
        actions=action_lines(assessment),
        quarters=[f"{year} Q{quarter}" for year, quarter in grid.quarters] if grid else [],
        coverage=[InstrumentLine(r.method, r.instrument, list(map(_quarter, r.cells))) for r in grid.rows]
        if grid
        else [],
        studies=_study_lines(assessment),
        closed=_closed(assessment),
        account=Listing("What became of each row", ["Use", "Rows"], account, numbers=[1]),
        notices=list(map(notice_line, assessment.notices)),
        instruments=sorted(filter(None, assessment.rows["instrument"].unique())),
        unclassed_reasons=[reason.text for reason in assessment.exclusion_reasons if reason.kind == "unclassed"],
    )


def _closed(assessment: Assessment) -> Listing:
    rows: list[list[str | Badge]] = [
        [one.record.reference, short_date(one.record.date), one.seen, one.reach, one.record.reason]
        for one in closed_records(assessment.verdicts, assessment.rules)
    ]
    return Listing("Recorded nonconformances", ["Reference", "Recorded", "What was seen", "For", "Reason"], rows)


def _quarter(cell: Cell | None) -> QuarterCell | None:
    if cell is None:
        return None
    return QuarterCell(badge(cell.status), "" if cell.status == "pass" else f"{cell.studies:,} of {cell.of:,}")


def _study_lines(assessment: Assessment) -> list[StudyLine]:
    table = limits_table(list(enumerate(assessment.studies)), own_mdls=own_mdls(assessment))
    rows = {row.place: row for group in table.groups for row in group.rows}
    statuses: list[set[Status]] = [set() for _ in assessment.studies]
    for finding in assessment.findings:
        if finding.study is not None and finding.level == "required" and not finding.closed:
            statuses[finding.study].add(finding.status)
    return [
        _study_line(place, study, rows.get(place), badge(worst(statuses[place])))
        for place, study in enumerate(assessment.studies)
    ]


def _study_line(place: int, study: Study, row: LimitRow | None, checks: Badge) -> StudyLine:
    names = (study.method, study.matrix, study.prep_method, study.analyte, study.units)
    heading = f"{setting(study)} · {units_of(study) or 'units not given'}"
    shape = _DECISION_SHAPES.get(study.decision)
    decision = Badge(shape, DECISION_WORDS[study.decision]) if shape else None
    if row is None:
        return StudyLine(place, *names, heading, [], False, [], decision, checks)
    remarks = [f"TNI {row.tni_dl}"] * bool(row.tni_dl)
    if row.own_mdl:
        remarks.append(f"lab's own {row.own_mdl.shown}: {AGREEMENT_WORDS[row.own_mdl.agreement]}")
    return StudyLine(place, *names, heading, list(row.numbers), row.provisional, remarks, decision, checks)
