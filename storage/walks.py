"""Following told edges as a finite automaton directs."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import (
    BigInteger,
    Select,
    Subquery,
    Table,
    and_,
    cast,
    exists,
    func,
    literal,
    select,
    union_all,
)

from protocol.owl.terms import ObjectProperty
from storage import schema
from storage.dialects import among, in_order
from storage.interning import find_terms
from storage.kbs import KB
from storage.scratch import key, scratch_table

Origins = Select[Any] | Sequence[int] | None
"""The ids of some individuals, or None for everyone."""

_NO_PROPERTY = 0


class Move(NamedTuple):
    state: int
    property: int
    is_forward: bool
    next: int


@dataclass(frozen=True)
class Walk:
    """An automaton over edges. It starts in state 0, which does not accept."""

    moves: Sequence[Move] = ()
    accepting: Set[int] = frozenset()

    @property
    def is_one_step(self) -> bool:
        return all(move.state == 0 and move.next in self.accepting for move in self.moves)


async def asserted_among(kb: KB, roles: Iterable[ObjectProperty]) -> dict[ObjectProperty, int]:
    """The ids of those of the properties that have an edge."""
    entities, edges = schema.entities, schema.edges
    ids = await find_terms(kb, entities, roles)
    is_used = exists().where(kb.owns(edges), edges.c.property == entities.c.id)
    statement = kb.select(entities, "id").where(among(entities.c.id, ids.values()), is_used)
    used = set(await kb.values(statement))
    return {role: id for role, id in ids.items() if id in used}


def first_steps(kb: KB, walk: Walk, origins: Origins = None) -> list[Select[Any, Any]]:
    """The `source` and `target` of the edges that a walk can start on, one query per direction."""
    directions = {
        is_forward: [m.property for m in walk.moves if m.state == 0 and m.is_forward == is_forward]
        for is_forward in (True, False)
    }
    steps = []
    for is_forward in [each for each, ids in directions.items() if ids] or [True]:
        edges = schema.edges.alias()
        near, far = (edges.c.source, edges.c.target)[:: 1 if is_forward else -1]
        step = select(near.label("source"), far.label("target")).where(
            kb.owns(edges), edges.c.property.in_(directions[is_forward] or [_NO_PROPERTY])
        )
        steps.append(step if origins is None else step.where(near.in_(origins)))
    return steps


async def reach(kb: KB, walk: Walk, origins: Origins) -> Subquery:
    """The `source` and `target` of each accepted path from the origins. Rows may repeat.

    Each origin visits each individual at most once in each state, so cycles do no harm.
    """
    steps = union_all(*first_steps(kb, walk, origins)).subquery()
    if walk.is_one_step:
        return steps
    moves = await _tabulated(kb, walk.moves)
    start = cast(literal(0), BigInteger).label("state")
    visits = select(steps.c.source, steps.c.source.label("target"), start).cte(recursive=True)
    # PostgreSQL allows one recursive term, so both directions share it.
    out, back = schema.edges.alias(), schema.edges.alias()
    owner, here = moves.c.owner, visits.c.target
    leaving = and_(out.c.kb == owner, out.c.source == here, out.c.property == moves.c.along)
    entering = and_(back.c.kb == owner, back.c.target == here, back.c.property == moves.c.against)
    neighbour = func.coalesce(out.c.target, back.c.source)
    visits = visits.union(
        select(visits.c.source, neighbour, moves.c.next)
        .select_from(in_order(visits, moves).outerjoin(out, leaving).outerjoin(back, entering))
        .where(moves.c.state == visits.c.state, neighbour.is_not(None))
    )
    accepted = visits.c.state.in_(sorted(walk.accepting))
    return select(visits.c.source, visits.c.target).where(accepted).subquery()


async def ends(kb: KB, walk: Walk, origin: int) -> set[int]:
    return set(await kb.values(select((await reach(kb, walk, [origin])).c.target)))


async def leads(kb: KB, walk: Walk, origin: int, end: int) -> bool:
    paths = await reach(kb, walk, [origin])
    return await kb.any(select(paths.c.target).where(paths.c.target == end))


async def _tabulated(kb: KB, moves: Sequence[Move]) -> Table:
    """Each move, once for each KB whose edges are read.

    Given that KB as a constant, SQLite would first scan all its edges to build a Bloom filter.
    """
    owners = [kb.id, kb.base] if schema.edges.name in kb.borrowed.split() else [kb.id]
    table = await scratch_table(kb, *map(key, ("state", "along", "against", "next", "owner")))
    await kb.insert(
        table,
        (
            (state, *((id, _NO_PROPERTY) if is_forward else (_NO_PROPERTY, id)), to, owner)
            for state, id, is_forward, to in moves
            for owner in owners
        ),
    )
    return table
