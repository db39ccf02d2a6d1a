"""A study's spikes and blanks over time, against its limits as they changed."""

import html
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from markupsafe import Markup

from compliance.assessment.check.model import Assessment, LimitStep, Study
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import day_of, moments
from compliance.base.wording import counted
from compliance.report.check.row_words import OUTSIDE_WINDOW
from compliance.report.check.summary.limits import analyte_name, is_provisional, stated, units_of
from compliance.report.formats.charts.chart import COLOURS, GREY, RED, Chart
from compliance.report.formats.charts.svg import SHAPES, TYPE, Point
from compliance.report.formats.pdf.aligned import ems
from compliance.report.formats.words import clipped, figures

TALLEST = 176  # points
_FAR_ABOVE = 4  # an LOQ this many times higher than all else would flatten the chart
_KINDS = {"blank": ("Blanks", 1.6), "spike": ("Spikes", 2.1), "loq_spike": ("LOQ spikes", 3.0)}  # with a mark's size
_MOST_EPISODES_NAMED = 6
_ANCHORED = re.compile(r'<text x="([-\d.]+)" y="([-\d.]+)" text-anchor="(middle|end)"([^>]*)>([^<]*)<')
_IN_ADDRESS = {ord(sign): f"%{ord(sign):02X}" for sign in "%#&'?"}


@dataclass(frozen=True)
class HistoryChart:
    svg: Markup
    notes: list[str]
    # Where each result is drawn, by its place in Assessment.rows, if that was asked for.
    points: dict[int, Point] = field(default_factory=dict)

    @property
    def picture(self) -> Markup:
        """As an <img>, its marks are spared the typesetter's HTML parser and style sheets.

        Letters stay as they are, so that one which no font has can still be found and replaced.
        """
        address = _ANCHORED.sub(_from_its_start, str(self.svg)).translate(_IN_ADDRESS)
        return Markup(f"""<img class="chart" alt="" src='data:image/svg+xml,{address}'>""")


def _from_its_start(label: re.Match[str]) -> str:
    """The typesetter makes an object of its own for each label that it has to centre or set flush right."""
    x, y, anchor, rest, words = label.groups()
    shift = TYPE * ems(html.unescape(words)) / (2 if anchor == "middle" else 1)
    return f'<text x="{float(x) - shift:.1f}" y="{y}"{rest}>{words}<'


def study_chart(assessment: Assessment, place: int) -> HistoryChart | None:
    """None for a study with no spike or blank in use."""
    return StudyCharts(assessment).chart(place)


class StudyCharts:
    """Takes the columns from the table once, for those who draw many charts."""

    def __init__(self, assessment: Assessment) -> None:
        rows = assessment.rows
        self._studies = assessment.studies
        self._kinds = {kind: (rows["sample_type"] == kind).to_numpy() for kind in _KINDS}
        self._shown = np.logical_or.reduce(list(self._kinds.values())) & ~rows["use"].isin(OUTSIDE_WINDOW).to_numpy()
        self._used = ((rows["use"] == "used") | rows["in_mdl_s"] | rows["in_mdl_b"] | rows["in_loq"]).to_numpy()
        self._day = np.floor(moments(rows["analysis_date"]))
        self._value = rows["value"].to_numpy()
        self._instrument = rows["instrument"].cat.codes.to_numpy()
        self._instrument_names = rows["instrument"].cat.categories.tolist()

    def chart(
        self, place: int, height: float = TALLEST, instruments: Sequence[str] = (), *, located: bool = False
    ) -> HistoryChart | None:
        """`instruments` are the method's, so that each keeps its shape from page to page."""
        study = self._studies[place]
        rows = study.rows[self._shown[study.rows]]
        undated = np.isnan(self._day[rows])
        dated = not undated.all()
        rows = rows[~undated] if dated else rows
        xs = self._day[rows] if dated else np.arange(1.0, len(rows) + 1)
        ys, used = self._value[rows], self._used[rows]
        if not used.any():
            return None
        notes = []
        if dated and undated.any():
            notes.append(f"Not drawn: {counted(int(undated.sum()), 'result')} with no date.")
        x_title = "" if dated else "Order of the results, which have no dates"
        name = f"Spikes and blanks of {clipped(analyte_name(study), 80)}, against its limits"
        chart = Chart(x_title, units_of(study), dates=dated, height=round(height), name=name)
        heights = np.append(ys[used & ~np.isnan(ys)], 0.0)
        heights = np.append(heights, _draw_limits(chart, study, xs, float(heights.max()), notes))
        chart.y_range = (float(heights.min()), float(heights.max()))
        if dated:
            _draw_episodes(chart, study)
        self._draw_results(chart, rows[used], xs[used], instruments)
        chart.marks(xs[~used], ys[~used], "Left out", shape="cross", colour=GREY)
        if ((ys[~used] > heights.max()) | (ys[~used] < heights.min())).any():
            notes.append("A left-out result beyond the scale is drawn at its edge.")
        points = dict(zip(rows.tolist(), chart.locate(xs, np.nan_to_num(ys)), strict=True)) if located else {}
        return HistoryChart(chart.svg(), notes, points)

    def _draw_results(self, chart: Chart, rows: Ints, xs: Floats, instruments: Sequence[str]) -> None:
        ys, styles = self._value[rows], self._styles(rows, instruments)
        for kind, (words, size) in _KINDS.items():
            of_kind = self._kinds[kind][rows]
            for style, name, members in styles:
                label = f"{words}, {clipped(name, 30)}" if name else words
                shape, colour, here = SHAPES[style], COLOURS[style], of_kind & members
                chart.marks(xs[here], ys[here], label, shape=shape, colour=colour, hollow=kind == "blank", size=size)
        blank = self._kinds["blank"][rows]
        for which, label, colour, size in (
            (blank, "Blank not detected", GREY, 1.8),
            (~blank, "Spike with no value", RED, 5),
        ):
            days = xs[which & np.isnan(ys)]
            chart.marks(days, np.zeros(len(days)), label, shape="tick", colour=colour, size=size)

    def _styles(self, rows: Ints, instruments: Sequence[str]) -> list[tuple[int, str, Flags]]:
        """Each shape's number, name and rows. Instruments past the last shape share it."""
        places, codes = pd.factorize(self._instrument[rows])
        own = [self._instrument_names[code] for code in codes.tolist()]
        names, last = sorted({*instruments, *own}), len(SHAPES) - 1
        styles = np.array([min(names.index(name), last) for name in own])[places]
        if len(names) == 1:
            return [(0, "", styles == 0)]
        return [
            (style, "other instruments" if style == last and names[last + 1 :] else names[style], styles == style)
            for style in np.unique(styles).tolist()
        ]


