"""The distinct codes and names that tell a table's rows apart, for the user to give each a type."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from compliance.intake.guess.codes import type_of_name
from compliance.intake.plan import UNPLACED, ReadPlan
from compliance.intake.values.column import TextColumn

_MOST_NAMES = 400
_ORDER = {"spike": 0, "loq_spike": 0, "blank": 1, "other": 3}


@dataclass(frozen=True)
class RowLabel:
    text: str
    of: Literal["code", "name"]
    rows: int
    sample_type: str  # what they count as now; "" while that is open
    guess: str = ""  # a type that something bears out


def _settled(kind: str) -> str:
    return "" if kind == UNPLACED else kind


def code_labels(plan: ReadPlan) -> list[RowLabel]:
    """Those that are not known come first."""
    codes = plan.sample_types if plan.column("sample_type") is not None else {}
    found = [
        RowLabel(code, "code", own.evidence.rows, _settled(own.value), "".join(own.alternatives) if own.doubt else "")
        for code, own in codes.items()
    ]
    return sorted(found, key=lambda each: (bool(each.sample_type), -each.rows, each.text))


def lists_names(plan: ReadPlan) -> bool:
    """Whether types come, or could come, from the samples' names."""
    by_name = plan.column("sample_type") is None or plan.sample_names.value or plan.sample_names.doubt or plan.format
    return bool(plan.name_columns and by_name and not plan.decoder)


def name_labels(plan: ReadPlan, names: TextColumn, types: TextColumn) -> list[RowLabel]:
    """From the name and type of each of the table's rows. Likely QC comes first."""
    counts, kinds = Counter[str](), dict[str, set[str]]()
    for pair, count in names.combine(types, lambda name, kind: f"{kind}\t{name}").counts().items():
        kind, _, name = pair.partition("\t")
        if name:
            counts[name] += count
            kinds.setdefault(name, set()).add(_settled(kind))
    found = [
        RowLabel(name, "name", count, "" if len(kinds[name]) > 1 else min(kinds[name]), plan.likely_names.get(name, ""))
        for name, count in counts.items()
    ]

    def likelihood(each: RowLabel) -> int:
        return _ORDER.get(each.guess or each.sample_type, 2 if type_of_name(each.text, loosely=True) else 4)

    return sorted(found, key=likelihood)[:_MOST_NAMES]
