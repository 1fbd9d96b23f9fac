"""The public Python API."""

import asyncio
import inspect
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import instancestore
from instancestore import AsyncInstanceStore, InstanceStore
from protocol.manchester.reader import MAX_DEPTH
from tests.outside import PROJECT, slow

PETS = PROJECT / "examples/pets.ofn"


def pets(*names):
    return [f"http://example.org/pets#{name}" for name in names]


@pytest.fixture
def store(tmp_path):
    with InstanceStore("pets", PETS, db=tmp_path / "store.db") as store:
        yield store


def test_the_four_operations_last(tmp_path):
    with InstanceStore("pets", PETS, db=tmp_path / "store.db") as store:
        store.add("felix", "Cat and age value 0")
        store.add_all((name, "owns value felix") for name in ("bob", "eve"))
        store.retract("rex", "eve")
    with InstanceStore("pets", db=tmp_path / "store.db") as store:
        assert store.retrieve("Pet") == pets("felix", "shadow", "tom")
        assert store.retrieve("Pet", direct=True) == pets("shadow")
        assert store.retrieve("owns some Kitten") == pets("bob")
        assert store.types("felix") == pets("Cat", "Kitten", "Pet")
        assert store.types("bob", direct=True) == pets("PetOwner")


async def test_both_kinds_inside_a_running_loop(tmp_path):
    with InstanceStore("pets", PETS, db=tmp_path / "store.db") as plain:
        async with AsyncInstanceStore("pets", db=tmp_path / "store.db") as store:
            await asyncio.gather(store.add("a", "Dog"), store.add("b", "Dog"))
            plain.retract("rex")
            assert await store.retrieve("Dog") == plain.retrieve("Dog") == pets("a", "b")
    store = await AsyncInstanceStore("pets", db=tmp_path / "store.db")
    assert await store.types("a") == pets("Dog", "Pet")
    await store.close()
    with pytest.raises(instancestore.StoreError, match="not open"):
        await store.types("a")


def test_both_kinds_have_the_same_methods():
    def methods(kind):
        public = (name for name in vars(kind) if name == "__init__" or name[0] != "_")
        return {name: inspect.signature(getattr(kind, name)) for name in public}

    assert methods(InstanceStore) == methods(AsyncInstanceStore)


def test_a_bad_assertion_stores_none(store):
    with pytest.raises(instancestore.UnknownNameError) as raised:
        store.add_all([("a", "Dog"), ("b", "Cat and Kiten")])
    error = raised.value
    assert (error.name, error.position, error.suggestions) == ("Kiten", 9, ["Kitten"])
    assert error.__notes__ == ["in the assertion ('b', 'Cat and Kiten')"]
    for pairs in ([("a", "Dog"), ("b", None)], {"ab": "Dog"}):
        with pytest.raises(TypeError):
            store.add_all(pairs)
    assert store.retrieve("Dog") == pets("rex")


def test_a_table_in_another_encoding(store, tmp_path):
    (tmp_path / "more.csv").write_text("individual,class\nШарик,Dog\n", encoding="cp1251")
    store.load(tmp_path / "more.csv", encoding="cp1251")
    store.retract("Шарик")
    with pytest.raises(instancestore.UnknownNameError):
        store.types("Шарик")


def test_an_inconsistency_can_be_mended(store):
    store.add("tom", "Dog")
    with pytest.raises(instancestore.InconsistentError):
        store.retrieve("Dog")
    store.retract("tom")
    assert store.retrieve("Dog") == pets("rex")


def test_a_failure_to_open_leaves_nothing_behind(store, tmp_path):
    threads = threading.active_count()
    with pytest.raises(instancestore.UnknownKBError):
        InstanceStore("zoo", db=tmp_path / "store.db")
    with pytest.raises(instancestore.DatabaseError):
        InstanceStore("pets", db=tmp_path / "typo.db")
    with pytest.raises(instancestore.StoreError, match=r"typo\.ofn"):
        InstanceStore("zoo", tmp_path / "typo.ofn", db=tmp_path / "store.db")
    assert not (tmp_path / "typo.db").exists()
    assert threading.active_count() <= threads


def test_threads_share_a_store(store):
    names = [f"d{number}" for number in range(6)]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda name: store.add(name, "Dog"), names))
    assert store.retrieve("Dog") == pets(*names, "rex")
    store.close()
    with pytest.raises(instancestore.StoreError, match="closed"):
        store.retrieve("Dog")


@slow
def test_the_deepest_expression_is_answered(store):
    assert store.retrieve("PetOwner and " + "owns some " * (MAX_DEPTH - 1) + "Cat") == []


def test_importing_is_cheap_and_a_store_need_not_be_closed(tmp_path):
    script = f"""
import sys, instancestore
assert not {{"sqlalchemy", "asyncio", "typer", "proxy", "protocol"}} & sys.modules.keys()
from instancestore import *
store = InstanceStore("pets", {str(PETS)!r})
print(*store.retrieve("Dog"))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stdout.split(), done.stderr) == (0, pets("rex"), "")
