"""The progress bar of a load. It is drawn on standard error, and only on a terminal."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn


class LoadingProgress:
    def __init__(self, progress: Progress) -> None:
        self._progress = progress

    @contextmanager
    def open(self, path: Path) -> Iterator[IO[bytes]]:
        with path.open("rb") as file:
            if size := path.stat().st_size:
                yield self._progress.wrap_file(file, size, description=path.name)
            else:
                self._progress.add_task(path.name, total=None)
                yield file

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
