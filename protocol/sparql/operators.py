"""What FILTER and ORDER BY make of values. None stands for unbound, and for a type error."""

import math
import operator
import struct
from collections.abc import Mapping
from enum import IntEnum, auto
from fractions import Fraction
from functools import lru_cache
from typing import Any

from protocol.owl import values
from protocol.owl.terms import Literal
from protocol.owl.vocabulary import BOOLEAN
from protocol.sparql.query import And, Comparison, Expression, Not, Or, Value, Variable

_TRUTH_VALUES = {True: Literal("true", BOOLEAN), False: Literal("false", BOOLEAN), None: None}
_OPERATORS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Kind(IntEnum):
    """In the order of ORDER BY."""

    UNBOUND = auto()
    IRI = auto()
    NUMBER = auto()
    DATE_TIME = auto()
    BOOLEAN = auto()
    STRING = auto()
    TAGGED = auto()
    OTHER = auto()


_ORDERED = {Kind.NUMBER, Kind.DATE_TIME, Kind.BOOLEAN, Kind.STRING}


def holds(expression: Expression, solution: Mapping[Variable, Value | None]) -> bool | None:
    """The effective boolean value."""
    match expression:
        case Comparison(name, left, right):
            return _compare(name, _value(left, solution), _value(right, solution))
        case Not(operand):
            verdict = holds(operand, solution)
            return None if verdict is None else not verdict
        case And(operands) | Or(operands):
            verdicts = {holds(operand, solution) for operand in operands}
            decisive = isinstance(expression, Or)
            return decisive if decisive in verdicts else None if None in verdicts else not decisive
    match interpret(_value(expression, solution)):
        case (Kind.NUMBER | Kind.BOOLEAN | Kind.STRING, content) | (Kind.TAGGED, (content, _)):
            return bool(content) and content == content
    return None


def interpret(value: Value | None) -> tuple[Kind, Any]:
    """The value's kind, and something that compares as it does within that kind."""
    if isinstance(value, Literal):
        return _interpret_literal(value)
    return (Kind.UNBOUND, "") if value is None else (Kind.IRI, value)


def sort_key(value: Value | None) -> tuple[Kind, bool, Any]:
    kind, content = interpret(value)
    is_nan = content != content
    return kind, not is_nan, 0 if is_nan else content


@lru_cache(1 << 12)
def _interpret_literal(literal: Literal) -> tuple[Kind, Any]:
    space = values.space(literal.datatype)
    if space == values.TEXT and literal.language:
        return Kind.TAGGED, (literal.lexical, literal.language)
    if space == values.TEXT:
        return Kind.STRING, literal.lexical
    if literal.datatype == BOOLEAN:
        return Kind.BOOLEAN, literal.lexical == "true"
    if (magnitude := values.magnitude(literal)) is None:
        return Kind.OTHER, values.identity(literal)
    return Kind.DATE_TIME if space == values.DATE_TIME else Kind.NUMBER, magnitude


def _value(expression: Expression, solution: Mapping[Variable, Value | None]) -> Value | None:
    if isinstance(expression, Variable):
        return solution.get(expression)
    if isinstance(expression, (str, Literal)):
        return expression
    return _TRUTH_VALUES[holds(expression, solution)]


def _compare(name: str, left: Value | None, right: Value | None) -> bool | None:
    (kind, first), (other_kind, second) = interpret(left), interpret(right)
    kinds = {kind, other_kind}
    if kinds == {Kind.NUMBER}:
        datatypes = {each.datatype.iri for each in (left, right) if isinstance(each, Literal)}
        if not datatypes.isdisjoint((values.DOUBLE, values.FLOAT)):
            layout = "d" if values.DOUBLE in datatypes else "f"
            first, second = _promoted(first, layout), _promoted(second, layout)
    if kind == other_kind and kind in _ORDERED:
        return bool(_OPERATORS[name](first, second))
    if Kind.UNBOUND in kinds or name not in ("=", "!="):
        return None
    is_same = (kind, first) == (other_kind, second)
    # Two literals that no operator compares might still be one value.
    if is_same or Kind.IRI in kinds or kinds <= {Kind.STRING, Kind.TAGGED}:
        return is_same == (name == "=")
    return None


def _promoted(number: int | Fraction | float, layout: str) -> float:
    """The nearest double, or the nearest float."""
    try:
        return float(struct.unpack(layout, struct.pack(layout, float(number)))[0])
    except OverflowError:
        return math.inf if number > 0 else -math.inf
