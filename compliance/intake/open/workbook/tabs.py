"""A workbook's sheets as grids of text: each cell's value, put together with how it looks."""

import io
import struct
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from compliance.base import ceilings
from compliance.base.compare import Ints
from compliance.base.errors import InputError
from compliance.intake.open.sheet import cell_text, check_size
from compliance.intake.open.workbook.looks import Corners, Looks, Style, check_extent
from compliance.intake.open.workbook.number_formats import Formatted, format_number, format_text
from compliance.intake.open.workbook.ods import ods_looks
from compliance.intake.open.workbook.xlsb import xlsb_looks
from compliance.intake.open.workbook.xlsx import xlsx_looks
from compliance.intake.values.column import TextColumn, strings

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    CalamineError, zipfile.BadZipFile, ElementTree.ParseError, zlib.error, struct.error, LookupError, ValueError,
    ArithmeticError, OSError, EOFError, RuntimeError, AssertionError,
)  # fmt: skip
_DAMAGED_BY_NAME = ("PanicException", "XLRDError", "CompDocError")  # from Rust, and from a library loaded only for xls


@dataclass(frozen=True)
class Tab:
    """One sheet from A1 on. Rows and columns count from 0."""

    name: str
    visible: bool
    columns: list[TextColumn]  # every stored digit, with the signs and words that a number format adds
    shown: dict[int, TextColumn]  # the columns that show other digits than they store
    merged: list[Corners]
    hidden_rows: Ints  # those that hold something
    struck_rows: Ints  # those in which something is struck through
    hidden_columns: Ints
    conditional: Sequence[Corners] = ()  # the ranges that conditional formats cover
    dates_from_1904: bool = False
    strays: Sequence[str] = ()  # the addresses of lone cells far below the rest, which were not read


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_EXCEL))


def _repacked(archive: zipfile.ZipFile, mended: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for part in dict.fromkeys(archive.namelist()):
            copy.writestr(part, mended.get(part) or archive.read(part))
    return packed.getvalue()


def _looks(raw: bytes, name: str) -> tuple[dict[str, Looks], bytes]:
    """With the workbook to read the values from."""
    if raw.startswith(_OLD_EXCEL):
        from compliance.intake.open.workbook.xls import xls_looks

        return xls_looks(raw), raw
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > ceilings.WORKBOOK_UNPACKED_BYTES:
            size = ceilings.WORKBOOK_UNPACKED_BYTES // ceilings.MB
            raise InputError(f"{name}: unpacks to over {size:,} MB. Save the sheets that are needed as CSV.")
        parts = archive.namelist()
        if "content.xml" in parts:
            return ods_looks(archive, name), raw
        if "xl/workbook.bin" in parts:
            return xlsb_looks(archive, name), raw
        mended: dict[str, bytes] = {}
        looks = xlsx_looks(archive, name, mended)
        return looks, _repacked(archive, mended) if mended else raw


def _values(sheet: CalamineSheet, looks: Looks, name: str) -> np.ndarray:
    corners = [*looks.faults, *([sheet.end] if sheet.end else [])]
    height, width = (max((corner[axis] + 1 for corner in corners), default=0) for axis in (0, 1))
    check_size(name, height - 1, width - 1)
    check_extent(name, height, width)
    grid = np.full((height, width), "", object)
    if sheet.end:
        grid[: sheet.end[0] + 1, : sheet.end[1] + 1] = sheet.to_python(skip_empty_area=False)
    for place, fault in looks.faults.items():
        grid[place] = fault
    return grid


def _formatted(value: Any, code: str) -> Formatted:
    if code and type(value) in (int, float):
        return format_number(value, code)
    text = format_text(value, code) if code and isinstance(value, str) else cell_text(value)
    return Formatted(text, text)


def _texts(values: np.ndarray, styled: Ints, styles: Sequence[Style]) -> tuple[TextColumn, TextColumn | None]:
    """A column as stored, and as shown where that differs. Each value is written once for each of its formats."""
    if bool in set(map(type, values)):  # TRUE would be taken for the same value as 1
        values = np.array([cell_text(value) if type(value) is bool else value for value in values], object)
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    if not len(styled):
        return TextColumn(codes.astype(np.int32), strings([cell_text(value) for value in distinct])), None
    formats, style = ["", *(each.number_format for each in styles)], np.zeros(len(values), np.int64)
    style[styled[:, 0]] = styled[:, 2] + 1
    codes, pairs = pd.factorize(codes * len(formats) + style)
    texts = [_formatted(distinct[pair // len(formats)], formats[pair % len(formats)]) for pair in pairs.tolist()]
    stored, shown = (TextColumn(codes.astype(np.int32), strings(each)) for each in zip(*texts, strict=True))
    return stored, None if shown.values.equals(stored.values) else shown


def _tab(sheet: CalamineSheet, visible: bool, looks: Looks, name: str) -> Tab:
    grid = _values(sheet, looks, name)
    height, width = grid.shape
    styled = looks.styled[(looks.styled[:, 0] < height) & (looks.styled[:, 1] < width)]
    texts = [_texts(grid[:, index], styled[styled[:, 1] == index], looks.styles) for index in range(width)]
    columns = [stored for stored, _ in texts]
    filled = ~np.array([column.empty for column in columns], bool).reshape(width, height).T
    struck = styled[np.array([style.struck for style in looks.styles], bool)[styled[:, 2]]]
    return Tab(
        name=sheet.name,
        visible=visible,
        columns=columns,
        shown={index: shown for index, (_, shown) in enumerate(texts) if shown is not None},
        merged=[corners for corners in looks.merged if corners[0] < height and corners[1] < width],
        hidden_rows=np.intersect1d(np.array(looks.hidden_rows, int), np.flatnonzero(filled.any(axis=1))),
        struck_rows=np.unique(struck[filled[struck[:, 0], struck[:, 1]], 0]),
        hidden_columns=np.intersect1d(np.array(looks.hidden_columns, int), np.flatnonzero(filled.any(axis=0))),
        conditional=looks.conditional,
        dates_from_1904=looks.dates_from_1904,
        strays=looks.strays,
    )


def read_workbook(raw: bytes, name: str) -> list[Tab]:
    """Every worksheet, hidden and empty ones too. `name` is the file's, for messages."""
    try:
        looks, raw = _looks(raw, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        return [
            _tab(book.get_sheet_by_name(tab.name), tab.visible == SheetVisibleEnum.Visible, looks[tab.name], name)
            for tab in book.sheets_metadata
            if tab.typ == SheetTypeEnum.WorkSheet
        ]
    except BaseException as error:
        if not isinstance(error, _DAMAGED) and type(error).__name__ not in _DAMAGED_BY_NAME:
            raise
        raise InputError(
            f"{name}: could not be opened as a workbook. It may be damaged, zipped or protected by a password. "
            "Open it in Excel and save it again, as xlsx or CSV."
        ) from None
