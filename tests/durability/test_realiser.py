"""What a proxy does when a background realisation fails."""

import asyncio

import pytest

from protocol.errors import BackendError, DatabaseError
from proxy import realiser
from proxy.realiser import Realiser
from proxy.store import Store
from storage.database import Database
from tests.stores import Faulty, StoredKB


@pytest.mark.parametrize(
    ("error", "attempts"),
    [(DatabaseError("the connection was lost"), 4), (BackendError("it crashed"), 1)],
)
async def test_only_a_failure_of_the_database_is_tried_again(
    kb, tmp_path, monkeypatch, caplog, error, attempts
):
    async def fail(iri, wait):
        raise error

    monkeypatch.setattr(realiser, "_QUIET_SECONDS", 0)
    await kb.tell("SubClassOf(:A :B)")
    helper = Realiser(fail, eager=True)
    async with Database.open(tmp_path / "store.db") as database:
        for _ in range(20):
            await helper.help_out(database)
            await asyncio.sleep(0.001)
    await helper.stop()
    assert caplog.messages == [f"{kb.iri} is not realised: {error}"] * attempts
    assert helper.attempt(kb.iri).failure == str(error)


async def test_an_ask_does_not_fail_for_an_axiom_that_was_retracted_before_it(tmp_path):
    hard, backend = "SubClassOf(:A ObjectUnionOf(:B :C))", Faulty()
    backend.is_broken = True
    backend.may_fail.clear()
    async with Store.open(tmp_path / "store.db", backend, eager=True) as store:
        await (kb := StoredKB(store, backend)).tell(f"{hard} ClassAssertion(:Cat :tom)")
        await backend.is_failing.wait()
        await kb.retract(hard)
        asking = asyncio.create_task(kb.instances(":Cat"))
        await asyncio.sleep(0.1)
        backend.is_broken = False
        backend.may_fail.set()
        assert await asking == {"tom"}
