"""What each request did, and the latest requests for the console to show."""

from collections import Counter, deque
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import time

_KEPT = 200
_MOST_KBS = _MOST_ERRORS = 5
_LONGEST_TEXT = 500


@dataclass(slots=True)
class Entry:
    """One request. Its size is bounded, whatever the client sends."""

    number: int
    time: float = field(default_factory=time)
    """When it began, in seconds since the epoch."""
    protocol: str = "http"
    """Or dig, owllink, sparql, console, health or metrics."""
    kbs: list[str] = field(default_factory=list)
    actions: Counter[str] = field(default_factory=Counter)
    errors: list[str] = field(default_factory=list)
    """The first few, also of those inside a reply whose status is 200."""
    error_count: int = 0
    jobs: int = 0
    running_jobs: int = 0
    status: int = 0
    seconds: float = 0.0

    @property
    def kb(self) -> str:
        return " ".join(self.kbs)

    @property
    def summary(self) -> str:
        """Such as "create, tell, 3 Instances"."""
        return ", ".join(f"{n} {each}" if n > 1 else each for each, n in self.actions.items())

    def touch(self, kb: str) -> None:
        if (kb := _shortened(kb)) not in self.kbs and len(self.kbs) < _MOST_KBS:
            self.kbs.append(kb)

    def fail(self, message: str) -> None:
        self.error_count += 1
        if len(self.errors) < _MOST_ERRORS and (text := _shortened(message)) not in self.errors:
            self.errors.append(text)


# The request that the running code works for.
current = ContextVar[Entry | None]("entry", default=None)


class Journal:
    def __init__(self) -> None:
        self._entries = deque[Entry](maxlen=_KEPT)

    def add(self, entry: Entry) -> None:
        self._entries.appendleft(entry)

    def recent(self) -> list[Entry]:
        """Finished requests, the newest first."""
        return list(self._entries)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "..."
