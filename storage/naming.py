"""The names a KB knows: its entities and its individuals."""

from collections.abc import Iterable
from typing import cast

from protocol.owl.structure import signature
from protocol.owl.terms import AnonymousIndividual, Entity, Individual, NamedIndividual, Term
from storage import schema
from storage.encoding import encode
from storage.interning import intern
from storage.kbs import KB


def name_of(individual: Individual) -> str:
    if isinstance(individual, AnonymousIndividual):
        return individual.node_id
    return cast(NamedIndividual, individual).iri


def individual_named(name: str, anonymous: bool) -> Individual:
    return AnonymousIndividual(name) if anonymous else NamedIndividual(name)


class Symbols:
    """Interns entities other than individuals, for the length of one transaction."""

    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._ids: dict[Entity, int] = {}

    async def intern(self, terms: Iterable[Term]) -> dict[Entity, int]:
        """A mapping that holds the ids of the entities in these terms, among others."""
        unseen = {
            encode(entity): entity
            for entity in signature(terms) - self._ids.keys()
            if not isinstance(entity, NamedIndividual)
        }
        ids, _ = await intern(
            self._kb, schema.entities, sorted(unseen), lambda text: (type(unseen[text]).__name__,)
        )
        self._ids.update((unseen[text], id) for text, id in ids.items())
        return self._ids
