"""The looks of an xlsx file's sheets. Their XML is searched and not parsed, which would take five times as long."""

import re
from xml.etree import ElementTree
from zipfile import ZipFile

from compliance.intake.open.workbook.looks import (
    UNCALCULATED,
    Looks,
    Style,
    cell_styles,
    check_extent,
    column_of,
    ranges_in,
    span,
)
from compliance.intake.open.workbook.number_formats import BUILT_IN, matters

_YES = ("1", "true")
_AT = rb'<c r="([A-Z]{1,3})(\d{1,8})"'
_ERROR = re.compile(_AT + rb'[^>]*? t="e"[^>]*>(?:\s*<f[^>]*/>|\s*<f[^>]*>[^<]*</f>)?\s*<v>([^<]*)<')
_FORMULA = re.compile(_AT + rb"([^>/]*)>\s*<f(?:[^>]*/>|[^>]*>[^<]*</f>)\s*(?:<v[^>/]*>([^<]*)<|(<is>))?")
_HIDDEN_ROW = re.compile(rb'<row r="(\d{1,8})"[^>]*? (?:hidden="(?:1|true)"|ht="0")')
# One that refers to another sheet is written with prefixed tags, and its range in a tag of its own.
_CONDITIONAL = re.compile(rb"<(?:\w+:)?conditionalFormatting[ >].*?</(?:\w+:)?conditionalFormatting>", re.S)
_COVERED = re.compile(rb'sqref(?:="|>)([A-Z$][^"<]*)')
_FAR = 5000  # empty rows
_MOST_STRAYS = 20
_ZERO = re.compile(rb"0?(\.0*)?")


def linked_parts(archive: ZipFile, links: str) -> dict[str, str]:
    """The file in the archive that each of the workbook's links leads to."""
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    targets = {link.get("Id", ""): link.get("Target", "") for link in ElementTree.fromstring(archive.read(links))}
    paths = {link: "xl/" + target.removeprefix("/").removeprefix("xl/") for link, target in targets.items()}
    return {link: names[path.lower()] for link, path in paths.items() if path.lower() in names}


