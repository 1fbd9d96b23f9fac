"""The concrete domain: values, and the restrictions that compare an attribute with them."""

import math
import re

from protocol.dig.elements import optional, required, unexpected, unqualified
from protocol.errors import MalformedError, UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import (
    BOOLEAN,
    INTEGER,
    LITERAL,
    MAX_INCLUSIVE,
    MIN_INCLUSIVE,
    NOTHING,
    STANDARD_PREFIXES,
    STRING,
    THING,
    XSD,
)
from protocol.xml import Element

DOUBLE = owl.Datatype(XSD + "double")

DATATYPES = {"int": INTEGER, "string": STRING, "float": DOUBLE, "boolean": BOOLEAN}
# Each comparison's tag is a kind of value followed by a test.
COMPARISONS = {
    kind + test: (DATATYPES[kind], test)
    for kind in ("int", "string", "float")
    for test in ("equals", "min", "max", "range")
} | {"booleanequals": (BOOLEAN, "equals")}

_VALUES = {"ival": INTEGER, "sval": STRING, "fval": DOUBLE, "bval": BOOLEAN}
_FORMS = {
    INTEGER: re.compile(r"[+-]?[0-9]+"),
    DOUBLE: re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    BOOLEAN: re.compile(r"true|false|1|0"),
}
_FACETS = {"min": MIN_INCLUSIVE, "max": MAX_INCLUSIVE}
_DATATYPE_NAMESPACES = tuple(STANDARD_PREFIXES.values())


def read_value(element: Element) -> owl.Literal:
    tag = unqualified(element.tag)
    if tag not in _VALUES:
        raise unexpected(element, "a value")
    if len(element):
        raise MalformedError(f"<{tag}> may hold only text")
    return _literal(element.text or "", _VALUES[tag])


def read_cardinality(element: Element) -> int:
    text = required(element, "num").strip()
    if not re.fullmatch(r"\+?[0-9]{1,18}", text):
        raise MalformedError(f"{text[:40]!r} is not a cardinality")
    return int(text)


def read_comparison(element: Element, attribute: owl.DataProperty) -> owl.ClassExpression:
    tag = unqualified(element.tag)
    datatype, test = COMPARISONS[tag]
    if test == "equals":
        return owl.DataHasValue(attribute, _literal(required(element, "val"), datatype))
    if datatype == STRING:
        raise UnsupportedError(f"<{tag}> is not supported: OWL 2 does not order strings")
    if test == "range":
        bounds = {side: required(element, side) for side in _FACETS}
    else:
        # The schema calls the bound `min` or `max`; FaCT++ and Racer call it `val`.
        bounds = {test: optional(element, "val") or required(element, test)}
        if optional(element, test) not in (None, bounds[test]):
            raise MalformedError(f"<{tag}> has two different bounds")
    facets = frozenset(
        owl.FacetRestriction(_FACETS[side], _literal(bound, datatype))
        for side, bound in bounds.items()
    )
    return owl.DataSomeValuesFrom(attribute, owl.DatatypeRestriction(datatype, facets))


def as_data_range(filler: owl.ClassExpression) -> owl.DataRange:
    """What a concept means as the filler of an attribute. Jena writes a datatype as a `catom`."""
    match filler:
        case owl.Class() if filler == THING:
            return LITERAL
        case owl.Class() if filler == NOTHING:
            return owl.DataComplementOf(LITERAL)
        case owl.Class(iri) if iri.startswith(_DATATYPE_NAMESPACES):
            return owl.Datatype(iri)
        case owl.ObjectComplementOf(operand):
            return owl.DataComplementOf(as_data_range(operand))
        case owl.ObjectIntersectionOf(parts):
            return owl.DataIntersectionOf(frozenset(map(as_data_range, parts)))
        case owl.ObjectUnionOf(parts):
            return owl.DataUnionOf(frozenset(map(as_data_range, parts)))
    shown = filler.iri if isinstance(filler, owl.Class) else "this concept"
    raise UnsupportedError(f"an attribute's filler must be a datatype, and {shown} is not one")


def _literal(text: str, datatype: owl.Datatype) -> owl.Literal:
    if datatype != STRING:
        text = text.strip()
        if not _FORMS[datatype].fullmatch(text) or (datatype == DOUBLE and math.isinf(float(text))):
            raise MalformedError(f"{text[:40]!r} is not an xsd:{datatype.iri.removeprefix(XSD)}")
    return literal(text, datatype)
