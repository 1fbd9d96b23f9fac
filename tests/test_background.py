"""Work beside a block neither outlives it nor fails unheard."""

import asyncio

import pytest

from proxy.background import Lane


class VerdictError(Exception):
    pass


async def fail(error):
    raise error


async def test_a_lane_does_its_work_in_order_and_is_waited_for():
    done = []

    async def work(turns):
        for _ in range(turns):
            await asyncio.sleep(0)
        done.append(turns)

    async with Lane(VerdictError) as lane:
        for turns in (5, 1, 3):
            await lane.start(work, turns)
        assert done == [5, 1]
    assert done == [5, 1, 3]


async def test_the_failure_of_its_last_work_is_the_blocks():
    with pytest.raises(KeyError):
        async with Lane(VerdictError) as lane:
            await lane.start(fail, KeyError())


async def test_that_failure_outranks_the_blocks_own():
    with pytest.raises(KeyError):
        async with Lane(VerdictError) as lane:
            await lane.start(fail, KeyError())
            await fail(OSError())


async def test_a_verdict_ends_the_work():
    before = asyncio.all_tasks()
    with pytest.raises(VerdictError):
        async with Lane(VerdictError) as lane:
            await lane.start(asyncio.Event().wait)
            await fail(VerdictError())
    assert asyncio.all_tasks() == before
