"""What is kept, on SQLite and on PostgreSQL."""

import asyncio
import gc

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from protocol import messages as m
from protocol.errors import DatabaseError, MalformedError, UnknownKBError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import NOTHING, STRING, THING
from storage import schema
from storage.database import Database
from storage.encoding import decode_all, encode
from storage.interning import find_ids
from tests.stores import IRI, opened, row_counts
from tests.terms import axioms, individual

ZOO = """
    SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) SubObjectPropertyOf(:owns :likes)
    EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))
    ClassAssertion(ObjectUnionOf(:Cat :Dog) :shadow) ClassAssertion(:Cat :tom)
    ClassAssertion(:Dog :rex) ObjectPropertyAssertion(:owns :ann :rex) SameIndividual(:ann :anna)
"""


async def test_migrations_build_the_schema(any_db):
    async with Database.open(any_db) as database, database.read() as connection:
        differences = await connection.run_sync(
            lambda sync: compare_metadata(MigrationContext.configure(sync), schema.metadata)
        )
    assert differences == []


async def test_told_and_derived_data_survive_a_restart(any_db):
    likes = owl.ObjectProperty("likes")
    asks = [
        m.Instances(owl.Class("Pet")),
        m.Instances(owl.ObjectSomeValuesFrom(likes, owl.Class("Dog"))),
        m.Fillers(individual("anna"), likes),
        m.RelatedPairs(likes),
        m.ClassKin(owl.Class("Cat"), m.Kin.PARENTS),
        m.PropertyKin(likes, m.Kin.CHILDREN),
        m.Types(individual("anna"), direct=True),
    ]
    right = [
        {"shadow", "tom", "rex"},
        {"ann", "anna"},
        {"rex"},
        {("ann", "rex"), ("anna", "rex")},
        {frozenset({"Pet"})},
        {frozenset({"owns"})},
        {frozenset({"Owner"})},
    ]
    async with opened(any_db) as kb:
        await kb.tell(ZOO)
        assert await kb.ask_all(asks) == right
    async with opened(any_db) as kb:
        assert await kb.ask_all(asks) == right
        assert kb.jobs == []


async def test_telling_again_changes_nothing(any_db):
    async with opened(any_db) as kb:
        await kb.tell(ZOO)
        await kb.instances(":Pet")
        before, jobs = await row_counts(any_db), len(kb.jobs)
        await kb.tell(ZOO)
        assert await kb.instances(":Owner") == {"ann", "anna"}
        assert (await row_counts(any_db), len(kb.jobs)) == (before, jobs)


async def test_a_failed_tell_stores_nothing(any_db):
    def tells():
        yield m.Clear()
        yield from (ax.ClassAssertion(THING, individual(f"i{n}")) for n in range(12_000))
        raise MalformedError("cut short")

    async with opened(any_db) as kb:
        await kb.tell(ZOO)
        before = await row_counts(any_db)
        with pytest.raises(MalformedError):
            await kb.tell(tells())
        assert await row_counts(any_db) == before
        assert await kb.instances(":Cat") == {"tom"}


async def test_descriptions_are_shared_and_dropped_when_unused(any_db):
    async with opened(any_db) as kb:
        await kb.tell(
            """ClassAssertion(ObjectIntersectionOf(:A :B :C) :x)
            ClassAssertion(ObjectIntersectionOf(:C :B :C :A) :y) ClassAssertion(:A :z)"""
        )
        assert (await row_counts(any_db))["descriptions"] == 2
        await kb.tell("ClassAssertion(:B :z)")
        counts = await row_counts(any_db)
        assert (counts["descriptions"], counts["descriptions_by_conjunct"]) == (2, 5)
        assert await kb.instances("ObjectIntersectionOf(:A :B)") == {"x", "y", "z"}


