"""The command that runs the server."""

import asyncio
import os
from enum import StrEnum
from typing import Annotated

import typer

from instancestore.commands.options import Backends, Db, JobMemory, JobTimeout, open_store, option
from instancestore.defaults import DB, JOB_TIMEOUT
from protocol.limits import Limits

commands = typer.Typer()

_JOBS = max(4, os.cpu_count() or 1)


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
    token: Annotated[
        str | None, option("token", "Demand this as Bearer, as Basic or as a path prefix.")
    ] = None,
    no_auth: Annotated[bool, option("no-auth", "Listen beyond loopback with no token.")] = False,
    allow_host: Annotated[
        list[str] | None, option("allow-host", "A DNS name for a server that has no token.")
    ] = None,
    read_only: Annotated[
        bool, option("read-only", "Let clients change only their own snapshots.")
    ] = False,
    max_body: Annotated[
        int, option("max-body", "Megabytes in a request, once decompressed.", min=1)
    ] = Limits.body_megabytes,
    max_depth: Annotated[
        int, option("max-depth", "Levels of XML in a request.", min=1, max=Limits.depth)
    ] = Limits.depth,
    max_entity: Annotated[
        int, option("max-entity", "Characters that a DOCTYPE entity may expand to.", min=0)
    ] = Limits.entity_characters,
    idle_timeout: Annotated[
        float, option("idle-timeout", "Seconds a client may send or read nothing.", min=0.1)
    ] = Limits.idle_seconds,
    max_jobs: Annotated[int, option("max-jobs", "Backend jobs that run at once.", min=1)] = _JOBS,
    max_queue: Annotated[int, option("max-queue", "Jobs that may wait for those.", min=0)] = 1000,
    quiet: Annotated[bool, option("quiet", "Log only warnings and errors.")] = False,
) -> None:
    """Answer DIG, OWLlink and SPARQL requests over HTTP."""
    from instancestore import __version__
    from proxy.backends.job import Backend
    from proxy.backends.queue import JobQueue
    from proxy.documents import Allowed
    from proxy.server.access import Access, check_exposure
    from proxy.server.app import Options, application
    from proxy.server.listening import serve
    from proxy.server.logs import log_to_stderr
    from proxy.server.recording import RecordedBackend

    check_exposure(host, token, no_auth)
    options = Options(
        __version__,
        dig_types is DigTypes.DIRECT,
        Allowed(allow_load or (), max_body),
        Access(token, [host, *(allow_host or ())]),
        Limits(max_body, max_depth, max_entity, idle_timeout),
        read_only,
    )

    def in_turn(reasoner: Backend) -> Backend:
        queue = JobQueue(reasoner, max_jobs, max_queue, job_timeout)
        return RecordedBackend(queue, options.metrics)

    async def run() -> None:
        settings = {"eager": realise is Realise.EAGER, "snapshot_idle": snapshot_idle}
        async with open_store(db, backend, job_timeout, job_memory, in_turn, **settings) as store:
            await serve(application(store, options), host, port, announce)

    def announce(url: str) -> None:
        print(f"Serving on {url}", flush=True)

    log_to_stderr(token, quiet=quiet)
    asyncio.run(run())
