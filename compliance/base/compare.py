"""Comparisons that treat two numbers within a relative 1e-9 as equal. NaN compares false."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

TOLERANCE = 1e-9


def above(a: Any, b: Any) -> Flags:
    with np.errstate(invalid="ignore", over="ignore"):
        gap = np.subtract(a, b)
        return (gap > TOLERANCE * np.maximum(np.abs(a), np.abs(b))) | (gap == np.inf)


def at_least(a: Any, b: Any) -> Flags:
    return ~(above(b, a) | np.isnan(a) | np.isnan(b))


def equal(a: Any, b: Any) -> Flags:
    return at_least(a, b) & ~above(a, b)
