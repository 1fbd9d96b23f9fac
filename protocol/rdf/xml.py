"""The triples of RDF/XML.

lxml reads the document, which settles its encoding and entities, and each child of the root is
written out again for pyoxigraph. That also gives its errors a line.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import IO, Any, cast
from urllib.parse import urljoin
from xml.sax.saxutils import escape

import pyoxigraph as ox
from lxml import etree

from protocol.chunks import Chunks
from protocol.errors import MalformedError
from protocol.owl.vocabulary import RDF
from protocol.owl.xml_reader import XML_BASE
from protocol.rdf.triples import Parse, Triple, plain_triples
from protocol.xml import Element, line_of, local_name

RDF_ROOT = f"{{{RDF}}}RDF"
_ABOUT, _ID, _RESOURCE, _DATATYPE, _PARSE_TYPE = (
    f"{{{RDF}}}{name}" for name in ("about", "ID", "resource", "datatype", "parseType")
)
# Walking every element would be slow, so only text that matches this is repaired.
_NEEDS_REPAIR = re.compile(
    rb' (?:about|ID|resource|parseType|type|xml:base)="|:parseType="(?!Collection")'
    rb'|:ID="(?![A-Za-z_][\w.-]*+")|:(?:about|resource|datatype)="(?:[ &]|[^"]*+(?<=[ ;]))'
)

# Nodes and properties alternate, unless an rdf:parseType that the pattern above matches intervenes.
_MAY_BE_MISPLACED = (
    "boolean(descendant-or-self::*[@rdf:resource][count(ancestor::*) mod 2 = 1]"
    " | descendant::*[@rdf:about][count(ancestor::*) mod 2 = 0])"
)


def parse_rdf_xml(root: Element, children: Iterator[Element], base: str) -> Parse:
    """`root` and `children` are what `read_elements` yields."""
    prefixes = {name or "": iri for name, iri in root.nsmap.items()}
    return Parse(_Feeder(root, base).triples(children), prefixes)


class _Feeder:
    def __init__(self, root: Element, base: str) -> None:
        self._root = self._current = root
        self._has_nodes = root.tag == RDF_ROOT  # Otherwise the root is a node, and has properties.
        self._document = base
        self._base = _repair_attributes(root, base, is_node=True)
        shell = etree.Element(root.tag, cast(Any, root.attrib), cast(Any, root.nsmap))
        shell.text = "\n"
        self._start, _, self._end = etree.tostring(shell).rpartition(b"\n")

    def triples(self, children: Iterator[Element]) -> Iterator[Triple]:
        try:
            yield from plain_triples(self._parse(self._pieces(children)))
        except SyntaxError as error:
            line = line_of(self._culprit())
            raise MalformedError(f"ill-formed RDF/XML: {error.msg}", line) from None

    def _parse(self, pieces: Iterable[bytes]) -> Iterator[ox.Quad]:
        # Lenient, as the OWL API is, about a repeated rdf:ID and about the characters of an IRI.
        stream = cast(IO[bytes], Chunks(pieces))
        return ox.parse(stream, ox.RdfFormat.RDF_XML, base_iri=self._document, lenient=True)

    def _pieces(self, children: Iterator[Element]) -> Iterator[bytes]:
        may_be_misplaced = etree.XPath(_MAY_BE_MISPLACED, namespaces={"rdf": RDF}, regexp=False)
        yield self._start
        for child in children:
            self._current = child
            if child.tail:
                _refuse_text(child.tail, child)
            text = _written(child)
            if not self._has_nodes or _NEEDS_REPAIR.search(text) or may_be_misplaced(child):
                _repair(child, self._base, is_node=self._has_nodes)
                text = _written(child)
            yield text
        self._current = self._root
        _refuse_text(self._root.text or "", self._root)
        yield self._end

    def _culprit(self) -> Element:
        """The element at which parsing failed, found by parsing again one start tag at a time."""
        suspect = element = self._current

        def pieces() -> Iterator[bytes]:
            nonlocal suspect
            yield self._start
            tags = re.split(rb"(?=<[^/])", _written(element))[1:]
            for suspect, text in zip(element.iter(), tags, strict=False):  # noqa: B007
                yield text

        if element is not self._root:
            with suppress(SyntaxError):
                list(self._parse(pieces()))
        return suspect


def _written(element: Element) -> bytes:
    return etree.tostring(element, encoding="utf-8", with_tail=False)


def _refuse_text(text: str, beside: Element) -> None:
    if text := text.strip():
        raise MalformedError(f"ill-formed RDF/XML: stray text {text[:60]!r}", line_of(beside))


def _repair(element: Element, base: str, *, is_node: bool) -> None:
    """Rewrite what is clear but pyoxigraph cannot read, and refuse what it would misread."""
    base = _repair_attributes(element, base, is_node=is_node)
    if (_RESOURCE if is_node else _ABOUT) in element.attrib:
        wrong, right = ("resource", "about") if is_node else ("about", "resource")
        message = f"ill-formed RDF/XML: {local_name(element)} takes rdf:{right}, not rdf:{wrong}"
        raise MalformedError(message, line_of(element))
    parse_type = element.get(_PARSE_TYPE)
    if parse_type in (None, "Resource", "Collection"):
        for child in element:
            _repair(child, base, is_node=not is_node and parse_type != "Resource")
    else:
        element.text = _escaped(element.text) + "".join(map(_canonical, element))
        del cast(Any, element)[:], element.attrib[_PARSE_TYPE]
        element.set(_DATATYPE, RDF + "XMLLiteral")


def _canonical(element: Element) -> str:
    """An XML literal is in exclusive canonical form, so that equal ones are spelt alike."""
    try:
        text = etree.tostring(element, method="c14n", exclusive=True).decode()
    except etree.LxmlError:
        message = "an XML literal has no canonical form: is a namespace in its scope relative?"
        raise MalformedError(message, line_of(element)) from None
    return text + _escaped(element.tail)


def _escaped(text: str | None) -> str:
    return escape(text or "", {"\r": "&#xD;"})


def _repair_attributes(element: Element, base: str, *, is_node: bool) -> str:
    """Returns the base IRI within the element."""
    attributes = cast(dict[str, str], element.attrib)
    for name in ("about", "ID", "resource", "parseType", "type"):
        if name in attributes:
            attributes[f"{{{RDF}}}{name}"] = attributes.pop(name)
    for name in (_ABOUT, _RESOURCE, _DATATYPE):
        if name in attributes:
            attributes[name] = attributes[name].strip()
    if is_node and _ID in attributes and _ABOUT not in attributes:
        attributes[_ABOUT] = "#" + attributes.pop(_ID)  # It need not be an XML name then.
    if XML_BASE in attributes:
        with suppress(ValueError):
            attributes[XML_BASE] = urljoin(base, attributes[XML_BASE])
        return attributes[XML_BASE]
    return base
