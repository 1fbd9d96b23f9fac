"""The concepts told of individuals, which repeat so often that they are read once."""

from collections.abc import Set

from protocol.dig.elements import operands, unqualified
from protocol.dig.expressions import Expressions
from protocol.dig.notes import Notes
from protocol.owl.terms import ClassExpression, ObjectIntersectionOf
from protocol.xml import Element
from protocol.xml_memo import shared_memo


class TellExpressions(Expressions):
    def __init__(self, attributes: Set[str], repairs: Notes) -> None:
        super().__init__(attributes, repairs)
        self.declare(attributes)

    def declare(self, attributes: Set[str]) -> None:
        self.attributes = attributes
        self._memo = shared_memo(frozenset(attributes))

    def described(self, element: Element) -> tuple[Element, ClassExpression]:
        """Like `headed`."""
        if len(children := operands(element)) != 2:
            return self.headed(element)
        return children[0], self._recalled(children[1], is_whole=True)

    def _recalled(self, element: Element, *, is_whole: bool = False) -> ClassExpression:
        key, concept = self._memo.recall(element)
        if concept is not None:
            return concept
        before = len(self.features), self.repairs.count
        is_divided = is_whole and unqualified(element.tag) == "and"
        if is_divided and len(parts := frozenset(map(self._recalled, operands(element)))) > 1:
            concept = ObjectIntersectionOf(parts)
        elif is_divided and parts:
            (concept,) = parts
        else:
            concept = self.concept(element)
        # A feature or a repair must be noted each time.
        if before == (len(self.features), self.repairs.count):
            self._memo.keep(key, concept)
        return concept
