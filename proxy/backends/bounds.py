"""Bounds on numbers and instants, in the forms that HermiT compares correctly.

Given both x ≥ 2 and x > 2, it keeps whichever came first. That cannot happen when all lower
bounds are exclusive and all upper ones inclusive, since complements then have the same form.
HermiT makes any bound on integers inclusive, so those are also moved half-way between two.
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
from proxy.backends.datatypes import DECIMAL, INTEGER_BOUNDS, RATIONAL

_REALS = {DECIMAL, owl.Datatype(OWL + "real"), RATIONAL, *INTEGER_BOUNDS}
_INSTANTS = {owl.Datatype(XSD + "dateTime"), owl.Datatype(XSD + "dateTimeStamp")}
# The two facets that cut just below their value, each with its twin that cuts just above.
_TWINS = {MIN_INCLUSIVE: MIN_EXCLUSIVE, MAX_EXCLUSIVE: MAX_INCLUSIVE}
_HALF = Decimal("0.5")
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
    bounds = [(each.facet, each.value) for each in facets]
    if datatype not in INTEGER_BOUNDS:
        return _all_of(*(_on_dense(datatype, facet, value) for facet, value in bounds))
    for facet, bound in zip((MIN_INCLUSIVE, MAX_INCLUSIVE), INTEGER_BOUNDS[datatype], strict=True):
        if bound is not None:
            bounds.append((facet, owl.Literal(str(bound), INTEGER)))
    return _all_of(INTEGER, *(_on_integers(facet, value) for facet, value in bounds))


def _on_integers(facet: str, value: owl.Literal) -> owl.DataRange:
    """A range that holds the same integers, and whose bound is not one."""
    if value.datatype == INTEGER:
        between = _EXACT.add(Decimal(value.lexical), -_HALF if facet in _TWINS else _HALF)
        value = owl.Literal(f"{between:f}", DECIMAL)
    return _restricted(DECIMAL, _TWINS.get(facet, facet), value)


def _on_dense(datatype: owl.Datatype, facet: str, value: owl.Literal) -> owl.DataRange:
    cut = _restricted(datatype, _TWINS.get(facet, facet), value)
    if value.datatype == INTEGER:
        integers = _all_of(INTEGER, _on_integers(facet, value))
        return owl.DataUnionOf(frozenset({integers, _all_of(owl.DataComplementOf(INTEGER), cut)}))
    point = owl.DataOneOf(frozenset({value}))
    if facet == MIN_INCLUSIVE:
        return owl.DataUnionOf(frozenset({cut, _all_of(datatype, point)}))
    return _all_of(cut, owl.DataComplementOf(point)) if facet == MAX_EXCLUSIVE else cut


def _restricted(datatype: owl.Datatype, facet: str, value: owl.Literal) -> owl.DataRange:
    return owl.DatatypeRestriction(datatype, frozenset({owl.FacetRestriction(facet, value)}))


def _all_of(*ranges: owl.DataRange) -> owl.DataRange:
    return owl.DataIntersectionOf(frozenset(ranges)) if len(set(ranges)) > 1 else ranges[0]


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
