"""A run's QC rows beside its client results, and every way in which the two meet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.qc.borrowing import find_borrowing
from compliance.facts.qualify.qc.checks import check_links
from compliance.facts.qualify.qc.joins import firsts, marked, packed
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.facts.qualify.qc.links import Alike, Links
from compliance.facts.qualify.qc.parents import Parents, find_parents, first_of_pair, parent_links
from compliance.facts.qualify.qc.recipes import Recipe
from compliance.facts.qualify.qc.surrogates import run_links

CONTROL_SAMPLES, CHECKS, MATRIX_SPIKES = ("lcs", "lcsd"), ("icv", "ccv"), ("ms", "msd")
STANDARDS = ("surrogate", "internal_standard")
_PERCENT = re.compile(r"(%|percent|pct) ?(r|rec\.?|recov\.?|recovery)?|rec(overy)? ?%", re.IGNORECASE)


class BatchQc:
    """`samples` are the client results, and `qc` the QC rows other than blanks.

    Links by batch are of items: the results, and then each once more for every analyte whose QC it borrows.
    """

    def __init__(self, keys: RowKeys, samples: RowLimits, qc: RowLimits, counts: Flags, recipes: Sequence[Recipe]):
        self.keys, self.samples, self.qc = keys, samples, qc
        self.counts = counts  # for each QC row: it is neither validly excluded nor in a rejected batch
        self.size = len(samples.places)
        self.borrowing = find_borrowing(keys, samples, recipes, self._has_lcs)
        self.result_of = np.append(np.arange(self.size), self.borrowing.borrower[self.borrowing.qc_loan])
        analyte = np.append(keys.analyte[samples.places], self.borrowing.qc_analyte)
        self.alike = Alike(keys, samples.places[self.result_of], analyte)

    def of_kind(self, *kinds: str) -> Flags:
        return self.qc.having("qc_kind", kinds.__contains__)

    def counting(self, *kinds: str) -> Flags:
        return self.of_kind(*kinds) & self.counts

    def _has_lcs(self, rows: Ints, analyte: Ints) -> Flags:
        chosen = self.counting(*CONTROL_SAMPLES) & np.isin(self.keys.analyte[self.qc.places], np.unique(analyte))
        return Alike(self.keys, rows, analyte).in_batch(self.qc.places, chosen, self.in_percent).linked

    @cached_property
    def in_percent(self) -> Flags:
        """The QC row's result is its recovery. Not so where the analyte itself is measured in percent."""
        keys, rows, results = self.keys, self.qc.places, self.samples.places
        percent, level = keys.units_are(_PERCENT.fullmatch), self.qc.numbers("spike_level")
        measured = marked(keys.analyte[results[percent[results]]], len(keys.analytes) + 1)[keys.analyte[rows]]
        return percent[rows] & ~(measured & ~np.isnan(level) & (level != 100)) & ~self.of_kind("duplicate")

    @cached_property
    def sample(self) -> Ints:
        """For each result, a code for its sample and method."""
        return self.keys.samples(self.samples.places)

    @cached_property
    def runs_of(self) -> Ints:
        """For each result, a code that every run of its sample, analyte and fraction shares."""
        return packed(self.sample, self.keys.analyte[self.samples.places], self.keys.fraction[self.samples.places])

    @cached_property
    def repeated(self) -> Flags:
        return np.bincount(self.runs_of)[self.runs_of] > 1

    @cached_property
    def in_batch(self) -> Links:
        """Control samples, matrix spikes and duplicates, with the results of their analyte and batch."""
        found = [
            self.alike.in_batch(self.qc.places, self.counting(*kinds), self.in_percent)
            for kinds in (CONTROL_SAMPLES, (*MATRIX_SPIKES, "duplicate"))
        ]
        return Links(
            self.alike.group_of, *(np.concatenate([getattr(x, end) for x in found]) for end in ("group", "qc"))
        )

    def in_whole_batch(self, chosen: Flags) -> Links:
        return self.alike.in_whole_batch(self.qc.places, chosen & self.counts)

    @cached_property
    def checks(self) -> Links:
        return check_links(self.alike, self.qc.places, self.counting(*CHECKS))

    @cached_property
    def in_run(self) -> Links:
        """Surrogates and internal standards, with the results of their run."""
        in_a_sample = self.qc.having("added_to", ("", "sample", "field_blank").__contains__)
        chosen = self.counting(*STANDARDS) & in_a_sample
        return run_links(self.keys, self.samples.places, self.repeated, self.qc.places, chosen)

    @cached_property
    def parents(self) -> Parents:
        chosen = self.of_kind(*MATRIX_SPIKES, "duplicate")
        return find_parents(self.keys, self.samples.places, self.sample, self.qc.places, chosen)

    @cached_property
    def of_parent(self) -> Links:
        return parent_links(self.keys, self.samples.places, self.runs_of, self.parents).among(self.counts)

    @cached_property
    def first_of_pair(self) -> Ints:
        """For an LCSD or MSD, its LCS or MS among the QC rows; else -1."""
        kinds = [self.counting(*kinds) for kinds in (("lcs", "ms"), ("lcsd", "msd"))]
        parent = np.where(self.of_kind(*MATRIX_SPIKES), self.parents.named + 1, -1)
        return first_of_pair(self.keys, self.qc.places, kinds[0], kinds[1], parent)


@dataclass(frozen=True)
class BatchBlanks(MethodBlanks):
    """Blanks that meet their samples as the other QC does: by fraction too, and whatever their matrix is called."""

    batch: BatchQc

    @cached_property
    def links(self) -> Links:
        every = np.ones(len(self.blanks.places), bool)
        return self.batch.alike.in_batch(self.blanks.places, every, ~every)

    @cached_property
    def chosen(self) -> Ints:
        links, blanks, keys = self.links, self.blanks, self.batch.keys
        rows = blanks.places[links.qc]
        neat = (self.detected / blanks.scale)[links.qc] * keys.factor(rows, self.batch.alike.row[links.group])
        limits = (blanks.concentration(field)[links.qc] for field in ("mdl", "loq"))
        tops = firsts(links.group, -neat, *limits, keys.id[rows])
        chosen = np.full(links.groups, -1)
        chosen[links.group[tops]] = links.qc[tops]
        return chosen[links.group_of[: self.batch.size]]
