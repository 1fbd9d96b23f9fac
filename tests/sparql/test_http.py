"""The protocol, with rdflib reading the results."""

import csv
import io

import pytest
from rdflib import Literal, URIRef
from rdflib.query import Result

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import PLAIN_LITERAL, STRING, XSD
from proxy.documents import Allowed
from proxy.server.app import Options, application
from tests.terms import individual

URL = "/kb/shop/sparql"
JSON, XML, CSV = "application/sparql-results+json", "application/sparql-results+xml", "text/csv"
AWKWARD = '<a href="x">&amp;,\r\n\t]]> é 😀'
VALUES = "SELECT ?x ?v ?none { ?x <urn:d> ?v } ORDER BY ?v"


def valued(name, text, datatype=STRING, language=""):
    value = owl.Literal(text, datatype, language)
    return ax.DataPropertyAssertion(owl.DataProperty("urn:d"), individual(name), value)


@pytest.fixture
async def client(kb, aiohttp_client):
    kb.iri = "urn:instancestore:shop"
    await kb.tell([valued("urn:a&b", AWKWARD), valued("urn:c", "chat", PLAIN_LITERAL, "fr")])
    await kb.tell('DataPropertyAssertion(<urn:d> <urn:n> "7"^^xsd:int)')
    return await aiohttp_client(application(kb.store, Options("0", False, Allowed(()))))


async def get(client, query, accept="*/*"):
    return await client.get(URL, params={"query": query}, headers={"Accept": accept})


@pytest.mark.parametrize(("accept", "format"), [(JSON, "json"), (XML, "xml")])
async def test_terms_survive(client, accept, format):
    async def result(query):
        reply = await get(client, query, accept)
        return Result.parse(io.BytesIO(await reply.read()), format=format)

    assert [tuple(row) for row in await result(VALUES)] == [
        (URIRef("urn:n"), Literal("7", datatype=XSD + "int"), None),
        (URIRef("urn:a&b"), Literal(AWKWARD), None),
        (URIRef("urn:c"), Literal("chat", lang="fr"), None),
    ]
    assert (await result('ASK { ?x <urn:d> "chat"@FR }')).askAnswer is True
    assert (await result('ASK { ?x <urn:d> "chat" }')).askAnswer is False


async def test_get_and_both_posts(client):
    headers = {"Accept": CSV}
    direct = headers | {"Content-Type": "application/sparql-query"}
    for reply in (
        await get(client, VALUES, CSV),
        await client.post(URL, data={"query": VALUES}, headers=headers),
        await client.post(URL, data=VALUES, headers=direct),
    ):
        assert list(csv.reader(io.StringIO(await reply.text(), newline=""))) == [
            ["x", "v", "none"],
            ["urn:n", "7", ""],
            ["urn:a&b", AWKWARD, ""],
            ["urn:c", "chat", ""],
        ]


async def test_negotiation(client):
    for accept, chosen in {
        "*/*": JSON,
        "text/*": CSV,
        f"{JSON};q=0.5, {XML}": XML,
        f"*/*, {CSV}": CSV,
        f"application/*, {JSON};q=0": XML,
        "application/json": "application/json",
    }.items():
        assert (await get(client, "ASK {}", accept)).content_type == chosen


async def test_status_codes(client, kb):
    ask = {"query": "ASK {}"}
    for status, reason, request in [
        (400, "line 1", get(client, "SELECT")),
        (400, "OPTIONAL", get(client, "ASK { OPTIONAL {} }")),
        (400, "one query", client.get(URL)),
        (400, "one query", client.post(URL, params=ask, data=ask)),
        (400, "Update", client.post(URL, data={"update": "CLEAR ALL"})),
        (400, "default-graph-uri", client.get(URL, params=ask | {"default-graph-uri": "urn:g"})),
        (404, "Unknown KB", client.get("/kb/other/sparql", params=ask)),
        (405, "", client.put(URL)),
        (406, CSV, get(client, "ASK {}", "image/png")),
        (415, "sparql-query", client.post(URL, json=ask)),
    ]:
        reply = await request
        assert (reply.status, reason in await reply.text()) == (status, True)
    await kb.tell("ClassAssertion(owl:Nothing :a)")
    assert (await get(client, "ASK {}")).status == 409


async def test_a_large_answer_streams_and_a_late_failure_breaks_it(client, kb):
    await kb.tell([valued(f"urn:i{n}", f"text {n}") for n in range(21_000)])
    reply = await get(client, VALUES)
    assert reply.headers["Transfer-Encoding"] == "chunked"
    assert len((await reply.json(content_type=JSON))["results"]["bindings"]) == 21_003
    await kb.tell([valued("urn:z", "z, which XML cannot carry: \x02")])
    reply = await get(client, VALUES, XML)
    with pytest.raises(Exception, match="not completed"):
        await reply.read()
