"""Many descriptions made of few conjuncts, which are realised through their summaries."""

import os
import random

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection, union
from protocol.owl.vocabulary import INTEGER, LITERAL, THING
from proxy.reasoning import descriptions as describing
from tests.differential.oracle import Oracle
from tests.outside import program
from tests.terms import axioms, expression

CLASSES = [owl.Class(name) for name in "ABCDEF"]
R, S, T = (owl.ObjectProperty(name) for name in "rst")
N = owl.DataProperty("n")
CHAINED_RANGE = """SubObjectPropertyOf(ObjectPropertyChain(:s :u) :t) ObjectPropertyRange(:t :R)
    SubClassOf(:C ObjectSomeValuesFrom(:u :Y)) SubClassOf(ObjectSomeValuesFrom(:u :R) :F)"""
SEEDS = int(os.environ.get("FILLER_SEEDS", 10))


def random_expression(rng, depth, unions=False):
    kind = rng.random()
    if not depth or kind < 0.25:
        return rng.choice(CLASSES)
    if kind < 0.3:
        return owl.DataHasValue(N, owl.Literal(rng.choice("12"), INTEGER))
    if kind < 0.75:
        return owl.ObjectSomeValuesFrom(
            rng.choice([R, S, T]), random_expression(rng, depth - 1, unions)
        )
    join = union if unions and kind < 0.87 else intersection
    return join(random_expression(rng, depth - 1, unions) for _ in range(2))


def random_tbox(rng):
    role_axioms = [
        ax.TransitiveObjectProperty(T),
        ax.SubObjectPropertyOf(R, S),
        ax.ObjectPropertyDomain(S, rng.choice(CLASSES)),
        ax.ObjectPropertyRange(R, rng.choice(CLASSES)),
        ax.SubClassOf(owl.DataSomeValuesFrom(N, LITERAL), rng.choice(CLASSES)),
    ]
    tbox = rng.sample(role_axioms, 2)
    for _ in range(2):
        tbox.append(ax.SubClassOf(rng.choice(CLASSES), random_expression(rng, 1)))
        premise = intersection(random_expression(rng, 2, unions=True) for _ in range(2))
        tbox.append(ax.SubClassOf(premise, rng.choice(CLASSES)))
    return tbox


@pytest.mark.parametrize("seed", range(12))
async def test_summaries_keep_types_and_instances(kb, monkeypatch, seed):
    program("FaCT++")
    rng = random.Random(seed)
    tbox, conjuncts = random_tbox(rng), [random_expression(rng, 2) for _ in range(6)]
    descriptions = {
        owl.NamedIndividual(f"i{n}"): intersection(rng.sample(conjuncts, rng.randint(1, 4)))
        for n in range(25)
    }
    monkeypatch.setattr(describing, "_FEW", 0)
    monkeypatch.setattr(describing, "_PAGE", 7)
    await kb.tell([*tbox, *(ax.ClassAssertion(told, each) for each, told in descriptions.items())])

    oracle = Oracle(tbox)
    for query in [*CLASSES, *(random_expression(rng, 2, unions=True) for _ in range(3))]:
        right = {each.iri for each, told in descriptions.items() if oracle.is_subclass(told, query)}
        assert await kb.ask(m.Instances(query)) == right, query


@pytest.mark.parametrize("seed", range(SEEDS))
async def test_restrictions_are_compared_by_role_and_filler(kb, seed):
    program("FaCT++")
    rng = random.Random(seed)
    some, named = owl.ObjectSomeValuesFrom, CLASSES[:3]
    choices = [
        ax.TransitiveObjectProperty(T),
        ax.SubObjectPropertyOf(R, S),
        ax.SubObjectPropertyOf(T, S),
        ax.SubObjectPropertyOf(owl.ObjectPropertyChain((R, T)), S),
        ax.ObjectPropertyRange(rng.choice([R, S]), rng.choice(named)),
        ax.ObjectPropertyDomain(R, rng.choice(named)),
        ax.SubClassOf(*rng.sample(named, 2)),
        ax.SubClassOf(THING, union(rng.sample(named, 2))),
        ax.SubClassOf(THING, rng.choice([named[0], some(T, named[0])])),
        ax.SubClassOf(some(T, rng.choice(named)), rng.choice(named)),
        *(ax.SubClassOf(each, some(rng.choice([R, T]), rng.choice(named))) for each in named),
    ]
    tbox = rng.sample(choices, 5)
    told = [THING, *(some(role, each) for role in (R, S, T) for each in named)]
    if seed % 5 == 0:
        del told[1:]
    descriptions = {f"i{n}": each for n, each in enumerate(told)}
    assertions = (ax.ClassAssertion(c, owl.NamedIndividual(i)) for i, c in descriptions.items())
    await kb.tell([*tbox, *assertions])

    oracle, fillers = Oracle(tbox), [*named, THING, some(T, named[0]), union(named[:2])]
    for query in [union(named), *(some(role, rng.choice(fillers)) for role in (R, S, S, T))]:
        right = {name for name, each in descriptions.items() if oracle.is_subclass(each, query)}
        assert await kb.ask(m.Instances(query)) == right, query


@pytest.mark.parametrize(
    ("tbox", "filler"),
    [
        ("SubClassOf(owl:Thing :A)", "ObjectUnionOf(:A :B)"),
        ("SubClassOf(owl:Thing ObjectSomeValuesFrom(:p :A))", "ObjectSomeValuesFrom(:p :A)"),
        (CHAINED_RANGE, ":F"),
        (CHAINED_RANGE, "ObjectSomeValuesFrom(:u :R)"),
    ],
)
async def test_a_successor_may_be_in_more_than_its_fillers_named_subsumers(kb, tbox, filler):
    program("FaCT++")
    told, query = (f"ObjectSomeValuesFrom(:s {each})" for each in (":C", filler))
    await kb.tell(f"{tbox} ClassAssertion({told} :a)")
    assert Oracle(axioms(tbox)).is_subclass(expression(told), expression(query))
    assert await kb.instances(query) == {"a"}
