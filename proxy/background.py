"""Work that goes on beside a block."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any, Self

_GRACE_SECONDS = 5.0


@asynccontextmanager
async def every(seconds: float, action: Callable[[], Awaitable[None]]) -> AsyncIterator[None]:
    """An action under way at the end may finish, as cancelling a statement costs its connection."""
    ended = asyncio.get_running_loop().create_future()

    async def repeat() -> None:
        await asyncio.wait([ended], timeout=seconds)
        while not ended.done():
            await action()
            await asyncio.wait([ended], timeout=seconds)

    task = asyncio.create_task(repeat())
    try:
        yield
    finally:
        ended.set_result(None)
        try:
            await asyncio.wait([task], timeout=_GRACE_SECONDS)
        finally:
            task.cancel()


class Lane:
    """Does one piece of work at a time while its block prepares the next, or does other things.

    The block ends by waiting for the last piece, or by cancelling it if the block has failed.
    """

    def __init__(self) -> None:
        self._task: asyncio.Task[None] | None = None

    async def start(self, work: Callable[..., Coroutine[Any, Any, None]], *arguments: Any) -> None:
        """Raises whatever the piece before it did."""
        if self._task:
            await self._task
        self._task = asyncio.create_task(work(*arguments))

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if self._task and failure:
            self._task.cancel()
            await asyncio.gather(self._task, return_exceptions=True)
        elif self._task:
            await self._task
