"""How long each sample and its extract were held, beside how long they may be."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, above
from compliance.base.wording import plain
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.sheet import FactColumn, Facts

_UNITS, _PER_DAY = ("day", "hour", "minute"), np.array([1, 24, 1440])
_SECOND = 1 / 86400


@dataclass(frozen=True)
class _Clock:
    allowed: Floats  # days
    held: Floats  # days; NaN where the dates cannot settle it
    unit: Floats  # in which to say how long it was held: a place in _UNITS

    @property
    def late(self) -> Flags:
        return above(self.held, self.allowed)

    @property
    def unsettled(self) -> Flags:
        return ~np.isnan(self.allowed) & ~(self.held >= 0)

    def where(self, rows: Flags, other: "_Clock") -> "_Clock":
        return _Clock(*(np.where(rows, getattr(other, f.name), getattr(self, f.name)) for f in fields(self)))


def _by_the_clock(start: Floats, end: Floats, allowed: Floats) -> tuple[Floats, Flags]:
    """The days between, and where both times of day are known. Elsewhere the dates must settle it on their own."""
    start_timed, end_timed = start % 1 > 0, end % 1 > 0
    seconds = np.round((end - start) / _SECOND)
    least = (seconds - np.where(start_timed, 0, 86399)) * _SECOND
    most = (seconds + np.where(end_timed, 0, 86399)) * _SECOND
    by_dates = np.where(above(least, allowed) | ~above(most, allowed), np.floor(end) - np.floor(start), np.nan)
    exact = seconds * _SECOND
    short = np.round(exact, 3)  # a scheme may print it
    by_times = np.where((above(short, allowed) == above(exact, allowed)) & (short != 0), short, exact)
    timed = start_timed & end_timed
    return np.where(timed, by_times, by_dates), timed


def _clock(limits: RowLimits, field: str, start: Floats, end: Floats) -> _Clock:
    allowed, held, unit = limits.listed(field), np.floor(end) - np.floor(start), np.zeros(len(start))
    if (in_months := limits.listed_as(f"{field}_unit", "months")).any():
        months = limits.listed(f"{field}_amount")
        to_month_end = days.month_start(days.month_of(start) + months + 1) - 1 - np.floor(start)
        allowed = np.where(in_months & (months % 1 == 0) & ~np.isnan(start), to_month_end, allowed)
    in_minutes = limits.listed_as(f"{field}_unit", "minutes")
    if (rows := in_minutes | limits.listed_as(f"{field}_unit", "hours") | (allowed % 1 > 0)).any():
        held[rows], timed = _by_the_clock(start[rows], end[rows], allowed[rows])
        unit[rows] = np.where(timed, np.where(in_minutes[rows], 2, 1), 0)
        # Evidence from before 1.2 has no typed time. Then any date past a part day was late, and its reports say so.
        by_dates = np.floor(end) - np.floor(start)
        early = rows & np.isnan(held) & limits.listed_as(f"{field}_text", "") & (by_dates > allowed)
        held[early] = by_dates[early]
    return _Clock(allowed, held, unit)


def _or_within(clock: _Clock, undated: Flags, longer: _Clock) -> _Clock:
    """A row with no preparation date was in time if its whole stay, from collection to analysis, was."""
    return clock.where(undated & (longer.held <= longer.allowed), longer)


def _as_typed(limits: RowLimits, field: str) -> list[str]:
    """For each entry of the limits history. The evidence of early reports has only the days."""
    pairs = zip(limits.history.texts(f"{field}_text").tolist(), limits.history.numbers(field).tolist(), strict=True)
    return [text or ("" if np.isnan(number) else plain(number)) for text, number in pairs]


def _time_held(clock: _Clock, start: Floats, end: Floats) -> FactColumn:
    """Rounded up, so that a late result never reads as if it were at its limit."""
    late = np.flatnonzero(clock.late)
    unit = clock.unit[late].astype(np.int64)
    exact = np.where(unit > 0, np.round((end - start)[late] / _SECOND) * _SECOND, clock.held[late])
    tenths = np.ceil(np.round(exact * _PER_DAY[unit] * 10, 6)).astype(np.int64)
    which, distinct = pd.factorize(tenths * len(_UNITS) + unit)
    amounts = [divmod(code, len(_UNITS)) for code in distinct.tolist()]
    labels = [f"{plain(tenth / 10)} {_UNITS[name]}{'' if tenth == 10 else 's'}" for tenth, name in amounts]
    codes = np.full(len(start), -1)
    codes[late] = which
    return FactColumn.text(codes, labels)


def holding_facts(limits: RowLimits) -> Facts:
    """The facts describe the sample's own holding time, unless it is only the extract's that is missed or unsettled."""
    collected, prepared, analysed = (
        days.moments(limits.numbers(f"{step}_date")) for step in ("collection", "prep", "analysis")
    )
    until_prep, unprepared = limits.listed_as("holding_until", "preparation"), np.isnan(prepared)
    clock = _clock(limits, "holding_days", collected, analysed)
    if until_prep.any():
        to_prep = _or_within(_clock(limits, "holding_days", collected, prepared), unprepared, clock)
        clock = clock.where(until_prep, to_prep)
    of_extract = ~np.isnan(limits.listed("extract_holding"))
    if of_extract.any():
        whole_stay = _clock(limits, "extract_holding", collected, analysed)
        extract = _or_within(_clock(limits, "extract_holding", prepared, analysed), unprepared, whole_stay)
        of_extract &= ~clock.late & (extract.late | (extract.unsettled & (clock.held >= 0) & ~np.isnan(clock.allowed)))
        clock, until_prep = clock.where(of_extract, extract), until_prep & ~of_extract
    typed = FactColumn.of_texts([*_as_typed(limits, "holding_days"), *_as_typed(limits, "extract_holding")])
    entries = len(typed.values) // 2
    distinct, which = np.unique(np.where(np.isnan(limits.day), np.floor(collected), limits.day), return_inverse=True)
    month = days.month_of(distinct)
    start, end = np.where(of_extract, prepared, collected), np.where(until_prep, prepared, analysed)
    return {
        "collection_date": np.floor(collected),
        "holding_days": clock.allowed,
        "holding_time": typed.take(limits.entry % entries + of_extract * entries),
        "holding_from": FactColumn(of_extract.astype(float), labels=("collection", "preparation")),
        "holding_until": FactColumn(until_prep.astype(float), labels=("analysis", "preparation")),
        "days_held": clock.held,
        "time_held": _time_held(clock, start, end),
        "month": ((1970 + month // 12) * 100 + month % 12 + 1)[which],
    }
