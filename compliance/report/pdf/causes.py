"""Actions and their findings, cut to the room that a report has for them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from compliance.base.wording import counted, listed
from compliance.report.pdf.words import clipped
from compliance.rules.actions import Action
from compliance.rules.finding import Finding
from compliance.rules.labels import reach
from compliance.rules.ruleset import Rule

_LONGEST_SENTENCE = 600
_NAMES_IN_A_ROW = 5


@dataclass(frozen=True)
class ToDo:
    number: int  # its place among all of the run's actions
    action: Action
    text: str
    reach: str


@dataclass(frozen=True)
class Seen:
    """Findings of one rule that read alike."""

    who: str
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
    affects: list[tuple[str, str]]  # method and analytes; empty when the rows below name them all
    breaches: list[Breach]


def lines(text: str, width: int) -> int:
    """About how many lines a text takes, at so many characters a line."""
    return max(1, math.ceil(len(text) / width))


def to_do(actions: Sequence[Action], room: int = 200) -> list[ToDo]:
    """The first actions, as many as fit in about `room` lines."""
    items = []
    for number, action in enumerate(actions, 1):
        item = ToDo(number, action, clipped(action.text, _LONGEST_SENTENCE), clipped(reach(action, 3), 240))
        room -= max(lines(item.text, 75) + lines(item.reach, 85), min(len(action.citations), 4)) + 1
        if room < 0:
            break
        items.append(item)
    return items


def _analyte(finding: Finding) -> str:
    return finding.subject.get("analyte", "")


def causes(
    items: Sequence[ToDo],
    room: int = 500,
    name: Callable[[Finding], str] = _analyte,
    source_rows: Callable[[Sequence[Finding]], str] = lambda findings: "",
) -> list[Cause]:
    """The findings behind each action, in about `room` lines. Detail is given up before any cause is."""
    wanted = [item for item in items if item.action.status != "upcoming"]
    grouped = [_alike(item.action) for item in wanted]
    for most_rows, most_names in ((12, 120), (6, 90), (3, 30), (1, 10)):
        found, left = [], float(room)
        for item, by_rule in zip(wanted, grouped, strict=True):
            cause = _cause(item, by_rule, most_rows, most_names, name, source_rows)
            if (left := left - _height(cause)) < 0:
                break
            found.append(cause)
        if len(found) == len(wanted):
            break
    return found


def _alike(action: Action) -> dict[str, dict[str, list[Finding]]]:
    """By rule, then by message, with the commonest message first."""
    by_rule: dict[str, dict[str, list[Finding]]] = {rule.id: {} for rule in action.rules}
    for finding in action.findings:
        by_rule[finding.rule].setdefault(situated(finding), []).append(finding)
    return {rule: dict(sorted(said.items(), key=lambda pair: -len(pair[1]))) for rule, said in by_rule.items()}


def situated(finding: Finding) -> str:
    """Its message, with any instrument, batch or quarter that the message does not name."""
    subject, message = finding.subject, finding.message
    unsaid = [subject[key] for key in ("instrument", "batch") if subject.get(key, "") not in message]
    if subject.get("quarter") and "quarter" not in message:
        unsaid.append(subject["quarter"])
    return f"{message} ({', '.join(unsaid)})" if unsaid else message


def _cause(
    item: ToDo,
    by_rule: dict[str, dict[str, list[Finding]]],
    most_rows: int,
    most_names: int,
    name: Callable[[Finding], str],
    source_rows: Callable[[Sequence[Finding]], str],
) -> Cause:
    everyone = _names(item.action.findings, name)
    total = sum(map(len, everyone.values()))
    breaches = []
    for rule in item.action.rules:
        groups = list(by_rule[rule.id].items())
        seen = [
            Seen(_who(_names(findings, name), everyone), clipped(message, _LONGEST_SENTENCE), source_rows(findings))
            for message, findings in groups[:most_rows]
        ]
        breaches.append(Breach(rule, seen, sum(len(findings) for _, findings in groups[most_rows:])))
    affects = []
    if total > _NAMES_IN_A_ROW or any(breach.left_out for breach in breaches):
        most_methods = max(1, most_names // 15)
        share = max(3, most_names // min(len(everyone), most_methods))
        affects = [(method, listed(names, share)) for method, names in list(everyone.items())[:most_methods] if names]
        if rest := list(everyone.values())[most_methods:]:
            affects.append((counted(len(rest), "more method"), counted(sum(map(len, rest)), "analyte")))
    return Cause(item, affects, breaches)


def _names(findings: Sequence[Finding], name: Callable[[Finding], str]) -> dict[str, list[str]]:
    by_method: dict[str, set[str]] = {}
    for finding in findings:
        by_method.setdefault(finding.subject.get("method", ""), set()).add(name(finding))
    return {
        clipped(method, 80): sorted((clipped(n, 120) for n in names if n), key=lambda n: (n.casefold(), n))
        for method, names in sorted(by_method.items())
    }


def _who(these: dict[str, list[str]], everyone: dict[str, list[str]]) -> str:
    count = sum(map(len, these.values()))
    if not count:
        return listed([method for method in these if method], 2) or "The lab"
    if these == everyone and count > _NAMES_IN_A_ROW:
        return f"All {count:,} analytes"
    names = [f"{n} ({method})" if len(everyone) > 1 and method else n for method, ns in these.items() for n in ns]
    return listed(names, _NAMES_IN_A_ROW - 1 if count <= _NAMES_IN_A_ROW else 2)


def _height(cause: Cause) -> float:
    height = 2.0 + lines(cause.to_do.text, 95) + sum(lines(method + names, 130) for method, names in cause.affects)
    for breach in cause.breaches:
        height += 0.5 + lines(breach.rule.spec.title, 90) + bool(breach.left_out)
        height += sum(0.3 + max(lines(s.who, 30), lines(s.message + s.source_rows, 90)) for s in breach.seen)
    return height
