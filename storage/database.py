"""The database: its transactions and locks, and a schema kept current.

What SQLite and PostgreSQL do differently is in `storage.sqlite` and `storage.postgresql`.
"""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import Protocol, Self

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection

from protocol.errors import DatabaseError
from storage import schema
from storage.migrations import is_current, upgrade
from storage.sqlite import SQLite
from storage.statistics import describe_tables


class BusyError(DatabaseError):
    """Another transaction is in the way, and the caller chose not to wait."""


class Engine(Protocol):
    name: str
    """The path or URL, as it may be printed."""

    async def connect(self) -> AsyncConnection: ...

    async def begin_reading(self, connection: AsyncConnection) -> None: ...

    async def begin_writing(self, connection: AsyncConnection, wait: bool) -> None: ...

    async def lock(self, connection: AsyncConnection, name: str, wait: bool) -> bool:
        """Take a lock until the writing transaction ends. False if it is not free."""

    def is_busy(self, error: DBAPIError) -> bool: ...

    async def close(self) -> None: ...


class Database:
    def __init__(self, engine: Engine) -> None:
        self.name = engine.name
        self.is_file = isinstance(engine, SQLite)
        """A file has one writer at a time. A server has many, and locks that proxies share."""
        self._engine = engine
        self._writer = asyncio.Lock()

    @classmethod
    @asynccontextmanager
    async def open(cls, location: str | Path, *, create: bool = True) -> AsyncIterator[Self]:
        """Open a SQLite file or a database URL, creating or upgrading its tables."""
        async with cls.open_as_is(location, create=create) as database:
            async with database.read() as connection:
                current = await connection.run_sync(is_current)
            if not current:
                async with database.write(lock="schema") as connection:
                    # Whoever had the lock first may have done it, even with a later release.
                    if not await connection.run_sync(is_current):
                        await connection.run_sync(upgrade)
                        if database.is_file:
                            await connection.run_sync(describe_tables)
            yield database

    @classmethod
    @asynccontextmanager
    async def open_as_is(cls, location: str | Path, *, create: bool) -> AsyncIterator[Self]:
        """Leave the tables as they are. Without `create`, there must be ours already."""
        database = cls(_engine(str(location), create))
        try:
            if not create:
                async with database.read() as connection:
                    if not await connection.run_sync(_has_schema):
                        raise DatabaseError(f"{database.name} is not an instancestore database")
            yield database
        finally:
            await database._engine.close()

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncConnection]:
        """A transaction that sees one state of the database throughout."""
        async with self._connect() as connection:
            await self._engine.begin_reading(connection)
            yield connection

    @asynccontextmanager
    async def write(
        self, *, wait: bool = True, lock: str | None = None
    ) -> AsyncIterator[AsyncConnection]:
        """A transaction that is durable once the block ends, and undone if the block fails.

        It begins once no other has the `lock`.
        """
        async with AsyncExitStack() as stack:
            if self.is_file:
                if not wait and self._writer.locked():
                    raise BusyError(f"database {self.name} is busy")
                await stack.enter_async_context(self._writer)
            connection = await stack.enter_async_context(self._connect())
            await self._engine.begin_writing(connection, wait)
            if lock and not await self._engine.lock(connection, lock, wait):
                raise BusyError(f"database {self.name} is busy")
            yield connection
            await connection.commit()

    @asynccontextmanager
    async def holding(self, lock: str, *, wait: bool = True) -> AsyncIterator[None]:
        """Keep other proxies from a lock, unless this one dies. A file has no such locks."""
        if self.is_file:
            yield
        else:
            async with self.write(wait=wait, lock=lock):
                yield

    @asynccontextmanager
    async def _connect(self) -> AsyncIterator[AsyncConnection]:
        try:
            connection = await self._engine.connect()
            try:
                yield connection
            finally:
                await asyncio.shield(connection.close())
        except DBAPIError as error:
            if self._engine.is_busy(error):
                raise BusyError(f"another process is writing to database {self.name}") from error
            lost = "the connection was lost: " if error.connection_invalidated else ""
            raise DatabaseError(f"database {self.name}: {lost}{error.orig}") from error


def sqlite_path(location: str) -> str | None:
    """The file that a location means, or None if it is PostgreSQL's."""
    if re.match(r"postgres(ql)?(\+\w+)?://", location):
        return None
    if url := re.fullmatch(r"sqlite(?:\+\w+)?://(?:/(.*))?", location):
        location = url[1] or ""
    elif url := re.match(r"(\w+)(\+\w+)?://", location):
        raise DatabaseError(f"{url[1]} databases are not supported")
    elif re.search(r"://|^postgres(ql)?:|\b(password|dbname)=", location):
        # Taken for a path, it would put a password in a file's name and in messages.
        raise DatabaseError("the database is neither a path nor a postgresql:// URL")
    if location in ("", ":memory:"):
        raise DatabaseError("a SQLite database needs a file")
    return location


def _has_schema(connection: Connection) -> bool:
    return inspect(connection).has_table(schema.kbs.name)


def _engine(location: str, create: bool) -> Engine:
    if path := sqlite_path(location):
        return SQLite(path, create)
    try:
        from storage.postgresql import PostgreSQL
    except ModuleNotFoundError as error:
        raise DatabaseError(
            f"PostgreSQL needs the package {error.name}: pip install '.[postgresql]' in a clone"
        ) from None
    return PostgreSQL(location)
