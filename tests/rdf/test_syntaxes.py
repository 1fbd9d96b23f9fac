"""RDF as tools and people write it."""

import gzip
import subprocess
import sys

import pytest

from protocol.owl.vocabulary import OWL, RDF, XSD
from tests.outside import PROJECT
from tests.rdf.reading import BASE, fault, parse, rdf_xml, turtle

CAFE = [("urn:x:a", "urn:x:p", ("café", XSD + "string", None))]
CAFE_XML = '<rdf:Description rdf:about="urn:x:a"><p>café</p></rdf:Description>'


def triples(document):
    return list(parse(document).triples)


@pytest.mark.parametrize("text", [turtle(':a :p "café" .'), rdf_xml(CAFE_XML)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_unicode_encoding_gzipped_or_not(text, encoding):
    assert triples(text.encode(encoding)) == CAFE
    assert triples(gzip.compress(text.encode(encoding))) == CAFE


@pytest.mark.parametrize(
    "document",
    [
        '# N-Triples\n<urn:x:a> <urn:x:p> "caf\\u00E9" .',
        'PREFIX x: <urn:x:> x:a x:p "café" .',
        rdf_xml(CAFE_XML, '<?xml version="1.0" encoding="ISO-8859-1"?>').encode("latin-1"),
        rdf_xml(
            '<rdf:Description rdf:about="&a;"><p>caf&e;</p></rdf:Description>',
            "<!DOCTYPE rdf:RDF [<!ENTITY x 'urn:x:'><!ENTITY a '&x;a'><!ENTITY e '&#233;'>]>",
        ),
        rdf_xml(
            '<rdf:Description about=" urn:x:a "><p>ca<!---->f<![CDATA[é]]></p></rdf:Description>'
        ),
        CAFE_XML.replace(" rdf:about", f' xmlns="urn:x:" xmlns:rdf="{RDF}" rdf:about'),
    ],
)
def test_other_spellings(document):
    assert triples(document) == CAFE


@pytest.mark.parametrize(
    ("body", "subjects"),
    [
        ('<A rdf:ID="a"/><B rdf:ID="a"/>', [BASE + "#a"] * 2),
        ('<A rdf:ID="1+a"/>', [BASE + "#1+a"]),
        ('<A xml:base="sub/" rdf:about="a"/>', ["http://example.org/sub/a"]),
    ],
)
def test_names_in_rdf_xml(body, subjects):
    assert [subject for subject, _, _ in triples(rdf_xml(body))] == subjects


def test_an_ontology_element_with_rdf_about_is_rdf():
    document = f'<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}" rdf:about=""/>'
    assert triples(document) == [(BASE, RDF + "type", OWL + "Ontology")]


def test_an_xml_literal_is_canonical():
    body = '<rdf:Description><p rdf:parseType="Literal">&lt;<b z="1" a="2"/> </p></rdf:Description>'
    [(_, _, value)] = triples(rdf_xml(body))
    assert value == ('&lt;<b xmlns="urn:x:" a="2" z="1"></b> ', RDF + "XMLLiteral", None)


def test_an_external_entity_is_not_read(tmp_path):
    (private := tmp_path / "private.txt").write_text("contents")
    prolog = f'<!DOCTYPE rdf:RDF [<!ENTITY e SYSTEM "{private.as_uri()}">]>'
    assert "Entity 'e' not defined" in fault(rdf_xml("<A><p>&e;</p></A>", prolog))[1]


@pytest.mark.parametrize("before", [0, 70_000])
@pytest.mark.parametrize(
    ("wrap", "good", "bad", "message"),
    [
        (turtle, ":a a :A .", ":a\n:p\n:b :c .", "A dot is expected"),
        (turtle, ":a a :A .", "\n\n<urn:x:a <urn:x:p> :b .", "Invalid IRI"),
        (turtle, ":a a :A .", "\n\nx:a :p :b .", "x: has not been declared"),
        (rdf_xml, "<A/>", "<A>\n<p><B/>\n<B/></p>\n</A>", "Unexpected node"),
        (rdf_xml, "<A/>", '<A>\n<p>\n<B rdf:resource="b"/></p>\n</A>', "B takes rdf:about"),
        (rdf_xml, "<A/>", '<A>\n\n<p rdf:about="b"/>\n</A>', "p takes rdf:resource"),
        (rdf_xml, "<A/>", '\n\n<A/> B rdf:about="b"/>', "stray text"),
        (rdf_xml, "<A/>", "<A>\n<p>\n</A>", "tag mismatch"),
    ],
)
def test_a_fault_has_its_line(before, wrap, good, bad, message):
    line, found = fault(wrap(f"{good}\n" * before + bad))
    assert message in found
    assert line == before + 4


def test_turtle_in_a_code_page_is_refused():
    line, message = fault(turtle(':a :p "café" .').encode("latin-1"))
    assert line == 2
    assert "save the file as UTF-8" in message


_PEAK = """
import re, sys, tempfile
from protocol.owl.files import read_document
from protocol.rdf.document import RdfDocument, kinds_in
with open(sys.argv[1], "rb") as file, tempfile.TemporaryFile() as spool:
    document = RdfDocument(read_document(file, "urn:x:"), spool)
    spool.seek(0)
    count = sum(1 for _ in document.statements(kinds_in([document], {}), spool))
print(count, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("wrap", "record"),
    [
        (turtle, ":i{0} a :A; :r [ :d {0} ] .\n"),
        (rdf_xml, '<A rdf:ID="i{0}"><r><B rdfs:label="{0}"/></r></A>\n'),
    ],
)
def test_memory_does_not_grow_with_plain_assertions(tmp_path, wrap, record):
    def peak_kilobytes(records):
        (path := tmp_path / "data").write_text(wrap("".join(map(record.format, range(records)))))
        output = subprocess.check_output([sys.executable, "-c", _PEAK, path], cwd=PROJECT)
        count, peak = map(int, output.split())
        assert count >= 3 * records
        return peak

    assert peak_kilobytes(150_000) < peak_kilobytes(50_000) + 8000


def test_an_xml_literal_in_a_relative_namespace_is_refused():
    body = '<o:C xmlns:o="o"><o:p rdf:parseType="Literal"><o:T/></o:p></o:C>'
    assert "no canonical form" in fault(rdf_xml(body))[1]
