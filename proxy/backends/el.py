"""Rewriting a job into the core of EL, the only logic in which rustdl was found complete.

Even in EL it misses what follows from owl:Thing, so an auxiliary class above all others plays
that part. Ranges move into the restrictions they apply to, and premises lose their unions.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection
from protocol.owl.vocabulary import NOTHING, THING, TOP_OBJECT_PROPERTY
from proxy.backends.constructs import Constructs
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import AuxiliaryClass
from proxy.backends.roles import Role, told_chains, told_supers
from proxy.graphs import reachable

ANYTHING = AuxiliaryClass("anything")

_KINDS = frozenset(
    {
        owl.ObjectProperty,
        owl.ObjectPropertyChain,
        owl.ObjectIntersectionOf,
        owl.ObjectUnionOf,
        owl.ObjectSomeValuesFrom,
        ax.EquivalentClasses,
        ax.DisjointClasses,
        ax.SubObjectPropertyOf,
        ax.TransitiveObjectProperty,
        ax.ObjectPropertyDomain,
        ax.ObjectPropertyRange,
    }
)


def beyond_el(axioms: Iterable[ax.Axiom], constructs: Constructs) -> str | None:
    """What keeps the job from being rewritten, if anything does."""
    if beyond := constructs.terms_by_kind.keys() - _KINDS:
        return min(kind.__name__ for kind in beyond)
    if TOP_OBJECT_PROPERTY in constructs.of(owl.ObjectProperty):
        return "owl:topObjectProperty"
    if constructs.has(owl.ObjectUnionOf) and any(map(_has_union, _conclusions(axioms))):
        return "a union as a conclusion"
    ranges = _ranges(constructs)
    if any(not ranges[sup] <= ranges[links[-1]] for links, sup in told_chains(constructs)):
        return "a range that a chain passes on to its last link"
    return None


def to_core(axioms: Iterable[ax.Axiom], constructs: Constructs) -> list[ax.Axiom]:
    """Inclusions with the same subsumptions, once each class is also put below ANYTHING."""
    ranges = _ranges(constructs)
    core: list[ax.Axiom] = []
    premises: dict[owl.ClassExpression, owl.Class] = {}
    conclusions: dict[owl.ClassExpression, owl.Class] = {}

    def include(sub: owl.ClassExpression, sup: owl.ClassExpression) -> None:
        if type(sub) is owl.ObjectUnionOf:
            for operand in sub.operands:
                include(operand, sup)
        else:
            core.append(ax.SubClassOf(premise(sub), conclusion(sup)))

    def premise(expression: owl.ClassExpression) -> owl.ClassExpression:
        match expression:
            case owl.Class(iri):
                return ANYTHING if iri == THING.iri else expression
            case owl.ObjectIntersectionOf(operands):
                return intersection(map(premise, operands))
            case owl.ObjectSomeValuesFrom(role, owl.Class() as filler):
                return owl.ObjectSomeValuesFrom(role, premise(filler))
            case owl.ObjectSomeValuesFrom(role, filler):
                return owl.ObjectSomeValuesFrom(role, name_above(filler))
        return name_above(expression)

    def conclusion(expression: owl.ClassExpression) -> owl.ClassExpression:
        match expression:
            case owl.Class(iri):
                return ANYTHING if iri == THING.iri else expression
            case owl.ObjectIntersectionOf(operands):
                return intersection(map(conclusion, operands))
            case owl.ObjectSomeValuesFrom(role, filler):
                if ranges[role]:
                    filler = intersection([filler, *ranges[role]])
                named = conclusion(filler) if isinstance(filler, owl.Class) else name_below(filler)
                return owl.ObjectSomeValuesFrom(role, named)
        return expression

    def name_above(expression: owl.ClassExpression) -> owl.Class:
        if expression not in premises:
            premises[expression] = AuxiliaryClass(f"above {len(premises)}")
            pending.append((expression, premises[expression]))
        return premises[expression]

    def name_below(expression: owl.ClassExpression) -> owl.Class:
        if expression not in conclusions:
            conclusions[expression] = AuxiliaryClass(f"below {len(conclusions)}")
            pending.append((conclusions[expression], expression))
        return conclusions[expression]

    pending: list[tuple[owl.ClassExpression, owl.ClassExpression]] = []
    for axiom in as_inclusions(axioms):
        match axiom:
            case ax.SubClassOf(owl.Class(iri), owl.Class()) if iri != THING.iri:
                core.append(axiom)
            case ax.SubClassOf(sub, sup):
                include(sub, sup)
            case ax.DisjointClasses(operands):
                for pair in combinations(operands, 2):
                    include(intersection(pair), NOTHING)
            case ax.ObjectPropertyDomain(role, domain):
                include(owl.ObjectSomeValuesFrom(role, THING), domain)
            case ax.SubObjectPropertyOf() | ax.TransitiveObjectProperty():
                core.append(axiom)
    while pending:
        include(*pending.pop())
    return core


def _ranges(constructs: Constructs) -> dict[Role, set[owl.ClassExpression]]:
    """The told ranges of each property, with those of its super-properties."""
    told = defaultdict(set)
    for axiom in constructs.of(ax.ObjectPropertyRange):
        told[axiom.property].add(axiom.range)
    supers = told_supers(constructs)
    ranges = defaultdict[Role, set[owl.ClassExpression]](set)
    for role in set(constructs.of(owl.ObjectProperty)) if told else ():
        for sup in reachable([role], supers):
            ranges[role] |= told[sup]
    return ranges


def _conclusions(axioms: Iterable[ax.Axiom]) -> Iterator[owl.ClassExpression]:
    for axiom in axioms:
        match axiom:
            case ax.SubClassOf(_, sup):
                yield sup
            case ax.ObjectPropertyDomain(_, end) | ax.ObjectPropertyRange(_, end):
                yield end
            case ax.EquivalentClasses(operands):
                yield from operands


def _has_union(expression: owl.ClassExpression) -> bool:
    match expression:
        case owl.ObjectIntersectionOf(operands):
            return any(map(_has_union, operands))
        case owl.ObjectSomeValuesFrom(_, filler):
            return _has_union(filler)
    return isinstance(expression, owl.ObjectUnionOf)
