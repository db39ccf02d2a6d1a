"""Judges each QC row by the scheme."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.base.progress import step
from compliance.facts.qualify.batches import Batches
from compliance.facts.qualify.qc.batch import BatchBlanks, BatchQc
from compliance.facts.qualify.qc.figures import Figures
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.facts.qualify.qc.outcomes import Outcomes
from compliance.facts.qualify.uniform import lean
from compliance.facts.sheet import FactColumn, Facts, FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.evaluation import LeanEvaluator
from compliance.rules.schemes.qc_steps import FAIL, PASS, QC, Judgement, QcSteps, judge, overall


@dataclass(frozen=True)
class JudgedQc:
    """Arrays have a place for each QC row."""

    steps: QcSteps
    batch: BatchQc
    blanks: BatchBlanks
    evaluator: Evaluator
    recovery: Judgement
    rpd: Judgement
    outcomes: Outcomes

    @property
    def rows(self) -> Ints:
        """Their places in the table."""
        return self.batch.qc.places

    @property
    def status(self) -> Ints:
        return overall(self.recovery.status, self.rpd.status)

    def figure(self, name: str) -> FactColumn:
        """One of the scheme's `qc_figures`; unknown if it gives none."""
        term = self.steps.figures.get(name)
        return self.evaluator.column(term) if term else FactColumn(np.full(len(self.rows), np.nan))

    @property
    def cleared(self) -> Flags:
        return self.figure("cleared").values == 1

    def result_facts(self) -> Facts:
        return self.outcomes.result_facts(self.blanks, self.cleared)


def judge_qc(batches: Batches, steps: QcSteps) -> JudgedQc:
    step("Judging the QC")
    samples, table = batches.samples, batches.samples.table
    rows = np.flatnonzero(~table["qc_kind"].isin(["", "field_blank"]).to_numpy())
    batch = BatchQc(RowKeys(table), samples, samples.of(rows), batches.counting(rows), steps.recipes)
    groups: dict[str, Callable[[], Facts]] = {"result_qc_row": lambda: lean(Figures(batch).facts())}
    evaluator = LeanEvaluator(FactSheet(QC, len(rows), groups))
    recovery, rpd = judge(steps.recoveries, evaluator), judge(steps.rpds, evaluator)
    outcomes = Outcomes(batch, recovery.status == PASS, recovery.status == FAIL, rpd.status == FAIL)
    groups["result_qc_outcome"] = outcomes.qc_facts
    blanks = BatchBlanks(samples, batches.method_blanks, False, batch)
    return JudgedQc(steps, batch, blanks, evaluator, recovery, rpd, outcomes)
