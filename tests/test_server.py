"""The server as a process: restarts, failing reasoners, and what arrives over HTTP."""

import gzip
import os
import urllib.request

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from tests.dig_client import DigKB
from tests.outside import program
from tests.servers import capped, run, serving
from tests.terms import axioms, expression, individual

PETS = axioms(
    "SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) ClassAssertion(ObjectUnionOf(:Cat :Dog) :x)"
)
PET = owl.Class("Pet")


def test_acknowledged_tells_survive_a_kill(tmp_path):
    with serving(tmp_path / "store.db") as server:
        uris = [
            DigKB(server).tell(*PETS).uri,
            DigKB(server).tell(*axioms("ClassAssertion(:Pet :y)")).uri,
        ]
        server.process.kill()
    with serving(tmp_path / "store.db", "--realise", "lazy") as server:
        assert [DigKB(server, uri).instances(PET) for uri in uris] == [{"x"}, {"y"}]


@pytest.mark.parametrize(
    ("misdeed", "cause"), [("kill -SEGV $$", "Segmentation fault"), ("exec sleep 60", "2 s")]
)
def test_a_failing_reasoner_fails_the_ask_and_loses_nothing(tmp_path, misdeed, cause):
    broken, wrapper = tmp_path / "broken", tmp_path / "FaCT++"
    wrapper.write_text(f'#!/bin/sh\n[ -e {broken} ] && {misdeed}\nexec {program("FaCT++")} "$@"\n')
    wrapper.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    options = ("--backend", "factpp", "--job-timeout", "2", "--realise", "lazy")
    with serving(tmp_path / "store.db", *options, env=environment, preexec_fn=capped) as server:
        broken.touch()
        kb = DigKB(server).tell(*PETS)
        error = kb.instances(PET)
        assert "FaCT++" in error
        assert cause in error
        broken.unlink()
        assert kb.instances(PET) == {"x"}

        broken.touch()
        query = expression("ObjectUnionOf(:Cat :Dog :Fish)")
        error, stored = kb.ask_all([m.Instances(query), m.Instances(PET)])
        assert (cause in error, stored) == (True, {"x"})
        broken.unlink()
        assert kb.instances(query) == {"x"}


@pytest.mark.parametrize(("backend", "package"), [("konclude", "konclude"), ("factpp", "fact++")])
def test_a_missing_reasoner_says_how_to_install_it(tmp_path, backend, package):
    done = run(
        "serve", "--backend", backend, "--port", 0, cwd=tmp_path, env={"PATH": str(tmp_path)}
    )
    assert done.returncode == 1
    assert f"install {package}" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_port_in_use_is_one_clear_line(server, tmp_path):
    port = server.url.rstrip("/").rpartition(":")[2]
    done = run("serve", "--port", port, cwd=tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith(f"instancestore: cannot listen on 127.0.0.1:{port}")


def test_options_come_from_the_environment(tmp_path):
    environment = os.environ | {"INSTANCESTORE_DIG_TYPES": "direct"}
    with serving(tmp_path / "store.db", env=environment) as server:
        assert DigKB(server).tell(*PETS).ask(m.Types(individual("x"))) == {frozenset({"Pet"})}


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE tells [<!ENTITY secret SYSTEM "{text}">]>',
        '<!DOCTYPE tells SYSTEM "{dtd}">',
        '<!DOCTYPE tells [<!ENTITY % outside SYSTEM "{dtd}"> %outside;]>',
    ],
)
def test_external_entities_are_never_read(server, tmp_path, doctype):
    text, dtd = tmp_path / "secret.txt", tmp_path / "secret.dtd"
    text.write_text("swordfish")
    dtd.write_text('<!ENTITY secret "swordfish">')
    kb = DigKB(server)
    reply = server.post(
        doctype.format(text=text.as_uri(), dtd=dtd.as_uri())
        + f'<tells uri="{kb.uri}"><value><individual name="a"/><attribute name="d"/>'
        "<sval>&secret;</sval></value></tells>"
    )
    assert b'code="102"' in reply
    assert b"swordfish" not in reply
    assert kb.ask(m.Values(individual("a"), owl.DataProperty("d"))) == set()


def test_a_large_answer_is_streamed(server):
    names = {f"http://example.org/some/long/name#{n}" for n in range(25_000)}
    kb = DigKB(server).tell(*(ax.ClassAssertion(PET, individual(name)) for name in names))
    assert kb.instances(PET) == names
    asks = f'<asks uri="{kb.uri}"><allIndividuals id="q"/></asks>'
    with urllib.request.urlopen(server.url, asks.encode()) as reply:
        assert reply.headers["Transfer-Encoding"] == "chunked"
        reply.read(100)  # Hanging up must do no harm.
    assert kb.ask(m.IsSatisfiable(PET)) is True
    kb.release()


def test_a_gzipped_request_to_any_path(server):
    body = gzip.compress(b"<getIdentifier/>")
    request = urllib.request.Request(server.url + "any/path", body, {"Content-Encoding": "gzip"})
    with urllib.request.urlopen(request) as reply:
        assert b'name="instancestore"' in reply.read()


def test_deep_nesting_is_answered(server):
    text = '<some><ratom name="r"/>' * 240 + '<catom name="Pet"/>' + "</some>" * 240
    kb = DigKB(server).tell(f'<instanceof><individual name="x"/>{text}</instanceof>')
    assert kb.instances(text) == {"x"}