async def test_release_leaves_nothing_and_spares_other_kbs(any_db):
    async with opened(any_db) as kb:
        await kb.tell("ClassAssertion(:Cat :felix)")
        await kb.instances(":Cat")
        before = await row_counts(any_db)
        kb.iri = "urn:test:other"
        await kb.tell(ZOO)
        assert await kb.instances("ObjectUnionOf(:Cat :Owner)") == {"tom", "ann", "anna"}
        await kb.store.release(kb.iri)
        with pytest.raises(UnknownKBError):
            await kb.instances(":Cat")
        assert await row_counts(any_db) == before
        kb.iri = IRI
        assert await kb.instances(":Cat") == {"felix"}


async def test_awkward_names_and_values_come_back(any_db):
    names = ["o'brien\"; DROP TABLE kbs;--", "a b\n<c>&", "猫", "%s :x ?", "x" * 10_000]
    attribute = owl.DataProperty("nick")
    async with opened(any_db) as kb:
        for name in names:
            said = ax.DataPropertyAssertion(attribute, individual(name), owl.Literal(name, STRING))
            await kb.tell([ax.ClassAssertion(owl.Class(name), individual(name)), said])
        for name in names:
            assert await kb.ask(m.Instances(owl.Class(name))) == {name}
            assert await kb.ask(m.Values(individual(name), attribute)) == {
                owl.Literal(name, STRING)
            }


async def test_a_second_process_sees_each_tell(any_db):
    async with opened(any_db) as one, opened(any_db) as other:
        await one.tell(ZOO)
        assert await other.instances(":Pet") == {"shadow", "tom", "rex"}
        await one.tell("SubClassOf(:Owner :Pet)")
        assert await other.instances(":Pet") == {"shadow", "tom", "rex", "ann", "anna"}
        # The conjunct :Dog goes with its last use, and comes back with another id.
        await other.retract("ClassAssertion(:Dog :rex)")
        await one.tell("ClassAssertion(:Dog :fido)")
        assert await other.instances(":Pet") == {"shadow", "tom", "fido"}
        await one.tell([m.Clear(), *axioms("ClassAssertion(:Cat :tom)")])
        assert await other.instances(":Pet") == set()


async def test_a_wait_for_another_writer_can_be_cancelled(any_db):
    async with opened(any_db) as one, opened(any_db) as other:
        async with one.store.telling(IRI, create=True):
            cancelled, patient = (asyncio.create_task(other.tell(ZOO)) for _ in range(2))
            await asyncio.sleep(0.3)
            cancelled.cancel()
            await asyncio.wait([cancelled], timeout=60)
            assert cancelled.cancelled() and not patient.done()
        await patient
        assert await one.instances(":Cat") == {"tom"}


async def test_an_ask_sees_one_revision(any_db):
    async with opened(any_db) as kb:
        await kb.tell(ZOO)
        async with kb.store.asking(IRI) as view:
            await kb.tell([m.Clear()])
            assert await view.individual_count() == 5


async def test_a_database_from_a_later_release_is_refused(any_db):
    async with Database.open(any_db) as database, database.write() as connection:
        await connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(DatabaseError, match="schema version 9999"):
        async with Database.open(any_db):
            pass


async def test_large_tells_that_overlap(any_db):
    """On PostgreSQL these go by COPY, which has its own way with repeats and odd characters."""
    knows, nick = owl.ObjectProperty("knows"), owl.DataProperty("nick")
    people = [individual(f"\\N\t'\"\n猫{n}") for n in range(600)]

    def told(some):
        for each in some:
            yield ax.ObjectPropertyAssertion(knows, people[0], each)
            yield ax.DataPropertyAssertion(nick, people[0], owl.Literal(each.iri, STRING))

    async with opened(any_db) as kb:
        await kb.tell([*told(people[:400]), *told(people[:10])])
        assert len(await kb.ask(m.Fillers(people[0], knows))) == 400
        await kb.tell(told(people[200:]))
        names = {each.iri for each in people}
        assert await kb.ask(m.Fillers(people[0], knows)) == names
        assert {each.lexical for each in await kb.ask(m.Values(people[0], nick))} == names


