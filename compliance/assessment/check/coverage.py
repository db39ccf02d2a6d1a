"""The grid of instruments and quarters."""

from collections import Counter, defaultdict

from compliance.assessment.check.model import Coverage
from compliance.facts.check.sheets import CheckFacts
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import WORST_FIRST, Verdict, wholly_closed

_NAMES = ("method", "instrument", "quarter")
Cell = tuple[str, ...]


def coverage(judged: list[tuple[Verdict, CheckFacts]]) -> list[Coverage]:
    worst: dict[tuple[Cell, int], int] = {}
    for verdict, facts in judged:
        if verdict.ruleset.required_rules("quarter"):
            sheet = facts.sheet("quarter")
            assert sheet.parents is not None
            cells = zip(*(sheet.column(name).texts() for name in _NAMES), strict=True)
            keys = zip(cells, sheet.parents.tolist(), strict=True)
            for key, rank in zip(keys, verdict.worst_ranks("quarter", sheet.size).tolist(), strict=True):
                worst[key] = min(rank, worst.get(key, rank))
    # A nonconformance may settle an undecided quarter as one that failed, and is closed.
    settled = wholly_closed([verdict for verdict, _ in judged], "quarter", _NAMES)
    studies: dict[Cell, Counter[Status]] = defaultdict(Counter)
    for (cell, study), rank in worst.items():
        if cell[-1] and WORST_FIRST[rank] != "not_applicable":
            studies[cell]["fail" if (study, *cell) in settled else WORST_FIRST[rank]] += 1
    closed = Counter(key[1:] for key in settled)
    return [Coverage(cell[0], cell[1], cell[2], studies[cell], closed[cell]) for cell in sorted(studies)]
