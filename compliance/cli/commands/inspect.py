"""compliance inspect"""

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.errors import InputError
from compliance.base.wording import counted, listed
from compliance.cli.terminal import say, say_notices, working

if TYPE_CHECKING:
    from compliance.api.inspect import InspectedTable, Inspection, ReadCounts

ORDER = 65


class Use(StrEnum):
    check = "check"
    qualify = "qualify"
    estimate = "estimate"
    limits = "limits"


def register(app: typer.Typer) -> None:
    app.command()(inspect)


def _in_words(counts: "ReadCounts") -> str:
    parts = [
        counted(counts.studies, "study", "studies"),
        counted(counts.spikes, "spike"),
        counted(counts.blanks, "blank"),
    ]
    rest = ((counts.samples, "of client samples"), (counts.other, "of other QC"), (counts.left_out, "not yet placed"))
    words = listed(parts + [f"{counted(count, 'result')} {what}" for count, what in rest if count])
    return f"{words}, without {counted(counts.repeated, 'repeat')}" if counts.repeated else words


def _say_tables(found: "Inspection") -> None:
    """Sheets that are read alike are described once."""
    seen: dict[object, InspectedTable] = {}
    for table in found.tables:
        say(table.plan.name, "bold")
        first = seen.setdefault((table.plan.fingerprint, *(line.topic for line in table.lines)), table)
        alike = first is not table and table.plan.use.value == "read"
        lines = [line for line in table.lines if not (alike and line in first.lines)]
        width = max((len(line.topic) for line in lines), default=0)
        if alike:
            say(f"Like {first.plan.name}{', but for:' if lines else '.'}", indent=2)
        for line in lines:
            say(f"{line.topic:<{width}}  {line.text}  [{line.by}]", indent=2)
        say(f"In the lab file: {table.plan.entries.part}, or {table.plan.entries.table}", "dim", indent=2)
        say()


def _say(found: "Inspection", of_results: bool) -> None:
    from compliance.intake.ask import as_lines

    _say_tables(found)
    say_notices(found.notices, 20)
    if found.analytes:
        say(f"{counted(len(found.analytes), 'analyte')}: {listed(found.analytes, 8)}.")
    if of_results and found.tables:
        say(f"In all: {_in_words(found.counts)}.")
    for each in found.without_rows:
        say(f"{each.file} gave no rows: {each.why}.", "yellow")
    for problem in found.problems[:25]:
        say(f"Problem: {problem}", "red")
    for number, question in enumerate(found.questions, 1):
        first, *rest = as_lines(question)
        say()
        stops = " (it stops a run)" if question.doubt == "stops" else ""
        say(f"Question {number}{stops}. {first}", "bold")
        for line in rest:
            say(line)
    if not found.questions and not found.problems:
        say("There is nothing to ask.")


def inspect(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Exports or worksheets: files, folders or wildcards.")
    ],
    lab: Annotated[Path | None, typer.Option(metavar="FILE", help="The lab file, with your answers so far.")] = None,
    use: Annotated[
        Use, typer.Option("--for", help="Read the files as this command would, or as a limits table.")
    ] = Use.check,
    as_json: Annotated[bool, typer.Option("--json", help="Print the plans and questions as JSON.")] = False,
) -> None:
    """Show how each table would be read, and the questions that are still open."""
    with working():
        from compliance.api.inspect import inspect as run

        found = run(files, lab, kind="limits") if use == Use.limits else run(files, lab, purpose=use.value)  # type: ignore[arg-type]
        if not found.tables:
            raise InputError(*found.problems)
    if as_json:
        print(json.dumps(found.as_dict(), indent=1))
    else:
        _say(found, use != Use.limits)
