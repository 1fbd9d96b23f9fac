"""The numbers as four lines that share no value, and the stretches that bounds mark off on them."""

import math
import struct
from enum import Enum, auto
from fractions import Fraction

from protocol.errors import UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.values import DOUBLE, FLOAT, REAL, magnitude, space
from protocol.owl.vocabulary import MAX_EXCLUSIVE, MAX_INCLUSIVE, MIN_EXCLUSIVE, MIN_INCLUSIVE
from proxy.backends.datatypes import DECIMAL


class Line(Enum):
    INTEGERS = auto()
    FRACTIONS = auto()
    """The decimals that are not integers."""
    DOUBLES = auto()
    FLOATS = auto()


Cut = tuple[float | Fraction, bool]
"""A position, and whether the cut is just above it. Only among fractions is it ever above."""
Stretch = tuple[Cut, Cut]

START: Cut = (-math.inf, False)
END: Cut = (math.inf, False)

_LINES = {
    **dict.fromkeys(INTEGER_BOUNDS, (Line.INTEGERS,)),
    DECIMAL: (Line.INTEGERS, Line.FRACTIONS),
    owl.Datatype(DOUBLE): (Line.DOUBLES,),
    owl.Datatype(FLOAT): (Line.FLOATS,),
}
_FORMATS = {Line.DOUBLES: ">d", Line.FLOATS: ">f"}
_LOWER, _UPPER = (MIN_INCLUSIVE, MIN_EXCLUSIVE), (MAX_INCLUSIVE, MAX_EXCLUSIVE)
CUTTING_ABOVE = (MIN_EXCLUSIVE, MAX_INCLUSIVE)
BOUNDS = (*_LOWER, *_UPPER)
NUMERIC = _LINES.keys()


def stretches(values: owl.Datatype | owl.DatatypeRestriction) -> dict[Line, Stretch]:
    """What a range holds of each line. A stretch that ends before it starts is empty."""
    datatype, facets = (
        (values, frozenset[owl.FacetRestriction]())
        if isinstance(values, owl.Datatype)
        else (values.datatype, values.facets)
    )
    for each in facets:
        is_bound = each.facet in BOUNDS and space(each.value.datatype) == space(datatype)
        if not (is_bound and datatype in _LINES and each.value.lexical != "NaN"):
            raise UnsupportedError(f"the facet {each.facet} on {datatype.iri}")
    found = {}
    for line in _LINES[datatype]:
        least, most = INTEGER_BOUNDS.get(datatype, (None, None))
        if line in _FORMATS:
            # NaN has the last position, and meets no bound.
            least, most = _rank(line, -math.inf), _rank(line, math.inf if facets else math.nan)
        starts = [START if least is None else (least, False)]
        stops = [END if most is None else (most + 1, False)]
        for each in facets:
            (starts if each.facet in _LOWER else stops).append(_cut(line, each))
        found[line] = max(starts), min(stops)
    return found


def place(literal: owl.Literal) -> tuple[Line, Cut] | None:
    """The cut just below a number, if the literal is one that lies on a line."""
    if (kind := space(literal.datatype)) not in (REAL, DOUBLE, FLOAT):
        return None
    value = _number(literal)
    if kind != REAL:
        (line,) = _LINES[literal.datatype]
        return line, (_rank(line, float(value)), False)
    if value == math.floor(value):
        return Line.INTEGERS, (value, False)
    return (Line.FRACTIONS, (value, False)) if _is_decimal(value) else None


def size(line: Line, start: Cut, stop: Cut) -> float:
    """How many values lie between two cuts, of which the first is the lower."""
    if start == START or stop == END:
        return 0 if line in _FORMATS else math.inf
    if line is not Line.FRACTIONS:
        return int(stop[0] - start[0])
    point = start[0]
    return math.inf if point < stop[0] else int(point != math.floor(point) and _is_decimal(point))


def _cut(line: Line, bound: owl.FacetRestriction) -> Cut:
    value, is_above = _number(bound.value), bound.facet in CUTTING_ABOVE
    if line is Line.FRACTIONS:
        return value, is_above
    if line is Line.INTEGERS:
        return math.floor(value) + 1 if is_above else math.ceil(value), False
    # The two zeros are different values that compare as equal.
    rank = _rank(line, float(value) or (0.0 if is_above else -0.0))
    return rank + is_above, False


def _rank(line: Line, value: float) -> int:
    """Consecutive floating-point values have consecutive ranks."""
    if math.isnan(value):
        return _rank(line, math.inf) + 1
    bits = int.from_bytes(struct.pack(_FORMATS[line], abs(value)))
    return bits if math.copysign(1, value) > 0 else -1 - bits


def _is_decimal(value: float | Fraction) -> bool:
    denominator = Fraction(value).denominator
    return pow(10, denominator.bit_length(), denominator) == 0


def _number(literal: owl.Literal) -> float | Fraction:
    try:
        value = magnitude(literal)
    except (ValueError, ArithmeticError):
        raise UnsupportedError(f'the number "{literal.lexical}"') from None
    assert value is not None
    return value
