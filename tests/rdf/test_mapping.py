"""Triples to axioms. The expected axioms are written from the tables of the W3C mapping."""

import pytest

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import Import, OntologyName, Prefix
from tests.owl.reading import axioms, functional
from tests.rdf.reading import fault, read, turtle, undeclaring

DECLARED = (
    ":r a owl:ObjectProperty . :s a owl:ObjectProperty . :d a owl:DatatypeProperty ."
    " :e a owl:DatatypeProperty . :n a owl:AnnotationProperty . :T a rdfs:Datatype ."
)
DC = "http://purl.org/dc/elements/1.1/"
ONE = '"1"^^xsd:integer'


def assert_maps(triples, expected, *companions, known=None):
    statements, unmapped = read(turtle(triples), *map(turtle, companions), known=known)
    assert undeclaring(statements) == set(axioms(functional(expected)))
    assert unmapped.examples == []


EXPRESSIONS = [
    ("a owl:Class; owl:intersectionOf (:B :C)", "ObjectIntersectionOf(:B :C)"),
    ("owl:unionOf (:B [owl:complementOf :C])", "ObjectUnionOf(:B ObjectComplementOf(:C))"),
    ("owl:oneOf (:a :b)", "ObjectOneOf(:a :b)"),
    ("owl:unionOf (:B)", ":B"),
    ("owl:unionOf ()", "owl:Nothing"),
    ("owl:oneOf ()", "owl:Nothing"),
    ("owl:intersectionOf ()", "owl:Thing"),
    ("a owl:Restriction; owl:onProperty :r; owl:hasValue :a", "ObjectHasValue(:r :a)"),
    ("owl:onProperty :r; owl:hasSelf true", "ObjectHasSelf(:r)"),
    ("owl:onProperty :r; owl:someValuesFrom :B", "ObjectSomeValuesFrom(:r :B)"),
    (
        "owl:onProperty [owl:inverseOf :r]; owl:allValuesFrom :B",
        "ObjectAllValuesFrom(ObjectInverseOf(:r) :B)",
    ),
    ("owl:onProperty :r; owl:minCardinality 2", "ObjectMinCardinality(2 :r)"),
    ('owl:onProperty :r; owl:maxCardinality " 2 "', "ObjectMaxCardinality(2 :r)"),
    ("owl:onProperty :d; owl:cardinality 2", "DataExactCardinality(2 :d)"),
    ("owl:onProperty :r; owl:onClass :B; owl:cardinality 2", "ObjectExactCardinality(2 :r :B)"),
    (
        "owl:onProperty :r; owl:onClass :B; owl:maxQualifiedCardinality 2",
        "ObjectMaxCardinality(2 :r :B)",
    ),
    (
        "owl:onProperty :d; owl:onDataRange :T; owl:minQualifiedCardinality 2",
        "DataMinCardinality(2 :d :T)",
    ),
    ("owl:onProperty :d; owl:hasValue 01", f"DataHasValue(:d {ONE})"),
    (
        "owl:onProperty :d; owl:allValuesFrom [a owl:DataRange; owl:oneOf (1 'x'@EN)]",
        f'DataAllValuesFrom(:d DataOneOf({ONE} "x"@en))',
    ),
    (
        "owl:onProperty :d; owl:someValuesFrom [owl:unionOf (:T [owl:datatypeComplementOf :T])]",
        "DataSomeValuesFrom(:d DataUnionOf(:T DataComplementOf(:T)))",
    ),
    (
        "owl:onProperty :d; owl:someValuesFrom"
        " [owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1])]",
        f"DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:minInclusive {ONE}))",
    ),
]


@pytest.mark.parametrize(("triples", "expression"), EXPRESSIONS)
def test_an_expression_on_a_blank_node_or_directly_on_a_name(triples, expression):
    assert_maps(f"{DECLARED} :A rdfs:subClassOf [{triples}] .", f"SubClassOf(:A {expression})")
    assert_maps(f"{DECLARED} :a a [{triples}] .", f"ClassAssertion({expression} :a)")
    assert_maps(f"{DECLARED} :A {triples} .", f"EquivalentClasses(:A {expression})")


