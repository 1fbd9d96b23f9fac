"""The DIG client against what Pellet, FaCT++ and Racer really answered."""

import pytest
from lxml import etree

from protocol.dig import client
from protocol.errors import (
    BackendError,
    MalformedError,
    UnknownKBError,
    UnsupportedError,
)
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import THING
from protocol.xml import local_name
from proxy.backends.dig_dialects import write_tells
from proxy.backends.job import Job
from proxy.backends.names import Names
from proxy.backends.preparation import prepare
from tests.backends.notation import A, a, b, backend, r, s, sub
from tests.backends.random_jobs import entailments, random_job
from tests.remote.recordings import Replay, probes, told, transcript

SERVERS = ["pellet", "factpp", "racer"]


def identifier(server):
    return client.read_identifier(probes(server, "identifier")[0][1])


def tells(server, *axioms):
    return "".join(write_tells(prepare(Job(axioms)), identifier(server), Names()))


def consistent(server):
    """Protégé never asks about consistency, so those replies come from another KB."""
    asks = (b"<consistentKB", b'<satisfiable id="q0"><top/>')
    exchanges = probes(server, "hierarchy", "two-values")
    found = [each for each in exchanges if any(ask in each[0] for ask in asks)]
    # FaCT++ was asked about top only by the OWL API.
    return transcript("owlapi2-zoo/factpp")[3:4] if server == "factpp" else found


@pytest.mark.parametrize(
    "name",
    [
        "protege3-people-pets/pellet",
        "protege3-people-pets/racer",
        "protege3-zoo/pellet",
        "protege3-onevalue/factpp",
    ],
)
async def test_recorded_answers_give_what_hermit_finds(name):
    exchanges = transcript(name)
    job = told(exchanges)
    found = await Replay([*exchanges, *consistent(name.split("/")[1])]).run(job)
    assert entailments(job, found) == entailments(job, await backend("hermit").run(job))


@pytest.mark.parametrize("server", SERVERS)
@pytest.mark.parametrize("case", ["inconsistent-abox", "inconsistent-tbox"])
async def test_each_way_of_reporting_inconsistency(server, case):
    exchanges = probes(server, case)
    replay = Replay([*probes(server, "identifier"), *exchanges, *probes(server, "lifecycle")])
    assert not (await replay.run(told(exchanges))).consistent


@pytest.mark.parametrize(
    ("server", "case", "marker", "failure"),
    [
        ("pellet", "lifecycle", b'code="203"', UnknownKBError),
        ("pellet", "values", b"Invalid concept constructor", BackendError),
        ("factpp", "lifecycle", b'code="203"', UnknownKBError),
        ("factpp", "values", b"undefined names", BackendError),
        ("factpp", "escaping", b"&", MalformedError),
        ("racer", "lifecycle", b"was released", MalformedError),
        ("racer", "values", b"Cannot handle tag", BackendError),
    ],
)
def test_a_recorded_failure_is_no_answer(server, case, marker, failure):
    reply = next(reply for _, reply in probes(server, case) if marker in reply)
    with pytest.raises(failure):
        client.read_answers(reply, 1)


@pytest.mark.parametrize("server", ["factpp", "racer"])
def test_a_refused_tell_is_an_error(server):
    reply = next(reply for request, reply in probes(server, "unknown-tell") if b"<tells" in request)
    with pytest.raises(BackendError, match="frobnicate"):
        client.read_ok(reply)


def test_racer_gets_no_nominal():
    with pytest.raises(UnsupportedError, match=r"iset.*ObjectHasValue\(<r> <a>\)"):
        tells("racer", sub(A, owl.ObjectHasValue(r, a)))
    assert "<sameas>" in tells("racer", ax.SameIndividual(frozenset({a, b})))


@pytest.mark.parametrize(
    "counting", [ax.FunctionalObjectProperty(s), sub(THING, owl.ObjectMaxCardinality(1, s, THING))]
)
def test_factpp_gets_no_functional_super_role(counting):
    assert tells("factpp", counting)
    with pytest.raises(UnsupportedError, match="of s, which has a sub-property"):
        tells("factpp", counting, ax.SubObjectPropertyOf(r, s))


@pytest.mark.parametrize(
    ("server", "fragment"),
    [
        ("pellet", "shif-abox"),
        ("pellet", "functional-values"),
        ("factpp", "equality"),
        ("racer", "equality"),
    ],
)
async def test_the_tells_for_each_server_mean_the_same(relay, server, fragment):
    """A second instancestore does the reasoning, under the recorded server's identifier."""
    recorded = probes(server, "identifier")[0][1].decode()
    relay.rewrite(r"\A.*</identifier>", lambda _: recorded)
    for seed in range(2):
        job = random_job(fragment, seed)
        found = await backend(f"dig:{relay.url}").run(job)
        assert entailments(job, found) == entailments(job, await backend("auto").run(job)), seed
    uploads = [etree.fromstring(text.encode()) for _, text in relay.requests if "<tells" in text]
    used = {local_name(part) for upload in uploads for part in upload.iterdescendants()}
    assert used - {"individual"} <= identifier(server).constructs
    assert used.isdisjoint({"feature", "deffeature", "attribute", "value"})
    if server == "pellet":
        inverses = (each for upload in uploads for each in upload.iter("{*}inverse"))
        assert {local_name(each.getparent()) for each in inverses} <= {"equalr"}
