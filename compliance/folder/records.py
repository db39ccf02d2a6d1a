"""The lab's records: its events, and its word on each reason for excluding a result."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from pydantic import ValidationError

from compliance.base.errors import InputError
from compliance.base.wording import name_key
from compliance.folder.forms import FormError, FormField, Options, parted
from compliance.folder.kept_report import latest_report
from compliance.folder.lab_file import branch, changing_lab, lab_of, rulesets_of
from compliance.folder.record_kinds import FORMS, KINDS, RELEASED, RecordKind
from compliance.folder.store import ChangedMeanwhile, LabFolder
from compliance.folder.yaml_text import Tree
from compliance.intake.lab_events import Event
from compliance.intake.tables import STUDY_KEYS
from compliance.report.screens.overview import Overview

_NAMED_IN_LIST = {
    "batch": "Batch {}",
    "sample_id": "Sample {}",
    "result": "result {}",
    "codes": "codes {}",
    "by": "by {}",
}
_FINDS_A_RESULT = "Say which result it is: give its sample ID, or its analysis date and result."
_FOUND_BY = {
    "method_retired": ("method", "Name the method or the analyte."),
    "result_excluded": ("sample_id", _FINDS_A_RESULT),
    "result_confirmed": ("sample_id", _FINDS_A_RESULT),
}
_GONE = "That record was changed or removed since this page was opened. Look again."


@dataclass(frozen=True)
class ShownRecord:
    id: str  # from its content, so that it names the same record whatever is added or removed meanwhile
    kind: str
    title: str
    date: date | None
    about: list[str]
    reason: str


def _records(events: Sequence[Event]) -> dict[str, list[int]]:
    """By id, the places of each record's events. One corrective action has an event for each of its batches."""
    alike: dict[str, list[int]] = {}
    for place, event in enumerate(events):
        apart = {"batch"} if event.kind == "corrective_action" else None
        alike.setdefault(event.model_dump_json(exclude=apart), []).append(place)
    return {_id([events[place] for place in places]): places for places in alike.values()}


def _id(events: Sequence[Event]) -> str:
    return hashlib.sha256("".join(event.model_dump_json() for event in events).encode()).hexdigest()[:16]


def _places(entries: Sequence[Tree], record_id: str) -> list[int]:
    if not (places := _records(list(map(Event.model_validate, entries))).get(record_id)):
        raise ChangedMeanwhile(_GONE)
    return places


def _rule_options(folder: LabFolder, named: Collection[str]) -> Options:
    """The rules that are named, as by a finding. With none, all that a record can close."""
    lab_file = lab_of(folder)
    rules = [rule for ruleset in rulesets_of(folder, lab_file.lab, lab_file.document) for rule in ruleset.rules]
    titles = {r.id: f"{r.spec.title} ({r.citation})" for r in rules if (r.id in named if named else r.spec.ended_on)}
    return tuple(({name: name for name in named} | titles).items())


def record_form(folder: LabFolder, kind: str, rules: Collection[str] = ()) -> RecordKind:
    form = FORMS[kind]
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


def _as_typed(event: Event, name: str) -> str:
    value = getattr(event, name) or ""
    return ",".join(value) if isinstance(value, tuple) else str(value)


def list_records(folder: LabFolder) -> list[ShownRecord]:
    """The latest first."""
    events = lab_of(folder).lab.events
    rules = {rule for event in events for rule in event.rule}
    kinds = {event.kind for event in events} & KINDS.keys()
    forms = {kind: record_form(folder, kind, rules) for kind in kinds} | {"released": RELEASED}
    shown = []
    for record_id, places in _records(events).items():
        own = [events[place] for place in places]
        first, form = own[0], forms[own[0].kind]
        shown.append(ShownRecord(record_id, first.kind, form.title, first.date, _about(own, form), first.reason))
    return sorted(shown, key=lambda record: record.date or date.min, reverse=True)


