"""Jobs done by a second instancestore, against answers worked out by hand."""

import pytest

from protocol import messages as m
from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from tests.backends.notation import (
    A,
    B,
    C,
    a,
    b,
    both,
    chain,
    d,
    e,
    either,
    entailed,
    has,
    inv,
    literal,
    no,
    only,
    pairs,
    r,
    s,
    same,
    some,
    sub,
    t,
    within,
)
from tests.stores import opened

edge, member = ax.ObjectPropertyAssertion, ax.ClassAssertion
f = owl.DataProperty("f")
ONE_TO_THREE = within("integer", minInclusive=1, maxExclusive=4)
ONLY_A = sub(v.THING, owl.ObjectOneOf(frozenset({a})))


def valued(attribute, values=v.LITERAL):
    return owl.DataSomeValuesFrom(attribute, values)


def at_least(number, values):
    return owl.DataMinCardinality(number, d, values)


CASES = {
    "a class that holds everything": ([sub(v.THING, A)], "Thing<A"),
    "nothing can exist": ([sub(v.THING, A), sub(A, v.NOTHING)], None),
    "an individual cannot exist": ([member(A, a), member(no(A), a)], None),
    "synonyms and an empty class": ([same(A, B), sub(C, both(A, no(B)))], "A<B B<A C<Nothing"),
    "inverses": ([sub(A, some(r, only(inv(r), B))), ax.SymmetricObjectProperty(s)], "A<B"),
    "merging": (
        [ax.InverseFunctionalObjectProperty(r), edge(r, a, a), edge(r, b, a), member(A, a)],
        "a<A b<A",
    ),
    "equality": ([ax.SameIndividual(frozenset({a, b})), member(A, a)], "a<A b<A"),
    "counting": (
        [
            *(ax.DifferentIndividuals((a, b)), edge(r, a, a), edge(r, a, b)),
            sub(no(owl.ObjectExactCardinality(1, r, v.THING)), A),
        ],
        "a<A",
    ),
    "a negative assertion": ([ax.NegativeObjectPropertyAssertion(r, a, b), edge(r, a, b)], None),
    "bounds": (
        [same(A, ONE_TO_THREE), member(has(3), a), member(both(has(4), has("3", "string")), b)],
        "a<A",
    ),
}
VALUES = {
    "two values": ([sub(A, both(has(1), has(2)))], ""),
    "two values of a functional property": (
        [ax.FunctionalDataProperty(d), sub(A, both(has(1), has(2))), sub(B, has(1))],
        "A<Nothing",
    ),
    "a range that its values fill": (
        [sub(A, ONE_TO_THREE), sub(either(has(1), has(2), has(3)), B), sub(has(1), C)],
        "A<B",
    ),
    "more values than a range has": (
        [sub(A, at_least(4, ONE_TO_THREE.filler)), sub(B, at_least(3, ONE_TO_THREE.filler))],
        "A<Nothing",
    ),
    "a value outside the range": (
        [ax.DataPropertyRange(d, v.INTEGER), sub(A, has("x", "string")), sub(B, has(1))],
        "A<Nothing",
    ),
    "more values than individuals": (
        [ONLY_A, member(both(has(1), has(2)), a), sub(has(2), A)],
        "Thing<A a<A",
    ),
}


@pytest.mark.parametrize("name", [*CASES, *VALUES])
async def test_through_dig(upstream, name):
    axioms, expected = (CASES | VALUES)[name]
    found = await entailed(f"dig:{upstream.url}", *axioms)
    assert found == (None if expected is None else pairs(expected))


@pytest.mark.parametrize("name", CASES)
async def test_through_owllink(upstream, name):
    axioms, expected = CASES[name]
    found = await entailed(f"owllink:{upstream.url}", *axioms)
    assert found == (None if expected is None else pairs(expected))


@pytest.mark.parametrize(
    ("axiom", "named"),
    [
        (chain(r, s, implies=t), r"ObjectPropertyChain\(<r> <s>\)"),
        (sub(A, owl.ObjectHasSelf(r)), r"ObjectHasSelf\(<r>\)"),
        (ax.ReflexiveObjectProperty(r), r"ReflexiveObjectProperty\(<r>\)"),
        (ax.DisjointObjectProperties((r, s)), r"DisjointObjectProperties\(<r> <s>\)"),
        (ax.DisjointDataProperties((d, e)), "DisjointDataProperties"),
        (ax.HasKey(A, frozenset(), frozenset({d})), "HasKey"),
        (sub(A, some(v.TOP_OBJECT_PROPERTY, B)), "topObjectProperty"),
        (sub(A, within("string", minLength=1)), "minLength"),
        (
            sub(A, within("dateTime", minInclusive=literal("2020-01-01T12:00:00Z", "dateTime"))),
            "minInclusive",
        ),
        (sub(A, valued(d, owl.Datatype(v.XSD + "token"))), "token"),
    ],
)
async def test_what_dig_cannot_express_is_an_error(relay, axiom, named):
    with pytest.raises(UnsupportedError, match=named):
        await entailed(f"dig:{relay.url}", sub(A, B), axiom)
    assert relay.kbs == []


@pytest.mark.parametrize(
    ("axioms", "above_d"),
    [
        ([ax.SubDataPropertyOf(d, e), ax.SubDataPropertyOf(e, f)], "def"),
        ([sub(valued(d), valued(e)), ax.SubDataPropertyOf(e, f)], "d"),
        (
            [
                *(ax.SubDataPropertyOf(d, f), ax.SubDataPropertyOf(e, f)),
                *(ax.FunctionalDataProperty(f), ax.DataPropertyDomain(d, valued(e))),
            ],
            "def",
        ),
        (
            [
                ax.DataPropertyRange(d, within("integer", minInclusive=1, maxInclusive=2).filler),
                *(sub(has(n), owl.DataHasValue(e, literal(n))) for n in (1, 2)),
                sub(has(1), owl.DataHasValue(f, literal(1))),
            ],
            "de",
        ),
        (
            [
                ax.DataPropertyRange(d, owl.Datatype(v.XSD + "long")),
                ax.DataPropertyRange(d, owl.DataComplementOf(owl.Datatype(v.XSD + "int"))),
                ax.Declaration(e),
            ],
            "d",
        ),
    ],
    ids=["told", "unrelated values", "through a functional one", "value by value", "a narrow gap"],
)
async def test_the_data_property_hierarchy_through_dig(upstream, tmp_path, axioms, above_d):
    async with opened(tmp_path / "store.db", f"dig:{upstream.url}") as kb:
        await kb.tell(axioms)
        synsets = await kb.ask(m.PropertyKin(d, m.Kin.EQUIVALENTS_AND_ANCESTORS))
    assert set().union(*synsets) - {v.TOP_DATA_PROPERTY.iri} == set(above_d)
