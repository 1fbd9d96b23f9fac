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
    """Does one piece of work at a time while its block prepares the next, or does later things.

    The block ends by waiting for the last piece, whose failure outranks its own. Only if it is
    cancelled, or fails with a `verdict` that settles everything, is that piece cancelled.
    """

    def __init__(self, verdict: type[Exception]) -> None:
        self._verdict = verdict
        self._task: asyncio.Task[None] | None = None

    async def start(self, work: Callable[..., Coroutine[Any, Any, None]], *arguments: Any) -> None:
        await self.finish()
        self._task = asyncio.create_task(work(*arguments))

    async def finish(self) -> None:
        task, self._task = self._task, None
        if task:
            await task

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, _: object, failure: BaseException | None, __: object) -> None:
        if self._task and isinstance(failure, (self._verdict, asyncio.CancelledError)):
            self._task.cancel()
            await asyncio.gather(self._task, return_exceptions=True)
        else:
            await self.finish()
