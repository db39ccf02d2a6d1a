"""compliance estimate"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.wording import counted, unit_sign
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
    """Estimate the LCMRL, Hubaux-Vos and ASTM-style limits from multi-level spikes, or confirm an MRL."""
    with working():
        from compliance.api.estimate import estimate as run

        estimates = run(
            results, limits, lab, regression=regression, sd_model=sd_model, rules=rules, as_of=as_of,
            method=method, analyte=analyte, out=out, formats=formats,
        )  # fmt: skip
    say_estimates(estimates)
    raise typer.Exit(0 if estimates.clear else 1)


def say_estimates(estimates: "Estimates") -> None:
    from compliance.cli.summary import say_actions, say_verdicts
    from compliance.report.estimate.lines import closing_notes, study_lines

    used = f"{estimates.account.get('used', 0):,} of {counted(len(estimates.rows), 'row')} used"
    say(f"Limits from multi-level spikes: {counted(len(estimates.studies), 'study', 'studies')}, {used}", "bold")
    say()
    for study in estimates.studies[:STUDIES_SHOWN]:
        names = (study.analyte, study.method, study.matrix, study.prep_method, unit_sign(study.units))
        say(", ".join(filter(None, names)) + (" (provisional)" if study.provisional else ""), "bold")
        for name, found in study_lines(study):
            say(f"{name + ':':15}{found}", indent=2)
    if rest := len(estimates.studies[STUDIES_SHOWN:]):
        say(f"The report has {counted(rest, 'more study', 'more studies')}.")
    for note in closing_notes(estimates.studies[:STUDIES_SHOWN]):
        say(note, "dim")
    say()
    say_verdicts(estimates.verdicts)
    say_actions(estimates.actions)
    say()
    say_notices(estimates.notices)
    say_written(estimates.written)
    for warning in estimates.warnings:
        complain(warning)
