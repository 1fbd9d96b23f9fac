"""After an individual is retracted, the KB is as if it had never been told of."""

import pytest

from proxy.names.errors import UnknownNameError
from proxy.retraction import retract_named
from tests.contents import contents
from tests.stores import IRI, StoredKB, opened, row_counts

OTHERS = """
    SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) DisjointClasses(:Cat :Dog)
    EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))
    ClassAssertion(:Person :ann) ClassAssertion(:Cat :tom) ObjectPropertyAssertion(:owns :bob :tom)
    AnnotationAssertion(rdfs:label :tom "rex") AnnotationAssertion(rdfs:label :REX "other")
"""
ABOUT_REX = """
    Declaration(NamedIndividual(:rex)) ClassAssertion(:Dog :rex) ClassAssertion(owl:Thing :rex)
    ClassAssertion(ObjectIntersectionOf(:Dog ObjectIntersectionOf(:Old :Pet)) :rex)
    ClassAssertion(ObjectComplementOf(ObjectComplementOf(:Dog)) :rex)
    ObjectPropertyAssertion(:owns :ann :rex) ObjectPropertyAssertion(:likes :rex :rex)
    ObjectPropertyAssertion(ObjectInverseOf(:likes) :tom :rex)
    NegativeObjectPropertyAssertion(:owns :bob :rex)
    DataPropertyAssertion(:age :rex "3"^^xsd:integer) DataPropertyAssertion(:name :rex "Rex"@en)
    NegativeDataPropertyAssertion(:age :rex "4"^^xsd:integer)
    SameIndividual(:rex :r1 :r2) DifferentIndividuals(:rex :ann :bob)
    DifferentIndividuals(:rex :tom)
    ClassAssertion(ObjectIntersectionOf(:Person ObjectHasValue(:owns :rex)) :eve)
    AnnotationAssertion(rdfs:label :rex "Rex") AnnotationAssertion(rdfs:seeAlso :tom :rex)
"""
LEFT_OVER = "SameIndividual(:r1 :r2) DifferentIndividuals(:ann :bob) ClassAssertion(:Person :eve)"


async def retract(kb, *names):
    async with kb.store.telling(kb.iri) as transaction:
        return await retract_named(transaction, names)


async def test_nothing_of_it_is_left(any_db, tmp_path):
    async with opened(tmp_path / "fresh.db") as fresh:
        await fresh.tell(OTHERS + LEFT_OVER)
        never_told = await contents(fresh)
    async with opened(any_db) as kb:
        await kb.tell(OTHERS + ABOUT_REX)
        assert await kb.instances(":Owner") == {"ann", "bob", "eve"}
        assert await retract(kb, "rex") == (1, 17, [])
        assert await contents(kb) == never_told
        assert await kb.instances(":Owner") == {"bob"}
        assert await kb.instances(":Pet") == {"tom"}
    left, wanted = await row_counts(any_db), await row_counts(tmp_path / "fresh.db")
    for table in ("individuals", "entities", "descriptions", "conjuncts", "labels", "entangling"):
        assert left.get(table) == wanted.get(table), table


async def test_it_mends_an_inconsistency_and_spares_a_snapshot(kb):
    await kb.tell(OTHERS + "ClassAssertion(:Dog :rex)")
    await kb.store.create("urn:snapshot", base=IRI)
    await retract(kb, "tom")
    await kb.tell("ClassAssertion(:Cat :rex)")
    await retract(kb, "rex")
    assert await kb.instances(":Pet") == set()
    snapshot = StoredKB(kb.store, kb, "urn:snapshot")
    await retract(snapshot, "rex")
    assert await snapshot.instances(":Pet") == {"tom"}


async def test_the_tbox_and_a_punned_class_keep_theirs(kb):
    kept = 'EquivalentClasses(:Star ObjectOneOf(:sun)) AnnotationAssertion(rdfs:label :Star "*")'
    await kb.tell(kept + "ClassAssertion(:Hot :sun) ClassAssertion(:Kind :Star)")
    done = await retract(kb, "sun", "Star")
    assert done.warnings == ["sun stays in the KB, because a class or property axiom names it"]
    assert len(await contents(kb)) == 2
    assert await kb.instances(":Star") == {"sun"}


async def test_many_at_once_or_none(kb):
    names = [f"x{number}" for number in range(60)]
    for_each = 'ClassAssertion(:A :{0}) AnnotationAssertion(rdfs:comment :{0} "c")'
    await kb.tell(" ".join(map(for_each.format, [*names, "last"])))
    with pytest.raises(UnknownNameError):
        await retract(kb, *names, "nobody")
    assert await retract(kb, *names) == (60, 120, [])
    assert len(await contents(kb)) == 2
