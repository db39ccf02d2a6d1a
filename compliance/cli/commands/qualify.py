"""compliance qualify"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from compliance.base.wording import counted, listed
from compliance.cli import options
from compliance.cli.terminal import complain, say, say_notices, say_written, working

if TYPE_CHECKING:
    from compliance.assessment.qualify.model import Qualified

ORDER = 20
SHOWN = 5
_SCHEMES = (
    "batch-qc, batch-review, uj, nwql, or a YAML file. Default: the lab file's; else nwql if a report level code is "
    "given; else batch-qc."
)


def register(app: typer.Typer) -> None:
    app.command()(qualify)


def qualify(
    results: options.Results,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .csv or .xlsx.")],
    limits: options.Limits = None,
    lab: options.Lab = None,
    scheme: Annotated[str | None, typer.Option(metavar="NAME", help=_SCHEMES)] = None,
    audit: Annotated[bool, typer.Option("--audit", help="Compare the lab's own codes with the scheme's.")] = False,
    report: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a batch summary, as PDF.")] = None,
    narrative: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write a Word narrative for each work order.")
    ] = None,
    method: options.Method = None,
    analyte: options.Analyte = None,
) -> None:
    """Review a batch's QC, and give each client sample's result its remark and qualifier codes."""
    with working():
        from compliance.api.qualify import qualify as run

        result = run(
            results,
            limits,
            lab,
            scheme=scheme,
            audit=audit,
            method=method,
            analyte=analyte,
            out=out,
            report=report,
            narrative=narrative,
        )
    say_qualified(result)
    raise typer.Exit(0 if result.clear else 1)


def say_qualified(result: "Qualified") -> None:
    say(f"{result.scheme.title}: {result.account}", "bold")
    _say_codes(result)
    _say_review(result)
    _say_unassigned(result)
    _say_audit(result)
    _say_not_reviewed(result)
    say()
    say_notices(result.notices)
    say_written(result.written)
    for warning in result.warnings:
        complain(warning)


def _say_codes(result: "Qualified") -> None:
    counts = {symbol: count for symbol, count in result.code_counts.items() if count}
    digits, letters = len(f"{max(counts.values(), default=0):,}"), max(map(len, counts), default=0)
    for symbol, count in counts.items():
        say(f"{count:>{digits},}  {symbol:<{letters}}  {result.meaning(symbol)}", indent=2)


def _say_review(result: "Qualified") -> None:
    from compliance.report.qualify.viewing import batch_view

    if result.review is None:
        return
    view = batch_view(result, most_faults=200)
    say()
    say(f"{view.badge.word}. Results: {view.tally or 'none'}.", "bold red" if view.holds else "bold")
    for fault in view.holds[: 2 * SHOWN]:
        say(f"{fault.badge.word}: {fault.title} ({fault.where or 'no batch named'})", "bold", indent=2)
        for line in fault.lines[:2]:
            say(f"{line.sentence} ({listed(line.samples, 4) or counted(fault.results, 'result')})", indent=4)
        if fault.lines[2:]:
            say(f"... and {len(fault.lines) - 2:,} more like these.", indent=4)
        for action in fault.actions[:2]:
            say(action, indent=4)
    if view.holds[2 * SHOWN :]:
        say("... and more. Each row gives its reason, and --report lists them.", indent=2)


def _say_unassigned(result: "Qualified") -> None:
    leftovers = result.left_unassigned
    if leftovers:
        say()
        say("Left unassigned", "bold red" if result.counts["unassigned"] else "bold")
    for leftover in leftovers[:SHOWN]:
        say(f"{counted(leftover.count, 'result')}: {listed(leftover.analytes, 2)} ({leftover.where})", indent=2)
        say(leftover.reason, indent=4)
    shown = sum(leftover.count for leftover in leftovers[:SHOWN])
    if rest := result.counts["unassigned"] + result.counts["no_value"] - shown:
        say(f"... and {rest:,} more. Each row gives its reason.", indent=2)


def _say_not_reviewed(result: "Qualified") -> None:
    if result.not_reviewed:
        say()
        say("Not reviewed", "bold")
    for line in result.not_reviewed:
        say(line, indent=2)


def _say_audit(result: "Qualified") -> None:
    if not result.audit_counts:
        return
    say()
    say(f"Audit: {result.audit_account}", "bold red" if result.audit_counts["differs"] else "bold")
    for line in result.differing[:SHOWN]:
        judged = line["agrees"] + line["boundary"] + line["differs"]
        say(f"{line['analyte']}, {line['month'] or 'undated'}: {line['differs']:,} of {judged:,} differ", indent=2)
    if rest := sum(line["differs"] for line in result.differing[SHOWN:]):
        say(f"... and {rest:,} more. An .xlsx output counts them for every analyte and month.", indent=2)
