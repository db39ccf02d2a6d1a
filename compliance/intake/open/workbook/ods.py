"""The looks of an OpenDocument file's sheets. A cell holds the text that it shows, from which its format is told."""

import re
from functools import lru_cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from compliance.intake.open.workbook.looks import UNCALCULATED, Looks, Style, cell_styles, check_extent, ranges_in, span
from compliance.intake.open.workbook.number_formats import matters

_TABLE, _OFFICE, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SHEET_NAME = re.compile(r"(?:'[^']*'|[^\s:.']*)\.")
_SHOWN = re.compile(r"(\D*)(\d(?:[\d.,'  ]*\d)?)(E[+-]\d+)?(\D*)")


def _number_format(shown: str, stored: str, percent: bool) -> str:
    """A format that shows the number as the cell does."""
    value, found = abs(float(stored)) * (100 if percent else 1), _SHOWN.fullmatch(shown)
    if not found:
        return "" if re.search(r"\d", shown) else _code(shown, "", "")
    before, digits, exponent, after = found.groups("")
    whole = re.sub(r"\D", "", digits)
    # The last mark is a decimal or a thousands mark, as the file's language has it.
    for decimals in {0, 0 if whole == digits else len(re.split("[.,]", digits)[-1])}:
        step = float(f"1e{int(exponent[1:] or 0) - decimals}")
        if abs(int(whole) * step - value) <= 0.51 * step:
            pattern = "0" * (len(whole) - decimals) + ("." + "0" * decimals if decimals else "")
            pattern += "E+00" if exponent else ""
            code = _code(before, f"{pattern}%", after.replace("%", "")) if percent else _code(before, pattern, after)
            return f"General;{code}" if stored.startswith("-") else code  # the part that shows a negative number
    return _code(shown, "", "") if shown.startswith(("<", ">")) else ""


@lru_cache(maxsize=1024)
def _code(before: str, pattern: str, after: str) -> str:
    return matters("".join(f"\\{letter}" for letter in before) + pattern + "".join(f"\\{letter}" for letter in after))


def _repeats(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


class _Table:
    """Follows one table's columns and rows as they are parsed."""

    def __init__(self, name: str, struck: set[str]) -> None:
        self.name, self.struck = name, struck
        self.looks, self.row = Looks(), 0
        self.styles: dict[Style, int] = {}
        self.styled: list[tuple[int, int, int]] = []
        self.column_styles: list[str] = []

    def add_columns(self, element: Element) -> None:
        first = len(self.column_styles)
        columns = span(first, first + _repeats(element, "columns-repeated") - 1)
        self.looks.hidden_columns += columns if _is_hidden(element) else ()
        self.column_styles += [element.get(f"{_TABLE}default-cell-style-name", "")] * len(columns)

    def add_rows(self, element: Element) -> None:
        rows, column = range(self.row, self.row + _repeats(element, "rows-repeated")), 0
        for cell in element:
            columns = range(column, column := column + _repeats(cell, "columns-repeated"))
            if len(cell) or cell.get(f"{_TABLE}formula"):
                check_extent(self.name, rows.stop, column)
                self._add_cell(cell, rows, columns)
        if _is_hidden(element) and any(map(len, element)):
            self.looks.hidden_rows += rows
        self.row = rows.stop

    def _add_cell(self, cell: Element, rows: range, columns: range) -> None:
        shown = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext()).strip()
        kind, stored = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
        down, across = _repeats(cell, "rows-spanned"), _repeats(cell, "columns-spanned")
        if down * across > 1:
            self.looks.merged.append((rows[0], columns[0], rows[0] + down - 1, columns[0] + across - 1))
        if cell.get(f"{_CALC}value-type") == "error" or (not len(cell) and kind is None):
            fault = shown if shown.startswith("#") else "#VALUE!" if shown else UNCALCULATED
            self.looks.faults |= {(row, column): fault for row in rows for column in columns}
            return
        code = _number_format(shown, stored, kind == "percentage") if stored and shown and shown != stored else ""
        inherited = "".join(self.column_styles[columns[0] : columns[0] + 1])
        if any(style := Style(code, cell.get(f"{_TABLE}style-name", inherited) in self.struck)):
            place = self.styles.setdefault(style, len(self.styles))
            self.styled += [(row, column, place) for row in rows for column in columns]

    def finished(self) -> Looks:
        self.looks.styles, self.looks.styled = list(self.styles), cell_styles(self.styled)
        return self.looks


def ods_looks(archive: ZipFile, name: str) -> dict[str, Looks]:
    struck: set[str] = set()
    found, table, from_1904 = {}, _Table(name, struck), False
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                table.add_rows(element)
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                table.add_columns(element)
            elif element.tag == f"{_TABLE}null-date":
                from_1904 = element.get(f"{_TABLE}date-value", "").startswith("1904")
            elif element.tag == f"{_CALC}conditional-format" and element.find(f"{_CALC}condition") is not None:
                cells = _SHEET_NAME.sub("", element.get(f"{_CALC}target-range-address", ""))
                table.looks.conditional += ranges_in(cells.encode())
            elif element.tag == f"{_TABLE}table":
                table.looks.dates_from_1904 = from_1904
                found[element.get(f"{_TABLE}name", "")], table = table.finished(), _Table(name, struck)
            elif element.tag == f"{_STYLE}style" and any(
                part.get(f"{_STYLE}text-line-through-style", "none") != "none" for part in element
            ):
                struck.add(element.get(f"{_STYLE}name", ""))
    return found
