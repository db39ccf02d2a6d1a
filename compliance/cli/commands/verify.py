"""compliance verify"""

from pathlib import Path
from typing import Annotated

import typer

from compliance.base.wording import counted, long_date
from compliance.cli.terminal import say, say_notices, working

ORDER = 50
DIFFERENCES_SHOWN = 25


def register(app: typer.Typer) -> None:
    app.command()(verify)


def verify(
    report: Annotated[Path, typer.Argument(metavar="REPORT.pdf", help="A report.pdf or a packet, from `check`.")],
    show_all: Annotated[bool, typer.Option("--all", help="List every difference, however many.")] = False,
) -> None:
    """Recompute a report from the evidence inside it. This checks consistency, and is no signature."""
    with working():
        from compliance.api.verify import verify as run

        found = run(report)
    what = "report" if found.method is None else f"packet for {found.method or 'the unnamed method'}"
    say(f"{report.name}: {what}, as of {long_date(found.as_of)}, by lab-compliance {found.written_by}", "bold")
    if found.studies:
        say(f"Recomputed {counted(found.studies, 'study', 'studies')} from {counted(found.rows, 'embedded row')}.")
    say()
    if found.consistent:
        say("CONSISTENT: the recorded figures, findings, actions and verdicts follow from the evidence.", "bold green")
        if found.pages:
            say(f"The text of {counted(found.pages, 'printed page')} is as it was written from that evidence.")
    else:
        say(f"NOT CONSISTENT: {counted(len(found.differences), 'difference')}", "bold red")
        shown = found.differences if show_all else found.differences[:DIFFERENCES_SHOWN]
        for difference in shown:
            say(difference, indent=2)
        if hidden := len(found.differences) - len(shown):
            say(f"... and {hidden:,} more. Add --all to list them.", indent=2)
    say()
    say_notices(found.notices)
    say("This checks consistency and is no signature: it does not show who made the report, or that its data are true.")
    raise typer.Exit(0 if found.consistent else 1)
