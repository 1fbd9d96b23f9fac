"""OBO as OWL. The expected axioms are those that the OBO 1.4 specification gives."""

import io

import pytest

from protocol.owl.axioms import AnnotationAxiom, Axiom, Declaration
from protocol.owl.document import Import, OntologyName, Prefix
from protocol.owl.files import read_document
from protocol.remarks import Remarks
from tests.owl.reading import axioms, fault, statements

OBO = "http://purl.obolibrary.org/obo/"
PREFIXES = (
    f"Prefix(:=<{OBO}X_>) Prefix(o:=<{OBO}>) Prefix(x:=<{OBO}x#>)"
    " Prefix(in:=<http://www.geneontology.org/formats/oboInOwl#>)"
)
TYPEDEFS = """
[Typedef]
id: r
xref: Wikipedia:Relation
xref: RO:1 "a description"

[Typedef]
id: note
is_metadata_tag: true
"""
SOME = "ObjectSomeValuesFrom(o:RO_1 :2)"
MIN, MAX = "ObjectMinCardinality(1 o:RO_1 :2)", "ObjectMaxCardinality(3 o:RO_1 :2)"
ONLY = "ObjectAllValuesFrom(o:RO_1 :2)"


def obo(body, header=""):
    """A document whose body starts on line 4, if there is no more header."""
    return f"format-version: 1.2\nontology: x\n{header}\n{body}\n{TYPEDEFS}"


def owl(text):
    return set(axioms(f"{PREFIXES} Ontology({text})"))


def logical(document):
    return {a for a in axioms(document) if not isinstance(a, (Declaration, AnnotationAxiom))}


