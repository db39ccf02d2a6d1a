"""limit-changes.pdf: the old and new limits with their reasons, as a form to sign."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from compliance.assessment.check.changes import LimitChange
from compliance.base.wording import unit_sign
from compliance.intake.tables import LabFile
from compliance.report.formats.pdf.render import pdf_warnings, write_pdf
from compliance.report.formats.words import DASH, short_date


@dataclass(frozen=True)
class _Line:
    heading: str
    analyte: str
    units: str
    mdl: tuple[str, str]  # old and new
    loq: tuple[str, str]
    effective_from: str
    reason: str


def write_change_form(
    changes: Sequence[LimitChange], path: Path, lab_file: LabFile, *, as_of: date, approver: str = ""
) -> None:
    """Raises InputError on a computer that cannot make PDFs."""
    pdf_warnings([], only_output=True)
    context = {"lines": list(map(_line, changes)), "approver": approver}
    write_pdf("limit_changes.html", context, lab_file, as_of, [], path)


def _line(change: LimitChange) -> _Line:
    new, old = change.new, change.old
    preparation = new.get("prep_method") and f"preparation: {new['prep_method']}"
    heading = " · ".join(filter(None, (new.get("method") or "Any method", new.get("matrix"), preparation)))
    analyte = " on ".join(filter(None, (new.get("analyte"), new.get("instrument"))))
    units, old_units = unit_sign(new.get("units", "")), unit_sign(old.get("units", ""))

    def pair(name: str) -> tuple[str, str]:
        before = f"{old.get(name)} {old_units if old_units != units else ''}".strip() if old.get(name) else DASH
        return before, new.get(name) or DASH

    verified = new.get("last_verified", "")
    reason = (
        f"{change.reason} Verified on {_day(verified)}."
        if verified != old.get("last_verified", "") and verified
        else change.reason
    )
    return _Line(heading, analyte, units, pair("mdl"), pair("loq"), _day(new.get("effective_from", "")), reason)


def _day(text: str) -> str:
    """A date that is not in ISO's form is as the lab's own table writes it."""
    try:
        return short_date(date.fromisoformat(text))
    except ValueError:
        return text or DASH
