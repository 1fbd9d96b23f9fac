"""Creating, finding, clearing and dropping KBs and their snapshots."""

import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, Table, bindparam, delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from protocol.errors import UnknownKBError
from protocol.owl.vocabulary import NOTHING, THING
from storage import schema
from storage.dialects import insert_new
from storage.encoding import encode, text_hash
from storage.kbs import KB

_KBS = schema.kbs.c
# A snapshot keeps its own settings and answers, and `clear` leaves a KB its settings.
_LENT = [table for table in schema.CONTENT if table not in (schema.settings, schema.answers)]
_FINDING = select(schema.kbs).where(_KBS.iri == bindparam("iri"))
_FINDING_LOCKED = _FINDING.with_for_update()


async def find(connection: AsyncConnection, iri: str, *, lock: bool = False) -> KB:
    """`lock` keeps other writers off the KB until the transaction ends."""
    for row in await connection.execute(_FINDING_LOCKED if lock else _FINDING, {"iri": iri}):
        return KB(connection, **row._asdict())
    raise UnknownKBError(iri)


async def create(connection: AsyncConnection, iri: str, base: KB | None = None) -> KB | None:
    """An empty KB, or a snapshot of a realised one. None if the IRI is in use."""
    kb = await _insert(KB(connection, 0, iri))
    if kb and base:
        kb.base, kb.fork, kb.revision, kb.used_at = base.id, base.revision, base.revision, _now()
    if kb:
        await _start_afresh(kb)
    return kb


async def clear(kb: KB) -> None:
    """Return the KB to how it was created."""
    # Clients clear a KB that they have just created. Only these two take no revision.
    is_new = kb.revision == 1 and kb.base is None
    for table in (schema.prefixes, schema.answers) if is_new else (*_LENT, schema.answers):
        await kb.delete(table)
    await _start_afresh(kb)


async def drop(kb: KB) -> None:
    if await _has_snapshots(kb):
        kb.iri = None
        await kb.save()
        return
    for table in schema.CONTENT:
        await kb.delete(table)
    await kb.connection.execute(delete(schema.kbs).where(_KBS.id == kb.id))
    if (base := await _base_of(kb, lock=True)) and base.iri is None:
        await drop(base)


async def free_from_snapshots(kb: KB) -> None:
    """Give the KB's snapshots a copy to go on reading, so that the KB can change."""
    if await _has_snapshots(kb):
        copy = await _insert(replace(kb, iri=None))
        assert copy
        for table in _LENT:
            await copy.copy(table, kb.id)
        await kb.connection.execute(
            update(schema.kbs).where(_KBS.base == kb.id).values(base=copy.id)
        )


async def iris(connection: AsyncConnection) -> Sequence[str]:
    return sorted(await connection.scalars(select(_KBS.iri).where(_KBS.iri.is_not(None))))


async def unrealised(connection: AsyncConnection) -> Sequence[str]:
    """The IRIs of the KBs that have been told something since they were last realised."""
    is_behind = (_KBS.realised_revision != _KBS.revision, _KBS.refuted_revision != _KBS.revision)
    return (await connection.scalars(select(_KBS.iri).where(*is_behind))).all()


async def mark_used(connection: AsyncConnection, iris: Collection[str]) -> None:
    await connection.execute(update(schema.kbs).where(_KBS.iri.in_(iris)).values(used_at=_now()))


async def idle_snapshots(connection: AsyncConnection, seconds: float) -> list[KB]:
    is_idle = _KBS.base.is_not(None) & (_KBS.used_at < _now() - int(1000 * seconds))
    return await _where(connection, is_idle)


async def with_setting(connection: AsyncConnection, name: str) -> dict[str, str]:
    """The value of a setting, by the IRI of each stored KB that has it."""
    settings = schema.settings.c
    statement = select(_KBS.iri, settings.value).where(
        settings.kb == _KBS.id, settings.name == name, _KBS.iri.is_not(None), _KBS.base.is_(None)
    )
    return {iri: value for iri, value in await connection.execute(statement)}  # noqa: C416


async def named_values(kb: KB, table: Table) -> dict[str, str]:
    """The prefixes or the settings. A snapshot's own win over its base's."""
    statement = kb.select(table, "name", "value").order_by(table.c.kb == kb.id)
    return {name: value for name, value in await kb.rows(statement)}  # noqa: C416


async def set_named_values(kb: KB, table: Table, values: Mapping[str, str]) -> None:
    if values:
        await kb.delete(table, table.c.name.in_(values))
        await kb.insert(table, values.items())


async def _start_afresh(kb: KB) -> None:
    kb.tbox_revision = kb.basis = kb.realised_revision = kb.next_id()
    kb.entangled = False
    if base := await _base_of(kb):
        kb.borrowed, kb.entangled = " ".join(table.name for table in _LENT), base.entangled
        if not base.consistent:
            kb.realised_revision, kb.refuted_revision = 0, kb.revision
    if kb.base is None:
        # Derived data may name these two though nobody told them.
        texts = {-1: encode(THING), -2: encode(NOTHING)}
        await kb.insert(
            schema.entities, ((id, text_hash(t), t, "Class") for id, t in texts.items())
        )
    await kb.save()


async def _insert(kb: KB) -> KB | None:
    fields = {column.name: getattr(kb, column.name) for column in _KBS if column is not _KBS.id}
    statement = insert_new(kb.connection.dialect, schema.kbs).values(fields).returning(_KBS.id)
    id = await kb.connection.scalar(statement)
    return None if id is None else replace(kb, id=id)


async def _base_of(kb: KB, *, lock: bool = False) -> KB | None:
    if kb.base is None:
        return None
    return next(iter(await _where(kb.connection, _KBS.id == kb.base, lock=lock)), None)


async def _has_snapshots(kb: KB) -> bool:
    return await kb.any(select(_KBS.id).where(_KBS.base == kb.id))


async def _where(
    connection: AsyncConnection, condition: ColumnElement[bool], *, lock: bool = False
) -> list[KB]:
    statement = select(schema.kbs).where(condition)
    rows = await connection.execute(statement.with_for_update() if lock else statement)
    return [KB(connection, **row._asdict()) for row in rows]


def _now() -> int:
    return time.time_ns() // 1_000_000
