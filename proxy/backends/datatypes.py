"""The OWL 2 datatype map, and one spelling for each of the values that reasoners confuse."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from protocol.errors import UnsupportedDatatypeError, UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.vocabulary import (
    BOOLEAN,
    INTEGER,
    LITERAL,
    MAX_EXCLUSIVE,
    MAX_INCLUSIVE,
    MIN_EXCLUSIVE,
    MIN_INCLUSIVE,
    OWL,
    PLAIN_LITERAL,
    RDF,
    STRING,
    XSD,
)
from proxy.backends.constructs import Constructs


def _xsd(names: str) -> frozenset[owl.Datatype]:
    return frozenset(owl.Datatype(XSD + name) for name in names.split())


RATIONAL = owl.Datatype(OWL + "rational")
DECIMAL = owl.Datatype(XSD + "decimal")

_KINDS_OF_STRING = _xsd("normalizedString token language Name NCName NMTOKEN")
DATATYPE_MAP = frozenset(
    {
        *(LITERAL, PLAIN_LITERAL, STRING, BOOLEAN, DECIMAL, RATIONAL),
        *map(owl.Datatype, (OWL + "real", RDF + "XMLLiteral")),
        *_xsd("double float hexBinary base64Binary anyURI dateTime dateTimeStamp"),
        *INTEGER_BOUNDS,
        *_KINDS_OF_STRING,
    }
)
_BOUNDS = (MIN_INCLUSIVE, MIN_EXCLUSIVE, MAX_INCLUSIVE, MAX_EXCLUSIVE)
_RATIO = r"[+-]?[0-9]{1,4000}/[1-9][0-9]{0,4000}"  # int() reads no more digits than these.
_TRUTH = {"true": "true", "1": "true", "false": "false", "0": "false"}


def check_datatypes(constructs: Constructs) -> None:
    """Raise an error, naming it, for a datatype that OWL 2 gives no meaning."""
    if unknown := sorted(datatype.iri for datatype in _used(constructs) - DATATYPE_MAP):
        raise UnsupportedDatatypeError(
            f"The datatype {unknown[0]} is not in the OWL 2 datatype map"
        )


def data_obstacle(constructs: Constructs, datatypes: Iterable[owl.Datatype]) -> str | None:
    """What is beyond a reasoner with only these datatypes, bounds, and 32-bit integers."""
    if other := _used(constructs).difference(datatypes):
        return f"the datatype {min(datatype.iri for datatype in other)}"
    for restriction in constructs.of(owl.DatatypeRestriction):
        datatype = restriction.datatype
        for each in restriction.facets:
            if each.facet not in _BOUNDS or each.value.datatype != datatype or datatype == STRING:
                return f"the facet {each.facet} on {datatype.iri}"
    for literal in constructs.of(owl.Literal):
        if literal.datatype == INTEGER and Decimal(literal.lexical).copy_abs() >= 2**31 - 1:
            return f"the integer {literal.lexical}"
    return None


def _used(constructs: Constructs) -> set[owl.Datatype]:
    literals = constructs.of(owl.Literal)
    return {*constructs.of(owl.Datatype), *(literal.datatype for literal in literals)}


def reads_strings(constructs: Constructs) -> bool:
    """Whether the job can tell more about two strings than that they differ."""
    restricted = {term.datatype for term in constructs.of(owl.DatatypeRestriction)}
    return bool(_used(constructs) & _KINDS_OF_STRING or restricted & {STRING, PLAIN_LITERAL})


def canonical(literal: owl.Literal) -> owl.Literal:
    """The literal that stands for all with this decimal, boolean or string value."""
    text = literal.lexical.strip(" \t\r\n")
    if literal.datatype in INTEGER_BOUNDS:
        if not re.fullmatch(r"[+-]?[0-9]+", text):
            raise _ill_typed(literal)
        low, high = INTEGER_BOUNDS[literal.datatype]
        value = Decimal(text)
        if (low is not None and value < low) or (high is not None and value > high):
            raise _ill_typed(literal)
        return _number(value)
    if literal.datatype == DECIMAL:
        if not re.fullmatch(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)", text):
            raise _ill_typed(literal)
        return _number(Decimal(text))
    if literal.datatype == RATIONAL and re.fullmatch(_RATIO, text):
        ratio = Fraction(text)
        return owl.Literal(str(ratio), INTEGER if ratio.denominator == 1 else RATIONAL)
    if literal.datatype == BOOLEAN:
        if text not in _TRUTH:
            raise _ill_typed(literal)
        return owl.Literal(_TRUTH[text], BOOLEAN)
    if literal.datatype == PLAIN_LITERAL and not literal.language:
        return owl.Literal(literal.lexical, STRING)
    return literal


def _number(value: Decimal) -> owl.Literal:
    whole, _, fraction = f"{value:f}".partition(".")
    if fraction := fraction.rstrip("0"):
        return owl.Literal(f"{whole}.{fraction}", DECIMAL)
    return owl.Literal(whole if value else "0", INTEGER)


def _ill_typed(literal: owl.Literal) -> UnsupportedError:
    return UnsupportedError(f'"{literal.lexical}" is not a value of {literal.datatype.iri}')
