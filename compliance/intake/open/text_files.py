"""Delimited text: its encoding, its separator and its cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from compliance.base import ceilings
from compliance.base.errors import InputError
from compliance.intake.notices import Notice, notice
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.header_row import HEADER_SEARCH, Score, find_header
from compliance.intake.open.sheet import Origin, check_size
from compliance.intake.values.column import TextColumn, flags, strings

_SEPARATORS = ",\t;|"
_ENCODED = pa.dictionary(pa.int32(), pa.string())
_HEAD_BYTES = ceilings.MB
_BLOCK_BYTES = 2 * ceilings.MB
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE = re.compile(rb"[^\r\n]*(?:\r\r\n|\r\n|\r|\n)|[^\r\n]+")


def _is_utf8(raw: bytes) -> bool:
    if raw.isascii():
        return True
    offsets = pa.py_buffer(np.array([0, len(raw)], np.int64))
    try:
        pa.Array.from_buffers(pa.large_string(), 1, [None, offsets, pa.py_buffer(raw)]).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _code_page(raw: bytes) -> str:
    """Western Windows text, unless whole words lie outside ASCII or µ has its DOS code."""
    sample = b"\n".join(found[0] for found in islice(re.finditer(rb"[\x80-\xff][^\r\n]{0,80}", raw), 500))
    if re.search(rb"\xe6[gG]/", sample):
        return "cp850"
    if len(re.findall(rb"[\x80-\xff]{4}", sample)) < 3:
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample).best()
    return best.encoding if best else "cp1252"


def _mended(raw: bytes) -> bytes:
    """Text that was pasted together from UTF-8 and Windows text: each stray byte is read as the latter."""
    text = raw.decode(errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", "replace"), text).encode()


def _as_utf8(raw: bytes, name: str, encoding: str, notices: list[Notice]) -> bytes:
    marked = next((codec for mark, codec in _BOMS if raw.startswith(mark)), "")
    if not marked and raw[:400].count(0) > len(raw[:400]) / 4:
        marked = "utf-16-le" if raw[1:400:2].count(0) > raw[:400:2].count(0) else "utf-16-be"
    if raw.startswith(codecs.BOM_UTF8):
        raw, encoding = raw.removeprefix(codecs.BOM_UTF8), ""
    if encoding := marked or encoding:
        try:
            return raw.decode(encoding).encode()
        except (UnicodeError, LookupError):
            raise InputError(f"{name}: could not be read as {encoding} text. Save it again as CSV UTF-8.") from None
    if _is_utf8(raw):
        return raw
    encoding = _code_page(raw)
    if raw.translate(None, bytes([*range(128), 0xB5])):  # a lone µ is not worth a notice
        notices.append(notice("code_page", name, encoding=encoding))
    if encoding == "cp1252" and re.search(rb"[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80-\x89]", raw):
        return _mended(raw)
    return raw.decode(encoding, errors="replace").encode()


def _is_spaced(raw: bytes, separator: str) -> bool:
    """Whether a space follows each separator, even before a quotation mark."""
    return bool(re.search(rf'[{separator}] +"[^"{separator}\r\n]'.encode(), raw[:_HEAD_BYTES]))


def _head(raw: bytes, separator: str) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the byte at which each ends."""
    position = 0

    def lines() -> Iterator[str]:
        nonlocal position
        for found in _LINE.finditer(raw, 0, _HEAD_BYTES):
            position = found.end()
            yield found[0].decode(errors="replace")

    rows, ends, counted = [], [], 0
    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=_is_spaced(raw, separator))
    try:
        for row in reader:
            rows.append(row)
            ends.append(position)
            counted += bool(row) and not (len(row) == 1 and row[0].startswith("#"))
            if counted >= HEADER_SEARCH or len(rows) >= 50 * HEADER_SEARCH:
                break
    except csv.Error:
        pass  # reported with its row when the body is read
    return rows, ends


def _read_even(body: pa.Buffer, separator: str, width: int, quoted: bool) -> list[TextColumn]:
    names = [str(index) for index in range(width)]
    table = pyarrow.csv.read_csv(
        pa.BufferReader(body),
        pyarrow.csv.ReadOptions(column_names=names, block_size=_BLOCK_BYTES, use_threads=body.size > _BLOCK_BYTES),
        pyarrow.csv.ParseOptions(delimiter=separator, newlines_in_values=quoted, ignore_empty_lines=False),
        pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, _ENCODED), check_utf8=False),
    )
    return [TextColumn.encoded(cells) for cells in table.columns]


