"""Values as a page shows them. One that is missing is a dash."""

import math
from collections.abc import Callable
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

from compliance.base.wording import MONTHS, counted, listed, long_date, plain, significant, unit_sign

DASH = "–"
_ANY_SIZE = Context(prec=400)


def figures(value: float | None, digits: int = 3) -> str:
    return DASH if value is None or not math.isfinite(value) else _signed(significant(float(value), digits))


def typed(value: float | None) -> str:
    return DASH if value is None or not math.isfinite(value) else _signed(plain(float(value)))


def fixed(value: float | None, places: int = 1) -> str:
    if value is None or not math.isfinite(value):
        return DASH
    rounded = Decimal(plain(float(value))).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _ANY_SIZE)
    return _signed(f"{rounded or abs(rounded):f}")


def _signed(number: str) -> str:
    return number.replace("-", "−")


def full_date(day: date | None) -> str:
    return long_date(day) if day else DASH


def short_date(day: date | None) -> str:
    return f"{day.day}\u00a0{MONTHS[day.month - 1][:3]}\u00a0{day.year}" if day else DASH


def clipped(text: str, most: int = 160) -> str:
    """Cut in the middle, since long names tend to differ at their ends."""
    return text if len(text) <= most else f"{text[: most * 2 // 3].rstrip()}…{text[-(most // 3 - 1) :].lstrip()}"


def ranges(numbers: list[int]) -> str:
    """'2–4, 9' for the sorted numbers 2, 3, 4 and 9."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number <= runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)


FILTERS: dict[str, Callable[..., str]] = {  # for templates
    "figures": figures,
    "plain": typed,
    "fixed": fixed,
    "count": "{:,}".format,
    "counted": counted,
    "listed": listed,
    "long_date": full_date,
    "short_date": short_date,
    "units": unit_sign,
    "ranges": ranges,
    "clipped": clipped,
}
