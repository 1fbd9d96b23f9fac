"""Choosing a backend, and choosing a reasoner for each job."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from protocol.errors import BackendError, StoreError, UnsupportedError
from proxy.backends.connection import Connection
from proxy.backends.dig_session import DigSession
from proxy.backends.factpp import FACTPP
from proxy.backends.hermit import HERMIT
from proxy.backends.job import Backend, Job, Outcome
from proxy.backends.konclude import KONCLUDE
from proxy.backends.memory import job_memory
from proxy.backends.owllink_session import OwllinkSession
from proxy.backends.pool import Pool
from proxy.backends.preparation import PreparedJob, prepare
from proxy.backends.reasoner import Reasoner, consult, locate
from proxy.backends.remote import RemoteBackend, Session
from proxy.backends.rustdl import RUSTDL
from proxy.backends.value_roles import without_data

_NAMED = {"hermit": HERMIT, "konclude": KONCLUDE, "factpp": FACTPP}
_AUTOMATIC = {"auto": (FACTPP, RUSTDL, KONCLUDE, HERMIT), "embedded": (RUSTDL, HERMIT)}
_REMOTE: dict[str, Callable[[Connection], Session]] = {"owllink": OwllinkSession, "dig": DigSession}

# Up to this many axioms, FaCT++ has finished before the others have started.
_SMALL_JOB = 1000
# How long a reasoner works alone before the next joins it: well above its usual time.
_PATIENCE_SECONDS = 0.5
_PATIENCE_PER_AXIOM = 0.0005


def select_backend(
    specs: str | Sequence[str], timeout: float, memory: int | None = None
) -> Backend:
    """The backend that one or more `--backend` options mean.

    Each job has `timeout` seconds and, in a local reasoner, `memory` megabytes.
    """
    distinct = [specs] if isinstance(specs, str) else dict.fromkeys(specs)
    backends = [_backend(spec, timeout, memory) for spec in distinct]
    if len(backends) == 1:
        return backends[0]
    servers = [each for each in backends if isinstance(each, RemoteBackend)]
    if not servers or servers != backends:
        raise StoreError("Give one --backend, or several that are each owllink:URL or dig:URL")
    return Pool(servers)


def _backend(spec: str, timeout: float, memory: int | None) -> Backend:
    if spec in _NAMED:
        locate(named := _NAMED[spec])
        return LocalBackend(partial(_only, named), timeout, named.misreads_data, memory)
    if spec in _AUTOMATIC:
        installed = [reasoner for reasoner in _AUTOMATIC[spec] if reasoner.command()]
        return LocalBackend(
            partial(fastest_exact, installed), timeout, HERMIT.misreads_data, memory
        )
    kind, colon, url = spec.partition(":")
    if kind in _REMOTE:
        return RemoteBackend(_REMOTE[kind], Connection(url), timeout)
    choices = ", ".join([*_AUTOMATIC, *_NAMED, *(f"{each}:URL" for each in _REMOTE)])
    # What follows the colon may hold a password.
    raise StoreError(f"Unknown backend {kind + colon!r}: choose one of {choices}")


def fastest_exact(installed: Sequence[Reasoner], job: PreparedJob) -> list[Reasoner]:
    """The reasoners that are exact for this job, the likely fastest first."""
    exact = [each for each in installed if not each.obstacle(job) and each.is_exact(job)]
    if not exact:
        locate(HERMIT)
        raise UnsupportedError(f"No reasoner is exact for {HERMIT.obstacle(job)}")
    if len(job.axioms) > _SMALL_JOB:
        # FaCT++ is the slowest on many classes, and HermiT on many individuals.
        order = [RUSTDL, KONCLUDE, *([FACTPP, HERMIT] if job.realise else [HERMIT, FACTPP])]
        exact.sort(key=order.index)
    return exact


def _only(reasoner: Reasoner, job: PreparedJob) -> list[Reasoner]:
    if obstacle := reasoner.obstacle(job):
        raise UnsupportedError(f"{reasoner.name} cannot handle {obstacle}; try --backend auto")
    return [reasoner]


@dataclass(frozen=True)
class LocalBackend:
    """Does each job in child processes, with the reasoners that `choose` lists for it."""

    choose: Callable[[PreparedJob], list[Reasoner]]
    timeout: float
    misreads_data: Callable[[PreparedJob], bool] = lambda job: False
    memory: int | None = None

    async def run(self, job: Job) -> Outcome:
        job_memory.set(self.memory)
        try:
            prepared = await asyncio.to_thread(self._prepare, job)
            reasoners = await asyncio.to_thread(self.choose, prepared)
            return await _first_outcome(reasoners, prepared, self.timeout)
        except RecursionError:
            raise UnsupportedError("An expression is nested too deeply") from None

    def _prepare(self, job: Job) -> PreparedJob:
        prepared = prepare(job)
        if self.misreads_data(prepared):
            # A job that cannot be rewritten is left to each reasoner's `obstacle`.
            with suppress(UnsupportedError):
                return prepare(replace(job, axioms=without_data(prepared.axioms)))
        return prepared


async def _first_outcome(reasoners: list[Reasoner], job: PreparedJob, timeout: float) -> Outcome:
    """Start each reasoner when the one before it has failed or is overdue.

    An overdue one keeps running, since a hang looks no different from a hard job.
    """
    usual = _PATIENCE_SECONDS + _PATIENCE_PER_AXIOM * len(job.axioms)
    waiting = list(reasoners)
    running: dict[asyncio.Task[Outcome], Reasoner] = {}
    failures: list[str] = []
    try:
        async with asyncio.timeout(timeout):
            while waiting or running:
                if waiting:
                    reasoner = waiting.pop(0)
                    running[asyncio.create_task(consult(reasoner, job))] = reasoner
                done, _ = await asyncio.wait(
                    running,
                    timeout=min(usual * reasoner.slowness, timeout / 4) if waiting else None,
                    return_when=asyncio.FIRST_COMPLETED,
                )
                for attempt in done:
                    del running[attempt]
                    try:
                        return attempt.result()
                    except BackendError as error:
                        failures.append(str(error))
    except TimeoutError:
        late = " and ".join(reasoner.name for reasoner in running.values())
        advice = "raise --job-timeout or name another --backend"
        failures.append(f"{late} gave no answer within the time limit of {timeout:g} s; {advice}")
    finally:
        for attempt in running:
            attempt.cancel()
        await asyncio.gather(*running, return_exceptions=True)
    raise BackendError("; ".join(failures))
