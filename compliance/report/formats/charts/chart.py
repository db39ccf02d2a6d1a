"""Small vector charts that still read when printed in grey.

chart = Chart("True concentration, µg/L", "Measured, µg/L", height=180)
chart.band(xs, lower, upper, "99% prediction band")
chart.line(xs, fitted, "Fit")
chart.marks(levels, results, "Results")
chart.level(0.12, "Critical value 0.120")
chart.upright(0.25, "Detection limit 0.250")
context = {"chart": chart.svg()}

Sizes are in points; the text of a page is 504 wide. A series with a label joins the legend. NaN is not drawn.
With `dates=True`, x is in days since 1970 (see base.days).
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from markupsafe import Markup

from compliance.base.compare import Floats
from compliance.report.formats.charts import svg
from compliance.report.formats.charts.scale import Scale, date_scale, number_scale, spread
from compliance.report.formats.charts.svg import Point, stroke, text, through, width
from compliance.report.formats.words import clipped

INK, GREY, GRID, SHADE = "#1c2530", "#59636e", "#e4e8ec", "#e3ecf4"
RED = "#b3261e"
COLOURS = ("#17507e", "#b4570b", "#1d6b43", "#7a3e9d", "#1c2530", "#0e7c86")
_SHORT_TITLE = 40
_NOWHERE = np.array([math.nan])


@dataclass
class _Series:
    kind: str  # band, line, level, upright or a shape
    xs: Floats
    ys: Floats
    label: str
    colour: str
    dash: str = "solid"
    hollow: bool = False
    size: float = 2.2


@dataclass
class Chart:
    x_title: str = ""
    y_title: str = ""
    width: float = 504
    height: float = 170  # the legend adds to it
    dates: bool = False
    from_zero: bool = True  # the axes of numbers take in zero
    x_range: Point | None = None  # default: all that is drawn. What lies outside is drawn at the edge
    y_range: Point | None = None
    name: str = ""  # for a reader who cannot see it
    _series: list[_Series] = field(default_factory=list, init=False)

    def marks(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        label: str = "",
        *,
        shape: str = "circle",
        colour: str = COLOURS[0],
        hollow: bool = False,
        size: float = 2.2,
    ) -> None:
        self._add(_Series(shape, *_finite(xs, ys), label, colour, hollow=hollow, size=size))

    def line(
        self, xs: Iterable[float], ys: Iterable[float], label: str = "", *, colour: str = INK, dash: str = "solid"
    ) -> None:
        """`dash` is solid, dashed or dotted."""
        self._add(_Series("line", *_finite(xs, ys), label, colour, dash))

    def band(
        self, xs: Iterable[float], lows: Iterable[float], highs: Iterable[float], label: str = "", colour: str = SHADE
    ) -> None:
        xs = list(xs)
        self._add(_Series("band", *_finite([*xs, *xs[::-1]], [*lows, *list(highs)[::-1]]), label, colour))

    def level(self, y: float | None, label: str, *, colour: str = INK, dash: str = "dashed") -> None:
        """A line across the chart, named in the right margin. None draws nothing."""
        self.steps([(-math.inf, y)], label, colour=colour, dash=dash)

    def steps(
        self, changes: Iterable[tuple[float, float | None]], label: str, *, colour: str = INK, dash: str = "solid"
    ) -> None:
        """A level that takes each y from its x on, in order of x. None is a break. It never widens the x axis."""
        xs, ys = np.array(list(changes), float).reshape(-1, 2).T
        if np.isfinite(ys).any():
            self._series.append(_Series("level", xs, ys, clipped(label, 40), colour, dash))

    def upright(self, x: float | None, label: str, *, colour: str = INK, dash: str = "dashed") -> None:
        """A line up the chart, named above it."""
        if x is not None and math.isfinite(x):
            self._series.append(_Series("upright", np.array([x]), _NOWHERE, clipped(label, 40), colour, dash))

    def _add(self, series: _Series) -> None:
        if len(series.xs):
            self._series.append(series)

    def svg(self) -> Markup:
        return _Drawing(self, self._series).svg()

    def locate(self, xs: Floats, ys: Floats) -> list[Point]:
        """Where these values fall in the finished drawing, in points from its top left."""
        drawing = _Drawing(self, self._series)
        return list(zip(drawing.across(xs).round(1).tolist(), drawing.down(ys).round(1).tolist(), strict=True))


def _finite(xs: Iterable[float], ys: Iterable[float]) -> tuple[Floats, Floats]:
    across, up = (np.array(each if isinstance(each, np.ndarray) else list(each), float) for each in (xs, ys))
    known = np.isfinite(across) & np.isfinite(up)
    return across[known], up[known]


def _drawn(series: _Series, xs: Floats, ys: Floats) -> str:
    if series.kind not in ("band", "line"):
        return svg.marks(xs, ys, series.kind, series.size, series.colour, hollow=series.hollow)
    outline = through(zip(xs.tolist(), ys.tolist(), strict=True))
    if series.kind == "band":
        return svg.fill(f"{outline}Z", series.colour)
    return stroke(outline, series.colour, 0.9, series.dash)


class _Drawing:
    def __init__(self, chart: Chart, series: list[_Series]) -> None:
        self.chart = chart
        self.levels = [one for one in series if one.kind == "level"]
        self.uprights = [one for one in series if one.kind == "upright"]
        self.data = [one for one in series if one.kind not in ("level", "upright")]
        xs = [one.xs for one in (*self.data, *self.uprights)]
        self.y = self._scale([one.ys for one in series], chart.y_range, False, max(3, int(chart.height / 24)))
        self.x = self._scale(xs, chart.x_range, chart.dates, max(4, int(chart.width / 56)))
        self.left = max(width(label) for _, label in self.y.ticks) + 6
        self.right = chart.width - max([14.0, *(width(level.label) + 12 for level in self.levels)])
        # A title as short as a unit shares its line with the uprights' names.
        self.beside = width(chart.y_title) if self.uprights and width(chart.y_title) < _SHORT_TITLE else 0
        self.top = 5.0 + 11 * bool(chart.y_title and not self.beside) + 13 * bool(self.uprights)
        self.bottom = chart.height - 13 - 11 * bool(chart.x_title)

    def _scale(self, drawn: list[Floats], given: Point | None, dates: bool, most_ticks: int) -> Scale:
        values = np.concatenate([*drawn, [0.0] if self.chart.from_zero and not dates else []])
        values = values[np.isfinite(values)]
        ends = given or ((float(values.min()), float(values.max())) if len(values) else (0.0, 0.0))
        return (date_scale if dates else number_scale)(*ends, most_ticks)

    def across(self, xs: Iterable[float]) -> Floats:
        return self.left + self.x.shares(xs) * (self.right - self.left)

    def down(self, ys: Iterable[float]) -> Floats:
        return self.bottom - self.y.shares(ys) * (self.bottom - self.top)

    def svg(self) -> Markup:
        drawn = [(one.kind, _drawn(one, self.across(one.xs), self.down(one.ys))) for one in self.data]
        legend, height = self._legend()
        parts = [
            *(part for kind, part in drawn if kind == "band"),
            *self._axes(),
            *self._levels(),
            *self._uprights(),
            *(part for kind, part in drawn if kind != "band"),
            *legend,
        ]
        size = f'width="{self.chart.width}pt" height="{height}pt" viewBox="0 0 {self.chart.width} {height}"'
        face = f'font-family="{svg.CHART_FONTS}" font-size="{svg.TYPE}"'
        name = Markup(' role="img" aria-label="{}"').format(self.chart.name) if self.chart.name else ""
        opening = f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" {size} {face}{name}>'
        return Markup(f"{opening}{''.join(parts)}</svg>")

    def _axes(self) -> list[str]:
        chart = self.chart
        xs, ys = self.across(x for x, _ in self.x.ticks).tolist(), self.down(y for y, _ in self.y.ticks).tolist()
        ticks = "".join(f"M{x:.1f} {self.bottom}v3" for x in xs)
        parts = [
            stroke("".join(through([(self.left, y), (self.right, y)]) for y in ys), GRID, 0.4),
            stroke(f"M{self.left:.1f} {self.bottom}H{self.right:.1f}{ticks}", GREY, 0.5),
        ]
        for y, (_, label) in zip(ys, self.y.ticks, strict=True):
            parts.append(text(self.left - 4, y + 2.5, label, GREY, "end"))
        for x, (_, label) in zip(xs, self.x.ticks, strict=True):
            half = width(label) / 2
            parts.append(text(min(max(x, half), chart.width - half), self.bottom + 11, label, GREY, "middle"))
        if chart.y_title:
            parts.append(text(0, 7, chart.y_title, GREY))
        if chart.x_title:
            parts.append(text((self.left + self.right) / 2, self.bottom + 22, chart.x_title, GREY, "middle"))
        return parts

    def _levels(self) -> list[str]:
        parts, ends = [], []
        for level in self.levels:
            xs, ys = [*self.across(level.xs).tolist(), self.right], self.down(level.ys).tolist()
            outline, joined = "", False
            for start, end, y in zip(xs, xs[1:], ys, strict=False):
                if math.isfinite(y) and (end > start or end == self.right):
                    outline += f"{'L' if joined else 'M'}{start:.1f} {y:.1f}L{end:.1f} {y:.1f}"
                joined = bool(outline) and math.isfinite(y)
            parts.append(stroke(outline, level.colour, 0.7, level.dash))
            ends.append(next(y for y in reversed(ys) if math.isfinite(y)))
        for level, y, at in zip(self.levels, ends, spread(ends, [8.5] * len(ends), 1, self.bottom + 3), strict=True):
            parts.append(stroke(through([(self.right, y), (self.right + 7, at)]), level.colour, 0.4))
            parts.append(text(self.right + 9, at + 2.5, level.label, level.colour))
        return parts

    def _uprights(self) -> list[str]:
        parts = []
        xs = self.across(upright.xs[0] for upright in self.uprights).tolist()
        sizes = [width(upright.label) + 8 for upright in self.uprights]
        places = spread(xs, sizes, self.beside, self.chart.width)
        for upright, x, at in zip(self.uprights, xs, places, strict=True):
            parts.append(stroke(through([(x, self.bottom), (x, self.top)]), upright.colour, 0.7, upright.dash))
            parts.append(stroke(through([(x, self.top), (at, self.top - 6)]), upright.colour, 0.4))
            parts.append(text(at, self.top - 8, upright.label, upright.colour, "middle"))
        return parts

    def _legend(self) -> tuple[list[str], float]:
        parts, x, y = [], self.left, self.chart.height + 7
        for series in {one.label: one for one in self.data if one.label}.values():
            label = clipped(series.label, 60)
            key = 14 if series.kind in ("band", "line") else 6
            if x > self.left and x + key + 4 + width(label) > self.chart.width:
                x, y = self.left, y + 10
            shapes = {
                "band": [(x, y - 3), (x + key, y - 3), (x + key, y + 3), (x, y + 3)],
                "line": [(x, y), (x + key, y)],
            }
            parts.append(_drawn(series, *np.array(shapes.get(series.kind, [(x + 3, y)])).T))
            parts.append(text(x + key + 3, y + 2.5, label, GREY))
            x += key + 14 + width(label)
        return parts, y + 6 if parts else self.chart.height
