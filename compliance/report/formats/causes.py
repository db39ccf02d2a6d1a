"""Actions and their findings, cut to the room that a report has for them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.report.formats.words import clipped
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Finding
from compliance.rules.rulesets.labels import reach

_LONGEST_SENTENCE = 600
_LONGEST_REACH = 140
_FIRST_FEW = 8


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


def situated(finding: Finding) -> str:
    """Its message, with any instrument, batch or quarter that the message does not name."""
    subject, message = finding.subject, finding.message
    labels = {"instrument": "on", "batch": "in batch"}
    unsaid = [f"{label} {subject[key]}" for key, label in labels.items() if subject.get(key, "") not in message]
    if subject.get("quarter") and "quarter" not in message:
        unsaid.append(f"in {subject['quarter'].replace('-', ' ')}")
    return f"{message} This was {', '.join(unsaid)}." if unsaid else message
