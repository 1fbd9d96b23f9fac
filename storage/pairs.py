"""Relations between individuals: what walks over the edges give, and what reasoning adds."""

from collections.abc import AsyncIterator, Collection, Sequence, Set
from contextlib import aclosing
from dataclasses import dataclass, field, replace
from typing import Any

from sqlalchemy import Select, Table, select, true

from storage import schema
from storage.dialects import among, in_order, insert_new
from storage.kbs import KB
from storage.scratch import key, scratch_table
from storage.walks import Origins, Walk, reach


@dataclass(frozen=True)
class Relation:
    """In `pairs` and `loops`, the id of a description or completion stands for all its holders."""

    forward: Walk = field(default_factory=Walk)
    backward: Walk = field(default_factory=Walk)
    """The same paths, from their other end."""
    pairs: Set[tuple[int, int]] = frozenset()
    loops: Set[int] = frozenset()
    is_reflexive: bool = False

    @property
    def is_only_walked(self) -> bool:
        return not (self.pairs or self.loops or self.is_reflexive)

    def inverse(self) -> "Relation":
        pairs = {(target, source) for source, target in self.pairs}
        return replace(self, forward=self.backward, backward=self.forward, pairs=pairs)


async def tabulate(kb: KB, relation: Relation, origins: Origins = None) -> Table:
    """A scratch table with the `source` and `target` of each pair that starts at an origin."""
    table = await scratch_table(kb, key("source"), key("target"))
    await fill(kb, table, select(await reach(kb, relation.forward, origins)))
    for added in await _added(kb, relation):
        source = added.selected_columns[0]
        await fill(kb, table, added if origins is None else added.where(source.in_(origins)))
    return table


async def pair_names(kb: KB, relation: Relation) -> AsyncIterator[Sequence[tuple[str, str]]]:
    """Pages of the pairs of named individuals."""
    pairs = await tabulate(kb, relation)
    source, target = schema.individuals.alias(), schema.individuals.alias()
    statement = select(source.c.text, target.c.text).select_from(in_order(pairs, source, target))
    for end, id in ((source, pairs.c.source), (target, pairs.c.target)):
        statement = statement.where(kb.owns(end), end.c.id == id, ~end.c.anonymous)
    async with aclosing(kb.pages(statement)) as pages:
        async for page in pages:
            yield [(first, second) for first, second in page]


def holders(kb: KB, ids: Collection[int]) -> list[Select[Any, Any]]:
    """Queries for each `id` of an individual, description or completion, and each `individual`
    that it stands for."""
    individuals, completed = schema.individuals.alias(), schema.completed.alias()
    stored, derived = [id for id in ids if id > 0], [id for id in ids if id < 0]
    return [
        select(column.label("id"), individual.label("individual")).where(
            kb.owns(table), among(column, its)
        )
        for table, column, individual, its in (
            (individuals, individuals.c.id, individuals.c.id, stored),
            (individuals, individuals.c.description, individuals.c.id, stored),
            (completed, completed.c.completion, completed.c.individual, derived),
        )
        if its
    ]


async def fill(kb: KB, table: Table, rows: Select[*tuple[Any, ...]]) -> None:
    """Add those of the rows whose keys are free."""
    # Without a WHERE, SQLite would read ON CONFLICT as part of a join.
    statement = insert_new(kb.connection.dialect, table).from_select(
        list(table.c), rows.where(true())
    )
    await kb.connection.execute(statement)


async def _added(kb: KB, relation: Relation) -> list[Select[Any, Any]]:
    everyone = kb.select(schema.individuals, "id")
    looping = [each.subquery().c.individual for each in holders(kb, relation.loops)]
    if relation.is_reflexive:
        looping = [everyone.subquery().c.id]
    added = [select(each, each.label("itself")) for each in looping]
    if relation.pairs:
        pairs = await scratch_table(kb, key("source"), key("target"))
        await kb.insert(pairs, sorted(relation.pairs))
        standing = await scratch_table(kb, key("id"), key("individual"))
        for rows in holders(kb, set[int]().union(*relation.pairs)):
            await fill(kb, standing, rows)
        source, target = standing.alias(), standing.alias()
        added.append(
            select(source.c.individual, target.c.individual)
            .select_from(in_order(pairs, source, target))
            .where(source.c.id == pairs.c.source, target.c.id == pairs.c.target)
        )
    return added
