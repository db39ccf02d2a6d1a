"""Figures that carry their unit, such as 0.5 ug/L. Each is converted to the units of whatever is being judged."""

import re
from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Ints
from compliance.facts.sheet import FactColumn
from compliance.intake.values.units import factor, is_unit, scaled

_FIGURE = r"(?<![\w.])(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) ?(?P<unit>[^\W\d]+/\w+|pp[mbtq]v?\b)"
_FIGURE_OR_QUOTED = re.compile(rf"""'[^']*'|"[^"]*"|{_FIGURE}""")
CALL = "_figure"


@dataclass(frozen=True)
class Figure:
    number: float
    unit: str


def read_figure(text: object) -> Figure | None:
    found = re.fullmatch(_FIGURE, text.strip()) if isinstance(text, str) else None
    return Figure(float(found["number"]), found["unit"]) if found and is_unit(found["unit"]) else None


def as_calls(expression: str) -> str:
    """Python's parser cannot read `1 ug/L`, so it is given `_figure('1 ug/L')`."""
    return _FIGURE_OR_QUOTED.sub(
        lambda found: f"{CALL}({found[0]!r})" if read_figure(found[0]) else found[0], expression
    )


def converted(figures: list[Figure | None], which: Ints, units: FactColumn) -> FactColumn:
    """Figure `which[i]` in the units of item i. Unknown where the item has no units, or ones that do not convert."""
    own = sorted({figure.unit for figure in figures if figure})
    factors = np.full((len(own) + 1, len(units.labels or ()) + 1), np.nan)
    for row, unit in enumerate(own):
        factors[row, :-1] = [(factor(unit, label) if label else None) or np.nan for label in units.labels or ()]
    numbers = np.array([figure.number if figure else np.nan for figure in figures])[which]
    rows = np.array([own.index(figure.unit) if figure else -1 for figure in figures], np.int64)[which]
    values = scaled(numbers, factors[rows, np.nan_to_num(units.values, nan=-1).astype(np.int64)])
    unlike = np.isnan(values) & ~np.isnan(numbers) & ~np.isnan(units.values)
    return FactColumn(values, lacks=FactColumn.text(np.where(unlike, 0, -1), ["comparable_units"]))
