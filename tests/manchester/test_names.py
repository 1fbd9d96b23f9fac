"""Names against a stored KB."""

import pytest
from sqlalchemy import text

from protocol.manchester.tokens import ExpressionError
from protocol.owl import terms as owl
from protocol.owl.document import OntologyName, Prefix
from protocol.owl.vocabulary import THING
from proxy.names.completion import complete
from proxy.names.errors import AmbiguousNameError, UnknownNameError
from proxy.names.labelling import labels_of
from proxy.names.lexicon import Lexicon
from storage.database import Database
from tests.stores import IRI, opened, row_counts
from tests.terms import axioms, expression

KINASE = "<http://purl.obolibrary.org/obo/GO_0016301>"
LABELS = f"""
    AnnotationAssertion(rdfs:label {KINASE} "kinase activity")
    AnnotationAssertion(rdfs:label <z:RO_1> "part of"@en)
    AnnotationAssertion(rdfs:label <z:Cat> "Katze"@de)
    AnnotationAssertion(rdfs:label <z:Fish> "Fisch"@de)
    AnnotationAssertion(rdfs:label <z:Fish> "fish")
    AnnotationAssertion(rdfs:label <z:p1> "Kim")
"""
ZOO = f"""
    SubClassOf(<z:Cat> <z:Pet>) SubClassOf(<http://other/Pet> <z:Fish>) SubClassOf({KINASE} <z:Bär>)
    SubObjectPropertyOf(<z:RO_1> <z:eats>) DataPropertyAssertion(<z:age> <z:tom> "1"^^xsd:integer)
    ClassAssertion(<z:Cat> <z:p1>) ClassAssertion(<z:Cat> <http://far/away/rex>)
    ClassAssertion(<z:Cat> <http://a/twin>) ClassAssertion(<z:Cat> <http://b/twin>)
    ClassAssertion(<z:Cat> <http://far/100%_x>) ClassAssertion(<a DIG name> <another, (odd)>)
    SubClassOf(<http://purl.obolibrary.org/obo/EX#_a_b> <z:Fish>)
    {LABELS}
"""


@pytest.fixture
async def zoo(any_db):
    async with opened(any_db) as kb:
        await kb.tell([Prefix("", "z:"), Prefix("zoo", "z:"), *axioms(ZOO)])
        async with kb.store.reading(IRI) as view:
            yield await Lexicon.of(view.kb)


async def test_every_way_to_name(zoo):
    for typed, meant in {
        "Cat and :Cat and zoo:Cat and <z:Cat> and 'Cat' and Katze": "<z:Cat>",
        "'kinase activity' and GO:0016301 and GO_0016301": KINASE,
        "'part of' some Bär": "ObjectSomeValuesFrom(<z:RO_1> <z:Bär>)",
        "part_of some Cat": "ObjectSomeValuesFrom(<z:RO_1> <z:Cat>)",
        "EX:a_b": "<http://purl.obolibrary.org/obo/EX#_a_b>",
        "Thing and owl:Thing": "owl:Thing",
        "http://other/Pet": "<http://other/Pet>",
        "'a DIG name'": "<a DIG name>",
        "age some integer": "DataSomeValuesFrom(<z:age> xsd:integer)",
        "{tom, Kim, rex, 100%_x}": "ObjectOneOf(<z:tom> <z:p1> <http://far/away/rex>"
        " <http://far/100%_x>)",
    }.items():
        assert await zoo.expression(typed) == expression(meant)
        (written,) = await zoo.write([expression(meant)])
        assert await zoo.expression(written) == expression(meant)
    assert await zoo.individual("another, (odd)") == owl.NamedIndividual("another, (odd)")


async def test_unknown_and_ambiguous_names(zoo):
    for typed, ending in {
        "Cat and Catt": "unknown class 'Catt' at character 9; did you mean Cat?",
        "cat": "did you mean Cat?",
        "'kinase activty'": "did you mean 'kinase activity'?",
        "GO:0016302": "unknown class 'GO:0016302' at character 1",
        "<http://z/Cat>": "unknown class <http://z/Cat> at character 1; did you mean Cat?",
        "eat some Cat": "unknown property 'eat' at character 1; did you mean eats?",
        "eats value tomm": "unknown individual 'tomm' at character 12; did you mean tom?",
        "age some integr": "did you mean xsd:integer?",
        "eats": "that is the name of a property",
        "eats some tom": "that is the name of an individual",
        "inverse age some Cat": "that is the name of a data property",
        "Xylophone": "unknown class 'Xylophone' at character 1",
    }.items():
        with pytest.raises(UnknownNameError) as unknown:
            await zoo.expression(typed)
        assert str(unknown.value).endswith(ending)
    for typed, candidates in {
        "Pet": ["<http://other/Pet>", ":Pet"],
        "{twin}": ["<http://a/twin>", "<http://b/twin>"],
    }.items():
        with pytest.raises(AmbiguousNameError) as ambiguous:
            await zoo.expression(typed)
        assert ambiguous.value.candidates == candidates


