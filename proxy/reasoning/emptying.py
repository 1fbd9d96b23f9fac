"""What happens to expressions and axioms when some entities are interpreted as empty.

Take a model and empty every class and property outside a set of symbols. An expression whose
*needs* are not met is then empty. An axiom stays true if its needs are not met, or if the set
holds all that it *supplies*: the other symbols occur only where shrinking them does no harm.
"""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import TypeVar, cast

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import union
from protocol.owl.structure import signature
from protocol.owl.vocabulary import BUILT_IN, LITERAL, NOTHING, THING, TOPS

T = TypeVar("T")
Clause = frozenset[owl.Entity]
Needs = tuple[Clause, ...]
"""Met when the set has a symbol of each clause: always if there is none, never if one is empty."""

_NEVER: Needs = (Clause(),)


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """One way for an axiom to matter."""

    axiom: ax.TBoxAxiom
    needs: Needs
    supplies: tuple[owl.Entity, ...]
    definition: ax.EquivalentClasses | None = None
    """If set, `axiom` is one direction of this A ≡ E."""


def needs(expression: owl.ClassExpression, negated: bool = False) -> Needs:
    """What must be non-empty for the expression, or its complement, to have an instance."""
    match expression, negated:
        case owl.Class() as named, False:
            return _NEVER if named == NOTHING else _itself(named)
        case owl.Class() as named, True:
            return _NEVER if named == THING else ()
        case owl.ObjectComplementOf(operand), _:
            return needs(operand, not negated)
        case (owl.ObjectIntersectionOf(operands), False) | (owl.ObjectUnionOf(operands), True):
            return tuple(clause for operand in operands for clause in needs(operand, negated))
        case (owl.ObjectUnionOf(operands), False) | (owl.ObjectIntersectionOf(operands), True):
            return _any_of([needs(operand, negated) for operand in operands])
        case (owl.ObjectSomeValuesFrom(role, filler), False) | (
            owl.ObjectAllValuesFrom(role, filler),
            True,
        ):
            return _property(role) + needs(filler, negated)
        case (
            (
                owl.ObjectMinCardinality(n, role, filler)
                | owl.ObjectExactCardinality(n, role, filler)
            ),
            False,
        ) if n > 0:
            return _property(role) + needs(filler)
        case (
            (
                owl.ObjectMaxCardinality(_, role, filler)
                | owl.ObjectExactCardinality(0, role, filler)
            ),
            True,
        ):
            return _property(role) + needs(filler)
        case ((owl.ObjectHasValue(role) | owl.ObjectHasSelf(role)), False):
            return _property(role)
        case ((owl.DataSomeValuesFrom(attribute) | owl.DataHasValue(attribute)), False):
            return _property(attribute)
        case (
            (owl.DataMinCardinality(n, attribute) | owl.DataExactCardinality(n, attribute)),
            False,
        ) if n > 0:
            return _property(attribute)
        case ((owl.DataAllValuesFrom(attribute) | owl.DataMaxCardinality(_, attribute)), True):
            return _property(attribute)
    return ()


def narrowest(clauses: Needs) -> Clause:
    """The clause likely to be met least often: a property is in use more widely than a class."""
    if len(clauses) == 1:
        return clauses[0]
    return min(
        clauses,
        key=lambda clause: (
            sum(not isinstance(symbol, owl.Class) for symbol in clause),
            len(clause),
            sorted(symbol.iri for symbol in clause),
        ),
    )


def occurrences(expression: owl.Term, positive: bool = True) -> Iterator[tuple[owl.Term, bool]]:
    """Each class, property and nominal inside, and whether growing it grows the expression."""
    match expression:
        case owl.Entity() | owl.AnonymousIndividual():
            yield expression, positive
        case owl.ObjectInverseOf(part):
            yield part, positive
        case owl.ObjectComplementOf(operand):
            yield from occurrences(operand, not positive)
        case owl.ObjectIntersectionOf(parts) | owl.ObjectUnionOf(parts) | owl.ObjectOneOf(parts):
            for member in parts:
                yield from occurrences(member, positive)
        case (
            owl.ObjectSomeValuesFrom(role, filler)
            | owl.ObjectMinCardinality(_, role, filler)
            | owl.ObjectHasValue(role, filler)
        ):
            yield from occurrences(role, positive)
            yield from occurrences(filler, positive)
        case owl.ObjectAllValuesFrom(role, filler):
            yield from occurrences(role, not positive)
            yield from occurrences(filler, positive)
        case owl.ObjectMaxCardinality(_, role, filler):
            yield from occurrences(owl.ObjectSomeValuesFrom(role, filler), not positive)
        case owl.ObjectExactCardinality(_, role, filler):
            for polarity in (True, False):
                yield from occurrences(owl.ObjectSomeValuesFrom(role, filler), polarity)
        case owl.ObjectHasSelf(role):
            yield from occurrences(role, positive)
        case owl.DataSomeValuesFrom(d) | owl.DataHasValue(d) | owl.DataMinCardinality(_, d):
            yield d, positive
        case owl.DataAllValuesFrom(d) | owl.DataMaxCardinality(_, d):
            yield d, not positive
        case owl.DataExactCardinality(_, d):
            yield from ((d, True), (d, False))


