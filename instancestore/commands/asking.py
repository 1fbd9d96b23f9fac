"""The commands that ask about a KB."""

import asyncio
import sys
from contextlib import AsyncExitStack, aclosing
from enum import StrEnum
from typing import Annotated

import typer

from instancestore.commands.opening import KbName, open_kb
from instancestore.commands.options import Backends, Db, JobMemory, JobTimeout, option
from instancestore.defaults import DB, JOB_TIMEOUT
from instancestore.output import Format, Listing, emit
from instancestore.progress import showing_progress
from protocol.errors import StoreError

commands = typer.Typer()

ListFormat = Annotated[Format, option("format", "JSON and CSV give labels too.")]


class ResultFormat(StrEnum):
    CSV = "csv"
    JSON = "json"
    XML = "xml"


@commands.command("query")
def query_command(
    kb: KbName,
    expression: Annotated[
        str, typer.Argument(help="In Manchester syntax, such as 'Pet and eats some Fish'.")
    ],
    count: Annotated[bool, option("count", "Print only how many there are.")] = False,
    direct: Annotated[bool, option("direct", "Leave out the instances of subclasses.")] = False,
    format: ListFormat = Format.TEXT,
    explain: Annotated[bool, option("explain", "Say on stderr how the answer was found.")] = False,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """List the instances of a class expression, one a line."""
    from instancestore import explaining
    from protocol.streaming import closing
    from proxy import questions
    from proxy.names.labelling import labels_of

    async def run() -> None:
        stopwatch = explaining.Stopwatch()
        async with (
            open_kb(kb, db, backend, job_timeout, job_memory) as (store, iri),
            AsyncExitStack() as stack,
        ):
            query = await questions.read_expression(store, iri, expression)
            stopwatch.lap("reading")
            with showing_progress("reasoning"):
                view = await stack.enter_async_context(store.asking(iri))
                stopwatch.lap("realising")
                if count:
                    size = await questions.count(view, query, direct=direct)
                else:
                    pages = await questions.instances(view, query, direct=direct)
                stopwatch.lap("retrieving")
            if count:
                emit(f"{size}\n")
            else:
                listing = Listing(format, "individual")
                async with closing(pages):
                    async for page in pages:
                        labels = {} if format is Format.TEXT else await labels_of(view.kb, page)
                        listing.add(page, labels)
                size = listing.end()
                stopwatch.lap("listing")
            if explain:
                await explaining.explain(view, query, size, stopwatch)

    asyncio.run(run())


@commands.command("types")
def types_command(
    kb: KbName,
    individual: Annotated[str, typer.Argument(help="Its short name, CURIE, label or IRI.")],
    direct: Annotated[bool, option("direct", "Only the most specific ones.")] = False,
    format: ListFormat = Format.TEXT,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """List the classes of an individual, one a line."""
    from proxy import questions
    from proxy.names.labelling import labels_of

    async def run() -> None:
        async with open_kb(kb, db, backend, job_timeout, job_memory) as (store, iri):
            subject = await questions.read_individual(store, iri, individual)
            with showing_progress("reasoning"):
                async with store.asking(iri) as view:
                    classes = await questions.types(view, subject, direct=direct)
                    labels = await labels_of(view.kb, classes)
        listing = Listing(format, "class")
        listing.add(classes, labels)
        listing.end()

    asyncio.run(run())


@commands.command("export")
def export_command(
    kb: KbName,
    inferred: Annotated[
        bool, option("inferred", "Add the hierarchy and all that follows about individuals.")
    ] = False,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """Write a KB to stdout in OWL functional syntax, which `load` reads back."""
    from proxy.export import export

    async def run() -> None:
        async with open_kb(kb, db, backend, job_timeout, job_memory) as (store, iri):
            with showing_progress("exporting", printing=True):
                async with (
                    (store.asking if inferred else store.reading)(iri) as view,
                    aclosing(export(view, inferred=inferred)) as chunks,
                ):
                    async for chunk in chunks:
                        emit(chunk)

    asyncio.run(run())


@commands.command("sparql")
def sparql_command(
    kb: KbName,
    file: Annotated[typer.FileBinaryRead, typer.Argument(help="The query, or - for stdin.")],
    format: Annotated[ResultFormat, option("format", "How to write results.")] = ResultFormat.CSV,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """Answer a SPARQL SELECT or ASK query, with entailment."""
    from protocol.sparql.results import FORMATS
    from proxy import sparql

    async def run(text: str) -> None:
        async with (
            open_kb(kb, db, backend, job_timeout, job_memory) as (store, iri),
            aclosing(sparql.reply(store, iri, text, FORMATS[format])) as chunks,
        ):
            async for chunk in chunks:
                sys.stdout.buffer.write(chunk)
        sys.stdout.buffer.flush()

    try:
        text = file.read().decode("utf-8-sig")
    except UnicodeError:
        raise StoreError(f"{file.name} is not in UTF-8") from None
    asyncio.run(run(text))
