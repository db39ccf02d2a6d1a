"""A critical level in the style of ASTM D6091, as section 3.1 of NWQL memo 15.02 describes it.

It was written without the standard's text or the DQCALC program, and does not claim to match either.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from scipy.special import nctdtrit, ndtri

from compliance.base.compare import Floats
from compliance.limits import sd_models
from compliance.limits.levels import Levels, why_no_line, why_no_sd_model
from compliance.limits.line import Line, fit_line, why_no_limit
from compliance.limits.sd_models import SD_MODELS, SdModel


@dataclass(frozen=True)
class AstmTerms:
    tolerance_confidence: float
    critical_coverage: float
    detection_coverage: float
    trend_significance: float
    slope_significance: float
    fewest_levels: float


@dataclass(frozen=True)
class AstmLimits:
    """Under one SD model. `reason` says why a limit is None."""

    model: str | None
    reason: str = ""
    sd: SdModel | None = None
    line: Line | None = None
    misfit: float | None = None
    yc: float | None = None
    lc: float | None = None
    ld: float | None = None

    def quantitation(self, rsd: float) -> float | None:
        """The lowest concentration whose relative SD, in percent, is as small as this."""
        if self.lc is None or self.sd is None or self.line is None:
            return None
        return self.sd.meets(rsd * self.line.slope / 100)


@cache
def tolerance_factor(n: int, coverage: float, confidence: float) -> float:
    """The one-sided normal tolerance factor."""
    return float(nctdtrit(n - 1, ndtri(coverage) * math.sqrt(n), confidence)) / math.sqrt(n)


class Astm:
    """One study's limits under each SD model, each computed when first asked for."""

    def __init__(self, levels: Levels, terms: AstmTerms) -> None:
        self.levels = levels
        self.terms = terms
        self._unusable = why_no_line(levels, terms.fewest_levels)
        self._no_model = self._unusable or why_no_sd_model(levels, terms.fewest_levels)
        self._found: dict[str, AstmLimits] = {}

    @cached_property
    def sd_points(self) -> tuple[Floats, Floats]:
        """The levels that have replicates, and their SDs divided by c4."""
        return self.levels.replicated.level, sd_models.unbiased_sd(self.levels.replicated)

    @cached_property
    def trend_p(self) -> float | None:
        return None if self._no_model else sd_models.trend_p(*self.sd_points)

    @cached_property
    def factors(self) -> tuple[float, float] | None:
        """k1 and k2."""
        if self._unusable:
            return None
        n, terms = self.levels.total, self.terms
        return (
            tolerance_factor(n, terms.critical_coverage, terms.tolerance_confidence),
            tolerance_factor(n, terms.detection_coverage, terms.tolerance_confidence),
        )

    def limits(self, model: str) -> AstmLimits:
        """`model` is one of SD_MODELS, or auto."""
        if model not in self._found:
            self._found[model] = self._choose() if model == "auto" else self._under(model)
        return self._found[model]

    def _choose(self) -> AstmLimits:
        if self.trend_p is None:
            return AstmLimits(None, self._no_model)
        if self.trend_p >= self.terms.trend_significance:
            return self.limits("constant")
        return _best_fitting([self.limits(model) for model in SD_MODELS])

    def _under(self, name: str) -> AstmLimits:
        levels = self.levels
        if reason := self._unusable if name == "constant" else self._no_model:
            return AstmLimits(name, reason)
        if name == "constant":
            line = fit_line(levels)
            model = SdModel(name, line.scatter)
        else:
            if name != "line" and not self.sd_points[1].all():
                return AstmLimits(name, "The SD is zero at one of the levels, and this model needs its logarithm.")
            model = sd_models.fit_model(name, *self.sd_points)
            if not model.is_positive(levels.top):
                return AstmLimits(
                    name, "The fitted SD is not above zero all the way from zero to the top level.", model
                )
            line = fit_line(levels, model.at(levels.level))
        misfit = None if self._no_model else sd_models.misfit(model, *self.sd_points)
        if reason := why_no_limit(line, levels, self.terms.slope_significance):
            return AstmLimits(name, reason, model, line, misfit)
        assert self.factors is not None
        k1, k2 = self.factors
        lc = k1 * model.g / line.slope
        ld = model.meets(line.slope / k2, lc)
        reason = "" if ld else "Under this SD model no concentration is reliably detected."
        return AstmLimits(name, reason, model, line, misfit, line.intercept + k1 * model.g, lc, ld)


def _best_fitting(candidates: Sequence[AstmLimits]) -> AstmLimits:
    """The simpler model wins a tie, so that rounding cannot decide."""
    return min(candidates, key=lambda found: math.inf if found.misfit is None else round(found.misfit, 9))
