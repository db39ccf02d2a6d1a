"""The limits grid, and adopting a report's proposed limits."""

from flask import Blueprint, flash, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.app.labs import lab_folder
from compliance.base.errors import InputError
from compliance.base.wording import counted
from compliance.folder.limits import adoption
from compliance.folder.limits.columns import LABELS
from compliance.folder.limits.edits import Edit, read_edits
from compliance.folder.limits.grid import LimitsGrid, answer, save_grid, show_grid
from compliance.folder.limits.importing import import_table

screen = Blueprint("limits", __name__, url_prefix="/limits")


def _edits() -> list[Edit]:
    return read_edits(request.form.get("edits", "[]"))


def _as_json(grid: LimitsGrid) -> ResponseReturnValue:
    # Not asdict, which copies every cell of every row.
    return jsonify(vars(grid) | {"rows": [vars(row) for row in grid.rows]})


@screen.get("")
def show() -> str:
    return render_template("limits/grid.html")


@screen.post("/rows")
def rows() -> ResponseReturnValue:
    return _as_json(show_grid(lab_folder(), _edits()))


@screen.post("/save")
def save() -> ResponseReturnValue:
    return _as_json(save_grid(lab_folder(), _edits(), keep_history="keep_history" in request.form))


@screen.post("/answer")
def settle() -> ResponseReturnValue:
    return _as_json(answer(lab_folder(), _edits(), request.form["question"], request.form["option"]))


@screen.post("/import")
def take_in() -> ResponseReturnValue:
    table = request.files["table"]
    return _as_json(import_table(lab_folder(), _edits(), table.filename or "", table.read()))


@screen.route("/adopt", methods=["GET", "POST"])
def adopt() -> ResponseReturnValue:
    folder, problems, proposal = lab_folder(), [], None
    chosen = set(request.form.getlist("change", int)) if request.method == "POST" else None
    try:
        if chosen is not None:
            count = adoption.adopt(folder, request.form["stamp"], chosen)
            flash(f"Adopted the proposal for {counted(count, 'study', 'studies')}.")
            return redirect(url_for(".show"))
    except InputError as error:
        problems = error.problems
    try:
        proposal = adoption.proposed_changes(folder)
    except InputError as error:
        problems = error.problems
    if proposal and proposal.stamp != request.form.get("stamp"):
        chosen = None
    return render_template("limits/adopt.html", proposal=proposal, problems=problems, chosen=chosen, labels=LABELS)
