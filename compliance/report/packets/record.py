"""One analyte's page."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.assessment.model import Study
from compliance.report.packets.history_chart import HistoryChart, history_chart
from compliance.report.packets.results import Result
from compliance.report.packets.spike_table import SpikeTable, spike_table
from compliance.report.pdf.causes import situated
from compliance.report.summary.limits import is_provisional, setting, stated, tni_dl, units_of
from compliance.rules.finding import WORST_FIRST, Finding
from compliance.rules.ruleset import Rule
from compliance.studies.uses import USES

_HIGHEST_BLANKS = 7


@dataclass(frozen=True)
class OpenFinding:
    finding: Finding
    message: str
    citations: list[str]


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
    findings: list[OpenFinding]
    passes: int
    chart: HistoryChart | None
    spike_tables: list[SpikeTable]
    left_out: list[tuple[Result, str]]  # with why
    kept_in: list[Result]  # marked as excluded, for no reason that the standards accept
    also_left_out: list[tuple[str, int]]  # causes that are only counted


def record(
    place: int,
    name: str,
    study: Study,
    results: Sequence[Result],
    findings: Sequence[Finding],
    rules: dict[str, Rule],
    instruments: Sequence[str],
) -> Record:
    in_window = [result for result in results if result.in_window]
    blanks = sorted((r for r in results if r.in_mdl_b and not math.isnan(r.value)), key=lambda r: -r.value)
    rank = study.values["blank_rank"]
    depth = max(_HIGHEST_BLANKS, 0 if rank is None else math.ceil(study.values["n_blanks"] - rank) + 2)
    loq_spikes = [result for result in results if result.in_loq and not result.in_mdl_s]
    series = (
        ("Replicates" if study.basis == "native" else "Spikes", [r for r in results if r.in_mdl_s]),
        ("LOQ spikes", loq_spikes),
    )
    counted_only = Counter(USES[result.use] for result in results if not result.in_window)
    if older := sum(result.is_blank and result.use == "used" and not result.in_mdl_b for result in results):
        counted_only["Blanks older than the recent ones that the lab's setting uses"] = older
    return Record(
        place=place,
        name=name,
        study=study,
        setting=setting(study),
        units=units_of(study),
        technologies=sorted({result.technology for result in in_window} - {""}),
        provisional=is_provisional(study),
        tni_dl=tni_dl(study),
        highest_blanks=[blank.shown for blank in blanks[:depth]],
        separate_loq_spikes=bool(loq_spikes),
        findings=_open_findings(findings, rules),
        passes=sum(finding.count for finding in findings if finding.status == "pass"),
        chart=history_chart(study, in_window, instruments),
        spike_tables=[spike_table(_titled(kind, spikes, study), spikes, study) for kind, spikes in series if spikes],
        left_out=[(result, _why(result)) for result in in_window if result.use != "used" and not result.counts],
        kept_in=[
            result for result in in_window if result.use == "used" and (result.excluded or result.exclusion_reason)
        ],
        also_left_out=list(counted_only.items()),
    )


def _titled(kind: str, spikes: Sequence[Result], study: Study) -> str:
    level = spikes[0].level
    return kind if math.isnan(level) else f"{kind} at {stated(level)} {units_of(study)}".rstrip()


def _why(result: Result) -> str:
    if result.use == "excluded":
        return f"Excluded: {result.exclusion_reason}"
    return f"Spiked at another level, {stated(result.level)}" if result.use == "other_level" else USES[result.use]


def _open_findings(findings: Sequence[Finding], rules: dict[str, Rule]) -> list[OpenFinding]:
    """Worst first. Two standards that say the same thing share a line."""
    alike: dict[tuple[str, str, str], OpenFinding] = {}
    unmet = (finding for finding in findings if finding.is_open)
    for finding in sorted(unmet, key=lambda f: (f.level != "required", WORST_FIRST.index(f.status))):
        message = situated(finding)
        line = alike.setdefault((finding.status, finding.level, message), OpenFinding(finding, message, []))
        if (citation := rules[finding.rule].citation) not in line.citations:
            line.citations.append(citation)
    return list(alike.values())
