"""Lays out report.pdf within a bounded number of pages."""

from pathlib import Path
from typing import Any

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.needs import need_lines, still_needs, unasked
from compliance.assessment.check.own_mdl import own_mdls
from compliance.evidence.writing import evidence
from compliance.report.check.history import closed_records, unreached
from compliance.report.check.nwql import nwql_section
from compliance.report.check.summary.coverage import coverage_grid
from compliance.report.check.summary.events import event_rows
from compliance.report.check.summary.glance import at_a_glance
from compliance.report.check.summary.limits import limits_table
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.causes import causes, to_do
from compliance.report.formats.environment import Templates
from compliance.studies.uses import USES

MOST_PAGES = 39
# What each part may take: lines, or for the last four, items. Full, they come to about 30 pages.
_ROOM = {
    "actions": 260,
    "coverage": 130,
    "limits": 330,
    "findings": 440,
    "nwql": 16,
    "events": 30,
    "notes": 32,
    "history": 12,
}


def write_summary(assessment: Assessment, templates: Templates, path: Path) -> None:
    from compliance.report.formats.pdf.typeset import typeset

    attachments = evidence(assessment)
    # Lines are only estimated, so the page count has the last word.
    for share in (1, 0.6, 0.3, 0.1):
        room = {part: max(1, round(size * share)) for part, size in _ROOM.items()}
        html = templates.fill("summary.html", _context(assessment, room))
        if typeset(html, assessment.as_of, attachments, path) <= MOST_PAGES:
            break


def _context(assessment: Assessment, room: dict[str, int]) -> dict[str, Any]:
    pointers, studies, actions = Pointers(assessment), assessment.studies, unasked(assessment)
    limits = limits_table(list(enumerate(studies)), room["limits"], own_mdls(assessment))
    return {
        "room": room,
        "narrowed": (assessment.methods, assessment.analytes),
        "study_count": len(studies),
        "methods": list(dict.fromkeys(study.method for study in studies)),
        "window_start": min(study.window_start for study in studies),
        "verdicts": assessment.verdicts,
        "actions": actions,
        "grid": coverage_grid(assessment.coverage, room["coverage"]),
        "needs": need_lines(still_needs(assessment)),
        "limits": limits,
        "glance": at_a_glance(limits) if limits.first_look else [],
        "causes": causes(to_do(actions, room["actions"]), room["findings"], pointers),
        "nwql": nwql_section(assessment, room["nwql"]),
        "account": [(USES[use], count) for use, count in assessment.account.items()],
        "older_rows_judged": int((assessment.rows["in_episode"] & (assessment.rows["use"] != "used")).sum()),
        "closings": closed_records(assessment.verdicts, assessment.rules),
        "unreached": unreached(studies),
        "export_from": assessment.export_from,
        "events": event_rows(assessment.intake.lab.events, assessment.as_of, assessment.verdicts),
        "notices": assessment.notices,
        "sources": assessment.intake.sources,
        "plans": assessment.intake.plans,
        "questions": assessment.intake.questions,
    }
