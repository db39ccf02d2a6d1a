"""Analytes that are calculated or never spiked, and the analytes whose QC they take."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.method_names import method_key
from compliance.base.substances import identity
from compliance.base.wording import listed, name_key
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.qc.joins import agree, best, marked, pairs
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.facts.qualify.qc.recipes import Recipe
from compliance.facts.sheet import FactColumn
from compliance.limits import grouped

HasLcs = Callable[[Ints, Ints], Flags]  # for rows of the table: its batch has an LCS of this analyte


def _nothing() -> Ints:
    return np.zeros(0, np.int64)


@dataclass
class Borrowing:
    """A loan is one source analyte of one result."""

    borrower: Ints = field(default_factory=_nothing)  # of each loan: a place among the results
    # The analytes whose QC serves a loan, in the borrower's own method and batch.
    qc_loan: Ints = field(default_factory=_nothing)
    qc_analyte: Ints = field(default_factory=_nothing)
    # The sample's own results, in every run, that a loan was calculated from.
    result_loan: Ints = field(default_factory=_nothing)
    result: Ints = field(default_factory=_nothing)
    names: list[tuple[Ints, str]] = field(default_factory=list)  # results, and their sources in words

    def add(self, results: Ints, source: "_Source", taken: Flags) -> None:
        loan = np.cumsum(taken) - 1 + len(self.borrower)
        self.borrower = np.append(self.borrower, results[taken])
        self.qc_loan = np.append(self.qc_loan, np.tile(loan[taken], len(source.analytes)))
        self.qc_analyte = np.append(self.qc_analyte, np.repeat(source.analytes, taken.sum()))
        kept = taken[source.borrower]
        self.result_loan = np.append(self.result_loan, loan[source.borrower[kept]])
        self.result = np.append(self.result, source.result[kept])

    def least(self, found: Floats | Flags) -> Floats:
        """For each result: its own figure, or the lowest of the sources that must stand in for it.

        `found` has a place for each result, and then for each of `qc_loan`.
        """
        own = found[: len(found) - len(self.qc_loan)].astype(float)
        loans, unmet = len(self.borrower), ~marked(self.result_loan, len(self.borrower))
        by_loan = np.nan_to_num(grouped.highest(self.qc_loan, found[len(own) :].astype(float), loans))
        lowest = grouped.lowest(self.borrower[unmet], by_loan[unmet], len(own))
        return np.where(np.isnan(lowest), own, lowest)

    def from_results(self, size: int) -> Flags:
        """The results whose every source is a result of the same sample, which answers for its own QC."""
        unmet = ~marked(self.result_loan, len(self.borrower))
        return marked(self.borrower, size) & ~marked(self.borrower[unmet], size)

    def sources_in_words(self, size: int) -> FactColumn:
        codes = np.full(size, -1)
        for code, (results, _) in enumerate(self.names):
            codes[results] = code
        return FactColumn.text(codes, [words for _, words in self.names])


@dataclass(frozen=True)
class _Source:
    analytes: Ints
    borrower: Ints  # with `result`: each of the sample's results of those analytes
    result: Ints
    found: Flags  # for each borrower: it has such a result, or an LCS


class _Finder:
    def __init__(self, keys: RowKeys, rows: Ints, has_lcs: HasLcs) -> None:
        self.keys, self.rows, self.has_lcs = keys, rows, has_lcs
        self._substances = [identity(name) for name in keys.analytes]

    def analytes(self, *names: str) -> Ints:
        wanted = set(map(identity, names))
        return np.array([code for code, key in enumerate(self._substances) if key in wanted], np.int64)

    def source(self, results: Ints, name: str, calculated: bool) -> _Source:
        keys, rows = self.keys, self.rows[results]
        exact = [code for code, spelt in enumerate(keys.analytes) if name_key(spelt) == name_key(name)]
        analytes = np.union1d(self.analytes(name), np.array(exact, np.int64))
        borrower, result = self._in_the_sample(results, analytes, exact) if calculated else (_nothing(), _nothing())
        found = marked(borrower, len(results))
        for analyte in analytes.tolist():
            found |= self.has_lcs(rows, np.full(len(rows), analyte))
        return _Source(analytes, borrower, result, found)

    def _in_the_sample(self, results: Ints, analytes: Ints, exact: list[int]) -> tuple[Ints, Ints]:
        keys = self.keys
        others = np.flatnonzero(np.isin(keys.analyte[self.rows], analytes) & (keys.stem[self.rows] >= 0))
        borrower, other = pairs([keys.stem[self.rows[results]]], [keys.stem[self.rows[others]]])
        own, theirs = self.rows[results[borrower]], self.rows[others[other]]
        kept = agree(keys.fraction[own], keys.fraction[theirs]) & (keys.analyte[own] != keys.analyte[theirs])
        kept &= ~(np.abs(np.floor(keys.collected[own]) - np.floor(keys.collected[theirs])) > 0)
        for owner in keys.owners:
            kept &= agree(owner[own], owner[theirs])
        borrower, other, own, theirs = borrower[kept], other[kept], own[kept], theirs[kept]
        same_fraction = keys.fraction[own] == keys.fraction[theirs]
        whole = (keys.table["fraction"] != "dissolved").to_numpy()[theirs]
        as_named, same_method = np.isin(keys.analyte[theirs], exact), keys.method[own] == keys.method[theirs]
        kept = best(borrower, 8 * same_fraction + 4 * whole + 2 * as_named + same_method)
        return borrower[kept], others[other[kept]]

    def usual(self, recipes: Sequence[Recipe], unnamed: Flags) -> Iterator[tuple[Ints, Recipe]]:
        """A built-in recipe is only for results with no LCS of their own."""
        keys, method = self.keys, self.keys.table["method"].cat
        for recipe in recipes:
            if len(analytes := self.analytes(*recipe.analytes)):
                direct = set(map(method_key, recipe.not_by))
                measured = np.array([method_key(name) in direct for name in method.categories], bool)
                chosen = unnamed & np.isin(keys.analyte[self.rows], analytes)
                results = np.flatnonzero(chosen & ~measured[method.codes.to_numpy()[self.rows]])
                yield results[~self.has_lcs(self.rows[results], keys.analyte[self.rows[results]])], recipe


def find_borrowing(keys: RowKeys, samples: RowLimits, recipes: Sequence[Recipe], has_lcs: HasLcs) -> Borrowing:
    finder, borrowing = _Finder(keys, samples.places, has_lcs), Borrowing()
    typed, which = np.unique(samples.history.texts("qc_from"), return_inverse=True)
    which = which[samples.entry]

    def lend(results: Ints, names: Sequence[str], sources: list[_Source], taken: Flags) -> None:
        for source in sources:
            borrowing.add(results, source, taken)
        borrowing.names.append((results[taken], listed(names)))

    for code, text in enumerate(typed.tolist()):
        if text and len(results := np.flatnonzero(which == code)):
            names = tuple(name.strip() for name in text.split(";"))
            lend(results, names, [finder.source(results, name, True) for name in names], np.ones(len(results), bool))
    for results, recipe in finder.usual(recipes, (typed == "")[which]):
        options = [(names, [finder.source(results, n, recipe.calculated) for n in names]) for names in recipe.sources]
        waiting = np.ones(len(results), bool)
        # With only some of its sources, a result is still taken to be calculated, and so lacks the others' QC.
        for enough in (np.logical_and, np.logical_or):
            for names, sources in options:
                if (taken := waiting & enough.reduce([source.found for source in sources])).any():
                    lend(results, names, sources, taken)
                    waiting = waiting & ~taken
    return borrowing
