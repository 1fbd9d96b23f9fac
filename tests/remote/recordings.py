"""The recorded traffic of Pellet, FaCT++ and Racer, and a stand-in that replays it."""

import json
from copy import deepcopy
from io import BytesIO

from lxml import etree

from protocol.dig.requests import read_request
from protocol.errors import InconsistentError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import normalise, says_nothing
from protocol.xml import local_name
from proxy.backends.dig_session import DigSession
from proxy.backends.job import Job, Outcome
from proxy.backends.names import Names
from proxy.backends.preparation import prepare
from tests.outside import shared

TRANSCRIPTS = "data/dig/transcripts"


def probes(server, *cases):
    lines = shared(f"{TRANSCRIPTS}/probes/{server}.jsonl").read_text().splitlines()
    return [
        (probe["request"].encode(), probe["response"].encode())
        for probe in map(json.loads, lines)
        if probe["case"] in cases
    ]


def transcript(name):
    requests = sorted(shared(f"{TRANSCRIPTS}/{name}").glob("*.request.xml"))
    return [
        (path.read_bytes(), path.with_name(path.name.replace("request", "response")).read_bytes())
        for path in requests
    ]


def told(exchanges):
    """The job that the first upload amounts to."""
    uploads = (read_request(BytesIO(request)) for request, _ in exchanges if b"<tells" in request)
    for upload in uploads:
        axioms = [normalise(each) for each in upload.read(set()) if isinstance(each, ax.Axiom)]
        if axioms:
            return Job([axiom for axiom in axioms if not says_nothing(axiom)], realise=True)
    raise AssertionError("nothing was told")


class Replay:
    """Answers each ask as the server did when it was put with the client's names."""

    def __init__(self, exchanges):
        self.names = Names()
        self.tells = None
        self._replies, self._answers = {}, {}
        for request, reply in exchanges:
            root = etree.fromstring(request)
            self._replies.setdefault(local_name(root), reply)
            for ask in root if local_name(root) == "asks" else ():
                self._answers.setdefault(_key(ask, str), (ask.get("id"), reply))

    async def run(self, job):
        session = DigSession(self)
        await session.plan(prepare(job), self.names)
        await session.create()
        try:
            return self.names.outcome(await session.reason(), job.realise)
        except InconsistentError:
            return Outcome(consistent=False)
        finally:
            await session.release(after_outage=False)

    async def post(self, body):
        request = etree.fromstring(body)
        if local_name(request) == "tells":
            self.tells = request
        if local_name(request) != "asks":
            return self._replies[local_name(request)]
        generated = {
            self.names.restore(name): f"urn:job#{name[1:]}" for name in self.names.given(owl.Class)
        }
        responses = etree.Element("responses")
        for ask in request:
            id, reply = self._answers[_key(ask, self.names.restore)]
            found = [each for each in etree.fromstring(reply) if each.get("id") == id]
            if not found:  # An error about the whole request.
                return reply
            responses.append(answer := deepcopy(found[0]))
            answer.set("id", ask.get("id"))
            for atom in answer.iter("{*}catom"):
                atom.set("name", generated.get(atom.get("name"), atom.get("name")))
        return etree.tostring(responses)


def _key(ask, restore):
    return tuple((local_name(part), restore(part.get("name", ""))) for part in ask.iter())
