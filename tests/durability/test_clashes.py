"""An inconsistent KB names those who clash, on each route, and retracting that repairs it."""

import asyncio
import logging
from urllib.error import HTTPError

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from protocol import messages as m
from protocol.errors import BackendError
from protocol.owl import terms as owl
from proxy.checking import Findings, check
from proxy.endpoint import Endpoint
from proxy.reasoning.clashes import find_clashes
from proxy.store import Store
from storage.encoding import decode_all, encode
from tests.differential import strategies
from tests.differential.expectation import assert_right
from tests.differential.settings import SEED, SETTINGS
from tests.dig_client import DigKB
from tests.outside import program, slow
from tests.owllink_client import OwllinkKB, element
from tests.stores import Faulty, StoredKB, opened
from tests.terms import axioms

PETS = """DisjointClasses(:Cat :Dog) SubClassOf(:Kitten :Cat) ClassAssertion(:Cat :tom)
    ClassAssertion(:Dog :fido) ObjectPropertyAssertion(:knows :tom :fido)"""
# A TBox, assertions that do no harm, and the assertions of each clash.
CASES = {
    "role-free": (
        "ClassAssertion(:Small :a)",
        "ClassAssertion(:Kitten :a) ClassAssertion(:Dog :a)",
        "ClassAssertion(:Kitten :b) ClassAssertion(:Dog :b)",
        "ClassAssertion(ObjectIntersectionOf(:Cat :Dog) :c)",
    ),
    "values": (
        'FunctionalDataProperty(:age) DataPropertyAssertion(:age :b "3"^^xsd:integer)',
        'DataPropertyAssertion(:age :a "1"^^xsd:int) DataPropertyAssertion(:age :a "2"^^xsd:int)',
    ),
    "precompletion": (
        """TransitiveObjectProperty(:bore) ObjectPropertyRange(:walks :Dog)
        ObjectPropertyAssertion(:bore :a :other) ObjectPropertyAssertion(:knows :c :tom)""",
        """ClassAssertion(ObjectAllValuesFrom(:bore :Cat) :a) ObjectPropertyAssertion(:bore :a :b)
        ObjectPropertyAssertion(ObjectInverseOf(:bore) :c :b)
        ObjectPropertyAssertion(:walks :d :c)""",
        "ClassAssertion(:Kitten :e) ObjectPropertyAssertion(:walks :f :e)",
    ),
    "component": (
        "FunctionalObjectProperty(:mother) ObjectPropertyAssertion(:knows :a :tom)",
        """ObjectPropertyAssertion(:mother :a :b) ObjectPropertyAssertion(:mother :a :c)
        DifferentIndividuals(:b :c :tom)""",
        "SameIndividual(:d :e) ClassAssertion(:Cat :d) ClassAssertion(:Dog :e)",
    ),
    "nominals": (
        "SubClassOf(:Champion ObjectOneOf(:best)) SubClassOf(ObjectOneOf(:best) :Dog)",
        "ClassAssertion(:Champion :a) ClassAssertion(:Cat :a)",
        "ClassAssertion(:Champion :b) ClassAssertion(:Cat :b)",
    ),
    "keys": (
        'HasKey(owl:Thing () (:chip)) DataPropertyAssertion(:chip :tom "2")',
        """DataPropertyAssertion(:chip :a "1") DataPropertyAssertion(:chip :b "1")
        ClassAssertion(:Cat :a) ClassAssertion(:Dog :b)""",
    ),
}
INDIVIDUALS = {
    "role-free": ["a", "b", "c"],
    "values": ["a"],
    "precompletion": ["abcd", "ef"],
    "component": ["abc", "de"],
    "nominals": ["a", "b"],
    "keys": ["ab"],
}


async def clashes_in(kb):
    async with kb.store.asking(kb.iri) as view:
        return [] if view.kb.consistent else await find_clashes(view, 10)


def told(clashes):
    return {frozenset(each.axiom for each in clash.told) for clash in clashes}


