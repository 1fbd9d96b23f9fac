"""What becomes of a job, and of its KB, when the server or the way to it fails."""

import asyncio
import base64
import re
import socket

import pytest
from aiohttp import web

from protocol import messages as m
from protocol.errors import BackendError, StoreError, UnsupportedError
from protocol.owl import axioms as ax
from proxy.backends import remote
from proxy.backends.job import Job
from proxy.backends.selection import select_backend
from tests.backends.notation import A, B, C, a, b, pairs, r, sub
from tests.backends.random_jobs import entailments
from tests.dig_client import DigKB
from tests.remote.relay import until
from tests.servers import serving

JOB = Job([sub(A, B), sub(B, C), ax.ClassAssertion(B, a)], realise=True)
ENTAILED = pairs("A<B A<C B<C a<B a<C")
CREATING, TELLING = "<newKB|<CreateKB", "<tells|<Tell"

each_protocol = pytest.mark.parametrize("protocol", ["dig", "owllink"])


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(remote, "_RESTART_SECONDS", 0.2)


@pytest.fixture
def unserved_port():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved.getsockname()[1]


def through(relay, protocol, timeout=60):
    return select_backend(f"{protocol}:{relay.url}", timeout)


def cut_at(relay, pattern):
    async def spoil(request, reply):
        if re.search(pattern, request):
            relay.is_cut, relay.spoil = True, relay.unspoilt
        return reply

    relay.spoil = spoil


def stall_at(relay, pattern):
    reached, resumed = asyncio.Event(), asyncio.Event()

    async def spoil(request, reply):
        if re.search(pattern, request):
            reached.set()
            await resumed.wait()
        return reply

    relay.spoil = spoil
    return reached, resumed


async def all_released(relay):
    async def none_held():
        return not await relay.held()

    assert relay.kbs
    await until(none_held)


@each_protocol
async def test_a_job_is_done_under_generated_names_and_its_kb_released(relay, protocol):
    assert entailments(JOB, await through(relay, protocol).run(JOB)) == ENTAILED
    assert len(relay.kbs) == 1 and await relay.held() == []
    assert not any(re.search('"[ABCa]"', text) for _, text in relay.requests)


@pytest.mark.parametrize(
    ("protocol", "pattern", "replacement", "complaint"),
    [
        ("dig", "<ok/>", '<ok><warning message="ignored urn:job#C2"/></ok>', "ignored [ABC]$"),
        ("dig", "<ok/>", '<ok><error code="300" message="no room"/></ok>', "no room"),
        ("dig", "</responses>", "", "ill-formed"),
        ("dig", r'<true id="q2"/>', "", "do not match"),
        ("dig", r'<true id="q2"/>', '<true id="q1"/>', "do not match"),
        ("dig", "<true ", "<ok ", "in place of"),
        ("dig", "<synonyms>.*?</conceptSet>", "</conceptSet>", "no type"),
        ("dig", "<synonyms>", '<synonyms><catom name="stray"/>', "stray"),
        ("dig", "<synonyms>", '<error message="nested"/><synonyms>', "nested"),
        ("owllink", "<OK/>", '<OK warning="ignored urn:job#C2"/>', "ignored [ABC]$"),
        ("owllink", "<OK/>", '<Error error="no room"><ErrorText/></Error>', "no room$"),
        ("owllink", "(</Classes>).*", r"\1", "cut short"),
        ("owllink", "<Classes>.*</Classes>", "", "unanswered"),
        ("owllink", "<BooleanResponse .*?>", "<Unknown/>", "Unknown in place of"),
        ("owllink", "<ClassSubClassesPair>.*</ClassSubClassesPair>", "", "leaves out"),
        ("owllink", "<Classes>", '<Classes><owl:Class IRI="urn:stray"/>', "stray"),
        ("owllink", "<Classes>.*</Classes>", '<UnsatisfiableKBError error=""/>', "both"),
    ],
)
async def test_a_flawed_reply_is_no_answer(relay, protocol, pattern, replacement, complaint):
    relay.rewrite(pattern, replacement)
    with pytest.raises(BackendError, match=complaint):
        await through(relay, protocol).run(JOB)
    assert len(relay.kbs) == 1 and await relay.held() == []


@each_protocol
async def test_the_kb_is_released_after_the_time_limit(relay, protocol):
    _, resumed = stall_at(relay, TELLING)
    with pytest.raises(BackendError, match="time limit of 1 s"):
        await through(relay, protocol, timeout=1).run(JOB)
    await all_released(relay)
    resumed.set()


@each_protocol
@pytest.mark.parametrize("step", [CREATING, TELLING])
async def test_the_kb_is_released_after_a_cancellation(relay, protocol, step):
    reached, resumed = stall_at(relay, step)
    job = asyncio.create_task(through(relay, protocol).run(JOB))
    await reached.wait()
    job.cancel()
    resumed.set()
    with pytest.raises(asyncio.CancelledError):
        await job
    await all_released(relay)


