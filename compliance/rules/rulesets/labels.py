"""The words for statuses and verdicts, the same in every output."""

from collections.abc import Mapping, Sequence

from compliance.base.wording import counted, listed
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.referee import unjudged

STATUS_WORDS = {
    "fail": "Fail",
    "undecided": "Undecided",
    "due": "Due",
    "upcoming": "Upcoming",
    "closed": "Closed",  # failed, with a nonconformance on record
    "pass": "Pass",
    "not_applicable": "Not applicable",
}
VERDICT_WORDS = {
    "fail": "Not met",
    "undecided": "Cannot tell yet",
    "due": "Met, with work due",
    "pass": "Met",
    "not_applicable": "Nothing to judge",
}
PART_WORDS = {"must_do": "What the lab must do", "still_needs": "What this check still needs", "advice": "Advice"}


def status_words(status: str, level: str) -> str:
    """A point of advice is never called a failure."""
    unmet = status not in ("pass", "not_applicable")
    return PART_WORDS["advice"] if level == "advisory" and unmet else STATUS_WORDS[status]


def verdict_words(verdict: Verdict) -> str:
    """'Met', or 'Met, with 1 recorded nonconformance'."""
    words = VERDICT_WORDS[verdict.status]
    if not verdict.records:
        return words
    joiner = " and" if verdict.status == "due" else ", with"
    return f"{words}{joiner} {counted(len(verdict.records), 'recorded nonconformance')}"


def tally(verdict: Verdict) -> str:
    """'2 failed, 1 due and 840 passed', of the required checks."""
    counts = verdict.counts()
    words = (("fail", "failed"), ("undecided", "undecided"), ("due", "due"), ("pass", "passed"))
    parts = [f"{counts[status]:,} {word}" for status, word in words if counts[status]]  # type: ignore[index]
    if closed := sum(finding.count for finding in verdict.closed if finding.level == "required"):
        parts.insert(len(parts) - bool(counts["pass"]), f"{closed:,} closed")
    counted_up = listed(parts) or "no rule applies"
    if earlier := unjudged(verdict):
        which = counted(earlier, "earlier study or verification", "earlier studies or verifications")
        return f"{counted_up}; {which} not judged"
    return counted_up


def reach(action: Action, most: int = 2) -> str:
    """'Lead and Zinc, EPA 200.8', or '79 analytes, TO-15'."""
    return names_reached(action.analytes, most)


def names_reached(analytes: Mapping[str, Sequence[str]], most: int) -> str:
    """Of analytes by method."""
    names = list(dict.fromkeys(name for by_method in analytes.values() for name in by_method))
    methods = [method for method in analytes if method]
    which = listed(names) if len(names) <= most else counted(sum(map(len, analytes.values())), "analyte")
    return ", ".join(filter(None, (which, listed(methods) if len(methods) <= most else f"{len(methods)} methods")))
