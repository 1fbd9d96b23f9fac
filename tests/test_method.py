"""What the backend is sent, and what it is spared."""

import asyncio

import pytest

from protocol import messages as m
from protocol.errors import InconsistentError, UnsupportedError
from protocol.owl import terms as owl
from protocol.owl.structure import signature
from protocol.owl.vocabulary import INTEGER, THING
from proxy.reasoning.realisation import realise
from tests.stores import opened
from tests.terms import axioms, expression, individual

PETS = "SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) SubClassOf(:Trout :Fish)"
EITHER = "ObjectUnionOf(:Cat :Dog)"
EATS_FISH = "ObjectSomeValuesFrom(:eats :Fish)"


def many(template, count, start=0):
    return " ".join(template.format(n=n) for n in range(start, start + count))


def names(count):
    return {f"i{n}" for n in range(count)}


def classes_sent(kb):
    sent = signature(axiom for job in kb.jobs for axiom in job.axioms)
    return {each.iri for each in sent if isinstance(each, owl.Class)}


async def test_role_free_individuals_stay_in_the_database(kb):
    await kb.tell(PETS + many(f"ClassAssertion({EITHER} :i{{n}})", 300))
    assert await kb.instances(":Pet") == names(300)
    assert await kb.instances("ObjectUnionOf(:Dog :Cat :Fish)") == names(300)
    assert await kb.ask(m.Types(individual("i7"), direct=True)) == {frozenset({"Pet"})}
    assert await kb.ask(m.RelatedPairs(owl.ObjectProperty("eats"))) == set()
    assert kb.individuals_sent() == set()
    assert kb.axioms_sent() < 30


async def test_nominals_need_only_representatives(kb):
    await kb.tell(
        "EquivalentClasses(:Fan ObjectHasValue(:likes :tom))"
        "SubClassOf(:Fan ObjectAllValuesFrom(:likes :Star))"
        + many("ClassAssertion(:Fan :i{n})", 300)
    )
    assert await kb.instances(":Star") == {"tom"}
    assert await kb.ask(m.RelatedPairs(owl.ObjectProperty("likes"))) == {
        (name, "tom") for name in names(300)
    }
    assert {each.iri for each in kb.individuals_sent()} & names(300) == set()
    assert kb.axioms_sent() < 40


async def test_representatives_are_related_to_each_other(kb):
    await kb.tell(
        "SubClassOf(:Me ObjectIntersectionOf(ObjectOneOf(:o) ObjectHasValue(:r :o)))"
        "ClassAssertion(:Me :a) ClassAssertion(:Me :b)"
    )
    assert await kb.ask(m.RelatedPairs(owl.ObjectProperty("r"))) == {
        (x, y) for x in "abo" for y in "abo"
    }


@pytest.mark.parametrize(
    ("told", "looped"),
    [("ReflexiveObjectProperty(:r)", "ab"), ("ClassAssertion(ObjectHasSelf(:r) :a)", "a")],
)
async def test_a_role_free_individual_can_have_a_loop(kb, told, looped):
    await kb.tell(told + "ClassAssertion(:A :a) ClassAssertion(:A :b)")
    assert await kb.ask(m.RelatedPairs(owl.ObjectProperty("r"))) == {(x, x) for x in looped}


async def test_keys_join_individuals_with_no_path_between_them(kb):
    await kb.tell(
        """HasKey(:Person () (:ssn)) ClassAssertion(:Person :a) ClassAssertion(:Person :b)
        ClassAssertion(:Person _:c) ClassAssertion(:Rich :a) ClassAssertion(:Tall _:c)
        DataPropertyAssertion(:ssn :a "1") DataPropertyAssertion(:ssn :b "1")
        DataPropertyAssertion(:ssn _:c "1")"""
    )
    assert await kb.instances(":Rich") == {"a", "b"}
    assert await kb.instances(":Tall") == set()
    assert await kb.ask(m.Instances(THING)) == {"a", "b"}


async def test_the_universal_role_reaches_everyone(kb):
    await kb.tell("ClassAssertion(:A :a) ClassAssertion(:B :b)")
    assert await kb.instances("ObjectSomeValuesFrom(owl:topObjectProperty :A)") == {"a", "b"}
    await kb.tell("SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :C))")
    assert await kb.instances(":C") == {"a", "b"}


