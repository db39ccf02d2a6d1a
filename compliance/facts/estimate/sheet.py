"""Every multi-level limit of each study, and the sheet of `estimate`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags
from compliance.base.errors import InputError
from compliance.base.terms import terms_of
from compliance.facts.check import counts
from compliance.facts.estimate.multilevel import LevelTable, level_mdl_facts, numbers
from compliance.facts.estimate.reporting_levels import SpikeTable, lcmrl_facts, mrl_facts
from compliance.facts.procedures import EstimateProcedure
from compliance.facts.sheet import FactColumn, Facts, FactSheet
from compliance.intake.tables import STUDY_KEYS
from compliance.limits import grouped
from compliance.limits.astm import Astm, AstmLimits, AstmTerms
from compliance.limits.hubaux_vos import REGRESSIONS, BandTerms, HubauxVos, VarianceTest, hubaux_vos, variance_test
from compliance.limits.lcmrl import Lcmrl, lcmrl
from compliance.limits.lcmrl_2010.calculator import Lcmrl2010, LcmrlStatus, LcmrlTerms, lcmrl_2010
from compliance.limits.mrl import MrlConfirmation, lowest_confirmed
from compliance.limits.sd_models import SD_MODELS
from compliance.studies.studies import Studies

_NO_RECOVERY = "The results are instrument responses, not concentrations, so they have no recovery."


@dataclass(frozen=True)
class MultilevelLimits:
    """`hubaux_vos` and `astm` are the chosen ones among `regressions` and `sd_models`."""

    variance_test: VarianceTest | None
    hubaux_vos: HubauxVos
    regressions: dict[str, HubauxVos]
    lcmrl: Lcmrl  # by the 2004 protocol
    lcmrl_2010: Lcmrl2010
    mrls_tried: list[MrlConfirmation]
    astm: AstmLimits
    sd_models: dict[str, AstmLimits]
    trend_p: float | None
    tolerance_factors: tuple[float, float] | None

    @property
    def mrl_confirmation(self) -> MrlConfirmation | None:
        return lowest_confirmed(self.mrls_tried)


def multilevel_limits(
    table: LevelTable, spikes: SpikeTable, study: int, responses: bool, procedure: EstimateProcedure
) -> MultilevelLimits:
    """`procedure` holds the ruleset's constants, and the choices `regression` and `sd_model`."""
    levels = table.of(study)
    terms, astm = terms_of(BandTerms, vars(procedure)), Astm(levels, terms_of(AstmTerms, vars(procedure)))
    chosen = hubaux_vos(levels, procedure.regression, terms)
    if responses:
        by_2004, by_2010 = Lcmrl(_NO_RECOVERY), Lcmrl2010(LcmrlStatus.UNUSABLE, _NO_RECOVERY)
    else:
        by_2004 = lcmrl(levels, chosen, procedure.lowest_recovery, procedure.highest_recovery)
        by_2010 = lcmrl_2010(*spikes.pairs(study), terms_of(LcmrlTerms, vars(procedure)))
    return MultilevelLimits(
        variance_test=variance_test(levels, terms),
        hubaux_vos=chosen,
        regressions={
            name: chosen if name == chosen.regression else hubaux_vos(levels, name, terms) for name in REGRESSIONS
        },
        lcmrl=by_2004,
        lcmrl_2010=by_2010,
        mrls_tried=[] if responses else spikes.mrls_tried(study, procedure),
        astm=astm.limits(procedure.sd_model),
        sd_models={name: astm.limits(name) for name in SD_MODELS},
        trend_p=astm.trend_p,
        tolerance_factors=astm.factors,
    )


def _names_a_signal(text: str, procedure: EstimateProcedure) -> bool:
    words = re.findall(r"[^\W\d_]+", text.casefold())
    return any(signal.casefold() in words for signal in procedure.response_words)


