"""Random SHOIQ(D) axioms and asks over a few names, in flavours that take different routes."""

from dataclasses import dataclass
from functools import cache

from hypothesis import strategies as st

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import (
    INTEGER,
    LITERAL,
    MAX_INCLUSIVE,
    MIN_INCLUSIVE,
    NOTHING,
    STRING,
    THING,
)

CLASSES = [owl.Class(name) for name in "ABCD"]
# Only `t` and its super-role `u` are not simple, so every KB is within OWL 2 DL.
R, S, T, U = (owl.ObjectProperty(name) for name in "rstu")
ATTRIBUTES = [owl.DataProperty(name) for name in ("m", "n")]
INDIVIDUALS = [owl.NamedIndividual(name) for name in "abcde"]
NUMBERS = [owl.Literal(str(number), INTEGER) for number in (10, 20, 30)]
TEXTS = [owl.Literal(text, STRING) for text in ("x", "y")]
EVERY_KIND_OF_VALUE = [
    *NUMBERS,
    *TEXTS,
    *(owl.Literal(str(number), INTEGER) for number in (5, 15, 25, 35)),
    owl.Literal("z", STRING),
]


@dataclass(frozen=True)
class Flavour:
    linked: bool = True
    inverses: bool = False
    boolean: bool = False
    counting: bool = False
    nominals: bool = False
    data: bool = False
    clashing: bool = False


EVERYTHING = Flavour(inverses=True, boolean=True, counting=True, nominals=True, data=True)
FLAVOURS = {
    "role-free EL": Flavour(linked=False),
    "role-free": Flavour(linked=False, inverses=True, boolean=True, counting=True),
    "Horn": Flavour(inverses=True),
    "disjunctive": Flavour(inverses=True, boolean=True, counting=True),
    "nominals": Flavour(inverses=True, boolean=True, counting=True, nominals=True),
    "role-free values": Flavour(linked=False, data=True),
    "values": Flavour(boolean=True, counting=True, data=True),
    "everything": EVERYTHING,
    "inconsistent": Flavour(boolean=True, counting=True, clashing=True),
}

classes = st.sampled_from(CLASSES)
individuals = st.sampled_from(INDIVIDUALS)
attributes = st.sampled_from(ATTRIBUTES)
values = st.sampled_from(NUMBERS + TEXTS)
# An ask may use names that the KB has never heard of.
asked_individuals = st.sampled_from([*INDIVIDUALS, owl.NamedIndividual("stranger")])


def several(strategy, most=2):
    return st.frozensets(strategy, min_size=2, max_size=most)


def roles(flavour, names=(R, S, T, U)):
    inverses = [owl.ObjectInverseOf(role) for role in names] if flavour.inverses else []
    return st.sampled_from([names[0], *names, *inverses])


def _bounded(lower, upper):
    bounds = {MIN_INCLUSIVE: lower, MAX_INCLUSIVE: upper}
    facets = frozenset(owl.FacetRestriction(f, value) for f, value in bounds.items() if value)
    return owl.DatatypeRestriction(INTEGER, facets) if facets else LITERAL


@cache
def expressions(flavour, depth=2):
    leaves = [classes, classes, st.sampled_from([*CLASSES, THING, THING])]
    if flavour.nominals:
        leaves.append(
            st.builds(owl.ObjectOneOf, st.frozensets(individuals, min_size=1, max_size=2))
        )
    if flavour.data:
        bounds = st.sampled_from([None, None, *NUMBERS])
        leaves.append(st.builds(owl.DataHasValue, attributes, values))
        leaves.append(
            st.builds(owl.DataSomeValuesFrom, attributes, st.builds(_bounded, bounds, bounds))
        )
    if not depth:
        return _any(leaves)
    inner = expressions(flavour, depth - 1)
    some = st.builds(owl.ObjectSomeValuesFrom, roles(flavour), inner)
    built = [
        _any(leaves),
        _any(leaves),
        some,
        some,
        st.builds(owl.ObjectIntersectionOf, several(inner)),
    ]
    if flavour.boolean:
        built.append(st.builds(owl.ObjectUnionOf, several(inner)))
        built.append(st.builds(owl.ObjectComplementOf, inner))
        built.append(st.builds(owl.ObjectAllValuesFrom, roles(flavour), inner))
    if flavour.counting:
        simple = roles(flavour, (R, S))
        built.append(st.builds(owl.ObjectMinCardinality, st.integers(0, 2), simple, inner))
        built.append(st.builds(owl.ObjectMaxCardinality, st.integers(0, 2), simple, inner))
    return _any(built)


def _any(strategies):
    """Unlike `one_of`, this keeps repeats as weights."""

    @st.composite
    def weighted(draw):
        return draw(strategies[draw(st.integers(0, len(strategies) - 1))])

    return weighted()


