"""Taking a body from a client, and sending it a reply, within the limits on size and idle time."""

import asyncio
import gzip
import logging
import re
import zlib
from collections.abc import AsyncIterator, Awaitable, Mapping
from dataclasses import dataclass
from typing import IO

from aiohttp import web

from protocol.errors import StoreError
from protocol.streaming import CutShortError, disclosed
from proxy.server.journal import Entry

log = logging.getLogger(__name__)

# A document this large that packs this well is padding, and need not be unpacked to the limit.
_PADDING_BYTES, _PADDING_RATIO = 64 << 20, 500
_WORTH_COMPRESSING = 1 << 11
_LEVEL = 1  # Replies are so repetitive that more effort gains little.
_GZIP_FRAMING = 16 + zlib.MAX_WBITS
_GZIP = re.compile(r"(^|,)\s*gzip\s*(,|$|;(?!\s*q=0(\.0*)?\s*(,|$)))", re.IGNORECASE)


class HungUpError(Exception):
    """The client has gone, or has been sent away."""


@dataclass(slots=True)
class Exchange:
    """A request under way. `idle_seconds` is how long its client may keep us waiting."""

    request: web.Request
    entry: Entry
    idle_seconds: float

    async def receive(self, body: IO[bytes], largest: int, limit: str) -> None:
        """Copy the body, decompressed, unless it has more than `largest` bytes."""
        content, size = self.request.content, 0
        announced = self.request.content_length or 0
        try:
            while max(size, announced) <= largest and not content.at_eof():
                size += body.write(content.read_nowait() or await self._next_chunk())
                if size > max(_PADDING_BYTES, _PADDING_RATIO * content.total_raw_bytes):
                    largest, limit = 0, f"the limit of {_PADDING_RATIO} times its compressed size"
                elif not content.at_eof():
                    await asyncio.sleep(0)  # One packet can expand to many chunks.
        except web.RequestPayloadError:
            raise web.HTTPBadRequest(text="The body is not in its Content-Encoding\n") from None
        except ConnectionError:
            raise HungUpError from None
        except OSError as error:
            text = f"The body cannot be put in a temporary file: {error.strerror}\n"
            raise web.HTTPInsufficientStorage(text=text) from None
        if max(size, announced) > largest:
            text = f"The body is larger than {limit}\n"
            raise web.HTTPRequestEntityTooLarge(largest, size, text=text)
        body.seek(0)

    async def reply(
        self, headers: Mapping[str, str], chunks: AsyncIterator[bytes]
    ) -> web.StreamResponse:
        """Raises whatever goes wrong before any of the reply has gone out."""
        first, second = await anext(chunks), await anext(chunks, None)
        is_large = second is not None or len(first) >= _WORTH_COMPRESSING
        # The Java client offers deflate too, but cannot read it.
        if gzipped := is_large and _GZIP.search(self.request.headers.get("Accept-Encoding", "")):
            headers = {**headers, "Content-Encoding": "gzip"}
        if second is None:
            return web.Response(
                body=gzip.compress(first, _LEVEL) if gzipped else first, headers=headers
            )
        response = web.StreamResponse(headers=headers)
        await self._stream(response, first + second, chunks, bool(gzipped))
        return response

    async def finish(self, response: web.StreamResponse) -> None:
        """Send a response that has not been streamed."""

        async def send() -> None:
            await response.prepare(self.request)
            await response.write_eof()

        if not response.prepared:
            await self._sent(send())

    def hang_up(self) -> None:
        if self.request.transport:
            self.request.transport.close()

    async def _stream(
        self, response: web.StreamResponse, start: bytes, rest: AsyncIterator[bytes], gzipped: bool
    ) -> None:
        """A failure on the way breaks the connection, so that the reply cannot pass for whole."""
        packer = zlib.compressobj(_LEVEL, wbits=_GZIP_FRAMING) if gzipped else None
        try:
            await self._sent(response.prepare(self.request))
            chunk: bytes | None = start
            while chunk is not None:
                await self._sent(response.write(packer.compress(chunk) if packer else chunk))
                chunk = await anext(rest, None)
            await self._sent(response.write_eof(packer.flush() if packer else b""))
        except HungUpError:
            raise
        except Exception as error:
            is_expected = isinstance(error, CutShortError | StoreError)
            log.error("cut a reply short: %s", error, exc_info=not is_expected)
            self.entry.fail(f"Cut short: {error if is_expected else disclosed(error)}")
            self.hang_up()

    async def _next_chunk(self) -> bytes:
        try:
            async with asyncio.timeout(self.idle_seconds):
                return await self.request.content.readany()
        except TimeoutError:
            raise web.HTTPRequestTimeout(text=f"The body stalled for {self._idle}\n") from None

    async def _sent(self, writing: Awaitable[object]) -> None:
        """A client that stops reading would hold its database connection for ever."""
        try:
            async with asyncio.timeout(self.idle_seconds):
                await writing
        except ConnectionError:
            raise HungUpError from None
        except TimeoutError:
            self.entry.fail(f"The client read nothing for {self._idle}")
            if self.request.transport:
                self.request.transport.abort()
            raise HungUpError from None

    @property
    def _idle(self) -> str:
        return f"the limit of {self.idle_seconds:g} s (--idle-timeout)"


EXCHANGE = web.RequestKey("exchange", Exchange)