def are_responses(studies: Studies, procedure: EstimateProcedure) -> Flags:
    """By the lab's setting, or because the results' heading or units name a signal."""
    if procedure.results_are != "auto":
        return np.full(studies.size, procedure.results_are == "responses")
    sources = studies.intake.results.sources
    files = [source.name for source in sources if _names_a_signal(source.columns.get("result", ""), procedure)]
    by_heading = studies.count(studies.kept & studies.rows.having("file", *files))
    if (mixed := (by_heading > 0) & (by_heading < studies.count(studies.kept))).any():
        raise InputError(
            f"{files[0]} holds instrument responses for {studies.names.some(np.flatnonzero(mixed))}, and another file "
            "holds concentrations. Run them separately."
        )
    return (by_heading > 0) | np.array([_names_a_signal(units, procedure) for units in studies.units], bool)


def concentration_units(studies: Studies, responses: Flags, procedure: EstimateProcedure) -> list[str]:
    """Of the levels and the limits. Units such as counts belong to the responses, and leave these unknown."""
    pairs = zip(studies.units, responses, strict=True)
    return ["" if signal and _names_a_signal(units, procedure) else units for units, signal in pairs]


def estimate_sheet(
    studies: Studies,
    table: LevelTable,
    design: Facts,
    responses: Flags,
    units: Sequence[str],
    found: Sequence[MultilevelLimits],
) -> FactSheet:
    size, preparations, spiked = studies.size, table.preparations, table.level > 0
    names = {key: FactColumn.of_texts(studies.names.texts(key)) for key in STUDY_KEYS}
    ends = (preparations.values, preparations.upper)
    levels = grouped.count(table.study, size)
    missed = table.nondetect | (table.kept & studies.numeric & ~studies.detected)
    placed = missed & (studies.own_level > 0)
    facts = {
        **names,
        "units": FactColumn.of_texts(units),
        "mdl_in_force": studies.limit("mdl"),
        "loq": studies.limit("loq"),
        "levels": table.partly_known(levels, levels),
        "replicates": table.partly_known(*(np.bincount(table.study, end, size).astype(float) for end in ends)),
        "fewest_replicates": table.partly_known(*(np.nan_to_num(grouped.lowest(table.study, e, size)) for e in ends)),
        "nondetects": studies.count(table.nondetect),
        "highest_missed_level": grouped.highest(studies.rows.study[placed], studies.own_level[placed], size),
        "missed_without_level": studies.count(missed & np.isnan(studies.own_level)),
        "first_level": grouped.lowest(table.study, table.level, size),
        "lowest_level": grouped.lowest(table.study[spiked], table.level[spiked], size),
        "highest_level": grouped.highest(table.study, table.level, size),
        "responses": responses,
        **design,
        **lcmrl_facts([limits.lcmrl_2010 for limits in found]),
        **mrl_facts([limits.mrl_confirmation for limits in found]),
        **level_mdl_facts(table),
        "hv_regression": FactColumn.of_texts([limits.hubaux_vos.regression or "" for limits in found]),
        "hv_lc": numbers([limits.hubaux_vos.lc for limits in found]),
        "hv_ld": numbers([limits.hubaux_vos.ld for limits in found]),
        "hv_reason": FactColumn.of_texts([limits.hubaux_vos.reason for limits in found]),
        "lcmrl": numbers([limits.lcmrl.value for limits in found]),
        "lcmrl_reason": FactColumn.of_texts([limits.lcmrl.reason for limits in found]),
        "astm_model": FactColumn.of_texts([limits.astm.model or "" for limits in found]),
        "astm_lc": numbers([limits.astm.lc for limits in found]),
        "astm_ld": numbers([limits.astm.ld for limits in found]),
        "astm_reason": FactColumn.of_texts([limits.astm.reason for limits in found]),
        "rows:spikes": lambda: counts.row_set(studies, studies.rows.study, table.kept),
    }
    return FactSheet("estimate", size, {"estimate": lambda: facts}, names, of_studies=True)
