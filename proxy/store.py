"""The knowledge bases of one database, and when each is written, realised and read."""

import asyncio
import re
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Self
from weakref import WeakValueDictionary

from protocol.errors import (
    BackendError,
    DatabaseError,
    InconsistentError,
    StoreError,
    UnknownKBError,
    UnsupportedError,
)
from proxy.backends.job import Backend
from proxy.background import every
from proxy.diagnoses import Diagnoses
from proxy.expiry import Expiry
from proxy.realiser import POLL_SECONDS, Attempt, Realiser
from proxy.reasoning.realisation import realise
from proxy.reasoning.view import Memory, View
from proxy.transaction import Transaction
from storage import answers, catalogue, schema
from storage.assertions import Encoder
from storage.database import BusyError, Database
from storage.integrity import can_check_indexes, database_faults
from storage.kbs import KB
from storage.locking import find_with_base
from storage.realisations import store_realisation
from storage.rebuilding import discard_realisation


def kb_iri(name: str) -> str:
    """The IRI that names a KB: an absolute IRI stands for itself."""
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9+.-]*:[^\s<>\"{}|\\^`]+", name):
        return name
    if re.fullmatch(r"[\w.~-]+", name):
        return f"urn:instancestore:{name}"
    raise StoreError(
        f"{name!r} cannot name a KB: give an absolute IRI, or letters, digits and . _ ~ - only"
    )


def kb_name(iri: str) -> str:
    """The shortest way to give a KB, and the inverse of `kb_iri`."""
    short = iri.rpartition(":")[2]
    with suppress(StoreError):
        return short if kb_iri(short) == iri else iri
    return iri


