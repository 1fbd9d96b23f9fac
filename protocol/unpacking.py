"""Undoing a file's compression, which is told from its first bytes."""

import gzip
import io
import zlib
from typing import IO, Any

from protocol.chunks import Chunks, peek
from protocol.errors import MalformedError

_HEAD = 1 << 16


def unpacked(source: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """The first bytes of the content, and a stream that still begins with them."""
    head, chunks = peek(source, _HEAD)
    if head.startswith(b"\x1f\x8b"):
        head, chunks = peek(io.BufferedReader(_Gunzipped(Chunks(chunks))), _HEAD)
    return head, io.BufferedReader(Chunks(chunks))


class _Gunzipped(io.RawIOBase):
    """Decompresses, and reports damage at the line that the text had reached."""

    def __init__(self, source: Chunks) -> None:
        self._file = gzip.GzipFile(fileobj=io.BufferedReader(source), mode="rb")
        self._line = 1

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._file.read1(len(buffer))
        except EOFError:
            raise MalformedError("the gzip data is truncated", self._line) from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise MalformedError(f"the gzip data is corrupt: {error}", self._line) from None
        self._line += data.count(b"\n")
        buffer[: len(data)] = data
        return len(data)
