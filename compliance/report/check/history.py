"""Initial studies, verifications and recorded nonconformances, in the words that every output shares."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from compliance.assessment.check.model import Episode, Study
from compliance.base.wording import counted, long_date
from compliance.report.check.summary.limits import stated
from compliance.report.formats.causes import situated
from compliance.report.formats.words import clipped, figures, short_date
from compliance.rules.rulesets.finding import Finding, Nonconformance, Verdict
from compliance.rules.rulesets.labels import STATUS_WORDS, names_reached
from compliance.rules.rulesets.ruleset import Rule

EPISODE_HEADINGS = ("Date", "Kind", "Spikes", "Blanks", "MDL computed", "MDL adopted", "LOQ", "Decision", "Status")
EPISODE_KINDS = {"initial": "Initial study", "verification": "Verification"}


def is_unreached(episode: Episode) -> bool:
    """It could not be judged for want of older rows. One that holds on the rows at hand has passed."""
    return not episode.reached and episode.status in ("undecided", "not_applicable")


def episode_status(episode: Episode) -> tuple[str, str]:
    """Its shape's name, and its words."""
    key = "closed" if episode.closed else episode.status
    return key, "Before the export" if is_unreached(episode) else STATUS_WORDS[key]


def episode_cells(episode: Episode) -> tuple[str, ...]:
    """One for each of EPISODE_HEADINGS."""
    return (
        short_date(episode.date),
        EPISODE_KINDS[episode.kind],
        f"{episode.n_spikes:,}",
        f"{episode.n_blanks:,}",
        figures(episode.mdl_computed),
        stated(episode.mdl_adopted),
        stated(episode.loq),
        episode.decision.capitalize(),
        episode_status(episode)[1],
    )


def episode_notes(study: Study) -> list[str]:
    """What each initial study or verification was judged on, and any time before it that is not accounted for."""
    notes = []
    for before, episode in zip((None, *study.episodes), study.episodes, strict=False):
        day = short_date(episode.date)
        if episode.time_before == "not_shown":
            since = f"between {short_date(before.date)} and" if before else "in the time before"
            notes.append(f"Yearly verification {since} {day}: not shown.")
        if not is_unreached(episode):
            what = "a new study alone," if episode.fresh else "results"
            rows = f"from {short_date(episode.rows_from)} to the cut-off day, {short_date(episode.rows_to)}"
            blanks = f", using {episode.blanks_used}" if episode.blanks_used else ""
            notes.append(f"{day}: judged on {what} {rows}{blanks}.")
    return notes


@dataclass(frozen=True)
class Unreached:
    """Episodes of one day and kind that the export does not go back far enough to judge."""

    day: date
    kind: str
    reach: str
    rows_from: date
    undecided: bool  # some are their study's latest, which cannot be passed over


def unreached(studies: Iterable[Study]) -> list[Unreached]:
    """The latest first, since today's limits rest on them."""
    alike: dict[tuple[date, str], list[tuple[Study, Episode]]] = {}
    for study in studies:
        for episode in filter(is_unreached, study.episodes):
            alike.setdefault((episode.date, episode.kind), []).append((study, episode))
    return [
        Unreached(
            day,
            EPISODE_KINDS[kind],
            _reach((study.method, study.analyte) for study, _ in pairs),
            min(episode.rows_from for _, episode in pairs),
            any(episode.status == "undecided" for _, episode in pairs),
        )
        for (day, kind), pairs in sorted(alike.items(), reverse=True)
    ]


@dataclass(frozen=True)
class Closing:
    """A recorded nonconformance, and the failures that it closes."""

    record: Nonconformance
    seen: str
    reach: str
    citations: list[str]


def closed_records(verdicts: Sequence[Verdict], rules: Mapping[str, Rule]) -> list[Closing]:
    closed: dict[Nonconformance, list[Finding]] = {}
    for finding in (finding for verdict in verdicts for finding in verdict.closed):
        assert finding.closed
        closed.setdefault(finding.closed, []).append(finding)
    return [_closing(record, closed[record], rules) for record in sorted(closed)]


def _closing(record: Nonconformance, findings: list[Finding], rules: Mapping[str, Rule]) -> Closing:
    # Two standards that see one lapse are one occasion.
    occasions = {
        tuple(f.subject.get(key) for key in ("instrument", "quarter", "batch", "date", "year")) for f in findings
    }
    more = f" And {counted(len(occasions) - 1, 'more occasion')}." if len(occasions) > 1 else ""
    reach = _reach((f.subject.get("method", ""), f.subject.get("analyte", "")) for f in findings)
    citations = list(dict.fromkeys(rules[finding.rule].citation for finding in findings))
    return Closing(record, clipped(situated(findings[0]), 600) + more, reach, citations)


def closing_words(record: Nonconformance) -> str:
    return f"Closed by {record.reference}, of {long_date(record.date)}: {record.reason}"


def _reach(names: Iterable[tuple[str, str]]) -> str:
    by_method: dict[str, list[str]] = {}
    for method, analyte in sorted(set(names)):
        by_method.setdefault(method, []).append(analyte)
    return clipped(names_reached(by_method, 3), 240)
