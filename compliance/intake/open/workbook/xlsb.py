"""The looks of a binary Excel file's sheets. The records' numbers and layouts are those of Microsoft's [MS-XLSB]."""

from collections.abc import Iterator
from struct import iter_unpack, unpack_from
from zipfile import ZipFile

from compliance.intake.open.workbook.looks import ERRORS, Looks, Style, cell_styles, check_extent, span
from compliance.intake.open.workbook.number_formats import BUILT_IN, matters
from compliance.intake.open.workbook.xlsx import linked_parts

_ROW, _FONT, _FORMAT, _STYLE, _COLUMNS, _SHEET, _MERGED, _CELL_STYLES = 0, 43, 44, 47, 60, 156, 176, 617
_PROPERTIES, _CONDITIONAL = 153, 461
_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        head = []
        for _ in ("kind", "size"):  # each seven bits to a byte, lowest first
            number = shift = 0
            while data[at] & 0x80 and shift < 21:
                number, shift, at = number | (data[at] & 0x7F) << shift, shift + 7, at + 1
            head.append(number | data[at] << shift)
            at += 1
        yield head[0], data[at : at + head[1]]
        at += head[1]


def _text(record: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * unpack_from("<I", record, at)[0]
    return record[at + 4 : end].decode("utf-16-le", "replace"), end


def _styles(archive: ZipFile) -> list[Style]:
    codes, struck, styles = dict(BUILT_IN), list[bool](), list[Style]()
    for kind, record in _records(archive.read("xl/styles.bin") if "xl/styles.bin" in archive.namelist() else b""):
        if kind == _FORMAT:
            codes[unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _FONT:
            struck.append(bool(record[2] & 0x08))
        elif kind == _CELL_STYLES:  # those before it are named styles
            styles.clear()
        elif kind == _STYLE:
            code, font = unpack_from("<HH", record, 2)
            styles.append(Style(matters(codes.get(code, "General")), any(struck[font : font + 1])))
    return styles


def _looks(data: bytes, styles: list[Style], name: str) -> Looks:
    looks, styled, row, last_row, last_column = Looks(styles), [], 0, 0, 0
    wanted = {place for place, style in enumerate(styles) if any(style)}
    for kind, record in _records(data):
        if kind in _CELLS:
            column, style = unpack_from("<II", record)
            last_row, last_column = max(row, last_row), max(column, last_column)
            if kind in _ERROR_CELLS:
                looks.faults[row, column] = ERRORS.get(record[8], "#VALUE!")
            elif style & 0xFFFFFF in wanted:
                styled.append((row, column, style & 0xFFFFFF))
        elif kind == _ROW:
            (row,) = unpack_from("<I", record)
            looks.hidden_rows += [row] if record[11] & 0x10 else []
        elif kind == _COLUMNS and record[16] & 1:
            looks.hidden_columns += span(*unpack_from("<II", record))
        elif kind == _MERGED:
            top, bottom, left, right = unpack_from("<IIII", record)
            looks.merged.append((top, left, bottom, right))
        elif kind == _CONDITIONAL:
            for top, bottom, left, right in iter_unpack("<IIII", record[12:]):
                looks.conditional.append((top, left, bottom, right))
    check_extent(name, last_row + 1, last_column + 1)
    looks.styled = cell_styles(styled)
    return looks


def xlsb_looks(archive: ZipFile, name: str) -> dict[str, Looks]:
    parts, styles, found = linked_parts(archive, "xl/_rels/workbook.bin.rels"), _styles(archive), {}
    from_1904 = False
    for kind, record in _records(archive.read("xl/workbook.bin")):
        if kind == _PROPERTIES:
            from_1904 = bool(record[0] & 1)
        elif kind == _SHEET:
            link, at = _text(record, 8)
            if link in parts:
                looks = found[_text(record, at)[0]] = _looks(archive.read(parts[link]), styles, name)
                looks.dates_from_1904 = from_1904
    return found
