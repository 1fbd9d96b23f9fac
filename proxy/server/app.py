"""The routes, and running them on a socket."""

import asyncio
import logging
import signal
from collections.abc import AsyncIterator, Callable
from contextlib import aclosing, suppress
from tempfile import SpooledTemporaryFile

from aiohttp import web

from protocol.dig import replies
from protocol.errors import StoreError
from proxy.server.dig import DigService

log = logging.getLogger(__name__)

_BODY_IN_MEMORY = 8 << 20
_XML = "text/xml"


def application(dig: DigService) -> web.Application:
    async def post(request: web.Request) -> web.StreamResponse:
        # A body is taken whole before it is parsed, so that a slow client never holds the writer.
        with SpooledTemporaryFile(_BODY_IN_MEMORY) as body:
            async for chunk in request.content.iter_any():
                body.write(chunk)
            body.seek(0)
            async with aclosing(dig.reply(body)) as chunks:
                return await _respond(request, chunks)

    async def status(_: web.Request) -> web.Response:
        return web.Response(text=f"instancestore {dig.version}: POST DIG requests here\n")

    app = web.Application()
    app.router.add_post("/{path:.*}", post)
    app.router.add_get("/", status)
    app.router.add_get("/health", status)
    return app


async def _respond(request: web.Request, chunks: AsyncIterator[bytes]) -> web.StreamResponse:
    """Send a reply of one chunk with its length, and a longer one as a stream."""
    try:
        first, second = await anext(chunks), await anext(chunks, None)
    except Exception as error:
        log.exception("a request failed unexpectedly")
        first, second = replies.error(error), None
    if second is None:
        return web.Response(body=first, content_type=_XML)
    response = web.StreamResponse(headers={"Content-Type": _XML})
    with suppress(ConnectionError):
        await response.prepare(request)
        await response.write(first + second)
        async for chunk in chunks:
            await response.write(chunk)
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
