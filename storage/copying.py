"""Adding many rows to PostgreSQL by COPY."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Table
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection

_WORTH_COPYING = 200


def is_worth_copying(connection: AsyncConnection, rows: Sequence[Any]) -> bool:
    return connection.dialect.name == "postgresql" and len(rows) >= _WORTH_COPYING


async def copy_rows(
    connection: AsyncConnection,
    table: Table,
    kb: int,
    rows: Sequence[tuple[Any, ...]],
    ending: tuple[int, ...],
) -> bool:
    """Add the rows whose keys are free, as `KB.insert` does. False only if none was."""
    start = (kb,) if "kb" in table.c else ()
    rows = [(*start, *row, *ending) for row in rows]
    if "id" in table.c and "hash" in table.c:
        # An interned text has just taken a new id.
        await copy(connection, table.name, table.c.keys(), rows)
        return True
    # COPY cannot pass over a key that is taken, so the rows go through a table that has none.
    staged = f"staged_{table.name}"
    await connection.exec_driver_sql(
        f"CREATE TEMPORARY TABLE IF NOT EXISTS {staged} (LIKE {table.name}) ON COMMIT DROP"
    )
    await copy(connection, staged, table.c.keys(), rows)
    added = await connection.exec_driver_sql(
        f"INSERT INTO {table.name} SELECT * FROM {staged} ON CONFLICT DO NOTHING"
    )
    await connection.exec_driver_sql(f"TRUNCATE {staged}")
    return added.rowcount > 0


async def copy(
    connection: AsyncConnection, table: str, columns: Sequence[str], rows: Sequence[Any]
) -> None:
    """The transaction must have run a statement already, as only that begins it in the driver."""
    import asyncpg  # type: ignore[import-untyped]

    driver: Any = (await connection.get_raw_connection()).driver_connection
    try:
        await driver.copy_records_to_table(table, records=rows, columns=columns)
    except (asyncpg.PostgresError, asyncpg.InterfaceError, OSError) as error:
        raise DBAPIError("COPY", None, error, connection_invalidated=driver.is_closed()) from error
