"""The commands that ask and maintain, run in this process unless signals or pipes matter."""

import csv
import io
import json
import os
import re
import shutil
import signal
import subprocess
from functools import partial

import pytest

from instancestore import cli
from tests.dig_client import DigKB
from tests.outside import PROJECT
from tests.servers import COMMAND
from tests.terms import axioms

PETS = "http://example.org/pets#"
ODD = """Prefix(:=<http://example.org/pets#>) Ontology(
    Declaration(Class(<http://other/Dog>)) ClassAssertion(:Odd <=1+1>) ClassAssertion(:Odd :é)
    ClassAssertion(:Odd <urn:instancestore:name:a%0Ab>)
    AnnotationAssertion(rdfs:label :é "@SUM(A1), \\"x\\"")
)"""


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    (folder / "odd.ofn").write_text(ODD)
    files = [str(PROJECT / "examples/pets.ofn"), str(folder / "odd.ofn")]
    assert cli.run(["load", "pets", *files, "--db", str(folder / "instancestore.db")]) == 0
    return folder / "instancestore.db"


@pytest.fixture
def run(template, tmp_path, monkeypatch, capsys):
    shutil.copy(template, tmp_path)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        capsys.readouterr()
        assert cli.run(arguments) == status
        return capsys.readouterr()

    return run


def names(output):
    return sorted(line.removeprefix(PETS) for line in output.out.splitlines())


def test_query_and_types(run):
    assert names(run("query", "pets", "Pet")) == ["rex", "shadow", "tom"]
    assert names(run("query", "pets", "Pet", "--direct")) == ["shadow"]
    assert run("query", "pets", "Pet", "--count") == ("3\n", "")
    assert run("query", "pets", "Pet", "--count", "--direct").out == "1\n"
    assert run("query", "pets", "Thing", "--count").out == "7\n"
    assert json.loads(run("query", "pets", "Nothing", "--format", "json").out) == []
    assert names(run("types", "pets", PETS + "tom")) == ["Cat", "Kitten", "Pet"]
    assert run("types", "pets", "tom", "--direct", "--format", "csv").out == (
        f"class,label\r\n{PETS}Kitten,\r\n"
    )


def test_names_stay_text(run):
    listed = names(run("query", "pets", "Odd"))
    assert listed == ["=1+1", "urn:instancestore:name:a%0Ab", "é"]
    assert all(names(run("types", "pets", each)) == ["Odd"] for each in listed)
    rows = json.loads(run("query", "pets", "Odd", "--format", "json").out)
    assert {row["individual"]: row["label"] for row in rows} == {
        "=1+1": None,
        "a\nb": None,
        PETS + "é": '@SUM(A1), "x"',
    }
    table = io.StringIO(run("query", "pets", "Odd", "--format", "csv").out, newline="")
    assert dict(csv.reader(table)) == {
        "individual": "label",
        "'=1+1": "",
        "a\nb": "",
        PETS + "é": '\'@SUM(A1), "x"',
    }


def test_explain(run):
    def report():
        output = run("query", "pets", "Cat or :Dog", "--explain")
        assert names(output) == ["rex", "shadow", "tom"]
        return dict(re.findall(r"(\w.*?)  +(.*)", output.err))

    first = report()
    assert "by description" in first["route"]
    assert (first["query"], first["instances"]) == (":Dog or Cat", "3")
    # Those of tom, rex and shadow are in. Odd, and the empty one of ann, are not.
    certain, ruled_out = int(first["certainly in"]), int(first["ruled out"])
    checked, confirmed = map(int, re.findall(r"\d+", first["checked"]))
    assert (first["descriptions"], certain + confirmed, ruled_out + checked - confirmed) == (
        "5",
        3,
        2,
    )
    assert report()["route"].startswith("remembered answer")


