"""Closes past failures with the lab's recorded nonconformances, and says why a record closes nothing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from compliance.base.errors import nearest
from compliance.base.wording import listed, long_date, name_key
from compliance.intake.field_names import STUDY_KEYS
from compliance.intake.lab_events import Event
from compliance.rules.loading.library import built_in_ids
from compliance.rules.rulesets.finding import Finding, Nonconformance, Verdict

_NARROWED_BY = (*STUDY_KEYS, "instrument", "batch")


class Closing:
    """A run's records, and the failed findings that each names."""

    def __init__(self, events: Sequence[Event], verdicts: Sequence[Verdict], as_of: date) -> None:
        self.as_of = as_of
        self.verdicts = verdicts
        self.records = sorted(
            (
                (Nonconformance(event.date, event.reference, event.reason), event)
                for event in events
                if event.kind == "nonconformance" and event.date
            ),
            key=lambda pair: pair[0],
        )
        self.failed = _failed_by_rule_name(verdicts) if self.records else {}
        self.past = [f for verdict in verdicts for f in verdict.findings if f.ended_on] if self.records else []

    def _named(self, event: Event) -> list[Finding]:
        return [f for name in event.rule for f in self.failed.get(name.casefold(), ()) if _is_about(event, f.subject)]

    def closed_verdicts(self) -> list[Verdict]:
        """The earliest record that can close a finding does."""
        rules = {rule.id: rule for verdict in self.verdicts for rule in verdict.ruleset.rules}
        for record, event in self.records:
            for finding in self._named(event) if record.date <= self.as_of else ():
                if finding.closed is None and finding.ended_on and finding.ended_on < record.date:
                    finding.closed = record
                    if finding.status == "undecided":  # only the lab could know, and its record is the answer
                        finding.status = rules[finding.rule].spec.settled_as
        return [replace(v, tasks=[task for task in v.tasks if task.finding.closed is None]) for v in self.verdicts]

    def notices(self, *, narrowed: bool) -> Iterator[str]:
        in_use = {name.casefold() for verdict in self.verdicts for name in verdict.ruleset.lineage}
        elsewhere = set(built_in_ids()) - in_use
        for record, event in self.records:
            names = [name for name in event.rule if name.casefold().partition("/")[0] not in elsewhere]
            start = f"The nonconformance {record.reference}"
            for name in names:
                if name.casefold() not in self.failed:
                    hint = nearest(name, [rule.id for verdict in self.verdicts for rule in verdict.ruleset.rules])
                    yield f"{start} names '{name}', which is no rule of this check, so it closes nothing there.{hint}"
            named = self._named(event)
            if named or (not narrowed and any(name.casefold() in self.failed for name in names)):
                yield from (f"{start} closes nothing: {why}." for why in self._why_idle(record, named))
            if others := self._left_open(record, named):
                yield f"{start} leaves {listed(others)} open for the same case. Add those that it covers to its rule."

    def _left_open(self, record: Nonconformance, named: list[Finding]) -> list[str]:
        """One slip often breaks a rule in each standard, and the lab may have named only one."""
        cases = {tuple(finding.subject.items()) for finding in named if finding.closed == record}
        past = (f for f in self.past if f.closed is None and f.ended_on and f.ended_on < record.date)
        return sorted({finding.rule for finding in past if tuple(finding.subject.items()) in cases})

    def _why_idle(self, record: Nonconformance, named: list[Finding]) -> Iterator[str]:
        ended = [finding.ended_on for finding in named if finding.ended_on]
        if record.date > self.as_of:
            yield "it is dated after the day of the report"
        elif not named:
            yield "no failed finding matches it. Check its rule and names, unless the failure has left the window"
        elif not ended:
            yield "what it names is still wrong today. Put that right first"
        elif min(ended) >= record.date:
            yield f"it must be dated after the failure, which lasted until {long_date(min(ended))}"
        elif not any(finding.closed == record for finding in named):
            yield "an earlier record already closes what it names"


def _failed_by_rule_name(verdicts: Sequence[Verdict]) -> dict[str, list[Finding]]:
    """A rule answers to its full id, to its id in a ruleset that it extends, and to its bare id."""
    found: dict[str, list[Finding]] = defaultdict(list)
    for verdict in verdicts:
        failed = defaultdict(list)
        for finding in verdict.findings:
            if finding.status == "fail" or finding.ended_on:
                failed[finding.rule].append(finding)
        for rule in verdict.ruleset.rules:
            in_full = (f"{owner}/{rule.spec.id}" for owner in verdict.ruleset.lineage)
            for name in {rule.spec.id, *in_full, *rule.spec.settled_by}:
                found[name.casefold()] += failed[rule.id]
    return dict(found)


def _is_about(event: Event, subject: dict[str, str]) -> bool:
    if event.quarter and event.quarter != _quarter(subject):
        return False
    return all(
        name_key(name) == name_key(subject.get(key, "")) for key in _NARROWED_BY if (name := getattr(event, key))
    )


def _quarter(subject: dict[str, str]) -> str:
    if "date" not in subject:
        return subject.get("quarter", "")
    day = date.fromisoformat(subject["date"])
    return f"{day.year}-Q{(day.month + 2) // 3}"
