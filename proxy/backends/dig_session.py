"""One job on a DIG server, with only the asks that Protégé makes and every server gets right."""

import asyncio
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain
from uuid import uuid4

from protocol.dig import client
from protocol.errors import InconsistentError, StoreError
from protocol.owl import terms as owl
from protocol.owl.vocabulary import NOTHING, THING
from protocol.xml import Element
from proxy.backends.connection import Connection
from proxy.backends.dig_dialects import write_tells
from proxy.backends.names import BOTTOM, TOP, AuxiliaryIndividual, Names, add_synset, expand
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, known_classes


class DigSession:
    def __init__(self, connection: Connection) -> None:
        self.kb: str | None = None
        self._connection = connection
        # A class that shows the KB to be this session's.
        self._seal = uuid4().urn

    async def plan(self, job: PreparedJob, names: Names) -> None:
        reply = await self._connection.post(client.request("getIdentifier"))
        self._server = client.read_identifier(reply)
        self._job, self._names = job, names
        self._tells = await asyncio.to_thread(write_tells, job, self._server, names)

    async def create(self) -> None:
        self.kb = client.read_kb(await self._connection.post(client.request("newKB")))

    async def reason(self) -> Edges:
        tells = [f'<defconcept name="{self._seal}"/>', *self._tells]
        client.read_ok(await self._connection.post(client.request("tells", self.kb, tells)))
        if not await self._is_consistent():
            raise InconsistentError
        classes = self._names.given(owl.Class)
        verdicts = await self._ask([("satisfiable", _catom(name)) for name in classes])
        edges = {
            name: [BOTTOM]
            for name, verdict in zip(classes, verdicts, strict=True)
            if not client.read_truth(verdict)
        }
        if self._job.realise:
            individuals = self._names.given(owl.NamedIndividual)
            edges |= zip(individuals, await self._types(individuals), strict=True)
        await self._place([name for name in classes if name not in edges], edges)
        return edges

    async def release(self, *, after_outage: bool) -> None:
        if not (after_outage and await self._is_anothers()):
            client.read_ok(await self._connection.post(client.request("releaseKB", self.kb)))

    async def _is_anothers(self) -> bool:
        """Racer numbers its KBs, so after a restart the same name may be another client's."""
        with suppress(StoreError):
            (listing,) = await self._ask([("allConceptNames", "")])
            found = set(chain.from_iterable(client.read_synsets(listing)))
            return bool(found - {THING.iri, NOTHING.iri}) and self._seal not in found
        return False

    async def _is_consistent(self) -> bool:
        """Pellet and FaCT++ say no with an error. Racer looks at individuals only if asked to."""
        if not client.read_truth(*await self._ask([("satisfiable", "<top/>")])):
            return False
        individuals = self._names.given(owl.NamedIndividual, AuxiliaryIndividual)
        if individuals and "consistentKB" in self._server.asks:
            return client.read_truth(*await self._ask([("consistentKB", "")]))
        await self._types(individuals[:1])
        return True

    async def _types(self, individuals: Sequence[str]) -> list[list[str]]:
        """Some servers give all types and some the direct ones. The hierarchy adds the rest."""
        asks = [("types", f'<individual name="{expand(name)}"/>') for name in individuals]
        types = list(map(self._members, await self._ask(asks)))
        if not all(types):
            raise BadReplyError("it gave an individual no type, not even top")
        return types

    async def _place(self, classes: Iterable[str], edges: Edges) -> None:
        """Add the edges from these satisfiable classes, and from auxiliary ones on the way up."""
        placed = {TOP, BOTTOM, *edges}
        while pending := list({*classes, *chain.from_iterable(edges.values())} - placed):
            asks = [(tag, _catom(name)) for name in pending for tag in ("equivalents", "parents")]
            found = await asyncio.to_thread(list, map(self._members, await self._ask(asks)))
            for name, synset, parents in zip(pending, found[::2], found[1::2], strict=True):
                if BOTTOM in synset or not (parents or TOP in synset):
                    raise BadReplyError(f"it gave {name} no proper place in the hierarchy")
                if name not in edges:
                    add_synset(edges, list({name, *synset}))
                edges[name] += parents
            placed.update(pending)

    def _members(self, answer: Element) -> list[str]:
        return known_classes(chain.from_iterable(client.read_synsets(answer)), self._names)

    async def _ask(self, asks: Sequence[client.Ask]) -> list[Element]:
        if not asks:
            return []
        assert self.kb
        reply = await self._connection.post(client.asks_request(self.kb, asks))
        return await asyncio.to_thread(client.read_answers, reply, len(asks))


def _catom(name: str) -> str:
    return f'<catom name="{expand(name)}"/>'
