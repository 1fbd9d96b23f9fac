"""Rows that wait to be inserted, so that the database can take them while Python parses on."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import Table

from storage.kbs import KB


class Backlog:
    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._waiting: list[tuple[Table, list[tuple[Any, ...]]]] = []

    def add(self, table: Table, rows: Iterable[tuple[Any, ...]]) -> None:
        self._waiting.append((table, list(rows)))

    async def flush(self) -> bool:
        """False only if no row was new."""
        waiting, self._waiting = self._waiting, []
        return any([await self._kb.insert(table, rows) for table, rows in waiting])
