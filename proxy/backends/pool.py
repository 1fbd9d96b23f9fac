"""Several reasoner servers, over which jobs are spread."""

import logging
from collections import Counter
from collections.abc import Sequence
from time import monotonic

from protocol.errors import BackendError, StoreError, UnsupportedError
from proxy.backends.job import Job, Outcome
from proxy.backends.remote import RemoteBackend, UnavailableError

log = logging.getLogger(__name__)

# How long a server that was found down goes last.
_REST_SECONDS = 10.0


class Pool:
    def __init__(self, servers: Sequence[RemoteBackend]) -> None:
        self._servers = list(servers)
        self._busy = Counter[RemoteBackend]()
        self._rests_until = dict.fromkeys(servers, 0.0)

    async def run(self, job: Job) -> Outcome:
        """No server is waited for until every one has been passed over."""
        failures: dict[RemoteBackend, StoreError] = {}
        for patient in (False, True):
            untried = [
                s for s in self._servers if not isinstance(failures.get(s), UnsupportedError)
            ]
            while untried:
                untried.remove(server := min(untried, key=self._burden))
                try:
                    return await self._give(server, job, patient)
                except (UnavailableError, UnsupportedError) as error:
                    failures[server] = error
        is_beyond_all = all(isinstance(each, UnsupportedError) for each in failures.values())
        kind = UnsupportedError if is_beyond_all else BackendError
        raise kind("; ".join(map(str, failures.values())))

    def _burden(self, server: RemoteBackend) -> tuple[bool, int]:
        return self._rests_until[server] > monotonic(), self._busy[server]

    async def _give(self, server: RemoteBackend, job: Job, patient: bool) -> Outcome:
        # To the back of the line, so that idle servers take turns.
        self._servers.remove(server)
        self._servers.append(server)
        self._busy[server] += 1
        try:
            outcome = await server.run(job, patient=patient)
        except UnavailableError as error:
            log.warning("passing over a backend: %s", error)
            self._rests_until[server] = monotonic() + _REST_SECONDS
            raise
        finally:
            self._busy[server] -= 1
        self._rests_until[server] = 0.0
        return outcome
