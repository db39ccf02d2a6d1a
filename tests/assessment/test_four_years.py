"""A quick version of tests/benchmarks/simulate_labs.py: labs checked as the window slides over four years."""

from datetime import date
from functools import cache

import pytest

from tests.assessment.simulated_labs import FAULTS, HABITS, TABLES, SimulatedLab, days, months
from tests.benchmarks.simulate_labs import LENGTHS, checked, failures, within_reach

DATES = [date(2023, 2, 10) + days(127 * n) for n in range(12)]


@cache
def faultless_labs():
    return [SimulatedLab(seed, habit) for habit in HABITS for seed in range(2)]


@cache
def faulty_labs():
    return [SimulatedLab(0, fault=fault) for fault in FAULTS]


@pytest.mark.parametrize("as_of", DATES[::2], ids=str)
def test_with_a_long_export_and_every_date_a_faultless_lab_is_not_even_asked(as_of):
    labs = [lab for lab in faultless_labs() if lab.habit != "rarely used"]  # it is asked whether it is still in use
    assert checked(labs, as_of, 48, "every date", says_from=True) == {}


@pytest.mark.parametrize("length", LENGTHS)
@pytest.mark.parametrize("table", TABLES)
def test_no_faultless_lab_fails(length, table):
    turn = LENGTHS.index(length) + TABLES.index(table)
    assert failures(checked(faultless_labs(), DATES[6 + turn], length, table, says_from=turn % 2)) == {}


def test_each_fault_is_found_while_it_is_in_the_window_and_no_longer():
    seen = set()
    for as_of in DATES[1::2]:
        failed = failures(checked(faulty_labs(), as_of, 48, "every date", says_from=True)).keys()
        wanted = within_reach(faulty_labs(), as_of, 48)
        assert wanted - failed == set(), as_of
        seen |= {method for method, _ in wanted}
        old = {(lab.method, f.rule) for lab in faulty_labs() for f in lab.planted if f.last_day + months(24) < as_of}
        assert {pair for pair in old & failed if pair[1] != "epa-mdl/spike-failure-rate"} == set(), as_of
    assert seen == {lab.method for lab in faulty_labs()}
