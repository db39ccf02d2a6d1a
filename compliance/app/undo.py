"""Remembers what would put back something that the user removed. It may be too long for a cookie."""

from flask import current_app

from compliance.app.labs import lab_path


def _kept() -> dict[tuple[str, str], dict[str, str]]:
    return current_app.extensions.setdefault("undo", {})


def offer_undo(what: str, **fields: str) -> None:
    """The next screen that asks for it shows an Undo button, which posts these fields."""
    _kept()[str(lab_path()), what] = fields


def take_undo(what: str) -> dict[str, str]:
    return _kept().pop((str(lab_path()), what), {})
