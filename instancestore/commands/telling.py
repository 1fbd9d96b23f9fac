"""The commands that change a KB."""

import asyncio
import sys
from pathlib import Path
from typing import Annotated

import typer

from instancestore.commands.options import DB, JOB_TIMEOUT, Backend, Db, JobTimeout, option
from protocol.errors import StoreError
from proxy.backends.selection import select_backend
from proxy.endpoint import Endpoint
from proxy.store import Store, kb_iri

commands = typer.Typer()


@commands.command("load")
def load_command(
    kb: Annotated[
        str, typer.Argument(help="An absolute IRI, or a name for urn:instancestore:NAME.")
    ],
    files: Annotated[
        list[Path], typer.Argument(help="RDF/XML, Turtle, N-Triples, OWL/XML or functional syntax.")
    ],
    db: Db = DB,
    backend: Backend = "auto",
    job_timeout: JobTimeout = JOB_TIMEOUT,
    ignore_imports: Annotated[
        bool, option("ignore-imports", "Go on without the imports that are missing.")
    ] = False,
) -> None:
    """Add ontology files to a KB, creating it if need be, and realise it."""
    from instancestore.progress import loading_progress
    from proxy import loading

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
