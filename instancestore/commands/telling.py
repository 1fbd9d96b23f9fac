"""The commands that change a KB."""

import asyncio
from pathlib import Path
from typing import Annotated

import typer

from instancestore.commands.opening import KbName, open_kb
from instancestore.commands.options import Backends, Db, JobMemory, JobTimeout, open_store, option
from instancestore.defaults import DB, JOB_TIMEOUT
from instancestore.output import counted, emit, remark
from instancestore.progress import showing_progress
from protocol.errors import InconsistentError, StoreError

commands = typer.Typer()

_FILES = (
    "Ontologies (RDF/XML, Turtle, N-Triples, OWL/XML, functional syntax, OBO), GAF annotations,"
    " or CSV and TSV tables."
)


@commands.command("load")
def load_command(
    kb: KbName,
    files: Annotated[list[Path], typer.Argument(help=_FILES)],
    ignore_imports: Annotated[
        bool, option("ignore-imports", "Go on without the imports that are missing.")
    ] = False,
    encoding: Annotated[
        str | None, option("encoding", "That of OBO files, GAF files and tables, if not UTF-8.")
    ] = None,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """Add files to a KB, creating it if need be, and realise it."""
    from proxy import loading
    from proxy.endpoint import Endpoint
    from proxy.store import kb_iri

    async def run() -> None:
        iri = kb_iri(kb)
        async with open_store(db, backend, job_timeout, job_memory) as store:
            with showing_progress() as progress:
                for warning in await loading.load(
                    Endpoint(store),
                    iri,
                    files,
                    progress.open,
                    ignore_imports=ignore_imports,
                    encoding=encoding,
                ):
                    remark(warning)
                progress.begin("realising")
                try:
                    async with store.asking(iri) as view:
                        count = await view.individual_count()
                        clash = None if view.kb.consistent else await store.inconsistency(view)
                except StoreError as error:
                    raise StoreError(f"{iri} is stored but not realised: {error}") from None
        if clash:
            cause = str(clash).removeprefix(str(InconsistentError()))
            raise StoreError(f"{iri} is stored, but it is inconsistent{cause}")
        emit(f"{iri} holds {counted(count, 'individual')}\n")

    asyncio.run(run())


@commands.command("retract")
def retract_command(
    kb: KbName,
    individuals: Annotated[
        list[str], typer.Argument(help="Their short names, CURIEs, labels or IRIs.")
    ],
    db: Db = DB,
) -> None:
    """Remove all that has been told about some individuals."""
    from proxy.retraction import retract_named

    async def run() -> None:
        async with open_kb(kb, db) as (store, iri):
            with showing_progress("retracting"):
                async with store.telling(iri) as transaction:
                    done = await retract_named(transaction, individuals)
        for warning in done.warnings:
            remark(warning)
        about = counted(done.individuals, "individual")
        emit(f"Retracted {counted(done.assertions, 'assertion')} about {about}\n")

    asyncio.run(run())
