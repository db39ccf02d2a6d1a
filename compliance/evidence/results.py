"""The results that the evidence records, and that `verify` works out again."""

from dataclasses import asdict, replace
from typing import Any

from pydantic import TypeAdapter, ValidationError

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.items import action_item, study_item
from compliance.assessment.todo.model import Wait
from compliance.rules.rulesets.actions import gather_actions
from compliance.rules.rulesets.finding import Finding, Verdict


def results_document(assessment: Assessment, method: str | None) -> dict[str, Any]:
    """The whole run's results, or one method's. The findings are an iterator, to be written once."""
    verdicts = verdicts_of(assessment, method)
    # Actions are recorded as the rules ask for them. How a report groups them into problems may change by release.
    actions = gather_actions(verdicts)
    return {
        "standards": [{"id": verdict.ruleset.id, "verdict": verdict.status} for verdict in verdicts],
        "actions": [action_item(action) for action in actions],
        "waiting": [asdict(wait) for wait in assessment.waiting if method in (None, wait.subject.get("method", ""))],
        "studies": [_study(study) for study in assessment.studies if method in (None, study.method)],
        "findings": (_finding(finding) for verdict in verdicts for finding in verdict.findings),
    }


def recorded_waits(recorded: dict[str, Any]) -> list[Wait]:
    """What waited on an open question. Those questions may rest on rows, or on a list of names, that are not stored."""
    try:
        return TypeAdapter(list[Wait]).validate_python(recorded.get("waiting", []))
    except ValidationError as error:
        raise TypeError("The recorded results are not of their usual shape.") from error


def verdicts_of(assessment: Assessment, method: str | None) -> list[Verdict]:
    return [verdict if method is None else _of_method(verdict, method) for verdict in assessment.verdicts]


def _of_method(verdict: Verdict, method: str) -> Verdict:
    def belongs(finding: Finding) -> bool:
        # A limit that names no method can be met by any method's results, so no one packet can judge it.
        return finding.subject.get("method", "") == method and (finding.study is not None or method != "")

    tasks = [task for task in verdict.tasks if belongs(task.finding)]
    return replace(verdict, findings=list(filter(belongs, verdict.findings)), tasks=tasks)


def _study(study: Study) -> dict[str, Any]:
    return study_item(study) | {"episodes": [asdict(episode) for episode in study.episodes]}


def _finding(finding: Finding) -> dict[str, Any]:
    item: dict[str, Any] = {"rule": finding.rule, "subject": finding.subject, "status": finding.status}
    if finding.count != 1:
        item["count"] = finding.count
    if finding.due_date:
        item["due_date"] = finding.due_date
    if finding.closed:
        item["closed"] = asdict(finding.closed)
    if finding.is_open or finding.closed:
        item |= {"message": finding.message, "values": finding.values}
    return item
