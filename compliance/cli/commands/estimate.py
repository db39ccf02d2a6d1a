"""compliance estimate"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.wording import counted, significant, unit_sign
from compliance.cli import options
from compliance.cli.terminal import complain, say, say_notices, say_written, working

if TYPE_CHECKING:
    from compliance.assessment.estimates import Estimates

ORDER = 30
STUDIES_SHOWN = 8


def register(app: typer.Typer) -> None:
    app.command()(estimate)


def estimate(
    results: options.Results,
    limits: options.Limits = None,
    lab: options.Lab = None,
    regression: Annotated[
        str, typer.Option(metavar="NAME", help="For Hubaux-Vos: ols, vwls, or auto to go by the variance test.")
    ] = "auto",
    sd_model: Annotated[
        str,
        typer.Option(metavar="NAME", help="For the ASTM-style limits: auto, constant, line, exponential or hybrid."),
    ] = "auto",
    rules: Annotated[str, typer.Option(metavar="LIST", help="Built-in ids or YAML files.")] = "multilevel",
    as_of: options.AsOf = None,
    method: options.Method = None,
    analyte: options.Analyte = None,
    out: options.OutFolder = Path("compliance-report"),
    formats: options.Formats = "pdf,json",
) -> None:
    """Estimate limits from multi-level spikes: Hubaux-Vos, the 2004 LCMRL and an ASTM-style critical level."""
    with working():
        from compliance.api.estimate import estimate as run

        estimates = run(
            results, limits, lab, regression=regression, sd_model=sd_model, rules=rules, as_of=as_of,
            method=method, analyte=analyte, out=out, formats=formats,
        )  # fmt: skip
    say_estimates(estimates)
    raise typer.Exit(0 if estimates.clear else 1)


def _figures(reason: str, basis: str, **values: float | None) -> str:
    found = ", ".join(f"{name} {significant(value)}" for name, value in values.items() if value is not None)
    found = f"{found} ({basis})" if found else "none"
    return f"{found}. {reason}" if reason else found


def say_estimates(estimates: "Estimates") -> None:
    from compliance.cli.summary import say_actions, say_verdicts

    used = f"{estimates.account.get('used', 0):,} of {counted(len(estimates.rows), 'row')} used"
    say(f"Limits from multi-level spikes: {counted(len(estimates.studies), 'study', 'studies')}, {used}", "bold")
    say()
    for study in estimates.studies[:STUDIES_SHOWN]:
        names = (study.analyte, study.method, study.matrix, study.prep_method, unit_sign(study.units))
        say(", ".join(filter(None, names)) + " (provisional)" * study.provisional, "bold")
        band, lcmrl, astm = study.limits.hubaux_vos, study.limits.lcmrl, study.limits.astm
        outside = f" ({lcmrl.position} the spiked range)" if lcmrl.position in ("below", "above") else ""
        regression = "variance-weighted" if band.regression == "vwls" else "unweighted"
        say(f"Hubaux-Vos:    {_figures(band.reason, regression, lc=band.lc, ld=band.ld)}", indent=2)
        why = "" if lcmrl.reason == band.reason else lcmrl.reason
        say(f"LCMRL (2004):  {significant(lcmrl.value) + outside if lcmrl.value else f'none. {why}'.strip()}", indent=2)
        say(f"ASTM-style:    {_figures(astm.reason, f'{astm.model} SD model', lc=astm.lc, ld=astm.ld)}", indent=2)
    if rest := len(estimates.studies[STUDIES_SHOWN:]):
        say(f"The report has {counted(rest, 'more study', 'more studies')}.")
    say("The ASTM-style limits do not claim to match ASTM D6091 or DQCALC.", "dim")
    say()
    say_verdicts(estimates.verdicts)
    say_actions(estimates.actions)
    say()
    say_notices(estimates.notices)
    say_written(estimates.written)
    for warning in estimates.warnings:
        complain(warning)
