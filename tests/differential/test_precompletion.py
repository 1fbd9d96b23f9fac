"""Dense random Horn KBs, changed step by step, with a disjunction that comes and goes.

Besides the answers, each step checks which individuals the backend was sent.
"""

import random

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection, union
from protocol.owl.structure import individuals_in
from protocol.owl.vocabulary import INTEGER
from tests.differential.expectation import assert_right
from tests.differential.settings import CASES, SEED
from tests.outside import program

CLASSES = [owl.Class(name) for name in "ABCDE"]
R, S, T = (owl.ObjectProperty(name) for name in "rst")
ROLES = [R, S, T, *map(owl.ObjectInverseOf, (R, T))]
N = owl.DataProperty("n")
VALUES = [owl.Literal(text, INTEGER) for text in ("10", "20", "30")]
ISLANDS = [[owl.NamedIndividual(f"{letter}{n}") for n in range(4)] for letter in "xy"]


def premise(rng, depth=2):
    kind = rng.random()
    if not depth or kind < 0.2:
        return owl.DataHasValue(N, rng.choice(VALUES)) if kind < 0.04 else rng.choice(CLASSES)
    if kind < 0.75:
        return owl.ObjectSomeValuesFrom(rng.choice(ROLES), premise(rng, depth - 1))
    return rng.choice([intersection, union])(premise(rng, depth - 1) for _ in range(2))


def conclusion(rng, depth=2):
    kind = rng.choice([owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom, None])
    return (
        kind(rng.choice(ROLES), conclusion(rng, depth - 1))
        if depth and kind
        else rng.choice(CLASSES)
    )


def terminological(rng):
    match rng.randrange(8):
        case 0:
            return rng.choice([ax.TransitiveObjectProperty(T), ax.SubObjectPropertyOf(T, S)])
        case 1:
            kind = rng.choice([ax.ObjectPropertyDomain, ax.ObjectPropertyRange])
            return kind(rng.choice(ROLES), conclusion(rng, 1))
        case 2:
            definition = owl.ObjectSomeValuesFrom(rng.choice(ROLES), rng.choice(CLASSES))
            return ax.EquivalentClasses(frozenset({rng.choice(CLASSES), definition}))
        case 3 | 4:
            return ax.SubClassOf(rng.choice(CLASSES), conclusion(rng))
    return ax.SubClassOf(premise(rng), conclusion(rng, 1))


def assertion(rng):
    source, target = rng.choices(rng.choice(ISLANDS), k=2)
    match rng.randrange(7):
        case 0:
            return ax.DataPropertyAssertion(N, source, rng.choice(VALUES))
        case 1 | 2:
            return ax.ClassAssertion(conclusion(rng, 1), source)
    return ax.ObjectPropertyAssertion(rng.choice([R, S, T]), source, target)


@pytest.mark.parametrize("case", range(CASES))
async def test_horn_individuals_stay_in_the_database(kb, case):
    program("FaCT++")
    rng = random.Random(f"{SEED} {case}")
    told = [*(terminological(rng) for _ in range(7)), *(assertion(rng) for _ in range(14))]
    told = list(dict.fromkeys(told))
    disjunction = ax.ClassAssertion(union(CLASSES[:2]), ISLANDS[0][0])
    standing = [m.Instances(each) for each in (*rng.sample(CLASSES, 3), premise(rng))]
    await kb.tell(told)
    for step in range(8):
        kb.jobs.clear()
        chosen = rng.choice(
            [assertion(rng), assertion(rng), terminological(rng), *rng.choices(told, k=3)]
        )
        change = disjunction if step in (3, 6) else chosen
        if change in told:
            told.remove(change)
            await kb.retract([change])
        else:
            told.append(change)
            await kb.tell([change])
        someone = rng.choice(sorted(individuals_in(told), key=str))
        asks = [*standing, m.Instances(premise(rng)), m.Fillers(someone, rng.choice(ROLES))]
        assert_right(told, asks, await kb.ask_all(asks))
        assert kb.individuals_sent() <= set(ISLANDS[0] if disjunction in told else ())
