"""The routes."""

import asyncio
import logging
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing
from dataclasses import dataclass, field
from functools import partial
from io import SEEK_END
from tempfile import SpooledTemporaryFile
from typing import IO, TypeVar

from aiohttp import web

from protocol.body import Body, apply_charset
from protocol.detection import is_owllink, starts_plainly
from protocol.dig import replies as dig_replies
from protocol.errors import StoreError
from protocol.limits import Limits
from protocol.owllink import replies as owllink_replies
from protocol.streaming import disclosed
from protocol.xml_limits import check_limits
from proxy.documents import Allowed
from proxy.server import metrics, sparql
from proxy.server.access import Access
from proxy.server.console.routes import console_routes
from proxy.server.dig import DigService
from proxy.server.metrics import Metrics
from proxy.server.owllink import OwllinkService
from proxy.server.recording import RecordedEndpoint, note_errors
from proxy.server.traffic import Traffic
from proxy.server.transfer import EXCHANGE, HungUpError
from proxy.store import Store, kb_iri

log = logging.getLogger(__name__)

T = TypeVar("T")

TRAFFIC = web.AppKey("traffic", Traffic)

_BODY_IN_MEMORY = 8 << 20
_WORTH_A_THREAD = 1 << 14
_HEALTH_SECONDS = 5.0
_XML = {"Content-Type": "text/xml"}


@dataclass(frozen=True)
class Options:
    version: str
    direct_types: bool
    allowed: Allowed
    access: Access = field(default_factory=Access)
    limits: Limits = field(default_factory=Limits)
    read_only: bool = False
    metrics: Metrics = field(default_factory=Metrics)


def application(store: Store, options: Options) -> web.Application:
    idle_seconds = options.limits.idle_seconds
    traffic = Traffic(options.access, options.metrics, idle_seconds)
    post = partial(_post, store, options)
    routes = [
        web.route("*", "/kb/{name}/sparql", partial(sparql.handle, store)),
        web.post("/kb/{name}", post),
        web.post("/kb/{name}/", post),
        web.post("/{path:.*}", post),
        web.get("/health", partial(_health, store, options.version)),
        web.get("/metrics", partial(_metrics, options.metrics)),
        *console_routes(store, traffic.journal),
    ]
    app = web.Application(
        middlewares=[traffic.handle], handler_args={"keepalive_timeout": idle_seconds}
    )
    app[TRAFFIC] = traffic
    app.cleanup_ctx.append(traffic.watching)
    if token := options.access.token:
        under_token = web.Application()
        under_token.add_routes([*routes, web.post("", post), web.get("", _add_slash)])
        app.add_subapp(f"/{token}", under_token)
    app.add_routes(routes)
    return app


async def _post(store: Store, options: Options, request: web.Request) -> web.StreamResponse:
    exchange, megabytes = request[EXCHANGE], options.limits.body_megabytes
    # A body is taken whole before it is parsed, so that a slow client never holds the writer.
    with SpooledTemporaryFile(_BODY_IN_MEMORY) as body:
        await exchange.receive(body, megabytes << 20, f"the limit of {megabytes} MB (--max-body)")
        owllink = await _looking_at(body, is_owllink)
        exchange.entry.protocol = "owllink" if owllink else "dig"
        try:
            async with aclosing(_reply(store, options, request, body, owllink)) as chunks:
                return await exchange.reply(_XML, chunks)
        except HungUpError:
            raise
        except Exception as error:
            if not isinstance(error, StoreError):
                log.error("a request failed unexpectedly", exc_info=error)
            exchange.entry.fail(disclosed(error))
            text = owllink_replies.refusal(error).encode() if owllink else dig_replies.error(error)
            return web.Response(body=text, headers=_XML)


async def _reply(
    store: Store, options: Options, request: web.Request, body: IO[bytes], owllink: bool
) -> AsyncGenerator[bytes, None]:
    name, entry = request.match_info.get("name"), request[EXCHANGE].entry
    await _looking_at(body, partial(_inspect, request.charset, options.limits))
    base = None if name is None else kb_iri(name)
    endpoint = RecordedEndpoint(store, base, options.read_only, entry=entry)
    service = (
        OwllinkService(endpoint, options.version, options.allowed)
        if owllink
        else DigService(endpoint, options.version, options.direct_types)
    )
    async with aclosing(service.reply(body)) as chunks:
        async for chunk in chunks:
            note_errors(entry, chunk)
            yield chunk


async def _looking_at(body: IO[bytes], look: Callable[[IO[bytes]], T]) -> T:
    """A large body must not hold up other requests, and a small one is not worth a thread."""
    size = body.seek(0, SEEK_END)
    body.seek(0)
    return await asyncio.to_thread(look, body) if size > _WORTH_A_THREAD else look(body)


def _inspect(charset: str | None, limits: Limits, source: IO[bytes]) -> None:
    apply_charset(source, charset)
    body = Body(source)
    if body.encoding:
        log.info("read the request as %s, since it is not in UTF-8", body.encoding)
    if limits.depth < Limits.depth or not starts_plainly(body.rewound()):
        check_limits(body, limits)
    source.seek(0)


async def _health(store: Store, version: str, request: web.Request) -> web.Response:
    """It needs no token, so the cause of a failure goes only to the log."""
    request[EXCHANGE].entry.protocol = "health"
    try:
        async with asyncio.timeout(_HEALTH_SECONDS):
            await store.names()
    except (StoreError, OSError) as error:
        log.warning("not ready: %s", str(error) or "the database gives no answer")
        raise web.HTTPServiceUnavailable(text="The database cannot be read\n") from None
    return web.Response(text=f"instancestore {version} is ready\n")


async def _metrics(figures: Metrics, request: web.Request) -> web.Response:
    request[EXCHANGE].entry.protocol = "metrics"
    return web.Response(body=figures.text(), headers={"Content-Type": metrics.CONTENT_TYPE})


async def _add_slash(request: web.Request) -> web.Response:
    """The console's links are relative."""
    raise web.HTTPFound(request.path + "/")
