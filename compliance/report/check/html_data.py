"""What report.html's script shows, already in words.

A column is {"labels": [...], "codes": [...]}: each distinct text once, and for each item a place among them.
"""

import base64
import zlib
from collections.abc import Callable
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.check.decisions import reasons
from compliance.assessment.check.figure_names import DECISION_WORDS, figure_name, figure_text, limit_name
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, OwnMdl, own_mdls
from compliance.assessment.items import RowPointer
from compliance.base.compare import Ints
from compliance.base.wording import long_date, plain, significant, unit_sign
from compliance.intake.tables import STUDY_KEYS
from compliance.report.check.history import EPISODE_HEADINGS, closing_words, episode_cells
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
from compliance.report.check.study_chart import HistoryChart, StudyCharts
from compliance.report.check.summary.limits import limits_table
from compliance.report.formats.words import DASH
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import STATUS_WORDS

_LIMITS_SHOWN = ("loq", "low_cal", "recovery_low", "recovery_high", "effective_from", "last_verified")


def page_data(assessment: Assessment) -> tuple[dict[str, Any], dict[str, Any]]:
    """The findings; and the rows behind them, which the page reads only when it is first asked for some."""
    findings, rules = worst_first(assessment), assessment.rules
    rule_places = {rule: place for place, rule in enumerate(rules)}
    action_of: dict[Finding, list[int]] = {}
    for number, action in enumerate(assessment.actions):
        for finding in action.findings:
            action_of.setdefault(finding, []).append(number)
    subjects = [finding.subject for finding in findings]
    shown = {
        "statusWords": STATUS_WORDS,
        "mdls": _mdl_lines(assessment),
        "rules": [
            {"title": r.spec.title, "citation": r.citation, "level": r.spec.level, "standard": verdict.ruleset.title}
            for verdict in assessment.verdicts
            for r in verdict.ruleset.rules
        ],
        "rule": [rule_places[finding.rule] for finding in findings],
        "study": [finding.study for finding in findings],
        "count": [finding.count for finding in findings],
        "actions": {place: action_of[finding] for place, finding in enumerate(findings) if finding in action_of},
        "columns": {
            "status": _coded(["closed" if finding.closed else finding.status for finding in findings]),
            "message": _coded([finding.message for finding in findings]),
            "remedy": _coded([finding.remedy if finding.is_open else "" for finding in findings]),
            "record": _coded([finding.closed for finding in findings], closing_words),
            "due": _coded([finding.due_date for finding in findings], long_date),
            **{
                key: _coded([subject.get(key) for subject in subjects])
                for key in (*STUDY_KEYS, "instrument", "quarter", "batch", "date", "year")
            },
        },
    }
    return shown, _rows_behind(assessment, findings)


def _mdl_lines(assessment: Assessment) -> list[list[Any]]:
    """For each study that is not exempt: its place, then the cells of the table of MDLs."""
    lines = []
    for group in limits_table(list(enumerate(assessment.studies)), own_mdls=own_mdls(assessment)).groups:
        for row in group.rows:
            _, spikes, _, blanks, _, mdl, in_force, _, loq = row.numbers
            own = f"{row.own_mdl.shown} ({AGREEMENT_WORDS[row.own_mdl.agreement]})" if row.own_mdl else DASH
            mdl += " (provisional)" * (row.provisional and mdl != DASH)
            cells = [row.study.analyte, group.title, group.units, spikes, blanks, mdl, own, in_force, loq]
            lines.append([row.place, *cells, DECISION_WORDS[row.study.decision]])
    return lines


def _coded(values: Any, words: Callable[[Any], str] = str) -> dict[str, list[Any]]:
    codes, distinct = pd.factorize(np.array(values, object) if isinstance(values, list) else values)
    # Values that read alike, such as two recoveries of 98.5%, share a label.
    merged, labels = pd.factorize(np.array([*map(words, distinct.tolist()), ""], object))
    return {"labels": labels.tolist(), "codes": merged[codes].tolist()}


def _rows_behind(assessment: Assessment, findings: list[Finding]) -> dict[str, Any]:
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

    rows, own, charts = table.take(places), own_mdls(assessment), StudyCharts(assessment)
    return {
        "cited": {place: cited(finding) for place, finding in enumerate(findings) if finding.is_open or finding.closed},
        "studies": [
            _study(study, reason, own.get(place), charts.chart(place))
            for place, (study, reason) in enumerate(zip(assessment.studies, reasons(assessment), strict=True))
        ],
        "episodeHeadings": EPISODE_HEADINGS,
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


def _study(study: Study, reason: str, own: OwnMdl | None, chart: HistoryChart | None) -> dict[str, Any]:
    decision = "" if study.decision == "none" else f"{DECISION_WORDS[study.decision]}: "
    return {
        "decision": decision + reason,
        "figures": study_figures(study, own),
        "episodes": [episode_cells(episode) for episode in study.episodes],
        # Packed, a chart is a fifth of the size. The page unpacks one when it is opened.
        "chart": chart and base64.b64encode(zlib.compress(chart.svg.encode(errors="replace"))).decode(),
        "chartNotes": " ".join(chart.notes) if chart else "",
    }


def study_figures(study: Study, own: OwnMdl | None = None) -> list[tuple[str, str]]:
    """Each figure that the study has, with its name."""
    figures = {"Stage": study.stage.capitalize(), "Units": unit_sign(study.units)}
    if own:
        figures["Lab's own MDL"] = f"{own.shown} ({AGREEMENT_WORDS[own.agreement]})"
    if study.limits:
        figures["MDL in force"] = _shown(study.limits.mdl, exact=True)
        figures |= {limit_name(name): _shown(getattr(study.limits, name), exact=True) for name in _LIMITS_SHOWN}
    for name, value in study.values.items():
        text = _shown(figure_text(name, value), exact=name.endswith("level"))
        figures[figure_name(name)] = f"{text} (provisional)" if text and name == "mdl" and study.provisional else text
    return [pair for pair in figures.items() if pair[1]]


def _shown(value: Any, *, exact: bool) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return plain(value) if exact else significant(value)
    return long_date(value) if isinstance(value, date) else "" if value is None else str(value)
