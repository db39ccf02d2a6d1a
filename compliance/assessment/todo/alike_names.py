"""Finds two names that may be one instrument, analyte, method, matrix or preparation."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import combinations

import numpy as np
import pandas as pd

from compliance.base import substances
from compliance.base.compare import Flags
from compliance.base.wording import name_key
from compliance.intake.review.traps import distinct
from compliance.intake.tables import STUDY_KEYS, Intake, Table
from compliance.intake.values.spellings import key

Names = tuple[str, ...]  # a study's, in the order of STUDY_KEYS
# EPA 200.8, E200.8 and 200.8 are alike. Any other word, as in "200.8 soil", tells two methods apart.
_AGENCY = re.compile(r"^((US ?)?EPA|SW[ -]?846|SW|E|Method|[ -])+(?=\d|TO)", re.IGNORECASE)
_MISSPELT = 0.85  # how alike two spellings must be
_MOST_COMPARED = 150  # so that the search for misspellings stays quick


@dataclass(frozen=True)
class AlikeNames:
    field: str
    spelling: str
    name: str  # the one to use, if they are one
    methods: frozenset[str]  # where the answer matters


def _likeness(field: str, name: str) -> str:
    """What the spellings of one name share. Numbers must agree, so GC-1-2 is not GC-12, but GC-01 is GC1."""
    if field == "analyte" and (known := substances.find(name, exactly=True)):
        return known.name
    if field in ("method", "prep_method"):
        name = _AGENCY.sub("", name)
    numbered = re.sub(r"\d+", lambda number: f"<{number[0].lstrip('0')}>", name)
    return key(numbered.replace("+", "plus"))


def _twins(field: str, names: Iterable[str]) -> Iterator[tuple[str, str]]:
    groups = defaultdict(list)
    for name in sorted(set(names) - {""}):
        groups[_likeness(field, name)].append(name)
    return (pair for group in groups.values() for pair in combinations(group, 2))


def _misspelt(one: str, other: str) -> bool:
    """Of two analytes. Both may be right, as nitrate and nitrite are."""
    if re.findall(r"\d", one) != re.findall(r"\d", other) or (substances.find(one) and substances.find(other)):
        return False
    return SequenceMatcher(None, key(one), key(other)).ratio() >= _MISSPELT


def _in_the_results(found: list[tuple[str, ...]]) -> Iterator[tuple[str, str, str, str]]:
    """A field, two of its names and a method, where studies differ in that name alone."""
    studies = {row[:4] for row in found}
    for place, field in enumerate(STUDY_KEYS):
        beside: dict[Names, list[str]] = defaultdict(list)
        for study in studies:
            beside[study[:place] + study[place + 1 :]].append(study[place])
        for rest, names in beside.items():
            for one, other in _twins(field, names) if names[1:] else ():
                yield from ((field, one, other, method) for method in ((one, other) if place == 0 else rest[:1]))
    instruments = defaultdict(set)
    for method, *_, instrument in found:
        instruments[method].add(instrument)
    for method, own in instruments.items():
        yield from (("instrument", *pair, method) for pair in _twins("instrument", own))


def _halves(found: list[tuple[str, ...]]) -> Iterator[tuple[str, str, str, str]]:
    """The same, where one study has the spikes and the other the blanks."""
    spiked = {row[:4] for row in found if row[4] in ("spike", "loq_spike")}
    blanked = {row[:4] for row in found if row[4] == "blank"}
    for one in sorted(spiked - blanked)[:_MOST_COMPARED]:
        for other in sorted(blanked - spiked)[:_MOST_COMPARED]:
            differing = [(field, a, b) for field, a, b in zip(STUDY_KEYS, one, other, strict=True) if a != b]
            field, a, b = differing[0]
            if len(differing) == 1 and a and b and field != "method" and (field != "analyte" or _misspelt(a, b)):
                yield field, a, b, one[0]


def _in_the_limits(found: list[tuple[str, ...]], limits: pd.DataFrame) -> Iterator[tuple[str, str, str, str]]:
    """The same, where a limits row finds no study, and would with the other name."""
    studies: dict[str, list[Names]] = defaultdict(list)
    for study in {row[:4] for row in found}:
        studies[study[3]].append(study)
    listed = distinct(limits, STUDY_KEYS)
    astray = [row for row in listed if all(_clashes(row, study) for study in studies.get(row[3], ()))]
    for row, analyte in _analytes_meant(astray, studies.keys(), {row[3] for row in listed}):
        for study in studies[analyte]:
            (field, a, b), *more = _clashes(row, study)
            if not more and b and (field == "analyte" or _likeness(field, a) == _likeness(field, b)):
                yield from ((field, a, b, method) for method in {row[0], study[0]})


def _analytes_meant(astray: list[Names], analytes: Collection[str], listed: set[str]) -> Iterator[tuple[Names, str]]:
    """Each limits row, with the analytes of the results that it may mean. `listed` are those that have limits."""
    by_likeness = defaultdict(list)
    for analyte in analytes if astray else ():
        by_likeness[_likeness("analyte", analyte)].append(analyte)
    unlisted = sorted(set(analytes) - listed)[:_MOST_COMPARED]
    for number, row in enumerate(astray):
        meant = by_likeness.get(_likeness("analyte", row[3]), [])
        if not meant and number < _MOST_COMPARED:
            meant = [name for name in unlisted if _misspelt(name, row[3])]
        yield from ((row, analyte) for analyte in meant)


def _clashes(row: Names, study: Names) -> list[tuple[str, str, str]]:
    """An empty name in the limits table matches any."""
    return [(field, a, b) for field, a, b in zip(STUDY_KEYS, row, study, strict=True) if a and a != b]


def alike_names(intake: Intake, wanted: Flags, wanted_limits: Flags) -> list[AlikeNames]:
    """Without the pairs that the lab has said are different. Of three spellings, two are asked about."""
    columns = [*STUDY_KEYS, "sample_type", "instrument"]
    rows = intake.results.rows[columns][wanted]
    found = distinct(rows, columns)
    limits = intake.limits.rows[list(STUDY_KEYS)][wanted_limits] if intake.limits else rows[list(STUDY_KEYS)][:0]
    different = {frozenset(map(name_key, pair)) for pair in intake.lab.different_names}
    methods: dict[tuple[str, frozenset[str]], set[str]] = defaultdict(set)
    for field, one, other, method in (*_in_the_results(found), *_halves(found), *_in_the_limits(found, limits)):
        if frozenset((name_key(one), name_key(other))) not in different:
            methods[field, frozenset((one, other))].add(method)
    uses = {field: Counter(rows[field].value_counts().to_dict()) for field, _ in methods}
    listed = {field: set(limits[field]) if field in limits else set() for field in uses}

    def rank(field: str, name: str) -> tuple[bool, int, str]:
        """The limits table's spelling is kept, else the commoner."""
        return name not in listed[field], -uses[field][name], name

    pairs = []
    for (field, pair), own in methods.items():
        name, spelling = sorted(pair, key=lambda name, field=field: rank(field, name))  # type: ignore[misc]
        pairs.append(AlikeNames(field, spelling, name, frozenset(own)))
    chosen: dict[tuple[str, str], AlikeNames] = {}
    for each in sorted(pairs, key=lambda each: (each.field, each.spelling, rank(each.field, each.name))):
        chosen.setdefault((each.field, each.spelling), each)
    return list(chosen.values())


def joined(intake: Intake, pairs: Iterable[AlikeNames]) -> Intake:
    """The input as it would be read if each pair were one name."""
    names: dict[str, dict[str, str]] = defaultdict(dict)
    for pair in pairs:
        names[pair.field][pair.spelling] = pair.name
    for own in names.values():
        for spelling in own:
            while own[spelling] in own:
                own[spelling] = own[own[spelling]]

    def respelt(table: Table) -> Table:
        columns = {field: _renamed(table.rows[field], own) for field, own in names.items() if field in table.rows}
        return replace(table, rows=table.rows.assign(**columns))

    events = [
        event.model_copy(update={f: own.get(getattr(event, f), getattr(event, f)) for f, own in names.items()})
        for event in intake.lab.events
    ]
    lab_file = replace(intake.lab_file, lab=intake.lab.model_copy(update={"events": events}))
    return Intake(respelt(intake.results), intake.limits and respelt(intake.limits), lab_file)


def _renamed(column: pd.Series, names: dict[str, str]) -> "pd.Categorical[str]":
    labels = pd.Categorical(pd.Index([names.get(label, label) for label in column.cat.categories], dtype="str"))
    return labels[np.asarray(column.cat.codes)]
