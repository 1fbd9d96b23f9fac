"""Rows that wait to be inserted, so that the database can take them while Python parses on."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import partial
from typing import Any

from sqlalchemy import Table

from storage.kbs import KB


class Backlog:
    """Each method takes what the method of `KB` that it puts off does."""

    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._waiting: list[Callable[[], Awaitable[bool]]] = []

    def add(
        self, table: Table, rows: Iterable[tuple[Any, ...]], ending: tuple[int, ...] = ()
    ) -> None:
        self._waiting.append(partial(self._kb.insert, table, list(rows), ending))

    def add_index(self, table: Table, lists: Mapping[int, str]) -> None:
        self._waiting.append(partial(self._kb.insert_index, table, lists))

    async def flush(self) -> bool:
        """False only if no row was new."""
        waiting, self._waiting = self._waiting, []
        return any([await insert() for insert in waiting])
