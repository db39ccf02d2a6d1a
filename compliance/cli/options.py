"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Results = Annotated[
    list[str], typer.Argument(metavar="RESULTS...", help="Exports: CSV, text or Excel files, folders or wildcards.")
]
Limits = Annotated[Path | None, typer.Option(metavar="FILE", help="The lab's limits table.")]
Lab = Annotated[Path | None, typer.Option(metavar="FILE", help="The lab file (YAML): columns, settings and events.")]
Method = Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this method. May be repeated.")]
Analyte = Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this analyte. May be repeated.")]
OutFolder = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Formats = Annotated[str, typer.Option("--format", metavar="LIST", help="The outputs to write, with commas between.")]
AsOf = Annotated[str | None, typer.Option(metavar="DATE", help="The day of the report, as 2026-03-31. Default: today.")]
