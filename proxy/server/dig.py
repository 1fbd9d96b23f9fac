"""Serving DIG requests."""

import asyncio
import logging
from collections.abc import AsyncGenerator, AsyncIterator, Iterable
from contextlib import aclosing, suppress
from dataclasses import dataclass, replace
from typing import IO
from uuid import uuid4

from protocol.dig import replies
from protocol.dig.codes import Code
from protocol.dig.requests import Asks, GetIdentifier, NewKB, ReleaseKB, Tells, read_request
from protocol.errors import StoreError, UnknownKBError
from protocol.messages import Answer, Ask
from protocol.owl.terms import DataProperty
from proxy.endpoint import Endpoint
from proxy.store import kb_iri

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class DigService:
    endpoint: Endpoint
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
                    await self.endpoint.create(iri := uuid4().urn)
                    yield replies.kb(iri)
                case ReleaseKB(uri):
                    code = Code.CANNOT_RELEASE
                    with suppress(UnknownKBError):
                        await self.endpoint.release(uri or self._default_kb)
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
        iri = tells.uri or self._default_kb
        async with self.endpoint.telling(iri, create=not tells.uri) as transaction:
            await transaction.tell(tells.read_in_runs(await transaction.entities(DataProperty)))
        for remark in (*tells.repairs, *tells.warnings):
            log.info("%s: %s", iri, remark)
        return replies.ok(tells.warnings)

    async def _ask(self, request: Asks) -> AsyncGenerator[bytes, None]:
        iri = request.uri or self._default_kb
        if not request.uri:
            await self.endpoint.create(iri)
        try:
            attributes = await self.endpoint.attributes(iri)
        except UnknownKBError:
            attributes = set()
        asks = await asyncio.to_thread(request.read, attributes, self.direct_types)
        for remark in request.repairs:
            log.info("%s: %s", iri, remark)
        sound = [ask for _, ask in asks if not isinstance(ask, StoreError)]

        async with (
            replace(self.endpoint, explains=False).answering(iri, sound) as answers,
            aclosing(replies.responses(_in_order(asks, answers))) as chunks,
        ):
            async for chunk in chunks:
                yield chunk

    @property
    def _default_kb(self) -> str:
        """For DIG 1.0 clients, which name no KB."""
        return f"{self.endpoint.base}:default" if self.endpoint.base else kb_iri("default")


async def _in_order(
    asks: Iterable[tuple[str, Ask | StoreError]], answers: Iterable[Answer]
) -> AsyncIterator[tuple[str, Answer]]:
    remaining = iter(answers)
    for id, ask in asks:
        yield id, ask if isinstance(ask, StoreError) else next(remaining)
