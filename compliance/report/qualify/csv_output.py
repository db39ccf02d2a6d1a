"""The qualified rows as CSV, written by whole columns."""

import codecs
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from compliance.assessment.qualify.model import Qualified
from compliance.base.compare import Ints
from compliance.base.spreadsheet_text import guard_array

_ROWS_AT_ONCE = 32_768
_TEXT = pa.large_string()
_NEEDS_QUOTES = (b'"', b",", b"\r", b"\n")


def write_csv(result: Qualified, path: Path) -> None:
    typed = result.as_typed
    kept = [pa.chunked_array(pa.table({"cells": typed.iloc[:, place]})[0]) for place in range(typed.shape[1])]
    added = [(_cells(column.values.cast(_TEXT)), column.codes) for column in result.added.values()]
    with path.open("wb") as file:
        file.write(codecs.BOM_UTF8)  # without the mark, Excel garbles µ
        file.write(_lines([_cells(pa.array([header], _TEXT)) for header in result.headers]))
        for start in range(0, len(typed), _ROWS_AT_ONCE):
            columns = [_cells(cells.slice(start, _ROWS_AT_ONCE).cast(_TEXT).combine_chunks()) for cells in kept]
            columns += [texts.take(codes[start : start + _ROWS_AT_ONCE]) for texts, codes in added]
            file.write(_lines(columns))


def _edges(texts: pa.Array) -> Ints:
    """Where each text starts among the array's bytes, and where the last ends."""
    return np.frombuffer(texts.buffers()[1], np.int64, texts.offset + len(texts) + 1)[texts.offset :]


def _bytes(texts: pa.Array) -> memoryview:
    """All of the texts, end to end."""
    edges = _edges(texts)
    return memoryview(texts.buffers()[2] or b"")[edges[0] : edges[-1]]


def _all_start_plainly(texts: pa.Array) -> bool:
    """With a letter or digit, so that none can be a formula. Far quicker than asking of each."""
    edges = _edges(texts)
    starts = edges[:-1][np.diff(edges) > 0] - edges[0]
    return not len(starts) or np.frombuffer(_bytes(texts), np.uint8)[starts].tobytes().isalnum()


def _scalar(text: str) -> pa.Scalar:
    return pa.scalar(text, _TEXT)


def _cells(texts: pa.Array) -> pa.Array:
    """Guarded, and quoted where they must be. Arrow's own writer would quote every cell."""
    texts = texts.fill_null("")
    texts = texts if _all_start_plainly(texts) else guard_array(texts)
    content = _bytes(texts).tobytes()
    if not any(mark in content for mark in _NEEDS_QUOTES):
        return texts
    doubled = pc.replace_substring(texts, '"', '""') if b'"' in content else texts
    quoted = pc.binary_join_element_wise(_scalar('"'), doubled, _scalar('"'), _scalar(""))
    return pc.if_else(pc.match_substring_regex(texts, '[",\r\n]'), quoted, texts)


def _lines(columns: list[pa.Array]) -> memoryview:
    last = pc.binary_join_element_wise(columns[-1], _scalar("\r\n"), _scalar(""))
    return _bytes(pc.binary_join_element_wise(*columns[:-1], last, _scalar(",")))
