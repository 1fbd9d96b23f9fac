"""Progress bars. They are drawn on standard error, and only on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING

if TYPE_CHECKING:
    from rich import progress


class Progress:
    def __init__(self, bars: "progress.Progress | None") -> None:
        self._bars = bars
        self._tasks_by_name: dict[str, progress.TaskID] = {}

    @contextmanager
    def open(self, path: Path, name: str) -> Iterator[IO[bytes]]:
        """A file is read twice, and its bar starts again."""
        with path.open("rb") as file:
            if self._bars is None:
                yield file
                return
            if name not in self._tasks_by_name:
                self._tasks_by_name[name] = self._bars.add_task(name)
            task, size = self._tasks_by_name[name], path.stat().st_size
            self._bars.reset(task, total=size)
            yield self._bars.wrap_file(file, size, task_id=task)

    def begin(self, step: str) -> None:
        """A step whose length is not known."""
        if self._bars is not None:
            self._bars.add_task(step, total=None)


@contextmanager
def showing_progress(step: str | None = None, *, printing: bool = False) -> Iterator[Progress]:
    """`printing` says that results are written meanwhile, which bars would overdraw on a screen."""
    if not sys.stderr.isatty() or (printing and sys.stdout.isatty()):
        yield Progress(None)
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        *(progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn()),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bars:
        shown = Progress(bars)
        if step:
            shown.begin(step)
        yield shown
