"""The lab's exports, and the way into the example lab."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.checking import start_check
from compliance.app.labs import in_example, lab_folder, lab_path
from compliance.base.errors import Problems
from compliance.base.wording import counted
from compliance.folder.example import fill_example
from compliance.folder.exports import SUFFIXES, add_export, list_exports, remove_export
from compliance.folder.kept_report import latest_report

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
    for upload in filter(None, request.files.getlist("exports")):
        with problems.gathering():
            added.append(add_export(folder, upload.filename or "", upload.stream))
    new = sum(export.outcome != "already" for export in added)
    if len(added) > _TOLD_ONE_BY_ONE:
        flash(f"Added {counted(new, 'file')}." + f" {len(added) - new} were already here." * (new < len(added)))
    else:
        for export in added:
            flash(export.message)
    if problems.found or not added:
        return _page(problems.found or ["No file was chosen."]), 400
    # A lab that has had a report needs no more than this for its next one.
    return start_check() if new and latest_report(folder) else redirect(url_for(".show"), 303)


@screen.post("/files/remove")
def remove() -> ResponseReturnValue:
    remove_export(lab_folder(), request.form["name"])
    flash(f"Moved {request.form['name']} to the folder named previous.")
    return redirect(url_for(".show"), 303)


def _page(problems: list[str]) -> str:
    folder = lab_folder()
    return render_template(
        "files.html", exports=list_exports(folder), report=latest_report(folder), suffixes=SUFFIXES, problems=problems
    )
