"""What the operators and functions of the rule language do to whole columns. NaN is 'unknown' throughout."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, above, at_least
from compliance.base.substances import kind_of
from compliance.base.wording import name_key, significant
from compliance.facts.sheet import FactColumn


def truth(true: Flags, false: Flags) -> FactColumn:
    return FactColumn(np.where(true, 1.0, np.where(false, 0.0, np.nan)))


def all_of(*flags: FactColumn) -> FactColumn:
    return truth(reduce(np.logical_and, (f.values == 1 for f in flags)), _any(flags, 0))


def any_of(*flags: FactColumn) -> FactColumn:
    return truth(_any(flags, 1), reduce(np.logical_and, (f.values == 0 for f in flags)))


def _any(flags: tuple[FactColumn, ...], value: int) -> Flags:
    return reduce(np.logical_or, (flag.values == value for flag in flags))


def negation(flag: FactColumn) -> FactColumn:
    return FactColumn(1 - flag.values)


def greater(a: FactColumn, b: FactColumn) -> FactColumn:
    # A partly known count decides a comparison only when both of its ends agree.
    return truth(above(a.values, b.upper), at_least(b.values, a.upper))


def same(a: FactColumn, b: FactColumn) -> FactColumn:
    if a.labels is not None:
        a, b = _shared_labels((a, b), name_key)
        return truth(a.values == b.values, (a.values < b.values) | (a.values > b.values))
    return negation(any_of(greater(a, b), greater(b, a)))


def among(a: FactColumn, names: tuple[str, ...]) -> FactColumn:
    keys = {name_key(name) for name in names}
    return _by_label(a, [float(name_key(label) in keys) for label in a.labels or ()])


def _by_label(text: FactColumn, values: list[float]) -> FactColumn:
    return FactColumn(np.array([*values, np.nan])[np.nan_to_num(text.values, nan=-1).astype(np.int64)])


def _shared_labels(texts: tuple[FactColumn, ...], key: Callable[[str], str] = str) -> list[FactColumn]:
    places: dict[str, int] = {}
    coded = [_by_label(t, [places.setdefault(key(label), len(places)) for label in t.labels or ()]) for t in texts]
    return [FactColumn(column.values, labels=list(places)) for column in coded]


def choice(condition: FactColumn, yes: FactColumn, no: FactColumn) -> FactColumn:
    if yes.labels is not None:
        yes, no = _shared_labels((yes, no))

    def pick(a: Floats, b: Floats) -> Floats:
        return np.where(condition.values == 1, a, np.where(condition.values == 0, b, np.nan))

    partly_known = yes.most is not None or no.most is not None
    return FactColumn(pick(yes.values, no.values), pick(yes.upper, no.upper) if partly_known else None, yes.labels)


def known(a: FactColumn) -> FactColumn:
    return FactColumn((~np.isnan(a.exact)).astype(float))


def recognised(name: FactColumn) -> FactColumn:
    return _by_label(name, [float(bool(kind_of(label))) for label in name.labels or ()])


def first_known(*options: FactColumn) -> FactColumn:
    return reduce(lambda a, b: choice(known(a), a, b), options)


def _exactly(operation: Callable[..., Floats]) -> Callable[..., FactColumn]:
    def apply(*columns: FactColumn) -> FactColumn:
        with np.errstate(all="ignore"):
            return FactColumn(operation(*(column.exact for column in columns)))

    return apply


def _round_figures(values: Floats, figures: Floats) -> Floats:
    values, figures = np.broadcast_arrays(values, figures)
    pairs = zip(values.tolist(), figures.tolist(), strict=True)
    return np.array([float(significant(value, int(n))) if 1 <= n <= 12 else np.nan for value, n in pairs])


def _next_date(after: Floats, month: Floats, day: Floats) -> Floats:
    january = days.month_of(after) // 12 * 12
    this_year = days.month_start(january + month - 1) + day - 1
    return np.where(this_year > after, this_year, days.month_start(january + month + 11) + day - 1)


COMPARISONS: dict[str, Callable[[FactColumn, FactColumn], FactColumn]] = {
    ">": greater,
    "<": lambda a, b: greater(b, a),
    ">=": lambda a, b: negation(greater(b, a)),
    "<=": lambda a, b: negation(greater(a, b)),
    "==": same,
    "!=": lambda a, b: negation(same(a, b)),
}
ARITHMETIC = {"+": _exactly(np.add), "-": _exactly(np.subtract), "*": _exactly(np.multiply), "/": _exactly(np.divide)}


@dataclass(frozen=True)
class Function:
    apply: Callable[..., FactColumn]
    takes: tuple[str, ...]  # kinds; "same" stands for one kind throughout, and "ordered" for numbers or dates
    gives: str
    means: str


FUNCTIONS = {
    "known": Function(known, ("same",), "flag", "True when the value is fully known. Never unknown itself."),
    "either": Function(first_known, ("same", "same"), "same", "The first value if it is known, else the second."),
    "recognised": Function(recognised, ("text",), "flag", "True for a name in the built-in table of substances."),
    "min": Function(_exactly(np.minimum), ("ordered", "ordered"), "same", "The lower or earlier of two."),
    "max": Function(_exactly(np.maximum), ("ordered", "ordered"), "same", "The higher or later of two."),
    "abs": Function(_exactly(np.abs), ("number",), "number", "The size, without the sign."),
    "round_figures": Function(
        _exactly(_round_figures), ("number", "number"), "number", "Rounded half up to so many significant figures."
    ),
    "add_months": Function(
        _exactly(days.add_months), ("date", "number"), "date", "So many calendar months later (or earlier)."
    ),
    "next_date": Function(
        _exactly(_next_date), ("date", "number", "number"), "date", "The next such month and day after a date."
    ),
}
