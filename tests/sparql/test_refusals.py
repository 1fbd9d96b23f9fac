import pytest

from protocol.errors import InconsistentError, MalformedError, UnsupportedError
from protocol.owl.terms import Literal
from protocol.owl.vocabulary import STRING
from protocol.sparql.reader import read_query
from tests.sparql.asking import select

UNREAD = {
    "CONSTRUCT": "CONSTRUCT WHERE { ?x :r ?y }",
    "DESCRIBE": "DESCRIBE :a",
    "FROM": "SELECT * FROM :g { ?x :r ?y }",
    "OPTIONAL": "ASK { ?x :r ?y OPTIONAL { ?y :r ?z } }",
    "UNION": "ASK { { ?x :r ?y } UNION { ?y :r ?z } }",
    "MINUS": "ASK { ?x :r ?y MINUS { ?y :r ?z } }",
    "GRAPH": "ASK { GRAPH ?g { ?x :r ?y } }",
    "SERVICE": "ASK { SERVICE :s { ?x :r ?y } }",
    "BIND": "ASK { BIND(1 AS ?x) }",
    "VALUES": "SELECT * { ?x :r ?y } VALUES ?x { :a }",
    "subquery": "ASK { { SELECT * { ?x :r ?y } } }",
    "nested group": "ASK { { ?x :r ?y } }",
    "GROUP BY": "SELECT ?x (COUNT(*) AS ?n) { ?x :r ?y } GROUP BY ?x",
    "HAVING": "SELECT (COUNT(*) AS ?n) { ?x :r ?y } HAVING (COUNT(*) > 1)",
    "SUM": "SELECT (SUM(?y) AS ?n) { ?x :r ?y }",
    "expression in SELECT": "SELECT (?y AS ?n) { ?x :r ?y }",
    "expression in ORDER BY": "SELECT * { ?x :r ?y } ORDER BY (?x = ?y)",
    "REGEX": 'ASK { ?x :r ?y FILTER REGEX(?y, "a") }',
    "NOT EXISTS": "ASK { FILTER NOT EXISTS { ?x :r ?y } }",
    "NOT IN": "ASK { FILTER(1 NOT IN ()) }",
    "arithmetic": "ASK { ?x :r ?y FILTER(?y + 1 > 2) }",
    "function call": "ASK { FILTER(xsd:integer(1)) }",
    "#date": 'ASK { ?x :r ?y FILTER(?y < "2020-01-01"^^xsd:date) }',
    "blank node": "ASK { ?x :r [ a :A ] }",
    "variable as property": "ASK { ?x ?p ?y }",
    "too long": "ASK { FILTER" + "(" * 3000 + "1" + ")" * 3000 + " }",
}


@pytest.mark.parametrize("feature", UNREAD)
def test_a_refusal_names_the_feature(feature):
    with pytest.raises(UnsupportedError, match=feature):
        read_query("PREFIX : <> " + UNREAD[feature])


@pytest.mark.parametrize("path", ["<r>+", "<r>/<s>", "<r>|<s>", "^<r>", "!<r>", "(<r>)?"])
def test_property_paths(path):
    with pytest.raises(UnsupportedError, match="property path"):
        read_query(f"ASK {{ ?x {path} ?y }}")


@pytest.mark.parametrize(
    "text",
    [
        *("", "SELECT", "ASK { ?x no:r ?y }", 'ASK { ?x <r> "one"^^xsd:integer }'),
        *("SELECT ?x (COUNT(*) AS ?n) { ?x <r> ?y }", "SELECT (COUNT(*) AS ?x) { ?x <r> ?y }"),
        r'ASK { ?x <r> "\U00110000" }',
    ],
)
def test_malformed_queries(text):
    with pytest.raises(MalformedError):
        read_query(text)


def test_terms_are_read_as_written():
    text = 'BASE <http://e/a/> PREFIX p: <b#> ASK { <../c> p:d\\.e "\t\\u00e9face\\\\u0041#" }'
    assert read_query(text).triples == [
        ("http://e/c", "http://e/a/b#d.e", Literal("\téface\\u0041#", STRING))
    ]


async def test_what_the_kb_cannot_answer(kb):
    await kb.tell('AnnotationAssertion(:note :a "x") ClassAssertion(:A :a)')
    for feature, pattern in {
        "variable as class": "?x a ?c",
        "annotation property <note>": "?x a :Unknown . ?x :note ?y",
        "#label": "?x rdfs:label ?y",
        "#subClassOf": "?x rdfs:subClassOf :A",
        "#Class": "?x a owl:Class",
        "triple patterns": "?x :r " + ", ".join(f"?y{n}" for n in range(61)),
    }.items():
        with pytest.raises(UnsupportedError, match=feature):
            await select(kb, f"ASK {{ {pattern} }}")
    await kb.tell("ClassAssertion(ObjectComplementOf(:A) :a)")
    with pytest.raises(InconsistentError):
        await select(kb, "ASK { }")
