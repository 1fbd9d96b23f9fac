"""Wall time and peak memory of whatever this process starts."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import TypeVar

import psutil

T = TypeVar("T")

_SAMPLE_SECONDS = 0.2


@dataclass
class Cost:
    seconds: float = 0.0
    peak_bytes: int = 0
    """The most resident memory seen at once, summed over all descendant processes."""

    def __add__(self, later: "Cost") -> "Cost":
        return Cost(self.seconds + later.seconds, max(self.peak_bytes, later.peak_bytes))

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s | {self.peak_bytes / 1e6:,.0f} MB"

    def against(self, rival: "Cost") -> str:
        time, memory = self.seconds / rival.seconds, self.peak_bytes / rival.peak_bytes
        return f"{time:.2f}× Konclude's time, {memory:.2f}× its memory"


def table(*headings: str) -> list[str]:
    """Start a Markdown table, on standard output."""
    print()
    return [row(*headings), row("---", *["---:"] * (len(headings) - 1))]


def row(*cells: object) -> str:
    print(line := f"| {' | '.join(map(str, cells))} |", flush=True)
    return line


def timed(call: Callable[..., T], *arguments: object) -> tuple[float, T]:
    start = time.perf_counter()
    result = call(*arguments)
    return time.perf_counter() - start, result


@contextmanager
def measured() -> Iterator[Cost]:
    cost, done = Cost(), threading.Event()

    def sample() -> None:
        # The first look is early, so that a short run is seen at all.
        while not done.wait(_SAMPLE_SECONDS if cost.peak_bytes else _SAMPLE_SECONDS / 20):
            cost.peak_bytes = max(cost.peak_bytes, _resident_bytes())

    sampler = threading.Thread(target=sample)
    sampler.start()
    start = time.perf_counter()
    try:
        yield cost
    finally:
        cost.seconds = time.perf_counter() - start
        done.set()
        sampler.join()


def _resident_bytes() -> int:
    sizes = set[tuple[int, ...]]()
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            # Between its fork and its exec, a child shows the same sizes as its parent.
            sizes.add(process.memory_info()[:2])
    return sum(resident for resident, _ in sizes)
