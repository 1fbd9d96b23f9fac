"""Each request from its arrival to its line in the log, and the requests under way."""

import asyncio
import logging
from collections.abc import AsyncIterator
from itertools import count
from time import perf_counter
from typing import Any

from aiohttp import web
from aiohttp.typedefs import Handler

from protocol.streaming import disclosed
from proxy.server.access import Access
from proxy.server.journal import Entry, Journal, current
from proxy.server.logs import log_request
from proxy.server.metrics import Metrics
from proxy.server.transfer import EXCHANGE, Exchange, HungUpError

log = logging.getLogger(__name__)

_HUNG_UP = 499  # As nginx logs it.
_GLANCE_SECONDS = 0.25
_PROBES = ("health", "metrics")


class Traffic:
    def __init__(self, access: Access, metrics: Metrics, idle_seconds: float) -> None:
        self.journal = Journal()
        self._access = access
        self._metrics = metrics
        self._idle_seconds = idle_seconds
        self._numbers = count(1)
        self._under_way: dict[asyncio.Task[Any], Exchange] = {}
        self._is_draining = False

    @web.middleware
    async def handle(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        start, entry, task = perf_counter(), Entry(next(self._numbers)), asyncio.current_task()
        assert task
        current.set(entry)
        exchange = Exchange(request, entry, self._idle_seconds)
        request[EXCHANGE] = self._under_way[task] = exchange
        self._metrics.requests_under_way += 1
        try:
            response = await self._response(exchange, handler)
            if self._is_draining or not request.content.is_eof():
                response.force_close()
            await exchange.finish(response)
            entry.status = response.status
            return response
        except HungUpError:
            exchange.hang_up()
            return web.Response(status=_HUNG_UP)
        finally:
            del self._under_way[task]
            self._metrics.requests_under_way -= 1
            entry.seconds = perf_counter() - start
            self._record(entry, request.remote)

    async def drain(self) -> None:
        """Refuse new requests, and wait for those under way."""
        self._is_draining = True
        if self._under_way:
            log.info("stopping once %d under way have finished", len(self._under_way))
            await asyncio.wait(list(self._under_way))

    def abandon(self) -> None:
        for task in self._under_way:
            task.cancel()

    async def watching(self, _: web.Application) -> AsyncIterator[None]:
        watcher = asyncio.create_task(self._end_unwanted_jobs())
        yield
        watcher.cancel()

    async def _end_unwanted_jobs(self) -> None:
        """A request whose client has gone may finish its writes, but not keep a reasoner busy."""
        while True:
            await asyncio.sleep(_GLANCE_SECONDS)
            for task, exchange in self._under_way.items():
                is_unwanted = exchange.entry.running_jobs and exchange.request.transport is None
                if is_unwanted and not task.cancelling():
                    task.cancel()

    async def _response(self, exchange: Exchange, handler: Handler) -> web.StreamResponse:
        try:
            self._access.check(exchange.request)
            if self._is_draining:
                raise web.HTTPServiceUnavailable(text="The server is stopping\n")
            return await handler(exchange.request)
        except web.HTTPException as refusal:
            if refusal.status >= web.HTTPBadRequest.status_code:
                exchange.entry.fail((refusal.text or refusal.reason).strip())
            return web.Response(status=refusal.status, headers=refusal.headers, body=refusal.body)
        except HungUpError:
            raise
        except Exception as error:
            log.error("a request failed unexpectedly", exc_info=error)
            exchange.entry.fail(disclosed(error))
            return web.Response(status=500, text=f"{disclosed(error)}\n")

    def _record(self, entry: Entry, client: str | None) -> None:
        if not entry.status:
            entry.status = _HUNG_UP
            entry.fail("The connection ended before the reply")
        self._metrics.count_request(entry)
        # An open console asks for the journal again and again.
        if entry.protocol != "console" or entry.errors or entry.jobs:
            log_request(entry, client)
        if entry.protocol not in ("console", *_PROBES):
            self.journal.add(entry)
