"""Studies as they stood on earlier days. Each is a study in its own right, so the usual facts serve for it."""

from dataclasses import dataclass, replace

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import LAST_DAY
from compliance.studies.events import Events
from compliance.studies.history import study_days
from compliance.studies.keeping import Keeping
from compliance.studies.rows import spanned
from compliance.studies.studies import Studies


@dataclass(frozen=True)
class Periods:
    """For each virtual study: the real one, its limits entry (or -1), and the analysis dates of its rows."""

    study: Ints
    entry: Ints
    first: Floats
    last: Floats
    with_undated: Flags


class Timeline:
    """Some of the rows, to be looked up by study and day."""

    def __init__(self, studies: Studies, wanted: Flags) -> None:
        self.rows = np.flatnonzero(wanted)
        day = np.nan_to_num(studies.rows.day[self.rows], nan=np.inf)
        self._keys = study_days(studies.rows.study[self.rows], day)

    def span(self, study: Ints, first: Floats | float, last: Floats | float) -> tuple[Ints, Ints]:
        """Where each study's rows of those days, both included, begin and end. An undated row's day is inf."""
        begin = np.searchsorted(self._keys, study_days(study, first), "left")
        return begin, np.maximum(np.searchsorted(self._keys, study_days(study, last), "right"), begin)

    def count(self, study: Ints, first: Floats | float = -np.inf, last: Floats | float = LAST_DAY) -> Ints:
        begin, end = self.span(study, first, last)
        return end - begin

    def within(self, periods: Periods) -> tuple[Ints, Ints]:
        """Pairs, in order: a place among the periods, and a row of that period."""
        dated = self.span(periods.study, periods.first, periods.last)
        begin, end = self.span(periods.study, np.inf, np.inf)
        undated = begin, np.where(periods.with_undated, end, begin)
        owner, places = spanned(*(np.column_stack(pair).ravel() for pair in zip(dated, undated, strict=True)))
        return owner // 2, self.rows[places]


def qc_timeline(studies: Studies) -> Timeline:
    """The spikes and blanks, of any age, that can count."""
    return Timeline(studies, studies.usable_qc & ~np.isnan(studies.factor))


class VirtualStudies(Studies):
    """They hold spikes and blanks only, all kept. A real row may be in several of them."""

    def __init__(self, real: Studies, periods: Periods) -> None:
        study, history = periods.study, real.history
        owner, rows = real.once(qc_timeline).within(periods)
        self.intake, self.as_of, self.procedure = real.intake, real.as_of, real.procedure
        self.until = periods.last
        self.export_begins, self.first_row = real.export_begins[study], real.first_row[study]
        self.real_rows = rows
        self.names = real.names.taken(study)
        self.size = len(study)
        self.rows = real.rows.taken(rows, owner)
        self.events = Events(real.events.all, self.names, self.rows, real.as_of)
        self.kept = np.ones(len(rows), bool)
        self.keeping = Keeping(periods.first, np.zeros(len(rows), np.int64), self.kept, real.keeping.reason[rows])
        self.units = [real.units[place] for place in study.tolist()]
        self.factor, self.value, self.own_level = real.factor[rows], real.value[rows], real.own_level[rows]

        earliest = np.searchsorted(history.study, study)
        holder, entries = spanned(earliest, np.maximum(periods.entry + 1, earliest))
        self.history = replace(history, study=holder, row=history.row[entries], start=history.start[entries])
        self.in_force = self.history.on(np.arange(self.size), real.as_of)
        self.limit_factor = real.limit_factor[np.append(entries, -1)]
        self.edits = real.edits[np.append(entries, -1)]
        # An analyte that the lab has since marked as exempt always was.
        self.basis = np.where(real.basis[study] == "exempt", "exempt", self.basis)
        self._made = {}
