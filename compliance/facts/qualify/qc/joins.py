"""Matching rows by their codes, on whole columns."""

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.qualify.uniform import is_uniform
from compliance.limits import grouped

_WIDEST = 2**62


def packed(*columns: np.ndarray) -> Ints:
    """The codes 0, 1, 2... for the combinations that occur. Whole numbers are taken to be codes from -1 up."""
    key, span = np.zeros(len(columns[0]), np.int64), 1
    for column in (column for column in columns if not is_uniform(column)):
        codes = column + 1 if column.dtype.kind in "ib" else pd.factorize(column)[0] + 1
        width = int(codes.max(initial=0)) + 1
        if span * width >= _WIDEST:
            key, span = pd.factorize(key)[0], len(key)
        key, span = key * width + codes, span * width
    return pd.factorize(key)[0]


def one_of_each(codes: Ints) -> Ints:
    """For each of the codes 0, 1, 2..., a place that has it."""
    places = np.zeros(codes.max(initial=-1) + 1, np.int64)
    places[codes] = np.arange(len(codes))
    return places


def spans(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Every place from each start up to its end, and which span it is in."""
    lengths = ends - starts
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(lengths) + lengths)[owner]


def pairs(left: list[np.ndarray], right: list[np.ndarray]) -> tuple[Ints, Ints]:
    """Each place on the left with each on the right that agrees with it in every column."""
    size = len(left[0])
    if not size or not len(right[0]):
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    key = packed(*map(np.concatenate, zip(left, right, strict=True)))
    counts = np.bincount(key[size:], minlength=key.max() + 1)
    ends = np.cumsum(counts)
    owner, places = spans((ends - counts)[key[:size]], ends[key[:size]])
    return owner, np.argsort(key[size:], kind="stable")[places]


def agree(a: Ints, b: Ints) -> Flags:
    """The two codes are the same, or one is not given."""
    return (a == b) | (a < 0) | (b < 0)


def best(group: Ints, score: np.ndarray) -> Flags:
    """The places that have their group's highest score."""
    score = score.astype(float)
    return score == grouped.highest(group, score, group.max(initial=-1) + 1)[group]


def firsts(group: Ints, *order: np.ndarray) -> Ints:
    """The place that comes first in each group, by the first of `order`, then the second, and so on."""
    ranked = np.lexsort((*reversed(order), group))
    return ranked[grouped.position(group[ranked]) == 0]


def marked(places: Ints, size: int) -> Flags:
    found = np.zeros(size, bool)
    found[places] = True
    return found


def at(values: Floats, places: Ints) -> Floats:
    """With NaN for place -1."""
    return np.append(values, np.nan)[places]
