"""One ontology that uses all of OWL 2, in both syntaxes and however it is saved or delivered."""

import gzip
import random
import re
from pathlib import Path

import pytest

from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import Import, OntologyName, Prefix
from protocol.owl.files import read_ontology
from protocol.owl.functional_reader import read_functional
from protocol.owl.grammar import RULES
from protocol.owl.structure import subterms
from protocol.owl.vocabulary import LITERAL, PLAIN_LITERAL, RDFS, STRING, THING, XSD
from tests.owl.reading import Pipe, fault, statements

SAMPLES = Path(__file__).parent / "samples"
FUNCTIONAL, XML = (
    (SAMPLES / f"every-construct.{suffix}").read_text(encoding="utf-8") for suffix in ("ofn", "owx")
)
both_syntaxes = pytest.mark.parametrize("text", [FUNCTIONAL, XML], ids=["functional", "xml"])

ZOO = "http://example.org/zoo#"
A, B, C = (owl.Class(ZOO + name) for name in "ABC")
r, s = (owl.ObjectProperty(ZOO + name) for name in "rs")
p, q = (owl.DataProperty(ZOO + name) for name in "pq")
a, b = (owl.NamedIndividual(ZOO + name) for name in "ab")
NOTE = owl.AnnotationProperty(ZOO + "note")
AGE, INT = owl.Datatype(ZOO + "age"), owl.Datatype(XSD + "int")
HEADER = {
    Prefix("", ZOO),
    Prefix("dc", "http://purl.org/dc/terms/"),
    OntologyName("http://example.org/zoo"),
    OntologyName("http://example.org/zoo/2"),
    Import("http://example.org/animals"),
}


def of(*members):
    return frozenset(members)


def expected_axioms(blank):
    one = owl.DataOneOf(of(owl.Literal("one", STRING), owl.Literal("1", INT)))
    facets = of(
        owl.FacetRestriction(XSD + "minInclusive", owl.Literal("0", INT)),
        owl.FacetRestriction(XSD + "maxExclusive", owl.Literal("150", INT)),
    )
    union = owl.ObjectUnionOf(of(C, owl.ObjectComplementOf(A)))
    label = owl.AnnotationProperty(RDFS + "label")
    return [
        *map(ax.Declaration, [A, r, p, NOTE, AGE, owl.NamedIndividual(ZOO + "zoë")]),
        ax.SubClassOf(A, THING),
        ax.EquivalentClasses(of(A, owl.ObjectIntersectionOf(of(B, union)))),
        ax.DisjointClasses((A, B, A)),
        ax.DisjointUnion(A, (B, owl.ObjectOneOf(of(a, b)))),
        ax.HasKey(A, of(r, owl.ObjectInverseOf(s)), of(p)),
        ax.HasKey(B, of(), of(p, q)),
        ax.SubClassOf(
            owl.ObjectSomeValuesFrom(r, A), owl.ObjectAllValuesFrom(owl.ObjectInverseOf(r), B)
        ),
        ax.SubClassOf(owl.ObjectHasValue(r, a), owl.ObjectHasSelf(s)),
        ax.SubClassOf(owl.ObjectMinCardinality(0, r, THING), owl.ObjectMaxCardinality(2, r, B)),
        ax.SubClassOf(owl.ObjectExactCardinality(1, r, A), owl.DataExactCardinality(3, p, LITERAL)),
        ax.SubClassOf(
            owl.DataSomeValuesFrom(p, INT), owl.DataAllValuesFrom(q, owl.DataComplementOf(AGE))
        ),
        ax.SubClassOf(owl.DataMinCardinality(1, p, INT), owl.DataMaxCardinality(4, q, LITERAL)),
        ax.SubClassOf(A, owl.DataHasValue(p, owl.Literal('a ("b") # <c> \\', STRING))),
        ax.SubObjectPropertyOf(r, s),
        ax.SubObjectPropertyOf(owl.ObjectPropertyChain((s, owl.ObjectInverseOf(r), s)), r),
        ax.EquivalentObjectProperties(of(r, s)),
        ax.DisjointObjectProperties((r, s)),
        ax.InverseObjectProperties(r, s),
        ax.ObjectPropertyDomain(r, A),
        ax.ObjectPropertyRange(r, B),
        ax.FunctionalObjectProperty(r),
        ax.InverseFunctionalObjectProperty(r),
        ax.ReflexiveObjectProperty(r),
        ax.IrreflexiveObjectProperty(s),
        ax.SymmetricObjectProperty(r),
        ax.AsymmetricObjectProperty(s),
        ax.TransitiveObjectProperty(r),
        ax.SubDataPropertyOf(p, q),
        ax.EquivalentDataProperties(of(p, q)),
        ax.DisjointDataProperties((p, q)),
        ax.DataPropertyDomain(p, A),
        ax.DataPropertyRange(p, owl.DataUnionOf(of(AGE, owl.DataIntersectionOf(of(INT, one))))),
        ax.FunctionalDataProperty(p),
        ax.DatatypeDefinition(AGE, owl.DatatypeRestriction(INT, facets)),
        ax.ClassAssertion(A, a),
        ax.SameIndividual(of(a, b)),
        ax.DifferentIndividuals((b, a)),
        ax.ObjectPropertyAssertion(owl.ObjectInverseOf(r), a, blank),
        ax.NegativeObjectPropertyAssertion(r, a, b),
        ax.DataPropertyAssertion(p, blank, owl.Literal("éléphant", PLAIN_LITERAL, "fr-ca")),
        ax.NegativeDataPropertyAssertion(p, a, owl.Literal("7", INT)),
        ax.AnnotationAssertion(label, owl.IRI(A.iri), owl.Literal("many", INT)),
        ax.AnnotationAssertion(NOTE, blank, owl.IRI(B.iri)),
        ax.AnnotationAssertion(NOTE, owl.IRI(A.iri), blank),
        ax.SubAnnotationPropertyOf(NOTE, owl.AnnotationProperty(RDFS + "comment")),
        ax.AnnotationPropertyDomain(NOTE, owl.IRI(A.iri)),
        ax.AnnotationPropertyRange(NOTE, owl.IRI(STRING.iri)),
    ]


