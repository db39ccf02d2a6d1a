"""Reads the `tables` of a ruleset or scheme. A file that extends another adds rows, and its rows win."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from compliance.base.errors import InputError, Problems, nearest
from compliance.base.strict_yaml import Document, Place
from compliance.rules.language.figures import read_figure
from compliance.rules.language.tables import LISTED, Cell, ColumnType, Row, Table
from compliance.rules.loading.parameters import read_as
from compliance.rules.loading.schema import Header, TableFile

_MOST_ROWS = 20_000


def read_tables(files: Sequence[tuple[Document, Header]], problems: Problems) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for document, header in files:
        for name, written in header.tables.items():
            with problems.gathering():
                tables[name] = table = _declared(name, written, tables.get(name), document)
                table.rows += _own_rows(table, written, document)
    return tables


def _declared(name: str, written: TableFile, inherited: Table | None, document: Document) -> Table:
    where = document.where(["tables", name])
    if inherited is None and not written.match:
        raise InputError(f"{where}: the table '{name}' does not say what its rows are for. Add 'match: [analyte]'.")
    table = inherited or Table(name, written.means, tuple(written.match), {})
    retyped = any(table.columns.get(column, kind) != kind for column, kind in written.columns.items())
    if retyped or written.match not in ([], list(table.match)):
        raise InputError(f"{where}: '{name}' is inherited, so it can gain rows and columns, but not change its own.")
    if taken := sorted({LISTED, "rows", *table.match} & written.columns.keys()):
        raise InputError(f"{where}: a column cannot be called '{taken[0]}'. Rename it.")
    table.columns = {**table.columns, **written.columns}
    return table


def _own_rows(table: Table, written: TableFile, document: Document) -> list[Row]:
    rows: list[Row] = []
    given: set[tuple[tuple[str, ...], str]] = set()
    for place, row in _flattened(table, written.rows, ("tables", table.name, "rows"), {}, document):
        cells = {name: cell for name, cell in row.items() if name in table.columns}
        for names in product(*(row.get(key, [""]) for key in table.match)):
            keys = table.keys(names)
            if twice := [column for column in cells if (keys, column) in given]:
                whose = " ".join(filter(None, names)) or "every item"
                raise InputError(f"{document.where(place)}: {whose} has a {twice[0]} in an earlier row. Keep one.")
            given |= {(keys, column) for column in cells}
            rows.append(Row(names, cells))
            if len(rows) > _MOST_ROWS:
                raise InputError(f"{document.where(place)}: the table has over {_MOST_ROWS:,} rows. Split it.")
    return rows


def _flattened(
    table: Table, rows: Any, place: Place, shared: Mapping[str, Any], document: Document
) -> Iterator[tuple[Place, dict[str, Any]]]:
    """A row that has `rows` of its own only holds what they share."""
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise InputError(f"{document.where(place)}: rows are a list, each like {{analyte: Lead, mdl: 1 ug/L}}.")
    for index, row in enumerate(rows):
        here, own = (*place, index), dict(shared)
        for name, typed in row.items():
            if name not in ("rows", *table.match, *table.columns):
                hint = nearest(name, [*table.match, *table.columns]) or " Declare it under 'columns'."
                raise InputError(f"{document.where((*here, name))}: '{name}' is not a column of {table.name}.{hint}")
            try:
                if name != "rows":
                    own[name] = _names(typed) if name in table.match else _cell(table.columns[name], typed)
            except ValueError as fix:
                raise InputError(f"{document.where((*here, name))}: {name} is {typed!r}, but {fix}.") from None
        if "rows" in row:
            yield from _flattened(table, row["rows"], (*here, "rows"), own, document)
        else:
            yield here, own


def _names(typed: Any) -> list[str]:
    names = typed if isinstance(typed, list) else [typed]
    if not names or not all(isinstance(name, str) and name.strip() for name in names):
        raise ValueError("should be a name, or a list of names. Leave it out to match any")
    return names


def _cell(kind: ColumnType, typed: Any) -> Cell:
    if kind != "concentration":
        return read_as(kind, typed)  # type: ignore[return-value]
    if figure := read_figure(typed):
        return figure
    raise ValueError("should be a number with its unit, like 0.5 ug/L")
