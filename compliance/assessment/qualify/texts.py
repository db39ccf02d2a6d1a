"""Columns of text for many rows, made by writing each distinct text once."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import plain, significant
from compliance.facts.qualify.qc.joins import marked, one_of_each, packed
from compliance.facts.qualify.uniform import is_uniform
from compliance.intake.values.column import TextColumn, flags, strings
from compliance.intake.values.numbers import rounded
from compliance.limits import grouped
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.text import Template
from compliance.rules.loading.vocabulary import Variant, chosen
from compliance.rules.schemes.steps import terms_in

_MOST_ALIKE = 4  # a row's reason is no place to list every check of a long run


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

    def add_each(self, rows: Ints, texts: Sequence[str], which: Ints) -> None:
        """The same, where a row may come more than once. It gets each text once, in alphabetical order."""
        ranks = np.argsort(np.argsort(np.array(texts, object)))
        once = one_of_each(packed(rows, which))
        once = once[np.lexsort((ranks[which[once]], rows[once]))]
        turn = grouped.position(rows[once])
        for place in range(min(turn.max(initial=-1) + 1, _MOST_ALIKE)):
            self.add(rows[once[turn == place]], texts, which[once[turn == place]])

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


def rendered(template: Template, evaluator: Evaluator, items: Ints) -> tuple[list[str], Ints]:
    """The template's distinct texts among the items, and which is each item's."""
    columns = (evaluator.column(term).values for term in terms_in(template))
    which = packed(np.zeros(len(items), np.int64), *(values[items] for values in columns if not is_uniform(values)))
    return template.render(evaluator, items[one_of_each(which)]), which


def worded(variants: Sequence[Variant], evaluator: Evaluator, items: Ints) -> tuple[list[str], Ints]:
    """The same, with each item in the first wording that holds of it. With no wordings, the text is empty."""
    texts, which = {"": 0}, np.zeros(evaluator.sheet.size, np.int64)
    for variant, here in chosen(variants, evaluator, marked(items, evaluator.sheet.size)):
        own, codes = rendered(variant.template, evaluator, here)
        which[here] = np.array([texts.setdefault(text, len(texts)) for text in own])[codes]
    return list(texts), which[items]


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