def _styles(archive: ZipFile) -> list[Style]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = BUILT_IN | {int(f.get("numFmtId", 0)): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/*")}
    struck = {
        place
        for place, font in enumerate(root.iterfind("{*}fonts/*"))
        if any(strike.get("val", "1") in _YES for strike in font.iterfind("{*}strike"))
    }
    return [
        Style(matters(codes.get(int(style.get("numFmtId", 0)), "General")), int(style.get("fontId", 0)) in struck)
        for style in root.iterfind("{*}cellXfs/*")
    ]


def _as_excel_writes_it(xml: bytes) -> bytes:
    """Other programs prefix their tags, order attributes otherwise, or leave out the cells' addresses."""
    if b"<sheetData" not in xml:
        xml = re.sub(rb"(</?)\w+:", rb"\1", xml)
    if not re.search(rb'<c(?: (?!r=")|[>/\t\r\n])', xml) and not re.search(rb'<row(?! r=")[\s>/]', xml):
        return xml
    row, column = 0, -1

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        rest = b" ".join(tag[2].replace(b"'", b'"').split())
        given = re.search(rb'(?:^| )r="([A-Z]{0,7})(\d{1,12})"', rest)
        rest = rest.replace(given[0], b"") if given else rest
        if tag[1] == b"row":
            row, column = int(given[2]) if given else row + 1, -1
            return b'<row r="%d" %b>' % (row, rest)
        column = column_of(given[1]) if given else column + 1
        letters, left = b"", column + 1
        while left:
            left, letter = divmod(left - 1, 26)
            letters = bytes([65 + letter]) + letters
        return b'<c r="%b%d" %b>' % (letters, int(given[2]) if given else row, rest)

    return re.sub(rb"<(c|row)(?=[\s>/])([^>]*)>", addressed, xml)


def _without_strays(xml: bytes) -> tuple[bytes, list[str]]:
    """A key pressed in the sheet's last row would have a million empty rows read. A row of three cells is no stray."""
    cells: list[tuple[re.Match[bytes], int]] = []  # the last filled ones, from the end, and where each stops
    end, address = len(xml), re.compile(_AT)
    while len(cells) <= _MOST_STRAYS and (stop := xml.rfind(b"</c>", 0, end)) > 0:
        end = xml.rfind(b'<c r="', 0, stop)
        if not (found := address.match(xml, max(end, 0))):
            break
        cells.append((found, stop + len(b"</c>")))
    rows = [int(found[2]) for found, _ in cells]
    lone = next((place for place, row in enumerate(rows) if rows.count(row) > 2), len(rows) - 1)
    strays = cells[: max((place + 1 for place in range(lone) if rows[place] - rows[place + 1] > _FAR), default=0)]
    for found, stop in strays:
        xml = xml[: found.start()] + xml[stop:]
    return xml, [(found[1] + found[2]).decode() for found, _ in reversed(strays)]


def _refuse_if_vast(xml: bytes, name: str) -> None:
    """The reader of values sets aside room for the whole rectangle, however few cells are filled."""
    start = xml.rfind(b' r="', 0, max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0))
    if last := re.match(rb' r="[A-Z]*(\d{1,12})"', xml[start : start + 30]):
        letters = {b"Z", *re.findall(rb' r="([A-Z]{2,7})\d+"[^>/]*>', xml)}
        check_extent(name, int(last[1]), max(map(column_of, letters)) + 1)


class _Calculation:
    """Whether a spreadsheet worked out the saved values. A program that writes formulas cannot, and saves 0."""

    def __init__(self, archive: ZipFile, book: ElementTree.Element) -> None:
        said = {name: value for part in book.iterfind("{*}calcPr") for name, value in part.attrib.items()}
        unsaved = said.get("calcMode") == "manual" and said.get("calcOnSave", "1") not in _YES
        self.stale = unsaved or said.get("calcCompleted", "1") not in _YES
        self.pending = said.get("fullCalcOnLoad") in _YES
        version = book.find("{*}fileVersion")
        by_calc = version is not None and version.get("appName") == "Calc"
        self.by_spreadsheet = by_calc or "xl/calcChain.xml" in archive.namelist()

    def uncalculated(self, xml: bytes) -> list[tuple[int, int]]:
        formulas = [cell for cell in _FORMULA.findall(xml) if not cell[4]] if re.search(rb"<f[ >/]", xml) else []
        placeholders = self.pending or (not self.by_spreadsheet and all(_ZERO.fullmatch(cell[3]) for cell in formulas))
        return [
            (int(row) - 1, column_of(letters))
            for letters, row, attributes, saved, _ in formulas
            if self.stale
            or (placeholders and _ZERO.fullmatch(saved))
            or not (saved or b't="str"' in attributes)  # only text can come out empty
        ]


def _looks(xml: bytes, styles: list[Style], calculation: _Calculation) -> Looks:
    looks = Looks(styles)
    if wanted := b"|".join(b"%d" % place for place, style in enumerate(styles) if any(style)):
        unnamed = rb'|(?![^>]* s=")' if any(styles[0]) else b""
        cells = re.findall(_AT + rb'(?:[^>s]*(?:s(?!=)[^>s]*)*s="(%b)"%b)' % (wanted, unnamed), xml)
        columns = {letters: column_of(letters) for letters in {cell[0] for cell in cells}}
        looks.styled = cell_styles([(int(row) - 1, columns[letters], int(style or 0)) for letters, row, style in cells])
    if b' t="e"' in xml:
        looks.faults = {(int(row) - 1, column_of(letters)): text.decode() for letters, row, text in _ERROR.findall(xml)}
    looks.faults |= dict.fromkeys(calculation.uncalculated(xml), UNCALCULATED)
    looks.hidden_rows = [int(row) - 1 for row in _HIDDEN_ROW.findall(xml)]
    for tag in re.findall(rb"<col\s[^>]*>", xml[: xml.find(b"<sheetData")]):
        said = dict(re.findall(r'(\w+)="([^"]*)"', tag.decode()))
        if said.get("hidden") in _YES or said.get("width") == "0":
            looks.hidden_columns += span(int(said["min"]) - 1, int(said["max"]) - 1)
    below = xml[xml.rfind(b"</sheetData") :]
    looks.merged = ranges_in(b" ".join(re.findall(rb'<mergeCell ref="([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)"', below)))
    # Colour scales and data bars have no format of their own, and say nothing that the number does not.
    formats = [found[0] for found in _CONDITIONAL.finditer(below) if b"dxf" in found[0]]
    looks.conditional = ranges_in(b" ".join(cells for each in formats for cells in _COVERED.findall(each)))
    return looks


def xlsx_looks(archive: ZipFile, name: str, mended: dict[str, bytes]) -> dict[str, Looks]:
    """The parts of the archive from which stray cells were taken are added to `mended`."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    parts, styles = linked_parts(archive, "xl/_rels/workbook.xml.rels"), _styles(archive)
    calculation, found = _Calculation(archive, book), {}
    from_1904 = any(part.get("date1904") in _YES for part in book.iterfind("{*}workbookPr"))
    for sheet in book.iterfind("{*}sheets/*"):
        link = next((value for attribute, value in sheet.attrib.items() if attribute.endswith("}id")), "")
        if link in parts:
            xml, strays = _without_strays(_as_excel_writes_it(archive.read(parts[link])))
            if strays:
                mended[parts[link]] = xml
            _refuse_if_vast(xml, name)
            looks = found[sheet.get("name", "")] = _looks(xml, styles, calculation)
            looks.dates_from_1904, looks.strays = from_1904, strays
    return found
