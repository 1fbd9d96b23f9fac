"""The tells, asks and answers that every front end shares."""

from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from protocol.errors import StoreError
from protocol.owl.axioms import (
    Axiom,
    ClassAssertion,
    SubClassOf,
    SubDataPropertyOf,
    SubObjectPropertyOf,
)
from protocol.owl.document import Statement
from protocol.owl.terms import (
    Class,
    ClassExpression,
    DataProperty,
    Entity,
    Individual,
    Literal,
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
    """Gives a bool. Every other ask that needs reasoning fails when the KB is inconsistent."""

    required: bool = False
    """If set, this one fails too."""


@dataclass(frozen=True, slots=True)
class IsSatisfiable:
    """Gives a bool."""

    expression: ClassExpression


@dataclass(frozen=True, slots=True)
class IsEntailed:
    """Gives a bool."""

    axiom: Axiom


@dataclass(frozen=True, slots=True)
class IsEntailedDirectly:
    """Gives a bool: the axiom is entailed, strictly, with no named entity strictly between."""

    axiom: SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | ClassAssertion


@dataclass(frozen=True, slots=True)
class Signature:
    """Gives the Entities of one kind that are used or declared, or Individuals."""

    kind: type[Entity]


@dataclass(frozen=True, slots=True)
class IsDeclared:
    """Gives a bool: every entity in use is declared or built in."""


@dataclass(frozen=True, slots=True)
class Language:
    """Gives a str: the name of the KB's description logic, such as SHOIF(D)."""


@dataclass(frozen=True, slots=True)
class Subtree:
    """Gives the Tree of the classes, object properties or data properties from `root` down."""

    root: Class | ObjectProperty | DataProperty


@dataclass(frozen=True, slots=True)
class DisjointProperties:
    """Gives PropertySynsets."""

    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class PropertiesBetween:
    """Gives PropertySynsets: those entailed to relate source to target, or if `negative`, not to.

    An end left out is any named individual of the KB, or any literal.
    """

    kind: type[ObjectProperty | DataProperty]
    source: Individual | None
    target: Individual | Literal | None
    negative: bool = False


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
    """Gives Individuals. A `direct` one is in no named class strictly below the expression."""

    expression: ClassExpression
    direct: bool = False
    grouped: bool = False
    """Whether the answer must say which of them are the same."""


@dataclass(frozen=True, slots=True)
class Types:
    """Gives ClassSynsets."""

    individual: Individual
    direct: bool = False


@dataclass(frozen=True, slots=True)
class Fillers:
    """Gives Individuals."""

    individual: Individual
    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class RelatedPairs:
    """Gives IndividualPairs."""

    property: ObjectPropertyExpression


@dataclass(frozen=True, slots=True)
class Values:
    """Gives Literals: the values that the individual has in every model."""

    individual: Individual
    property: DataProperty


Ask = (
    IsConsistent
    | IsSatisfiable
    | IsEntailed
    | IsEntailedDirectly
    | Signature
    | IsDeclared
    | Language
    | Subtree
    | DisjointProperties
    | PropertiesBetween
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
    synsets: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """If `grouped` was asked, the synset of each name that is not alone in its own."""


@dataclass(frozen=True, slots=True)
class Entities:
    entities: Sequence[Entity]


@dataclass(frozen=True, slots=True)
class Tree:
    bottom: frozenset[Entity]
    children: Mapping[frozenset[Entity], Sequence[frozenset[Entity]]]
    """The direct children of each synset that has any, the bottom synset not counted."""


@dataclass(frozen=True, slots=True)
class IndividualPairs:
    """Pairs of names, without repeats, a page at a time."""

    pages: AsyncIterator[Sequence[tuple[str, str]]]


@dataclass(frozen=True, slots=True)
class Literals:
    values: Sequence[Literal]


Answer = (
    bool
    | str
    | ClassSynsets
    | PropertySynsets
    | Entities
    | Tree
    | Individuals
    | IndividualPairs
    | Literals
    | StoreError
)
