"""The limits grid, and adopting a report's proposed limits."""

from datetime import date

from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import AS_OF
from compliance.app.downloads import download
from compliance.app.labs import in_example, lab_folder
from compliance.base.errors import InputError
from compliance.folder.forms import FormError
from compliance.folder.limits import adopted, adoption
from compliance.folder.limits.adoption import Adoption, Terms
from compliance.folder.limits.edits import Edit, read_edits, read_sent
from compliance.folder.limits.effects import study_words, value_words
from compliance.folder.limits.grid import LimitsGrid, answer, save_grid, show_grid
from compliance.folder.limits.importing import NotYet, import_table, paste_table
from compliance.folder.limits.meaning import Answer
from compliance.folder.limits.values import day_of

screen = Blueprint("limits", __name__, url_prefix="/limits")
for helper in (study_words, value_words, adoption.new_mdl, adoption.reaches_loq):
    screen.add_app_template_global(helper)


def _today() -> date:
    """The example lab's report must never be in the future."""
    return max(date.today(), AS_OF) if in_example() else date.today()


def _edits() -> list[Edit]:
    return read_edits(request.form.get("edits", "[]"))


def _about_import() -> list[tuple[str, str]]:
    return read_sent(request.form.get("about_import", "[]"), list[tuple[str, str]])


def _as_json(grid: LimitsGrid | NotYet | None) -> ResponseReturnValue:
    if not isinstance(grid, LimitsGrid):
        return jsonify(grid or {"by_place": True})
    # Not asdict, which copies every cell of every row.
    return jsonify(vars(grid) | {"rows": [vars(row) for row in grid.rows]})


@screen.get("")
def show() -> str:
    return render_template("limits/grid.html", adoptions=adopted.adoptions(lab_folder()))


@screen.post("/rows")
def rows() -> ResponseReturnValue:
    return _as_json(show_grid(lab_folder(), _edits(), _today()))


@screen.post("/save")
def save() -> ResponseReturnValue:
    form = request.form
    answers = read_sent(form.get("answers", "{}"), dict[str, Answer])
    correcting = "seen" not in form and "keep_history" not in form  # how a program written for 1.1.0 says so
    return _as_json(save_grid(lab_folder(), _edits(), answers, form.get("seen"), correcting=correcting, today=_today()))


@screen.post("/answer")
def settle() -> ResponseReturnValue:
    return _as_json(answer(lab_folder(), _edits(), request.form["question"], request.form["option"]))


@screen.post("/import")
def take_in() -> ResponseReturnValue:
    table = request.files["table"]
    return _as_json(import_table(lab_folder(), _edits(), table.filename or "", table.read(), _about_import(), _today()))


@screen.post("/paste")
def paste() -> ResponseReturnValue:
    columns = read_sent(request.form["columns"], list[str])
    return _as_json(paste_table(lab_folder(), _edits(), request.form["copied"], columns, _about_import(), _today()))


def _terms(offered: Adoption) -> Terms:
    """As the form gives them. A program written for 1.1.0 sends only the ticks."""
    form = request.form
    if form.get("stamp") != offered.stamp:
        return offered.usual_terms
    figures = form.get("figures", type=int)
    return Terms(
        set(form.getlist("change", int)),
        day_of(form.get("effective_from", offered.as_of.isoformat())),
        " ".join(form.get("approver", "").split()),
        figures if figures in adoption.FIGURES else None,
        {place: form.get(f"loq-{place}", "") for place in range(len(offered.offers))},
    )


@screen.route("/adopt", methods=["GET", "POST"])
def adopt() -> ResponseReturnValue:
    """The proposals, then what adopting them will do, then the save."""
    report = adoption.report_to_adopt(lab_folder(), request.values.get("day"), _today())
    try:
        if report is None:
            raise InputError("There is no such report yet. Run the check, and its proposed limits will show here.")
        offered = Adoption(report, _today())
    except InputError as error:
        day = min(report.making.as_of, _today()) if report else _today()
        return render_template("limits/not_adoptable.html", problems=error.problems, day=day)
    terms, step = _terms(offered), request.form.get("step", "save") if request.method == "POST" else "choose"
    problems, faults = list[str](), dict[str, str]()
    try:
        if step != "choose":
            return _adopting(offered, terms, step)
    except InputError as error:
        problems, faults = error.problems, error.faults if isinstance(error, FormError) else {}
    return render_template(
        "limits/adopt.html", adoption=offered, terms=terms, figures=adoption.FIGURES, problems=problems, faults=faults
    )


def _adopting(offered: Adoption, terms: Terms, step: str) -> ResponseReturnValue:
    if "approver" in request.form and not terms.approver:
        raise FormError({"approver": "Name the person who approves these limits."})
    if step == "save" or request.form.get("stamp") != offered.stamp:
        name = adoption.adopt(offered.report, request.form.get("stamp", ""), terms, _today())
        return redirect(url_for(".adopted_limits", name=name), 303)
    saving, _ = offered.prepare(terms)
    saving.raise_if_stopped()
    return render_template("limits/adopting.html", adoption=offered, terms=terms, said=saving.said)


@screen.get("/adopted/<name>")
def adopted_limits(name: str) -> str:
    return render_template("limits/adopted.html", name=name, adopted=adopted.read_adopted(lab_folder(), name))


@screen.get("/adopted/<name>/<file>")
def adopted_file(name: str, file: str) -> Response:
    if file not in (adopted.FOR_LIMS, adopted.FORM):
        abort(404)
    return download(adopted.adopted_file(lab_folder(), name, file), f"{name[:10]} {file}")
