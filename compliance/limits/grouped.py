"""Counts and statistics for many groups at once. `groups` numbers each value's group, from 0 to size - 1."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Floats, Ints


def count(groups: Ints, size: int) -> Floats:
    return np.bincount(groups, minlength=size).astype(float)


def unique(keys: Ints) -> Ints:
    ordered = np.sort(_without_repeats(keys))  # several times quicker than np.unique
    return _without_repeats(ordered)


def _without_repeats(keys: Ints) -> Ints:
    """Drops each key that equals the one before it."""
    changes = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=changes[1:])
    return keys[changes]


def place_in(ordered: Ints, keys: Ints) -> Ints:
    """Each key's place in a sorted array, or -1."""
    if not len(ordered):
        return np.full(len(keys), -1)
    places = np.minimum(np.searchsorted(ordered, keys), len(ordered) - 1)
    return np.where(ordered[places] == keys, places, -1)


def distinct(groups: Ints, codes: Ints, size: int) -> Floats:
    """How many different codes each group has. Codes are not negative."""
    span = int(codes.max(initial=0)) + 1
    return count(unique(groups * span + codes) // span, size)


def lowest(groups: Ints, values: Floats, size: int) -> Floats:
    """NaN is passed over, and is the answer for an empty group."""
    found = np.full(size, np.nan)
    np.fmin.at(found, groups, values)
    return found


def highest(groups: Ints, values: Floats, size: int) -> Floats:
    return -lowest(groups, -values, size)


def position(groups: Ints) -> Ints:
    """Each value's place within its group, from 0. Equal groups must be neighbours."""
    places = np.arange(len(groups))
    starts = np.diff(groups, prepend=groups[:1] - 1) != 0
    return places - np.maximum.accumulate(np.where(starts, places, 0))


@dataclass(frozen=True)
class Spread:
    n: Floats
    mean: Floats
    sd: Floats  # the sample standard deviation; NaN for fewer than two


def spread(groups: Ints, values: Floats, size: int) -> Spread:
    """The spread of each group's values. NaN is passed over."""
    present = ~np.isnan(values)
    groups, values = groups[present], values[present]
    n = count(groups, size)
    # Measured from each group's lowest value, so that identical results have an SD of exactly zero.
    origin = lowest(groups, values, size)
    shifted = values - origin[groups]
    with np.errstate(all="ignore"):
        mean = np.bincount(groups, shifted, size) / n
        squares = np.bincount(groups, (shifted - mean[groups]) ** 2, size)
        return Spread(n, origin + mean, np.sqrt(squares / np.where(n > 1, n - 1, np.nan)))


def ranked(groups: Ints, values: Floats, ranks: Floats, size: int) -> Floats:
    """Each group's value of the given rank, the lowest being 1. NaN where the rank is NaN or the group too small."""
    n = count(groups, size)
    wanted = (ranks >= 1) & (ranks <= n)
    groups, values = groups[wanted[groups]], values[wanted[groups]]
    starts = np.cumsum(n * wanted) - n * wanted
    found = np.full(size, np.nan)
    found[wanted] = values[np.lexsort((values, groups))][(starts + ranks - 1)[wanted].astype(np.int64)]
    return found
