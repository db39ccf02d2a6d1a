"""The lab's `released` events, and which marks each one lifts."""

from collections.abc import Sequence

import numpy as np

from compliance.assessment.qualify.fitting import same_method
from compliance.assessment.qualify.review.marks import Mark
from compliance.base.compare import Flags, Ints
from compliance.base.wording import name_key
from compliance.facts.qualify.qc.batch import BatchQc
from compliance.intake.lab_events import Event
from compliance.rules.schemes.steps import HOLD, INCOMPLETE, REVIEWS, Code, Step


def names_of(step: Step, review: int, legend: Sequence[Code]) -> tuple[str, ...]:
    """What an event's `codes` call a step's mark."""
    letters = tuple(legend[code].letters for code in step.codes)
    return (REVIEWS[INCOMPLETE], *letters) if review == INCOMPLETE else letters or (REVIEWS[HOLD],)


class Releases:
    def __init__(self, batch: BatchQc, events: Sequence[Event], legend: Sequence[Code]) -> None:
        self.batch, self.legend = batch, legend
        keys = batch.keys
        self.events = [
            (place, event)
            for place, event in enumerate(events)
            if event.kind == "released"
            and name_key(event.batch) in keys.batches
            and name_key(event.sample_id) in keys.ids
        ]

    def covers(self, event: Event, results: Ints) -> Flags:
        """A sample's id covers its reruns; a rerun's id, only that run."""
        keys, rows = self.batch.keys, self.batch.samples.places[results]
        found = np.ones(len(rows), bool)
        for typed, codes, columns in (
            (event.batch, keys.batches, (keys.prep, keys.run)),
            (event.sample_id, keys.ids, (keys.id, keys.stem)),
        ):
            if typed:
                found &= np.logical_or.reduce([column[rows] == codes[name_key(typed)] for column in columns])
        if event.date and not event.batch:
            # An id such as "Effluent" comes round again, and nobody has yet looked at its later results.
            found &= ~(keys.table["analysis_date"].to_numpy()[rows] >= np.datetime64(event.date) + 1)
        for field in ("method", "matrix", "prep_method", "analyte", "instrument"):
            if (typed := getattr(event, field)) and found.any():
                key, column = same_method if field == "method" else name_key, keys.table[field].cat
                alike = np.array([key(name) == key(typed) for name in column.categories], bool)
                found &= alike[column.codes.to_numpy()[rows]]
        return found

    def _names(self, event: Event, step: Step, review: int) -> bool:
        if not event.codes:
            return step.effect.lifted_by == "any_release"
        letters = [code.letters for code in self.legend]
        # LC is L and C, unless it is a code itself.
        typed = {
            part
            for code in event.codes
            for part in (code if code not in letters and set(code.upper()) <= set(letters) else [code])
        }
        named = {code if code in letters else code.casefold() for code in typed}
        own = names_of(step, review, self.legend)
        return step.effect.lifted_by != "nothing" and any(name in named or name.casefold() in named for name in own)

    def lifting(self, mark: Mark) -> Ints:
        """For each place of the mark, the first event that lifts it, or -1."""
        found = np.full(len(mark.results), -1)
        for review in (INCOMPLETE, HOLD):
            places = np.flatnonzero(mark.review == review)
            for number, event in self.events:
                if len(places) and self._names(event, mark.step, review):
                    lifted = self.covers(event, mark.results[places]) | self.covers(event, mark.origin[places])
                    found[places[lifted]] = number
                    places = places[~lifted]
        return found
