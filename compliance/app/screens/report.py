"""The report, and the analytes and actions behind it."""

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.api.arguments import as_date
from compliance.app.answers import answer_links
from compliance.app.checking import start_check, start_packets, today, usual_day
from compliance.app.desk import desk
from compliance.app.downloads import download
from compliance.app.labs import lab_folder, lab_path
from compliance.app.paging import paged
from compliance.base.errors import InputError
from compliance.base.wording import long_date, name_key
from compliance.folder.exports import list_exports
from compliance.folder.kept_report import KeptReport, kept_reports, latest_report, remove_report, report_of
from compliance.rules.rulesets.labels import PART_WORDS

screen = Blueprint("report", __name__, url_prefix="/report")
screen.add_app_template_global(answer_links)
screen.add_app_template_global(paged)
screen.add_app_template_global(today)


@screen.get("")
@screen.get("/<day>")
def show(day: str | None = None) -> str:
    folder = lab_folder()
    report = _report(day) if day else latest_report(folder)
    shared = {"usual_day": usual_day(), "running": desk().running("check", folder.root)}
    if report is None:
        return render_template("report/none.html", has_exports=bool(list_exports(folder)), problems=[], **shared)
    try:
        overview = report.overview
    except InputError as damage:
        return render_template("report/none.html", has_exports=True, problems=damage.problems, **shared)
    return render_template(
        "report/overview.html",
        report=report,
        overview=overview,
        reports=kept_reports(folder),
        job=desk().last_for(folder.root, report.path.name),
        PART_WORDS=PART_WORDS,
        **shared,
    )


@screen.post("/run")
def run() -> ResponseReturnValue:
    day = as_date(given) if (given := request.form.get("as_of")) else usual_day()
    return start_packets(day) if "packets" in request.form else start_check(day)


@screen.post("/<day>/remove")
def remove(day: str) -> ResponseReturnValue:
    desk().cancel_for(lab_path(), day)
    report = _report(day)
    flash(f"Moved the report as of {long_date(report.making.as_of)} to the folder {remove_report(report)}.")
    return redirect(url_for(".show"), 303)


@screen.get("/<day>/analytes")
def analytes(day: str) -> str:
    report, sought = _report(day), request.args.get("find", "")
    words = name_key(sought).split()
    found = [s for s in report.overview.studies if all(w in name_key(f"{s.analyte} {s.heading}") for w in words)]
    return render_template("report/analytes.html", report=report, studies=found, sought=sought)


@screen.get("/<day>/analytes/<int:place>")
def analyte(day: str, place: int) -> str:
    report = _report(day)
    if place >= len(studies := report.overview.studies):
        abort(404)
    return render_template("report/analyte.html", report=report, study=studies[place], detail=report.study(place))


@screen.get("/<day>/actions")
def actions(day: str) -> str:
    return render_template("report/actions.html", report=_report(day))


@screen.get("/<day>/actions/<int:number>")
def action(day: str, number: int) -> str:
    report = _report(day)
    line = next((line for line in report.overview.actions if line.number == number), None) or abort(404)
    return render_template("report/action.html", report=report, action=line, findings=report.findings(number))


@screen.get("/<day>/files/<path:name>")
def save(day: str, name: str) -> Response:
    """A download that is asked for while it is being made is handed over when it is ready."""
    if _report(day).file(name) is None and (job := desk().last_for(lab_path(), day)):
        job.work.wait()
    report = _report(day)
    return download(report.file(name) or abort(404), report.download_name(name))


def _report(day: str) -> KeptReport:
    return report_of(lab_folder(), day) or abort(404)
