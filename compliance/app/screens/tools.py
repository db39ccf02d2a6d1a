"""Qualifying a batch, verifying a PDF, and the estimate and PQL procedures."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import EXAMPLE
from compliance.app.checking import start
from compliance.app.desk import desk
from compliance.app.downloads import download
from compliance.app.labs import in_example, lab_folder
from compliance.base.errors import InputError
from compliance.base.file_names import free_name, safe_name
from compliance.folder import tools
from compliance.folder.confirm.given import Command, GivenFiles
from compliance.folder.exports import SUFFIXES
from compliance.report.screens.tools import ToolResult

screen = Blueprint("tools", __name__, url_prefix="/tools")


@screen.get("")
def show() -> str:
    return render_template("tools.html", schemes=tools.schemes(lab_folder()), suffixes=SUFFIXES)


@screen.post("/qualify")
def qualify() -> ResponseReturnValue:
    form = request.form
    run = partial(tools.qualify_batch, scheme=form["scheme"], audit="audit" in form, as_csv=form["format"] == "csv")
    return _start("qualify", run, "batch.csv")


@screen.post("/verify")
def verify() -> ResponseReturnValue:
    return redirect(start("verify", partial(tools.verify_pdf, _uploads(_own_folder())[0])), 303)


@screen.post("/estimate")
def estimate() -> ResponseReturnValue:
    run = partial(tools.estimate_limits, regression=request.form["regression"], sd_model=request.form["sd_model"])
    return _start("estimate", run, "multilevel.csv")


@screen.post("/pql")
def pql() -> ResponseReturnValue:
    return _start("pql", tools.survey_pql, "survey.csv")


@screen.get("/<key>")
def result(key: str) -> str:
    return render_template("tool_result.html", job=desk().job(key), result=_result(key))


@screen.get("/<key>/<int:number>")
def save(key: str, number: int) -> Response:
    files = _result(key).files
    return download(files[number]) if number < len(files) else abort(404)


def _own_folder() -> Path:
    """The files are none of the lab's exports, so they stay out of the lab's folder."""
    return Path(tempfile.mkdtemp(dir=desk().scratch))


def _uploads(own: Path, example: str = "") -> list[Path]:
    files: list[Path] = []
    for upload in filter(None, request.files.getlist("file")):
        files.append(own / free_name(safe_name(upload.filename or ""), [file.name for file in files]))
        upload.save(files[-1])
    if not files and not (example and in_example()):
        raise InputError("No file was chosen.")
    return files or [EXAMPLE / example]


def _start(command: Command, work: Callable[[tools.ToolRun], ToolResult], example: str) -> ResponseReturnValue:
    own = _own_folder()
    given = GivenFiles(tuple(_uploads(own, example)), command)
    return redirect(start(command, tools.ToolRun(lab_folder(), given, own / ".outputs", work)), 303)


def _result(key: str) -> ToolResult:
    found = desk().job(key).work.result
    return found if isinstance(found, ToolResult) else abort(404)
