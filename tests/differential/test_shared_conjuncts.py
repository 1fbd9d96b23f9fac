"""Many descriptions made of few conjuncts, which are realised through their summaries."""

import random

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection, union
from protocol.owl.vocabulary import INTEGER, LITERAL
from proxy.reasoning import descriptions as describing
from tests.differential.oracle import Oracle
from tests.outside import program

CLASSES = [owl.Class(name) for name in "ABCDEF"]
R, S, T = (owl.ObjectProperty(name) for name in "rst")
N = owl.DataProperty("n")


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
    summarised, summaries = [], describing._summaries
    monkeypatch.setattr(describing, "_summaries", lambda *a: summarised.append(a) or summaries(*a))
    await kb.tell([*tbox, *(ax.ClassAssertion(told, each) for each, told in descriptions.items())])

    oracle = Oracle(tbox)
    for query in [*CLASSES, *(random_expression(rng, 2, unions=True) for _ in range(3))]:
        right = {each.iri for each, told in descriptions.items() if oracle.is_subclass(told, query)}
        assert await kb.ask(m.Instances(query)) == right, query
    assert summarised
