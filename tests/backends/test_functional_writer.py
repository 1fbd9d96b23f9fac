import pytest

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from protocol.owl.functional_writer import write, write_ontology
from tests.backends.notation import A, B, C, both, chain, d, inv, r, s, sub, within


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (sub(A, both(C, B)), "SubClassOf(<A> ObjectIntersectionOf(<B> <C>))"),
        (
            owl.ObjectMinCardinality(2, inv(r), A),
            "ObjectMinCardinality(2 ObjectInverseOf(<r>) <A>)",
        ),
        (chain(s, r, implies=r), "SubObjectPropertyOf(ObjectPropertyChain(<s> <r>) <r>)"),
        (ax.Declaration(d), "Declaration(DataProperty(<d>))"),
        (ax.HasKey(A, frozenset(), frozenset({d})), "HasKey(<A> () (<d>))"),
        (ax.ClassAssertion(A, owl.AnonymousIndividual("x")), "ClassAssertion(<A> _:x)"),
        (owl.Literal('"\\', v.PLAIN_LITERAL, "en"), r'"\"\\"@en'),
        (
            within("string", length=1).filler,
            f'DatatypeRestriction(<{v.XSD}string> <{v.XSD}length> "1"^^<{v.XSD}integer>)',
        ),
    ],
)
def test_write(term, text):
    assert write(term) == text


def test_an_ontology_with_prefixes():
    text = write_ontology([sub(A, B)], lambda atom: f"x:{atom.iri}", {"x": "urn:x#"})
    assert text == "Prefix(x:=<urn:x#>)\nOntology(\nSubClassOf(x:A x:B)\n)\n"
