"""The names a KB knows: its entities and its individuals."""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import Any, cast

from sqlalchemy import Select

from protocol.owl.terms import AnonymousIndividual, Entity, Individual, NamedIndividual, Term
from storage import schema
from storage.dialects import among
from storage.encoding import encode, text_hash
from storage.interning import find_rows, intern
from storage.kbs import KB

# Keeps a blank node apart from a name with the same text. Neither XML nor an IRI can hold it.
ANONYMOUS = "\x01"


def name_of(individual: Individual) -> str:
    if isinstance(individual, AnonymousIndividual):
        return ANONYMOUS + individual.node_id
    return cast(NamedIndividual, individual).iri


def individual_named(name: str) -> Individual:
    return AnonymousIndividual(name[1:]) if name.startswith(ANONYMOUS) else NamedIndividual(name)


async def find_names(kb: KB, names: Iterable[Term]) -> dict[Any, int]:
    """The ids of those of the entities and individuals that the KB knows."""
    entities, individuals = {}, {}
    for name in names:
        if isinstance(name, Individual):
            individuals[name_of(name)] = name
        else:
            entities[encode(name)] = name
    found: dict[Term, int] = {}
    for table, by_text in ((schema.entities, entities), (schema.individuals, individuals)):
        found |= {
            by_text[text]: row.id for text, row in (await find_rows(kb, table, by_text)).items()
        }
    return found


def entity_ids(kb: KB, entities: Iterable[Entity]) -> Select[Any]:
    """A subquery for their ids. It goes by hash alone, so it may hold others too."""
    table = schema.entities
    return kb.select(table, "id").where(among(table.c.hash, map(_entity_hash, entities)))


@lru_cache(maxsize=1 << 16)
def _entity_hash(entity: Entity) -> int:
    return text_hash(encode(entity))


class Symbols:
    """Interns entities other than individuals, for the length of one transaction."""

    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._ids: dict[Any, int] = {}

    async def intern(self, entities: Collection[Term]) -> Mapping[Any, int]:
        """A mapping that holds the ids of these entities, among others."""
        unseen = {encode(entity): entity for entity in entities if entity not in self._ids}
        ids, _ = await intern(
            self._kb, schema.entities, sorted(unseen), lambda text: (type(unseen[text]).__name__,)
        )
        self._ids.update((unseen[text], id) for text, id in ids.items())
        return self._ids
