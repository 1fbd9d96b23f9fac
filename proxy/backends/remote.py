"""A reasoner server that someone else runs. Each job is a fresh KB there, released afterwards.

No state outlives a job, so a restart of the server costs at most the jobs under way.
"""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import Protocol

from protocol.errors import (
    BackendError,
    InconsistentError,
    StoreError,
    UnknownKBError,
    UnsupportedError,
)
from proxy.backends.connection import Connection, UnreachableError
from proxy.backends.job import Job, Outcome
from proxy.backends.names import Names
from proxy.backends.preparation import PreparedJob, prepare
from proxy.backends.reasoner import BadReplyError, Edges

log = logging.getLogger(__name__)

# How long a job waits for a server that was up to come back.
_RESTART_SECONDS = 5.0
# How long a job, or the shutdown, waits for a release.
_RELEASE_SECONDS = 2.0
# How long a server has to say what it is, when another could take the job.
_GREETING_SECONDS = 3.0
_FIRST_PAUSE, _LONGEST_PAUSE = 0.1, 30.0


class UnavailableError(BackendError):
    """The server is down, so another may be tried."""


class Session(Protocol):
    """One attempt at one job, in one protocol. The steps come in this order."""

    kb: str | None
    """The KB's name, as soon as the server may have it."""

    async def plan(self, job: PreparedJob, names: Names) -> None:
        """Ask the server what it is, and write the job for it."""

    async def create(self) -> None: ...

    async def reason(self) -> Edges:
        """Raises InconsistentError for an inconsistent job."""

    async def release(self, *, after_outage: bool) -> None: ...


class RemoteBackend:
    def __init__(
        self, begin: Callable[[Connection], Session], connection: Connection, timeout: float
    ) -> None:
        self._begin = begin
        self._connection = connection
        self._timeout = timeout
        self._title = f"The backend at {connection}"
        self._is_down = False
        self._releases: set[asyncio.Task[None]] = set()

    async def run(self, job: Job, *, patient: bool = True) -> Outcome:
        """Unless `patient`, do not wait for a server that is restarting or slow to greet."""
        try:
            prepared = await asyncio.to_thread(prepare, job)
            async with asyncio.timeout(self._timeout):
                return await self._persist(prepared, patient)
        except TimeoutError:
            limit = f"the time limit of {self._timeout:g} s"
            raise BackendError(f"{self._title} gave no answer within {limit}") from None
        except RecursionError:
            raise UnsupportedError("An expression is nested too deeply") from None

    async def _persist(self, job: PreparedJob, patient: bool) -> Outcome:
        """Start again while the server may be restarting. One known to be down gets one try."""
        pause, deadline = _FIRST_PAUSE, None
        while True:
            names = Names()
            try:
                edges = await self._attempt(job, names, patient)
                return await asyncio.to_thread(names.outcome, edges, job.realise)
            except InconsistentError:
                return Outcome(consistent=False)
            except (UnreachableError, UnknownKBError) as error:
                deadline = deadline or monotonic() + _RESTART_SECONDS
                if self._is_down or not patient or monotonic() > deadline:
                    self._is_down = True
                    raise UnavailableError(
                        f"{self._title} is unavailable: {_brief(error, names)}"
                    ) from None
            except UnsupportedError as error:
                message = f"{self._title} cannot do this exactly: {_brief(error, names)}"
                raise UnsupportedError(message) from None
            except (StoreError, BadReplyError) as error:
                raise BackendError(f"{self._title} failed: {_brief(error, names)}") from None
            await asyncio.sleep(pause)
            pause = min(2 * pause, 1.0)

    async def _attempt(self, job: PreparedJob, names: Names, patient: bool) -> Edges:
        session = self._begin(self._connection)
        try:
            async with asyncio.timeout(None if patient else _GREETING_SECONDS):
                await session.plan(job, names)
        except TimeoutError:
            raise UnreachableError("it does not respond") from None
        self._is_down = False
        # A creation is never cut short: the release could overtake it, or not know the name.
        creation = asyncio.create_task(asyncio.wait_for(session.create(), self._timeout))
        outage = False
        try:
            await asyncio.shield(creation)
            return await session.reason()
        except (UnreachableError, UnknownKBError):
            outage = True
            raise
        finally:
            tried = asyncio.Event()
            release = asyncio.create_task(self._release(session, creation, tried, outage))
            self._releases.add(release)
            release.add_done_callback(self._releases.discard)
            with suppress(TimeoutError):
                await asyncio.wait_for(tried.wait(), _RELEASE_SECONDS)

    async def _release(
        self, session: Session, creation: asyncio.Task[None], tried: asyncio.Event, outage: bool
    ) -> None:
        """Keep trying until the server has heard. The end of the event loop allows a last try."""
        pause = _FIRST_PAUSE
        try:
            await asyncio.gather(creation, return_exceptions=True)
            while not await self._deliver(session, outage, self._timeout):
                tried.set()
                await asyncio.sleep(pause)
                outage, pause = True, min(2 * pause, _LONGEST_PAUSE)
        except asyncio.CancelledError:
            if not await self._deliver(session, outage, _RELEASE_SECONDS):
                log.warning("%s may still hold the KB %s", self._title, session.kb)
            raise
        finally:
            tried.set()

    async def _deliver(self, session: Session, outage: bool, seconds: float) -> bool:
        """Whether the server got the release. It may well have lost the KB in a restart."""
        try:
            if session.kb:
                await asyncio.wait_for(session.release(after_outage=outage), seconds)
        except (UnreachableError, TimeoutError):
            return False
        except StoreError as error:
            if not (outage or isinstance(error, UnknownKBError)):
                log.warning("%s did not release %s: %.300s", self._title, session.kb, error)
        return True


def _brief(error: Exception, names: Names) -> str:
    return " ".join(names.restore(str(error)).split())[:500]
