"""The changes of one request or one load, on their way from a parser to the database."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Set
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import nullcontext
from itertools import islice
from typing import TypeVar

from protocol.messages import Clear, Tell
from protocol.owl.axioms import Axiom
from protocol.owl.document import OntologyName, Prefix
from protocol.owl.terms import Entity
from storage import catalogue, schema, told
from storage.interning import intern
from storage.kbs import KB
from storage.telling import Telling

T = TypeVar("T")

_BATCH = 10_000


class Transaction:
    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._telling = Telling(kb)

    async def entities(self, kind: type[Entity]) -> Set[str]:
        """The names of the KB's entities of one kind."""
        return {each.iri for each in (await told.entities(self._kb, kind)).values()}

    async def missing_ontologies(self, iris: Set[str]) -> Set[str]:
        """Those of the ontologies that have not been loaded into the KB."""
        return iris - await told.known_ontologies(self._kb, iris)

    async def tell(self, tells: Iterable[Tell], thread: Executor | None = None) -> None:
        """`tells` may parse as it goes: it is read a batch at a time, on `thread` or a new one."""
        async for batch in self._batches(tells, thread):
            axioms: list[Axiom] = []
            for tell in batch:
                if isinstance(tell, Axiom):
                    axioms.append(tell)
                elif isinstance(tell, Clear):
                    axioms.clear()
                    await catalogue.clear(self._kb)
                    self._telling = Telling(self._kb)
                elif isinstance(tell, Prefix):
                    await self._kb.insert(schema.prefixes, [(tell.name, tell.iri)])
                elif isinstance(tell, OntologyName):
                    await intern(self._kb, schema.ontologies, [tell.iri])
            await self._telling.add(axioms)

    async def retract(self, axioms: Iterable[Axiom], thread: Executor | None = None) -> None:
        async for batch in self._batches(axioms, thread):
            await self._telling.remove(batch)

    async def set(self, key: str, value: str) -> None:
        await catalogue.set_named_values(self._kb, schema.settings, {key: value})

    async def finish(self) -> None:
        await self._telling.finish()

    async def _batches(self, items: Iterable[T], thread: Executor | None) -> AsyncIterator[list[T]]:
        loop, remaining = asyncio.get_running_loop(), iter(items)
        await catalogue.free_from_snapshots(self._kb)
        # lxml wants a parser to stay on one thread.
        with nullcontext(thread) if thread else ThreadPoolExecutor(max_workers=1) as reader:
            while batch := await loop.run_in_executor(reader, list, islice(remaining, _BATCH)):
                yield batch
