"""Opening the KB that a command names."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

from instancestore.commands.options import open_store
from protocol.errors import StoreError, UnknownKBError

if TYPE_CHECKING:
    from proxy.store import Store

KbName = Annotated[
    str, typer.Argument(metavar="KB", help="An absolute IRI, or a name for urn:instancestore:NAME.")
]

_LISTED = 5


@asynccontextmanager
async def open_kb(kb: str, db: str, *options: Any) -> AsyncIterator[tuple["Store", str]]:
    """The store and the KB's IRI. Neither is created. `options` are those of `open_store`."""
    from proxy.store import kb_iri, kb_name

    iri = kb_iri(kb)
    async with open_store(db, *options, create=False) as store:
        try:
            yield store, iri
        except UnknownKBError as error:
            from difflib import get_close_matches

            names = list(map(kb_name, await store.iris()))
            closest = ", ".join(get_close_matches(kb, names, _LISTED, cutoff=0))
            more = " and more" if len(names) > _LISTED else ""
            raise StoreError(f"{error}; the database has {closest or 'none'}{more}") from None
