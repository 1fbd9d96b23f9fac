"""The tells of one request or one load, on their way from a parser to the database."""

import asyncio
from collections.abc import Iterable, Set
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

from protocol.messages import Clear, Tell
from protocol.owl.document import Statement
from storage import kbs, told
from storage.kbs import KB
from storage.telling import Telling

_BATCH = 10_000


class Transaction:
    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._telling = Telling(kb)

    async def attributes(self) -> Set[str]:
        """The names of the KB's data properties."""
        return await told.attribute_names(self._kb)

    async def missing_ontologies(self, iris: Set[str]) -> Set[str]:
        """Those of the ontologies that have not been loaded into the KB."""
        return iris - await told.known_ontologies(self._kb, iris)

    async def tell(self, tells: Iterable[Tell]) -> None:
        """`tells` may parse as it goes: it is read off the event loop, a batch at a time."""
        loop, remaining = asyncio.get_running_loop(), iter(tells)
        # lxml wants a parser to stay on one thread.
        with ThreadPoolExecutor(max_workers=1) as thread:
            while batch := await loop.run_in_executor(thread, list, islice(remaining, _BATCH)):
                await self._apply(batch)

    async def finish(self) -> None:
        await self._telling.finish()

    async def _apply(self, batch: Iterable[Tell]) -> None:
        statements: list[Statement] = []
        for tell in batch:
            if isinstance(tell, Clear):
                statements.clear()
                await kbs.clear(self._kb)
                self._telling = Telling(self._kb)
            else:
                statements.append(tell)
        await self._telling.add(statements)
