"""The report of `query --explain`."""

import sys
import time
from collections.abc import Mapping
from typing import Any

from protocol.owl.terms import ClassExpression
from proxy.names.lexicon import Lexicon
from proxy.reasoning.view import View
from storage import told


class Stopwatch:
    def __init__(self) -> None:
        self.seconds_by_step: dict[str, float] = {}
        self._last = time.perf_counter()

    def lap(self, step: str) -> None:
        start, self._last = self._last, time.perf_counter()
        self.seconds_by_step[step] = self._last - start


async def explain(view: View, query: ClassExpression, count: int, stopwatch: Stopwatch) -> None:
    """`view` has been asked this query and no other."""
    found = view.explanation
    (reading,) = await (await Lexicon.of(view.kb)).write([query])
    lines = [("query", reading), ("route", _timed(found.seconds_by_route) or "none needed")]
    if sifting := found.sifting:
        total = await told.description_count(view.kb, sifting.since)
        steps = {"bounding": sifting.bounding_seconds, "checking": sifting.checking_seconds}
        lines += [
            ("descriptions", f"{total:,}" + " since the remembered answer" * bool(sifting.since)),
            ("  certainly in", f"{sifting.certain:,}"),
            ("  ruled out", f"{total - sifting.certain - sifting.checked:,}"),
            ("  checked", f"{sifting.checked:,}, of which {sifting.confirmed:,} in"),
            ("  time", _timed(steps)),
        ]
    lines += [("instances", f"{count:,}"), ("time", _timed(stopwatch.seconds_by_step))]
    for heading, text in lines:
        print(f"{heading:<16}{text}", file=sys.stderr)


def _timed(seconds_by_step: Mapping[Any, float]) -> str:
    return ", ".join(f"{step} {seconds:.3f} s" for step, seconds in seconds_by_step.items())
