"""Role queries: their answers against a reasoner given the whole KB, and the routes they take.

ROLE_CASES in the environment makes a longer random run.
"""

import os
from itertools import product
from random import Random

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in
from tests.differential.oracle import NoVerdictError
from tests.role_oracle import entailed_pairs
from tests.stores import opened
from tests.terms import axioms, individual

R = owl.ObjectProperty("r")


def edges(text):
    """`r:ab s:bc` for r(a, b) and s(b, c)."""
    return " ".join(f"ObjectPropertyAssertion(:{e[0]} :{e[2]} :{e[3]})" for e in text.split())


def chain(links, sup):
    listed = (f":{c}" if c.islower() else f"ObjectInverseOf(:{c.lower()})" for c in links)
    return f"SubObjectPropertyOf(ObjectPropertyChain({' '.join(listed)}) :{sup})"


def has_some(name, role):
    return f"ClassAssertion(ObjectSomeValuesFrom(:{role} owl:Thing) :{name})"


async def check(kb, told, role=R):
    """Every way of asking gives the oracle's pairs. Gives the jobs that the asks took."""
    wanted = entailed_pairs(told, role)
    names = sorted(e.iri for e in individuals_in(told) if isinstance(e, owl.NamedIndividual))
    assert await kb.ask(m.IsConsistent())
    kb.jobs.clear()
    assert await kb.ask(m.RelatedPairs(role)) == wanted
    fillers = await kb.ask_all([m.Fillers(individual(a), role) for a in names])
    assert fillers == [{b for b in names if (a, b) in wanted} for a in names]
    sources = await kb.ask_all(
        [m.Instances(owl.ObjectHasValue(role, individual(b))) for b in names]
    )
    assert sources == [{a for a in names if (a, b) in wanted} for b in names]
    pairs = list(product(names, names))
    claims = [m.IsEntailed(ax.ObjectPropertyAssertion(role, *map(individual, p))) for p in pairs]
    assert await kb.ask_all(claims) == [pair in wanted for pair in pairs]
    return list(kb.jobs)


TRANSITIVE = "TransitiveObjectProperty(:r)"
SYMMETRIC = "SymmetricObjectProperty(:r)"
BY_EDGES = {
    "sub-roles and inverses": "SubObjectPropertyOf(:s :r) InverseObjectProperties(:s :t)"
    + edges("r:ab s:bc t:cd"),
    "a transitive cycle": TRANSITIVE + edges("r:ab r:bc r:ca r:cd"),
    "a transitive sub-role": "TransitiveObjectProperty(:s) SubObjectPropertyOf(:s :r)"
    + edges("s:ab s:bc r:cd"),
    "symmetric and transitive": SYMMETRIC + TRANSITIVE + edges("r:ab r:cb s:cd"),
    "chains at both ends": chain("rs", "r") + chain("tr", "r") + edges("t:ab t:ba r:bc s:cd s:de"),
    "a chain of chains": chain("st", "r") + chain("uU", "s") + edges("u:ab u:cb t:cd"),
    "an existential that cannot turn": TRANSITIVE + has_some("b", "r") + edges("r:ab"),
    "a turn with only a premise": chain("sS", "r")
    + "SubClassOf(ObjectSomeValuesFrom(:s owl:Thing) :A) ClassAssertion(:A :c)"
    + edges("s:ab"),
    "a hard component that is not open": TRANSITIVE
    + "ClassAssertion(ObjectUnionOf(:A :B) :a)"
    + edges("r:ab r:bc"),
    "through a blank node": TRANSITIVE
    + "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r _:x :b)",
}
BY_BACKEND = {
    "told equality": "SameIndividual(:b :c)" + TRANSITIVE + edges("r:ab r:cd"),
    "a functional role": "FunctionalObjectProperty(:s)" + edges("s:ab s:ac r:bd r:ef"),
    "a nominal": "SubClassOf(:A ObjectHasValue(:r :b)) ClassAssertion(:A :a) ClassAssertion(:A :c)",
    "a loop by a detour": SYMMETRIC
    + TRANSITIVE
    + "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ClassAssertion(:A :a) ClassAssertion(:A :b)"
    + edges("s:bc"),
    "a pair by a detour": chain("tsSt", "r") + has_some("b", "s") + edges("t:ab t:bc"),
    "a role-free loop by a chain": chain("sS", "r") + has_some("a", "s") + edges("t:bc"),
    "a detour by a negated universal": chain("sS", "r")
    + "SubClassOf(ObjectAllValuesFrom(:s :A) :B) ClassAssertion(ObjectComplementOf(:B) :a)",
    "a role-free loop by merging": chain("sT", "r")
    + "SubObjectPropertyOf(:s :f) SubObjectPropertyOf(:t :f) FunctionalObjectProperty(:f)"
    + has_some("a", "s")
    + has_some("a", "t")
    + has_some("b", "s"),
}


