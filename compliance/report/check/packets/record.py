"""One analyte's page."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from compliance.assessment.check.model import Study
from compliance.report.check.history import EPISODE_HEADINGS, episode_cells, episode_notes
from compliance.report.check.packets.findings import FindingLine
from compliance.report.check.packets.results import Result
from compliance.report.check.packets.spike_table import PAGE_WIDTH, TYPE, SpikeTable, spike_table
from compliance.report.check.study_chart import TALLEST, HistoryChart
from compliance.report.check.summary.limits import is_provisional, required_limits, setting, stated, tni_dl, units_of
from compliance.report.formats.causes import lines
from compliance.report.formats.pdf.aligned import AlignedColumn, AlignedTable, aligned, fitted
from compliance.studies.uses import USES

_HIGHEST_BLANKS = 7
_MANY_FINDINGS = 6
_PAGE_HEIGHTS = {"letter": 680, "a4": 730}  # points, inside the margins
_LOWEST_CHART, _CHART_WITH_ROOM = 96, 250
_ROWS_UNDER_A_CHART, _ROWS_ON_A_PAGE = 22, 58


@dataclass(frozen=True)
class Record:
    place: int
    name: str
    study: Study
    setting: str
    units: str
    technologies: list[str]
    provisional: bool
    tni_dl: str
    highest_blanks: list[str]  # down to the one that sets the MDL from blanks
    separate_loq_spikes: bool
    findings: list[FindingLine]
    passes: int
    chart: HistoryChart | None
    episodes: AlignedTable | None
    spike_tables: list[SpikeTable]
    overleaf: bool  # the lists of results start a page of their own
    left_out: list[tuple[Result, str]]  # with why
    kept_in: list[Result]  # marked as excluded, for no reason that the standards accept
    also_left_out: list[tuple[str, int]]  # causes that are only counted
    history_notes: list[str]
    required: tuple[str, str]  # the highest MDL and LOQ that a programme or method allows

    @property
    def unmet(self) -> list[FindingLine]:
        return [line for line in self.findings if line.finding.is_open and line.finding.level == "required"]

    @property
    def failing(self) -> bool:
        return any(line.finding.status != "due" for line in self.unmet)


def record(
    place: int,
    name: str,
    study: Study,
    results: Sequence[Result],
    findings: list[FindingLine],
    passes: int,
    chart: Callable[[float], HistoryChart | None],
    paper: str,
) -> Record:
    in_window = [result for result in results if result.in_window]
    loq_spikes = [result for result in results if result.in_loq and not result.in_mdl_s]
    series = (
        ("Replicates" if study.basis == "native" else "Spikes", [r for r in results if r.in_mdl_s]),
        ("LOQ spikes", loq_spikes),
    )

    def spike_tables(most_rows: int) -> list[SpikeTable]:
        return [spike_table(_titled(kind, own, study), own, study, most_rows) for kind, own in series if own]

    page = Record(
        place=place,
        name=name,
        study=study,
        setting=setting(study),
        units=units_of(study),
        technologies=sorted({result.technology for result in in_window} - {""}),
        provisional=is_provisional(study),
        tni_dl=tni_dl(study),
        highest_blanks=_highest_blanks(study, results),
        separate_loq_spikes=bool(loq_spikes),
        findings=findings,
        passes=passes,
        chart=None,
        episodes=_episode_table(study),
        spike_tables=spike_tables(_ROWS_UNDER_A_CHART),
        overleaf=False,
        left_out=[(result, _why(result)) for result in in_window if result.use != "used" and not result.counts],
        kept_in=[
            result for result in in_window if result.use == "used" and (result.excluded or result.exclusion_reason)
        ],
        also_left_out=_counted_only(results),
        history_notes=episode_notes(study),
        required=required_limits(study),
    )
    # The chart gives way, so that a few last rows do not spill onto a page of their own.
    room = _PAGE_HEIGHTS[paper] - _height_without_chart(page)
    if room >= _LOWEST_CHART:
        return replace(page, chart=chart(min(room, TALLEST)))
    if len(findings) > _MANY_FINDINGS:  # the chart may fall on the second page, and the lists can follow it there
        return replace(page, chart=chart(TALLEST))
    tables = spike_tables(_ROWS_ON_A_PAGE - len(page.left_out) - 2 * len(page.kept_in))
    return replace(page, chart=chart(_CHART_WITH_ROOM), spike_tables=tables, overleaf=bool(tables))


def _highest_blanks(study: Study, results: Sequence[Result]) -> list[str]:
    blanks = sorted((r for r in results if r.in_mdl_b and not math.isnan(r.value)), key=lambda r: -r.value)
    rank = study.values["blank_rank"]
    depth = max(_HIGHEST_BLANKS, 0 if rank is None else math.ceil(study.values["n_blanks"] - rank) + 2)
    return [blank.shown for blank in blanks[:depth]]


def _counted_only(results: Sequence[Result]) -> list[tuple[str, int]]:
    causes = Counter(USES[result.use] for result in results if not result.in_window)
    if older := sum(result.is_blank and result.use == "used" and not result.in_mdl_b for result in results):
        causes["Blanks older than the recent ones that the lab's setting uses"] = older
    return list(causes.items())


def _height_without_chart(page: Record) -> float:
    """A little more than it will be, in points. The figures follow packet.css."""
    working = 6 + (page.study.values["mdl_b_basis"] == "percentile") + page.separate_loq_spikes + bool(page.tni_dl)
    working += 1.4 * any(page.required)
    height = 114 + 18 * lines(page.name, 64) + 11.3 * lines(page.setting, 60) + 10.7 * working
    height += sum(3 + 10 * lines(" ".join((line.message, *line.citations)), 128) for line in page.findings)
    for table in page.spike_tables:
        height += 30 + 9.7 * table.table.depth + 11 * (table.outside or table.unidentified)
    if page.episodes:
        height += 30 + 10 * page.episodes.depth + 10 * lines(" ".join(page.history_notes), 150)
    if page.left_out or page.kept_in:
        height += 30 + 10 * sum(lines(why, 64) for _, why in page.left_out) + 19 * len(page.kept_in)
    return height + 11 * (bool(page.also_left_out) or not (page.left_out or page.kept_in))


def _episode_table(study: Study) -> AlignedTable | None:
    if not study.episodes:
        return None
    failed = frozenset(n for n, episode in enumerate(study.episodes) if episode.status == "fail" and not episode.closed)
    columns = [
        AlignedColumn(title, cells, marked=failed if title == EPISODE_HEADINGS[-1] else frozenset())
        for title, *cells in zip(EPISODE_HEADINGS, *map(episode_cells, study.episodes), strict=True)
    ]
    return aligned(columns, fitted([column.width(TYPE) for column in columns], PAGE_WIDTH), TYPE)


def _titled(kind: str, spikes: Sequence[Result], study: Study) -> str:
    level = spikes[0].level
    return kind if math.isnan(level) else f"{kind} at {stated(level)} {units_of(study)}".rstrip()


def _why(result: Result) -> str:
    if result.use == "excluded":
        classed = " (classed by the lab as a gross failure)" if result.classed_by_lab else ""
        return f"Excluded: {result.exclusion_reason}{classed}"
    return f"Spiked at another level, {stated(result.level)}" if result.use == "other_level" else USES[result.use]
