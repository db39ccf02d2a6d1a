"""Columns whose headers are unknown, but suggest a field that the table lacks. Each is read so, and asked about."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import cache
from typing import Literal

from pydantic import BaseModel

from compliance.intake.apply.names import quality_matrix
from compliance.intake.field_names import ALL_FIELDS
from compliance.intake.guess.content import scatters, share, take, unknown_columns
from compliance.intake.guess.headers import is_date, is_value
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.vocabulary import tokens, word_list
from compliance.intake.values.spellings import key

_RANGE = re.compile(r"(\d{1,3}) ?%? ?(?:-|–|to) ?(\d{2,3}) ?%?")
_SHORTEST_MISSPELT = 6  # letters
_MOSTLY = 0.8
# Either of a pair serves for both.
_STANDS_IN = {
    "batch": "prep_batch",
    "recovery_range": "recovery_low",
    "recovery_low": "recovery_range",
    "recovery_high": "recovery_range",
    "last_verified": "verified_on",
}
Cells = Literal["date", "number", "range", "matrices", "names", "name", "any"]


class _Likely(BaseModel, extra="forbid"):
    words: list[str]
    unless: str = ""
    cells: Cells
    commands: list[str] = []

    def describes(self, header: str) -> bool:
        words = " ".join(tokens(header))
        return all(re.search(each, words) for each in self.words) and not (
            self.unless and re.search(self.unless, words)
        )


@cache
def _likely(kind: str) -> dict[str, _Likely]:
    return {name: _Likely(**own) for name, own in word_list("likely").get(kind, {}).items()}


def _is_recovery_range(text: str) -> bool:
    found = _RANGE.fullmatch(text)
    return bool(found and int(found[1]) < 100 <= int(found[2]))


def _fits(table: PlannedTable, index: int, cells: Cells) -> bool:
    if cells in ("names", "name"):
        return (cells == "name" or len(table.texts(index)) > 1) and not scatters(table, index)
    tests: dict[str, Callable[[str], bool]] = {
        "date": is_date,
        "number": lambda text: is_value(text) and not is_date(text),
        "range": _is_recovery_range,
        "matrices": lambda text: bool(quality_matrix(text)),
        "any": bool,
    }
    return share(table, index, tests[cells]) > _MOSTLY


def _lacks(table: PlannedTable, name: str) -> bool:
    return table.is_open(name) and not table.plan.has(_STANDS_IN.get(name, name))


def _by_words(table: PlannedTable) -> None:
    of_results = table.plan.kind == "results"
    for name, likely in _likely(table.plan.kind).items():
        if not _lacks(table, name) or (likely.commands and table.purpose not in likely.commands):
            continue
        found = [
            index
            for index in unknown_columns(table)
            if likely.describes(table.plan.headers[index]) and _fits(table, index, likely.cells)
            # Total solids in mg/L are an analyte.
            if not (of_results and name != "spike_level" and "/" in table.headings[index].units)
        ]
        if found:
            take(table, name, found[0], "unsure", found[1:])


def _misspelt(table: PlannedTable) -> None:
    of_results = table.plan.kind == "results"
    absent = {key(name): name for name in table.wanted if not (of_results and ALL_FIELDS[name].detail)}
    absent = {spelt: name for spelt, name in absent.items() if len(spelt) >= _SHORTEST_MISSPELT}
    for index in unknown_columns(table):
        for spelt in get_close_matches(key(table.plan.headers[index])[:60], absent, n=1, cutoff=0.87):
            kind = ALL_FIELDS[absent[spelt]].type
            if _lacks(table, absent[spelt]) and _fits(table, index, kind if kind in ("date", "range") else "any"):  # type: ignore[arg-type]
                take(table, absent[spelt], index, "unsure")


def take_likely_columns(table: PlannedTable) -> None:
    """Left unread, a column of methods would pool their studies, and one of recovery limits would fail them."""
    if not table.plan.decoder:
        _by_words(table)
        _misspelt(table)
