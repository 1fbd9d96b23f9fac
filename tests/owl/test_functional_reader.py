import pytest

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import OntologyName, Prefix
from protocol.owl.memo import Memo
from protocol.owl.vocabulary import PLAIN_LITERAL, STRING
from tests.owl.reading import axioms, fault, functional, statements

A, B = owl.Class("urn:x:A"), owl.Class("urn:x:B")


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("SubClassOf(:A\n ex:B)", 4, "unknown prefix 'ex:'"),
        ("SubClassOf(:A ObjectUnionOf(:B\n\n ObjectComplementOf(\nex:C)))", 6, "unknown prefix"),
        ("Declaration(Class(\nex:A))", 4, "unknown prefix"),
        ('SubClassOf(Annotation(ex:n "x") :A :B)', 3, "unknown prefix"),
        ("SubClassOf(:A B)", 3, "expected a class expression, found 'B'"),
        ("SubClassOf(:A, :B)", 3, "found ':A,'"),
        ("SubClassOf(:A _:b)", 3, "expected a class expression"),
        ('SubClassOf(:A "B")', 3, "found the literal"),
        ("SubClassOf(:A Class(:B))", 3, "expected a class expression, found Class"),
        ("SubClassOf(:A DataComplementOf(xsd:int))", 3, "found DataComplementOf"),
        ("SubClassOf(:A (:B))", 3, "expected a class expression"),
        ("SubClassOf(:A)", 3, "SubClassOf has too few operands"),
        ("SubClassOf(:A :B\n :C)", 4, "SubClassOf has too many operands: found ':C'"),
        ('SubClassOf(:A Annotation(:n "x") :B)', 3, "found Annotation"),
        ("SubClassOf(:A :B\nSubClassOf(:B :C)", 4, "SubClassOf has no closing ')'"),
        ("SubClassOf(:A :B))\nSubClassOf(:B :C)", 4, "closes Ontology on line 3"),
        ("SubClassOf(:A <urn:B)\nSubClassOf(:B <urn:C>)", 3, "no closing '>'"),
        ("SubClassOf(:A ObjectUnionOf())", 3, "ObjectUnionOf has too few operands"),
        ("SubClassOf(:A ObjectMinCardinality(-1 :r))", 3, "expected a non-negative integer"),
        ("SubClassOf(:A ObjectMinCardinality(:r :B))", 3, "expected a non-negative integer"),
        ("SubclassOf(:A :B)", 3, "expected an axiom, found SubclassOf"),
        ("ObjectUnionOf(:A :B)", 3, "expected an axiom, found ObjectUnionOf"),
        ("DisjointClasses(:A)", 3, "too few operands"),
        ("Declaration(:A)", 3, "expected an entity"),
        ("Declaration(Class(:A :B))", 3, "Class takes one IRI"),
        ("HasKey(:A :p)", 3, "expected HasKey(class"),
        ("HasKey(:A)", 3, "HasKey has too few operands"),
        ("HasKey(:A () ())", 3, "HasKey has too few operands"),
        ("SameIndividual(_:a, _:b)", 3, "found '_:a,'"),
        ("HasKey(:A () (:p) ())", 3, "expected HasKey(class"),
        ("SubObjectPropertyOf(:r ObjectPropertyChain(:r :s))", 3, "found ObjectPropertyChain"),
        ("DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:length))", 3, "expected a literal"),
        ("DataPropertyAssertion(:p :a 5)", 3, "expected a literal, found '5'"),
        ('DataPropertyAssertion(:p :a\n"abc"^^xsd:integer)', 4, "'abc' is not a valid xsd:integer"),
        ('DataPropertyAssertion(:p :a "abc"^^)', 3, "incomplete datatype"),
        ('DataPropertyAssertion(:p :a "abc"^xsd:string)', 3, "incomplete datatype"),
        ('DataPropertyAssertion(:p :a "abc)\n\n', 3, "no closing '\"'"),
        ('DataPropertyAssertion(:p :a "1\n2\n3") oops', 5, "expected an axiom, found 'oops'"),
        ("\nDLSafeRule(Body() Head())", 4, "SWRL rules are not supported: found DLSafeRule"),
        ("SubClassOf(:A DataSomeValuesFrom(:p :q xsd:int))", 3, "n-ary data ranges"),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_fault_is_named_with_its_line(body, line, cause, newline):
    found, message = fault(functional(body).replace("\n", newline))
    assert cause in message
    assert found == line


