"""Remembering the term that some source text stood for, in bounded memory."""

from typing import Any

from protocol.owl.grammar import CLASS_EXPRESSION, KINDS, Kind

MEGABYTE = 1 << 20
_MOST_SEEN = 200_000


class Memo:
    """Terms by their source text, so that repeated text is read once and gives one object.

    It forgets everything when full, which leaves a hit as cheap as a dictionary look-up.
    """

    __slots__ = ("_capacity", "_seen", "_size", "terms")

    def __init__(self, capacity: int = 48 * MEGABYTE) -> None:
        self.terms: dict[str | bytes, Any] = {}
        self._capacity = capacity
        self._size = 0
        self._seen: set[int] = set()

    def keep(self, text: str | bytes, term: Any) -> None:
        if self._size > self._capacity:
            self.terms.clear()
            self._size = 0
        self.terms[text] = term
        # An estimate in bytes: the text, a term of about its size, and the objects' overhead.
        self._size += 2 * len(text) + 200

    def keep_if_repeated(self, text: str | bytes, term: Any) -> None:
        """For descriptions: most are told once, and would crowd out those that many share."""
        if hash(text) in self._seen:
            self.keep(text, term)
        elif len(self._seen) < _MOST_SEEN:
            self._seen.add(hash(text))
        else:
            self._seen.clear()


def memos_by_kind() -> dict[Kind, Memo]:
    """A memo for each kind, so that a flood of individuals cannot evict class expressions."""
    return {kind: Memo() if kind is CLASS_EXPRESSION else Memo(8 * MEGABYTE) for kind in KINDS}
