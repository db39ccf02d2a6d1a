"""Columns of text for many rows, made by writing each distinct text once."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import plain, significant
from compliance.intake.values.column import TextColumn, flags, strings
from compliance.intake.values.numbers import rounded
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.language.text import Template
from compliance.studies.rows import combined


class Sentences:
    """Text that grows, row by row, as sentences are added."""

    def __init__(self, size: int) -> None:
        self._codes = np.zeros(size, np.int64)
        self._texts = [strings([""])]

    def add(self, rows: Ints, texts: Sequence[str], which: Ints | int = 0) -> None:
        """Give each of the rows `texts[which]`."""
        if not len(rows):
            return
        codes, pairs = pd.factorize(self._codes[rows] * len(texts) + which)
        self._codes[rows] = codes + sum(map(len, self._texts))
        before = pa.chunked_array(self._texts).take(pairs // len(texts)).combine_chunks()
        self._texts.append(spaced(before, strings(texts).take(pairs % len(texts))))

    def column(self) -> TextColumn:
        used = np.bincount(self._codes, minlength=sum(map(len, self._texts))) > 0
        texts = pa.chunked_array(self._texts).filter(pa.array(used)).combine_chunks()
        return TextColumn((np.cumsum(used) - 1).astype(np.int32)[self._codes], texts)


def spaced(first: pa.Array, second: pa.Array) -> pa.Array:
    return pc.utf8_trim(pc.binary_join_element_wise(first, second, " "), " ")


def joined(first: TextColumn, second: TextColumn, gap: bool = True) -> TextColumn:
    """Each row's two texts, with or without a space between."""
    width = len(second.values)
    codes, pairs = pd.factorize(first.codes.astype(np.int64) * width + second.codes)
    parts = first.values.take(pairs // width), second.values.take(pairs % width)
    return TextColumn(codes.astype(np.int32), spaced(*parts) if gap else pc.binary_join_element_wise(*parts, ""))


def one_of_each(codes: Ints) -> Ints:
    """For each of the codes 0, 1, 2..., a place that has it."""
    places = np.zeros(codes.max(initial=-1) + 1, np.int64)
    places[codes] = np.arange(len(codes))
    return places


def rendered(template: Template, evaluator: Evaluator, items: Ints) -> tuple[list[str], Ints]:
    """The template's distinct texts among the items, and which is each item's."""
    terms: set[Term] = {p.term for segment in template.segments for p in segment.parts if not isinstance(p, str)}
    which = combined(np.zeros(len(items), np.int64), *(evaluator.column(term).values[items] for term in terms))
    return template.render(evaluator, items[one_of_each(which)]), which


def amounts(values: Floats, figures: int = 0) -> TextColumn:
    """Computed numbers as they would be typed, or to so many significant figures. NaN is empty."""
    codes, distinct = pd.factorize(rounded(values, figures) if figures else values)
    written = [significant(value, figures) if figures else plain(value) for value in distinct.tolist()]
    return TextColumn((codes + 1).astype(np.int32), strings(["", *written]))


def categories(column: pd.Series) -> TextColumn:
    labels = pa.array(column.cat.categories.array, pa.string())
    labels = labels.combine_chunks() if isinstance(labels, pa.ChunkedArray) else labels
    return TextColumn(column.cat.codes.to_numpy().astype(np.int32), labels)


def typed_digits(number_text: pd.Series) -> TextColumn:
    """The lab's own digits. 1.20E-3 becomes 0.00120, which has the same significant figures."""
    column = categories(number_text)
    small = pc.match_substring_regex(column.values, "[eE]-[0-9]{1,2}$")
    if not flags(small).any():
        return column
    expanded = [f"{Decimal(text):f}" for text in column.values.filter(small).to_pylist()]
    return TextColumn(column.codes, pc.replace_with_mask(column.values, small, strings(expanded)))


def bits(present: Sequence[Flags], size: int) -> Ints:
    found = np.zeros(size, np.int64)
    for place, has in enumerate(present):
        if has.any():
            found |= has.astype(np.int64) << place
    return found


def letters(symbols: Sequence[str], present: Sequence[Flags], size: int, gap: str = "") -> TextColumn:
    """For each row, the symbols that it has, run together."""
    codes, distinct = pd.factorize(bits(present, size))
    texts = [gap.join(s for place, s in enumerate(symbols) if found >> place & 1) for found in distinct.tolist()]
    return TextColumn(codes.astype(np.int32), strings(texts))


def spread(column: TextColumn, places: Ints, others: TextColumn) -> TextColumn:
    """`others`, with the column's rows put at `places`."""
    codes = others.codes + len(column.values)
    codes[places] = column.codes
    return TextColumn(codes, pa.concat_arrays([column.values, others.values]))
