import numpy as np
import pytest
from scipy import optimize, stats

from compliance.limits.hubaux_vos import hubaux_vos, variance_test
from compliance.limits.lcmrl import lcmrl
from compliance.limits.levels import summarise
from tests.multilevel import BAND, exact_study, prediction_band, study


def limits(data, regression="auto"):
    levels = summarise(*data)
    found = hubaux_vos(levels, regression, BAND)
    return found, lcmrl(levels, found, 50, 150)


@pytest.mark.parametrize("regression", ["ols", "vwls"])
@pytest.mark.parametrize("seed", range(5))
def test_limits_are_where_the_band_crosses(regression, seed):
    true, measured = (values[2:] for values in study(seed=seed))  # unequal replicates
    (a, b), lower, upper = prediction_band(true, measured, regression == "vwls")
    ld = optimize.brentq(lambda x: lower(x) - upper(0), 0, 50)
    inside = optimize.brentq(lambda x: min(lower(x) - 0.5 * x, 1.5 * x - upper(x)), 0, 50)
    found, reporting = limits((true, measured), regression)
    assert (found.yc, found.lc, found.ld) == pytest.approx((upper(0), (upper(0) - a) / b, ld), rel=1e-9)
    assert reporting.value == pytest.approx(max(inside, ld), rel=1e-9)


def test_the_score_is_half_the_explained_squares_of_the_scaled_residuals():
    true, measured = study()
    squares = (measured - np.polyval(np.polyfit(true, measured, 1), true)) ** 2
    scaled = squares / squares.mean()
    score = ((np.polyval(np.polyfit(true, scaled, 1), true) - 1) ** 2).sum() / 2
    test = variance_test(summarise(true, measured), BAND)
    assert (test.score, test.p) == pytest.approx((score, stats.chi2.sf(score, 1)))


@pytest.mark.parametrize(("rise", "regression"), [(0, "ols"), (0.05, "vwls")])
def test_auto_follows_the_variance_test(rise, regression):
    assert limits(exact_study(lambda true: 0.2 + rise * true))[0].regression == regression


def test_an_lcmrl_below_the_detection_limit_is_raised_to_it():
    # With no zero level the band narrows towards the data, so it is inside 50 to 150% before it reaches yc.
    data = exact_study(lambda true: 0.5, levels=(4, 5, 6, 7), intercept=0, slope=1)
    _, lower, _ = prediction_band(*data, weighted=False)
    found, reporting = limits(data, "ols")
    assert lower(found.ld) > 0.5 * found.ld
    assert (reporting.value, reporting.raised_to_ld) == (found.ld, True)


@pytest.mark.parametrize(("sd", "position"), [(0.05, "below"), (0.5, "within"), (3.2, "above")])
def test_an_lcmrl_is_placed_against_the_spiked_range(sd, position):
    assert limits(exact_study(lambda true: sd, n=12), "ols")[1].position == position


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (exact_study(lambda true: 0.1, slope=2), "slope is 2.00"),
        (exact_study(lambda true: 0.1 + 0.25 * true), "never comes inside"),
        (exact_study(lambda true: 0.01 + 0.05 * true, intercept=0.4, slope=0.6), "does not stay inside"),
    ],
)
def test_a_band_that_is_not_inside_the_recovery_lines_gives_no_lcmrl(data, why):
    found, reporting = limits(data, "vwls")
    assert found.ld and reporting.value is None and why in reporting.reason


def test_a_band_that_widens_faster_than_it_rises_has_no_detection_limit():
    found, reporting = limits(exact_study(lambda true: 0.1 + 0.5 * true), "vwls")
    assert found.lc and found.ld is None and reporting.value is None
    assert "never reaches" in found.reason


@pytest.mark.parametrize(
    "sd", [lambda true: 0.01 * true**2 + 0.001, lambda true: 0.1 * true, lambda true: 2 / (1 + true) ** 2]
)
def test_an_sd_line_that_is_not_positive_gives_no_weighted_figure(sd):
    found, _ = limits(exact_study(sd))
    assert (found.regression, found.yc, found.ld) == ("vwls", None, None)
    assert "not above zero" in found.reason


def test_single_results_give_a_limit_only_when_constant_variance_is_asked_for():
    data = study(n=1)
    assert "replicates" in limits(data)[0].reason
    assert limits(data, "ols")[0].yc == pytest.approx(prediction_band(*data, weighted=False)[2](0))
