"""The columns of the evidence's tables."""

from compliance.evidence.typed_csv import MOMENT, NO_UNLESS_SAID, NUMBER, TEXT, WHOLE, YES_UNLESS_SAID, Columns
from compliance.intake import tables
from compliance.intake.field_names import BATCH_FIELDS, Kind, fields_of
from compliance.intake.lab_events import Event

_ORIGIN = {"file": TEXT, "row": WHOLE}
_STUDY = dict.fromkeys(tables.STUDY_KEYS, TEXT)
_RUN = {"sample_id": TEXT, "instrument": TEXT, "batch": TEXT, "prep_batch": TEXT, "analysis_date": MOMENT}
_STORED = {"text": TEXT, "number": NUMBER, "date": MOMENT, "flag": NO_UNLESS_SAID}


def _columns(kind: Kind, purpose: str = "check") -> Columns:
    usually_yes = {field.name: YES_UNLESS_SAID for field in fields_of(kind) if field.empty == "yes"}
    return _ORIGIN | {name: _STORED[own] for name, own in tables.table_columns(kind, purpose).items()} | usually_yes


# Evidence of an earlier release lacks the columns that were added since, and reads as if they were empty.
INPUT_COLUMNS = _columns("results", "qualify")
RESULT_COLUMNS: Columns = {
    **_ORIGIN,
    **_STUDY,
    "sample_type": TEXT,
    **_RUN,
    **{name: kind for name, kind in _columns("results").items() if name not in BATCH_FIELDS},
    "use": TEXT,
}
# How a number was typed plays no part in a check.
QC_COLUMNS: Columns = {
    name: kind for name, kind in RESULT_COLUMNS.items() if name not in ("result_text", "number_text")
}
# This list is all that leaves the lab about a client's sample. Units settle those of a study with no QC.
SAMPLE_COLUMNS: Columns = {
    **_ORIGIN,
    **_STUDY,
    **_RUN,
    **dict.fromkeys(("cas", "units", "qualified", "flagged", "excluded", "use"), TEXT),
}
LIMIT_COLUMNS = _columns("limits")
SURVEY_COLUMNS = _columns("survey")
EVENT_COLUMNS: Columns = dict.fromkeys(Event.model_fields, TEXT)
UNPLACED_COLUMNS: Columns = {**_ORIGIN, **_STUDY}
