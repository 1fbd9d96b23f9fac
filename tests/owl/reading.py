"""Ways to hand a document to the readers."""

import io
import itertools

import pytest

from protocol.errors import MalformedError
from protocol.owl.axioms import Axiom
from protocol.owl.files import read_ontology


class Pipe:
    """A source that cannot seek, and returns at most the next of `sizes` bytes at a time."""

    def __init__(self, data, sizes):
        self._data = io.BytesIO(data)
        self._sizes = itertools.cycle(sizes)

    def read(self, size):
        return self._data.read(min(size, next(self._sizes)))

    @property
    def consumed(self):
        return self._data.tell()


def statements(document):
    data = document.encode() if isinstance(document, str) else document
    return list(read_ontology(io.BytesIO(data)))


def axioms(document):
    return [statement for statement in statements(document) if isinstance(statement, Axiom)]


def fault(document):
    """The line and message of the error that the document must raise."""
    with pytest.raises(MalformedError) as caught:
        statements(document)
    return caught.value.line, str(caught.value)


def functional(body):
    """A document whose body starts on line 3."""
    return f"Prefix(:=<urn:x:>)\nOntology(\n{body}\n)\n"


def owl_xml(body, attributes='xml:base="urn:x:"'):
    """A document whose body starts on line 3."""
    root = f'<Ontology xmlns="http://www.w3.org/2002/07/owl#" {attributes}>'
    return f'<?xml version="1.0"?>\n{root}\n{body}\n</Ontology>\n'
