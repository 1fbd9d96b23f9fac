"""Answering a SPARQL query, for the server and for the command."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing

from protocol.sparql import results
from protocol.sparql.reader import read_query
from protocol.sparql.results import Format
from proxy.reasoning.solutions import solve
from proxy.store import Store


async def reply(store: Store, iri: str, text: str, format: Format) -> AsyncGenerator[bytes, None]:
    """The results of a query, in chunks."""
    query = await asyncio.to_thread(read_query, text)
    async with (
        store.asking(iri) as view,
        aclosing(results.write(await solve(view, query), format)) as chunks,
    ):
        async for chunk in chunks:
            yield chunk
