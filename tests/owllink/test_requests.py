"""Reading messages: streams, encodings, lines, and the choice of protocol."""

from io import BytesIO

import pytest

from protocol import messages as m
from protocol.detection import is_owllink
from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.xml_reader import read_owl_xml
from protocol.owl.xml_writer import write_element
from protocol.owllink.requests import GetDescription, Message
from protocol.owllink.vocabulary import NAMESPACE
from protocol.xml import read_elements
from tests.outside import PROJECT
from tests.owllink.reading import read
from tests.owllink_client import element, message

A = owl.Class("A")
MANY = [ax.ClassAssertion(A, owl.NamedIndividual(f"ex:x{n}")) for n in range(5000)]


def tell(*axioms):
    return element("Tell", *axioms, kb="ex:kb")


def test_every_construct_comes_back_from_the_writer():
    with (PROJECT / "tests/owl/samples/every-construct.owx").open("rb") as file:
        elements = read_elements(file)
        told = [s for s in read_owl_xml(next(elements), elements) if isinstance(s, ax.Axiom)]
    # Blank nodes are renamed by their scope.
    told = [axiom for axiom in told if "AnonymousIndividual" not in repr(axiom)]
    assert len(told) > 30
    assert read(message(tell(*told))) == [told]


def test_requests_and_axioms_that_span_many_chunks():
    wide = ax.DifferentIndividuals(tuple(axiom.individual for axiom in MANY))
    query = element("IsEntailed", wide, kb="ex:kb")
    first, second, asked, *small = read(
        message(tell(*MANY), tell(MANY[0], wide, wide), query, *map(tell, MANY))
    )
    assert (first, second, asked.ask) == (MANY, [MANY[0], wide, wide], m.IsEntailed(wide))
    assert small == [[axiom] for axiom in MANY]


def test_a_tell_is_not_read_ahead():
    body = BytesIO(message(tell(*MANY)).encode())
    reading = Message(body)
    reading.next()
    assert next(reading.axioms({})) == MANY[0]
    assert body.tell() < len(body.getvalue()) / 4


def test_a_bad_axiom_has_its_line_and_spares_the_next_request():
    spread = [part for axiom in MANY for part in (axiom, "\n" * 20)]
    error, following = read(
        message(tell(*spread, "<owl:SubClassOf/>", *spread), "<GetDescription/>")
    )
    assert (error.line, following) == (100_001, GetDescription())


def test_a_run_of_queries_ends_at_another_kb_or_another_request():
    one, two = (element("IsKBSatisfiable", kb=kb) for kb in ("ex:1", "ex:2"))
    reading = Message(BytesIO(message(one, one, two, "<GetDescription/>", two).encode()))
    assert (reading.next().kb, len(reading.queries({}))) == ("ex:1", 2)
    assert (reading.next().kb, len(reading.queries({}))) == ("ex:2", 1)
    assert reading.next() == GetDescription()


@pytest.mark.parametrize("ending", ["<Tell>", "&undefined;", "words", "<a></b>"])
def test_a_fault_at_the_very_end_is_found_before_the_first_request(ending):
    with pytest.raises(MalformedError):
        Message(BytesIO(message(tell(*MANY), ending).encode()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1252"])
def test_encodings(encoding):
    text = message(tell('<owl:Declaration><owl:Class IRI="ex:é€"/></owl:Declaration>'))
    assert is_owllink(BytesIO(text.encode(encoding)))
    assert read(text.encode(encoding)) == [[ax.Declaration(owl.Class("ex:é€"))]]


@pytest.mark.parametrize(
    ("body", "owllink"),
    [
        ("<RequestMessage/>", True),
        (f'<CreateKB xmlns="{NAMESPACE}"/>', True),
        ("<ol:RequestMessage><tells", True),
        (f'xmlns="{NAMESPACE}"', True),
        ("<!-- <RequestMessage> --><tells/>", False),
        ('<tells><catom name="http://www.owllink.org/A"></tells>', False),
        ("<other/>", False),
        ("hello", False),
        ("", False),
    ],
)
def test_which_protocol(body, owllink):
    assert is_owllink(BytesIO(body.encode())) is owllink


@pytest.mark.parametrize("damage", ["<", "&", "</owl:Stray>"])
def test_a_lone_tell_that_is_ill_formed_late_gives_no_axioms(damage):
    content = "".join(map(write_element, MANY)) + damage
    (refusal,) = read(message(f'<Tell kb="urn:kb">{content}</Tell>'))
    assert isinstance(refusal, MalformedError)


def test_no_tell_is_read_from_a_message_whose_next_is_ill_formed():
    tell = f'<Tell kb="urn:kb">{"".join(map(write_element, MANY))}</Tell>'
    with pytest.raises(MalformedError):
        Message(BytesIO(message(tell, tell.replace("</Tell>", "<</Tell>")).encode()))


def test_repeated_xml_is_read_with_each_kbs_prefixes():
    told = '<owl:ObjectComplementOf><owl:Class abbreviatedIRI="p:A"/></owl:ObjectComplementOf>'
    axiom = f'<owl:ClassAssertion>{told}<owl:NamedIndividual IRI="ex:x"/></owl:ClassAssertion>'
    for iri in ("urn:one:", "urn:two:"):
        ((found,),) = read(message(f'<Tell kb="urn:kb">{axiom}</Tell>'), {"p": iri})
        assert found.expression.operand == owl.Class(f"{iri}A")
