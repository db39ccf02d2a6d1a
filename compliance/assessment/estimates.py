"""The result of `estimate`, and the way to it from typed input."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar

import numpy as np
import pandas as pd

from compliance.assessment.run import Run, declared_values, unmet_design
from compliance.base.advice import advice
from compliance.base.compare import Flags, Floats, above
from compliance.base.days import day_of
from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.base.wording import listed
from compliance.facts.estimate.multilevel import LevelTable, level_table
from compliance.facts.estimate.reporting_levels import design_facts, spike_table
from compliance.facts.estimate.sheet import (
    MultilevelLimits,
    are_responses,
    concentration_units,
    estimate_sheet,
    multilevel_limits,
)
from compliance.facts.procedures import EstimateProcedure
from compliance.intake.read import selected
from compliance.intake.tables import STUDY_KEYS, Intake
from compliance.rules.rulesets.judge import judge
from compliance.rules.rulesets.ruleset import Ruleset
from compliance.rules.rulesets.selection import check_other_settings
from compliance.studies.notices import row_notices
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies
from compliance.studies.uses import USES

_NO_WINDOW = 12 * 3000  # months: a multi-level study is used whole, however old
# One zero may be a rounded measurement. Several look like non-detects, and they shrink the SD where it matters most.
_ZEROS = (
    "Exactly 0 and used as measured, which suits the 2010 LCMRL but makes the other limits too low if they are "
    "non-detects (see zero_is_nondetect)"
)
_NOT_EXCLUDED = "Excluded with no reason, an unclear one (see exclusion_reasons) or only as an outlier, so kept"
_NONDETECTS = (
    "Not detected, so taken as 0 in the 2010 LCMRL and MRL confirmation, and left out of the other limits, which can "
    "make those too low"
)


@dataclass(frozen=True, slots=True)
class Level:
    level: float
    n: int
    mean: float
    sd: float | None
    mdl: float | None  # None with one result, no scatter, or responses
    mdl_valid: bool


@dataclass(frozen=True, slots=True)
class EstimatedStudy:
    method: str
    matrix: str
    prep_method: str
    analyte: str
    units: str  # of the levels and the limits
    responses: bool  # the results are not concentrations
    one_level: bool  # spiked at one level alone, so it can only confirm an MRL
    provisional: bool  # a design rule is not passed
    nondetects: int
    mdl_in_force: float | None
    loq: float | None
    levels: list[Level]
    limits: MultilevelLimits
    true: Floats  # the results used, and their levels
    measured: Floats
    with_nondetects: tuple[Floats, Floats]  # the same two, with each non-detect as 0

    def extrapolated(self, limit: float | None) -> bool:
        """Outside the levels that gave results."""
        return limit is not None and bool(above(self.levels[0].level, limit) | above(limit, self.levels[-1].level))


@dataclass(kw_only=True, repr=False)
class Estimates(Run):
    """Limits from multi-level spikes, for each study."""

    USES: ClassVar[dict[str, str]] = USES | {
        "other_type": "Not a multi-level spike",
        "nondetect": "Not detected (but 0 in the 2010 LCMRL and MRL confirmation)",
        "no_level": "Spiking level not given",
    }

    terms: EstimateProcedure
    as_of: date
    intake: Intake
    studies: list[EstimatedStudy]


def assess_estimates(
    intake: Intake,
    rulesets: Sequence[Ruleset],
    procedure: EstimateProcedure,
    row_terms: Procedure,
    as_of: date,
    methods: Sequence[str] = (),
    analytes: Sequence[str] = (),
) -> Estimates:
    """`row_terms` are the constants by which `check` decides whether an exclusion stands."""
    rows = intake.results.rows
    notices = [*intake.results.notices, *(intake.limits.notices if intake.limits else [])]
    notices += check_other_settings(intake.lab, intake.lab_file.document, rulesets)
    outside = {
        "duplicate": rows["duplicate"].to_numpy(bool),
        "not_selected": ~selected(rows, intake.lab, methods, analytes),
        "other_type": (rows["sample_type"] != "multilevel").to_numpy(),
    }
    wanted = ~np.logical_or.reduce(list(outside.values()))
    _refuse_if_nothing(intake, wanted)
    studies = Studies(intake, wanted, day_of(as_of), replace(row_terms, window_months=_NO_WINDOW))
    responses = are_responses(studies, procedure)
    table = level_table(studies, procedure, responses)

    spikes, found = spike_table(studies, table), []
    for study in range(studies.size):
        step(f"Estimating the limits: study {study + 1:,} of {studies.size:,}")
        found.append(multilevel_limits(table, spikes, study, responses[study], procedure))
    units = concentration_units(studies, responses, procedure)
    sheet = estimate_sheet(studies, table, design_facts(spikes, procedure), responses, units, found)
    verdicts = [judge(ruleset, lambda _: sheet) for ruleset in rulesets]
    provisional = unmet_design(verdicts)

    true, measured = studies.own_level[table.used], studies.value[table.used]
    bounds = np.searchsorted(studies.rows.study[table.used], np.arange(studies.size + 1)).tolist()
    nondetects, mdl, loq = (sheet.column(name).values.tolist() for name in ("nondetects", "mdl_in_force", "loq"))
    one_level = (sheet.column("spiked_levels").values == 1) & ~responses
    estimated = [
        EstimatedStudy(
            **dict(zip(STUDY_KEYS, names, strict=True)),
            units=units[place],
            responses=bool(responses[place]),
            one_level=bool(one_level[place]),
            provisional=place in provisional,
            nondetects=int(nondetects[place]),
            mdl_in_force=_known(mdl[place]),
            loq=_known(loq[place]),
            levels=_levels(table, place),
            limits=found[place],
            true=true[bounds[place] : bounds[place + 1]],
            measured=measured[bounds[place] : bounds[place + 1]],
            with_nondetects=spikes.pairs(place),
        )
        for place, names in enumerate(studies.names.keys)
    ]
    return Estimates(
        lab_file=intake.lab_file,
        methods=tuple(methods),
        analytes=tuple(analytes),
        terms=procedure,
        verdicts=verdicts,
        values=declared_values(rulesets, sheet),
        sources=intake.sources,
        rows=_accounted_rows(rows, outside, studies),
        notices=[*notices, *_notices(studies, table, responses)],
        as_of=as_of,
        intake=intake,
        studies=estimated,
    )


def _refuse_if_nothing(intake: Intake, wanted: Flags) -> None:
    files = listed([source.name for source in intake.results.sources], most=3)
    if not wanted.any():
        problem = (
            f"{files}: no row has the sample type multilevel. Look at any --method or --analyte. If the export has "
            "another name for these spikes, such as CAL, say so."
        )
        raise InputError(advice(problem, "sample_types: {CAL: multilevel}"))
    if intake.results.rows["spike_level"][wanted].isna().all():
        raise InputError(
            f"{files}: no multi-level spike has a spiking level. Add a spike_level column, or name yours in the lab "
            "file, as in:\n  columns: {spike_level: True value}"
        )


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _levels(table: LevelTable, study: int) -> list[Level]:
    columns = (table.level, table.spread.n, table.spread.mean, table.spread.sd, table.mdl, table.mdl_valid)
    return [
        Level(level, int(n), mean, _known(sd), _known(mdl), valid)
        for level, n, mean, sd, mdl, valid in zip(*(c[table.span(study)].tolist() for c in columns), strict=True)
    ]


def _accounted_rows(table: pd.DataFrame, outside: dict[str, Flags], studies: Studies) -> pd.DataFrame:
    rows, names = studies.rows, list(Estimates.USES)
    lacking = {"nondetect": rows.having("result_kind", "nondetect"), "no_value": ~studies.numeric}
    lacking["no_level"] = np.isnan(studies.own_level)
    use = np.select(list(outside.values()), [names.index(cause) for cause in outside])
    use[rows.place] = np.select(
        [~studies.kept, *lacking.values()], [studies.keeping.use, *map(names.index, lacking)], names.index("used")
    )
    study = np.full(len(table), -1)
    study[rows.place] = rows.study
    return table.assign(study=study, use=pd.Categorical.from_codes(use, pd.Index(names)))


def _notices(studies: Studies, table: LevelTable, responses: Flags) -> Iterator[str]:
    rows, kept = studies.rows, table.kept
    has_units = np.array([bool(units) for units in studies.units], bool)[rows.study]
    marked = rows.flags("excluded") | ~rows.having("exclusion_reason", "")
    zero = table.used & (studies.value == 0)
    oddities = [
        (table.nondetect, _NONDETECTS),
        (zero & (studies.count(zero) > 1)[rows.study], _ZEROS),
        (kept & ~rows.has_result, "No result or above the range, so left out"),
        (kept & studies.numeric & ~table.used, "No spiking level, so left out"),
        (rows.day > studies.as_of, "Analysed after the day of the report, so left out"),
        (table.used & marked, _NOT_EXCLUDED),
        (table.used & ~rows.flags("id_ok"), "Not identified, but used as measured"),
        (table.used & rows.having("units", "") & has_units, "No units, so taken to be in the study's units"),
        (table.used & (np.abs(rows.numbers("dilution") - 1) > 0), "Diluted, and taken to be corrected for it already"),
    ]
    yield from row_notices(studies, oddities)
    if responses.any():
        yield advice(
            f"The results of {studies.names.some(np.flatnonzero(responses))} are read as instrument responses, so "
            "they give no LCMRL and no MDL. If they are concentrations, change that setting.",
            "settings: {multilevel: {results_are: concentrations}}",
        )
