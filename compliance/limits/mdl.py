"""The equations of 40 CFR 136 Appendix B, section 2(d), for many studies at once. A non-detect is NaN."""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped

BLANK_BASES = ("none", "highest", "percentile", "mean_t_s")


def student_t(n: Floats, confidence: float) -> Floats:
    """One-sided, for n results."""
    return stdtrit(np.where(n > 1, n - 1, np.nan), confidence)


def percentile_rank(n: Floats, confidence: float) -> Floats:
    """n x 0.99, rounded half up."""
    return np.floor(n * confidence + 0.5 + 1e-9)


@dataclass(frozen=True)
class SpikeLimit:
    spread: grouped.Spread
    t: Floats
    mdl: Floats


def from_spikes(studies: Ints, results: Floats, size: int, confidence: float) -> SpikeLimit:
    spread = grouped.spread(studies, results, size)
    t = student_t(spread.n, confidence)
    return SpikeLimit(spread, t, t * spread.sd)


@dataclass(frozen=True)
class BlankLimit:
    n: Floats  # non-detects included
    spread: grouped.Spread  # of the numeric ones
    t: Floats
    highest: Floats
    rank: Floats  # where the basis is the percentile; it has a fraction when interpolated
    basis: Ints  # places in BLANK_BASES
    mdl: Floats


def from_blanks(
    studies: Ints,
    results: Floats,
    size: int,
    confidence: float,
    *,
    percentile_from: float | Floats,
    interpolate: bool | Flags = False,
    percentile_when_all_numeric: bool | Flags = False,
) -> BlankLimit:
    """The MDL from blanks. An option may be one value for all studies, or an array with one for each."""
    n = grouped.count(studies, size)
    spread = grouped.spread(studies, results, size)
    all_numeric = spread.n == n
    by_percentile = (n >= percentile_from) & (~all_numeric | percentile_when_all_numeric)
    basis = np.select([spread.n == 0, by_percentile, all_numeric], [0, 2, 3], 1)

    rank = np.where(interpolate, (n - 1) * confidence + 1, percentile_rank(n, confidence))
    rank = np.where(basis == 2, rank, np.nan)
    # A spreadsheet takes non-detects as zero. In ranking, they are lowest and give no figure.
    nondetect = np.broadcast_to(np.where(interpolate, 0, -np.inf), size)[studies]
    ordered = np.where(np.isnan(results), nondetect, results)
    percentile = grouped.ranked(studies, ordered, np.floor(rank), size)
    percentile[np.isinf(percentile)] = np.nan
    if (between := rank > np.floor(rank)).any():
        over = grouped.ranked(studies, ordered, np.where(between, np.ceil(rank), np.nan), size)
        percentile = np.where(between, percentile + (rank - np.floor(rank)) * (over - percentile), percentile)

    t, highest = student_t(spread.n, confidence), grouped.highest(studies, results, size)
    mdl = np.choose(basis, [np.full(size, np.nan), highest, percentile, np.maximum(spread.mean, 0) + t * spread.sd])
    return BlankLimit(n, spread, t, highest, rank, basis, mdl)