class Store:
    def __init__(self, database: Database, backend: Backend, *, eager: bool) -> None:
        self._database = database
        self._backend = backend
        self._memory = Memory()
        self._encoder: Encoder | None = None
        self._realiser = Realiser(self._realise, eager=eager)
        self._expiry = Expiry(database)
        self._diagnoses = Diagnoses(database, self.reading)
        self._gates = WeakValueDictionary[str, asyncio.Lock]()

    @classmethod
    @asynccontextmanager
    async def open(
        cls,
        location: str | Path,
        backend: Backend,
        *,
        eager: bool = False,
        snapshot_idle: float | None = None,
        create: bool = True,
    ) -> AsyncIterator[Self]:
        """An `eager` store realises in the background after tells; a lazy one, at the first ask.

        Snapshots are dropped once unused for `snapshot_idle` seconds, if that is given. Without
        `create`, the database must exist.
        """
        async with Database.open(location, create=create) as database, AsyncExitStack() as stack:
            store = cls(database, backend, eager=eager)
            stack.push_async_callback(store._diagnoses.stop)
            stack.push_async_callback(store._realiser.stop)
            if eager:
                async with database.read() as connection:
                    for iri in await catalogue.unrealised(connection):
                        store._realiser.schedule(iri)
            if eager and not database.is_file:
                helping = every(POLL_SECONDS, partial(store._realiser.help_out, database))
                await stack.enter_async_context(helping)
            if snapshot_idle is not None:
                await stack.enter_async_context(store._expiry.sweeping(snapshot_idle))
            yield store

    async def create(
        self,
        iri: str,
        *,
        base: str | None = None,
        prefixes: Mapping[str, str] = {},
        settings: Mapping[str, str] = {},
    ) -> bool:
        """An empty KB, or a snapshot of `base`. False if one exists, which is then kept."""
        with suppress(UnknownKBError):
            async with self.reading(iri):
                return False
        async with AsyncExitStack() as stack:
            origin = None
            if base is None:
                connection = await stack.enter_async_context(self._database.write())
            else:
                # The snapshot reads its base's derived data, which must not change under it.
                origin = await self._realised(base, stack, writing=True)
                connection = origin.connection
                if origin.base is not None:
                    raise StoreError(f"{base} is a snapshot itself, and cannot be attached to")
            if kb := await catalogue.create(connection, iri, origin):
                await catalogue.set_named_values(kb, schema.prefixes, prefixes)
                await catalogue.set_named_values(kb, schema.settings, settings)
                await kb.save()
        return kb is not None

    async def release(self, iri: str) -> None:
        async with self._database.write() as connection:
            await catalogue.drop(await find_with_base(connection, iri))
        self._realiser.abandon(iri)
        self._diagnoses.abandon(iri)

    async def discard_derived(self, iri: str) -> None:
        """The next realisation starts from nothing but what was told."""
        async with self._changing(iri) as kb:
            await discard_realisation(kb)

    async def faults(self) -> list[str]:
        """The damage to the database that is not within one KB."""
        async with self._database.read() as connection:
            return await connection.run_sync(database_faults)

    async def can_check_indexes(self) -> bool:
        async with self._database.read() as connection:
            return await connection.run_sync(can_check_indexes)

    async def iris(self) -> Sequence[str]:
        """Those of all KBs, snapshots too, in order."""
        async with self._database.read() as connection:
            return await catalogue.iris(connection)

    def attempt(self, iri: str) -> Attempt:
        return self._realiser.attempt(iri)

    async def names(self) -> dict[str, str]:
        """The public name of each stored KB that has one."""
        async with self._database.read() as connection:
            return await catalogue.with_setting(connection, "name")

    @asynccontextmanager
    async def telling(self, iri: str, *, create: bool = False) -> AsyncIterator[Transaction]:
        """All that is told within the block is stored when it ends, or none of it if it fails."""
        async with self._changing(iri, create=create) as kb:
            encoder, self._encoder = self._encoder, None
            yield (transaction := Transaction(kb, encoder))
            await transaction.finish()
        self._encoder = transaction.encoder
        if transaction.tbox:
            self._memory.just_told = kb.id, transaction.tbox

    @asynccontextmanager
    async def _changing(self, iri: str, *, create: bool = False) -> AsyncIterator[KB]:
        with self._expiry.using(iri), self._realiser.telling(iri):
            async with self._gate(iri), self._database.write(lock=f"tell {iri}") as connection:
                if create:
                    await catalogue.create(connection, iri)
                kb = await catalogue.find(connection, iri, lock=True)
                basis = kb.basis
                yield kb
        if kb.basis != basis:
            self._realiser.abandon(iri)
        if kb.consistent:
            self._diagnoses.abandon(iri)

    @asynccontextmanager
    async def reading(self, iri: str) -> AsyncIterator[View]:
        """The KB as it stands, realised or not."""
        with self._expiry.using(iri):
            async with self._database.read() as connection:
                yield View(await catalogue.find(connection, iri), self._backend, self._memory)

    @asynccontextmanager
    async def asking(self, iri: str) -> AsyncIterator[View]:
        """A realised revision of the KB that holds every tell acknowledged before this call."""
        with self._expiry.using(iri):
            async with AsyncExitStack() as stack:
                kb = await self._realised(iri, stack)
                view = View(kb, self._backend, self._memory)
                try:
                    yield view
                except InconsistentError:
                    raise await self.inconsistency(view) from None
        if view.learned:
            # A remembered answer saves time, so it is worth neither a wait nor a failure.
            with suppress(DatabaseError, UnknownKBError):
                async with self._database.write(wait=False, lock=f"tell {iri}") as connection:
                    if (current := await catalogue.find(connection, iri, lock=True)).id == kb.id:
                        await answers.remember(current, view.learned)

    async def inconsistency(self, view: View) -> InconsistentError:
        """The error for an inconsistent KB, with the cause in one line if that is found soon."""
        return await self._diagnoses.error(view.kb)

    async def _realised(self, iri: str, stack: AsyncExitStack, *, writing: bool = False) -> KB:
        """The KB in a transaction that `stack` ends."""
        begin = self._database.write if writing else self._database.read
        async with AsyncExitStack() as holding:
            first, is_holding = None, False
            while True:
                kb = await catalogue.find(
                    await stack.enter_async_context(begin()), iri, lock=writing
                )
                if kb.is_realised:
                    return kb
                await stack.aclose()
                first = first or kb
                if kb.revision != first.revision and not is_holding:
                    # Tells overtake the realisation. Hold them up, or the ask could starve.
                    await holding.enter_async_context(self._gate(iri))
                    await holding.enter_async_context(self._database.holding(f"tell {iri}"))
                    is_holding = True
                await self._realiser.join(iri)

    async def _realise(self, iri: str, wait: bool) -> None:
        async with AsyncExitStack() as stack:
            try:
                await stack.enter_async_context(self._database.holding(f"realise {iri}", wait=wait))
            except BusyError:
                return
            view = await stack.enter_async_context(self.reading(iri))
            if view.kb.is_realised:
                return
            async with every(POLL_SECONDS, partial(self._abandon_if_void, iri, view.kb)):
                try:
                    found = await realise(view)
                except (BackendError, UnsupportedError):
                    # Its cause may be gone, and whoever waits will then try again.
                    if await self._has_retraction_since(iri, view.kb.revision):
                        return
                    raise
            async with self._database.write() as connection:
                kb = await catalogue.find(connection, iri, lock=True)
                # It is a difference from the last one, which another process may have replaced.
                if kb.realised_revision == view.kb.realised_revision:
                    await store_realisation(kb, found)
            if not kb.consistent:
                self._diagnoses.start(kb)

    async def _has_retraction_since(self, iri: str, revision: int) -> bool:
        async with self._database.read() as connection:
            return (await catalogue.find(connection, iri)).retracted_revision > revision

    async def _abandon_if_void(self, iri: str, start: KB) -> None:
        """Notice if another process has cleared or released the KB that is being realised."""
        with suppress(UnknownKBError):
            try:
                async with self._database.read() as connection:
                    kb = await catalogue.find(connection, iri)
            except DatabaseError:
                return
            if (kb.id, kb.basis) == (start.id, start.basis):
                return
        self._realiser.abandon(iri)

    def _gate(self, iri: str) -> asyncio.Lock:
        """Those of this process queue here, so that only one needs a connection to wait on."""
        return self._gates.setdefault(iri, asyncio.Lock())
