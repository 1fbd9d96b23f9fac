"""The told hierarchy of object properties, and one name for each set of equivalent ones."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property, normalise
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import TOP_OBJECT_PROPERTY
from proxy.backends.constructs import Constructs
from proxy.graphs import reachable

Role = owl.ObjectPropertyExpression
Chain = tuple[tuple[Role, ...], Role]


def told_chains(constructs: Constructs) -> list[Chain]:
    return [
        (axiom.sub.links, axiom.sup)
        for axiom in constructs.of(ax.SubObjectPropertyOf)
        if isinstance(axiom.sub, owl.ObjectPropertyChain)
    ]


def told_supers(constructs: Constructs) -> dict[Role, set[Role]]:
    """From each property, and each inverse, to those told to include it."""
    pairs: list[tuple[Role, Role]] = []
    for axiom in constructs.of(ax.SubObjectPropertyOf):
        if not isinstance(axiom.sub, owl.ObjectPropertyChain):
            pairs.append((axiom.sub, axiom.sup))
    for axiom in constructs.of(ax.EquivalentObjectProperties):
        pairs += ((sub, sup) for sub in axiom.operands for sup in axiom.operands)
    for axiom in constructs.of(ax.SymmetricObjectProperty):
        pairs.append((axiom.property, inverse(axiom.property)))
    supers = defaultdict(set)
    for sub, sup in pairs:
        supers[sub].add(sup)
        supers[inverse(sub)].add(inverse(sup))
    return dict(supers)


def synonyms(constructs: Constructs) -> dict[Role, Role]:
    """What can stand for each property that is told to equal another, or another's inverse.

    HermiT and FaCT++ both lose the transitivity of a property that has a synonym.
    """
    supers = told_supers(constructs)
    above = {role: reachable([role], supers) for role in supers}
    found: dict[Role, Role] = {}
    for role in above:
        if isinstance(role, owl.ObjectProperty):
            equals = [other for other in above[role] if role in above.get(other, ())]
            if (first := min(equals, key=_precedence)) != role:
                found[role] = first
    return found


def merge_synonyms(axioms: Iterable[ax.Axiom], constructs: Constructs) -> Iterator[ax.Axiom]:
    """The axioms with one name for each set of synonyms, and no equivalence of properties."""
    standing_for = synonyms(constructs)

    def replace(term: Any) -> Any:
        if isinstance(term, (owl.Entity, owl.Literal)):
            return standing_for.get(term, term) if isinstance(term, Role) else term
        if isinstance(term, owl.ObjectInverseOf):
            return inverse(replace(term.property))
        return rebuild(term, replace)

    for axiom in axioms:
        merged = normalise(replace(axiom))
        if not isinstance(merged, ax.EquivalentObjectProperties):
            yield merged
        elif len(merged.operands) > 1:  # All that can be left is a property and its inverse.
            yield ax.SymmetricObjectProperty(named_property(next(iter(merged.operands))))


def _precedence(role: Role) -> tuple[bool, str, bool]:
    named = named_property(role)
    return named != TOP_OBJECT_PROPERTY, named.iri, named != role
