"""How the instances of a class expression were found."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum


class Route(StrEnum):
    TYPES = "stored types"
    REMEMBERED = "remembered answer"
    EDGES = "edges"
    DESCRIPTIONS = "by description"
    PRECOMPLETION = "precompletion"
    COMPONENTS = "by component"
    WHOLE = "whole ABox"


@dataclass
class Sifting:
    """What became of the descriptions that no remembered answer covers: those newer than `since`.

    The ones that are neither certain nor checked were ruled out, most without being read.
    """

    since: int
    certain: int
    checked: int
    confirmed: int
    """Those of the checked that the backend found to be in."""
    bounding_seconds: float
    checking_seconds: float


@dataclass
class Explanation:
    """Of the retrievals of one view. It is meant for a view that is asked a single query."""

    seconds_by_route: dict[Route, float] = field(default_factory=dict)
    """The routes that had something to do."""
    sifting: Sifting | None = None

    def add(self, route: Route, start: float) -> None:
        """`start` is a reading of `time.perf_counter`."""
        seconds = time.perf_counter() - start
        self.seconds_by_route[route] = self.seconds_by_route.get(route, 0) + seconds

    @contextmanager
    def taking(self, route: Route) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.add(route, start)
