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
_HALF_WIDTH = 248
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


def _band_chart(study: EstimatedStudy, end: float, width: float, height: float) -> Chart:
    measured = _title("Response" if study.responses else "Measured", study, measured=True)
    chart = Chart(_title("True concentration", study), measured, width, height)
    if band := study.limits.hubaux_vos.band:
        xs = np.linspace(0, end, 40)
        fitted, half = band.line.at(xs), band.half_width(xs)
        chart.band(xs, fitted - half, fitted + half, "Prediction band")
        for edge in (fitted - half, fitted + half):
            chart.line(xs, edge, colour=COLOURS[0])
        chart.line(xs[[0, -1]], fitted[[0, -1]], "Fitted line", colour=GREY)
    shown = study.true <= end
    chart.marks(study.true[shown], study.measured[shown], "Results", colour=INK, hollow=True)
    return chart


def _low_end(study: EstimatedStudy, procedure: dict[str, Any]) -> Markup | None:
    found, lcmrl = study.limits.hubaux_vos, study.limits.lcmrl.value
    if found.lc is None:
        return None
    end = 1.5 * max(found.lc, found.ld or 0, lcmrl or 0)
    lowest = next(level.level for level in study.levels if level.level > 0)
    end = max(end, 1.05 * lowest) if lowest < 3 * end else end
    chart = _band_chart(study, end, 504, 178)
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
    return _band_chart(study, float(study.true.max()), _HALF_WIDTH, 128).svg() if study.levels else None


def _sd_chart(study: EstimatedStudy) -> Markup | None:
    points = np.array([(level.level, level.sd, level.n) for level in study.levels if level.sd is not None])
    if not len(points):
        return None
    chart = Chart(_title("True concentration", study), _title("SD", study, measured=True), _HALF_WIDTH, 128)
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
