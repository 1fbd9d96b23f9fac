import asyncio

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from protocol import errors
from protocol import messages as answer
from protocol.dig import replies
from protocol.dig.codes import Code, DigError
from protocol.dig.vocabulary import NAMESPACE
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import NOTHING, THING, TOP_OBJECT_PROPERTY, XSD
from protocol.streaming import CutShortError
from protocol.xml import local_name
from tests.dig.documents import A, B, N, R

MANY = [f"individual {number}" for number in range(10_000)]
xml_text = st.text(
    st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufffe\uffff")
    | st.sampled_from("\t\n\r\x85&<>\"'%]")
)


async def stream(*items):
    for item in items:
        if isinstance(item, Exception):
            raise item
        yield item


def parse(reply):
    root = etree.fromstring(reply)
    assert reply.isascii()
    assert root.nsmap == {None: NAMESPACE}
    return root


def respond(*answers, key="q"):
    async def collect():
        return [chunk async for chunk in replies.responses(stream(*((key, a) for a in answers)))]

    reply = b"".join(asyncio.run(collect()))
    assert reply.endswith(b"\n</responses>\n")
    return parse(reply)


def names(element):
    return [member.get("name", local_name(member)) for member in element]


def test_booleans_come_in_order():
    assert names(respond(True, False, True)) == ["true", "false", "true"]


def test_no_answers():
    assert len(respond()) == 0


def test_synsets():
    classes = [frozenset({A, THING}), frozenset({NOTHING}), frozenset({B}), frozenset({B})]
    properties = [frozenset({TOP_OBJECT_PROPERTY}), frozenset({R}), frozenset({N})]
    concepts, roles = respond(answer.ClassSynsets(classes), answer.PropertySynsets(properties))
    assert [names(group) for group in concepts] == [["top", "A"], ["bottom"], ["B"]]
    assert [[(local_name(e), e.get("name")) for e in group] for group in roles] == [
        [("ratom", "r")],
        [("ratom", "n")],
    ]


def test_values():
    typed = {"int": "7", "boolean": "true", "decimal": "1.5", "string": "7"}
    values = [literal(text, owl.Datatype(XSD + name)) for name, text in typed.items()]
    root = respond(answer.Literals([*values, literal("7", language="en")]), answer.Literals([]))
    assert [(local_name(e), e.get("id"), e.text) for e in root] == [
        ("ival", "q", "7"),
        ("ival", "q", "1"),
        ("sval", "q", "1.5"),
        ("sval", "q", "7"),
    ]


@given(st.lists(xml_text, min_size=1))
def test_text_comes_back_unchanged(texts):
    first = texts[0]
    individuals, pairs, concepts, value = respond(
        answer.Individuals(stream(texts, [], [first])),
        answer.IndividualPairs(stream([(first, text) for text in texts], [])),
        answer.ClassSynsets([frozenset({owl.Class(first)})]),
        answer.Literals([literal(first)]),
        key=first,
    )
    assert individuals.get("id") == first
    assert names(individuals) == [*texts, first]
    assert [names(pair) for pair in pairs] == [[first, text] for text in texts]
    assert names(concepts[0]) == [first]
    assert (value.text or "") == first


@pytest.mark.parametrize("name", ["a\0b", "\x0b", "\ud800", "\uffff"])
def test_a_name_that_xml_cannot_carry_fails_its_ask_alone(name):
    root = respond(
        True,
        answer.Individuals(stream(["fine"], ["fine too", name])),
        answer.ClassSynsets([frozenset({owl.Class(name)})]),
        errors.BackendError(name),
        False,
    )
    assert names(root) == ["true", "error", "error", "error", "false"]
    assert [e.get("code") for e in root[1:4]] == ["401", "401", "400"]


async def test_a_set_that_fails_after_it_began_to_go_out_leaves_the_reply_unfinished():
    failing = answer.Individuals(stream(MANY, errors.DatabaseError("disk")))
    sent = b""
    with pytest.raises(CutShortError):
        async for chunk in replies.responses(stream(("q", failing), ("next", True))):
            sent += chunk
    assert MANY[-1].encode() in sent
    assert sent.endswith(b">disk</error>\n")
    with pytest.raises(etree.XMLSyntaxError):
        etree.fromstring(sent)


async def test_pages_go_out_as_they_come_and_are_closed_when_the_client_leaves():
    events = []

    async def pages():
        try:
            while True:
                events.append("page")
                yield MANY
        finally:
            events.append("closed")

    chunks = replies.responses(stream(("q", answer.Individuals(pages()))))
    assert MANY[-1].encode() in await anext(chunks)
    await chunks.aclose()
    assert events == ["page", "closed"]


def test_the_inconsistency_that_jena_recognises():
    (error,) = respond(errors.InconsistentError())
    assert dict(error.attrib) == {"id": "q", "code": "400", "message": "Inconsistent KB"}
    assert error.text == "Inconsistent KB"


@pytest.mark.parametrize(
    ("failure", "in_tells", "in_asks"),
    [
        (errors.UnknownKBError("urn:x"), "203", "203"),
        (errors.UnsupportedError("no"), "301", "401"),
        (errors.BackendError('a "crash" <here>'), "300", "400"),
        (DigError(Code.ILL_FORMED, "no"), "102", "102"),
    ],
)
def test_codes(failure, in_tells, in_asks):
    (error,) = parse(replies.error(failure, Code.TELL_FAILED))
    assert (error.get("code"), error.get("message")) == (in_tells, str(failure))
    assert respond(failure)[0].get("code") == in_asks


def test_an_unexpected_failure_keeps_its_details_to_itself():
    reply = replies.error(KeyError("secret"), Code.TELL_FAILED)
    assert parse(reply)[0].get("code") == "100"
    assert b"secret" not in reply


def test_plain_replies():
    assert parse(replies.kb("urn:x?a&b"))[0].get("uri") == "urn:x?a&b"
    assert names(parse(replies.ok())) == ["ok"]
    assert [warning.text for warning in parse(replies.ok(["é", "<"]))[0]] == ["é", "<"]


def test_the_identifier_lists_what_protege_looks_for():
    language, tells, _ = parse(replies.identifier("1.2"))[0]
    needed = {"some", "all", "atleast", "atmost", "and", "or", "not", "iset", "attribute"}
    assert needed <= set(names(language))
    assert {"disjoint", "sameas", "differentfrom", "alldifferent"} <= set(names(tells))
