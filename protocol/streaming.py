"""Sending a reply in chunks, so that a failure never passes for a complete answer."""

from collections.abc import AsyncGenerator, AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass

from protocol.errors import StoreError

_CHUNK = 1 << 16


@dataclass(frozen=True, slots=True)
class Fallible:
    """One answer as pieces of text, and what to write in its place if reading them fails."""

    pieces: AsyncIterator[str]
    failed: Callable[[StoreError], str]


Part = str | Fallible


class CutShortError(Exception):
    """An answer failed after some of it had gone out. The connection must be broken."""


async def in_chunks(parts: AsyncIterator[Part]) -> AsyncGenerator[bytes, None]:
    """Small answers share a chunk, and a large one spans many.

    One that fails too late to be replaced is followed by its error and by nothing else, which
    leaves the XML unfinished.
    """
    pending = bytearray()
    async with closing(parts):
        async for part in parts:
            if len(pending) >= _CHUNK:
                yield bytes(pending)
                pending.clear()
            if isinstance(part, str):
                pending += part.encode()
                continue
            start, is_out = len(pending), False
            try:
                async with closing(part.pieces):
                    async for piece in part.pieces:
                        pending += piece.encode()
                        if len(pending) - (0 if is_out else start) >= _CHUNK:
                            yield bytes(pending)
                            pending.clear()
                            is_out = True
            except StoreError as failure:
                if is_out:
                    yield bytes(pending) + part.failed(failure).encode()
                    raise CutShortError(str(failure)) from failure
                pending[start:] = part.failed(failure).encode()
    yield bytes(pending)


@asynccontextmanager
async def closing(source: object) -> AsyncIterator[None]:
    """A generator left half read would hold its database cursor until it is collected."""
    try:
        yield
    finally:
        if isinstance(source, AsyncGenerator):
            await source.aclose()


def disclosed(error: Exception) -> str:
    """What a client is told of a failure. The details of an unexpected one stay on the server."""
    if isinstance(error, StoreError):
        return str(error)
    return f"Internal error ({type(error).__name__})"
