"""The commands that ask about a KB."""

import asyncio
import sys
from contextlib import aclosing
from enum import StrEnum
from typing import Annotated

import typer

from instancestore.commands.options import DB, JOB_TIMEOUT, Backend, Db, JobTimeout, option
from protocol.errors import StoreError
from proxy.backends.selection import select_backend
from proxy.store import Store, kb_iri

commands = typer.Typer()


class ResultFormat(StrEnum):
    CSV = "csv"
    JSON = "json"
    XML = "xml"


@commands.command("sparql")
def sparql_command(
    kb: Annotated[str, typer.Argument(help="The KB's IRI or name.")],
    file: Annotated[typer.FileBinaryRead, typer.Argument(help="The query, or - for stdin.")],
    db: Db = DB,
    backend: Backend = "auto",
    job_timeout: JobTimeout = JOB_TIMEOUT,
    format: Annotated[ResultFormat, option("format", "How to write results.")] = ResultFormat.CSV,
) -> None:
    """Answer a SPARQL SELECT or ASK query, with entailment."""
    from protocol.sparql.results import FORMATS
    from proxy.server import sparql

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
