"""Several proxies on one PostgreSQL database."""

import asyncio
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, asynccontextmanager
from itertools import count
from random import Random

import asyncpg
import pytest

from protocol import messages as m
from protocol.errors import DatabaseError
from proxy.backends.selection import select_backend
from proxy.store import Store
from storage.database import Database
from tests.durability.households import (
    ASKS,
    TBOX,
    Client,
    assert_as_a_fresh_reasoner,
    households_in,
)
from tests.outside import program, slow
from tests.owllink_client import OwllinkKB
from tests.postgres import cluster
from tests.servers import serving
from tests.stores import IRI, Recorder, StoredKB, opened
from tests.terms import axioms

CAT = "SubClassOf(:Cat :Pet) ClassAssertion(:Cat :tom)"


@pytest.fixture(autouse=True)
def frequent_polls(monkeypatch):
    for module in ("proxy.realiser", "proxy.store"):
        monkeypatch.setattr(f"{module}.POLL_SECONDS", 0.05)


class Held(Recorder):
    """Its jobs wait until it is let go."""

    def __init__(self):
        super().__init__(select_backend("auto", 60))
        self.is_working, self.may_finish = asyncio.Event(), asyncio.Event()

    async def run(self, job):
        self.is_working.set()
        await self.may_finish.wait()
        return await super().run(job)


@asynccontextmanager
async def held(db, **options):
    async with asyncio.timeout(120), Store.open(db, backend := Held(), **options) as store:
        yield StoredKB(store, backend), backend


async def sql(db, statement):
    connection = await asyncpg.connect(db)
    try:
        return await connection.fetchval(statement)
    finally:
        await connection.close()


async def until(db, condition):
    async with asyncio.timeout(120):
        while not await sql(db, f"SELECT {condition}"):
            await asyncio.sleep(0.02)


SESSIONS = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"


def waiting(number):
    return f"count(*) = {number} {SESSIONS} AND wait_event_type = 'Lock'"


def realised(iri):
    return f"revision = realised_revision FROM kbs WHERE iri = '{iri}'"


@slow
def test_32_clients_through_two_proxies(postgres_db):
    program("FaCT++")
    clients = [Client(f"c{n}", Random(n), most=2) for n in range(32)]

    def work(number):
        for turn in range(number, number + 6):
            clients[number].change(kbs[turn % 2])
            clients[number].compare(households_in(kbs[1 - turn % 2].ask_all(ASKS)))

    with serving(postgres_db, "--quiet") as one, serving(postgres_db, "--quiet") as other:
        kb = OwllinkKB(one).tell(*TBOX)
        kbs = [kb, OwllinkKB(other, kb.iri)]
        with ThreadPoolExecutor(len(clients)) as threads:
            list(threads.map(work, range(len(clients))))
        answers = kb.ask_all(ASKS)
        assert kbs[1].ask_all(ASKS) == answers
    assert households_in(answers) == set().union(*(client.held for client in clients))
    assert_as_a_fresh_reasoner(households_in(answers), answers)


async def test_first_starts_do_not_race(any_db):
    async with AsyncExitStack() as stack:
        kbs = await asyncio.gather(*(stack.enter_async_context(opened(any_db)) for _ in range(3)))
        await asyncio.gather(*(kb.tell(f"ClassAssertion(:Cat :c{n})") for n, kb in enumerate(kbs)))
        assert await kbs[0].instances(":Cat") == {"c0", "c1", "c2"}


async def test_no_two_do_the_same_realisation(postgres_db):
    async with held(postgres_db, eager=True) as (one, backend), opened(postgres_db) as other:
        await one.tell(CAT)
        await backend.is_working.wait()
        asking = asyncio.create_task(other.instances(":Pet"))
        await until(postgres_db, waiting(1))
        backend.may_finish.set()
        assert (await asking, other.jobs) == ({"tom"}, [])


async def test_another_takes_what_one_has_no_time_for_and_what_it_leaves(postgres_db):
    async with AsyncExitStack() as stack, held(postgres_db, eager=True) as (one, backend):
        await one.tell(CAT)
        await backend.is_working.wait()
        one.iri = "urn:test:second"
        await one.tell(CAT)
        await stack.enter_async_context(opened(postgres_db, eager=True))
        await until(postgres_db, realised(one.iri))
        assert not await sql(postgres_db, f"SELECT {realised(IRI)}")
        # This is all that the server sees of a proxy's death.
        await sql(postgres_db, f"SELECT count(pg_terminate_backend(pid)) {SESSIONS}")
        await until(postgres_db, realised(IRI))


async def test_a_realisation_that_another_voids_is_given_up(postgres_db):
    async with held(postgres_db, eager=True) as (one, backend), opened(postgres_db) as other:
        await one.tell(CAT)
        await backend.is_working.wait()
        await other.tell([m.Clear(), *axioms("ClassAssertion(:Pet :rex)")])
        assert await other.instances(":Pet") == {"rex"}


