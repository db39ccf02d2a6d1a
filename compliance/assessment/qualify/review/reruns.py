"""Chooses the one run of each sample and analyte that is reported."""

from dataclasses import dataclass

import numpy as np

from compliance.assessment.qualify.review.judging import JudgedQc
from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.qc.joins import best, firsts
from compliance.facts.sheet import FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.steps import SCOPE

_BY_THE_LAB, _OTHERWISE = "the lab marked it as the one to report", "it is the later run, or no worse"


@dataclass(frozen=True)
class Choice:
    """Arrays have a place for each result."""

    reported: Ints  # the run that is reported: itself, another, or -1 if the lab reports none
    why: Ints  # of a superseded one: a place in `reasons`
    reasons: list[str]

    @property
    def superseded(self) -> Flags:
        return self.reported != np.arange(len(self.reported))


def choose_runs(judged: JudgedQc, sheet: FactSheet, held: Flags, incomplete: Flags) -> Choice:
    batch, keys = judged.batch, judged.batch.keys
    reportable, runs = batch.samples.numbers("reportable"), np.flatnonzero(batch.repeated)
    reported, why = np.arange(batch.size), np.zeros(batch.size, np.int64)
    if len(runs):
        rows, group = batch.samples.places[runs], batch.runs_of[runs]
        facts = {"held": held[runs], "incomplete": incomplete[runs], "analysed_at": keys.moment[rows]}
        evaluator = Evaluator(FactSheet(SCOPE, len(runs), {"result_review": lambda: facts}, parent=sheet, parents=runs))
        preferences = (evaluator.column(term).values for term, _ in judged.steps.prefer)
        merits = [np.nan_to_num(reportable[runs], nan=0.5), *(np.nan_to_num(x, nan=-np.inf) for x in preferences)]
        # What is left of a tie is broken by the rows themselves, never by their order.
        ties = [keys.rerun[rows], keys.prep[rows], keys.run[rows], keys.id[rows], batch.samples.numbers("result")[runs]]
        first = firsts(group, *(-merit for merit in (*merits, *ties)))
        winner = np.zeros(batch.size, np.int64)
        winner[group[first]] = first
        winner = winner[group]
        reported[runs] = runs[winner]
        why[runs] = np.argmax([*(merit != merit[winner] for merit in merits), np.ones(len(runs), bool)], axis=0)
    reasons = [_BY_THE_LAB, *(because for _, because in judged.steps.prefer), _OTHERWISE]
    return Choice(np.where(reportable[reported] == 0, -1, reported), why, reasons)


def sources(judged: JudgedQc, choice: Choice) -> tuple[Ints, Ints]:
    """Each calculated result with its sources: their reported runs, or its own run if it has several."""
    batch, loans = judged.batch, judged.batch.borrowing
    calculated, source, keys = loans.borrower[loans.result_loan], loans.result, batch.keys
    own, theirs = batch.samples.places[calculated], batch.samples.places[source]
    same_run = (keys.id[own] == keys.id[theirs]) & (
        batch.samples.dilution[calculated] == batch.samples.dilution[source]
    )
    kept = best(loans.result_loan, 2 * (same_run & batch.repeated[calculated]) + ~choice.superseded[source])
    return calculated[kept], source[kept]
