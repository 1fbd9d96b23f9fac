"""Narrowing inconsistent axioms down to a few that cannot do without each other."""

from collections.abc import Awaitable, Callable, Sequence, Set
from typing import TypeVar

T = TypeVar("T")


async def smallest_conflict(
    candidates: Sequence[T],
    conflict: Callable[[Sequence[T]], Awaitable[bool]],
    names: Callable[[T], Set[object]],
) -> list[T]:
    """A minimal subset that is in conflict, as all the candidates together must be.

    The shortest conflicting prefix ends in a member. The others are before it, and are found in the
    same way. Those that share a name with a member go first, so that the prefixes are short.
    """
    pending = list(candidates)
    while len(pending) > 1:
        for half in (pending[: len(pending) // 2], pending[len(pending) // 2 :]):
            if await conflict(half):
                pending = half
                break
        else:
            break

    found: list[T] = []
    while pending and not (found and await conflict(found)):
        # The prefix of length `low` is free of conflict, and that of length `high` is not.
        low, high = 0, len(pending)
        while high - low > 1:
            middle = min(2 * low + 1, (low + high) // 2)
            if await conflict([*found, *pending[:middle]]):
                high = middle
            else:
                low = middle
        found.append(pending[low])
        shared = set[object]().union(*map(names, found))
        pending = sorted(pending[:low], key=lambda each: shared.isdisjoint(names(each)))
    return found[::-1]
