"""Parts an assessment by method, and writes each method's packet."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import own_mdls
from compliance.base.advice import for_the_page
from compliance.base.output import Staging
from compliance.base.progress import step
from compliance.base.terms import terms_of
from compliance.base.wording import name_key
from compliance.evidence.writing import evidence
from compliance.intake.describe import without_rows
from compliance.intake.lab_events import Event
from compliance.report.check.history import closed_records, unreached
from compliance.report.check.nwql import nwql_section
from compliance.report.check.packets.checklist import checklist
from compliance.report.check.packets.files import packet_name
from compliance.report.check.packets.findings import finding_lines
from compliance.report.check.packets.record import Record, record
from compliance.report.check.packets.results import results_by_study
from compliance.report.check.packets.unmet import unmet_clauses
from compliance.report.check.study_chart import StudyCharts
from compliance.report.check.summary.coverage import coverage_grid
from compliance.report.check.summary.events import event_rows
from compliance.report.check.summary.limits import limits_table, stated
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.environment import Templates
from compliance.report.formats.pdf.workers import Job, typeset_all
from compliance.report.formats.words import clipped
from compliance.rules.rulesets.finding import Finding, Verdict
from compliance.studies.procedure import Procedure

Studies = list[tuple[int, Study]]


def write_packets(assessment: Assessment, templates: Templates, folder: Path, staging: Staging) -> None:
    by_method: dict[str, Studies] = defaultdict(list)
    for place, study in enumerate(assessment.studies):
        by_method[study.method].append((place, study))
    targets = {method: folder / packet_name(method) for method in by_method}
    drafts = {method: staging.path(target) for method, target in targets.items()}
    verdicts, pointers = _verdicts_by_method(assessment), Pointers(assessment)

    def jobs() -> Iterator[Job]:
        # The largest first, so that the workers finish together.
        for number, method in enumerate(sorted(by_method, key=lambda method: -len(by_method[method])), 1):
            step(f"Writing packet {number} of {len(by_method)}")
            context = _context(assessment, method, by_method[method], verdicts[method], pointers)
            html = templates.fill("packet.html", context)
            yield Job(html, assessment.as_of, evidence(assessment, method), drafts[method].absolute())

    staging.current = folder
    typeset_all(jobs(), len(by_method))


def _verdicts_by_method(assessment: Assessment) -> dict[str, list[Verdict]]:
    def method_of(finding: Finding) -> str:
        return finding.subject.get("method", "") if finding.study is None else assessment.studies[finding.study].method

    parted: dict[str, list[Verdict]] = defaultdict(
        lambda: [Verdict(verdict.ruleset, [], [], {}) for verdict in assessment.verdicts]
    )
    for place, verdict in enumerate(assessment.verdicts):
        for finding in verdict.findings:
            parted[method_of(finding)][place].findings.append(finding)
        for task in verdict.tasks:
            parted[method_of(task.finding)][place].tasks.append(task)
    return parted


def _context(
    assessment: Assessment, method: str, studies: Studies, verdicts: list[Verdict], pointers: Pointers
) -> dict[str, Any]:
    records, instruments = _records(assessment, studies, verdicts, pointers)
    headline = next((verdict for verdict in verdicts if verdict.ruleset.headline), verdicts[0]).ruleset
    return {
        "method": method,
        "file_name": packet_name(method),
        "narrowed": ((), assessment.analytes),
        "study_count": len(studies),
        "matrices": _distinct(study.matrix for _, study in studies),
        "preparations": _distinct(study.prep_method for _, study in studies),
        "technologies": _distinct(name for one in records for name in one.technologies),
        "instruments": _distinct(instruments),
        "window_start": min(study.window_start for _, study in studies),
        "verdicts": verdicts,
        "without_rows": without_rows(assessment.intake.results.plans),
        "records_from": assessment.intake.lab.records_from,
        "unmet": unmet_clauses(verdicts, pointers),
        "failing": {one.place for one in records if one.failing},
        "checklists": [(verdict.ruleset, checklist(verdict)) for verdict in verdicts],
        "grid": coverage_grid([cell for cell in assessment.coverage if cell.method == method]),
        "limits": limits_table(studies, own_mdls=own_mdls(assessment)),
        "closings": closed_records(verdicts, assessment.rules),
        "unreached": unreached(study for _, study in studies),
        "events": event_rows(_events(assessment, studies), assessment.as_of, verdicts),
        "records": records,
        "procedure": terms_of(Procedure, headline.parameter_values),
        "stated": stated,
        "nwql": nwql_section(assessment, len(studies), method),
        "notices": list(map(for_the_page, assessment.notices)),
        "sources": assessment.intake.sources,
        "plans": assessment.intake.plans,
        "questions": _open_questions(assessment, method),
    }


def _records(
    assessment: Assessment, studies: Studies, verdicts: list[Verdict], pointers: Pointers
) -> tuple[list[Record], list[str]]:
    """A page for each analyte that is not exempt, and the instruments that ran them."""
    findings, paper = finding_lines(verdicts, assessment.actions, assessment.rules), assessment.intake.lab.paper
    passes: Counter[int | None] = Counter()
    for finding in (finding for verdict in verdicts for finding in verdict.findings if finding.status == "pass"):
        passes[finding.study] += finding.count
    covered = {place: study for place, study in studies if study.basis != "exempt"}
    results = dict(zip(covered, results_by_study(assessment, list(covered.values())), strict=True))
    instruments = sorted({result.instrument for own in results.values() for result in own if result.in_window})
    charts = StudyCharts(assessment)
    records = [
        record(
            place,
            pointers.names[place],
            study,
            results[place],
            findings[place],
            passes[place],
            partial(charts.chart, place, instruments=instruments),
            paper,
        )
        for place, study in studies
        if place in results
    ]
    return records, instruments


def _open_questions(assessment: Assessment, method: str) -> list[str]:
    of_method = {name for status in assessment.by_method if status.method == method for name in status.questions}
    asked = [(each.text, each.meanwhile) for each in assessment.intake.questions]
    asked += [(each.text, each.meanwhile) for each in assessment.questions if each.id in of_method]
    return [f"{text} Meanwhile: {meanwhile}" if meanwhile else text for text, meanwhile in asked]


def _distinct(names: Iterable[str]) -> list[str]:
    return [clipped(name, 80) for name in sorted(set(names)) if name]


def _events(assessment: Assessment, studies: Studies) -> list[Event]:
    """Those whose every name is one that this method's rows have."""
    events = assessment.intake.lab.events
    rows = assessment.rows.take(np.concatenate([study.rows for _, study in studies]))
    fields = ("method", "matrix", "prep_method", "analyte", "instrument", "batch", "prep_batch")
    names = {field: {name_key(name) for name in rows[field].unique()} for field in fields}
    names["batch"] |= names.pop("prep_batch")

    def concerns(event: Event) -> bool:
        # An instrument that was added for this method need not have run anything yet.
        given = {field: getattr(event, field) for field in names if not (field == "instrument" and event.method)}
        return all(name_key(name) in names[field] for field, name in given.items() if name)

    return [event for event in events if concerns(event)]
