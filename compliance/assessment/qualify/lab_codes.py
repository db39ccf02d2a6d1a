"""The lab's own codes beside the scheme's: which it judged, which it overruled, and the flags that result."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.assessment.qualify import texts
from compliance.base.compare import Flags
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.qc.joins import one_of_each
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.qualifier_codes import says_nondetect, split_codes
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.steps import Code, Decision, Steps
from compliance.studies.rows import combined

_ONE_CODE = re.compile(r".\d{0,2}[+-]?")


def _spellings(code: Code) -> set[str]:
    return {code.letters, *code.also_typed}


@dataclass(frozen=True)
class LabCodes:
    """Lists have an entry for each code of the legend, and arrays a place for each result."""

    steps: Steps
    evaluator: Evaluator
    decision: Decision
    limits: RowLimits

    @cached_property
    def _cells(self) -> TextColumn:
        return texts.categories(self.limits.table["qualifier"]).take(self.limits.places)

    @cached_property
    def _split(self) -> list[list[str]]:
        known = {text for code in self.steps.legend for text in _spellings(code)}
        return [split_codes(text, known) for text in self._cells.texts]

    def _holding(self, spellings: set[str], variants: bool = False) -> Flags:
        cells = ({code.rstrip("0123456789+-") if variants else code for code in cell} for cell in self._split)
        return self._cells.rows_with(np.array([bool(cell & spellings) for cell in cells], bool))

    @cached_property
    def censored(self) -> Flags:
        return ~self.limits.has_own("result") | self._cells.each(says_nondetect)

    @cached_property
    def gave(self) -> list[Flags]:
        """The lab gave the code. J+ or J3 counts as a J that is due, and as another code where none is."""
        pairs = zip(map(_spellings, self.steps.legend), self.decision.has_code, strict=True)
        return [self._holding(spellings) | (ours & self._holding(spellings, True)) for spellings, ours in pairs]

    @cached_property
    def judged(self) -> list[Flags]:
        return [self.decision.assigned & self.evaluator.holds(code.audit_when) for code in self.steps.legend]

    @cached_property
    def made_a_detection(self) -> Flags:
        """The lab marked as not detected a number that was then taken for a reading, and reported."""
        return self.censored & self.decision.assigned & ~self.decision.censored

    @cached_property
    def overruled(self) -> list[Flags]:
        """The lab gave the code, but the scheme found no ground for it."""
        if self._cells.empty.all():
            return self.gave
        return [a & b & ~ours for a, b, ours in zip(self.gave, self.judged, self.decision.has_code, strict=True)]

    def letters(self, present: list[Flags]) -> TextColumn:
        return texts.letters([code.letters for code in self.steps.legend], present, len(self.limits.places))

    def final(self, ours: TextColumn) -> TextColumn:
        """The scheme's codes, then the lab's own that it did not judge."""
        if self._cells.empty.all():
            return ours
        settled = [a | b for a, b in zip(self.decision.has_code, self.overruled, strict=True)]
        which = combined(self._cells.codes, ours.codes, texts.bits([*settled, self.made_a_detection], len(ours)))
        flags = [
            self._written(ours.texts[ours.codes[place]], self._standing(place, settled))
            for place in one_of_each(which).tolist()
        ]
        return TextColumn(which.astype(np.int32), strings(flags))

    def _standing(self, place: int, settled: list[Flags]) -> list[str]:
        gone = {"=", ">"}.union(
            *(_spellings(c) for c, has in zip(self.steps.legend, settled, strict=True) if has[place])
        )
        own = [code for code in dict.fromkeys(self._split[self._cells.codes[place]]) if code not in gone]
        # The remark speaks for < and ND.
        return [c for c in own if not says_nondetect(c) or (c[0] == "U" and not self.made_a_detection[place])]

    def _written(self, ours: str, own: list[str]) -> str:
        """Letters are run together. Words stand apart, and so do a scheme's own longer codes."""
        letters = "".join(code for code in own if _ONE_CODE.fullmatch(code))
        apart = not all(_ONE_CODE.fullmatch(code.letters) for code in self.steps.legend if code.letters in ours)
        parts = [ours, letters] if apart else [ours + letters]
        return " ".join(filter(None, [*parts, *(code for code in own if not _ONE_CODE.fullmatch(code))]))
