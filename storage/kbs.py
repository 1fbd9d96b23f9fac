"""A knowledge base as one transaction sees it.

A snapshot starts with no rows of its own. It *borrows* every table from its base: it reads the
base's rows together with the ones it adds. Before it changes or deletes a borrowed row, it copies
that one table.
"""

import json
from collections.abc import AsyncGenerator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby
from typing import Any

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Executable,
    Select,
    Table,
    and_,
    bindparam,
    func,
    literal,
    select,
    update,
)
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlalchemy.sql.selectable import FromClause

from storage import schema
from storage.copying import copy_rows, is_worth_copying
from storage.dialects import JsonArray, among, insert_inverted, insert_new, insert_rows

PAGE = 10_000
# Between statements, SQLite's thread must win the interpreter back from the one that parses. And
# a long one is slow to prepare, so there are few lengths.
_ROWS_PER_INSERT = (2000, 100)
_SAVING = update(schema.kbs).where(schema.kbs.c.id == bindparam("key"))


@dataclass
class KB:
    """A row of `kbs` and the transaction it was read in."""

    connection: AsyncConnection
    id: int
    iri: str | None
    """None for a former state of a KB that is kept only for its snapshots."""
    revision: int = 0
    tbox_revision: int = 0
    retracted_revision: int = 0
    basis: int = 0
    """Data derived before this revision is void."""
    realised_revision: int = 0
    refuted_revision: int = -1
    """The last revision found to be inconsistent."""
    entangled: bool = False
    """Whether nominals, keys or the universal role tie the whole ABox together."""
    base: int | None = None
    """For a snapshot, the KB that it starts from."""
    fork: int = 0
    """The base's revision. Ids up to it mean the same in both."""
    borrowed: str = ""
    used_at: int = 0
    """For a snapshot, in milliseconds since 1970."""
    scratch_tables: list[Table] = field(default_factory=list)

    @property
    def is_realised(self) -> bool:
        return self.revision in (self.realised_revision, self.refuted_revision)

    @property
    def consistent(self) -> bool:
        """Known only once the KB is realised."""
        return self.refuted_revision != self.revision

    def next_id(self) -> int:
        self.revision += 1
        return self.revision

    def next_ids(self, count: int) -> range:
        self.revision += count
        return range(self.revision - count + 1, self.revision + 1)

    def owns(self, table: FromClause) -> ColumnElement[bool]:
        """The condition for this KB's rows in a table or its alias."""
        lender = self.base if self._borrows(getattr(table, "element", table)) else None
        return _is_owned(table, self.id, lender)

    def select(self, table: FromClause, *columns: str) -> Select[Any]:
        return _selection(table, columns, self.owns(table))

    async def rows(self, statement: Executable) -> Sequence[Any]:
        return (await self.connection.execute(statement)).all()

    async def values(self, statement: Executable) -> Sequence[Any]:
        return (await self.connection.scalars(statement)).all()

    async def columns(self, statement: Select[Any]) -> list[list[Any]]:
        """Columns of integers or texts, in no set order but all in the same.

        They come as one row. That is several times faster, and SQLite's thread need not win the
        interpreter back from a busy one for each. A statement that groups, limits or drops repeats
        must be wrapped in another.
        """
        arrays = statement.with_only_columns(*map(JsonArray, statement.selected_columns))
        (row,) = await self.rows(arrays)
        return [json.loads(each or "[]") for each in row]

    async def column(self, statement: Select[Any]) -> list[Any]:
        return (await self.columns(statement))[0]

    async def count(self, table: Table, *conditions: ColumnElement[bool]) -> int:
        return int(
            (await self.values(select(func.count()).where(self.owns(table), *conditions)))[0]
        )

    async def any(self, statement: Select[Any]) -> bool:
        return bool(await self.rows(statement.limit(1)))

    async def pages(self, statement: Executable) -> AsyncGenerator[Sequence[Any], None]:
        async with self.connection.stream(statement) as result:
            async for page in result.partitions(PAGE):
                yield page

    async def insert(
        self, table: Table, rows: Iterable[tuple[Any, ...]], ending: tuple[int, ...] = ()
    ) -> bool:
        """Add the rows whose keys are free. False only if none was.

        A row holds the columns after `kb`, in order, up to any `ending` that all rows share.
        """
        if not (rows := list(rows)):
            return False
        if self._borrows(table) and "source" in table.c:
            rows = await self._not_lent(table, rows)
        if is_worth_copying(self.connection, rows):
            return await copy_rows(self.connection, table, self.id, rows, ending)
        cells, added = tuple(chain.from_iterable(rows)), 0
        width = len(table.c) - ("kb" in table.c) - len(ending)
        # Chunks of one size go in one call, during which this thread need not be heard from.
        for length, alike in groupby(_chunks(cells, width), len):
            statement = insert_rows(
                self.connection.dialect, table, self.id, length // width, ending
            )
            added += abs((await self.connection.exec_driver_sql(statement, list(alike))).rowcount)
        return added > 0

    async def insert_index(self, table: Table, lists: Mapping[int, str]) -> bool:
        """Like `insert`, of the row (number, id) for each number in each id's list, such as `3,17`.

        The database takes the lists apart, which spares Python an object for every row.
        """
        if not (entries := ",".join([f'"{id}":[{its}]' for id, its in lists.items() if its])):
            return False
        statement = insert_inverted(self.connection.dialect, table, self.id)
        return (await self.connection.exec_driver_sql(statement, (f"{{{entries}}}",))).rowcount != 0

    async def update(self, table: Table, condition: ColumnElement[bool], **values: Any) -> None:
        await self._take(table, condition)
        await self.connection.execute(
            update(table).where(self._own(table), condition).values(values)
        )

    async def update_by_id(self, table: Table, rows: Mapping[int, Mapping[str, Any]]) -> None:
        if rows:
            await self._take(table, among(table.c.id, rows))
            statement = update(table).where(self._own(table), table.c.id == bindparam("key"))
            await self.connection.execute(statement, [{"key": id, **rows[id]} for id in rows])

    async def delete(self, table: Table, *conditions: ColumnElement[bool]) -> None:
        if conditions:
            await self._take(table, and_(*conditions))
        else:
            self._stop_borrowing(table)
        await self.connection.execute(table.delete().where(self._own(table), *conditions))

    async def delete_by_key(self, table: Table, keys: Sequence[tuple[int, ...]]) -> None:
        """Each key holds the primary key's columns after `kb`."""
        if keys:
            columns = list(table.primary_key)[1:]
            await self._take(
                table, and_(*(among(c, {k[n] for k in keys}) for n, c in enumerate(columns[:2])))
            )
            names = [f"key_{column.name}" for column in columns]
            matches = (
                column == bindparam(name) for column, name in zip(columns, names, strict=True)
            )
            statement = table.delete().where(self._own(table), *matches)
            await self.connection.execute(
                statement, [dict(zip(names, key, strict=True)) for key in keys]
            )

    async def copy(self, table: Table, owner: int | None) -> None:
        """Add the rows that another KB has in the table."""
        others = [column for column in table.c if column.name != "kb"]
        rows = select(literal(self.id, BigInteger), *others).where(table.c.kb == owner)
        await self.connection.execute(
            insert_new(self.connection.dialect, table).from_select(list(table.c), rows)
        )

    async def save(self) -> None:
        """Write this object's fields back to its row."""
        fields = {column.name: getattr(self, column.name) for column in schema.kbs.c}
        await self.connection.execute(_SAVING, {"key": fields.pop("id"), **fields})

    async def _not_lent(self, table: Table, rows: list[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
        """Those of some edges or values that the base does not have."""
        _, *key = table.primary_key
        sources = among(table.c.source, {row[0] for row in rows})
        lent = set(
            map(tuple, await self.rows(select(*key).where(table.c.kb == self.base, sources)))
        )
        return [row for row in rows if row[: len(key)] not in lent]

    async def _take(self, table: Table, condition: ColumnElement[bool]) -> None:
        """Copy a borrowed table if the base has a row that meets the condition."""
        lent = select(table.c.kb).where(table.c.kb == self.base, condition)
        if self._borrows(table) and await self.any(lent):
            await self.copy(table, self.base)
            self._stop_borrowing(table)

    def _own(self, table: Table) -> ColumnElement[bool]:
        return _is_owned(table, self.id, None)

    def _borrows(self, table: Any) -> bool:
        return table.name in self.borrowed.split()

    def _stop_borrowing(self, table: Table) -> None:
        self.borrowed = " ".join(name for name in self.borrowed.split() if name != table.name)


# Building a small statement takes longer than running it.
@lru_cache(maxsize=512)
def _is_owned(table: FromClause, kb: int, lender: int | None) -> ColumnElement[bool]:
    return table.c.kb == kb if lender is None else table.c.kb.in_([kb, lender])


@lru_cache(maxsize=512)
def _selection(
    table: FromClause, columns: tuple[str, ...], condition: ColumnElement[bool]
) -> Select[Any]:
    return select(*(table.c[name] for name in columns)).where(condition)


def _chunks(cells: tuple[Any, ...], width: int) -> Iterator[tuple[Any, ...]]:
    start = 0
    for count in _ROWS_PER_INSERT:
        while (end := start + count * width) <= len(cells):
            yield cells[start:end]
            start = end
    if start < len(cells):
        yield cells[start:]
