"""The lab's exports, and the way into the example lab."""

import json
from collections import Counter

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.checking import start_check
from compliance.app.labs import in_example, lab_folder, lab_path
from compliance.app.undo import offer_undo, take_undo
from compliance.base.errors import InputError, Problems
from compliance.base.wording import counted
from compliance.folder.confirm.preview import saved_reading
from compliance.folder.example import fill_example
from compliance.folder.exports import SUFFIXES, Added, Adding, Removed, list_exports, remove_export, restore_export
from compliance.folder.kept_report import latest_report
from compliance.folder.recorded_answers import read_keys

screen = Blueprint("files", __name__)

_TOLD_ONE_BY_ONE = 4  # messages travel in a cookie, which is small


@screen.before_app_request
def _make_the_example() -> None:
    if in_example():
        fill_example(lab_path())


@screen.get("/")
def show() -> str:
    return _page([])


@screen.post("/files")
def add() -> ResponseReturnValue:
    folder, problems, added = lab_folder(), Problems(), []
    adding = Adding(folder)
    for upload in filter(None, request.files.getlist("exports")):
        with problems.gathering():
            added.append(adding.add(upload.filename or "", upload.stream))
    for message in _told(added):
        flash(message)
    if problems.found or not added:
        return _page(problems.found or ["No file was chosen."]), 400
    # A lab that has had a report needs no more than this for its next one.
    if any(export.outcome != "already" for export in added) and latest_report(folder):
        return start_check()
    return redirect(url_for(".show"), 303)


def _told(added: list[Added]) -> list[str]:
    if len(added) <= _TOLD_ONE_BY_ONE:
        return [export.message for export in added]
    outcomes = Counter(export.outcome for export in added)
    said = [f"Added {counted(len(added) - outcomes['already'], 'file')}."]
    if outcomes["beside"]:
        said.append(f"{outcomes['beside']:,} had the name of an earlier file, and got a number after it.")
    if outcomes["already"]:
        said.append(f"{outcomes['already']:,} {'was' if outcomes['already'] == 1 else 'were'} already here.")
    return [" ".join(said)]


@screen.post("/files/remove")
def remove() -> ResponseReturnValue:
    removed = remove_export(lab_folder(), request.form["name"])
    offer_undo("export", name=removed.name, kept=removed.kept, answers=json.dumps(removed.answers))
    return redirect(url_for(".show"), 303)


@screen.post("/files/restore")
def restore() -> ResponseReturnValue:
    form = request.form
    restore_export(lab_folder(), Removed(form["name"], form["kept"], read_keys(form["answers"])))
    flash(f"Put {form['name']} back.")
    return redirect(url_for(".show"), 303)


@screen.app_template_global()
def unopened_exports() -> list[str]:
    """For the screen of a check that stopped, which offers to remove them."""
    try:
        return list(saved_reading(lab_folder()).unopened)
    except InputError:
        return []


def _page(problems: list[str]) -> str:
    folder = lab_folder()
    report = latest_report(folder)
    reading = report and report.reading()  # reading them again here would hold up the first screen
    return render_template(
        "files.html",
        exports=list_exports(folder),
        without_rows={each.file: each.why for each in reading.without_rows} if reading else {},
        report=report,
        suffixes=SUFFIXES,
        problems=problems,
        undo=take_undo("export"),
    )
