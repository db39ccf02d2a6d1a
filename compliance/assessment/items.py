"""What a run found, as the plain items that JSON outputs and evidence hold."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, fields
from typing import Any, NamedTuple

import numpy as np

from compliance.assessment.check.model import Study
from compliance.base.compare import Ints
from compliance.intake.tables import STUDY_KEYS, Source, Table
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import WORST_FIRST, Finding, Verdict

FORMAT_VERSION = 1


class SourceRows(NamedTuple):
    file: str
    rows: list[int]  # as a spreadsheet numbers them, in order


class RowPointer:
    """Turns places in a table into the files and row numbers that they came from."""

    def __init__(self, table: Table | None) -> None:
        if table is not None:
            self.files = table.rows["file"].cat.categories.tolist()
            self.file = table.rows["file"].cat.codes.to_numpy()
            self.row = table.rows["row"].to_numpy()

    def __call__(self, places: Ints) -> list[SourceRows]:
        if not len(places):
            return []
        files, rows = self.file[places], self.row[places]
        return sorted(
            SourceRows(self.files[code], np.sort(rows[files == code]).tolist()) for code in set(files.tolist())
        )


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
            "closed": finding.closed and asdict(finding.closed),
        }
        if finding.is_open or finding.closed:
            item["remedy"] = finding.remedy
            item["missing"] = finding.missing
            item["rows"] = [source._asdict() for source in in_results(finding.rows) + in_limits(finding.limit_rows)]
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
        "recorded_nonconformances": [asdict(record) for record in verdict.records],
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
        "part": action.part,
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
    item = {**{name: getattr(study, name) for name in names}, "limits": limits}
    return item | {"instrument": study.instrument} if study.instrument else item
