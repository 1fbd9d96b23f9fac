"""A few individuals' surroundings, and what was told of them, in the words it was told in."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from sqlalchemy import select

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in
from storage import abox, schema
from storage.dialects import among, in_order
from storage.facts import AxiomKind, kind_of
from storage.interning import load_terms
from storage.kbs import KB
from storage.naming import individual_named
from storage.recounting import class_assertions, conjunction
from storage.selections import completion_or_description

_INDIVIDUALS, _EDGES = schema.individuals.c, schema.edges.c


@dataclass(frozen=True)
class Told:
    axiom: ax.Axiom
    is_verbatim: bool = True
    """False for a class assertion of which only the normal form is kept."""


async def holders(kb: KB, descriptions: Collection[int]) -> dict[int, int]:
    """Everyone who holds one of the told descriptions, and which."""
    statement = kb.select(schema.individuals, "id", "description")
    return dict(await kb.rows(statement.where(among(_INDIVIDUALS.description, descriptions))))


async def neighbours(kb: KB, id: int) -> list[tuple[int, int, tuple[int, bool]]]:
    """Each one's id and stored completion, and the edge's property and direction."""
    completion, found = completion_or_description(kb), []
    for near, far in ((_EDGES.source, _EDGES.target), (_EDGES.target, _EDGES.source)):
        rows = await kb.rows(
            select(far, completion, _EDGES.property)
            .select_from(in_order(schema.edges, schema.individuals))
            .where(kb.owns(schema.edges), near == id)
            .where(kb.owns(schema.individuals), _INDIVIDUALS.id == far)
        )
        found += [(other, its, (role, near is _EDGES.source)) for other, its, role in rows]
    return found


async def component(kb: KB, id: int, most: int) -> set[int] | None:
    """Those with a path to an individual, unless there are more than `most`."""
    found, frontier = {id}, {id}
    while frontier:
        reached = set[int]()
        for near, far in (("source", "target"), ("target", "source")):
            ends = kb.select(schema.edges, far).where(among(_EDGES[near], frontier))
            reached.update(await kb.values(ends.distinct().limit(most + 1)))
        steps = [each for each in await _links(kb, frontier) if kind_of(each) is AxiomKind.LINK]
        reached.update(each.id for each in (await abox.find(kb, individuals_in(steps))).values())
        frontier = reached - found
        found |= frontier
        if len(found) > most:
            return None
    return found


async def individuals(kb: KB, ids: Collection[int]) -> dict[int, owl.Individual]:
    statement = kb.select(schema.individuals, "id", "text").where(among(_INDIVIDUALS.id, ids))
    return {id: individual_named(name) for id, name in await kb.rows(statement)}


async def told_of(kb: KB, ids: Sequence[int], attributes: Iterable[owl.DataProperty]) -> list[Told]:
    """The assertions about some individuals, each as early in their order as it can be.

    Only edges among them are given, and only values of these properties.
    """
    names = await individuals(kb, ids)
    places = await abox.find(kb, names.values())
    descriptions = await class_assertions(kb, {each.description for each in places.values()})
    found = [
        Told(ax.ClassAssertion(conjunction(operands), individual), is_verbatim="#" not in text)
        for individual, place in places.items()
        for text, operands in descriptions.get(place.description, {}).items()
        if operands
    ]
    found += map(Told, await abox.values(kb, places, attributes))
    edges = await kb.rows(
        kb.select(schema.edges, "source", "property", "target", "inverted").where(
            among(_EDGES.source, ids), among(_EDGES.target + 0, ids)
        )
    )
    roles = await load_terms(kb, schema.entities, {edge.property for edge in edges})
    for source, role, target, inverted in edges:
        if inverted:
            edge = (owl.ObjectInverseOf(roles[role]), names[target], names[source])
        else:
            edge = (roles[role], names[source], names[target])
        found.append(Told(ax.ObjectPropertyAssertion(*edge)))
    found += map(Told, await _links(kb, ids))
    position = {names[id]: n for n, id in enumerate(ids)}
    return sorted(found, key=lambda t: max(position.get(i, 0) for i in individuals_in([t.axiom])))


async def _links(kb: KB, ids: Collection[int]) -> Collection[ax.Axiom]:
    return (await load_terms(kb, schema.axioms, await abox.link_ids(kb, ids))).values()
