"""An export, loaded again, against FaCT++'s answers for what was told."""

import re

import pytest

from protocol import messages as m
from protocol.errors import InconsistentError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.normal import normalise
from protocol.owl.structure import signature
from protocol.owl.vocabulary import THING
from proxy import loading
from proxy.endpoint import Endpoint
from proxy.export import export
from tests.contents import contents
from tests.differential.expectation import assert_right
from tests.outside import PROJECT, program
from tests.stores import IRI, StoredKB, opened
from tests.terms import axioms, individual

KBS_BY_ROUTE = {
    "description": """SubClassOf(:A :C) SubClassOf(:B :C) EquivalentClasses(:C :D)
        ClassAssertion(ObjectUnionOf(:A :B) :a) ClassAssertion(ObjectUnionOf(:E owl:Thing) :b)
        ClassAssertion(ObjectIntersectionOf(:A ObjectIntersectionOf(:B :C)) :c)""",
    "precompletion": """EquivalentClasses(:A ObjectSomeValuesFrom(:r :B)) SubDataPropertyOf(:m :n)
        TransitiveObjectProperty(:r) ClassAssertion(:B :c) ObjectPropertyAssertion(:r :a :b)
        ObjectPropertyAssertion(ObjectInverseOf(:r) :c :b)
        DataPropertyAssertion(:m :a "10"^^xsd:integer)""",
    "component": """FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)
        ObjectPropertyAssertion(:r :a :c) ClassAssertion(:A :b) DifferentIndividuals(:a :b)""",
    "whole": """EquivalentClasses(:A ObjectOneOf(:a :b)) SubClassOf(:B ObjectHasValue(:r :a))
        ClassAssertion(ObjectIntersectionOf(:A :B) :c) DifferentIndividuals(:b :c)""",
}


async def exported(kb, *, inferred=False):
    async with kb.store.asking(kb.iri) as view:
        return "".join([chunk async for chunk in export(view, inferred=inferred)])


async def reloaded(kb, text, folder, iri="urn:copy"):
    (folder / "export.ofn").write_bytes(text.encode())
    assert await loading.load(Endpoint(kb.store), iri, [folder / "export.ofn"]) == []
    return StoredKB(kb.store, kb, iri)


@pytest.mark.parametrize("route", KBS_BY_ROUTE)
async def test_the_copy_gives_the_same_answers(kb, tmp_path, route):
    program("FaCT++")
    await kb.tell(told := axioms(KBS_BY_ROUTE[route]))
    names = signature(told) - {THING}
    asks = [m.Instances(THING), m.AllClasses()]
    asks += [m.Instances(each) for each in names if isinstance(each, owl.Class)]
    asks += [m.RelatedPairs(each) for each in names if isinstance(each, owl.ObjectProperty)]
    asks += [m.Values(individual("a"), e) for e in names if isinstance(e, owl.DataProperty)]

    copy = await reloaded(kb, await exported(kb), tmp_path)
    assert_right(told, asks, answers := await copy.ask_all(asks))
    inferred = await reloaded(kb, await exported(kb, inferred=True), tmp_path, "urn:inferred")
    assert await inferred.ask_all(asks) == answers

    # With no reasoning left to do, the inferred export must state each of those answers.
    stated = await contents(inferred)
    for ask, answer in zip(asks[2:], answers[2:], strict=True):
        match ask:
            case m.Instances(named):
                assert {ax.ClassAssertion(named, individual(each)) for each in answer} <= stated
            case m.RelatedPairs(role):
                edges = {ax.ObjectPropertyAssertion(role, *map(individual, p)) for p in answer}
                assert edges <= stated
            case m.Values(source, attribute):
                assert {ax.DataPropertyAssertion(attribute, source, v) for v in answer} <= stated
    if route == "component":
        assert stated >= set(axioms("SameIndividual(:b :c)"))


async def test_every_construct_comes_back(any_db, tmp_path):
    async with opened(any_db) as kb:
        sample = (PROJECT / "tests/owl/samples/every-construct.ofn").read_text()
        sample = re.sub(r"Import\(.*?\)", "", sample)
        first = await reloaded(kb, sample, tmp_path, IRI)
        async with kb.store.reading(IRI) as view:
            text = "".join([chunk async for chunk in export(view)])
        before, after = await contents(first), await contents(await reloaded(kb, text, tmp_path))

    def named(found):
        return {normalise(each) for each in found if "AnonymousIndividual" not in repr(each)}

    assert named(after) == named(before)
    assert len(after) == len(before) > 40


ODD = ["Cat", "a b", "<a>", "a\nb\r", "", "é☃𝔸", "x:y", "100%", 'q"\\', "_:b", "http://e/a(b)#c#d"]
ODD += ["urn:instancestore:name:Cat", "http://www.w3.org/2002/07/owl#x.", "\x7f"]


@pytest.mark.parametrize("inferred", [False, True])
async def test_odd_names_and_texts_come_back(kb, tmp_path, inferred):
    told = set()
    for name in ODD:
        each, text = individual(name), literal(f'{name} # \\" )')
        told |= {
            ax.ClassAssertion(owl.Class(name), each),
            ax.ObjectPropertyAssertion(owl.ObjectProperty(f"r{name}"), each, individual("Cat")),
            ax.DataPropertyAssertion(owl.DataProperty(f"d{name}"), each, text),
            ax.AnnotationAssertion(owl.AnnotationProperty("note"), owl.IRI(name), text),
        }
    await kb.tell(told)
    copy = await reloaded(kb, await exported(kb, inferred=inferred), tmp_path)
    assert await contents(copy) == told


async def test_blank_nodes_and_empty_lists(kb, tmp_path):
    nothing = frozenset()
    await kb.tell(
        [
            *axioms("ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)"),
            *axioms("ObjectPropertyAssertion(:r :b _:y)"),
            ax.DisjointClasses((owl.Class("B"),)),
            ax.DifferentIndividuals(()),
            ax.SubClassOf(owl.ObjectIntersectionOf(nothing), owl.Class("C")),
            ax.SubClassOf(owl.Class("D"), owl.ObjectOneOf(nothing)),
        ]
    )
    copy = await reloaded(kb, await exported(kb), tmp_path)
    assert await copy.instances("ObjectSomeValuesFrom(:r :A)") == {"a"}
    assert await copy.instances(":C") == {"a", "b"}
    assert await copy.ask(m.IsSatisfiable(owl.Class("D"))) is False
    assert owl.Class("B") in (await copy.ask(m.Signature(owl.Class))).entities


async def test_an_inconsistent_kb_has_only_a_told_export(kb):
    await kb.tell("ClassAssertion(owl:Nothing :a)")
    assert "ClassAssertion(owl:Nothing" in await exported(kb)
    with pytest.raises(InconsistentError):
        await exported(kb, inferred=True)
