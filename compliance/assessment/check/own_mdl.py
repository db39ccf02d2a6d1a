"""The MDL that a worksheet or export itself gives, set beside the recalculated one."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from compliance.assessment.check.model import Assessment, Study
from compliance.base.compare import equal
from compliance.base.wording import counted, listed, plain, significant, unit_sign
from compliance.intake.tables import StatedMdl
from compliance.intake.values.units import factor

_TABLE_ERROR = 0.002  # a worksheet takes Student's t from a table, as 3.14 for 3.1427
_MOST_FIGURES = 4

Agreement = Literal["agrees", "spikes_only", "differs", "in_force", "not_compared"]
AGREEMENT_WORDS: dict[Agreement, str] = {
    "agrees": "agrees",
    "spikes_only": "spikes only",
    "differs": "differs",
    "in_force": "in force",
    "not_compared": "not compared",
}
_NOTICES: dict[Agreement, str] = {
    "differs": "The lab's own MDL differs from the recalculated one by more than rounding for {named}. Check the "
    "worksheet's formula, and that the file was read rightly.",
    "spikes_only": "The lab's own MDL matches the spikes alone for {named}. It differs from the recalculated one "
    "because the blanks give a higher figure.",
    "in_force": "The MDL that the export carries differs from the recalculated one for {named}. That can be in "
    "order for an MDL that is already in force. Enter it in the limits table, with its date, and the check will say "
    "whether it can stay.",
    "agrees": "The lab's own MDL agrees with the recalculated one, within rounding, for {count}.",
}


@dataclass(frozen=True)
class OwnMdl:
    value: float  # in the study's units
    shown: str
    ours: float | None  # what it was compared with
    agreement: Agreement

    @property
    def differs(self) -> bool:
        """It was worked from these results, and should have agreed."""
        return self.agreement in ("spikes_only", "differs")


def own_mdls(assessment: Assessment) -> dict[int, OwnMdl]:
    """By each study's place. One that only repeats the limits table is left out, since the rules judge that."""
    given: dict[tuple[str, ...], list[StatedMdl]] = {}
    for stated in assessment.intake.results.stated_mdls:
        given.setdefault((stated.method, stated.matrix, stated.prep_method, stated.analyte), []).append(stated)
    found = {}
    for place, study in enumerate(assessment.studies if given else ()):
        stated_mdls = given.get((study.method, study.matrix, study.prep_method, study.analyte), [])
        compared = [own for stated in stated_mdls if (own := _compared(stated, stated_mdls, study))]
        if compared and study.basis != "exempt":
            # Of several, a difference is the one to show.
            found[place] = max(compared, key=lambda own: (own.differs, own.agreement != "in_force", own.value))
    return found


def _compared(stated: StatedMdl, siblings: list[StatedMdl], study: Study) -> OwnMdl | None:
    scale = factor(stated.units, study.units)
    if scale is None:
        return None
    value, in_force = stated.value * scale, study.limits and study.limits.mdl
    if stated.of == "in_force" and in_force and equal(in_force, value):
        return None
    digits = Decimal(stated.digits or plain(stated.value)).as_tuple()
    half_a_digit = scale * 10.0 ** int(digits.exponent) / 2
    shown = significant(value, len(digits.digits) if len(digits.digits) <= _MOST_FIGURES else 3)

    def matches(figure: float | None) -> bool:
        return figure is not None and abs(figure - value) <= half_a_digit + abs(figure) * _TABLE_ERROR

    mdl, mdl_s, mdl_b = (study.values[name] for name in ("mdl", "mdl_s", "mdl_b"))
    ours = mdl_b if stated.of == "blanks" else mdl
    if matches(mdl) or matches(ours):
        return OwnMdl(value, shown, ours, "agrees")
    if stated.of == "spikes" and matches(mdl_s):
        blanks_too = any(sibling.of == "blanks" for sibling in siblings)
        return OwnMdl(value, shown, ours, "agrees" if blanks_too else "spikes_only")
    if ours is None:
        return OwnMdl(value, shown, ours, "not_compared")
    return OwnMdl(value, shown, ours, "in_force" if stated.of == "in_force" else "differs")


def own_mdl_notices(assessment: Assessment) -> list[str]:
    named: dict[Agreement, list[str]] = {}
    for place, own in own_mdls(assessment).items():
        study = assessment.studies[place]
        ours = f"{significant(own.ours or 0.0)} {unit_sign(study.units)}".rstrip()
        named.setdefault(own.agreement, []).append(f"{study.analyte} ({own.shown} against {ours})")
    return [
        notice.format(named=listed(named[agreement], most=5), count=counted(len(named[agreement]), "analyte"))
        for agreement, notice in _NOTICES.items()
        if agreement in named
    ]
