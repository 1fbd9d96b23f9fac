import pytest

from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import INTEGER, LITERAL, NOTHING, STRING, THING, XSD
from tests.dig.documents import A, B, N, R, S, X, Y, a, asked, b, n, r, x, y

DOUBLE, BOOLEAN = owl.Datatype(XSD + "double"), owl.Datatype(XSD + "boolean")
n_as_role = '<ratom name="n"/>'
string = f'<catom name="{XSD}string"/>'


def between(datatype, **bounds):
    facets = frozenset(
        owl.FacetRestriction(f"{XSD}{side}Inclusive", literal(bound, datatype))
        for side, bound in bounds.items()
    )
    return owl.DataSomeValuesFrom(N, owl.DatatypeRestriction(datatype, facets))


CONCEPTS = {
    "<top/>": THING,
    "<bottom/>": NOTHING,
    f'<catom name="{THING.iri}"/>': THING,
    '<catom name=""/>': owl.Class(""),
    f"<and>{a}{b}</and>": owl.ObjectIntersectionOf(frozenset({A, B})),
    f"<or>{a}<!-- or -->{b}</or>": owl.ObjectUnionOf(frozenset({A, B})),
    f"<and>{a}</and>": A,
    "<and/>": THING,
    "<or/>": NOTHING,
    f"<not>{a}</not>": owl.ObjectComplementOf(A),
    f"<some>{r}{a}</some>": owl.ObjectSomeValuesFrom(R, A),
    f"<all><inverse>{r}</inverse>{a}</all>": owl.ObjectAllValuesFrom(owl.ObjectInverseOf(R), A),
    f"<all><inverse><inverse>{r}</inverse></inverse>{a}</all>": owl.ObjectAllValuesFrom(R, A),
    f'<atleast num="2">{r}{a}</atleast>': owl.ObjectMinCardinality(2, R, A),
    f'<atmost num=" 0 ">{r}{a}</atmost>': owl.ObjectMaxCardinality(0, R, A),
    f"<iset>{x}{y}</iset>": owl.ObjectOneOf(frozenset({X, Y})),
    f"<some>{r}<iset>{x}</iset></some>": owl.ObjectHasValue(R, X),
    f"<defined>{n}</defined>": owl.DataSomeValuesFrom(N, LITERAL),
    f'<intequals val="-3">{n}</intequals>': owl.DataHasValue(N, literal("-3", INTEGER)),
    f'<stringequals val=" a ">{n}</stringequals>': owl.DataHasValue(N, literal(" a ")),
    f'<floatequals val="1.5">{n}</floatequals>': owl.DataHasValue(N, literal("1.5", DOUBLE)),
    f'<booleanequals val="true">{n}</booleanequals>': owl.DataHasValue(N, literal("true", BOOLEAN)),
    f'<intmin min="1">{n}</intmin>': between(INTEGER, min="1"),
    f'<intmin val="1">{n}</intmin>': between(INTEGER, min="1"),
    f'<intmax max="2">{n}</intmax>': between(INTEGER, max="2"),
    f'<intmax val="2">{n}</intmax>': between(INTEGER, max="2"),
    f'<intrange min="1" max="2">{n}</intrange>': between(INTEGER, min="1", max="2"),
    f'<floatrange min=".5" max="1e3">{n}</floatrange>': between(DOUBLE, min=".5", max="1e3"),
    f'<defined><chain><feature name="r"/><feature name="s"/>{n}</chain></defined>': (
        owl.ObjectSomeValuesFrom(R, owl.ObjectSomeValuesFrom(S, owl.DataSomeValuesFrom(N, LITERAL)))
    ),
    f"<some>{n_as_role}{string}</some>": owl.DataSomeValuesFrom(N, STRING),
    f"<all>{n}<not>{string}</not></all>": owl.DataAllValuesFrom(N, owl.DataComplementOf(STRING)),
    f"<all>{n}<bottom/></all>": owl.DataAllValuesFrom(N, owl.DataComplementOf(LITERAL)),
    f'<atleast num="1">{n_as_role}<top/></atleast>': owl.DataMinCardinality(1, N, LITERAL),
    f'<atmost num="1">{n_as_role}<top/></atmost>': owl.DataMaxCardinality(1, N, LITERAL),
}

REFUSED = {
    "<catom/>": 400,
    f'<catom name="A">{b}</catom>': 400,
    f"<top>{b}</top>": 400,
    "<and>A B</and>": 400,
    f"<or>{a} B</or>": 400,
    f"<not>{a}{b}</not>": 400,
    f"<some>{a}{r}</some>": 400,
    "<iset/>": 400,
    f"<iset>{a}</iset>": 400,
    f'<atleast num="1">{r}</atleast>': 400,
    f'<atleast num="-1">{r}{a}</atleast>': 400,
    f'<atleast num="{"9" * 5000}">{r}{a}</atleast>': 400,
    f"<atmost>{r}{a}</atmost>": 400,
    f"<some><inverse>{n_as_role}</inverse>{a}</some>": 400,
    f'<intequals val="1_0">{n}</intequals>': 400,
    f'<intequals val="٣">{n}</intequals>': 400,
    f'<intmin val="1" min="2">{n}</intmin>': 400,
    f'<intrange min="1">{n}</intrange>': 400,
    f'<floatmin val="1e999">{n}</floatmin>': 400,
    f'<stringmin val="a">{n}</stringmin>': 401,
    f'<stringmax val="a">{n}</stringmax>': 401,
    f'<stringrange min="a" max="b">{n}</stringrange>': 401,
    f"<some>{n}{a}</some>": 401,
    "<frobnicate/>": 402,
}


@pytest.mark.parametrize("concept", CONCEPTS)
def test_concept(concept):
    assert asked(f"<instances>{concept}</instances>", {"n"}).expression == CONCEPTS[concept]


@pytest.mark.parametrize("concept", REFUSED, ids=lambda concept: concept[:70])
def test_refused_concept(concept):
    assert asked(f"<instances>{concept}</instances>", {"n"}).code == REFUSED[concept]


def test_the_deepest_concept_that_the_parser_allows():
    concept = f"<and>{a}<not>" * 126 + b + "</not></and>" * 126
    assert A in asked(f"<instances>{concept}</instances>").expression.operands