async def test_a_label_does_not_hide_a_short_name(kb):
    await kb.tell("""
        ClassAssertion(<z:Cat> <http://a/rex>) ClassAssertion(<z:Cat> <http://a/tom>)
        ClassAssertion(<z:Cat> <http://a/kim>) AnnotationAssertion(rdfs:label <http://a/kim> "kim")
        AnnotationAssertion(rdfs:label <http://a/tom> "rex")
    """)
    async with kb.store.reading(IRI) as view:
        lexicon = await Lexicon.of(view.kb)
        for read, typed in ((lexicon.individual, "rex"), (lexicon.expression, "{rex}")):
            with pytest.raises(AmbiguousNameError) as ambiguous:
                await read(typed)
            assert ambiguous.value.candidates == ["<http://a/rex>", "<http://a/tom>"]
        found = await lexicon.individuals(["'rex'", "kim"])
    assert [each.iri for each in found] == ["http://a/tom", "http://a/kim"]


async def test_an_escaped_name_is_found_as_it_was_typed(kb):
    await kb.tell("ClassAssertion(<http://f#A> <http://f#Tom%20%232>)")
    async with kb.store.reading(IRI) as view:
        found = await (await Lexicon.of(view.kb)).individual("Tom #2")
    assert found.iri == "http://f#Tom%20%232"


async def test_display_and_completion(zoo):
    labels = await labels_of(zoo.kb, ["z:Cat", "z:Fish", "z:Pet"])
    assert labels == {"z:Cat": "Katze", "z:Fish": "fish"}
    term = expression(
        f"ObjectIntersectionOf(<z:Pet> <z:Cat> ObjectAllValuesFrom(<z:RO_1> {KINASE}))"
    )
    assert await zoo.write([term]) == [":Pet and Cat and ('part of' only 'kinase activity')"]
    for typed, texts in {
        "ki": ["'kinase activity'", "Kim"],
        "'part o": ["'part of'"],
        "zoo:C": ["Cat"],
        "to": ["topDataProperty", "topObjectProperty", "tom"],
        "%": [],
    }.items():
        found = [each.text for each in await complete(zoo, typed)]
        assert [each for each in found if each != "xsd:token"] == texts


async def test_new_individuals(zoo):
    lexicon = await Lexicon.of(zoo.kb, create=True)
    for typed, iri in {
        "felix": "z:felix",
        "Kim": "z:Kim",
        "'Kim'": "z:p1",
        "Tom #2": "z:Tom%20%232",
        "zoo:x": "z:x",
        "http://e/x": "http://e/x",
    }.items():
        assert await lexicon.individual(typed) == owl.NamedIndividual(iri)
    for typed in ("zo:x", "", "a\0b", "a\nb", "\udc80", "<http://e/x", "http://e/a b"):
        with pytest.raises(ExpressionError):
            await lexicon.individual(typed)


@pytest.mark.parametrize(
    ("header", "names", "namespace"),
    [
        ([OntologyName("http://e/o")], "<http://e/o/A> <http://f#B>", "http://e/o/"),
        ([OntologyName("http://e/o")], "<http://f#A> <http://f#B>", "http://e/o#"),
        ([OntologyName("file:///o.nt")], "<http://f#A> <http://f#B>", "http://f#"),
        ([], "<A> <B>", ""),
    ],
)
async def test_the_default_namespace_without_an_empty_prefix(kb, header, names, namespace):
    await kb.tell([*header, *axioms(f"SubClassOf({names})")])
    async with kb.store.reading(IRI) as view:
        lexicon = await Lexicon.of(view.kb, create=True)
        assert await lexicon.individual("x") == owl.NamedIndividual(namespace + "x")
        assert await lexicon.individual(":x") == owl.NamedIndividual(namespace + "x")


async def test_many_names_at_once(kb):
    names = [f"C{number}" for number in range(30)]
    await kb.tell(" ".join(f"Declaration(Class(<z:{name}>))" for name in names))
    async with kb.store.reading(IRI) as view:
        lexicon = await Lexicon.of(view.kb)
        await lexicon.prepare([*names, "Thing", "'unclosed"])
    assert list(map(lexicon.parse, names)) == [owl.Class(f"z:{name}") for name in names]
    assert lexicon.parse("Thing") == THING


async def test_a_retracted_label_is_gone(kb, tmp_path):
    await kb.tell(ZOO)
    await kb.retract(LABELS)
    assert "labels" not in await row_counts(tmp_path / "store.db")


async def test_an_older_database_gains_its_labels(any_db):
    async with opened(any_db) as kb:
        await kb.tell(ZOO)
        await kb.store.create("urn:snapshot", base=IRI)
    await undo_label_index(any_db)
    async with opened(any_db) as kb:
        for iri in (IRI, "urn:snapshot"):
            async with kb.store.reading(iri) as view:
                lexicon = await Lexicon.of(view.kb)
                assert await lexicon.expression("'kinase activity'") == expression(KINASE)


async def undo_label_index(db):
    async with Database.open(db) as database, database.write() as connection:
        for statement in (
            "DROP TABLE labels",
            "UPDATE kbs SET borrowed = replace(borrowed, ' labels', '')",
            "UPDATE alembic_version SET version_num = '0001'",
        ):
            await connection.execute(text(statement))
