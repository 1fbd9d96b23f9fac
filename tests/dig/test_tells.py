import pytest

from protocol.dig.codes import DigError
from protocol.messages import Clear
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import literal
from protocol.owl.vocabulary import INTEGER, LITERAL, STRING, THING
from tests.dig.documents import (
    A,
    B,
    C,
    M,
    N,
    R,
    S,
    X,
    Y,
    Z,
    a,
    b,
    c,
    m,
    n,
    r,
    request,
    s,
    told,
    x,
    y,
    z,
)

exactly_one = f'<atleast num="1">{r}{b}</atleast><atmost num="1">{r}{b}</atmost>'
EXACTLY_ONE = owl.ObjectIntersectionOf(
    frozenset({owl.ObjectMinCardinality(1, R, B), owl.ObjectMaxCardinality(1, R, B)})
)
functional_n = '<functional><ratom name="n"/></functional>'

TELLS = {
    "<clearKB/>": [Clear()],
    '<defconcept name="A"/>': [ax.Declaration(A)],
    '<defrole name="r"/>': [ax.Declaration(R)],
    '<defattribute name="n"/>': [ax.Declaration(N)],
    '<defindividual name="x"/>': [ax.Declaration(X)],
    '<deffeature name="r"/>': [ax.Declaration(R), ax.FunctionalObjectProperty(R)],
    f"<impliesc>{a}{b}</impliesc>": [ax.SubClassOf(A, B)],
    f"<equalc>{a}{b}</equalc>": [ax.EquivalentClasses(frozenset({A, B}))],
    f"<equalc>{a}{a}</equalc>": [ax.Declaration(A)],
    f"<disjoint>{a}{b}{c}</disjoint>": [ax.DisjointClasses((A, B, C))],
    f"<disjoint>{a}{a}</disjoint>": [ax.DisjointClasses((A, A))],
    f"<disjoint>{a}</disjoint>": [ax.Declaration(A)],
    "<disjoint/>": [],
    f"<impliesr>{r}{s}</impliesr>": [ax.SubObjectPropertyOf(R, S)],
    f"<impliesr>{n}{m}</impliesr>": [ax.SubDataPropertyOf(N, M)],
    f"<equalr>{r}{s}</equalr>": [ax.EquivalentObjectProperties(frozenset({R, S}))],
    f"<equalr>{n}{m}</equalr>": [ax.EquivalentDataProperties(frozenset({N, M}))],
    f"<equalr>{r}<inverse>{s}</inverse></equalr>": [ax.InverseObjectProperties(R, S)],
    f"<equalr><inverse>{r}</inverse>{r}</equalr>": [ax.SymmetricObjectProperty(R)],
    f"<domain>{r}{a}</domain>": [ax.ObjectPropertyDomain(R, A)],
    f"<domain>{n}{a}</domain>": [ax.DataPropertyDomain(N, A)],
    f"<range>{r}{a}</range>": [ax.ObjectPropertyRange(R, A)],
    f'<range>{n}<catom name="{STRING.iri}"/></range>': [ax.DataPropertyRange(N, STRING)],
    f"<rangeint>{n}</rangeint>": [ax.DataPropertyRange(N, INTEGER)],
    f"<rangestring>{n}</rangestring>": [ax.DataPropertyRange(N, STRING)],
    f"<transitive>{r}</transitive>": [ax.TransitiveObjectProperty(R)],
    f"<functional>{r}</functional>": [ax.FunctionalObjectProperty(R)],
    f"<functional>{n}</functional>": [ax.FunctionalDataProperty(N)],
    f"<functional><inverse>{r}</inverse></functional>": [ax.InverseFunctionalObjectProperty(R)],
    f"<instanceof>{x}{a}</instanceof>": [ax.ClassAssertion(A, X)],
    f"<related>{x}{r}{y}</related>": [ax.ObjectPropertyAssertion(R, X, Y)],
    f"<related>{x}<inverse>{r}</inverse>{y}</related>": [ax.ObjectPropertyAssertion(R, Y, X)],
    f"<value>{x}{n}<ival> 7\n</ival></value>": [
        ax.DataPropertyAssertion(N, X, literal("7", INTEGER))
    ],
    f"<value>{x}{n}<sval> a<!-- b --><![CDATA[<]]> </sval></value>": [
        ax.DataPropertyAssertion(N, X, literal(" a< "))
    ],
    f"<value>{x}{n}<sval/></value>": [ax.DataPropertyAssertion(N, X, literal(""))],
    f"<sameas>{x}{y}</sameas>": [ax.SameIndividual(frozenset({X, Y}))],
    f"<differentfrom>{x}{x}</differentfrom>": [ax.DifferentIndividuals((X, X))],
    f"<alldifferent>{x}{y}{z}</alldifferent>": [ax.DifferentIndividuals((X, Y, Z))],
    f"<equalc><iset>{x}</iset><iset>{y}</iset></equalc>": [ax.SameIndividual(frozenset({X, Y}))],
    f"<disjoint><iset>{x}</iset><iset>{y}</iset></disjoint>": [ax.DifferentIndividuals((X, Y))],
    f"<disjoint><iset>{x}</iset><iset>{y}{z}</iset></disjoint>": [
        ax.DisjointClasses((owl.ObjectOneOf(frozenset({X})), owl.ObjectOneOf(frozenset({Y, Z}))))
    ],
    f'<impliesc>{a}<defined><chain><feature name="r"/>{n}</chain></defined></impliesc>': [
        ax.SubClassOf(A, owl.ObjectSomeValuesFrom(R, owl.DataSomeValuesFrom(N, LITERAL))),
        ax.FunctionalObjectProperty(R),
    ],
    f"<impliesc>{exactly_one}</impliesc>": [
        ax.SubClassOf(owl.ObjectMinCardinality(1, R, B), owl.ObjectMaxCardinality(1, R, B))
    ],
}

