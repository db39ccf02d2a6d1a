"""Reads the arguments that several commands share."""

from collections.abc import Sequence
from datetime import date, datetime

from compliance.base.errors import InputError


def as_date(day: date | str | None) -> date:
    """Today, if none is given."""
    try:
        found = date.today() if day is None else date.fromisoformat(day.strip()) if isinstance(day, str) else day
    except ValueError:
        found = date.min
    if not 1900 <= found.year <= 2999:
        raise InputError(f"--as-of is '{day}', which is not a date. Write it like 2026-03-31.")
    return found.date() if isinstance(found, datetime) else found


def as_names(names: str | Sequence[str] | None) -> tuple[str, ...]:
    """One name or several. Commas do not part them, since analytes' names hold commas."""
    return (names,) if isinstance(names, str) else tuple(names or ())


def as_formats(formats: str | Sequence[str], known: Sequence[str]) -> tuple[str, ...]:
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    unknown = [name for name in names if name and name not in known]
    if unknown or not any(names):
        raise InputError(
            f"--format has '{', '.join(unknown)}', which is not an output. Choose from: {', '.join(known)}."
        )
    return tuple(name for name in known if name in names)
