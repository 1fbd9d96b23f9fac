"""The command line."""

import asyncio
import gc
import logging
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from instancestore import __version__
from instancestore.progress import loading_progress
from protocol.errors import StoreError
from proxy import loading
from proxy.backends.selection import select_backend
from proxy.server.app import application, serve
from proxy.server.dig import DigService
from proxy.store import Store, kb_iri

app = typer.Typer(
    help="A reasoner proxy that keeps OWL individuals in a database.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Realise(StrEnum):
    EAGER = "eager"
    LAZY = "lazy"


class DigTypes(StrEnum):
    ALL = "all"
    DIRECT = "direct"


def _option(name: str, help: str, **limits: Any) -> Any:
    variable = f"INSTANCESTORE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", envvar=variable, help=help, **limits)


Db = Annotated[str, _option("db", "The SQLite file that holds the KBs.")]
Backend = Annotated[str, _option("backend", "auto, embedded, konclude, factpp or hermit.")]
JobTimeout = Annotated[
    float, _option("job-timeout", "Seconds a reasoner may take over one job.", min=0.001)
]

_DB = "instancestore.db"
_JOB_TIMEOUT = 600.0


@app.command("serve")
def serve_command(
    host: Annotated[str, _option("host", "The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, _option("port", "0 takes any free port.", min=0, max=65535)] = 8080,
    db: Db = _DB,
    backend: Backend = "auto",
    job_timeout: JobTimeout = _JOB_TIMEOUT,
    realise: Annotated[
        Realise, _option("realise", "In the background after tells, or at the first ask.")
    ] = Realise.EAGER,
    dig_types: Annotated[
        DigTypes, _option("dig-types", "Which types the DIG ask `types` lists.")
    ] = DigTypes.ALL,
) -> None:
    """Answer DIG requests over HTTP."""

    async def run() -> None:
        reasoner = select_backend(backend, job_timeout)
        async with Store.open(db, reasoner, eager=realise is Realise.EAGER) as store:
            dig = DigService(store, __version__, direct_types=dig_types is DigTypes.DIRECT)
            await serve(
                application(dig), host, port, lambda url: print(f"Serving on {url}", flush=True)
            )

    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("proxy").setLevel(logging.INFO)
    asyncio.run(run())


@app.command("load")
def load_command(
    kb: Annotated[
        str, typer.Argument(help="An absolute IRI, or a name for urn:instancestore:NAME.")
    ],
    files: Annotated[
        list[Path], typer.Argument(help="RDF/XML, Turtle, N-Triples, OWL/XML or functional syntax.")
    ],
    db: Db = _DB,
    backend: Backend = "auto",
    job_timeout: JobTimeout = _JOB_TIMEOUT,
    ignore_imports: Annotated[
        bool, _option("ignore-imports", "Go on without the imports that are missing.")
    ] = False,
) -> None:
    """Add ontology files to a KB, creating it if need be, and realise it."""

    async def run() -> None:
        iri = kb_iri(kb)
        async with Store.open(db, select_backend(backend, job_timeout)) as store:
            with loading_progress() as progress:
                for warning in await loading.load(
                    store, iri, files, progress.open, ignore_imports=ignore_imports
                ):
                    print(f"instancestore: {warning}", file=sys.stderr)
                progress.realising()
                try:
                    async with store.asking(iri) as view:
                        consistent, count = view.kb.consistent, await view.individual_count()
                except StoreError as error:
                    raise StoreError(f"{iri} is stored but not realised: {error}") from None
        if not consistent:
            raise StoreError(f"{iri} is stored, but it is inconsistent")
        print(f"{iri} holds {count:,} individual{'' if count == 1 else 's'}")

    asyncio.run(run())


def main() -> None:
    # Terms hold no cycles, and collecting after every few hundred would dominate a large load.
    gc.set_threshold(200_000, 50, 100)
    # Expressions may nest 256 deep, and each level takes several frames.
    sys.setrecursionlimit(5000)
    try:
        app()
    except StoreError as error:
        print(f"instancestore: {error}", file=sys.stderr)
        sys.exit(1)
