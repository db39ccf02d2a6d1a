"""The screens behind the report: one analyte's, and one action's."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator

from compliance.assessment.check.decisions import reasons
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import own_mdls
from compliance.assessment.items import RowPointer
from compliance.report.check.history import EPISODE_HEADINGS, closing_words, episode_cells, episode_status
from compliance.report.check.html_data import study_figures
from compliance.report.check.packets.results import Result, results_by_study
from compliance.report.check.row_words import TYPE_WORDS, worst_first
from compliance.report.check.study_chart import StudyCharts
from compliance.report.check.summary.limits import stated
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.causes import situated
from compliance.report.formats.words import figures, short_date
from compliance.report.screens.parts import Badge, Listing, badge
from compliance.rules.rulesets.finding import Finding
from compliance.studies.uses import USES

_RESULT_HEADERS = [
    "Analysed",
    "Type",
    "Sample",
    "Instrument",
    "Batch",
    "Level",
    "Result",
    "Recovery (%)",
    "Use",
    "From",
]
_DRAWING = re.compile(
    r"""(?: [^<>]++ | </?(?:svg|g|path|rect|circle|line|polyline|polygon|text|tspan|title|desc)
        (?:\ (?!on|style|href)[a-zA-Z][a-zA-Z0-9-]*="[^"<>]*")*+ /?> )*+""",
    re.VERBOSE,
)


def _only_a_drawing(svg: str) -> str:
    """A kept chart goes into the page as markup, and anyone who shares the folder could have changed it."""
    if not _DRAWING.fullmatch(svg):
        raise ValueError("the chart holds more than shapes and text")
    return svg


@dataclass(frozen=True)
class FindingLine:
    badge: Badge
    study: int | None
    who: str
    message: str
    rule: str
    citation: str
    source_rows: str
    action: int | None  # the number of the one that answers it


@dataclass(frozen=True)
class StudyDetail:
    reason: str  # for its decision
    chart: Annotated[str, AfterValidator(_only_a_drawing)]
    chart_notes: list[str]
    figures: list[tuple[str, str]]
    findings: list[FindingLine]  # all but the passes
    passes: int
    episodes: Listing
    results: Listing


class Details:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._pointers = Pointers(assessment)
        self._own_qc = assessment.rows["sample_type"].isin(("spike", "loq_spike", "blank")).to_numpy()
        self._sources = RowPointer(assessment.intake.results)
        self._numbers = {f: number for number, action in enumerate(assessment.actions, 1) for f in action.findings}

    def of_actions(self) -> Iterator[list[FindingLine]]:
        return ([self._line(finding) for finding in action.findings] for action in self._assessment.actions)

    def of_studies(self) -> Iterator[StudyDetail]:
        assessment, charts = self._assessment, StudyCharts(self._assessment)
        by_study: dict[int | None, list[Finding]] = defaultdict(list)
        for finding in worst_first(assessment):
            by_study[finding.study].append(finding)
        own, why, results = own_mdls(assessment), reasons(assessment), results_by_study(assessment, assessment.studies)
        for place, study in enumerate(assessment.studies):
            chart = charts.chart(place)
            yield StudyDetail(
                reason=why[place],
                chart=str(chart.svg) if chart else "",
                chart_notes=chart.notes if chart else [],
                figures=study_figures(study, own.get(place)),
                findings=[self._line(f) for f in by_study[place] if f.status not in ("pass", "not_applicable")],
                passes=sum(f.count for f in by_study[place] if f.status == "pass"),
                episodes=_episodes(study),
                results=self._results(study, results[place]),
            )

    def _results(self, study: Study, results: list[Result]) -> Listing:
        places, sources = study.rows[self._own_qc[study.rows]], self._sources
        read = zip(sources.file[places].tolist(), sources.row[places].tolist(), strict=True)
        rows = [
            _result_cells(result, f"{sources.files[file]}, row {row}")
            for result, (file, row) in zip(results, read, strict=True)
        ]
        return Listing("Spikes and blanks", _RESULT_HEADERS, rows, numbers=[5, 6, 7])

    def _line(self, finding: Finding) -> FindingLine:
        rule = self._assessment.rules[finding.rule]
        return FindingLine(
            badge=badge("closed" if finding.closed else finding.status, finding.level),
            study=finding.study,
            who=", ".join(filter(None, (self._pointers.name(finding), finding.subject.get("method")))),
            message=situated(finding) + (f" {closing_words(finding.closed)}" if finding.closed else ""),
            rule=rule.spec.title,
            citation=rule.citation,
            source_rows=self._pointers.source_rows([finding]),
            action=self._numbers.get(finding),
        )


def _episodes(study: Study) -> Listing:
    rows: list[list[str | Badge]] = [[*episode_cells(e)[:-1], Badge(*episode_status(e))] for e in study.episodes]
    return Listing("When its limits were set or verified", list(EPISODE_HEADINGS), rows, numbers=[2, 3, 4, 5, 6])


def _result_cells(result: Result, source: str) -> list[str | Badge]:
    names = (short_date(result.analysed), TYPE_WORDS[result.sample_type], result.sample_id, result.instrument)
    level, recovery = ("", "") if result.is_blank else (stated(result.level), figures(result.recovery))
    use = ": ".join(filter(None, (USES[result.use], result.exclusion_reason, "not identified" * (not result.id_ok))))
    return [*names, result.batch, level, result.shown, recovery, use, source]
