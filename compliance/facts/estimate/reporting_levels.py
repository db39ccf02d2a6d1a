"""The 2010 LCMRL and the MRL confirmation of each study. Unlike the other limits, they take a non-detect as 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Floats, Ints
from compliance.base.terms import terms_of
from compliance.base.wording import listed, plain
from compliance.facts.check import counts
from compliance.facts.estimate.multilevel import LevelTable, numbers
from compliance.facts.procedures import EstimateProcedure
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped
from compliance.limits.lcmrl_2010.calculator import Lcmrl2010
from compliance.limits.levels import number_levels, within_reach
from compliance.limits.mrl import MrlConfirmation, MrlTerms, try_mrl
from compliance.studies.studies import Studies


@dataclass(frozen=True)
class SpikeTable:
    """Every level that was run, whatever it gave, in order of study and then of concentration."""

    study: Ints
    level: Floats
    results: list[Floats]
    preparations: FactColumn  # of those results
    missed: Floats  # spikes that were not detected, not identified or have no value
    unlevelled: Floats  # for each study: spikes that lack a level

    @cached_property
    def _bounds(self) -> list[int]:
        return np.searchsorted(self.study, np.arange(len(self.unlevelled) + 1)).tolist()

    def places(self, study: int) -> range:
        return range(*self._bounds[study : study + 2])

    def pairs(self, study: int) -> tuple[Floats, Floats]:
        """The true and measured concentrations."""
        places = self.places(study)
        results = self.results[places.start : places.stop]
        return np.repeat(self.level[places], [len(one) for one in results]), np.concatenate([[], *results])

    def mrls_tried(self, study: int, procedure: EstimateProcedure) -> list[MrlConfirmation]:
        terms, replicates = terms_of(MrlTerms, vars(procedure)), self.preparations.values
        return [
            try_mrl(float(self.level[at]), self.results[at], int(replicates[at]), int(self.missed[at]), terms)
            for at in self.places(study)
            if self.level[at] > 0
            and replicates[at] >= procedure.mrl_replicates
            and within_reach(self.level[at], np.abs(self.results[at]).max())
        ]

    def total(self, each_level: np.ndarray, at_most: np.ndarray | None = None) -> FactColumn:
        """A count for each study, to which the spikes that lack a level might add."""
        ends = (each_level, each_level if at_most is None else at_most)
        fewest, most = (np.bincount(self.study, end, len(self.unlevelled)).astype(float) for end in ends)
        lacks = FactColumn.text(self.unlevelled > 0, ["batch", "spike_level"])
        return FactColumn(fewest, most + self.unlevelled, lacks=lacks)


def spike_table(studies: Studies, table: LevelTable) -> SpikeTable:
    placed = table.kept & ~np.isnan(studies.own_level)
    place = np.full(len(studies.rows), -1)
    place[placed], study, level = number_levels(studies.rows.study[placed], studies.own_level[placed])
    valued = placed & (studies.numeric | table.nondetect)
    values = np.where(table.nondetect, 0, studies.value)[valued][np.argsort(place[valued], kind="stable")]
    ends = np.cumsum(np.bincount(place[valued], minlength=len(level)))
    return SpikeTable(
        study,
        level,
        results=np.split(values, ends)[:-1],
        preparations=counts.preparations(studies, place, valued, len(level)),
        missed=grouped.count(place[placed & ~studies.detected], len(level)),
        unlevelled=studies.count(table.kept & ~placed),
    )


def design_facts(spikes: SpikeTable, procedure: EstimateProcedure) -> Facts:
    spiked, size = spikes.level > 0, len(spikes.unlevelled)
    replicates = (spikes.preparations.values, spikes.preparations.upper)
    responding = np.array([np.count_nonzero(results) for results in spikes.results]) >= procedure.lcmrl_nonzero
    sizes = [np.abs(np.concatenate(spikes.pairs(study))) for study in range(size)]
    sizes = [one[one > 0] for one in sizes]
    return {
        "spiked_levels": spikes.total(spiked),
        "spiked_replicates": spikes.total(*(spiked * n for n in replicates)),
        "blank_replicates": spikes.total(*(~spiked * n for n in replicates)),
        "full_levels": spikes.total(*(spiked & responding & (n >= procedure.lcmrl_replicates) for n in replicates)),
        "smallest_magnitude": numbers([one.min() if len(one) else None for one in sizes]),
        "largest_magnitude": numbers([one.max() if len(one) else None for one in sizes]),
    }


def lcmrl_facts(found: Sequence[Lcmrl2010]) -> Facts:
    return {
        "lcmrl_2010": numbers([one.value for one in found]),
        "lcmrl_2010_dl": numbers([one.dl for one in found]),
        "lcmrl_2010_lc": numbers([one.lc for one in found]),
        "lcmrl_2010_status": FactColumn.of_texts([one.status.value for one in found]),
        "lcmrl_2010_reason": FactColumn.of_texts([one.reason for one in found]),
        "weightless_levels": FactColumn.of_texts([listed([*map(plain, one.weightless_levels)], 8) for one in found]),
    }


def mrl_facts(found: Sequence[MrlConfirmation | None]) -> Facts:
    names = ("level", "low", "high", "confirmed", "missed")
    return {f"mrl_{name}": numbers([getattr(one, name, None) for one in found]) for name in names}
