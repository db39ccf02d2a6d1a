"""Each clause of a standard, and how one method stands to it."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from compliance.base.wording import counted, listed
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import Verdict, worst
from compliance.rules.rulesets.ruleset import Rule

_WORDS: dict[Status, str] = {"fail": "not met", "undecided": "undecided", "due": "due", "pass": "met"}


@dataclass(frozen=True)
class Check:
    rule: Rule
    status: Status | Literal["closed"]
    analytes: str  # "1 not met and 6 met"


def checklist(verdict: Verdict) -> list[Check]:
    by_rule: dict[str, dict[int | None, Status]] = {rule.id: {} for rule in verdict.ruleset.rules}
    for finding in verdict.findings:
        by_study = by_rule[finding.rule]
        by_study[finding.study] = worst(
            ("pass" if finding.closed else finding.status, by_study.get(finding.study, "not_applicable"))
        )
    closed = {rule: {finding.closed for finding in verdict.closed if finding.rule == rule} for rule in by_rule}
    checks = []
    for rule in verdict.ruleset.rules:
        counts = Counter(status for study, status in by_rule[rule.id].items() if study is not None)
        analytes = listed([f"{counts[status]:,} {words}" for status, words in _WORDS.items() if counts[status]])
        status, records = worst(by_rule[rule.id].values()), len(closed[rule.id])
        if records:
            analytes += f", with {counted(records, 'recorded nonconformance')}"
        checks.append(Check(rule, "closed" if records and status == "pass" else status, analytes))
    return checks
