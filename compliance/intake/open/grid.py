"""Every cell of a sheet or a text file, from A1, with no meaning given to any."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
import pandas as pd
import pyarrow as pa

from compliance.intake.notices import Notice
from compliance.intake.open.sheet import Line, Origin, TableCells, cell_text, check_size, lines_of
from compliance.intake.open.workbook import Tab
from compliance.intake.plan import Region
from compliance.intake.values.column import TextColumn, strings, trimmed


@dataclass
class SheetCells:
    """The first rows are kept apart from the rest, so that a million rows under one header need no copying."""

    origin: Origin
    head: list[Line]
    body: list[TextColumn]
    separator: str = ""
    tab: Tab | None = None  # how a workbook's sheet looks
    notices: list[Notice] = field(default_factory=list)
    _cuts: dict[object, TableCells] = field(default_factory=dict, repr=False)

    @property
    def name(self) -> str:
        return self.origin.name

    @property
    def height(self) -> int:
        return len(self.head) + (len(self.body[0]) if self.body else 0)

    @cached_property
    def width(self) -> int:
        return max([len(self.body), *map(len, self.head)])

    @property
    def usual_width(self) -> int:
        """In a text file, a row with more cells than this may have slipped."""
        return len(self.head[-1]) if self.head else self.width

    @property
    def merged(self) -> Sequence[tuple[int, int, int, int]]:
        return self.tab.merged if self.tab else ()

    def typed(self, row: int) -> Line:
        """One row, with the spaces round its cells."""
        place = row - len(self.head) - 1
        line = self.head[row - 1] if place < 0 else [cells[place] for cells in self.body]
        return line + [""] * (self.width - len(line))

    def lines(self, first: int, last: int) -> list[Line]:
        above = [[trimmed(cell) for cell in line] for line in self.head[first - 1 : last]]
        below = np.arange(max(first - 1, len(self.head)), min(last, self.height)) - len(self.head)
        return [line + [""] * (self.width - len(line)) for line in above + lines_of(self.body, below)]

    def column(self, index: int, top: int, bottom: int, *, shown: bool = False) -> TextColumn:
        parts = []
        if lines := self.head[top - 1 : bottom]:
            parts.append(TextColumn.encoded(strings([line[index] if index < len(line) else "" for line in lines])))
        start, end = max(top - 1 - len(self.head), 0), max(bottom - len(self.head), 0)
        if index >= len(self.body) or end <= start:
            parts.append(TextColumn.constant("", max(end - start, 0)))
        else:
            cells = self.tab.shown.get(index, self.body[index]) if shown and self.tab else self.body[index]
            parts.append(cells if end - start == len(cells) else cells.take(np.arange(start, end)).compact())
        return TextColumn.stacked(parts)

    def cut(self, region: Region, headers: Sequence[str], *, shown: bool = False) -> TableCells:
        """The region as a table. A cell that is merged downwards belongs to each of its rows."""
        if (asked := (region, tuple(headers), shown)) not in self._cuts:
            rows = np.arange(region.top, region.bottom + 1)
            cells = [TextColumn.constant("", len(rows))] * region.left
            cells += [self.column(i, region.top, region.bottom, shown=shown) for i in range(len(cells), len(headers))]
            sources: dict[int, np.ndarray] = defaultdict(partial(np.arange, len(rows)))
            for top, left, bottom, _ in self.merged:
                if region.top <= top + 1 <= min(bottom, region.bottom) and left < len(cells):
                    sources[left][top + 1 - region.top : bottom + 2 - region.top] = top + 1 - region.top
            for index, places in sources.items():
                cells[index] = cells[index].take(places).compact()
            self._cuts[asked] = TableCells(list(headers), cells, rows, region.left)
        return self._cuts[asked]

    def below(self, header_row: int) -> TableCells:
        """The plain table under one row of headers."""
        return self.cut(Region(header_row + 1, self.height, 0, self.width - 1), self.typed(header_row))


def _frame_cells(series: pd.Series) -> TextColumn:
    if isinstance(series.dtype, pd.StringDtype):
        cells = pa.array(series).cast(pa.string()).fill_null("")
    elif series.dtype == object:
        cells = pa.array([cell_text(value) for value in series], pa.string())
    else:
        codes, values = pd.factorize(series)
        texts = [repr(v).removesuffix(".0") if type(v) is float else cell_text(v) for v in values.tolist()]
        if series.dtype == np.float32:
            texts = [str(value) for value in values.to_numpy()]
        cells = pa.array([*texts, ""], pa.string()).take(np.where(codes < 0, len(texts), codes))
    return TextColumn.encoded(cells)


def frame_grid(frame: pd.DataFrame, name: str) -> SheetCells:
    """A DataFrame, numbered as if it were saved with its header in row 1. A named index counts as a column."""
    check_size(name, *frame.shape)
    if named := [level for level in frame.index.names if level is not None and level not in frame.columns]:
        frame = frame.reset_index(named)
    headers = [cell_text(header) for header in frame.columns]
    cells = [_frame_cells(frame.iloc[:, index]) for index in range(len(headers))]
    digest = hashlib.sha256("\x1f".join(headers).encode())
    for column in cells:
        digest.update("\x1f".join(column.texts).encode() + column.codes.astype("<i4").tobytes())
    return SheetCells(Origin(name, digest.hexdigest(), file=name), [headers], cells)
