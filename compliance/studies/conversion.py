"""Chooses each study's units, and the factors that bring its rows and limits to them."""

from collections.abc import Callable, Sequence

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.errors import Problems
from compliance.base.wording import counted
from compliance.intake.values.units import factor
from compliance.studies.history import LimitsHistory
from compliance.studies.names import StudyNames
from compliance.studies.rows import StudyRows


def study_units(rows: StudyRows, kept: Flags, history: LimitsHistory, in_force: Ints) -> list[str]:
    """The units of these limits entries, else the commonest among the kept QC rows, else among all rows."""
    size, labels, codes = len(in_force), rows.labels("units"), rows.codes("units")
    units = history.texts("units")[in_force]
    alphabetical = np.argsort(np.array(labels, dtype=object))
    for wanted in (kept & ~rows.is_sample, ~rows.is_sample, rows.is_sample):
        wanted = wanted & (codes >= 0) & (units == "")[rows.study]
        if wanted.any():
            tally = np.bincount(rows.study[wanted] * len(labels) + codes[wanted], minlength=size * len(labels))
            tally = tally.reshape(size, len(labels))[:, alphabetical]
            found = tally.any(axis=1)
            units[found] = np.array(labels, dtype=object)[alphabetical[tally.argmax(axis=1)]][found]
    return units.tolist()


def factors(codes: Ints, labels: Sequence[str], studies: Ints, units: Sequence[str]) -> Floats:
    """What brings each item from its own units (-1 for none) to its study's. NaN where nothing can."""
    targets = sorted(set(units))
    target_of = np.array([targets.index(unit) for unit in units], np.int64)
    table = [[factor(label, target) for target in targets] for label in (*labels, "")]
    return np.array(table, dtype=float).reshape(len(table), len(targets))[codes, target_of[studies]]


def refuse_unconvertible(
    stuck: Flags,
    studies: Ints,
    own_units: Callable[[int], str],
    where: Callable[[int], str],
    names: StudyNames,
    units: Sequence[str],
    problems: Problems,
) -> None:
    items = np.flatnonzero(stuck)
    for study, first, count in zip(*np.unique(studies[items], return_index=True, return_counts=True), strict=True):
        item = int(items[first])
        more = f" and {counted(int(count) - 1, 'more row')}" if count > 1 else ""
        problems.add(
            f"{where(item)}{more}: {names.label(study)} is in '{own_units(item)}', which cannot be converted to the "
            f"study's '{units[study]}'. Correct the units, or give these rows their own matrix so that they form "
            "a separate study."
        )
