"""One job on an OWLlink server."""

import asyncio
from collections.abc import Iterable
from typing import Any
from uuid import uuid4

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import rebuild
from protocol.owl.vocabulary import BUILT_IN
from protocol.owl.xml_writer import write_element
from protocol.owllink import client
from protocol.xml import Element
from proxy.backends.connection import Connection
from proxy.backends.inclusions import as_inclusions
from proxy.backends.konclude import KONCLUDE
from proxy.backends.names import Names, expand
from proxy.backends.owllink_queries import SPARE, queries, read_edges
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import Edges
from proxy.backends.unique_names import refuse_equality

_KINDS = (owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual)


class OwllinkSession:
    def __init__(self, connection: Connection) -> None:
        self.kb: str | None = None
        self._connection = connection
        # We name the KB, so that it can be released even if the reply to CreateKB is lost.
        self._iri = uuid4().urn

    async def plan(self, job: PreparedJob, names: Names) -> None:
        (description,) = await self._exchange("<GetDescription/>")
        server = client.read_description(description)
        self._job, self._names = job, names
        self._told = await asyncio.to_thread(lambda: _write(_suited(job, server), names))

    async def create(self) -> None:
        self.kb = self._iri
        await self._command("CreateKB", "KB")

    async def reason(self) -> Edges:
        asked = await asyncio.to_thread(queries, self._iri, self._job, self._names)
        # The Tell goes alone: Konclude crashes if asked for types in a KB that a restart has lost.
        await self._command("Tell", "OK", self._told)
        found = await self._exchange(*asked)
        return await asyncio.to_thread(read_edges, found, self._job, self._names)

    async def release(self, *, after_outage: bool) -> None:
        await self._command("ReleaseKB", "OK")

    async def _command(self, tag: str, success: str, content: str = "") -> None:
        (response,) = await self._exchange(client.request(tag, self._iri, content))
        client.expect(response, success)

    async def _exchange(self, *requests: str) -> list[Element]:
        reply = await self._connection.post(client.message(requests).encode())
        return await asyncio.to_thread(client.read_responses, reply, len(requests))


def _suited(job: PreparedJob, server: client.Description) -> Iterable[ax.Axiom]:
    if server.unique_names:
        refuse_equality(job.constructs)
    if KONCLUDE.name.lower() not in server.name.lower():
        return job.axioms
    if obstacle := KONCLUDE.obstacle(job):
        raise UnsupportedError(f"{KONCLUDE.name} cannot handle {obstacle}")
    return as_inclusions(job.axioms)


def _write(axioms: Iterable[ax.Axiom], names: Names) -> str:
    """The axioms under generated names, after a declaration of each name."""
    generated: dict[owl.Entity, owl.Entity] = {}

    def rename(term: Any) -> Any:
        match term:
            case owl.Datatype() | owl.Literal():
                return term
            case owl.Entity():
                if term not in generated:
                    kind = next(kind for kind in _KINDS if isinstance(term, kind))
                    generated[term] = kind(expand(names.spell(term)))
                return generated[term]
            case owl.AnonymousIndividual():
                return owl.AnonymousIndividual(names.spell(term).removeprefix("_:"))
        return rebuild(term, rename)

    renamed = [rename(axiom) for axiom in (*axioms, SPARE)]
    declarations = [ax.Declaration(new) for old, new in generated.items() if old not in BUILT_IN]
    return "\n".join(map(write_element, [*declarations, *renamed]))
