"""The queue of jobs, with jobs that end when the test says."""

import asyncio
import random

import pytest

from protocol.errors import BackendError
from proxy.backends import queue
from proxy.backends.job import Outcome
from proxy.backends.queue import JobQueue


class Gated:
    """A job is an event, and lasts until that is set."""

    def __init__(self):
        self.running = self.peak = self.starts = 0

    async def run(self, job):
        self.running, self.starts = self.running + 1, self.starts + 1
        self.peak = max(self.peak, self.running)
        try:
            await job.wait()
        finally:
            self.running -= 1
        return Outcome(True)


@pytest.fixture(autouse=True)
def brief(monkeypatch):
    monkeypatch.setattr(queue, "_PASS_AFTER_SECONDS", 0.001)
    monkeypatch.setattr(queue, "_TRIAL_SECONDS", 0.005)


async def test_a_short_job_passes_any_number_of_long_ones_which_then_all_finish():
    jobs, long, short = JobQueue(backend := Gated(), 2, 100, 600), asyncio.Event(), asyncio.Event()
    tasks = [asyncio.create_task(jobs.run(long)) for _ in range(10)]
    await asyncio.sleep(0)
    short.set()
    assert await asyncio.wait_for(jobs.run(short), 60) == Outcome(True)
    long.set()
    assert await asyncio.gather(*tasks) == [Outcome(True)] * 10
    assert backend.peak == 3


async def test_waiting_has_a_limit():
    jobs, never = JobQueue(Gated(), 1, 100, 0.05), asyncio.Event()
    first = asyncio.create_task(jobs.run(never))
    await asyncio.sleep(0)
    with pytest.raises(BackendError, match=r"--max-jobs\), and none ended within 0.05 s"):
        await jobs.run(never)
    first.cancel()


async def test_no_place_is_lost_or_gained_whenever_jobs_are_cancelled():
    jobs, chance = JobQueue(backend := Gated(), 2, 100, 600), random.Random(1)
    later, tasks = asyncio.get_running_loop().call_later, []
    for _ in range(300):
        tasks.append(task := asyncio.create_task(jobs.run(job := asyncio.Event())))
        later(chance.random() / 200, job.set)
        later(chance.random() / 100, task.cancel)
        await asyncio.sleep(chance.random() / 1000)
    await asyncio.wait(tasks)

    never = asyncio.Event()
    tasks = [asyncio.create_task(jobs.run(never)) for _ in range(3)]
    await asyncio.sleep(0)
    assert (backend.running, backend.peak) == (2, 3)
    for task in tasks:
        task.cancel()
