"""Detection limits from blanks (NWQL memo 15.02, sections 4 and 7), for many studies at once. A non-detect is NaN."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri, stdtrit

from compliance.base.compare import TOLERANCE, Flags, Floats, Ints, at_least
from compliance.limits import grouped, mdl


def grubbs_critical(n: Floats, significance: float) -> Floats:
    """Two-sided. NaN for fewer than three values."""
    sizes, places = np.unique(np.where(n > 2, n, np.nan), return_inverse=True)
    t = stdtrit(sizes - 2, significance / (2 * sizes))
    return ((sizes - 1) / np.sqrt(sizes) * np.sqrt(t**2 / (sizes - 2 + t**2)))[places]


def grubbs_outliers(studies: Ints, results: Floats, size: int, significance: float, most_share: float) -> Flags:
    """Removes the farthest numeric result again and again, up to a share of them. One may always go."""
    outlier = np.zeros(len(results), bool)
    places = np.flatnonzero(~np.isnan(results))
    allowed = np.maximum(np.floor(grouped.count(studies[places], size) * most_share + TOLERANCE), 1)
    while len(places):
        study, value = studies[places], results[places]
        spread = grouped.spread(study, value, size)
        low, high = grouped.lowest(study, value, size), grouped.highest(study, value, size)
        farthest = np.where(at_least(high - spread.mean, spread.mean - low), high, low)
        rejected = np.abs(farthest - spread.mean) > grubbs_critical(spread.n, significance) * spread.sd
        suspects = places[rejected[study] & (value == farthest[study])]
        outlier[suspects[np.unique(studies[suspects], return_index=True)[1]]] = True
        allowed -= 1
        places = places[(rejected & (allowed > 0))[study] & ~outlier[places]]
    return outlier


@dataclass(frozen=True)
class BlankEstimates:
    n: Floats  # non-detects included
    percentile: Floats  # equation 2; NaN where that blank is a non-detect
    st: Floats  # equation 3; this and the next need every blank numeric, and some scatter
    mean_st: Floats  # equation 4


def estimates(studies: Ints, results: Floats, size: int, confidence: float, percentile_from: float) -> BlankEstimates:
    n, spread = grouped.count(studies, size), grouped.spread(studies, results, size)
    rank = np.where(n < percentile_from, n - 1, mdl.percentile_rank(n, confidence))
    percentile = grouped.ranked(studies, np.where(np.isnan(results), -np.inf, results), rank, size)
    st = np.where((spread.n == n) & (spread.sd > 0), mdl.student_t(n, confidence) * spread.sd, np.nan)
    return BlankEstimates(n, np.where(np.isinf(percentile), np.nan, percentile), st, np.maximum(spread.mean, 0) + st)


def chi_square_interval(limit: Floats, df: Floats, confidence: float) -> tuple[Floats, Floats]:
    """The range around a limit within which a new estimate with these degrees of freedom is no real change."""
    df, tail = np.where(df > 0, df, np.nan), (1 - confidence) / 2
    return limit * np.sqrt(df / chdtri(df, tail)), limit * np.sqrt(df / chdtri(df, 1 - tail))
