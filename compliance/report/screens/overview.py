"""A check's report, as the page and report.html both show it.

It is kept in screens.zip, so a field that is added needs a default, for the reports of earlier releases.
"""

from dataclasses import dataclass, field
from datetime import date

import pandas as pd

from compliance.assessment.check.figure_names import DECISION_WORDS
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, own_mdls
from compliance.intake.describe import without_rows
from compliance.report.check.history import closed_records, unreached
from compliance.report.check.summary.coverage import Cell, coverage_grid
from compliance.report.check.summary.limits import (
    LimitRow,
    limits_table,
    problems_by_study,
    required_limits,
    setting,
    units_of,
)
from compliance.report.formats.words import full_date, short_date
from compliance.report.screens.answers import NoticeLine, notice_line
from compliance.report.screens.parts import Badge, Listing, VerdictLine, badge, verdict_lines
from compliance.report.screens.plan import BenchPlan, bench_plan
from compliance.report.screens.problems import (
    MethodLine,
    ProblemLine,
    QuestionLine,
    method_lines,
    problem_lines,
    question_lines,
)
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import worst
from compliance.rules.rulesets.offers import offered
from compliance.studies.uses import USES

_FINDINGS_BENEATH = 3  # a problem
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
    instrument: str = ""  # if it has an MDL of its own
    problems: list[int] = field(default_factory=list)  # their numbers, without advice and reminders
    required: tuple[str, str] = ("", "")  # the highest MDL and LOQ that a programme or method allows

    @property
    def name(self) -> str:
        return f"{self.analyte} on {self.instrument}" if self.instrument else self.analyte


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
class Offer:
    """A ruleset that the lab does not run, though its data suggest that it applies."""

    why: str
    rules: list[str]  # to add to the lab file's


@dataclass(frozen=True)
class Overview:
    lab_name: str
    as_of: date
    last_result: date | None  # of all the exports
    verdicts: list[VerdictLine]
    quarters: list[str]
    coverage: list[InstrumentLine]
    studies: list[StudyLine]
    closed: Listing
    account: Listing
    notices: list[NoticeLine]
    # For the record forms to suggest.
    instruments: list[str]
    unclassed_reasons: list[str]
    questions: list[QuestionLine] = field(default_factory=list)
    methods: list[MethodLine] = field(default_factory=list)
    problems: list[ProblemLine] = field(default_factory=list)
    plan: BenchPlan | None = None
    without_rows: list[tuple[str, str]] = field(default_factory=list)  # each export that gave none, and why
    records_from: date | None = None
    unjudged: Listing | None = None
    offers: list[Offer] = field(default_factory=list)


def overview_of(assessment: Assessment) -> Overview:
    grid = coverage_grid(assessment.coverage)
    account: list[list[str | Badge]] = [[USES[use], f"{count:,}"] for use, count in assessment.account.items()]
    return Overview(
        lab_name=assessment.intake.lab.name,
        as_of=assessment.as_of,
        last_result=None if pd.isna(last := assessment.rows["analysis_date"].max()) else last.date(),
        verdicts=verdict_lines(assessment.verdicts),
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
        questions=question_lines(assessment),
        methods=method_lines(assessment),
        problems=problem_lines(assessment, _FINDINGS_BENEATH),
        plan=bench_plan(assessment),
        without_rows=[(each.file, each.why) for each in without_rows(assessment.intake.results.plans)],
        records_from=assessment.intake.lab.records_from,
        unjudged=_unjudged(assessment),
        offers=_offers(assessment),
    )


def _offers(assessment: Assessment) -> list[Offer]:
    running = [verdict.ruleset.id for verdict in assessment.verdicts]
    # A lab file that names no rules runs the usual ones, which must then be named too.
    kept = [] if assessment.intake.lab.rules else running
    covered = {name for verdict in assessment.verdicts for name in verdict.ruleset.lineage}
    return [Offer(why, [*kept, name]) for name, why in offered(assessment.studies) if name not in covered]


def _unjudged(assessment: Assessment) -> Listing:
    rows: list[list[str | Badge]] = [
        [short_date(one.day), one.kind, one.reach, short_date(one.rows_from)] for one in unreached(assessment.studies)
    ]
    note = f"To have them judged, export from {full_date(assessment.export_from)}." if assessment.export_from else ""
    headers = ["Date", "Kind", "Analytes", "Needs results from"]
    return Listing("History from before the export begins", headers, rows, note=note)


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
    numbers = problems_by_study(assessment)
    return [
        _study_line(place, study, rows.get(place), badge(worst(statuses[place])), numbers[place])
        for place, study in enumerate(assessment.studies)
    ]


def _study_line(place: int, study: Study, row: LimitRow | None, checks: Badge, problems: list[int]) -> StudyLine:
    names = (study.method, study.matrix, study.prep_method, study.analyte, study.units)
    heading = f"{setting(study)} · {units_of(study) or 'units not given'}"
    shape = _DECISION_SHAPES.get(study.decision)
    decision = Badge(shape, DECISION_WORDS[study.decision]) if shape else None
    rest = (decision, checks, study.instrument, problems, required_limits(study))
    if row is None:
        return StudyLine(place, *names, heading, [], False, [], *rest)
    remarks = [f"TNI {row.tni_dl}"] if row.tni_dl else []
    if row.own_mdl:
        remarks.append(f"lab's own {row.own_mdl.shown}: {AGREEMENT_WORDS[row.own_mdl.agreement]}")
    return StudyLine(place, *names, heading, list(row.numbers), row.provisional, remarks, *rest)
