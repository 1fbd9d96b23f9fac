"""OWLlink on a server process: paths, compression, and long messages."""

import gzip
import urllib.error
import urllib.request
from urllib.parse import quote
from uuid import uuid4

import aiohttp
import pytest
from lxml import etree

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.streaming import CutShortError
from protocol.xml import local_name
from proxy.documents import Allowed
from proxy.server.app import Options, application
from proxy.server.dig import DigService
from proxy.server.owllink import OwllinkService
from tests.dig.test_replies import stream
from tests.dig_client import DigKB
from tests.owllink_client import OwllinkKB, element, message

A, FEW = owl.Class("A"), owl.Class("Few")
NAMES = {f"http://example.org/some/long/name#{n}" for n in range(12_000)}


def members(expression, *names):
    return [ax.ClassAssertion(expression, owl.NamedIndividual(name)) for name in names]


def post(server, body, **headers):
    request = urllib.request.Request(server.url, body, headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
        return reply.headers, reply.read()


@pytest.fixture(scope="module")
def large(server):
    kb = OwllinkKB(server).tell(*members(A, *NAMES), *members(FEW, *sorted(NAMES)[:100]))
    yield kb
    kb.release()


@pytest.mark.parametrize(("expression", "count"), [(A, len(NAMES)), (FEW, 100)])
@pytest.mark.parametrize(
    ("accepted", "used"),
    [("gzip, deflate", "gzip"), ("br, GZIP;q=0.5", "gzip"), ("deflate", None), ("gzip;q=0", None)],
)
def test_gzip_both_ways(server, large, expression, count, accepted, used):
    body = gzip.compress(message(element("GetInstances", expression, kb=large.iri)).encode())
    headers, reply = post(server, body, **{"Content-Encoding": "gzip", "Accept-Encoding": accepted})
    assert headers["Content-Encoding"] == used
    assert (headers["Transfer-Encoding"] == "chunked") == (expression == A)
    assert len(etree.fromstring(gzip.decompress(reply) if used else reply)[0]) == count


def test_a_short_reply_is_not_compressed(server, large):
    body = message(element("IsKBSatisfiable", kb=large.iri)).encode()
    assert post(server, body, **{"Accept-Encoding": "gzip"})[0]["Content-Encoding"] is None


def test_a_body_that_is_not_gzip_as_claimed(server):
    with pytest.raises(urllib.error.HTTPError, match="400"):
        post(server, message("<CreateKB/>").encode(), **{"Content-Encoding": "gzip"})


@pytest.mark.parametrize("accepted", ["gzip", "identity"])
@pytest.mark.parametrize(
    ("service", "body"), [(OwllinkService, "<RequestMessage/>"), (DigService, "<asks/>")]
)
async def test_a_reply_cut_short_breaks_the_connection(
    aiohttp_client, monkeypatch, service, body, accepted
):
    monkeypatch.setattr(service, "reply", lambda *_: stream(b"<a>", b"<b/>", CutShortError("disk")))
    client = await aiohttp_client(application(None, Options("1", False, Allowed([]))))
    with pytest.raises(aiohttp.ClientPayloadError):
        reply = await client.post("/", data=body, headers={"Accept-Encoding": accepted})
        await reply.read()


def test_a_long_tell_that_is_refused_at_its_end_changes_nothing(server):
    kb = OwllinkKB(server)
    tell = element("Tell", *members(A, *NAMES), "<owl:SubClassOf/>", kb=kb.iri)
    refused, listed = kb.send(tell, element("GetAllIndividuals", kb=kb.iri))
    assert (local_name(refused), len(listed)) == ("SyntaxError", 0)


@pytest.mark.parametrize("ending", ["", "/"])
@pytest.mark.parametrize("start", ["", "http://example.org/a%20b#"])
def test_a_kb_created_under_a_stored_one_starts_from_it(server, start, ending):
    name = start + uuid4().hex
    stored = OwllinkKB(server, name if start else f"urn:instancestore:{name}")
    stored.send(element("CreateKB", kb=stored.iri))
    stored.tell(*members(A, "x"))
    path = f"kb/{quote(name, safe='')}{ending}"
    assert OwllinkKB(server, path=path).tell(*members(A, "y")).ask(m.Instances(A)) == {"x", "y"}
    assert DigKB(server, path=path).instances(A) == {"x"}
    assert stored.ask(m.Instances(A)) == {"x"}


def test_a_path_that_cannot_name_a_kb_is_refused_in_each_protocol(server):
    assert b"cannot name a KB" in (reply := server.post(message("<CreateKB/>"), "kb/a%20b"))
    assert local_name(etree.fromstring(reply)) == "ResponseMessage"
    assert b'<error code="100"' in server.post("<newKB/>", "kb/a%20b")
