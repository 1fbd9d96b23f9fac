"""Dropping the snapshots that clients have left behind."""

import logging
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractAsyncContextManager, contextmanager, suppress

from protocol.errors import StoreError, UnknownKBError
from proxy.background import every
from storage import catalogue
from storage.database import Database
from storage.locking import find_with_base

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

    def sweeping(self, idle: float) -> AbstractAsyncContextManager[None]:
        pause = min(idle / 4, _LONGEST_PAUSE)

        async def sweep() -> None:
            try:
                # Another proxy may have a use that it has not written yet.
                await self._sweep(idle + 2 * pause)
            except StoreError as error:
                log.warning("idle snapshots are not dropped: %s", error)

        return every(pause, sweep)

    async def _sweep(self, idle: float) -> None:
        """Each snapshot has its own transaction, for the reason given in `storage.locking`."""
        async with self._database.read() as connection:
            snapshots = await catalogue.idle_snapshots(connection, 0)
            unused = {kb.iri for kb in await catalogue.idle_snapshots(connection, idle)}
        self._used &= {kb.iri for kb in snapshots}
        for kb in snapshots:
            assert kb.iri
            if self._is_used(kb.iri):
                async with self._database.write() as connection:
                    self._used.discard(kb.iri)
                    await catalogue.mark_used(connection, [kb.iri])
            elif kb.iri in unused:
                with suppress(UnknownKBError):
                    await self._drop(kb.iri, kb.used_at)

    async def _drop(self, iri: str, used_at: int) -> None:
        async with self._database.write() as connection:
            kb = await find_with_base(connection, iri)
            if kb.used_at == used_at and not self._is_used(iri):
                log.info("dropped the idle snapshot %s", iri)
                await catalogue.drop(kb)

    def _is_used(self, iri: str) -> bool:
        return iri in self._in_use or iri in self._used
