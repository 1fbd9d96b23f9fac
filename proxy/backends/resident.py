"""Child processes that stay for the next job. They speak the protocol of `hermit_child`."""

import asyncio
import atexit
import json
import subprocess
import tempfile
import threading
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from proxy.backends.child import Reply, environment
from proxy.backends.memory import within_memory

_MOST_IDLE = 2
_IDLE_SECONDS = 300.0


class _Resident:
    """Built on threads, so that it belongs to no one event loop."""

    def __init__(self, command: Sequence[str]) -> None:
        self.thread = ThreadPoolExecutor(max_workers=1)
        self.timer: threading.Timer | None = None
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            command,
            env=environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._complaints,
            start_new_session=True,
        )
        self.pid = self._process.pid

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def do(self, folder: Path) -> tuple[int, bool]:
        """The job's status, and whether the child will take another."""
        assert self._process.stdin and self._process.stdout
        with suppress(BrokenPipeError):
            self._process.stdin.write(json.dumps(str(folder)).encode() + b"\n")
            self._process.stdin.flush()
        if reply := self._process.stdout.readline().split():
            return int(reply[0]), reply[1] == b"1"
        status = self._process.wait()
        self._complaints.seek(0)
        (folder / "stderr").write_bytes(self._complaints.read())
        # As a shell would report a signal.
        return 128 - status if status < 0 else status or 1, False

    def end(self) -> None:
        self._process.kill()
        self.thread.shutdown()
        with suppress(BrokenPipeError), self._complaints, self._process:
            pass


_idle = defaultdict[tuple[str, ...], list[_Resident]](list)
_lock = threading.Lock()


async def run_resident(command: Sequence[str], folder: Path) -> Reply:
    """Like `run_child`, and cancelling the call kills the child likewise."""
    for name in ("stdout", "stderr"):
        (folder / name).touch()
    waiting, stays = _idle[tuple(command)], False
    resident = _take(waiting) or _Resident(command)
    try:
        work = asyncio.wrap_future(resident.thread.submit(resident.do, folder))
        status, stays = await within_memory(resident.pid, work)
        return Reply(status, folder)
    finally:
        if stays and len(waiting) < _MOST_IDLE:
            resident.timer = threading.Timer(_IDLE_SECONDS, _dismiss, [waiting, resident])
            resident.timer.daemon = True
            resident.timer.start()
            waiting.append(resident)
        else:
            resident.end()


def _take(waiting: list[_Resident]) -> _Resident | None:
    with _lock:
        while waiting:
            resident = waiting.pop()
            if resident.timer:
                resident.timer.cancel()
            if resident.is_alive:
                return resident
            resident.end()
    return None


@atexit.register
def _dismiss_all() -> None:
    for waiting in _idle.values():
        while resident := _take(waiting):
            resident.end()


def _dismiss(waiting: list[_Resident], resident: _Resident) -> None:
    with _lock:
        if resident in waiting:
            waiting.remove(resident)
            resident.end()
