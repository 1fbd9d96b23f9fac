"""Ways to hand RDF to the mapping."""

import io

import pytest

from protocol.errors import MalformedError
from protocol.owl.axioms import Axiom, Declaration
from protocol.owl.files import read_document
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.rdf.document import RdfDocument, kinds_in

BASE = "http://example.org/base"
_PREFIXES = STANDARD_PREFIXES | {"": "urn:x:", "dc": "http://purl.org/dc/elements/1.1/"}


def turtle(body):
    """A document whose body starts on line 2."""
    return "".join(f"@prefix {name}: <{iri}> . " for name, iri in _PREFIXES.items()) + "\n" + body


def rdf_xml(body, prolog=""):
    """A document whose body starts on line 2."""
    names = "".join(f' xmlns:{name}="{iri}"' for name, iri in STANDARD_PREFIXES.items())
    return f'{prolog}<rdf:RDF xmlns="urn:x:"{names}>\n{body}\n</rdf:RDF>'


def parse(document):
    data = document.encode() if isinstance(document, str) else document
    return read_document(io.BytesIO(data), BASE)


def read(document, *companions, known=None):
    """The statements of the first document, and its unmapped triples."""
    spool = io.BytesIO()
    first = RdfDocument(parse(document), spool)
    others = [RdfDocument(parse(each), io.BytesIO()) for each in companions]
    spool.seek(0)
    return list(first.statements(kinds_in([first, *others], known or {}), spool)), first.unmapped


def undeclaring(statements):
    return {s for s in statements if isinstance(s, Axiom) and not isinstance(s, Declaration)}


def fault(document):
    """The line and message of the error that the document must raise."""
    with pytest.raises(MalformedError) as caught:
        read(document)
    return caught.value.line, str(caught.value)
