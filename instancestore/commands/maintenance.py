"""The commands that look after the database."""

import asyncio
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from instancestore.commands.options import Backends, Db, JobMemory, JobTimeout, open_store, option
from instancestore.defaults import DB, JOB_TIMEOUT
from instancestore.output import emit
from protocol.errors import StoreError, UnknownKBError

if TYPE_CHECKING:
    from proxy.checking import Findings
    from proxy.store import Store

commands = typer.Typer()

Kbs = Annotated[
    list[str] | None, typer.Argument(metavar="[KB]...", help="IRIs or names.", show_default="all")
]

_RESTORE = "restore a backup"
_NO_AMCHECK = " as far as it was checked: its indexes need amcheck, and the right to use it"


@commands.command("backup")
def backup_command(
    destination: Annotated[
        str, typer.Argument(help="A new SQLite file, or the URL of an empty PostgreSQL database.")
    ],
    db: Db = DB,
) -> None:
    """Copy the database, even while it is being served."""
    from storage.backup import back_up

    emit(f"Copied to {asyncio.run(back_up(db, destination))}\n")


@commands.command("check")
def check_command(
    kbs: Kbs = None,
    db: Db = DB,
    sample: Annotated[
        int, option("sample", "Classes, and individuals, to compare with the backend.", min=0)
    ] = 100,
    clashes: Annotated[
        int, option("clashes", "The most causes of an inconsistency to list.", min=1)
    ] = 20,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """Look for damage, wrong derived data and inconsistency. Exits with 1 if there is any."""
    from proxy.checking import check

    async def run() -> bool:
        async with open_store(db, backend, job_timeout, job_memory, create=False) as store:
            if faults := await store.faults():
                _list(f"The database is damaged; {_RESTORE}", faults)
                return False
            caveat = "" if await store.can_check_indexes() else _NO_AMCHECK
            emit(f"The database is intact{caveat}\n")
            verdicts = []
            for iri in await _iris(store, kbs):
                try:
                    findings = await check(store, iri, sample=sample, clashes=clashes)
                    verdicts.append(_report(iri, findings, clashes))
                except StoreError as error:
                    # A client may release its KB at any time.
                    if kbs or not isinstance(error, UnknownKBError):
                        _list(f"{iri} cannot be checked", [error])
                        verdicts.append(False)
            return all(verdicts)

    if not asyncio.run(run()):
        raise typer.Exit(1)


@commands.command("rebuild")
def rebuild_command(
    kbs: Kbs = None,
    db: Db = DB,
    backend: Backends = None,
    job_timeout: JobTimeout = JOB_TIMEOUT,
    job_memory: JobMemory = None,
) -> None:
    """Discard all that was derived from what was told, and realise it afresh."""

    async def run() -> None:
        async with open_store(db, backend, job_timeout, job_memory, create=False) as store:
            for iri in await _iris(store, kbs):
                try:
                    await store.discard_derived(iri)
                    async with store.asking(iri) as view:
                        remark = "" if view.kb.consistent else ", and it is inconsistent"
                    emit(f"{iri} is rebuilt{remark}\n")
                except UnknownKBError:
                    if kbs:
                        raise

    asyncio.run(run())


async def _iris(store: "Store", names: Sequence[str] | None) -> Sequence[str]:
    from proxy.store import kb_iri

    return list(map(kb_iri, names)) if names else await store.iris()


def _report(iri: str, findings: "Findings", most_clashes: int) -> bool:
    """Whether the KB is sound."""
    if findings.damage:
        _list(f"{iri} is damaged; {_RESTORE}", findings.damage)
    elif findings.stale:
        _list(f"{iri} has wrong derived data; run `instancestore rebuild`", findings.stale)
    elif findings.clashes:
        _list(f"{iri} is inconsistent; retract an axiom of each clash", findings.clashes)
        if len(findings.clashes) == most_clashes:
            emit("  There may be more: raise --clashes\n")
    else:
        emit(f"{iri} is sound\n")
        return True
    return False


def _list(heading: str, items: Sequence[object]) -> None:
    lines = (line for item in items for line in str(item).split("\n"))
    emit("\n  ".join([f"{heading}:", *lines]) + "\n")
