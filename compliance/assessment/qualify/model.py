"""What `qualify` returns. Every output is drawn from it."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.qualify import audit, summaries
from compliance.assessment.qualify.blanks import BlankReview
from compliance.assessment.qualify.review.model import Review
from compliance.base.compare import Flags, Ints
from compliance.base.wording import counted
from compliance.facts.qualify.limits import RowLimits
from compliance.intake.plan import Question
from compliance.intake.tables import Intake
from compliance.intake.values.column import TextColumn
from compliance.rules.schemes.scheme import Scheme

# What became of a row, as a count of them is worded.
OUTCOMES = {
    "assigned": "assigned",
    "unassigned": "could not be assigned",
    "no_value": "with no value to judge",
    "exempt": "of exempt analytes",
    "not_a_sample": "QC or other",
    "not_selected": "of other methods or analytes",
}
ASSIGNED, UNASSIGNED, NO_VALUE, EXEMPT, NOT_A_SAMPLE, NOT_SELECTED = range(len(OUTCOMES))
EARLIER = "previous_"


@dataclass(repr=False)
class Qualified:
    intake: Intake
    scheme: Scheme
    outcome: Ints  # for each row, a place in OUTCOMES
    added: dict[str, TextColumn]  # the new columns, by header
    code_counts: dict[str, int]  # results with each remark or code of the legend; "" counts those with neither
    limits: RowLimits
    verdict: Ints | None  # for each row, a place in audit.VERDICTS
    gaps: list[summaries.Gap]  # what the scheme could not review for want of data
    set_aside: Flags  # for each of `limits.places`: excluded or in a rejected batch
    blank_review: BlankReview
    review: Review | None = None  # None unless the scheme reviews the batch's QC
    notices: list[str] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"Qualified(scheme={self.scheme.id!r}, counts={self.counts}, clear={self.clear})"

    @property
    def as_typed(self) -> pd.DataFrame:
        assert self.intake.results.as_typed is not None
        return self.intake.results.as_typed

    @cached_property
    def headers(self) -> list[str]:
        """The input's, then the new ones. An earlier run's columns are kept under other names."""
        headers = [str(header) for header in self.as_typed.columns]
        ours = {*self.added, *(["audit"] if any(header in self.added for header in headers) else [])}
        taken = set(headers)
        for place, header in enumerate(headers):
            if header in ours:
                while header in taken:
                    header = EARLIER + header
                headers[place] = header
                taken.add(header)
        return [*headers, *self.added]

    @cached_property
    def rows(self) -> pd.DataFrame:
        """Every input row and column as typed, then the assigned columns. All are text."""
        added = pd.DataFrame({name: pd.array(column.cells(), dtype="str") for name, column in self.added.items()})
        return pd.concat([self.as_typed, added], axis="columns").set_axis(self.headers, axis="columns")

    @cached_property
    def counts(self) -> dict[str, int]:
        """The rows of each outcome. They add up to the rows read."""
        return dict(zip(OUTCOMES, np.bincount(self.outcome, minlength=len(OUTCOMES)).tolist(), strict=True))

    @property
    def _samples(self) -> Flags:
        return self.outcome < NOT_A_SAMPLE

    @cached_property
    def audit_counts(self) -> dict[str, int]:
        """The client samples' results with each verdict. Empty if there was no audit."""
        if self.verdict is None:
            return {}
        found = np.bincount(self.verdict[self._samples], minlength=len(audit.VERDICTS))
        return dict(zip(audit.VERDICTS, found.tolist(), strict=True))

    @cached_property
    def audit_summary(self) -> pd.DataFrame | None:
        """Those counts for each analyte and month."""
        if self.verdict is None:
            return None
        return audit.by_analyte_and_month(self.intake.results.rows, self.verdict, self._samples)

    @cached_property
    def differing(self) -> list[dict[Any, Any]]:
        """The lines of `audit_summary` that have real differences, the most first."""
        if (summary := self.audit_summary) is None:
            return []
        return summary[summary["differs"] > 0].sort_values("differs", ascending=False, kind="stable").to_dict("records")

    @cached_property
    def limits_used(self) -> pd.DataFrame:
        """The limits behind the assigned rows, as text. The table's are shown before scaling."""
        return summaries.limits_used(self.limits, (self.outcome == ASSIGNED)[self.limits.places])

    @cached_property
    def left_unassigned(self) -> list[summaries.Leftover]:
        """The client samples' results that got no assignment, by reason. Those that need attention come first."""
        rows, reason = self.intake.results.rows, self.added["assigned_reason"]
        return [
            leftover
            for outcome in (UNASSIGNED, NO_VALUE)
            for leftover in summaries.leftovers(rows, reason, self.outcome == outcome)
        ]

    @property
    def not_reviewed(self) -> list[str]:
        """What the scheme could not review, then what it never does."""
        gaps = [f"{gap.what} {counted(gap.count, 'result')} ({gap.where})." for gap in self.gaps]
        return [*gaps, *self.scheme.not_reviewed]

    @property
    def account(self) -> str:
        """'20 rows read; 15 assigned, 5 QC or other'."""
        parts = [f"{count:,} {OUTCOMES[name]}" for name, count in self.counts.items() if count]
        return f"{counted(len(self.outcome), 'row')} read; {', '.join(parts)}"

    @property
    def audit_account(self) -> str:
        counts = self.audit_counts
        return (
            f"{counted(counts['agrees'], 'agreement')}, {counted(counts['boundary'], 'boundary case')}, "
            f"{counted(counts['differs'], 'real difference')}, {counts['not_judged']:,} not judged"
        )

    def meaning(self, symbol: str) -> str:
        """The legend's line for a key of `code_counts`."""
        return self.scheme.legend.get(symbol) or ("Less than the value shown." if symbol else "No remark or code.")

    @property
    def open_questions(self) -> list[Question]:
        """Those whose answers could change what was read. A batch is not released on a guess."""
        return [question for question in self.intake.questions if question.doubt in ("unsure", "left_out")]

    @property
    def did_nothing(self) -> bool:
        return not (self.review.reports_anything if self.review else self.counts["assigned"])

    @property
    def clear(self) -> bool:
        """Something was assigned, nothing is held, incomplete or unassigned, and an audit found no real difference."""
        if self.did_nothing or self.audit_counts.get("differs"):
            return False
        if self.review is None:
            return not self.counts["unassigned"]
        unassigned = (self.outcome[self.review.reported_rows] == UNASSIGNED).any()
        return not (self.review.open or unassigned or self.open_questions)
