"""Writing responses, where a small KB on a server would not reach."""

import pytest
from lxml import etree

from protocol import messages as m
from protocol.errors import DatabaseError
from protocol.owl.vocabulary import THING
from protocol.owllink import replies
from protocol.owllink.answers import response
from protocol.owllink.queries import Query
from protocol.owllink.spelling import Spelling
from protocol.streaming import CutShortError, in_chunks
from protocol.xml import local_name
from tests.dig.test_replies import stream

MANY = [f"ex:x{n}" for n in range(5000)]


def chunks(tag, *answers):
    query = Query(m.Instances(THING), tag)
    responses = [response(query, answer, Spelling({}, {})) for answer in answers]
    return in_chunks(stream(replies.OPENING, *responses, replies.CLOSING))


async def respond(tag, *answers):
    return etree.fromstring(b"".join([chunk async for chunk in chunks(tag, *answers)]))


async def test_a_synset_spread_over_pages_is_written_once():
    same = frozenset({"ex:a", "ex:b"})
    answer = m.Individuals(stream(["ex:a", "ex:c"], [], ["ex:b"]), dict.fromkeys(same, same))
    (found,) = await respond("SetOfIndividualSynsets", answer)
    assert sorted([x.get("IRI") for x in synset] for synset in found) == [
        ["ex:a", "ex:b"],
        ["ex:c"],
    ]


async def test_a_set_that_fails_early_is_replaced_by_its_error():
    failing = m.Individuals(stream(["ex:a"], DatabaseError("disk")))
    root = await respond("SetOfIndividuals", m.Individuals(stream(MANY)), failing)
    assert [(local_name(e), len(e)) for e in root] == [("SetOfIndividuals", 5000), ("Error", 0)]


async def test_a_set_that_fails_late_leaves_the_reply_unfinished():
    sent = b""
    with pytest.raises(CutShortError):
        failing = m.Individuals(stream(MANY, DatabaseError("disk")))
        async for chunk in chunks("SetOfIndividuals", failing):
            sent += chunk
    assert sent.endswith(b'<Error error="disk"/>\n')
    with pytest.raises(etree.XMLSyntaxError):
        etree.fromstring(sent)


def test_abbreviation_takes_the_longest_prefix_that_leaves_a_legal_name():
    spelling = Spelling({"e": "http://e/", "": "http://e/a_"}, {"abbreviatesIRIs": "true"})
    assert spelling.elements("Class", ["http://e/a_b", "http://e/a_", "http://e/a/b"]) == [
        '<owl:Class abbreviatedIRI=":b"/>',
        '<owl:Class abbreviatedIRI="e:a_"/>',
        '<owl:Class IRI="http://e/a/b"/>',
    ]
