"""The part of a scheme that judges QC rows, says what each failure reaches, and chooses among runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast, get_args

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.facts.catalog import catalog
from compliance.facts.qualify.qc.recipes import Recipe
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.loading.vocabulary import Variant
from compliance.rules.schemes.compiler import Compiler, refuse_later_facts
from compliance.rules.schemes.drafts import Draft
from compliance.rules.schemes.schema import JudgementSpec, QcStatus, Reach
from compliance.rules.schemes.steps import SCOPE, Step, Steps

QC, REACHED = "qc", "reached"
STATUSES: tuple[QcStatus, ...] = get_args(QcStatus)  # the worst comes last
NONE, PASS, NOT_JUDGED, FAIL = range(len(STATUSES))
_FIGURE_KINDS = dict.fromkeys(("limits_from", "clause", "rpd_limits_from", "rpd_clause"), "text") | {"cleared": "flag"}


@dataclass(frozen=True)
class Failure:
    step: Step
    reaches: Reach
    only: Term | None
    spares: Term | None
    spared: tuple[Variant, ...]
    remark: tuple[Variant, ...]

    def sort(self, evaluator: Evaluator) -> tuple[Flags, Flags]:
        """Of the results within its reach, those that it marks and those that it spares."""
        within = np.ones(evaluator.sheet.size, bool) if self.only is None else evaluator.column(self.only).values != 0
        spared = within & (self.spares is not None and evaluator.holds(self.spares))
        return within & ~spared, spared


@dataclass(frozen=True)
class QcSteps:
    recoveries: tuple[Step, ...]
    rpds: tuple[Step, ...]
    figures: dict[str, Term]
    failures: tuple[Failure, ...]
    recipes: tuple[Recipe, ...]
    prefer: tuple[tuple[Term, str], ...]  # each with its reason


@dataclass(frozen=True)
class Judgement:
    """Of each QC row's recovery, or of its RPD."""

    status: Ints  # a place in STATUSES
    taken: list[tuple[Step, Flags]]
    undecided: Flags  # a step's condition could not be evaluated


def judge(steps: Sequence[Step], evaluator: Evaluator) -> Judgement:
    size = evaluator.sheet.size
    status, still_open, undecided, taken = np.full(size, NONE), np.ones(size, bool), np.zeros(size, bool), []
    for step in steps:
        if not still_open.any():
            break
        holds = np.ones(size) if step.when is None else evaluator.column(step.when).values
        here, undecided = still_open & (holds == 1), undecided | (still_open & np.isnan(holds))
        still_open = still_open & (holds == 0)
        status[here] = STATUSES.index(cast(JudgementSpec, step.spec).gives)
        taken.append((step, here))
    return Judgement(np.where(undecided, NOT_JUDGED, status), taken, undecided)


def overall(recovery: Ints, rpd: Ints) -> Ints:
    """A row fails if either figure does. Otherwise its recovery speaks for it, or its RPD where it has none."""
    speaking = np.where(recovery == NONE, rpd, recovery)
    return np.select([(recovery == FAIL) | (rpd == FAIL), speaking == NONE], [FAIL, NOT_JUDGED], speaking)


def compile_qc(compiler: Compiler, steps: Steps) -> QcSteps | None:
    """None for a scheme that only gives codes, and reviews nothing."""
    blocks, files, facts = compiler.blocks, compiler.files, catalog().facts(SCOPE)
    reviews = any(draft.spec.review or draft.spec.held_when for draft in blocks["additions"])
    reviews |= any(facts[name].group == "result_qc" for name in steps.facts_used)
    if not (reviews or blocks["recoveries"] or blocks["rpds"] or blocks["failures"]):
        return None
    figures = {
        name: compiler.term((document, ("qc_figures", name)), text, _FIGURE_KINDS.get(name, "number"), QC)
        for document, file in files
        for name, text in file.qc_figures.items()
    }
    recipes = (
        Recipe(tuple(each.analytes), tuple(map(tuple, each.sources)), each.calculated, tuple(each.not_by))
        for _, file in files
        for each in file.borrowed_qc
    )
    document, file = next((layer for layer in reversed(files) if layer[1].prefer), files[-1])
    expression = compiler.vocabulary.expression
    return QcSteps(
        recoveries=tuple(_judgement(compiler, draft) for draft in blocks["recoveries"]),
        rpds=tuple(_judgement(compiler, draft) for draft in blocks["rpds"]),
        figures={name: term for name, term in figures.items() if term},
        failures=tuple(_failure(compiler, draft) for draft in blocks["failures"]),
        # An analyte has one recipe: the latest file's.
        recipes=tuple(reversed(list(recipes))),
        prefer=tuple(
            (
                compiler.checked((document, ("prefer", index)), expression, each.is_, SCOPE, "flag", "number"),
                each.because,
            )
            for index, each in enumerate(file.prefer)
        ),
    )


def _judgement(compiler: Compiler, draft: Draft) -> Step:
    step = compiler.step(draft, QC, QC)
    if step.when:
        compiler.checked(draft.where("when"), refuse_later_facts, step.when, QC, "result_qc_outcome")
    return step


def _failure(compiler: Compiler, draft: Draft) -> Failure:
    spec = draft.spec
    if not spec.when:
        compiler.refuse(draft, "when", "there is no 'when'. Say which QC rows it is for.")
    return Failure(
        step=compiler.step(draft, QC, REACHED),
        reaches=spec.reaches,
        only=compiler.term(draft.where("only"), spec.only, "flag", REACHED),
        spares=compiler.term(draft.where("spares"), spec.spares, "flag", REACHED),
        spared=compiler.wordings(draft, "spared", REACHED),
        remark=compiler.wordings(draft, "remark", QC),
    )
