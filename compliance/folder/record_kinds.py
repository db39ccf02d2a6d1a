"""The form for each kind of event."""

from dataclasses import dataclass, replace

from compliance.folder.forms import FormField


@dataclass(frozen=True)
class RecordKind:
    title: str
    purpose: str
    fields: tuple[FormField, ...]
    narrowing: tuple[FormField, ...]  # each may be left empty, for all


_METHOD, _MATRIX = FormField("method", "Method"), FormField("matrix", "Matrix")
_STUDY = (_METHOD, _MATRIX, FormField("prep_method", "Prep method"), FormField("analyte", "Analyte"))
_INSTRUMENT, _BATCH = FormField("instrument", "Instrument"), FormField("batch", "Batch")
_THE_INSTRUMENT = replace(_INSTRUMENT, hint="As your export names it.", needed=True)
_THE_BATCH = replace(_BATCH, hint="The analysis or preparation batch, as your export names it.", needed=True)
_ACTIONS = (
    ("repeat", "Corrected the fault and repeated the spike"),
    ("review_limits", "Reviewed the recovery limits"),
    ("raise_level", "Raised the spiking level"),
)


def _date(label: str, hint: str = "", needed: bool = True) -> FormField:
    return FormField("date", label, hint, "date", needed)


def _reason(label: str, needed: bool = True) -> FormField:
    return FormField("reason", label, "An assessor will read this in the report.", "textarea", needed)


KINDS = {
    "corrective_action": RecordKind(
        "Corrective action",
        "What you did about a spike that failed.",
        (
            replace(_THE_BATCH, label="Batch of the failed spike"),
            FormField("action", "What was done", kind="choice", needed=True, options=_ACTIONS),
            _date("Date of the action"),
            _reason("The technical reason"),
        ),
        (*_STUDY, _INSTRUMENT),
    ),
    "nonconformance": RecordKind(
        "Nonconformance",
        "A past fault that cannot be run again, such as a missed quarter. It leaves the to-do list, and is listed for "
        "the assessor.",
        (
            FormField("rule", "The requirements that were not met", kind="several", needed=True),
            FormField("reference", "Your reference", "Its number in your own log, such as NC-25-014.", needed=True),
            _date("Date recorded", "It closes only what was over before this day."),
            _reason("The cause, and what you did about it"),
        ),
        (*_STUDY, _INSTRUMENT, FormField("quarter", "Quarter", "Like 2025-Q3."), _BATCH),
    ),
    "batch_rejected": RecordKind(
        "Rejected batch",
        "A batch whose samples were run again. Its spikes and blanks are left out.",
        (_THE_BATCH, _date("Date rejected", needed=False), _reason("Why it was rejected")),
        (*_STUDY, _INSTRUMENT),
    ),
    "instrument_added": RecordKind(
        "New instrument",
        "An instrument that joined a method, and needs its own spikes and blanks.",
        (_THE_INSTRUMENT, _date("Date it came into use"), _reason("Note", needed=False)),
        _STUDY,
    ),
    "instrument_retired": RecordKind(
        "Retired instrument",
        "An instrument that no longer runs samples.",
        (_THE_INSTRUMENT, _date("Date it was retired"), _reason("Note", needed=False)),
        _STUDY,
    ),
    "method_changed": RecordKind(
        "Method change",
        "A change that could alter sensitivity. Earlier results stop counting, and a new initial study is needed.",
        (_date("Date of the change"), _reason("What changed")),
        _STUDY,
    ),
}
