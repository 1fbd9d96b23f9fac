"""Connections to a SQLite file."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import Any

from sqlalchemy import URL, event
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from protocol.errors import DatabaseError
from storage.sqlite_cursors import spare_trips

_WRITER_WAIT_MS = 600_000
_SLICE_MS = 250


class SQLite:
    def __init__(self, path: str, create: bool) -> None:
        if not create and not Path(path).exists():
            raise DatabaseError(f"there is no database {path}")
        _start_logging_ahead(path)
        self.name = path
        # A streamed answer holds its connection, so the pool must not be able to run dry.
        # Each connection has its own cache, so the one used last is the best to use next.
        self._pool = create_async_engine(
            URL.create("sqlite+aiosqlite", database=path), max_overflow=-1, pool_use_lifo=True
        )
        event.listen(self._pool.sync_engine, "connect", _configure)

    async def connect(self) -> AsyncConnection:
        return await self._pool.connect()

    async def begin_reading(self, connection: AsyncConnection) -> None:
        await connection.exec_driver_sql("BEGIN")

    async def begin_writing(self, connection: AsyncConnection, wait: bool) -> None:
        """It waits in slices, since nothing can cancel a wait inside SQLite."""
        deadline = time.monotonic() + wait * _WRITER_WAIT_MS / 1000
        try:
            await connection.exec_driver_sql(f"PRAGMA busy_timeout = {wait * _SLICE_MS}")
            while True:
                try:
                    await connection.exec_driver_sql("BEGIN IMMEDIATE")
                    return
                except DBAPIError as error:
                    if not self.is_busy(error) or time.monotonic() >= deadline:
                        raise
        finally:
            if not connection.invalidated:
                await connection.exec_driver_sql(f"PRAGMA busy_timeout = {_WRITER_WAIT_MS}")

    async def lock(self, connection: AsyncConnection, name: str, wait: bool) -> bool:
        """The one writer has every lock already."""
        return True

    def is_busy(self, error: DBAPIError) -> bool:
        return _is_busy(error.orig)

    async def close(self) -> None:
        await self._pool.dispose()


def _start_logging_ahead(path: str) -> None:
    """The asynchronous driver would leave a thread behind if it failed to connect."""
    deadline = time.monotonic() + _WRITER_WAIT_MS / 1000
    while True:
        try:
            with closing(sqlite3.connect(path)) as connection:
                connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.Error as error:
            # When two processes create one file, SQLite refuses one of them without waiting.
            if not _is_busy(error) or time.monotonic() > deadline:
                raise DatabaseError(f"database {path}: {error}") from error
            time.sleep(0.01)


def _is_busy(error: BaseException | None) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")


def _configure(connection: Any, _: object) -> None:
    # The driver would begin a transaction only at the first write, leaving reads outside it.
    connection.isolation_level = None
    spare_trips(connection.driver_connection)
    cursor = connection.cursor()
    for pragma in (
        f"busy_timeout = {_WRITER_WAIT_MS}",
        "synchronous = FULL",
        # On macOS a plain fsync leaves the data in the drive's cache.
        "fullfsync = ON",
        "cache_size = -131072",
        "temp.cache_size = -65536",
        # A run of large tells writes the same index pages again and again.
        "wal_autocheckpoint = 16000",
        "journal_size_limit = 67108864",
    ):
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()
