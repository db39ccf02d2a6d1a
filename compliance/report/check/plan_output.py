"""The bench plan to print: one PDF of one page for each instrument."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.assessment.check.model import Assessment
from compliance.base.output import Staging
from compliance.report.check.packets.files import pdf_name
from compliance.report.formats.pdf.workers import Job, typeset_all
from compliance.report.screens.plan import InstrumentPlan, bench_plan

if TYPE_CHECKING:
    from compliance.report.formats.environment import Templates

# Ever tighter ways to fill the page: the type's size, the analytes that a line names, and the lines.
_FITS = ((9, 120, 60), (8, 24, 60), (7.5, 6, 60), (7, 0, 44), (7, 0, 28), (7, 0, 12))
_PLANS_FOR_A_WORKER = 6  # fewer are typeset sooner than a worker starts


def plan_file(instrument: str) -> str:
    return f"plan/{pdf_name(instrument, 'instrument')}"


def write_plans(assessment: Assessment, templates: "Templates", out: Path, staging: Staging) -> None:
    plans = bench_plan(assessment)

    def job(plan: InstrumentPlan) -> Job:
        methods, path = {line.method for line in plan.lines}, out / plan_file(plan.instrument)
        to_seven = [line for line in plans.to_seven if line.extra and line.method in methods]
        context = {"plan": plan, "to_seven": to_seven, "file_name": path.name}
        html, *tighter = (
            templates.fill("plan.html", context | {"size": size, "most": most, "rows": rows})
            for size, most, rows in _worth_trying(plan)
        )
        return Job(html, assessment.as_of, [], staging.path(path), tuple(tighter))

    typeset_all(map(job, plans.instruments), len(plans.instruments) // _PLANS_FOR_A_WORKER)


def _worth_trying(plan: InstrumentPlan) -> Iterator[tuple[float, int, int]]:
    """Typesetting is slow, so a fit that plainly overflows is passed over."""
    for size, most, rows in _FITS:
        letters = [sum(len(name) + 2 for name in line.analytes[:most]) for line in plan.lines[:rows]]
        if sum(max(1.5, count * size / 330) for count in letters) * size * 1.25 < 640 or not most:
            yield size, most, rows
