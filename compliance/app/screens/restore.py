"""Getting out of trouble: warnings about the lab's files, and their earlier versions."""

from contextlib import suppress

from flask import Blueprint, Response, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.labs import lab_folder
from compliance.base.errors import InputError
from compliance.folder import restoring
from compliance.folder.trouble import Trouble, troubles

screen = Blueprint("restore", __name__, url_prefix="/restore")


@screen.app_template_global()
def folder_troubles() -> list[Trouble]:
    """Every screen asks, the one that explains an error included, so this never raises."""
    with suppress(InputError, OSError):
        return troubles(lab_folder())
    return []


@screen.after_app_request
def keep_what_was_saved(response: Response) -> Response:
    """The last version that the page saved must be there to restore, even if no screen is opened after it."""
    if request.method == "POST" and response.status_code < 400:
        folder_troubles()
    return response


@screen.get("")
def show() -> str:
    return render_template("restore.html", files=restoring.restorable(lab_folder()))


@screen.post("")
def put_back() -> ResponseReturnValue:
    flash(restoring.restore(lab_folder(), request.form["name"], request.form["version"]))
    return redirect(url_for(".show"), 303)


@screen.post("/aside")
def set_aside() -> ResponseReturnValue:
    flash(restoring.set_aside(lab_folder(), request.form["name"], request.form.get("rival", "")))
    return redirect(url_for(".show"), 303)
