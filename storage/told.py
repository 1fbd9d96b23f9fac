"""Reading told axioms, entities and descriptions."""

import asyncio
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlalchemy import Select, exists, func, select

from protocol.owl.axioms import Axiom, TBoxAxiom
from protocol.owl.normal import normalise
from protocol.owl.terms import ClassExpression, DataProperty, Entity, ObjectProperty
from storage import schema
from storage.dialects import among
from storage.encoding import conjuncts_of_all
from storage.facts import AxiomKind
from storage.interning import find_rows, load_terms, terms_where
from storage.kbs import KB
from storage.naming import entity_ids

E = TypeVar("E", bound=Entity)


@dataclass(frozen=True)
class Descriptions:
    """Some descriptions by id, each as the ids of its conjuncts."""

    parts: Mapping[int, Sequence[int]]
    conjuncts: Mapping[int, ClassExpression]

    def conjuncts_of(self, description: int) -> frozenset[ClassExpression]:
        return frozenset(self.conjuncts[part] for part in self.parts[description])


async def axiom_ids(kb: KB, *kinds: AxiomKind) -> Sequence[int]:
    table = schema.axioms
    is_wanted = table.c.kind.in_([kind.value for kind in kinds])
    return await kb.column(kb.select(table, "id").where(is_wanted))


async def axioms(kb: KB, ids: Collection[int], known: Mapping[int, Axiom] = {}) -> dict[int, Any]:
    """In normal form, although they are stored as told. The `known` need not be read again."""
    read = await load_terms(kb, schema.axioms, [id for id in ids if id not in known])
    return await _normalised(read | {id: known[id] for id in ids if id in known})


async def retracted_axioms(kb: KB, since: int) -> dict[int, TBoxAxiom]:
    table = schema.retracted
    ids = await kb.values(kb.select(table, "id").where(table.c.id > since))
    return await _normalised(await load_terms(kb, table, ids))


async def conjuncts(kb: KB, ids: Collection[int]) -> dict[int, ClassExpression]:
    return await _normalised(await load_terms(kb, schema.conjuncts, ids))


async def _normalised(terms: Mapping[int, Any]) -> dict[int, Any]:
    if not terms:
        return {}
    return await asyncio.to_thread(lambda: {id: normalise(term) for id, term in terms.items()})


async def entities(kb: KB, kind: type[E]) -> dict[int, E]:
    table = schema.entities
    return await terms_where(kb, table, table.c.kind == kind.__name__)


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
    return await terms_where(kb, table, (table.c.kind == kind.__name__) & is_used)


async def has_undeclared_individual(kb: KB) -> bool:
    table = schema.individuals
    return await kb.any(kb.select(table, "id").where(~table.c.declared, ~table.c.anonymous))


async def known_ontologies(kb: KB, iris: Collection[str]) -> set[str]:
    return set(await find_rows(kb, schema.ontologies, iris))


async def description_ids(kb: KB, since: int = 0) -> Sequence[int]:
    table = schema.descriptions
    return await kb.column(kb.select(table, "id").where(table.c.id > since))


async def description_count(kb: KB, since: int = 0) -> int:
    return await kb.count(schema.descriptions, schema.descriptions.c.id > since)


async def descriptions(
    kb: KB, ids: Collection[int], known: Mapping[int, ClassExpression] = {}
) -> Descriptions:
    """`known` are conjuncts that need not be read again."""
    if not ids:
        return Descriptions({}, {})
    table = schema.descriptions
    found, texts = await kb.columns(kb.select(table, "id", "text").where(among(table.c.id, ids)))
    parts = dict(zip(found, await asyncio.to_thread(conjuncts_of_all, texts), strict=True))
    used = set[int]().union(*parts.values())
    terms = {id: known[id] for id in used & known.keys()}
    return Descriptions(parts, terms | await conjuncts(kb, used - known.keys()))


async def description_pages(kb: KB, ids: Collection[int], size: int) -> AsyncIterator[Descriptions]:
    ordered, page = sorted(ids), Descriptions({}, {})
    for start in range(0, len(ordered), size):
        yield (page := await descriptions(kb, ordered[start : start + size], page.conjuncts))


async def all_conjuncts(kb: KB) -> Collection[ClassExpression]:
    return (await conjuncts(kb, await conjunct_ids(kb, None))).values()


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
    held = await conjuncts(kb, await conjunct_ids(kb, attributes.values()))
    return [*held.values(), *assertions.values()]


async def conjunct_ids(kb: KB, symbols: Iterable[Entity] | None, since: int = 0) -> list[int]:
    """The conjuncts that hold one of the symbols, or all, of descriptions newer than `since`."""
    index = schema.descriptions_by_conjunct
    statement = kb.select(schema.conjuncts, "id") if symbols is None else _naming(kb, symbols)
    if since:
        (id,) = statement.selected_columns
        is_held = exists().where(
            kb.owns(index), index.c.conjunct == id, index.c.description > since
        )
        statement = statement.where(is_held)
    return list(set(await kb.column(statement)))


async def holders(
    kb: KB, conjuncts: Collection[int], since: int = 0, *, only_inseparable: bool = False
) -> set[int]:
    """The descriptions newer than `since` that have one of the conjuncts."""
    if not conjuncts:
        return set()
    index, inseparable = schema.descriptions_by_conjunct, schema.inseparable
    statement = kb.select(index, "description").where(
        among(index.c.conjunct, conjuncts), index.c.description > since
    )
    if only_inseparable:
        is_it = inseparable.c.description == index.c.description
        statement = statement.where(exists().where(kb.owns(inseparable), is_it))
    return set(await kb.column(statement))


def _naming(kb: KB, symbols: Iterable[Entity]) -> Select[Any]:
    index = schema.conjuncts_by_name
    return kb.select(index, "term").where(index.c.name.in_(entity_ids(kb, symbols)))
