"""The limit on concurrent jobs, with a way past long ones for a short one."""

import asyncio
from contextlib import suppress

from protocol.errors import BackendError
from proxy.backends.job import Backend, Job, Outcome

# A queue that moves within this time needs no passing.
_PASS_AFTER_SECONDS = 0.5
_TRIAL_SECONDS = 10.0


class JobQueue:
    """Size does not tell how long a job will take, so one that has to wait is tried briefly in a
    spare place. If it is not done by then, it keeps its turn in the queue.
    """

    def __init__(self, backend: Backend, places: int, most_waiting: int, patience: float) -> None:
        self._backend = backend
        self._places, self._spare = asyncio.Semaphore(places), asyncio.Lock()
        self._most_waiting, self._waiting = most_waiting, 0
        self._patience = patience
        self._busy = f"The server is at its limit of {places} concurrent jobs (--max-jobs)"

    async def run(self, job: Job) -> Outcome:
        if not self._places.locked():
            await self._places.acquire()
        elif outcome := await self._wait(job):
            return outcome
        try:
            return await self._backend.run(job)
        finally:
            self._places.release()

    async def _wait(self, job: Job) -> Outcome | None:
        """The outcome of the trial or, once the job holds a place, None."""
        if self._waiting >= self._most_waiting:
            raise BackendError(f"{self._busy} and {self._most_waiting} waiting (--max-queue)")
        self._waiting += 1
        place = asyncio.create_task(self._places.acquire())
        trial = asyncio.create_task(self._trial(job))
        takes_place = False
        try:
            try:
                await asyncio.wait(
                    [place, trial], timeout=self._patience, return_when=asyncio.FIRST_COMPLETED
                )
            finally:
                self._waiting -= 1
                place.cancel()
                trial.cancel()
                await asyncio.gather(place, trial, return_exceptions=True)
            if not trial.cancelled():
                return trial.result()
            if takes_place := not place.cancelled():
                return None
            raise BackendError(f"{self._busy}, and none ended within {self._patience:g} s")
        finally:
            if place.done() and not place.cancelled() and not takes_place:
                self._places.release()

    async def _trial(self, job: Job) -> Outcome:
        """Never ends, if the job is a long one."""
        await asyncio.sleep(_PASS_AFTER_SECONDS)
        with suppress(TimeoutError):
            async with self._spare, asyncio.timeout(_TRIAL_SECONDS):
                return await self._backend.run(job)
        return await asyncio.Future[Outcome]()
