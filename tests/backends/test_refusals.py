import pytest

from protocol.errors import StoreError, UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from proxy.backends.selection import select_backend
from tests.backends.notation import (
    SPECS,
    A,
    B,
    a,
    b,
    chain,
    d,
    e,
    entailed,
    has,
    inv,
    literal,
    r,
    s,
    some,
    sub,
    t,
    within,
)

PART = owl.ObjectProperty("part of")
TRANSITIVE = ax.TransitiveObjectProperty(r)
LOOP = owl.Datatype("loop")
NOON = literal("2020-01-01T12:00:00Z", "dateTime")
KEY = ax.HasKey(A, frozenset({r}), frozenset())


@pytest.mark.parametrize("spec", SPECS)
@pytest.mark.parametrize(
    ("axioms", "named"),
    [
        (
            [TRANSITIVE, ax.SubObjectPropertyOf(r, PART), ax.FunctionalObjectProperty(PART)],
            "part of",
        ),
        (
            [TRANSITIVE, ax.InverseObjectProperties(r, PART), sub(A, owl.ObjectHasSelf(PART))],
            "part of",
        ),
        ([chain(r, s, implies=PART), sub(A, owl.ObjectMinCardinality(2, inv(PART), B))], "part of"),
        ([chain(r, PART, s, implies=PART)], "irregular.*part of"),
        ([chain(r, s, implies=PART), ax.SubObjectPropertyOf(PART, r)], "irregular.*part of"),
        ([sub(A, owl.DataSomeValuesFrom(v.TOP_DATA_PROPERTY, v.LITERAL))], "topDataProperty"),
        ([sub(A, owl.ObjectMinCardinality(2**32, r, B))], str(2**32)),
        ([sub(A, has("2020-01-01", "date"))], "#date "),
        ([sub(A, has("one"))], '"one".*#integer'),
        ([sub(A, has(128, "byte"))], '"128".*#byte'),
        (
            [
                ax.DatatypeDefinition(LOOP, owl.DataComplementOf(LOOP)),
                ax.DataPropertyRange(d, LOOP),
            ],
            "loop",
        ),
    ],
)
async def test_every_backend_refuses_a_job_outside_owl_2_dl(spec, axioms, named):
    with pytest.raises(UnsupportedError, match=named):
        await entailed(spec, *axioms)


async def test_a_property_may_stand_at_either_end_of_its_own_chain():
    axioms = [chain(r, s, implies=r), chain(t, r, implies=r), sub(A, some(t, some(r, some(s, A))))]
    assert await entailed("auto", *axioms, sub(some(r, A), B)) == {("A", "B")}


@pytest.mark.parametrize(
    ("spec", "axioms"),
    [
        ("konclude", [KEY]),
        ("konclude", [sub(A, within("string", pattern=literal("a*", "string")))]),
        ("konclude", [sub(A, owl.ObjectHasSelf(r))]),
        ("konclude", [ax.IrreflexiveObjectProperty(r), ax.ObjectPropertyAssertion(r, a, b)]),
        ("konclude", [sub(A, owl.DataMaxCardinality(1, d, v.STRING))]),
        (
            "konclude",
            [sub(A, owl.ObjectMaxCardinality(1, r, B)), ax.ObjectPropertyAssertion(r, a, b)],
        ),
        (
            "konclude",
            [
                sub(A, owl.ObjectOneOf(frozenset({a}))),
                sub(B, some(r, A)),
                ax.FunctionalObjectProperty(r),
            ],
        ),
        ("factpp", [KEY]),
        ("factpp", [sub(A, within("string", minLength=1))]),
        ("factpp", [sub(A, owl.ObjectHasSelf(r))]),
        ("factpp", [ax.AsymmetricObjectProperty(r)]),
        ("factpp", [ax.DisjointDataProperties((d, e))]),
        ("factpp", [sub(A, some(v.TOP_OBJECT_PROPERTY, B))]),
    ],
)
async def test_a_named_backend_refuses_what_it_would_ignore(spec, axioms):
    with pytest.raises(UnsupportedError, match="--backend auto"):
        await entailed(spec, *axioms)


@pytest.mark.parametrize(
    ("expression", "named"),
    [
        (within("dateTime", minInclusive=NOON, minExclusive=NOON), "2020-01-01T12"),
        (within("string", minLength=1, pattern=literal("\U0001f600", "string")), "FFFF"),
        (has("much", "double"), "much"),
        (within("boolean", minLength=1), "boolean"),
    ],
)
async def test_what_no_reasoner_can_do_is_refused(expression, named):
    with pytest.raises(UnsupportedError, match=named):
        await entailed("auto", sub(A, expression))


@pytest.mark.parametrize(
    ("expression", "named"),
    [
        (within("decimal", minInclusive=2, minExclusive=2), "the number 2"),
        (within("double", minInclusive=literal(2, "double")), "#double"),
        (owl.DataMinCardinality(2, d, owl.DataComplementOf(v.STRING)), "DataComplementOf"),
    ],
)
async def test_a_fault_of_hermit_that_no_rewrite_avoids_is_refused(expression, named):
    with pytest.raises(UnsupportedError, match=named):
        await entailed("auto", KEY, sub(expression, A))


def test_an_unknown_backend_lists_the_choices():
    with pytest.raises(StoreError, match=r"'pellet'.*auto, embedded, hermit, konclude, factpp"):
        select_backend("pellet", 1)
