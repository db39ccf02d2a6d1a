"""Messages and remedies: text with {facts} in it.

{name}                a fact, setting, definition or table.column; a partly known count is a range
{name:words}          a small count as a word
{name:spike/spikes}   one word or the other, by the count
[ ... ]               left out when a value in it is unknown, or differs among the findings of one action
"""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from compliance.base import wording
from compliance.base.compare import TOLERANCE, Ints
from compliance.base.days import date_of
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import ExpressionError, Term

_FIELD = re.compile(r"\{([A-Za-z_]\w*(?:\.\w+)?)(?::(words|[^{}/]*/[^{}/]*))?\}")
_OPTIONAL = re.compile(r"\[([^\[\]]*\{[^\[\]]*)\]")
UNKNOWN = "not given"
_MOST_CHARACTERS = 2_000


@dataclass(frozen=True)
class _Field:
    term: Term
    form: str


@dataclass(frozen=True)
class _Segment:
    parts: tuple[str | _Field, ...]
    optional: bool


@dataclass(frozen=True)
class Template:
    source: str
    segments: tuple[_Segment, ...]

    def pieces(self, evaluator: Evaluator, items: Ints) -> list[tuple[str, ...]]:
        """For each item, the text of each segment. Fixed segments are at even places, optional ones at odd."""
        return list(zip(*(_fill(segment, evaluator, items) for segment in self.segments), strict=True))

    def render(self, evaluator: Evaluator, items: Ints) -> list[str]:
        return [joined(pieces) for pieces in self.pieces(evaluator, items)]


def joined(pieces: tuple[str, ...]) -> str:
    text = "".join(pieces)
    # A study with no units leaves a gap behind.
    return text.replace("  ", " ").replace(" .", ".").replace(" ,", ",").replace(" ;", ";").replace(" )", ")").strip()


def parse_template(source: str, lookup: Callable[[str], Term]) -> Template:
    source = " ".join(source.split())
    if len(source) > _MOST_CHARACTERS:
        raise ExpressionError(f"it is over {_MOST_CHARACTERS:,} characters. Shorten it.")
    segments = []
    for place, text in enumerate(_OPTIONAL.split(source)):
        found = _FIELD.split(text)
        if any(brace in words for words in found[::3] for brace in "{}"):
            raise ExpressionError("braces hold one name, as in {loq}, {n:words} or {n:spike/spikes}.")
        parts: list[str | _Field] = [found[0]]
        for name, form, after in zip(found[1::3], found[2::3], found[3::3], strict=True):
            term = lookup(name)
            if term.kind == "list" or (form and term.kind != "number"):
                raise ExpressionError(f"{name} cannot be shown in that way.")
            parts += [_Field(term, form or ""), after]
        segments.append(_Segment(tuple(parts), optional=place % 2 == 1))
    return Template(source, tuple(segments))


def _fill(segment: _Segment, evaluator: Evaluator, items: Ints) -> list[str]:
    texts = np.full(len(items), "", dtype=object)
    unknown = np.zeros(len(items), bool)
    for part in segment.parts:
        if isinstance(part, str):
            texts += part
            continue
        column = evaluator.column(part.term)
        distinct, places = np.unique(column.values[items], return_inverse=True)
        words = [show(part.term, value, column.labels or (), part.form) for value in distinct.tolist()]
        shown = np.array(words, dtype=object)[places]
        if column.most is not None and part.term.shown_as == "count" and part.form != "words":
            for place in np.flatnonzero(column.most[items] > column.values[items]).tolist():
                most = show(part.term, float(column.most[items[place]]), (), part.form)
                shown[place] = most if part.form else f"{shown[place]} to {most}"
        texts += shown
        if part.term.name != "units":
            unknown |= ~np.isfinite(column.values[items])
    if segment.optional:
        texts[unknown] = ""
    return texts.tolist()


def show(term: Term, value: float, labels: Sequence[str], form: str = "") -> str:
    if term.name == "units":
        return "" if math.isnan(value) else wording.unit_sign(labels[int(value)])
    if "/" in form:
        return form.split("/")[value != 1]
    if not math.isfinite(value):
        return UNKNOWN if term.kind != "number" or math.isnan(value) else "infinitely many"
    if term.kind == "text":
        return labels[int(value)]
    if term.kind == "flag":
        return "yes" if value else "no"
    if term.kind == "date":
        return wording.long_date(day) if (day := date_of(value)) else UNKNOWN
    if form == "words" or term.shown_as == "count":
        return wording.in_words(round(value)) if form else f"{round(value):,}"
    if term.shown_as == "amount":
        return wording.plain(value)
    return _ratio(value) if term.shown_as == "ratio" else wording.significant(value)


def _ratio(value: float) -> str:
    """Three figures, or more where three would look like a round threshold that the value does not equal."""
    rounder = float(wording.significant(value, 2))
    if math.isclose(value, rounder, rel_tol=TOLERANCE):
        return wording.plain(rounder)
    return next((text for n in range(3, 10) if float(text := wording.significant(value, n)) != rounder), f"{rounder}")
