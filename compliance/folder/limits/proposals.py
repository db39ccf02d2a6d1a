"""What a check proposes for each study's limits. It is kept with the report, for the Adopt screen."""

from dataclasses import dataclass
from datetime import date

from compliance.assessment.check.decisions import reasons
from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.proposal import ProposedRow, proposed_limits
from compliance.folder.limits.columns import NAMES


@dataclass(frozen=True)
class Proposal:
    """Concentrations are in `units`."""

    place: int  # among the report's studies
    study: dict[str, str]  # its names
    units: str
    decision: str  # as a Study's
    reason: str
    old_mdl: float | None
    loq: float | None
    mdl: float | None = None  # the rest are given only with a new MDL
    exact_mdl: float | None = None  # before rounding
    mdl_s: float | None = None
    spike_level: float | None = None  # of an initial study
    calculated_on: date | None = None


def proposals_of(assessment: Assessment) -> list[Proposal]:
    rows = {id(row.study): row for row in proposed_limits(assessment)}
    studies = enumerate(zip(assessment.studies, reasons(assessment), strict=True))
    return [_proposal(place, rows[id(study)], study, reason) for place, (study, reason) in studies]


def _proposal(place: int, row: ProposedRow, study: Study, reason: str) -> Proposal:
    def number(key: str) -> float | None:
        return value if isinstance(value := row.cells.get(key), float) else None

    names = {key: name for key in NAMES if (name := getattr(study, key, ""))}
    old_mdl, loq = (study.limits.mdl, study.limits.loq) if study.limits else (None, None)
    known = (place, names, study.units, study.decision, reason, old_mdl, loq)
    if study.decision not in ("adjust", "set"):
        return Proposal(*known)
    calculated_on = row.cells.get("calculated_on")
    return Proposal(
        *known,
        mdl=number("mdl"),
        exact_mdl=study.values["mdl"],
        mdl_s=number("mdl_s"),
        spike_level=number("spike_level") if study.decision == "set" else None,
        calculated_on=calculated_on if isinstance(calculated_on, date) else None,
    )
