"""Writing a class expression so that the reader gives it back."""

from collections.abc import Callable, Iterable
from typing import Any

from protocol.manchester.facets import FACETS
from protocol.manchester.tokens import bracketed, quoted
from protocol.owl import terms as owl
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import INTEGER, LITERAL, STRING, THING, XSD

Spelling = Callable[[Any], str]

_KEYWORDS: dict[type, str] = {
    getattr(owl, family + construct): keyword
    for family in ("Object", "Data")
    for construct, keyword in {
        "IntersectionOf": "and",
        "UnionOf": "or",
        "SomeValuesFrom": "some",
        "AllValuesFrom": "only",
        "HasValue": "value",
        "MinCardinality": "min",
        "MaxCardinality": "max",
        "ExactCardinality": "exactly",
    }.items()
}
_FACET_NAMES = {iri: name for name, iri in FACETS.items()}
_CLOSED = (
    *(owl.Entity, owl.AnonymousIndividual, owl.Literal),
    *(owl.ObjectOneOf, owl.DataOneOf, owl.DatatypeRestriction),
)


def spell_in_full(name: owl.Entity | owl.AnonymousIndividual) -> str:
    return bracketed(name.iri) if isinstance(name, owl.Entity) else f"_:{name.node_id}"


def write(term: owl.Term, spell: Spelling = spell_in_full) -> str:
    """A class expression, property, data range or literal, with each name as `spell` gives it."""

    def operand(inner: owl.Term) -> str:
        return write(inner, spell) if isinstance(inner, _CLOSED) else f"({write(inner, spell)})"

    def listed(members: Iterable[owl.Term]) -> str:
        return ", ".join(sorted(write(member, spell) for member in members))

    match term:
        case owl.Entity() | owl.AnonymousIndividual():
            return spell(term)
        case owl.Literal():
            return _literal(term, spell)
        case owl.ObjectInverseOf(role):
            return f"inverse {spell(role)}"
        case owl.ObjectComplementOf(inner) | owl.DataComplementOf(inner):
            return f"not {operand(inner)}"
        case owl.ObjectOneOf(members) | owl.DataOneOf(members):
            return f"{{{listed(members)}}}"
        case owl.DatatypeRestriction(datatype, facets):
            return f"{spell(datatype)}[{listed(facets)}]"
        case owl.FacetRestriction(facet, value):
            return f"{_FACET_NAMES.get(facet) or bracketed(facet)} {_literal(value, spell)}"
        case owl.ObjectHasSelf(role):
            return f"{write(role, spell)} Self"
    keyword, parts = _KEYWORDS[type(term)], arguments(term)
    if len(parts) == 1:
        # Names come first, as people write them.
        texts = sorted(map(operand, parts[0]), key=lambda text: (text[0] == "(", text))
        return f" {keyword} ".join(texts)
    *count, property, filler = parts
    words = [write(property, spell), keyword, *map(str, count)]
    return " ".join(words if count and filler in (THING, LITERAL) else [*words, operand(filler)])


def _literal(value: owl.Literal, spell: Spelling) -> str:
    lexical, datatype = value.lexical, value.datatype
    is_decimal = datatype.iri == XSD + "decimal" and "." in lexical
    if is_decimal or datatype.iri in (INTEGER.iri, XSD + "boolean"):
        return lexical
    text = quoted(lexical, '"')
    if value.language:
        return f"{text}@{value.language}"
    return text if datatype == STRING else f"{text}^^{spell(datatype)}"
