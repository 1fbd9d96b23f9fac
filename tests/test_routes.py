"""Individuals with edges and values: which route each takes, and the borders between routes."""

import pytest

from protocol import messages as m
from protocol.errors import InconsistentError
from protocol.owl import terms as owl
from protocol.owl.structure import subterms
from tests.stores import opened
from tests.terms import axioms, expression, individual

HORN = """
    EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))
    SubClassOf(:Owner ObjectAllValuesFrom(:knows :Lucky))
    SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet)
    ObjectPropertyAssertion(:owns :ann :tom) ObjectPropertyAssertion(:knows :ann :cy)
    ObjectPropertyAssertion(:owns :bob :rex) ObjectPropertyAssertion(:knows :bob :di)
"""
EITHER = "ClassAssertion(ObjectUnionOf(:Cat :Dog) :{})"


def aged(facet, bound):
    restriction = f'DatatypeRestriction(xsd:integer xsd:{facet} "{bound}"^^xsd:integer)'
    return f"DataSomeValuesFrom(:age {restriction})"


def sent(kb):
    """The individuals in the jobs since the last call."""
    names = {each.iri for each in kb.individuals_sent()}
    kb.jobs.clear()
    return names


async def test_horn_edges_reach_no_backend(any_db):
    async with opened(any_db) as kb:
        await kb.tell(HORN + "ClassAssertion(:Cat :tom) DifferentIndividuals(:tom :rex)")
        assert await kb.instances(":Lucky") == {"cy"}
        assert await kb.instances(
            "ObjectSomeValuesFrom(ObjectInverseOf(:owns) ObjectHasValue(:knows :di))"
        ) == {"rex"}
        await kb.tell("ClassAssertion(:Dog :rex)")
        assert await kb.instances(":Lucky") == {"cy", "di"}
        await kb.retract("ClassAssertion(:Cat :tom)")
        assert await kb.instances(":Lucky") == {"di"}
        assert sent(kb) == set()


async def test_one_disjunction_sends_only_its_component(any_db):
    async with opened(any_db) as kb:
        await kb.tell(HORN + "ClassAssertion(:Dog :rex)" + EITHER.format("tom"))
        assert await kb.instances(":Lucky") == {"cy", "di"}
        assert await kb.instances("ObjectSomeValuesFrom(:knows :Lucky)") == {"ann", "bob"}
        assert sent(kb) == {"ann", "tom", "cy"}

        await kb.tell("ObjectPropertyAssertion(:knows :cy :di)")
        assert await kb.instances("ObjectSomeValuesFrom(:knows :Lucky)") == {"ann", "bob", "cy"}
        assert sent(kb) == {"ann", "tom", "cy", "bob", "rex", "di"}

        await kb.retract(EITHER.format("tom"))
        assert await kb.instances(":Lucky") == {"di"}
        assert await kb.instances("ObjectSomeValuesFrom(:knows :Lucky)") == {"bob", "cy"}
        assert sent(kb) == set()


async def test_a_tell_redoes_only_the_hard_component_it_touches(kb):
    query = "ObjectSomeValuesFrom(:knows :Lucky)"
    await kb.tell(HORN + EITHER.format("tom") + EITHER.format("rex"))
    assert await kb.instances(query) == {"ann", "bob"}
    sent(kb)
    await kb.retract("ObjectPropertyAssertion(:knows :ann :cy)")
    assert await kb.instances(query) == {"bob"}
    assert sent(kb) == {"ann", "tom"}


async def test_a_non_horn_axiom_matters_only_to_those_who_reach_it(kb):
    await kb.tell(HORN + "SubClassOf(:Stray ObjectUnionOf(:Cat :Dog)) ClassAssertion(:Stray :rex)")
    assert await kb.instances(":Lucky") == {"di"}
    assert sent(kb) == {"bob", "rex", "di"}


async def test_a_query_beyond_horn_goes_to_the_backend(kb):
    await kb.tell(HORN + "ClassAssertion(ObjectComplementOf(:Lucky) :cy)")
    assert await kb.instances("ObjectComplementOf(:Pet)") == {"tom"}
    assert "tom" in sent(kb)


