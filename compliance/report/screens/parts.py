"""What the screens of `check` and of the other commands share."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from compliance.base.wording import counted
from compliance.rules.loading.schema import Level
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.labels import STATUS_WORDS, tally, verdict_words


@dataclass(frozen=True)
class Badge:
    shape: str  # a status, "advice" or "set"
    word: str


@dataclass(frozen=True)
class VerdictLine:
    title: str
    source: str
    badge: Badge
    detail: str


@dataclass(frozen=True)
class Listing:
    title: str
    headers: list[str]
    rows: list[list[str | Badge]]
    numbers: list[int] = field(default_factory=list)  # the columns that hold figures
    note: str = ""


def badge(status: str, level: Level = "required") -> Badge:
    """An advisory point is never called a failure."""
    if level == "advisory" and status in ("fail", "due", "undecided"):
        return Badge("advice", "Advice")
    return Badge(status, STATUS_WORDS[status])


def verdict_lines(verdicts: Sequence[Verdict]) -> list[VerdictLine]:
    return [
        VerdictLine(v.ruleset.title, v.ruleset.source, Badge(v.status, verdict_words(v)), _tallied(v)) for v in verdicts
    ]


def _tallied(verdict: Verdict) -> str:
    changed = sum(setting.overridden for setting in verdict.ruleset.settings)
    return f"Checks: {tally(verdict)}" + (f". The lab changed {counted(changed, 'setting')}" if changed else "")
