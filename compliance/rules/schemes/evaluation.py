"""Evaluates a scheme on a great many rows, most of whose facts are the same throughout."""

import numpy as np

from compliance.facts.qualify.uniform import is_uniform
from compliance.facts.sheet import FactColumn
from compliance.rules.language import operations
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term

_FALSE, _UNKNOWN = FactColumn(np.zeros(1)), FactColumn(np.full(1, np.nan))
_NEED_BOTH = {*operations.COMPARISONS.values(), *operations.ARITHMETIC.values()}


class LeanEvaluator(Evaluator):
    """Holds a column that is one value throughout as that one value, and skips what that makes needless."""

    def column(self, term: Term) -> FactColumn:
        found = self._value(term)
        if len(found.values) == self.sheet.size or found.most is not None or found.lacks is not None:
            return super().column(term)
        return FactColumn(np.broadcast_to(found.values, self.sheet.size), labels=found.labels)

    def _sole(self, term: Term) -> float | None:
        """Its one value, if it has only one."""
        found = self._value(term)
        return float(found.values[0]) if len(found.values) == 1 and found.most is None else None

    def _unknown(self, term: Term) -> bool:
        return (value := self._sole(term)) is not None and np.isnan(value)

    def _shortcut(self, term: Term) -> FactColumn | None:
        operands = term.operands
        if term.role == "and" and any(self._sole(operand) == 0 for operand in operands):
            return _FALSE
        if term.role == "if" and (holds := self._sole(operands[0])) in (0, 1):
            return self._value(operands[1 if holds else 2])
        if term.apply is operations.first_known and self._unknown(operands[0]):
            return self._value(operands[1])
        # The second operand is more often the limit that nothing gives.
        return _UNKNOWN if term.apply in _NEED_BOTH and any(map(self._unknown, reversed(operands))) else None

    def _computed(self, term: Term) -> FactColumn:
        found = self._shortcut(term) or super()._computed(term)
        if found.most is not None or not (term.name or term.kind == "flag") or not is_uniform(found.values):
            return found
        if found.lacks is not None and np.isnan(found.values[0]):
            return found  # the rows may lack it for different reasons
        return FactColumn(found.values[:1].copy(), labels=found.labels)