def report(document):
    remarks = Remarks()
    list(read_document(io.BytesIO(document.encode()), "file:///x.obo", remarks))
    return remarks.report()


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("is_a: X:2 ! two {not a qualifier}", "SubClassOf(:1 :2)"),
        ('is_a: X:2 {source="a ! b, }", is_inferred=true}! two', "SubClassOf(:1 :2)"),
        ("is_a: X:a_b\nis_a: plain", f"SubClassOf(:1 <{OBO}X#_a_b>) SubClassOf(:1 x:plain)"),
        (
            "is_a: http://e.org/A\nis_a: owl:Thing",
            "SubClassOf(:1 <http://e.org/A>) SubClassOf(:1 owl:Thing)",
        ),
        ("is_a: \\\n  X:2", "SubClassOf(:1 :2)"),
        ("equivalent_to: X:2", "EquivalentClasses(:1 :2)"),
        ("disjoint_from: X:2", "DisjointClasses(:1 :2)"),
        ("union_of: X:2\nunion_of: X:3", "EquivalentClasses(:1 ObjectUnionOf(:2 :3))"),
        (
            "intersection_of: X:3\n[Term]\nid: X:1\nintersection_of: r X:2",
            f"EquivalentClasses(:1 ObjectIntersectionOf(:3 {SOME}))",
        ),
        ("relationship: r X:2", f"SubClassOf(:1 {SOME})"),
        ("relationship: RO:1 X:2", f"SubClassOf(:1 {SOME})"),
        ("relationship: note X:2", ""),
        (
            "relationship: r X:2 {cardinality=2}",
            "SubClassOf(:1 ObjectExactCardinality(2 o:RO_1 :2))",
        ),
        ('relationship: r X:2 {minCardinality="1"}', f"SubClassOf(:1 {MIN})"),
        ('relationship: r X:2 {maxCardinality="3"}', f"SubClassOf(:1 {MAX})"),
        (
            "relationship: r X:2 {minCardinality=1,maxCardinality=3}",
            f"SubClassOf(:1 ObjectIntersectionOf({MIN} {MAX}))",
        ),
        (
            "relationship: r X:2 {cardinality=0}",
            "SubClassOf(:1 ObjectAllValuesFrom(o:RO_1 ObjectComplementOf(:2)))",
        ),
        ("relationship: r X:2 {all_only=true}", f"SubClassOf(:1 {ONLY})"),
        (
            "relationship: r X:2 {all_only=true, all_some=true}",
            f"SubClassOf(:1 ObjectIntersectionOf({SOME} {ONLY}))",
        ),
        (
            'is_a: X:3 {gci_relation="r", gci_filler="X:2"}',
            f"SubClassOf(ObjectIntersectionOf(:1 {SOME}) :3)",
        ),
        (
            "relationship: r X:2 {not_necessary=true, inverse_necessary=true}",
            "SubClassOf(:2 ObjectSomeValuesFrom(ObjectInverseOf(o:RO_1) :1))",
        ),
        (
            "relationship: s X:2\n[Typedef]\nid: s\nis_class_level: true",
            "SubClassOf(:1 ObjectHasValue(x:s :2))",
        ),
        (
            "relationship: s X:2 {cardinality=2}\n[Typedef]\nid: s\nis_transitive: true",
            "SubClassOf(:1 ObjectSomeValuesFrom(x:s :2)) TransitiveObjectProperty(x:s)",
        ),
    ],
)
def test_terms(clauses, expected):
    assert logical(obo(f"[Term]\nid: X:1\n{clauses}")) == owl(expected)


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("is_a: r", "SubObjectPropertyOf(x:s o:RO_1)"),
        ("intersection_of: r", "SubObjectPropertyOf(x:s o:RO_1)"),
        ("union_of: r", "SubObjectPropertyOf(o:RO_1 x:s)"),
        ("inverse_of: r", "InverseObjectProperties(x:s o:RO_1)"),
        ("equivalent_to: r", "EquivalentObjectProperties(x:s o:RO_1)"),
        ("disjoint_from: r", "DisjointObjectProperties(x:s o:RO_1)"),
        ("domain: X:1\nrange: X:2", "ObjectPropertyDomain(x:s :1) ObjectPropertyRange(x:s :2)"),
        ("transitive_over: r", "SubObjectPropertyOf(ObjectPropertyChain(x:s o:RO_1) x:s)"),
        ("holds_over_chain: r X:t", "SubObjectPropertyOf(ObjectPropertyChain(o:RO_1 :t) x:s)"),
        (
            "equivalent_to_chain: r t\n[Typedef]\nid: t\nis_transitive: true",
            "SubObjectPropertyOf(ObjectPropertyChain(o:RO_1 x:t) x:s) TransitiveObjectProperty(x:t)"
            "SubObjectPropertyOf(ObjectPropertyChain(x:s x:t) x:s)",
        ),
        ("is_transitive: false\nis_anti_symmetric: true\nis_cyclic: true", ""),
        ("is_reflexive: true", "ReflexiveObjectProperty(x:s)"),
        ("is_symmetric: true", "SymmetricObjectProperty(x:s)"),
        ("is_asymmetric: true", "AsymmetricObjectProperty(x:s)"),
        ("is_functional: true", "FunctionalObjectProperty(x:s)"),
        ("is_inverse_functional: true", "InverseFunctionalObjectProperty(x:s)"),
        ("is_metadata_tag: true\nis_transitive: true\ndomain: X:1\nis_a: note", ""),
        (
            "range: xsd:integer\ndomain: X:1\nis_functional: true",
            "DataPropertyRange(x:s xsd:integer) DataPropertyDomain(x:s :1)"
            " FunctionalDataProperty(x:s)",
        ),
    ],
)
def test_typedefs(clauses, expected):
    assert logical(obo(f"[Typedef]\nid: s\n{clauses}")) == owl(expected)


def test_instances():
    document = obo(
        "[Instance]\nid: X:a\ninstance_of: X:1\nrelationship: r X:b\nproperty_value: r X:c\n"
        'property_value: age "08" xsd:integer\nproperty_value: note X:d\n'
        "[Typedef]\nid: age\nrange: xsd:integer"
    )
    assert logical(document) == owl(
        "ClassAssertion(:1 :a) ObjectPropertyAssertion(o:RO_1 :a :b)"
        ' ObjectPropertyAssertion(o:RO_1 :a :c) DataPropertyAssertion(x:age :a "8"^^xsd:integer)'
        " DataPropertyRange(x:age xsd:integer)"
    )


