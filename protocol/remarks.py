"""What a reader changed, assumed or left out in one file, counted for a short report."""

from collections import Counter, defaultdict

_EXAMPLES = 3


class Remarks:
    def __init__(self) -> None:
        self._counts = Counter[str]()
        self._examples = defaultdict[str, dict[str, int]](dict)

    def add(self, remark: str, example: str, line: int) -> None:
        self._counts[remark] += 1
        if len(examples := self._examples[remark]) < _EXAMPLES:
            examples.setdefault(example, line)

    def report(self) -> list[str]:
        """A line for each remark, with how often it applied and its first examples."""
        report = []
        for remark, count in self._counts.items():
            examples = [f"{text} on line {line}" for text, line in self._examples[remark].items()]
            more = ", ..." if count > len(examples) else ""
            report.append(f"{remark} ({count:,}): {', '.join(examples)}{more}")
        return report
