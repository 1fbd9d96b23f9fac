"""Attaching to a stored KB at /kb/NAME."""

import time

import pytest

from protocol import messages as m
from protocol.owl.terms import Class
from proxy.endpoint import Endpoint
from tests.dig_client import DigKB
from tests.owllink_client import OwllinkKB, element
from tests.servers import run, serving
from tests.stores import IRI, StoredKB, opened, row_counts
from tests.terms import axioms

STORED = """
    SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet) SubClassOf(:Trout :Fish) SubClassOf(:Pike :Fish)
    EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))
    ClassAssertion(:Cat :tom) ClassAssertion(ObjectSomeValuesFrom(:eats :Trout) :tom)
    ClassAssertion(:Dog :rex) ObjectPropertyAssertion(:owns :ann :rex)
    DataPropertyAssertion(:age :rex "3"^^xsd:integer)
"""
FISH_EATER = "EquivalentClasses(:FishEater ObjectSomeValuesFrom(:eats :Fish))"
PET = Class("Pet")


async def attached(kb, iri="urn:test:private"):
    await Endpoint(kb.store, IRI).create(iri)
    return StoredKB(kb.store, kb, iri)


async def state(kb):
    asks = [m.Instances(Class(name)) for name in ("Pet", "Owner", "FishEater")]
    return await kb.ask_all(asks)


ORIGINAL = [{"tom", "rex"}, {"ann"}, set()]
CHANGES = {
    "a definition": ("tell", FISH_EATER, [{"tom", "rex"}, {"ann"}, {"tom"}]),
    "a new individual": (
        "tell",
        "ClassAssertion(:Cat :kit)",
        [{"tom", "rex", "kit"}, {"ann"}, set()],
    ),
    "an old individual": (
        "tell",
        "ClassAssertion(:Cat :ann)",
        [{"tom", "rex", "ann"}, {"ann"}, set()],
    ),
    "an edge": (
        "tell",
        "ObjectPropertyAssertion(:owns :bob :tom)",
        [{"tom", "rex"}, {"ann", "bob"}, set()],
    ),
    "a nominal": (
        "tell",
        "SubClassOf(ObjectOneOf(:ann) :Pet)",
        [{"tom", "rex", "ann"}, {"ann"}, set()],
    ),
    "no axiom": ("retract", "SubClassOf(:Dog :Pet)", [{"tom"}, set(), set()]),
    "no assertion": ("retract", "ClassAssertion(:Cat :tom)", [{"rex"}, {"ann"}, set()]),
    "no edge": (
        "retract",
        "ObjectPropertyAssertion(:owns :ann :rex)",
        [{"tom", "rex"}, set(), set()],
    ),
}


async def test_a_snapshot_changes_alone_and_clears_back(any_db):
    async with opened(any_db) as stored:
        await stored.tell(STORED)
        private = await attached(stored)
        before = await row_counts(any_db)
        for verb, text, changed in CHANGES.values():
            await getattr(private, verb)(text)
            assert await state(private) == changed, text
            await private.tell([m.Clear()])
            assert await state(private) == ORIGINAL, text
        assert await state(stored) == ORIGINAL
        await stored.store.release(private.iri)
        assert await row_counts(any_db) == before


@pytest.mark.parametrize("change", CHANGES)
async def test_a_snapshot_does_not_see_its_base_change(kb, change):
    verb, text, changed = CHANGES[change]
    await kb.tell(STORED)
    private = await attached(kb)
    await private.tell("SubClassOf(:Pike :Pet)")
    assert await state(private) == ORIGINAL
    await getattr(kb, verb)(text)
    assert (await state(kb), await state(private)) == (changed, ORIGINAL)
    await private.tell([m.Clear()])
    assert await state(private) == ORIGINAL


async def test_a_snapshot_outlives_its_base_and_takes_the_rest_along(any_db):
    async with opened(any_db) as stored:
        await stored.tell(STORED)
        first = await attached(stored)
        await stored.tell("ClassAssertion(:Cat :kit)")
        second = await attached(stored, "urn:test:second")
        await stored.store.release(IRI)
        assert (await first.instances(":Cat"), await second.instances(":Cat")) == (
            {"tom"},
            {"tom", "kit"},
        )
        for private in (first, second):
            await stored.store.release(private.iri)
    assert await row_counts(any_db) == {}


async def test_attaching_and_defining_copies_no_individual(kb, tmp_path):
    await kb.tell(STORED)
    await kb.ask(m.IsConsistent())
    before = await row_counts(tmp_path / "store.db")
    private = await attached(kb)
    await private.tell([m.Clear(), *axioms(STORED + FISH_EATER)])
    assert await private.instances(":FishEater") == {"tom"}
    after = await row_counts(tmp_path / "store.db")
    assert [after[table] for table in ("individuals", "descriptions")] == [
        before[table] for table in ("individuals", "descriptions")
    ]


async def test_a_snapshot_of_an_inconsistent_kb_can_be_repaired(kb):
    await kb.tell(STORED + "ClassAssertion(owl:Nothing :tom)")
    private = await attached(kb)
    assert not await private.ask(m.IsConsistent())
    await private.retract("ClassAssertion(owl:Nothing :tom)")
    assert await state(private) == ORIGINAL
    assert not await kb.ask(m.IsConsistent())


@pytest.fixture
def db(tmp_path):
    (tmp_path / "zoo.ofn").write_text(f"Prefix(:=<>) Ontology({STORED})")
    assert run("load", "zoo", "zoo.ofn", cwd=tmp_path).returncode == 0
    return tmp_path / "instancestore.db"


def test_nothing_an_attached_client_does_changes_the_stored_kb(db):
    stored = "urn:instancestore:zoo"
    with serving(db) as server:
        dig = DigKB(server, path="kb/zoo").tell("<clearKB/>", *axioms(FISH_EATER))
        assert dig.instances(Class("FishEater")) == {"tom"}
        owllink = OwllinkKB(server, path="kb/zoo").retract(*axioms("ClassAssertion(:Cat :tom)"))
        assert owllink.ask(m.Instances(PET)) == {"rex"}
        default = DigKB(server, "x", path="kb/zoo")
        default.uri = ""
        assert default.tell("<clearKB/>").instances(PET) == {"tom", "rex"}

        assert "cannot be changed" in DigKB(server, stored, "kb/zoo").try_tell("<clearKB/>").text
        (refusal,) = owllink.send(element("ReleaseKB", kb=stored))
        assert "cannot be changed" in refusal.get("error")
        owllink.release()
        assert b"Unknown KB: urn:instancestore:absent" in server.post("<newKB/>", "kb/absent")
    with serving(db) as server:
        assert DigKB(server, dig.uri).instances(Class("FishEater")) == {"tom"}
        assert DigKB(server, stored).ask_all(
            [m.Instances(PET), m.Instances(Class("FishEater"))]
        ) == [{"tom", "rex"}, set()]


def test_only_idle_snapshots_expire(db):
    with serving(db, "--snapshot-idle", "2") as server:
        plain = DigKB(server)
        idle, busy = (DigKB(server, path="kb/zoo") for _ in range(2))
        for _ in range(25):
            assert busy.instances(PET) == {"tom", "rex"}
            time.sleep(0.2)
        assert "Unknown KB" in idle.instances(PET)
        assert plain.instances(PET) == set()
        assert DigKB(server, "urn:instancestore:zoo").instances(PET) == {"tom", "rex"}
