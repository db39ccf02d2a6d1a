"""assessment.json."""

from dataclasses import asdict
from typing import Any

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.needs import StillNeeded, still_needs
from compliance.assessment.check.own_mdl import OwnMdl, own_mdls
from compliance.assessment.items import (
    FORMAT_VERSION,
    action_item,
    finding_items,
    source_item,
    study_item,
    verdict_item,
)
from compliance.base.version import __version__
from compliance.intake.describe import describe
from compliance.studies.uses import USES


def assessment_document(assessment: Assessment) -> dict[str, Any]:
    """The findings are an iterator, to be written once."""
    intake, account, own = assessment.intake, assessment.account, own_mdls(assessment)
    left_out = [{"cause": use, "means": USES[use], "rows": count} for use, count in account.items() if use != "used"]
    return {
        "format_version": FORMAT_VERSION,
        "product_version": __version__,
        "lab": intake.lab.name,
        "as_of": assessment.as_of,
        "narrowed_to": {"methods": assessment.methods, "analytes": assessment.analytes},
        "standards": [verdict_item(verdict) for verdict in assessment.verdicts],
        "actions": [action_item(action) for action in assessment.actions],
        "still_needs": [_need_item(need) for need in still_needs(assessment)],
        "notices": assessment.notices,
        "inputs": [source_item(source) for source in intake.sources],
        "tables": [
            {"name": plan.name, "read_as": [line._asdict() for line in describe(plan)]} for plan in intake.plans
        ],
        "rows": {"read": len(assessment.rows), "used": account.get("used", 0), "left_out": left_out},
        "export_begins": assessment.export_begins,
        "export_from": assessment.export_from,
        "exclusion_reasons": [
            {"text": reason.text, "kind": reason.kind, "by_lab": reason.by_lab, "rows": len(reason.rows)}
            for reason in assessment.exclusion_reasons
        ],
        "studies": [_study_item(study, own.get(place)) for place, study in enumerate(assessment.studies)],
        "findings": finding_items(assessment.findings, intake.results, intake.limits),
    }


def _need_item(need: StillNeeded) -> dict[str, Any]:
    question = need.question and asdict(need.question)
    return {"kind": need.kind, "fields": need.fields, "text": need.text, "action": need.number, "question": question}


def _study_item(study: Study, own: OwnMdl | None) -> dict[str, Any]:
    return study_item(study) | {
        "own_mdl": own and {"value": own.value, "agreement": own.agreement},
        "episodes": study.episodes,
    }
