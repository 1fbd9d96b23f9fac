"""Serving DIG requests."""

import asyncio
import logging
from collections.abc import AsyncGenerator, AsyncIterator, Iterable
from contextlib import AsyncExitStack, aclosing, suppress
from dataclasses import dataclass
from typing import IO
from uuid import uuid4

from protocol.dig import replies
from protocol.dig.codes import Code
from protocol.dig.requests import Asks, GetIdentifier, NewKB, ReleaseKB, Tells, read_request
from protocol.errors import StoreError, UnknownKBError
from protocol.messages import Answer, Ask
from proxy.reasoning.answering import answer
from proxy.store import Store, kb_iri

log = logging.getLogger(__name__)

_DEFAULT_KB = kb_iri("default")


@dataclass(frozen=True)
class DigService:
    store: Store
    version: str
    direct_types: bool = False

    async def reply(self, body: IO[bytes]) -> AsyncGenerator[bytes, None]:
        """The reply to a request, in chunks. A failure is a reply too."""
        code = Code.GENERAL
        try:
            match await asyncio.to_thread(read_request, body):
                case GetIdentifier():
                    yield replies.identifier(self.version)
                case NewKB():
                    code = Code.CANNOT_CREATE
                    await self.store.create(iri := uuid4().urn)
                    yield replies.kb(iri)
                case ReleaseKB(uri):
                    code = Code.CANNOT_RELEASE
                    with suppress(UnknownKBError):
                        await self.store.release(uri or _DEFAULT_KB)
                    yield replies.ok()
                case Tells() as tells:
                    code = Code.TELL_FAILED
                    yield await self._tell(tells)
                case Asks() as asks:
                    async with aclosing(self._ask(asks)) as chunks:
                        async for chunk in chunks:
                            yield chunk
        except StoreError as error:
            # Protégé hides the errors of its upload, so the log may be the only place they show.
            log.warning("refused a request: %s", error)
            yield replies.error(error, code)

    async def _tell(self, tells: Tells) -> bytes:
        iri = tells.uri or _DEFAULT_KB
        async with self.store.telling(iri, create=not tells.uri) as transaction:
            await transaction.tell(tells.read(await transaction.attributes()))
        for remark in (*tells.repairs, *tells.warnings):
            log.info("%s: %s", iri, remark)
        return replies.ok(tells.warnings)

    async def _ask(self, request: Asks) -> AsyncGenerator[bytes, None]:
        iri = request.uri or _DEFAULT_KB
        if not request.uri:
            await self.store.create(iri)
        try:
            attributes = await self.store.attributes(iri)
        except UnknownKBError:
            attributes = set()
        asks = await asyncio.to_thread(request.read, attributes, self.direct_types)
        sound = [ask for _, ask in asks if not isinstance(ask, StoreError)]

        async with AsyncExitStack() as stack:
            answers: Iterable[Answer]
            try:
                answers = await answer(
                    await stack.enter_async_context(self.store.asking(iri)), sound
                )
            except StoreError as error:
                if not asks:
                    raise
                answers = [error] * len(sound)
            chunks = replies.responses(_in_order(asks, answers))
            async for chunk in chunks:
                yield chunk


async def _in_order(
    asks: Iterable[tuple[str, Ask | StoreError]], answers: Iterable[Answer]
) -> AsyncIterator[tuple[str, Answer]]:
    remaining = iter(answers)
    for id, ask in asks:
        yield id, ask if isinstance(ask, StoreError) else next(remaining)
