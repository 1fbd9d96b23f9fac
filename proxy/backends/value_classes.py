"""Data ranges as class expressions, over classes that stand for kinds of value."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement, intersection, union
from protocol.owl.values import REAL, identity, magnitude, satisfies, space
from protocol.owl.vocabulary import (
    INTEGER,
    LITERAL,
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    STRING,
    THING,
    XSD,
)
from proxy.backends.constructs import Constructs
from proxy.backends.datatypes import BOOLEAN, DECIMAL, INTEGER_BOUNDS
from proxy.backends.names import AuxiliaryClass

# Datatypes that share no value, once the integers are taken out of xsd:decimal.
_DISJOINT = {STRING, BOOLEAN, DECIMAL} | {
    owl.Datatype(XSD + name)
    for name in ("double", "float", "dateTime", "anyURI", "hexBinary", "base64Binary")
}

Interval = tuple[float, float]
"""The integers from the first up to, but without, the second. Either may be infinite."""


class ValueClasses:
    """A class for each value that a job names, and for each kind that its ranges tell apart.

    The kinds are datatypes, and the intervals between the job's bounds on integers.
    """

    def __init__(self, constructs: Constructs) -> None:
        datatypes = set(constructs.of(owl.Datatype)) - {LITERAL}
        if other := datatypes - _DISJOINT - INTEGER_BOUNDS.keys():
            raise UnsupportedError(f"DIG cannot express the datatype {min(d.iri for d in other)}")
        ranges = [*(datatypes & INTEGER_BOUNDS.keys()), *constructs.of(owl.DatatypeRestriction)]
        ends = {end for each in ranges for end in _interval(each)}
        self._cuts = sorted({-math.inf, *ends, math.inf})
        self._intervals = [AuxiliaryClass(f"integers {n}") for n in range(len(self._cuts) - 1)]
        self._datatypes = {each: AuxiliaryClass(each.iri) for each in datatypes & _DISJOINT}
        self._sizes: dict[owl.Class, float] = {
            kind: math.inf if math.inf in (-start, stop) else stop - start
            for kind, (start, stop) in zip(self._intervals, pairwise(self._cuts), strict=True)
        } | {kind: 2 if each == BOOLEAN else math.inf for each, kind in self._datatypes.items()}
        self._values: dict[owl.Class, owl.Literal] = {}

    def of(self, values: owl.DataRange | owl.Literal) -> owl.ClassExpression:
        match values:
            case owl.Literal():
                self._values[named := AuxiliaryClass(f"the value {identity(values)}")] = values
                return named
            case owl.DataOneOf(parts) | owl.DataUnionOf(parts):
                return union(map(self.of, parts))
            case owl.DataIntersectionOf(operands):
                return intersection(map(self.of, operands))
            case owl.DataComplementOf(operand):
                return complement(self.of(operand))
            case owl.Datatype() if values == LITERAL:
                return THING
            case owl.Datatype() if values in self._datatypes:
                return union([self._datatypes[values], *self._intervals * (values == DECIMAL)])
        start, stop = map(self._cuts.index, _interval(values))
        return union(self._intervals[start:stop])

    def axioms(self) -> Iterator[ax.Axiom]:
        """What holds of the kinds, and of the values that `of` has met."""
        values_by_kind = defaultdict[owl.Class | None, list[owl.Class]](list)
        for named, literal in self._values.items():
            values_by_kind[self._kind(literal)].append(named)
        for kind, values in values_by_kind.items():
            within = kind or complement(union(self._sizes))
            yield from (ax.SubClassOf(named, within) for named in values)
            if kind and len(values) == self._sizes[kind]:
                yield ax.SubClassOf(kind, union(values))
        for group in (self._sizes, *values_by_kind.values()):
            if len(group) > 1:
                yield ax.DisjointClasses(tuple(group))

    def scarce(self, wanted: int) -> Iterator[tuple[owl.ClassExpression, int]]:
        """The sets of like values that have fewer members than `wanted`, each with its size."""
        yield from ((named, 1) for named in self._values)
        for kind, size in self._sizes.items():
            if size < wanted + len(self._values):
                named = [each for each, value in self._values.items() if self._kind(value) == kind]
                if 0 < size - len(named) < wanted:
                    yield intersection([kind, complement(union(named))]), int(size) - len(named)

    def _kind(self, literal: owl.Literal) -> owl.Class | None:
        if satisfies(literal, INTEGER):
            return self._intervals[bisect_right(self._cuts, _number(literal)) - 1]
        for datatype, kind in self._datatypes.items():
            if (is_within := satisfies(literal, datatype)) is None:
                raise UnsupportedError(f"DIG cannot express the datatype {literal.datatype.iri}")
            if is_within:
                return kind
        return None


def _interval(values: owl.DataRange) -> Interval:
    if isinstance(values, owl.Datatype):
        least, most = INTEGER_BOUNDS[values]
        return -math.inf if least is None else least, math.inf if most is None else most + 1
    assert isinstance(values, owl.DatatypeRestriction)
    intervals = [_bounded(values.datatype, facet) for facet in values.facets]
    starts, stops = zip(_interval(values.datatype), *intervals, strict=True)
    return max(starts), min(stops)


def _bounded(datatype: owl.Datatype, restriction: owl.FacetRestriction) -> Interval:
    if datatype in INTEGER_BOUNDS and space(restriction.value.datatype) == REAL:
        bound = _number(restriction.value)
        at, beyond = math.ceil(bound), math.floor(bound) + 1
        intervals: dict[str, Interval] = {
            MIN_INCLUSIVE: (at, math.inf),
            MIN_EXCLUSIVE: (beyond, math.inf),
            MAX_INCLUSIVE: (-math.inf, beyond),
            MAX_EXCLUSIVE: (-math.inf, at),
        }
        if restriction.facet in intervals:
            return intervals[restriction.facet]
    raise UnsupportedError(f"DIG cannot express the facet {restriction.facet} on {datatype.iri}")


def _number(literal: owl.Literal) -> Any:
    return magnitude(literal)
