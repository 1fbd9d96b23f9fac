"""A short notation for the XML of requests and responses.

    Tag(key=value key="two words" CHILD ...)     an element
    [A B]                                        a synset
    Cat  ⊤  ⊥                                    classes
    tom  !John  _:x                              individuals
    .owns  .⊤  ~owns  @age  @⊥  %note            object, inverse, data and annotation properties
    ^xsd:integer  3  "text"  "chat"@fr           a datatype, and literals

A name may have a prefix. Directly inside `Literal(...)`, a string is the element's text.
"""

import re
from collections.abc import Iterator, Mapping

from lxml import etree

Element = etree._Element

NAMESPACE = "http://www.owllink.org/owllink#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
PREFIXES = {
    "owl": OWL,
    "xsd": XSD,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
}

_TOKEN = re.compile(r'\w+\(|\w+="[^"]*"|"[^"]*"(?:@[\w-]+)?|[^\s()\[\]"]+|\S')
_KINDS = {
    "!": "NamedIndividual",
    ".": "ObjectProperty",
    "@": "DataProperty",
    "%": "AnnotationProperty",
    "^": "Datatype",
}
_BUILT_IN = {
    **{"⊤": "owl:Thing", ".⊤": ".owl:topObjectProperty", "@⊤": "@owl:topDataProperty"},
    **{"⊥": "owl:Nothing", ".⊥": ".owl:bottomObjectProperty", "@⊥": "@owl:bottomDataProperty"},
}
_WITHOUT_OWL_CONTENT = ("", "CreateKB", "Set", "LoadOntologies", "LoadOntology")


def elements(text: str, prefixes: Mapping[str, str]) -> list[Element]:
    """`prefixes` has the namespace of bare names under ""."""
    holder = etree.Element("holder")
    _fill(holder, "", iter(_TOKEN.findall(text)), None, {**PREFIXES, **prefixes})
    return list(holder)


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _fill(
    parent: Element, name: str, tokens: Iterator[str], end: str | None, prefixes: Mapping[str, str]
) -> None:
    while (token := next(tokens, None)) != end:
        if token is None or token in ("(", ")", "]", '"'):
            raise ValueError(f"unbalanced {token or 'end'} in {name or 'the text'}")
        if token == "[":
            synset = etree.SubElement(parent, "Synset")
            _fill(synset, "Synset", tokens, "]", prefixes)
            synset.tag = tag(synset[0]).removeprefix("Named") + "Synset"
        elif opened := re.fullmatch(r"(\w+)\(", token):
            namespace = NAMESPACE if name in _WITHOUT_OWL_CONTENT else OWL
            child = etree.SubElement(parent, f"{{{namespace}}}{opened[1]}")
            _fill(child, opened[1], tokens, ")", prefixes)
        elif attribute := re.fullmatch(r"(\w+)=(.*)", token):
            parent.set(attribute[1], attribute[2].strip('"'))
        elif name == "Literal":
            parent.text = token.strip('"')
        else:
            parent.append(_atom(_BUILT_IN.get(token, token), prefixes))


def _atom(token: str, prefixes: Mapping[str, str]) -> Element:
    if token.startswith("_:"):
        return _owl("AnonymousIndividual", {"nodeID": token[2:]})
    if token.startswith("~"):
        inverse = _owl("ObjectInverseOf", {})
        inverse.append(_atom("." + token[1:], prefixes))
        return inverse
    if re.fullmatch(r"-?\d+", token):
        return _owl("Literal", {"datatypeIRI": XSD + "integer"}, token)
    if token.startswith('"'):
        text, _, language = token[1:].rpartition('"')
        tagged = {"{http://www.w3.org/XML/1998/namespace}lang": language[1:]}
        return _owl("Literal", tagged if language else {"datatypeIRI": XSD + "string"}, text)
    kind = _KINDS.get(token[0])
    prefix, _, local = (token[1:] if kind else token).rpartition(":")
    kind = kind or ("Class" if local[0].isupper() else "NamedIndividual")
    return _owl(kind, {"IRI": prefixes[prefix] + local})


def _owl(name: str, attributes: dict[str, str], text: str | None = None) -> Element:
    element = etree.Element(f"{{{OWL}}}{name}", attributes)
    element.text = text
    return element
