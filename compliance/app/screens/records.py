"""The forms for the lab's records and settings."""

from collections.abc import Callable
from datetime import date

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from compliance.api.example_lab import AS_OF
from compliance.app.checking import usual_day
from compliance.app.labs import in_example, lab_folder
from compliance.base.errors import InputError
from compliance.base.wording import long_date
from compliance.folder import aliases, records
from compliance.folder.confirm.choices import capital
from compliance.folder.forms import FormError, parted
from compliance.folder.record_kinds import KINDS
from compliance.folder.settings import save_settings, settings_form
from compliance.intake.describe import label

screen = Blueprint("records", __name__, url_prefix="/records")


def _sent(prefix: str = "") -> dict[str, str]:
    """The form's values, or the link's. Several of one name, as from tick boxes, are parted by commas."""
    sent = request.form if request.method == "POST" else request.args
    return {name.removeprefix(prefix): ",".join(values) for name, values in sent.lists() if name.startswith(prefix)}


def _form(template: str, save: Callable[[], None], **shown: object) -> ResponseReturnValue:
    """The empty form, or the list of records once it is saved, or the form as it was typed, with its faults."""
    faults: dict[str, str] = {}
    problems: list[str] = []
    if request.method == "POST":
        try:
            save()
            flash("Saved. Run the check to bring the report up to date.")
            return redirect(url_for(".show"))
        except InputError as error:
            faults = error.faults if isinstance(error, FormError) else {}
            problems = ["Correct what is marked below."] if faults and "" not in faults else error.problems
    return render_template(template, faults=faults, problems=problems, **shown), 400 if problems else 200


@screen.get("")
def show() -> str:
    return render_template("records/list.html", records=records.list_records(lab_folder()), kinds=KINDS)


@screen.route("/<kind>", methods=["GET", "POST"])
def new(kind: str) -> ResponseReturnValue:
    if kind not in KINDS:
        abort(404)
    folder, values = lab_folder(), _sent()
    if request.method == "GET" and kind == "nonconformance":
        # A finding's own date is that of the fault, not of its record.
        values["date"] = (AS_OF if in_example() else date.today()).isoformat()

    def save() -> None:
        day, as_of = records.add_record(folder, kind, values).date, usual_day()
        if day and day > as_of:
            flash(f"This record is dated {long_date(day)}, so a check as of {long_date(as_of)} does not count it yet.")

    return _form(
        "records/new.html",
        save,
        form=records.record_form(folder, kind, parted(values.get("rule", ""))),
        values=values,
        names=records.known_names(folder),
    )


@screen.post("/remove")
def remove() -> ResponseReturnValue:
    records.remove_record(lab_folder(), request.form["record"])
    flash("Removed. The lab file as it was is in the folder “previous”.")
    return redirect(url_for(".show"))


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
        fields={field: capital(label("role", field)) for field in aliases.FIELDS},
        names=records.known_names(folder),
    )


@screen.post("/spellings/remove")
def forget_alias() -> ResponseReturnValue:
    aliases.remove_alias(lab_folder(), request.form["field"], request.form["spelling"])
    return redirect(url_for(".spellings"))


@screen.route("/settings", methods=["GET", "POST"])
def settings() -> ResponseReturnValue:
    folder, was, now = lab_folder(), _sent("was-"), _sent()
    typed = {name: now.get(name, "") for name in was if now.get(name, "") != was[name]}
    form = settings_form(folder)
    return _form("records/settings.html", lambda: save_settings(folder, was, now), form=form, typed=typed)
