"""Reading told axioms, names and descriptions."""

import asyncio
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from sqlalchemy import func, select

from protocol.owl.axioms import TBoxAxiom
from protocol.owl.terms import ClassExpression, DataProperty, Entity, ObjectHasSelf
from storage import schema
from storage.dialects import among
from storage.encoding import conjuncts_of, decode_all
from storage.interning import find_rows, find_terms, load_terms
from storage.kbs import KB

E = TypeVar("E", bound=Entity)


class AxiomKind(StrEnum):
    TBOX = "tbox"
    LINK = "link"
    DECLARATION = "declaration"
    ANNOTATION = "annotation"
    TRIVIAL = "trivial"


@dataclass(frozen=True)
class Descriptions:
    """Some descriptions by id, each as the ids of its conjuncts."""

    parts: Mapping[int, Sequence[int]]
    conjuncts: Mapping[int, ClassExpression]

    def conjuncts_of(self, description: int) -> list[ClassExpression]:
        return [self.conjuncts[part] for part in self.parts[description]]


async def tbox(kb: KB) -> list[TBoxAxiom]:
    statement = kb.select(schema.axioms, "text").where(schema.axioms.c.kind == AxiomKind.TBOX.value)
    return await asyncio.to_thread(decode_all, await kb.values(statement))


async def entities(kb: KB, kind: type[E]) -> dict[int, E]:
    table = schema.entities
    rows = await kb.rows(kb.select(table, "id", "text").where(table.c.kind == kind.__name__))
    return dict(zip([id for id, _ in rows], decode_all(text for _, text in rows), strict=True))


async def attribute_names(kb: KB) -> set[str]:
    return {attribute.iri for attribute in (await entities(kb, DataProperty)).values()}


async def newest_entity(kb: KB) -> int:
    """A number that changes whenever the KB meets a new entity."""
    table = schema.entities
    return await kb.connection.scalar(select(func.max(table.c.id)).where(kb.owns(table))) or 0


async def known_ontologies(kb: KB, iris: Collection[str]) -> set[str]:
    return set(await find_rows(kb, schema.ontologies, iris))


async def description_ids(kb: KB, since: int = 0) -> Sequence[int]:
    table = schema.descriptions
    return await kb.values(kb.select(table, "id").where(table.c.id > since).order_by(table.c.id))


async def descriptions(kb: KB, ids: Collection[int]) -> Descriptions:
    table = schema.descriptions
    rows = await kb.rows(kb.select(table, "id", "text").where(among(table.c.id, ids)))
    parts = await asyncio.to_thread(lambda: {id: tuple(conjuncts_of(text)) for id, text in rows})
    return Descriptions(parts, await conjuncts(kb, set[int]().union(*parts.values())))


async def description_pages(kb: KB, ids: Collection[int], size: int) -> AsyncIterator[Descriptions]:
    ordered = sorted(ids)
    for start in range(0, len(ordered), size):
        yield await descriptions(kb, ordered[start : start + size])


async def conjuncts(kb: KB, ids: Collection[int]) -> dict[int, ClassExpression]:
    return await load_terms(kb, schema.conjuncts, ids)


async def has_self_restriction(kb: KB) -> bool:
    """Whether a conjunct may hold ObjectHasSelf."""
    table = schema.conjuncts
    holding = kb.select(table, "id").where(table.c.text.contains(ObjectHasSelf.__name__))
    return bool(await kb.values(holding.limit(1)))


async def descriptions_by_conjunct(
    kb: KB, symbols: Iterable[Entity] | None, since: int
) -> dict[int, list[int]]:
    """The descriptions newer than `since`, under each conjunct that holds one of the symbols.

    With no symbols given, under every conjunct.
    """
    index, by_symbol = schema.descriptions_by_conjunct, schema.conjuncts_by_symbol
    statement = kb.select(index, "conjunct", "description").where(index.c.description > since)
    if symbols is not None:
        symbol_ids = (await find_terms(kb, schema.entities, symbols)).values()
        holding = kb.select(by_symbol, "conjunct").where(among(by_symbol.c.symbol, symbol_ids))
        statement = statement.where(index.c.conjunct.in_(holding))
    found: dict[int, list[int]] = {}
    for conjunct, description in await kb.rows(statement):
        found.setdefault(conjunct, []).append(description)
    return found
