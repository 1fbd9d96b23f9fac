"""Each limit, on one server process whose memory and CPU time are capped."""

import gzip
import os
import re
import socket
import sys
import urllib.error
import urllib.request
from base64 import b64encode
from contextlib import ExitStack
from urllib.parse import quote, urlsplit

import psutil
import pytest

from protocol import messages as m
from protocol.owl.terms import Class
from tests.backends.test_processes import is_gone
from tests.dig_client import DigKB
from tests.outside import program
from tests.owllink_client import element, message
from tests.servers import capped, serving
from tests.service.wire import metric, posting, reply_to, until
from tests.terms import axioms

TOKEN = "correct-horse-battery"
OPTIONS = (
    f"--token {TOKEN} --max-body 8 --max-depth 50 --max-entity 1000 --idle-timeout 2 --max-jobs 1"
    " --max-queue 1 --job-memory 100 --backend factpp --realise lazy"
)
HOG = f"{sys.executable} -c 'import time; held = b\"x\" * (200 << 20); time.sleep(600)'"
PETS = "SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) ClassAssertion(ObjectUnionOf(:Cat :Dog) :x)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("limits")


@pytest.fixture(scope="module")
def server(folder):
    """Its next reasoner first runs the script `misdeed`, if there is one."""
    wrapper = folder / "FaCT++"
    wrapper.write_text(
        f"#!/bin/sh\nmv {folder}/misdeed . 2>/dev/null && . ./misdeed\n"
        f'exec {program("FaCT++")} "$@"\n'
    )
    wrapper.chmod(0o755)
    (folder / "tmp").mkdir()
    env = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}", "TMPDIR": str(folder / "tmp")}
    with (
        (folder / "log").open("w") as log,
        serving(folder / "db", *OPTIONS.split(), env=env, stderr=log, preexec_fn=capped) as server,
    ):
        server.url += f"{TOKEN}/"
        yield server


def gauge(server, name):
    return metric(server.post(None, "metrics").decode(), name)


def logged(folder, text):
    return until(lambda: re.search(f".*{text}.*", (folder / "log").read_text()))[0]


def sleeping(server):
    children = psutil.Process(server.process.pid).children(recursive=True)
    return [each for each in children if not is_gone(each.pid) and each.name() == "sleep"]


def test_a_body_announced_as_too_large_is_refused_unread(server):
    with posting(server.url, 1 << 40) as client:
        reply = client.makefile().readline()
    assert " 413 " in reply


def test_a_body_that_unpacks_to_more_than_the_cap_on_memory(server):
    body = gzip.compress(b" " * (1 << 20)) * 1000
    with posting(server.url, len(body), body[:100_000], "Content-Encoding: gzip\r\n") as client:
        reply = client.makefile()
        assert " 413 " in next(reply)
        assert "limit of 8 MB (--max-body)" in next(line for line in reply if "The body" in line)
    assert b"<identifier" in server.post("<getIdentifier/>".ljust(8 << 20))


def test_a_long_sparql_query(server):
    request = urllib.request.Request(
        server.url + "kb/a/sparql", b" " * (2 << 20), {"Content-Type": "application/sparql-query"}
    )
    with pytest.raises(urllib.error.HTTPError, match="413") as refusal:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request)
    assert b"limit of 1 MB" in refusal.value.read()


def test_nesting(server):
    def nested(depth):
        return "<not>" * depth + "<top/>" + "</not>" * depth

    kb, filler = DigKB(server), '<defconcept name="A"/>' * 5000
    kb.tell(filler, f"<impliesc><bottom/>{nested(47)}</impliesc>")
    refusal = kb.try_tell(filler, f"<impliesc><bottom/>{nested(48)}</impliesc>", filler)
    assert "limit of 50 (--max-depth)" in refusal.text
    assert "nested too deep" in kb.try_tell(nested(500_000)).text
    reply = server.post(message(element("Tell", nested(60), kb=kb.uri)))
    assert re.search(rb"<ResponseMessage.*--max-depth", reply, re.DOTALL)
    with pytest.raises(urllib.error.HTTPError, match="400") as refusal:
        server.post("query=" + quote("ASK {FILTER" + "(" * 100_000), "kb/a/sparql")
    assert b"nested too deeply" in refusal.value.read()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_entities(server, encoding):
    def tell(declarations, name, count=1):
        tells = f'<defindividual name="{name}"/>' * count
        text = f'<!DOCTYPE tells [{declarations}]><tells uri="{kb.uri}">{tells}</tells>'
        return server.post(text.encode(encoding)).decode()

    kb = DigKB(server)
    laughs = '<!ENTITY e0 "ha">' + "".join(
        f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)
    )
    assert "&amp;e3; expands past the limit of 1,000 characters" in tell(laughs, "&e3;")
    assert "limit" in tell(laughs, "&e12;")
    assert "limit" in tell(f'<!ENTITY e "{"x" * 1000}">', "&e;" * 1000, 1000)
    ordinary = '<!ENTITY site "http://example.org/"><!ENTITY zoo "&site;zoo#">'
    assert "<ok/>" in tell(ordinary, "&zoo;tom", 100)
    assert kb.instances("<top/>") == {"http://example.org/zoo#tom"}


