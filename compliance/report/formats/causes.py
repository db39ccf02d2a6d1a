"""Actions and their findings, cut to the room that a report has for them."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Protocol

from compliance.base.wording import counted, listed
from compliance.facts.catalog import catalog
from compliance.report.formats.words import clipped
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import reach
from compliance.rules.rulesets.ruleset import Rule

_LONGEST_SENTENCE = 600
_LONGEST_REACH = 140
_FIRST_FEW = 8
_NAMES_IN_A_ROW = 6
_ADVICE_ROWS = 4
_MOST_BREACHES = 5  # one fault that breaks more rules reads much the same under each
_MANY = 10  # names


@dataclass(frozen=True)
class ToDo:
    number: int  # its place among all of the run's actions
    action: Action
    text: str
    reach: str

    @property
    def citations(self) -> list[str]:
        """At most three lines. Where there are more, each standard's first clause is shown."""
        every = self.action.citations
        if len(every) <= 3:
            return every
        firsts: dict[str, str] = {}
        for rule in (rule for rule in self.action.rules if rule.spec.section):
            firsts.setdefault(rule.id.partition("/")[0], rule.citation)
        shown = list(dict.fromkeys((*firsts.values(), *every)))[:2]
        return [*shown, f"and {len(every) - 2} more"]


@dataclass(frozen=True)
class Seen:
    """Findings of one rule that read alike."""

    who: str  # "" if it is all that the cause affects
    message: str
    source_rows: str


@dataclass(frozen=True)
class Breach:
    rule: Rule
    seen: list[Seen]
    left_out: int  # findings


@dataclass(frozen=True)
class Cause:
    to_do: ToDo
    affects: list[tuple[str, str]]  # method and analytes
    breaches: list[Breach]
    also: list[str]  # further clauses that it breaks, where they are too many to quote
    waiting: list[str]  # the clauses that cannot be judged until this is done
    lacks_column: bool  # and no more, so one line of a table says it
    source_rows: str  # where it lacks one

    @property
    def height(self) -> float:
        """About how many lines it takes."""
        height = 1.5 + lines(self.to_do.text, 95) + sum(lines(method + names, 115) for method, names in self.affects)
        height += sum(lines("; ".join(cited), 100) for cited in (self.also, self.waiting) if cited)
        for breach in self.breaches:
            said = sum(lines(seen.who + seen.message + seen.source_rows, 80) for seen in breach.seen)
            height += 0.5 + max(said + bool(breach.left_out), lines(breach.rule.citation + breach.rule.spec.title, 36))
        return height


def lines(text: str, width: int) -> int:
    """About how many lines a text takes, at so many characters a line."""
    return max(1, math.ceil(len(text) / width))


def to_do(actions: Sequence[Action], room: int = 200) -> list[ToDo]:
    """As many actions as fit in about `room` lines. The first few of each status come before the rest, so that a long
    run of failures cannot hide a deadline."""
    earlier: Counter[tuple[str, str]] = Counter()
    turns = []
    for number, action in enumerate(actions, 1):
        turns.append((min(earlier[action.level, action.status], _FIRST_FEW), number))
        earlier[action.level, action.status] += 1
    items = []
    for _, number in sorted(turns):
        action = actions[number - 1]
        names = reach(action, 3)
        names = names if len(names) <= _LONGEST_REACH else reach(action, 1)
        item = ToDo(number, action, clipped(action.text, _LONGEST_SENTENCE), clipped(names, 240))
        room -= max(lines(item.text, 75) + lines(item.reach, 85), len(item.citations)) + 1
        if room < 0:
            break
        items.append(item)
    return sorted(items, key=lambda item: item.number)


class Naming(Protocol):
    """How findings name what they are about."""

    def name(self, finding: Finding) -> str: ...

    def all_of(self, method: str) -> Collection[str]:
        """Every name in a method, so that a long list can be given by its exceptions."""

    def source_rows(self, findings: Sequence[Finding]) -> str: ...


def causes(items: Sequence[ToDo], room: int, naming: Naming) -> list[Cause]:
    """The findings behind each action, in about `room` lines. Detail is given up before any cause is."""
    wanted = [item for item in items if item.action.status != "upcoming"]
    grouped = [_alike(item.action) for item in wanted]
    for most_rows, most_names in ((8, 120), (5, 90), (3, 30), (1, 10)):
        found, left = [], float(room)
        for item, by_rule in zip(wanted, grouped, strict=True):
            cause = _cause(item, by_rule, most_rows, most_names, naming)
            if (left := left - cause.height) < 0:
                break
            found.append(cause)
        if len(found) == len(wanted):
            break
    return found


