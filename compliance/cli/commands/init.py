"""compliance init"""

from pathlib import Path
from typing import Annotated

import typer

from compliance.base.errors import InputError
from compliance.base.wording import counted
from compliance.cli.terminal import say, say_notices, say_written, working

ORDER = 70
_PROBLEMS_SHOWN = 5


def register(app: typer.Typer) -> None:
    app.command()(init)


def _quoted(path: Path | str) -> str:
    return f'"{path}"' if any(mark in str(path) for mark in " *?()&'") else str(path)


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.")],
    # An option takes one value, so the files after the first arrive as arguments.
    more: Annotated[list[str] | None, typer.Argument(metavar="", hidden=True)] = None,
    exports: Annotated[
        list[str] | None, typer.Option("--from", metavar="RESULTS...", help="Draft the files from these exports.")
    ] = None,
) -> None:
    """Write a starter lab file and limits table, drafted from your own export if you name one."""
    if more and not exports:
        raise InputError(f"To draft from an export, write: compliance init {_quoted(folder)} --from {_quoted(more[0])}")
    given = [*(exports or ()), *(more or ())]
    with working():
        from compliance.api.init import init as run

        starter = run(folder, given or None)
    lab, limits = folder / "lab.yaml", folder / "limits.csv"
    say_written(starter.written)
    for path in starter.kept:
        say(f"Kept {path}, which was already there. Rename or delete it to get a new one.")
    say_notices(starter.notices)
    say()
    if starter.problems:
        say("Before the check can read the export:", "bold")
        for problem in starter.problems[:_PROBLEMS_SHOWN]:
            say(problem)
        if hidden := len(starter.problems[_PROBLEMS_SHOWN:]):
            say(f"... and {hidden:,} more.")
        say()
    steps = [f"Read {lab}" + (", and settle each line marked TO DO." if given and lab in starter.written else ".")]
    if not given:
        steps.append(f"Put your spikes and blanks in {folder / 'results.csv'}, or use your own export in its place.")
    if given and (starter.problems or not starter.studies):
        steps.append(f"Then delete {limits} and run this command again, to list the studies afresh.")
    listing = (
        f" for its {counted(starter.studies, 'study', 'studies')}"
        if starter.studies and limits in starter.written
        else ""
    )
    steps.append(f"In {limits}, fill in the MDL, LOQ, recovery limits and dates{listing}.")
    results = " ".join(map(_quoted, given or [str(folder / "results.csv")]))
    steps.append(f"Run: compliance check {results} --limits {_quoted(limits)} --lab {_quoted(lab)}")
    say("Next:", "bold")
    for number, text in enumerate(steps, 1):
        say(f"{number}. {text}", indent=2)
