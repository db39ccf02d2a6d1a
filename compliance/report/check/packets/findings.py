"""What is amiss with each analyte, in as few lines as say it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.base.wording import listed
from compliance.facts.catalog import catalog
from compliance.report.check.history import closing_words
from compliance.report.formats.causes import situated
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import WORST_FIRST, Finding, Verdict
from compliance.rules.rulesets.ruleset import Rule


@dataclass(frozen=True)
class FindingLine:
    finding: Finding  # the first of those that it stands for
    message: str
    citations: list[str]


def finding_lines(
    verdicts: Sequence[Verdict], actions: Sequence[Action], rules: dict[str, Rule]
) -> dict[int | None, list[FindingLine]]:
    """By study: what is open, the worst first, and then what is closed. One fault is one line, however many clauses it
    breaks, and so are all the checks that lack an input."""
    action_of = {finding: action for action in actions for finding in action.findings}
    faults: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    findings = [finding for verdict in verdicts for finding in verdict.findings if finding.is_open or finding.closed]
    for finding in sorted(findings, key=_place):
        cause = finding.closed or action_of.get(finding) or finding
        fault = ("gap",) if finding.missing else (cause, finding.status, *finding.subject.items())
        faults[finding.study, *fault].append(finding)
    lines: dict[int | None, list[FindingLine]] = defaultdict(list)
    for first, *others in faults.values():
        message = wanting([first, *others]) or situated(first)
        message += f" {closing_words(first.closed)}" if first.closed else ""
        citations = list(dict.fromkeys(rules[finding.rule].citation for finding in (first, *others)))
        # The checklist already names each clause that waits, and a long list would repeat on every page.
        lines[first.study].append(FindingLine(first, message, [] if first.missing and citations[2:] else citations))
    return lines


def _place(finding: Finding) -> tuple[bool, bool, int]:
    return bool(finding.closed), finding.level != "required", WORST_FIRST.index(finding.status)


def wanting(findings: Sequence[Finding]) -> str:
    """A sentence that names the inputs which they lack, or "" if they lack none."""
    lacking = dict.fromkeys(catalog().needs[name].what for finding in findings for name in finding.missing)
    return f"Not yet judged, for want of {listed(list(lacking))}." if lacking else ""
