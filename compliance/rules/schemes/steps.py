"""A scheme's conditions and additions, and what they decide for every result of a sheet."""

from dataclasses import dataclass
from typing import get_args

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.strict_yaml import Document, Place
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.language.text import Template
from compliance.rules.loading.vocabulary import Variant
from compliance.rules.schemes.schema import Joins, LiftedBy, Review, StepSpec

SCOPE = "result"
LESS_THAN = "<"
REVIEWS: tuple[Review, ...] = get_args(Review)  # the worst comes last
RELEASE, QUALIFIED, INCOMPLETE, HOLD = range(len(REVIEWS))


@dataclass(frozen=True)
class Code:
    letters: str
    means: str
    audit_when: Term
    also_typed: tuple[str, ...]


@dataclass(frozen=True)
class Effect:
    """What a step means for the review."""

    review: int = RELEASE  # a place in REVIEWS
    held_when: Term | None = None
    lifted_by: LiftedBy = "any_release"
    action: tuple[Variant, ...] = ()
    narrative: tuple[Variant, ...] = ()
    bias: Term | None = None

    def reviews(self, evaluator: Evaluator, items: Ints) -> Ints:
        if self.held_when is None or not len(items):
            return np.full(len(items), self.review)
        return np.where(evaluator.column(self.held_when).values[items] == 0, self.review, HOLD)


@dataclass(frozen=True, eq=False)
class Step:
    """A condition or an addition, or what the steps for QC rows share with them."""

    spec: StepSpec
    when: Term | None
    codes: tuple[int, ...]  # places in the legend
    reason: tuple[Variant, ...]
    examples_at: tuple[Document, Place]
    less_than: Term | None = None
    unassigned: bool = False
    joins: Joins = "assigned"
    notice: str = ""
    not_reviewed: str = ""
    effect: Effect = Effect()

    @property
    def facts_used(self) -> set[str]:
        return facts_in(self.when, self.less_than)


def facts_in(*terms: Term | None) -> set[str]:
    return {part.name for term in terms if term for part in term.walk() if part.role == "fact"}


def terms_in(template: Template) -> list[Term]:
    parts = (part for segment in template.segments for part in segment.parts)
    return list(dict.fromkeys(part.term for part in parts if not isinstance(part, str)))


@dataclass(frozen=True)
class Steps:
    legend: tuple[Code, ...]
    conditions: tuple[Step, ...]
    additions: tuple[Step, ...]
    result: Term
    level: Term | None
    level_code: Term | None
    boundary: Term | None
    figures: int  # significant figures of what is reported; 0 leaves it unrounded

    @property
    def facts_used(self) -> set[str]:
        """The facts that can change what a row is given."""
        return facts_in(self.level).union(*(step.facts_used for step in (*self.conditions, *self.additions)))


@dataclass(frozen=True)
class Decision:
    """Each array has a place for every result."""

    assigned: Flags
    censored: Flags
    value: Floats
    level: Floats
    has_code: list[Flags]  # for each code of the legend
    taken: list[tuple[Step, Flags]]  # the steps that gave something, in order
    unknown: list[tuple[Term, Flags]]  # the terms that could not be evaluated, and the results that they stopped


def _joined(step: Step, here: Flags, assigned: Flags) -> Flags:
    """A later step may have left a row unassigned after this one held of it."""
    if step.unassigned or step.joins == "any":
        return here
    return here & (~assigned if step.joins == "unassigned" else assigned)


def decide(steps: Steps, evaluator: Evaluator, usable: Flags | None = None) -> Decision:
    """Results that are not `usable` stay unassigned, and get only the additions that join any sample."""
    size = evaluator.sheet.size
    still_open = np.ones(size, bool) if usable is None else usable
    assigned, censored, value = np.zeros(size, bool), np.zeros(size, bool), np.full(size, np.nan)
    taken: list[tuple[Step, Flags]] = []
    unknown: list[tuple[Term, Flags]] = []

    def values_of(term: Term, where: Flags) -> Floats:
        """A result for which the term is unknown goes no further: it is never guessed."""
        values = evaluator.column(term).values
        if (lacking := where & ~np.isfinite(values)).any():
            unknown.append((term, lacking))
            assigned[lacking] = False
        return values

    for step in steps.conditions:
        if not still_open.any():
            break
        holds = np.ones(size) if step.when is None else values_of(step.when, still_open)
        here, still_open = still_open & (holds == 1), still_open & (holds == 0)
        if not here.any():
            continue
        taken.append((step, here))
        if not step.unassigned:
            assigned |= here
            censored |= here & (step.less_than is not None)
            value[here] = values_of(step.less_than or steps.result, here)[here]
    level = np.full(size, np.nan) if steps.level is None else values_of(steps.level, assigned.copy())
    for step in steps.additions:
        needed = assigned & ~censored if step.joins == "reported" else assigned & (step.joins != "unassigned")
        holds = np.ones(size) if step.when is None else values_of(step.when, needed)
        taken.append((step, (holds == 1) & (needed | (step.joins in ("any", "unassigned")))))

    taken = [(step, _joined(step, here, assigned)) for step, here in taken]
    has_code = [np.zeros(size, bool) for _ in steps.legend]
    for step, here in taken:
        for code in step.codes:
            has_code[code] |= here
    value, level = np.where(assigned, value, np.nan), np.where(assigned, level, np.nan)
    return Decision(assigned, censored & assigned, value, level, has_code, taken, unknown)
