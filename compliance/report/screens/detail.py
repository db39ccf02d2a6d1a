"""The screens behind the report: one analyte's, and one problem's."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, islice
from typing import Annotated
from urllib.parse import quote_plus

import numpy as np
from pydantic import AfterValidator

from compliance.assessment.check.decisions import reasons
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import own_mdls
from compliance.assessment.items import RowPointer
from compliance.base.compare import Ints
from compliance.report.check.figures import study_figures
from compliance.report.check.history import (
    EPISODE_HEADINGS,
    closing_words,
    episode_cells,
    episode_notes,
    episode_status,
)
from compliance.report.check.packets.results import Result, results_by_study
from compliance.report.check.row_words import TYPE_WORDS, worst_first
from compliance.report.check.study_chart import StudyCharts
from compliance.report.check.summary.limits import stated
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.causes import situated
from compliance.report.formats.charts.svg import Point
from compliance.report.formats.words import figures, short_date
from compliance.report.screens.parts import Badge, Listing, badge
from compliance.rules.explaining import Explanation, explain
from compliance.rules.rulesets.finding import Finding
from compliance.studies.result_events import finders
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
_ROWS_AT_ONCE = 50_000  # to spare memory
_MOST_POINTS = 600  # that can be clicked; the highest results come first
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
    action: int | None  # the number of its problem
    rule_id: str = ""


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
    finders: list[str] = field(default_factory=list)  # for each result, the query of a form to exclude it, or ""
    points: list[tuple[int, float, float]] = field(default_factory=list)  # a result's place, and its x and y

    @property
    def chart_box(self) -> str:
        """The chart's viewBox, for laying the points over it."""
        return box[1] if (box := re.search('viewBox="([^"]*)"', self.chart)) else ""


class Details:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._pointers = Pointers(assessment)
        self._own_qc = assessment.rows["sample_type"].isin(("spike", "loq_spike", "blank")).to_numpy()
        self._sources = RowPointer(assessment.intake.results)
        self._numbers = {finding: problem.number for problem in assessment.problems for finding in problem.findings}

    def of_problems(self) -> Iterator[tuple[int, list[FindingLine]]]:
        return ((problem.number, list(map(self._line, problem.findings))) for problem in self._assessment.problems)

    def of_rules(self) -> list[Explanation]:
        rulesets = (verdict.ruleset for verdict in self._assessment.verdicts)
        return [explain(ruleset, rule) for ruleset in rulesets for rule in ruleset.rules]

    def of_studies(self, *, with_results: bool = True) -> Iterator[StudyDetail]:
        assessment, charts = self._assessment, StudyCharts(self._assessment)
        by_study: dict[int | None, list[Finding]] = defaultdict(list)
        for finding in worst_first(assessment):
            by_study[finding.study].append(finding)
        own, why = own_mdls(assessment), reasons(assessment)
        results = self._results() if with_results else None
        for place, study in enumerate(assessment.studies):
            chart = charts.chart(place, located=with_results)
            detail = StudyDetail(
                reason=why[place],
                chart=str(chart.svg) if chart else "",
                chart_notes=chart.notes if chart else [],
                figures=study_figures(study, own.get(place)),
                findings=[self._line(f) for f in by_study[place] if f.status not in ("pass", "not_applicable")],
                passes=sum(f.count for f in by_study[place] if f.status == "pass"),
                episodes=_episodes(study),
                results=Listing("", [], []),
            )
            if results:
                places, listing, queries = next(results)
                points = _points(places, chart.points if chart else {})
                detail = replace(detail, results=listing, finders=queries, points=points)
            yield detail

    def _results(self) -> Iterator[tuple[Ints, Listing, list[str]]]:
        """For each study: the places of its spikes and blanks, their table, and what finds each of them."""
        assessment, sources = self._assessment, self._sources
        each = [study.rows[self._own_qc[study.rows]] for study in assessment.studies]
        every = np.concatenate(each)
        pieces = (every[start : start + _ROWS_AT_ONCE] for start in range(0, len(every), _ROWS_AT_ONCE))
        found = chain.from_iterable(finders(assessment.rows, piece) for piece in pieces)
        for places, results in zip(each, results_by_study(assessment, assessment.studies), strict=True):
            read = zip(sources.file[places].tolist(), sources.row[places].tolist(), strict=True)
            rows = [
                _result_cells(result, f"{sources.files[file]}, row {row}")
                for result, (file, row) in zip(results, read, strict=True)
            ]
            queries = [
                _query(finder) if finder and result.use != "excluded" else ""
                for result, finder in zip(results, islice(found, len(results)), strict=True)
            ]
            yield places, Listing("Spikes and blanks", _RESULT_HEADERS, rows, numbers=[5, 6, 7]), queries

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
            rule_id=finding.rule,
        )


_quoted = lru_cache(maxsize=2**16)(quote_plus)  # most of a study's rows share their names


def _query(fields: dict[str, str]) -> str:
    return "&".join(f"{name}={_quoted(value)}" for name, value in fields.items())


def _points(places: Ints, drawn: dict[int, Point]) -> list[tuple[int, float, float]]:
    points = [(number, *drawn[place]) for number, place in enumerate(places.tolist()) if place in drawn]
    return sorted(points, key=lambda point: point[2])[:_MOST_POINTS]


def _episodes(study: Study) -> Listing:
    rows: list[list[str | Badge]] = [[*episode_cells(e)[:-1], Badge(*episode_status(e))] for e in study.episodes]
    note = " ".join(episode_notes(study))
    return Listing("When its limits were set or verified", list(EPISODE_HEADINGS), rows, [2, 3, 4, 5, 6], note)


def _result_cells(result: Result, source: str) -> list[str | Badge]:
    names = (short_date(result.analysed), TYPE_WORDS[result.sample_type], result.sample_id, result.instrument)
    level, recovery = ("", "") if result.is_blank else (stated(result.level), figures(result.recovery))
    use = ": ".join(filter(None, (USES[result.use], result.exclusion_reason, "" if result.id_ok else "not identified")))
    return [*names, result.batch, level, result.shown, recovery, use, source]
