"""Runs a scheme on a batch's results."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from compliance.assessment.qualify import audit, model, texts
from compliance.assessment.qualify.blanks import BlankReview
from compliance.assessment.qualify.columns import assigned_columns
from compliance.assessment.qualify.deciding import Decided, decide_results
from compliance.assessment.qualify.fitting import with_missing_names, with_one_spelling
from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.assessment.qualify.model import Qualified
from compliance.assessment.qualify.notices import gaps, notices
from compliance.assessment.qualify.reasons import Reasons
from compliance.assessment.qualify.review.columns import review_columns, tell_review
from compliance.assessment.qualify.review.model import Review
from compliance.assessment.qualify.review.verdicts import reach_verdicts
from compliance.base.compare import Flags, Ints
from compliance.intake.read import selected
from compliance.intake.tables import Intake
from compliance.intake.values.column import TextColumn, strings
from compliance.rules.schemes.scheme import Scheme
from compliance.rules.schemes.steps import LESS_THAN, Decision


def assign(
    intake: Intake,
    scheme: Scheme,
    methods: Sequence[str] = (),
    analytes: Sequence[str] = (),
    *,
    audited: bool = False,
    as_before_1_2: bool = False,
) -> Qualified:
    """With `as_before_1_2`, rows find their limits and blanks as they did then, so that older reports verify."""
    intake, assumed = (intake, []) if as_before_1_2 else with_missing_names(intake, methods)
    wanted = selected(intake.results.rows, intake.lab, methods, analytes)
    intake = intake if as_before_1_2 else with_one_spelling(intake)
    decided = decide_results(intake, scheme, wanted, audited=audited, as_before_1_2=as_before_1_2)
    limits, decision, review = decided.batches.samples, decided.decision, None
    samples, rejected = limits.places, decided.batches.rejected
    if decided.qc:
        found = reach_verdicts(decided.qc, scheme.steps, decided.evaluator, decision, intake.lab.events)
        review, decision = Review(found, wanted), replace(decision, has_code=found.has_code)
    decision = _narrowed(decision, wanted[samples])
    outcome = np.full(len(wanted), model.NOT_A_SAMPLE)
    outcome[samples] = decided.outcome
    outcome[~wanted] = model.NOT_SELECTED

    lab_codes = LabCodes(scheme.steps, decided.evaluator, decision, limits)
    verdicts = audit.verdicts(lab_codes) if audited else None
    nothing, reviewed = TextColumn.constant("", len(outcome)), review_columns(review.verdicts) if review else {}
    columns = assigned_columns(lab_codes, rejected[samples], reviewed["review"].take(samples) if review else None)
    columns = {name: texts.spread(column, samples, nothing) for name, column in columns.items()} | reviewed
    added = {f"assigned_{name}": column.where(~wanted, "") for name, column in columns.items()}
    added["assigned_reason"], verdict = _reasons(decided, lab_codes, outcome, verdicts, review).column(wanted), None
    if verdicts is not None:
        verdict = np.full(len(outcome), audit.NOT_JUDGED)
        verdict[samples] = verdicts
        added["audit"] = TextColumn(verdict.astype(np.int32), strings(audit.VERDICTS))
    # Scripts may read the first release's columns by place, so later ones go after them all.
    added |= {f"assigned_{name}": added.pop(f"assigned_{name}") for name in ("qualifier", "report", *reviewed)}
    result = Qualified(
        intake, scheme, outcome, added, _code_counts(scheme, decision), limits, verdict,
        gaps=gaps(limits, decision),
        set_aside=rejected[samples] | limits.numbers("excluded").astype(bool),
        blank_review=BlankReview(decided.blanks, decision, wanted),
        review=review,
    )  # fmt: skip
    result.notices = [*assumed, *notices(result, lab_codes, decided.spikes)]
    return result


def _narrowed(decision: Decision, wanted: Flags) -> Decision:
    if wanted.all():
        return decision
    return replace(
        decision,
        assigned=decision.assigned & wanted,
        censored=decision.censored & wanted,
        has_code=[rows & wanted for rows in decision.has_code],
        taken=[(step, rows & wanted) for step, rows in decision.taken],
    )


def _reasons(
    decided: Decided, lab_codes: LabCodes, outcome: Ints, verdicts: Ints | None, review: Review | None
) -> Reasons:
    limits, decision = lab_codes.limits, lab_codes.decision
    reasons = Reasons(limits, decided.evaluator)
    reasons.pass_over(outcome, decided.passing, decided.qc.rows if decided.qc else np.zeros(0, np.int64))
    reasons.explain(decision, decided.stopped)
    reasons.tell_scaling(decision.assigned & limits.from_table(lab_codes.steps.facts_used))
    if review:
        tell_review(review.verdicts, reasons.sentences, reasons.shown)
    reasons.tell_lab_codes(lab_codes, verdicts)
    reasons.tell_set_aside(decided.batches.rejected)
    return reasons


def _code_counts(scheme: Scheme, decision: Decision) -> dict[str, int]:
    symbols = [LESS_THAN, *(code.letters for code in scheme.steps.legend)]
    present = dict(zip(symbols, [decision.censored, *decision.has_code], strict=True))
    present[""] = decision.assigned & ~np.logical_or.reduce(list(present.values()))
    return {symbol: int(rows.sum()) for symbol, rows in present.items()}
