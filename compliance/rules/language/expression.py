"""Turns an expression's text into checked terms. Only a small part of Python's syntax is allowed, and none is run."""

import ast
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from typing import Literal

import numpy as np

from compliance.base import ceilings
from compliance.base.errors import nearest
from compliance.base.wording import name_key
from compliance.facts.sheet import FactColumn
from compliance.rules.language import figures, operations

_SIGNS = {
    ast.Gt: ">", ast.Lt: "<", ast.GtE: ">=", ast.LtE: "<=", ast.Eq: "==", ast.NotEq: "!=",
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/",
}  # fmt: skip
_SUMS = {("date", "+", "number"): "date", ("date", "-", "number"): "date", ("date", "-", "date"): "number"}
KIND_WORDS = {"number": "a number", "flag": "true or false", "date": "a date", "text": "text", "list": "a list"}


class ExpressionError(ValueError):
    """What is wrong with an expression. The caller adds the file and the line."""


@dataclass(frozen=True, eq=False)
class Term:
    """One node of an expression."""

    kind: str  # number, flag, date, text or list
    role: Literal["constant", "fact", "parameter", "definition", "operation", "and", "if", "lookup"]
    name: str = ""
    operands: tuple["Term", ...] = ()
    apply: Callable[..., FactColumn] | None = None
    constant: FactColumn | None = None
    names: tuple[str, ...] = ()  # a list's items, or the values that a text can have
    shown_as: str = ""  # a fact type
    otherwise: str = ""  # of a definition: why a rule does not apply when it is false
    depth: int = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "depth", 1 + max((operand.depth for operand in self.operands), default=0))
        if self.depth > ceilings.EXPRESSION_DEPTH:
            raise too_deep()

    def walk(self, seen: set["Term"] | None = None) -> Iterator["Term"]:
        """This term and all under it, each once."""
        seen = set() if seen is None else seen
        if self not in seen:
            seen.add(self)
            yield self
            for operand in self.operands:
                yield from operand.walk(seen)


def too_deep() -> ExpressionError:
    return ExpressionError(f"it is nested more than {ceilings.EXPRESSION_DEPTH} deep. Simplify it.")


def constant_column(value: float | bool | str) -> FactColumn:
    return (
        FactColumn(np.zeros(1), labels=[value])
        if isinstance(value, str)
        else FactColumn(np.array([value], dtype=float))
    )


def kind_of(value: object) -> str:
    return {bool: "flag", str: "text", tuple: "list"}.get(type(value), "number")


