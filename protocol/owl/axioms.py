"""The axioms of OWL 2, laid out as the terms are. Annotations on an axiom are not kept.

Operands that are pairwise disjoint or different form a tuple, not a set: their order means
nothing, but a repeat does, since DisjointClasses(A A) empties A.
"""

from dataclasses import dataclass

from protocol.owl.terms import (
    IRI,
    AnnotationProperty,
    AnonymousIndividual,
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Entity,
    Individual,
    Literal,
    ObjectPropertyChain,
    ObjectPropertyExpression,
    Term,
)


class Axiom(Term):
    __slots__ = ()


class TBoxAxiom(Axiom):
    """A logical axiom about classes, properties or datatypes."""

    __slots__ = ()


class Assertion(Axiom):
    """A logical axiom about individuals."""

    __slots__ = ()


class AnnotationAxiom(Axiom):
    """An axiom with no logical meaning."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Declaration(Axiom):
    entity: Entity


# Classes


@dataclass(frozen=True, slots=True)
class SubClassOf(TBoxAxiom):
    sub: ClassExpression
    sup: ClassExpression


@dataclass(frozen=True, slots=True)
class EquivalentClasses(TBoxAxiom):
    operands: frozenset[ClassExpression]


@dataclass(frozen=True, slots=True)
class DisjointClasses(TBoxAxiom):
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class DisjointUnion(TBoxAxiom):
    union: Class
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class HasKey(TBoxAxiom):
    keyed: ClassExpression
    object_properties: frozenset[ObjectPropertyExpression]
    data_properties: frozenset[DataProperty]


# Object properties


@dataclass(frozen=True, slots=True)
class SubObjectPropertyOf(TBoxAxiom):
    sub: ObjectPropertyExpression | ObjectPropertyChain
    sup: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class EquivalentObjectProperties(TBoxAxiom):
    operands: frozenset[ObjectPropertyExpression]


@dataclass(frozen=True, slots=True)
class DisjointObjectProperties(TBoxAxiom):
    operands: tuple[ObjectPropertyExpression, ...]


@dataclass(frozen=True, slots=True)
class InverseObjectProperties(TBoxAxiom):
    first: ObjectPropertyExpression
    second: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class ObjectPropertyDomain(TBoxAxiom):
    property: ObjectPropertyExpression
    domain: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectPropertyRange(TBoxAxiom):
    property: ObjectPropertyExpression
    range: ClassExpression


@dataclass(frozen=True, slots=True)
class FunctionalObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class InverseFunctionalObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class ReflexiveObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class IrreflexiveObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class SymmetricObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class AsymmetricObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class TransitiveObjectProperty(TBoxAxiom):
    property: ObjectPropertyExpression


# Data properties and datatypes


@dataclass(frozen=True, slots=True)
class SubDataPropertyOf(TBoxAxiom):
    sub: DataProperty
    sup: DataProperty


@dataclass(frozen=True, slots=True)
class EquivalentDataProperties(TBoxAxiom):
    operands: frozenset[DataProperty]


@dataclass(frozen=True, slots=True)
class DisjointDataProperties(TBoxAxiom):
    operands: tuple[DataProperty, ...]


@dataclass(frozen=True, slots=True)
class DataPropertyDomain(TBoxAxiom):
    property: DataProperty
    domain: ClassExpression


@dataclass(frozen=True, slots=True)
class DataPropertyRange(TBoxAxiom):
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class FunctionalDataProperty(TBoxAxiom):
    property: DataProperty


@dataclass(frozen=True, slots=True)
class DatatypeDefinition(TBoxAxiom):
    datatype: Datatype
    range: DataRange


# Assertions


@dataclass(frozen=True, slots=True)
class ClassAssertion(Assertion):
    expression: ClassExpression
    individual: Individual


@dataclass(frozen=True, slots=True)
class SameIndividual(Assertion):
    operands: frozenset[Individual]


@dataclass(frozen=True, slots=True)
class DifferentIndividuals(Assertion):
    operands: tuple[Individual, ...]


@dataclass(frozen=True, slots=True)
class ObjectPropertyAssertion(Assertion):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual


@dataclass(frozen=True, slots=True)
class NegativeObjectPropertyAssertion(Assertion):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual


@dataclass(frozen=True, slots=True)
class DataPropertyAssertion(Assertion):
    property: DataProperty
    source: Individual
    value: Literal


@dataclass(frozen=True, slots=True)
class NegativeDataPropertyAssertion(Assertion):
    property: DataProperty
    source: Individual
    value: Literal


# Annotations


@dataclass(frozen=True, slots=True)
class AnnotationAssertion(AnnotationAxiom):
    property: AnnotationProperty
    subject: IRI | AnonymousIndividual
    value: IRI | AnonymousIndividual | Literal


@dataclass(frozen=True, slots=True)
class SubAnnotationPropertyOf(AnnotationAxiom):
    sub: AnnotationProperty
    sup: AnnotationProperty


@dataclass(frozen=True, slots=True)
class AnnotationPropertyDomain(AnnotationAxiom):
    property: AnnotationProperty
    domain: IRI


@dataclass(frozen=True, slots=True)
class AnnotationPropertyRange(AnnotationAxiom):
    property: AnnotationProperty
    range: IRI