async def test_unique_labels_do_not_multiply_jobs(kb):
    await kb.tell(
        "DataPropertyDomain(:label :Named) DataPropertyRange(:label xsd:string)"
        "FunctionalDataProperty(:label)"
        + many('DataPropertyAssertion(:label :i{n} "label {n}")', 300)
    )
    assert await kb.instances(":Named") == names(300)
    assert kb.axioms_sent() < 20
    assert await kb.instances('DataHasValue(:label "label 7")') == {"i7"}
    await kb.tell('DataPropertyAssertion(:label :i7 "another")')
    with pytest.raises(InconsistentError):
        await kb.instances(":Named")


async def test_a_value_can_follow_from_ranges(kb):
    def at_most(n):
        bound = f'xsd:maxInclusive "{n}"^^xsd:integer'
        return f"DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer {bound}))"

    await kb.tell(
        f"ClassAssertion(ObjectIntersectionOf({at_most(5)} ObjectComplementOf({at_most(4)})) :a)"
    )
    assert await kb.ask(m.Values(individual("a"), owl.DataProperty("age"))) == {
        owl.Literal("5", INTEGER)
    }


async def test_a_value_can_follow_from_datatypes(kb):
    zero = "DataIntersectionOf(xsd:nonNegativeInteger xsd:nonPositiveInteger)"
    await kb.tell(f"ClassAssertion(DataSomeValuesFrom(:d {zero}) :a)")
    found = await kb.ask(m.Values(individual("a"), owl.DataProperty("d")))
    assert found == {owl.Literal("0", INTEGER)}


async def test_a_query_sends_only_what_can_matter(kb):
    await kb.tell(
        PETS
        + many(
            "SubClassOf(:Plant{n} :Plant)"
            "ClassAssertion(ObjectSomeValuesFrom(:eats :Plant{n}) :i{n})",
            50,
        )
        + "ClassAssertion(ObjectSomeValuesFrom(:eats :Trout) :tom)"
    )
    await kb.ask(m.IsConsistent())
    kb.jobs.clear()
    assert await kb.instances(EATS_FISH) == {"tom"}
    assert kb.jobs == []
    assert await kb.instances(EATS_FISH.replace(":Fish", "ObjectUnionOf(:Fish :Cat)")) == {"tom"}
    assert len(kb.jobs) == 1
    assert not any(name.startswith("Plant") for name in classes_sent(kb))


async def test_a_repeated_query_checks_only_what_is_new(kb):
    await kb.tell(
        PETS
        + """ObjectPropertyRange(:eats :Food) SubClassOf(ObjectIntersectionOf(:Food :Eel) :Fish)
        SubClassOf(:Moray :Eel) SubClassOf(:Elver :Eel)
        ClassAssertion(ObjectSomeValuesFrom(:eats :Moray) :tom)"""
    )
    assert await kb.instances(EATS_FISH) == {"tom"}
    kb.jobs.clear()
    assert await kb.instances(EATS_FISH) == {"tom"}
    assert kb.jobs == []
    await kb.tell("ClassAssertion(ObjectSomeValuesFrom(:eats :Elver) :otto)")
    assert await kb.instances(EATS_FISH) == {"tom", "otto"}
    assert "Moray" not in classes_sent(kb)
    await kb.tell("SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Trout)) ClassAssertion(:Cat :felix)")
    assert await kb.instances(EATS_FISH) == {"tom", "otto", "felix"}


async def test_a_change_to_the_tbox_redoes_only_what_it_reaches(kb):
    plants = "SubClassOf(:Plant{n} :Plant) ClassAssertion(:Plant{n} :i{n})"
    await kb.tell(PETS + many(plants, 20) + "ClassAssertion(:Trout :tim)")
    await kb.ask(m.IsConsistent())
    kb.jobs.clear()
    await kb.tell("SubClassOf(:Fish :Pet)")
    assert await kb.instances(":Pet") == {"tim"}
    await kb.retract("SubClassOf(:Trout :Fish)")
    assert await kb.instances(":Pet") == set()
    assert await kb.instances(":Plant") == names(20)
    assert not any(name.startswith("Plant") for name in classes_sent(kb))


