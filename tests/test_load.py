"""`instancestore load`."""

import gzip
import os
import pty
import subprocess
from contextlib import suppress

import pytest

from protocol import messages as m
from protocol.owl.terms import Class, DataProperty, NamedIndividual
from tests.dig_client import DigKB
from tests.outside import PROJECT, shared
from tests.rdf.reading import rdf_xml, turtle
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


def loaded(folder, *arguments, **options):
    """The count of individuals in the KB, and the warnings."""
    done = run("load", "kb", *arguments, cwd=folder, **options)
    assert done.returncode == 0, done.stderr
    return int(done.stdout.split()[2].replace(",", "")), done.stderr


@pytest.mark.parametrize("loads", ["data owl", "owl data", "data ofn", "ofn, data", "owl, data"])
def test_triples_are_typed_by_declarations_anywhere(tmp_path, loads):
    (tmp_path / "data").write_text(turtle(":a :source :paper; dc:title 'A' ."))
    title = "http://purl.org/dc/elements/1.1/title"
    (tmp_path / "ofn").write_text(
        "Ontology(Declaration(AnnotationProperty(<urn:x:source>))"
        f" Declaration(DataProperty(<{title}>)))"
    )
    (tmp_path / "owl").write_text(
        rdf_xml(
            '<owl:AnnotationProperty rdf:about="urn:x:source"/>'
            f'<owl:DatatypeProperty rdf:about="{title}"/>'
        )
    )
    assert [loaded(tmp_path, *files.split()) for files in loads.split(",")][-1] == (1, "")
    with serving(tmp_path / "instancestore.db") as server:
        ask = m.Values(NamedIndividual("urn:x:a"), DataProperty(title))
        assert [v.lexical for v in DigKB(server, "urn:instancestore:kb").ask(ask)] == ["A"]


def test_lubm_loads_with_its_ontology_last(tmp_path):
    folder = shared("data/lubm")
    assert loaded(tmp_path, folder / "lubm-1-0.ttl.gz", folder / "univ-bench.owl") == (17_174, "")
    student = Class("http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#Student")
    with serving(tmp_path / "instancestore.db") as server:
        assert len(DigKB(server, "urn:instancestore:kb").instances(student)) == 7790


def test_unmapped_triples_are_reported_for_each_file(tmp_path):
    (tmp_path / "a.ttl").write_text(turtle(":a a :A, [owl:onProperty :r] ."))
    (tmp_path / "b.nt").write_text("<urn:x:b> <http://www.w3.org/2002/07/owl#sameAs> 'a' .")
    count, report = loaded(tmp_path, "a.ttl", "b.nt")
    assert count == 1
    assert "a.ttl: 2 triples map to no axiom" in report
    assert "b.nt: 1 triple maps to no axiom:\n  <urn:x:b> owl:sameAs 'a': " in report


def test_a_syntax_error_in_rdf_stores_nothing(tmp_path):
    (tmp_path / "bad.ttl").write_text(turtle(":a a :A .\n:b a ."))
    (tmp_path / "ill.ttl").write_text(turtle(":a a :A; :age 'old'^^xsd:int ."))
    for name, start in [("bad.ttl", "bad.ttl:3: "), ("ill.ttl", "ill.ttl: 'old' is not")]:
        done = run("load", "kb", EXAMPLE, name, cwd=tmp_path)
        assert (done.returncode, done.stderr.startswith(f"instancestore: {start}")) == (1, True)
    assert (
        loaded(tmp_path, "/dev/stdin", input="Ontology(Declaration(NamedIndividual(<z>)))")[0] == 1
    )


def test_imports_resolve_from_a_catalog_the_files_given_and_the_kb(tmp_path):
    (tmp_path / "parts").mkdir()
    files = {
        "top.ttl": turtle(":top a owl:Ontology; owl:imports :mid, :v1 . :a a :A ."),
        "parts/mid 1.ofn": "Ontology(<urn:x:mid> Import(<urn:x:top>) Import(<urn:x:lib:low>)"
        " ClassAssertion(<urn:x:A> <urn:x:b>))",
        "parts/low": turtle(":c a :A ."),
        "versioned.ttl": turtle(":v a owl:Ontology; owl:versionIRI :v1 . :d a :A ."),
        "later.ttl": turtle(":later a owl:Ontology; owl:imports :v1, :mid . :e a :A ."),
        "catalog-v001.xml": """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
          <group xml:base="parts/"><uri name="urn:x:mid" uri="mid%201.ofn"/></group>
          <rewriteURI uriStartString="urn:x:lib:" rewritePrefix="parts/"/>
        </catalog>""",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    refusal = run("load", "kb", "top.ttl", cwd=tmp_path).stderr
    assert refusal.startswith("instancestore: top.ttl imports urn:x:v1: give that file too")
    assert "--ignore-imports" in refusal
    assert loaded(tmp_path, "top.ttl", "versioned.ttl") == (4, "")
    assert loaded(tmp_path, "later.ttl") == (5, "")
    count, warning = loaded(tmp_path, "top.ttl", "--ignore-imports", "--db", "other.db")
    assert count == 3
    assert "top.ttl imports urn:x:v1" in warning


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
