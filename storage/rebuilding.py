"""Discarding a KB's derived data."""

from storage import catalogue, schema
from storage.kbs import KB


async def discard_realisation(kb: KB) -> None:
    await catalogue.free_from_snapshots(kb)
    for table in schema.DERIVED:
        await kb.delete(table)
    # Voids what each process remembers of the KB, and any realisation under way.
    kb.basis = kb.tbox_revision = kb.next_id()
    await kb.save()
