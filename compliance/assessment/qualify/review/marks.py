"""What each step of a scheme does to the results that it joins or reaches."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from compliance.assessment.qualify.review.judging import JudgedQc
from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.qc.joins import firsts, one_of_each, packed, pairs
from compliance.facts.sheet import FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.qc_steps import REACHED, Failure
from compliance.rules.schemes.schema import Reach
from compliance.rules.schemes.steps import RELEASE, Decision, Step

_LONGEST_CHAIN = 4  # of analytes that are calculated from calculated ones


@dataclass(frozen=True)
class Mark:
    """One step's mark on some results. A result comes once for each QC row or source that brings it the mark."""

    step: Step
    evaluator: Evaluator
    items: Ints  # in the evaluator's sheet
    results: Ints
    origin: Ints  # the result that got the mark first: itself, or one that it is calculated from
    qc: Ints  # the QC row that failed, or -1
    review: Ints  # a place in REVIEWS

    def take(self, places: Ints | Flags) -> "Mark":
        return Mark(self.step, self.evaluator, *(getattr(self, name)[places] for name in _ARRAYS))

    def joined(self, other: "Mark") -> "Mark":
        return Mark(self.step, self.evaluator, *(np.append(getattr(self, x), getattr(other, x)) for x in _ARRAYS))


_ARRAYS = ("items", "results", "origin", "qc", "review")


def changes_the_review(step: Step) -> bool:
    return step.effect.review != RELEASE or step.effect.held_when is not None


def addition_mark(step: Step, evaluator: Evaluator, here: Flags) -> Mark:
    items = np.flatnonzero(here)
    return Mark(step, evaluator, items, items, items, np.full(len(items), -1), step.effect.reviews(evaluator, items))


def _within(judged: JudgedQc, reach: Reach, chosen: Flags) -> tuple[Ints, Ints]:
    """Each chosen QC row with each result within that reach of it."""
    batch = judged.batch
    if reach in ("run", "parent"):
        return (batch.in_run if reach == "run" else batch.of_parent).among(chosen).reached()
    if reach == "neighbours":
        qc, items = judged.outcomes.neighbours.reached(chosen)
    else:
        qc, items = (batch.in_batch.among(chosen) if reach == "batch" else batch.in_whole_batch(chosen)).reached()
    once = one_of_each(packed(qc, batch.result_of[items]))
    return qc[once], batch.result_of[items[once]]


def failure_marks(judged: JudgedQc, failure: Failure, decision: Decision) -> Iterator[Mark]:
    """The results that a failure marks, and then those that it spares, with only the words for them."""
    step, batch = failure.step, judged.batch
    if not step.when or not (chosen := judged.evaluator.holds(step.when) & batch.counts).any():
        return
    qc, results = _within(judged, failure.reaches, chosen)
    own, theirs, keys = batch.samples.places[results], judged.rows[qc], batch.keys
    placed = keys.timed[own] & keys.timed[theirs] & (keys.moment[own] != keys.moment[theirs])
    absent = decision.censored | (~decision.assigned & batch.samples.is_kind("nondetect"))
    facts = {
        "sample_detected": (~absent | batch.samples.unquantified)[results],
        "sample_is_later": np.where(placed, keys.moment[own] > keys.moment[theirs], np.nan),
    }
    sheet = FactSheet(REACHED, len(qc), {"result_reached": lambda: facts}, parent=judged.evaluator.sheet, parents=qc)
    evaluator = Evaluator(sheet)
    words_only = replace(step, codes=(), reason=(), effect=type(step.effect)(narrative=failure.spared))
    for each, here in zip((step, words_only), failure.sort(evaluator), strict=True):
        if len(items := np.flatnonzero(here)) and (each is step or failure.spared):
            yield Mark(
                each, evaluator, items, results[items], results[items], qc[items], each.effect.reviews(evaluator, items)
            )


def inherited(mark: Mark, calculated: Ints, source: Ints) -> Mark:
    """With the mark passed on from each `source` result to the one that is `calculated` from it."""
    latest = mark
    for _ in range(_LONGEST_CHAIN):
        place, link = pairs([latest.results], [source])
        if not len(place):
            break
        latest = replace(latest.take(place), results=calculated[link])
        mark = mark.joined(latest)
    if latest is mark:
        return mark
    cause = packed(mark.results, np.where(mark.qc < 0, mark.origin, mark.qc))
    return mark.take(firsts(cause, -mark.review, mark.origin != mark.results))
