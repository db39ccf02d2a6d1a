"""Each result's review, from the marks that it has, the lab's releases and the choice among its runs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from compliance.assessment.qualify.review.judging import JudgedQc
from compliance.assessment.qualify.review.marks import Mark, addition_mark, changes_the_review, failure_marks, inherited
from compliance.assessment.qualify.review.releases import Releases
from compliance.assessment.qualify.review.reruns import Choice, choose_runs, sources
from compliance.base.compare import Flags, Ints
from compliance.base.progress import step as progress
from compliance.facts.qualify.qc.joins import marked
from compliance.intake.lab_events import Event
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.steps import HOLD, INCOMPLETE, QUALIFIED, RELEASE, REVIEWS, Decision, Steps

VERDICTS = (*REVIEWS, "superseded")
SUPERSEDED = len(REVIEWS)


@dataclass(frozen=True)
class Verdicts:
    """Arrays have a place for each client result."""

    judged: JudgedQc
    steps: Steps
    evaluator: Evaluator
    decision: Decision
    events: Sequence[Event]
    marks: list[tuple[Mark, Ints]]  # each with the event that lifts it at each place, or -1
    choice: Choice
    review: Ints  # a place in VERDICTS
    has_code: list[Flags]
    released_by: Ints  # a place in `events`, or -1
    outlasted: Flags  # a release names it, and it is still held or incomplete

    @property
    def rows(self) -> Ints:
        return self.judged.batch.samples.places


def _choice(judged: JudgedQc, evaluator: Evaluator, marks: list[Mark]) -> Choice:
    held, incomplete = (
        marked(
            np.concatenate([np.zeros(0, np.int64), *(m.results[m.review == review] for m in marks)]), judged.batch.size
        )
        for review in (HOLD, INCOMPLETE)
    )
    return choose_runs(judged, evaluator.sheet, held, incomplete)


def reach_verdicts(
    judged: JudgedQc, steps: Steps, evaluator: Evaluator, decision: Decision, events: Sequence[Event]
) -> Verdicts:
    progress("Reviewing each result")
    marks = [
        *(
            addition_mark(step, evaluator, here)
            for step, here in decision.taken
            if changes_the_review(step) and here.any()
        ),
        *(mark for failure in judged.steps.failures for mark in failure_marks(judged, failure, decision)),
    ]
    choice = _choice(judged, evaluator, marks)
    if len(judged.batch.borrowing.result):
        calculated, source = sources(judged, choice)
        marks = [inherited(mark, calculated, source) if changes_the_review(mark.step) else mark for mark in marks]
        choice = _choice(judged, evaluator, marks)

    releases, size = Releases(judged.batch, events, steps.legend), judged.batch.size
    lifted = [(mark, releases.lifting(mark)) for mark in marks]
    review, released_by, has_code = np.full(size, RELEASE), np.full(size, -1), [x.copy() for x in decision.has_code]
    for mark, event in lifted:
        np.maximum.at(review, mark.results, np.where(event < 0, mark.review, QUALIFIED))
        np.maximum.at(released_by, mark.results[event >= 0], event[event >= 0])
        for code in mark.step.codes:
            has_code[code][mark.results] = True
    review[choice.superseded] = SUPERSEDED
    released_by[review != QUALIFIED] = -1
    still_open, outlasted = np.flatnonzero((review == HOLD) | (review == INCOMPLETE)), np.zeros(size, bool)
    for _, release in releases.events:
        outlasted[still_open[releases.covers(release, still_open)]] = True
    return Verdicts(
        judged, steps, evaluator, decision, events, lifted, choice, review, has_code, released_by, outlasted
    )
