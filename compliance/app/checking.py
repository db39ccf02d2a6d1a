"""Starts a check of the lab's folder, or other long work."""

from collections.abc import Callable
from datetime import date
from functools import partial

from flask import redirect, url_for
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import AS_OF
from compliance.app.desk import desk
from compliance.app.labs import in_example, lab_folder, lab_path
from compliance.folder.kept_report import latest_report, make_screens
from compliance.folder.packets import make_packets

_TITLES = {
    "check": "Checking your limits",
    "packets": "Making the packets",
    "qualify": "Qualifying the batch",
    "verify": "Verifying the PDF",
    "estimate": "Estimating the limits",
    "pql": "Finding the PQLs",
}


def start(command: str, call: Callable[[], object], day: str = "", title: str = "") -> str:
    """Gives the address at which to follow it."""
    return url_for("work.follow", key=desk().start(command, title or _TITLES[command], lab_path(), call, day).key)


def today() -> date:
    return AS_OF if in_example() else date.today()


def usual_day() -> date:
    """Today, or the day that the user chose earlier today. Bringing an old report up to date is no such choice."""
    latest = latest_report(lab_folder())
    if latest and (latest.making.first_made or latest.making.made.date()) == date.today():
        return latest.making.as_of
    return today()


def start_check(day: date | None = None) -> ResponseReturnValue:
    day = day or usual_day()
    desk().cancel_for(lab_path(), str(day))
    return redirect(start("check", partial(make_screens, lab_folder(), day), str(day)), 303)


def start_packets(day: date) -> ResponseReturnValue:
    """They need the report's PDF, so they wait for a check that is still making it."""
    if (job := desk().last_for(lab_path(), str(day))) and job.kind == "check":
        job.work.wait()
    return redirect(start("packets", partial(make_packets, lab_folder(), day), str(day)), 303)
