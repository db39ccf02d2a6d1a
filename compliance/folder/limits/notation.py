"""How a limits file writes its dates and numbers, so that what is added to it is written the same way."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from compliance.base.wording import MONTHS
from compliance.folder.limits.columns import DATES, FIELDS, NUMBERS
from compliance.folder.limits.values import Cells, day_of, number_of
from compliance.intake.lab import Reading
from compliance.intake.plan import ReadPlan
from compliance.intake.values.calendar import readings
from compliance.intake.values.numbers import Marks, read_cell

_ISO = "{year}-{month:02}-{day:02}"
_TIME = re.compile(r"[ T]\d{1,2}:\d\d.*")
_YEAR_LAST = re.compile(r"(\d{1,2})([/.-])(\d{1,2})\2\d{2,4}")
_MONTH_NAMED = re.compile(r"\d{1,2}([ -])[A-Za-z]{3}\1\d{2,4}")
_COMMA_DECIMAL = re.compile(r"0,\d+|\d+,(\d\d?|\d{4,})")


@dataclass(frozen=True)
class Notation:
    date_order: str = ""  # empty if neither the file's dates nor the lab file settle it
    date_form: str = _ISO
    comma_columns: frozenset[str] = frozenset()  # those whose decimal mark is a comma

    @property
    def decimal_mark(self) -> str:
        """Empty if the columns disagree."""
        if not self.comma_columns:
            return "point"
        return "comma" if self.comma_columns == frozenset(NUMBERS) else ""

    def text(self, key: str, value: str) -> str:
        if key in DATES:
            return ";".join(map(self._date, value.split(";")))
        if key in self.comma_columns and number_of(value) is not None:
            return value.replace(".", ",")
        return value

    def _date(self, value: str) -> str:
        if not (day := day_of(value)):
            return value
        return self.date_form.format(year=day.year, month=day.month, day=day.day, name=MONTHS[day.month - 1][:3])

    def same(self, key: str, one: str, other: str) -> bool:
        """Whether two cells say the same, though a spreadsheet has written one of them again in its own way."""
        if one == other:
            return True
        if key in DATES:
            ones, others = one.split(";"), other.split(";")
            return len(ones) == len(others) and all(map(self._same_day, ones, others))
        if key in NUMBERS:
            marks = Marks(".", ".") if key in self.comma_columns else Marks()
            a, b = (read_cell(text, marks) for text in (one, other))
            return bool(a.digits and b.digits) and (float(a.digits), a.units) == (float(b.digits), b.units)
        return key in FIELDS and one.casefold() == other.casefold()

    def _same_day(self, one: str, other: str) -> bool:
        return bool(self._days(one) & self._days(other))

    def _days(self, text: str) -> set[date]:
        found = readings(_TIME.sub("", text.strip()))
        if self.date_order and (day := getattr(found, self.date_order)):
            return {day}
        return {day for day in (found.mdy, found.dmy) if day}


def notation_of(rows: Sequence[Cells], plan: ReadPlan | None, reading: Reading, separator: str) -> Notation:
    days = [_TIME.sub("", day.strip()) for row in rows for key in DATES if key in row for day in row[key].split(";")]
    order = reading.date_order or _proven_order(plan)
    return Notation(order, _date_form(days, order), _comma_columns(rows, reading.decimal_mark, separator))


def _proven_order(plan: ReadPlan | None) -> str:
    choices = plan.date_orders.values() if plan else ()
    orders = {choice.value for choice in choices if choice.by == "content" and not choice.doubt}
    return orders.pop() if len(orders) == 1 else ""


def _date_form(days: Sequence[str], order: str) -> str:
    """The year is always written in full, since 13/01/25 could start with its year."""
    if order in ("mdy", "dmy") and (numeric := [found for day in days if (found := _YEAR_LAST.fullmatch(day))]):
        pad = "" if any(len(found[1]) == 1 or len(found[3]) == 1 for found in numeric) else ":02"
        parts = ("month", "day") if order == "mdy" else ("day", "month")
        mark = Counter(found[2] for found in numeric).most_common(1)[0][0]
        return mark.join([*(f"{{{part}{pad}}}" for part in parts), "{year}"])
    if named := next(filter(None, map(_MONTH_NAMED.fullmatch, days)), None):
        return named[1].join(["{day}", "{name}", "{year}"])
    return _ISO


def _comma_columns(rows: Sequence[Cells], stated: str | None, separator: str) -> frozenset[str]:
    if stated:
        return frozenset(NUMBERS if stated == "comma" else ())
    cells = {(key, row[key].split()[0]) for row in rows for key in NUMBERS if key in row}
    commas = {key for key, text in cells if _COMMA_DECIMAL.fullmatch(text)}
    points = {key for key, text in cells if _COMMA_DECIMAL.fullmatch(text.translate(str.maketrans(".,", ",.")))}
    if points:
        return frozenset(commas - points)
    no_points = separator == ";" and not any("." in text for _, text in cells)
    return frozenset(NUMBERS if commas or no_points else ())
