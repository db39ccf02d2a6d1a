"""assessment.json, and the parts that the other commands' JSON shares with it."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from compliance.assessment.model import Assessment, Study
from compliance.base.compare import Ints
from compliance.base.version import __version__
from compliance.intake.tables import STUDY_KEYS, Source, Table
from compliance.rules.actions import Action
from compliance.rules.finding import WORST_FIRST, Finding, Verdict
from compliance.studies.uses import USES

FORMAT_VERSION = 1
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False, default=str).encode


def write_json(document: dict[str, Any], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(json_lines(document))


def json_lines(document: dict[str, Any]) -> Iterator[str]:
    """One line for each item of a list, so that a large file streams and two reports can be compared by line."""
    for place, (key, value) in enumerate(document.items()):
        yield f"{',' if place else '{'}\n{_encode(key)}: "
        if isinstance(value, list | Iterator):
            yield "["
            yield from (f"{',' if index else ''}\n {_encode(item)}" for index, item in enumerate(value))
            yield "\n]"
        else:
            yield _encode(value)
    yield "\n}\n"


class RowPointer:
    """Turns places in a table into the files and row numbers that they came from."""

    def __init__(self, table: Table | None) -> None:
        if table is not None:
            self.files = table.rows["file"].cat.categories.tolist()
            self.file = table.rows["file"].cat.codes.to_numpy()
            self.row = table.rows["row"].to_numpy()

    def __call__(self, places: Ints) -> list[dict[str, Any]]:
        if not len(places):
            return []
        files, rows = self.file[places], self.row[places]
        found = [
            {"file": self.files[code], "rows": np.sort(rows[files == code]).tolist()} for code in set(files.tolist())
        ]
        return sorted(found, key=lambda source: source["file"])


def finding_items(findings: Iterable[Finding], results: Table, limits: Table | None = None) -> Iterator[dict[str, Any]]:
    in_results, in_limits = RowPointer(results), RowPointer(limits)
    for finding in findings:
        item: dict[str, Any] = {
            "rule": finding.rule,
            "level": finding.level,
            "status": finding.status,
            "subject": finding.subject,
            "message": finding.message,
            "due_date": finding.due_date,
            "values": finding.values,
            "count": finding.count,
        }
        if finding.is_open:
            item["remedy"] = finding.remedy
            item["missing"] = finding.missing
            item["rows"] = in_results(finding.rows) + in_limits(finding.limit_rows)
        yield item


def verdict_item(verdict: Verdict) -> dict[str, Any]:
    ruleset = verdict.ruleset
    return {
        "id": ruleset.id,
        "title": ruleset.title,
        "source": ruleset.source,
        "verdict": verdict.status,
        "required": {status: verdict.counts("required")[status] for status in WORST_FIRST},
        "advisory": {status: verdict.counts("advisory")[status] for status in WORST_FIRST},
        "settings": {setting.name: setting.value for setting in ruleset.settings},
        "settings_changed": [setting.name for setting in ruleset.settings if setting.overridden],
        "readings": ruleset.readings,
        "sha256": ruleset.digests,
        "rules": {rule.id: {"title": rule.spec.title, "citation": rule.citation} for rule in ruleset.rules},
    }


def action_item(action: Action) -> dict[str, Any]:
    return {
        "status": action.status,
        "level": action.level,
        "text": action.text,
        "due_date": action.due_date,
        "rules": [rule.id for rule in action.rules],
        "analytes": action.analytes,
    }


def source_item(source: Source) -> dict[str, Any]:
    return {
        "name": source.name,
        "sha256": source.sha256,
        "rows": source.rows,
        "columns": source.columns,
        "ignored_columns": source.ignored,
    }


def study_item(study: Study) -> dict[str, Any]:
    names = (*STUDY_KEYS, "units", "stage", "basis", "provisional", "decision", "window_start", "values")
    limits = study.limits and {f.name: getattr(study.limits, f.name) for f in fields(study.limits) if f.name != "row"}
    return {**{name: getattr(study, name) for name in names}, "limits": limits}


def assessment_document(assessment: Assessment) -> dict[str, Any]:
    """The findings are an iterator, to be written once."""
    intake, account = assessment.intake, assessment.account
    left_out = [{"cause": use, "means": USES[use], "rows": count} for use, count in account.items() if use != "used"]
    return {
        "format_version": FORMAT_VERSION,
        "product_version": __version__,
        "lab": intake.lab.name,
        "as_of": assessment.as_of,
        "narrowed_to": {"methods": assessment.methods, "analytes": assessment.analytes},
        "standards": [verdict_item(verdict) for verdict in assessment.verdicts],
        "actions": [action_item(action) for action in assessment.actions],
        "notices": assessment.notices,
        "inputs": [source_item(source) for source in intake.sources],
        "rows": {"read": len(assessment.rows), "used": account.get("used", 0), "left_out": left_out},
        "studies": [study_item(study) for study in assessment.studies],
        "findings": finding_items(assessment.findings, intake.results, intake.limits),
    }
