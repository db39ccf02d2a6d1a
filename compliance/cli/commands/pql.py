"""compliance pql"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.wording import counted, significant, unit_sign
from compliance.cli import options
from compliance.cli.terminal import complain, say, say_notices, say_written, working

if TYPE_CHECKING:
    from compliance.assessment.survey import Survey

ORDER = 40
STUDIES_SHOWN = 20


def register(app: typer.Typer) -> None:
    app.command()(pql)


def pql(
    survey: Annotated[
        list[str],
        typer.Argument(metavar="SURVEY...", help="Each laboratory's MDL, spiking level and lowest standard."),
    ],
    lab: options.Lab = None,
    rules: Annotated[str, typer.Option(metavar="LIST", help="Built-in ids or YAML files.")] = "njdep-pql",
    as_of: options.AsOf = None,
    method: options.Method = None,
    analyte: options.Analyte = None,
    out: options.OutFolder = Path("compliance-report"),
    formats: options.Formats = "pdf,json",
) -> None:
    """Find the interlaboratory practical quantitation level (PQL) from a survey."""
    with working():
        from compliance.api.pql import pql as run

        found = run(survey, lab, rules=rules, as_of=as_of, method=method, analyte=analyte, out=out, formats=formats)
    say_survey(found)
    raise typer.Exit(0 if found.clear else 1)


def say_survey(survey: "Survey") -> None:
    from compliance.assessment.survey import why_no_pql
    from compliance.cli.summary import say_actions, say_verdicts

    used = f"{survey.account.get('used', 0):,} of {counted(len(survey.rows), 'row')} used"
    say(f"Interlaboratory PQL: {counted(len(survey.studies), 'study', 'studies')}, {used}", "bold")
    say()
    for study, provisional in zip(survey.studies[:STUDIES_SHOWN], survey.provisional, strict=False):
        name = ", ".join(filter(None, (study.analyte, study.method))) + (" (provisional)" if provisional else "")
        if reason := why_no_pql(study):
            say(f"{name}: no PQL. {reason}")
        else:
            level = f"{significant(study.figures.pql)} {unit_sign(study.units)}".strip()
            labs = counted(study.n_labs, "laboratory", "laboratories")
            say(f"{name}: PQL {level}, reached by {significant(study.figures.percent_at_pql)}% of {labs}")
    if rest := len(survey.studies[STUDIES_SHOWN:]):
        say(f"The report has {counted(rest, 'more study', 'more studies')}.")
    say()
    say_verdicts(survey.verdicts)
    say_actions(survey.actions)
    say()
    say_notices(survey.notices)
    say_written(survey.written)
    for warning in survey.warnings:
        complain(warning)
