"""The limits on what has no end in sight: downloads, compressed padding and jobs.

The server's memory and CPU time are capped, and its reasoner never answers.
"""

import gzip
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from protocol.owl.terms import Class
from tests.dig_client import DigKB
from tests.owllink_client import element, message
from tests.servers import capped, serving
from tests.service.wire import posting
from tests.terms import axioms

OPTIONS = "--max-body 100 --max-jobs 1 --job-timeout 1 --backend factpp --realise lazy"


class Endless(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        with suppress(ConnectionError):
            while True:
                self.wfile.write(b" " * (1 << 20))


@pytest.fixture(scope="module")
def endless_url():
    with HTTPServer(("127.0.0.1", 0), Endless) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{site.server_port}/"
        site.shutdown()


@pytest.fixture(scope="module")
def server(tmp_path_factory, endless_url):
    folder = tmp_path_factory.mktemp("long limits")
    (folder / "FaCT++").write_text("#!/bin/sh\nexec sleep 600\n")
    (folder / "FaCT++").chmod(0o755)
    env = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}"}
    options = [*OPTIONS.split(), "--allow-load", endless_url]
    with serving(folder / "db", *options, env=env, preexec_fn=capped) as server:
        yield server


def test_an_endless_download(server, endless_url):
    loading = element("LoadOntologies", element("OntologyIRI", IRI=endless_url), kb="urn:kb")
    reply = server.post(message(element("CreateKB", kb="urn:kb"), loading))
    assert b"limit of 100 MB (--max-body)" in reply


def test_compressed_padding_is_refused_before_the_limit_on_size(server):
    body = gzip.compress(b" " * (1 << 20)) * 90
    with posting(server.url, len(body), body, "Content-Encoding: gzip\r\n") as client:
        reply = client.makefile()
        assert " 413 " in next(reply)
        assert "500 times its compressed size" in next(line for line in reply if "The body" in line)


def test_jobs_that_run_or_wait_too_long(server):
    kbs = [DigKB(server).tell(*axioms("SubClassOf(:Cat ObjectUnionOf(:A :B))")) for _ in range(6)]
    with ThreadPoolExecutor(len(kbs)) as clients:
        refusals = list(clients.map(lambda kb: kb.instances(Class("Cat")), kbs))
    ran = [each for each in refusals if "time limit of 1 s; raise --job-timeout" in each]
    waited = [each for each in refusals if "(--max-jobs), and none ended within 1 s" in each]
    assert ran and waited and len(ran) + len(waited) == len(kbs)
