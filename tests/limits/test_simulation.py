import numpy as np
import pytest

from tests.benchmarks.simulate import TRUE_SD, rates, simulate


def test_limits_set_from_the_true_sd_have_their_nominal_rates():
    found = rates(np.array([[2.326348, 2.326348, 3.971202], [np.nan] * 3]), TRUE_SD["constant"], (0.011, 0.049))
    assert list(found.values()) == pytest.approx([50, 1, 100, 1, 100, 5, 0], rel=1e-5)


def test_an_ols_band_keeps_its_rate_under_constant_variance():
    # A prediction limit is exceeded at its nominal rate, on average, when its assumptions hold.
    assert simulate(250, seed=1)["constant", "Hubaux-Vos, OLS"]["False positives at yc"] == pytest.approx(0.5, abs=0.1)
