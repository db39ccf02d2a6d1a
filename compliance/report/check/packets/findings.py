"""What is amiss with each analyte, in as few lines as say it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.base.wording import counted, listed
from compliance.facts.catalog import catalog
from compliance.report.check.history import closing_words
from compliance.report.formats.causes import column_wanted, situated
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Finding, Verdict
from compliance.rules.rulesets.ruleset import Rule


@dataclass(frozen=True)
class FindingLine:
    finding: Finding  # the first of those that it stands for
    message: str
    citations: list[str]


def finding_lines(
    actions: Sequence[Action], verdicts: Sequence[Verdict], rules: dict[str, Rule]
) -> dict[int | None, list[FindingLine]]:
    """By study, in the order of the actions, and then what is closed. One fault is one line, however many clauses it
    breaks, and so are all the checks that wait on a column."""
    faults: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    lacking: dict[int | None, dict[str, None]] = defaultdict(dict)
    for action in actions:
        column = column_wanted(action)
        for finding in (finding for finding in action.findings if finding.is_open):
            names = [catalog().needs[name].what for name in finding.missing] or column
            lacking[finding.study].update(dict.fromkeys(names))
            fault = ("gap",) if names else (action, finding.status, *finding.subject.items())
            faults[finding.study, *fault].append(finding)
    for finding in (finding for verdict in verdicts for finding in verdict.closed):
        faults[finding.study, finding.closed, *finding.subject.items()].append(finding)
    lines: dict[int | None, list[FindingLine]] = defaultdict(list)
    for (_, kind, *_), alike in faults.items():
        first = min(alike, key=lambda finding: finding.level != "required")
        broken = [rules[rule] for rule in dict.fromkeys(finding.rule for finding in alike)]
        message = _gaps(list(lacking[first.study]), broken) if kind == "gap" else situated(first)
        message += f" {closing_words(first.closed)}" if first.closed else ""
        citations = list(dict.fromkeys(rule.citation for rule in broken))
        # The checklist already names each clause that waits, and a long list would repeat on every page.
        lines[first.study].append(FindingLine(first, message, [] if kind == "gap" and citations[2:] else citations))
    return lines


def _gaps(lacking: Sequence[str], rules: Sequence[Rule]) -> str:
    titles = list(dict.fromkeys(f"“{rule.spec.title}”" for rule in rules))
    which = listed(titles) if len(titles) <= 2 else counted(len(titles), "requirement")
    return f"{which} cannot be judged without {listed(lacking)}."
