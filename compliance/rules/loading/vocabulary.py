"""The names that a ruleset's or scheme's expressions may use: facts, settings, constants, definitions and tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, get_args

import numpy as np

from compliance.base import ceilings
from compliance.base.compare import Flags, Ints
from compliance.base.days import day_of
from compliance.base.errors import InputError, nearest
from compliance.base.strict_yaml import Document, Place
from compliance.facts.catalog import catalog
from compliance.facts.sheet import FactColumn, FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import (
    ExpressionError,
    Term,
    constant_column,
    expect,
    figure_term,
    kind_of,
    parse,
    too_deep,
)
from compliance.rules.language.figures import read_figure
from compliance.rules.language.tables import LISTED, Table
from compliance.rules.language.text import Template, parse_template
from compliance.rules.loading.parameters import Parameter, read_as
from compliance.rules.loading.schema import Definition, Header, RulesetFile, Status, Wording

STATUSES: tuple[Status, ...] = get_args(Status)
_STATUS = Term("text", "parameter", "status", names=STATUSES)
_PARTLY_KNOWN = re.compile(r"(\S+) to (\S+)")


@dataclass(frozen=True)
class Variant:
    """One wording of a message, ready to fill in."""

    when: Term | None
    template: Template
    cause: str
    covers: tuple[str, ...] = ()


def chosen(variants: Sequence[Variant], evaluator: Evaluator, where: Flags) -> Iterator[tuple[Variant, Ints]]:
    """Each variant, with the items for which it is the first that holds."""
    for variant in variants:
        here = where if variant.when is None else where & evaluator.holds(variant.when)
        if here.any():
            yield variant, np.flatnonzero(here)
            where = where & ~here


@contextmanager
def located(document: Document, place: Place) -> Iterator[None]:
    """Report a faulty expression with its file and line."""
    try:
        yield
    except ExpressionError as error:
        key = next(part for part in reversed(place) if isinstance(part, str))
        raise InputError(f"{document.where(place)}: in '{key}', {error}") from None


def _definitions(files: Sequence[tuple[Document, Header]]) -> Iterator[tuple[Document, str, Definition, Place]]:
    """A later one replaces an earlier. So a ruleset that restates a named `require` changes it wherever it is used."""
    known_as: dict[str, str] = {}
    for document, header in files:
        for name, definition in header.define.items():
            yield document, name, definition, ("define", name)
        for index, rule in enumerate(header.rules if isinstance(header, RulesetFile) else ()):
            if rule.known_as or rule.for_each:
                known_as[rule.id] = rule.known_as
            if rule.require and known_as.get(rule.id):
                definition = Definition.model_validate({"is": rule.require, "means": f"The rule {rule.id} holds."})
                yield document, known_as[rule.id], definition, ("rules", index, "require")


class Vocabulary:
    def __init__(
        self,
        files: Sequence[tuple[Document, Header]],
        parameters: Mapping[str, Parameter],
        tables: Mapping[str, Table] | None = None,
    ) -> None:
        self.parameters = parameters
        self.tables = tables or {}
        self.definitions: dict[str, tuple[Document, Definition]] = {}
        self._places: dict[str, Place] = {}
        for document, name, definition, place in _definitions(files):
            self.definitions[name], self._places[name] = (document, definition), place
        self._terms: dict[tuple[str, str], Term] = {}
        self._usual: dict[str, tuple[Mapping[str, Any], dict[str, FactColumn]]] = {}  # what examples assume, by scope
        self._open: list[str] = []
        self._names_met = 0
        self._probing = False  # no error will be shown, so none needs its slow search for a hint

    def expression(self, text: str, scope: str, *kinds: str) -> Term:
        term = parse(text, lambda name, depth: self.name(name, scope, depth))
        return expect(term, *(kinds or ("number", "flag", "date", "text")))

    def template(self, text: str, scope: str) -> Template:
        return parse_template(text, lambda name: self.name(name, scope))

    def variants(self, wordings: Sequence[Wording], scope: str, *, complete: bool = True) -> tuple[Variant, ...]:
        if complete and wordings and wordings[-1].when:
            raise ExpressionError("the last wording must have no 'when', so that there is always one to use.")

        def lookup(name: str, depth: int) -> Term:
            return _STATUS if name == "status" else self.name(name, scope, depth)

        def variant(wording: Wording) -> Variant:
            when = expect(parse(wording.when, lookup), "flag") if wording.when else None
            return Variant(when, self.template(wording.text, scope), wording.cause, tuple(wording.covers))

        return tuple(map(variant, wordings))

    def name(self, name: str, scope: str, depth: int = 0) -> Term:
        self._names_met += 1
        if self._names_met > ceilings.RULESET_TERMS:
            raise ExpressionError(f"the ruleset uses names more than {ceilings.RULESET_TERMS:,} times. Split it.")
        if (name, scope) not in self._terms:
            self._terms[name, scope] = self._resolve(name, scope, depth)
        return self._terms[name, scope]

    def _resolve(self, name: str, scope: str, depth: int) -> Term:
        facts = catalog().facts(scope)
        # A ruleset's own names come first, so that a fact added by a later release cannot change its meaning.
        if name in self.definitions:
            return self._definition(name, scope, depth)
        if "." in name:
            return self._table_column(name, scope, depth)
        if parameter := self.parameters.get(name):
            if figure := read_figure(parameter.value):
                amount = figure_term(figure, self.name("units", scope, depth))
                return Term("number", "definition", name, (amount,), shown_as="amount")
            if isinstance(parameter.value, tuple):
                return Term("list", "parameter", name, names=parameter.value)
            kind, column = kind_of(parameter.value), constant_column(parameter.value)
            return Term(kind, "parameter", name, constant=column, names=parameter.choices, shown_as="amount")
        if fact := facts.get(name):
            kind = fact.type if fact.type in ("flag", "date", "text") else "number"
            return Term(kind, "fact", name, names=tuple(fact.choices), shown_as=fact.type)
        known = [] if self._probing else [*facts, *self.parameters, *self.definitions]
        hint = nearest(name, known) or " See `compliance rules facts`."
        raise ExpressionError(f"'{name}' is not a fact of each {scope}, a setting or a definition.{hint}")

    def _table_column(self, name: str, scope: str, depth: int) -> Term:
        table_name, _, column = name.partition(".")
        if (table := self.tables.get(table_name)) is None:
            raise ExpressionError(f"there is no table '{table_name}'.{nearest(table_name, self.tables)}")
        if column not in (LISTED, *table.columns):
            hint = nearest(column, table.columns) or f" It has: {', '.join((*table.columns, LISTED))}."
            raise ExpressionError(f"the table {table_name} has no column '{column}'.{hint}")
        if depth > ceilings.EXPRESSION_DEPTH:
            raise too_deep()
        return table.term(column, lambda key: expect(self.name(key, scope, depth + 1), "text"))

    def _definition(self, name: str, scope: str, depth: int) -> Term:
        document, definition = self.definitions[name]
        if name in self._open:
            raise ExpressionError(f"'{name}' is defined in terms of itself. Give the definition a new name.")
        if depth > ceilings.EXPRESSION_DEPTH:
            raise too_deep()
        self._open.append(name)
        try:
            with located(document, self._places[name]):
                inner = parse(definition.is_, lambda part, deeper: self.name(part, scope, deeper), depth)
                expect(inner, "number", "flag", "date", "text")
        finally:
            self._open.pop()
        shown_as = definition.type or inner.shown_as
        return Term(inner.kind, "definition", name, (inner,), shown_as=shown_as, otherwise=definition.otherwise)

    def has(self, name: str, scope: str) -> bool:
        self._probing = True
        try:
            self.name(name, scope)
        except (ExpressionError, InputError):
            return False
        finally:
            self._probing = False
        return True

    def example(self, scope: str, given: Mapping[str, Any], defaults: Mapping[str, Any]) -> Evaluator:
        """An evaluator for one made-up item. Facts that are not given are unknown."""
        if scope not in self._usual or self._usual[scope][0] is not defaults:
            unknown = _unknown_facts(scope)
            own = {name: unknown[name] for name in unknown.keys() - self.definitions.keys() - self.parameters.keys()}
            usual = {name: typed for name, typed in defaults.items() if name in own or name in self.parameters}
            self._usual[scope] = defaults, own | self._columns(scope, usual)
        return Evaluator(FactSheet(scope, 1, {}), self._usual[scope][1] | self._columns(scope, given))

    def _columns(self, scope: str, given: Mapping[str, Any]) -> dict[str, FactColumn]:
        columns = {}
        for name, typed in given.items():
            term = self._terms.get((name, scope)) or self.name(name, scope)
            try:
                columns[name] = _example_column(term, typed)
            except ValueError as fix:
                raise ExpressionError(f"{name} is {typed!r}, but {fix}.") from None
        return columns


@cache
def _unknown_facts(scope: str) -> dict[str, FactColumn]:
    facts = catalog().facts(scope).items()
    return {name: FactColumn(np.full(1, np.nan), labels=() if fact.type == "text" else None) for name, fact in facts}


def _example_column(term: Term, typed: Any) -> FactColumn:
    if typed is None:
        return FactColumn(np.full(1, np.nan), labels=() if term.kind == "text" else None)
    if term.kind == "date":
        try:
            return constant_column(day_of(date.fromisoformat(str(typed))))
        except ValueError:
            raise ValueError("should be a date, written like 2026-03-31") from None
    if term.kind == "number" and (ends := _PARTLY_KNOWN.fullmatch(str(typed))):
        return FactColumn(*(np.array([read_as("number", end)], dtype=float) for end in ends.groups()))  # type: ignore[arg-type]
    value = read_as(term.kind, typed)
    if isinstance(value, tuple):
        raise ValueError("an example cannot change a list")
    if term.names and value not in term.names:
        raise ValueError(f"should be one of: {', '.join(term.names)}")
    return constant_column(value)
