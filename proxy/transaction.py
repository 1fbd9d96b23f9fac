"""The changes of one request or one load, on their way from a parser to the database."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping, Set
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import chain, repeat

from protocol.messages import Clear, Tell
from protocol.owl.axioms import Axiom
from protocol.owl.document import ClassAssertions, OntologyName, Prefix
from protocol.owl.terms import Entity
from storage import catalogue, schema, told
from storage.assertions import Encoder
from storage.facts import Facts
from storage.interning import intern
from storage.kbs import KB
from storage.telling import Telling

# Small batches let reading and storing overlap within one message. Large ones repeat less work.
_FIRST_BATCHES = [2500] * 8
_BATCH = 20_000


class Transaction:
    def __init__(self, kb: KB, encoder: Encoder | None = None) -> None:
        """`encoder` is that of an earlier transaction, which was committed."""
        self._kb = kb
        self._telling = Telling(kb, encoder)

    @property
    def encoder(self) -> Encoder:
        return self._telling.encoder

    @property
    def tbox(self) -> Mapping[int, Axiom]:
        """The TBox axioms that it has added, by id."""
        return self._telling.tbox

    @property
    def kb(self) -> KB:
        """For reading what has been told so far."""
        return self._kb

    async def entities(self, kind: type[Entity]) -> Set[str]:
        """The names of the KB's entities of one kind."""
        return {each.iri for each in (await told.entities(self._kb, kind)).values()}

    async def missing_ontologies(self, iris: Set[str]) -> Set[str]:
        """Those of the ontologies that have not been loaded into the KB."""
        return iris - await told.known_ontologies(self._kb, iris)

    async def tell(self, tells: Iterable[Tell], thread: Executor | None = None) -> None:
        """`tells` may parse as it goes: it is read a batch at a time, on `thread` or a new one."""
        await self._in_batches(tells, thread, self._add)

    async def retract(
        self, axioms: Iterable[Axiom | ClassAssertions], thread: Executor | None = None
    ) -> None:
        await self._in_batches(axioms, thread, lambda batch: self._telling.remove(batch.facts))

    async def retract_stored(self, assertions: Mapping[str, Set[str]]) -> None:
        await catalogue.free_from_snapshots(self._kb)
        await self._telling.remove_stored(assertions)

    async def set(self, key: str, value: str) -> None:
        await catalogue.set_named_values(self._kb, schema.settings, {key: value})

    async def finish(self) -> None:
        await self._telling.finish()

    async def _add(self, batch: "_Batch") -> None:
        for tell in batch.remarks:
            if isinstance(tell, Clear):
                await catalogue.clear(self._kb)
                self._telling = Telling(self._kb)
            elif isinstance(tell, Prefix):
                await self._kb.insert(schema.prefixes, [(tell.name, tell.iri)])
            elif isinstance(tell, OntologyName):
                await intern(self._kb, schema.ontologies, [tell.iri])
        await self._telling.add(batch.facts)

    async def _in_batches(
        self,
        tells: Iterable[Tell],
        thread: Executor | None,
        store: Callable[["_Batch"], Awaitable[None]],
    ) -> None:
        """Each batch is read while the database takes the rows of the one before."""
        loop, remaining = asyncio.get_running_loop(), iter(tells)
        await catalogue.free_from_snapshots(self._kb)
        # lxml wants a parser to stay on one thread.
        with nullcontext(thread) if thread else ThreadPoolExecutor(max_workers=1) as reader:
            for size in chain(_FIRST_BATCHES, repeat(_BATCH)):
                reading = loop.run_in_executor(reader, _next_batch, remaining, size, self.encoder)
                try:
                    await self._telling.flush()
                    await asyncio.shield(reading)
                finally:
                    # The caller may close what `tells` reads from.
                    await asyncio.gather(reading, return_exceptions=True)
                if (batch := reading.result()) is None:
                    return
                await store(batch)


@dataclass(frozen=True)
class _Batch:
    remarks: list[Tell]
    """What is not an axiom."""
    facts: Facts
    """The axioms after the last Clear."""


def _next_batch(tells: Iterator[Tell], size: int, encoder: Encoder) -> _Batch | None:
    remarks: list[Tell] = []
    axioms: list[Axiom | ClassAssertions] = []
    for tell in tells:
        if isinstance(tell, Axiom):
            axioms.append(tell)
        elif isinstance(tell, ClassAssertions):
            axioms.append(tell)
            size -= len(tell.individuals) - 1
        else:
            remarks.append(tell)
            if isinstance(tell, Clear):
                axioms.clear()
        if (size := size - 1) <= 0:
            break
    encoder.prepare((facts := Facts(axioms)).assertions)
    return _Batch(remarks, facts) if remarks or axioms else None
