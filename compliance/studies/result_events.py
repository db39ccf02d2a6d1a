"""Finds the row that a result_excluded or result_confirmed event is about, and the event that finds a given row."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.base.wording import counted, listed, long_date, name_key, plain
from compliance.intake.lab_events import Event
from compliance.intake.tables import STUDY_KEYS, Intake

_NAMES = (*STUDY_KEYS, "sample_id", "instrument", "batch")
_ONE_ANALYSIS = ["method", "sample_type", "sample_id", "instrument", "batch", "analysis_date"]
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE)
_NO_NUMBER = "ND"


def _key(name: str) -> str:
    """A spreadsheet that saves the export again turns the id 000101 into 101."""
    return name.lstrip("0") or name if name.isdecimal() else name_key(name)


def _numbers(rows: pd.DataFrame, places: Ints) -> Floats:
    """The number in each row's result cell, even where a flag makes it a non-detect."""
    result, less_than, flagged = (rows[name].to_numpy()[places] for name in ("result", "less_than", "flagged_number"))
    return np.where(np.isnan(result), np.where(np.isnan(less_than), flagged, less_than), result)


class RowFinder:
    """Looks rows up by what an event says of them."""

    def __init__(self, rows: pd.DataFrame) -> None:
        self.rows = rows
        self._codes: dict[str, dict[str, list[int]]] = {}

    def _named(self, field: str, name: str, places: Ints) -> Flags:
        column = self.rows[field].cat
        if field not in self._codes:
            self._codes[field] = {}
            for code, label in enumerate(column.categories):
                self._codes[field].setdefault(_key(label), []).append(code)
        return np.isin(column.codes.to_numpy()[places], self._codes[field].get(_key(name), []))

    def __call__(self, event: Event) -> Ints:
        """Places in the table. A row analysed after the event is not its row, since labs use an id again."""
        places = np.flatnonzero(~self.rows["duplicate"].to_numpy(bool))
        for field in reversed(_NAMES):
            if name := getattr(event, field):
                named = self._named(field, name, places)
                places = places[named | self._named("prep_batch", name, places) if field == "batch" else named]
        days = self.rows["analysis_date"].to_numpy()[places].astype("datetime64[D]")
        fits = ~(days > np.datetime64(event.date or date.max))
        if event.analysis_date:
            fits &= days == np.datetime64(event.analysis_date)
        if event.result:
            fits &= self._has_result(event.result, places)
        return places[fits]

    def _has_result(self, typed: str, places: Ints) -> Flags:
        number = _NUMBER.search(typed.replace(",", "." if "." not in typed else ""))
        if number is None:
            return np.isnan(self.rows["result"].to_numpy()[places])
        return equal(_numbers(self.rows, places), float(number[0]))


def with_exclusions(intake: Intake, as_of: date) -> Intake:
    """The input with each result_excluded event's reason written on its row, as if the export had held it.

    Notices say which events found no row, or several.
    """
    events = [e for e in intake.lab.events if e.kind in ("result_excluded", "result_confirmed")]
    if not events:
        return intake
    rows, find = intake.results.rows, RowFinder(intake.results.rows)
    notices: list[str] = []
    reasons: dict[int, str] = {}
    for event in sorted((e for e in events if e.date and e.date <= as_of), key=lambda event: event.date or as_of):
        places = find(event)
        found = rows.take(places)
        one_analysis = len(found[_ONE_ANALYSIS].drop_duplicates()) == 1 and not found["analyte"].duplicated().any()
        notices += _notices(event, found, one_analysis)
        if one_analysis and event.kind == "result_excluded":
            reasons |= dict.fromkeys(places.tolist(), event.reason)
    if reasons:
        typed = rows["exclusion_reason"].cat
        labels = pd.Index(list(dict.fromkeys((*typed.categories, *reasons.values()))), dtype="str")
        codes, excluded = typed.codes.to_numpy(np.int64, copy=True), rows["excluded"].to_numpy(bool, copy=True)
        codes[list(reasons)], excluded[list(reasons)] = labels.get_indexer(pd.Index(reasons.values())), True
        rows = rows.assign(exclusion_reason=pd.Categorical.from_codes(codes, labels), excluded=excluded)
    return replace(intake, results=replace(intake.results, rows=rows, notices=[*notices, *intake.results.notices]))


def _notices(event: Event, found: pd.DataFrame, one_analysis: bool) -> Iterator[str]:
    day = long_date(event.analysis_date) if event.analysis_date else ""
    about = ", ".join(filter(None, (event.sample_id or event.batch, event.analyte, day, event.result)))
    start = f"The {event.kind} event for {about}"
    if found.empty:
        yield f"{start} finds no row, so it does nothing. Check it against the export, or remove it."
    elif not one_analysis:
        where = listed([f"row {row.row} of {row.file}" for row in found[["file", "row"]].head(2).itertuples()])
        yield (
            f"{start} finds {counted(len(found), 'row')}, such as {where}, and cannot tell which is meant. "
            "Add its analyte, sample_id, analysis_date or result, so that it finds one."
        )
    elif len(found) > 1:
        yield f"{start} names no analyte, so it holds for all {len(found):,} results of that analysis."


def confirmed(intake: Intake, as_of: date, study: Ints) -> Flags:
    """For each row of the results, given its study: the lab has looked at it, and stands by it."""
    find, found = RowFinder(intake.results.rows), np.zeros(len(study), bool)
    for event in intake.lab.events:
        if event.kind == "result_confirmed" and event.date and event.date <= as_of:
            places = find(event)
            _, which, counts = np.unique(study[places], return_inverse=True, return_counts=True)
            found[places[counts[which] == 1]] = True
    return found


def finders(rows: pd.DataFrame, places: Sequence[int] | Ints) -> list[dict[str, str] | None]:
    """For each of these rows, the fields of an event that finds it and no other. None where another row is its twin.

    The result is among them, so that the event lapses once the lab corrects that figure in its LIMS.
    """
    places = np.asarray(places, np.int64)
    rivals = rows["analyte"].isin(rows["analyte"].take(places).unique()) & ~rows["duplicate"]
    for field in ("sample_id", "batch"):
        own = set(rows[field].take(places).unique())
        if "" not in own:
            keys = set(map(_key, own))
            rivals &= rows[field].isin([label for label in rows[field].cat.categories if _key(label) in keys])
    others = _described(rows, np.flatnonzero(rivals.to_numpy()))
    counts: dict[tuple[str, ...], Counter[tuple[str, ...]]] = {}
    found: list[dict[str, str] | None] = []
    for fields in _described(rows, places):
        given = tuple(name for name, text in fields.items() if text)
        if given not in counts:
            counts[given] = Counter(tuple(_key(other[name]) for name in given) for other in others)
        alone = counts[given][tuple(_key(fields[name]) for name in given)] == 1
        found.append({name: fields[name] for name in given} if alone else None)
    return found


def _described(rows: pd.DataFrame, places: Ints) -> list[dict[str, str]]:
    columns = {name: rows[name].take(places).tolist() for name in _NAMES}
    days = rows["analysis_date"].to_numpy()[places].astype("datetime64[D]").tolist()
    columns["analysis_date"] = [day.isoformat() if day else "" for day in days]
    columns["result"] = [
        _NO_NUMBER if np.isnan(number) else plain(number) for number in _numbers(rows, places).tolist()
    ]
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
