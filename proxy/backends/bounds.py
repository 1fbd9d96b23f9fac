"""Bounds on numbers and instants, in the forms that HermiT compares correctly.

Given both x ≥ 2 and x > 2, it keeps whichever came first. That cannot happen when all lower
bounds are exclusive and all upper ones inclusive, since complements then have the same form.
"""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from decimal import MAX_PREC, Context, Decimal
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import (
    INTEGER,
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    OWL,
    XSD,
)
from proxy.backends.constructs import Constructs
from proxy.backends.datatypes import DECIMAL, INTEGER_BOUNDS

_REALS = {DECIMAL, owl.Datatype(OWL + "real"), owl.Datatype(OWL + "rational"), *INTEGER_BOUNDS}
_INSTANTS = {owl.Datatype(XSD + "dateTime"), owl.Datatype(XSD + "dateTimeStamp")}
# The two facets that cut just below their value, each with its twin that cuts just above.
_TWINS = {MIN_INCLUSIVE: MIN_EXCLUSIVE, MAX_EXCLUSIVE: MAX_INCLUSIVE}
_EXACT = Context(prec=MAX_PREC)
# A bound with no time zone is also compared at the furthest zone either way.
_FURTHEST_ZONE = timedelta(hours=14)


def with_uniform_bounds(axioms: Sequence[ax.Axiom], constructs: Constructs) -> Sequence[ax.Axiom]:
    """Equivalent axioms in which every bound on a number cuts just above its value."""
    if _REALS.isdisjoint(constructs.of(owl.Datatype)):
        return axioms
    return [_uniform(axiom) for axiom in axioms]


def doubly_cut_instant(constructs: Constructs) -> str | None:
    """An instant that bounds cut both just below and just above.

    No rewrite helps here, because one instant is a different value in each time zone.
    """
    facets: list[owl.FacetRestriction] = [
        facet
        for restriction in constructs.of(owl.DatatypeRestriction)
        if restriction.datatype in _INSTANTS
        for facet in restriction.facets
    ]
    above = {_instant(each.value) for each in facets if each.facet not in _TWINS}
    for facet in facets:
        if facet.facet in _TWINS and not above.isdisjoint(_readings(_instant(facet.value))):
            return facet.value.lexical
    return None


def _uniform(term: Any) -> Any:
    match term:
        case owl.Datatype() if term in INTEGER_BOUNDS:
            return _interval(term, frozenset())
        case owl.DatatypeRestriction(datatype, facets):
            return _interval(datatype, facets) if datatype in _REALS else term
        case owl.Entity() | owl.Literal():
            return term
    return rebuild(term, _uniform)


def _interval(datatype: owl.Datatype, facets: frozenset[owl.FacetRestriction]) -> owl.DataRange:
    if datatype in INTEGER_BOUNDS:
        built_in = zip((MIN_INCLUSIVE, MAX_INCLUSIVE), INTEGER_BOUNDS[datatype], strict=True)
        facets |= {
            owl.FacetRestriction(facet, owl.Literal(str(bound), INTEGER))
            for facet, bound in built_in
            if bound is not None
        }
        datatype = INTEGER
    halves = frozenset(_half_line(datatype, each.facet, each.value) for each in facets)
    return owl.DataIntersectionOf(halves) if len(halves) > 1 else next(iter(halves), datatype)


def _half_line(datatype: owl.Datatype, facet: str, value: owl.Literal) -> owl.DataRange:
    def restricted(facet: str, value: owl.Literal) -> owl.DataRange:
        return owl.DatatypeRestriction(datatype, frozenset({owl.FacetRestriction(facet, value)}))

    if facet not in _TWINS:
        return restricted(facet, value)
    if datatype == value.datatype == INTEGER:
        previous = _EXACT.subtract(Decimal(value.lexical), 1)
        return restricted(_TWINS[facet], owl.Literal(f"{previous:f}", INTEGER))
    twin, point = restricted(_TWINS[facet], value), owl.DataOneOf(frozenset({value}))
    if facet == MAX_EXCLUSIVE:
        return owl.DataIntersectionOf(frozenset({twin, owl.DataComplementOf(point)}))
    return owl.DataUnionOf(frozenset({twin, owl.DataIntersectionOf(frozenset({datatype, point}))}))


def _instant(literal: owl.Literal) -> timedelta | str:
    """The time since 1970, or the text itself for a year that Python cannot hold."""
    try:
        moment = datetime.fromisoformat(literal.lexical.strip())
    except ValueError:
        return literal.lexical
    return moment.replace(tzinfo=moment.tzinfo or UTC) - datetime(1970, 1, 1, tzinfo=UTC)


def _readings(instant: timedelta | str) -> Iterator[timedelta | str]:
    yield instant
    if isinstance(instant, timedelta):
        yield from (instant - _FURTHEST_ZONE, instant + _FURTHEST_ZONE)
