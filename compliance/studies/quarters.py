"""The quarters in which each instrument ran samples."""

from dataclasses import dataclass

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped
from compliance.studies.rows import combined
from compliance.studies.studies import Studies

_QUARTERS = 40_000  # a quarter's code is its year x 4 plus 0 to 3; this one stands for 'undated'
_FIRST_QUARTER = 1970 * 4


@dataclass(frozen=True)
class Quarters:
    """One item for each study, instrument (-1 if not named) and judged quarter (NaN if undated) with routine work."""

    study: Ints
    instrument: Ints
    start: Floats
    end: Floats
    item_of_row: Ints  # -1 for a row that is in none
    row_start: Floats  # the first day of each row's quarter
    active: Flags  # the rows that show routine work

    def could_join(self, studies: Studies, wanted: Flags) -> tuple[Floats, Floats]:
        """For each item, how many wanted rows might be its own: those with no instrument, and those with no date."""
        rows, size = studies.rows, len(self.study)
        unnamed, undated = np.zeros(size), np.zeros(size)
        if (lost := wanted & (rows.instrument < 0) & ~np.isnan(rows.day)).any():
            codes = combined(np.append(self.study, rows.study[lost]), np.append(self.start, self.row_start[lost]))
            unnamed = grouped.count(codes[size:], len(codes))[codes[:size]]
        if (lost := wanted & np.isnan(rows.day)).any():
            undated = studies.count(lost)[self.study]
        return unnamed, undated


def routine_work(studies: Studies) -> Flags:
    """Samples of any age; or, for a study with no sample rows at all, blanks in batches that have no spike."""
    rows, usable = studies.rows, studies.keeping.usable
    qc_only = (studies.count(rows.is_sample) == 0)[rows.study]
    blanks = usable & rows.is_blank & rows.has_result & qc_only
    places = np.flatnonzero(blanks | (usable & rows.is_spike & qc_only))
    # With no batch named, one day on one instrument stands for it.
    unnamed = rows.batch[places] < 0
    day, instrument = np.where(unnamed, rows.day[places], 0), np.where(unnamed, rows.instrument[places], 0)
    batch = combined(rows.study[places], rows.batch[places], day, instrument)
    blanks[places] &= grouped.count(batch[rows.is_spike[places]], len(places))[batch] == 0
    # Undated blanks of a study that is still being set up show no routine work.
    blanks &= ~(np.isnan(rows.day) & np.isnan(studies.ongoing_since)[rows.study])
    return (usable & rows.is_sample) | blanks


def first_routine_quarter_end(studies: Studies) -> Floats:
    """The last day of each study's first whole quarter with routine work since any method change, however old."""
    rows = studies.rows
    counted = studies.keeping.usable & ~(rows.day < studies.events.method_changed[rows.study])
    began = np.maximum(studies.first_day(counted & (rows.is_spike | rows.is_sample)), _complete_from(studies))
    whole_from = days.month_start((days.month_of(began - 1) // 3 + 1) * 3)
    first = studies.first_day(studies.once(routine_work) & (rows.day >= whole_from[rows.study]))
    return days.month_start((days.month_of(first) // 3 + 1) * 3) - 1


def _complete_from(studies: Studies) -> float:
    records_from = studies.intake.lab.records_from
    return days.day_of(records_from) if records_from else -np.inf


def first_judged_day(studies: Studies) -> Floats:
    """Quarters that begin earlier are not judged. NaN where none is."""
    return np.maximum(_duties_begin(studies), _complete_from(studies))


def _duties_begin(studies: Studies) -> Floats:
    first_work = studies.first_day(studies.kept & (studies.rows.is_spike | studies.rows.is_sample))
    return np.maximum(studies.keeping.window_start, np.fmin(studies.ongoing_since, first_work))


def judged_quarters(studies: Studies) -> Quarters:
    """With those that `records_from` would hide, although the export has their samples."""
    hidden = studies.kept & (studies.rows.day < _complete_from(studies))
    if studies.procedure.revised_history and hidden.any():
        return find_quarters(studies, hidden)
    return studies.once(find_quarters)


def find_quarters(studies: Studies, hidden: Flags | None = None) -> Quarters:
    rows = studies.rows
    number = days.month_of(rows.day) // 3
    row_start, undated = days.month_start(number * 3), np.isnan(number)
    judged = undated | (row_start >= first_judged_day(studies)[rows.study])
    if hidden is not None:
        judged |= hidden & (row_start >= _duties_begin(studies)[rows.study])
    active = studies.once(routine_work) & studies.kept & judged

    instruments = len(rows.instruments) + 1
    quarter = np.where(undated, _QUARTERS, number + _FIRST_QUARTER).astype(np.int64)
    key = (rows.study * (_QUARTERS + 1) + quarter) * instruments + rows.instrument + 1
    items = grouped.unique(key[active])
    # Work on an unnamed instrument is its own item, unless each of the study's is judged in that quarter anyway.
    period, named = items // instruments, items % instruments > 0
    if not named.all():
        own = studies.kept & (rows.is_spike | rows.is_blank | rows.is_sample) & (rows.instrument >= 0)
        in_study = grouped.distinct(rows.study[own], rows.instrument[own], studies.size)[period // (_QUARTERS + 1)]
        beside = np.searchsorted(period[named], period, "right") - np.searchsorted(period[named], period, "left")
        items = items[named | (beside < np.maximum(in_study, 1))]

    study, quarter = np.divmod(items // instruments, _QUARTERS + 1)
    month = np.where(quarter == _QUARTERS, np.nan, (quarter - _FIRST_QUARTER) * 3)
    start, end = days.month_start(month), days.month_start(month + 3) - 1
    return Quarters(study, items % instruments - 1, start, end, grouped.place_in(items, key), row_start, active)