@pytest.mark.parametrize("case", BY_EDGES)
async def test_edges_answer_with_no_job(any_db, case):
    async with opened(any_db) as kb:
        await kb.tell(told := axioms(BY_EDGES[case]))
        assert await check(kb, told) == []


@pytest.mark.parametrize("case", BY_BACKEND)
async def test_the_backend_adds_what_edges_miss(kb, case):
    await kb.tell(told := axioms(BY_BACKEND[case]))
    assert await check(kb, told)


async def test_demanded_loops(any_db):
    async with opened(any_db) as kb:
        await kb.tell("ClassAssertion(ObjectHasSelf(:r) :a) ClassAssertion(:A :b)" + edges("r:cd"))
        assert await kb.ask(m.RelatedPairs(R)) == {("a", "a"), ("c", "d")}
        assert await kb.ask(m.Fillers(individual("a"), R)) == {"a"}
        await kb.tell("ReflexiveObjectProperty(:r)")
        assert await kb.ask(m.RelatedPairs(R)) == {*zip("abcd", "abcd", strict=True), ("c", "d")}
        stranger = individual("z")
        assert await kb.ask(m.IsEntailed(ax.ObjectPropertyAssertion(R, stranger, stranger)))


async def test_only_open_components_that_changed_go_to_the_backend(kb):
    async def sent_for(pairs):
        await kb.ask(m.IsConsistent())
        kb.jobs.clear()
        assert {a + b for a, b in await kb.ask(m.RelatedPairs(R))} == set(pairs.split())
        return "".join(sorted(each.iri for each in kb.individuals_sent()))

    await kb.tell("SameIndividual(:b :c) SameIndividual(:e :f)" + edges("r:ab r:de r:xy"))
    assert await sent_for("ab ac de df xy") == "abcdef"
    assert await sent_for("ab ac de df xy") == ""
    await kb.tell(edges("r:fg r:yz"))
    assert await sent_for("ab ac de df eg fg xy yz") == "defg"
    await kb.retract("SameIndividual(:b :c)")
    assert await sent_for("ab de df eg fg xy yz") == ""
    await kb.retract(edges("r:de"))
    assert await sent_for("ab eg fg xy yz") == "efg"


async def test_a_long_path_streams(kb):
    await kb.tell(
        TRANSITIVE + "".join(f"ObjectPropertyAssertion(:r :i{n} :i{n + 1})" for n in range(200))
    )
    assert len(await kb.ask(m.RelatedPairs(R))) == 201 * 200 // 2
    assert await kb.ask(m.Fillers(individual("i198"), R)) == {"i199", "i200"}


def random_axioms(random):
    """Only s and t are simple, and they come before u, which comes before r."""

    def role(names):
        name = random.choice(names)
        return f":{name}" if random.random() < 0.65 else f"ObjectInverseOf(:{name})"

    def links(names):
        return "".join(random.choices(names, k=random.randint(1, 2)))

    def name():
        return random.choice("abcde")

    tbox = [
        f"SubObjectPropertyOf({role('stu')} :r)",
        f"SubObjectPropertyOf({role('st')} :{random.choice('ur')})",
        f"SubObjectPropertyOf({role('s')} :t)",
        f"TransitiveObjectProperty(:{random.choice('ur')})",
        chain(links("stuSTU") + random.choice("stST"), "r"),
        chain("r" + links("stuS"), "r"),
        chain(links("stT") + "u", "u"),
        f"SubClassOf(:A ObjectSomeValuesFrom({role('stur')} :B))",
    ]
    rare = [
        f"FunctionalObjectProperty({role('st')})",
        f"SameIndividual(:a :{random.choice('bcde')})",
        has_some(name(), random.choice("stu")),
    ]
    abox = [edges(f"{random.choice('sstur')}:{name()}{name()}") for _ in range(5)]
    chosen = [*random.sample(tbox, 4), *(each for each in rare if random.random() < 0.3)]
    return list(dict.fromkeys(axioms(" ".join([*chosen, f"ClassAssertion(:A :{name()})", *abox]))))


@pytest.mark.parametrize("seed", range(int(os.environ.get("ROLE_CASES", "4"))))
async def test_random_role_axioms(kb, seed):
    random = Random(seed)
    told = random_axioms(random)
    gone = random.sample([each for each in told if isinstance(each, ax.Assertion)], 2)
    try:
        await kb.tell(told)
        await check(kb, told)
        await kb.retract(gone)
        await check(kb, [each for each in told if each not in gone])
    except NoVerdictError:
        pytest.skip("FaCT++ gave no verdict")
