"""What report.html's script shows, already in words.

A column is {"labels": [...], "codes": [...]}: each distinct text once, and for each item a place among them.
"""

import base64
import zlib
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.check.model import Assessment
from compliance.assessment.items import RowPointer
from compliance.base.compare import Ints
from compliance.base.wording import long_date, plain, significant
from compliance.intake.tables import STUDY_KEYS
from compliance.report.check.history import closing_words
from compliance.report.check.row_words import (
    TYPE_WORDS,
    in_words,
    is_clients,
    remarks_of,
    sources_text,
    units_of,
    uses_of,
    worst_first,
)
from compliance.report.screens.parts import badge
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import STATUS_WORDS


def page_data(assessment: Assessment, studies: Iterable[str]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The findings; and the rows behind them, which the page reads only when it is first asked for some.

    `studies` holds each study's details, as HTML. Packed, they are a fifth of the size.
    """
    findings, rules = worst_first(assessment), assessment.rules
    rule_places = {rule: place for place, rule in enumerate(rules)}
    problem_of = {finding: problem.number for problem in assessment.problems for finding in problem.findings}
    shown = {
        "statusWords": STATUS_WORDS | {"advice": "Advice"},
        "rules": [
            {"title": r.spec.title, "citation": r.citation, "level": r.spec.level, "standard": verdict.ruleset.title}
            for verdict in assessment.verdicts
            for r in verdict.ruleset.rules
        ],
        "rule": [rule_places[finding.rule] for finding in findings],
        "study": [finding.study for finding in findings],
        "count": [finding.count for finding in findings],
        "problems": {place: problem_of[finding] for place, finding in enumerate(findings) if finding in problem_of},
        "columns": _columns(findings),
    }
    return shown, _rows_behind(assessment, findings, studies)


def _columns(findings: list[Finding]) -> dict[str, Any]:
    subjects = [finding.subject for finding in findings]
    return {
        "status": _coded([badge("closed" if f.closed else f.status, f.level).shape for f in findings]),
        "message": _coded([finding.message for finding in findings]),
        "remedy": _coded([finding.remedy if finding.is_open else "" for finding in findings]),
        "record": _coded([finding.closed for finding in findings], closing_words),
        "due": _coded([finding.due_date for finding in findings], long_date),
        **{
            key: _coded([subject.get(key) for subject in subjects])
            for key in (*STUDY_KEYS, "instrument", "quarter", "batch", "date", "year")
        },
    }


def _coded(values: Any, words: Callable[[Any], str] = str) -> dict[str, list[Any]]:
    codes, distinct = pd.factorize(np.array(values, object) if isinstance(values, list) else values)
    # Values that read alike, such as two recoveries of 98.5%, share a label.
    merged, labels = pd.factorize(np.array([*map(words, distinct.tolist()), ""], object))
    return {"labels": labels.tolist(), "codes": merged[codes].tolist()}


def _rows_behind(assessment: Assessment, findings: list[Finding], studies: Iterable[str]) -> dict[str, Any]:
    table, clients = assessment.rows, is_clients(assessment.rows)
    own_qc = [study.rows[~clients[study.rows]] for study in assessment.studies]
    places: Ints = np.concatenate(own_qc)
    position = np.full(len(table), -1)
    position[places] = np.arange(len(places))
    in_results, in_limits = RowPointer(assessment.intake.results), RowPointer(assessment.intake.limits)

    def cited(finding: Finding) -> dict[str, Any]:
        positions = position[finding.rows]
        return {
            "qc": np.sort(positions[positions >= 0]).tolist(),
            "samples": sources_text(in_results(finding.rows[positions < 0])),
            "limits": sources_text(in_limits(finding.limit_rows)),
        }

    rows = table.take(places)
    return {
        "cited": {place: cited(finding) for place, finding in enumerate(findings) if finding.is_open or finding.closed},
        "studies": [base64.b64encode(zlib.compress(html.encode(errors="replace"))).decode() for html in studies],
        "bounds": [0, *np.cumsum([len(own) for own in own_qc]).tolist()],
        "row": rows["row"].tolist(),
        "columns": {
            "file": _coded(rows["file"]),
            "type": _coded(in_words(rows["sample_type"], TYPE_WORDS)),
            "id": _coded(rows["sample_id"]),
            "prepared": _coded(rows["prep_date"], lambda day: str(day.date())),
            "analysed": _coded(rows["analysis_date"].dt.normalize(), lambda day: str(day.date())),
            "instrument": _coded(rows["instrument"]),
            "batch": _coded(rows["batch"]),
            "level": _coded(rows["spike_level"], plain),
            "result": _coded(rows["result"], plain),
            "below": _coded(rows["less_than"], lambda limit: f"<{plain(limit)}"),
            "remark": _coded(remarks_of(rows)),
            "units": _coded(units_of(rows)),
            "recovery": _coded(rows["recovery"], significant),
            "use": _coded(uses_of(rows)),
            "reason": _coded(rows["exclusion_reason"]),
        },
    }
