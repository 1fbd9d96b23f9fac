"""When realisations run: one at a time for each KB, shared by all who wait for it."""

import asyncio
import logging
from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any

from protocol.errors import StoreError, UnknownKBError

log = logging.getLogger(__name__)

# Background realisation waits this long, so that a run of tells shares one.
_QUIET_SECONDS = 0.25


class Realiser:
    def __init__(self, realise: Callable[[str], Coroutine[Any, Any, None]], *, eager: bool) -> None:
        self._realise = realise
        self._eager = eager
        self._running: dict[str, asyncio.Task[None]] = {}
        self._timers: dict[str, asyncio.TimerHandle] = {}

    async def join(self, iri: str) -> None:
        """Wait for the realisation under way, or a new one. It may be overtaken or abandoned."""
        task = self._running.get(iri) or self._start(iri)
        await asyncio.wait([task])
        if not task.cancelled():
            task.result()

    def schedule(self, iri: str) -> None:
        """If eager, realise once the tells have paused."""
        if timer := self._timers.pop(iri, None):
            timer.cancel()
        if self._eager:
            self._timers[iri] = asyncio.get_running_loop().call_later(
                _QUIET_SECONDS, self._due, iri
            )

    def abandon(self, iri: str) -> None:
        """End a realisation whose result would be void, and its reasoner with it."""
        if (task := self._running.get(iri)) and not task.cancelling():
            task.cancel()

    async def stop(self) -> None:
        for timer in self._timers.values():
            timer.cancel()
        for iri in self._running:
            self.abandon(iri)
        await asyncio.gather(*self._running.values(), return_exceptions=True)

    def _due(self, iri: str) -> None:
        del self._timers[iri]
        if iri in self._running:
            self.schedule(iri)
        else:
            self._start(iri).add_done_callback(partial(_report, iri))

    def _start(self, iri: str) -> asyncio.Task[None]:
        task = self._running[iri] = asyncio.create_task(self._realise(iri))
        task.add_done_callback(lambda _: self._running.pop(iri))
        return task


def _report(iri: str, task: asyncio.Task[None]) -> None:
    error = None if task.cancelled() else task.exception()
    if error and not isinstance(error, UnknownKBError):
        unexpected = None if isinstance(error, StoreError) else error
        log.warning("%s is not realised: %s", iri, error, exc_info=unexpected)
