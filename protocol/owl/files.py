"""Reading an ontology file, whose compression and syntax are told from its content."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from typing import IO, Any, cast

from protocol.encoding import line_breaks, wide_encoding
from protocol.errors import MalformedError
from protocol.owl.document import Statement
from protocol.owl.functional_reader import read_functional
from protocol.owl.functional_tokens import GAP
from protocol.owl.vocabulary import OWL, RDF
from protocol.owl.xml_reader import read_owl_xml
from protocol.xml import line_of, local_name, read_elements

_HEAD = 1 << 16
_READABLE = "the syntaxes read are OWL 2 functional syntax and OWL/XML, plain or gzipped"

_ARCHIVES = {
    b"PK\x03\x04": "a zip archive",
    b"BZh": "a bzip2 file",
    b"\xfd7zXZ": "an xz file",
    b"\x28\xb5\x2f\xfd": "a Zstandard file",
}
# How each syntax begins, after any white space and comments.
_OTHER_SYNTAXES = {
    "Turtle or N-Triples": (
        r"@prefix\b|@base\b|(?i:prefix\s+[\w.-]*:|base\s+<)|_:\w|<[\w+.-]+:(//[^\s<>]*>|[^\s<>]*>"
        r"\s+(a\s|<[\w+.-]+:(//|[^\s<>]*[:#])))"
    ),
    "Manchester syntax": r"(Prefix|Ontology|Class|ObjectProperty|DataProperty|Individual):",
    "OBO": r"(format-version|data-version|ontology):|\[(Term|Typedef)\]",
    "JSON": r"\{|\[\s*\{",
}


def read_ontology(source: IO[bytes]) -> Iterator[Statement]:
    """The statements of a document in functional syntax or OWL/XML, as they are written.

    `source` is only read forward, by `read(size)`. Any fault in it is a MalformedError with a line.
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
    yield from _read_xml(source) if text.startswith("<", start) else read_functional(source)


def _read_xml(source: IO[bytes]) -> Iterator[Statement]:
    elements = read_elements(source)
    root = next(elements)
    if root.tag not in (f"{{{OWL}}}Ontology", "Ontology") or f"{{{RDF}}}about" in root.attrib:
        is_rdf = local_name(root) == "RDF" or any(RDF in str(name) for name in root.attrib)
        raise _unreadable("RDF/XML" if is_rdf else f"XML with the root {root.tag}", line_of(root))
    return read_owl_xml(root, elements)


def _unreadable(what: str, line: int) -> MalformedError:
    return MalformedError(f"this looks like {what}; {_READABLE}", line)


def _peek(source: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """The first bytes, and a stream that still begins with them."""
    head = bytearray()
    while len(head) < _HEAD and (more := source.read(_HEAD - len(head))):
        head += more
    return bytes(head), io.BufferedReader(_Rewound(bytes(head), source))


class _Rewound(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head = io.BytesIO(head)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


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
