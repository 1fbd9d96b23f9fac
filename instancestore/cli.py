"""The command line."""

import asyncio
import gc
import logging
import sys
from contextlib import aclosing
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from instancestore import __version__
from instancestore.progress import loading_progress
from protocol.errors import StoreError
from protocol.sparql.results import FORMATS
from proxy import loading
from proxy.backends.selection import select_backend
from proxy.documents import Allowed
from proxy.endpoint import Endpoint
from proxy.server import sparql
from proxy.server.app import Options, application, serve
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


class ResultFormat(StrEnum):
    CSV = "csv"
    JSON = "json"
    XML = "xml"


def _option(name: str, help: str, **limits: Any) -> Any:
    variable = f"INSTANCESTORE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", envvar=variable, help=help, **limits)


Db = Annotated[str, _option("db", "The SQLite file that holds the KBs.")]
Backend = Annotated[
    str, _option("backend", "auto, embedded, konclude, factpp, hermit, owllink:URL or dig:URL.")
]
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
    snapshot_idle: Annotated[
        float, _option("snapshot-idle", "Seconds before an unused snapshot is dropped.", min=0.1)
    ] = 86_400,
    allow_load: Annotated[
        list[str] | None, _option("allow-load", "A folder or URL prefix for LoadOntologies.")
    ] = None,
) -> None:
    """Answer DIG and OWLlink requests over HTTP."""

    async def run() -> None:
        reasoner = select_backend(backend, job_timeout)
        options = Options(__version__, dig_types is DigTypes.DIRECT, Allowed(allow_load or ()))
        eager = realise is Realise.EAGER
        async with Store.open(db, reasoner, eager=eager, snapshot_idle=snapshot_idle) as store:
            await serve(application(store, options), host, port, announce)

    def announce(url: str) -> None:
        print(f"Serving on {url}", flush=True)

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
                    Endpoint(store), iri, files, progress.open, ignore_imports=ignore_imports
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


@app.command("sparql")
def sparql_command(
    kb: Annotated[str, typer.Argument(help="The KB's IRI or name.")],
    file: Annotated[typer.FileBinaryRead, typer.Argument(help="The query, or - for stdin.")],
    db: Db = _DB,
    backend: Backend = "auto",
    job_timeout: JobTimeout = _JOB_TIMEOUT,
    format: Annotated[ResultFormat, _option("format", "How to write results.")] = ResultFormat.CSV,
) -> None:
    """Answer a SPARQL SELECT or ASK query, with entailment."""

    async def run(text: str) -> None:
        async with (
            Store.open(db, select_backend(backend, job_timeout)) as store,
            aclosing(sparql.reply(store, kb_iri(kb), text, FORMATS[format])) as chunks,
        ):
            async for chunk in chunks:
                sys.stdout.buffer.write(chunk)

    try:
        text = file.read().decode("utf-8-sig")
    except UnicodeError:
        raise StoreError(f"{file.name} is not in UTF-8") from None
    asyncio.run(run(text))


def main() -> None:
    # Terms hold no cycles, and collecting after every few hundred would dominate a large load.
    gc.set_threshold(200_000, 50, 100)
    # Threads that wait on the database need the interpreter only briefly, but need it soon.
    sys.setswitchinterval(0.0005)
    # Expressions may nest 256 deep, and each level takes several frames.
    sys.setrecursionlimit(5000)
    try:
        app()
    except StoreError as error:
        print(f"instancestore: {error}", file=sys.stderr)
        sys.exit(1)
