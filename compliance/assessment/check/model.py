"""The result of `check`."""

import datetime
from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from compliance.assessment.judged import Judged
from compliance.assessment.todo.model import LabQuestion, MethodStatus, PlanLine, Problem, SpikesToSeven, Wait
from compliance.base.compare import Ints
from compliance.intake.tables import Intake
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Verdict
from compliance.studies.exclusions import ReasonKind


@dataclass(frozen=True, slots=True)
class LimitsInForce:
    """The limits row that applies on the day of the report, in the study's units."""

    row: int  # its place in the limits table
    effective_from: date | None
    last_verified: date | None  # falls back to effective_from
    mdl: float | None
    mdl_s: float | None
    loq: float | None
    spike_level: float | None
    low_cal: float | None
    recovery_low: float | None
    recovery_high: float | None
    single_point_cal: bool
    reports_below_loq: bool
    report_code: str
    info_rich: bool


@dataclass(frozen=True, slots=True)
class LimitStep:
    """One row of a study's limits history, in the study's units."""

    start: date | None  # None: it has always been in force
    mdl: float | None
    loq: float | None


@dataclass(frozen=True, slots=True)
class Episode:
    """A day in the window on which a study's limits were set or confirmed."""

    date: datetime.date
    kind: Literal["initial", "verification"]
    rows_from: datetime.date  # the analysis dates that it was judged on
    rows_to: datetime.date  # earlier than `date` where the lab calculated before the limits took effect
    spike_level: float | None
    n_spikes: int
    n_blanks: int
    mdl_computed: float | None
    mdl_adopted: float
    loq: float | None
    decision: Literal["set", "kept", "changed"]
    reached: bool  # the export goes back far enough to hold all its rows
    status: Status  # the worst under the required rules for episodes; not_applicable where none could judge it
    closed: bool  # it failed, and recorded nonconformances close all that failed
    blanks_used: str = ""  # the blank option under which it held, in words
    fresh: bool = False  # it was judged on a new study alone
    time_before: Literal["", "in_time", "late", "not_shown"] = ""  # the span since the verification before


@dataclass(frozen=True, slots=True)
class ExclusionReason:
    """One text given for excluding spikes or blanks, in the window or among an episode's rows."""

    text: str
    # Only a gross_failure leaves its rows out. An unclassed one awaits the lab's answer.
    kind: ReasonKind
    by_lab: bool  # the lab file classed it
    rows: Ints  # places in Assessment.rows


@dataclass(frozen=True, slots=True)
class Study:
    method: str
    matrix: str
    prep_method: str
    analyte: str
    units: str
    stage: Literal["initial", "ongoing"]
    basis: str  # spiked, blank_only, native or exempt
    values: dict[str, Any]  # what the rulesets' `values` declare, unrounded; None where there is none
    limits: LimitsInForce | None
    provisional: bool  # a design rule is not passed, so the MDL is not final
    # keep or adjust the MDL in force; set a first one; hold until lab work is done; none: exempt, or not judged
    decision: Literal["keep", "adjust", "set", "hold", "none"]
    window_start: date
    rows: Ints  # places in Assessment.rows: all of the study's, used or not, in order of analysis
    episodes: tuple[Episode, ...] = ()  # in order of date
    limit_steps: tuple[LimitStep, ...] = ()  # every limits row up to the day of the report, in order of date
    instrument: str = ""  # where the limits table gives that instrument an MDL of its own
    awaits: str = ""  # an open question whose answer would change the decision, which is therefore "hold"


@dataclass(frozen=True, slots=True)
class Coverage:
    """One cell of the instrument-by-quarter grid. An instrument that ran no samples in a quarter has none."""

    method: str
    instrument: str  # "" if not named
    quarter: str  # 2026-Q3
    studies: Counter[Status]  # by each study's worst status under the required quarterly rules
    closed: int = 0  # of the studies that failed, those that recorded nonconformances close


@dataclass(repr=False)
class Assessment(Judged):
    """Studies, findings and actions, with the input that they came from.

    `rows` is the results table with these columns added:
      study      its place in `studies`, or -1
      use        "used", or why it was left out: a key of studies.uses.USES
      value      the result in the study's units; NaN for a non-detect, and for client samples
      level      a spike's level in the study's units
      recovery   percent
      in_mdl_s, in_mdl_b   the spikes and blanks behind the headline MDL, non-detects included
      in_loq     the LOQ spikes at their current level
      in_episode a spike or blank that an episode was judged on, though it may be older than the window
      qualified  of a client sample: it has a qualifier beyond the routine ones
    """

    as_of: date
    intake: Intake
    methods: tuple[str, ...]  # what the run was narrowed to
    analytes: tuple[str, ...]
    verdicts: list[Verdict]
    studies: list[Study]  # by method, matrix, preparation method and analyte
    actions: list[Action]
    coverage: list[Coverage]
    rows: pd.DataFrame
    notices: list[str]  # assumptions made, intake's included
    written: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # about outputs that could not be written
    export_begins: dict[str, date] = field(default_factory=dict)  # by method; absent where no row is dated
    export_from: date | None = None  # where an episode could not be judged for want of older rows: their first day
    exclusion_reasons: list[ExclusionReason] = field(default_factory=list)
    questions: list[LabQuestion] = field(default_factory=list)  # those on how a file was read are the intake's
    waiting: list[Wait] = field(default_factory=list)  # what their answers would change
    problems: list[Problem] = field(default_factory=list)  # in the order of the report; their steps are `actions`
    by_method: list[MethodStatus] = field(default_factory=list)
    plan: list[PlanLine] = field(default_factory=list)  # this quarter and the next
    to_seven: list[SpikesToSeven] = field(default_factory=list)

    @property
    def records_from(self) -> date | None:
        """The day from which the lab says that its export is complete."""
        return self.intake.lab.records_from
