"""When realisations run: one at a time for each KB, shared by all who wait for it.

A proxy does one in the background at a time, which leaves the other KBs to other proxies.
"""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, NamedTuple

from protocol.errors import DatabaseError, StoreError, UnknownKBError
from protocol.streaming import disclosed
from storage import catalogue
from storage.database import Database

log = logging.getLogger(__name__)

# Background realisation waits this long, so that a run of tells shares one.
_QUIET_SECONDS = 0.25
POLL_SECONDS = 1.0
_RETRIES = 3

# Given a KB, and whether to wait for another proxy that is at it already.
Realise = Callable[[str, bool], Coroutine[Any, Any, None]]


class Attempt(NamedTuple):
    """This process's realisation of a KB: the one under way, or else its last, if that failed."""

    seconds: float | None = None
    """How long it has been running."""
    failure: str | None = None


class Realiser:
    def __init__(self, realise: Realise, *, eager: bool) -> None:
        self._realise = realise
        self._eager = eager
        self._running: dict[str, asyncio.Task[None]] = {}
        self._timers: dict[str, asyncio.TimerHandle] = {}
        self._telling = Counter[str]()
        self._due: dict[str, None] = {}
        self._background: asyncio.Task[None] | None = None
        self._started: dict[str, float] = {}
        self._failures: dict[str, str] = {}
        self._mishaps: dict[str, int] = {}
        self._behind: set[tuple[str, int]] = set()

    async def join(self, iri: str) -> None:
        """Wait for the realisation under way, or a new one. It may be overtaken or abandoned."""
        task = self._running.get(iri) or self._start(iri, wait=True)
        await asyncio.wait([task])
        if not task.cancelled():
            task.result()

    def attempt(self, iri: str) -> Attempt:
        if iri in self._started:
            return Attempt(seconds=time.monotonic() - self._started[iri])
        return Attempt(failure=self._failures.get(iri))

    def schedule(self, iri: str) -> None:
        """If eager, realise once the tells have paused."""
        self._unschedule(iri)
        if self._eager and iri not in self._telling:
            self._timers[iri] = asyncio.get_running_loop().call_later(
                _QUIET_SECONDS, self._fall_due, iri
            )

    @contextmanager
    def telling(self, iri: str) -> Iterator[None]:
        """Put background realisation off until after the block."""
        self._telling[iri] += 1
        self._unschedule(iri)
        try:
            yield
        finally:
            self._telling -= Counter([iri])
            self.schedule(iri)

    def abandon(self, iri: str) -> None:
        """End a realisation whose result would be void, and its reasoner with it."""
        self._failures.pop(iri, None)
        if (task := self._running.get(iri)) and not task.cancelling():
            task.cancel()

    async def help_out(self, database: Database) -> None:
        """Take on the KBs that other proxies, busy or dead, have left since the last call."""
        with suppress(DatabaseError):
            async with database.read() as connection:
                behind = await catalogue.unrealised(connection)
                now = {(iri, (await catalogue.find(connection, iri)).revision) for iri in behind}
            # One that has failed here would fail again, until it is told something.
            for iri, _ in self._behind - now:
                self._failures.pop(iri, None)
            quiet, self._behind = {iri for iri, _ in now & self._behind}, now
            given_up = self._failures.keys() - self._mishaps.keys()
            for iri in quiet.difference(given_up, self._running, self._timers, self._due):
                self.schedule(iri)

    async def stop(self) -> None:
        self._eager = False
        for iri in [*self._timers, *self._due]:
            self._unschedule(iri)
        for iri in self._running:
            self.abandon(iri)
        await asyncio.gather(*self._running.values(), return_exceptions=True)

    def _unschedule(self, iri: str) -> None:
        self._due.pop(iri, None)
        if timer := self._timers.pop(iri, None):
            timer.cancel()

    def _fall_due(self, iri: str) -> None:
        del self._timers[iri]
        self._due[iri] = None
        self._start_next()

    def _start_next(self) -> None:
        iri = next((each for each in self._due if each not in self._running), None)
        if iri is not None and self._background is None:
            del self._due[iri]
            self._background = self._start(iri, wait=False)

    def _start(self, iri: str, *, wait: bool) -> asyncio.Task[None]:
        self._started[iri] = time.monotonic()
        self._failures.pop(iri, None)
        task = self._running[iri] = asyncio.create_task(self._realise(iri, wait))
        task.add_done_callback(partial(self._finish, iri))
        return task

    def _finish(self, iri: str, task: asyncio.Task[None]) -> None:
        del self._running[iri], self._started[iri]
        error = None if task.cancelled() else task.exception()
        # A lost connection says nothing about the KB, so `help_out` gives it a few more tries.
        mishaps = self._mishaps.pop(iri, 0)
        if isinstance(error, Exception) and not isinstance(error, UnknownKBError):
            self._failures[iri] = disclosed(error)
            if isinstance(error, DatabaseError) and mishaps < _RETRIES:
                self._mishaps[iri] = mishaps + 1
            if task is self._background:
                unexpected = None if isinstance(error, StoreError) else error
                log.warning("%s is not realised: %s", iri, error, exc_info=unexpected)
        if task is self._background:
            self._background = None
        self._start_next()
