"""The commands that list, measure and drop KBs."""

import asyncio
from contextlib import suppress

import typer

from instancestore.commands.opening import KbName, open_kb
from instancestore.commands.options import Db, open_store
from instancestore.defaults import DB
from instancestore.output import emit, emit_table
from protocol.errors import UnknownKBError

commands = typer.Typer(help="List, measure and drop KBs.", no_args_is_help=True)


@commands.command("list")
def list_command(db: Db = DB) -> None:
    """List the KBs with their sizes."""
    from proxy.store import kb_name
    from storage import figures

    async def run() -> None:
        rows: list[list[str | int]] = [["KB", "individuals", "classes", "state"]]
        async with open_store(db, create=False) as store:
            for iri in await store.iris():
                # A server may release it meanwhile.
                with suppress(UnknownKBError):
                    async with store.reading(iri) as view:
                        state = figures.state(view.kb) + ", snapshot" * (view.kb.base is not None)
                        rows.append([kb_name(iri), *await figures.size(view.kb), state])
        emit_table(rows)

    asyncio.run(run())


@commands.command("stats")
def stats_command(kb: KbName, db: Db = DB) -> None:
    """Count what a KB holds."""
    from proxy.names.namespaces import Namespaces
    from storage import figures

    async def run() -> None:
        async with open_kb(kb, db) as (store, iri), store.reading(iri) as view:
            namespace = await (await Namespaces.of(view.kb)).default(view.kb)
            size, contents = await figures.size(view.kb), await figures.contents(view.kb)
        counts = size._asdict() | contents._asdict()
        emit_table(
            [
                *((_heading(name), f"{count:,}") for name, count in counts.items()),
                ("state", figures.state(view.kb)),
                ("IRI", iri),
                ("default namespace", namespace),
            ]
        )

    asyncio.run(run())


@commands.command("drop")
def drop_command(kb: KbName, db: Db = DB) -> None:
    """Delete a KB and all it holds."""

    async def run() -> None:
        async with open_kb(kb, db) as (store, iri):
            await store.release(iri)
        emit(f"Dropped {iri}\n")

    asyncio.run(run())


def _heading(field: str) -> str:
    return field.replace("_", " ").replace("tbox", "TBox")
