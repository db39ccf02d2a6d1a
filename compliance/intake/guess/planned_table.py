"""One table's cells, the lab's answers for it, and its plan as that is being made."""

import copy
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from compliance.base.errors import nearest
from compliance.base.wording import listed, name_key
from compliance.intake.answers import column_number
from compliance.intake.apply.arrange import table_of
from compliance.intake.field_names import wanted_fields
from compliance.intake.guess.entries import Answers
from compliance.intake.guess.headers import is_result, split_header
from compliance.intake.guess.headings import Heading
from compliance.intake.guess.known_formats import KnownFormat
from compliance.intake.guess.vocabulary import hints
from compliance.intake.lab import FileReading
from compliance.intake.notices import notice
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.sheet import Line, TableCells
from compliance.intake.plan import Evidence, ReadPlan
from compliance.intake.values.spellings import key, placeholders

_LOOKED_AT = 200  # distinct cells of a column
_BY_PLACE = re.compile(r"columns? ([A-Z]{1,3}|[1-9]\d{0,3})(?: ?(?:-|:|to) ?([A-Z]{1,3}|[1-9]\d{0,3}))?", re.I)


@dataclass(frozen=True)
class StackedFile:
    grid: SheetCells
    content: str  # its code
    top: int  # its first row of data
    offset: int  # what is added to its rows' numbers in the stack


@dataclass
class PlannedTable:
    plan: ReadPlan
    grid: SheetCells
    headings: list[Heading]
    titles: list[Line]
    format: KnownFormat
    reading: FileReading  # the lab's answers
    purpose: str
    alike_sheets: int = 1  # in its workbook, with these headers
    answers: Answers = field(default_factory=dict)  # the entries that `reading` was merged from
    optional: bool = False  # nobody named it on its own, so it may hold something else
    stacked: tuple["StackedFile", ...] = ()  # the files whose rows it holds, if it is a stack of them
    worked_out: dict[str, Any] = field(default_factory=dict)  # shared with its copies, for later readings to reuse
    _texts: dict[int, list[str]] = field(default_factory=dict)

    def copy(self) -> "PlannedTable":
        """With a plan of its own, for the guesses that depend on a run's other tables."""
        other = copy.copy(self)
        other.plan = self.plan.copy()
        return other

    @cached_property
    def wanted(self) -> list[str]:
        return wanted_fields(self.plan.kind, self.purpose)

    @property
    def sheet(self) -> TableCells:
        return table_of(self.grid, self.plan)

    @cached_property
    def guesses(self) -> list[tuple[str, int]]:
        """Each column's field and rank, going by its header alone."""
        found = [heading.field(self.plan.kind) or ("", 0) for heading in self.headings]
        return [("", 0) if index in self.plan.ignored else each for index, each in enumerate(found)]

    def free(self) -> list[int]:
        """The columns that have no role yet."""
        taken = {*self.plan.ignored, *(choice.value for choice in self.plan.columns.values())}
        taken |= {index for each in self.plan.result_columns for index in (each.column, *each.columns.values())}
        return [index for index in range(self.plan.region.value.left, len(self.headings)) if index not in taken]

    def headed(self, name: str) -> list[int]:
        """The columns whose header is in that list of hints.yaml."""
        parts = [
            (index, heading.parts) for index, heading in enumerate(self.headings) if index not in self.plan.ignored
        ]
        return [index for index, own in parts if own and {key(own[-1]), key("".join(own))} & hints(name)]

    def is_open(self, name: str) -> bool:
        """Whether a field is wanted, and nothing gives it or has been said about it."""
        said = name in self.reading.columns or name in self.reading.defaults or name in self.plan.columns
        return name in self.wanted and not said and not self.plan.has(name)

    def texts(self, index: int) -> list[str]:
        """Some of a column's distinct cells."""
        if index not in self._texts:
            cells = self.sheet.column(index).values[:_LOOKED_AT].to_pylist()
            self._texts[index] = [text for text in dict.fromkeys(cells) if text and text.lower() not in placeholders()]
        return self._texts[index]

    def pass_over(self, rows: Sequence[int], code: str = "") -> None:
        if rows and code:
            self.note(code, rows, were="were" if rows[1:] else "was")
        if rows:
            self.plan.passed_over = tuple(sorted({*self.plan.passed_over, *rows}))
            self._texts.clear()

    def holds_results(self, index: int) -> bool:
        texts = self.texts(index)
        return bool(texts) and sum(map(is_result, texts)) >= len(texts) / 2

    def evidence(self, index: int, source: str = "") -> Evidence:
        return Evidence(tuple(self.texts(index)[:5]), len(self.sheet), source)

    def note(self, code: str, rows: ArrayLike = (), /, **details: str) -> None:
        self.plan.notices.append(notice(code, self.plan.name, rows, **details))

    def named(self, header: str) -> list[int]:
        """The columns that the lab file's words name: as typed, else loosely, else by place ('column H')."""
        for form in (str.strip, name_key, key, lambda text: key(split_header(text).label)):
            found = [index for index, other in enumerate(self.plan.headers) if form(other) == form(header)]
            if form(header) and found:
                return found
        if place := _BY_PLACE.fullmatch(header):
            first, last = (
                int(end) - 1 if end.isdigit() else column_number(end) for end in (place[1], place[2] or place[1])
            )
            return list(range(first, last + 1)) if last < len(self.headings) else []
        stacked = [index for index, each in enumerate(self.headings) if key(header) in map(key, each.parts)]
        return stacked if key(header) else []

    def hint(self, header: str) -> str:
        shown = listed([f"'{text[:40]}'" for text in dict.fromkeys(self.plan.headers) if text.strip()], 15)
        return nearest(header, self.plan.headers) or (f" The headers are {shown}." if shown else "")

    def listed(self, lab_key: str) -> list[int]:
        """The columns in one of the lab file's lists."""
        found: list[int] = []
        for header in getattr(self.reading, lab_key) or ():
            named = self.named(header)
            if lab_key == "analyte_columns" and named[1:]:  # an analyte's name, over its areas and its results
                named = [index for index in named if not self.headings[index].not_results] or named
            said = f"{self.plan.name}: {lab_key} in the lab file lists '{header}', but"
            if named[1:] and lab_key != "ignore_columns" and not _BY_PLACE.fullmatch(header):
                self.plan.problems.append(f"{said} several columns have that header. Name one by its letter: column H.")
            elif not named and lab_key != "ignore_columns":
                self.plan.problems.append(f"{said} there is no such column.{self.hint(header)}")
            found += named
        return list(dict.fromkeys(found))
