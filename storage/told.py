"""Reading told axioms, entities and descriptions."""

import asyncio
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlalchemy import Select, Text, cast, exists, func, select

from protocol.owl.axioms import Axiom, TBoxAxiom
from protocol.owl.normal import normalise
from protocol.owl.terms import ClassExpression, DataProperty, Entity, ObjectProperty
from storage import schema
from storage.dialects import among
from storage.encoding import conjuncts_of, decode_all
from storage.facts import AxiomKind
from storage.interning import find_rows, find_terms, load_terms
from storage.kbs import KB

E = TypeVar("E", bound=Entity)


@dataclass(frozen=True)
class Descriptions:
    """Some descriptions by id, each as the ids of its conjuncts."""

    parts: Mapping[int, Sequence[int]]
    conjuncts: Mapping[int, ClassExpression]

    def conjuncts_of(self, description: int) -> frozenset[ClassExpression]:
        return frozenset(self.conjuncts[part] for part in self.parts[description])


async def axiom_ids(kb: KB, *kinds: AxiomKind, since: int = 0) -> Sequence[int]:
    table = schema.axioms
    is_wanted = table.c.kind.in_([kind.value for kind in kinds])
    return await kb.values(kb.select(table, "id").where(is_wanted, table.c.id > since))


async def axioms(kb: KB, ids: Collection[int]) -> dict[int, Any]:
    """In normal form, although they are stored as they were told."""
    return await _normalised(await load_terms(kb, schema.axioms, ids))


async def retracted_axioms(kb: KB, since: int) -> dict[int, TBoxAxiom]:
    table = schema.retracted
    ids = await kb.values(kb.select(table, "id").where(table.c.id > since))
    return await _normalised(await load_terms(kb, table, ids))


async def conjuncts(kb: KB, ids: Collection[int]) -> dict[int, ClassExpression]:
    return await _normalised(await load_terms(kb, schema.conjuncts, ids))


async def _normalised(terms: Mapping[int, Any]) -> dict[int, Any]:
    return await asyncio.to_thread(lambda: {id: normalise(term) for id, term in terms.items()})


async def entities(kb: KB, kind: type[E]) -> dict[int, E]:
    table = schema.entities
    rows = await kb.rows(kb.select(table, "id", "text").where(table.c.kind == kind.__name__))
    return dict(zip([id for id, _ in rows], decode_all(text for _, text in rows), strict=True))


async def entity_version(kb: KB, kind: type[Entity]) -> tuple[int, int]:
    """Something that changes whenever the KB gains or loses an entity of this kind."""
    table = schema.entities
    statement = select(func.count(), func.max(table.c.id)).where(
        kb.owns(table), table.c.kind == kind.__name__
    )
    count, newest = (await kb.rows(statement))[0]
    return count, newest


async def asserted_properties(kb: KB, kind: type[E]) -> dict[int, E]:
    """The object properties that have an edge, or the data properties that have a value."""
    table, facts = schema.entities, schema.edges if kind is ObjectProperty else schema.data_values
    is_used = exists().where(kb.owns(facts), facts.c.property == table.c.id)
    statement = kb.select(table, "id").where(table.c.kind == kind.__name__, is_used)
    return await load_terms(kb, table, await kb.values(statement))


async def has_undeclared_individual(kb: KB) -> bool:
    table = schema.individuals
    return await kb.any(kb.select(table, "id").where(~table.c.declared, ~table.c.anonymous))


async def known_ontologies(kb: KB, iris: Collection[str]) -> set[str]:
    return set(await find_rows(kb, schema.ontologies, iris))


async def description_ids(kb: KB, since: int = 0) -> Sequence[int]:
    table = schema.descriptions
    return await kb.values(kb.select(table, "id").where(table.c.id > since))


async def description_count(kb: KB, since: int = 0) -> int:
    table = schema.descriptions
    return int((await kb.values(select(func.count()).where(kb.owns(table), table.c.id > since)))[0])


async def descriptions(kb: KB, ids: Collection[int]) -> Descriptions:
    table = schema.descriptions
    rows = await kb.rows(kb.select(table, "id", "text").where(among(table.c.id, ids)))
    parts = await asyncio.to_thread(lambda: {id: tuple(conjuncts_of(text)) for id, text in rows})
    return Descriptions(parts, await conjuncts(kb, set[int]().union(*parts.values())))


async def description_pages(kb: KB, ids: Collection[int], size: int) -> AsyncIterator[Descriptions]:
    ordered = sorted(ids)
    for start in range(0, len(ordered), size):
        yield await descriptions(kb, ordered[start : start + size])


async def all_conjuncts(kb: KB) -> Collection[ClassExpression]:
    return (await conjuncts(kb, await kb.values(kb.select(schema.conjuncts, "id")))).values()


async def conjuncts_naming(kb: KB, symbols: Iterable[Entity]) -> Collection[ClassExpression]:
    return (await conjuncts(kb, set(await kb.values(await _naming(kb, symbols))))).values()


async def data_terms(kb: KB) -> list[Axiom | ClassExpression]:
    """The conjuncts and the assertions, other than plain values, that name a data property."""
    attributes = await entities(kb, DataProperty)
    if not attributes:
        return []
    index, table = schema.axioms_by_name, schema.axioms
    naming = kb.select(index, "term").where(among(index.c.name, attributes))
    links = kb.select(table, "id").where(
        table.c.id.in_(naming), table.c.kind == AxiomKind.LINK.value
    )
    assertions = await axioms(kb, await kb.values(links))
    return [*await conjuncts_naming(kb, attributes.values()), *assertions.values()]


async def descriptions_by_conjunct(
    kb: KB, symbols: Iterable[Entity] | None, since: int = 0
) -> dict[int, list[int]]:
    """The descriptions newer than `since`, under each conjunct that holds one of the symbols.

    With no symbols given, under every conjunct.
    """
    index = schema.descriptions_by_conjunct
    holders = func.aggregate_strings(cast(index.c.description, Text), ",")
    statement = select(index.c.conjunct, holders).where(kb.owns(index), index.c.description > since)
    if symbols is not None:
        statement = statement.where(index.c.conjunct.in_(await _naming(kb, symbols)))
    rows = await kb.rows(statement.group_by(index.c.conjunct))
    return {conjunct: list(map(int, listed.split(","))) for conjunct, listed in rows}


async def _naming(kb: KB, symbols: Iterable[Entity]) -> Select[Any]:
    index, ids = schema.conjuncts_by_name, await find_terms(kb, schema.entities, symbols)
    return kb.select(index, "term").where(among(index.c.name, ids.values()))
