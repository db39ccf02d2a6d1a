"""How each export, or each file given to a tool, is read. Unsaved answers travel in the form."""

from flask import Blueprint, abort, flash, jsonify, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.checking import start
from compliance.app.desk import desk
from compliance.app.labs import lab_folder, lab_path
from compliance.base.errors import InputError
from compliance.base.wording import counted, listed, name_key
from compliance.folder.confirm import choices
from compliance.folder.confirm.given import Show
from compliance.folder.confirm.pointing import Pointing
from compliance.folder.confirm.preview import Preview, Unsaved, confirm_given, point, preview, save_answers
from compliance.folder.confirm.remembered import other_files, remembered
from compliance.folder.confirm.sheet import marked_sheet
from compliance.folder.kept_report import latest_report
from compliance.folder.tools import ToolRun
from compliance.intake.describe import label

screen = Blueprint("confirm", __name__)


def _run(key: str | None) -> ToolRun | None:
    """As it came back with a question, or else as it was started."""
    if key is None:
        return None
    job = desk().job(key)
    run = job.work.result if isinstance(job.work.result, ToolRun) else job.call
    return run if isinstance(run, ToolRun) and job.lab == lab_path() else abort(404)


def _drawn(template: str, run: ToolRun | None, shown: Preview, table_name: str, problems: list[str]) -> str:
    field, command = request.args.get("field", ""), run.given.command if run else "check"
    table, show = shown.table(table_name, field), _show()
    wanted = name_key(request.form.get("find", ""))
    return render_template(
        template,
        shown=shown,
        table=table,
        sheet=table and marked_sheet(table),
        first_row=show[1] if show else "",
        names=[each for each in table.labels if wanted in name_key(each.text)] if table else [],
        reaches=remembered(shown.tree, table.plan, shown.plans) if table else [],
        sharers=other_files(table.plan.answered, table.plan, shown.plans) if table else [],
        field=field if field in dict(choices.column_roles(command)) else "",
        command=command,
        has_report=bool(latest_report(lab_folder())),
        problems=problems,
        choices=choices,
        label=label,
    )


def _saved_words(shown: Preview) -> str:
    said = ["Your exports can be read."]
    if still_open := len(shown.inspection.questions):
        said.append(f"{counted(still_open, 'question')} can still be answered under Confirm.")
    if unread := [each.file for each in shown.inspection.without_rows]:
        said.append(f"{listed(unread, 3)} gave no rows.")
    return " ".join(said)


def _show() -> Show:
    """The row that the user has gone to."""
    row = request.form.get("row", type=int)
    return (request.form["table"], row) if row and row > 0 else None


@screen.get("/confirm")
@screen.get("/tools/<key>/confirm")
def show(key: str | None = None) -> str:
    run = _run(key)
    shown = preview(lab_folder(), Unsaved(), run.given if run else None)
    return _drawn("confirm/page.html", run, shown, request.args.get("file", ""), [])


@screen.post("/confirm")
@screen.post("/tools/<key>/confirm")
def change(key: str | None = None) -> ResponseReturnValue:
    """Gives the screen's content anew, or the address to go on to."""
    folder, form, problems, run = lab_folder(), request.form, [], _run(key)
    answers = {name.removeprefix("answer-"): form[name] for name in form if name.startswith("answer-")}
    unsaved, topic, given = Unsaved.read(form["changes"], answers), form.get("topic", ""), run.given if run else None
    try:
        if topic == "save" and run:
            confirmed = confirm_given(folder, unsaved, form["stamp"], run.given, keep="keep" in form)
            return jsonify(next=start(confirmed.command, run.again(confirmed)))
        if topic == "save":
            shown = save_answers(folder, unsaved, form["stamp"])
            if shown.inspection.readable:
                flash(_saved_words(shown))
                return jsonify(next=url_for("report.show" if latest_report(folder) else "limits.show"))
            problems = ["Your answers are saved, but the exports cannot be read yet. See what is still open."]
        elif topic in ("", "undo"):
            shown = preview(folder, unsaved.undone() if topic else unsaved, given, _show())
        else:
            pointing = Pointing(topic, form["subject"], form["value"])
            shown = point(folder, unsaved, form["table"], pointing, given, _show())
    except InputError as error:
        shown, problems = preview(folder, unsaved, given, _show()), error.problems
    return jsonify(content=_drawn("confirm/reading.html", run, shown, form["table"], problems))
