"""A store in this process, whose real backend's jobs are recorded."""

import asyncio
from contextlib import asynccontextmanager

from sqlalchemy import func, select

from protocol import messages as m
from protocol.errors import BackendError, StoreError
from protocol.owl.structure import individuals_in
from proxy.backends.selection import select_backend
from proxy.reasoning.answering import answer
from proxy.store import Store
from storage import schema
from storage.database import Database
from tests.terms import axioms, expression

IRI = "urn:test:kb"


class Recorder:
    def __init__(self, backend):
        self._backend = backend
        self.jobs = []

    async def run(self, job):
        self.jobs.append(job)
        return await self._backend.run(job)


class Faulty(Recorder):
    """While it is broken, each job fails, once it `may_fail`."""

    def __init__(self):
        super().__init__(select_backend("auto", 60))
        self.is_broken = False
        self.is_failing, self.may_fail = asyncio.Event(), asyncio.Event()
        self.may_fail.set()

    async def run(self, job):
        if not self.is_broken:
            return await super().run(job)
        self.is_failing.set()
        await self.may_fail.wait()
        raise BackendError("it crashed")


class StoredKB:
    def __init__(self, store, recorder, iri=IRI):
        self.store, self.jobs, self.iri = store, recorder.jobs, iri

    async def tell(self, tells):
        async with self.store.telling(self.iri, create=True) as transaction:
            await transaction.tell(axioms(tells) if isinstance(tells, str) else tells)

    async def retract(self, text):
        async with self.store.telling(self.iri) as transaction:
            await transaction.retract(axioms(text) if isinstance(text, str) else text)

    async def ask_all(self, asks):
        async with self.store.asking(self.iri) as view:
            return [await _plain(each) for each in await answer(view, asks)]

    async def ask(self, ask):
        found = (await self.ask_all([ask]))[0]
        if isinstance(found, StoreError):
            raise found
        return found

    async def instances(self, text):
        return await self.ask(m.Instances(expression(text)))

    def individuals_sent(self):
        return {each for job in self.jobs for each in individuals_in(job.axioms)}

    def axioms_sent(self):
        return sum(len(job.axioms) for job in self.jobs)


async def _plain(found):
    match found:
        case m.Individuals(pages) | m.IndividualPairs(pages):
            listed = [each async for page in pages for each in page]
            assert len(listed) == len(set(listed))
            return set(listed)
        case m.ClassSynsets(synsets) | m.PropertySynsets(synsets):
            return {frozenset(each.iri for each in synset) for synset in synsets}
        case m.Literals(values):
            return set(values)
    return found


@asynccontextmanager
async def opened(db, backend="auto", **options):
    recorder = Recorder(select_backend(backend, 60))
    async with Store.open(db, recorder, **options) as store:
        yield StoredKB(store, recorder)


async def row_counts(db):
    async with Database.open(db) as database, database.read() as connection:
        counts = {
            t.name: await connection.scalar(select(func.count()).select_from(t))
            for t in schema.CONTENT
        }
    return {name: count for name, count in counts.items() if count}