def terminology(flavour):
    anything, simple = expressions(flavour), roles(flavour, (R, S))
    kinds = [
        st.builds(ax.SubClassOf, classes, anything),
        st.builds(ax.SubClassOf, anything, classes),
        st.builds(ax.SubClassOf, anything, anything),
        st.builds(lambda *pair: ax.EquivalentClasses(frozenset(pair)), classes, anything).filter(
            lambda axiom: len(axiom.operands) == 2
        ),
        _any(
            [
                st.builds(ax.DisjointClasses, st.tuples(classes, classes)),
                st.builds(ax.ObjectPropertyDomain, roles(flavour), expressions(flavour, 1)),
                st.builds(ax.ObjectPropertyRange, roles(flavour), expressions(flavour, 1)),
            ]
        ),
        _any(
            [
                st.builds(ax.SubObjectPropertyOf, simple, roles(flavour)),
                st.builds(ax.SubObjectPropertyOf, roles(flavour, (T,)), st.just(U)),
                st.just(ax.TransitiveObjectProperty(T)),
            ]
        ),
    ]
    if flavour.inverses:
        universal = st.builds(owl.ObjectAllValuesFrom, roles(flavour), expressions(flavour, 1))
        kinds.append(st.builds(ax.SubClassOf, classes, universal))
    if flavour.counting:
        kinds.append(st.builds(ax.FunctionalObjectProperty, simple))
    if flavour.clashing:
        kinds.append(st.builds(ax.SubClassOf, anything, st.just(NOTHING)))
    if flavour.data:
        about_attributes = [
            st.builds(ax.FunctionalDataProperty, attributes),
            st.builds(ax.DataPropertyRange, attributes, st.sampled_from([INTEGER, STRING])),
            st.builds(ax.DataPropertyDomain, attributes, classes),
            st.just(ax.SubDataPropertyOf(*ATTRIBUTES)),
        ]
        kinds += [_any(about_attributes)] * 2
    return _any(kinds)


def assertions(flavour):
    kinds = [st.builds(ax.ClassAssertion, expressions(flavour), individuals)] * 3
    if flavour.linked:
        # Some individuals stay role-free, so that both kinds meet in one KB.
        linked = st.sampled_from(INDIVIDUALS[:4])
        kinds += [st.builds(ax.ObjectPropertyAssertion, roles(flavour), linked, linked)] * 3
        if flavour.counting:
            same = st.builds(ax.SameIndividual, several(linked))
            kinds.append(same | st.builds(ax.DifferentIndividuals, several(linked, 3).map(tuple)))
    if flavour.data:
        kinds += [st.builds(ax.DataPropertyAssertion, attributes, individuals, values)] * 2
    return _any(kinds)


def axioms(flavour):
    declarations = st.builds(ax.Declaration, classes | individuals | st.sampled_from([R, S]))
    return _any([terminology(flavour)] * 4 + [assertions(flavour)] * 5 + [declarations])


def asks(flavour):
    # A query may go beyond the language of its KB.
    anything = _any([expressions(flavour), expressions(flavour), expressions(EVERYTHING)])
    role = roles(EVERYTHING)
    class_kin = [
        m.Kin.PARENTS,
        m.Kin.CHILDREN,
        m.Kin.ANCESTORS,
        m.Kin.DESCENDANTS,
        m.Kin.EQUIVALENTS,
    ]
    role_kin = [kin for kin in m.Kin if kin not in (m.Kin.ANCESTORS, m.Kin.DESCENDANTS)]
    return _any(
        [
            *[st.builds(m.Instances, anything, st.just(False), st.just(False))] * 5,
            st.builds(m.Types, asked_individuals, st.just(False)),
            st.builds(m.IsEntailed, st.builds(ax.ClassAssertion, anything, asked_individuals)),
            st.builds(m.IsEntailed, st.builds(ax.SubClassOf, anything, anything)),
            st.builds(m.IsEntailed, st.builds(ax.DisjointClasses, st.tuples(anything, anything))),
            st.builds(m.IsSatisfiable, anything.filter(lambda each: each != THING)),
            st.builds(m.ClassKin, anything, st.sampled_from(class_kin)),
            st.builds(
                m.PropertyKin,
                role | attributes if flavour.data else role,
                st.sampled_from(role_kin),
            ),
            st.builds(m.Fillers, asked_individuals, role),
            st.builds(m.RelatedPairs, role),
            *[st.builds(m.Values, individuals, attributes)] * (2 * flavour.data),
            st.sampled_from(
                [m.IsConsistent(), m.AllClasses(), m.AllProperties(), m.Instances(THING)]
            ),
        ]
    )


def owllink_asks(flavour):
    """The asks that DIG does not have."""
    anything, role = expressions(flavour), roles(EVERYTHING)
    kinds = (ax.SymmetricObjectProperty, ax.AsymmetricObjectProperty, ax.IrreflexiveObjectProperty)
    about_roles = [
        *(st.builds(kind, role) for kind in (*kinds, ax.FunctionalObjectProperty)),
        st.builds(ax.DisjointObjectProperties, st.tuples(role, role)),
        st.builds(ax.NegativeObjectPropertyAssertion, role, individuals, individuals),
    ]
    ends = st.tuples(individuals, st.none() | individuals).flatmap(st.permutations)
    signatures = [owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual]
    return _any(
        [
            *[st.builds(m.IsEntailed, axioms(flavour))] * 2,
            st.builds(m.IsEntailed, _any(about_roles)),
            st.builds(m.IsEntailedDirectly, st.builds(ax.SubClassOf, anything, classes)),
            *[st.builds(m.Instances, anything, st.booleans(), st.booleans())] * 2,
            st.builds(
                lambda pair, negative: m.PropertiesBetween(owl.ObjectProperty, *pair, negative),
                ends,
                st.booleans(),
            ),
            st.builds(m.Signature, st.sampled_from(signatures)),
        ]
    )
