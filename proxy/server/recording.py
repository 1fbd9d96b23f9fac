"""Filling in a request's entry from what it does, whichever protocol it speaks."""

import re
from collections.abc import Mapping, Sequence
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass, field
from html import unescape
from time import perf_counter

from protocol.errors import StoreError
from protocol.messages import Answer, Ask
from proxy.backends.job import Backend, Job, Outcome
from proxy.endpoint import Endpoint, Profile
from proxy.server.journal import Entry, current
from proxy.server.metrics import Metrics
from proxy.transaction import Transaction

# A client's text is always escaped in a reply, so only our own markup can match.
_ERROR = re.compile(rb'<(?:error [^>]*?message|\w*Error error)="([^"]*)"')


def note_errors(entry: Entry, chunk: bytes) -> None:
    """Those in a chunk of a DIG or OWLlink reply. No error spans two chunks."""
    if b"rror " in chunk:
        for found in _ERROR.finditer(chunk):
            entry.fail(unescape(found[1].decode()))


@dataclass(frozen=True)
class RecordedEndpoint(Endpoint):
    entry: Entry = field(kw_only=True)

    async def create(
        self, iri: str, prefixes: Mapping[str, str] = {}, settings: Mapping[str, str] = {}
    ) -> bool:
        self._note(iri, "create")
        return await super().create(iri, prefixes, settings)

    async def release(self, iri: str) -> None:
        self._note(iri, "release")
        await super().release(iri)

    async def profile(self, iri: str) -> Profile:
        self._note(iri)
        return await super().profile(iri)

    def telling(  # type: ignore[override]
        self, iri: str, *, create: bool = False
    ) -> AbstractAsyncContextManager[Transaction]:
        self._note(iri, "tell")
        return super().telling(iri, create=create)

    def answering(  # type: ignore[override]
        self, iri: str, asks: Sequence[Ask]
    ) -> AbstractAsyncContextManager[list[Answer]]:
        self._note(iri, *(type(ask).__name__ for ask in asks))
        return super().answering(iri, asks)

    def _note(self, iri: str, *actions: str) -> None:
        self.entry.touch(iri)
        for action in actions:
            self.entry.actions[action] += 1


@dataclass(frozen=True)
class RecordedBackend:
    backend: Backend
    metrics: Metrics

    async def run(self, job: Job) -> Outcome:
        # Background realisation inherits the entry of a tell that has long been answered.
        if (entry := current.get()) is None or entry.seconds:
            entry = Entry(0)
        entry.jobs += 1
        entry.running_jobs += 1
        self.metrics.jobs_under_way += 1
        start, result = perf_counter(), "cancelled"
        try:
            outcome = await self.backend.run(job)
            result = "ok"
            return outcome
        except StoreError:
            result = "error"
            raise
        finally:
            entry.running_jobs -= 1
            self.metrics.jobs_under_way -= 1
            self.metrics.count_job(result, perf_counter() - start)
