import asyncio

import pytest

from instancestore.commands.maintenance import rebuild_command
from instancestore.commands.options import open_store
from protocol.errors import UnknownKBError
from proxy.store import Store


def test_rebuilding_all_passes_over_a_kb_that_is_released_meanwhile(tmp_path, monkeypatch, capfd):
    db, listed = str(tmp_path / "kbs.db"), Store.iris

    async def create():
        async with open_store(db) as store:
            await store.create("urn:gone")
            await store.create("urn:kept")

    async def list_and_release(store):
        iris = await listed(store)
        await store.release("urn:gone")
        return iris

    asyncio.run(create())
    monkeypatch.setattr(Store, "iris", list_and_release)
    rebuild_command(db=db)
    assert capfd.readouterr().out == "urn:kept is rebuilt\n"
    with pytest.raises(UnknownKBError):
        rebuild_command(["urn:gone"], db=db)
