"""Nothing is lost to kill -9 or a full disk. KILLS in the environment makes a longer run."""

import asyncio
import os
import re
import resource
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from http.client import HTTPException
from itertools import count, cycle
from random import Random
from threading import Event
from urllib.error import HTTPError

import pytest

from protocol.errors import DatabaseError
from proxy.checking import Findings, check
from storage.database import BusyError, Database
from tests.durability.households import (
    ASKS,
    TBOX,
    Client,
    assert_as_a_fresh_reasoner,
    household,
    households_in,
)
from tests.outside import program, slow
from tests.owllink_client import OwllinkKB
from tests.postgres import cluster
from tests.servers import COMMAND, serving
from tests.stores import IRI, opened

KILLS = int(os.environ.get("KILLS", "1"))


@contextmanager
def working(kb, clients, expected_errors=()):
    """The clients change the KB, and one more asks, until the block ends or the server does."""
    stop = Event()

    def repeat(action):
        try:
            while not stop.is_set():
                action(kb)
        except expected_errors as error:
            # This OSError is the reply of a server that is alive.
            if isinstance(error, HTTPError):
                raise

    def ask(kb):
        # An ask may fail with its reasoner, but it may not be wrong.
        answers = kb.ask_all(ASKS)
        if errors := [each for each in answers if isinstance(each, str)]:
            assert all(re.match("FaCT|Konclude|HermiT|rustdl", each) for each in errors), errors
        else:
            households_in(answers)

    with ThreadPoolExecutor(len(clients) + 1) as threads:
        running = [threads.submit(repeat, each) for each in (ask, *(c.change for c in clients))]
        try:
            yield
        finally:
            stop.set()
            for each in running:
                each.result()


def time_of_a_change(clients):
    """Waits for two, so that kills are spread over the work however fast the machine is."""
    start, before = time.monotonic(), sum(each.acknowledged for each in clients)
    while sum(each.acknowledged for each in clients) < before + 2:
        assert time.monotonic() < start + 300, "no change is acknowledged"
        time.sleep(0.005)
    return (time.monotonic() - start) / 2


async def assert_sound(kb):
    assert await kb.store.faults() == []
    assert await check(kb.store, kb.iri, sample=20, clashes=1) == Findings()


class Mortal:
    """The real FaCT++, behind a script that kills it on request. No poll would catch it at work."""

    def __init__(self, folder):
        self._request, self._report = folder / "request", folder / "report"
        self.environment = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
        (script := folder / "FaCT++").write_text(f"""#!/bin/sh
            mv '{self._request}' delay 2>/dev/null || exec '{program("FaCT++")}' "$@"
            read delay <delay
            '{program("FaCT++")}' "$@" & [ "$delay" = 0 ] || sleep "$delay"
            kill -KILL $!; wait $!; status=$?
            [ $status = 137 ] && touch '{self._report}'
            exit $status""")
        script.chmod(0o755)

    def kill(self, random):
        self._report.unlink(missing_ok=True)
        deadline = time.monotonic() + 300
        while not self._report.exists():
            assert time.monotonic() < deadline, "no reasoner ran"
            if not self._request.exists():
                self._request.write_text(f"{random.choice([0, 0.001, 0.002, 0.004])}\n")
            time.sleep(0.02)
        self._request.unlink(missing_ok=True)


async def test_kills_of_reasoners_and_of_the_server_under_writes(any_db, tmp_path):
    reasoner = Mortal(tmp_path)
    random, iri, doubts = Random(1), None, Counter()
    clients = [Client(f"c{n}", Random(n), most=12) for n in range(3)]

    def compare(answers):
        keys = households_in(answers)
        doubts.update(client.compare(keys) for client in clients)

    for number, backend in zip(range(KILLS), cycle(["factpp", "auto"])):
        with serving(any_db, "--backend", backend, "--quiet", env=reasoner.environment) as server:
            kb = OwllinkKB(server, iri) if iri else OwllinkKB(server).tell(*TBOX)
            iri = kb.iri
            compare(kb.ask_all(ASKS))
            with working(kb, clients):
                reasoner.kill(random)
            compare(kb.ask_all(ASKS))
            with working(kb, clients, (OSError, HTTPException)):
                time.sleep(random.uniform(0, 2) * time_of_a_change(clients))
                server.process.kill()
        print(f"{number + 1} kills of each", flush=True)
    async with opened(any_db) as kb:
        kb.iri = iri
        compare(answers := await kb.ask_all(ASKS))
        await assert_sound(kb)
    assert_as_a_fresh_reasoner(households_in(answers), answers)
    print(
        f"{sum(each.acknowledged for each in clients)} changes acknowledged;",
        f"of those cut off, {doubts[True]} were made and {doubts[False]} were not",
    )


