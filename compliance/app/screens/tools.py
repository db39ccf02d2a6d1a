"""Verifying a PDF, and the estimate and PQL procedures."""

from collections.abc import Callable
from functools import partial

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.checking import start
from compliance.app.desk import desk
from compliance.app.downloads import download
from compliance.app.labs import lab_folder
from compliance.app.uploads import own_folder, uploads
from compliance.folder import tools
from compliance.folder.confirm.given import Command, GivenFiles
from compliance.folder.exports import SUFFIXES
from compliance.report.screens.tools import ToolResult

screen = Blueprint("tools", __name__, url_prefix="/tools")


@screen.get("")
def show() -> str:
    return render_template("tools.html", suffixes=SUFFIXES)


@screen.post("/qualify")
def qualify() -> ResponseReturnValue:
    """For programs that post here. The page's own way is the Batches screen, which also keeps the batch."""
    form = request.form
    run = partial(tools.qualify_batch, scheme=form["scheme"], audit="audit" in form, as_csv=form["format"] == "csv")
    return _start("qualify", run, "batch.csv")


@screen.post("/verify")
def verify() -> ResponseReturnValue:
    return redirect(start("verify", partial(tools.verify_pdf, uploads(own_folder())[0])), 303)


@screen.post("/estimate")
def estimate() -> ResponseReturnValue:
    run = partial(tools.estimate_limits, regression=request.form["regression"], sd_model=request.form["sd_model"])
    return _start("estimate", run, "multilevel.csv")


@screen.post("/pql")
def pql() -> ResponseReturnValue:
    return _start("pql", tools.survey_pql, "survey.csv")


@screen.get("/<key>")
def result(key: str) -> ResponseReturnValue:
    if isinstance(run := desk().job(key).call, tools.ToolRun) and run.batch:
        return redirect(url_for("batches.batch", name=run.batch))
    return render_template("tool_result.html", job=desk().job(key), result=_result(key))


@screen.get("/<key>/<int:number>")
def save(key: str, number: int) -> Response:
    files = _result(key).files
    return download(files[number]) if number < len(files) else abort(404)


def _start(command: Command, work: Callable[[tools.ToolRun], ToolResult], example: str) -> ResponseReturnValue:
    own = own_folder()
    given = GivenFiles(tuple(uploads(own, example)), command)
    return redirect(start(command, tools.ToolRun(lab_folder(), given, own / ".outputs", work)), 303)


def _result(key: str) -> ToolResult:
    found = desk().job(key).work.result
    return found if isinstance(found, ToolResult) else abort(404)