async def test_a_retraction_unwinds_a_cycle(kb):
    ring = " ".join(f"ObjectPropertyAssertion(:next :i{n} :i{(n + 1) % 30})" for n in range(30))
    await kb.tell(
        f"SubClassOf(:Lit ObjectAllValuesFrom(:next :Lit)) ClassAssertion(:Lit :i0) {ring}"
    )
    assert len(await kb.instances(":Lit")) == 30
    await kb.retract("ObjectPropertyAssertion(:next :i9 :i10)")
    assert await kb.instances(":Lit") == {f"i{n}" for n in range(10)}
    await kb.tell("ObjectPropertyAssertion(:next :i9 :i10)")
    assert len(await kb.instances(":Lit")) == 30
    await kb.retract("ClassAssertion(:Lit :i0)")
    assert await kb.instances(":Lit") == set()
    assert sent(kb) == set()


async def test_a_range_makes_two_groups_not_one_for_each_age(any_db):
    people = " ".join(
        f'DataPropertyAssertion(:age :p{n} "{n}"^^xsd:integer)'
        f'DataPropertyAssertion(:name :p{n} "{n}")'
        for n in range(100)
    )
    async with opened(any_db) as kb:
        await kb.tell(f"EquivalentClasses(:Adult {aged('minInclusive', 18)}) {people}")
        assert await kb.instances(":Adult") == {f"p{n}" for n in range(18, 100)}
        values = {
            t for job in kb.jobs for t in subterms(job.axioms) if isinstance(t, owl.DataHasValue)
        }
        assert len(values) == 2
        assert await kb.instances(aged("maxExclusive", 21)) == {f"p{n}" for n in range(21)}
        assert await kb.instances('DataHasValue(:name "42")') == {"p42"}
        assert sent(kb) == set()


async def test_a_value_travels_along_an_edge(kb):
    await kb.tell(
        f"""EquivalentClasses(:Adult {aged("minInclusive", 18)})
        ObjectPropertyAssertion(:hasChild :ann :bob) DataPropertyAssertion(:age :bob "40"^^xsd:byte)
        ObjectPropertyAssertion(:hasChild :cy :di) DataPropertyAssertion(:age :di "20"^^xsd:int)"""
    )
    assert await kb.instances("ObjectSomeValuesFrom(:hasChild :Adult)") == {"ann", "cy"}
    assert await kb.instances(f"ObjectSomeValuesFrom(:hasChild {aged('minExclusive', 20)})") == {
        "ann"
    }
    assert sent(kb) == set()


@pytest.mark.parametrize(
    ("second", "is_same"),
    [
        ('"5.0"^^xsd:decimal', True),
        ('"10/2"^^owl:rational', True),
        ('"05"^^xsd:byte', True),
        ('"5"^^xsd:double', False),
        ('"5"', False),
    ],
)
async def test_values_are_compared_by_value(kb, second, is_same):
    await kb.tell(
        f"""FunctionalDataProperty(:d) DataPropertyAssertion(:d :x "5"^^xsd:integer)
        DataPropertyAssertion(:d :x {second})"""
    )
    assert await kb.ask(m.IsConsistent()) == is_same


async def test_values_that_may_meet_in_one_element_are_kept(kb):
    await kb.tell(
        """SubClassOf(:Me ObjectOneOf(:o)) FunctionalDataProperty(:name)
        ClassAssertion(:Me :a) DataPropertyAssertion(:name :a "one")
        ClassAssertion(:Me :b) DataPropertyAssertion(:name :b "one")"""
    )
    assert {
        v.lexical for v in await kb.ask(m.Values(individual("o"), owl.DataProperty("name")))
    } == {"one"}
    await kb.tell('ClassAssertion(:Me :c) DataPropertyAssertion(:name :c "two")')
    with pytest.raises(InconsistentError):
        await kb.instances(":Me")


