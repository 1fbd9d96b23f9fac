"""Jobs whose entailments follow by hand, most of which some reasoner gets wrong unaided."""

import pytest

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from tests.backends.notation import (
    SPECS,
    A,
    B,
    C,
    D,
    E,
    a,
    b,
    both,
    c,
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

edge, member = ax.ObjectPropertyAssertion, ax.ClassAssertion
BLANK = owl.AnonymousIndividual("not a name")
KEY = ax.HasKey(A, frozenset(), frozenset({d}))
DEFINED = owl.Datatype("adult age")
AWKWARD = 'a "b" \\ |c|\n\té'
NOON = "2020-01-01T12:00:00Z"

# Name: the backends to ask, the axioms, and all that they entail (None if inconsistent).
CASES = {
    "nothing at all": (" ".join(SPECS), [], ""),
    "a class that holds everything": (" ".join(SPECS), [sub(v.THING, A)], "Thing<A"),
    "nothing can exist": (" ".join(SPECS), [sub(v.THING, A), sub(A, v.NOTHING)], None),
    "a class that is its own complement": ("konclude factpp", [same(A, no(A))], None),
    "a cyclic definition": (
        "embedded factpp",
        [same(A, some(r, some(s, A))), sub(A, B), same(A, C)],
        "A<B C<B A<C C<A",
    ),
    "owl:Thing as a nested filler": (
        "embedded",
        [sub(A, some(r, A)), same(B, some(r, some(r, v.THING)))],
        "A<B",
    ),
    "owl:Thing with a successor": (
        "embedded",
        [sub(v.THING, some(r, A)), sub(some(r, A), B)],
        "Thing<B A<B",
    ),
    "unions, domains and ranges in EL": (
        "embedded",
        [
            sub(A, some(r, v.THING)),
            ax.ObjectPropertyRange(r, B),
            sub(some(r, either(B, C)), D),
            ax.ObjectPropertyDomain(r, E),
        ],
        "A<D A<E",
    ),
    "the range of a chain": (
        "auto embedded",
        [
            chain(s, s, implies=r),
            ax.ObjectPropertyRange(r, C),
            sub(A, some(s, some(s, B))),
            sub(some(s, some(s, C)), D),
        ],
        "A<D",
    ),
    "a domain that holds everything": (
        "factpp",
        [ax.ObjectPropertyDomain(r, no(A)), sub(v.THING, some(r, B))],
        "A<Nothing",
    ),
    "a class emptied by the axioms of others": (
        "factpp",
        [same(B, no(both(A, E))), same(B, E)],
        "A<Nothing Thing<B Thing<E B<E E<B",
    ),
    "a functional super-property": (
        "factpp",
        [
            ax.InverseFunctionalObjectProperty(inv(s)),
            ax.SubObjectPropertyOf(r, s),
            same(A, owl.ObjectExactCardinality(2, r, B)),
        ],
        "A<Nothing",
    ),
    "transitivity through a synonym": (
        "hermit factpp",
        [
            ax.InverseObjectProperties(r, s),
            ax.TransitiveObjectProperty(inv(r)),
            sub(A, only(s, C)),
            sub(only(s, only(s, C)), B),
        ],
        "A<B",
    ),
    "a type after a disjunction": (
        "hermit factpp",
        [sub(A, D), member(either(A, C), a), same(B, either(A, C))],
        "A<D A<B C<B a<B",
    ),
    "no type from a merge that is only possible": (
        "hermit",
        [
            ax.FunctionalObjectProperty(s),
            edge(s, b, c),
            same(A, owl.ObjectOneOf(frozenset({c}))),
            same(B, no(owl.ObjectHasValue(s, a))),
        ],
        "c<A",
    ),
    "a merge": (
        "hermit factpp",
        [ax.FunctionalObjectProperty(r), edge(r, a, b), edge(r, a, c), member(A, b)],
        "b<A c<A",
    ),
    "an individual that equals a class": (
        "hermit factpp",
        [same(A, owl.ObjectOneOf(frozenset({a}))), member(B, a), sub(C, A)],
        "A<B C<A C<B a<A a<B",
    ),
    "loops of an inverse": (
        "auto",
        [same(A, owl.ObjectHasSelf(r)), same(B, owl.ObjectHasSelf(inv(r)))],
        "A<B B<A",
    ),
    "asymmetry": ("auto", [ax.AsymmetricObjectProperty(r), edge(r, a, b), edge(r, b, a)], None),
    "an asymmetric loop": ("auto", [ax.AsymmetricObjectProperty(r), edge(r, a, a)], None),
    "a loop that merges into a nominal": (
        "auto",
        [
            edge(s, b, b),
            ax.ObjectPropertyRange(s, owl.ObjectOneOf(frozenset({a}))),
            same(A, owl.ObjectHasValue(s, a)),
        ],
        "a<A b<A",
    ),
    "a repeated disjoint class": ("auto hermit", [ax.DisjointClasses((A, B, A))], "A<Nothing"),
    "a repeated different individual": ("auto", [ax.DifferentIndividuals((a, a))], None),
    "a disjoint union": (
        "auto",
        [ax.DisjointUnion(A, (B, C)), sub(D, both(B, C))],
        "B<A C<A D<Nothing",
    ),
    "the top property": (
        "auto",
        [member(only(v.TOP_OBJECT_PROPERTY, A), a)],
        "Thing<A a<A",
    ),
    "the bottom properties": (
        "auto",
        [
            ax.SubObjectPropertyOf(t, v.BOTTOM_OBJECT_PROPERTY),
            ax.SubDataPropertyOf(d, v.BOTTOM_DATA_PROPERTY),
            sub(A, either(some(t, B), has(1))),
        ],
        "A<Nothing",
    ),
    "an anonymous individual": (
        "auto konclude",
        [edge(r, a, BLANK), member(A, BLANK), sub(some(r, A), B)],
        "a<B",
    ),
    "keys, which pass over anonymous individuals": (
        "auto",
        [
            KEY,
            *(member(both(A, has(1)), each) for each in (a, b, BLANK)),
            member(B, a),
            member(C, BLANK),
        ],
        "a<A b<A a<B b<B",
    ),
    "numbers equal by value": (
        "hermit factpp konclude",
        [sub(A, has("01")), sub(has("+1.0", "decimal"), B), sub(has(1, "byte"), C), sub(has(2), D)],
        "A<B A<C",
    ),
    "integers that would wrap": (
        "auto",
        [ax.FunctionalDataProperty(d), sub(A, both(has(2**64 + 1), has(1)))],
        "A<Nothing",
    ),
    "awkward strings": (
        "hermit factpp konclude",
        [
            sub(A, has(AWKWARD + "\0", "string")),
            sub(has(AWKWARD + "\0", "string"), B),
            sub(has(AWKWARD + "\1", "string"), C),
        ],
        "A<B",
    ),
    "the length of an awkward string": (
        "auto",
        [sub(A, has(AWKWARD, "string")), sub(within("string", length=len(AWKWARD)), B)],
        "A<B",
    ),
    "language tags": (
        "auto",
        [
            ax.FunctionalDataProperty(d),
            *(
                sub(A, owl.DataHasValue(d, owl.Literal("x", v.PLAIN_LITERAL, tag)))
                for tag in ("en", "de")
            ),
        ],
        "A<Nothing",
    ),
    "bounds that meet": (
        "auto",
        [
            sub(A, within("integer", minInclusive=2, maxExclusive=3)),
            sub(within("integer", maxInclusive=2), B),
            sub(within("decimal", maxInclusive=2), C),
            sub(within("decimal", maxExclusive=2), D),
            sub(E, within("decimal", minInclusive=2, maxInclusive=2, minExclusive=2)),
        ],
        "A<B A<C E<Nothing",
    ),
    "counted integers say nothing of strings": (
        "auto hermit factpp",
        [
            sub(A, owl.DataExactCardinality(2, d, within("integer", maxInclusive=3).filler)),
            sub(owl.DataMaxCardinality(2, d, v.STRING), B),
        ],
        "",
    ),
    "a count of an empty range": (
        "auto hermit factpp",
        [
            same(A, has(1)),
            same(B, owl.DataAllValuesFrom(d, within("integer", maxExclusive=2).filler)),
            same(
                C,
                owl.DataMaxCardinality(
                    1, d, within("integer", minInclusive=3, maxExclusive=3).filler
                ),
            ),
        ],
        "Thing<C A<C B<C",
    ),
    "an integer is no double": (
        " ".join(SPECS),
        [sub(A, has(3)), sub(owl.DataSomeValuesFrom(d, literal(3, "double").datatype), B)],
        "",
    ),
    "bounds that meet, in a world of one": (
        "auto hermit",
        [
            sub(v.THING, owl.ObjectOneOf(frozenset({a}))),
            ax.ReflexiveObjectProperty(r),
            member(both(has(2), has(3)), a),
            sub(some(r, within("integer", minInclusive=2, maxInclusive=2)), A),
            sub(within("integer", minExclusive=3), B),
        ],
        "Thing<A B<A a<A",
    ),
    "many values of a functional property": (
        "hermit factpp",
        [
            ax.FunctionalDataProperty(d),
            sub(A, either(*map(has, range(40)))),
            sub(B, both(A, has(40))),
            sub(
                owl.DataAllValuesFrom(
                    d, within("integer", minInclusive=41, maxInclusive=41).filler
                ),
                C,
            ),
        ],
        "B<Nothing",
    ),
    "a count that always holds": (
        " ".join(SPECS),
        [sub(owl.ObjectMinCardinality(0, r, v.NOTHING), A)],
        "Thing<A",
    ),
    "a built-in bound": (
        "auto",
        [
            sub(A, within("nonNegativeInteger", maxInclusive=0)),
            sub(within("nonPositiveInteger"), B),
        ],
        "A<B",
    ),
    "instants": (
        "auto",
        [
            sub(A, has("2021-01-01T00:00:00Z", "dateTime")),
            sub(within("dateTime", minInclusive=literal(NOON, "dateTime")), B),
        ],
        "A<B",
    ),
    "too few values": (
        "auto",
        [
            sub(
                A,
                owl.DataMinCardinality(
                    4, d, within("integer", minInclusive=1, maxInclusive=3).filler
                ),
            )
        ],
        "A<Nothing",
    ),
    "disjoint data properties": (
        "auto",
        [ax.DisjointDataProperties((d, e)), sub(A, both(has(1), owl.DataHasValue(e, literal(1))))],
        "A<Nothing",
    ),
    "a defined datatype": (
        "auto",
        [
            ax.DatatypeDefinition(DEFINED, within("integer", minInclusive=18).filler),
            sub(owl.DataSomeValuesFrom(d, DEFINED), A),
            ax.DataPropertyAssertion(d, a, literal(18)),
            ax.DataPropertyAssertion(d, b, literal(17)),
        ],
        "a<A",
    ),
}


@pytest.mark.parametrize(
    ("name", "spec"), [(name, spec) for name, case in CASES.items() for spec in case[0].split()]
)
async def test_entailments(name, spec):
    _, axioms, expected = CASES[name]
    assert await entailed(spec, *axioms) == (None if expected is None else pairs(expected))


@pytest.mark.parametrize("spec", SPECS)
async def test_one_awkward_name_for_a_class_a_property_and_an_individual(spec):
    named, role = owl.Class(AWKWARD), owl.ObjectProperty(AWKWARD)
    top = owl.Class("TOP")
    axioms = [sub(some(role, top), named), member(some(role, top), owl.NamedIndividual(AWKWARD))]
    assert await entailed(spec, *axioms) == {(AWKWARD, AWKWARD)}