def _about(events: Sequence[Event], form: RecordKind) -> list[str]:
    def said(field: FormField) -> str:
        texts = dict.fromkeys(field.words(_as_typed(event, field.name)) for event in events)
        text = ", ".join(texts)
        if len(texts) > 1:
            return f"Batches {text}"
        return text and _NAMED_IN_LIST.get(field.name, "{}").format(text)

    details = [field for field in (*form.fields, *form.narrowing) if field.name not in ("date", "reason")]
    details.sort(key=lambda field: field.name == "by")
    chosen = [said(field) for field in details if field.options]
    return list(filter(None, ["; ".join(filter(None, (said(f) for f in details if not f.options))), *chosen]))


def saved_values(folder: LabFolder, kind: str, record_id: str) -> tuple[dict[str, str], list[str]]:
    """A record as its form shows it, and its batches."""
    events = lab_of(folder).lab.events
    own = [events[place] for place in _records(events).get(record_id, ())]
    if not own or own[0].kind != kind:
        raise ChangedMeanwhile(_GONE)
    return {name: _as_typed(own[0], name) for name in Event.model_fields}, [event.batch for event in own]


def _entry(kind: str, typed: Mapping[str, str]) -> Tree:
    """As the lab file holds it. Raises FormError."""
    form = FORMS[kind]
    fields = (*form.fields, *form.narrowing)
    given = {field.name: text for field in fields if (text := " ".join(typed.get(field.name, "").split()))}
    faults = {field.name: "This is needed." for field in fields if field.needed and field.name not in given}
    entry: Tree = {"kind": form.event or kind, **given}
    if "rule" in given:
        entry["rule"] = parted(given["rule"])
    try:
        Event.model_validate(entry)
    except ValidationError as error:
        for fault in error.errors():
            message = fault["msg"].removeprefix("Value error, ")
            if fault["loc"]:
                faults[str(fault["loc"][0])] = message
            elif not faults:
                faults.update([_FOUND_BY.get(kind, ("", message))])
    if faults:
        raise FormError(faults)
    return entry


def _not_yet_saved(entries: Sequence[Tree], saved: Sequence[Tree]) -> list[Tree]:
    """An event that is already there, as after a double click, is not added again."""
    known = {Event.model_validate(entry).model_dump_json() for entry in saved}
    by_content = {Event.model_validate(entry).model_dump_json(): entry for entry in entries}
    return [entry for content, entry in by_content.items() if content not in known]


def add_record(
    folder: LabFolder, kind: str, typed: Mapping[str, str], batches: Sequence[str] = (), replacing: str = ""
) -> Event:
    """With `batches`, an event for each of them. `replacing` is the id of the record being edited. Raises FormError."""
    entries = [_entry(kind, {**typed, "batch": batch}) for batch in batches] or [_entry(kind, typed)]
    with changing_lab(folder) as tree:
        lab_of(folder)
        saved = tree.get("events") or []
        places = _places(saved, replacing) if replacing else []
        if places:
            # What was typed into the lab file itself, and has no box on the form, stays.
            boxes = {field.name for field in (*FORMS[kind].fields, *FORMS[kind].narrowing)}
            unseen = {name: value for name, value in saved[places[0]].items() if name not in boxes}
            entries = [unseen | entry for entry in entries]
        others = [entry for place, entry in enumerate(saved) if place not in places]
        start = places[0] if places else len(others)
        tree["events"] = [*others[:start], *_not_yet_saved(entries, others), *others[start:]]
    return Event.model_validate(entries[0])


def remove_record(folder: LabFolder, record_id: str) -> Tree:
    """Gives the answer that would put it back."""
    with changing_lab(folder) as tree:
        lab_of(folder)
        saved = tree.get("events") or []
        places = _places(saved, record_id)
        tree["events"] = [entry for place, entry in enumerate(saved) if place not in places]
    return {"events": [saved[place] for place in places]}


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
