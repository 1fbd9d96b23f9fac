"""Serving OWLlink requests."""

import asyncio
import logging
from collections.abc import AsyncGenerator, AsyncIterator, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import AsyncExitStack, aclosing, contextmanager
from dataclasses import dataclass
from typing import IO
from uuid import uuid4

from protocol.errors import StoreError
from protocol.messages import Answer
from protocol.owllink import replies, requests
from protocol.owllink.answers import response
from protocol.owllink.queries import Query
from protocol.owllink.requests import Message
from protocol.owllink.spelling import Spelling
from protocol.streaming import Part, disclosed, in_chunks
from proxy.backends.datatypes import DATATYPE_MAP
from proxy.documents import Allowed
from proxy.endpoint import Endpoint
from proxy.loading import load_documents

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class OwllinkService:
    endpoint: Endpoint
    version: str
    allowed: Allowed

    def reply(self, body: IO[bytes]) -> AsyncGenerator[bytes, None]:
        """The reply to a message, in chunks. A request that fails has an error in its place."""
        return in_chunks(self._parts(body))

    async def _parts(self, body: IO[bytes]) -> AsyncIterator[Part]:
        run = asyncio.get_running_loop().run_in_executor
        with _parser_thread() as thread:
            try:
                message = await run(thread, Message, body)
            except StoreError as error:
                yield replies.refusal(_logged(error))
                return
            yield replies.OPENING
            while request := await run(thread, message.next):
                if isinstance(request, requests.Queries):
                    async with aclosing(self._ask(request.kb, message, thread)) as parts:
                        async for part in parts:
                            yield part
                    continue
                try:
                    yield await self._perform(request, message, thread)
                except Exception as error:
                    yield replies.error(_logged(error))
            yield replies.CLOSING

    async def _perform(
        self, request: requests.Request | StoreError, message: Message, thread: Executor
    ) -> str:
        endpoint = self.endpoint
        match request:
            case StoreError():
                raise request
            case requests.GetDescription():
                datatypes = (datatype.iri for datatype in DATATYPE_MAP)
                return replies.description(self.version, datatypes, await endpoint.named_kbs())
            case requests.CreateKB(kb, name, prefixes):
                iri = kb or uuid4().urn
                if not await endpoint.create(iri, prefixes, {} if name is None else {"name": name}):
                    raise replies.KBInUseError(iri)
                return replies.kb(iri)
            case requests.GetPrefixes(kb):
                return replies.prefixes((await endpoint.profile(kb)).prefixes)
            case requests.GetSettings(kb):
                return replies.settings((await endpoint.profile(kb)).settings)
            case requests.ReleaseKB(kb):
                await endpoint.release(kb)
            case requests.Set(kb, _, None):
                await endpoint.profile(kb)  # Nothing changes, but the KB must exist.
            case requests.Set(kb, key, str(value)):
                async with endpoint.telling(kb) as transaction:
                    await transaction.set(key, value)
            case requests.LoadOntologies(kb, iris, mappings, consider_imports):
                load = load_documents(endpoint, kb, iris, mappings, consider_imports, self.allowed)
                return replies.ok(await load)
            case requests.Change(kb, retracts):
                axioms = message.axioms_in_runs((await endpoint.profile(kb)).prefixes)
                async with endpoint.telling(kb) as transaction:
                    change = transaction.retract if retracts else transaction.tell
                    await change(axioms, thread=thread)
        return replies.ok()

    async def _ask(self, kb: str, message: Message, thread: Executor) -> AsyncGenerator[Part, None]:
        """The responses to a run of queries, whose asks are answered as one batch."""
        run = asyncio.get_running_loop().run_in_executor
        try:
            profile = await self.endpoint.profile(kb)
        except Exception as error:
            yield replies.error(_logged(error)) * len(await run(thread, message.queries, {}))
            return
        queries = await run(thread, message.queries, profile.prefixes)
        asks = [query.ask for query in queries if isinstance(query, Query)]
        spelling = Spelling(profile.prefixes, profile.settings)
        async with AsyncExitStack() as stack:
            answers: Sequence[Answer]
            try:
                answers = await stack.enter_async_context(self.endpoint.answering(kb, asks))
            except Exception as error:
                answers = [_logged(error)] * len(asks)
            remaining = iter(answers)
            for query in queries:
                if isinstance(query, Query):
                    yield response(query, next(remaining), spelling)
                else:
                    yield replies.error(_logged(query))


@contextmanager
def _parser_thread() -> Iterator[Executor]:
    """lxml wants a parser to stay on one thread. Waiting for its end would block the loop."""
    thread = ThreadPoolExecutor(max_workers=1)
    try:
        yield thread
    finally:
        thread.shutdown(wait=False)


def _logged(error: Exception) -> StoreError:
    """The failure as the client will see it. The Java client ignores some, so each is logged."""
    if isinstance(error, StoreError):
        log.warning("refused a request: %s", error)
        return error
    log.error("a request failed unexpectedly", exc_info=error)
    return StoreError(disclosed(error))
