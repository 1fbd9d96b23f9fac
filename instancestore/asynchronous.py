"""The Python API, for code that runs in an event loop."""

import asyncio
import os
import warnings
from collections.abc import Generator, Iterable
from contextlib import AsyncExitStack
from pathlib import Path
from typing import Any, Self

from instancestore.defaults import DB, JOB_TIMEOUT
from instancestore.interpreter import allow_deep_nesting
from protocol.errors import StoreError
from proxy import loading, questions
from proxy.backends.selection import select_backend
from proxy.describing import tell_described
from proxy.endpoint import Endpoint
from proxy.retraction import retract_named
from proxy.store import Store, kb_iri

Location = str | os.PathLike[str]


class AsyncInstanceStore:
    """`InstanceStore` with coroutines. Open it with `async with` or with `await`."""

    def __init__(
        self,
        kb: str,
        *files: Location,
        db: Location = DB,
        backend: str = "auto",
        job_timeout: float = JOB_TIMEOUT,
    ) -> None:
        allow_deep_nesting()
        self._iri = kb_iri(kb)
        self._files = files
        self._db = os.fspath(db)
        self._backend = select_backend(backend, job_timeout)
        self._closing = AsyncExitStack()
        self._opening = asyncio.Lock()
        self._opened: Store | None = None

    async def load(
        self, *files: Location, ignore_imports: bool = False, encoding: str | None = None
    ) -> None:
        """Add all of these files, or none."""
        endpoint, paths = Endpoint(self._store), list(map(Path, files))
        _warn(
            await loading.load(
                endpoint, self._iri, paths, ignore_imports=ignore_imports, encoding=encoding
            )
        )

    async def add(self, individual: str, expression: str) -> None:
        """Assert that an individual, new or known, is an instance of a class expression."""
        await self.add_all([(individual, expression)])

    async def add_all(self, assertions: Iterable[tuple[str, str]]) -> None:
        """Add all of these pairs of an individual and a class expression, or none."""
        async with self._store.telling(self._iri) as transaction:
            await tell_described(transaction, map(_pair, assertions), _noted)

    async def retract(self, *individuals: str) -> None:
        """Remove all that has been told about these individuals."""
        async with self._store.telling(self._iri) as transaction:
            done = await retract_named(transaction, individuals)
        _warn(done.warnings)

    async def retrieve(self, expression: str, *, direct: bool = False) -> list[str]:
        """The sorted IRIs of the instances. `direct` leaves out those of subclasses."""
        query = await questions.read_expression(self._store, self._iri, expression)
        async with self._store.asking(self._iri) as view:
            pages = await questions.instances(view, query, direct=direct)
            return sorted([name async for page in pages for name in page])

    async def types(self, individual: str, *, direct: bool = False) -> list[str]:
        """The sorted IRIs of its classes. `direct` keeps only the most specific."""
        subject = await questions.read_individual(self._store, self._iri, individual)
        async with self._store.asking(self._iri) as view:
            return await questions.types(view, subject, direct=direct)

    async def close(self) -> None:
        """Each change is durable by the time it returns, so this only frees the connections."""
        self._opened = None
        await self._closing.aclose()

    async def __aenter__(self) -> Self:
        async with self._opening:
            if self._opened is None:
                try:
                    await self._open()
                except BaseException:
                    await self.close()
                    raise
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    def __await__(self) -> Generator[Any, None, Self]:
        return self.__aenter__().__await__()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._iri}>"

    async def _open(self) -> None:
        opening = Store.open(self._db, self._backend, create=bool(self._files))
        self._opened = await self._closing.enter_async_context(opening)
        if self._files:
            await self.load(*self._files)
        else:
            async with self._store.reading(self._iri):
                pass

    @property
    def _store(self) -> Store:
        if self._opened is None:
            raise StoreError("the store is not open")
        return self._opened


def _pair(assertion: object) -> tuple[str, str]:
    match assertion:
        case (str(individual), str(expression)):
            return individual, expression
    raise TypeError(f"expected an individual and a class expression as text, not {assertion!r}")


def _noted(pair: tuple[str, str], error: StoreError) -> StoreError:
    error.add_note(f"in the assertion {pair!r}")
    return error


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)
