"""Numbers, dates and lists as a chemist reads them."""

import math
import re
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

# Not strftime, whose month names follow the computer's language.
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_SMALL = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def _decimal(value: float) -> Decimal:
    # Twelve digits drop binary noise, so that 0.1 x 3 is 0.3 and 0.125 rounds up.
    return Decimal(f"{value + 0.0:.12g}")


@lru_cache(maxsize=65536)
def plain(value: float) -> str:
    """A number as it would be typed: no exponent, no binary noise, no trailing zeros."""
    return f"{_decimal(value):f}"


@lru_cache(maxsize=65536)
def significant(value: float, figures: int = 3) -> str:
    """Rounded half up to significant figures, keeping trailing zeros, never in exponent form."""
    if value == 0 or not math.isfinite(value):
        return plain(value)
    number = _decimal(value)
    for _ in range(2):  # again, because 0.09996 gains a digit when it rounds up
        number = number.quantize(Decimal(1).scaleb(number.adjusted() - figures + 1), ROUND_HALF_UP)
    return f"{number:f}"


def long_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def unit_sign(units: str) -> str:
    """ug/L as µg/L."""
    return re.sub(r"\bu(?=g\b|mol\b|S\b|eq\b|L\b)", "µ", units)


def in_words(count: int) -> str:
    return _SMALL[count] if 0 <= count < len(_SMALL) else f"{count:,}"


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 spike', '1,200 spikes'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int | None = None) -> str:
    """'a, b and c', or 'a, b and 7 more'. Semicolons part names that hold commas, such as 1,2-Dichloroethane."""
    shown = list(items)
    if most is not None and len(shown) > most + 1:
        shown = [*shown[:most], f"{len(shown) - most:,} more"]
    if len(shown) < 2:
        return "".join(shown)
    separator = "; " if any(re.search(r",(?!\d{3}\b)", item) for item in shown) else ", "
    return f"{separator.join(shown[:-1])} and {shown[-1]}"


def name_key(name: str) -> str:
    """What two spellings of one name share: case and extra spaces are ignored."""
    return " ".join(name.split()).casefold()
