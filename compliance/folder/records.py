"""The lab's records: its events, and its word on each reason for excluding a result."""

import hashlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date

from pydantic import ValidationError

from compliance.base.errors import InputError
from compliance.base.wording import name_key
from compliance.folder.forms import FormError, FormField, Options, parted
from compliance.folder.kept_report import latest_report
from compliance.folder.lab_file import branch, changing_lab, lab_of, rulesets_of
from compliance.folder.record_kinds import KINDS, RecordKind
from compliance.folder.store import ChangedMeanwhile, LabFolder
from compliance.intake.lab_events import Event
from compliance.intake.tables import STUDY_KEYS
from compliance.report.screens.overview import Overview


@dataclass(frozen=True)
class ShownRecord:
    id: str  # from its content, so that it names the same record whatever is added or removed meanwhile
    title: str
    date: date | None
    about: list[str]
    reason: str


def _id(event: Event) -> str:
    return hashlib.sha256(event.model_dump_json().encode()).hexdigest()[:16]


def _rule_options(folder: LabFolder, named: Collection[str]) -> Options:
    """The rules that are named, as by a finding. With none, all that a record can close."""
    lab_file = lab_of(folder)
    rules = [rule for ruleset in rulesets_of(folder, lab_file.lab, lab_file.document) for rule in ruleset.rules]
    titles = {r.id: f"{r.spec.title} ({r.citation})" for r in rules if (r.id in named if named else r.spec.ended_on)}
    return tuple(({name: name for name in named} | titles).items())


def record_form(folder: LabFolder, kind: str, rules: Collection[str] = ()) -> RecordKind:
    form = KINDS[kind]
    fields = (replace(f, options=_rule_options(folder, rules)) if f.name == "rule" else f for f in form.fields)
    return replace(form, fields=tuple(fields))


def _last_overview(folder: LabFolder) -> Overview | None:
    """A form must open even if the last report can no longer be shown."""
    report = latest_report(folder)
    try:
        return report.overview if report else None
    except InputError:
        return None


def known_names(folder: LabFolder) -> dict[str, list[str]]:
    """By field, the names in the last report, for a form to suggest."""
    if (overview := _last_overview(folder)) is None:
        return {}
    names = {key: {getattr(study, key) for study in overview.studies} for key in STUDY_KEYS}
    return {key: sorted(found - {""}) for key, found in (names | {"instrument": {*overview.instruments}}).items()}


def list_records(folder: LabFolder) -> list[ShownRecord]:
    """The latest first."""
    events = lab_of(folder).lab.events
    rules = {rule for event in events for rule in event.rule}
    forms = {kind: record_form(folder, kind, rules) for kind in {event.kind for event in events}}
    shown = [
        ShownRecord(_id(event), forms[event.kind].title, event.date, _about(event, forms[event.kind]), event.reason)
        for event in events
    ]
    return sorted(shown, key=lambda record: record.date or date.min, reverse=True)


def _about(event: Event, form: RecordKind) -> list[str]:
    def said(field: FormField) -> str:
        value = getattr(event, field.name) or ""
        text = field.words(value if isinstance(value, str) else ",".join(value))
        return f"Batch {text}" if text and field.name == "batch" else text

    details = [field for field in (*form.fields, *form.narrowing) if field.name not in ("date", "reason")]
    chosen = [said(field) for field in details if field.options]
    return list(filter(None, [", ".join(filter(None, (said(f) for f in details if not f.options))), *chosen]))


def add_record(folder: LabFolder, kind: str, typed: Mapping[str, str]) -> Event:
    """Raises FormError. A record that is already there, as after a double click, is not added again."""
    fields = (*KINDS[kind].fields, *KINDS[kind].narrowing)
    given = {field.name: text for field in fields if (text := " ".join(typed.get(field.name, "").split()))}
    faults = {field.name: "This is needed." for field in fields if field.needed and field.name not in given}
    entry = {"kind": kind} | given | ({"rule": parted(given["rule"])} if "rule" in given else {})
    try:
        event = Event.model_validate(entry)
    except ValidationError as error:
        for fault in error.errors():
            if fault["loc"] or not faults:
                faults[str((*fault["loc"], "")[0])] = fault["msg"].removeprefix("Value error, ")
    if faults:
        raise FormError(faults)
    with changing_lab(folder) as tree:
        if event not in lab_of(folder).lab.events:
            tree["events"] = [*(tree.get("events") or []), entry]
    return event


def remove_record(folder: LabFolder, record_id: str) -> None:
    with changing_lab(folder) as tree:
        ids = [_id(Event.model_validate(entry)) for entry in tree.get("events") or []]
        if record_id not in ids:
            raise ChangedMeanwhile("That record was changed or removed since this page was opened. Look again.")
        del tree["events"][ids.index(record_id)]


def exclusion_reasons(folder: LabFolder, asked: Collection[str] = ()) -> dict[str, str]:
    """Each reason that the lab may class, with its class or "". The open ones come first."""
    overview, classed = _last_overview(folder), lab_of(folder).lab.exclusion_reasons
    answered = set(map(name_key, classed))
    found = (*asked, *(overview.unclassed_reasons if overview else ()))
    return {text: "" for text in found if name_key(text) not in answered} | dict(classed)


def class_reasons(folder: LabFolder, classes: Mapping[str, str]) -> None:
    """Give these reasons their classes. An empty class withdraws the lab's word."""
    with changing_lab(folder) as tree:
        for text, kind in classes.items():
            own = branch(tree, "exclusion_reasons")
            spelt = next((other for other in own if name_key(other) == name_key(text)), text)
            if kind:
                own[spelt] = kind
            else:
                own.pop(spelt, None)
