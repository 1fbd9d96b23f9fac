"""The limit on a local reasoner's memory.

Resident memory is watched, since Java and Konclude reserve far more address space than they use,
which rules out the system's own limits.
"""

import asyncio
from collections.abc import Awaitable
from contextlib import suppress
from contextvars import ContextVar
from typing import TypeVar

from protocol.errors import BackendError

T = TypeVar("T")

# In megabytes, for the job at hand. None stands for the default.
job_memory = ContextVar[int | None]("job_memory", default=None)

_SHARE_OF_MACHINE = 0.75
_GLANCE_SECONDS = 0.1


class OutOfMemoryError(BackendError):
    def __init__(self) -> None:
        limit = f"the memory limit of {megabytes_allowed():,} MB"
        super().__init__(f"The reasoner went past {limit}; raise --job-memory")


def megabytes_allowed() -> int:
    if given := job_memory.get():
        return given
    import psutil

    return int(psutil.virtual_memory().total * _SHARE_OF_MACHINE) >> 20


async def within_memory(pid: int, work: Awaitable[T]) -> T:
    """The result of `work`, unless the process and its children outgrow the limit first."""
    task = asyncio.ensure_future(work)
    try:
        while not (await asyncio.wait([task], timeout=_GLANCE_SECONDS))[0]:
            if _resident_bytes(pid) > megabytes_allowed() << 20:
                raise OutOfMemoryError
        return task.result()
    finally:
        task.cancel()


def _resident_bytes(pid: int) -> int:
    import psutil

    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
    return 0
