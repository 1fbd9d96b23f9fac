"""The database: one writer at a time, any number of readers, and a schema kept current."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from pathlib import Path
from typing import Any, Self

from sqlalchemy import URL, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from protocol.errors import DatabaseError
from storage.migrations import is_current, upgrade
from storage.statistics import describe_tables

_DRIVERS = {"sqlite": "sqlite+aiosqlite", "postgresql": "postgresql+asyncpg"}
_WRITER_WAIT_MS = 600_000


class BusyError(DatabaseError):
    """Another writer holds the database, and the caller chose not to wait."""


class Database:
    def __init__(self, url: URL) -> None:
        self._name = url.database if url.get_backend_name() == "sqlite" else url.render_as_string()
        self._is_sqlite = url.get_backend_name() == "sqlite"
        # A streamed answer holds its connection, so the pool must not be able to run dry.
        self._engine: AsyncEngine = create_async_engine(url, max_overflow=-1)
        self._writer = asyncio.Lock()
        if self._is_sqlite:
            event.listen(self._engine.sync_engine, "connect", _configure_sqlite)

    @classmethod
    @asynccontextmanager
    async def open(cls, location: str | Path) -> AsyncIterator[Self]:
        """Open a SQLite file or a database URL, creating or upgrading its tables."""
        database = cls(_url(str(location)))
        try:
            if database._is_sqlite:
                _check_sqlite(str(database._name))
            async with database.read() as connection:
                current = await connection.run_sync(is_current)
            if not current:
                async with database.write() as connection:
                    await connection.run_sync(upgrade)
                    if database._is_sqlite:
                        await connection.run_sync(describe_tables)
            yield database
        finally:
            await database._engine.dispose()

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncConnection]:
        """A transaction that sees one state of the database throughout."""
        async with self._connect() as connection:
            if self._is_sqlite:
                await connection.exec_driver_sql("BEGIN")
            else:
                await connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @asynccontextmanager
    async def write(self, *, wait: bool = True) -> AsyncIterator[AsyncConnection]:
        """A transaction that is durable once the block ends, and undone if the block fails."""
        if not wait and self._writer.locked():
            raise BusyError(f"database {self._name} is busy")
        async with self._writer, self._connect() as connection:
            if self._is_sqlite:
                await self._lock_sqlite(connection, wait)
            yield connection
            await connection.commit()

    async def _lock_sqlite(self, connection: AsyncConnection, wait: bool) -> None:
        await connection.exec_driver_sql(f"PRAGMA busy_timeout = {_WRITER_WAIT_MS if wait else 0}")
        try:
            await connection.exec_driver_sql("BEGIN IMMEDIATE")
        except DBAPIError as error:
            if not getattr(error.orig, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
                raise
            raise BusyError(f"another process is writing to database {self._name}") from error
        finally:
            await connection.exec_driver_sql(f"PRAGMA busy_timeout = {_WRITER_WAIT_MS}")

    @asynccontextmanager
    async def _connect(self) -> AsyncIterator[AsyncConnection]:
        try:
            async with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            raise DatabaseError(f"database {self._name}: {error.orig}") from error


def _url(location: str) -> URL:
    try:
        url = make_url(location) if "://" in location else URL.create("sqlite", database=location)
    except (ArgumentError, ValueError) as error:
        raise DatabaseError("the database is neither a path nor a valid URL") from error
    kind = url.get_backend_name()
    if kind not in _DRIVERS:
        raise DatabaseError(f"{kind} databases are not supported")
    if kind == "sqlite" and url.database in (None, "", ":memory:"):
        raise DatabaseError("a SQLite database needs a file")
    return url.set(drivername=_DRIVERS[kind])


def _check_sqlite(path: str) -> None:
    """The asynchronous driver leaves a thread behind when it fails to connect."""
    try:
        with closing(sqlite3.connect(path, timeout=_WRITER_WAIT_MS / 1000)) as connection:
            connection.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        raise DatabaseError(f"database {path}: {error}") from error


def _configure_sqlite(connection: Any, _: object) -> None:
    # The driver would begin a transaction only at the first write, leaving reads outside it.
    connection.isolation_level = None
    cursor = connection.cursor()
    for pragma in (
        f"busy_timeout = {_WRITER_WAIT_MS}",
        "journal_mode = WAL",
        "synchronous = FULL",
        "cache_size = -131072",
        "temp.cache_size = -65536",
        "journal_size_limit = 67108864",
    ):
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()
