"""The global restrictions on properties that keep OWL 2 DL decidable.

Reasoners differ on a job that breaks one: some stop, some drop an axiom. So none gets to see it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from protocol.errors import ProfileViolationError, UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import named_property
from protocol.owl.terms import DATA_CARDINALITIES, OBJECT_CARDINALITIES
from protocol.owl.vocabulary import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from proxy.backends.constructs import Constructs
from proxy.backends.roles import Chain, told_chains, told_supers
from proxy.graphs import reachable

_Edges = Mapping[owl.ObjectProperty, set[owl.ObjectProperty]]


_NEED_SIMPLE = (
    *OBJECT_CARDINALITIES,
    owl.ObjectHasSelf,
    ax.FunctionalObjectProperty,
    ax.InverseFunctionalObjectProperty,
    ax.IrreflexiveObjectProperty,
    ax.AsymmetricObjectProperty,
    ax.DisjointObjectProperties,
)
# Reasoners count in 32 bits, and add one to negate a maximum.
_LARGEST_CARDINALITY = 2**31 - 2


def check_restrictions(constructs: Constructs) -> None:
    """Raise ProfileViolationError, naming the property, if the job is outside OWL 2 DL."""
    supers = _super_properties(constructs)
    chains = told_chains(constructs)
    _check_simple(constructs, supers, chains)
    _check_regular(supers, chains)
    if TOP_DATA_PROPERTY in constructs.of(owl.DataProperty):
        raise ProfileViolationError("OWL 2 DL allows owl:topDataProperty only as a super-property")
    for restriction in constructs.of(*OBJECT_CARDINALITIES, *DATA_CARDINALITIES):
        if restriction.cardinality > _LARGEST_CARDINALITY:
            raise UnsupportedError(f"The cardinality {restriction.cardinality} is too large")


def _check_simple(constructs: Constructs, supers: _Edges, chains: Iterable[Chain]) -> None:
    composite = [
        TOP_OBJECT_PROPERTY,
        *(sup for _, sup in chains),
        *(axiom.property for axiom in constructs.of(ax.TransitiveObjectProperty)),
    ]
    non_simple = reachable(map(named_property, composite), supers)
    for term in constructs.of(*_NEED_SIMPLE):
        roles = term.operands if isinstance(term, ax.DisjointObjectProperties) else [term.property]
        for role in map(named_property, roles):
            if role in non_simple:
                raise ProfileViolationError(
                    f"OWL 2 DL does not allow the non-simple property {role.iri} in "
                    f"{type(term).__name__}: it is transitive, or implied by a transitive "
                    "property or a chain"
                )


def _check_regular(supers: _Edges, chains: Iterable[Chain]) -> None:
    """No property may lead, through chains and inclusions, back into a chain that implies it."""
    steps = [step for links, sup in chains for step in _strict_steps(links, sup)]
    edges = defaultdict(set, {role: set(above) for role, above in supers.items()})
    for link, sup in steps:
        edges[link].add(sup)
    for link, sup in steps:
        if link in reachable([sup], edges):
            raise ProfileViolationError(
                f"OWL 2 DL does not allow irregular property chains: {sup.iri} is implied by a "
                f"chain through {link.iri}, which depends on it in turn"
            )


def _strict_steps(
    links: tuple[owl.ObjectPropertyExpression, ...], sup: owl.ObjectPropertyExpression
) -> Iterator[tuple[owl.ObjectProperty, owl.ObjectProperty]]:
    """The links that must come before the implied property: all but itself at one end."""
    if links == (sup, sup):
        return
    if links[0] == sup:
        links = links[1:]
    elif links[-1] == sup:
        links = links[:-1]
    for link in links:
        yield named_property(link), named_property(sup)


def _super_properties(constructs: Constructs) -> _Edges:
    """Told inclusions. Neither restriction tells a property from its inverse."""
    supers = defaultdict[owl.ObjectProperty, set[owl.ObjectProperty]](set)
    for role, above in told_supers(constructs).items():
        supers[named_property(role)].update(map(named_property, above))
    return supers
