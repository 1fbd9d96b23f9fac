"""The command that runs the server."""

import asyncio
import logging
from enum import StrEnum
from typing import Annotated

import typer

from instancestore import __version__
from instancestore.commands.options import (
    DB,
    JOB_TIMEOUT,
    Backends,
    Db,
    JobMemory,
    JobTimeout,
    open_store,
    option,
)

commands = typer.Typer()


class Realise(StrEnum):
    EAGER = "eager"
    LAZY = "lazy"


class DigTypes(StrEnum):
    ALL = "all"
    DIRECT = "direct"


@commands.command("serve")
def serve_command(
    host: Annotated[str, option("host", "The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, option("port", "0 takes any free port.", min=0, max=65535)] = 8080,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
    realise: Annotated[
        Realise, option("realise", "In the background after tells, or at the first ask.")
    ] = Realise.EAGER,
    dig_types: Annotated[
        DigTypes, option("dig-types", "Which types the DIG ask `types` lists.")
    ] = DigTypes.ALL,
    snapshot_idle: Annotated[
        float, option("snapshot-idle", "Seconds before an unused snapshot is dropped.", min=0.1)
    ] = 86_400,
    allow_load: Annotated[
        list[str] | None, option("allow-load", "A folder or URL prefix for LoadOntologies.")
    ] = None,
) -> None:
    """Answer DIG and OWLlink requests over HTTP."""
    from proxy.documents import Allowed
    from proxy.server.app import Options, application, serve

    async def run() -> None:
        options = Options(__version__, dig_types is DigTypes.DIRECT, Allowed(allow_load or ()))
        eager = realise is Realise.EAGER
        async with open_store(
            db, backend, job_timeout, job_memory, eager=eager, snapshot_idle=snapshot_idle
        ) as store:
            await serve(application(store, options), host, port, announce)

    def announce(url: str) -> None:
        print(f"Serving on {url}", flush=True)

    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("proxy").setLevel(logging.INFO)
    asyncio.run(run())
