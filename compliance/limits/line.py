"""The straight line of measured on true concentration."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from compliance.base.compare import Floats
from compliance.limits.levels import NEGLIGIBLE, Levels


@dataclass(frozen=True)
class Line:
    intercept: float
    slope: float
    scatter: float  # the residual SD; for a weighted line, as a multiple of the SDs that gave the weights
    df: int
    weight: float  # the sum of the weights
    centre: float  # the weighted mean of the true concentrations
    spread: float  # their weighted sum of squares about it

    def at(self, true: Floats) -> Floats:
        return self.intercept + self.slope * true


def fit_line(levels: Levels, sd: Floats | None = None) -> Line:
    """Least squares on every result, weighted by 1 / sd^2 where each level's sd is given."""
    each = np.ones(len(levels.level)) if sd is None else sd**-2.0
    weights = each * levels.n
    weight = float(weights.sum())
    centre, middle = float(weights @ levels.level) / weight, float(weights @ levels.mean) / weight
    x, y = levels.level - centre, levels.mean - middle
    spread = float(weights @ x**2)
    slope = float(weights @ (x * y)) / spread
    squares = float(each @ levels.squares + weights @ (y - slope * x) ** 2)
    df = levels.total - 2
    return Line(middle - slope * centre, slope, math.sqrt(squares / df), df, weight, centre, spread)


def through(x: Floats, y: Floats) -> tuple[float, float]:
    """The intercept and slope of the unweighted line through some points."""
    centre, middle = float(x.sum()) / len(x), float(y.sum()) / len(y)
    slope = float((x - centre) @ (y - middle) / ((x - centre) @ (x - centre)))
    return middle - slope * centre, slope


def why_no_limit(line: Line, levels: Levels, significance: float) -> str:
    """Why a limit read from this line would mean nothing, or ""."""
    rounding = NEGLIGIBLE * float(np.abs(levels.mean).max())
    error = line.scatter / math.sqrt(line.spread)
    if line.slope * levels.top <= rounding or line.slope <= stdtrit(line.df, 1 - significance) * error:
        return "The results do not rise clearly with the spiking level: the slope is flat or negative."
    if line.scatter * math.sqrt(levels.total / line.weight) <= rounding:
        return "The results lie exactly on a line, so the SD is zero. Export them with more digits."
    return ""
