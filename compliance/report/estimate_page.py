"""The charts and context of estimates.pdf."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from compliance.assessment.estimates import EstimatedStudy, Estimates
from compliance.base.wording import plain, unit_sign
from compliance.limits.sd_models import c4
from compliance.report.estimate_json import ASTM_NOTE, LCMRL_NOTE
from compliance.report.pdf.chart import COLOURS, GREY, INK, Chart
from compliance.report.pdf.words import clipped, figures

_MOST_ROWS, _MOST_PAGES = 600, 80
# Colour and dashes. The chosen model is always solid and dark.
_MODEL_LINES = [(COLOURS[1], "dashed"), (COLOURS[2], "dotted"), ("#a9b2bb", "solid"), (COLOURS[3], "dashed")]


@dataclass(frozen=True)
class StudyPage:
    study: EstimatedStudy
    low_end: Markup | None
    whole_range: Markup | None
    sd_chart: Markup | None


def estimates_page(estimates: Estimates) -> tuple[str, dict[str, Any]]:
    procedure = estimates.procedure
    pages = [
        StudyPage(study, _low_end(study, procedure), _whole_range(study), _sd_chart(study))
        for study in estimates.studies[:_MOST_PAGES]
    ]
    context = {"listed_studies": estimates.studies[:_MOST_ROWS], "pages": pages}
    return "estimate.html", context | {"astm_note": ASTM_NOTE, "lcmrl_note": LCMRL_NOTE}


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
        chart.band(xs, fitted - half, fitted + half, "Prediction band" * named)
        for edge in (fitted - half, fitted + half):
            chart.line(xs, edge, colour=COLOURS[0])
        chart.line(xs[[0, -1]], fitted[[0, -1]], "Fitted line" * named, colour=GREY)
    shown = study.true <= end
    chart.marks(study.true[shown], study.measured[shown], "Results" * named, colour=INK, hollow=True)


def _low_end(study: EstimatedStudy, procedure: dict[str, Any]) -> Markup | None:
    found, lcmrl = study.limits.hubaux_vos, study.limits.lcmrl.value
    if found.lc is None:
        return None
    end = 1.5 * max(found.lc, found.ld or 0, lcmrl or 0)
    lowest = next(level.level for level in study.levels if level.level > 0)
    end = max(end, 1.05 * lowest) if lowest < 3 * end else end
    chart = Chart(*_titles(study), 328, 185)
    _draw_band(chart, study, end)
    if not study.responses:
        low, high = procedure["lowest_recovery"], procedure["highest_recovery"]
        label = f"{plain(low)} and {plain(high)}% recovery"
        for percent in (low, high):
            chart.line([0, end], [0, end * percent / 100], label, colour=COLOURS[1], dash="dashed")
    chart.level(found.yc, f"yc {figures(found.yc)}", dash="dotted")
    chart.upright(found.ld, f"ld {figures(found.ld)}", dash="dotted")
    chart.upright(lcmrl, f"LCMRL {figures(lcmrl)}", colour=COLOURS[1], dash="solid")
    return chart.svg()


def _whole_range(study: EstimatedStudy) -> Markup | None:
    if not study.levels:
        return None
    beside_low_end = study.limits.hubaux_vos.lc is not None
    chart = (
        Chart("True concentration", "The whole range", 170, 185) if beside_low_end else Chart(*_titles(study), 504, 150)
    )
    _draw_band(chart, study, float(study.true.max()), named=not beside_low_end)
    return chart.svg()


def _sd_chart(study: EstimatedStudy) -> Markup | None:
    points = np.array([(level.level, level.sd, level.n) for level in study.levels if level.sd is not None])
    if not len(points):
        return None
    chart = Chart(_title("True concentration", study), _title("SD", study, measured=True), 252, 135)
    xs, sds = np.linspace(0, study.levels[-1].level, 40), points[:, 1] / c4(points[:, 2])
    styles = iter(_MODEL_LINES)
    for name, found in study.limits.sd_models.items():
        colour, dash = (INK, "solid") if found is study.limits.astm else next(styles)
        if found.sd:
            ys = found.sd.at(xs)
            # A wild curve must not flatten the data.
            chart.line(xs, np.where(ys <= 1.5 * max(sds.max(), found.sd.g), ys, np.nan), name, colour=colour, dash=dash)
    chart.marks(points[:, 0], sds, "Levels")
    return chart.svg()
