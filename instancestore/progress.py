"""The progress bar of a load. It is drawn on standard error, and only on a terminal."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from rich.console import Console
from rich.progress import (
    BarColumn,
    Progress,
    TaskID,
    TaskProgressColumn,
    TextColumn,
    TimeElapsedColumn,
)


class LoadingProgress:
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._tasks_by_name: dict[str, TaskID] = {}

    @contextmanager
    def open(self, path: Path, name: str) -> Iterator[IO[bytes]]:
        """A file is read twice, and its bar starts again."""
        if name not in self._tasks_by_name:
            self._tasks_by_name[name] = self._progress.add_task(name)
        task, size = self._tasks_by_name[name], path.stat().st_size
        self._progress.reset(task, total=size)
        with path.open("rb") as file:
            yield self._progress.wrap_file(file, size, task_id=task)

    def realising(self) -> None:
        self._progress.add_task("realising", total=None)


@contextmanager
def loading_progress() -> Iterator[LoadingProgress]:
    console = Console(stderr=True)
    name = TextColumn("{task.description}", markup=False)
    with Progress(
        *(name, BarColumn(), TaskProgressColumn(), TimeElapsedColumn()),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as progress:
        yield LoadingProgress(progress)