def _alike(action: Action) -> dict[str, dict[str, list[Finding]]]:
    """By rule, then by message, with the commonest message first. A missing input has nothing to show."""
    by_rule: dict[str, dict[str, list[Finding]]] = {rule.id: {} for rule in action.rules}
    for finding in (finding for finding in action.findings if not finding.missing):
        by_rule[finding.rule].setdefault(situated(finding), []).append(finding)
    return {rule: dict(sorted(said.items(), key=lambda pair: -len(pair[1]))) for rule, said in by_rule.items()}


def column_wanted(action: Action) -> list[str]:
    """Its name, if all that the action asks for is a column of the export or the limits table."""
    need = catalog().needs.get(action.cause) if action.status == "undecided" else None
    return [need.what] if need and need.fields and need.kind in ("limits", "results") else []


def situated(finding: Finding) -> str:
    """Its message, with any instrument, batch or quarter that the message does not name."""
    subject, message = finding.subject, finding.message
    labels = {"instrument": "on", "batch": "in batch"}
    unsaid = [f"{label} {subject[key]}" for key, label in labels.items() if subject.get(key, "") not in message]
    if subject.get("quarter") and "quarter" not in message:
        unsaid.append(f"in {subject['quarter'].replace('-', ' ')}")
    return f"{message} This was {', '.join(unsaid)}." if unsaid else message


def _cause(
    item: ToDo, by_rule: dict[str, dict[str, list[Finding]]], most_rows: int, most_names: int, naming: Naming
) -> Cause:
    if item.action.part == "advice":
        most_rows, most_names = min(most_rows, _ADVICE_ROWS), min(most_names, _MANY)
    everyone = _names(item.action.findings, naming)
    breaches = []
    wanted = column_wanted(item.action)
    broken = [rule for rule in item.action.rules if by_rule[rule.id] and not wanted]
    quoted = broken if len(broken) <= _MOST_BREACHES else broken[:1]
    for rule in quoted:
        groups = list(by_rule[rule.id].items())
        seen = [
            Seen(_who(_names(alike, naming), everyone), clipped(message, _LONGEST_SENTENCE), naming.source_rows(alike))
            for message, alike in groups[:most_rows]
        ]
        breaches.append(Breach(rule, seen, sum(len(alike) for _, alike in groups[most_rows:])))
    most_methods = max(1, most_names // 10)
    share = max(3, most_names // min(len(everyone), most_methods))
    affects = [
        (clipped(method, 80), _among(names, naming.all_of(method), share))
        for method, names in list(everyone.items())[:most_methods]
        if method or names
    ]
    if rest := list(everyone.values())[most_methods:]:
        affects.append((counted(len(rest), "more method"), counted(sum(map(len, rest)), "analyte")))
    waiting = [rule for rule in item.action.rules if wanted or not by_rule[rule.id]]
    rows = naming.source_rows(item.action.findings) if wanted else ""
    return Cause(item, affects, breaches, _cited(broken[len(quoted) :]), _cited(waiting), bool(wanted), rows)


def _cited(rules: Sequence[Rule]) -> list[str]:
    return list(dict.fromkeys(clipped(rule.citation, 80) for rule in rules))


def _names(findings: Sequence[Finding], naming: Naming) -> dict[str, list[str]]:
    by_method: dict[str, set[str]] = {}
    for finding in findings:
        by_method.setdefault(finding.subject.get("method", ""), set()).add(naming.name(finding))
    return {method: _in_order(names - {""}) for method, names in sorted(by_method.items())}


def _in_order(names: Collection[str]) -> list[str]:
    return sorted(names, key=lambda name: (name.casefold(), name))


def _among(names: list[str], whole: Collection[str], most: int) -> str:
    others = _in_order(set(whole) - set(names))
    if whole and len(names) > _MANY and len(others) <= min(most, len(names) / 4):
        exceptions = f" except {listed([clipped(name, 120) for name in others])}" if others else ""
        return f"all {len(whole):,} analytes{exceptions}"
    return listed([clipped(name, 120) for name in names], most)


def _who(these: dict[str, list[str]], everyone: dict[str, list[str]]) -> str:
    if these == everyone:
        return ""
    names = [
        clipped(f"{name} ({method})" if len(everyone) > 1 and method else name, 120)
        for method, own in these.items()
        for name in own
    ]
    if len(names) > _NAMES_IN_A_ROW:
        return f"{len(names):,} of them"
    return listed(names or [clipped(method, 80) for method in these if method], _NAMES_IN_A_ROW)
