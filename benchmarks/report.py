"""The table of a comparison, and whatever was answered wrongly."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, field

from benchmarks.measuring import Cost, row, table

_HEADINGS = ("Measure", "instancestore", "Against", "Ratio", "Must reach", "Aim")


@dataclass
class Report:
    lines: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def row(self, measure: str, ours: str, *others: str) -> None:
        """Printed at once, as a run is long."""
        self.lines += [] if self.lines else table(*_HEADINGS)
        self.lines.append(row(measure, ours, *others, *[""] * (4 - len(others))))

    def share(self, measure: str, ours: float, theirs: float, *goals: float) -> None:
        """Two times, of which ours should be at most each goal's multiple."""
        self._ratio(measure, seconds(ours), seconds(theirs), ours / theirs, goals)

    def memory(self, measure: str, ours: Cost, theirs: Cost, *goals: float) -> None:
        sizes = (f"{each.peak_bytes / 1e6:,.0f} MB" for each in (ours, theirs))
        self._ratio(
            measure, next(sizes), next(sizes), ours.peak_bytes / max(theirs.peak_bytes, 1), goals
        )

    def speedup(self, measure: str, ours: float, theirs: float, *goals: float) -> None:
        marks = (f"{goal:,}× {verdict(theirs / ours >= goal)}" for goal in goals)
        self.row(measure, seconds(ours), seconds(theirs), f"{theirs / ours:,.0f}× faster", *marks)

    def check(
        self, labels: Iterable[str], found: Iterable[Set[str]], expected: Iterable[Set[str]]
    ) -> None:
        for label, ours, right in zip(labels, found, expected, strict=True):
            if ours != right:
                self.problems.append(
                    f"{label}: of Konclude's {len(right):,} answers we lack {len(right - ours):,},"
                    f" and we add {len(ours - right):,}"
                )

    def _ratio(
        self, measure: str, ours: str, theirs: str, ratio: float, goals: Iterable[float]
    ) -> None:
        marks = (f"{goal}× {verdict(ratio <= goal)}" for goal in goals)
        self.row(measure, ours, theirs, f"{ratio:.{2 if ratio > 0.1 else 3}f}×", *marks)


def seconds(value: float) -> str:
    return f"{1000 * value:.0f} ms" if value < 1 else f"{value:.{1 if value > 10 else 2}f} s"


def verdict(is_met: bool) -> str:
    return "✓" if is_met else "✗"