async def test_a_datatype_that_no_range_looks_at_need_not_be_known(kb):
    await kb.tell(
        'DataPropertyDomain(:born :Person) DataPropertyAssertion(:born :x "2001-02-03"^^xsd:date)'
    )
    assert await kb.instances(":Person") == {"x"}


@pytest.mark.parametrize("edge", ["", "ObjectPropertyAssertion(:r :a :z)"])
async def test_only_different_values_make_individuals_different(kb, edge):
    await kb.tell(
        f"""FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "5"^^xsd:integer) {edge}
        DataPropertyAssertion(:d :b "5.0"^^xsd:decimal) DataPropertyAssertion(:d :c "5")"""
    )
    others = m.Instances(expression("ObjectComplementOf(ObjectOneOf(:a))"))
    itself = m.Instances(
        expression('ObjectIntersectionOf(ObjectOneOf(:a) DataHasValue(:d "5"^^xsd:int))')
    )
    assert await kb.ask_all([others, itself]) == [{"c"}, {"a"}]


async def test_an_inequality_between_many_brings_only_those_concerned(kb):
    everyone = " ".join(f":i{n}" for n in range(50))
    await kb.tell(f"DifferentIndividuals({everyone}) ClassAssertion(:A :x)")
    assert await kb.ask(m.IsEntailed(*axioms("DifferentIndividuals(:i1 :i2)")))
    assert sent(kb) == {"i1", "i2"}
    assert await kb.instances("ObjectComplementOf(ObjectOneOf(:i0))") == {
        f"i{n}" for n in range(1, 50)
    }


async def test_a_completion_goes_with_its_last_holder(kb):
    edge = "ObjectPropertyAssertion(:r :a :b)"
    others = "SubClassOf(:X :Y) SubClassOf(:Y :Z) SubClassOf(:W :Z) ClassAssertion(:C :c)"
    await kb.tell(f"ObjectPropertyRange(:r :A) {edge} {others}")
    assert await kb.instances(":A") == {"b"}
    await kb.retract(edge)
    await kb.tell("SubClassOf(:A owl:Nothing)")
    assert await kb.instances("ObjectUnionOf(:A :C)") == {"c"}


async def test_a_key_applies_to_an_unknown_name(kb):
    await kb.tell(
        "HasKey(owl:Thing (:r) ()) SubClassOf(owl:Thing ObjectHasValue(:r :o))ClassAssertion(:A :a)"
    )
    assert await kb.ask(m.Types(individual("z"), direct=True)) == {frozenset({"A"})}


async def test_a_key_does_not_apply_to_every_element(kb):
    await kb.tell(
        """HasKey(:A (:s) ()) SubClassOf(:A ObjectHasValue(:s :k)) ClassAssertion(:A :a)
        NegativeObjectPropertyAssertion(:r :a :a) ObjectPropertyDomain(:r :A)"""
    )
    assert not await kb.ask(m.IsEntailed(*axioms("IrreflexiveObjectProperty(:r)")))


async def test_values_can_order_properties_whose_domain_is_a_nominal(kb):
    await kb.tell(
        """DataPropertyDomain(:d ObjectOneOf(:o)) FunctionalDataProperty(:d)
        DataPropertyAssertion(:d :o "5") DataPropertyAssertion(:e :o "5")"""
    )
    assert await kb.ask(m.PropertyKin(owl.DataProperty("d"), m.Kin.PARENTS)) == {frozenset({"e"})}


async def test_one_individuals_values_do_not_bring_everyones(kb):
    named = " ".join(f'DataPropertyAssertion(:name :p{n} "{n}")' for n in range(50))
    unused = 'DatatypeDefinition(:code DatatypeRestriction(xsd:string xsd:pattern "a.*"))'
    await kb.tell(
        f"SubClassOf(:Fan ObjectHasValue(:likes :tom)) DataPropertyDomain(:name :A){unused} {named}"
    )
    values = await kb.ask(m.Values(individual("p7"), owl.DataProperty("name")))
    assert [value.lexical for value in values] == ["7"]
    assert kb.axioms_sent() < 40
