"""Building literals, so that the usual spellings of one value give one term."""

import calendar
import re
from collections.abc import Callable
from decimal import Decimal
from functools import partial

from protocol.errors import MalformedError
from protocol.owl.terms import Datatype, Literal
from protocol.owl.vocabulary import OWL, PLAIN_LITERAL, RDF, STRING, XSD

LANG_STRING = Datatype(RDF + "langString")

_SPACE = " \t\r\n"
_TAG = re.compile(r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*")
_INTEGER = re.compile(r"[+-]?[0-9]+")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?")
_FLOATING = r"[+-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN"
_DATE_TIME = re.compile(
    r"-?(?P<year>[1-9][0-9]{4,}|[0-9]{4})-(?P<month>0[1-9]|1[0-2])-(?P<day>[0-9]{2})"
    r"T(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)"
    r"(?P<zone>Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
)
_BASE64 = (
    r"(([A-Za-z0-9+/]\s*){4})*"
    r"(([A-Za-z0-9+/]\s*){2}[AEIMQUYcgkosw048]\s*=|[A-Za-z0-9+/]\s*[AQgw]\s*=\s*=)?"
)
_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NAME_PART = _NAME_START + "0-9.\xb7\u0300-\u036f\u203f\u2040\\-"
_BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}

_BOUNDS: dict[str, tuple[int | None, int | None]] = {
    "integer": (None, None),
    "nonNegativeInteger": (0, None),
    "positiveInteger": (1, None),
    "nonPositiveInteger": (None, 0),
    "negativeInteger": (None, -1),
    "long": (-(2**63), 2**63 - 1),
    "int": (-(2**31), 2**31 - 1),
    "short": (-(2**15), 2**15 - 1),
    "byte": (-(2**7), 2**7 - 1),
    "unsignedLong": (0, 2**64 - 1),
    "unsignedInt": (0, 2**32 - 1),
    "unsignedShort": (0, 2**16 - 1),
    "unsignedByte": (0, 2**8 - 1),
}
INTEGER_BOUNDS = {Datatype(XSD + name): ends for name, ends in _BOUNDS.items()}


def literal(lexical: str, datatype: Datatype | None = None, language: str = "") -> Literal:
    """The literal of a logical axiom. Raises MalformedError, with no line, if it is ill-typed.

    `language` counts only where the datatype is absent, rdf:PlainLiteral or rdf:langString.
    Without it, those two datatypes take their tag from the text, as in "chat@fr".
    """
    if datatype is None:
        return _plain(lexical, language)
    if datatype.iri in (PLAIN_LITERAL.iri, LANG_STRING.iri):
        if not language and "@" in lexical:
            lexical, _, language = lexical.rpartition("@")
        return _plain(lexical, language)
    spell = _SPELLINGS.get(datatype.iri)
    spelling = spell(lexical) if spell else lexical
    if spelling is None:
        name = datatype.iri.replace(XSD, "xsd:").replace(OWL, "owl:")
        raise MalformedError(f"{lexical[:80]!r} is not a valid {name}")
    return Literal(spelling, datatype)


def annotation_literal(
    lexical: str, datatype: Datatype | None = None, language: str = ""
) -> Literal:
    """The same for an annotation, where an ill-typed literal does no harm and is kept."""
    try:
        return literal(lexical, datatype, language)
    except MalformedError:
        if datatype in (None, LANG_STRING) and language:
            datatype = PLAIN_LITERAL
        language = language.lower() if datatype == PLAIN_LITERAL else ""
        return Literal(lexical, datatype or STRING, language)


def _plain(text: str, language: str) -> Literal:
    if not language:
        return Literal(text, STRING)
    if not _TAG.fullmatch(language):
        raise MalformedError(f"{language[:80]!r} is not a valid language tag")
    return Literal(text, PLAIN_LITERAL, language.lower())


# Each of these gives the spelling to keep, or None for text outside the lexical space.
_Spelling = Callable[[str], str | None]


def _decimal(text: str) -> str | None:
    """The canonical form of XML Schema 1.1, in which a whole number has no point."""
    if not (parts := _DECIMAL.fullmatch(text)):
        return None
    sign, whole, fraction = parts.groups("")
    digits = f"{whole.lstrip('0') or '0'}.{fraction}".rstrip("0").removesuffix(".")
    return "-" + digits if sign == "-" and digits != "0" else digits


def _integer(least: int | None, most: int | None, text: str) -> str | None:
    if not _INTEGER.fullmatch(text):
        return None
    value = Decimal(text)  # int() limits the number of digits.
    if (least is not None and value < least) or (most is not None and value > most):
        return None
    return _decimal(text)


def _date_time(text: str, *, zoned: bool = False) -> str | None:
    parts = _DATE_TIME.fullmatch(text)
    if not parts or (zoned and not parts["zone"]):
        return None
    # Leap years repeat every 400 years, so the last four digits decide.
    _, days = calendar.monthrange(2000 + int(parts["year"][-4:]) % 400, int(parts["month"]))
    return text if 1 <= int(parts["day"]) <= days else None


def _matching(pattern: str) -> _Spelling:
    # Compiled on first use: the name patterns are slow to compile and seldom needed.
    return lambda text: text if re.fullmatch(pattern, text) else None


def _trimmed(spell: _Spelling) -> _Spelling:
    return lambda text: spell(text.strip(_SPACE))


_SPELLINGS: dict[str, _Spelling] = {
    **{XSD + name: _trimmed(partial(_integer, *ends)) for name, ends in _BOUNDS.items()},
    XSD + "decimal": _trimmed(_decimal),
    XSD + "double": _trimmed(_matching(_FLOATING)),
    XSD + "float": _trimmed(_matching(_FLOATING)),
    OWL + "rational": _trimmed(_matching(r"[+-]?[0-9]+/0*[1-9][0-9]*")),
    OWL + "real": lambda _: None,  # It has values but no lexical forms.
    XSD + "boolean": _trimmed(_BOOLEANS.get),
    XSD + "dateTime": _trimmed(_date_time),
    XSD + "dateTimeStamp": _trimmed(partial(_date_time, zoned=True)),
    XSD + "date": _trimmed(str),  # Common, but no OWL 2 datatype, so not checked.
    XSD + "hexBinary": _trimmed(_matching(r"([0-9a-fA-F]{2})*")),
    XSD + "base64Binary": _trimmed(_matching(_BASE64)),
    XSD + "normalizedString": _matching(r"[^\t\r\n]*"),
    XSD + "token": _matching(r"([^ \t\r\n]+( [^ \t\r\n]+)*)?"),
    XSD + "language": _matching(_TAG.pattern),
    XSD + "Name": _matching(f"[:{_NAME_START}][:{_NAME_PART}]*"),
    XSD + "NCName": _matching(f"[{_NAME_START}][{_NAME_PART}]*"),
    XSD + "NMTOKEN": _matching(f"[:{_NAME_PART}]+"),
}