@slow
async def test_a_killed_load_is_whole_or_absent(any_db, tmp_path):
    random, size, outcomes = Random(1), 30_000, Counter()
    edges = (f"<urn:p{n}> a <urn:Cat>; <urn:knows> <urn:p{n // 2}> ." for n in range(size))
    (file := tmp_path / "cats.ttl").write_text("\n".join(edges))

    async def start_loading(iri):
        """Returns once the load is writing."""
        command = [*COMMAND, "load", iri, file, "--db", str(any_db)]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        with suppress(BusyError):
            while process.poll() is None:
                async with database.write(wait=False, lock=f"tell {iri}"):
                    pass
                await asyncio.sleep(0.02)
        return process

    async with opened(any_db) as kb, Database.open(any_db) as database:
        with await start_loading(IRI) as process:
            start = time.monotonic()
        assert process.returncode == 0
        duration = time.monotonic() - start
        for number in range(KILLS):
            kb.iri = f"{IRI}{number}"
            await kb.tell("ClassAssertion(<urn:Cat> :tom)")
            with await start_loading(kb.iri) as process:
                await asyncio.sleep(random.uniform(0, duration))
                process.kill()
            outcomes[len(await kb.instances("<urn:Cat>")) - 1] += 1
            await assert_sound(kb)
            await kb.store.release(kb.iri)
    assert outcomes.keys() <= {0, size}
    print(f"{outcomes[size]} loads were whole and {outcomes[0]} absent")


@slow
async def test_crashes_of_postgresql_under_writes():
    program("FaCT++")
    random, acknowledged, keys = Random(1), set(), map(str, count())

    async def keep_trying(action):
        while not is_over:
            with suppress(DatabaseError):
                await action()

    async def tell():
        await kb.tell(household(key := next(keys)))
        acknowledged.add(key)

    async def ask():
        earlier, answers = set(acknowledged), await kb.ask_all(ASKS)
        assert households_in(answers) >= earlier

    with cluster() as postgres:
        async with opened(postgres(), eager=True) as kb:
            await kb.tell(TBOX)
            is_over = False
            working = asyncio.gather(*map(keep_trying, (tell, tell, ask)))
            for _ in range(KILLS):
                await asyncio.sleep(random.uniform(0, 2))
                await asyncio.to_thread(postgres.crash)
                await asyncio.to_thread(postgres.start)
            is_over = True
            await working
            await tell()
            await ask()
            await assert_sound(kb)
    print(f"{len(acknowledged)} of {next(keys)} tells were acknowledged")


@contextmanager
def files_no_larger_than(size):
    earlier = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, earlier[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, earlier)


async def test_a_full_disk_refuses_the_tell_and_spoils_nothing(tmp_path):
    program("FaCT++")
    async with opened(tmp_path / "store.db") as kb:
        await kb.tell(TBOX + household("a"))
        await kb.instances(":Pet")
        with files_no_larger_than((tmp_path / "store.db-wal").stat().st_size):
            with pytest.raises(DatabaseError, match=r"store\.db: .*disk"):
                await kb.tell(household("b"))
            # One of these would be remembered, if there were room.
            assert households_in(await kb.ask_all(ASKS)) == {"a"}
        await kb.tell(household("c"))
        assert households_in(await kb.ask_all(ASKS)) == {"a", "c"}
        await assert_sound(kb)
