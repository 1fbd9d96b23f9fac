"""Concepts, roles, attributes and individuals as terms of OWL 2."""

from collections.abc import Sequence, Set

from protocol.dig import concrete
from protocol.dig.elements import (
    MissingOperandError,
    exactly,
    miscounted,
    name_of,
    operands,
    unexpected,
    unqualified,
)
from protocol.dig.notes import Notes
from protocol.errors import MalformedError, UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.normal import inverse
from protocol.owl.vocabulary import LITERAL, NOTHING, THING
from protocol.xml import Element


def read_individual(element: Element) -> owl.NamedIndividual:
    if unqualified(element.tag) != "individual":
        raise unexpected(element, "an individual")
    return owl.NamedIndividual(name_of(element))


class Expressions:
    """Reads expressions for one KB, in which the names in `attributes` are data properties.

    `features` gathers the properties that were written as a `feature`.
    """

    def __init__(self, attributes: Set[str], repairs: Notes) -> None:
        self.attributes = attributes
        self.repairs = repairs
        self.features: list[owl.ObjectProperty | owl.DataProperty] = []

    def concept(self, element: Element) -> owl.ClassExpression:
        tag = unqualified(element.tag)
        match tag:
            case "catom":
                return owl.Class(name_of(element))
            case "some" | "all" | "atleast" | "atmost":
                return self._restriction(tag, element)
            case "and" | "or":
                return self._junction(tag, element)
            case "top" | "bottom":
                exactly(0, element)
                return THING if tag == "top" else NOTHING
            case "not":
                return owl.ObjectComplementOf(*self.concepts(1, element, operands(element)))
            case "iset":
                if members := operands(element):
                    return owl.ObjectOneOf(frozenset(map(read_individual, members)))
                raise MissingOperandError(element)
            case _ if tag == "defined" or tag in concrete.COMPARISONS:
                return self._data_restriction(tag, element)
        raise unexpected(element, "a concept")

    def concepts(
        self, count: int, parent: Element, children: Sequence[Element]
    ) -> list[owl.ClassExpression]:
        """Exactly `count` concepts.

        The OWL API writes an exact cardinality as `atleast` and `atmost` with no `and` around
        them, which shows only in the parent having too many operands.
        """
        concepts = list(map(self.concept, children))
        index = 0
        while len(concepts) > count and index + 1 < len(concepts):
            if _is_exact_cardinality(concepts[index], concepts[index + 1]):
                pair = slice(index, index + 2)
                concepts[pair] = [owl.ObjectIntersectionOf(frozenset(concepts[pair]))]
                self.repairs.add(parent, "joined an <atleast> and an <atmost>")
            index += 1
        if len(concepts) != count:
            raise miscounted(parent, len(concepts) - count)
        return concepts

    def headed(self, element: Element) -> tuple[Element, owl.ClassExpression]:
        """The first operand, unread, and the one concept that follows it."""
        children = operands(element)
        if len(children) == 2:
            return children[0], self.concept(children[1])
        (concept,) = self.concepts(1, element, children[1:])
        return children[0], concept

    def property(self, element: Element) -> owl.PropertyExpression:
        tag = unqualified(element.tag)
        match tag:
            case "ratom" | "attribute" | "feature":
                return self.named_property(element, tag)
            case "inverse":
                return inverse(self.role(*exactly(1, element)))
            case "chain":
                raise UnsupportedError("<chain> is supported only in <defined> and in comparisons")
        raise unexpected(element, "a role or an attribute")

    def named_property(self, element: Element, kind: str) -> owl.ObjectProperty | owl.DataProperty:
        """The property that the element names. `kind` is what its tag says that is."""
        name = name_of(element)
        is_attribute = self.is_attribute(name, kind)
        if is_attribute != (kind == "attribute"):
            self.repairs.add(element, f"took {name} for {_KINDS[is_attribute]}, despite its tag")
        named = owl.DataProperty(name) if is_attribute else owl.ObjectProperty(name)
        if kind == "feature":
            self.features.append(named)
        return named

    def is_attribute(self, name: str, kind: str) -> bool:
        return name in self.attributes

    def role(self, element: Element) -> owl.ObjectPropertyExpression:
        role = self.property(element)
        if isinstance(role, owl.DataProperty):
            raise MalformedError(f"{role.iri} is an attribute, where a role is needed")
        return role

    def attribute(self, element: Element) -> owl.DataProperty:
        attribute = self.property(element)
        if not isinstance(attribute, owl.DataProperty):
            shown = attribute.iri if isinstance(attribute, owl.Entity) else "an inverse"
            raise MalformedError(f"{shown} is a role, where an attribute is needed")
        return attribute

    def _junction(self, tag: str, element: Element) -> owl.ClassExpression:
        parts = frozenset(map(self.concept, operands(element)))
        if len(parts) > 1:
            return owl.ObjectIntersectionOf(parts) if tag == "and" else owl.ObjectUnionOf(parts)
        if not parts:
            # Protégé writes this for a definition that it cannot express.
            self.repairs.add(element, f"took an empty <{tag}> literally")
        return next(iter(parts), THING if tag == "and" else NOTHING)

    def _restriction(self, tag: str, element: Element) -> owl.ClassExpression:
        head, filler = self.headed(element)
        role = self.property(head)
        if isinstance(role, owl.DataProperty):
            return _attribute_restriction(tag, element, role, concrete.as_data_range(filler))
        match tag:
            case "some" if isinstance(filler, owl.ObjectOneOf) and len(filler.individuals) == 1:
                return owl.ObjectHasValue(role, *filler.individuals)
            case "some":
                return owl.ObjectSomeValuesFrom(role, filler)
            case "all":
                return owl.ObjectAllValuesFrom(role, filler)
            case "atleast":
                return owl.ObjectMinCardinality(concrete.read_cardinality(element), role, filler)
        return owl.ObjectMaxCardinality(concrete.read_cardinality(element), role, filler)

    def _data_restriction(self, tag: str, element: Element) -> owl.ClassExpression:
        path = exactly(1, element)
        if unqualified(path[0].tag) == "chain":
            chain, path = path[0], operands(path[0])
            if not path:
                raise MissingOperandError(chain)
        attribute = self.attribute(path[-1])
        restriction = (
            owl.DataSomeValuesFrom(attribute, LITERAL)
            if tag == "defined"
            else concrete.read_comparison(element, attribute)
        )
        for link in reversed(path[:-1]):
            restriction = owl.ObjectSomeValuesFrom(self.role(link), restriction)
        return restriction


_KINDS = {True: "an attribute", False: "a role"}


def _attribute_restriction(
    tag: str, element: Element, attribute: owl.DataProperty, filler: owl.DataRange
) -> owl.ClassExpression:
    match tag:
        case "some":
            return owl.DataSomeValuesFrom(attribute, filler)
        case "all":
            return owl.DataAllValuesFrom(attribute, filler)
        case "atleast":
            return owl.DataMinCardinality(concrete.read_cardinality(element), attribute, filler)
    return owl.DataMaxCardinality(concrete.read_cardinality(element), attribute, filler)


def _is_exact_cardinality(first: owl.ClassExpression, second: owl.ClassExpression) -> bool:
    match first:
        case owl.ObjectMinCardinality(number, role, filler):
            return second == owl.ObjectMaxCardinality(number, role, filler)
        case owl.DataMinCardinality(number, attribute, data_range):
            return second == owl.DataMaxCardinality(number, attribute, data_range)
    return False
