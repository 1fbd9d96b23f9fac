"""The knowledge-base interface that every front end shares."""

import asyncio
import re
from collections.abc import AsyncIterator, Set
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from pathlib import Path
from typing import Self
from weakref import WeakValueDictionary

from protocol.errors import StoreError, UnknownKBError
from proxy.backends.job import Backend
from proxy.realiser import Realiser
from proxy.reasoning.realisation import realise
from proxy.reasoning.view import Memory, View
from proxy.transaction import Transaction
from storage import derived, kbs, told
from storage.database import BusyError, Database
from storage.kbs import KB


def kb_iri(name: str) -> str:
    """The IRI that names a KB: an absolute IRI stands for itself."""
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9+.-]*:[^\s<>\"{}|\\^`]+", name):
        return name
    if re.fullmatch(r"[\w.~-]+", name):
        return f"urn:instancestore:{name}"
    raise StoreError(
        f"{name!r} cannot name a KB: give an absolute IRI, or letters, digits and . _ ~ - only"
    )


class Store:
    def __init__(self, database: Database, backend: Backend, *, eager: bool) -> None:
        self._database = database
        self._backend = backend
        self._memory = Memory()
        self._realiser = Realiser(self._realise, eager=eager)
        self._gates = WeakValueDictionary[str, asyncio.Lock]()

    @classmethod
    @asynccontextmanager
    async def open(
        cls, location: str | Path, backend: Backend, *, eager: bool = False
    ) -> AsyncIterator[Self]:
        """An `eager` store realises in the background after tells; a lazy one, at the first ask."""
        async with Database.open(location) as database:
            store = cls(database, backend, eager=eager)
            async with database.read() as connection:
                for iri in await kbs.unrealised(connection):
                    store._realiser.schedule(iri)
            try:
                yield store
            finally:
                await store._realiser.stop()

    async def create(self, iri: str) -> bool:
        """Whether the KB is new. One that exists is left as it is."""
        async with self._database.read() as connection:
            with suppress(UnknownKBError):
                await kbs.find(connection, iri)
                return False
        async with self._database.write() as connection:
            return await kbs.create(connection, iri)

    async def release(self, iri: str) -> None:
        async with self._database.write() as connection:
            await kbs.drop(await kbs.find(connection, iri, lock=True))
        self._realiser.abandon(iri)

    @asynccontextmanager
    async def telling(self, iri: str, *, create: bool = False) -> AsyncIterator[Transaction]:
        """All that is told within the block is stored when it ends, or none of it if it fails."""
        async with self._gate(iri), self._database.write() as connection:
            if create:
                await kbs.create(connection, iri)
            kb = await kbs.find(connection, iri, lock=True)
            basis, transaction = kb.basis, Transaction(kb)
            yield transaction
            await transaction.finish()
        if kb.basis != basis:
            self._realiser.abandon(iri)
        if not kb.is_realised:
            self._realiser.schedule(iri)

    @asynccontextmanager
    async def asking(self, iri: str) -> AsyncIterator[View]:
        """A realised revision of the KB that holds every tell acknowledged before this call."""
        async with AsyncExitStack() as reading:
            kb = await self._realised(iri, reading)
            yield (view := View(kb, self._backend, self._memory))
        if view.learned:
            # A remembered answer saves time, so it is not worth waiting for a writer.
            with suppress(BusyError, UnknownKBError):
                async with self._database.write(wait=False) as connection:
                    if (current := await kbs.find(connection, iri, lock=True)).id == kb.id:
                        await derived.remember(current, view.learned)

    async def attributes(self, iri: str) -> Set[str]:
        """The names of the KB's data properties."""
        async with self._database.read() as connection:
            return await told.attribute_names(await kbs.find(connection, iri))

    async def _realised(self, iri: str, reading: AsyncExitStack) -> KB:
        async with AsyncExitStack() as holding:
            attempts = 0
            while True:
                kb = await kbs.find(await reading.enter_async_context(self._database.read()), iri)
                if kb.is_realised:
                    return kb
                await reading.aclose()
                attempts += 1
                if attempts == 2:
                    # Tells keep overtaking the realisation. Hold them up, or the ask would starve.
                    await holding.enter_async_context(self._gate(iri))
                await self._realiser.join(iri)

    async def _realise(self, iri: str) -> None:
        async with self._database.read() as connection:
            kb = await kbs.find(connection, iri)
            if kb.is_realised:
                return
            found = await realise(kb, await View(kb, self._backend, self._memory).reasoner())
        async with self._database.write() as connection:
            await derived.store_realisation(await kbs.find(connection, iri, lock=True), found)

    def _gate(self, iri: str) -> asyncio.Lock:
        return self._gates.setdefault(iri, asyncio.Lock())