def test_kbs_are_listed_copied_and_dropped(run, tmp_path):
    (tmp_path / "copy.ofn").write_text(run("export", "pets").out)
    run("load", "http://e/copy", "copy.ofn")
    assert run("retract", "pets", "tom").out == "Retracted 2 assertions about 1 individual\n"
    assert [re.split("  +", line) for line in run("kb", "list").out.splitlines()] == [
        ["KB", "individuals", "classes", "state"],
        ["http://e/copy", "7", "8", "consistent"],
        ["pets", "6", "8", "not realised"],
    ]
    stats = dict(re.findall(r"(.+?)  +(.*)", run("kb", "stats", "http://e/copy").out))
    assert (stats["TBox axioms"], stats["edges"], stats["data values"]) == ("6", "1", "1")
    assert stats["default namespace"] == PETS
    run("kb", "drop", "pets")
    assert "pets" not in run("kb", "list").out
    assert names(run("query", "http://e/copy", "Kitten")) == ["tom"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["query", "pets", "Pett"], 1, "unknown class 'Pett' at character 1; did you mean Pet?"),
        (["query", "pets", "Dog"], 1, "write one of :Dog, <http://other/Dog>"),
        (["query", "pets", "Pet and\n("], 1, "found the end at character 10"),
        (["query", "pets", "\udcff"], 1, "is not valid"),
        (["query", "pet", "Pet"], 1, "Unknown KB: urn:instancestore:pet; the database has pets"),
        (["query", "a b", "Pet"], 1, "cannot name a KB"),
        (["query", "pets", "Pet", "--db", "typo.db"], 1, "typo.db"),
        (["query", "pets", "Pet", "--backend", "pellet"], 1, "pellet"),
        (["query", "pets", "Pet", "--format", "xml"], 2, "'xml' is not one of"),
        (["query", "pets", "Pet", "and", "Cat"], 2, "(see `instancestore query --help`)"),
        (["quary"], 2, "No such command"),
        (["types", "pets", "a\nc"], 1, "unknown individual"),
        (["types", "pets", ""], 1, "unknown individual"),
        (["retract", "pets", "tom", "rexx"], 1, "did you mean rex?"),
        (["kb", "drop", "zoo"], 1, "Unknown KB"),
        (["kb", "list", "--db", "."], 1, "database"),
        (["export", "zoo"], 1, "Unknown KB"),
    ],
)
def test_a_mistake_is_one_line(run, tmp_path, arguments, status, message):
    output = run(*arguments, status=status)
    (line,) = output.err.splitlines()
    assert (output.out, line[:15]) == ("", "instancestore: ")
    assert message in line
    assert not (tmp_path / "typo.db").exists()


def test_an_inconsistency_is_named_and_mended(run, tmp_path):
    (tmp_path / "more.ofn").write_text(f"Ontology(ClassAssertion(<{PETS}Dog> <{PETS}tom>))")
    for arguments in (("load", "pets", "more.ofn"), ("query", "pets", "Pet")):
        (line,) = run(*arguments, status=1).err.splitlines()
        assert f"what is told of <{PETS}tom> cannot hold" in line
    run("retract", "pets", "tom")
    assert names(run("query", "pets", "Pet")) == ["rex", "shadow"]


def test_beside_a_running_server(run, server):
    kb = DigKB(server).tell(*axioms("SubClassOf(:Cat :Pet) ClassAssertion(:Cat :a)"))
    kb.tell(*axioms("ClassAssertion(:Pet :b)"))
    db = server.process.args[server.process.args.index("--db") + 1]
    assert names(run("query", kb.uri, "Pet", "--db", db)) == ["a", "b"]
    run("retract", kb.uri, "a", "--db", db)
    assert kb.instances(axioms("SubClassOf(:Pet :Pet)")[0].sub) == {"b"}
    run("kb", "drop", kb.uri, "--db", db)


def test_a_closed_pipe_is_silent(template):
    reading, writing = os.pipe()
    os.close(reading)
    command = [*COMMAND, "query", "pets", "Pet", "--db", template]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_ctrl_c_is_one_line(run, tmp_path):
    """The export cannot end, since nobody reads more of it than the pipe holds."""
    lines = (f"ClassAssertion(<urn:A> <urn:{number:0>200}>)" for number in range(2000))
    (tmp_path / "long.ofn").write_text(f"Ontology({' '.join(lines)})")
    run("load", "long", "long.ofn")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A job in the background inherits a SIGINT that is ignored.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*COMMAND, "export", "long"], preexec_fn=heed, **pipes) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, complaint = process.communicate(timeout=60)
    assert (process.returncode, complaint) == (130, b"instancestore: interrupted\n")
