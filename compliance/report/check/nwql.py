"""The NWQL part of a PDF: every estimate of an analyte's detection limit, beside the one applied."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup

from compliance.assessment.check.model import Assessment, Study
from compliance.base.compare import above
from compliance.base.wording import unit_sign
from compliance.report.check.summary.limits import analyte_name
from compliance.report.formats.charts.chart import COLOURS, GREY, GRID, INK, SHADE
from compliance.report.formats.charts.scale import number_scale
from compliance.report.formats.charts.svg import text
from compliance.report.formats.words import clipped, figures, typed

_MARKER = "nwql_dl"  # among the values of any ruleset that extends the memo's
_ESTIMATES = {
    "dlblk_percentile": "Blanks, percentile",
    "dlblk_st": "Blanks, t × SD",
    "dlblk_mean_st": "Blanks, mean + t × SD",
    "astm_lc": "Critical level",
    "level_mdl": "MDL at one level",
    "lt_mdl": "LT-MDL",
    "mdl": "EPA MDL",
}
_CHANGES = ("Below", "Above")
_ROWS_FOR_EACH_CHART, _FEWEST_ROWS = 5, 60
_WIDTH, _LEFT, _RIGHT, _TOP, _ROW, _DIGIT = 244, 124, 232, 13, 10.5, 3.9


@dataclass(frozen=True)
class NwqlRow:
    study: Study
    name: str
    change: str  # how the new estimate stands to the DL's interval

    @property
    def caveat(self) -> str:
        """On the new estimate's confidence."""
        values = self.study.values
        return (values["nwql_from_spikes"] and values.get("astm_caveat")) or ""


@dataclass(frozen=True)
class NwqlFigure:
    row: NwqlRow
    chart: Markup


@dataclass(frozen=True)
class NwqlSection:
    rows: list[NwqlRow]
    rows_left_out: int
    figures: list[NwqlFigure]
    figures_left_out: int
    with_outliers: list[NwqlRow]  # listed rows that have no chart to say what Grubbs' test set aside
    uncoded: list[str]  # the analytes that were not judged, for want of a report level code


def nwql_section(assessment: Assessment, most: int, method: str | None = None) -> NwqlSection | None:
    """For templates/pdf/nwql.html, as `nwql`: at most `most` charts, those with open findings first.

    None when no study, or none of this method, has NWQL values and a report level code.
    """
    studies = assessment.studies
    coded = {
        place: bool(study.limits and study.limits.report_code)
        for place, study in enumerate(studies)
        if _MARKER in study.values and study.basis != "exempt" and method in (None, study.method)
    }
    places = [place for place in coded if coded[place]]
    if not places:
        return None
    concern = _concern(assessment)
    places.sort(key=lambda place: -concern.get(place, 0))
    tabled = sorted(places[: max(_ROWS_FOR_EACH_CHART * most, _FEWEST_ROWS)])
    charted = [place for place in places if _estimates(studies[place])]
    drawn = set(charted[:most])
    seen = Counter((studies[place].method, studies[place].analyte) for place in places)

    def row(place: int) -> NwqlRow:
        study = studies[place]
        apart = [study.matrix, study.prep_method] if seen[study.method, study.analyte] > 1 else []
        return NwqlRow(study, clipped(", ".join(filter(None, [analyte_name(study), *apart])), 90), _change(study))

    return NwqlSection(
        rows=[row(place) for place in tabled],
        rows_left_out=len(places) - len(tabled),
        figures=[NwqlFigure(row(place), _chart(studies[place])) for place in charted[:most]],
        figures_left_out=len(charted[most:]),
        with_outliers=[
            row(place) for place in tabled if place not in drawn and studies[place].values["grubbs_removed"]
        ],
        uncoded=list(dict.fromkeys(clipped(studies[place].analyte, 60) for place in coded if not coded[place])),
    )


def _concern(assessment: Assessment) -> dict[int, int]:
    """How much each study with an open finding needs a chart."""
    studies = assessment.studies
    concern: dict[int, int] = {}
    for verdict in assessment.verdicts:
        for finding in verdict.findings if _MARKER in verdict.ruleset.values else ():
            if finding.is_open and finding.study is not None:
                # A DL that the estimates contradict is what a chart explains best.
                weight = 1 + (finding.level == "required") + 2 * (_change(studies[finding.study]) in _CHANGES)
                concern[finding.study] = max(weight, concern.get(finding.study, 0))
    return concern


