"""Remembering class expressions by their XML, as serialising is far quicker than walking."""

from collections.abc import Hashable
from functools import lru_cache

from lxml import etree

from protocol.owl.memo import MEGABYTE, Memo
from protocol.owl.terms import ClassExpression, ObjectIntersectionOf
from protocol.xml import Element


class ElementMemo:
    """For the first few levels of an axiom. At every level it would take quadratic time."""

    def __init__(self) -> None:
        self._descriptions = Memo(96 * MEGABYTE)
        self._conjuncts = Memo()

    def recall(self, element: Element) -> tuple[bytes, ClassExpression | None]:
        """The key to `keep` the element's expression under, and that expression if it is known."""
        key = etree.tostring(element, with_tail=False)
        return key, self._conjuncts.terms.get(key) or self._descriptions.terms.get(key)

    def keep(self, key: bytes, expression: ClassExpression) -> None:
        if isinstance(expression, ObjectIntersectionOf):
            self._descriptions.keep_if_repeated(key, expression)
        else:
            self._conjuncts.keep(key, expression)


@lru_cache(maxsize=2)
def shared_memo(context: Hashable) -> ElementMemo:
    """One that serves a run of messages. `context` is all else that decides what XML means."""
    return ElementMemo()
