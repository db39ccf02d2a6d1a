"""The charts of a study's pages in estimates.pdf. Each is None where there is nothing to draw."""

import math

import numpy as np

from compliance.assessment.estimates import EstimatedStudy
from compliance.base.compare import at_least
from compliance.base.wording import plain, unit_sign
from compliance.facts.procedures import EstimateProcedure
from compliance.limits.sd_models import c4
from compliance.report.formats.charts.chart import COLOURS, GREY, INK, Chart
from compliance.report.formats.charts.scale import number_scale
from compliance.report.formats.words import clipped, figures

# Grey print tells four lines apart, and the dark one is the chosen model's. The hybrid takes the style that this frees.
_MODEL_LINES = {"constant": ("#a9b2bb", "solid"), "line": (COLOURS[1], "dashed"), "exponential": (COLOURS[2], "dotted")}
_CHOSEN_LINE = (INK, "solid")
_LOW_END_WIDTH, _HEIGHT = 328, 175
_ZOOMED_COVERAGE = 90  # percent: where the axis starts once there is an LCMRL to show


def _title(what: str, study: EstimatedStudy, *, measured: bool = False) -> str:
    return (
        what if not study.units or (measured and study.responses) else f"{what}, {clipped(unit_sign(study.units), 24)}"
    )


def _titles(study: EstimatedStudy) -> tuple[str, str]:
    measured = "Response" if study.responses else "Measured"
    return _title("True concentration", study), _title(measured, study, measured=True)


def _draw_band(chart: Chart, study: EstimatedStudy, end: float, *, named: bool = True) -> None:
    if band := study.limits.hubaux_vos.band:
        xs = np.linspace(0, end, 40)
        fitted, half = band.line.at(xs), band.half_width(xs)
        chart.band(xs, fitted - half, fitted + half, "Prediction band" if named else "")
        for edge in (fitted - half, fitted + half):
            chart.line(xs, edge, colour=COLOURS[0])
        chart.line(xs[[0, -1]], fitted[[0, -1]], "Fitted line" if named else "", colour=GREY)
    shown = at_least(end, study.true)
    chart.marks(study.true[shown], study.measured[shown], "Results" if named else "", colour=INK, hollow=True)


def _draw_recoveries(chart: Chart, procedure: EstimateProcedure, end: float, named: bool) -> None:
    low, high = procedure.lowest_recovery, procedure.highest_recovery
    label = f"{plain(low)} and {plain(high)}% recovery" if named else ""
    for percent in (low, high):
        chart.line([0, end], [0, end * percent / 100], label, colour=COLOURS[1], dash="dashed")


def _axis_end(least: float) -> float:
    """The next round number, so that the band runs to the end of the axis."""
    ticks = number_scale(0, least, 5).ticks
    return ticks[1][0] * math.ceil(least / ticks[1][0])


def band_low_end(study: EstimatedStudy, procedure: EstimateProcedure) -> Chart | None:
    found, lcmrl = study.limits.hubaux_vos, study.limits.lcmrl.value
    if found.lc is None:
        return None
    end = 1.3 * max(found.lc, found.ld or 0, lcmrl or 0)
    lowest = next(level.level for level in study.levels if level.level > 0)
    end = max(end, 1.05 * lowest) if lowest < 3 * end else end
    end = _axis_end(end)
    chart = Chart(*_titles(study), _LOW_END_WIDTH, _HEIGHT)
    _draw_band(chart, study, end)
    if not study.responses:
        _draw_recoveries(chart, procedure, end, named=True)
    chart.level(found.yc, f"yc {figures(found.yc)}", dash="dotted")
    chart.upright(found.lc, f"lc {figures(found.lc)}", colour=GREY, dash="dotted")
    chart.upright(found.ld, f"ld {figures(found.ld)}", dash="dotted")
    chart.upright(lcmrl, f"LCMRL (2004) {figures(lcmrl)}", colour=COLOURS[1], dash="solid")
    return chart


def band_whole_range(study: EstimatedStudy) -> Chart | None:
    if not study.levels:
        return None
    beside_low_end = study.limits.hubaux_vos.lc is not None
    chart = (
        Chart("True concentration", "The whole range", 170, _HEIGHT)
        if beside_low_end
        else Chart(*_titles(study), 504, 150)
    )
    _draw_band(chart, study, float(study.true.max()), named=not beside_low_end)
    return chart


