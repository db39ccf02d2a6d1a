"""The form for each kind of event."""

from dataclasses import dataclass, replace

from compliance.folder.forms import FormField


@dataclass(frozen=True)
class RecordKind:
    title: str
    purpose: str
    fields: tuple[FormField, ...]
    narrowing: tuple[FormField, ...]  # each may be left empty, for all
    event: str = ""  # the kind of event that it saves, if that is not the form's own name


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


_RESULT = (
    FormField("sample_id", "Sample ID"),
    FormField("analyte", "Analyte"),
    FormField("analysis_date", "Analysis date", kind="date"),
    FormField("result", "Result", "As your export gives it."),
    _BATCH,
    _INSTRUMENT,
    *_STUDY[:3],
)
_BY = FormField("by", "Decided by")


def _reason(label: str, needed: bool = True) -> FormField:
    return FormField("reason", label, "An assessor will read this in the report.", "textarea", needed)


KINDS = {
    "corrective_action": RecordKind(
        "Corrective action",
        "What you did about one or more spikes that failed.",
        (
            replace(_THE_BATCH, label="Batch of the failed spike", kind="each"),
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
        "Instrument added",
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
    "sensitivity_changed": RecordKind(
        "Change in sensitivity",
        "The method is the same, but its sensitivity changed, as after a major repair. A fresh study may then stand on "
        "the results from that day on.",
        (_date("Date of the change"), _reason("What changed")),
        _STUDY,
    ),
    "method_retired": RecordKind(
        "Retired method or analyte",
        "A method or analyte that you no longer report. It needs no more spikes or verifications, unless a sample is "
        "run again.",
        (_date("Date it was retired"), _reason("Note", needed=False)),
        _STUDY,
    ),
    "result_excluded": RecordKind(
        "Excluded result",
        "One spike or blank that is left out for a gross failure, such as a cracked vial. Being an outlier is not one. "
        "Your export is not changed.",
        (_reason("What went wrong"), _date("Date of the decision"), _BY),
        _RESULT,
    ),
    "result_confirmed": RecordKind(
        "Confirmed result",
        "One spike or blank that stands out, but that you checked and found right. It counts like any other.",
        (_reason("What you checked"), _date("Date of the decision"), _BY),
        _RESULT,
    ),
}

# Another question that the same kind of event answers.
NOT_NEW = RecordKind(
    "An instrument that is not new",
    "It first appears partway through your export, but was running this method before.",
    (
        _THE_INSTRUMENT,
        _date("In use since", "If that was over two years ago, the first day of that year is near enough."),
        _reason("Note", needed=False),
    ),
    _STUDY,
    event="instrument_added",
)
FORMS = KINDS | {"instrument_not_new": NOT_NEW}

# A release is entered beside the batch's own results, so it has no form here. These fields describe it in the list.
RELEASED = RecordKind(
    "Released results",
    "",
    (_BATCH, FormField("sample_id", "Sample ID"), FormField("codes", "Codes"), _BY),
    (*_STUDY, _INSTRUMENT),
)
