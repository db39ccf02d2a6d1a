"""The multi-level spikes of every study: their design, the MDL at each level, and the ASTM-style critical level."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, above, at_least
from compliance.base.terms import terms_of
from compliance.facts.check import counts
from compliance.facts.procedures import EstimateProcedure
from compliance.facts.sheet import FactColumn, Facts, FactValue
from compliance.limits import grouped, mdl
from compliance.limits.astm import Astm, AstmLimits, AstmTerms
from compliance.limits.blanks import chi_square_interval
from compliance.limits.levels import Levels, number_levels
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies


def numbers(values: list[float | None]) -> Floats:
    return np.array(values, dtype=float)


@dataclass(frozen=True)
class LevelTable:
    """Every level that gave a numeric result, in order of study and then of concentration."""

    kept: Flags  # for each row: a kept multi-level spike
    used: Flags  # for each row: kept, with a level and a numeric result
    nondetect: Flags  # for each row: kept, and not detected
    unlevelled: Floats  # for each study: numeric results that lack a level
    study: Ints
    level: Floats
    spread: grouped.Spread
    preparations: FactColumn
    mdl: Floats
    mdl_valid: Flags

    @cached_property
    def _bounds(self) -> list[int]:
        return np.searchsorted(self.study, np.arange(len(self.unlevelled) + 1)).tolist()

    def span(self, study: int) -> slice:
        return slice(*self._bounds[study : study + 2])

    def of(self, study: int) -> Levels:
        span = self.span(study)
        return Levels(self.level[span], self.spread.n[span], self.spread.mean[span], self.spread.sd[span])

    def partly_known(self, fewest: Floats, most: Floats) -> FactColumn:
        """A count for each study, to which the results that lack a level might add."""
        return FactColumn(
            fewest, most + self.unlevelled, lacks=FactColumn.text(self.unlevelled > 0, ["batch", "spike_level"])
        )


def level_table(
    studies: Studies, procedure: Procedure | EstimateProcedure, responses: Flags | None = None
) -> LevelTable:
    """`responses` marks the studies whose results are not concentrations, and so give no MDL."""
    kept = studies.kept & studies.rows.is_multilevel
    used = kept & studies.numeric & ~np.isnan(studies.own_level)
    place = np.full(len(studies.rows), -1)
    place[used], study, level = number_levels(studies.rows.study[used], studies.own_level[used])
    found = mdl.from_spikes(place[used], studies.value[used], len(level), procedure.confidence)
    preparations = counts.preparations(studies, place, used, len(level))
    limit = np.where(found.mdl > 0, found.mdl, np.nan)
    if responses is not None:
        limit[responses[study]] = np.nan
    valid = preparations.values >= procedure.level_replicates
    valid &= above(level, limit) & at_least(procedure.level_mdl_ratio * limit, level)
    unlevelled = studies.count(kept & studies.numeric & ~used)
    nondetect = kept & studies.rows.having("result_kind", "nondetect")
    return LevelTable(kept, used, nondetect, unlevelled, study, level, found.spread, preparations, limit, valid)


def level_mdl_facts(table: LevelTable) -> dict[str, FactValue]:
    size, valid = len(table.unlevelled), np.flatnonzero(table.mdl_valid)
    lowest = np.full(size, -1)
    owners, first = np.unique(table.study[valid], return_index=True)
    lowest[owners] = valid[first]
    count = grouped.count(table.study[valid], size)
    return {
        "valid_mdl_levels": table.partly_known(count, count),
        "level_mdl": np.append(table.mdl, np.nan)[lowest],
        "level_mdl_level": np.append(table.level, np.nan)[lowest],
    }


def multilevel_facts(studies: Studies, procedure: Procedure) -> Facts:
    rows, study, size = studies.rows, studies.rows.study, studies.size
    table = level_table(studies, procedure)
    terms = terms_of(AstmTerms, vars(procedure))
    without_levels = Astm(Levels(*np.zeros((4, 0))), terms).limits(procedure.sd_model)
    found: list[AstmLimits] = [without_levels] * size
    for place in np.unique(table.study).tolist():
        found[place] = Astm(table.of(place), terms).limits(procedure.sd_model)
    n = studies.count(table.used)
    low, high = chi_square_interval(studies.limit("mdl"), n - 2, procedure.change_confidence)
    too_few = FactColumn.text(np.where(n < 3, 0, -1), ["multilevel_spikes"])
    surely, possibly = (
        grouped.count(table.study[replicates >= procedure.level_replicates], size)
        for replicates in (table.preparations.values, table.preparations.upper)
    )
    dated = table.kept & studies.numeric
    return {
        "multilevel_results": n,
        "multilevel_nondetects": studies.count(table.nondetect),
        "multilevel_levels": grouped.count(table.study, size),
        "replicated_levels": table.partly_known(surely, possibly),
        "first_multilevel": studies.first_day(dated),
        "last_multilevel": grouped.highest(study[dated], rows.day[dated], size),
        "undated_multilevel": studies.count(dated & np.isnan(rows.day)),
        **level_mdl_facts(table),
        "astm_model": FactColumn.of_texts([limits.model or "" if limits.lc else "" for limits in found]),
        "astm_lc": numbers([limits.lc for limits in found]),
        "astm_ld": numbers([limits.ld for limits in found]),
        "astm_reason": FactColumn.of_texts([limits.reason for limits in found]),
        "astm_interval_low": FactColumn(low, lacks=too_few),
        "astm_interval_high": FactColumn(high, lacks=too_few),
        "rows:multilevel_spikes": lambda: counts.row_set(studies, study, table.kept),
    }