@pytest.mark.parametrize(
    ("clause", "property", "value"),
    [
        ("name: 5'-end! of a {2-yl} ! comment", "rdfs:label", '"5\'-end! of a {2-yl}"'),
        ('name: a\\, b\\W\\! {source="c"}', "rdfs:label", '"a, b !"'),
        (
            'def: "A \\"cat\\" ! here." [A:1, B:2 "c"] {a=b}',
            "o:IAO_0000115",
            '"A \\"cat\\" ! here."',
        ),
        ('synonym: "puss" EXACT slang []', "in:hasExactSynonym", '"puss"'),
        ('synonym: "puss" []', "in:hasRelatedSynonym", '"puss"'),
        ('narrow_synonym: "puss" []', "in:hasNarrowSynonym", '"puss"'),
        ('xref_analog: EC:1.1 "an enzyme"', "in:hasDbXref", '"EC:1.1"'),
        ("use_term: X:2", "in:consider", '"X:2"'),
        ("alt_id: X:2", "in:hasAlternativeId", '"X:2"'),
        ("is_obsolete: true", "owl:deprecated", '"true"^^xsd:boolean'),
        ("replaced_by: X:2", "o:IAO_0100001", ":2"),
        ("subset: slim", "in:inSubset", "x:slim"),
        ("relationship: note X:2", "x:note", ":2"),
        ('property_value: X:p "a b" xsd:string', ":p", '"a b"'),
        ("our_own_tag: anything", "in:our_own_tag", '"anything"'),
    ],
)
def test_annotations(clause, property, value):
    added = set(axioms(obo(f"[Term]\nid: X:1\n{clause}"))) - set(axioms(obo("[Term]\nid: X:1")))
    assert added == owl(f"AnnotationAssertion({property} :1 {value})")


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ('idspace: Y http://e.org/y/ "why"', "SubClassOf(:1 <http://e.org/y/2>)"),
        ("id-mapping: Y:2 X:3", "SubClassOf(:1 :3)"),
        (
            "owl-axioms: SubClassOf(:X_3\nowl-axioms: :X_4)",
            "SubClassOf(:1 o:Y_2) SubClassOf(:3 :4)",
        ),
        (
            f"owl-axioms: Prefix(p:=<{OBO}X_>)\\n\\nOntology(\\nSubClassOf(p:3 p:4)\\n)",
            "SubClassOf(:1 o:Y_2) SubClassOf(:3 :4)",
        ),
    ],
)
def test_headers(header, expected):
    assert logical(obo("[Term]\nid: X:1\nis_a: Y:2", header)) == owl(expected)


def test_names_imports_and_prefixes():
    document = obo("[Term]\nid: X:1", "import: ro\ntyperef: http://e.org/a.obo").encode()
    assert {each for each in statements(document) if not isinstance(each, Axiom)} == {
        *(OntologyName(OBO + "x.owl"), OntologyName(OBO + "x.obo")),
        *(Import(OBO + "ro.owl"), Import("http://e.org/a.obo")),
        *(Prefix("X", OBO + "X_"), Prefix("RO", OBO + "RO_"), Prefix("", OBO + "x#")),
    }


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r", " \n"])
def test_a_saved_file_reads_as_a_clean_one(codec, ending):
    clean = "! made in OBO-Edit\n[Term]\nid: X:1\nname: Ménière\nis_a: X:2\n"
    assert axioms(clean.replace("\n", ending).encode(codec)) == axioms(clean)


def test_what_is_not_mapped_in_full_is_reported():
    document = obo(
        "[Term]\nid: X:1\nrelationship: s X:2\n[Annotation]\n[Typedef]\nid: t\ndisjoint_over: r",
        "treat-xrefs-as-is_a: Y",
    )
    assert [line.partition(" (1): ")[2] for line in report(document)] == [
        "treat-xrefs-as-is_a on line 3",
        "[Annotation] on line 7",
        "disjoint_over on line 10",
        "s on line 6",
    ]


@pytest.mark.parametrize(
    ("body", "line", "message"),
    [
        ("[Term]\nname: a", 4, "this [Term] has no id"),
        ("[Term]\nid: X:1\nid: X:2", 6, "a second id"),
        ("id: X:1", 4, "is a [Term] missing?"),
        ("[Term]\nid: X:1\nis_a X:2", 6, "expected 'tag: value'"),
        ("[Term]\nid: X:1\nis_a:", 6, "is_a takes 1 value"),
        ("[Term]\nid: X:1\nrelationship: X:2", 6, "relationship takes 2 values"),
        ("[Term]\nid: X:1\nrelationship: r X:2 {cardinality=-1}", 6, "whole number"),
        ("[Term]\nid: X:1\nrelationship: r X:2 {all_only=true", 6, "stray quote or brace"),
        ("[Term]\nid: X:1\nis_a: X:2 {gci_relation=r}", 6, "needs both"),
        ("[Term]\nid: X:1\nintersection_of: note X:2", 6, "which note is not"),
        ('[Term]\nid: X:1\ndef: "open', 6, "lacks a closing quote"),
        ("[Typedef]\nid: s\nis_transitive: yes", 6, "true or false"),
        ("owl-axioms: SubClassOf(:a)", 4, "in owl-axioms"),
    ],
)
def test_a_fault_is_named_with_its_line(body, line, message):
    found = fault(obo(body))
    assert (found[0], message in found[1]) == (line, True), found
