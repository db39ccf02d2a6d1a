"""Every figure of one study, with its name."""

from datetime import date
from typing import Any

from compliance.assessment.check.figure_names import figure_name, figure_text, limit_name
from compliance.assessment.check.model import Study
from compliance.assessment.check.own_mdl import AGREEMENT_WORDS, OwnMdl
from compliance.base.wording import long_date, plain, significant, unit_sign

_LIMITS_SHOWN = ("loq", "low_cal", "recovery_low", "recovery_high", "effective_from", "last_verified")


def study_figures(study: Study, own: OwnMdl | None = None) -> list[tuple[str, str]]:
    """Each figure that the study has, with its name."""
    figures = {"Stage": study.stage.capitalize(), "Units": unit_sign(study.units)}
    if own:
        figures["Lab's own MDL"] = f"{own.shown} ({AGREEMENT_WORDS[own.agreement]})"
    if study.limits:
        figures["MDL in force"] = _shown(study.limits.mdl, exact=True)
        figures |= {limit_name(name): _shown(getattr(study.limits, name), exact=True) for name in _LIMITS_SHOWN}
    for name, value in study.values.items():
        text = _shown(figure_text(name, value), exact=name.endswith("level"))
        figures[figure_name(name)] = f"{text} (provisional)" if text and name == "mdl" and study.provisional else text
    return [pair for pair in figures.items() if pair[1]]


def _shown(value: Any, *, exact: bool) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, float):
        return plain(value) if exact else significant(value)
    return long_date(value) if isinstance(value, date) else "" if value is None else str(value)
