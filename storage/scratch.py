"""Temporary tables. They belong to one reading transaction, and go when it is rolled back."""

from functools import lru_cache
from typing import Any

from sqlalchemy import BigInteger, Column, Dialect, Index, MetaData, Table
from sqlalchemy.schema import CreateIndex, CreateTable, ExecutableDDLElement

from storage.kbs import KB


def key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


async def scratch_table(kb: KB, *columns: Column[Any], indexed: str | None = None) -> Table:
    """`columns` give only its shape. The table has columns of its own."""
    shape: Any = tuple((each.name, type(each.type), each.primary_key) for each in columns)
    kb.scratch_tables.append(table := _table(len(kb.scratch_tables), shape, indexed))
    for statement in _creation(table, kb.connection.dialect):
        await kb.connection.exec_driver_sql(statement)
    return table


@lru_cache(maxsize=256)
def _creation(table: Table, dialect: Dialect) -> list[str]:
    statements: list[ExecutableDDLElement] = [CreateTable(table), *map(CreateIndex, table.indexes)]
    return [str(each.compile(dialect=dialect)) for each in statements]


@lru_cache(maxsize=256)
def _table(number: int, shape: tuple[tuple[str, Any, bool], ...], indexed: str | None) -> Table:
    """The same object each time, so that SQLAlchemy need not compile its statements again."""
    name = f"scratch_{number}"
    columns = (
        Column(c, kind, primary_key=is_key, autoincrement=False) for c, kind, is_key in shape
    )
    table = Table(name, MetaData(), *columns, prefixes=["TEMPORARY"], sqlite_with_rowid=False)
    if indexed:
        Index(f"{name}_index", table.c[indexed])
    return table