def sd_models(study: EstimatedStudy) -> Chart | None:
    points = np.array([(level.level, level.sd, level.n) for level in study.levels if level.sd is not None])
    if not len(points) or not points[:, 1].any():
        return None
    chart = Chart(_title("True concentration", study), _title("SD", study, measured=True), 252, 130)
    xs, sds = np.linspace(0, study.levels[-1].level, 40), points[:, 1] / c4(points[:, 2])
    chosen = study.limits.astm.model or ""
    styles = _MODEL_LINES | {"hybrid": _MODEL_LINES.get(chosen, (COLOURS[3], "dashed")), chosen: _CHOSEN_LINE}
    for name, found in study.limits.sd_models.items():
        colour, dash = styles[name]
        if found.sd:
            ys = found.sd.at(xs)
            # A wild curve must not flatten the data.
            shown = (ys >= 0) & (ys <= 1.5 * max(sds.max(), found.sd.g))
            chart.line(xs[shown], ys[shown], name.capitalize(), colour=colour, dash=dash)
    chart.marks(points[:, 0], sds)
    return chart


def _draw_curve(chart: Chart, study: EstimatedStudy, procedure: EstimateProcedure, end: float, named: bool) -> None:
    found, (true, measured) = study.limits.lcmrl_2010, study.with_nondetects
    assert found.prediction
    xs, tail = np.linspace(0, end, 40), (1 - procedure.lcmrl_coverage) / 2
    edges = [found.prediction.quantile(xs, share) for share in (tail, 1 - tail)]
    chart.band(xs, edges[0], edges[1], f"{plain(100 * procedure.lcmrl_coverage)}% prediction band" if named else "")
    chart.line(xs, found.prediction.mean(xs), "Fitted curve" if named else "", colour=COLOURS[0])
    _draw_recoveries(chart, procedure, end, named)
    shown, dropped = at_least(end, true), np.isin(true, found.dropped_levels)
    chart.marks(true[shown & ~dropped], measured[shown & ~dropped], "Results" if named else "", colour=INK, hollow=True)
    chart.marks(
        true[shown & dropped], measured[shown & dropped], "Dropped" if named else "", colour=GREY, shape="cross"
    )


def curve_low_end(study: EstimatedStudy, procedure: EstimateProcedure) -> Chart | None:
    """A close-up of the curve's low end, drawn only where it would show more than the full chart does."""
    lcmrl, true = study.limits.lcmrl_2010.value, study.with_nondetects[0]
    if lcmrl is None or (end := _axis_end(max(2 * lcmrl, 1.05 * true[true > 0].min()))) >= true.max():
        return None
    chart = Chart(*_titles(study), _LOW_END_WIDTH, _HEIGHT)
    _draw_curve(chart, study, procedure, end, named=True)
    chart.upright(lcmrl, f"LCMRL (2010) {figures(lcmrl)}", dash="solid")
    return chart


def curve_whole_range(study: EstimatedStudy, procedure: EstimateProcedure, *, alone: bool) -> Chart | None:
    found = study.limits.lcmrl_2010
    if found.prediction is None:
        return None
    chart = (
        Chart(*_titles(study), 504, _HEIGHT) if alone else Chart("True concentration", "The whole range", 170, _HEIGHT)
    )
    _draw_curve(chart, study, procedure, float(study.with_nondetects[0].max()), named=alone)
    chart.upright(found.value if alone else None, f"LCMRL (2010) {figures(found.value)}", dash="solid")
    return chart


def coverage(study: EstimatedStudy, procedure: EstimateProcedure) -> Chart | None:
    found, levels = study.limits.lcmrl_2010, np.unique(study.with_nondetects[0])
    if found.prediction is None:
        return None
    low, high, aim = procedure.lowest_recovery, procedure.highest_recovery, 100 * procedure.lcmrl_coverage
    floor = _ZOOMED_COVERAGE if found.value and aim > _ZOOMED_COVERAGE else 0
    # The curve is steep below the LCMRL, so the points crowd there.
    xs = np.union1d(np.linspace(0, levels[-1], 41), np.linspace(0, found.value or 0, 41))[1:]
    levels = levels[levels > 0]
    ys, at_levels = (100 * found.prediction.coverage(points, low, high) for points in (xs, levels))
    start = max(int((ys >= floor).argmax()) - 1, 0)
    y_title = f"Chance of {plain(low)} to {plain(high)}% recovery, %"
    chart = Chart(_title("True concentration", study), y_title, 504, 140, y_range=(floor, 100))
    chart.line(xs[start:], ys[start:], "Coverage", colour=COLOURS[0])
    chart.marks(levels[at_levels >= floor], at_levels[at_levels >= floor], "Spiking levels")
    chart.level(aim, f"{plain(aim)}%", colour=COLOURS[1])
    chart.upright(found.value, f"LCMRL (2010) {figures(found.value)}", dash="solid")
    return chart
