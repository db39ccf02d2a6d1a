"""Runs a scheme's examples."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from compliance.base.compare import equal
from compliance.base.wording import plain
from compliance.facts.sheet import FactColumn
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.loading.vocabulary import Variant, Vocabulary, chosen
from compliance.rules.schemes.qc_steps import FAIL, PASS, REACHED, STATUSES, QcSteps, judge, overall
from compliance.rules.schemes.schema import Example, FailureSpec, QcExample, SchemeExample
from compliance.rules.schemes.steps import LESS_THAN, RELEASE, REVIEWS, SCOPE, Decision, Step, Steps, decide

_EXPECTED = re.compile(r"(<?) ?(unassigned|-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) ?(\S*)")
_THE_ITEM = np.zeros(1, np.int64)


def fault(
    step: Step, example: Example, steps: Steps, qc: QcSteps | None, vocabulary: Vocabulary, defaults: Mapping[str, Any]
) -> str:
    """What is wrong with the example, or nothing."""
    if isinstance(example, SchemeExample):
        return _of_a_result(steps, example, vocabulary.example(SCOPE, example.given, defaults))
    assert qc is not None and isinstance(example, QcExample)
    evaluator = vocabulary.example(REACHED, example.given, defaults)
    recovery, rpd = judge(qc.recoveries, evaluator), judge(qc.rpds, evaluator)
    said: list[Sequence[Variant]] = [each.reason for each, here in (*recovery.taken, *rpd.taken) if here[0]]
    found = str(STATUSES[overall(recovery.status, rpd.status)[0]])
    if isinstance(step.spec, FailureSpec):
        outcome = {"recovery_passed": recovery.status == PASS, "recovery_failed": recovery.status == FAIL}
        for name, holds in (outcome | {"rpd_failed": rpd.status == FAIL}).items():
            evaluator.given[name] = FactColumn(holds.astype(float))
        found, said = _reached(steps, qc, evaluator)
    if found != " ".join(example.expect.split()):
        return f"gives '{found}', but '{example.expect}' is expected."
    return _in_words(example, said, evaluator)


def _reached(steps: Steps, qc: QcSteps, evaluator: Evaluator) -> tuple[str, list[Sequence[Variant]]]:
    codes, review, said = set[int](), RELEASE, list[Sequence[Variant]]()
    for failure in qc.failures:
        step = failure.step
        if step.when and evaluator.holds(step.when)[0]:
            marks, spares = failure.sort(evaluator)
            said += [failure.remark, failure.spared if spares[0] else ()]
            if marks[0]:
                codes |= set(step.codes)
                review = max(review, step.effect.reviews(evaluator, _THE_ITEM)[0])
                said += [step.reason, step.effect.narrative, step.effect.action]
    letters = "".join(steps.legend[code].letters for code in sorted(codes))
    return f"{letters} {REVIEWS[review]}".strip() if codes or review else "nothing", said


def _of_a_result(steps: Steps, example: SchemeExample, evaluator: Evaluator) -> str:
    expected = _EXPECTED.fullmatch(" ".join(example.expect.split()))
    if not expected:
        return f"expects '{example.expect}', which cannot be read. Write it like '<0.5 U', '0.12 J' or 'unassigned'."
    decision = decide(steps, evaluator)
    remark = LESS_THAN if decision.censored[0] else ""
    value = plain(decision.value[0]) if decision.assigned[0] else "unassigned"
    codes = "".join(code.letters for code, has in zip(steps.legend, decision.has_code, strict=True) if has[0])
    expected_value = expected[2] if expected[2] == "unassigned" else plain(float(expected[2]))
    if (remark, value, sorted(codes)) != (expected[1], expected_value, sorted(expected[3])):
        return f"gives '{f'{remark}{value} {codes}'.strip()}', but '{example.expect}' is expected."
    taken = [step for step, here in decision.taken if here[0]]
    review = REVIEWS[max((step.effect.reviews(evaluator, _THE_ITEM)[0] for step in taken), default=RELEASE)]
    if example.review not in (None, review):
        return f"gives the review {review}, but {example.review} is expected."
    said = [words for step in taken for words in (step.reason, step.effect.narrative, step.effect.action)]
    unreviewed = [step.not_reviewed for step in taken if step.not_reviewed]
    return _in_levels(steps, example, decision, evaluator) or _in_words(example, said, evaluator, unreviewed)


def _in_levels(steps: Steps, example: SchemeExample, decision: Decision, evaluator: Evaluator) -> str:
    if example.level is not None and not equal(decision.level[0], example.level):
        return f"gives the level {plain(decision.level[0])}, but {plain(example.level)} is expected."
    level_code = evaluator.column(steps.level_code).texts()[0] if steps.level_code else ""
    if example.level_code not in (None, level_code):
        return f"gives the level code '{level_code}', but '{example.level_code}' is expected."
    boundary = bool(steps.boundary and evaluator.holds(steps.boundary)[0])
    if example.boundary not in (None, boundary):
        return f"is {'' if boundary else 'not '}a boundary case, but the opposite is expected."
    return ""


def _in_words(
    example: Example, said: Iterable[Sequence[Variant]], evaluator: Evaluator, more: Sequence[str] = ()
) -> str:
    if not example.says and not example.never_says:
        return ""
    variants = (variant for wordings in said for variant, _ in chosen(wordings, evaluator, np.ones(1, bool)))
    reason = " ".join([*(variant.template.render(evaluator, _THE_ITEM)[0] for variant in variants), *more])
    if example.never_says and example.never_says in reason:
        return f"says '{reason}', which should not hold '{example.never_says}'."
    return "" if example.says in reason else f"says '{reason}', which lacks '{example.says}'."