@pytest.mark.parametrize(
    ("triples", "expected"),
    [
        (
            ":A owl:oneOf (:a), (:b)",
            "EquivalentClasses(:A ObjectOneOf(:a)) EquivalentClasses(:A ObjectOneOf(:b))",
        ),
        ("[owl:complementOf :A] owl:disjointWith :B", "DisjointClasses(ObjectComplementOf(:A) :B)"),
        ("[] a owl:AllDisjointClasses; owl:members (:A :B :A)", "DisjointClasses(:A :B :A)"),
        (":A owl:disjointUnionOf (:B :C)", "DisjointUnion(:A :B :C)"),
        (":A owl:hasKey (:d :r)", "HasKey(:A (:r) (:d))"),
        (":T owl:equivalentClass xsd:int", "DatatypeDefinition(:T xsd:int)"),
        (":U owl:equivalentClass [owl:oneOf (1)]", f"DatatypeDefinition(:U DataOneOf({ONE}))"),
        (":r owl:inverseOf :s", "InverseObjectProperties(:r :s)"),
        (":r owl:propertyChainAxiom (:s :r)", "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :r)"),
        (":d rdfs:subPropertyOf :e", "SubDataPropertyOf(:d :e)"),
        (":n rdfs:subPropertyOf rdfs:label", "SubAnnotationPropertyOf(:n rdfs:label)"),
        (":r owl:equivalentProperty :s", "EquivalentObjectProperties(:r :s)"),
        ("[] a owl:AllDisjointProperties; owl:members (:d :e)", "DisjointDataProperties(:d :e)"),
        (":d a owl:FunctionalProperty", "FunctionalDataProperty(:d)"),
        (":r a owl:InverseFunctionalProperty", "InverseFunctionalObjectProperty(:r)"),
        (
            ":r rdfs:domain :A; rdfs:range rdfs:Resource",
            "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r owl:Thing)",
        ),
        (":d rdfs:domain :A; rdfs:range :T", "DataPropertyDomain(:d :A) DataPropertyRange(:d :T)"),
        (":n rdfs:range :A", "AnnotationPropertyRange(:n :A)"),
        (
            ":a owl:sameAs :b; owl:differentFrom :c",
            "SameIndividual(:a :b) DifferentIndividuals(:a :c)",
        ),
        ("[] owl:distinctMembers (:a :b :c)", "DifferentIndividuals(:a :b :c)"),
        (
            "[] owl:sourceIndividual :a; owl:assertionProperty :r; owl:targetIndividual :b",
            "NegativeObjectPropertyAssertion(:r :a :b)",
        ),
        (
            "[] a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :d;"
            " owl:targetValue 1; rdfs:comment 'why'",
            f"NegativeDataPropertyAssertion(:d :a {ONE})",
        ),
        (
            ":a :r :b; :d 'ann@home'; :n :c, 'x'^^xsd:int",
            'ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "ann@home")'
            ' AnnotationAssertion(:n :a :c) AnnotationAssertion(:n :a "x"^^xsd:int)',
        ),
        (
            ":A rdfs:subClassOf :B . [] a owl:Axiom; owl:annotatedSource :A; :why 'x';"
            " owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :B",
            "SubClassOf(:A :B)",
        ),
        (":A a owl:DeprecatedClass", 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)'),
    ],
)
def test_an_axiom_whose_declarations_come_later(triples, expected):
    assert_maps(f"{triples} . {DECLARED}", expected)


@pytest.mark.parametrize(
    ("triples", "expected"),
    [
        (":a :p :b; :q 1", f"ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:q :a {ONE})"),
        (":a dc:title 'x'", f'AnnotationAssertion(<{DC}title> :a "x")'),
        (":A a owl:Class; :p 'x'", 'AnnotationAssertion(:p :A "x")'),
        (":o a owl:Ontology; :p 'x'", ""),
        (":p a owl:FunctionalProperty", "FunctionalObjectProperty(:p)"),
        (
            ":p a owl:FunctionalProperty . :a :p 1",
            f"FunctionalDataProperty(:p) DataPropertyAssertion(:p :a {ONE})",
        ),
        (
            ":p rdfs:subPropertyOf :q . :t rdfs:subPropertyOf :q; rdfs:range xsd:int",
            "SubDataPropertyOf(:p :q) SubDataPropertyOf(:t :q) DataPropertyRange(:t xsd:int)",
        ),
        (
            "dc:relation a owl:SymmetricProperty . :a dc:relation :b",
            f"SymmetricObjectProperty(<{DC}relation>)"
            f" ObjectPropertyAssertion(<{DC}relation> :a :b)",
        ),
        (
            ":p rdfs:domain :A . :a :p :b, 1",
            "ObjectPropertyDomain(:p :A) DataPropertyDomain(:p :A)"
            f" ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:p :a {ONE})",
        ),
    ],
)
def test_a_property_declared_nowhere(triples, expected):
    assert_maps(f"{triples} .", expected)


