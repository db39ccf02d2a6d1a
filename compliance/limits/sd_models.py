"""Four models G(T) of how the standard deviation changes with the true concentration T."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln, lambertw, stdtr

from compliance.base.compare import TOLERANCE, Floats
from compliance.limits.levels import Levels
from compliance.limits.line import through

SD_MODELS = ("constant", "line", "exponential", "hybrid")
# The hybrid model is searched over ln(top level x h / g). At the ends, h or g is as good as zero.
_BENDS = np.linspace(-14, 21, 141)
_FINER = np.linspace(0, 1, 129)


@dataclass(frozen=True)
class SdModel:
    name: str
    g: float  # the SD at zero
    h: float = 0.0

    def at(self, true: Floats) -> Floats:
        if self.name == "exponential":
            return self.g * np.exp(self.h * true)
        return np.hypot(self.g, self.h * true) if self.name == "hybrid" else self.g + self.h * true

    def is_positive(self, top: float) -> bool:
        """From zero to the top level. Each model is monotonic, so its ends decide."""
        low, high = sorted(self.at(np.array([0, top])).tolist())
        return low > TOLERANCE * high

    def meets(self, slope: float, start: float = 0.0) -> float | None:
        """The lowest T above `start` at which G(T) = slope x (T - start), if there is one."""
        g, h = self.g, self.h
        if self.name == "exponential" and h:
            size = math.log(abs(h) * g / slope) + h * start
            if h > 0 and size >= -1:
                return None
            return start - float(lambertw(-math.copysign(math.exp(size), h)).real) / h
        if slope <= h * (1 + TOLERANCE):
            return None
        if self.name == "hybrid":
            root = math.sqrt((slope * h * start) ** 2 + (slope**2 - h**2) * g**2)
            return (slope**2 * start + root) / (slope**2 - h**2)
        return (g + slope * start) / (slope - h) if g + h * start > 0 else None


def c4(n: Floats) -> Floats:
    """What the SD of n normal results is on average, as a share of the true SD."""
    return np.sqrt(2 / (n - 1)) * np.exp(gammaln(n / 2) - gammaln((n - 1) / 2))


def unbiased_sd(levels: Levels) -> Floats:
    """Each level's SD, corrected for bias. Every level must have replicates."""
    return levels.sd / c4(levels.n)


def fit_model(name: str, true: Floats, sd: Floats) -> SdModel:
    """The line by least squares on the SDs; the other two on their logarithms, so no SD may be zero."""
    if name == "line":
        return SdModel(name, *through(true, sd))
    if name == "exponential":
        log_g, h = through(true, np.log(sd))
        return SdModel(name, math.exp(min(log_g, 700)), h)
    return _hybrid(true, np.log(sd))


def _hybrid(true: Floats, log_sd: Floats) -> SdModel:
    """For a given h / g the best g is a mean, which leaves one number to search for."""
    top = float(true[-1])
    share = (true / top) ** 2

    def misses(bends: Floats) -> tuple[Floats, Floats, Floats]:
        rise = np.exp(2 * bends)[:, None] * share
        gaps = log_sd - np.log1p(rise) / 2
        log_g = gaps.sum(axis=1) / len(true)
        return gaps - log_g[:, None], log_g, rise

    gaps, log_g, _ = misses(_BENDS)
    squares = (gaps**2).sum(axis=1)
    best = int(squares.argmin())
    no_better = squares[best] * (1 + TOLERANCE) + TOLERANCE**2
    if squares[0] <= no_better:
        return SdModel("hybrid", math.exp(log_g[0]))
    if squares[-1] <= no_better:
        return SdModel("hybrid", 0.0, math.exp(log_g[-1] + _BENDS[-1]) / top)
    # Close in on where the squares stop falling: that is known far more sharply than where they are least.
    low, high = _BENDS[best - 1], _BENDS[best + 1]
    for _ in range(5):
        bends = low + (high - low) * _FINER
        gaps, log_g, rise = misses(bends)
        turn = max(int(((gaps * rise / (1 + rise)).sum(axis=1) <= 0).argmax()), 1)
        low, high = bends[turn - 1], bends[turn]
    g = math.exp(log_g[turn])
    return SdModel("hybrid", g, g * math.exp(high) / top)


def trend_p(true: Floats, sd: Floats) -> float:
    """The two-sided p of the slope of the SDs. It needs three levels."""
    g, h = through(true, sd)
    explained = abs(h) * math.sqrt(float(((true - true.sum() / len(true)) ** 2).sum()))
    if explained <= TOLERANCE * sd.max():
        return 1.0
    df = len(true) - 2
    scatter = math.sqrt(float(((sd - g - h * true) ** 2).sum()) / df)
    return float(2 * stdtr(df, -explained / scatter)) if scatter else 0.0


def misfit(model: SdModel, true: Floats, sd: Floats) -> float:
    """The sum of squares on ln SD, over the levels whose SD is not zero."""
    scattered = sd > 0
    return float((np.log(sd[scattered] / model.at(true[scattered])) ** 2).sum())
