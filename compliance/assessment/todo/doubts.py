"""What looks odd in the input and only the lab can settle: names that look alike, and rows marked as cancelled."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from compliance.assessment.todo.alike_names import AlikeNames, alike_names, joined
from compliance.assessment.todo.model import LabQuestion, Wait
from compliance.assessment.todo.questions import same_name_question, status_questions, with_status
from compliance.assessment.todo.waiting import Doubt, Outcome, Subject, waits
from compliance.base.advice import Advice
from compliance.base.compare import Flags, Ints
from compliance.base.errors import InputError
from compliance.intake.apply.limit_tables import conflicts
from compliance.intake.review.traps import distinct
from compliance.intake.tables import STUDY_KEYS, Intake


@dataclass(frozen=True)
class Selection:
    """The rows of the results and of the limits table that a run of the rules takes in."""

    rows: Flags
    limits: Flags


class Doubts:
    def __init__(self, intake: Intake, wanted: Selection, counted: Ints) -> None:
        """`counted` are the places of the rows that can count. Any other is out already, whatever its status."""
        self.intake, self.wanted = intake, wanted
        rows = intake.results.rows
        self.pairs = [pair for pair in alike_names(intake, wanted.rows, wanted.limits) if self._could_be_one(pair)]
        self.withdrawn = np.zeros(len(rows), bool)
        self.withdrawn[counted] = with_status(rows, intake.lab, None)[counted]
        asked = {pair: same_name_question(pair) for pair in self.pairs}
        self.doubts = [Doubt(question, _names_it(pair)) for pair, question in asked.items()]
        for question in status_questions(rows, self.withdrawn):
            self.doubts.append(Doubt(question, _in_studies(distinct(rows.take(question.rows), STUDY_KEYS))))
        # A finding waits on the first question that bears on it, so the least direct come last.
        self.doubts += [Doubt(question, _in_methods(pair)) for pair, question in asked.items()]

    def _could_be_one(self, pair: AlikeNames) -> bool:
        """A lab that gives each name limits of its own from one day has said that they are two."""
        limits = self.intake.limits
        if limits is None or pair.field not in limits.rows or not (limits.rows[pair.field] == pair.spelling).any():
            return True
        together = joined(Intake(limits, None, self.intake.lab_file), [pair]).results.rows
        return not conflicts(together)

    @property
    def questions(self) -> list[LabQuestion]:
        return list(dict.fromkeys(doubt.question for doubt in self.doubts))

    def unasked(self, notices: Iterable[str]) -> list[str]:
        """Without the notices that only suggest an alias which a question asks about."""
        asked = {(pair.field, name) for pair in self.pairs for name in (pair.spelling, pair.name)}

        def is_asked(notice: str) -> bool:
            aliases = notice.keys.get("aliases", {}) if isinstance(notice, Advice) else {}
            named = {(field, name) for field, own in aliases.items() for name in (*own, *own.values())}
            return bool(named) and named <= asked

        return [notice for notice in notices if not is_asked(notice)]

    def waiting(self, now: Outcome, run: Callable[[Intake, Selection], Outcome]) -> list[Wait]:
        """What a yes to every question would change. Only the methods that they bear on are run again."""
        if not self.doubts:
            return []
        rows, limits = self.intake.results.rows, self.intake.limits
        methods = {method for pair in self.pairs for method in pair.methods} | set(rows["method"][self.withdrawn])
        taken = self.wanted.rows & rows["method"].isin(methods).to_numpy() & ~self.withdrawn
        listed = limits.rows["method"].isin({*methods, ""}).to_numpy() if limits else np.zeros(0, bool)
        if_yes = Outcome([], [])
        try:
            if taken.any():
                if_yes = run(joined(self.intake, self.pairs), Selection(taken, self.wanted.limits & listed))
        except InputError:
            return []  # such as units that do not convert: a yes would be refused, and say why
        now = Outcome(
            [finding for finding in now.findings if finding.subject.get("method", "") in {*methods, ""}],
            [study for study in now.studies if study.method in methods],
        )
        return waits(now, if_yes, self._respelt, self.doubts)

    def _respelt(self, subject: Subject) -> Subject:
        names = dict(subject)
        for pair in (*self.pairs, *self.pairs):  # twice, since one spelling may lead to another
            if names.get(pair.field) == pair.spelling:
                names[pair.field] = pair.name
        return names


def _names_it(pair: AlikeNames) -> Callable[[Subject], bool]:
    in_methods = _in_methods(pair, any_name=True)
    return lambda subject: subject.get(pair.field) in (pair.spelling, pair.name) and in_methods(subject)


def _in_methods(pair: AlikeNames, *, any_name: bool = False) -> Callable[[Subject], bool]:
    """A finding with no such name, as one on a whole study or on the limits table, may depend on it too."""
    return lambda subject: subject.get("method", "") in pair.methods and (any_name or not subject.get(pair.field))


def _in_studies(studies: Iterable[tuple[str, ...]]) -> Callable[[Subject], bool]:
    known = set(studies)
    return lambda subject: tuple(subject.get(key, "") for key in STUDY_KEYS) in known
