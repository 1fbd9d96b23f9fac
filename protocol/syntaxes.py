"""Telling a file's syntax from its content."""

import re
from enum import Enum
from typing import IO, cast

from protocol.encoding import line_breaks
from protocol.errors import MalformedError
from protocol.owl.functional_tokens import GAP
from protocol.tables import HEADER_WANTED, has_header
from protocol.unpacking import unpacked
from protocol.xml_encoding import xml_codec


class Syntax(Enum):
    XML = "XML"
    TURTLE = "Turtle"
    FUNCTIONAL = "functional syntax"
    OBO = "OBO"
    GAF = "a GAF file"
    TABLE = "a table"


_READABLE = (
    "the syntaxes read are RDF/XML, Turtle, N-Triples, OWL/XML, OWL 2 functional syntax, OBO, GAF,"
    " CSV and TSV, plain or gzipped"
)
_BINARY = {
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"BZh": "a bzip2 file",
    b"\xfd7zXZ": "an xz file",
    b"\x28\xb5\x2f\xfd": "a Zstandard file",
}

# How each syntax begins, after any white space and comments. A table's title may be any text, so
# its header is looked for after the openings that leave no doubt, and before the others.
_BANGS = r"(?:![^\r\n]*+\s*+)*+"
_OBO_TAGS = (
    "format-version|data-version|version|ontology|date|saved-by|auto-generated-by"
    "|default-namespace|subsetdef|synonymtypedef|idspace|import|remark"
)
_CERTAIN = {
    Syntax.XML: r"<[?!]|<[\w.:-]+\s+[\w.:-]+\s*=",
    Syntax.TURTLE: r"@prefix|@base|(?i:prefix\s+[\w.-]*:\s*<)|<\w+:[^<>\s]*>\s*<\w+:",
    Syntax.FUNCTIONAL: r"(Prefix|Ontology)\(",
    Syntax.OBO: _BANGS + r"(format-version:|\[(Term|Typedef|Instance)\])",
    Syntax.GAF: r'(?:"?![^\r\n]*+\s*+)*?"?!\s*gaf-version',
}
_FOREIGN = {
    "Manchester syntax": r"(Prefix|Ontology|Class|ObjectProperty|DataProperty|Individual):",
    "JSON": r"\{|\[\s*\{",
    "GPAD or GPI": r"!\s*gp(a|ad|i)-version",
}
_LIKELY = {
    Syntax.OBO: _BANGS + rf"({_OBO_TAGS}):\s",
    Syntax.GAF: _BANGS + r"(?:[^\t\r\n]*\t){4}\w+:\d+\t",
    # An IRI holds no white space, and few root elements have no attribute.
    Syntax.XML: r"<([\w.:-]+\s|(?i:Ontology|html)\s*/?>)",
    Syntax.TURTLE: r"[<@\[]|(?i:prefix\s+[\w.-]*:|base\s*<)|[\w.-]*:",
}
_LIKE_A_TABLE = r'[^\r\n(]*[,;\t]|(?i:"?(individual|class)\b)'


def recognise(source: IO[bytes]) -> tuple[Syntax, IO[bytes]]:
    """The syntax, and the content from its start. `source` is only read forward."""
    head, source = unpacked(source)
    for magic, kind in _BINARY.items():
        if head.startswith(magic):
            raise unreadable(kind, 1)
    text = head.decode(xml_codec(head) or "utf-8", "replace").removeprefix("\ufeff")
    return _syntax_of(text), source


def unreadable(what: str, line: int) -> MalformedError:
    return MalformedError(f"this looks like {what}; {_READABLE}", line)


def _syntax_of(head: str) -> Syntax:
    start = cast(re.Match[str], re.match(GAP, head)).end()
    text, line = head[start:], 1 + line_breaks(head, start)
    for syntax, opening in _CERTAIN.items():
        if re.match(opening, text):
            return syntax
    if has_header(head):
        return Syntax.TABLE
    for name, opening in _FOREIGN.items():
        if re.match(opening, text):
            raise unreadable(name, line)
    for syntax, opening in _LIKELY.items():
        if re.match(opening, text):
            return syntax
    if re.match(_LIKE_A_TABLE, text):
        raise MalformedError(HEADER_WANTED, line)
    return Syntax.FUNCTIONAL
