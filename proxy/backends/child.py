"""Running a reasoner as a child process that cannot outlive its job, or this process."""

import asyncio
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from proxy.backends.memory import within_memory
from proxy.scratch import scratch_folder

# Runs "$@" for as long as standard input stays open and silent. The system closes that pipe when
# we die, even by SIGKILL, and the shell then kills the reasoner, and ends whatever that started.
# Unlike a parent-death signal this needs no fork of a large process, and works beyond Linux.
_TETHER = """
exec 3<&0
"$@" 3<&- & reasoner=$!
{ read -r _ <&3; kill -KILL $reasoner; } & watcher=$!
exec 2>/dev/null
wait $reasoner; status=$?
kill -KILL $watcher; wait $watcher
trap "" TERM; kill -TERM 0
exit $status
"""
_HAS_SHELL = os.name == "posix"


@dataclass(frozen=True)
class Reply:
    """What a reasoner left behind. The files `stdout` and `stderr` hold its two streams."""

    status: int
    folder: Path

    def text(self, name: str) -> str:
        return (self.folder / name).read_text("utf-8", errors="replace")


@contextmanager
def job_folder(files: Mapping[str, bytes]) -> Iterator[Path]:
    """A private folder that holds only these files, and is gone afterwards."""
    with scratch_folder() as folder:
        for name, content in files.items():
            (folder / name).write_bytes(content)
        yield folder


def environment() -> dict[str, str]:
    """Ours without the options, which may hold the token and a database's password."""
    secret = ("INSTANCESTORE_", "PGPASSWORD")
    return {name: value for name, value in os.environ.items() if not name.startswith(secret)}


async def run_child(command: Sequence[str], folder: Path) -> Reply:
    """Run the command in a `job_folder`. Cancelling the call kills it, and waits for its end."""
    if _HAS_SHELL:
        command = ["/bin/sh", "-c", _TETHER, "tether", *command]
    # A cancellation in mid-start would kill the shell, and leave nobody to wait for the reasoner.
    starting = asyncio.create_task(_start(command, folder))
    try:
        child = await asyncio.shield(starting)
        return Reply(await within_memory(child.pid, child.wait()), folder)
    finally:
        child = await starting
        assert child.stdin is not None
        if child.returncode is None and not _HAS_SHELL:
            child.kill()
        child.stdin.close()
        await child.wait()


async def _start(command: Sequence[str], folder: Path) -> asyncio.subprocess.Process:
    with (folder / "stdout").open("wb") as stdout, (folder / "stderr").open("wb") as stderr:
        return await asyncio.create_subprocess_exec(
            *command,
            cwd=folder,
            env=environment(),
            stdin=asyncio.subprocess.PIPE,
            stdout=stdout,
            stderr=stderr,
            # A signal to our process group would end the shell before it could tidy up.
            start_new_session=_HAS_SHELL,
        )
