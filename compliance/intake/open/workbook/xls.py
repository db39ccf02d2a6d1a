"""The looks of an Excel 97 file's sheets."""

import io

import xlrd

from compliance.intake.open.workbook.looks import ERRORS, Looks, Style, cell_styles
from compliance.intake.open.workbook.number_formats import matters


def _looks(sheet: xlrd.sheet.Sheet, styles: list[Style]) -> Looks:
    looks, styled = Looks(styles, dates_from_1904=sheet.book.datemode == 1), []
    wanted = {place for place, style in enumerate(styles) if any(style)}
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                looks.faults[row, column] = ERRORS.get(int(sheet.cell_value(row, column)), "#VALUE!")
            elif kind != xlrd.XL_CELL_EMPTY and (style := sheet.cell_xf_index(row, column)) in wanted:
                styled.append((row, column, style))
    looks.styled = cell_styles(styled)
    looks.hidden_rows = sorted(row for row, info in sheet.rowinfo_map.items() if info.hidden)
    looks.hidden_columns = sorted(column for column, info in sheet.colinfo_map.items() if info.hidden)
    looks.merged = [(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells]
    return looks


def xls_looks(raw: bytes) -> dict[str, Looks]:
    book = xlrd.open_workbook(
        file_contents=raw,
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    codes = {key: found.format_str or "General" for key, found in book.format_map.items()}
    struck = {place for place, font in enumerate(book.font_list) if font.struck_out}
    styles = [Style(matters(codes.get(xf.format_key, "General")), xf.font_index in struck) for xf in book.xf_list]
    return {sheet.name: _looks(sheet, styles) for sheet in book.sheets()}
