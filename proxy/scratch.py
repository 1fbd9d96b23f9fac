"""Temporary folders that do not outlive this process, even if it is killed."""

import atexit
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from uuid import uuid4

# The system closes the pipe when we die. A reasoner that is still dying may add a file meanwhile.
_SWEEPER = 'read -r _; rm -rf -- "$0"* || { sleep 1; rm -rf -- "$0"*; }'


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A private, empty folder that is gone afterwards."""
    parent = Path(tempfile.gettempdir()).absolute()
    folder = Path(tempfile.mkdtemp(prefix=_swept_prefix(parent), dir=parent))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@cache
def _swept_prefix(parent: Path) -> str:
    """How to begin the name of a folder that is removed when this process ends."""
    prefix = f"instancestore-{uuid4().hex[:16]}-"
    if os.name == "posix":
        sweeper = subprocess.Popen(
            ["/bin/sh", "-c", _SWEEPER, parent / prefix],
            cwd="/",
            env={"PATH": os.defpath},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        atexit.register(_dismiss, sweeper)
    return prefix


def _dismiss(sweeper: "subprocess.Popen[bytes]") -> None:
    # A forked child of ours may still hold the pipe, and use the folders.
    with suppress(subprocess.TimeoutExpired):
        sweeper.communicate(timeout=1)
