"""Dropping the snapshots that clients have left behind."""

import asyncio
import logging
from collections import Counter
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

from protocol.errors import StoreError
from storage import catalogue
from storage.database import Database

log = logging.getLogger(__name__)

_LONGEST_PAUSE = 60.0


class Expiry:
    """Uses are noted in memory and written at each sweep, so that an ask costs no write."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._in_use = Counter[str]()
        self._used: set[str] = set()

    @contextmanager
    def using(self, iri: str) -> Iterator[None]:
        self._in_use[iri] += 1
        try:
            yield
        finally:
            self._in_use -= Counter([iri])
            self._used.add(iri)

    @asynccontextmanager
    async def running(self, idle: float | None) -> AsyncIterator[None]:
        sweeper = None if idle is None else asyncio.create_task(self._keep_sweeping(idle))
        try:
            yield
        finally:
            if sweeper:
                sweeper.cancel()
                await asyncio.wait([sweeper])

    async def _keep_sweeping(self, idle: float) -> None:
        while True:
            await asyncio.sleep(min(idle / 4, _LONGEST_PAUSE))
            try:
                await self._sweep(idle)
            except StoreError as error:
                log.warning("idle snapshots are not dropped: %s", error)

    async def _sweep(self, idle: float) -> None:
        async with self._database.read() as connection:
            snapshots = {kb.iri for kb in await catalogue.idle_snapshots(connection, 0)}
        if not snapshots:
            self._used.clear()
            return
        async with self._database.write() as connection:
            used, self._used = {*self._used, *self._in_use}, set()
            await catalogue.mark_used(connection, [iri for iri in used if iri in snapshots])
            for kb in await catalogue.idle_snapshots(connection, idle, lock=True):
                if kb.iri not in self._in_use and kb.iri not in self._used:
                    log.info("dropped the idle snapshot %s", kb.iri)
                    await catalogue.drop(kb)
