"""Questions, problems, readiness by method and the bench plan, as every output shows them."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from compliance.base.compare import Ints
from compliance.intake.plan import Option
from compliance.rules.loading.schema import Level, Status
from compliance.rules.rulesets.actions import Action, ActionStatus, analytes_by_method
from compliance.rules.rulesets.finding import NO_ROWS, Finding

Section = Literal["deadline", "now", "past", "input", "advice"]
SECTION_WORDS: dict[Section, str] = {  # in the order of the report
    "deadline": "Deadlines that can still be met",
    "now": "Wrong now",
    "past": "Past, and needs a record",
    "input": "What this check still needs",
    "advice": "Advice",
}


@dataclass(frozen=True)
class Answer(Option):
    """`keys` are what it adds to the lab file: mappings merge, and lists gain items."""

    limits: tuple[dict[str, str], ...] = ()  # rows that it adds to the limits table, by field


@dataclass(eq=False)
class LabQuestion:
    """Something that only the lab knows."""

    id: str  # the same from one run to the next
    topic: str  # same_instrument, same_analyte, row_status...
    text: str
    meanwhile: str  # what the check does until it is answered
    options: tuple[Answer, ...]
    findings: list[Finding] = field(default_factory=list)  # undecided until it is answered
    rows: Ints = field(default_factory=lambda: NO_ROWS)  # places in Assessment.rows, where it is about some rows


@dataclass(frozen=True)
class Wait:
    """A finding whose status an open question would change, or with no rule, a study whose decision it would."""

    rule: str
    subject: dict[str, str]
    status: str  # the status or decision that it has as the input stands
    question: str
    unmet: tuple[dict[str, str], ...] = ()  # of merged passes: the subjects of those that a yes would undo


@dataclass(eq=False)
class Problem:
    """One cause, with what to do about it and the findings that show it."""

    cause: str  # its id under `problems` in a ruleset, or "" where none claims these findings
    title: str
    section: Section
    status: ActionStatus  # the worst of its steps. `upcoming` is only a reminder
    level: Level
    due_date: date | None  # its first deadline
    steps: list[Action]
    findings: list[Finding]  # in time order; those about the study as it stands today come last
    batches: list[str] = field(default_factory=list)  # of its failed spikes, in time order
    deciding_rows: Ints = field(default_factory=lambda: NO_ROWS)  # places in Assessment.rows, to exclude or confirm
    number: int = 0  # from 1, and the same in every output

    @property
    def analytes(self) -> dict[str, list[str]]:
        """By method. A method that is not named is ""."""
        return analytes_by_method(self.findings)

    @property
    def studies(self) -> list[int]:
        """Places in Assessment.studies."""
        return sorted({finding.study for finding in self.findings if finding.study is not None})

    @property
    def citations(self) -> list[str]:
        return list(dict.fromkeys(citation for step in self.steps for citation in step.citations))


@dataclass(frozen=True)
class MethodStatus:
    """Whether one method is ready for an assessor."""

    method: str  # "" if not named
    status: Status  # the worst under the required rules of all the standards
    standards: dict[str, Status]  # by ruleset id
    studies: int
    problems: list[int]  # their numbers, without advice and reminders
    questions: list[str]  # their ids
    next_deadline: date | None  # the first one that is still ahead, the routine ones included
    next_due: str  # what falls due then


@dataclass(frozen=True)
class PlanLine:
    """The quarterly spikes of the analytes that agree in all of this."""

    method: str
    matrix: str
    prep_method: str
    instrument: str  # "" if not named
    quarter: str  # 2026-Q4
    spike_level: float | None
    units: str
    analytes: list[str]
    needed: int  # in separate batches
    done: int  # at most `needed`
    due_date: date

    @property
    def left(self) -> int:
        return self.needed - self.done


@dataclass(frozen=True)
class SpikesToSeven:
    """Analytes that will have too few spikes at their annual verification, or for their initial study, unless more
    are run. Spikes that will have left the window by then are not counted.
    """

    method: str
    matrix: str
    prep_method: str
    spike_level: float | None
    units: str
    analytes: list[str]
    needed: int
    done: int
    planned: int  # the plan's quarterly spikes that fall due by then
    due_date: date | None  # None for an initial study, or where the last verification has no date

    @property
    def left(self) -> int:
        return self.needed - self.done

    @property
    def extra(self) -> int:
        """To run on top of the quarterly ones."""
        return max(self.left - self.planned, 0)