async def test_tells_through_another_do_not_starve_an_ask(postgres_db):
    class Overtaken(Recorder):
        """Each job lasts until another tell is acknowledged, or is held up."""

        async def run(self, job):
            tells.append(asyncio.create_task(other.tell(f"ClassAssertion(:C{next(numbers)} :x)")))
            while not tells[-1].done() and not await sql(postgres_db, f"SELECT {waiting(1)}"):
                await asyncio.sleep(0.02)
            assert len(tells) < 10
            return await super().run(job)

    tells, numbers, backend = [], count(), Overtaken(select_backend("auto", 60))
    async with Store.open(postgres_db, backend) as store, opened(postgres_db) as other:
        await other.tell(CAT)
        assert await StoredKB(store, backend).instances(":Pet") == {"tom"}
        await asyncio.gather(*tells)


async def test_a_tell_holds_up_neither_asks_nor_other_kbs(postgres_db):
    async with asyncio.timeout(120), opened(postgres_db) as kb:
        await kb.tell(CAT)
        await kb.instances(":Pet")
        async with kb.store.telling(IRI):
            assert await kb.instances("ObjectUnionOf(:Pet :Dog)") == {"tom"}
            kb.iri = "urn:test:second"
            await kb.tell(CAT)


async def test_releasing_a_snapshot_while_its_base_is_told_is_no_deadlock(postgres_db):
    async with opened(postgres_db) as one, opened(postgres_db) as other:
        await one.tell(CAT)
        await one.store.create("urn:test:snapshot", base=IRI)
        async with one.store.telling(IRI) as transaction:
            releasing = asyncio.create_task(other.store.release("urn:test:snapshot"))
            await until(postgres_db, waiting(1))
            await transaction.tell(axioms("ClassAssertion(:Cat :felix)"))
        await releasing
    assert await sql(postgres_db, "SELECT count(*) FROM kbs") == 1


async def test_lost_connections_are_replaced(postgres_db):
    async with opened(postgres_db) as kb:
        await kb.tell(CAT)
        with pytest.raises(DatabaseError, match="connection was lost"):
            async with kb.store.telling(IRI) as transaction:
                await transaction.tell(axioms("ClassAssertion(:Cat :felix)"))
                await kb.store.names()  # Leaves an idle connection to lose too.
                await sql(postgres_db, f"SELECT count(pg_terminate_backend(pid, 9999)) {SESSIONS}")
        assert await kb.instances(":Pet") == {"tom"}


@slow
async def test_an_ask_waits_for_a_server_that_restarts():
    with cluster() as postgres:
        async with opened(postgres()) as kb:
            await kb.tell(CAT)
            postgres.crash()
            asking = asyncio.create_task(kb.instances(":Pet"))
            await asyncio.sleep(0.5)
            await asyncio.to_thread(postgres.start)
            assert await asking == {"tom"}


async def test_the_defaults_of_the_server_do_not_weaken_a_tell(postgres_db):
    name = postgres_db.rpartition("/")[2]
    for setting in ("synchronous_commit = off", "default_transaction_isolation = serializable"):
        await sql(postgres_db, f"ALTER DATABASE {name} SET {setting}")
    url = postgres_db.replace("postgresql:", "postgres:") + "?sslmode=disable"
    async with Database.open_as_is(url, create=True) as database, database.write() as connection:
        settings = await connection.exec_driver_sql(
            "SELECT current_setting('synchronous_commit'), current_setting('transaction_isolation')"
        )
        assert tuple(settings.one()) == ("on", "read committed")


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("postgresql://me:s3cret@{closed}/kb", "cannot connect to postgresql://me@127.0.0.1"),
        ("postgresql://{closed}/kb?password=s3cret", "cannot connect to postgresql://127.0.0.1"),
        ("postgresql://tester:s3cret@{open}/absent", 'database "absent" does not exist'),
        ("postgresql://me:s3cret@{closed}/kb?sslmode=s3cret", "an option is not valid"),
        ("postgresql://me:s3cret/@s3cret@{closed}/kb", "%40"),
        ("postgresql://me:s3cret/kb", "USER:PASSWORD@HOST"),
        ("postgresql:/me:s3cret@{closed}/kb", "neither a path nor"),
        ("host=127.0.0.1 password=s3cret", "neither a path nor"),
        ("mysql://me:s3cret@{closed}/kb", "mysql databases are not supported"),
    ],
)
async def test_a_failure_to_connect_hides_the_password(create_postgres_database, url, message):
    with socket.socket() as unheard, pytest.raises(DatabaseError, match=message) as failure:
        unheard.bind(("127.0.0.1", 0))
        ports = {"closed": unheard.getsockname()[1], "open": create_postgres_database.port}
        async with Database.open(url.format(**{k: f"127.0.0.1:{p}" for k, p in ports.items()})):
            pass
    assert "s3cret" not in str(failure.value)


async def test_a_missing_driver_is_named(postgres_db, monkeypatch):
    monkeypatch.setitem(sys.modules, "asyncpg", None)
    monkeypatch.delitem(sys.modules, "storage.postgresql", raising=False)
    with pytest.raises(DatabaseError, match=r"asyncpg: pip install '\.\[postgresql]' in a clone"):
        async with Database.open(postgres_db):
            pass
