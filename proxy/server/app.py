"""The routes, and running them on a socket."""

import asyncio
import gzip
import logging
import re
import signal
import zlib
from collections.abc import AsyncGenerator, AsyncIterator, Callable
from contextlib import AsyncExitStack, aclosing, suppress
from dataclasses import dataclass
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO

from aiohttp import web

from protocol.detection import is_owllink
from protocol.dig import replies as dig_replies
from protocol.errors import StoreError
from protocol.owllink import replies as owllink_replies
from protocol.streaming import CutShortError
from proxy.documents import Allowed
from proxy.endpoint import Endpoint
from proxy.server import sparql
from proxy.server.dig import DigService
from proxy.server.owllink import OwllinkService
from proxy.store import Store, kb_iri

log = logging.getLogger(__name__)

_BODY_IN_MEMORY = 8 << 20
_WORTH_COMPRESSING = 1 << 11
_LEVEL = 1  # Replies are so repetitive that more effort gains little.
_GZIP_FRAMING = 16 + zlib.MAX_WBITS
_GZIP = re.compile(r"(^|,)\s*gzip\s*(,|$|;(?!\s*q=0(\.0*)?\s*(,|$)))", re.IGNORECASE)


@dataclass(frozen=True)
class Options:
    version: str
    direct_types: bool
    allowed: Allowed


def application(store: Store, options: Options) -> web.Application:
    def reply(request: web.Request, body: IO[bytes], owllink: bool) -> AsyncGenerator[bytes, None]:
        name = request.match_info.get("name")
        endpoint = Endpoint(store, None if name is None else kb_iri(name))
        if owllink:
            return OwllinkService(endpoint, options.version, options.allowed).reply(body)
        return DigService(endpoint, options.version, options.direct_types).reply(body)

    async def post(request: web.Request) -> web.StreamResponse:
        # A body is taken whole before it is parsed, so that a slow client never holds the writer.
        with SpooledTemporaryFile(_BODY_IN_MEMORY) as body:
            await _receive(request, body)
            owllink = is_owllink(body)
            async with AsyncExitStack() as stack:
                try:
                    chunks = await stack.enter_async_context(
                        aclosing(reply(request, body, owllink))
                    )
                    first, second = await anext(chunks), await anext(chunks, None)
                except Exception as error:
                    return _whole(request, _refusal(error, owllink))
                if second is None:
                    return _whole(request, first)
                return await _streamed(request, first + second, chunks)

    async def status(_: web.Request) -> web.Response:
        text = f"instancestore {options.version}: POST DIG or OWLlink requests here\n"
        return web.Response(text=text)

    app = web.Application()
    app.router.add_route("*", "/kb/{name}/sparql", partial(sparql.handle, store))
    app.router.add_post("/kb/{name}", post)
    app.router.add_post("/kb/{name}/", post)
    app.router.add_post("/{path:.*}", post)
    app.router.add_get("/", status)
    app.router.add_get("/health", status)
    return app


async def _receive(request: web.Request, body: IO[bytes]) -> None:
    try:
        async for chunk in request.content.iter_any():
            body.write(chunk)
    except web.RequestPayloadError:
        raise web.HTTPBadRequest(text="The body is not in its Content-Encoding\n") from None
    body.seek(0)


def _refusal(error: Exception, owllink: bool) -> bytes:
    if not isinstance(error, StoreError):
        log.error("a request failed unexpectedly", exc_info=error)
    return owllink_replies.refusal(error).encode() if owllink else dig_replies.error(error)


def _accepts_gzip(request: web.Request) -> bool:
    """The Java client offers deflate too, but cannot read it."""
    return bool(_GZIP.search(request.headers.get("Accept-Encoding", "")))


def _headers(gzipped: bool) -> dict[str, str]:
    return {"Content-Type": "text/xml"} | ({"Content-Encoding": "gzip"} if gzipped else {})


def _whole(request: web.Request, body: bytes) -> web.Response:
    gzipped = len(body) >= _WORTH_COMPRESSING and _accepts_gzip(request)
    return web.Response(
        body=gzip.compress(body, _LEVEL) if gzipped else body, headers=_headers(gzipped)
    )


async def _streamed(
    request: web.Request, start: bytes, rest: AsyncIterator[bytes]
) -> web.StreamResponse:
    """A failure on the way breaks the connection, so that the reply cannot pass for complete."""
    packer = zlib.compressobj(_LEVEL, wbits=_GZIP_FRAMING) if _accepts_gzip(request) else None
    response = web.StreamResponse(headers=_headers(packer is not None))
    try:
        await response.prepare(request)
        chunk: bytes | None = start
        while chunk is not None:
            await response.write(packer.compress(chunk) if packer else chunk)
            chunk = await anext(rest, None)
        await response.write_eof(packer.flush() if packer else b"")
    except Exception as error:
        if not isinstance(error, ConnectionError):
            log.error("cut a reply short: %s", error, exc_info=not isinstance(error, CutShortError))
        if request.transport:
            request.transport.close()
    return response


async def serve(app: web.Application, host: str, port: int, ready: Callable[[str], None]) -> None:
    """Serve until SIGINT or SIGTERM. `ready` is given the URL once requests are taken."""
    stopped = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(number, stopped.set)
    runner = web.AppRunner(app, access_log=None)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            raise StoreError(f"cannot listen on {host}:{port}: {error.strerror}") from None
        ready(f"http://{f'[{host}]' if ':' in host else host}:{runner.addresses[0][1]}/")
        await stopped.wait()
    finally:
        await runner.cleanup()