REPAIRED = {
    f"<impliesc>{a}{exactly_one}</impliesc>": [ax.SubClassOf(A, EXACTLY_ONE)],
    f"<impliesc>{exactly_one}{a}</impliesc>": [ax.SubClassOf(EXACTLY_ONE, A)],
    f"<instanceof>{x}<not>{exactly_one}</not></instanceof>": [
        ax.ClassAssertion(owl.ObjectComplementOf(EXACTLY_ONE), X)
    ],
    f"<domain>{r}{a}{r}{b}</domain>": [
        ax.ObjectPropertyDomain(R, A),
        ax.ObjectPropertyDomain(R, B),
    ],
    f"<range>{r}{exactly_one}</range>": [ax.ObjectPropertyRange(R, EXACTLY_ONE)],
    f"<equalc>{a}<and/></equalc>": [ax.EquivalentClasses(frozenset({A, THING}))],
    f'{functional_n}<defattribute name="n"/>': [ax.FunctionalDataProperty(N), ax.Declaration(N)],
    f"{functional_n}<domain>{n}{a}</domain>": [
        ax.FunctionalDataProperty(N),
        ax.DataPropertyDomain(N, A),
    ],
    '<transitive><attribute name="r"/></transitive><defrole name="r"/>': [
        ax.TransitiveObjectProperty(R),
        ax.Declaration(R),
    ],
    f'<defrole name="n"/><rangeint>{n}</rangeint>': [
        ax.Declaration(N),
        ax.DataPropertyRange(N, INTEGER),
    ],
}

REFUSED = {
    "<frobnicate/>": 302,
    f"<impliesc>{a}<frobnicate/></impliesc>": 302,
    '<defannotation name="note"/>': 301,
    f'<impliesc>{a}<stringmin val="a">{n}</stringmin></impliesc>': 301,
    f'<functional><chain><feature name="r"/>{n}</chain></functional>': 301,
    "<defconcept/>": 300,
    "<clearKB><top/></clearKB>": 300,
    "stray": 300,
    "<clearKB/> stray": 300,
    f"<satisfiable>{a}</satisfiable>": 300,
    f"<impliesc>{a}{b}{c}</impliesc>": 300,
    f"<impliesc>{a}{exactly_one.replace('1', '2', 1)}</impliesc>": 300,
    f"<impliesr>{r}{n}</impliesr>": 300,
    f"<equalr>{n}{r}</equalr>": 300,
    f"<related>{x}{n}{y}</related>": 300,
    f"<value>{x}{r}<ival>1</ival></value>": 300,
    f"<value>{x}{n}<ival>1.5</ival></value>": 300,
    f"<value>{x}{n}<sval>a<top/></sval></value>": 300,
}


@pytest.mark.parametrize("tell", [*TELLS, *REPAIRED])
def test_tell(tell):
    tells = request("tells", tell)
    assert list(tells.read(set())) == (TELLS | REPAIRED)[tell]
    assert bool(tells.repairs) == (tell in REPAIRED)
    assert not tells.warnings


@pytest.mark.parametrize("tell", REFUSED)
def test_refused_tell(tell):
    with pytest.raises(DigError) as raised:
        told(tell)
    assert raised.value.code == REFUSED[tell]


def test_a_refusal_says_where():
    with pytest.raises(DigError, match="<impliesc> about A at line 3: <nand> is not a concept"):
        told(f"\n\n<impliesc>{a}<nand/></impliesc>")


@pytest.mark.parametrize(
    "tell",
    [
        f"<equalc>{a}</equalc>",
        f"<instanceof>{x}</instanceof>",
        "<instanceof/>",
        f"<domain>{r}</domain>",
        f"<value>{x}{n}</value>",
        f'<impliesc><some><feature name="r"/>{a}</some><not/></impliesc>',
    ],
)
def test_a_tell_that_lacks_an_operand_is_skipped_with_a_warning(tell):
    tells = request("tells", f'{tell}<defconcept name="B"/>')
    assert list(tells.read(set())) == [ax.Declaration(B)]
    (warning,) = tells.warnings
    assert "lacks an operand" in warning


def test_warnings_are_bounded_and_all_counted():
    tells = request("tells", f"<equalc>{a}</equalc>\n" * 1000)
    assert not list(tells.read(set()))
    assert tells.warnings[100:] == ["and 900 more"]


def test_attributes_do_not_cross_a_clear():
    as_role = ax.FunctionalObjectProperty(owl.ObjectProperty("n"))
    twice = f"{functional_n}<clearKB/>{functional_n}"
    assert told(twice, {"n"}) == [ax.FunctionalDataProperty(N), Clear(), as_role]
    assert told(f'{twice}<defattribute name="n"/>')[:3] == [
        as_role,
        Clear(),
        ax.FunctionalDataProperty(N),
    ]
