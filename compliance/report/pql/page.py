"""The charts and context of pql.pdf."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from compliance.assessment.survey import Survey, why_no_pql
from compliance.base.compare import above, at_least
from compliance.base.wording import unit_sign
from compliance.facts.survey import SurveyStudy
from compliance.report.formats.charts.chart import COLOURS, GREY, Chart
from compliance.report.formats.words import clipped, figures

_MOST_ROWS, _MOST_SHEETS, _MOST_LABS, _MOST_LABS_IN_ALL = 600, 80, 200, 2000
_STANDING = {"overspiked": "Dropped", "no_mdl": "No MDL", "duplicate": "Repeat"}


@dataclass(frozen=True)
class LabRow:
    name: str
    mdl: float
    spike_level: float
    low_cal: float
    spike_ratio: float
    calibration_ratio: float
    rdl: float
    standing: str  # whether it reaches the PQL, or why it does not count


@dataclass(frozen=True)
class DataSheet:
    study: SurveyStudy
    provisional: bool
    reason: str
    labs: list[LabRow]
    labs_left_out: int
    chart: Markup | None


def survey_page(survey: Survey) -> tuple[str, dict[str, Any]]:
    factor, studies = survey.terms.rdl_factor, list(zip(survey.studies, survey.provisional, strict=True))
    sheets, room = [], _MOST_LABS_IN_ALL
    for study, provisional in studies[:_MOST_SHEETS]:
        labs = _labs(study, factor)
        if (room := room - len(labs)) < 0:
            break
        left_out = len(study.labs) - len(labs)
        sheets.append(DataSheet(study, provisional, why_no_pql(study), labs, left_out, _chart(study, factor)))
    return "pql.html", {"listed_studies": studies[:_MOST_ROWS], "sheets": sheets}


def _labs(study: SurveyStudy, factor: float) -> list[LabRow]:
    pql, rows = study.figures.pql, []
    columns = (column[:_MOST_LABS].tolist() for column in (study.use, study.mdl, study.spike_level, study.low_cal))
    for name, use, mdl, spike, low_cal in zip(study.labs[:_MOST_LABS], *columns, strict=True):
        reaches = "" if math.isnan(pql) else "Yes" if at_least(pql, factor * mdl) else "No"
        standing = _STANDING.get(use, reaches)
        rows.append(LabRow(name, mdl, spike, low_cal, spike / mdl, low_cal / mdl, factor * mdl, standing))
    return rows


def _chart(study: SurveyStudy, factor: float) -> Markup | None:
    """Each lab's RDL, lowest first, against the share of labs at or below it."""
    if not study.n_labs:
        return None
    found, rdls = study.figures, factor * study.mdl[study.kept]
    shares = 100 * np.arange(1, len(rdls) + 1) / len(rdls)
    title = ", ".join(filter(None, ["Reliable detection level (RDL)", clipped(unit_sign(study.units), 24)]))
    chart = Chart(title, "Laboratories at or below it, %", height=165, y_range=(0, 100))
    chart.line(np.repeat(rdls, 2), np.repeat(np.append(0, shares), 2)[1:-1], colour="#a9b2bb")
    over = above(rdls, found.pql)
    chart.marks(rdls[~over], shares[~over], "One laboratory")
    chart.marks(rdls[over], shares[over], "Above the PQL", shape="triangle", colour=COLOURS[1], hollow=True, size=2.8)
    median = factor * found.median_mdl
    chart.upright(median, f"Median RDL {figures(median)}", colour=GREY, dash="dotted")
    chart.upright(found.rql, f"RQL {figures(found.rql)}")
    chart.upright(found.pql, f"PQL {figures(found.pql)}", dash="solid")
    return chart.svg()
