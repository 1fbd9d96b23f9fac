"""Data values: when they can be told apart, and which ones an individual might have."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Set
from dataclasses import dataclass, field
from functools import cached_property

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import arguments, subterms
from protocol.owl.vocabulary import BUILT_IN, INTEGER, LITERAL, STRING, XSD
from proxy.reasoning.hierarchy import reachable

_COUNTING = (
    owl.DataMinCardinality,
    owl.DataMaxCardinality,
    owl.DataExactCardinality,
    ax.FunctionalDataProperty,
    ax.DisjointDataProperties,
    ax.HasKey,
)
_INTEGER = re.compile(r"-?[0-9]{1,4000}")
_BOOLEAN = owl.Datatype(XSD + "boolean")

Family = frozenset[owl.DataProperty]


@dataclass
class Use:
    """What some terms say about a family of data properties."""

    ranges: set[owl.DataRange] = field(default_factory=set)
    counted: bool = False


class DataUses:
    """How terms use data properties. Properties that share an axiom form one family."""

    def __init__(self, terms: Iterable[owl.Term], earlier: "DataUses | None" = None) -> None:
        self._terms = terms
        self._earlier = earlier
        self._families: dict[owl.DataProperty, Family] = {}

    def family(self, attribute: owl.DataProperty) -> Family:
        if attribute not in self._families:
            self._families[attribute] = frozenset(reachable([attribute], self._relatives))
        return self._families[attribute]

    def use(self, attribute: owl.DataProperty) -> Use | None:
        return self._uses.get(self.family(attribute))

    @cached_property
    def _mentions(self) -> list[owl.Term]:
        own = [term for term in subterms(self._terms) if _attributes(term)]
        return own + self._earlier._mentions if self._earlier else own

    @cached_property
    def _relatives(self) -> dict[owl.DataProperty, set[owl.DataProperty]]:
        relatives = defaultdict[owl.DataProperty, set[owl.DataProperty]](set)
        for attributes in map(_attributes, self._mentions):
            for attribute in attributes:
                relatives[attribute].update(attributes)
        return relatives

    @cached_property
    def _uses(self) -> dict[Family, Use]:
        uses = defaultdict[Family, Use](Use)
        for term in self._mentions:
            use = uses[self.family(_attributes(term)[0])]
            use.ranges.update(_ranges(term))
            use.counted |= isinstance(term, _COUNTING)
        return uses


def blur(
    description: Collection[owl.ClassExpression], uses: DataUses
) -> frozenset[owl.ClassExpression]:
    """The description, with each value that nothing can tell from its like made its datatype.

    If a property's family meets no range but the value's own datatype, then any permutation of
    that datatype's values maps models to models. So one value does as well as another, unless the
    values are counted and there are several. A value of an unused property is dropped.
    """
    values = [each for each in description if isinstance(each, owl.DataHasValue)]
    blurred = {each for each in description if not isinstance(each, owl.DataHasValue)}
    if not values or any(isinstance(term, owl.DataProperty) for term in subterms(blurred)):
        return frozenset(description)
    sizes = Counter(uses.family(value.property) for value in values)
    for value in values:
        family, use = uses.family(value.property), uses.use(value.property)
        if not family.isdisjoint(BUILT_IN):
            blurred.add(value)
        elif use is not None:
            ranges = use.ranges - {LITERAL}
            if ranges <= {value.value.datatype} and not (use.counted and sizes[family] > 1):
                blurred.add(owl.DataSomeValuesFrom(value.property, next(iter(ranges), LITERAL)))
            else:
                blurred.add(value)
    return frozenset(blurred)


def possible_values(attribute: owl.DataProperty, axioms: Collection[owl.Term]) -> set[owl.Literal]:
    """The values that these axioms might force on someone.

    They are the literals that occur with the property's family, and those that ranges can single
    out without naming them: a boolean, the empty string, or an integer next to a bound.
    """
    use = DataUses(axioms).use(attribute) or Use()
    definitions = [axiom for axiom in axioms if isinstance(axiom, ax.DatatypeDefinition)]
    inside = set(subterms([*use.ranges, *definitions]))
    found = {term for term in inside if isinstance(term, owl.Literal)}
    if any(isinstance(term, owl.DatatypeRestriction) for term in inside):
        counts = (
            term.cardinality
            for term in subterms(axioms)
            if isinstance(term, (owl.DataMinCardinality, owl.DataExactCardinality))
        )
        found |= {*_neighbours(found, max([1, *counts])), owl.Literal("", STRING)}
    if _BOOLEAN in inside or any(literal.datatype == _BOOLEAN for literal in found):
        found |= {owl.Literal("true", _BOOLEAN), owl.Literal("false", _BOOLEAN)}
    return found


def _neighbours(literals: Set[owl.Literal], distance: int) -> Iterator[owl.Literal]:
    for literal in literals:
        if literal.datatype != STRING and _INTEGER.fullmatch(literal.lexical):
            number = int(literal.lexical)
            for step in range(1, distance + 1):
                yield from (owl.Literal(str(number + each), INTEGER) for each in (step, -step))


def _attributes(term: owl.Term) -> list[owl.DataProperty]:
    """The data properties directly inside the term."""
    match term:
        case (
            ax.EquivalentDataProperties(members)
            | ax.DisjointDataProperties(members)
            | ax.HasKey(_, _, members)
        ):
            return list(members)
        case owl.Entity() | ax.Declaration():
            return []
    return [each for each in arguments(term) if isinstance(each, owl.DataProperty)]


def _ranges(term: owl.Term) -> Iterator[owl.DataRange]:
    for argument in arguments(term):
        if isinstance(argument, owl.DataRange):
            yield argument
        elif isinstance(argument, owl.Literal):
            yield owl.DataOneOf(frozenset({argument}))
