"""`instancestore load`."""

import gzip
import os
import pty
import subprocess
from contextlib import suppress

import pytest

from protocol.owl.terms import Class
from tests.dig_client import DigKB
from tests.outside import PROJECT
from tests.servers import COMMAND, run, serving

EXAMPLE = PROJECT / "examples/pets.ofn"
PETS = "http://example.org/pets#"
MORE = f"""<Ontology xmlns="http://www.w3.org/2002/07/owl#">
  <Import>http://example.org/pets</Import>
  <ClassAssertion><Class IRI="{PETS}Cat"/><NamedIndividual IRI="{PETS}felix"/></ClassAssertion>
</Ontology>"""


def pets(server, uri="urn:instancestore:pets"):
    found = DigKB(server, uri).instances(Class(PETS + "Pet"))
    return found if isinstance(found, str) else {name.removeprefix(PETS) for name in found}


def test_both_syntaxes_load_beside_a_running_server(tmp_path):
    (tmp_path / "more.owx.gz").write_bytes(gzip.compress(MORE.encode()))
    with serving(tmp_path / "instancestore.db") as server:
        done = run("load", "pets", EXAMPLE, cwd=tmp_path)
        assert (done.stdout, done.stderr) == ("urn:instancestore:pets holds 4 individuals\n", "")
        assert pets(server) == {"tom", "rex", "shadow"}
        assert run("load", "urn:instancestore:pets", "more.owx.gz", cwd=tmp_path).returncode == 0
        assert pets(server) == {"tom", "rex", "shadow", "felix"}


def test_a_syntax_error_names_its_place_and_stores_nothing(tmp_path):
    good = [f"ClassAssertion(<{PETS}Cat> <{PETS}cat{n}>)" for n in range(15_000)]
    (tmp_path / "bad.ofn").write_text("\n".join(["Ontology(", *good, "SubClassOf(<urn:a>)", ")"]))
    run("load", "pets", EXAMPLE, cwd=tmp_path)
    for name in ("pets", "new"):
        done = run("load", name, EXAMPLE, "bad.ofn", cwd=tmp_path)
        assert done.returncode == 1
        assert done.stderr.startswith("instancestore: bad.ofn:15002: ")
    with serving(tmp_path / "instancestore.db") as server:
        assert pets(server) == {"tom", "rex", "shadow"}
        assert "Unknown KB" in pets(server, "urn:instancestore:new")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pets", "absent.ofn"], "absent.ofn: No such file"),
        (["pets", "more.owx"], "more.owx imports http://example.org/pets"),
        (["my pets", EXAMPLE], "'my pets' cannot name a KB"),
        (["pets", EXAMPLE, "--db", "more.owx"], "file is not a database"),
        (["pets", EXAMPLE, "--db", "absent/store.db"], "unable to open"),
        (["pets", EXAMPLE, "--backend", "pellet"], "Unknown backend 'pellet'"),
        (["pets", EXAMPLE, "clash.ofn"], "stored, but it is inconsistent"),
    ],
)
def test_a_mistake_is_one_clear_line(tmp_path, arguments, message):
    (tmp_path / "more.owx").write_text(MORE)
    (tmp_path / "clash.ofn").write_text(f"Ontology(ClassAssertion(<{PETS}Dog> <{PETS}tom>))")
    done = run("load", *arguments, cwd=tmp_path)
    assert done.returncode == 1
    assert message in done.stderr
    assert done.stderr.count("\n") == 1


def test_a_terminal_gets_a_progress_bar(tmp_path):
    screen, terminal = pty.openpty()
    command, environment = [*COMMAND, "load", "pets", EXAMPLE], os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, cwd=tmp_path, stderr=terminal, env=environment):
        os.close(terminal)
        drawn = b""
        with suppress(OSError):
            while chunk := os.read(screen, 4096):
                drawn += chunk
    os.close(screen)
    assert b"pets.ofn" in drawn
    assert b"100%" in drawn