@pytest.mark.parametrize(
    ("any_db", "route"),
    [
        pytest.param(db, route, marks=[slow] * (db == "postgresql" or route == "keys"))
        for db in ("sqlite", "postgresql")
        for route in CASES
    ],
    indirect=["any_db"],
)
async def test_each_clash_is_named_and_can_be_retracted(any_db, route):
    harmless, *clashing = CASES[route]
    async with opened(any_db) as kb:
        await kb.tell(PETS + harmless)
        assert await clashes_in(kb) == []
        await kb.tell("".join(clashing))
        clashes = await clashes_in(kb)
        assert told(clashes) == {frozenset(axioms(each)) for each in clashing}
        names = ["".join(each.iri for each in clash.individuals) for clash in clashes]
        assert sorted(names) == INDIVIDUALS[route]
        await kb.retract([clash.told[0].axiom for clash in clashes])
        assert await kb.instances(":Cat") >= {"tom"}


async def test_the_tbox_alone(kb):
    wrong = "EquivalentClasses(owl:Thing :Kitten) SubClassOf(:Kitten ObjectComplementOf(:Kitten))"
    await kb.tell(PETS + wrong)
    (clash,) = await clashes_in(kb)
    assert told([clash]) == {frozenset(axioms(wrong))}
    assert str(clash).startswith("the TBox contradicts itself")


async def test_the_crowd_around_a_clash_stays_in_the_database(kb):
    crowd = (
        f"ObjectPropertyAssertion(:in :p{n} :club) ClassAssertion(:P :p{n})" for n in range(600)
    )
    await kb.tell(
        """SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:in) :Dog) :Noisy)
        SubClassOf(ObjectSomeValuesFrom(:in :Noisy) :Awake) DisjointClasses(:Awake :Asleep)
        ClassAssertion(:Asleep :p300) ClassAssertion(:Dog :p500)"""
        + "".join(crowd)
    )
    (clash,) = await clashes_in(kb)
    assert [each.iri for each in clash.individuals] == ["club", "p300", "p500"]
    assert len(kb.individuals_sent()) < 100


async def test_a_distant_cause_leaves_the_name_of_whom_it_shows_at(kb, monkeypatch):
    monkeypatch.setattr("proxy.reasoning.clashes._REACHES", (1, 3))
    chain = "".join(f"ObjectPropertyAssertion(:bore :c{n} :c{n + 1})" for n in range(5))
    await kb.tell(
        f"""{PETS} {chain} SubClassOf(:Cat ObjectAllValuesFrom(:bore :Cat))
        ClassAssertion(:Cat :c0) ClassAssertion(:Dog :c5)"""
    )
    (clash,) = await clashes_in(kb)
    assert str(clash) == "what follows about <c5> from distant assertions cannot hold"


async def test_an_assertion_kept_in_normal_form_is_marked(kb):
    await kb.tell(PETS + "ClassAssertion(ObjectComplementOf(ObjectComplementOf(:Dog)) :tom)")
    (clash,) = await clashes_in(kb)
    assert {"another form" in line: "<Dog>" in line for line in clash.lines()} == {
        True: True,
        False: False,
    }


async def error(kb):
    async with Endpoint(kb.store).answering(kb.iri, [m.AllClasses()]) as (answer,):
        return str(answer)


async def test_the_log_and_the_error_follow_the_repairs(tmp_path, caplog):
    async with opened(tmp_path / "store.db", eager=True) as kb:
        await kb.tell(PETS + "ClassAssertion(:Dog :tom) ClassAssertion(:Kitten :fido)")
        async with asyncio.timeout(60):
            while not caplog.records:
                await asyncio.sleep(0.05)
        (record,) = caplog.records
        assert record.levelno == logging.WARNING
        assert "<tom>" in record.message and "<fido>" in record.message
        await kb.retract("ClassAssertion(:Dog :tom)")
        message = await error(kb)
        assert "ClassAssertion(<Kitten> <fido>)" in message and "<tom>" not in message
    async with opened(tmp_path / "store.db") as kb:
        await kb.tell("ClassAssertion(:Cat :felix)")
        assert (await error(kb), kb.jobs) == (message, [])


