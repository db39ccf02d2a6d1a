import statistics

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.limits import grouped, mdl

ND = np.nan
# 40 CFR 136 Appendix B, Addendum Table 1: replicates and t.
T_TABLE = {
    7: 3.143, 8: 2.998, 9: 2.896, 10: 2.821, 11: 2.764, 16: 2.602, 21: 2.528, 26: 2.485, 31: 2.457,
    32: 2.453, 48: 2.408, 50: 2.405, 61: 2.390, 64: 2.387, 80: 2.374, 96: 2.366, 100: 2.365,
}  # fmt: skip


def blanks(values, **options):
    found = mdl.from_blanks(
        np.zeros(len(values), int), np.array(values, float), 1, 0.99, percentile_from=100, **options
    )
    return mdl.BLANK_BASES[found.basis[0]], None if np.isnan(found.mdl[0]) else found.mdl[0]


def test_the_regulations_t_table():
    assert mdl.student_t(np.array(list(T_TABLE), float), 0.99).round(3).tolist() == list(T_TABLE.values())


def test_the_regulations_164_blanks():
    assert blanks([10, 1.5, 5.0, 1.9, 1.7] + [ND] * 100 + [0.2] * 59) == ("percentile", 1.9)


def test_spikes_give_t_times_the_sample_sd_with_zero_and_negative_results():
    results = [0.5, 0.0, -0.1, 0.4, 0.6, 0.3, 0.45]
    found = mdl.from_spikes(np.zeros(8, int), np.array([*results, ND]), 1, 0.99)
    assert found.spread.n[0] == 7
    assert found.mdl[0] == pytest.approx(3.143 * statistics.stdev(results), rel=2e-4)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([], ("none", None)),
        ([ND] * 7, ("none", None)),
        ([ND] * 200, ("none", None)),
        ([ND, 0.2, -0.1], ("highest", 0.2)),
        ([ND, -0.2, -0.1], ("highest", -0.1)),
        ([ND] * 97 + [1, 2], ("highest", 2)),
        ([ND] * 98 + [1, 2], ("percentile", 1)),
        ([ND] * 147 + [1, 2, 3], ("percentile", 2)),  # 148.5 rounds up to 149
        ([ND] * 99 + [5], ("percentile", None)),
        ([0.3], ("mean_t_s", None)),
    ],
)
def test_each_branch_for_blanks(values, expected):
    assert blanks(values) == expected


@pytest.mark.parametrize(("shift", "mean_used"), [(1, 1), (-1, 0)])
def test_all_numeric_blanks_add_the_mean_only_if_it_is_positive(shift, mean_used):
    basis, value = blanks([shift + x for x in (-1, -1, -1, 0, 1, 1, 1)])  # SD 1
    assert (basis, value) == ("mean_t_s", pytest.approx(mean_used + 3.143, abs=5e-4))


def test_the_percentile_is_optional_when_all_are_numeric():
    assert blanks(range(1, 101))[0] == "mean_t_s"
    assert blanks(range(1, 101), percentile_when_all_numeric=True) == ("percentile", 99)


def test_interpolation_is_a_spreadsheets_percentile_with_non_detects_as_zero():
    values = [ND] * 110 + [-0.5, 1.5, 1.7, 1.9, 5.0, 10]
    expected = np.percentile(np.nan_to_num(values), 99)
    assert blanks(values, interpolate=True) == ("percentile", pytest.approx(expected))


def test_identical_results_have_no_spread_at_all():
    assert grouped.spread(np.zeros(7, int), np.full(7, 0.1), 1).sd[0] == 0


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(-50, 50)), max_size=40))
def test_grouped_statistics_agree_with_one_group_at_a_time(pairs):
    groups, values = np.array([g for g, _ in pairs], int), np.array([v for _, v in pairs], float)
    found, second = grouped.spread(groups, values, 4), grouped.ranked(groups, values, np.full(4, 2.0), 4)
    different = grouped.distinct(groups, values.astype(int) + 50, 4)
    for group in range(4):
        own = sorted(v for g, v in pairs if g == group)
        assert (found.n[group], different[group]) == (len(own), len(set(own)))
        if len(own) > 1:
            assert (found.mean[group], found.sd[group]) == pytest.approx((statistics.mean(own), statistics.stdev(own)))
            assert second[group] == own[1]
        else:
            assert np.isnan([found.sd[group], second[group]]).all()
