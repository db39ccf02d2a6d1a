"""The forms for the lab's records and settings."""

import json
import re
from collections.abc import Callable
from datetime import date
from urllib.parse import urlsplit

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import AS_OF
from compliance.app.checking import start_check, usual_day
from compliance.app.labs import in_example, lab_folder
from compliance.app.undo import offer_undo, take_undo
from compliance.base.errors import InputError
from compliance.base.wording import long_date
from compliance.folder import aliases, recorded_answers, records
from compliance.folder.confirm.choices import capital
from compliance.folder.forms import FormError, parted
from compliance.folder.record_kinds import FORMS, KINDS
from compliance.folder.settings import save_settings, settings_form
from compliance.folder.yaml_text import Tree
from compliance.intake.describe import label

screen = Blueprint("records", __name__, url_prefix="/records")

_OWN_PATH = re.compile(r"/(?!/)[^\\\x00-\x20]*")  # a browser takes //x and /\x for another site
# A finding's own date is that of the fault, not of the decision about it.
_DATED_TODAY = ("nonconformance", "result_excluded", "result_confirmed")


def _sent(prefix: str = "") -> dict[str, str]:
    """The form's values, or the link's. Several of one name, as from tick boxes, are parted by commas."""
    sent = request.form if request.method == "POST" else request.args
    return {name.removeprefix(prefix): ",".join(values) for name, values in sent.lists() if name.startswith(prefix)}


def _back() -> str:
    """The screen that the user came from: the one that the link names, or else the one that held the link."""
    came = urlsplit(request.referrer or "")
    held = came.path + (f"?{came.query}" if came.query else "")
    if came.netloc != request.host or came.path == request.script_root + request.path or "token=" in came.query:
        held = ""
    back = request.form.get("back") or request.args.get("back") or held
    return back if _OWN_PATH.fullmatch(back) else url_for(".show")


def _saved() -> ResponseReturnValue:
    if request.values.get("check"):
        flash("Saved.")
        return start_check()
    flash("Saved. Run the check to bring the report up to date.")
    return redirect(_back())


def _form(template: str, save: Callable[[], None], **shown: object) -> ResponseReturnValue:
    """The empty form, or the screen before it once it is saved, or the form as it was typed, with its faults."""
    faults: dict[str, str] = {}
    problems: list[str] = []
    if request.method == "POST":
        try:
            save()
            return _saved()
        except InputError as error:
            faults = error.faults if isinstance(error, FormError) else {}
            problems = ["Correct what is marked below."] if faults and "" not in faults else error.problems
    return render_template(template, faults=faults, problems=problems, back=_back(), **shown), 400 if problems else 200


def _removed(endpoint: str, keys: Tree) -> ResponseReturnValue:
    offer_undo("record", keys=json.dumps(keys))
    return redirect(url_for(endpoint))


@screen.get("")
def show() -> str:
    folder = lab_folder()
    return render_template(
        "records/list.html",
        records=records.list_records(folder),
        answers=recorded_answers.list_answers(folder),
        kinds=KINDS,
        undo=take_undo("record"),
    )


@screen.route("/<kind>", methods=["GET", "POST"])
def new(kind: str) -> ResponseReturnValue:
    """With `record`, the form edits that record. Any other argument fills in the box of its name."""
    if kind not in FORMS:
        abort(404)
    folder, values, record = lab_folder(), _sent(), request.args.get("record", "")
    sent = request.form if request.method == "POST" else request.args
    batches = [batch for batch in sent.getlist("batch") if batch.strip()] if kind == "corrective_action" else []
    if request.method == "GET" and record:
        values, batches = records.saved_values(folder, kind, record)
    elif request.method == "GET" and kind in _DATED_TODAY:
        values["date"] = (AS_OF if in_example() else date.today()).isoformat()

    def save() -> None:
        day, as_of = records.add_record(folder, kind, values, batches, record).date, usual_day()
        if day and day > as_of:
            flash(f"This record is dated {long_date(day)}, so a check as of {long_date(as_of)} does not count it yet.")

    # A refused form offers again what it offered before, ticked or not.
    rules = request.form.getlist("offered-rule") + parted(values.get("rule", ""))
    return _form(
        "records/new.html",
        save,
        form=records.record_form(folder, kind, rules),
        values=values,
        batches={batch: batch in batches for batch in (*request.form.getlist("offered-batch"), *batches)},
        of_result=kind.startswith("result_"),
        names=records.known_names(folder),
    )


@screen.post("/remove")
def remove() -> ResponseReturnValue:
    return _removed(".show", records.remove_record(lab_folder(), request.form["record"]))


@screen.post("/answer")
def answer() -> ResponseReturnValue:
    """An answer in one click, or a removal undone. `keys` holds lab-file keys, as JSON."""
    recorded_answers.save_answer(lab_folder(), recorded_answers.read_keys(request.form["keys"]))
    return _saved()


@screen.post("/answer/remove")
def withdraw() -> ResponseReturnValue:
    keys = recorded_answers.read_keys(request.form["keys"])
    recorded_answers.withdraw_answer(lab_folder(), keys)
    return _removed(".show", keys)


@screen.route("/nondetects", methods=["GET", "POST"])
def nondetects() -> ResponseReturnValue:
    folder, offered, ticked = lab_folder(), request.form.getlist("offered"), request.form.getlist("method")
    methods = recorded_answers.nondetect_methods(folder, request.args.getlist("method"))
    return _form(
        "records/nondetects.html",
        lambda: recorded_answers.set_nondetect_methods(folder, offered, ticked),
        methods=methods | {method: method in ticked for method in offered},
    )


@screen.route("/exclusions", methods=["GET", "POST"])
def exclusions() -> ResponseReturnValue:
    folder, texts, was, now = lab_folder(), _sent("reason-"), _sent("was-"), _sent("class-")
    changed = {text: now.get(turn, "") for turn, text in texts.items() if now.get(turn, "") != was.get(turn)}
    reasons = records.exclusion_reasons(folder, request.args.getlist("reason"))
    return _form(
        "records/exclusions.html", lambda: records.class_reasons(folder, changed), reasons=reasons, changed=changed
    )


@screen.route("/spellings", methods=["GET", "POST"])
def spellings() -> ResponseReturnValue:
    folder, sent = lab_folder(), request.form if request.method == "POST" else request.args
    typed = list(map(aliases.Alias, *map(sent.getlist, aliases.Alias._fields)))
    return _form(
        "records/aliases.html",
        lambda: aliases.add_aliases(folder, typed),
        typed=typed + [aliases.Alias("analyte", "", "")] * (3 - len(typed)),
        saved=aliases.list_aliases(folder),
        undo=take_undo("record"),
        fields={field: capital(label("role", field)) for field in aliases.FIELDS},
        names=records.known_names(folder),
    )


@screen.post("/spellings/remove")
def forget_alias() -> ResponseReturnValue:
    answer = aliases.remove_alias(lab_folder(), request.form["field"], request.form["spelling"])
    return _removed(".spellings", answer)


@screen.route("/settings", methods=["GET", "POST"])
def settings() -> ResponseReturnValue:
    folder, was, now = lab_folder(), _sent("was-"), _sent()
    typed = {name: now.get(name, "") for name in was if now.get(name, "") != was[name]}
    form = settings_form(folder)
    return _form("records/settings.html", lambda: save_settings(folder, was, now), form=form, typed=typed)
