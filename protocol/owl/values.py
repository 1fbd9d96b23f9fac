"""What literals denote: when two are the same value, and whether one lies in a range."""

import base64
import calendar
import math
import operator
import re
import struct
from decimal import Decimal
from fractions import Fraction

from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.terms import Datatype, FacetRestriction, Literal
from protocol.owl.vocabulary import (
    LITERAL,
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    OWL,
    PLAIN_LITERAL,
    STRING,
    XSD,
)

REAL, DOUBLE, FLOAT = OWL + "real", XSD + "double", XSD + "float"
TEXT, DATE_TIME = PLAIN_LITERAL.iri, XSD + "dateTime"

_RATIONAL = OWL + "rational"
_STRINGS = ("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")
_SPACES = {
    **{datatype.iri: REAL for datatype in INTEGER_BOUNDS},
    XSD + "decimal": REAL,
    **{XSD + name: TEXT for name in _STRINGS},
    _RATIONAL: REAL,
    XSD + "dateTimeStamp": DATE_TIME,
}
_ORDERS = {
    MIN_INCLUSIVE: operator.ge,
    MIN_EXCLUSIVE: operator.gt,
    MAX_INCLUSIVE: operator.le,
    MAX_EXCLUSIVE: operator.lt,
}
_LENGTHS = {
    XSD + "length": operator.eq,
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
}
_MOMENT = re.compile(r"(-?\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):([\d.]+)(Z|([+-])(\d\d):(\d\d))?")
_SECONDS_IN_400_YEARS = 146_097 * 86_400


def space(datatype: Datatype) -> str:
    """Datatypes share values only if they have the same space."""
    return _SPACES.get(datatype.iri, datatype.iri)


def identity(literal: Literal) -> str:
    """A text that two well-typed literals share exactly when they denote the same value.

    Its hash is stored, so it is part of the database format.
    """
    kind, text = space(literal.datatype), literal.lexical
    if kind == TEXT:
        return f"@{literal.language} {text}"
    if kind == REAL:
        if literal.datatype.iri == _RATIONAL or "." in text:
            ratio = _ratio(text)
            text = f"{Decimal(ratio.numerator)}/{Decimal(ratio.denominator)}".removesuffix("/1")
        return f"# {text}"
    if kind in (DOUBLE, FLOAT):
        text = repr(magnitude(literal))
    elif kind == DATE_TIME:
        text = "{} {}".format(*_moment(text))
    elif kind == XSD + "hexBinary":
        text = text.lower()
    elif kind == XSD + "base64Binary":
        text = base64.b64decode(text).hex()
    return f"<{kind}> {text}"


def magnitude(literal: Literal) -> int | Fraction | float | None:
    """A number's value, or a dateTime's seconds since 1970, reading a missing zone as UTC."""
    kind, text = space(literal.datatype), literal.lexical
    if kind == REAL:
        return int(text) if len(text) < 20 and text.lstrip("-").isdigit() else _ratio(text)
    if kind == DOUBLE:
        return float(text)
    if kind == FLOAT:
        try:
            return float(struct.unpack("f", struct.pack("f", float(text)))[0])
        except OverflowError:
            return math.copysign(math.inf, float(text))
    return _moment(text)[0] if kind == DATE_TIME else None


def satisfies(literal: Literal, test: Datatype | FacetRestriction) -> bool | None:
    """Whether the value is of the datatype or meets the facet. None where it takes a reasoner."""
    if isinstance(test, Datatype):
        return _is_of(literal, test)
    kind = space(literal.datatype)
    if test.facet in _ORDERS:
        if kind != space(test.value.datatype):
            return False
        value, bound = magnitude(literal), magnitude(test.value)
        if value is None or bound is None or (kind == DATE_TIME and _zones_differ(literal, test)):
            return None
        return bool(_ORDERS[test.facet](value, bound))
    if test.facet in _LENGTHS and kind == TEXT and max(literal.lexical, default="") <= "\uffff":
        return bool(_LENGTHS[test.facet](len(literal.lexical), int(test.value.lexical)))
    return False if kind in (REAL, DOUBLE, FLOAT, DATE_TIME) else None


def _is_of(literal: Literal, datatype: Datatype) -> bool | None:
    if datatype in (LITERAL, literal.datatype):
        return True
    if space(datatype) != space(literal.datatype):
        return False
    if (bounds := INTEGER_BOUNDS.get(datatype)) is not None:
        value, (least, most) = _ratio(literal.lexical), bounds
        is_within = (least is None or value >= least) and (most is None or value <= most)
        return is_within and value.denominator == 1
    if datatype == STRING:
        return not literal.language
    if datatype.iri in (REAL, _RATIONAL, TEXT, DATE_TIME):
        return True
    return True if datatype.iri == XSD + "decimal" and literal.datatype.iri != _RATIONAL else None


def _zones_differ(literal: Literal, test: FacetRestriction) -> bool:
    return (_moment(literal.lexical)[1] is None) != (_moment(test.value.lexical)[1] is None)


def _ratio(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def _moment(text: str) -> tuple[Fraction, int | None]:
    """Seconds since 1970, and the zone's offset in minutes."""
    parts = _MOMENT.fullmatch(text)
    assert parts, "literals are checked when they are built"
    year, month, day, hour, minute = map(int, parts.groups()[:5])
    offset = None
    if parts[7]:
        offset = (
            0 if parts[7] == "Z" else int(parts[8] + "1") * (60 * int(parts[9]) + int(parts[10]))
        )
    # The calendar repeats every 400 years, which brings any year within Python's range.
    cycles, year = divmod(year - 2000, 400)
    seconds = calendar.timegm((2000 + year, month, day, hour, minute - (offset or 0), 0))
    return seconds + cycles * _SECONDS_IN_400_YEARS + Fraction(parts[6]), offset
