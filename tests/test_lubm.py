"""LUBM(1,0) against its published counts, and the generator of data in its shape."""

import io
import sys
from itertools import islice

import pytest
import rdflib
from SPARQLWrapper import GET, JSON, POST, XML, SPARQLWrapper

from benchmarks import lubm_data
from protocol.owl import axioms as ax
from protocol.owl.files import read_ontology
from protocol.owl.vocabulary import RDF
from tests.outside import shared
from tests.servers import run, serving
from tests.sparql.asking import select
from tests.stores import opened

PUBLISHED = [4, 0, 6, 34, 719, 7790, 67, 7790, 208, 4, 224, 15, 1, 5916]


def queries():
    return sorted(shared("data/lubm/queries").glob("q*.rq"))


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    db = tmp_path_factory.mktemp("lubm") / "store.db"
    files = (shared(f"data/lubm/{name}") for name in ("univ-bench.owl", "lubm-1-0.ttl.gz"))
    done = run("load", "lubm", *files, "--db", db)
    assert done.returncode == 0, done.stderr
    return db


async def test_the_published_counts_take_no_job(db):
    async with opened(db) as kb:
        kb.iri = "urn:instancestore:lubm"
        answers = [await select(kb, query.read_text()) for query in queries()]
        assert list(map(len, answers)) == [len(set(each)) for each in answers] == PUBLISHED
        assert not kb.jobs


def test_a_stock_client(db, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with serving(db) as server:
        client = SPARQLWrapper(server.url + "kb/lubm/sparql", returnFormat=JSON)
        for number, (query, count) in enumerate(zip(queries(), PUBLISHED, strict=True)):
            client.setQuery(query.read_text())
            client.setMethod(POST if number % 2 else GET)
            assert len(client.queryAndConvert()["results"]["bindings"]) == count
        client.setQuery(queries()[0].read_text())
        client.setReturnFormat(XML)
        assert len(client.queryAndConvert().getElementsByTagName("result")) == PUBLISHED[0]


def test_the_command(db):
    lines = run("sparql", "lubm", queries()[3], "--db", db).stdout.splitlines()
    assert (lines[0], len(lines) - 1) == ("X,Y1,Y2,Y3", PUBLISHED[3])
    refused = run("sparql", "lubm", "-", "--db", db, input="ASK { ?s ?p ?o }")
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "variable as property" in refused.stderr


def test_other_commands_do_not_import_rdflib():
    script = "import sys, instancestore.commands.app; print('rdflib' in sys.modules)"
    assert run("-c", script, command=[sys.executable]).stdout == "False\n"


def test_the_first_university_is_the_same_at_every_size():
    alone = list(lubm_data.facts(1))
    assert list(islice(lubm_data.facts(3), len(alone))) == alone
    assert list(islice(lubm_data.facts(1, seed=1), 1000)) != alone[:1000]


@pytest.mark.parametrize("syntax", [lubm_data.turtle, lubm_data.n_triples])
def test_each_syntax_holds_the_same_assertions(syntax):
    facts = list(islice(lubm_data.facts(1), 1000))
    functional = io.BytesIO("".join(lubm_data.functional(facts)).encode())
    wanted = set()
    for axiom in read_ontology(functional):
        match axiom:
            case ax.ClassAssertion(named, individual):
                wanted.add((individual.iri, RDF + "type", named.iri))
            case ax.ObjectPropertyAssertion(role, source, target):
                wanted.add((source.iri, role.iri, target.iri))
            case ax.DataPropertyAssertion(attribute, source, value):
                wanted.add((source.iri, attribute.iri, value.lexical))
    graph = rdflib.Graph().parse(data="".join(syntax(facts)), format="turtle")
    assert {tuple(map(str, triple)) for triple in graph} == wanted
    assert len(wanted) == len(set(facts))
