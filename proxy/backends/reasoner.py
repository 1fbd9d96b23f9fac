"""What the project knows about one reasoner, and one run of it."""

import asyncio
import signal
from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from protocol.errors import BackendError, UnsupportedError
from protocol.owl.terms import Class
from proxy.backends.child import Reply, job_folder, run_child
from proxy.backends.job import Outcome
from proxy.backends.names import Names, abbreviate
from proxy.backends.preparation import PreparedJob

Edges = dict[str, list[str]]


class BadReplyError(Exception):
    """A reasoner ended without a whole answer. The message says what is wrong with it."""


@dataclass(frozen=True)
class Reasoner:
    name: str
    installation: str
    # The command that does a job in the current folder, or None if the reasoner is missing.
    command: Callable[[], Sequence[str] | None]
    # What in the job it cannot express, or would silently ignore.
    obstacle: Callable[[PreparedJob], str | None]
    # Whether a job with no obstacle is also clear of the reasoner's known faults.
    is_exact: Callable[[PreparedJob], bool]
    # The files of the job, by name.
    write: Callable[[PreparedJob, Names], Mapping[str, str]]
    # From each generated name to those above it, or None for an inconsistent job.
    read: Callable[[Reply, PreparedJob, Names], Edges | None]
    run: Callable[[Sequence[str], Path], Awaitable[Reply]] = run_child
    # Whether the job's data is safer in the form of roles and classes.
    misreads_data: Callable[[PreparedJob], bool] = lambda job: False
    # How many times as long as the others it usually takes.
    slowness: float = 1


def locate(reasoner: Reasoner) -> Sequence[str]:
    command = reasoner.command()
    if command is None:
        raise BackendError(f"{reasoner.name} is not installed: {reasoner.installation}")
    return command


async def consult(reasoner: Reasoner, job: PreparedJob) -> Outcome:
    """Have this reasoner do the job, however long it takes."""
    names = Names()

    def write() -> dict[str, bytes]:
        return {name: text.encode() for name, text in reasoner.write(job, names).items()}

    def read(reply: Reply) -> Outcome:
        try:
            edges = reasoner.read(reply, job, names)
        except FileNotFoundError:
            raise BadReplyError("it wrote no answer") from None
        return Outcome(False) if edges is None else names.outcome(edges, job.realise)

    try:
        with job_folder(await asyncio.to_thread(write)) as folder:
            return await asyncio.to_thread(read, await reasoner.run(locate(reasoner), folder))
    except (BadReplyError, OSError) as error:
        raise BackendError(f"{reasoner.name} failed: {names.restore(str(error))}") from error
    except UnicodeEncodeError as error:
        raise UnsupportedError("A literal holds a lone surrogate, which is no character") from error


def expect_success(reply: Reply) -> None:
    if reply.status == 0:
        return
    # A shell reports a signal as 128 plus its number.
    killed = reply.status - 128 in signal.valid_signals()
    cause = signal.strsignal(reply.status - 128) if killed else f"exit status {reply.status}"
    # Java's stack frames are the indented lines.
    lines = [line for line in reply.text("stderr").splitlines() if line[:1].strip()]
    raise BadReplyError(f"{cause}: {' '.join(lines[-3:])[-500:]}" if lines else cause)


def known_classes(iris: Iterable[str], names: Names) -> list[str]:
    """The generated names of these classes, which must all be the job's."""
    found = list(map(abbreviate, iris))
    for name in found:
        if not isinstance(names.entity(name), Class):
            raise BadReplyError(f"its answer holds {name[:200]}, which is no class of the job")
    return found


def expect_all(expected: Sequence[str], edges: Edges) -> None:
    for name in expected:
        if name not in edges:
            raise BadReplyError(f"its answer leaves out {name}")
