"""Searching a graph."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def reachable(starts: Iterable[T], edges: Mapping[T, Collection[T]]) -> set[T]:
    """The starts and everything that the edges lead to from them."""
    reached = set(starts)
    pending = list(reached)
    while pending:
        for neighbour in edges.get(pending.pop(), ()):
            if neighbour not in reached:
                reached.add(neighbour)
                pending.append(neighbour)
    return reached
