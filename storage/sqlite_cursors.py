"""Opening and closing cursors without a trip to the driver's thread.

aiosqlite makes one for every call, and these two were more than half of the trips of a statement.
Neither can wait while the connection is idle.
"""

import sqlite3
from collections.abc import Callable
from typing import Any


def spare_trips(connection: Any) -> None:
    """This wraps a private method of aiosqlite. Should that go, the trips are merely made."""
    if not (send := getattr(connection, "_execute", None)):
        return
    unfinished = 0

    async def execute(call: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        nonlocal unfinished
        if not unfinished and _is_instant(call):
            return call(*arguments, **options)
        # A call that is cancelled may still be running, so it stays counted and ends the short cut.
        unfinished += 1
        try:
            result = await send(call, *arguments, **options)
        except Exception:
            unfinished -= 1
            raise
        unfinished -= 1
        return result

    connection._execute = execute


def _is_instant(call: Callable[..., Any]) -> bool:
    owner, name = getattr(call, "__self__", None), getattr(call, "__name__", "")
    return (type(owner), name) in ((sqlite3.Connection, "cursor"), (sqlite3.Cursor, "close"))
