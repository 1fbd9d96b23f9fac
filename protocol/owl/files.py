"""Reading an ontology file, whose compression and syntax are told from its content."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import IO, Any, cast

from protocol.chunks import Chunks
from protocol.encoding import line_breaks, wide_encoding
from protocol.errors import MalformedError
from protocol.owl.document import Statement
from protocol.owl.functional_reader import read_functional
from protocol.owl.functional_tokens import GAP
from protocol.owl.vocabulary import OWL, RDF
from protocol.owl.xml_reader import read_owl_xml
from protocol.rdf.triples import Parse
from protocol.rdf.turtle import parse_turtle
from protocol.rdf.xml import RDF_ROOT, parse_rdf_xml
from protocol.xml import line_of, read_elements

_HEAD = 1 << 16
_READABLE = (
    "the syntaxes read are RDF/XML, Turtle, N-Triples, OWL/XML and OWL 2 functional syntax,"
    " plain or gzipped"
)

_ARCHIVES = {
    b"PK\x03\x04": "a zip archive",
    b"BZh": "a bzip2 file",
    b"\xfd7zXZ": "an xz file",
    b"\x28\xb5\x2f\xfd": "a Zstandard file",
}
# How each syntax begins, after any white space and comments. They are tried in this order.
_OTHER_SYNTAXES = {
    "Manchester syntax": r"(Prefix|Ontology|Class|ObjectProperty|DataProperty|Individual):",
    "OBO": r"(format-version|data-version|ontology):|\[(Term|Typedef)\]",
    "JSON": r"\{|\[\s*\{",
}
# An IRI holds no white space, and few root elements have no attribute.
_XML = r"<([?!]|[\w.:-]+\s|(?i:Ontology|html)\s*/?>)"
_TURTLE = r"[<@\[]|(?i:prefix\s+[\w.-]*:|base\s*<)|[\w.-]*:"


def read_document(source: IO[bytes], base: str) -> Iterator[Statement] | Parse:
    """The statements of a document in functional syntax or OWL/XML, or the triples of one in RDF.

    `source` is only read forward, by `read(size)`. Any fault in it is a MalformedError.
    `base` is the IRI of the document, against which RDF resolves relative IRIs.
    """
    head, source = _peek(source)
    if head.startswith(b"\x1f\x8b"):
        head, source = _peek(io.BufferedReader(_Gunzipped(source)))
    for magic, archive in _ARCHIVES.items():
        if head.startswith(magic):
            raise _unreadable(archive, 1)
    text = head.decode(wide_encoding(head) or "utf-8", "replace").removeprefix("\ufeff")
    start = cast(re.Match[str], re.match(GAP, text)).end()
    for syntax, opening in _OTHER_SYNTAXES.items():
        if re.match(opening, text[start:]):
            raise _unreadable(syntax, 1 + line_breaks(text, start))
    if re.match(_XML, text[start:]):
        return _read_xml(source, base)
    if re.match(_TURTLE, text[start:]):
        return parse_turtle(source, base)
    return read_functional(source)


def read_ontology(source: IO[bytes]) -> Iterator[Statement]:
    """The statements of a document in functional syntax or OWL/XML, as they are written."""
    document = read_document(source, "urn:instancestore:document")
    if isinstance(document, Parse):
        raise MalformedError("expected functional syntax or OWL/XML, found RDF", 1)
    yield from document


def _read_xml(source: IO[bytes], base: str) -> Iterator[Statement] | Parse:
    elements = read_elements(source)
    root = next(elements)
    # RDF/XML may do without rdf:RDF if it describes a single resource.
    if root.tag == RDF_ROOT or any(RDF in str(name) for name in root.attrib):
        return parse_rdf_xml(root, elements, base)
    if root.tag not in (f"{{{OWL}}}Ontology", "Ontology"):
        raise _unreadable(f"XML with the root {root.tag}", line_of(root))
    return read_owl_xml(root, elements)


def _unreadable(what: str, line: int) -> MalformedError:
    return MalformedError(f"this looks like {what}; {_READABLE}", line)


def _peek(source: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """The first bytes, and a stream that still begins with them."""
    head = bytearray()
    while len(head) < _HEAD and (more := source.read(_HEAD - len(head))):
        head += more
    rest = iter(partial(source.read, _HEAD), b"")
    return bytes(head), io.BufferedReader(Chunks(chain([bytes(head)], rest)))


class _Gunzipped(io.RawIOBase):
    """Decompresses, and reports damage at the line that the text had reached."""

    def __init__(self, source: IO[bytes]) -> None:
        self._file = gzip.GzipFile(fileobj=source, mode="rb")
        self._line = 1

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._file.read1(len(buffer))
        except EOFError:
            raise MalformedError("the gzip data is truncated", self._line) from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise MalformedError(f"the gzip data is corrupt: {error}", self._line) from None
        self._line += data.count(b"\n")
        buffer[: len(data)] = data
        return len(data)