def test_a_client_that_falls_silent(server, folder):
    names = (f'<defindividual name="{n}{"x" * 1000}"/>' for n in range(5000))
    kb = DigKB(server).tell(*names)
    asks = element("asks", *[element("allIndividuals", id="q")] * 50, uri=kb.uri).encode()
    with (
        socket.create_connection(("127.0.0.1", urlsplit(server.url).port), 120) as mute,
        posting(server.url, 100, b"<tells>") as stalled,
        posting(server.url, len(asks), asks),
    ):
        assert "stalled for the limit of 2 s (--idle-timeout)" in next(
            line for line in stalled.makefile() if "The body" in line
        )
        assert reply_to(mute) == ""
        assert "--idle-timeout" in logged(folder, "The client read nothing")
        assert gauge(server, "requests_under_way") == 1


def test_a_reasoner_that_takes_too_much_memory(server, folder):
    kb = DigKB(server).tell(*axioms(PETS))
    (folder / "misdeed").write_text(HOG)
    assert "memory limit of 100 MB; raise --job-memory" in kb.instances(Class("Pet"))
    assert kb.instances(Class("Pet")) == {"x"}
    until(lambda: len(psutil.Process(server.process.pid).children(recursive=True)) == 1)


def test_short_jobs_pass_long_ones_which_end_when_their_clients_hang_up(server, folder):
    kb = DigKB(server).tell(*axioms(PETS))
    assert kb.instances(Class("Pet")) == {"x"}

    def either(name):
        return f'<or><catom name="Cat"/><not><catom name="{name}"/></not><catom name="Dog"/></or>'

    with ExitStack() as clients:

        def start_long_job(count):
            (folder / "misdeed").write_text("sleep 600")
            asks = f'<asks uri="{kb.uri}"><instances id="q">{either(count)}</instances></asks>'
            clients.enter_context(posting(server.url, len(asks), asks.encode()))
            until(lambda: len(sleeping(server)) == count)

        start_long_job(1)
        assert kb.instances(either("short")) == {"x"}
        start_long_job(2)
        refusal = kb.instances(either("refused"))
        assert "1 concurrent jobs (--max-jobs) and 1 waiting (--max-queue)" in refusal
        assert kb.instances(Class("Pet")) == {"x"}
    until(lambda: not gauge(server, "jobs_under_way") and not sleeping(server))
    assert not list((folder / "tmp").iterdir())
    assert kb.instances(either("refused")) == {"x"}


def test_a_tell_whose_client_hangs_up_is_whole_or_absent(server):
    kb = DigKB(server)
    tells = "".join(f'<defindividual name="{n}"/>' for n in range(3000))
    body = f'<tells uri="{kb.uri}">{tells}</tells>'.encode()
    # The part that arrives of the first is well-formed by itself.
    for length, counts in ((len(body) + 1, {0}), (len(body), {0, 3000})):
        seen = finished(server)
        with posting(server.url, length, body):
            pass
        until(lambda seen=seen: finished(server) > seen)
        assert len(kb.instances("<top/>")) in counts


def finished(server):
    text = server.post(None, "metrics").decode()
    return metric(text, "requests_total") - metric(text, 'requests_total{protocol="metrics"')


def test_the_log_has_a_line_for_each_request_and_no_token(server, folder):
    kb = DigKB(server).tell(*axioms(PETS))
    kb.instances(Class("Pet"))
    line = logged(folder, f'kb="{kb.uri}" did="Instances"')
    assert re.search(r"INFO #\d+ dig client=127.0.0.1 status=200 .* ms=[\d.]+ jobs=[1-9]", line)

    DigKB(server, f"urn:{TOKEN}\nforged").ask(m.IsConsistent())
    credentials = b64encode(f"ann:{TOKEN}".encode()).decode()
    with posting(server.url, 0, headers=f"Authorization: Basic {credentials}\0\r\n") as client:
        assert " 400 " in reply_to(client)
    logged(folder, "ill-formed HTTP")
    log = (folder / "log").read_text()
    assert r"urn:[token]\nforged" in log
    assert not re.search(f"{TOKEN}|{credentials[:20]}|^forged|Traceback", log, re.MULTILINE)
