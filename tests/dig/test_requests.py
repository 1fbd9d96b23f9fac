from io import BytesIO

import pytest

from protocol.dig.codes import DigError
from protocol.dig.requests import GetIdentifier, NewKB, ReleaseKB, read_request
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from tests.dig.documents import A, N
from tests.outside import shared


def read(document):
    return read_request(BytesIO(document))


def tells_in(document):
    return list(read(document).read(set()))


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (b"<getIdentifier/>", GetIdentifier()),
        (b'<newKB xmlns="http://dl.kr.org/dig/lang" uri=""/>', NewKB()),
        (b'<d:releaseKB xmlns:d="urn:d" uri="urn:x:1"> </d:releaseKB>', ReleaseKB("urn:x:1")),
        (b'<d:releaseKB xmlns:d="urn:d" d:uri="urn:x:1"/>', ReleaseKB("urn:x:1")),
        (b"<releaseKB/>", ReleaseKB("")),
    ],
)
def test_the_root_selects_the_request(document, expected):
    assert read(document) == expected


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (b"<hello/>", 101),
        (b"", 102),
        (b"hello", 102),
        (b"<newKB>", 102),
        (b"<newKB/><newKB/>", 102),
        (b"<asks><allIndividuals/>" + b" " * 200_000 + b"</tells>", 102),
        (b"<tells><defconcept name='A'/>" + b" " * 200_000, 102),
        (b"<tells><frobnicate/><clearKB/>" + b" " * 200_000 + b"<", 102),
        (b"<tells><defconcept name='&undefined;'/></tells>", 102),
        (b"<newKB><defconcept name='A'/></newKB>", 103),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_documents(document, code):
    with pytest.raises(DigError) as raised:
        tells_in(document)
    assert raised.value.code == code


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-8", "utf-8-sig"),
        ("UTF-8", "cp1252"),
        (None, "cp1252"),
        ("ISO-8859-15", "iso-8859-15"),
        ("UTF-16", "utf-16"),
    ],
)
def test_encodings(declared, actual):
    prologue = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    padding = " " * 300_000
    document = (
        f'{prologue}<tells><defconcept name="A"/>{padding}<defattribute name="é€"/></tells>'
    ).encode(actual)
    assert tells_in(document) == [ax.Declaration(A), ax.Declaration(owl.DataProperty("é€"))]


def test_an_attribute_is_found_across_a_chunk_boundary():
    head = b'<tells><functional><ratom name="n"/></functional>'
    for shift in range(16):
        document = head.ljust(2**18 - shift) + b'<defattribute name="n"/></tells>'
        assert tells_in(document)[0] == ax.FunctionalDataProperty(N)


def test_an_attribute_is_found_inside_an_entity():
    document = b"""<!DOCTYPE tells [<!ENTITY n '<def&#97;ttribute name="n"/>'>]>
        <tells><functional><ratom name="n"/></functional>&n;</tells>"""
    assert tells_in(document) == [ax.FunctionalDataProperty(N), ax.Declaration(N)]


def test_tells_are_read_as_they_are_needed():
    source = BytesIO(b"<tells>" + b'<defconcept name="A"/>' * 100_000 + b"</tells>")
    assert next(read_request(source).read(set())) == ax.Declaration(A)
    assert source.tell() < len(source.getvalue()) / 10


def test_the_tells_of_the_jena_cases():
    paths = [
        p for p in shared("data/dig/cases/jena/owl/cl").glob("*.xml") if "source" not in p.name
    ]
    assert len(paths) == 43
    for path in paths:
        document = path.read_bytes()
        request = read(document)
        tells = list(request.read(set()))
        assert not request.warnings, path.name
        assert sum(isinstance(t, ax.Declaration) for t in tells) >= document.count(b"<def")


def test_the_asks_of_the_jena_cases():
    paths = list(shared("data/dig/cases/jena/owl/basicq").glob("*.query.xml"))
    assert len(paths) == 24
    for path in paths:
        asks = read(path.read_bytes()).read(set(), False)
        assert asks
        assert not any(isinstance(ask, DigError) for _, ask in asks), path.name
