"""Starts a check of the lab's folder, or other long work."""

from collections.abc import Callable
from datetime import date
from functools import partial

from flask import redirect, url_for
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import AS_OF
from compliance.app.desk import desk
from compliance.app.labs import in_example, lab_folder, lab_path
from compliance.folder.kept_report import latest_report, make_report

_TITLES = {
    "check": "Checking your limits",
    "qualify": "Qualifying the batch",
    "verify": "Verifying the PDF",
    "estimate": "Estimating the limits",
    "pql": "Finding the PQLs",
}


def start(command: str, call: Callable[[], object]) -> str:
    """Gives the address at which to follow it."""
    return url_for("work.follow", key=desk().start(command, _TITLES[command], lab_path(), call).key)


def usual_day() -> date:
    """Today, or the day that the user chose earlier today."""
    latest = latest_report(lab_folder())
    if latest and latest.making.made.date() == date.today():
        return latest.making.as_of
    return AS_OF if in_example() else date.today()


def start_check(day: date | None = None, *, packets: bool = False) -> ResponseReturnValue:
    call = partial(make_report, lab_folder(), day or usual_day(), packets=packets)
    return redirect(start("check", call), 303)
