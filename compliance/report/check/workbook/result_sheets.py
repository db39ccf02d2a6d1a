"""The sheets that say what was found."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from compliance.assessment.check.decisions import proposed_mdl, reasons
from compliance.assessment.check.figure_names import DECISION_WORDS, figure_name, figure_text, limit_name
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, own_mdls
from compliance.assessment.items import RowPointer
from compliance.base.version import __version__
from compliance.base.wording import counted, listed, unit_sign
from compliance.intake.describe import without_rows
from compliance.intake.tables import STUDY_KEYS
from compliance.report.check.history import EPISODE_KINDS, closing_words, episode_status
from compliance.report.check.row_words import sources_text, worst_first
from compliance.report.formats.workbook.cells import WorksheetColumn
from compliance.report.formats.workbook.xlsx import Worksheet
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import STATUS_WORDS, status_words, tally, verdict_words
from compliance.studies.uses import USES

STATUS_TINTS = {words: status for status, words in STATUS_WORDS.items() if status != "closed"}
_DECISION_TINTS = {"Keep": "pass", "Adjust": "due", "Set": "upcoming", "Hold": "undecided"}
LEVELS = {"required": "Required", "advisory": "Advice"}
_TIME_WORDS = {"in_time": "In time", "late": "Late", "not_shown": "Not shown"}
NAME_ORDER = ("analyte", *STUDY_KEYS[:-1])


def study_names(studies: Sequence[Study]) -> list[WorksheetColumn]:
    return [
        *(WorksheetColumn(limit_name(key), [getattr(study, key) for study in studies]) for key in NAME_ORDER),
        WorksheetColumn("MDL for instrument", [study.instrument or None for study in studies], optional=True),
        WorksheetColumn("Units", [unit_sign(study.units) for study in studies]),
    ]


def figure(studies: Sequence[Study], name: str, heading: str = "") -> WorksheetColumn:
    values = [figure_text(name, study.values.get(name)) for study in studies]
    exact = name.endswith("level") or not any(isinstance(value, float) and value % 1 for value in values)
    return WorksheetColumn(heading or figure_name(name), values, rounded=not exact, optional=True)


def limit(studies: Sequence[Study], name: str, heading: str = "") -> WorksheetColumn:
    return WorksheetColumn(
        heading or limit_name(name), [study.limits and getattr(study.limits, name) for study in studies]
    )


def summary(assessment: Assessment, others: Sequence[Worksheet]) -> Worksheet:
    account = assessment.account
    lines: list[tuple[str, Any]] = [
        ("Laboratory", assessment.intake.lab.name or "Not named"),
        ("As of", assessment.as_of),
    ]
    if narrowed := [*assessment.methods, *assessment.analytes]:
        lines.append(("Narrowed to", listed(narrowed)))
    lines += [(v.ruleset.title, f"{verdict_words(v)}: {tally(v)}") for v in assessment.verdicts]
    for empty in without_rows(assessment.intake.results.plans):
        lines.append(("Export with no rows", f"No rows were read from {empty.file}: {empty.why}."))
    if assessment.records_from:
        lines.append(("The lab says that its export is complete from", assessment.records_from))
    lines += [("", ""), ("Analytes", len(assessment.studies)), ("Rows read", len(assessment.rows))]
    lines += [("Rows used" if use == "used" else f"Left out: {USES[use]}", rows) for use, rows in account.items()]
    lines.append(("", ""))
    for sheet in others:
        more = list(sheet.parts)[1:]
        continued = f" It is too long for one sheet, and continues on {listed(more)}." if more else ""
        lines.append((f"Sheet: {sheet.name}", f"{sheet.holds} {counted(len(sheet), 'row')}.{continued}"))
    lines += [
        ("", ""),
        ("Written by", f"lab-compliance {__version__}. It supports an assessment and does not replace one."),
    ]
    items, details = map(list, zip(*lines, strict=True))
    return Worksheet("Summary", "", [WorksheetColumn("Item", items, 50), WorksheetColumn("Detail", details, 100)])


def findings(assessment: Assessment) -> Worksheet:
    found, rules = worst_first(assessment), assessment.rules
    in_results, in_limits = RowPointer(assessment.intake.results), RowPointer(assessment.intake.limits)
    problem_of = {finding: problem.number for problem in assessment.problems for finding in problem.findings}
    subjects = [finding.subject for finding in found]

    def subject(key: str) -> WorksheetColumn:
        values: list[Any] = [names.get(key) for names in subjects]
        if key == "date":
            values = [date.fromisoformat(day) if day else None for day in values]
        return WorksheetColumn(limit_name(key), values, optional=key not in ("analyte", "method"))

    columns = [
        WorksheetColumn("Status", list(map(_status_words, found)), tints=STATUS_TINTS),
        *map(subject, ("analyte", "method", "instrument", "quarter")),
        WorksheetColumn("Requirement", [rules[f.rule].spec.title for f in found], 42),
        WorksheetColumn("Finding", [f.message for f in found], 70),
        WorksheetColumn("What to do", [f.remedy if f.is_open else "" for f in found], 60),
        WorksheetColumn("Nonconformance", [f.closed and closing_words(f.closed) for f in found], 50, optional=True),
        WorksheetColumn("Deadline", [f.due_date for f in found]),
        WorksheetColumn("Action", [problem_of.get(f) for f in found]),
        WorksheetColumn("Level", [LEVELS[f.level] for f in found]),
        WorksheetColumn("Citation", [rules[f.rule].citation for f in found]),
        *map(subject, ("matrix", "prep_method", "batch", "date", "year")),
        WorksheetColumn("Checks", [f.count for f in found]),
        WorksheetColumn("Rule", [f.rule for f in found]),
        WorksheetColumn(
            "Source rows",
            [
                sources_text(in_results(f.rows) + in_limits(f.limit_rows)) if f.is_open or f.closed else ""
                for f in found
            ],
        ),
    ]
    return Worksheet("Findings", "Every finding, worst first. A rule's passes for one analyte share a row.", columns, 2)


def _status_words(finding: Finding) -> str:
    return STATUS_WORDS["closed"] if finding.closed else status_words(finding.status, finding.level)


def limits(assessment: Assessment) -> Worksheet:
    studies = assessment.studies
    own = list(map(own_mdls(assessment).get, range(len(studies))))
    first = ("mdl_ratio", "percent_above_mdl", "mdl_s", "mdl_b", "mdl_b_basis")
    others = dict.fromkeys((*first, *(name for study in studies for name in study.values)))
    columns = [
        *study_names(studies),
        WorksheetColumn("Stage", [study.stage.capitalize() for study in studies]),
        limit(studies, "mdl", "MDL in force"),
        figure(studies, "mdl"),
        WorksheetColumn("Lab's own MDL", [one and one.value for one in own], optional=True),
        WorksheetColumn(
            "Own MDL, compared", [one and AGREEMENT_WORDS[one.agreement].capitalize() for one in own], optional=True
        ),
        WorksheetColumn("Provisional", [study.provisional for study in studies]),
        WorksheetColumn("Decision", [DECISION_WORDS[study.decision] for study in studies], tints=_DECISION_TINTS),
        WorksheetColumn("Proposed MDL", [proposed_mdl(study) for study in studies]),
        WorksheetColumn("Why", reasons(assessment), 66),
        *(limit(studies, name) for name in ("loq", "low_cal", "effective_from", "last_verified")),
        *(figure(studies, name) for name in others if name not in ("mdl", "keep_mdl")),
        WorksheetColumn("Window starts", [study.window_start for study in studies]),
    ]
    holds = "Each analyte's limits in force beside the recalculated ones. Figures are rounded only for display."
    return Worksheet("Limits", holds, columns, 1)


def history(assessment: Assessment) -> Worksheet:
    episodes = [episode for study in assessment.studies for episode in study.episodes]

    def each(field: str) -> list[Any]:
        return [getattr(episode, field) for episode in episodes]

    columns = [
        *study_names([study for study in assessment.studies for _ in study.episodes]),
        WorksheetColumn("Date", each("date")),
        WorksheetColumn("Kind", [EPISODE_KINDS[episode.kind] for episode in episodes]),
        WorksheetColumn("Status", [episode_status(episode)[1] for episode in episodes], tints=STATUS_TINTS),
        WorksheetColumn("Spiking level", each("spike_level")),
        WorksheetColumn("Spikes", each("n_spikes")),
        WorksheetColumn("Blanks", each("n_blanks")),
        WorksheetColumn("MDL computed", each("mdl_computed"), rounded=True),
        WorksheetColumn("MDL adopted", each("mdl_adopted")),
        WorksheetColumn("LOQ", each("loq")),
        WorksheetColumn("Decision", [episode.decision.capitalize() for episode in episodes]),
        WorksheetColumn("Rows from", each("rows_from")),
        WorksheetColumn("Rows to", each("rows_to")),
        WorksheetColumn("The export reaches it", each("reached")),
        WorksheetColumn("Blanks used", [e.blanks_used.capitalize() or None for e in episodes], optional=True),
        WorksheetColumn("Judged as a new study", each("fresh")),
        WorksheetColumn("Time since the one before", [_TIME_WORDS.get(e.time_before) for e in episodes], optional=True),
    ]
    return Worksheet("History", "Each initial study and verification in the window, on its own rows.", columns, 1)
