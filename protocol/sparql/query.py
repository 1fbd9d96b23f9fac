"""A query over one basic graph pattern, and its answer."""

from collections.abc import AsyncGenerator, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from protocol.owl.terms import Literal


@dataclass(frozen=True, slots=True)
class Variable:
    name: str


Value = str | Literal
"""An IRI or a literal."""

Node = Variable | Value


class Triple(NamedTuple):
    subject: Node
    predicate: str
    object: Node


@dataclass(frozen=True, slots=True)
class Comparison:
    operator: str
    """One of = != < <= > >=."""
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True, slots=True)
class And:
    operands: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Or:
    operands: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Not:
    operand: "Expression"


Expression = Node | Comparison | And | Or | Not


@dataclass(frozen=True, slots=True)
class Count:
    counted: Variable | None
    """None for `*`."""
    distinct: bool


class Ordering(NamedTuple):
    variable: Variable
    descending: bool


@dataclass(frozen=True)
class Query:
    triples: Sequence[Triple]
    filters: Sequence[Expression]
    projection: Sequence[Variable] | None
    """None for ASK."""
    counts: Sequence[Count] = ()
    """If there are any, one for each projected variable."""
    distinct: bool = False
    order: Sequence[Ordering] = ()
    offset: int = 0
    limit: int | None = None


Row = Sequence[Value | None]
Pages = AsyncGenerator[Sequence[Row], None]


@dataclass(frozen=True)
class Solutions:
    variables: Sequence[Variable]
    pages: Pages


def variables_of(triples: Sequence[Triple]) -> list[Variable]:
    """In order of appearance."""
    nodes = (node for triple in triples for node in triple)
    return list(dict.fromkeys(node for node in nodes if isinstance(node, Variable)))


def variables_in(expression: Expression) -> Iterator[Variable]:
    match expression:
        case Variable():
            yield expression
        case Not(operand):
            yield from variables_in(operand)
        case Comparison(_, left, right):
            yield from variables_in(And((left, right)))
        case And(operands) | Or(operands):
            for operand in operands:
                yield from variables_in(operand)
