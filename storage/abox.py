"""Reading individuals, their values, and what links them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, exists, literal_column, or_, select, union_all

from protocol.owl.axioms import (
    Assertion,
    DataPropertyAssertion,
    DifferentIndividuals,
    ObjectPropertyAssertion,
)
from protocol.owl.normal import says_nothing
from protocol.owl.structure import individuals_in
from protocol.owl.terms import DataProperty, Datatype, Individual, Literal
from storage import schema, told
from storage.dialects import among
from storage.facts import AxiomKind, kind_of
from storage.interning import find_rows, find_terms, load_terms
from storage.kbs import KB
from storage.naming import individual_named, name_of

_INDIVIDUALS = schema.individuals.c


class Stored(NamedTuple):
    """An individual's place in the database."""

    id: int
    description: int
    linked: bool


@dataclass
class Connected:
    """Some individuals, and the assertions other than descriptions and values among them."""

    individuals: dict[Individual, Stored] = field(default_factory=dict)
    assertions: list[Assertion] = field(default_factory=list)


def touched_since(revision: int) -> ColumnElement[bool]:
    # SQLite uses a partial index only if the query repeats its condition word for word.
    return (_INDIVIDUALS.touched > literal_column("0")) & (_INDIVIDUALS.touched > revision)


async def find(kb: KB, individuals: Iterable[Individual]) -> dict[Individual, Stored]:
    """Those of the individuals that the KB knows."""
    names = {name_of(individual): individual for individual in individuals}
    rows = await find_rows(kb, schema.individuals, names, "description", "linked")
    return {names[name]: Stored(*row[1:]) for name, row in rows.items()}


async def count(kb: KB) -> int:
    """The number of named individuals."""
    # Counted apart, so that the whole count needs only an index.
    anonymous = await kb.count(schema.individuals, touched_since(0), _INDIVIDUALS.anonymous)
    return await kb.count(schema.individuals) - anonymous


async def has_changed_since(kb: KB, revision: int, *, but: Collection[int] = ()) -> bool:
    """Whether an individual with links or values has."""
    is_changed = touched_since(revision) & ~among(_INDIVIDUALS.id + 0, but)
    return await kb.any(kb.select(schema.individuals, "id").where(is_changed))


async def linked_since(kb: KB, revision: int) -> Sequence[int]:
    return await kb.values(_scopes(kb, revision, (), "id")[0])


async def role_free_descriptions(kb: KB) -> Sequence[int]:
    return await kb.values(
        kb.select(schema.individuals, "description").where(~_INDIVIDUALS.linked).distinct()
    )


async def linked_among(kb: KB, ids: Collection[int]) -> set[int]:
    statement = kb.select(schema.individuals, "id").where(
        among(_INDIVIDUALS.id, ids), _INDIVIDUALS.linked
    )
    return set(await kb.values(statement))


async def linked_descriptions(kb: KB, since: int, besides: Collection[int]) -> set[int]:
    """Those of the linked individuals that changed since a revision, and of some besides."""
    scopes = _scopes(kb, since, besides, "description")
    return {id for scope in scopes for id in await kb.values(scope.distinct())}


async def linked_with(
    kb: KB,
    since: int,
    besides: Collection[int],
    descriptions: Collection[int],
    properties: Collection[int],
) -> set[int]:
    """Those of the same individuals that have one of the descriptions, an edge or a value of one of
    the properties, or an assertion of the kind LINK."""
    conditions = [among(_INDIVIDUALS.description + 0, descriptions)] if descriptions else []
    for table in (schema.edges, schema.data_values) if properties else ():
        is_its = (table.c.source == _INDIVIDUALS.id, among(table.c.property + 0, properties))
        conditions.append(exists().where(kb.owns(table), *is_its))
    if await _has_any(kb, AxiomKind.LINK):
        conditions.append(
            _naming(kb, AxiomKind.LINK)
            .where(schema.axioms_by_name.c.name == _INDIVIDUALS.id)
            .exists()
        )
    scopes = _scopes(kb, since, besides, "id") if conditions else []
    return {id for scope in scopes for id in await kb.values(scope.where(or_(*conditions)))}


def _scopes(kb: KB, since: int, besides: Collection[int], column: str) -> list[Select[Any]]:
    # Adding 0 keeps SQLite from scanning the column's index in order to spare itself a sort.
    linked = select(_INDIVIDUALS[column] + 0).where(
        kb.owns(schema.individuals), _INDIVIDUALS.linked
    )
    changed = linked.where(touched_since(since))
    return [changed, linked.where(among(_INDIVIDUALS.id, besides))] if besides else [changed]


