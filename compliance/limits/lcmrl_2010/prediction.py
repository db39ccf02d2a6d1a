"""What a future result at any level is likely to be."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import gammainc, gammaincinv, stdtr, stdtrit

from compliance.base.compare import Floats
from compliance.limits.lcmrl_2010.variance import PowerModel

_WIDEST_GAMMA = 10  # an SD, in means


@dataclass(frozen=True)
class Prediction:
    """Results follow a gamma distribution, or Student's t if the study is `signed`: it has a negative result."""

    coefficients: Floats  # of the mean curve, lowest power first
    variance: PowerModel  # of replicates
    mse: PowerModel
    signed: bool
    n: float
    centre: float  # the mean of the true concentrations
    spread: float  # their sum of squares about it

    @property
    def df(self) -> float:
        return min(self.variance.df, self.mse.df)

    def mean(self, true: Floats) -> Floats:
        return np.maximum(polyval(true, self.coefficients), max(self.coefficients[0], 0))

    def _moments(self, true: Floats) -> tuple[Floats, Floats]:
        return self.mean(true), self.mse.at(true) * (1 + 1 / self.n + (true - self.centre) ** 2 / self.spread)

    def coverage(self, true: Floats, low: float, high: float) -> Floats:
        """The chance that a result lies within `low` to `high` percent recovery."""
        mean, variance = self._moments(true)
        ends = np.array([true * low / 100, true * high / 100])
        if self.signed:
            below = stdtr(self.df, (ends - mean) / np.sqrt(variance))
        else:
            below = np.where(mean > 0, gammainc(mean**2 / variance, ends * mean / variance), 1)
        return below[1] - below[0]

    def quantile(self, true: Floats, share: float) -> Floats:
        """What this share of results lie below."""
        mean, variance = self._moments(true)
        if self.signed:
            return mean + np.sqrt(variance) * stdtrit(self.df, share)
        with np.errstate(invalid="ignore", divide="ignore"):
            return np.where(mean > 0, gammaincinv(mean**2 / variance, share) * variance / mean, 0)

    def critical_level(self, false_positives: float) -> float:
        blank, sd = max(float(self.coefficients[0]), 0), math.sqrt(max(self.variance.floor, self.mse.floor))
        cut_off = 0 if self.signed else stdtr(self.df, -blank / sd)
        return blank + sd * float(stdtrit(self.df, 1 - false_positives * (1 - cut_off)))

    def chance_missed(self, true: float, critical_level: float) -> float:
        """The chance that a result reads at or below the critical level."""
        mean, variance = float(self.mean(np.array(true))), float(self.mse.at(np.array(true)))
        sd = math.sqrt(variance)
        if not self.signed and sd <= _WIDEST_GAMMA * mean:
            return float(gammainc(mean**2 / variance, critical_level * mean / variance))
        cut_off = stdtr(self.mse.df, -mean / sd) if mean > 0 and not self.signed else 0
        return float((stdtr(self.mse.df, (critical_level - mean) / sd) - cut_off) / (1 - cut_off))
