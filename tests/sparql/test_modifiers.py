"""Filters, ordering, slices and counts on plain data."""

import pytest
import rdflib

from tests.sparql.asking import rows, select
from tests.stores import opened

COLUMNS = {
    "n": ["-3^integer", "2^int", "2.5^decimal", "10^integer", "1.0E2^double", "0^integer"],
    "s": ["b^string", "B^string", "^string", "é^string", "a'; --^string", "b^string"],
    "t": [f"2020-01-01T{time}^dateTime" for time in ("10:00:00Z", "12:00:00+05:00", "09:59:59.5Z")],
    "b": ["true^boolean", "false^boolean", "true^boolean"],
}
TEN = '"2020-01-01T11:00:00+01:00"^^xsd:dateTime'
AS_RDFLIB_ANSWERS = [
    *(f"SELECT ?x {{ ?x :n ?v FILTER(?v {o} 2) }} ORDER BY ?x" for o in ("=", "!=", "<", ">=")),
    *(f"SELECT ?x {{ ?x :t ?v FILTER({TEN} {o} ?v) }} ORDER BY ?x" for o in ("=", "<=", ">")),
    "SELECT ?x { ?x :n ?v FILTER(?v > -3 && ?v <= 2.5e0 || !(?v < 50)) } ORDER BY DESC(?v)",
    'SELECT ?x { ?x :s ?v FILTER(?v > "B") FILTER(?x != :i0) } ORDER BY ?v',
    'SELECT ?x { ?x :s ?v FILTER(?v = "a\'; --") }',
    "SELECT ?x { ?x :b ?v FILTER(?v && ?v > false) } ORDER BY ?x",
    "SELECT ?x { ?x :n ?v ; :s ?w FILTER(?v && ?w) } ORDER BY ?x",
    "SELECT ?x ?y { ?x :n ?v . ?y :n ?w FILTER(?v < ?w && :i3 = ?y) } ORDER BY ?x",
    "SELECT ?x { ?x :s ?v } ORDER BY DESC(?v) ?x LIMIT 3 OFFSET 1",
    "SELECT ?x { ?x :t ?v } ORDER BY ?v",
    "SELECT ?v { ?x :s ?v } ORDER BY ?v",
    "SELECT DISTINCT ?v { ?x :s ?v } ORDER BY DESC(?v) LIMIT 3",
    "SELECT DISTINCT ?x { ?x :s ?v . ?y :s ?v FILTER(?x != ?y) } ORDER BY ?x",
    "SELECT ?x ?nowhere { ?x :b true } ORDER BY ?nowhere ?x",
    "SELECT ?x { ?x :n ?v FILTER(?nowhere = 1 || ?v = 10) }",
    "SELECT ?x { ?x :n ?v } LIMIT 0",
    "SELECT ?x { ?x :n ?v } OFFSET 6",
    "SELECT (COUNT(*) AS ?a) (COUNT(DISTINCT ?v) AS ?b) (COUNT(?v) AS ?c) { ?x :s ?v }",
    'SELECT (COUNT(DISTINCT ?v) AS ?a) (COUNT(*) AS ?b) { ?x :s ?v FILTER(?v >= "b") }',
    "SELECT (COUNT(*) AS ?a) { ?x :missing ?v }",
    "SELECT (COUNT(*) AS ?a) { }",
]


def facts(columns):
    for attribute, values in columns.items():
        for number, value in enumerate(values):
            yield f"i{number}", attribute, *value.split("^")


async def tell(kb, columns):
    await kb.tell(
        " ".join(
            f'DataPropertyAssertion(:{attribute} :{name} "{text}"^^xsd:{datatype})'
            for name, attribute, text, datatype in facts(columns)
        )
    )


async def test_answers_are_those_of_rdflib(any_db):
    graph = rdflib.Graph()
    for name, attribute, text, datatype in facts(COLUMNS):
        value = rdflib.Literal(text, datatype=rdflib.XSD[datatype])
        graph.add((rdflib.URIRef(f"x:{name}"), rdflib.URIRef(f"x:{attribute}"), value))
    async with opened(any_db) as kb:
        await tell(kb, COLUMNS)
        for query in AS_RDFLIB_ANSWERS:
            wanted = [
                tuple(None if each is None else str(each).removeprefix("x:") for each in row)
                for row in graph.query("PREFIX : <x:> " + query)
            ]
            assert await select(kb, query) == wanted, query
        assert len(await select(kb, "SELECT * { ?x :n ?v . ?y :s ?w } LIMIT 7 OFFSET 31")) == 5


BIG = 2**53
LONG = "0." + "1" * 40


@pytest.mark.parametrize(
    ("values", "condition", "passing"),
    [
        ([f"{BIG}^integer", f"{BIG + 1}^integer"], f"?v > {BIG}", "i1"),
        ([f"-{LONG}^decimal", f"-{LONG}1^decimal"], f"?v = -{LONG}1", "i1"),
        ([f"{10**400}^integer", "1^integer"], f"?v > {10**400 - 1}", "i0"),
        (["0.1^decimal", "0.1^float", "0.1^double"], "?v = 0.1", "i0 i1 i2"),
        (["0.1^decimal", "0.1^float", "0.1^double"], "?v = 0.1e0", "i0 i2"),
        (["NaN^double", "1^double"], "?v != ?v", "i0"),
        (["1^string", "1^integer", "2^integer"], "!(?v = 1)", "i2"),
        (["1^string", "1^integer"], "?v < 2 || ?x = :i0", "i0 i1"),
        (["1^string", "1^integer"], "!(?v < 2 && ?x = :i1)", "i0"),
        (["1^integer"], "?x < :z || !(?x < :z)", ""),
        (["1^integer"], "?v != :z", "i0"),
        (["2020-01-01^date", "2020-01-02^date"], '?v = "2020-01-01"^^xsd:date', "i0"),
    ],
    ids=lambda each: each[:20] if isinstance(each, str) else "",
)
async def test_the_operator_table_of_the_standard(kb, values, condition, passing):
    await tell(kb, {"n": values})
    assert await rows(kb, f"SELECT ?x {{ ?x :n ?v FILTER({condition}) }}") == passing.split()


async def test_literals_match_by_value(kb):
    await tell(kb, {"n": ["5^int", "5.0^decimal", "5^double", "-1.5^decimal"]})
    await tell(kb, {"n": ["05^integer"]})
    assert await rows(kb, "SELECT ?x { ?x :n 5 }") == ["i0", "i1"]
    assert await rows(kb, "SELECT ?x { ?x :n -1.50 }") == ["i3"]
    assert await rows(kb, "SELECT ?x { ?x :n +5e0 }") == ["i2"]
    assert await rows(kb, "SELECT ?x { ?x :n -5 }") == []
    assert await rows(kb, "SELECT ?x { ?x :n ?v }") == ["i0", "i1", "i2", "i3"]
    assert await rows(kb, "SELECT DISTINCT ?v { ?x :n ?v }") == ["-1.5", "5", "5"]
