"""Words that the batch's outputs share."""

from collections.abc import Iterable

from compliance.assessment.qualify.model import Qualified
from compliance.base.compare import Ints
from compliance.base.wording import listed, unit_sign

# Each kind of QC: its name in a table, and in a client's narrative.
QC_WORDS = {
    "blank": ("Blank", "method blanks"),
    "lcs": ("LCS", "laboratory control samples"),
    "lcsd": ("LCSD", "laboratory control samples"),
    "ms": ("MS", "matrix spikes"),
    "msd": ("MSD", "matrix spikes"),
    "duplicate": ("Duplicate", "duplicates"),
    "icv": ("ICV", "calibration checks"),
    "ccv": ("CCV", "calibration checks"),
    "surrogate": ("Surrogate", "surrogates"),
    "internal_standard": ("Internal standard", "internal standards"),
}


def distinct(texts: Iterable[str]) -> list[str]:
    return sorted(set(texts) - {""})


def kind_words(kinds: Iterable[str]) -> str:
    present = set(kinds)
    return listed(list(dict.fromkeys(words for kind, (_, words) in QC_WORDS.items() if kind in present)))


def reported_values(result: Qualified, places: Ints) -> list[str]:
    """Each result as it is to be reported, such as <0.5 µg/L. One with no assignment is shown as typed."""
    remarks, values = (
        result.added[name].take(places).cells().to_pylist() for name in ("assigned_remark", "assigned_value")
    )
    rows = result.intake.results.rows[["result_text", "units"]].iloc[places]
    return [
        f"{remark}{value or typed} {unit_sign(units)}".strip()
        for remark, value, typed, units in zip(remarks, values, rows["result_text"], rows["units"], strict=True)
    ]
