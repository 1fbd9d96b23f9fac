"""What an ontology file yields, in the order it is read."""

from collections.abc import Iterator
from dataclasses import dataclass

from protocol.owl.axioms import Axiom, ClassAssertion
from protocol.owl.terms import ClassExpression, NamedIndividual, ObjectIntersectionOf


@dataclass(frozen=True, slots=True)
class Prefix:
    """`name` has no colon and may be empty."""

    name: str
    iri: str


@dataclass(frozen=True, slots=True)
class OntologyName:
    """The ontology's IRI or version IRI, by which other files import it."""

    iri: str


@dataclass(frozen=True, slots=True)
class Import:
    iri: str


Described = ClassExpression | tuple[ClassExpression, ...]
"""A tuple stands for the intersection of its members, which are then spared being hashed."""


def expression_of(described: Described) -> ClassExpression:
    return ObjectIntersectionOf(frozenset(described)) if isinstance(described, tuple) else described


@dataclass(frozen=True, slots=True)
class ClassAssertions:
    """A run of them as two columns. A reader gives these only if asked to."""

    individuals: list[str]
    descriptions: list[Described]

    def axioms(self) -> Iterator[ClassAssertion]:
        expressions = map(expression_of, self.descriptions)
        return map(ClassAssertion, expressions, map(NamedIndividual, self.individuals))


Statement = Axiom | ClassAssertions | Prefix | OntologyName | Import
