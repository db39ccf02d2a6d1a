"""A column of dates, read in each order so that the order can be chosen for the whole of it."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance.base.compare import Flags, Floats
from compliance.base.days import day_of
from compliance.intake.values.calendar import Readings, readings, seconds_of
from compliance.intake.values.column import TextColumn, flags
from compliance.intake.values.spellings import placeholders, words

DAY = 86400
_SERIAL_ZERO = day_of(date(1899, 12, 30))
_DAYS_TO_1904 = day_of(date(1904, 1, 1)) - _SERIAL_ZERO
_SERIAL = r"^[2-7][0-9]{4}([.,][0-9]+)?$"  # 1954 to 2119
_BELIEVABLE = day_of(date(1950, 1, 1)), day_of(date(2200, 1, 1))
_NO_DATE = re.compile(r"0?0[/.-]0?0[/.-]0+|0000-00-00|1/0/(19)?00|1900-01-00|0|-88|[/ .-]*")


@dataclass(frozen=True)
class Dates:
    """Seconds since 1970 for each distinct value, under each order. NaN where there is no such reading."""

    column: TextColumn
    seconds: dict[str, Floats]
    empty: Flags
    serial: Flags  # a spreadsheet's number for the day
    short_years: bool  # such as 26-10-04, where the year could be at either end

    def _rows(self, values: Flags) -> Flags:
        return self.column.rows_with(values)

    def only(self, order: str) -> Flags:
        """The rows that can be read in this order, mdy or dmy, and not in the other."""
        other = "dmy" if order == "mdy" else "mdy"
        return self._rows(~np.isnan(self.seconds[order]) & np.isnan(self.seconds[other]))

    def proven(self) -> set[str]:
        return {order for order in ("mdy", "dmy") if self.only(order).any()}

    def two_ways(self) -> Flags:
        return self._rows(np.abs(self.seconds["mdy"] - self.seconds["dmy"]) > 0)

    def half_converted(self) -> bool:
        """A spreadsheet that expects the other order swaps the dates that it can, and leaves the rest as text."""
        if not self.proven() or self.two_ways().any():
            return False
        converted = self.column.values.filter(flags(pc.match_substring_regex(self.column.values, r"^\d{4}-\d\d-")))
        return len(converted) > 0 and bool(flags(pc.match_substring_regex(converted, r"^.{8}(0\d|1[012])")).all())

    def unreadable(self, order: str) -> Flags:
        return self._rows(np.isnan(self.seconds[order]) & ~self.empty)

    def read(self, order: str, from_1904: bool = False) -> Floats:
        later = np.where(self.serial & from_1904, _DAYS_TO_1904 * DAY, 0)
        return (self.seconds[order] + later).take(self.column.codes)


def _split(values: pa.Array) -> tuple[TextColumn, TextColumn]:
    """The dates and the times of day, of which even a million time stamps hold few."""
    raw = values.cast(pa.binary())
    if flags(pc.match_substring_regex(values, r"^([0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9]{1,2}:.*)?)?$")).all():
        day, time = pc.binary_slice(raw, 0, 10).cast(pa.string()), pc.binary_slice(raw, 11, 99).cast(pa.string())
    elif flags(pc.match_substring_regex(values, r"^([0-9/.-]+( [0-9]{1,2}:.*)?)?$")).all():
        parts = pc.split_pattern(pc.binary_join_element_wise(values, "", " "), " ", max_splits=1)
        day, time = pc.list_element(parts, 0), pc.list_element(parts, 1)
    else:
        time_of_day = r"[0-9]{1,2}(?::[0-9]|\.[0-9]{2}\.[0-9]{2}).*"
        parts = pc.extract_regex(values, rf"(?s)^(?P<day>.*?)(?:(?:,? +(?:at )?|[T:_])(?P<time>{time_of_day}))?$")
        day, time = parts.field("day"), parts.field("time")
    return TextColumn.encoded(day), TextColumn.encoded(time)


def has_time(moments: NDArray[np.datetime64]) -> Flags:
    """Whether each date has a time of day. 00:00 is none, since that is what a LIMS and Excel write for none."""
    return ~np.isnat(moments) & (moments != moments.astype("datetime64[D]"))


def times_of_day(column: TextColumn) -> Floats:
    """Seconds since midnight; 0 where there is no time, and NaN where it cannot be read."""
    return column.each(lambda text: seconds_of(text) if text.strip() else 0, float)


def read_dates(column: TextColumn) -> Dates:
    values = column.without([*placeholders(), "00:00:00"]).values
    serial = flags(pc.match_substring_regex(values, _SERIAL))
    serials = pc.replace_substring(values.filter(serial), ",", ".").cast(pa.float64()).to_numpy()
    days, times = _split(pc.if_else(pa.array(serial), "", values) if serial.any() else values)
    found = [readings(text) for text in days.texts]
    unset = {date.fromisoformat(text) for text in words("codes")["placeholder_dates"]}
    blank = [bool(_NO_DATE.fullmatch(text)) or each.mdy in unset for text, each in zip(days.texts, found, strict=True)]
    empty = np.array(blank, bool)[days.codes] & ~serial
    clock, seconds = times_of_day(times), {}
    for order in Readings._fields:
        number = np.array([day_of(day) if (day := getattr(each, order)) else np.nan for each in found], float)
        number[(number <= _BELIEVABLE[0]) | (number >= _BELIEVABLE[1])] = np.nan
        seconds[order] = np.where(empty, np.nan, number[days.codes] * DAY + clock)
        seconds[order][serial] = np.round((serials + _SERIAL_ZERO) * DAY)
    short = [each for each in found if each.ymd != each.mdy or each.ymd != each.dmy]
    padded = any(re.fullmatch(r"[12]\d([/.-])\d\d\1\d\d", text) for text in days.texts)
    return Dates(column, seconds, empty, serial, padded and all(each.ymd and each.ymd.year >= 2010 for each in short))
