"""Results at several known concentrations. Every multi-level limit is computed from this summary."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Floats, Ints, equal
from compliance.base.wording import counted
from compliance.limits import grouped

# Beyond these sizes the fourth powers in the equations would overflow.
_SMALLEST, _LARGEST = 1e-30, 1e30
# Scatter below this share of the largest result is only rounding in the arithmetic.
NEGLIGIBLE = 1e-12
NOT_CONCENTRATIONS = "The numbers are too large or too small to be concentrations. Check their units."


@dataclass(frozen=True)
class Levels:
    """One study's levels that have a numeric result, lowest first."""

    level: Floats
    n: Floats
    mean: Floats
    sd: Floats  # NaN for a level with one result

    @cached_property
    def total(self) -> int:
        return int(self.n.sum())

    @property
    def top(self) -> float:
        return float(self.level[-1])

    @cached_property
    def squares(self) -> Floats:
        """Each level's sum of squares about its own mean."""
        return np.where(self.n > 1, (self.n - 1) * self.sd**2, 0)

    @cached_property
    def replicated(self) -> "Levels":
        """The levels that have an SD."""
        several = self.n > 1
        return Levels(self.level[several], self.n[several], self.mean[several], self.sd[several])


def number_levels(studies: Ints, true: Floats) -> tuple[Ints, Ints, Floats]:
    """Each result's place among the levels of all studies, then each level's study and concentration."""
    order = np.lexsort((true, studies))
    study, level = studies[order], true[order]
    first = np.ones(len(order), bool)
    first[1:] = (study[1:] != study[:-1]) | ~equal(level[1:], level[:-1])
    places = np.empty(len(order), np.int64)
    places[order] = np.cumsum(first) - 1
    return places, study[first], level[first]


def summarise(true: Floats, measured: Floats) -> Levels:
    """Summarise one study's levels. A non-detect is NaN, and is passed over."""
    numeric = ~np.isnan(measured)
    places, _, level = number_levels(np.zeros(int(numeric.sum()), np.int64), true[numeric])
    spread = grouped.spread(places, measured[numeric], len(level))
    return Levels(level, spread.n, spread.mean, spread.sd)


def why_no_line(levels: Levels, fewest: float) -> str:
    """Why these levels can give no limit by any procedure, or ""."""
    count = len(levels.level)
    if count == 0:
        return "No multi-level spike has both a numeric result and a spiking level."
    if count < fewest:
        return f"Only {counted(count, 'level')} gave numeric results; at least {int(fewest)} are needed."
    largest = float(np.abs(levels.mean).max() + np.sqrt(levels.squares.max()))
    if len(levels.replicated.level) and levels.replicated.sd.max() <= NEGLIGIBLE * largest:
        return "The replicates are identical at every level, so the SD is zero. Export the results with more digits."
    return "" if within_reach(levels.top, largest) else NOT_CONCENTRATIONS


def within_reach(top_level: float, largest_result: float) -> bool:
    return _SMALLEST < top_level < _LARGEST and (largest_result == 0 or _SMALLEST <= largest_result < _LARGEST)


def why_no_sd_model(levels: Levels, fewest: float) -> str:
    """Why the SD cannot be followed from level to level, or ""."""
    if len(levels.replicated.level) >= fewest:
        return ""
    return f"Fewer than {int(fewest)} levels have replicates, so how the SD changes with level is not known."
