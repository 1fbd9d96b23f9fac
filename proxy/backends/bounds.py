"""The bounds that HermiT compares wrongly: given x ≥ 2 and x > 2, it keeps whichever came first.

Complements count too, so the fault needs one bound that cuts just below a value and one that cuts
just above it. HermiT makes each bound on integers inclusive, so there x > 1 also cuts below 2.
"""

import math
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from fractions import Fraction

from protocol.owl import terms as owl
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.values import DATE_TIME, REAL, magnitude, space
from proxy.backends.constructs import Constructs
from proxy.backends.number_lines import BOUNDS, CUTTING_ABOVE

# A bound with no time zone is also compared at the furthest zone either way.
_FURTHEST_ZONE = timedelta(hours=14)


def doubly_cut(constructs: Constructs) -> str | None:
    """A number or an instant that bounds cut both just below and just above."""
    cuts = set(_cuts_on_numbers(constructs))
    if both := [value for value, is_above in cuts if is_above and (value, False) in cuts]:
        return f"the number {min(both)}"
    bounds = list(_bounds(constructs, DATE_TIME))
    above = {_instant(each.value) for each in bounds if each.facet in CUTTING_ABOVE}
    for each in bounds:
        if each.facet not in CUTTING_ABOVE and above.intersection(_readings(_instant(each.value))):
            return f"the instant {each.value.lexical}"
    return None


def _bounds(constructs: Constructs, kind: str) -> Iterator[owl.FacetRestriction]:
    for each in constructs.of(owl.FacetRestriction):
        if each.facet in BOUNDS and space(each.value.datatype) == kind:
            yield each


def _cuts_on_numbers(constructs: Constructs) -> Iterator[tuple[float | Fraction, bool]]:
    """Each with whether it is above. Any bound may come to be applied to integers."""
    for datatype in set(constructs.of(owl.Datatype)) & INTEGER_BOUNDS.keys():
        for end, is_above in zip(INTEGER_BOUNDS[datatype], (False, True), strict=True):
            if end is not None:
                yield from _with_neighbours(end, is_above)
    for each in _bounds(constructs, REAL):
        yield from _with_neighbours(magnitude(each.value) or 0, each.facet in CUTTING_ABOVE)


def _with_neighbours(
    value: float | Fraction, is_above: bool
) -> list[tuple[float | Fraction, bool]]:
    """The cut, and the two inclusive bounds on integers that it and its complement become."""
    last = math.floor(value) if is_above else math.ceil(value) - 1
    return [(value, is_above), (last, True), (last + 1, False)]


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
