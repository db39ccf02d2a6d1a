"""A study's limits in a few lines, as the terminal and the page show them."""

from collections.abc import Iterator, Sequence

from compliance.assessment.estimates import EstimatedStudy
from compliance.base.wording import plain, significant
from compliance.facts.estimate.sheet import MultilevelLimits
from compliance.limits.lcmrl_2010.calculator import Lcmrl2010
from compliance.limits.mrl import MrlConfirmation
from compliance.report.estimate.caveats import MRL_NOTE, astm_caveat, hubaux_vos_caveat, notes_on


def study_lines(study: EstimatedStudy) -> Iterator[tuple[str, str]]:
    """Each procedure's name, and what it found."""
    limits = study.limits
    if study.one_level:
        yield "MRL", _mrl(limits.mrl_confirmation)
        return
    yield "LCMRL (2010)", _lcmrl_2010(limits.lcmrl_2010)
    if limits.mrl_confirmation:
        yield "MRL", _mrl(limits.mrl_confirmation)
    yield "LCMRL (2004)", _lcmrl_2004(limits)
    band, astm = limits.hubaux_vos, limits.astm
    regression = "variance-weighted" if band.regression == "vwls" else "unweighted"
    yield "Hubaux-Vos", _figures(band.reason, regression + (" †" if hubaux_vos_caveat(band) else ""), band.lc, band.ld)
    yield (
        "ASTM-style",
        _figures(astm.reason, f"{astm.model} SD model" + (" ‡" if astm_caveat(astm) else ""), astm.lc, astm.ld),
    )


def closing_notes(studies: Sequence[EstimatedStudy]) -> list[str]:
    """The notes that follow those studies' lines."""
    return notes_on(studies) + ([MRL_NOTE] if any(study.limits.mrls_tried for study in studies) else [])


def _lcmrl_2010(found: Lcmrl2010) -> str:
    line = f"{significant(found.value) if found.value else 'none'} ({found.status})"
    if found.dl:
        line += f", DL {significant(found.dl)}" + (" (unreliable)" if found.dl_unreliable else "")
    if found.lc:
        line += f", Lc {significant(found.lc)}"
    remarks = [found.reason, "The weight of some levels fell to zero." if found.lc and found.weightless_levels else ""]
    return f"{line}. {' '.join(filter(None, remarks))}" if any(remarks) else line


def _mrl(mrl: MrlConfirmation | None) -> str:
    if mrl is None:
        return "too few replicates to try"
    interval = f"{mrl.low:.1f} to {mrl.high:.1f}% recovery" + (f", {mrl.missed} missed" if mrl.missed else "")
    return f"{plain(mrl.level)} is {'confirmed' if mrl.confirmed else 'not confirmed'} ({interval})"


def _lcmrl_2004(limits: MultilevelLimits) -> str:
    found = limits.lcmrl
    if found.value:
        return significant(found.value) + (
            f" ({found.position} the spiked range)" if found.position != "within" else ""
        )
    return "none" if found.reason in (limits.hubaux_vos.reason, limits.lcmrl_2010.reason) else f"none. {found.reason}"


def _figures(reason: str, basis: str, lc: float | None, ld: float | None) -> str:
    found = ", ".join(f"{name} {significant(value)}" for name, value in (("lc", lc), ("ld", ld)) if value is not None)
    found = f"{found} ({basis})" if found else "none"
    return f"{found}. {reason}" if reason else found
