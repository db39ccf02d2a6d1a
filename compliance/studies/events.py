"""The lab file's events, matched to studies and rows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import day_of
from compliance.base.wording import name_key
from compliance.intake.lab_events import Event
from compliance.studies.names import StudyNames
from compliance.studies.rows import StudyRows


class Events:
    """Events dated after the day of the report have not happened yet."""

    def __init__(self, events: Sequence[Event], names: StudyNames, rows: StudyRows, as_of: float) -> None:
        self.all = [event for event in events if event.date is None or day_of(event.date) <= as_of]
        self.names = names
        self.rows = rows

    def of_kind(self, kind: str) -> Iterator[tuple[Event, float]]:
        return ((event, day_of(event.date) if event.date else np.nan) for event in self.all if event.kind == kind)

    def instrument_code(self, event: Event) -> int:
        """-2, which no row has, for an instrument with no rows."""
        keys = [name_key(name) for name in self.rows.instruments]
        return keys.index(name_key(event.instrument)) if name_key(event.instrument) in keys else -2

    @cached_property
    def method_changed(self) -> Floats:
        """Each study's latest method change."""
        return self.latest("method_changed", np.arange(len(self.names)), np.inf)

    def latest(self, kind: str, studies: Ints, until: Floats | float) -> Floats:
        """For each study and day, the latest such event up to then, or NaN."""
        latest = np.full(len(studies), np.nan)
        for event, day in self.of_kind(kind):
            reached = self.studies_adding(event) if kind == "instrument_added" else self.names.reached_by(event)
            latest = np.fmax(latest, np.where(reached[studies] & (day <= until), day, np.nan))
        return latest

    @cached_property
    def _rows_by_batch(self) -> dict[str, list[int]]:
        wanted = {name_key(event.batch) for event in self.all if event.batch}
        found: dict[str, list[int]] = defaultdict(list)
        for field in ("batch", "prep_batch") if wanted else ():
            keys = [name_key(label) for label in self.rows.labels(field)]
            codes = self.rows.codes(field)
            rows = np.flatnonzero(np.array([key in wanted for key in keys] + [False])[codes])
            for row, code in zip(rows.tolist(), codes[rows].tolist(), strict=True):
                found[keys[code]].append(row)
        return found

    def batch_rows(self, event: Event) -> Ints:
        """The rows whose analysis or preparation batch the event names."""
        rows = np.array(self._rows_by_batch.get(name_key(event.batch), []), np.int64)
        rows = rows[self.names.reached_by(event)[self.rows.study[rows]]]
        return (
            rows[np.isin(self.rows.instrument[rows], [self.instrument_code(event), -1])] if event.instrument else rows
        )

    @cached_property
    def in_rejected_batch(self) -> Flags:
        rejected = np.zeros(len(self.rows), bool)
        for event, _ in self.of_kind("batch_rejected"):
            rejected[self.batch_rows(event)] = True
        return rejected

    def corrected_by(self, action: str) -> Flags:
        """The rows whose batch has this corrective action, with a reason."""
        named = np.zeros(len(self.rows), bool)
        for event, _ in self.of_kind("corrective_action"):
            if event.action == action and event.reason.strip():
                named[self.batch_rows(event)] = True
        return named

    def retired(self, studies: Ints, instruments: np.ndarray, until: Floats) -> Flags:
        """For each study, instrument (by the key of its name) and day: its latest event by then is a retirement."""
        latest = {kind: np.full(len(studies), -np.inf) for kind in ("instrument_retired", "instrument_added")}
        for kind, dates in latest.items():
            for event, day in self.of_kind(kind):
                hit = (
                    self.names.reached_by(event)[studies] & (instruments == name_key(event.instrument)) & (day <= until)
                )
                dates[hit] = np.maximum(dates[hit], day)
        return latest["instrument_retired"] > latest["instrument_added"]

    def studies_adding(self, event: Event) -> Flags:
        """An event that names no method or analyte reaches the methods that the instrument has run, if any."""
        reached = self.names.reached_by(event) & ~self.names.of_one_instrument  # its own MDL joins no pool
        ran = self.rows.study[self.rows.instrument == self.instrument_code(event)]
        if event.method or event.analyte or not len(ran):
            return reached
        methods = np.array(self.names.texts("method"))
        return reached & np.isin(methods, methods[np.unique(ran)])