def _read_ragged(body: bytes, separator: str, width: int, name: str, first_row: int) -> list[TextColumn]:
    """The slower way, for rows of several lengths. Short rows are padded, and a long one adds columns."""
    text = io.TextIOWrapper(io.BytesIO(body), encoding="utf-8", newline="")
    reader = csv.reader(text, delimiter=separator, skipinitialspace=_is_spaced(body, separator))
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    done = 0
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, max(500_000 // len(chunks), 1)))
        except csv.Error:
            raise _open_quote(name, first_row + done + len(rows)) from None
        if not rows:
            return [TextColumn.encoded(pa.chunked_array(parts, pa.string())) for parts in chunks]
        longer = [len(row) for row in rows if len(row) > len(chunks) and any(map(str.strip, row[len(chunks) :]))]
        width = max(longer, default=len(chunks))
        _check_cells(name, done + len(rows), width)
        chunks += [[pa.repeat("", done)] for _ in range(width - len(chunks))]
        even = (row if len(row) == width else (row + [""] * width)[:width] for row in rows)
        for parts, cells in zip(chunks, zip(*even, strict=True), strict=True):
            parts.append(strings(cells))
        done += len(rows)


def _count(raw: bytes, byte: bytes, start: int) -> int:
    """As bytes.count, which is several times slower."""
    codes = np.frombuffer(raw, np.uint8)
    return sum(int(np.count_nonzero(codes[at : at + 2**18] == ord(byte))) for at in range(start, len(raw), 2**18))


def _check_cells(name: str, rows: int, columns: int) -> None:
    check_size(name, rows, columns)
    if rows * columns > ceilings.FILE_BYTES // 4:
        raise InputError(f"{name}: has too many cells to read. Export only the columns and rows that are needed.")


def _open_quote(name: str, row: int) -> InputError:
    return InputError(f'{name}, row {row}: a quotation mark (") opens a cell and is not closed. Remove or close it.')


def _check_quotes(grid: SheetCells) -> None:
    """A quotation mark left open swallows the rows below it."""
    swallowed = rf"[\r\n]([^\r\n{grid.separator}]*[{grid.separator}]){{{min(grid.usual_width - 1, 500)}}}"
    for cells in grid.body:
        if len(found := np.flatnonzero(cells.rows_with(flags(pc.match_substring_regex(cells.values, swallowed))))):
            raise _open_quote(grid.name, len(grid.head) + found[0] + 1)


def _read_body(raw: bytes, start: int, separator: str, width: int, name: str, first_row: int) -> list[TextColumn]:
    quoted = raw.find(b'"', start) >= 0
    if not (quoted and _is_spaced(raw, separator)):
        end = len(raw)  # of the table proper: a footer should not send a million rows the slower way
        for line in reversed(raw[max(start, end - 4096) :].splitlines(keepends=True)[1:]):
            if b'"' in line or line.count(separator.encode()) >= width - 1:
                break
            end -= len(line)
        with suppress(pa.ArrowInvalid):
            cells = _read_even(pa.py_buffer(raw)[start:end], separator, width, quoted)
            if end == len(raw):
                return cells
            footer = _read_ragged(raw[end:], separator, width, name, first_row + len(cells[0]))
            return [TextColumn.stacked(pair) for pair in zip(cells, footer, strict=True)]
    return _read_ragged(raw[start:], separator, width, name, first_row)


def _tidied(raw: bytes, name: str) -> bytes:
    if raw[-1:] in (b"\0", b"\x1a"):
        raw = raw.rstrip(b"\0\x1a")
    if b"\0" in raw and not re.search(rb"[\x01-\x08]", raw[:_HEAD_BYTES]):
        raw = re.sub(rb'\0(?<!\0\0)\0*+(?=["\r\n,;|\t])', b"", raw)  # a fixed-width field's padding
    if b"\0" in raw or raw.startswith(b"%PDF") or re.match(rb"\s*<(\?xml|!doctype|html|table)", raw[:200], re.I):
        raise InputError(f"{name}: is not a table of text. Export it as CSV, or open it in Excel and save it as xlsx.")
    return raw.replace(b"\r\r\n", b"\n") if b"\r\r\n" in raw[:_HEAD_BYTES] else raw


def text_grid(raw: bytes, origin: Origin, score: Score, encoding: str = "") -> SheetCells:
    name, notices = origin.name, list[Notice]()
    raw = _tidied(_as_utf8(raw, name, encoding, notices), name)
    trials = []
    for separator in [mark for mark in _SEPARATORS if mark.encode() in raw[:_HEAD_BYTES]] or ",":
        lines, ends = _head(raw, separator)
        if found := find_header(lines, score):
            trials.append(((found[1], len(lines[found[0]])), separator, lines, ends, found[0]))
    if not trials:
        problem = "is empty" if len(raw) < _HEAD_BYTES // 10 else "has no row of headers near its top"
        raise InputError(f"{name}: {problem}. It needs a row of headers, and the data below them.")
    _, separator, lines, ends, place = max(trials, key=lambda trial: trial[0])
    headers, start = lines[place], ends[place]
    breaks = max(_count(raw, b"\n", start), _count(raw, b"\r", start) if b"\n" not in raw[:_HEAD_BYTES] else 0)
    _check_cells(name, breaks, len(headers))
    body = _read_body(raw, start, separator, len(headers), name, place + 2)
    grid = SheetCells(origin, lines[: place + 1], body, separator, notices=notices)
    if len(body[0]) < breaks + (raw[-1:] not in b"\r\n"):
        _check_quotes(grid)
    return grid
