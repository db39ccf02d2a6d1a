"""The bench plan in words: what each instrument must run this quarter and the next."""

from dataclasses import dataclass, replace
from datetime import date

from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.model import PlanLine, SpikesToSeven
from compliance.base.wording import counted, long_date, unit_sign
from compliance.report.check.summary.limits import stated


@dataclass(frozen=True)
class Spikes:
    """One line of the plan."""

    quarter: str  # "2026 Q4", or "" where they are for no quarter
    method: str
    matrix: str  # with the preparation
    level: str
    analytes: list[str]
    needed: int
    done: int
    deadline: date | None
    note: str = ""
    extra: int = 0  # of those left, how many the quarterly spikes will not give

    @property
    def left(self) -> int:
        return self.needed - self.done


@dataclass(frozen=True)
class InstrumentPlan:
    instrument: str  # "" if not named
    lines: list[Spikes]  # by deadline


@dataclass(frozen=True)
class BenchPlan:
    instruments: list[InstrumentPlan]
    to_seven: list[Spikes]  # what an annual verification or an initial study still needs, on any instrument


def bench_plan(assessment: Assessment) -> BenchPlan:
    by_instrument: dict[str, list[Spikes]] = {}
    for line in sorted(assessment.plan, key=lambda line: (line.instrument.casefold(), line.due_date)):
        by_instrument.setdefault(line.instrument, []).append(_spikes(line, line.quarter.replace("-", " ")))
    return BenchPlan(
        [InstrumentPlan(*pair) for pair in by_instrument.items()],
        [replace(_spikes(line, ""), note=_beyond_the_quarters(line), extra=line.extra) for line in assessment.to_seven],
    )


def _spikes(line: PlanLine | SpikesToSeven, quarter: str) -> Spikes:
    matrix = ", ".join(filter(None, (line.matrix, line.prep_method)))
    level = "not given" if line.spike_level is None else f"{stated(line.spike_level)} {unit_sign(line.units)}".strip()
    method = line.method or "Method not named"
    return Spikes(quarter, method, matrix, level, line.analytes, line.needed, line.done, line.due_date)


def _beyond_the_quarters(line: SpikesToSeven) -> str:
    by_then = f" by {long_date(line.due_date)}" if line.due_date else ""
    if not line.planned:
        return f"Run {counted(line.left, 'more spike')}{by_then}."
    if not line.extra:
        return "The quarterly spikes will be enough, if none is missed."
    return f"The quarterly spikes give {line.planned}. Run {line.extra} more{by_then}."
