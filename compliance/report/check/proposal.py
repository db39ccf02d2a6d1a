"""proposed-limits.csv, the whole limits table as it would stand, and limit-changes.csv, only what changes in it."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from compliance.assessment.check.changes import LimitChange, as_text, limit_changes, own_headers
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.proposal import COLUMNS, proposed_limits
from compliance.base.spreadsheet_text import guard
from compliance.intake.tables import LIMIT_NUMBERS, STUDY_KEYS

_ALWAYS = ("analyte", "units", "effective_from", "mdl")
_OLD_ALWAYS = ("mdl", "loq", "effective_from")
_BOOKKEEPING = ("last_verified", "verified_on", "calculated_on")  # of no use to a LIMS, unless the lab's table has them


def _separator(assessment: Assessment, name: str) -> str:
    """The lab file's decimal mark will govern the reading of this file too."""
    return ";" if assessment.intake.lab.reading_for(name, results=False).decimal_mark == "comma" else ","


def _cell(field: str, text: str, separator: str) -> str:
    if field in LIMIT_NUMBERS and text.lstrip("-").replace(".", "", 1).isdecimal():
        return text.replace(".", ",") if separator == ";" else text
    return guard(text)


def _write(path: Path, rows: Iterable[Sequence[str]], separator: str) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)


def write_proposal(assessment: Assessment, path: Path) -> None:
    separator = _separator(assessment, "proposed-limits.csv")
    rows = (
        [*(_cell(name, as_text(row.cells[name]), separator) for name in COLUMNS), guard(row.note)]
        for row in proposed_limits(assessment)
    )
    _write(path, [(*COLUMNS, "note"), *rows], separator)


def write_changes(assessment: Assessment, path: Path) -> None:
    headers = own_headers(assessment.intake.limits)
    write_limit_changes(limit_changes(assessment), headers, path, _separator(assessment, "limit-changes.csv"))


def write_limit_changes(
    changes: Sequence[LimitChange], headers: Mapping[str, str], path: Path, separator: str = ","
) -> None:
    """The lab's own columns (`headers`, by key), any further field that names a study or changes, then the old values.

    With the separator `;`, numbers take a decimal comma.
    """
    changed = [
        field
        for field in COLUMNS
        if any(change.new.get(field, "") != change.old.get(field, "") for change in changes)
        and field not in _BOOKKEEPING
    ]
    needed = {*_ALWAYS, *changed, *(name for name in STUDY_KEYS if any(change.new.get(name) for change in changes))}
    columns = dict(headers) | {field: field for field in COLUMNS if field in needed and field not in headers}
    old = dict.fromkeys((*_OLD_ALWAYS, *(field for field in changed if any(c.old.get(field) for c in changes))))
    old_fields = [field for field in old if field not in STUDY_KEYS]
    rows = (
        [
            *(_cell(key, change.new.get(key, ""), separator) for key in columns),
            *(_cell(field, change.old.get(field, ""), separator) for field in old_fields),
            guard(change.reason),
        ]
        for change in changes
    )
    header = [*map(guard, columns.values()), *(f"old_{field}" for field in old_fields), "reason_for_change"]
    _write(path, [header, *rows], separator)