async def test_a_retraction_that_moves_a_defined_class_keeps_what_was_below_it(kb):
    await kb.tell(
        many("SubClassOf(:Plant{n} :Plant)", 5)
        + f"{PETS} EquivalentClasses(:Furry {EITHER}) ClassAssertion(:Cat :tom)"
    )
    assert await kb.ask(m.ClassKin(owl.Class("Cat"), m.Kin.PARENTS)) == {frozenset({"Furry"})}
    await kb.retract("SubClassOf(:Dog :Pet)")
    assert await kb.instances(":Pet") == {"tom"}


async def test_an_anonymous_individual_can_be_asked_about(kb):
    told = axioms(f"{PETS} ClassAssertion({EITHER} _:x) ObjectPropertyAssertion(:owns :ann _:x)")
    await kb.tell(told)
    assert await kb.ask(m.Types(told[-1].target, direct=True)) == {frozenset({"Pet"})}
    assert await kb.instances("ObjectSomeValuesFrom(:owns :Pet)") == {"ann"}
    assert await kb.instances(":Pet") == set()


async def test_the_asks_of_a_message_share_a_job(kb):
    await kb.tell(PETS)
    await kb.ask(m.IsConsistent())
    kb.jobs.clear()
    asks = [
        m.IsSatisfiable(expression(f"ObjectMinCardinality({n} :eats :Fish)")) for n in range(1, 6)
    ]
    assert await kb.ask_all(asks) == [True] * 5
    assert len(kb.jobs) == 1


async def test_an_ask_outside_owl_dl_fails_alone(kb):
    await kb.tell("TransitiveObjectProperty(:partOf)")
    asks = [
        m.IsSatisfiable(expression(f"ObjectMaxCardinality(1 {role})"))
        for role in (":r", ":partOf", ":s")
    ]
    first, refused, last = await kb.ask_all(asks)
    assert (first, last) == (True, True)
    assert isinstance(refused, UnsupportedError)
    assert "partOf" in str(refused)


@pytest.mark.parametrize("eager", [True, False])
async def test_when_realisation_runs(tmp_path, eager):
    async with opened(tmp_path / "store.db", eager=eager) as kb:
        await kb.tell(f"{PETS} ClassAssertion({EITHER} :x)")
        for _ in range(600 if eager else 10):
            if kb.jobs:
                break
            await asyncio.sleep(0.1)
        assert bool(kb.jobs) == eager
        assert await kb.instances(":Pet") == {"x"}


async def test_asks_see_earlier_tells_while_others_keep_telling(tmp_path):
    async with opened(tmp_path / "store.db", eager=True) as kb:

        async def client(n):
            for step in range(4):
                await kb.tell(
                    f"SubClassOf(:C{n}x{step} :Pet) ClassAssertion(:C{n}x{step} :i{n}x{step})"
                )
                assert f"i{n}x{step}" in await kb.instances(":Pet")

        await asyncio.gather(*map(client, range(5)))
        assert len(await kb.instances(":Pet")) == 20


async def test_an_empty_description_spares_a_large_abox_its_jobs(kb):
    linked = many(
        f"ClassAssertion({EITHER} :a{{n}}) ObjectPropertyAssertion(:r :a{{n}} :b{{n}})", 600
    )
    await kb.tell(f"DisjointClasses(:P :Q) ClassAssertion(ObjectIntersectionOf(:P :Q) :x) {linked}")
    async with kb.store.reading(kb.iri) as view:
        assert not (await realise(view)).consistent
    assert not kb.individuals_sent()


async def test_axioms_of_a_failed_tell_do_not_stand_in_for_those_that_take_their_ids(tmp_path):
    async with opened(tmp_path / "store.db") as kb, opened(tmp_path / "store.db") as other:
        await kb.tell("Declaration(Class(:B)) Declaration(Class(:C)) ClassAssertion(:A :x)")
        with pytest.raises(KeyError):
            async with kb.store.telling(kb.iri) as transaction:
                await transaction.tell(axioms("SubClassOf(:A :B)"))
                raise KeyError
        await other.tell("SubClassOf(:A :C)")
        assert (await kb.instances(":B"), await kb.instances(":C")) == (set(), {"x"})
