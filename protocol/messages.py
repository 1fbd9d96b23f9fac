"""The tells, asks and answers that every front end shares."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from protocol.errors import StoreError
from protocol.owl.axioms import ClassAssertion, DisjointClasses, SubClassOf
from protocol.owl.document import Statement
from protocol.owl.terms import (
    Class,
    ClassExpression,
    DataProperty,
    Literal,
    NamedIndividual,
    ObjectProperty,
    ObjectPropertyExpression,
    PropertyExpression,
)


@dataclass(frozen=True, slots=True)
class Clear:
    """Forget everything told so far."""


Tell = Statement | Clear


class Kin(Enum):
    """Which relatives in a hierarchy. Only the last three hold the argument's own synset."""

    PARENTS = auto()
    CHILDREN = auto()
    ANCESTORS = auto()
    DESCENDANTS = auto()
    EQUIVALENTS = auto()
    EQUIVALENTS_AND_ANCESTORS = auto()
    EQUIVALENTS_AND_DESCENDANTS = auto()


@dataclass(frozen=True, slots=True)
class IsConsistent:
    """Gives a bool. Every other ask fails when the KB is inconsistent."""


@dataclass(frozen=True, slots=True)
class IsSatisfiable:
    """Gives a bool."""

    expression: ClassExpression


@dataclass(frozen=True, slots=True)
class IsEntailed:
    """Gives a bool."""

    axiom: SubClassOf | DisjointClasses | ClassAssertion


@dataclass(frozen=True, slots=True)
class AllClasses:
    """Gives ClassSynsets."""


@dataclass(frozen=True, slots=True)
class AllProperties:
    """Gives PropertySynsets, of object and data properties."""


@dataclass(frozen=True, slots=True)
class ClassKin:
    """Gives ClassSynsets."""

    expression: ClassExpression
    kin: Kin


@dataclass(frozen=True, slots=True)
class PropertyKin:
    """Gives PropertySynsets."""

    property: PropertyExpression
    kin: Kin


@dataclass(frozen=True, slots=True)
class Instances:
    """Gives Individuals."""

    expression: ClassExpression


@dataclass(frozen=True, slots=True)
class Types:
    """Gives ClassSynsets."""

    individual: NamedIndividual
    direct: bool = False


@dataclass(frozen=True, slots=True)
class Fillers:
    """Gives Individuals."""

    individual: NamedIndividual
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class RelatedPairs:
    """Gives IndividualPairs."""

    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class Values:
    """Gives Literals: the values that the individual has in every model."""

    individual: NamedIndividual
    property: DataProperty


Ask = (
    IsConsistent
    | IsSatisfiable
    | IsEntailed
    | AllClasses
    | AllProperties
    | ClassKin
    | PropertyKin
    | Instances
    | Types
    | Fillers
    | RelatedPairs
    | Values
)


@dataclass(frozen=True, slots=True)
class ClassSynsets:
    """Groups of equivalent classes. owl:Thing and owl:Nothing are members like any other."""

    synsets: Sequence[frozenset[Class]]


@dataclass(frozen=True, slots=True)
class PropertySynsets:
    """Groups of equivalent properties, the top and bottom properties among them."""

    synsets: Sequence[frozenset[ObjectProperty | DataProperty]]


@dataclass(frozen=True, slots=True)
class Individuals:
    """Names, without repeats, a page at a time."""

    pages: AsyncIterator[Sequence[str]]


@dataclass(frozen=True, slots=True)
class IndividualPairs:
    """Pairs of names, without repeats, a page at a time."""

    pages: AsyncIterator[Sequence[tuple[str, str]]]


@dataclass(frozen=True, slots=True)
class Literals:
    values: Sequence[Literal]


Answer = (
    bool | ClassSynsets | PropertySynsets | Individuals | IndividualPairs | Literals | StoreError
)
