"""The knowledge-base interface that every front end shares: the store as seen through one URL."""

from collections.abc import AsyncIterator, Mapping, Sequence, Set
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass

from protocol.errors import InconsistentError, StoreError, UnknownKBError
from protocol.messages import Answer, Ask
from protocol.owl.terms import DataProperty
from proxy.reasoning.answering import TOLD_ONLY, answer
from proxy.store import Store
from proxy.transaction import Transaction
from storage import catalogue, schema, told


@dataclass(frozen=True)
class Profile:
    """What OWLlink must know of a KB to read a request about it."""

    prefixes: dict[str, str]
    settings: dict[str, str]


@dataclass(frozen=True)
class Endpoint:
    store: Store
    base: str | None = None
    """If set, each KB created here is a snapshot of this one, and only snapshots can be changed."""
    read_only: bool = False
    """If set, no stored KB can be created or changed, though snapshots can."""
    explains: bool = True
    """Whether the errors of an inconsistent KB give the cause, which may take some seconds."""

    async def create(
        self, iri: str, prefixes: Mapping[str, str] = {}, settings: Mapping[str, str] = {}
    ) -> bool:
        """Whether the KB is new. One that exists is left as it is."""
        if self.read_only and not self.base:
            with suppress(UnknownKBError):
                async with self.store.reading(iri):
                    return False
            raise StoreError(
                "The server is --read-only: create KBs at /kb/NAME, as snapshots of NAME"
            )
        return await self.store.create(iri, base=self.base, prefixes=prefixes, settings=settings)

    async def release(self, iri: str) -> None:
        await self._check_changeable(iri)
        await self.store.release(iri)

    async def named_kbs(self) -> dict[str, str]:
        return await self.store.names()

    async def profile(self, iri: str) -> Profile:
        async with self.store.reading(iri) as view:
            return Profile(
                await catalogue.named_values(view.kb, schema.prefixes),
                await catalogue.named_values(view.kb, schema.settings),
            )

    async def attributes(self, iri: str) -> Set[str]:
        """The names of the KB's data properties, which DIG needs in order to read an ask."""
        async with self.store.reading(iri) as view:
            return {each.iri for each in (await told.entities(view.kb, DataProperty)).values()}

    @asynccontextmanager
    async def telling(self, iri: str, *, create: bool = False) -> AsyncIterator[Transaction]:
        if create and (self.base or self.read_only):
            await self.create(iri)
            create = False
        await self._check_changeable(iri)
        async with self.store.telling(iri, create=create) as transaction:
            yield transaction

    @asynccontextmanager
    async def answering(self, iri: str, asks: Sequence[Ask]) -> AsyncIterator[list[Answer]]:
        """An answer or an error for each ask. Their pages must be read within the block."""
        told_only = [ask for ask in asks if isinstance(ask, TOLD_ONLY)]
        async with AsyncExitStack() as stack:
            try:
                begin = self.store.reading if len(told_only) == len(asks) else self.store.asking
                view = await stack.enter_async_context(begin(iri))
                answers = await answer(view, asks)
                if self.explains and any(isinstance(a, InconsistentError) for a in answers):
                    cause = await self.store.inconsistency(view)
                    answers = [cause if isinstance(a, InconsistentError) else a for a in answers]
            except StoreError as error:
                answers = [error] * len(asks)
                if 0 < len(told_only) < len(asks):
                    found = iter(await stack.enter_async_context(self.answering(iri, told_only)))
                    answers = [next(found) if isinstance(ask, TOLD_ONLY) else error for ask in asks]
            yield answers

    async def _check_changeable(self, iri: str) -> None:
        if self.base or self.read_only:
            async with self.store.reading(iri) as view:
                if view.kb.base is None:
                    where = "on a --read-only server" if self.read_only else "at this URL"
                    raise StoreError(f"{iri} is a stored KB, which cannot be changed {where}")
