"""The qualified rows as a workbook, with a summary, the limits used and any audit."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_range

from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.base.version import __version__
from compliance.qualifiers.model import OUTCOMES, Qualified
from compliance.rules.parameters import as_text

SHEET_ROWS = 1_048_576
_CELL_CHARACTERS = 32_767
_ROWS_AT_ONCE = 20_000
_HEADERS = {
    "report_code": "Report level code",
    "mdl": "MDL",
    "loq": "LOQ or RL",
    "low_cal": "Lowest standard",
    "source": "Taken from",
    "results": "Times used",
    "differs": "Real differences",
    "agrees": "Agreements",
    "boundary": "Boundary cases",
}


def write_workbook(result: Qualified, path: Path) -> None:
    if len(result.outcome) >= SHEET_ROWS:
        raise InputError(f"A sheet holds {SHEET_ROWS - 1:,} rows, and there are more. Name a .csv file with --out.")
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        styles = {
            "header": book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF2F6"}),
            "plain": book.add_format(),
            "wrapped": book.add_format({"text_wrap": True, "valign": "top"}),
        }
        # All text, so that 0.120 and 007 keep their digits.
        _table(book.add_worksheet("Results"), result.rows, result.headers, styles)
        _summary(book.add_worksheet("Summary"), result, styles)
        for name, frame in (("Limits used", result.limits_used), ("Audit", result.audit_summary)):
            if frame is not None:
                headers = [_HEADERS.get(key) or key.replace("_", " ").capitalize() for key in frame.columns]
                _table(book.add_worksheet(name), frame, headers, styles)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError behind it, which is explained to the user


def _write(sheet: Any, row: int, cells: Iterable[Any], style: Any) -> None:
    for column, cell in enumerate(cells):
        if not isinstance(cell, str):
            sheet.write_number(row, column, cell, style)
        elif len(cell) > _CELL_CHARACTERS:
            raise InputError(f"Row {row + 1} has a cell that is too long for a workbook. Name a .csv file with --out.")
        elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take it for its own markup
            sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
        elif cell:
            sheet.write_string(row, column, cell, style)


def _lines(frame: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        if start:
            step(f"Writing the workbook: row {start:,} of {len(frame):,}")
        part = frame.iloc[start : start + _ROWS_AT_ONCE]
        yield from zip(*(part.iloc[:, place].tolist() for place in range(part.shape[1])), strict=True)


def _table(sheet: Any, frame: pd.DataFrame, headers: Sequence[str], styles: dict[str, Any]) -> None:
    for column, header in enumerate(headers):
        longest = max((len(str(cell)) for cell in frame.iloc[:500, column].tolist()), default=0)
        sheet.set_column(column, column, min(max(len(header) + 4, longest + 2), 90))
    _write(sheet, 0, headers, styles["header"])
    for row, cells in enumerate(_lines(frame), 1):
        _write(sheet, row, cells, styles["plain"])
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(frame), len(headers) - 1)
    sheet.ignore_errors({"number_stored_as_text": xl_range(0, 0, len(frame), len(headers) - 1)})


def _summary(sheet: Any, result: Qualified, styles: dict[str, Any]) -> None:
    scheme = result.scheme
    blocks: dict[tuple[str, ...], list[tuple[Any, ...]]] = {
        ("Scheme", "", scheme.title): [
            ("Source", "", scheme.source),
            ("Made with", "", f"lab-compliance {__version__}"),
        ],
        ("Rows read", "Rows", "What became of them"): [
            ("", count, OUTCOMES[name]) for name, count in result.counts.items() if count
        ],
        ("Remark or code", "Count", "Meaning"): [
            (symbol or "none", count, result.meaning(symbol)) for symbol, count in result.code_counts.items()
        ],
        ("Left unassigned", "Count", "Why"): [(left.where, left.count, left.reason) for left in result.left_unassigned],
        ("Audit", "Count", ""): [(name.replace("_", " "), count) for name, count in result.audit_counts.items()],
        ("Setting", "Used", "Meaning"): [(each.name, as_text(each.value), each.means) for each in scheme.settings],
        ("Readings and notices", "", ""): [("", "", text) for text in (*scheme.readings, *result.notices)],
        ("Input", "", "SHA-256"): [(source.name, "", source.sha256) for source in result.intake.sources],
    }
    for column, width in enumerate((30, 12, 110)):
        sheet.set_column(column, column, width)
    row = 0
    for headers, lines in blocks.items():
        for place, cells in enumerate([[text or " " for text in headers], *lines, ()] if lines else ()):
            _write(sheet, row, cells, styles["wrapped" if place else "header"])
            row += 1
