"""Why each study's MDL is kept, adjusted, set or held, and the figure to adopt."""

import math
from collections import defaultdict

from compliance.assessment.check.model import Assessment, Study
from compliance.base.compare import above
from compliance.base.wording import listed, plain, significant, unit_sign
from compliance.rules.rulesets.ruleset import Rule


def proposed_mdl(study: Study) -> float | None:
    """The MDL to have in force from the day of the report. None while there is no final one to put forward."""
    if study.decision == "keep":
        return study.limits.mdl if study.limits else None
    if study.decision not in ("adjust", "set"):
        return None
    exact, loq = study.values["mdl"], study.limits and study.limits.loq
    set_by_a_blank = study.values.get("mdl_b_basis") in ("highest", "percentile") and study.values.get("mdl_b") == exact
    # Three figures, or more where rounding would change what the rules see: 0.1249 is 0.12, but 0.125 is 0.13.
    for figures in range(3, 12):
        rounded = float(significant(exact, figures))
        if (
            significant(rounded, 2) == significant(exact, 2)
            and not (set_by_a_blank and above(exact, rounded))
            and not (loq and above(loq, rounded) != above(loq, exact))
        ):
            return rounded
    return float(plain(exact))


def _open_rules(assessment: Assessment) -> dict[int, list[Rule]]:
    """For each study, by its place, the rules that it has not met."""
    ids: dict[int, dict[str, None]] = defaultdict(dict)
    for finding in assessment.findings:
        if finding.study is not None and finding.is_open:
            ids[finding.study][finding.rule] = None
    return {study: [assessment.rules[rule] for rule in rules] for study, rules in ids.items()}


def reasons(assessment: Assessment) -> list[str]:
    """A sentence or two for each study."""
    unmet = _open_rules(assessment)
    headline = next((v for v in assessment.verdicts if v.ruleset.headline), assessment.verdicts[0]).ruleset
    settles_mdl = any(rule.spec.design for rule in headline.rules)
    blank_limit = headline.parameter_values.get("keep_blank_percent", math.inf)
    return [
        _reason(study, unmet.get(place, []), settles_mdl, blank_limit) for place, study in enumerate(assessment.studies)
    ]


def _reason(study: Study, unmet: list[Rule], settles_mdl: bool, blank_limit: float) -> str:
    def amount(value: float) -> str:
        return f"{plain(value)} {unit_sign(study.units)}".strip()

    old, new = study.limits.mdl if study.limits else None, proposed_mdl(study)
    if study.decision == "none":
        if study.basis == "exempt":
            return "The analyte is exempt."
        return "The method is retired." if settles_mdl else "These rulesets do not settle an MDL."
    if new is None:
        awaited = {r.spec.title: r.citation for r in reversed(unmet) if r.spec.design or r.spec.holds_proposal}
        needs = [f"'{title}' ({citation})" for title, citation in reversed(awaited.items())]
        why = f"Not yet shown: {listed(needs, most=3)}." if needs else "The results give no MDL above zero."
        if study.awaits:
            why = f"It awaits your answer: {study.awaits}"
        return f"No MDL is put forward, and the study is not marked as verified. {why}"
    if study.decision == "keep":
        text = f"The MDL in force may stay; recalculated, it is {amount(float(significant(study.values['mdl'])))}."
    elif old is None:
        text = "The study is complete, and gives this MDL."
    else:
        text = f"The recalculated MDL replaces {amount(old)}."
        if new < old and (study.values.get("percent_above_mdl") or 0) >= blank_limit:
            text += (
                " It is lower, although too many blanks are above the old one. Find their source before adopting it."
            )
    if study.limits and study.limits.loq and not above(study.limits.loq, new):
        text += f" The LOQ of {amount(study.limits.loq)} is not above it, and must be raised."
    return text
