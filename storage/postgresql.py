"""Connections to a PostgreSQL server, which several proxies may share."""

import asyncio
import re
import time
from typing import Any

import asyncpg  # type: ignore[import-untyped]
from sqlalchemy import BigInteger, func, literal, select
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from protocol.errors import DatabaseError
from storage.encoding import text_hash

_CONNECT_SECONDS = 10
# How long a request waits for a server that is restarting, or has no connection to spare.
_PATIENCE_SECONDS = 30
_PASSING = (
    *(OSError, asyncpg.PostgresConnectionError),
    *(asyncpg.OperatorInterventionError, asyncpg.TooManyConnectionsError),
)
_SESSION = """
    -- An acknowledged tell must be on disk, whatever the server's default. Stricter ones stay.
    SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off';
    SELECT set_config('application_name', 'instancestore', false)
    WHERE current_setting('application_name') = '';
    -- Transactions wait for each other, and stay open while a reasoner works.
    SET lock_timeout = 0; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
    -- The locks of a machine that vanishes are freed within half a minute.
    SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4;
    -- Every statement is written for an index, and a small KB must not pay for large ones.
    SET enable_seqscan = off; SET jit = off;
    -- Only a plan that knows a list of ids hashes it.
    SET plan_cache_mode = force_custom_plan;
    SET work_mem = '64MB'; SET temp_buffers = '64MB';
"""


class PostgreSQL:
    def __init__(self, url: str) -> None:
        parts = re.fullmatch(r"[^:]*://(?:([^:/?#@]*)(?::[^/?#@]*)?@)?([^?@]*)(\?[^@]*)?", url)
        # A password may hide anywhere in a URL that is not as expected, so none of it is shown.
        if not parts or re.search(r":(?!\d*(?:[,/]|$))", re.sub(r"\[.*?]", "", parts[2])):
            raise DatabaseError(
                "the database URL is not postgresql://USER:PASSWORD@HOST:PORT/NAME; "
                "in a password, write @ / ? # as %40 %2F %3F %23"
            )
        self.name = f"postgresql://{parts[1] + '@' if parts[1] else ''}{parts[2]}"
        self._url = f"postgresql:{url.partition(':')[2]}"
        self._has_connected = False
        # A streamed answer holds its connection, so the pool must not be able to run dry.
        self._pool = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self._new_connection,
            isolation_level="READ COMMITTED",
            pool_pre_ping=True,
            pool_size=10,
            max_overflow=-1,
        )

    async def connect(self) -> AsyncConnection:
        return await self._pool.connect()

    async def begin_reading(self, connection: AsyncConnection) -> None:
        await connection.execution_options(isolation_level="REPEATABLE READ")

    async def begin_writing(self, connection: AsyncConnection, wait: bool) -> None:
        """Writers wait for each other's locks, so none can fail to serialise."""
        if not wait:
            await connection.exec_driver_sql("SET LOCAL lock_timeout = 1")

    async def lock(self, connection: AsyncConnection, name: str, wait: bool) -> bool:
        key = literal(text_hash(name), BigInteger)
        if not wait:
            return bool(await connection.scalar(select(func.pg_try_advisory_xact_lock(key))))
        await connection.execute(select(func.pg_advisory_xact_lock(key)))
        return True

    def is_busy(self, error: DBAPIError) -> bool:
        return bool(getattr(error.orig, "sqlstate", "") == asyncpg.LockNotAvailableError.sqlstate)

    async def close(self) -> None:
        await self._pool.dispose()

    async def _new_connection(self) -> Any:
        deadline = time.monotonic() + _PATIENCE_SECONDS * self._has_connected
        while True:
            try:
                connection = await asyncpg.connect(self._url, timeout=_CONNECT_SECONDS)
                try:
                    await connection.execute(_SESSION)
                except BaseException:
                    connection.terminate()
                    raise
            except (OSError, asyncpg.PostgresError, asyncpg.InternalClientError) as error:
                if not isinstance(error, _PASSING) or time.monotonic() >= deadline:
                    cause = str(error) or f"no answer within {_CONNECT_SECONDS} s"
                    raise DatabaseError(f"cannot connect to {self.name}: {cause}") from None
                await asyncio.sleep(0.1)
            except (ValueError, OverflowError, asyncpg.InterfaceError):
                # These quote the URL.
                raise DatabaseError(
                    f"cannot connect to {self.name}: its port or an option is not valid"
                ) from None
            else:
                self._has_connected = True
                return connection
