"""The Python API, for plain code and notebooks."""

import asyncio
import threading
import weakref
from collections.abc import Callable, Coroutine, Iterable
from concurrent.futures import Future
from typing import Any, Self, TypeVar

from instancestore.asynchronous import AsyncInstanceStore, Location
from instancestore.defaults import DB, JOB_TIMEOUT
from protocol.errors import StoreError

T = TypeVar("T")


class InstanceStore:
    """One KB of a database, with no server. Names and expressions are in Manchester syntax.

    `files` are loaded into the KB, which is created if need be. With none, it must exist.
    `db`, `backend` and `job_timeout` are as on the command line. Threads may share a store.
    """

    def __init__(
        self,
        kb: str,
        *files: Location,
        db: Location = DB,
        backend: str = "auto",
        job_timeout: float = JOB_TIMEOUT,
    ) -> None:
        self._store = AsyncInstanceStore(
            kb, *files, db=db, backend=backend, job_timeout=job_timeout
        )
        self._loop = _PrivateLoop(self._store.close)
        # A store that is merely dropped is closed too.
        weakref.finalize(self, self._loop.stop)
        try:
            self._loop.run(self._store.__aenter__())
        except BaseException:
            self.close()
            raise

    def load(
        self, *files: Location, ignore_imports: bool = False, encoding: str | None = None
    ) -> None:
        """Add all of these files, or none."""
        self._loop.run(self._store.load(*files, ignore_imports=ignore_imports, encoding=encoding))

    def add(self, individual: str, expression: str) -> None:
        """Assert that an individual, new or known, is an instance of a class expression."""
        self._loop.run(self._store.add(individual, expression))

    def add_all(self, assertions: Iterable[tuple[str, str]]) -> None:
        """Add all of these pairs of an individual and a class expression, or none."""
        # Drawn here, since an iterator may be tied to this thread, or may itself use the store.
        self._loop.run(self._store.add_all(list(assertions)))

    def retract(self, *individuals: str) -> None:
        """Remove all that has been told about these individuals."""
        self._loop.run(self._store.retract(*individuals))

    def retrieve(self, expression: str, *, direct: bool = False) -> list[str]:
        """The sorted IRIs of the instances. `direct` leaves out those of subclasses."""
        return self._loop.run(self._store.retrieve(expression, direct=direct))

    def types(self, individual: str, *, direct: bool = False) -> list[str]:
        """The sorted IRIs of its classes. `direct` keeps only the most specific."""
        return self._loop.run(self._store.types(individual, direct=direct))

    def close(self) -> None:
        """Each change is durable by the time it returns, so this only frees the connections."""
        self._loop.stop()
        self._loop.thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return repr(self._store).replace("Async", "", 1)


class _PrivateLoop:
    """An event loop on a thread of its own, since a notebook's thread already runs one."""

    def __init__(self, last: Callable[[], Coroutine[Any, Any, None]]) -> None:
        self._loop = asyncio.new_event_loop()
        self._stopped = Future[None]()
        self._calls: set[Any] = set()
        self._lock = threading.RLock()
        self.thread = threading.Thread(target=self._serve, args=[last], daemon=True)
        self.thread.start()

    def run(self, work: Coroutine[Any, Any, T]) -> T:
        with self._lock:
            if self._stopped.done():
                work.close()
                raise StoreError("the store is closed")
            outcome = asyncio.run_coroutine_threadsafe(self._tracked(work), self._loop)
        try:
            return outcome.result()
        except KeyboardInterrupt:
            outcome.cancel()
            raise

    def stop(self) -> None:
        with self._lock:
            if not self._stopped.done():
                self._stopped.set_result(None)

    async def _tracked(self, work: Coroutine[Any, Any, T]) -> T:
        self._calls.add(task := asyncio.current_task())
        try:
            return await work
        finally:
            self._calls.remove(task)

    def _serve(self, last: Callable[[], Coroutine[Any, Any, None]]) -> None:
        async def until_stopped() -> None:
            await asyncio.wrap_future(self._stopped)
            # What other threads have begun, or a Ctrl-C is still undoing, ends first.
            await asyncio.sleep(0)
            await asyncio.gather(*self._calls, return_exceptions=True)
            await last()

        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(until_stopped())