@pytest.mark.parametrize(
    ("document", "line", "cause"),
    [
        ("# nothing else\n", 1, "empty"),
        ("Prefix(:=<urn:x:>)\n", 1, "ends before Ontology"),
        ("Prefix(a=<urn:x:>) Ontology()", 1, "expected Prefix(name:=<IRI>)"),
        ("Prefix(a:=<urn:x:>)\nPrefix(a:=<urn:y:>) Ontology()", 2, "declared as both"),
        ("\nSubClassOf(<a> <b>)", 2, "expected Prefix(...) or Ontology(...)"),
        ("Ontology(\nSubClassOf(<a> <b>)\n", 2, "ends before the ')' that closes Ontology"),
        ("Ontology(\nSubClassOf(<a> <b>", 2, "ends inside SubClassOf"),
        ("Ontology()\nOntology()", 2, "after the ')' that closes Ontology"),
        ("Ontology(<a> <b> <c>)", 1, "expected an axiom"),
        (b"Ontology(\n\nSubClassOf(<caf\xe9> <b>))", 3, "not UTF-8 (E9)"),
        ("Ontology(\n)".encode("utf-16") + b"\0", 2, "not UTF-16"),
    ],
)
def test_a_fault_in_the_frame_of_the_document(document, line, cause):
    found, message = fault(document)
    assert cause in message
    assert found == line


@pytest.mark.parametrize("last", [b"SubClassOf(:A ex:B)", b"SubClassOf(:A :\xff)"])
def test_lines_are_counted_across_chunks(last):
    body = "SubClassOf(:A :B) # so it is\r\n\r\n" * 35_000 + "LAST"
    assert fault(functional(body).encode().replace(b"LAST", last))[0] == 70_003


def test_an_unclosed_quote_does_not_swallow_a_large_file():
    line, message = fault(functional('DataPropertyAssertion(:p :a "' + "x" * 17_500_000))
    assert line == 3
    assert "is a '\"' missing?" in message


def test_nesting_is_limited_even_where_the_text_is_known():
    def nested(depth):
        return f"SubClassOf(:A {'ObjectComplementOf(' * depth}:B{')' * depth})\n"

    expected = B
    for _ in range(200):
        expected = owl.ObjectComplementOf(expected)
    assert axioms(functional(nested(200))) == [ax.SubClassOf(A, expected)]
    for depth in (201, 5000):
        document = functional(nested(5) + nested(depth))
        assert fault(document) == (4, "expressions are nested more than 200 deep")


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ('"two\n# lines)"', owl.Literal("two\n# lines)", STRING)),
        ('""', owl.Literal("", STRING)),
        (r'"C:\new\\"', owl.Literal("C:\\new\\", STRING)),
        ('"chat@fr"^^rdf:PlainLiteral', owl.Literal("chat", PLAIN_LITERAL, "fr")),
        ('"chat" @fr', owl.Literal("chat", PLAIN_LITERAL, "fr")),
        ('"x"^^:mine', owl.Literal("x", owl.Datatype("urn:x:mine"))),
    ],
)
def test_literals(written, expected):
    (axiom,) = axioms(functional(f"SubClassOf(:A DataHasValue(:p {written}))"))
    assert axiom.sup.value == expected


@pytest.mark.parametrize("local", ["1", "a.b-c", "a/b#c", "a:b", "%20", "猫", ""])
def test_names_as_the_owl_api_abbreviates_them(local):
    (axiom,) = axioms(functional(f"SubClassOf(:A ObjectComplementOf(:{local}))"))
    assert axiom.sup.operand == owl.Class("urn:x:" + local)


def test_axioms_are_given_as_written():
    assert axioms(functional("SubClassOf(:A ObjectIntersectionOf(:B))EquivalentClasses(:A)")) == [
        ax.SubClassOf(A, owl.ObjectIntersectionOf(frozenset({B}))),
        ax.EquivalentClasses(frozenset({A})),
    ]


def test_an_ontology_may_be_empty_and_its_name_abbreviated():
    assert statements("Ontology()") == []
    assert statements("Prefix(x:=<urn:>)Ontology(x:o)") == [
        Prefix("x", "urn:"),
        OntologyName("urn:o"),
    ]


def test_one_name_is_read_by_its_position():
    (axiom,) = axioms(functional("ClassAssertion(ObjectSomeValuesFrom(:A :A) :A)"))
    some = owl.ObjectSomeValuesFrom(owl.ObjectProperty(A.iri), A)
    assert axiom == ax.ClassAssertion(some, owl.NamedIndividual(A.iri))


def test_a_literal_let_through_in_an_annotation_is_still_refused_in_logic():
    body = 'AnnotationAssertion(:n :a "x"^^xsd:int)\nDataPropertyAssertion(:p :a "x"^^xsd:int)'
    assert fault(functional(body)) == (4, "'x' is not a valid xsd:int")


def test_repeated_text_gives_one_object():
    some = "ObjectSomeValuesFrom(:r <urn:x#B>)"
    whole = f"ObjectIntersectionOf(:A {some})"
    body = f"ClassAssertion({whole} :a) ClassAssertion({whole} :b) ClassAssertion({some} :c)"
    first, second, third = (axiom.expression for axiom in axioms(functional(body)))
    assert first is second
    assert any(operand is third for operand in first.operands)


def test_a_memo_stays_within_its_capacity():
    memo = Memo(10_000)
    for number in range(1000):
        memo.keep(f"{number:0100}", number)
        assert memo.terms[f"{number:0100}"] == number
        assert sum(map(len, memo.terms)) <= 10_000
