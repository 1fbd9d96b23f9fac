"""Role queries answered from the told edges.

A component that is not open has a model in which its individuals are distinct, have only their told
edges between them, and are the roots of trees. So unless r has detours through those trees, r(a, b)
is entailed exactly when r's automaton accepts a path of told edges from a to b.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property
from proxy.reasoning.automata import Automaton, automata
from proxy.reasoning.components import needs_whole_abox
from proxy.reasoning.detours import has_detours, may_loop
from proxy.reasoning.roles import Role
from proxy.reasoning.view import View
from storage import abox, derived, walks
from storage.selections import Selection
from storage.walks import Move, Walk

NOBODY = 0
"""The id of an individual that the KB does not know."""


@dataclass(frozen=True)
class Paths:
    automaton: Automaton
    forward: Walk
    backward: Walk
    has_detours: bool


async def paths_of(view: View, role: Role) -> Paths | None:
    """None where only the backend can answer for the role."""
    if needs_whole_abox(view.kb, [role]):
        return None
    known = (await view.reasoner()).tbox.analysis(automata)
    forward, backward = known.of(role), known.of(inverse(role))
    if forward is None or backward is None:
        return None
    ids = await walks.asserted_among(view.kb, map(named_property, forward.letters))

    def walk(automaton: Automaton) -> Walk:
        moves = [
            Move(state, ids[named], letter == named, to)
            for state, letter, to in automaton.moves
            if (named := named_property(letter)) in ids
        ]
        return Walk(moves, automaton.accepting)

    return Paths(forward, walk(forward), walk(backward), await has_detours(view, forward))


async def settled(
    view: View, paths: Paths, individuals: Collection[owl.Individual]
) -> dict[owl.Individual, int]:
    """The ids of those of the individuals whose pairs are all given by the paths."""
    if paths.has_detours:
        return {}
    stored = await abox.find(view.kb, individuals)
    is_open = await derived.hard_among(view.kb, [place.id for place in stored.values()])
    linked = {each: place.id for each, place in stored.items() if place.linked}
    found = {each: id for each, id in linked.items() if not is_open.get(id)}
    role_free = set(individuals) - linked.keys()
    if role_free and not await may_loop(view, paths.automaton):
        found |= {each: stored[each].id if each in stored else NOBODY for each in role_free}
    return found


async def instances_by_edges(
    view: View, queries: Iterable[owl.ClassExpression]
) -> dict[owl.ClassExpression, Selection]:
    """The answers to those queries ∃r.{b} that the edges settle."""
    found: dict[owl.ClassExpression, Selection] = {}
    for role, values in _values_by_role(queries).items():
        if paths := await paths_of(view, role):
            for value, id in (await settled(view, paths, values)).items():
                sources = await walks.ends(view.kb, paths.backward, id)
                found[owl.ObjectHasValue(role, value)] = Selection(individuals=sources)
    return found


async def assertions_by_edges(
    view: View, assertions: Collection[ax.ClassAssertion]
) -> dict[ax.ClassAssertion, bool]:
    """The verdicts on those assertions ∃r.{b}(a) that the edges settle."""
    sources = defaultdict[owl.ClassExpression, list[owl.Individual]](list)
    for each in assertions:
        sources[each.expression].append(each.individual)
    verdicts = {}
    for role, values in _values_by_role(sources).items():
        if (paths := await paths_of(view, role)) is None:
            continue
        pairs = [(a, b) for b in values for a in sources[owl.ObjectHasValue(role, b)]]
        ids = await settled(view, paths, set[owl.Individual]().union(*pairs))
        for a, b in pairs:
            # If only one is settled, they are in different components.
            if a in ids or b in ids:
                verdicts[ax.ClassAssertion(owl.ObjectHasValue(role, b), a)] = await walks.leads(
                    view.kb, paths.forward, ids.get(a, NOBODY), ids.get(b, NOBODY)
                )
    return verdicts


def _values_by_role(queries: Iterable[owl.ClassExpression]) -> dict[Role, set[owl.Individual]]:
    values = defaultdict[Role, set[owl.Individual]](set)
    for query in queries:
        if isinstance(query, owl.ObjectHasValue):
            values[query.property].add(query.value)
    return values