async def _has_any(kb: KB, *kinds: AxiomKind) -> bool:
    is_of_kind = schema.axioms.c.kind.in_([kind.value for kind in kinds])
    return await kb.any(kb.select(schema.axioms, "id").where(is_of_kind))


def _naming(kb: KB, *kinds: AxiomKind) -> Select[Any]:
    index, axioms = schema.axioms_by_name, schema.axioms
    is_of_kind = exists().where(
        kb.owns(axioms),
        axioms.c.id == index.c.term,
        axioms.c.kind.concat("").in_([kind.value for kind in kinds]),
    )
    return kb.select(index, "term").where(is_of_kind)


async def link_ids(kb: KB, individuals: Collection[int]) -> set[int]:
    """Their assertions of the kinds LINK and INEQUALITY."""
    naming = _naming(kb, AxiomKind.LINK, AxiomKind.INEQUALITY)
    return set(await kb.values(naming.where(among(schema.axioms_by_name.c.name, individuals))))


async def having_values(kb: KB, attributes: Iterable[DataProperty]) -> Sequence[int]:
    table, ids = schema.data_values, await find_terms(kb, schema.entities, attributes)
    statement = kb.select(table, "source").where(among(table.c.property, ids.values()))
    return await kb.values(statement.distinct())


async def values(
    kb: KB, individuals: Mapping[Individual, Stored], attributes: Iterable[DataProperty]
) -> list[DataPropertyAssertion]:
    table = schema.data_values
    ids = await find_terms(kb, schema.entities, attributes)
    if not ids or not individuals:
        return []
    by_id = {place.id: individual for individual, place in individuals.items()}
    names, datatypes = {id: each for each, id in ids.items()}, await told.entities(kb, Datatype)
    statement = kb.select(table, "source", "property", "lexical", "datatype", "language").where(
        among(table.c.source, by_id), among(table.c.property + 0, names)
    )
    return [
        DataPropertyAssertion(
            names[attribute], by_id[source], Literal(lexical, datatypes[datatype], language)
        )
        for source, attribute, lexical, datatype, language in await kb.rows(statement)
    ]


async def connected(kb: KB, seeds: Collection[int]) -> Connected:
    """The individuals with a path to a seed.

    An inequality is no step, as a disjoint union satisfies it. What it says of those found is kept.
    """
    if not seeds:
        return Connected()
    edges: set[tuple[int, int, int]] = set()
    links: dict[int, Assertion] = {}
    has_links = await _has_any(kb, AxiomKind.LINK, AxiomKind.INEQUALITY)
    any_edge, ends = kb.select(schema.edges, "source", "property", "target"), schema.edges.c
    seen, frontier = set[int](), set(seeds)
    while frontier:
        seen |= frontier
        reached = set[int]()
        touching = (any_edge.where(among(end, frontier)) for end in (ends.source, ends.target))
        for source, role, target in await kb.rows(union_all(*touching)):
            edges.add((source, role, target))
            reached |= {source, target}
        if has_links:
            links |= (new := await told.axioms(kb, await link_ids(kb, frontier) - links.keys()))
            steps = (each for each in new.values() if kind_of(each) is AxiomKind.LINK)
            reached |= {each.id for each in (await find(kb, individuals_in(steps))).values()}
        frontier = reached - seen

    members = await _load(kb, seen)
    found = Connected(dict(members.values()))
    roles = await load_terms(kb, schema.entities, {role for _, role, _ in edges})
    for source, role, target in sorted(edges):
        found.assertions.append(
            ObjectPropertyAssertion(roles[role], members[source][0], members[target][0])
        )
    for link in links.values():
        if isinstance(link, DifferentIndividuals):
            link = DifferentIndividuals(
                tuple(each for each in link.operands if each in found.individuals)
            )
        if not says_nothing(link):
            found.assertions.append(link)
    return found


async def _load(kb: KB, ids: Collection[int]) -> dict[int, tuple[Individual, Stored]]:
    statement = kb.select(schema.individuals, "text", "id", "description", "linked")
    rows = await kb.rows(statement.where(among(_INDIVIDUALS.id, ids)))
    return {row.id: (individual_named(row.text), Stored(*row[1:])) for row in rows}
