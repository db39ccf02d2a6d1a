"""A row's values, as against its text: numbers with a point and in the row's units, and dates like 2026-03-31.

A cell that could not be read stands as it was typed.
"""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal, InvalidOperation

from compliance.folder.limits.columns import CONCENTRATIONS, DATES, FIELDS, NAMES, NUMBERS, START
from compliance.intake.values.units import factor

Cells = dict[str, str]  # by column key; an empty cell is left out

_DEFAULTS = {key: field.empty or "no" for key, field in FIELDS.items() if field.empty or field.parser == "yes_no"}


def filled(cells: Iterable[tuple[str, str]]) -> Cells:
    return {key: bare for key, text in cells if text and (bare := text.strip())}


def names_in(cells: Cells) -> Cells:
    return {key: cells[key] for key in NAMES if key in cells}


def is_limit(key: str) -> bool:
    """As against a name, a date, the units or a column of the lab's own."""
    return key in FIELDS and key not in (*NAMES, *DATES, "units")


def day_of(text: str | None) -> date | None:
    try:
        return date.fromisoformat(text or "")
    except ValueError:
        return None


def start_of(values: Cells) -> date:
    """A row with no date has always been in force."""
    return day_of(values.get(START)) or date.min


def number_of(text: str | None) -> Decimal | None:
    try:
        number = Decimal(text or "")
    except InvalidOperation:
        return None
    return number if number.is_finite() else None


def converted(text: str, from_units: str, to_units: str) -> str:
    """With its digits kept: 0.0020 mg/L is 2.0 µg/L. One that cannot be converted takes its units along."""
    number, by = number_of(text), factor(from_units, to_units)
    if number is None or by == 1:
        return text
    return f"{text} {from_units}" if by is None else f"{number * Decimal(repr(by)).normalize():f}"


def in_units(values: Cells, from_units: str, to_units: str) -> Cells:
    return values | {key: converted(values[key], from_units, to_units) for key in CONCENTRATIONS if key in values}


def same_value(key: str, one: str, other: str) -> bool:
    """Two concentrations must be in the same units."""
    if one == other:
        return True
    if key in NUMBERS:
        a, b = number_of(one), number_of(other)
        return a is not None and b is not None and f"{float(a):.11e}" == f"{float(b):.11e}"
    if key == "units":
        return bool(one and other) and factor(one, other) == 1
    if key in FIELDS and FIELDS[key].type == "duration":
        return one.removesuffix(" days") == other.removesuffix(" days")
    return (one or _DEFAULTS.get(key, "")) == (other or _DEFAULTS.get(key, ""))


def differing(old: Cells, new: Cells) -> list[str]:
    """The keys whose values differ. 5 µg/L is 0.005 mg/L, so the units alone are never a difference."""
    if old == new:
        return []
    old = in_units(old, old.get("units", ""), new.get("units", ""))
    return [key for key in new | old if key != "units" and not same_value(key, old.get(key, ""), new.get(key, ""))]


def verified_days(values: Cells) -> set[str]:
    return {*values.get("verified_on", "").split(";"), values.get("last_verified", "")} - {""}
