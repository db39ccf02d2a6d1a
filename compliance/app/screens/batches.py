"""Reviewing a batch, releasing its holds, and downloading what goes to the client."""

from datetime import date

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.checking import start
from compliance.app.desk import Job, desk
from compliance.app.downloads import download
from compliance.app.labs import lab_folder, lab_path
from compliance.app.uploads import own_folder, uploads
from compliance.folder import batches
from compliance.folder.batch_releases import Decision
from compliance.folder.exports import SUFFIXES
from compliance.folder.kept_batch import KeptBatch, Reviewing, current_lab, kept_batches
from compliance.folder.tools import ToolRun, schemes
from compliance.report.qualify.view import REVIEW_BADGES

screen = Blueprint("batches", __name__, url_prefix="/batches")
_ON_A_PAGE = 25


@screen.get("")
def show() -> str:
    folder, first = lab_folder(), max(0, request.args.get("from", 0, int))
    kept = kept_batches(folder)
    return render_template(
        "batches/list.html",
        batches=kept[first : first + _ON_A_PAGE],
        earlier=first + _ON_A_PAGE if kept[first + _ON_A_PAGE :] else 0,
        lab=current_lab(folder),
        schemes=schemes(folder),
        suffixes=SUFFIXES,
    )


@screen.post("")
def add() -> ResponseReturnValue:
    files = tuple(uploads(own_folder(), "batch.csv"))
    reviewing = Reviewing(request.form.get("scheme", ""), "audit" in request.form)
    return _start(batches.first_review(lab_folder(), files, reviewing, date.today()))


@screen.get("/<name>")
def batch(name: str) -> str:
    return _drawn(_kept(name))


@screen.post("/<name>/review")
def review(name: str) -> ResponseReturnValue:
    return _start(batches.review_again(_kept(name), own_folder() / ".outputs", request.form.get("scheme", "")))


@screen.post("/<name>/reading")
def reading(name: str) -> ResponseReturnValue:
    return _start(batches.review_again(_kept(name), own_folder() / ".outputs"), confirm_first=True)


@screen.post("/<name>/release")
def release(name: str) -> ResponseReturnValue:
    kept, holds = _kept(name), tuple(request.form.getlist("hold"))
    by, reason = (" ".join(request.form.get(field, "").split()) for field in ("by", "reason"))
    lacking = {"Tick what you are releasing.": holds, "Give your name.": by, "Give the reason.": reason}
    if problems := [words for words, given in lacking.items() if not given]:
        return _drawn(kept, problems), 400
    decision = Decision(holds, by, reason, date.today())
    return _start(batches.review_again(kept, own_folder() / ".outputs", decision=decision))


@screen.post("/<name>/remove")
def remove(name: str) -> ResponseReturnValue:
    kept = _kept(name)
    if job := _finishing(name):
        job.work.cancel()
    flash(f"{name} was moved to previous/{kept.remove().name} in your lab's folder.")
    return redirect(url_for(".show"), 303)


@screen.get("/<name>/download/<path:what>")
def save(name: str, what: str) -> ResponseReturnValue:
    kept = _kept(name)
    path = kept.download(what) or abort(404)
    while not path.is_file() and (job := _finishing(name)):
        job.work.wait(0.1)
    return download(path, f"{name} {path.name}" if path.parent == kept.path else "")


def _drawn(kept: KeptBatch, problems: list[str] | None = None) -> str:
    lab, finishing = current_lab(kept.folder), _finishing(kept.name) is not None
    return render_template(
        "batches/batch.html",
        batch=kept,
        record=kept.record,
        badge=kept.badge(lab),
        changed=kept.changed(lab),
        unfinished=not (finishing or kept.finished),
        schemes=schemes(kept.folder),
        badges=REVIEW_BADGES,
        problems=problems or [],
    )


def _kept(name: str) -> KeptBatch:
    return next((batch for batch in kept_batches(lab_folder()) if batch.name == name), None) or abort(404)


def _finishing(name: str = "") -> Job | None:
    """The job that is still making a batch's downloads."""
    job = desk().finishing("qualify", lab_path())
    return job if job and isinstance(job.call, ToolRun) and name in ("", job.call.batch) else None


def _start(run: ToolRun, confirm_first: bool = False) -> ResponseReturnValue:
    # A new job cancels the last one, which must not cost a batch that stays as it is its downloads.
    if (job := _finishing()) and (confirm_first or job is not _finishing(run.batch)):
        job.work.wait()
    return redirect(start("qualify", run.to_confirm if confirm_first else run), 303)
