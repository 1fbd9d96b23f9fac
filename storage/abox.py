"""Reading individuals and what links them."""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import ColumnElement, exists, func, select

from protocol.owl.axioms import Assertion, ObjectPropertyAssertion
from protocol.owl.structure import individuals_in
from protocol.owl.terms import Individual
from storage import schema
from storage.dialects import among
from storage.interning import find_rows, load_terms
from storage.kbs import KB
from storage.naming import individual_named, name_of

_PAGE = 10_000


@dataclass(frozen=True, slots=True)
class Stored:
    """An individual's place in the database."""

    id: int
    description: int


@dataclass
class Selection:
    """Everyone who holds one of these descriptions, and these individuals besides."""

    descriptions: set[int] = field(default_factory=set)
    individuals: set[int] = field(default_factory=set)

    def update(self, other: "Selection") -> None:
        self.descriptions |= other.descriptions
        self.individuals |= other.individuals


async def find(kb: KB, individuals: Iterable[Individual]) -> dict[Individual, Stored]:
    """Those of the individuals that the KB knows."""
    names = {name_of(individual): individual for individual in individuals}
    rows = await find_rows(kb, schema.individuals, names, "description")
    return {names[name]: Stored(row.id, row.description) for name, row in rows.items()}


async def count(kb: KB) -> int:
    """The number of named individuals."""
    table = schema.individuals
    return (
        await kb.connection.scalar(select(func.count()).where(kb.owns(table), ~table.c.anonymous))
        or 0
    )


async def linked_since(kb: KB, revision: int) -> Sequence[int]:
    table = schema.linked
    return await kb.values(kb.select(table, "individual").where(table.c.revision > revision))


async def linked_among(kb: KB, ids: Collection[int]) -> set[int]:
    table = schema.linked
    statement = kb.select(table, "individual").where(among(table.c.individual, ids))
    return set(await kb.values(statement))


async def role_free_descriptions(kb: KB) -> Sequence[int]:
    statement = kb.select(schema.individuals, "description").where(_is_role_free(kb))
    return await kb.values(statement.distinct())


def _is_role_free(kb: KB) -> ColumnElement[bool]:
    linked = schema.linked
    return ~exists().where(kb.owns(linked), linked.c.individual == schema.individuals.c.id)


async def connected(
    kb: KB, seeds: Collection[int]
) -> tuple[dict[Individual, Stored], list[Assertion]]:
    """The individuals with a path to a seed, and the assertions that link them."""
    members: dict[int, tuple[Individual, Stored]] = {}
    edges: set[tuple[int, int, int]] = set()
    links: dict[int, Assertion] = {}
    frontier = set(seeds)
    while frontier:
        members |= await _load(kb, frontier)
        reached = set[int]()
        for end in (schema.edges.c.source, schema.edges.c.target):
            statement = kb.select(schema.edges, "source", "property", "target")
            for source, role, target in await kb.rows(statement.where(among(end, frontier))):
                edges.add((source, role, target))
                reached |= {source, target}
        naming = kb.select(schema.links, "axiom").where(among(schema.links.c.individual, frontier))
        new_links = await load_terms(kb, schema.axioms, set(await kb.values(naming)) - links.keys())
        links |= new_links
        reached |= {
            each.id for each in (await find(kb, individuals_in(new_links.values()))).values()
        }
        frontier = reached - members.keys()

    roles = await load_terms(kb, schema.entities, {role for _, role, _ in edges})
    assertions: list[Assertion] = [
        ObjectPropertyAssertion(roles[role], members[source][0], members[target][0])
        for source, role, target in sorted(edges)
    ]
    return dict(members.values()), [*assertions, *links.values()]


async def _load(kb: KB, ids: Collection[int]) -> dict[int, tuple[Individual, Stored]]:
    table = schema.individuals
    statement = kb.select(table, "id", "text", "anonymous", "description")
    return {
        id: (individual_named(name, anonymous), Stored(id, description))
        for id, name, anonymous, description in await kb.rows(
            statement.where(among(table.c.id, ids))
        )
    }


async def names(kb: KB, selection: Selection | None) -> AsyncIterator[Sequence[str]]:
    """Pages of the names of the selected individuals, or of all. Anonymous ones are left out."""
    table = schema.individuals
    filters: list[tuple[ColumnElement[bool], ...]] = []
    if selection is None:
        filters.append(())
    else:
        described = among(table.c.description, selection.descriptions)
        if selection.descriptions:
            filters.append((described,))
        if selection.individuals:
            filters.append((among(table.c.id, selection.individuals), ~described))
    for conditions in filters:
        statement = kb.select(table, "text").where(~table.c.anonymous, *conditions)
        async with kb.connection.stream_scalars(statement) as result:
            async for page in result.partitions(_PAGE):
                yield page


async def names_by_id(kb: KB, ids: Collection[int]) -> Mapping[int, Sequence[str]]:
    """The name of each individual, and the names of each description's role-free holders."""
    table = schema.individuals
    found = defaultdict[int, list[str]](list)
    for statement in (
        kb.select(table, "id", "text").where(among(table.c.id, ids)),
        kb.select(table, "description", "text").where(
            among(table.c.description, ids), _is_role_free(kb)
        ),
    ):
        for id, name in await kb.rows(statement):
            found[id].append(name)
    return found
