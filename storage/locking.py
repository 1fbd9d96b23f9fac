"""The order in which writers lock KBs, so that none waits for another in a circle.

A tell to a KB locks it and then its snapshots. So whoever needs a snapshot and its base takes the
base first, and nobody else locks two snapshots.
"""

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from storage import catalogue, schema
from storage.kbs import KB


async def find_with_base(connection: AsyncConnection, iri: str) -> KB:
    """The KB, locked together with its base if it has one."""
    kbs = schema.kbs.c
    while True:
        base = (await catalogue.find(connection, iri)).base
        async with connection.begin_nested() as attempt:
            await connection.execute(select(kbs.id).where(kbs.id == base).with_for_update())
            kb = await catalogue.find(connection, iri, lock=True)
            if kb.base == base:
                return kb
            # A tell has moved it to a copy of the base meanwhile.
            await attempt.rollback()
