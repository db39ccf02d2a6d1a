"""Leads from an item of the report to the field that answers it."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from flask import url_for

from compliance.intake.describe import label
from compliance.report.screens.answers import About, Answer

_EVENTS = {
    "nonconformance": "Record a nonconformance",
    "corrective_action": "Record a corrective action",
    "instrument_added": "Record when it was added",
    "instrument_retired": "Record when it was retired",
    "method_changed": "Record the method change",
    "batch_rejected": "Record a rejected batch",
}


class Link(NamedTuple):
    words: str
    address: str


def answer_links(answers: Sequence[Answer], day: str = "") -> list[Link]:
    """`day` is the report's. Links that read alike lead to one screen, so the first stands for them all."""
    links: dict[str, Link] = {}
    for link in (_link_to(answer, day) for answer in answers):
        links.setdefault(link.words, link)
    return list(links.values())


def _link_to(answer: Answer, day: str) -> Link:
    field, about = answer.field, answer.about
    match answer.kind:
        case "adopt":
            return Link("Review and adopt the limits", url_for("limits.adopt", day=day))
        case "plan":
            return Link("Open the bench plan", url_for("report.plan", day=day))
        case "event" if field == "corrective_action" and len(batches := about.get("batch", [])) > 1:
            words = f"Record the corrective action for all {len(batches)} batches"
            return _link(words, url_for("records.new", kind=field), about)
        case "limits" if field:
            return _link("Enter it under Limits", url_for("limits.show"), about | {"field": [field]})
        case "limits":
            return _link("Open its limits", url_for("limits.show"), about)
        case "event":
            return _link(_EVENTS.get(field, "Record it"), url_for("records.new", kind=field), about)
        case "exclusion":
            return Link("Class the reason", url_for("records.exclusions"))
        case "setting" if field == "aliases":
            return _link("Join the names", url_for("records.spellings"), about)
        case "setting":
            return Link("Open the setting", url_for("records.settings", _anchor=field or None))
        case "question":
            return Link("Open Confirm", url_for("confirm.show"))
        case "results" if field:
            return _link(f"Give the {label('role', field)}", url_for("confirm.show"), {"field": [field]})
    return Link("Add an export", url_for("files.show"))


def _link(words: str, path: str, query: About) -> Link:
    """Not url_for's own query: these keys were kept in the folder, and some keys steer that function."""
    return Link(words, f"{path}?{urlencode(query, doseq=True)}")
