"""Running the application on a socket, until a signal."""

import asyncio
import signal
from collections.abc import Callable
from contextlib import suppress

from aiohttp import web

from protocol.errors import StoreError
from proxy.server.app import TRAFFIC


async def serve(app: web.Application, host: str, port: int, ready: Callable[[str], None]) -> None:
    """SIGINT or SIGTERM lets the requests under way finish, and a second one ends them.

    `ready` is given the URL once requests are taken.
    """
    stopped = asyncio.Event()

    def stop() -> None:
        if stopped.is_set():
            app[TRAFFIC].abandon()
        stopped.set()

    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(number, stop)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await (site := web.TCPSite(runner, host, port)).start()
        except OSError as error:
            raise StoreError(f"cannot listen on {host}:{port}: {error.strerror}") from None
        ready(f"http://{f'[{host}]' if ':' in host else host}:{runner.addresses[0][1]}/")
        await stopped.wait()
        # aiohttp's own shutdown stops reading, which would strand a body that is on its way.
        await site.stop()
        await app[TRAFFIC].drain()
    finally:
        await runner.cleanup()
