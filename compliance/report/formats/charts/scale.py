"""A chart's axes: round ticks, and labels moved apart."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from compliance.base.compare import Floats
from compliance.base.days import date_of, month_of, month_start
from compliance.base.wording import MONTHS
from compliance.report.formats.words import typed


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def share(self, value: float) -> float:
        return float(self.shares([value])[0])

    def shares(self, values: Iterable[float]) -> Floats:
        """How far along the axis each value lies, from 0 to 1."""
        array = values if isinstance(values, np.ndarray) else np.fromiter(values, float)
        return np.minimum(1.0, np.maximum(0.0, (array - self.low) / (self.high - self.low)))


def number_scale(low: float, high: float, most_ticks: int = 6) -> Scale:
    """It takes in `low` and `high`, with ticks at 1, 2 or 5 times a power of ten."""
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-200):
        low, high = (low - abs(low) / 2, high + abs(high) / 2) if abs(low) > 1e-200 else (0.0, 1.0)
    rough = high / most_ticks - low / most_ticks
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * (1 - 1e-9))
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    # An end that the data barely reach into, as slightly negative blanks do, is not given a whole step.
    low, high = max(first * step, low - 0.3 * step), min(last * step, high + 0.6 * step)
    ticks = [n * step for n in range(first, last + 1)]
    return Scale(low, high, [(tick, typed(tick)) for tick in ticks if low <= tick <= high])


def date_scale(low: float, high: float, most_ticks: int = 9) -> Scale:
    """For days since 1970. Ticks fall on the first of a month, or on days when the span is short."""
    margin = max(1.0, (high - low) * 0.015)
    low, high = low - margin, high + margin
    if high - low < 62:
        days = range(math.ceil(low), math.floor(high) + 1, math.ceil((high - low) / (most_ticks - 2)))
        return Scale(low, high, [(n, f"{d.day} {MONTHS[d.month - 1][:3]} {d.year}") for n in days if (d := date_of(n))])
    first, last = int(month_of(low)) + 1, int(month_of(high))
    steps = (step for sizes in ((1, 3, 6), count(12, 12)) for step in sizes)
    step = next(step for step in steps if (last - first + 1) / step <= most_ticks)
    months = [month for month in range(first, last + 1) if month % step == 0]
    # The year is given where it changes.
    years = [f" {1970 + m // 12}" if m == months[0] or m % 12 == 0 else "" for m in months]
    labels = [MONTHS[m % 12][:3] + year for m, year in zip(months, years, strict=True)]
    return Scale(low, high, [(float(month_start(m)), label) for m, label in zip(months, labels, strict=True)])


def spread(places: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """The centres of labels, moved as little as keeps them from overlapping and between `low` and `high`."""
    order = sorted(range(len(places)), key=lambda index: places[index])
    moved = list(places)
    edge = low
    for index in order:
        moved[index] = max(moved[index], edge + sizes[index] / 2)
        edge = moved[index] + sizes[index] / 2
    edge = high
    for index in reversed(order):
        moved[index] = min(moved[index], edge - sizes[index] / 2)
        edge = moved[index] - sizes[index] / 2
    return moved
