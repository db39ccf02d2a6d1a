"""The sheets that say what was found."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from compliance.assessment.check.decisions import proposed_mdl, reasons
from compliance.assessment.check.figure_names import DECISION_WORDS, figure_name, figure_text, limit_name
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.needs import KIND_WORDS, still_needs
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, own_mdls
from compliance.assessment.items import RowPointer
from compliance.base.version import __version__
from compliance.base.wording import counted, listed, unit_sign
from compliance.intake.tables import STUDY_KEYS
from compliance.report.check.history import EPISODE_KINDS, closing_words, episode_status
from compliance.report.check.row_words import sources_text, worst_first
from compliance.report.formats.provenance import confirming
from compliance.report.formats.workbook.cells import WorksheetColumn
from compliance.report.formats.workbook.xlsx import Worksheet
from compliance.rules.rulesets.labels import PART_WORDS, STATUS_WORDS, reach, tally, verdict_words
from compliance.studies.uses import USES

_STATUS_TINTS = {words: status for status, words in STATUS_WORDS.items() if status != "closed"}
_DECISION_TINTS = {"Keep": "pass", "Adjust": "due", "Set": "upcoming", "Hold": "undecided"}
_LEVELS = {"required": "Required", "advisory": "Advisory"}
_ANALYTES_LISTED = 30
NAME_ORDER = ("analyte", *STUDY_KEYS[:-1])


def study_names(studies: Sequence[Study]) -> list[WorksheetColumn]:
    return [
        *(WorksheetColumn(limit_name(key), [getattr(study, key) for study in studies]) for key in NAME_ORDER),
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
    lines += [("", ""), ("Studies", len(assessment.studies)), ("Rows read", len(assessment.rows))]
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


def actions(assessment: Assessment) -> Worksheet:
    todo = assessment.actions
    reached = [action.analytes for action in todo]
    names = [list(dict.fromkeys(name for names in by_method.values() for name in names)) for by_method in reached]
    columns = [
        WorksheetColumn("Action", list(range(1, len(todo) + 1))),
        WorksheetColumn("Status", [STATUS_WORDS[action.status] for action in todo], tints=_STATUS_TINTS),
        WorksheetColumn("Level", [_LEVELS[action.level] for action in todo]),
        WorksheetColumn("Deadline", [action.due_date for action in todo]),
        WorksheetColumn("What to do", [action.text for action in todo], 70),
        WorksheetColumn("Methods", [listed(list(filter(None, methods)), _ANALYTES_LISTED) for methods in reached], 22),
        WorksheetColumn("Number of analytes", [sum(map(len, by_method.values())) for by_method in reached]),
        WorksheetColumn("Analytes", [listed(analytes, _ANALYTES_LISTED) for analytes in names], 60),
        WorksheetColumn("Citations", ["; ".join(action.citations) for action in todo], 28),
        WorksheetColumn("Part", [PART_WORDS[action.part] for action in todo]),
    ]
    holds = "What to do, most pressing first. For all of an action's analytes, filter Findings by its number."
    return Worksheet("Actions", holds, columns)


def needs(assessment: Assessment) -> Worksheet:
    wanted = still_needs(assessment)
    columns = [
        WorksheetColumn("Where", [KIND_WORDS[need.kind] for need in wanted]),
        WorksheetColumn("What to give", [need.text for need in wanted], 90),
        WorksheetColumn("For", [reach(need.action) if need.action else "" for need in wanted], 40),
        WorksheetColumn("Action", [need.number for need in wanted]),
        WorksheetColumn(
            "Lab-file lines for the best guess", [confirming(n.question) for n in wanted], 60, optional=True
        ),
    ]
    return Worksheet("Still needed", "What this check still needs. These are gaps in the input, not faults.", columns)


def findings(assessment: Assessment) -> Worksheet:
    found, rules = worst_first(assessment), assessment.rules
    in_results, in_limits = RowPointer(assessment.intake.results), RowPointer(assessment.intake.limits)
    action_of = {f: number for number, action in enumerate(assessment.actions, 1) for f in action.findings}
    subjects = [finding.subject for finding in found]

    def subject(key: str) -> WorksheetColumn:
        values: list[Any] = [names.get(key) for names in subjects]
        if key == "date":
            values = [date.fromisoformat(day) if day else None for day in values]
        return WorksheetColumn(limit_name(key), values, optional=key not in ("analyte", "method"))

    columns = [
        WorksheetColumn(
            "Status", [STATUS_WORDS["closed" if f.closed else f.status] for f in found], tints=_STATUS_TINTS
        ),
        *map(subject, ("analyte", "method", "instrument", "quarter")),
        WorksheetColumn("Requirement", [rules[f.rule].spec.title for f in found], 42),
        WorksheetColumn("Finding", [f.message for f in found], 70),
        WorksheetColumn("What to do", [f.remedy if f.is_open else "" for f in found], 60),
        WorksheetColumn("Nonconformance", [f.closed and closing_words(f.closed) for f in found], 50, optional=True),
        WorksheetColumn("Deadline", [f.due_date for f in found]),
        WorksheetColumn("Action", [action_of.get(f) for f in found]),
        WorksheetColumn("Level", [_LEVELS[f.level] for f in found]),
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
    return Worksheet("Findings", "Every finding, worst first. A rule's passes within a study share a row.", columns, 2)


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
    holds = "Each study's limits in force beside the recalculated ones. Figures are rounded only for display."
    return Worksheet("Limits", holds, columns, 1)


def history(assessment: Assessment) -> Worksheet:
    episodes = [episode for study in assessment.studies for episode in study.episodes]
    columns = [
        *study_names([study for study in assessment.studies for _ in study.episodes]),
        WorksheetColumn("Date", [episode.date for episode in episodes]),
        WorksheetColumn("Kind", [EPISODE_KINDS[episode.kind] for episode in episodes]),
        WorksheetColumn("Status", [episode_status(episode)[1] for episode in episodes], tints=_STATUS_TINTS),
        WorksheetColumn("Spiking level", [episode.spike_level for episode in episodes]),
        WorksheetColumn("Spikes", [episode.n_spikes for episode in episodes]),
        WorksheetColumn("Blanks", [episode.n_blanks for episode in episodes]),
        WorksheetColumn("MDL computed", [episode.mdl_computed for episode in episodes], rounded=True),
        WorksheetColumn("MDL adopted", [episode.mdl_adopted for episode in episodes]),
        WorksheetColumn("LOQ", [episode.loq for episode in episodes]),
        WorksheetColumn("Decision", [episode.decision.capitalize() for episode in episodes]),
        WorksheetColumn("Rows from", [episode.rows_from for episode in episodes]),
        WorksheetColumn("Rows to", [episode.rows_to for episode in episodes]),
        WorksheetColumn("The export reaches it", [episode.reached for episode in episodes]),
    ]
    return Worksheet("History", "Each initial study and verification in the window, on its own rows.", columns, 1)
