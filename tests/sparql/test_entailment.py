"""Basic graph patterns against FaCT++ given the whole KB, and the routes they take.

SPARQL_CASES in the environment makes a longer random run.
"""

import os
from itertools import product
from random import Random

import pytest

from protocol import messages as m
from protocol.owl import terms as owl
from protocol.owl.vocabulary import INTEGER, THING
from tests.differential.oracle import NoVerdictError, Oracle
from tests.outside import program
from tests.sparql.asking import rows, select
from tests.stores import opened
from tests.terms import axioms, individual

NUMBERS = "123"


def value(attribute, name, number):
    return f'DataPropertyAssertion(:{attribute} :{name} "{number}"^^xsd:integer)'


def edge(role, source, target):
    return f"ObjectPropertyAssertion(:{role} :{source} :{target})"


def is_entailed(oracle, subject, verb, object):
    match verb:
        case "a":
            expression = THING if object == "owl:Thing" else owl.Class(object[1:])
        case "owl:sameAs":
            expression = owl.ObjectOneOf(frozenset({individual(object[1:])}))
        case ":d" | ":e":
            expression = owl.DataHasValue(owl.DataProperty(verb[1:]), owl.Literal(object, INTEGER))
        case _:
            role = owl.ObjectProperty(verb[1:])
            return oracle.are_related(individual(subject[1:]), role, individual(object[1:]))
    return oracle.is_instance(individual(subject[1:]), expression)


async def check(kb, told, patterns):
    """Tries every binding. ?v and ?w stand for numbers, and other variables for individuals."""
    program("FaCT++")
    oracle = Oracle(told)
    names = [f":{each.iri}" for each in oracle.names(owl.NamedIndividual)]
    for pattern in patterns:
        triples = [each.split() for each in pattern.split(" . ")]
        variables = list(dict.fromkeys(word for word in pattern.split() if word[0] == "?"))
        wanted = []
        for row in product(*(NUMBERS if each in ("?v", "?w") else names for each in variables)):
            bound = dict(zip(variables, row, strict=True))
            if all(is_entailed(oracle, *(bound.get(word, word) for word in t)) for t in triples):
                wanted.append(" ".join(each.removeprefix(":") for each in row))
        assert await rows(kb, f"SELECT * {{ {pattern} }}") == sorted(wanted), pattern
        if len(variables) != 2:
            assert await select(kb, f"ASK {{ {pattern} }}") == bool(wanted), pattern


HORN = (
    "TransitiveObjectProperty(:r) SubObjectPropertyOf(:s :r) SubDataPropertyOf(:e :d)"
    "SubObjectPropertyOf(ObjectInverseOf(:t) :s) SubClassOf(ObjectSomeValuesFrom(:r :A) :B)"
    "ClassAssertion(:A :c) ClassAssertion(:B :z)"
    + "".join(edge(*each) for each in ("rab", "sab", "tba", "tcb", "rcc"))
    + "".join(value(*each) for each in ("da1", "ea1", "eb1", "db2", "dz3"))
)
HORN_PATTERNS = [
    *("?x a :B", "?x a owl:Thing", "?x a :Unknown", "?x :unknown ?y", "?x :r ?y", "?x :s ?y"),
    *("?x :r ?x", ":a :r ?y", "?x :s :b", "?x :r :nobody", ":a :r :c", ":c :r :a", ":a a :B"),
    *("?x :d ?v", "?x :e 1", ":b :d ?v", ":a :d 1", ":a :d 2", "?x :d ?v . ?y :e ?v"),
    *("?x a :A . ?y :r ?x . ?y :d ?v", "?x :s ?y . ?y :s ?z . ?x :r ?z", "?x a :A . ?y a :B"),
    *("?x owl:sameAs ?y", "?x owl:sameAs :a", ":a owl:sameAs :b", "?x :e ?v . ?x owl:sameAs ?y"),
    *(":a :d ?v . ?x :d ?v", "?x :unknown ?y . ?y :unknown ?z"),
]


async def test_horn_data_needs_no_job(any_db):
    async with opened(any_db) as kb:
        await kb.tell(HORN)
        await kb.ask(m.IsConsistent())
        kb.jobs.clear()
        await check(kb, axioms(HORN), HORN_PATTERNS)
        assert not kb.jobs


async def test_a_snapshot_gives_each_solution_once(kb):
    await kb.tell(HORN)
    await kb.store.create("urn:test:snapshot", base=kb.iri)
    kb.iri = "urn:test:snapshot"
    await kb.tell(more := edge(*"rab") + value(*"da1") + edge(*"rcz"))
    await check(kb, axioms(HORN + more), ["?x :r ?y", "?x :t ?y", "?x :d ?v", "?x a :B"])


