"""Ranges of recovery such as 85-115, and lengths of time such as 48 h."""

import re

DAYS_IN = {"minutes": 1 / 1440, "hours": 1 / 24, "days": 1.0, "months": 30.0}

_RANGE = re.compile(r"[(\[]?([\d.,]+|D) ?%? ?(?:[-–—−~]|to) ?([\d.,]+) ?%?[)\]]?", re.I)
_EITHER_SIDE = re.compile(r"(?:100 ?%? ?)?(?:±|\+/?-) ?(\d{1,2}(?:\.\d+)?) ?%?")
_UNITS = {
    "minutes": "mins?|minutes?",
    "hours": "h|hrs?|hours?",
    "days": "d|days?",
    "weeks": "wks?|weeks?",
    "months": "mos?|mths?|months?",
    "years": "y|yrs?|years?",
}
_UNIT = "|".join(f"(?P<{name}>{spellings})" for name, spellings in _UNITS.items())
_DURATION = re.compile(rf"(?P<number>[\d.,]+)[ -]?(?:{_UNIT})\.?", re.I)
_IN_HEADER = re.compile(rf"(?<![a-z])(?:{_UNIT})[.)\] ]*$", re.I)
_COUNTED_AS = {"weeks": (7, "days"), "years": (12, "months")}


def range_ends(text: str) -> tuple[str, str] | None:
    """The two numbers as typed. The methods' D, for detected, is the first whole percent above zero."""
    if found := _EITHER_SIDE.fullmatch(text):
        return f"{100 - float(found[1]):g}", f"{100 + float(found[1]):g}"
    if found := _RANGE.fullmatch(text):
        return "1" if found[1] in "Dd" else found[1], found[2]
    return None


def split_duration(text: str) -> tuple[str, str]:
    """The number as typed, and the unit's name, or "" for none."""
    found = _DURATION.fullmatch(text)
    return (found["number"], found.lastgroup or "") if found else (text, "")


def unit_of_header(header: str) -> str:
    """'Holding time (h)' is in hours."""
    found = _IN_HEADER.search(header)
    return found.lastgroup or "" if found else ""


def counted_as(unit: str) -> tuple[int, str]:
    """How many of which key of DAYS_IN make one of this unit."""
    return _COUNTED_AS.get(unit, (1, unit or "days"))
