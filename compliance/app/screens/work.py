"""Following and cancelling long work, and quitting."""

from flask import (
    Blueprint,
    Response,
    flash,
    get_flashed_messages,
    jsonify,
    make_response,
    redirect,
    render_template,
    url_for,
)
from flask.typing import ResponseReturnValue

from compliance.app.desk import desk
from compliance.folder.tools import ToolRun

screen = Blueprint("work", __name__)


@screen.before_app_request
def _renew_scratch() -> None:
    desk().renew_scratch()


@screen.get("/work/<key>")
def follow(key: str) -> ResponseReturnValue:
    job = desk().job(key)
    if job.work.state != "done" and not job.work.can_be_shown:
        if job.work.state == "running":
            for message in get_flashed_messages():  # this screen may be gone in a second, so say them again after it
                flash(str(message))
        return render_template("work.html", job=job)
    if job.day:
        return redirect(url_for("report.show", day=job.day, _anchor="downloads" if job.kind == "packets" else None))
    return redirect(url_for("confirm.show" if isinstance(job.work.result, ToolRun) else "tools.result", key=key))


@screen.get("/work/<key>/progress")
def progress(key: str) -> Response:
    work = desk().job(key).work
    return jsonify(state=work.state, doing=work.doing, can_be_shown=work.can_be_shown)


@screen.post("/work/<key>/cancel")
def cancel(key: str) -> ResponseReturnValue:
    job = desk().job(key)
    job.work.cancel()
    if job.work.state != "cancelled" or job.work.can_be_shown:
        return redirect(url_for(".follow", key=key), 303)
    flash("Cancelled. Earlier results are as they were.")
    return redirect(url_for("report.show" if job.day else "tools.show"), 303)


@screen.post("/quit")
def quit_page() -> Response:
    response = make_response(render_template("closed.html", title="lab-compliance has stopped", problems=[]))
    response.call_on_close(desk().quit.set)
    return response
