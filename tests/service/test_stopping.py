"""SIGTERM, and what is left after kill -9."""

import os
import signal
import subprocess
from contextlib import ExitStack, suppress

import psutil
import pytest

from protocol.owl.functional_writer import spell_in_full, write_ontology
from tests.backends.test_processes import is_gone, pigeonhole
from tests.dig_client import DigKB
from tests.outside import program, slow
from tests.servers import COMMAND, serving
from tests.service.wire import metric, posting, reply_to, until
from tests.terms import axioms

CHAIN = axioms(
    "".join(f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(1500))
)
REASONERS = {
    "factpp": "FaCT++",
    "konclude": "Konclude",
    "hermit": "hermit_child",
    "embedded": "rustdl_child",
}


@pytest.fixture
def private(tmp_path):
    """An environment with a temporary folder of its own."""
    (tmp_path / "tmp").mkdir()
    return os.environ | {"TMPDIR": str(tmp_path / "tmp")}


def family(process):
    return psutil.Process(process.pid).children(recursive=True)


def test_sigterm_finishes_what_is_under_way_and_a_second_ends_it(tmp_path, private):
    tell = b'<tells><instanceof><individual name="x"/><catom name="A"/></instanceof></tells>'
    ask = b'<asks><instances id="q"><catom name="A"/></instances></asks>'
    with (
        serving(tmp_path / "db", env=private, stderr=subprocess.PIPE) as server,
        ExitStack() as held,
    ):
        telling, asking, stalled = (
            held.enter_context(posting(server.url, len(body), body[:10]))
            for body in (tell, ask, ask)
        )
        until(lambda: metric(server.post(None, "metrics").decode(), "requests_under_way") == 4)
        server.process.terminate()
        assert any("stopping" in line for line in server.process.stderr)
        with pytest.raises(OSError, match="refused"):
            server.post("<newKB/>")

        telling.sendall(tell[10:])
        assert "<ok/>" in reply_to(telling)
        asking.sendall(ask[10:])
        assert '<individual name="x"/>' in reply_to(asking)

        children = family(server.process)
        server.process.terminate()
        assert (reply_to(stalled), server.process.wait()) == ("", 0)
        assert "Traceback" not in server.process.stderr.read()
    assert all(is_gone(each.pid) for each in children)
    assert not list((tmp_path / "tmp").iterdir())


@pytest.mark.parametrize(
    ("command", "backend"),
    [
        ("serve", "factpp"),
        *(("load", each) for each in list(REASONERS)[1:]),
        pytest.param("load", "factpp", marks=slow),
        *(pytest.param("serve", each, marks=slow) for each in list(REASONERS)[1:]),
    ],
)
def test_nothing_outlives_a_kill(tmp_path, private, command, backend):
    if backend in ("factpp", "konclude"):
        program(REASONERS[backend])
    told = CHAIN if backend == "embedded" else pigeonhole(14).axioms
    told = [*told, *axioms("ClassAssertion(:A :x) ClassAssertion(:C0 :y)")]
    with ExitStack() as stack:
        if command == "serve":
            server = stack.enter_context(
                serving(tmp_path / "db", "--backend", backend, env=private)
            )
            process = DigKB(server).tell(*told).server.process
        else:
            (tmp_path / "a.ofn").write_text(write_ontology(told, spell_in_full, {}))
            arguments = [*COMMAND, "load", "a", "a.ofn", "--backend", backend]
            process = stack.enter_context(subprocess.Popen(arguments, cwd=tmp_path, env=private))
        stack.callback(process.kill)
        until(lambda: is_reasoning(process, REASONERS[backend]))
        children = family(process)
        assert list((tmp_path / "tmp").iterdir())
    until(lambda: all(is_gone(each.pid) for each in children))
    assert not list((tmp_path / "tmp").iterdir())


def is_reasoning(process, reasoner):
    assert process.poll() is None
    for child in family(process):
        with suppress(psutil.Error):
            if child.name() != "sh" and reasoner in " ".join(child.cmdline()):
                # This one would soon be done. HermiT has to be running to notice its parent's end.
                if reasoner == "rustdl_child":
                    child.send_signal(signal.SIGSTOP)
                return True
    return False


def test_nothing_outlives_a_kill_while_files_are_read(tmp_path, private):
    with subprocess.Popen(
        [*COMMAND, "load", "a", "/dev/stdin"], cwd=tmp_path, env=private, stdin=subprocess.PIPE
    ) as process:
        until(lambda: any(path.is_file() for path in (tmp_path / "tmp").rglob("*")))
        process.kill()
    until(lambda: not list((tmp_path / "tmp").iterdir()))
