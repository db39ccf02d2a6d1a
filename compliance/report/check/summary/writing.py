"""Lays out report.pdf within a bounded number of pages."""

from collections import Counter
from pathlib import Path
from typing import Any

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.own_mdl import own_mdls
from compliance.evidence.writing import evidence
from compliance.intake.describe import without_rows
from compliance.report.check.history import closed_records, unreached
from compliance.report.check.nwql import nwql_section
from compliance.report.check.summary.coverage import coverage_grid
from compliance.report.check.summary.events import event_rows
from compliance.report.check.summary.glance import at_a_glance
from compliance.report.check.summary.limits import failing_studies, limits_table, problems_by_study
from compliance.report.check.summary.problems import MOST_SEEN, height_above, printed
from compliance.report.formats.environment import Templates
from compliance.report.screens.problems import method_lines, problem_lines, question_lines
from compliance.studies.uses import USES

MOST_PAGES = 39
# What each part may take: lines, or for the last five, items. Full, they come to about 30 pages.
_ROOM = {
    "problems": 400,
    "coverage": 130,
    "limits": 330,
    "findings": 300,
    "methods": 60,
    "nwql": 16,
    "events": 30,
    "notes": 32,
    "history": 12,
}
_QUESTIONS_IN_FRONT = 5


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
    studies, problems = assessment.studies, problem_lines(assessment, MOST_SEEN)
    questions, by_method = question_lines(assessment), method_lines(assessment)
    above = height_above(questions[:_QUESTIONS_IN_FRONT], len(assessment.verdicts), by_method)
    limits = limits_table(list(enumerate(studies)), room["limits"], own_mdls(assessment))
    return {
        "room": room,
        "narrowed": (assessment.methods, assessment.analytes),
        "study_count": len(studies),
        "methods": list(dict.fromkeys(study.method for study in studies)),
        "window_start": min(study.window_start for study in studies),
        "verdicts": assessment.verdicts,
        "without_rows": without_rows(assessment.intake.results.plans),
        "by_method": by_method,
        "problems": printed(problems, above, room["problems"], room["findings"]),
        "problem_counts": Counter(line.section for line in problems),
        "problems_of": problems_by_study(assessment),
        "failing": failing_studies(assessment),
        "records_from": assessment.intake.lab.records_from,
        "grid": coverage_grid(assessment.coverage, room["coverage"]),
        "limits": limits,
        "glance": at_a_glance(limits) if limits.first_look else [],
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
        "questions": questions,
        "questions_in_front": _QUESTIONS_IN_FRONT,
    }
