"""Evaluates terms on a sheet of facts."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.base.days import date_of
from compliance.facts.catalog import catalog
from compliance.facts.sheet import FactColumn, FactSheet
from compliance.rules.language.expression import Term


class Evaluator:
    """`given` replaces facts, settings or definitions by name: examples use it, and `status` arrives through it."""

    def __init__(self, sheet: FactSheet, given: Mapping[str, FactColumn] | None = None) -> None:
        self.sheet = sheet
        self.given = dict(given or {})
        self._named: dict[tuple[str, str], FactColumn] = {}

    def column(self, term: Term) -> FactColumn:
        """The term's value for every item of the sheet."""
        found = self._value(term)
        return found if len(found.values) == self.sheet.size else found.take(np.zeros(self.sheet.size, np.int64))

    def holds(self, term: Term) -> Flags:
        return self.column(term).values == 1

    def _value(self, term: Term) -> FactColumn:
        if term.role not in ("constant", "lookup") and term.name in self.given:
            return self.given[term.name]
        if term.constant is not None:
            return term.constant
        if not term.name:
            return self._computed(term)
        key = (term.role, term.name)
        if key not in self._named:
            self._named[key] = self._computed(term)
        return self._named[key]

    def _computed(self, term: Term) -> FactColumn:
        if term.apply is not None:
            return term.apply(*(self._value(operand) for operand in term.operands))
        return self.sheet.column(term.name) if term.role == "fact" else self._value(term.operands[0])

    def plain_values(self, term: Term, items: Ints) -> list[Any]:
        """Values as JSON holds them. A partly known count gives what is known."""
        column = self.column(term).take(items)
        if term.kind == "text":
            return [text or None for text in column.texts()]
        values = [value if math.isfinite(value) else None for value in column.values.tolist()]
        if term.kind == "date":
            dates = {day: date_of(day) for day in set(values) if day is not None}
            return [found.isoformat() if (found := dates.get(day)) else None for day in values]
        convert = bool if term.kind == "flag" else int if term.shown_as == "count" else float
        return [None if value is None else convert(value) for value in values]

    def missing(self, term: Term, where: Flags) -> Iterator[tuple[str, Flags]]:
        """The inputs whose absence leaves the term unknown, each with the items that it affects."""
        facts = catalog().facts(self.sheet.scope)
        reached = {term: where}
        # Deepest last, so that a term shared by several others is visited once.
        for part in sorted(term.walk(), key=lambda part: -part.depth):
            if part not in reached or part.kind == "list":
                continue
            column = self.column(part)
            unknown = reached[part] & np.isnan(column.exact)
            if not unknown.any():
                continue
            for operand, items in self._deciding(part, unknown):
                reached[operand] = reached.get(operand, False) | items
            if column.lacks is not None and part.role in ("fact", "operation"):
                for code, need in enumerate(column.lacks.labels or ()):
                    yield need, unknown & (column.lacks.values == code)
                unknown = unknown & np.isnan(column.lacks.values)
            if part.role == "fact":
                yield facts[part.name].needs, unknown

    def _deciding(self, term: Term, where: Flags) -> list[tuple[Term, Flags]]:
        if term.role == "if":  # the branch that was not taken is not to blame
            test, yes, no = term.operands
            return [(test, where), (yes, where & self.holds(test)), (no, where & (self.column(test).values == 0))]
        return [(operand, where) for operand in term.operands]
