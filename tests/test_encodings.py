"""XML in any encoding that it declares or marks, in a file or a request, reads as UTF-8 does."""

import io
import urllib.request

import pytest

from protocol.body import Body, apply_charset
from protocol.errors import MalformedError
from protocol.owl.axioms import Declaration
from protocol.owl.terms import Class
from protocol.xml import read_elements
from tests.dig_client import DigKB
from tests.owl.reading import axioms, fault
from tests.rdf.reading import read

ENCODINGS = [
    ("UTF-8", "utf-8-sig", "é猫"),
    ("UTF8", "utf-8", "é猫"),
    ("UTF-16", "utf-8", "é猫"),
    ("UTF-16", "utf-16", "é猫😀"),
    ("UTF-16BE", "utf-16-be", "é猫"),
    ("UTF-32", "utf-32-le", "é猫"),
    ("UTF-7", "utf-7", "é猫"),
    ("ISO-8859-15", "iso8859-15", "é€"),
    ("ISO8859_1", "latin-1", "é"),
    ("Cp1252", "cp1252", "é€"),
    ("windows-1251", "cp1251", "кот"),
    ("windows-874", "cp874", "แมว"),
    ("x-MacRoman", "mac-roman", "é"),
    ("IBM850", "cp850", "é"),
    ("Shift_JIS", "shift_jis", "~猫表"),
    ("Windows-31J", "cp932", "猫①"),
    ("ISO-2022-JP", "iso2022-jp", "猫七"),
    ("GB18030", "gb18030", "猫😀"),
    ("Big5", "big5", "貓"),
    ("EUC-KR", "euc-kr", "고양이"),
    ("IBM037", "cp037", "é"),
    ("IBM1026", "cp1026", "ğ"),
]
each_encoding = pytest.mark.parametrize(("declared", "codec", "name"), ENCODINGS)


def saved(text, declared, codec):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>\n' if declared else ""
    return (declaration + text).encode(codec)


def name_in(source):
    body = Body(source)
    assert body.may_hold(b"catom")
    _, child = read_elements(body.rewound(), body.encoding)
    return child.get("name")


@each_encoding
def test_files(declared, codec, name):
    expected = [Declaration(Class(f"urn:x:{name}"))]
    owl = "http://www.w3.org/2002/07/owl#"
    rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    owl_xml = f'<Ontology xmlns="{owl}"><Declaration><Class IRI="urn:x:{name}"/></Declaration>'
    assert axioms(saved(owl_xml + "</Ontology>", declared, codec)) == expected
    rdf_xml = f'<r:RDF xmlns:r="{rdf}"><Class xmlns="{owl}" r:about="urn:x:{name}"/></r:RDF>'
    assert expected[0] in read(saved(rdf_xml, declared, codec))[0]


@each_encoding
def test_requests(declared, codec, name):
    request = saved(f'<tells><catom name="{name}"/></tells>', declared, codec)
    assert name_in(io.BytesIO(request)) == name


@pytest.mark.parametrize(
    ("declared", "codec", "charset"),
    [
        (None, "koi8-r", "KOI8-R"),
        ("UTF-8", "cp1251", "windows-1251"),
        ("UTF-8", "utf-8", "ISO-8859-1"),
        ("KOI8-R", "koi8-r", "utf-8"),
        ("KOI8-R", "koi8-r", "ISO-8859-1"),
        (None, "utf-16", "ISO-8859-1"),
        (None, "utf-8", "klingon"),
    ],
)
def test_the_charset_of_a_request_counts_where_the_document_is_silent(declared, codec, charset):
    body = io.BytesIO(saved('<tells><catom name="кот"/></tells>', declared, codec))
    apply_charset(body, charset)
    assert name_in(body) == "кот"


@pytest.mark.parametrize(
    ("declared", "codec", "charset"),
    [("IBM037", "cp037", ""), ("UTF-16", "utf-16", ""), (None, "cp850", "; charset=IBM850")],
)
def test_a_server_stores_the_names_that_were_meant(server, declared, codec, charset):
    kb = DigKB(server)
    assertion = '<instanceof><individual name="zoë"/><catom name="Chaté"/></instanceof>'
    body = saved(f'<tells uri="{kb.uri}">{assertion}</tells>', declared, codec)
    request = urllib.request.Request(server.url, body, {"Content-Type": f"text/xml{charset}"})
    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).close()
    assert kb.instances(Class("Chaté")) == {"zoë"}


def test_bytes_outside_the_encoding_are_refused_with_their_line():
    line, message = fault(saved('<Ontology a="b">\n<!-- é -->\n</Ontology>', "US-ASCII", "latin-1"))
    assert (line, "not ASCII (E9)" in message) == (3, True)
    with pytest.raises(MalformedError, match="not SHIFT_JIS"):
        apply_charset(io.BytesIO(b"<tells>\xff</tells>"), "Shift_JIS")


@pytest.mark.parametrize("declared", ["unicode_escape", "idna", "hex", "undefined"])
def test_a_codec_that_is_no_charset_is_refused(declared):
    assert "encoding" in fault(saved('<Ontology a="b"/>', declared, "ascii"))[1]
