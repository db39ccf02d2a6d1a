"""assessment.json."""

from dataclasses import asdict
from typing import Any

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.needs import StillNeeded, still_needs
from compliance.assessment.check.own_mdl import OwnMdl, own_mdls
from compliance.assessment.items import (
    FORMAT_VERSION,
    RowPointer,
    action_item,
    finding_items,
    source_item,
    study_item,
    verdict_item,
)
from compliance.assessment.todo.model import LabQuestion, Problem
from compliance.base.version import __version__
from compliance.intake.describe import describe, without_rows
from compliance.rules.rulesets.actions import Action, analytes_by_method
from compliance.studies.uses import USES


def assessment_document(assessment: Assessment) -> dict[str, Any]:
    """The findings are an iterator, to be written once."""
    intake, account, own = assessment.intake, assessment.account, own_mdls(assessment)
    left_out = [{"cause": use, "means": USES[use], "rows": count} for use, count in account.items() if use != "used"]
    problem_of = {finding: problem.number for problem in assessment.problems for finding in problem.findings}
    findings = zip(assessment.findings, finding_items(assessment.findings, intake.results, intake.limits), strict=True)
    return {
        "format_version": FORMAT_VERSION,
        "product_version": __version__,
        "lab": intake.lab.name,
        "as_of": assessment.as_of,
        "narrowed_to": {"methods": assessment.methods, "analytes": assessment.analytes},
        "standards": [verdict_item(verdict) for verdict in assessment.verdicts],
        "exports_without_rows": [asdict(each) for each in without_rows(intake.results.plans)],
        **_to_do(assessment),
        "notices": assessment.notices,
        "inputs": [source_item(source) for source in intake.sources],
        "tables": [
            {"name": plan.name, "read_as": [line._asdict() for line in describe(plan)]} for plan in intake.plans
        ],
        "rows": {"read": len(assessment.rows), "used": account.get("used", 0), "left_out": left_out},
        "records_from": assessment.records_from,
        "export_begins": assessment.export_begins,
        "export_from": assessment.export_from,
        "exclusion_reasons": [
            {"text": reason.text, "kind": reason.kind, "by_lab": reason.by_lab, "rows": len(reason.rows)}
            for reason in assessment.exclusion_reasons
        ],
        "studies": [_study_item(study, own.get(place)) for place, study in enumerate(assessment.studies)],
        "findings": (item | {"problem": problem_of[f]} if f in problem_of else item for f, item in findings),
    }


def _to_do(assessment: Assessment) -> dict[str, Any]:
    numbers = {action: number for number, action in enumerate(assessment.actions, 1)}
    pointer = RowPointer(assessment.intake.results)
    return {
        "questions": [_question_item(question, pointer) for question in assessment.questions],
        "methods": [asdict(method) for method in assessment.by_method],
        "problems": [_problem_item(problem, numbers) for problem in assessment.problems],
        "actions": [action_item(action) | {"problem": action.problem} for action in assessment.actions],
        "still_needs": [_need_item(need, numbers) for need in still_needs(assessment)],
        "plan": [asdict(line) | {"left": line.left} for line in assessment.plan],
        "to_reach_seven": [asdict(line) | {"left": line.left, "extra": line.extra} for line in assessment.to_seven],
    }


def _question_item(question: LabQuestion, pointer: RowPointer) -> dict[str, Any]:
    return {
        **{name: getattr(question, name) for name in ("id", "topic", "text", "meanwhile")},
        "answers": [{"label": one.label, "keys": one.keys, "limits": one.limits} for one in question.options],
        "analytes": analytes_by_method(question.findings),
        "findings": len(question.findings),
        "rows": [source._asdict() for source in pointer(question.rows)],
    }


def _problem_item(problem: Problem, numbers: dict[Action, int]) -> dict[str, Any]:
    names = ("number", "cause", "title", "section", "status", "level", "due_date", "analytes", "batches")
    return {name: getattr(problem, name) for name in names} | {"actions": [numbers[step] for step in problem.steps]}


def _need_item(need: StillNeeded, numbers: dict[Action, int]) -> dict[str, Any]:
    question, action = need.question and asdict(need.question), need.action and numbers[need.action]
    return {"kind": need.kind, "fields": need.fields, "text": need.text, "action": action, "question": question}


def _study_item(study: Study, own: OwnMdl | None) -> dict[str, Any]:
    return study_item(study) | {
        "own_mdl": own and {"value": own.value, "agreement": own.agreement},
        "awaits": study.awaits or None,
        "episodes": study.episodes,
    }
