"""The limits table as it would stand if the lab acted on a check's decisions."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from compliance.assessment.check.decisions import proposed_mdl, reasons
from compliance.assessment.check.figure_names import DECISION_WORDS
from compliance.assessment.check.model import Assessment, Study
from compliance.base.days import day_of
from compliance.base.wording import long_date, plain, significant
from compliance.intake.field_names import fields_of
from compliance.intake.tables import LIMIT_DATES, LIMIT_FLAGS, LIMIT_NUMBERS, LIMIT_TEXT, LIMITS_AS_TYPED, STUDY_KEYS
from compliance.studies.history import limits_history
from compliance.studies.names import StudyNames

Cell = str | float | bool | date | None
Cells = dict[str, Cell]

_LEADING = (
    *STUDY_KEYS, "units", "effective_from", "last_verified", "mdl", "mdl_s", "loq", "spike_level", "low_cal",
    "single_point_cal", "recovery_low", "recovery_high", "reports_below_loq", "basis", "report_code", "info_rich",
    "verified_on", "calculated_on",
)  # fmt: skip
_KEPT = {*LIMIT_TEXT, *LIMIT_NUMBERS, *LIMIT_DATES, *LIMIT_FLAGS}  # a field such as recovery_range is read into others
COLUMNS = tuple(dict.fromkeys((*_LEADING, *(field.name for field in fields_of("limits") if field.name in _KEPT))))


@dataclass(frozen=True)
class ProposedRow:
    cells: Cells  # each of COLUMNS; None or "" where empty
    note: str = ""
    study: Study | None = None  # None for a row that is only carried over
    in_force: Cells | None = None  # the study's row before the proposal, if it had one
    reason: str = ""  # the note, without the decision's name


def proposed_limits(assessment: Assessment) -> list[ProposedRow]:
    """The lab's own rows, and one for each study that says what becomes of its MDL."""
    own, later = _own_rows(assessment), _later_rows(assessment)
    # A table has one row for each set of names and day, so a new row on a day that has one takes its place.
    table = {_identity(cells): ProposedRow(cells) for cells in own}
    for place, (study, reason) in enumerate(zip(assessment.studies, reasons(assessment), strict=True)):
        old = own[study.limits.row] if study.limits else None
        # The row always names the study in full, so that another study's more general row cannot reach it.
        names: Cells = {key: getattr(study, key) for key in STUDY_KEYS}
        if study.instrument:
            names["instrument"] = study.instrument
        cells = _decided((old or _first_row(study, assessment.as_of)) | names, study, assessment)
        if old and cells["effective_from"] != old["effective_from"] and not table[_identity(old)].study:
            table[_identity(old)] = ProposedRow(_with_dates_listed(old))
        note = f"{'No change' if study.decision == 'none' else DECISION_WORDS[study.decision]}: {reason}"
        if isinstance(next_day := later[place] and own[later[place][0]]["effective_from"], date):
            note += f" A later row takes over on {long_date(next_day)}."
        table[_identity(cells)] = ProposedRow(cells, note, study, old, reason)
        for planned in (own[index] | names for index in later[place]):
            table.setdefault(_identity(planned), ProposedRow(planned, "Copied from a more general row of this date."))
    return list(table.values())


def _identity(cells: Cells) -> tuple[Cell, ...]:
    return *(cells[name] for name in (*STUDY_KEYS, "effective_from")), cells["instrument"] or ""


def _own_rows(assessment: Assessment) -> list[Cells]:
    if assessment.intake.limits is None:
        return []
    rows = assessment.intake.limits.rows
    columns = [
        (rows[name].dt.date if name in LIMIT_DATES else rows[LIMITS_AS_TYPED.get(name, name)]).tolist()
        for name in COLUMNS
    ]
    return [
        {name: None if pd.isna(value) else value for name, value in zip(COLUMNS, values, strict=True)}
        for values in zip(*columns, strict=True)
    ]


def _later_rows(assessment: Assessment) -> dict[int, list[int]]:
    """For each study, the limits rows that have yet to take effect."""
    keys = [tuple(getattr(study, key) for key in STUDY_KEYS) for study in assessment.studies]
    names = StudyNames(keys, [study.instrument for study in assessment.studies])
    history, later = limits_history(names, assessment.intake.limits), defaultdict(list)
    for entry in np.flatnonzero(history.start > day_of(assessment.as_of)):
        later[int(history.study[entry])].append(int(history.row[entry]))
    return later


def _first_row(study: Study, as_of: date) -> Cells:
    return dict.fromkeys(COLUMNS) | {"units": study.units, "effective_from": as_of}


def _decided(cells: Cells, study: Study, assessment: Assessment) -> Cells:
    """A held study keeps its dates, and a kept MDL its row: a later row would pass for a new study."""
    mdl, as_of = proposed_mdl(study), assessment.as_of
    if mdl is None:
        return cells
    if study.decision == "keep":
        return _verified(cells | {"units": study.units}, as_of)
    mdl_s, level = study.values.get("mdl_s"), study.values.get("spike_level")
    new = cells | dict.fromkeys(("last_verified", "verified_on", "calculated_on", "mdl_s"))
    new |= {"units": study.units, "effective_from": as_of, "mdl": mdl}
    if mdl_s:
        new["mdl_s"] = mdl if mdl_s == study.values["mdl"] else min(mdl, float(significant(mdl_s)))
    if study.decision == "set":
        new["calculated_on"] = _last_day_used(study, assessment)
        new["spike_level"] = float(plain(level)) if level else new["spike_level"]
    return _verified(new, as_of)


def _last_day_used(study: Study, assessment: Assessment) -> date | None:
    """So that rows run since the export was made do not count against the MDL later. None where the window cut off
    older rows, since one that ends on an earlier day would take them in.
    """
    rows = assessment.rows[["sample_type", "use", "analysis_date"]].take(study.rows)
    last = rows["analysis_date"][(rows["use"] == "used") & (rows["sample_type"] != "sample")].max()
    return None if pd.isna(last) or (rows["use"] == "before_window").any() else last.date()


def _verified(cells: Cells, day: date) -> Cells:
    listed = _with_dates_listed(_with_dates_listed(cells) | {"last_verified": day})
    # A report dated in the past does not undo a later verification.
    return listed | {"last_verified": date.fromisoformat(str(listed["verified_on"]).rpartition(";")[2])}


def _with_dates_listed(cells: Cells) -> Cells:
    """`last_verified` is copied to where it outlasts the next verification, and where a gap after it shows."""
    last, start = cells["last_verified"], cells["effective_from"]
    if not isinstance(last, date):
        return cells
    if isinstance(start, date) and last < start:
        return cells | {"calculated_on": cells["calculated_on"] or last}
    days = {*str(cells["verified_on"] or "").split(";"), last.isoformat()} - {""}
    return cells | {"verified_on": ";".join(sorted(days))}
