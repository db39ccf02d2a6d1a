from datetime import date

import pytest

from compliance.base import days, wording
from compliance.base.compare import above, at_least, equal


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [
        (0.125, 2, "0.13"), (0.145, 2, "0.15"), (-2.5, 1, "-3"), (0.1, 3, "0.100"), (0.09996, 3, "0.100"),
        (1.234e-7, 3, "0.000000123"), (123456, 3, "123000"), (999.9, 3, "1000"), (0, 3, "0"), (-0.0, 3, "0"),
    ],
)  # fmt: skip
def test_rounding_is_half_up_and_never_in_exponent_form(value, figures, text):
    assert wording.significant(value, figures) == text


@pytest.mark.parametrize(
    ("value", "text"), [(0.1 * 3, "0.3"), (1e-5, "0.00001"), (2.0, "2"), (1e15, "1000000000000000")]
)
def test_plain_numbers(value, text):
    assert wording.plain(value) == text


def test_lists_keep_names_with_commas_apart():
    assert wording.listed(["1,2-Dichloroethane", "Lead", "Zinc"]) == "1,2-Dichloroethane; Lead and Zinc"
    assert wording.listed(["2 failed", "1,200 due", "3 passed"]) == "2 failed, 1,200 due and 3 passed"
    assert wording.listed(list("abcde"), most=2) == "a, b and 3 more"


def test_numbers_within_a_billionth_are_equal():
    assert equal(0.1 * 3, 0.3)
    assert not above(0.1 * 3, 0.3)
    assert above(1e-12 * (1 + 1e-8), 1e-12)
    assert above(float("inf"), 1)
    assert not at_least(float("nan"), 1)


@pytest.mark.parametrize(
    ("start", "months", "end"),
    [("2025-01-31", 13, "2026-02-28"), ("2028-02-29", -24, "2026-02-28"), ("2025-10-15", 13, "2026-11-15")],
)
def test_calendar_months(start, months, end):
    assert str(days.date_of(float(days.add_months(days.day_of(date.fromisoformat(start)), months)))) == end
