"""The report, and the problems, analytes and bench plan behind it."""

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from pydantic import TypeAdapter

from compliance.api.arguments import as_date
from compliance.app.answers import answer_links
from compliance.app.checking import start_check, start_packets, today, usual_day
from compliance.app.desk import desk
from compliance.app.downloads import download
from compliance.app.labs import lab_folder, lab_path
from compliance.app.paging import paged
from compliance.assessment.todo.model import SECTION_WORDS
from compliance.base.errors import InputError
from compliance.base.wording import long_date, name_key
from compliance.folder.exports import list_exports
from compliance.folder.kept_report import KeptReport, kept_reports, latest_report, remove_report, report_of
from compliance.folder.limits.saving import mark_basis
from compliance.report.check.plan_output import plan_file

screen = Blueprint("report", __name__, url_prefix="/report")
screen.add_app_template_global(answer_links)
screen.add_app_template_global(paged)
screen.add_app_template_global(today)
screen.record_once(lambda state: state.app.jinja_env.globals.update(SECTION_WORDS=SECTION_WORDS))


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
        **shared,
    )


@screen.post("/run")
def run() -> ResponseReturnValue:
    day = as_date(given) if (given := request.form.get("as_of")) else usual_day()
    return start_packets(day) if "packets" in request.form else start_check(day)


@screen.post("/answer")
def answer_in_limits() -> ResponseReturnValue:
    """An answer that belongs in the limits table, such as that a test has no MDL."""
    try:
        rows = TypeAdapter(list[dict[str, str]]).validate_json(request.form["rows"])
    except ValueError:
        raise InputError("That answer could not be read, and nothing was saved. Reload the page.") from None
    flash(mark_basis(lab_folder(), rows))
    return start_check()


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
    found = [s for s in report.overview.studies if all(w in name_key(f"{s.name} {s.heading}") for w in words)]
    return render_template("report/analytes.html", report=report, studies=found, sought=sought)


@screen.get("/<day>/analytes/<int:place>")
def analyte(day: str, place: int) -> str:
    """With `result`, it offers to exclude or confirm that row."""
    report = _report(day)
    if place >= len(studies := report.overview.studies):
        abort(404)
    detail, chosen = report.study(place), request.args.get("result", -1, int)
    return render_template(
        "report/analyte.html",
        report=report,
        study=studies[place],
        detail=detail,
        chosen=chosen if 0 <= chosen < len(detail.finders) else None,
    )


@screen.get("/<day>/problems")
@screen.get("/<day>/actions", endpoint="actions")
def problems(day: str) -> str:
    return render_template("report/problems.html", report=_report(day))


@screen.get("/<day>/problems/<int:number>")
@screen.get("/<day>/actions/<int:number>", endpoint="action")
def problem(day: str, number: int) -> str:
    report = _report(day)
    line = next((line for line in report.overview.problems if line.number == number), None) or abort(404)
    findings, rules = report.findings(number), report.rules()
    broken = [rules[rule] for rule in dict.fromkeys(finding.rule_id for finding in findings) if rule in rules]
    return render_template("report/problem.html", report=report, problem=line, findings=findings, rules=broken)


@screen.get("/<day>/rules/<path:rule_id>")
def rule(day: str, rule_id: str) -> str:
    report = _report(day)
    return render_template("report/rule.html", report=report, rule=report.rules().get(rule_id) or abort(404))


@screen.get("/<day>/plan")
def plan(day: str) -> str:
    report = _report(day)
    job = desk().last_for(lab_path(), day)
    return render_template("report/plan.html", report=report, plan=report.overview.plan, job=job, plan_file=plan_file)


@screen.get("/<day>/files/<path:name>")
def save(day: str, name: str) -> Response:
    """A download that is asked for while it is being made is handed over when it is ready."""
    if _report(day).file(name) is None and (job := desk().last_for(lab_path(), day)):
        job.work.wait()
    report = _report(day)
    return download(report.file(name) or abort(404), report.download_name(name))


def _report(day: str) -> KeptReport:
    return report_of(lab_folder(), day) or abort(404)
