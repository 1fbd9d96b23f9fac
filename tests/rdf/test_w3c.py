"""The RDF/XML of the approved W3C tests for OWL 2 DL, against their functional-syntax twins."""

from functools import cache

from lxml import etree

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import normalise
from protocol.owl.structure import rebuild
from tests.outside import shared
from tests.owl.reading import statements
from tests.rdf.reading import read, undeclaring

CASES = "data/owllink/cases"
ROLES = ("Premise", "Conclusion", "NonConclusion")
_UNORDERED = (ax.DisjointClasses, ax.DifferentIndividuals, ax.DisjointObjectProperties)


@cache
def documents():
    """The RDF/XML and functional texts, by the name of the test and the role in it."""
    index = shared(f"{CASES}/w3c-owl2/approved-direct-dl.tsv").read_text().splitlines()
    approved = {row.partition("\t")[0] for row in index}
    return {
        (name, role): (xml, test.findtext(f"{{*}}fs{role}Ontology"))
        for test in etree.parse(shared(f"{CASES}/w3c-owl2/all.rdf")).getroot().iterchildren("*")
        if (name := test.findtext("{*}identifier")) in approved
        for role in ROLES
        if (xml := test.findtext(f"{{*}}rdfXml{role}Ontology"))
    }


def comparable(term):
    if isinstance(term, owl.AnonymousIndividual):
        return owl.AnonymousIndividual("some")
    if isinstance(term, _UNORDERED):
        return type(term)(frozenset(term.operands))
    return rebuild(term, comparable)


def logical(found):
    return {comparable(normalise(axiom)) for axiom in undeclaring(found)}


def test_twins_have_the_same_axioms():
    twins = {key: texts for key, texts in documents().items() if texts[1]}
    differing = {
        name
        for (name, _), (xml, functional) in twins.items()
        if logical(read(xml)[0]) != logical(statements(functional))
    }
    assert len(twins) > 50
    # The RDF of the first splits SameIndividual into pairs, and of the second lacks a SubClassOf.
    assert differing == {"FS2RDF-no-builtin-prefixes-ar", "New-Feature-Keys-007"}


def test_only_triples_that_say_nothing_are_unmapped():
    assert {key for key, (xml, _) in documents().items() if read(xml)[1].count} == {
        # Each has a class expression that no axiom uses.
        ("WebOnt-I5.26-001", "Premise"),
        ("WebOnt-I5.26-010", "Conclusion"),
        ("WebOnt-I5.5-005", "Conclusion"),
        # It declares a blank node to be a named individual.
        ("owl2-rl-anonymous-individual", "Premise"),
    }


def test_the_owllink_cases_of_hermit_map_in_full():
    paths = list(shared(f"{CASES}/hermit-owllink").glob("*.owl"))
    assert len(paths) > 60
    assert [path.name for path in paths if read(path.read_bytes())[1].count] == []