def _change(study: Study) -> str:
    new, low, high = (study.values.get(name) for name in (_MARKER, "nwql_dl_low", "nwql_dl_high"))
    if new is None or low is None or high is None or new <= 0 or study.values["nwql_dl_in_doubt"]:
        return ""
    return _CHANGES[0] if above(low, new) else _CHANGES[1] if above(new, high) else "Within"


def _estimates(study: Study) -> dict[str, float]:
    found = {name: value for name in _ESTIMATES if (value := study.values.get(name)) is not None}
    if study.values.get("mdl_s") is None:
        found.pop("mdl", None)  # without spikes it is only a floor
    return found


def _centred(x: float, y: float, words: str, colour: str = GREY) -> str:
    """Moved in from the right edge, where it would be cut."""
    return text(min(x, _WIDTH - _DIGIT * len(words) / 2), y, words, colour, "middle")


def _chart(study: Study) -> Markup:
    """One row for each estimate. The shared Chart has no named rows, so this one is drawn here."""
    values, estimates = study.values, _estimates(study)
    dl, low, high = study.limits.mdl if study.limits else None, values["nwql_dl_low"], values["nwql_dl_high"]
    drawn = [0.0, *estimates.values(), *(value for value in (dl, high) if value is not None)]
    scale = number_scale(min(drawn), max(drawn), 4)
    bottom = _TOP + _ROW * len(estimates) + 2

    def across(value: float) -> float:
        return _LEFT + scale.share(value) * (_RIGHT - _LEFT)

    ys = [_TOP + _ROW * (index + 0.6) for index in range(len(estimates))]
    parts = [f'<path d="M{_LEFT} {y:.1f}H{_RIGHT}" stroke="{GRID}" stroke-width="0.5"/>' for y in ys]
    if low is not None and high is not None:
        parts.append(
            f'<path d="M{across(low):.1f} {_TOP}H{across(high):.1f}V{bottom}H{across(low):.1f}Z" fill="{SHADE}"/>'
        )
    ticks = "".join(f"M{across(value):.1f} {bottom}v3" for value, _ in scale.ticks)
    parts.append(f'<path d="M{_LEFT} {bottom}H{_RIGHT}{ticks}" stroke="{GREY}" stroke-width="0.5" fill="none"/>')
    gap = across(scale.ticks[1][0]) - across(scale.ticks[0][0])
    every = math.ceil((_DIGIT * max(len(label) for _, label in scale.ticks) + 4) / gap)
    parts += [_centred(across(value), bottom + 11, label) for value, label in scale.ticks[::every]]
    parts.append(text(_LEFT - 12, bottom + 11, clipped(unit_sign(study.units), 20), GREY, "end"))
    if dl:
        parts.append(f'<path d="M{across(dl):.1f} {_TOP - 2}V{bottom}" stroke="{INK}" stroke-width="1"/>')
        parts.append(_centred(across(dl), _TOP - 5, f"DL {typed(dl)}", INK))
    parts += _estimate_rows(study, ys, across)
    size = f'width="{_WIDTH}pt" height="{bottom + 15}pt" viewBox="0 0 {_WIDTH} {bottom + 15}"'
    face = 'font-family="Report Sans" font-size="7.5"'
    return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" {size} {face}>{"".join(parts)}</svg>')


def _estimate_rows(study: Study, ys: list[float], across: Callable[[float], float]) -> list[str]:
    """The estimate that verifies the DL is drawn solid."""
    values, estimates, parts = study.values, _estimates(study), []
    kind = "astm_lc" if values["nwql_from_spikes"] else "dlblk"
    verifying = [name for name in estimates if name.startswith(kind) and estimates[name] == values[_MARKER]][-1:]
    for y, (name, value) in zip(ys, estimates.items(), strict=True):
        colour = INK if name in verifying else GREY
        mark = " ‡" if name == "astm_lc" and values.get("astm_caveat") else ""
        parts += [
            text(0, y + 2.5, _ESTIMATES[name] + mark, colour),
            text(_LEFT - 8, y + 2.5, figures(value), colour, "end"),
            f'<circle cx="{across(value):.1f}" cy="{y:.1f}" r="2.5" stroke="{COLOURS[0]}" stroke-width="0.8" '
            f'fill="{COLOURS[0] if name in verifying else "#fff"}"/>',
        ]
    return parts
