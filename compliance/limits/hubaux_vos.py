"""The Hubaux-Vos limits, read from the prediction band of measured on true concentration."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, stdtrit

from compliance.base.compare import Floats
from compliance.limits.levels import Levels, why_no_line, why_no_sd_model
from compliance.limits.line import Line, fit_line, why_no_limit
from compliance.limits.sd_models import SdModel, fit_model

REGRESSIONS = ("ols", "vwls")


@dataclass(frozen=True)
class BandTerms:
    band_confidence: float  # two-sided
    variance_significance: float
    slope_significance: float
    fewest_levels: float


@dataclass(frozen=True)
class Band:
    line: Line
    sd: SdModel  # what the weights follow: 1 throughout for OLS
    t: float

    def half_width(self, true: Floats) -> Floats:
        line = self.line
        variance = self.sd.at(true) ** 2 + 1 / line.weight + (true - line.centre) ** 2 / line.spread
        return self.t * line.scatter * np.sqrt(variance)

    def within(self, offset: float, slope: float) -> tuple[float, float] | None:
        """The concentrations over which the half-width is at most offset + slope x.

        They form one range, because the half-width is convex. Its square is a quadratic, so the ends are exact.
        """
        line, g, h = self.line, self.sd.g, self.sd.h
        size = (self.t * line.scatter) ** 2
        at_zero = size * (g**2 + 1 / line.weight + line.centre**2 / line.spread)
        roots = _roots(
            slope**2 - size * (h**2 + 1 / line.spread),
            2 * (offset * slope - size * (g * h - line.centre / line.spread)),
            offset**2 - at_zero,
        )
        ends = [0.0] if offset >= math.sqrt(at_zero) else []
        # Squaring adds false roots, and a falling SD line means nothing once it has reached zero.
        ends += [x for x in roots if x > 0 and offset + slope * x > 0 and g + h * x > 0]
        return (ends[0], ends[1] if ends[1:] else math.inf) if ends else None


def _roots(a: float, b: float, c: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return sorted(top / bottom for top, bottom in ((q, a), (c, q)) if bottom)


@dataclass(frozen=True)
class HubauxVos:
    """`reason` says why a limit is None."""

    regression: str | None
    reason: str = ""
    band: Band | None = None
    yc: float | None = None
    lc: float | None = None
    ld: float | None = None


@dataclass(frozen=True)
class VarianceTest:
    score: float
    p: float
    constant: bool


def variance_test(levels: Levels, terms: BandTerms) -> VarianceTest | None:
    """The Cook-Weisberg score test: do the squared OLS residuals change with concentration?"""
    if why_no_line(levels, terms.fewest_levels) or why_no_sd_model(levels, terms.fewest_levels):
        return None
    line = fit_line(levels)
    squares = levels.squares + levels.n * (levels.mean - line.at(levels.level)) ** 2
    scaled = squares / (squares.sum() / levels.total)
    score = float(scaled @ (levels.level - line.centre)) ** 2 / line.spread / 2
    p = float(chdtrc(1, score))
    return VarianceTest(score, p, p >= terms.variance_significance)


def hubaux_vos(levels: Levels, regression: str, terms: BandTerms) -> HubauxVos:
    """`regression` is one of REGRESSIONS, or auto."""
    reason = why_no_line(levels, terms.fewest_levels)
    if reason := reason or ("" if regression == "ols" else why_no_sd_model(levels, terms.fewest_levels)):
        return HubauxVos(None if regression == "auto" else regression, reason)
    if regression == "auto":
        test = variance_test(levels, terms)
        regression = "ols" if test and test.constant else "vwls"
    sd = SdModel("constant", 1.0)
    if regression == "vwls":
        sd = fit_model("line", levels.replicated.level, levels.replicated.sd)
        if not sd.is_positive(levels.top):
            reason = "The line through the SDs is not above zero from zero to the top level, so it gives no weights."
            return HubauxVos(regression, reason)
    line = fit_line(levels, sd.at(levels.level))
    if reason := why_no_limit(line, levels, terms.slope_significance):
        return HubauxVos(regression, reason)
    band = Band(line, sd, float(stdtrit(line.df, (1 + terms.band_confidence) / 2)))
    height = float(band.half_width(np.zeros(1))[0])
    detected = band.within(-height, line.slope)
    reason = "" if detected else "The lower edge of the band never reaches the decision level."
    return HubauxVos(
        regression, reason, band, line.intercept + height, height / line.slope, detected[0] if detected else None
    )
