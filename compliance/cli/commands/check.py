"""compliance check"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.wording import counted, long_date
from compliance.cli import options
from compliance.cli.terminal import complain, say, say_notices, say_written, working

if TYPE_CHECKING:
    from compliance.assessment.check.model import Assessment

ORDER = 10


def register(app: typer.Typer) -> None:
    app.command()(check)


def check(
    results: options.Results,
    limits: options.Limits = None,
    lab: options.Lab = None,
    rules: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="Built-in ids or YAML files. Default: the lab file's, else epa-mdl,tni-v1m4."
        ),
    ] = None,
    as_of: options.AsOf = None,
    method: options.Method = None,
    analyte: options.Analyte = None,
    out: options.OutFolder = Path("compliance-report"),
    formats: options.Formats = "pdf,html,json,xlsx",
    packets: Annotated[
        bool, typer.Option("--packets", help="Also write an accreditation packet for each method.")
    ] = False,
) -> None:
    """Check spikes and blanks against the standards, and write the reports."""
    with working():
        from compliance.api.check import check as run

        assessment = run(
            results, limits, lab, rules=rules, as_of=as_of, method=method, analyte=analyte,
            out=out, formats=formats, packets=packets,
        )  # fmt: skip
    say_assessment(assessment)
    raise typer.Exit(0 if assessment.clear else 1)


def say_assessment(assessment: "Assessment") -> None:
    from compliance.assessment.check.needs import inputs_needed, need_lines
    from compliance.cli.summary import say_methods, say_problems, say_questions, say_tables, say_verdicts
    from compliance.intake.describe import without_rows

    analytes = counted(len(assessment.studies), "analyte")
    used = f"{assessment.account.get('used', 0):,} of {counted(len(assessment.rows), 'row')} used"
    say(f"{assessment.intake.lab.name or 'Check'}, as of {long_date(assessment.as_of)}: {analytes}, {used}", "bold")
    say()
    say_questions(assessment.intake.questions, assessment.questions)
    say_verdicts(assessment.verdicts)
    for empty in without_rows(assessment.intake.results.plans):
        say(f"No rows were read from {empty.file}: {empty.why}.", "bold yellow")
    if assessment.records_from:
        say(f"The lab says that its export is complete from {long_date(assessment.records_from)}.", "dim")
    say_methods(assessment.by_method)
    say_problems(assessment.problems, need_lines(inputs_needed(assessment)))
    say()
    say_tables(assessment.intake.plans)
    say_notices(assessment.notices)
    say_written(assessment.written)
    for warning in assessment.warnings:
        complain(warning)