def test_the_stored_form_of_terms_is_fixed():
    chain, disjoint = axioms(
        "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :t)"
        'DisjointClasses(ObjectUnionOf(:B :A) DataHasValue(:d "é"))'
    )
    assert encode(chain) == (
        '["SubObjectPropertyOf",["ObjectPropertyChain",["tuple",["ObjectProperty","s"],'
        '["ObjectProperty","r"]]],["ObjectProperty","t"]]'
    )
    assert encode(disjoint) == (
        '["DisjointClasses",["tuple",["DataHasValue",["DataProperty","d"],["Literal","\\u00e9",'
        f'["Datatype","{STRING.iri}"],""]],'
        '["ObjectUnionOf",["frozenset",["Class","A"],["Class","B"]]]]]'
    )
    assert decode_all([encode(chain), encode(disjoint.operands[0])]) == [
        chain,
        disjoint.operands[0],
    ]


async def test_retracting_everything_leaves_nothing(any_db):
    told = axioms(
        ZOO
        + """DataPropertyAssertion(:age :tom "3"^^xsd:integer) Declaration(NamedIndividual(:zed))
        ObjectPropertyAssertion(ObjectInverseOf(:owns) :rex :ann) DifferentIndividuals(:tom :rex)
        ClassAssertion(ObjectHasValue(:likes :bob) :tom) AnnotationAssertion(rdfs:label :Cat "cat")
        ClassAssertion(ObjectUnionOf(:Odd owl:Thing) :tom) SubClassOf(:Even owl:Thing)"""
    )
    async with opened(any_db) as kb:
        await kb.tell(told)
        assert await kb.instances(":Owner") == {"ann", "anna"}
        for axiom in told:
            await kb.retract([axiom])
        assert await kb.ask(m.AllClasses()) == {frozenset({THING.iri}), frozenset({NOTHING.iri})}
    assert await row_counts(any_db) == {"entities": 2}


@pytest.mark.parametrize(
    ("kept", "retracted", "query"),
    [
        (
            "ClassAssertion(:A :x)",
            "ClassAssertion(ObjectComplementOf(ObjectComplementOf(:A)) :x)",
            ":A",
        ),
        ("ClassAssertion(ObjectIntersectionOf(:A :B) :x)", "ClassAssertion(:A :x)", ":A"),
        (
            "ObjectPropertyAssertion(:r :x :y)",
            "ObjectPropertyAssertion(ObjectInverseOf(:r) :y :x)",
            "ObjectHasValue(:r :y)",
        ),
        (
            'DataPropertyAssertion(:d :x "1"^^xsd:int)',
            'DataPropertyAssertion(:d :x "1"^^xsd:integer)',
            'DataHasValue(:d "1.0"^^xsd:decimal)',
        ),
    ],
)
async def test_an_axiom_outlasts_the_retraction_of_its_like(kb, kept, retracted, query):
    await kb.tell(kept + retracted)
    await kb.retract(retracted)
    assert await kb.instances(query) == {"x"}
    await kb.retract(kept)
    assert await kb.instances(query) == set()


async def test_retraction_repairs_an_inconsistency(any_db):
    async with opened(any_db) as kb:
        await kb.tell(ZOO + "DisjointClasses(:Cat :Dog)")
        assert await kb.ask(m.IsConsistent())
        await kb.tell("ClassAssertion(:Cat :rex)")
        assert not await kb.ask(m.IsConsistent())
        await kb.tell("ClassAssertion(:Cat :felix)")
        assert not await kb.ask(m.IsConsistent())
        await kb.retract("ClassAssertion(:Cat :rex)")
        assert await kb.instances(":Cat") == {"tom", "felix"}


async def test_a_statement_leaves_no_parameters_to_the_collector_of_cycles(kb):
    """It runs seldom, so a long load would pile them up."""
    await kb.tell("ClassAssertion(:A :x)")
    hashes = {str(n): n for n in range(4321)}
    async with kb.store.reading(kb.iri) as view:
        await find_ids(view.kb, schema.individuals, {"compiled": 1})
        gc.disable()
        try:
            await find_ids(view.kb, schema.individuals, hashes)
            lists = [each for each in gc.get_objects() if type(each) is list]
        finally:
            gc.enable()
    assert len(hashes) not in map(len, lists)
