"""Remarks on a request, bounded however long the request is."""

from protocol.xml import Element, line_of

_LIMIT = 100


class Notes:
    def __init__(self) -> None:
        self._kept: dict[str, None] = {}
        self._omitted = 0

    def add(self, element: Element, remark: str) -> None:
        if len(self._kept) < _LIMIT:
            self._kept[f"line {line_of(element)}: {remark[:300]}"] = None
        else:
            self._omitted += 1

    def lines(self) -> list[str]:
        return [*self._kept, f"and {self._omitted} more"] if self._omitted else [*self._kept]
