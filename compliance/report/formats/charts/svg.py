"""Marks, lines and text as SVG. It uses attributes only, so a page that forbids inline styles can show it."""

import math
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from markupsafe import escape

from compliance.base.compare import Floats

Point = tuple[float, float]
TYPE = 7.5  # points
CHART_FONTS = "Report Sans, Segoe UI, sans-serif"

# Outlines of radius 1. Eight sides look round at this size, and are quicker to draw than arcs.
_OUTLINES: dict[str, list[Point]] = {
    "circle": [(math.cos(n * math.pi / 4), math.sin(n * math.pi / 4)) for n in range(8)],
    "triangle": [(0, -1.25), (1.15, 0.8), (-1.15, 0.8)],
    "square": [(-0.88, -0.88), (0.88, -0.88), (0.88, 0.88), (-0.88, 0.88)],
    "diamond": [(0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)],
    "wedge": [(0, 1.25), (1.15, -0.8), (-1.15, -0.8)],
    "star": [
        (math.sin(n * math.pi / 4) * (0.5 if n % 2 else 1.5), math.cos(n * math.pi / 4) * (0.5 if n % 2 else 1.5))
        for n in range(8)
    ],
}
_STROKES: dict[str, list[Point]] = {"cross": [(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1)], "tick": [(0, -1), (0, 1)]}
SHAPES = tuple(_OUTLINES)  # and "cross" and "tick", which have no inside
_DASHES = {"solid": "", "dashed": ' stroke-dasharray="4 2"', "dotted": ' stroke-dasharray="1 1.6"'}
_MARKS_IN_A_PATH = 100


@lru_cache(maxsize=4096)
def width(words: str) -> float:
    """A little more than the text will take."""
    return TYPE * sum(0.27 if c in " .,:;iljtfr()" else 0.62 if c.isupper() or c in "mw%" else 0.51 for c in words)


def text(x: float, y: float, words: str, colour: str, anchor: str = "start") -> str:
    printable = words if words.isprintable() else "".join(c if c.isprintable() else " " for c in words)
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(printable)}</text>'


def through(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def stroke(outline: str, colour: str, weight: float = 0.7, dash: str = "solid") -> str:
    return f'<path d="{outline}" fill="none" stroke="{colour}" stroke-width="{weight}"{_DASHES[dash]}/>'


def fill(outline: str, colour: str) -> str:
    return f'<path d="{outline}" fill="{colour}"/>'


def marks(xs: Floats, ys: Floats, shape: str, size: float, colour: str, *, hollow: bool) -> str:
    """Marks that would hide each other are drawn once, which bounds the work however many there are."""
    grid = 2.0 if len(xs) > 300 else 0.5 if len(xs) < 60 else 1.0
    _, apart = np.unique(np.round(xs / grid) * 1e5 + np.round(ys / grid), return_index=True)
    dot = shape == "circle" and not hollow
    (dx, dy), rest = ((0.0, 0.0), "h.01") if dot else _outline(shape, size)
    each = [
        f"M{x:.1f} {y:.1f}{rest}" for x, y in zip((xs[apart] + dx).tolist(), (ys[apart] + dy).tolist(), strict=True)
    ]
    outlines = ("".join(each[start : start + _MARKS_IN_A_PATH]) for start in range(0, len(each), _MARKS_IN_A_PATH))
    if dot:  # the round end of a stroke is a true circle, at the cost of one point
        pen = f'fill="none" stroke="{colour}" stroke-width="{2 * size:g}" stroke-linecap="round"'
        return "".join(f'<path d="{outline}" {pen}/>' for outline in outlines)
    if hollow or shape in _STROKES:
        return "".join(stroke(outline, colour, 1.0 if shape == "cross" else 0.5) for outline in outlines)
    return "".join(fill(outline, colour) for outline in outlines)


@cache
def _outline(shape: str, size: float) -> tuple[Point, str]:
    """Its first corner, and the moves from there, which every mark of a series shares."""
    corners = [(round(x * size, 1), round(y * size, 1)) for x, y in (_OUTLINES | _STROKES)[shape]]
    moves = " ".join(f"{round(c - a, 1) + 0:g} {round(d - b, 1) + 0:g}" for (a, b), (c, d) in pairwise(corners))
    return corners[0], f"l{moves}{'z' if shape in _OUTLINES else ''}"
