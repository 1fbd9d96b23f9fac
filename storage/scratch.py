"""Temporary tables. They belong to one reading transaction, and go when it is rolled back."""

from typing import Any

from sqlalchemy import BigInteger, Column, Index, MetaData, Table

from storage.kbs import KB


def key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


async def scratch_table(kb: KB, *columns: Column[Any], indexed: str | None = None) -> Table:
    name = f"scratch_{next(kb.scratch_numbers)}"
    table = Table(name, MetaData(), *columns, prefixes=["TEMPORARY"], sqlite_with_rowid=False)
    if indexed:
        Index(f"{name}_index", table.c[indexed])
    await kb.connection.run_sync(table.create)
    return table
