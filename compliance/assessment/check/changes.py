"""The limits that a check would change, as the lab will type them into its LIMS."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.proposal import Cell, Cells, proposed_limits
from compliance.intake.tables import LIMIT_DATES, LIMIT_NUMBERS, Table


@dataclass(frozen=True)
class LimitChange:
    """One study's limits row before and after, as text by field name. Dates are ISO, and numbers have a point.

    A column of the lab's own, which is no field, has any other key.
    """

    new: dict[str, str]
    old: dict[str, str]  # empty where the study had no row
    reason: str


def as_text(value: Cell) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return np.format_float_positional(value, trim="-")
    return value.isoformat() if isinstance(value, date) else value or ""


def own_headers(limits: Table | None) -> dict[str, str]:
    """The columns of the lab's limits table, in order: each one's key in a change, then its header."""
    if limits is None or limits.as_typed is None:
        return {}
    fields = {
        plan.headers[place]: field
        for plan in limits.plans
        for field in plan.columns
        if (place := plan.column(field)) is not None and place < len(plan.headers)
    }
    headers: dict[str, str] = {}
    for place, header in enumerate(map(str, limits.as_typed.columns)):
        field = fields.get(header)
        headers[field if field and field not in headers else f"column {place}"] = header
    return headers


def limit_changes(assessment: Assessment) -> list[LimitChange]:
    """One for each study whose MDL is to be set or adjusted. A verification that keeps the limits is no change."""
    limits = assessment.intake.limits
    keys, grounds, changes = list(own_headers(limits)), _grounds(assessment), []
    for row in proposed_limits(assessment):
        if row.study is None or row.study.decision not in ("adjust", "set"):
            continue
        typed = {}
        if row.study.limits and limits is not None and limits.as_typed is not None:
            typed = dict(zip(keys, map(str, limits.as_typed.iloc[row.study.limits.row]), strict=True))
        before = row.in_force or {}
        # What does not change stays as the lab typed it, since its LIMS knows it so.
        kept = {
            key: text
            for key, text in typed.items()
            if row.cells.get(key) == before.get(key) and (key not in before or _needs_no_notation(key, text))
        }
        new, old = _texts(row.cells) | kept, _texts(before) | kept
        changes.append(LimitChange(new, old, " ".join((*grounds.get(id(row.study), ()), row.reason))))
    return changes


def _grounds(assessment: Assessment) -> dict[int, list[str]]:
    """By each study's id(): what the unmet rules say that compare its recalculated MDL with the one in force."""
    found: dict[int, list[str]] = {}
    for finding in assessment.findings:
        if finding.study is not None and finding.is_open and {"mdl", "mdl_in_force"} <= finding.values.keys():
            rule = assessment.rules[finding.rule]
            if rule.scope == "study" and "loq" not in finding.values:
                said = f"{finding.message.removesuffix('.')} ({rule.citation})."
                found.setdefault(id(assessment.studies[finding.study]), []).append(said)
    return found


def _needs_no_notation(field: str, typed: str) -> bool:
    """A date, or a number with a comma, reads rightly only with the lab's own notation."""
    if field in LIMIT_NUMBERS:
        return typed.replace(".", "", 1).isdecimal()
    return field not in (*LIMIT_DATES, "verified_on")


def _texts(cells: Cells) -> dict[str, str]:
    return {name: as_text(value) for name, value in cells.items()}
