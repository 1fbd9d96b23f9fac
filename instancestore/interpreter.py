"""The settings of the interpreter that the store needs, or gains from."""

import gc
import sys


def allow_deep_nesting() -> None:
    # A DIG concept may nest 256 deep, and each level takes several frames.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 5000))


def tune() -> None:
    """For a process that is ours alone."""
    # Terms hold no cycles, and collecting after every few hundred would dominate a large load.
    gc.set_threshold(500_000, 20, 100)
    # Threads that wait on the database need the interpreter only briefly, but need it soon.
    sys.setswitchinterval(0.0005)
    allow_deep_nesting()
