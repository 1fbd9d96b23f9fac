"""The terms of OWL 2: entities, literals, data ranges and class expressions.

Each class has the name of its construct in the functional syntax, and its fields come in that
syntax's order. A `frozenset` field is a set of operands, so equal terms are structurally equal.
"""

from dataclasses import dataclass


class Term:
    """Anything in the OWL 2 model, axioms included."""

    __slots__ = ()


class ClassExpression(Term):
    __slots__ = ()


class ObjectPropertyExpression(Term):
    __slots__ = ()


class DataRange(Term):
    __slots__ = ()


class Individual(Term):
    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Entity(Term):
    """A named thing. A name told over DIG is any string, and is kept as it came."""

    iri: str

    def __hash__(self) -> int:
        return hash(self.iri)


class Class(Entity, ClassExpression):
    __slots__ = ()


class ObjectProperty(Entity, ObjectPropertyExpression):
    __slots__ = ()


class DataProperty(Entity):
    __slots__ = ()


class AnnotationProperty(Entity):
    __slots__ = ()


class Datatype(Entity, DataRange):
    __slots__ = ()


class NamedIndividual(Entity, Individual):
    __slots__ = ()


@dataclass(frozen=True, slots=True)
class AnonymousIndividual(Individual):
    """A blank node. Readers make `node_id` unique to its document."""

    node_id: str


@dataclass(frozen=True, slots=True)
class IRI(Term):
    """A bare IRI, as annotations use it."""

    iri: str


@dataclass(frozen=True, slots=True)
class Literal(Term):
    """A plain string is an xsd:string; a tagged one is an rdf:PlainLiteral, tag in lower case."""

    lexical: str
    datatype: Datatype
    language: str = ""


@dataclass(frozen=True, slots=True)
class ObjectInverseOf(ObjectPropertyExpression):
    property: ObjectProperty


@dataclass(frozen=True, slots=True)
class ObjectPropertyChain(Term):
    links: tuple[ObjectPropertyExpression, ...]


# Data ranges


@dataclass(frozen=True, slots=True)
class DataIntersectionOf(DataRange):
    operands: frozenset[DataRange]


@dataclass(frozen=True, slots=True)
class DataUnionOf(DataRange):
    operands: frozenset[DataRange]


@dataclass(frozen=True, slots=True)
class DataComplementOf(DataRange):
    operand: DataRange


@dataclass(frozen=True, slots=True)
class DataOneOf(DataRange):
    literals: frozenset[Literal]


@dataclass(frozen=True, slots=True)
class FacetRestriction(Term):
    facet: str
    value: Literal


@dataclass(frozen=True, slots=True)
class DatatypeRestriction(DataRange):
    datatype: Datatype
    facets: frozenset[FacetRestriction]


# Class expressions. An unqualified cardinality has owl:Thing or rdfs:Literal as its filler.


@dataclass(frozen=True, slots=True)
class ObjectIntersectionOf(ClassExpression):
    operands: frozenset[ClassExpression]


@dataclass(frozen=True, slots=True)
class ObjectUnionOf(ClassExpression):
    operands: frozenset[ClassExpression]


@dataclass(frozen=True, slots=True)
class ObjectComplementOf(ClassExpression):
    operand: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectOneOf(ClassExpression):
    individuals: frozenset[Individual]


@dataclass(frozen=True, slots=True)
class ObjectSomeValuesFrom(ClassExpression):
    property: ObjectPropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectAllValuesFrom(ClassExpression):
    property: ObjectPropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectHasValue(ClassExpression):
    property: ObjectPropertyExpression
    value: Individual


@dataclass(frozen=True, slots=True)
class ObjectHasSelf(ClassExpression):
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class ObjectMinCardinality(ClassExpression):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectMaxCardinality(ClassExpression):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectExactCardinality(ClassExpression):
    cardinality: int
    property: ObjectPropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class DataSomeValuesFrom(ClassExpression):
    property: DataProperty
    filler: DataRange


@dataclass(frozen=True, slots=True)
class DataAllValuesFrom(ClassExpression):
    property: DataProperty
    filler: DataRange


@dataclass(frozen=True, slots=True)
class DataHasValue(ClassExpression):
    property: DataProperty
    value: Literal


@dataclass(frozen=True, slots=True)
class DataMinCardinality(ClassExpression):
    cardinality: int
    property: DataProperty
    filler: DataRange


@dataclass(frozen=True, slots=True)
class DataMaxCardinality(ClassExpression):
    cardinality: int
    property: DataProperty
    filler: DataRange


@dataclass(frozen=True, slots=True)
class DataExactCardinality(ClassExpression):
    cardinality: int
    property: DataProperty
    filler: DataRange


PropertyExpression = ObjectPropertyExpression | DataProperty
OBJECT_CARDINALITIES = (ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality)
DATA_CARDINALITIES = (DataMinCardinality, DataMaxCardinality, DataExactCardinality)