def blank_node(read):
    terms = subterms(read[len(HEADER) :])
    (blank,) = {term for term in terms if isinstance(term, owl.AnonymousIndividual)}
    return blank


def assert_is_the_sample(read):
    assert set(read[: len(HEADER)]) == HEADER
    assert read[len(HEADER) :] == expected_axioms(blank_node(read))


def test_the_sample_leaves_no_construct_out():
    used = {type(term).__name__ for term in subterms(expected_axioms(a))}
    assert RULES.keys() - used == {"Annotation"}


@both_syntaxes
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_however_it_is_saved(text, newline, mark, encoding):
    assert_is_the_sample(statements((mark + text.replace("\n", newline)).encode(encoding)))


@both_syntaxes
def test_on_one_line(text):
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    assert_is_the_sample(statements(" ".join(lines)))


@both_syntaxes
def test_gzipped_in_two_members_through_a_pipe(text):
    data = gzip.compress(text.encode()[:500]) + gzip.compress(text.encode()[500:])
    assert_is_the_sample(list(read_ontology(Pipe(data, [1]))))


@both_syntaxes
def test_two_reads_share_no_blank_node(text):
    assert blank_node(statements(text)) != blank_node(statements(text))


@both_syntaxes
def test_it_is_refused_wherever_it_is_cut_off(text):
    data = text.rstrip().encode()
    for end in random.Random(1).sample(range(len(data)), 250):
        line, _ = fault(data[:end])
        assert 1 <= line <= data.count(b"\n", 0, end) + 1


def respaced(chance):
    """The functional sample with white space and comments wherever they are allowed."""
    gaps = ["", "", "", " ", "\r\n", "\t", ' # ") <(\n', " #\n#\r"]
    lines = []
    for line in FUNCTIONAL.splitlines():
        if not line.startswith("#") and "DataHasValue" not in line:
            line = re.sub(r"[()=]|\^\^", lambda mark: mark[0].join(chance.choices(gaps, k=2)), line)
        lines.append(line)
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(40))
def test_neither_spacing_nor_chunk_boundaries_matter(seed):
    chance = random.Random(seed)
    data = respaced(chance).encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))
    sizes = [chance.randint(1, 1 + seed * 5) for _ in range(50)]
    assert_is_the_sample(list(read_functional(Pipe(data, sizes))))


def outcome(source):
    try:
        return [type(statement) for statement in read_functional(source)]
    except MalformedError as error:
        return error.line, str(error)


@pytest.mark.parametrize("seed", range(100))
def test_damage_has_one_outcome_wherever_chunks_end(seed):
    chance = random.Random(seed)
    text = respaced(chance)
    at = chance.randrange(len(text))
    data = (text[:at] + chance.choice('()"<>#\\^@:= x') + text[at + 1 :]).encode()
    assert outcome(Pipe(data, [chance.randint(1, 40)])) == outcome(Pipe(data, [len(data)]))
