"""Which study each row belongs to, and which studies an event reaches."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Ints
from compliance.base.days import moments
from compliance.base.wording import listed, name_key
from compliance.intake.lab_events import Event
from compliance.intake.tables import STUDY_KEYS, Table

# Which of method, matrix and preparation method a limits row names, most specific first.
_SPECIFICITY = sorted(product((True, False), repeat=3), key=lambda named: -sum(named))


def coded(column: pd.Series) -> tuple[Ints, list[str]]:
    """A text column as codes into its labels, with -1 for empty."""
    codes, labels = np.asarray(column.cat.codes, dtype=np.int64), column.cat.categories.tolist()
    return (np.where(codes == labels.index(""), -1, codes) if "" in labels else codes), labels


def label_ranks(column: pd.Series) -> Ints:
    """Each row's place in the alphabetical order of the column's labels, with -1 for empty."""
    labels = column.cat.categories
    ranks = np.empty(len(labels), np.int64)
    ranks[labels.argsort()] = np.arange(len(labels))
    ranks[labels == ""] = -1
    return ranks[column.cat.codes.to_numpy()]


@dataclass(frozen=True)
class StudyNames:
    """Each study's method, matrix, preparation method and analyte, in alphabetical order."""

    keys: list[tuple[str, ...]]
    instruments: list[str] = field(default_factory=list)  # "" unless the study is that of one instrument's own MDL
    # For a study that pools its instruments: those that have their own MDL, and so are not in it.
    apart: list[frozenset[str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        object.__setattr__(self, "instruments", self.instruments or [""] * len(self.keys))
        object.__setattr__(self, "apart", self.apart or [frozenset()] * len(self.keys))

    def __len__(self) -> int:
        return len(self.keys)

    def taken(self, places: Ints) -> "StudyNames":
        chosen = places.tolist()
        return StudyNames(
            [self.keys[p] for p in chosen], [self.instruments[p] for p in chosen], [self.apart[p] for p in chosen]
        )

    def texts(self, key: str) -> list[str]:
        place = STUDY_KEYS.index(key)
        return [names[place] for names in self.keys]

    @cached_property
    def _folded(self) -> dict[str, np.ndarray]:
        return {key: np.array([name_key(text) for text in self.texts(key)], dtype=object) for key in STUDY_KEYS}

    @cached_property
    def of_one_instrument(self) -> Flags:
        return np.array([bool(name) for name in self.instruments], bool)

    def reached_by(self, event: Event) -> Flags:
        reached = np.ones(len(self), bool)
        for key in STUDY_KEYS:
            if name := getattr(event, key):
                reached &= self._folded[key] == name_key(name)
        if event.instrument and (self.of_one_instrument.any() or any(self.apart)):
            named, pairs = name_key(event.instrument), zip(self.instruments, self.apart, strict=True)
            reached &= np.array([name_key(own) == named if own else named not in apart for own, apart in pairs], bool)
        return reached

    def label(self, study: int) -> str:
        method, *_, analyte = self.keys[study]
        within = ", ".join(filter(None, (method, self.instruments[study])))
        return f"{analyte} ({within})" if within else analyte

    def some(self, studies: Ints) -> str:
        """A few of the studies by name, for a notice."""
        return listed(list(dict.fromkeys(self.label(study) for study in np.unique(studies).tolist())), most=3)


def matching_names(key: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """The names under which a limits row applies to a study, most specific first."""
    *others, analyte = key
    for named in _SPECIFICITY:
        if all(name for name, keep in zip(others, named, strict=True) if keep):
            yield *(name if keep else "" for name, keep in zip(others, named, strict=True)), analyte


def name_studies(
    rows: pd.DataFrame, wanted: Flags, limits: Table | None = None, as_of: float = np.inf
) -> tuple[StudyNames, Ints]:
    """The studies among the wanted rows, and each row's place among them (-1 for the others).

    An instrument to which the limits table has given its own row, by `as_of`, makes a study of its own.
    """
    places = np.flatnonzero(wanted)
    found = np.zeros(len(places), np.int64)
    for key in STUDY_KEYS:
        column = rows[key].cat
        found = pd.factorize(found * len(column.categories) + column.codes.to_numpy()[places])[0]
    example = np.zeros(found.max(initial=-1) + 1, np.int64)
    example[found] = places
    names = StudyNames(list(zip(*(rows[key].iloc[example].tolist() for key in STUDY_KEYS), strict=True)))
    if own := _instruments_with_limits(names, limits, as_of):
        names, found = _split(names, found, rows["instrument"].iloc[places], own)
    order = sorted(
        range(len(names)), key=lambda s: [name.casefold() for name in (*names.keys[s], names.instruments[s])]
    )
    study = np.full(len(rows), -1)
    study[places] = np.argsort(order)[found]
    return names.taken(np.array(order, np.int64)), study


def _instruments_with_limits(names: StudyNames, limits: Table | None, as_of: float) -> dict[int, dict[str, str]]:
    """For each study that has any: their names, by key."""
    if limits is None:
        return {}
    table = limits.rows
    table = table[(table["instrument"] != "").to_numpy() & ~(moments(table["effective_from"].to_numpy()) > as_of)]
    named: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for instrument, *key in zip(*(table[name].tolist() for name in ("instrument", *STUDY_KEYS)), strict=True):
        named[tuple(key)][name_key(instrument)] = instrument
    found: dict[int, dict[str, str]] = defaultdict(dict)
    for study, own in enumerate(names.keys if named else ()):
        for pattern in filter(named.__contains__, matching_names(own)):
            found[study] |= named[pattern]
    return found


def _split(
    names: StudyNames, study: Ints, instruments: pd.Series, own: dict[int, dict[str, str]]
) -> tuple[StudyNames, Ints]:
    codes, labels = coded(instruments)
    any_named = np.bincount(study[codes >= 0], minlength=len(names)) > 0
    pair_of_row, pairs = pd.factorize(study * (len(labels) + 1) + codes + 1)
    parts: dict[tuple[int, str], int] = {}
    part_of_pair = []
    for whole, code in (divmod(pair, len(labels) + 1) for pair in pairs.tolist()):
        with_limits, label = own.get(whole, {}), labels[code - 1] if code else ""
        if len(with_limits) == 1 and not any_named[whole]:
            (label,) = with_limits.values()  # the export need not name a lab's only instrument
        part_of_pair.append(parts.setdefault((whole, label if name_key(label) in with_limits else ""), len(parts)))
    split = StudyNames(
        [names.keys[whole] for whole, _ in parts],
        [label for _, label in parts],
        [frozenset(() if label else own.get(whole, ())) for whole, label in parts],
    )
    return split, np.array(part_of_pair, np.int64)[pair_of_row]
