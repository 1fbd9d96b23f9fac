"""A knowledge base as one transaction sees it, and the catalogue of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Executable, Select, Table, delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from protocol.errors import UnknownKBError
from protocol.owl.vocabulary import NOTHING, THING
from storage import schema
from storage.dialects import insert_new, usually
from storage.encoding import encode, text_hash


@dataclass
class KB:
    """A row of `kbs` and the transaction it was read in."""

    connection: AsyncConnection
    id: int
    iri: str
    revision: int
    tbox_revision: int
    entangled: bool
    """Whether nominals, keys or the universal role tie the whole ABox together."""
    basis: int
    """Data derived before this revision is void. Later tells only add to it."""
    realised_revision: int
    consistent: bool
    """As found at `realised_revision`."""

    @property
    def is_realised(self) -> bool:
        return self.realised_revision == self.revision

    def next_id(self) -> int:
        self.revision += 1
        return self.revision

    def owns(self, table: Table) -> ColumnElement[bool]:
        return usually(table.c.kb == self.id)

    def select(self, table: Table, *columns: str) -> Select[Any]:
        return select(*(table.c[name] for name in columns)).where(self.owns(table))

    async def rows(self, statement: Executable) -> Sequence[Any]:
        return (await self.connection.execute(statement)).all()

    async def values(self, statement: Executable) -> Sequence[Any]:
        return (await self.connection.scalars(statement)).all()

    async def insert(self, table: Table, rows: Iterable[tuple[Any, ...]]) -> int:
        """Add the rows whose keys are free. A row holds every column after `kb`, in order.

        Gives the number added, or -1 where the driver does not count them.
        """
        owned = [(self.id, *row) for row in rows]
        if not owned:
            return 0
        dialect = self.connection.dialect
        # Tuples handed straight to the driver go in several times faster than dictionaries.
        statement = str(insert_new(dialect, table).compile(dialect=dialect))
        return (await self.connection.exec_driver_sql(statement, owned)).rowcount

    async def delete(self, table: Table, *conditions: ColumnElement[bool]) -> None:
        await self.connection.execute(delete(table).where(self.owns(table), *conditions))

    async def save(self) -> None:
        """Write this object's fields back to its row."""
        fields = {column.name: getattr(self, column.name) for column in schema.kbs.c}
        await self.connection.execute(
            update(schema.kbs).where(schema.kbs.c.id == fields.pop("id")).values(fields)
        )


async def find(connection: AsyncConnection, iri: str, *, lock: bool = False) -> KB:
    """`lock` keeps other writers off the KB until the transaction ends."""
    statement = select(schema.kbs).where(schema.kbs.c.iri == iri)
    row = (await connection.execute(statement.with_for_update() if lock else statement)).first()
    if row is None:
        raise UnknownKBError(iri)
    return KB(connection, **row._asdict())


async def create(connection: AsyncConnection, iri: str) -> bool:
    """Whether the KB is new. One that exists is left as it is."""
    empty = insert_new(connection.dialect, schema.kbs).values(
        iri=iri,
        revision=0,
        tbox_revision=0,
        entangled=False,
        basis=0,
        realised_revision=0,
        consistent=True,
    )
    is_new = bool((await connection.execute(empty)).rowcount)
    if is_new:
        await _add_built_ins(await find(connection, iri))
    return is_new


async def _add_built_ins(kb: KB) -> None:
    """Derived data may name owl:Thing and owl:Nothing though nobody told them."""
    texts = {-1: encode(THING), -2: encode(NOTHING)}
    await kb.insert(schema.entities, ((id, text_hash(t), t, "Class") for id, t in texts.items()))


async def clear(kb: KB) -> None:
    for table in schema.CONTENT:
        await kb.delete(table)
    await _add_built_ins(kb)
    kb.tbox_revision = kb.basis = kb.realised_revision = kb.next_id()
    kb.entangled = False
    kb.consistent = True
    await kb.save()


async def drop(kb: KB) -> None:
    for table in schema.CONTENT:
        await kb.delete(table)
    await kb.connection.execute(delete(schema.kbs).where(schema.kbs.c.id == kb.id))


async def unrealised(connection: AsyncConnection) -> Sequence[str]:
    """The IRIs of the KBs that have been told something since they were last realised."""
    kbs = schema.kbs.c
    behind = select(kbs.iri).where(kbs.realised_revision != kbs.revision)
    return (await connection.scalars(behind)).all()
