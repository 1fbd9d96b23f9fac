"""The JSON and CSV behind the console."""

import csv
import io
from functools import cache

import pytest

from protocol.owl.terms import Class
from protocol.owl.vocabulary import NOTHING, THING
from proxy.documents import Allowed
from proxy.server.app import Options, application
from tests.differential.oracle import Oracle
from tests.outside import program
from tests.stores import opened
from tests.terms import axioms, individual

# Role-free individuals, one with a Horn edge, and one whose component goes to the backend.
ZOO = """
SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) EquivalentClasses(:Dog :Hound)
SubClassOf(:Ghost owl:Nothing) EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))
SubObjectPropertyOf(:walks :owns) FunctionalObjectProperty(:mother)
ClassAssertion(:Cat :tom) ClassAssertion(:Cat :kit) ClassAssertion(ObjectUnionOf(:Cat :Dog) :shadow)
ClassAssertion(:Dog :rex) ObjectPropertyAssertion(:walks :ann :rex)
ObjectPropertyAssertion(:mother :pup :lady) ObjectPropertyAssertion(:mother :pup :bess)
ClassAssertion(:Dog :lady)
"""
NAMES = ["ann", "bess", "kit", "lady", "pup", "rex", "shadow", "tom"]


@cache
def members_of(iri):
    oracle = Oracle(axioms(ZOO))
    return [name for name in NAMES if oracle.is_instance(individual(name), Class(iri))]


@pytest.fixture
async def console(aiohttp_client):
    async def of(kb):
        client = await aiohttp_client(application(kb.store, Options("0", False, Allowed(()))))

        async def get(route, status=200, **parameters):
            reply = await client.get(f"/console/{route}", params={"kb": kb.iri} | parameters)
            assert reply.status == status, await reply.text()
            return await (reply.read() if route.endswith(".csv") else reply.json())

        return get

    return of


async def test_the_tree_and_its_counts_are_those_of_another_reasoner(any_db, console):
    program("FaCT++")
    async with opened(any_db) as kb:
        await kb.tell(ZOO + "ClassAssertion(:Cat _:stray)")
        get, children, pending = await console(kb), {}, [""]
        while pending:
            rows = (await get("classes", parent=(parent := pending.pop())))["rows"]
            children[parent] = [[c["iri"] for c in (row, *row["equivalents"])] for row in rows]
            pending += [row["iri"] for row in rows if row["branches"]]
            for row in rows:
                members = members_of(row["iri"])
                page = await get("instances", q=row["query"])
                assert row["count"] == page["total"] == len(members), row
                assert [each["iri"] for each in page["rows"]] == members
        assert children == {
            "": [[THING.iri], [NOTHING.iri]],
            THING.iri: [["Pet"], ["Owner"]],
            "Pet": [["Dog", "Hound"], ["Cat"]],
            NOTHING.iri: [["Ghost"]],
        }
        await kb.tell("ClassAssertion(:Owner :al)")
        assert (await get("classes"))["rows"][0]["count"] == len(NAMES) + 1


async def test_the_pages_of_a_large_answer_hold_everyone_once(any_db, console, monkeypatch):
    monkeypatch.setattr("storage.census._SORTED", 10)
    names = [f"i{n}" for n in range(120)]
    async with opened(any_db) as kb:
        told = (f"ClassAssertion(:{'AB'[n % 2]} :{name})" for n, name in enumerate(names))
        await kb.tell(f"{' '.join(told)} SubClassOf(:A :B) ClassAssertion(:A _:stray)")
        get = await console(kb)
        pages = [await get("instances", q="B", offset=offset) for offset in (0, 50, 100)]
    assert {page["total"] for page in pages} == {120}
    assert sorted(row["iri"] for page in pages for row in page["rows"]) == sorted(names)


async def test_what_was_told_is_apart_from_what_is_inferred(kb, console):
    await kb.tell(ZOO + 'DataPropertyAssertion(:age :rex "3"^^xsd:integer)')
    get = await console(kb)

    def ends(rows):
        return {r["link"]: [each["iri"] for each in r["individuals"]] + r["texts"] for r in rows}

    told = await get("told", name="rex")
    assert told["types"] == ["Dog"]
    assert ends(told["relations"]) == {"age": ["3"], "inverse walks": ["ann"]}
    assert ends(await get("relations", name="ann")) == {"owns": ["rex"], "walks": ["rex"]}
    assert ends(await get("relations", name="bess")) == {
        "inverse mother": ["pup"],
        "same as": ["lady"],
    }
    assert (await get("told", name="bess"))["types"] == []
    types = [(row["query"], row["direct"]) for row in await get("types", name="bess")]
    assert types == [("Dog", True), ("Hound", True), ("Pet", False)]


async def test_a_class_with_no_instances_suggests_what_relates_to_it(kb, console):
    await kb.tell("ClassAssertion(ObjectSomeValuesFrom(:in :Cell) :p) TransitiveObjectProperty(:r)")
    page = await (await console(kb))("instances", q="Cell")
    assert (page["total"], page["related"]) == (0, ["in some Cell"])


async def test_exported_names_and_labels_stay_text(kb, console):
    await kb.tell(
        'ClassAssertion(:A <=cmd>) AnnotationAssertion(rdfs:label <=cmd> "@x, \\"é\\"\n")'
        " ClassAssertion(:A :plain)"
    )
    data = await (await console(kb))("instances.csv", q="A")
    header, *rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    assert (header, sorted(rows)) == (
        ["individual", "label"],
        [["'=cmd", '\'@x, "é"\n'], ["plain", ""]],
    )


async def test_a_kb_s_state_is_given_without_reasoning(kb, console):
    get = await console(kb)

    async def summary(*keys):
        (row,) = (await get("kbs"))["rows"]
        return tuple(row[key] for key in keys)

    await kb.tell("ClassAssertion(:A :a) ClassAssertion(:B :b) ClassAssertion(:B :c)")
    assert await summary("state", "individuals", "classes", "waiting") == ("not realised", 3, 2, 2)
    assert not kb.jobs
    await get("classes")
    assert await summary("state") == ("consistent",)
    await kb.tell("SubClassOf(:A owl:Nothing)")
    for route in ("classes", "instances", "instances.csv", "types", "relations"):
        assert b"Inconsistent" in str(await get(route, 400, q="A", name="a")).encode()
    assert await summary("state") == ("inconsistent",)
    assert (await get("told", name="a"))["types"] == ["A"]


async def test_a_realisation_that_fails_is_shown_with_its_cause(kb, console):
    await kb.tell("TransitiveObjectProperty(:r) SubClassOf(:A ObjectMaxCardinality(1 :r))")
    get = await console(kb)
    assert "non-simple property" in (await get("classes", 400))["error"]
    assert "non-simple property" in (await get("kb"))["failure"]


async def test_a_mistake_is_named(kb, console):
    await kb.tell("ClassAssertion(:Cat :tom)")
    get = await console(kb)
    for route, status, parameters, message in [
        ("kb", 404, {"kb": "absent"}, "Unknown KB"),
        ("told", 400, {"name": "rex"}, "no individual rex"),
        ("told", 400, {"name": "\0"}, "NUL"),
        ("instances", 400, {"q": "Cat", "offset": "-1"}, "whole number"),
        ("instances", 400, {"q": "Cat or Catt"}, "did you mean Cat"),
    ]:
        assert message in (await get(route, status, **parameters))["error"]
