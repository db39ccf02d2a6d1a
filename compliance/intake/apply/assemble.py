"""From each sheet's typed columns to one table."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from compliance.base.compare import Ints
from compliance.intake import tables
from compliance.intake.apply.fields import FieldColumns, TypedColumns, array_of, text_of
from compliance.intake.field_names import FIELDS
from compliance.intake.tables import Table, Unplaced
from compliance.intake.values.column import TextColumn

# With the columns that only `qualify` has. A table takes those that its command has typed.
COLUMNS = {kind: (*tables.table_columns(kind, "qualify"), "row") for kind in FIELDS}
RESULT_COLUMNS = COLUMNS["results"]
_AS_FOUND = ("result_text", "number_text")  # the categories of all other text are sorted


def stacked(parts: Sequence[TypedColumns]) -> TypedColumns:
    columns: dict[str, list[Any]] = {name: [part[name] for part in parts] for name in parts[0]}
    return {
        name: TextColumn.stacked(found)
        if isinstance(found[0], TextColumn)
        else np.concatenate(found)
        if found[1:]
        else found[0]
        for name, found in columns.items()
    }


def make_table(part: TypedColumns, names: Sequence[str], sheets: Sequence[FieldColumns]) -> Table:
    def finished(name: str) -> Any:
        column = part[name]
        return column.categorical(ordered=name not in _AS_FOUND) if isinstance(column, TextColumn) else column

    sources = {source.name: source for fields in sheets for source in (fields.source(), *fields.companions)}
    rows = pd.DataFrame({name: finished(name) for name in names if name in part}, copy=False)
    return Table(rows, list(sources.values()))


def unplaced(part: TypedColumns) -> list[Unplaced]:
    """One for each study that left-out rows might belong to, in each table."""
    found: dict[tuple[str, ...], Unplaced] = {}
    for row in np.flatnonzero(array_of(part, "unplaced")).tolist():
        method, matrix, prep_method, analyte, file = (text_of(part, name)[row] for name in (*tables.STUDY_KEYS, "file"))
        first = Unplaced(method, matrix, prep_method, analyte, file, int(array_of(part, "row")[row]))
        found.setdefault((method, matrix, prep_method, analyte, file), first)
    return list(found.values())


def unread_cells(sheets: Sequence[FieldColumns], places: Ints) -> Ints:
    """For these rows of the table, a number that those share whose unread cells are alike."""
    found, start = np.zeros(len(places), np.int64), 0
    for fields in sheets:
        own = (places >= start) & (places < start + len(fields))
        positions = fields.positions[places[own] - start]
        for index in set(range(len(fields.sheet.cells))) - fields.used if own.any() else ():
            cells = fields.sheet.column(index).take(positions).compact()
            found[own] = pd.factorize(found[own] * len(cells.values) + cells.codes)[0]
        start += len(fields)
    return found


def as_typed(sheets: Sequence[FieldColumns]) -> pd.DataFrame:
    """The input's own columns. A wide sheet's row repeats for each of its results, and says which."""
    frames = []
    for fields in sheets:
        frame = fields.sheet.as_typed()
        if (headers := fields.result_headers) is not None:
            frame = frame.take(fields.positions).reset_index(drop=True)
            frame.insert(frame.shape[1], "result_column", headers.cells().to_pandas(), True)
        frames.append(frame)
    if len(frames) == 1:
        return frames[0]
    for frame in frames:  # headers may repeat, so each is matched by its turn too
        turns = frame.columns.to_series().groupby(level=0).cumcount()
        frame.columns = pd.MultiIndex.from_arrays([frame.columns, turns.to_numpy()])
    joined = pd.concat(frames, ignore_index=True, sort=False).fillna("")
    return joined.set_axis(joined.columns.get_level_values(0), axis="columns")
