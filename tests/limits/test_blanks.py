import numpy as np
import pytest
from scipy import stats

from compliance.limits import blanks


def quiet(n):
    """Normal scores, among which Grubbs' test finds nothing."""
    return stats.norm.ppf((np.arange(n) + 0.5) / n)


def removed(values):
    values = np.array(values, float)
    return sorted(values[blanks.grubbs_outliers(np.zeros(len(values), int), values, 1, 0.05, 0.05)])


def estimates(values):
    found = blanks.estimates(np.zeros(len(values), int), np.array(values, float), 1, 0.99, 100)
    return found.percentile[0], found.st[0], found.mean_st[0]


def test_critical_values_match_the_published_table():
    assert blanks.grubbs_critical(np.array([8.0, 20, 100]), 0.05) == pytest.approx([2.127, 2.708, 3.384], abs=1e-3)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (quiet(60), []),
        ([*quiet(58), 9, -7], [-7, 9]),
        ([*quiet(56), 10, 20, 40, 80], [20, 40, 80]),  # 5% of 60
        ([*quiet(8), 30, 300], [300]),  # one may always go
        ([*quiet(20), 9, np.nan, np.nan], [9]),
        ([1, 100], []),
        ([0.1] * 10, []),
    ],
)
def test_what_grubbs_removes(values, expected):
    assert removed(values) == expected


def test_many_studies_at_once_match_one_at_a_time():
    rng = np.random.default_rng(4)
    studies, values = rng.integers(0, 40, 3000), rng.standard_t(2, 3000)
    found = blanks.grubbs_outliers(studies, values, 41, 0.05, 0.05)
    for study in range(40):
        left, gone = list(values[studies == study]), []
        for _ in range(max(1, len(left) // 20)):
            n, scores = len(left), np.abs(stats.zscore(left, ddof=1))
            t = stats.t.isf(0.025 / n, n - 2)
            if scores.max() > (n - 1) / n**0.5 * (t**2 / (n - 2 + t**2)) ** 0.5:
                gone.append(left.pop(scores.argmax()))
        assert sorted(values[found & (studies == study)]) == sorted(gone)
    assert found.sum() > 40


@pytest.mark.parametrize(("n", "rank"), [(50, 49), (99, 98), (100, 99), (150, 149), (300, 297)])
def test_the_percentile_is_the_second_highest_until_there_are_100(n, rank):
    assert estimates(np.arange(n, 0, -1))[0] == rank


@pytest.mark.parametrize(("shift", "added"), [(3, 3), (-3, 0)])
def test_only_a_positive_mean_is_added(shift, added):
    st = stats.t.ppf(0.99, 59) * quiet(60).std(ddof=1)
    assert estimates(quiet(60) + shift)[1:] == pytest.approx((st, added + st))


def test_non_detects_and_identical_blanks_leave_at_most_the_percentile():
    assert estimates([1, 2, 3, np.nan]) == pytest.approx((2, np.nan, np.nan), nan_ok=True)
    assert estimates([0.1] * 9) == pytest.approx((0.1, np.nan, np.nan), nan_ok=True)
    assert np.isnan(estimates([3, np.nan, np.nan])).all()


def test_seven_results_give_the_familiar_interval():
    low, high = blanks.chi_square_interval(np.array([1.0]), np.array([6.0]), 0.95)
    assert (low[0], high[0]) == pytest.approx((0.64, 2.20), abs=0.005)