@each_protocol
async def test_a_lost_connection_is_retried_on_a_fresh_kb(relay, protocol):
    async def is_cut():
        return relay.is_cut

    cut_at(relay, TELLING)
    job = asyncio.create_task(through(relay, protocol).run(JOB))
    await until(is_cut)
    relay.is_cut = False
    assert entailments(JOB, await job) == ENTAILED
    assert len(relay.kbs) == 2
    await all_released(relay)


@each_protocol
async def test_a_kb_lost_between_two_requests_is_replaced(relay, protocol):
    async def lose_the_first(request, reply):
        if re.search(CREATING, request) and len(relay.kbs) == 1:
            await asyncio.to_thread(DigKB(relay.upstream, relay.kbs[0]).release)
        return reply

    relay.spoil = lose_the_first
    assert entailments(JOB, await through(relay, protocol).run(JOB)) == ENTAILED
    assert len(relay.kbs) == 2


@each_protocol
async def test_a_kb_is_released_once_the_server_is_back(relay, protocol, impatient):
    cut_at(relay, TELLING)
    backend = through(relay, protocol)
    with pytest.raises(BackendError, match="unavailable"):
        await backend.run(JOB)
    assert await relay.held()
    relay.is_cut = False
    await all_released(relay)
    assert entailments(JOB, await backend.run(JOB)) == ENTAILED


@each_protocol
async def test_a_kb_is_released_at_shutdown(relay, protocol, impatient):
    async def fail_and_stop():
        with pytest.raises(BackendError, match="unavailable"):
            await through(relay, protocol).run(JOB)
        relay.is_cut = False

    cut_at(relay, TELLING)
    await asyncio.to_thread(asyncio.run, fail_and_stop())
    assert relay.kbs and await relay.held() == []


async def test_a_name_that_has_passed_to_another_client_is_not_released(relay, impatient):
    cut_at(relay, TELLING)
    before = asyncio.all_tasks()
    with pytest.raises(BackendError, match="unavailable"):
        await through(relay, "dig").run(JOB)
    pending = [task for task in asyncio.all_tasks() - before if "_release" in repr(task)]
    await asyncio.to_thread(DigKB(relay.upstream, relay.kbs[0]).tell, "<clearKB/>", sub(A, B))
    relay.is_cut = False
    await asyncio.wait(pending)
    assert await relay.held() == relay.kbs


@each_protocol
async def test_an_error_names_the_url_without_its_secrets(protocol, unserved_port, impatient):
    place = f"127.0.0.1:{unserved_port}/reasoner"
    backend = select_backend(f"{protocol}:http://ann:secret@{place}?key=secret", 60)
    with pytest.raises(BackendError, match=f"http://{place} is unavailable") as raised:
        await backend.run(JOB)
    assert "secret" not in str(raised.value)


@pytest.mark.parametrize(
    "spec",
    ["dig", "dig:", "dig:localhost:1", "owllink:file:///secret", "dog:http://ann:secret@localhost"]
    + [f"dig:http://ann:{password}@localhost/" for password in ("secret/", "1/secret", "1#secret")],
)
def test_a_bad_url_is_refused_at_once(spec):
    with pytest.raises(StoreError, match="URL") as raised:
        select_backend(spec, 60)
    assert "secret" not in str(raised.value)


async def test_credentials_are_sent_and_proxies_ignored(relay, unserved_port, monkeypatch):
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{unserved_port}")
    await select_backend("dig:" + relay.url.replace("//", "//ann:p%40ss@"), 60).run(JOB)
    sent = {headers["Authorization"] for headers, _ in relay.requests}
    assert sent == {"Basic " + base64.b64encode(b"ann:p@ss").decode()}


async def test_a_redirect_is_not_followed(relay):
    async def redirect(request, reply):
        return web.Response(status=307, headers={"Location": relay.upstream.url})

    relay.spoil = redirect
    with pytest.raises(BackendError, match="HTTP status 307"):
        await through(relay, "dig").run(JOB)


@pytest.mark.parametrize(
    ("protocol", "pattern", "replacement"),
    [
        ("dig", "</ask>", "</ask><uniqueNameAssumption/>"),
        ("owllink", '(key="uniqueNameAssumption".*?)false', r"\1true"),
    ],
)
async def test_unique_names_are_refused_where_they_matter(relay, protocol, pattern, replacement):
    relay.rewrite(pattern, replacement)
    backend, axioms = through(relay, protocol), [ax.ObjectPropertyAssertion(r, a, b)]
    assert (await backend.run(Job(axioms))).consistent
    with pytest.raises(UnsupportedError, match=r"unique names.*FunctionalObjectProperty"):
        await backend.run(Job([*axioms, ax.FunctionalObjectProperty(r)]))


def test_the_proxy_starts_before_its_backend(tmp_path):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = str(reserved.getsockname()[1])
        front = serving(tmp_path / "front.db", "--backend", f"dig:http://127.0.0.1:{port}/")
        with front as proxy:
            kb = DigKB(proxy).tell(*JOB.axioms)
            reserved.close()
            with serving(tmp_path / "back.db", "--port", port):
                assert kb.ask(m.Instances(C)) == {"a"}
