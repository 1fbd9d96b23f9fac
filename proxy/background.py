"""Work that is repeated beside a block."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager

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
