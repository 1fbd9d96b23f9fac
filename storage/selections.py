"""Sets of individuals, held as the descriptions they share, and the names in them."""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Mapping, Sequence
from contextlib import aclosing
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import ColumnElement, FromClause, Select, false, func, or_, select

from storage import schema
from storage.dialects import among
from storage.kbs import KB, PAGE


@dataclass
class Selection:
    """Everyone who holds one of these descriptions or completions, and these individuals."""

    descriptions: set[int] = field(default_factory=set)
    individuals: set[int] = field(default_factory=set)

    def update(self, other: "Selection") -> None:
        self.descriptions |= other.descriptions
        self.individuals |= other.individuals

    def routes(
        self, kb: KB, table: FromClause
    ) -> list[tuple[ColumnElement[bool], ColumnElement[bool]]]:
        """For each way to be selected, a condition on `individuals` that finds such rows through an
        index, and one that tests a row already found."""
        told = [id for id in self.descriptions if id > 0]
        completed, routes = schema.completed.alias(), []
        for column, ids in ((table.c.description, told), (table.c.id, self.individuals)):
            if ids:
                routes.append((among(column, ids), among(column + 0, ids)))
        if ids := [id for id in self.descriptions if id < 0]:
            holders = kb.select(completed, "individual")
            its = holders.where(
                completed.c.individual == table.c.id, among(completed.c.completion + 0, ids)
            )
            routes.append(
                (table.c.id.in_(holders.where(among(completed.c.completion, ids))), its.exists())
            )
        return routes

    def holds(self, kb: KB, table: FromClause) -> ColumnElement[bool]:
        """The test of a row of `individuals`, or of an alias of it."""
        return or_(false(), *(test for _, test in self.routes(kb, table)))


async def names(
    kb: KB, selection: Selection | None, without: Selection | None = None
) -> AsyncIterator[Sequence[str]]:
    """Pages of the names of the selected individuals, or of all. Anonymous ones are left out."""
    parts = _disjoint_parts(kb, selection, without)
    if selection and (told := sorted(id for id in selection.descriptions if id > 0)):
        # In place of the first part. A page that comes as one value is read three times as fast.
        (everyone,) = _disjoint_parts(kb, None, without)
        del parts[0]
        async for ids, is_small in _in_groups(kb, told):
            holders = everyone.where(among(schema.individuals.c.description, ids))
            if not is_small:
                parts.append(holders)
            elif listed := await kb.column(holders):
                yield listed
    for statement in parts:
        async with aclosing(kb.pages(statement)) as pages:
            async for page in pages:
                yield [row[0] for row in page]


async def _in_groups(kb: KB, descriptions: list[int]) -> AsyncIterator[tuple[list[int], bool]]:
    """Descriptions whose holders make about a page, and singly those that have too many."""
    table = schema.individuals
    for start in range(0, len(descriptions), PAGE):
        is_wanted = among(table.c.description, descriptions[start : start + PAGE])
        counted: Any = select(table.c.description, func.count()).where(kb.owns(table), is_wanted)
        group, size = list[int](), 0
        for id, count in zip(
            *await kb.columns(select(counted.group_by(table.c.description).subquery())), strict=True
        ):
            if count > 2 * PAGE:
                yield [id], False
                continue
            group.append(id)
            if (size := size + count) >= PAGE:
                yield group, True
                group, size = [], 0
        if group:
            yield group, True


async def is_empty(kb: KB, selection: Selection) -> bool:
    """Whether no named individual is selected."""
    for statement in _disjoint_parts(kb, selection, None):
        if await kb.any(statement):
            return False
    return True


async def selected_among(kb: KB, selection: Selection, ids: Collection[int]) -> set[int]:
    table = schema.individuals
    return set(
        await kb.values(
            kb.select(table, "id").where(among(table.c.id, ids), selection.holds(kb, table))
        )
    )


def _disjoint_parts(
    kb: KB, selection: Selection | None, without: Selection | None
) -> list[Select[Any]]:
    table = schema.individuals
    rest = kb.select(table, "text").where(~table.c.anonymous)
    if without:
        rest = rest.where(~without.holds(kb, table))
    if selection is None:
        return [rest]
    parts = []
    for search, test in selection.routes(kb, table):
        parts.append(rest.where(search))
        rest = rest.where(~test)
    return parts


async def member_ids(kb: KB, selection: Selection) -> set[int]:
    statements = (
        part.with_only_columns(schema.individuals.c.id)
        for part in _disjoint_parts(kb, selection, None)
    )
    return {id for statement in statements for id in await kb.values(statement)}


def completion_or_description(kb: KB) -> ColumnElement[int]:
    """That of a row of `individuals`."""
    table, completed = schema.individuals, schema.completed
    stored = kb.select(completed, "completion").where(completed.c.individual == table.c.id)
    return func.coalesce(stored.scalar_subquery(), table.c.description)


async def names_by_id(kb: KB, ids: Collection[int]) -> Mapping[int, Sequence[str]]:
    """The name of each individual, and those of each description's role-free holders."""
    table, found = schema.individuals, defaultdict[int, list[str]](list)
    role_free: Any = select(completion_or_description(kb), table.c.text)
    role_free = role_free.where(kb.owns(table), ~table.c.linked)
    statements = [kb.select(table, "id", "text").where(among(table.c.id, ids))]
    for search, _ in Selection(set(ids)).routes(kb, table):
        statements.append(role_free.where(search))
    for statement in statements:
        for id, name in await kb.rows(statement):
            found[id].append(name)
    return {id: list(dict.fromkeys(found[id])) for id in ids}
