"""The OWLlink cases cover the protocol, and their runner can fail."""

from pathlib import Path

import pytest
from lxml import etree

from conformance.owllink.collection import owllink_cases
from conformance.owllink.conversation import Conversation, Exchange, Expectation, Setting
from conformance.owllink.notation import NAMESPACE, OWL, elements, tag
from conformance.owllink.rules import read_schema
from conformance.owllink.shapes import shape
from protocol.owl import axioms as ax
from protocol.owl.grammar import RULES
from protocol.owllink.queries import FORMS
from tests.outside import shared

SCHEMA = "data/owllink/schemas/local-owllink.xsd"
EXCHANGES = [exchange for case in owllink_cases(None, Path()) for exchange in case.exchanges]


def answered():
    """The requests of our own cases that are meant to succeed."""
    for exchange in EXCHANGES:
        if len(exchange.expected) > 1 and not exchange.is_dig:
            pairs = zip(etree.fromstring(exchange.request), exchange.expected, strict=True)
            yield from (asked for asked, e in pairs if not e.response.tag.endswith("Error"))


def test_every_request_has_a_case():
    message = etree.parse(shared(SCHEMA)).find("{*}group[@name='Request']")
    listed = {each.get("ref").partition(":")[2] for each in message.iter("{*}element")}
    assert len(listed - {"Retract"}) == 59
    assert {*listed, *FORMS, "LoadOntology"} - set(map(tag, answered())) == set()


def test_every_flag_has_a_case():
    raised = {(tag(r), key) for r in answered() for key, value in r.items() if value == "true"}
    assert {(name, form.flag) for name, form in FORMS.items() if form.flag} - raised == set()


def test_every_kind_of_logical_axiom_is_asked_for():
    asked = {tag(request[0]) for request in answered() if tag(request) == "IsEntailed"}
    logical = (ax.TBoxAxiom, ax.Assertion)
    assert {name for name, rule in RULES.items() if issubclass(rule.term_type, logical)} <= asked


def test_every_error_that_we_give_has_a_case():
    expected = {each.response.tag for exchange in EXCHANGES for each in exchange.expected}
    assert {
        "Error",
        "KBError",
        "SyntaxError",
        "ProfileViolationError",
        "UnsatisfiableKBError",
    } <= expected


def test_all_the_recordings_are_found():
    names = [case.name for case in owllink_cases(shared("data/owllink"), Path())]
    kinds = [name.split("/")[1] for name in names]
    assert (kinds.count("recorded"), kinds.count("examples")) == (6, 14)


def synsets(*groups):
    classes = ("".join(f'<owl:Class IRI="ex:{name}"/>' for name in group) for group in groups)
    inside = "".join(f"<ClassSynset>{each}</ClassSynset>" for each in classes)
    return f"<ClassSynsets>{inside}</ClassSynsets>"


@pytest.mark.parametrize(
    ("status", "content", "problem"),
    [
        (200, synsets("C", "BA"), None),
        (400, synsets("AB", "C"), "status 400"),
        (200, synsets("AB"), "expected"),
        (200, synsets("A", "B", "C"), "expected"),
        (200, synsets("AB", "C", "C"), "expected"),
        (200, synsets("AB", "C") * 2, "expected 1 responses"),
        (200, synsets("AB", "C").replace("owl:", ""), "breaks the schema"),
        (200, synsets("AB", "C").replace("ex:", ""), "would throw"),
        (200, "<ClassSynsets>", "not XML"),
    ],
)
def test_a_wrong_reply_is_caught(status, content, problem):
    (wanted,) = elements("ClassSynsets([A B] [C])", {"": "ex:"})
    exchange = Exchange(b"", [Expectation("here", shape(wanted))])
    case = Conversation("case", [exchange], Setting(read_schema(shared(SCHEMA))))
    reply = f'<ResponseMessage xmlns="{NAMESPACE}" xmlns:owl="{OWL}">{content}</ResponseMessage>'
    problems = case.play(lambda *_: (status, reply.encode()))
    assert any(problem in found for found in problems) if problem else problems == []
