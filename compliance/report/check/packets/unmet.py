"""The clauses that a method does not meet, or is not yet shown to meet."""

from collections.abc import Sequence
from dataclasses import dataclass

from compliance.report.check.packets.findings import wanting
from compliance.report.check.summary.pointers import Pointers
from compliance.report.formats.causes import situated
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import WORST_FIRST, Finding, Verdict
from compliance.rules.rulesets.ruleset import Rule

_MOST_NAMES = 24


@dataclass(frozen=True)
class Unmet:
    rule: Rule
    status: Status
    analytes: str
    seen: str  # in the first of its findings
    more: int  # findings that read otherwise; the analytes' own pages have them


def unmet_clauses(verdicts: Sequence[Verdict], pointers: Pointers) -> list[Unmet]:
    """The required ones, with failures first. A failure that a nonconformance closes is listed with that record."""
    found = []
    for verdict in verdicts:
        alike: dict[tuple[str, Status], list[Finding]] = {}
        for finding in verdict.findings:
            if finding.is_open and finding.level == "required":
                alike.setdefault((finding.rule, finding.status), []).append(finding)
        rules = {rule.id: rule for rule in verdict.ruleset.rules}
        for (rule, status), findings in alike.items():
            first, *rest = dict.fromkeys(wanting([finding]) or situated(finding) for finding in findings)
            if rest and len({finding.study for finding in findings}) > 1:
                first = f"{pointers.name(findings[0])}: {first}"
            found.append(Unmet(rules[rule], status, pointers.covers(findings, _MOST_NAMES), first, len(rest)))
    return sorted(found, key=lambda unmet: WORST_FIRST.index(unmet.status))
