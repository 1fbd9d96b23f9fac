"""The normal form, in which more equal expressions look equal.

Intersections and unions are flat and have at least two operands, none of them owl:Thing or
owl:Nothing; an enumeration has a member; double complements are gone.
"""

from collections.abc import Iterable
from typing import TypeVar, cast

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import LITERAL, NOTHING, THING, TOPS

T = TypeVar("T", bound=owl.Term)


def conjuncts(expression: owl.ClassExpression) -> frozenset[owl.ClassExpression]:
    """The operands whose intersection is this normalised expression."""
    if isinstance(expression, owl.ObjectIntersectionOf):
        return expression.operands
    return frozenset() if expression == THING else frozenset({expression})


def disjuncts(expression: owl.ClassExpression) -> frozenset[owl.ClassExpression]:
    """The operands whose union is this normalised expression."""
    if isinstance(expression, owl.ObjectUnionOf):
        return expression.operands
    return frozenset() if expression == NOTHING else frozenset({expression})


def intersection(operands: Iterable[owl.ClassExpression]) -> owl.ClassExpression:
    flat = frozenset[owl.ClassExpression]().union(*map(conjuncts, operands))
    if NOTHING in flat:
        return NOTHING
    return owl.ObjectIntersectionOf(flat) if len(flat) > 1 else next(iter(flat), THING)


def union(operands: Iterable[owl.ClassExpression]) -> owl.ClassExpression:
    flat = frozenset[owl.ClassExpression]().union(*map(disjuncts, operands))
    if THING in flat:
        return THING
    return owl.ObjectUnionOf(flat) if len(flat) > 1 else next(iter(flat), NOTHING)


def just(individual: owl.Individual) -> owl.ClassExpression:
    return owl.ObjectOneOf(frozenset({individual}))


def complement(operand: owl.ClassExpression) -> owl.ClassExpression:
    if isinstance(operand, owl.ObjectComplementOf):
        return operand.operand
    if operand in (THING, NOTHING):
        return NOTHING if operand == THING else THING
    return owl.ObjectComplementOf(operand)


def inverse(role: owl.ObjectPropertyExpression) -> owl.ObjectPropertyExpression:
    if isinstance(role, owl.ObjectInverseOf):
        return role.property
    return owl.ObjectInverseOf(cast(owl.ObjectProperty, role))


def named_property(role: owl.ObjectPropertyExpression) -> owl.ObjectProperty:
    """The property itself, or the one it is the inverse of."""
    return cast(
        owl.ObjectProperty, inverse(role) if isinstance(role, owl.ObjectInverseOf) else role
    )


def normalise(term: T) -> T:
    """The normal form of an axiom, or of an expression held under its general type."""
    if isinstance(term, (owl.Entity, owl.Literal)):
        return term
    # Most of any large ontology, so worth a short cut.
    if isinstance(term, owl.ObjectSomeValuesFrom) and type(term.filler) is owl.Class:
        return term
    if isinstance(term, ax.SubClassOf):
        sub, sup = normalise(term.sub), normalise(term.sup)
        return term if sub is term.sub and sup is term.sup else cast(T, ax.SubClassOf(sub, sup))
    return cast(T, _simplify(rebuild(term, normalise)))


def _simplify(term: owl.Term) -> owl.Term:
    match term:
        case owl.ObjectIntersectionOf(operands):
            return intersection(operands)
        case owl.ObjectUnionOf(operands):
            return union(operands)
        case owl.ObjectComplementOf(operand):
            return complement(operand)
        case owl.ObjectOneOf(individuals) if not individuals:
            return NOTHING
        case owl.DataIntersectionOf(ranges) if len(ranges) < 2:
            return next(iter(ranges), LITERAL)
        case owl.DataUnionOf(ranges) if len(ranges) == 1:
            return next(iter(ranges))
        case ax.ObjectPropertyAssertion(owl.ObjectInverseOf(role), source, target):
            return ax.ObjectPropertyAssertion(role, target, source)
    return term


def says_nothing(axiom: ax.Axiom) -> bool:
    """Whether the form alone shows that the axiom holds in every interpretation."""
    match axiom:
        case ax.SubClassOf(_, sup) | ax.SubObjectPropertyOf(_, sup) | ax.SubDataPropertyOf(_, sup):
            return sup in TOPS
        case (
            ax.EquivalentClasses(operands)
            | ax.DisjointClasses(operands)
            | ax.EquivalentObjectProperties(operands)
            | ax.DisjointObjectProperties(operands)
            | ax.EquivalentDataProperties(operands)
            | ax.DisjointDataProperties(operands)
            | ax.SameIndividual(operands)
            | ax.DifferentIndividuals(operands)
        ):
            return len(operands) < 2
    return False
