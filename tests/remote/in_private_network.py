"""Against a real `Konclude owllinkserver`. Only test_konclude_server.py may run these."""

import asyncio
import os
import re
import socket
import subprocess
import time
from pathlib import Path

import pytest

from protocol import messages as m
from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owllink import client
from proxy.backends.connection import Connection
from proxy.backends.job import Job
from proxy.backends.selection import select_backend
from tests.backends.notation import A, B, C, D, a, b, both, entailed, no, pairs, r, same, some, sub
from tests.backends.random_jobs import entailments, random_job
from tests.dig_client import DigKB
from tests.servers import serving

PORT = 8080
URL = f"http://127.0.0.1:{PORT}/"
SPEC = f"owllink:{URL}"


class Konclude:
    def start(self):
        here = str(Path("/proc/self/ns/net").readlink())
        assert os.environ.get("OUTER_NETWORK", here) != here, "this network is not private"
        command = ["Konclude", "owllinkserver", "-w", "2", "-p", str(PORT)]
        self._process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        for _ in range(600):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", PORT)) == 0:
                    return
            time.sleep(0.05)
        self.kill()
        raise AssertionError("Konclude did not start")

    def kill(self):
        self._process.kill()
        self._process.wait()


@pytest.fixture
def konclude():
    server = Konclude()
    server.start()
    yield server
    server.kill()


async def test_agrees_with_factpp_and_releases_each_kb(konclude, monkeypatch):
    kbs, post = [], Connection.post

    async def noting(self, body):
        kbs.extend(re.findall('<CreateKB kb="(.*?)"', body.decode()))
        return await post(self, body)

    monkeypatch.setattr(Connection, "post", noting)
    jobs = [random_job("el+", seed) for seed in range(6)]
    outcomes = await asyncio.gather(*map(select_backend(SPEC, 60).run, jobs))
    for job, outcome in zip(jobs, outcomes, strict=True):
        expected = await select_backend("factpp", 60).run(job)
        assert entailments(job, outcome) == entailments(job, expected)
    # A job that is started again has had more than one KB.
    assert len(kbs) >= len(jobs)
    for kb in list(kbs):
        ask = client.message([client.request("IsKBSatisfiable", kb)])
        (response,) = client.read_responses(await Connection(URL).post(ask.encode()), 1)
        assert response.get("error")


async def test_its_faults_are_avoided_or_refused(konclude):
    assert await entailed(SPEC, same(A, no(A))) is None
    with pytest.raises(UnsupportedError, match="Konclude cannot handle AsymmetricObjectProperty"):
        await entailed(SPEC, ax.AsymmetricObjectProperty(r))


@pytest.mark.parametrize("is_back_at_once", [True, False])
async def test_a_restart_in_mid_job_goes_unnoticed(konclude, monkeypatch, is_back_at_once):
    post, tells = Connection.post, []

    async def killing_before_the_first_tell(self, body):
        if b"<Tell" in body and not tells:
            tells.append(body)
            konclude.kill()
            if is_back_at_once:
                konclude.start()
            else:
                asyncio.get_running_loop().call_later(0.5, konclude.start)
        return await post(self, body)

    monkeypatch.setattr(Connection, "post", killing_before_the_first_tell)
    job = Job([sub(A, B), ax.ClassAssertion(A, a)], realise=True)
    assert entailments(job, await select_backend(SPEC, 60).run(job)) == pairs("A<B a<A a<B")
    assert tells


def test_a_client_during_and_after_an_outage(konclude, tmp_path):
    needs_reasoning = m.IsEntailed(sub(both(D, some(r, A)), C))
    with serving(tmp_path / "store.db", "--backend", SPEC) as proxy:
        kb = DigKB(proxy).tell(sub(A, B), same(C, some(r, B)), ax.ClassAssertion(A, a))
        assert kb.instances(B) == {"a"}
        konclude.kill()
        stored, failed = kb.ask_all([m.Instances(B), needs_reasoning])
        assert stored == {"a"}
        assert f"{URL} is unavailable" in failed
        kb.tell(ax.ClassAssertion(some(r, A), b))
        konclude.start()
        assert kb.ask_all([m.Instances(C), needs_reasoning]) == [{"b"}, True]