def rules(axiom: ax.TBoxAxiom) -> list[Rule]:
    match axiom:
        case ax.SubClassOf(sub, sup):
            return [_inclusion(axiom, sub, sup)]
        case ax.EquivalentClasses(operands) if _is_definition(operands):
            halves = (ax.SubClassOf(sub, sup) for sub, sup in ring(operands))
            return [replace(rules(half)[0], definition=axiom) for half in halves]
        case ax.EquivalentClasses(operands):
            return [_inclusion(axiom, sub, sup) for sub, sup in ring(operands)]
        case ax.DisjointClasses(operands):
            return _disjointness(axiom, operands)
        case ax.DisjointUnion(whole, operands):
            both_ways = [_inclusion(axiom, *pair) for pair in ring([whole, union(operands)])]
            return both_ways + _disjointness(axiom, operands)
        case ax.ObjectPropertyDomain(role, filler) | ax.ObjectPropertyRange(role, filler):
            return [_inclusion(axiom, THING, owl.ObjectAllValuesFrom(role, filler))]
        case ax.DataPropertyDomain(attribute, domain):
            return [_inclusion(axiom, owl.DataSomeValuesFrom(attribute, LITERAL), domain)]
        case ax.HasKey(keyed):
            return [_inclusion(axiom, keyed, NOTHING)]
        case ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
            clauses = tuple(clause for link in links for clause in _property(link))
            return [Rule(axiom, clauses, _symbols(sup))]
        case ax.SubObjectPropertyOf(sub, sup) | ax.SubDataPropertyOf(sub, sup):
            return [Rule(axiom, _property(sub), _symbols(sup))]
        case (
            ax.EquivalentObjectProperties()
            | ax.EquivalentDataProperties()
            | ax.InverseObjectProperties()
        ):
            return [Rule(axiom, _property(a), _symbols(b)) for a, b in ring(signature([axiom]))]
        case ax.ReflexiveObjectProperty(role):
            return [Rule(axiom, (), _symbols(role))]
        case ax.DatatypeDefinition():
            return [Rule(axiom, (), ())]
    # The rest only restrict the properties they name, and hold of empty ones.
    restricted = [each for each in signature([axiom]) if not isinstance(each, owl.Datatype)]
    return [Rule(axiom, _itself(each), ()) for each in restricted]


def _inclusion(axiom: ax.TBoxAxiom, sub: owl.ClassExpression, sup: owl.ClassExpression) -> Rule:
    if type(sub) is type(sup) is owl.Class and sub not in BUILT_IN:
        return Rule(axiom, (Clause({sub}),), (sup,))
    supplies = (
        symbol
        for symbol, positive in chain(occurrences(sub, False), occurrences(sup))
        if positive and isinstance(symbol, owl.Entity)
    )
    return Rule(axiom, needs(sub) + needs(sup, negated=True), tuple(supplies))


def _is_definition(operands: Set[owl.ClassExpression]) -> bool:
    names = {each for each in operands if isinstance(each, owl.Class)}
    return (len(operands), len(names)) == (2, 1) and names.isdisjoint(
        signature(operands - names) | BUILT_IN
    )


def _disjointness(axiom: ax.TBoxAxiom, operands: Iterable[owl.ClassExpression]) -> list[Rule]:
    # One rule an operand rather than one a pair, of which there can be very many.
    return [_inclusion(axiom, operand, NOTHING) for operand in operands]


def ring(members: Iterable[T]) -> Iterable[tuple[T, T]]:
    """The neighbouring pairs of the members set in a ring."""
    first, *others = members
    return pairwise([first, *others, first])


def _any_of(alternatives: list[Needs]) -> Needs:
    return (Clause().union(*map(narrowest, alternatives)),) if all(alternatives) else ()


def _itself(symbol: owl.Entity) -> Needs:
    return () if symbol in TOPS else (Clause({symbol}),)


def _property(role: owl.Term) -> Needs:
    return _itself(*_symbols(role))


def _symbols(role: owl.Term) -> tuple[owl.Entity]:
    return (cast(owl.Entity, role.property if isinstance(role, owl.ObjectInverseOf) else role),)
