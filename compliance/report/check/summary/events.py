"""The lab file's events, in words."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from compliance.intake.lab_events import Event
from compliance.report.formats.words import clipped
from compliance.rules.rulesets.finding import Verdict

_KINDS = {
    "method_changed": "Method changed",
    "instrument_added": "Instrument added",
    "instrument_retired": "Instrument retired",
    "batch_rejected": "Batch rejected",
    "corrective_action": "Corrective action",
    "nonconformance": "Nonconformance",
}
_ACTIONS = {
    "repeat": "verification repeated",
    "review_limits": "control limits reviewed",
    "raise_level": "spiking level raised",
}


@dataclass(frozen=True)
class EventRow:
    day: date | None
    what: str
    concerns: str
    reason: str


def event_rows(events: Iterable[Event], as_of: date, verdicts: Iterable[Verdict] = ()) -> list[EventRow]:
    """Those that have happened, in order of date. A record that closes a finding is listed with that instead."""
    listed = {(record.date, record.reference) for verdict in verdicts for record in verdict.records}
    events = [event for event in events if (event.date, event.reference) not in listed]
    past = sorted((event for event in events if (event.date or as_of) <= as_of), key=lambda event: event.date or as_of)
    return [_row(event) for event in past]


def _row(event: Event) -> EventRow:
    batch = event.batch and f"batch {event.batch}"
    names = (event.method, event.matrix, event.prep_method, event.analyte, event.instrument, event.quarter, batch)
    what = _KINDS[event.kind] + (f": {_ACTIONS[event.action]}" if event.action else f" {event.reference}".rstrip())
    return EventRow(event.date, what, clipped(", ".join(filter(None, names))) or "Every method", event.reason)