def test_declarations_come_from_the_kb_and_from_other_documents():
    triples = ":a :p :b; dc:title 'x' . :q a owl:FunctionalProperty ."
    expected = (
        f'AnnotationAssertion(:p :a :b) DataPropertyAssertion(<{DC}title> :a "x")'
        " FunctionalDataProperty(:q)"
    )
    known = {owl.AnnotationProperty: {"urn:x:p"}, owl.DataProperty: {"urn:x:q", DC + "title"}}
    assert_maps(triples, expected, known=known)
    declarations = (
        ":p a owl:AnnotationProperty . :q a owl:DatatypeProperty ."
        " dc:title a owl:DatatypeProperty ."
    )
    assert_maps(triples, expected, declarations)


@pytest.mark.parametrize(
    ("triples", "count", "reason"),
    [
        (":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :r]", 3, "incomplete"),
        (":A rdfs:subClassOf [owl:someValuesFrom :B]", 2, "no owl:onProperty"),
        (":A owl:intersectionOf (:B [])", 5, "incomplete"),
        (":A owl:intersectionOf [rdf:first :B]", 2, "no rdf:rest"),
        (":A owl:intersectionOf [rdf:first :B, :C; rdf:rest ()]", 4, "more than one rdf:first"),
        (":A owl:intersectionOf [rdf:first :B; rdf:rest :elsewhere]", 3, "is not a list"),
        (":A owl:unionOf _:x . _:x rdf:first :B; rdf:rest _:x", 3, "never ends"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x", 2, "contains itself"),
        (":a a [owl:onProperty :r; owl:minCardinality 1; owl:maxCardinality 2]", 4, "both"),
        (":a a [owl:onProperty :r; owl:qualifiedCardinality 1]", 3, "needs either"),
        (":a a [owl:onProperty :r; owl:maxCardinality 1; owl:onclass :B]", 4, "owl:onclass"),
        (":a a [owl:onProperty :r; owl:maxCardinality -1]", 3, "non-negative"),
        (":a a [owl:onProperty :r; owl:hasSelf false]", 3, "must be true"),
        (":a a [owl:onProperty :r; owl:someValuesFrom xsd:int]", 3, "is not a class"),
        (":a a [owl:onProperty :n; owl:minCardinality 1]", 3, "annotation property"),
        ("[] owl:complementOf :A", 1, "part of no axiom"),
        (":a :r 'x'", 1, "is not an individual"),
        (":a :d :b", 1, "is not a literal"),
        (":a :r (:b)", 3, "is not an individual"),
        (":a a 'x'", 1, "is not a class"),
        (":a a rdf:Bag; rdf:_1 :b", 2, "is not a class"),
        (":a owl:sameas :b", 1, "part of no axiom"),
        (":r rdfs:subPropertyOf :d", 1, "different kinds"),
        (":d a owl:InverseFunctionalProperty", 1, "not an object property"),
        ("[] owl:members (:a :b)", 5, "does not say"),
    ],
)
def test_what_is_half_formed_is_counted_and_gives_no_axiom(triples, count, reason):
    statements, unmapped = read(turtle(f"{DECLARED} {triples} ."))
    assert undeclaring(statements) == set()
    assert unmapped.count == count
    assert reason in unmapped.examples[0]


@pytest.mark.parametrize(
    ("triples", "message"),
    [
        (":a :p 'ten'^^xsd:int", "'ten' is not a valid xsd:int, in <urn:x:a> <urn:x:p>"),
        ("[] a <http://www.w3.org/2003/11/swrl#Imp>", "SWRL rules"),
        (":a a [owl:onProperties (:d :e); owl:someValuesFrom :T]", "n-ary"),
        ("[] a owl:AllDisjointClasses; owl:members (:A)", "too few"),
        (":a :p <<( :a :p :b )>>", "RDF 1.2"),
    ],
)
def test_what_is_refused(triples, message):
    assert message in fault(turtle(f"{triples} ."))[1]


def test_a_blank_node_is_one_individual_within_its_document():
    document = turtle("_:x a :A . :a :r _:x .")
    (typing, relation), (again, _) = (
        [s for s in read(document)[0] if isinstance(s, ax.Axiom)] for _ in range(2)
    )
    assert isinstance(typing.individual, owl.AnonymousIndividual)
    assert typing.individual == relation.target != again.individual


def test_the_ontologies_that_a_header_refers_to_are_not_its_names():
    header = ":i a owl:Ontology . :o a owl:Ontology; owl:versionIRI :v; owl:imports :i ."
    statements = [s for s in read(turtle(header))[0] if not isinstance(s, Prefix)]
    assert statements == [OntologyName("urn:x:o"), OntologyName("urn:x:v"), Import("urn:x:i")]
