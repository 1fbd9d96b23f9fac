"""What each construct takes as operands, derived from the model for both syntaxes to share."""

from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from typing import Any, get_args, get_origin, get_type_hints

from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import LITERAL, THING

MAX_DEPTH = 200
TOO_DEEP = f"expressions are nested more than {MAX_DEPTH} deep"

ENTITY_TYPES: dict[str, type[owl.Entity]] = {
    entity.__name__: entity
    for entity in (
        owl.Class,
        owl.ObjectProperty,
        owl.DataProperty,
        owl.AnnotationProperty,
        owl.Datatype,
        owl.NamedIndividual,
    )
}


@dataclass(frozen=True, slots=True)
class Annotation(owl.Term):
    """An annotation on an axiom or an ontology. Readers check it, then drop it."""

    property: owl.AnnotationProperty
    value: owl.IRI | owl.AnonymousIndividual | owl.Literal


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """What may stand in one position. `named` is what a bare IRI means there."""

    description: str
    types: tuple[type, ...]
    named: type | None = None

    def mismatch(self, found: str) -> MalformedError:
        return MalformedError(f"expected {self.description}, found {found}")


AXIOM = Kind("an axiom", (ax.Axiom,))
ANNOTATION = Kind("an annotation", (Annotation,))
ENTITY = Kind("an entity such as Class", (owl.Entity,))
CLASS_EXPRESSION = Kind("a class expression", (owl.ClassExpression,), owl.Class)
OBJECT_PROPERTY_EXPRESSION = Kind(
    "an object property expression", (owl.ObjectPropertyExpression,), owl.ObjectProperty
)
DATA_PROPERTY = Kind("a data property", (owl.DataProperty,), owl.DataProperty)
DATA_RANGE = Kind("a data range", (owl.DataRange,), owl.Datatype)
INDIVIDUAL = Kind("an individual", (owl.Individual,), owl.NamedIndividual)
DATA_VALUE = Kind("a literal", (owl.Literal,))
ANNOTATION_VALUE = Kind(
    "an IRI, a blank node or a literal", (owl.IRI, owl.AnonymousIndividual, owl.Literal), owl.IRI
)
BARE_IRI = Kind("an IRI", (owl.IRI,), owl.IRI)
KEY_PROPERTY = Kind("a property", (owl.ObjectPropertyExpression, owl.DataProperty))
CARDINALITY = Kind("a non-negative integer", (int,))
FACET = Kind("a facet", (str,), str)
FACET_RESTRICTION = Kind("a facet restriction", (owl.FacetRestriction,))
NO_MORE = Kind("no more operands", ())

KINDS = (
    AXIOM,
    ANNOTATION,
    ENTITY,
    CLASS_EXPRESSION,
    OBJECT_PROPERTY_EXPRESSION,
    DATA_PROPERTY,
    DATA_RANGE,
    INDIVIDUAL,
    DATA_VALUE,
    ANNOTATION_VALUE,
    BARE_IRI,
    KEY_PROPERTY,
    CARDINALITY,
    FACET,
    FACET_RESTRICTION,
    NO_MORE,
    Kind("a named class", (owl.Class,), owl.Class),
    Kind("a named object property", (owl.ObjectProperty,), owl.ObjectProperty),
    Kind("an annotation property", (owl.AnnotationProperty,), owl.AnnotationProperty),
    Kind("a datatype", (owl.Datatype,), owl.Datatype),
    Kind("an IRI or a blank node", (owl.IRI, owl.AnonymousIndividual), owl.IRI),
    Kind(
        "an object property expression or chain",
        (owl.ObjectPropertyExpression, owl.ObjectPropertyChain),
        owl.ObjectProperty,
    ),
)
_KINDS_BY_TYPES = {kind.types: kind for kind in KINDS}


@dataclass(frozen=True, slots=True)
class Rule:
    """A construct: one operand of each `fixed` kind, then any number of the `rest` kind.

    `make` takes the operands one by one, and needs at least `least` of them.
    """

    term_type: type
    fixed: tuple[Kind, ...]
    rest: Kind
    least: int
    make: Callable[..., Any]

    @property
    def name(self) -> str:
        return self.term_type.__name__

    @property
    def may_be_annotated(self) -> bool:
        return issubclass(self.term_type, (ax.Axiom, Annotation))

    def too_few(self, count: int) -> MalformedError:
        missing = self.fixed[count] if count < len(self.fixed) else self.rest
        return MalformedError(f"{self.name} has too few operands: expected {missing.description}")

    def too_many(self, found: str) -> MalformedError:
        return MalformedError(f"{self.name} has too many operands: found {found}")

    def check_unary(self, properties: int) -> None:
        """Refuse the quantifiers over several data properties, for which OWL 2 has no range."""
        if properties > 1 and self.term_type in (owl.DataSomeValuesFrom, owl.DataAllValuesFrom):
            raise MalformedError(
                f"n-ary data ranges are not supported: {self.name} takes one data property"
            )


def rule_for(name: str, kind: Kind) -> Rule:
    """The rule of the construct `name`, found where something of this kind must stand."""
    rule = RULES.get(name)
    if rule and issubclass(rule.term_type, kind.types):
        return rule
    if name in ("DLSafeRule", "DescriptionGraphRule"):
        raise MalformedError(f"SWRL rules are not supported: found {name}")
    raise kind.mismatch(name)


def cardinality(text: str) -> int:
    digits = text.strip().removeprefix("+")
    if not (digits.isascii() and digits.isdigit()) or len(digits) > 100:
        raise CARDINALITY.mismatch(repr(text[:80]))
    return int(digits)


def _derive(term_type: type) -> Rule:
    if term_type is ax.HasKey:
        return Rule(term_type, (CLASS_EXPRESSION,), KEY_PROPERTY, 2, _key)
    hints = list(get_type_hints(term_type).values())
    if (collect := get_origin(hints[-1])) in (frozenset, tuple):
        fixed = tuple(map(_kind, hints[:-1]))
        count = len(fixed)

        def gather(*operands: Any) -> Any:
            return term_type(*operands[:count], collect(operands[count:]))

        # Tools write lists of one where OWL 2 asks for two. The meaning is plain, except that
        # DisjointClasses(A) empties A for the OWL API and says nothing for others.
        least = count + (2 if term_type is ax.DisjointClasses else 1)
        return Rule(term_type, fixed, _kind(get_args(hints[-1])[0]), least, gather)
    fixed = tuple(map(_kind, hints))
    if fixed[0] is CARDINALITY:
        top = THING if fixed[-1] is CLASS_EXPRESSION else LITERAL
        return Rule(term_type, fixed, NO_MORE, 2, lambda n, p, filler=top: term_type(n, p, filler))
    return Rule(term_type, fixed, NO_MORE, len(fixed), term_type)


def _kind(hint: Any) -> Kind:
    return _KINDS_BY_TYPES[get_args(hint) or (hint,)]


def _key(keyed: owl.ClassExpression, *properties: owl.PropertyExpression) -> ax.HasKey:
    return ax.HasKey(
        keyed,
        frozenset(p for p in properties if isinstance(p, owl.ObjectPropertyExpression)),
        frozenset(p for p in properties if isinstance(p, owl.DataProperty)),
    )


_ATOMS = (owl.Entity, owl.AnonymousIndividual, owl.IRI, owl.Literal)

RULES: dict[str, Rule] = {
    member.__name__: _derive(member)
    for member in (*vars(owl).values(), *vars(ax).values(), Annotation)
    if isinstance(member, type) and is_dataclass(member) and not issubclass(member, _ATOMS)
}
