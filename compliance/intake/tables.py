"""The typed tables that intake hands on.

In every table, text is categorical with "" for empty, numbers are float64 with NaN, and dates are datetime64[s] with
NaT. `file` (a name with no folder, then the sheet if a workbook has several) and `row` (as a spreadsheet numbers it)
say where a row came from. The index is 0, 1, 2...
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import pandas as pd

from compliance.base.strict_yaml import Document
from compliance.intake.field_names import FIELDS, Kind, Stored, columns_of, fields_of
from compliance.intake.field_names import STUDY_KEYS as STUDY_KEYS
from compliance.intake.lab import Lab
from compliance.intake.plan import Question, ReadPlan

SAMPLE_TYPES = ("spike", "loq_spike", "blank", "sample", "multilevel", "other")
RESULT_KINDS = ("numeric", "nondetect", "above_range", "empty")


def table_columns(kind: Kind, purpose: str = "check") -> dict[str, Stored]:
    """The columns of a command's table, but for `row`. fields.yaml says what each holds."""
    columns = columns_of(kind, purpose)
    columns["file"] = "text"
    if kind == "results":
        columns["duplicate"] = "flag"  # it repeats a row of an overlapping export
    return columns


def _of_type(kind: Kind, stored: Stored) -> tuple[str, ...]:
    """Of a limits table, only the columns that are named for a field, since only those can be written back."""
    columns = table_columns(kind).items()
    return tuple(
        name for name, own in columns if own == stored and (kind != "limits" or name in (*FIELDS[kind], "file"))
    )


RESULT_TEXT, RESULT_NUMBERS = _of_type("results", "text"), _of_type("results", "number")
RESULT_FLAGS = _of_type("results", "flag")
RESULT_DATES = ("analysis_date", "prep_date")
LIMIT_TEXT, LIMIT_NUMBERS = _of_type("limits", "text"), _of_type("limits", "number")
LIMIT_DATES, LIMIT_FLAGS = _of_type("limits", "date"), _of_type("limits", "flag")
# Where a field's own column loses something, the column to write back: 48 h is not 2 calendar days.
LIMITS_AS_TYPED = {field.name: f"{field.name}_text" for field in fields_of("limits") if field.type == "duration"}


@dataclass(frozen=True)
class Source:
    """One file, sheet or DataFrame that was read."""

    name: str  # as in the `file` column
    sha256: str
    rows: int
    columns: dict[str, str]  # field: how it was read, in words
    ignored: tuple[str, ...] = ()  # headers that were not used
    path: Path | None = None


@dataclass(frozen=True)
class Unplaced:
    """Rows that were left out with an open question, and the study that they might belong to."""

    method: str  # an empty name matches any
    matrix: str
    prep_method: str
    analyte: str
    file: str
    row: int  # the first of them


@dataclass(frozen=True)
class StatedMdl:
    """An MDL that the lab's own worksheet or export gives. Names are spelt as in the results."""

    method: str
    matrix: str
    prep_method: str
    analyte: str
    value: float
    digits: str  # as typed or shown, with a decimal point
    units: str
    # spikes or blanks: a worksheet worked it out beside those results. in_force: an export's limit, the latest.
    of: Literal["spikes", "blanks", "in_force"]
    file: str
    row: int


@dataclass
class Table:
    rows: pd.DataFrame
    sources: list[Source]
    notices: list[str] = field(default_factory=list)  # assumptions and oddities, as sentences
    # Only when asked for: every input column as typed, one row for each of `rows`. Headers may repeat.
    as_typed: pd.DataFrame | None = None
    plans: list[ReadPlan] = field(default_factory=list)  # those that were not read included
    questions: list[Question] = field(default_factory=list)  # still open
    unplaced: list[Unplaced] = field(default_factory=list)
    stated_mdls: list[StatedMdl] = field(default_factory=list)


@dataclass(frozen=True)
class LabFile:
    lab: Lab
    document: Document | None = None  # None when there is no lab file
    source: Source | None = None

    @property
    def folder(self) -> Path:
        return self.source.path.parent if self.source and self.source.path else Path()


@dataclass
class Intake:
    """A run's input. A name has one spelling across the results, the limits and the lab's events."""

    results: Table
    limits: Table | None
    lab_file: LabFile

    @property
    def lab(self) -> Lab:
        return self.lab_file.lab

    @property
    def sources(self) -> list[Source]:
        lab = [self.lab_file.source] if self.lab_file.source else []
        return [*self.results.sources, *(self.limits.sources if self.limits else []), *lab]

    @property
    def plans(self) -> list[ReadPlan]:
        return [*self.results.plans, *(self.limits.plans if self.limits else [])]

    @property
    def questions(self) -> list[Question]:
        return [*self.results.questions, *(self.limits.questions if self.limits else [])]

    @property
    def paths(self) -> list[Path]:
        return [source.path for source in self.sources if source.path]
