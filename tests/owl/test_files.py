import bz2
import gzip
from collections import Counter

import pytest
from lxml import etree

from protocol.owl.files import read_ontology
from tests.outside import shared
from tests.owl.reading import Pipe, axioms, fault, functional, owl_xml

LARGE = [
    functional("Declaration(Class(:A))\n" * 100_000).encode(),
    owl_xml('<Declaration><Class IRI="A"/></Declaration>\n' * 100_000).encode(),
]


@pytest.mark.parametrize(
    ("document", "line", "looks"),
    [
        ("<html><body>Not found</body></html>", 1, "XML with the root html"),
        ("Prefix: ex: <urn:x:>\nOntology: <urn:o>", 1, "Manchester"),
        ("\ufeff!gpa-version: 1.1\n", 1, "GPAD"),
        ('{"@context": {}}', 1, "JSON"),
        (bz2.compress(b"Ontology()"), 1, "bzip2"),
    ],
)
def test_another_format_is_named(document, line, looks):
    found, message = fault(document)
    assert found == line
    assert looks in message
    assert "the syntaxes read are RDF/XML, Turtle" in message


@pytest.mark.parametrize("document", [b"", b" \n", b"\xef\xbb\xbf", gzip.compress(b"", mtime=0)])
def test_an_empty_file_is_refused(document):
    assert fault(document) == (1, "the file is empty: expected Ontology(...)")


@pytest.mark.parametrize("wrap", [functional, owl_xml])
def test_damaged_gzip_is_refused(wrap):
    data = gzip.compress(wrap("\n" * 100_000).encode())
    assert fault(data[:-4]) == (100_005, "the gzip data is truncated")
    for damaged in (data[:-8] + bytes(8), data[:10] + b"\xff" * 20, data + b"junk"):
        assert "the gzip data is corrupt" in fault(damaged)[1]


@pytest.mark.parametrize("data", LARGE, ids=["functional", "xml"])
def test_reading_keeps_pace_with_the_consumer(data):
    source = Pipe(data, [len(data)])
    statements = read_ontology(source)
    for _ in range(1000):
        next(statements)
    assert source.consumed < len(data) / 4


@pytest.mark.parametrize("name", ["travel.owl.xml", "roberts-family.owl.xml"])
def test_a_published_ontology_loses_no_axiom(name):
    path = shared(f"data/ontologies/{name}")
    written = Counter(etree.QName(e).localname for e in etree.parse(path).getroot().findall("*"))
    del written["Prefix"], written["Annotation"]
    assert Counter(type(axiom).__name__ for axiom in axioms(path.read_bytes())) == written


def test_the_functional_documents_of_the_w3c_suite_are_read():
    suite = etree.parse(shared("data/owllink/cases/w3c-owl2/all.rdf"))
    documents = suite.xpath("//*[starts-with(local-name(), 'fs')]/text()")
    assert len(documents) > 100
    for document in documents:
        assert axioms(str(document))
