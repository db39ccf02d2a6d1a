"""The context of estimates.pdf."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from compliance.assessment.estimates import EstimatedStudy, Estimates
from compliance.facts.procedures import EstimateProcedure
from compliance.report.estimate import caveats, charts
from compliance.report.formats.charts.chart import Chart
from compliance.report.formats.words import figures

_MOST_ROWS = 600
# Setting a page takes far longer than computing it. The other procedures get what the 2010 LCMRL leaves.
_MOST_LCMRL_PAGES, _MOST_PAGES = 100, 120


@dataclass(frozen=True)
class LcmrlPage:
    study: EstimatedStudy
    place: int  # among the run's studies
    low_end: Markup | None
    whole_range: Markup | None
    coverage: Markup | None


@dataclass(frozen=True)
class StudyPage:
    """What a study's page shows of the procedures other than the 2010 LCMRL."""

    study: EstimatedStudy
    low_end: Markup | None
    whole_range: Markup | None
    sd_chart: Markup | None
    any_unreached: bool  # some SD model gives a critical level, but not every higher limit

    @property
    def type_size(self) -> float:
        """In points, for the tables of figures: smaller where the unit gives them many zeros."""
        sizes = [size for level in self.study.levels for size in (level.mean, level.sd)]
        longest = max((len(figures(size)) for size in sizes), default=0)
        return max(5.5, 8.5 - 0.6 * max(0, longest - 9))


def estimates_page(estimates: Estimates) -> tuple[str, dict[str, Any]]:
    listed = estimates.studies[:_MOST_ROWS]
    several = [(place, study) for place, study in enumerate(listed) if not study.one_level]
    lds = [(study, found.ld) for _, study in several for found in (study.limits.hubaux_vos, study.limits.astm)]
    lcmrls = [study.limits.lcmrl for _, study in several]
    paged = several[:_MOST_LCMRL_PAGES]
    return "estimate.html", {
        "listed_studies": listed,
        "multilevel_studies": several,
        "mrl_studies": [(at, study) for at, study in enumerate(listed) if study.one_level or study.limits.mrls_tried],
        "lcmrl_pages": [_lcmrl_page(study, place, estimates.terms) for place, study in paged],
        "pages": [_study_page(study, estimates.terms) for _, study in paged[: _MOST_PAGES - len(paged)]],
        "any_dash": any(ld is None for _, ld in lds) or any(lcmrl.value is None for lcmrl in lcmrls),
        "any_star": any(study.extrapolated(ld) for study, ld in lds)
        or any(lcmrl.position in ("below", "above") for lcmrl in lcmrls),
        "caveats": caveats,
    }


def _lcmrl_page(study: EstimatedStudy, place: int, procedure: EstimateProcedure) -> LcmrlPage:
    low_end = charts.curve_low_end(study, procedure)
    whole_range = charts.curve_whole_range(study, procedure, alone=low_end is None)
    return LcmrlPage(study, place, _svg(low_end), _svg(whole_range), _svg(charts.coverage(study, procedure)))


def _study_page(study: EstimatedStudy, procedure: EstimateProcedure) -> StudyPage:
    return StudyPage(
        study,
        low_end=_svg(charts.band_low_end(study, procedure)),
        whole_range=_svg(charts.band_whole_range(study)),
        sd_chart=_svg(charts.sd_models(study)),
        any_unreached=_any_unreached(study, procedure.quantitation_rsds),
    )


def _svg(chart: Chart | None) -> Markup | None:
    return chart.svg() if chart else None


def _any_unreached(study: EstimatedStudy, rsds: Sequence[float]) -> bool:
    return any(
        None in (found.ld, *map(found.quantitation, rsds)) for found in study.limits.sd_models.values() if found.lc
    )