ONE = '"1"^^xsd:integer'
BEYOND_EDGES = {
    "told equality": "SameIndividual(:a :b)" + value(*"ea1") + value(*"db2") + edge(*"rbc"),
    "a functional role": "FunctionalObjectProperty(:r)"
    + "".join((edge(*"rca"), edge(*"rcb"), value(*"da1"), value(*"dz2"))),
    "a value by axiom": f"SubClassOf(:A DataHasValue(:e {ONE})) ClassAssertion(:A :a)"
    + "".join(("ObjectPropertyRange(:r :A)", edge(*"rbc"), value(*"dc1"), value(*"dc2"))),
    "a value by counting": "FunctionalDataProperty(:d)"
    "ClassAssertion(DataSomeValuesFrom(:e xsd:integer) :a)" + value(*"da2") + value(*"db3"),
    "one of two": "ClassAssertion(ObjectOneOf(:b :c) :a) ClassAssertion(:A :z)"
    + "".join(value(*each) for each in ("db1", "dc1", "dc2")),
    "a class of one": "SubClassOf(:A ObjectOneOf(:a)) ClassAssertion(:A :b) ClassAssertion(:A :c)"
    + value(*"ea1")
    + edge(*"raz"),
}


@pytest.mark.parametrize("case", BEYOND_EDGES)
async def test_what_only_reasoning_finds(kb, case):
    await kb.tell(told := axioms("SubDataPropertyOf(:e :d)" + BEYOND_EDGES[case]))
    patterns = ["?x :d ?v", "?x :e ?v", "?x :d 1", ":a :d ?v", "?x owl:sameAs ?y", "?x :r ?y"]
    await check(kb, told, [*patterns, ":a owl:sameAs ?y", "?x :r ?y . ?x :d ?v", ":a :r ?y"])


async def test_only_the_open_component_goes_to_the_backend(any_db):
    async with opened(any_db) as kb:
        await kb.tell("SameIndividual(:a :b)" + value(*"da1") + value(*"dc2") + edge(*"rcz"))
        assert await rows(kb, "SELECT * { ?x :d ?v }") == ["a 1", "b 1", "c 2"]
        assert await rows(kb, "SELECT * { ?x owl:sameAs ?y FILTER(?x != ?y) }") == ["a b", "b a"]
        assert {each.iri for each in kb.individuals_sent()} == {"a", "b"}
        await kb.retract("SameIndividual(:a :b)")
        await kb.tell('SubClassOf(:A DataHasValue(:d "yes"@en)) ClassAssertion(:A :y)')
        assert await rows(kb, "SELECT * { ?x :d ?v }") == ["a 1", "c 2", "y yes"]


async def test_variables_skip_blank_nodes_and_never_mix_kinds(kb):
    await kb.tell(
        "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x) SameIndividual(_:y :b)"
        f"DataPropertyAssertion(:d _:y {ONE})"
    )
    for pattern in ("?x :r ?y", "?x a :A", "?x :d ?v . ?v :r ?y", "?x :r 1", "?x :d :a"):
        assert await rows(kb, f"SELECT * {{ {pattern} }}") == []
    assert await rows(kb, "SELECT * { ?x :d ?v }") == ["b 1"]


def random_case(random):
    def name():
        return random.choice("abcz")

    def pattern():
        x, y = (random.choice(["?x", "?x", "?y", "?y", "?z", f":{name()}"]) for _ in "xy")
        v = random.choice(["?v", "?v", "?w", "1"])
        choices = [f"a :{random.choice('AB')}", f":r {y}", f":s {y}", f":d {v}", f"owl:sameAs {y}"]
        return f"{x} {random.choice(choices)}"

    schema = [
        *("TransitiveObjectProperty(:r)", "SubObjectPropertyOf(ObjectInverseOf(:s) :r)"),
        *("SubObjectPropertyOf(:s :r)", "FunctionalObjectProperty(:s)", "SubDataPropertyOf(:e :d)"),
        *("SubClassOf(:A ObjectSomeValuesFrom(:s :B))", "ObjectPropertyRange(:r :B)"),
        *(f"SubClassOf(:B DataHasValue(:d {ONE}))", "SameIndividual(:a :b)"),
    ]
    facts = [
        *(edge(random.choice("rs"), name(), name()) for _ in range(4)),
        *(value(random.choice("de"), name(), random.choice(NUMBERS)) for _ in range(3)),
        *(f"ClassAssertion(:{each} :{name()})" for each in "AB"),
    ]
    patterns = [" . ".join(pattern() for _ in range(random.randint(1, 3))) for _ in range(6)]
    return list(dict.fromkeys(axioms("".join(random.sample(schema, 4) + facts)))), patterns


@pytest.mark.parametrize("seed", range(int(os.environ.get("SPARQL_CASES", "2"))))
async def test_random_patterns(kb, seed):
    random = Random(seed)
    told, patterns = random_case(random)
    gone = random.sample(told, 2)
    try:
        await kb.tell(told)
        await check(kb, told, patterns)
        await kb.retract(gone)
        await check(kb, [each for each in told if each not in gone], patterns)
    except NoVerdictError:
        pytest.skip("FaCT++ gave no verdict")