async def test_a_search_that_failed_is_made_again(tmp_path):
    async with Store.open(tmp_path / "store.db", backend := Faulty()) as store:
        await (kb := StoredKB(store, backend)).tell(PETS + "ClassAssertion(:Dog :tom)")
        assert not await kb.ask(m.IsConsistent())
        backend.is_broken = True
        assert "the cause was not found (it crashed)" in await error(kb)
        with pytest.raises(BackendError, match="it is inconsistent, but the cause was not found"):
            await check(store, kb.iri, sample=0, clashes=1)
        backend.is_broken = False
        assert "what is told of <tom> cannot hold" in await error(kb)


async def test_a_clash_in_the_tbox_may_rest_on_a_defined_datatype(kb):
    clash = 'DataPropertyRange(:p :d) SubClassOf(owl:Thing DataHasValue(:p "1"^^xsd:integer))'
    await kb.tell(f"DatatypeDefinition(:d xsd:negativeInteger) SubClassOf(:A :B) {clash}")
    assert list(told(await clashes_in(kb))) == [set(axioms(clash))]


def test_each_protocol_says_as_much_as_it_has_room_for(server):
    kb = OwllinkKB(server, "urn:instancestore:clashing")
    kb.send(element("CreateKB", kb=kb.iri))
    kb.tell(*axioms(PETS + "ClassAssertion(:Dog :tom)"))
    for response in kb.send(*(element(tag, kb=kb.iri) for tag in ("Realize", "Classify"))):
        assert response.get("error").startswith("Inconsistent KB: what is told of <tom> cannot")
    with pytest.raises(HTTPError, match="409") as refusal:
        server.post("query=ASK{}", "kb/clashing/sparql")
    assert b"<tom>" in refusal.value.read()
    assert DigKB(server, kb.iri).instances(owl.Class("Cat")) == "Inconsistent KB"
    kb.release()


@slow
@pytest.mark.parametrize("flavour", strategies.FLAVOURS)
def test_random_clashes_are_real_minimal_and_all_there_is(tmp_path_factory, flavour):
    program("FaCT++")
    flavour = strategies.FLAVOURS[flavour]

    async def repair(tbox, first, later):
        async with opened(tmp_path_factory.mktemp("clashes") / "store.db") as kb:
            await kb.tell([*tbox, *first])
            await kb.ask(m.IsConsistent())
            await kb.tell(later)
            held = {*tbox, *first, *later}
            while clashes := told(await clashes_in(kb)):
                for clash in clashes:
                    background = [] if clash <= {*tbox} else held & {*tbox}
                    for spared in (None, *clash):
                        rest = [*background, *clash - {spared}]
                        assert_right(rest, [m.IsConsistent()], [spared is not None])
                await kb.retract(gone := set().union(*clashes))
                held -= gone
            await kb.retract(gone := {tbox[0], *first[:2]})
            held -= gone
            assert await check(kb.store, kb.iri, sample=100, clashes=1) == Findings()
            assert_right(held, [m.IsConsistent()], [True])

    # Other class assertions may not come back in the words they were told in.
    assertions = st.lists(
        strategies.assertions(flavour).filter(
            lambda each: not hasattr(each, "expression") or isinstance(each.expression, owl.Class)
        ),
        min_size=5,
        max_size=12,
    )

    @seed(SEED)
    @SETTINGS
    @given(
        st.lists(strategies.terminology(flavour), min_size=3, max_size=8), assertions, assertions
    )
    def run(tbox, first, later):
        parts = ([*tbox, *axioms("DisjointClasses(:A :B)")], first, later)
        # A list of operands comes back in the stored order.
        asyncio.run(repair(*(decode_all(map(encode, each)) for each in parts)))

    run()
