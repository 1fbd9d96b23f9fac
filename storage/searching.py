"""Finding entities and individuals by part of their names. The database does the scanning."""

import json
from collections.abc import Collection, Sequence

from sqlalchemy import ColumnElement, or_, select, true

from protocol.owl.terms import DataProperty, Entity, ObjectProperty
from storage import schema
from storage.encoding import decode_all
from storage.interning import find_rows
from storage.kbs import KB

_ENTITIES, _INDIVIDUALS = schema.entities.c, schema.individuals.c
_SAMPLE = 20_000


async def all_entities(kb: KB) -> list[Entity]:
    return await _entities(kb, true())


async def properties(kb: KB) -> list[Entity]:
    return await _entities(kb, _ENTITIES.kind.in_([ObjectProperty.__name__, DataProperty.__name__]))


async def entities_ending(kb: KB, endings: Collection[str]) -> list[Entity]:
    """Perhaps also some that end so in another case."""
    tests = (_ENTITIES.text.endswith(_stored(each) + '"]', autoescape=True) for each in endings)
    return await _entities(kb, or_(*tests)) if endings else []


async def entities_containing(kb: KB, part: str) -> list[Entity]:
    """The case of ASCII letters does not count."""
    return await _entities(kb, _ENTITIES.text.icontains(_stored(part), autoescape=True))


async def has_entity_starting(kb: KB, start: str) -> bool:
    is_wanted = _ENTITIES.text.contains(f'","{_stored(start)}', autoescape=True)
    return await kb.any(kb.select(schema.entities, "id").where(is_wanted))


async def known_individuals(kb: KB, names: Collection[str]) -> set[str]:
    return set(await find_rows(kb, schema.individuals, names))


async def individuals_ending(kb: KB, ending: str) -> Sequence[str]:
    """Perhaps also some that end so in another case. This alone passes over every individual."""
    is_wanted = _INDIVIDUALS.text.endswith(ending, autoescape=True)
    return await kb.values(
        kb.select(schema.individuals, "text").where(is_wanted, ~_INDIVIDUALS.anonymous)
    )


async def some_individuals(kb: KB, containing: str = "") -> Sequence[str]:
    """Only the first are looked at, which is enough for a hint."""
    first = kb.select(schema.individuals, "text").where(~_INDIVIDUALS.anonymous).limit(_SAMPLE)
    name = first.subquery().c.text
    return await kb.values(select(name).where(name.icontains(containing, autoescape=True)))


async def ontology_names(kb: KB) -> Sequence[str]:
    """In the order in which they were loaded."""
    return await kb.values(kb.select(schema.ontologies, "text").order_by(schema.ontologies.c.id))


async def _entities(kb: KB, condition: ColumnElement[bool]) -> list[Entity]:
    return decode_all(await kb.column(kb.select(schema.entities, "text").where(condition)))


def _stored(text: str) -> str:
    return json.dumps(text)[1:-1]
