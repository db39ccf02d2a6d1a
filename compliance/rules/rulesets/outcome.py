"""Decides a rule's status for every item of a sheet."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import date_of
from compliance.facts.sheet import FactColumn
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.loading.schema import Example
from compliance.rules.loading.vocabulary import STATUSES, chosen
from compliance.rules.rulesets.ruleset import Rule, Ruleset

PASS, FAIL, DUE, UNDECIDED, NOT_APPLICABLE = (
    STATUSES.index(status) for status in ("pass", "fail", "due", "undecided", "not_applicable")
)


@dataclass(frozen=True)
class Outcome:
    status: Ints  # places in STATUSES
    due: Floats
    unknown: list[tuple[Term, np.ndarray]]  # the terms that could not be evaluated, and where that decided it
    unmet: Flags  # it applies, and is known not to hold
    excused: Flags  # not applicable only because it was not shown to be met
    ended: Floats  # the last day of a failure that lies wholly in the past
    studies: Ints | None = None  # for items within a study: each one's

    @property
    def column(self) -> FactColumn:
        return FactColumn.text(self.status, STATUSES)


def decide(rule: Rule, evaluator: Evaluator) -> Outcome:
    size = evaluator.sheet.size
    status, still_open = np.full(size, FAIL), np.ones(size, bool)
    unknown = []
    applies, met = _holds(rule.applies_when, evaluator, otherwise=True), evaluator.column(rule.require).values
    excused = applies & (met != 1) & _holds(rule.excused_when, evaluator, otherwise=False)
    status[excused], still_open[excused] = NOT_APPLICABLE, False
    # Each question settles the items that give its answer, or no answer. The rest go on to the next.
    for term, answer, settled in (
        (rule.applies_when, 0, NOT_APPLICABLE),
        (rule.require, 1, PASS),
        (rule.undecided_when, 1, UNDECIDED),
        (rule.due_when, 1, DUE),
    ):
        if term is not None:
            values = evaluator.column(term).values
            lacking = still_open & np.isnan(values)
            status[still_open & (values == answer)] = settled
            status[lacking] = UNDECIDED
            unknown.append((term, lacking))
            still_open = still_open & (values == 1 - answer)
    over = (status == FAIL) | ((status == UNDECIDED) & (met == 0) & bool(rule.spec.settled_by))
    over &= _holds(rule.ended_when, evaluator, otherwise=True)
    ended = np.where(over, _days(rule.ended_on, evaluator), np.nan)
    due = _days(rule.due_date, evaluator)
    return Outcome(status, due, unknown, applies & (met == 0), excused, ended, evaluator.sheet.parents)


def _holds(term: Term | None, evaluator: Evaluator, *, otherwise: bool) -> Flags:
    return np.full(evaluator.sheet.size, otherwise) if term is None else evaluator.holds(term)


def _days(term: Term | None, evaluator: Evaluator) -> Floats:
    return np.full(evaluator.sheet.size, np.nan) if term is None else evaluator.column(term).exact


def failed_examples(ruleset: Ruleset, rule: Rule) -> list[str]:
    """A line for each of the rule's examples that does not give what it expects."""
    failures = []
    for index, example in enumerate(rule.spec.examples):
        evaluator = ruleset.vocabulary.example(rule.scope, example.given, ruleset.example_defaults)
        if fault := _fault(rule, example, evaluator):
            document, place = rule.where(("examples", index))
            failures.append(f"{document.where(place)}: {rule.id} {fault}")
    return failures


def _fault(rule: Rule, example: Example, evaluator: Evaluator) -> str:
    outcome = decide(rule, evaluator)
    status, due = STATUSES[outcome.status[0]], date_of(outcome.due[0])
    if status != example.expect:
        return f"gives {status}, but {example.expect} is expected."
    if example.due_date not in (None, due):
        return f"is due on {due}, but {example.due_date} is expected."
    ended = date_of(outcome.ended[0])
    if "ended_on" in example.model_fields_set and example.ended_on != ended:
        return f"ended on {ended or 'no day'}, but {example.ended_on or 'none'} is expected."
    if not example.says and not example.never_says:
        return ""
    evaluator.given["status"] = outcome.column
    said = " ".join(
        variant.template.render(evaluator, items)[0]
        for variants in (rule.message, rule.reminder if status == "pass" else rule.remedy)
        for variant, items in chosen(variants, evaluator, np.ones(1, bool))
    )
    if example.says not in said:
        return f"does not say '{example.says}'. It says: {said}"
    return f"should not say '{example.never_says}'." if example.never_says and example.never_says in said else ""
