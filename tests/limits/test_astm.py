import math

import numpy as np
import pytest
from scipy import optimize, stats

from compliance.limits.astm import Astm, tolerance_factor
from compliance.limits.levels import summarise
from compliance.limits.sd_models import SdModel, c4, fit_model
from tests.multilevel import ASTM, exact_study, level_sds, study

C4_OF_7 = math.sqrt(2 / 6) * math.gamma(3.5) / math.gamma(3)
CURVES = {
    "line": lambda true, g, h: g + h * true,
    "exponential": lambda true, g, h: g * np.exp(h * true),
    "hybrid": lambda true, g, h: np.sqrt(g**2 + (h * true) ** 2),
}


def astm(data):
    return Astm(summarise(*data), ASTM)


def test_published_factors():
    assert [tolerance_factor(50, share, 0.9) for share in (0.99, 0.95)] == pytest.approx([2.7349, 1.9653], abs=5e-5)
    assert c4(np.array([2.0, 7, 25])) == pytest.approx([0.7979, 0.9594, 0.9896], abs=5e-5)


def fitted_sd(model, true, measured):
    if model == "constant":
        residuals = measured - np.polyval(np.polyfit(true, measured, 1), true)
        return lambda x: math.sqrt(residuals @ residuals / (len(true) - 2)) + 0 * x
    levels, sds = level_sds(true, measured)
    scale = (lambda sd: sd) if model == "line" else np.log
    best = optimize.least_squares(
        lambda p: scale(CURVES[model](levels, *p)) - scale(sds / C4_OF_7),
        (0.2, 0.05),
        "3-point",
        ftol=None,
        xtol=1e-14,
        gtol=1e-14,
    )
    return lambda x: CURVES[model](x, *best.x)


@pytest.mark.parametrize("model", ["constant", *CURVES])
@pytest.mark.parametrize("seed", range(4))
def test_limits_solve_their_equations(model, seed):
    true, measured = study(seed=seed)
    sd = fitted_sd(model, true, measured)
    b, a = np.polyfit(true, measured, 1, w=1 / sd(true))
    k1, k2 = (stats.nct.ppf(0.9, 41, stats.norm.ppf(share) * 42**0.5) / 42**0.5 for share in (0.99, 0.95))
    ld = optimize.brentq(lambda x: b * x - k1 * sd(0) - k2 * sd(x), 0, 10)
    quantitation = optimize.brentq(lambda x: sd(x) - 0.2 * b * x, 0, 10)
    found = astm((true, measured)).limits(model)
    assert (found.yc, found.lc, found.ld, found.quantitation(20)) == pytest.approx(
        (a + k1 * sd(0), k1 * sd(0) / b, ld, quantitation), rel=1e-6
    )


@pytest.mark.parametrize("model", CURVES)
def test_auto_finds_the_model_that_made_the_data(model):
    found = astm(exact_study(lambda true: C4_OF_7 * CURVES[model](true, 0.2, 0.08))).limits("auto")
    assert found.model == model
    assert (found.sd.g, found.sd.h) == pytest.approx((0.2, 0.08), rel=1e-8)


def test_auto_keeps_constant_without_a_significant_trend():
    data = study(lambda true: 0.3)
    p = stats.linregress(*level_sds(*data)).pvalue
    assert p > 0.05
    assert (astm(data).trend_p, astm(data).limits("auto").model) == (pytest.approx(p), "constant")


def test_auto_passes_over_models_with_no_sd_at_zero():
    found = astm(exact_study(lambda true: 0.05 * true, levels=(1, 2, 4, 8, 16)))
    assert found.limits("auto").model == "exponential"
    assert all("not above zero" in found.limits(model).reason for model in ("line", "hybrid"))


def test_a_level_with_no_scatter_rules_out_the_logarithmic_models():
    found = astm(exact_study(lambda true: 0.1 * np.sqrt(true)))
    assert found.limits("auto").model == "line"
    assert all("logarithm" in found.limits(model).reason for model in ("exponential", "hybrid"))


def test_a_hybrid_cannot_fall_so_it_levels_out_at_the_geometric_mean():
    found = fit_model("hybrid", np.array([0.0, 1, 2]), np.array([4.0, 2, 1]))
    assert (found.g, found.h) == pytest.approx((2, 0))


@pytest.mark.parametrize("model", CURVES)
def test_an_sd_that_outruns_the_signal_has_no_detection_estimate(model):
    data = exact_study(lambda true: CURVES[model](true, 0.5, 0.6), levels=(0, 0.5, 1, 2, 4))
    found = astm(data).limits(model)
    assert found.lc and found.ld is None and found.quantitation(10) is None
    assert "no concentration" in found.reason


def test_a_falling_sd_is_met_once():
    falling = SdModel("exponential", 1, -0.3)
    at = falling.meets(0.5, 2)
    assert math.exp(-0.3 * at) == pytest.approx(0.5 * (at - 2))
    assert SdModel("line", 1, -0.3).meets(0.5, 4) is None  # the line is below zero by then
