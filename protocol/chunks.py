"""A stream made of pieces that are produced only as the reader gets to them."""

import io
from collections.abc import Iterable
from typing import Any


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
