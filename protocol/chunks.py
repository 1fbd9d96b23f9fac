"""Streams as pieces, and pieces as a stream. Each is produced only as the reader gets to it."""

import io
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import IO, Any


def peek(source: IO[bytes], least: int, size: int = 1 << 16) -> tuple[bytes, Iterator[bytes]]:
    """The first `least` bytes or more, unless there are fewer, and all chunks from the start."""
    chunks, first, length = iter(partial(source.read, size), b""), [], 0
    while length < least and (chunk := next(chunks, None)):
        first.append(chunk)
        length += len(chunk)
    return b"".join(first), chain(first, chunks)


class Chunks(io.RawIOBase):
    """One read never spans two pieces, so the producer knows how far its reader has come."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self._pieces = filter(None, pieces)
        self._held = memoryview(b"")

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        if size < 0:
            return self.readall()
        held = self._held or memoryview(next(self._pieces, b""))
        self._held = held[size:]
        return bytes(held[:size])

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
