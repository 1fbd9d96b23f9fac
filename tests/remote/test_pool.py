"""Several --backend URLs."""

import asyncio

import pytest

from protocol.errors import BackendError, StoreError
from proxy.backends.job import Job
from proxy.backends.selection import select_backend
from tests.backends.notation import A, B, chain, r, s, sub
from tests.backends.random_jobs import entailments
from tests.remote.relay import Relay

JOB = Job([sub(A, B)])


@pytest.fixture
async def other(upstream, aiohttp_server):
    other = Relay(upstream)
    other.url = str((await aiohttp_server(other.application)).make_url("/"))
    return other


@pytest.fixture
def pool(relay, other):
    return select_backend([f"dig:{relay.url}", f"owllink:{other.url}"], 60)


async def check(pool, job=JOB):
    assert entailments(job, await pool.run(job)) == {("A", "B")}


async def test_jobs_are_spread(pool, relay, other):
    await asyncio.gather(check(pool), check(pool))
    assert (len(relay.kbs), len(other.kbs)) == (1, 1)


async def test_a_server_that_is_down_is_passed_over_until_it_is_needed(pool, relay, other):
    relay.is_cut = True
    await check(pool)
    await check(pool)
    assert (len(relay.requests), len(other.kbs)) == (1, 2)

    other.is_cut = True
    with pytest.raises(BackendError, match=f"{other.url} is unavailable") as failure:
        await pool.run(JOB)
    assert f"{relay.url} is unavailable" in str(failure.value)

    relay.is_cut = False
    await check(pool)


async def test_a_server_that_hangs_is_passed_over(pool, relay, other):
    async def hang(request, reply):
        await freed.wait()
        return reply

    freed, relay.spoil = asyncio.Event(), hang
    await check(pool)
    freed.set()
    assert (len(relay.kbs), len(other.kbs)) == (0, 1)


async def test_a_job_beyond_one_server_goes_to_another(pool, relay, other):
    await check(pool, Job([sub(A, B), chain(r, s, implies=r)]))
    assert (len(relay.requests), len(other.kbs)) == (1, 1)


def test_only_servers_are_pooled():
    with pytest.raises(StoreError, match="several that are each owllink:URL or dig:URL"):
        select_backend(["auto", "dig:http://127.0.0.1:1/"], 60)
