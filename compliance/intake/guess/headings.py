"""Each column's heading, put together from the rows that stand over it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from compliance.intake.guess.headers import guess, split_header, unit_in
from compliance.intake.guess.known_formats import implied_headers
from compliance.intake.guess.vocabulary import mentions
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.sheet import Line
from compliance.intake.plan import Kind
from compliance.intake.values.column import trimmed

RESULT_WORD = re.compile(r"[ _.-]+(results?|conc\.?|concentration|value|amount)$", re.I)


@dataclass(frozen=True)
class Heading:
    text: str = ""  # as messages and the lab file give it
    labels: tuple[str, ...] = ()  # one for each row of headers, without units. Some may be empty
    units: str = ""
    own: tuple[str, ...] = ()  # the labels that stand over this column alone

    @property
    def parts(self) -> list[str]:
        return [label for label in self.labels if label]

    @property
    def label(self) -> str:
        return " ".join(self.parts)

    @property
    def not_results(self) -> bool:
        """Areas, counts, RSDs, recoveries and internal standards."""
        label = re.sub(r"(?i)\bdiff\b", "", self.label) if "/" in self.units else self.label  # TOC by difference
        return mentions(label, "not_results") or "(IS)" in self.label.replace(" ", "")

    def field(self, kind: Kind) -> tuple[str, int] | None:
        if len(self.parts) < 2:
            return guess(f"{self.label} ({self.units})" if self.units else self.label, kind) if self.label else None
        found = next(filter(None, (guess(text, kind) for text in (self.label, self.parts[-1], *self.own))), None)
        return None if found and found[0] in ("result", "spike_level") and self.not_results else found


def _spread(grid: SheetCells, row: int, line: Line, lower: Sequence[Line]) -> Line:
    """A heading holds for the columns that it is merged over, or else up to the next heading or gap."""
    ends = {left: right for top, left, _, right in grid.merged if top + 1 == row}
    found, source = list(line), None
    if not ends and any(cell and cell == following for cell, following in pairwise(line)):
        return found  # it is typed again over each column that it holds for
    for index, cell in enumerate(line):
        has_lower = any(below[index] for below in lower)
        if cell or not has_lower or (source is not None and source in ends and index > ends[source]):
            source = index if cell and has_lower else None
        elif source is not None:
            found[index] = line[source]
    return found


def _heading(cells: Sequence[str], own: Sequence[bool], unit_cell: str, typed: str) -> Heading:
    split = [("", unit_in(cell)) if unit_in(cell) else split_header(cell) for cell in cells]
    labels, units = tuple(label for label, _ in split), next((units for _, units in split[::-1] if units), "")
    text = typed if len(cells) == 1 else " ".join(" ".join(cells).split())
    if unit_in(unit_cell) and not units:
        units = unit_in(unit_cell)
        text = f"{text.strip()} ({units})"
    return Heading(
        text, labels, units, tuple(label for label, alone in zip(labels, own, strict=True) if label and alone)
    )


def headings(grid: SheetCells, rows: Sequence[int], units_row: int | None) -> list[Heading]:
    """One for each column of the grid."""
    typed = [grid.typed(row) for row in rows] or [implied_headers(grid) or [""] * grid.width]
    lines = [[trimmed(cell) for cell in line] for line in typed]
    units = grid.lines(units_row, units_row)[0] if units_row else [""] * grid.width
    spread = [_spread(grid, row, lines[n], lines[n + 1 :]) for n, row in enumerate(rows)] or lines
    found = []
    for index in range(grid.width):
        after = slice(index + 1, index + 2)
        own = [bool(line[index]) and line[after] == wide[after] for line, wide in zip(lines, spread, strict=True)]
        found.append(_heading([line[index] for line in spread], own, units[index], typed[0][index]))
    return found