def syntax_tree(text: str) -> ast.expr:
    if len(text) > ceilings.EXPRESSION_CHARACTERS:
        raise ExpressionError(f"it is over {ceilings.EXPRESSION_CHARACTERS:,} characters. Split it with `define`.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(figures.as_calls(" ".join(text.split())), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ExpressionError("it cannot be read. Check the brackets and quotes, and write == for 'equals'.") from None


def parse(text: str, lookup: Callable[[str, int], Term], depth: int = 0) -> Term:
    """`lookup` gives the term for a name met at some depth, or raises ExpressionError."""
    return _Parser(lookup).term(syntax_tree(text), depth)


def expect(term: Term, *kinds: str) -> Term:
    if term.kind not in kinds:
        wanted = " or ".join(KIND_WORDS[kind] for kind in kinds)
        raise ExpressionError(f"{term.name or 'part of it'} is {KIND_WORDS[term.kind]}, where {wanted} is needed.")
    return term


def _operation(kind: str, apply: Callable[..., FactColumn], *operands: Term) -> Term:
    return Term(kind, "operation", "", operands, apply)


def figure_term(figure: figures.Figure, units: Term) -> Term:
    convert = partial(figures.converted, [figure], np.zeros(1, np.int64))
    return Term("number", "operation", "", (expect(units, "text"),), convert, shown_as="amount")


def _all_of(flags: list[Term]) -> Term:
    return flags[0] if len(flags) == 1 else Term("flag", "and", "", tuple(flags), operations.all_of)


def _constant(value: object) -> Term:
    if not isinstance(value, str) and not (isinstance(value, int | float) and abs(value) < 1e300):
        raise ExpressionError("only numbers, quoted text, true and false can be written out. Use known(x) for gaps.")
    names = (value,) if isinstance(value, str) else ()
    return Term(kind_of(value), "constant", repr(value), constant=constant_column(value), names=names)


def _list(texts: list[Term]) -> Term:
    if any(text.role != "constant" for text in texts):
        raise ExpressionError("a list holds quoted text only.")
    return Term("list", "constant", names=tuple(text.names[0] for text in texts))


def _check_spelling(text: Term, other: Term) -> None:
    """A comparison with a value that the text never has would quietly check nothing."""
    if text.role in ("fact", "parameter") and text.names and other.role == "constant":
        for name in other.names:
            if name_key(name) not in map(name_key, text.names):
                raise ExpressionError(f"{text.name} is never '{name}'. It is one of: {', '.join(text.names)}.")


class _Parser:
    def __init__(self, lookup: Callable[[str, int], Term]) -> None:
        self.lookup = lookup

    def term(self, node: ast.expr, depth: int) -> Term:
        if depth > ceilings.EXPRESSION_DEPTH:
            raise too_deep()

        def inner(child: ast.expr, *kinds: str) -> Term:
            found = self.term(child, depth + 1)
            return expect(found, *kinds) if kinds else found

        match node:
            case ast.Constant(value):
                return _constant(value)
            case ast.Name("true" | "false" as word):
                return _constant(word == "true")
            case ast.Name() | ast.Attribute(ast.Name()):  # a table's column, never a Python attribute
                return self.lookup(ast.unparse(node), depth + 1)
            case ast.List(items) | ast.Tuple(items):
                return _list([inner(item, "text") for item in items])
            case ast.BoolOp(ast.And(), values):
                return _all_of([inner(value, "flag") for value in values])
            case ast.BoolOp(ast.Or(), values):
                return _operation("flag", operations.any_of, *(inner(value, "flag") for value in values))
            case ast.UnaryOp(ast.Not(), operand):
                return _operation("flag", operations.negation, inner(operand, "flag"))
            case ast.UnaryOp(ast.USub(), operand):
                return _operation("number", operations.ARITHMETIC["-"], _constant(0), inner(operand, "number"))
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return self.arithmetic(
                    inner(left, "number", "date"), _SIGNS[type(sign)], inner(right, "number", "date")
                )
            case ast.Compare(left, signs, others):
                pairs = pairwise(inner(side) for side in (left, *others))
                return _all_of([self.comparison(a, sign, b) for sign, (a, b) in zip(signs, pairs, strict=True)])
            case ast.IfExp(test, body, orelse):
                yes = inner(body, "number", "flag", "date", "text")
                parts = (inner(test, "flag"), yes, inner(orelse, yes.kind))
                return Term(yes.kind, "if", "", parts, operations.choice)
            case ast.Call(ast.Name(name), arguments, []):
                return self.call(name, [inner(argument) for argument in arguments], depth)
        raise ExpressionError(
            "it uses syntax that rules do not have. They have names, numbers, units, quoted text, comparisons, "
            f"+ - * /, and, or, not, in, 'a if b else c', and {', '.join(operations.FUNCTIONS)}."
        )

    def arithmetic(self, a: Term, sign: str, b: Term) -> Term:
        kind = "number" if a.kind == b.kind == "number" else _SUMS.get((a.kind, sign, b.kind))
        if kind is None:
            raise ExpressionError(f"{KIND_WORDS[a.kind]} {sign} {KIND_WORDS[b.kind]} has no meaning.")
        return _operation(kind, operations.ARITHMETIC[sign], a, b)

    def comparison(self, a: Term, operator: ast.cmpop, b: Term) -> Term:
        if isinstance(operator, ast.In | ast.NotIn):
            _check_spelling(expect(a, "text"), expect(b, "list"))
            found = _operation("flag", lambda column: operations.among(column, b.names), a)
            return found if isinstance(operator, ast.In) else _operation("flag", operations.negation, found)
        sign = _SIGNS.get(type(operator))
        if sign is None:
            raise ExpressionError("write == in place of 'is', and known(x) to ask whether a value is there.")
        expect(a, "number", "date", *(("text", "flag") if sign in ("==", "!=") else ()))
        _check_spelling(a, expect(b, a.kind))
        _check_spelling(b, a)
        return _operation("flag", operations.COMPARISONS[sign], a, b)

    def call(self, name: str, arguments: list[Term], depth: int) -> Term:
        typed = "".join(text for argument in arguments for text in argument.names)
        if name == figures.CALL and (figure := figures.read_figure(typed)):
            return figure_term(figure, self.lookup("units", depth + 1))
        function = operations.FUNCTIONS.get(name)
        if function is None:
            raise ExpressionError(f"there is no function '{name}'.{nearest(name, operations.FUNCTIONS)}")
        if len(arguments) != len(function.takes):
            raise ExpressionError(f"{name}() takes {len(function.takes)} value(s), not {len(arguments)}.")
        first = arguments[0].kind
        general = {"same": ("number", "flag", "date", "text"), "ordered": ("number", "date")}
        for argument, wanted in zip(arguments, function.takes, strict=True):
            expect(argument, *general.get(wanted, (wanted,)))
            if wanted in general:
                expect(argument, first)
        return _operation(first if function.gives == "same" else function.gives, function.apply, *arguments)
