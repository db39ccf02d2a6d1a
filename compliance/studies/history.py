"""Each study's limits over time."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.intake.tables import STUDY_KEYS, Table
from compliance.limits import grouped
from compliance.studies.names import StudyNames, matching_names

_SPAN = days.LAST_DAY - days.FIRST_DAY + 3


def study_days(study: Ints, day: Floats | float) -> Floats:
    """One number that sorts by study and then by day. Infinite days come first and last."""
    return study * _SPAN + np.clip(day, days.FIRST_DAY - 1, days.LAST_DAY + 1)


@dataclass(frozen=True)
class VerificationDates:
    """Every date in `last_verified` or `verified_on`."""

    entry: Ints
    day: Floats
    listed: Flags  # in `verified_on`


@dataclass(frozen=True)
class LimitsHistory:
    """Entries, each one limits row as it applies to one study, in order of study and then of date."""

    table: pd.DataFrame | None
    study: Ints
    row: Ints  # places in the limits table
    start: Floats  # -inf for a row with no date
    matched: Flags  # for each row of the table: some study has its names

    def on(self, studies: Ints, day: Floats | float) -> Ints:
        """The entry in force for each study on each day, or -1. No entry is in force on an unknown day."""
        if not len(self.study):
            return np.full(len(studies), -1)
        entry = np.searchsorted(study_days(self.study, self.start), study_days(studies, day), "right") - 1
        return np.where((entry >= 0) & (self.study[entry] == studies) & ~np.isnan(day), entry, -1)

    def numbers(self, field: str) -> Floats:
        """A number, flag or date of each entry, as typed. It ends with a NaN, so that entry -1 gives 'unknown'."""
        if self.table is None:
            return np.full(1, np.nan)
        column = self.table[field].to_numpy()[self.row]
        return np.append(np.floor(days.moments(column)) if column.dtype.kind == "M" else column.astype(float), np.nan)

    def texts(self, field: str) -> np.ndarray:
        """A text of each entry, and "" for entry -1."""
        return np.array([*([] if self.table is None else self.table[field].iloc[self.row].tolist()), ""], dtype=object)

    @cached_property
    def end(self) -> Floats:
        """When the next entry took each one's place; inf for a study's last."""
        return np.where(np.diff(self.study, append=-1) == 0, np.roll(self.start, -1), np.inf)

    @cached_property
    def verifications(self) -> VerificationDates:
        lists: list[list[str]] = [text.split(";") if text else [] for text in self.texts("verified_on")[:-1].tolist()]
        listing = np.repeat(np.arange(len(lists)), np.array([len(dates) for dates in lists], np.int64))
        listed = days.moments(np.array([day for dates in lists for day in dates], "datetime64[D]"))
        last = self.numbers("last_verified")[:-1]
        stating = np.flatnonzero(~np.isnan(last))
        entry = np.append(listing, stating)
        return VerificationDates(entry, np.append(listed, last[stating]), np.arange(len(entry)) < len(listing))

    @cached_property
    def last_stated(self) -> Floats:
        """Each entry's latest date of verification, and NaN for entry -1."""
        return grouped.highest(self.verifications.entry, self.verifications.day, len(self.study) + 1)

    @cached_property
    def calculated_on(self) -> Floats:
        """As typed, else a `last_verified` that is dated before the row took effect."""
        typed, last = self.numbers("calculated_on")[:-1], self.numbers("last_verified")[:-1]
        return np.where(np.isnan(typed) & (last < self.start), last, typed)

    def where(self, entry: int) -> str:
        assert self.table is not None
        return f"{self.table['file'].iloc[self.row[entry]]}, row {self.table['row'].iloc[self.row[entry]]}"


def limits_history(names: StudyNames, limits: Table | None) -> LimitsHistory:
    """The most specific match wins; a less specific row serves only until a more specific one takes effect.

    A row that names the study's instrument is more specific than any that does not.
    """
    if limits is None:
        nothing = np.zeros(0, np.int64)
        return LimitsHistory(None, nothing, nothing, np.zeros(0), np.zeros(0, bool))
    table = limits.rows
    dated = np.floor(days.moments(table["effective_from"].to_numpy()))
    starts = np.where(np.isnan(dated), -np.inf, dated)
    rows_of: dict[tuple[str, ...], list[tuple[float, int]]] = defaultdict(list)
    columns = (table[name].tolist() for name in ("instrument", *STUDY_KEYS))
    for row, (start, instrument, *key) in enumerate(zip(starts.tolist(), *columns, strict=True)):
        rows_of[name_key(instrument), *key].append((start, row))

    entries: list[tuple[int, float, int]] = []
    matched = np.zeros(len(table), bool)
    for study, (own, instrument) in enumerate(zip(names.keys, names.instruments, strict=True)):
        patterns = ((on, *named) for on in dict.fromkeys((name_key(instrument), "")) for named in matching_names(own))
        superseded = np.inf
        for pattern in patterns:
            if rows := rows_of.get(pattern):
                matched[[row for _, row in rows]] = True
                entries += [(study, start, row) for start, row in rows if start < superseded]
                superseded = min(superseded, min(rows)[0])
    entries.sort()
    study_of, row_of = (np.array([entry[place] for entry in entries], np.int64) for place in (0, 2))
    return LimitsHistory(table, study_of, row_of, starts[row_of], matched)
