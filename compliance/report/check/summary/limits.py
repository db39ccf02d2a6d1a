"""The table of limits, recalculated beside those in force."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.check.own_mdl import OwnMdl
from compliance.base.wording import unit_sign
from compliance.report.formats.causes import lines
from compliance.report.formats.words import DASH, clipped, figures, fixed, typed

_HEADING_LINES = 5
_URGENCY = {"adjust": 0, "hold": 1, "set": 2, "none": 3, "keep": 4}
_LEAST_WIDTHS = (32, 22, 36, 28, 36, 54, 36, 28, 30)  # points, one for each of a row's `numbers`


@dataclass(frozen=True)
class LimitRow:
    place: int  # among the assessment's studies
    study: Study
    numbers: tuple[str, ...]  # level, spikes, MDLs, blanks, MDLb, MDL, MDL in force, ratio, LOQ
    provisional: bool
    tni_dl: str  # where a setting makes it differ from the MDL
    own_mdl: OwnMdl | None

    @property
    def name(self) -> str:
        return analyte_name(self.study)

    @property
    def required(self) -> tuple[str, str]:
        return required_limits(self.study)


@dataclass(frozen=True)
class LimitGroup:
    title: str
    units: str
    rows: list[LimitRow]


@dataclass(frozen=True)
class LimitsTable:
    groups: list[LimitGroup]
    widths: list[int]
    decisions: Counter[str]  # of all studies that are not exempt, shown or not
    provisional: int
    exempt: list[str]
    left_out: Counter[str]  # by decision
    with_mdl: int  # studies that have an MDL in force
    with_loq: int
    own_mdls: Counter[str]  # by agreement

    @property
    def first_look(self) -> bool:
        """Most studies have no MDL in force, so the figures themselves are the news."""
        return self.with_mdl * 2 < self.decisions.total()

    @property
    def judged(self) -> bool:
        return any(decision != "none" for decision in self.decisions)


def limits_table(
    studies: Sequence[tuple[int, Study]], room: float = float("inf"), own_mdls: Mapping[int, OwnMdl] | None = None
) -> LimitsTable:
    """In about `room` lines. Studies whose MDL may be kept are the first to be left out."""
    covered = [(place, study) for place, study in studies if study.basis != "exempt"]
    own = own_mdls or {}
    shown = _with_room(covered, room, own)
    groups: dict[tuple[str, ...], LimitGroup] = {}
    for place, study in covered:
        if place in shown:
            key = (study.method, study.matrix, study.prep_method, study.units)
            group = groups.setdefault(key, LimitGroup(setting(study), units_of(study), []))
            group.rows.append(_row(place, study, own.get(place)))
    return LimitsTable(
        groups=list(groups.values()),
        widths=_widths(list(groups.values())),
        decisions=Counter(study.decision for _, study in covered),
        provisional=sum(is_provisional(study) for _, study in covered),
        exempt=list(dict.fromkeys(clipped(study.analyte, 80) for _, study in studies if study.basis == "exempt")),
        left_out=Counter(study.decision for place, study in covered if place not in shown),
        with_mdl=sum(bool(study.limits and study.limits.mdl) for _, study in covered),
        with_loq=sum(bool(study.limits and study.limits.loq) for _, study in covered),
        own_mdls=Counter(own[place].agreement for place, _ in covered if place in own),
    )


def _with_room(covered: Sequence[tuple[int, Study]], room: float, own: Mapping[int, OwnMdl]) -> set[int]:
    shown: set[int] = set()
    headed: set[tuple[str, str]] = set()
    for place, study in sorted(covered, key=lambda pair: _urgency(pair[1], own.get(pair[0]))):
        heading = (setting(study), study.units)
        room -= lines(clipped(study.analyte, 120), 28) + (0 if heading in headed else _HEADING_LINES)
        if room < 0:
            break
        headed.add(heading)
        shown.add(place)
    return shown


def _widths(groups: Sequence[LimitGroup]) -> list[int]:
    numbers = [row.numbers for group in groups for row in group.rows]
    longest = [max((len(row[column]) for row in numbers), default=0) for column in range(len(_LEAST_WIDTHS))]
    return [max(least, min(50, round(4.3 * n + 7))) for least, n in zip(_LEAST_WIDTHS, longest, strict=True)]


def problems_by_study(assessment: Assessment) -> list[list[int]]:
    """The numbers of each study's problems, without advice and reminders."""
    numbers: list[list[int]] = [[] for _ in assessment.studies]
    for problem in assessment.problems:
        if problem.section != "advice" and problem.status != "upcoming":
            for place in problem.studies:
                numbers[place].append(problem.number)
    return numbers


def failing_studies(assessment: Assessment) -> set[int]:
    """The places of those with a required check that is failed or undecided."""
    unmet = (f for f in assessment.findings if f.is_open and f.level == "required" and f.status != "due")
    return {finding.study for finding in unmet if finding.study is not None}


def required_limits(study: Study) -> tuple[str, str]:
    """The highest MDL and LOQ that a programme or method allows. "" where none does."""
    mdl, loq = (study.values.get(name) for name in ("required_mdl", "required_loq"))
    return "" if mdl is None else stated(mdl), "" if loq is None else stated(loq)


def _urgency(study: Study, own: OwnMdl | None) -> int:
    return 0 if own and own.differs else _URGENCY[study.decision]


def is_provisional(study: Study) -> bool:
    return study.provisional and study.values["mdl"] is not None


def setting(study: Study) -> str:
    """'EPA 200.8 · Water · preparation: EPA 200.2'."""
    preparation = study.prep_method and f"preparation: {study.prep_method}"
    return " · ".join(
        clipped(part, 80) for part in (study.method or "Method not named", study.matrix, preparation) if part
    )


def analyte_name(study: Study) -> str:
    """With its instrument, where that has an MDL of its own."""
    return f"{study.analyte} on {study.instrument}" if study.instrument else study.analyte


def units_of(study: Study) -> str:
    return clipped(unit_sign(study.units), 30)


def tni_dl(study: Study) -> str:
    """TNI's figure, or "" where it is the MDL."""
    own = study.values.get("tni_dl")
    return figures(own) if own is not None and figures(own) != figures(study.values["mdl"]) else ""


def stated(value: float | None) -> str:
    """A figure that the lab gave, as typed, unless it carries a spreadsheet's many digits."""
    text = typed(value)
    return text if len(text.replace(".", "").strip("−0")) <= 5 else figures(value, 4)


def _row(place: int, study: Study, own: OwnMdl | None) -> LimitRow:
    values, limits = study.values, study.limits
    numbers = (
        stated(values["spike_level"]),
        DASH if study.basis == "blank_only" else typed(values["n_spikes"]),
        figures(values["mdl_s"]),
        typed(values["n_blanks"]),
        figures(values["mdl_b"]),
        # Blanks alone give no MDL to a study that needs spikes.
        DASH if values["mdl_s"] is None and study.basis != "blank_only" else figures(values["mdl"]),
        stated(limits.mdl if limits else None),
        fixed(values["mdl_ratio"], 2),
        stated(limits.loq if limits else None),
    )
    return LimitRow(place, study, numbers, is_provisional(study), tni_dl(study), own)
