"""Public formats and instruments' layouts. Each is a file in formats/. Case and punctuation are ignored in them.

marks         sets of headers; a table that has all of one set is in the format
columns       each field's headers. In a public format, a later one fills the gaps in an earlier one
sample_types  each type's codes, with * for anything. They outrank the usual meanings
result_words  what the format writes in place of a result
decoder       for a public format, the code in apply/decoders.py that finishes it. Its other columns are not guessed
"""

import re
from collections.abc import Iterable
from functools import cache

from pydantic import BaseModel

from compliance.base.strict_yaml import read_yaml
from compliance.intake.guess import vocabulary
from compliance.intake.open.grid import SheetCells
from compliance.intake.values.spellings import key

# The tables that complete a format's results, each named for that format's decoder, and what their files' names hold.
COMPANIONS = {
    "equis_samples": "sample|smp",
    "equis_batches": "batch|bch|bat",
    "equis_tests": "test(?!res)|tst",
    "esdat_samples": "sample",
}
_ROWS_TRIED = 5


class KnownFormat(BaseModel, extra="forbid"):
    title: str = ""
    marks: list[list[str]] = []
    decoder: str = ""
    columns: dict[str, list[str]] = {}
    sample_types: dict[str, list[str]] = {}
    result_words: dict[str, list[str]] = {}
    order: list[str] = []  # its columns, for a file with no headers
    cells: dict[str, str] = {}  # patterns that such a file's columns must fit
    keys: list[str] = []  # of a companion: its rows match the results' in those of these columns that both have
    gives: dict[str, str] = {}  # each field's column
    only: dict[str, tuple[str, str]] = {}  # for a field that only some rows give, a column and their word in it


@cache
def known_formats() -> list[KnownFormat]:
    """Public formats first."""
    found = [read_yaml(path).validated(KnownFormat) for path in sorted(vocabulary.FOLDER.glob("formats/*.yaml"))]
    return sorted(found, key=lambda each: not each.decoder)


@cache
def public_marks() -> frozenset[str]:
    return frozenset(key(mark) for each in known_formats() if each.decoder for marks in each.marks for mark in marks)


def format_of(headers: Iterable[str]) -> KnownFormat:
    """The table's known format. If there is none, an empty one with no title."""
    keys = set(map(key, headers))
    fitting = (each for each in known_formats() for marks in each.marks if keys >= set(map(key, marks)))
    return next(fitting, KnownFormat())


def implied_headers(grid: SheetCells) -> list[str]:
    """For a deliverable that has no headers, and is known by its number of columns and its codes. Else none."""
    for known in known_formats():
        if len(known.order) == grid.width and (lines := [line for line in grid.lines(1, _ROWS_TRIED) if any(line)]):
            tests = [(known.order.index(header), pattern) for header, pattern in known.cells.items()]
            if all(re.fullmatch(pattern, line[index], re.I) for line in lines for index, pattern in tests):
                return known.order
    return []