def _draw_episodes(chart: Chart, study: Study) -> None:
    for episode in study.episodes:
        words = "Initial study" if episode.kind == "initial" else "Verified"
        label = words if len(study.episodes) <= _MOST_EPISODES_NAMED else words[0]
        chart.upright(day_of(episode.date), label, colour=GREY, dash="dotted")


def _changes(study: Study, name: str, since: float | None) -> list[tuple[float, float | None]]:
    """The MDL or LOQ from the last step before `since`, or today's alone for a chart with no dates."""
    assert study.limits
    if since is None or not study.limit_steps:
        return [(-math.inf, getattr(study.limits, name))]

    def start(step: LimitStep) -> float:
        return day_of(step.start) if step.start else -math.inf

    past = sum(start(step) <= since for step in study.limit_steps)
    return [(start(step), getattr(step, name)) for step in study.limit_steps[max(0, past - 1) :]]


def _draw_limits(chart: Chart, study: Study, xs: Floats, highest: float, notes: list[str]) -> list[float]:
    """Returns the heights that it drew at."""
    limits, mdl = study.limits, study.values["mdl"]
    label = f"MDL {figures(mdl)} (provisional)" if is_provisional(study) else f"Recalculated MDL {figures(mdl)}"
    chart.level(mdl, label, colour=RED, dash="dashed")
    heights = [] if mdl is None else [mdl]
    if not limits:
        return heights
    since = min([float(xs.min()), *(day_of(episode.date) for episode in study.episodes)]) if chart.dates else None
    mdls, loqs = _changes(study, "mdl", since), _changes(study, "loq", since)
    chart.steps(mdls, f"MDL in force {stated(limits.mdl)}", colour=RED)
    heights += [y for _, y in mdls if y is not None]
    level = study.values.get("loq_spike_level") or study.values["spike_level"]
    percents = [percent for percent in (limits.recovery_low, limits.recovery_high) if level and percent is not None]
    bounds = [level * percent / 100 for percent in percents]
    for percent, y in zip(percents, bounds, strict=True):
        chart.level(y, f"{stated(percent)}% recovery", colour=GREY, dash="dotted")
    if len(bounds) == 2:
        chart.band([xs.min(), xs.max()], [bounds[0]] * 2, [bounds[1]] * 2, colour="#eef3f8")
    heights += bounds
    loq_heights = [y for _, y in loqs if y is not None]
    if loq_heights and max(loq_heights) > _FAR_ABOVE * max([highest, *heights]) > 0:
        notes.append(f"The LOQ, {stated(max(loq_heights))}, is above the scale.")
        return heights
    chart.steps(loqs, f"LOQ {stated(limits.loq)}", colour=COLOURS[4])
    return heights + loq_heights
