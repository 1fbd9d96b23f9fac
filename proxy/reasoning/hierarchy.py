"""Questions about a subsumption order, given edges whose transitive closure is that order."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Set
from functools import cached_property
from typing import Generic, TypeVar

from protocol.messages import Kin
from proxy.graphs import reachable

T = TypeVar("T", bound=Hashable)


class Hierarchy(Generic[T]):
    """Classes or properties. One it has not heard of lies between top and bottom, alone."""

    def __init__(
        self, edges: Mapping[T, Collection[T]], top: T, bottom: T, elements: Iterable[T] = ()
    ) -> None:
        self.edges = edges
        self.top = top
        self.bottom = bottom
        self._elements = elements
        self._above: dict[T, Set[T]] = {}
        self._synsets: dict[T, frozenset[T]] = {}

    @cached_property
    def elements(self) -> Set[T]:
        return {self.top, self.bottom}.union(self._elements, self.edges, *self.edges.values())

    @cached_property
    def empty(self) -> Set[T]:
        """The bottom synset."""
        return reachable([self.bottom], self._edges_down)

    @cached_property
    def _edges_down(self) -> Mapping[T, Collection[T]]:
        down = defaultdict(list)
        for sub, sups in self.edges.items():
            for sup in sups:
                down[sup].append(sub)
        return down

    def above(self, element: T) -> Set[T]:
        """The element and all that subsumes it."""
        if element in self.empty:
            return self.elements
        if element not in self._above:
            self._above[element] = reachable([element, self.top], self.edges)
        return self._above[element]

    def above_any(self, elements: Iterable[T]) -> Set[T]:
        """All that subsumes one of these satisfiable elements, or top."""
        return reachable([self.top, *elements], self.edges)

    def below(self, element: T) -> Set[T]:
        """The element and all that it subsumes, of the elements that the hierarchy has heard of."""
        if element in self.above(self.top):
            return self.elements
        return reachable([element, self.bottom], self._edges_down)

    def subsumes(self, sup: T, sub: T) -> bool:
        return sub in self.empty or sup in self.above(sub)

    def synset(self, element: T) -> frozenset[T]:
        if element not in self._synsets:
            found = frozenset(self._equivalents(element))
            self._synsets |= dict.fromkeys(found, found)
        return self._synsets[element]

    def _equivalents(self, element: T) -> Iterable[T]:
        if element in self.empty:
            return self.empty
        if not any(element in self.above(sup) for sup in (self.top, *self.edges.get(element, ()))):
            return [element]
        return (each for each in self.above(element) if element in self.above(each))

    def synsets(self, elements: Iterable[T]) -> list[frozenset[T]]:
        found, seen = [], set[T]()
        for element in elements:
            if element not in seen:
                found.append(self.synset(element))
                seen |= found[-1]
        return found

    def lowest(self, elements: Set[T]) -> Set[T]:
        """Those of these satisfiable elements that have no other strictly below them."""
        higher = ((self.above(each) & elements) - self.synset(each) for each in elements)
        return set(elements).difference(*higher)

    def highest(self, elements: Set[T]) -> Set[T]:
        """Those of the elements that have no other strictly above them."""
        satisfiable = elements - self.empty
        return (
            elements
            if not satisfiable
            else {
                each
                for each in satisfiable
                if all(each in self.above(other) for other in self.above(each) & satisfiable)
            }
        )

    def kin(self, element: T, kin: Kin) -> list[frozenset[T]]:
        if kin is Kin.PARENTS and element not in self.empty:
            # Each parent is one edge away from some equivalent of the element, unless it is top.
            own = self.synset(element)
            near = {self.top}.union(*(self.edges.get(each, ()) for each in own))
            return self.synsets(self.lowest(near - own))
        return self.kin_between(
            self.above(element), self.synset(element), lambda: self.below(element), kin
        )

    def kin_between(
        self, above: Set[T], own: Set[T], below: Callable[[], Set[T]], kin: Kin
    ) -> list[frozenset[T]]:
        """The relatives of something with these subsumers, equivalents and subsumees."""
        match kin:
            case Kin.EQUIVALENTS:
                return self.synsets(own)
            case Kin.PARENTS:
                return self.synsets(self.lowest(above - own))
            case Kin.ANCESTORS:
                return self.synsets(above - own)
            case Kin.EQUIVALENTS_AND_ANCESTORS:
                return self.synsets(above)
            case Kin.CHILDREN:
                return self.synsets(self.highest(below() - own))
            case Kin.DESCENDANTS:
                return self.synsets(below() - own)
            case Kin.EQUIVALENTS_AND_DESCENDANTS:
                return self.synsets(below() | own)

    def tree(self, root: T) -> tuple[frozenset[T], dict[frozenset[T], list[frozenset[T]]]]:
        """The bottom synset, and the children of each satisfiable synset from the root down."""
        below = self.below(root) - self.empty
        children = defaultdict[frozenset[T], list[frozenset[T]]](list)
        for synset in self.synsets(below):
            for parent in self.kin(next(iter(synset)), Kin.PARENTS):
                if not below.isdisjoint(parent):
                    children[parent].append(synset)
        return frozenset(self.empty), dict(children)

    def nearest(self, starts: Iterable[T], wanted: Callable[[T], bool]) -> frozenset[T]:
        """The first wanted element on each path up from the starts, which may be wanted too."""
        pending, passed, found = list(starts), set[T](), []
        for element in pending:
            if wanted(element):
                found.append(element)
            elif element not in passed:
                passed.add(element)
                pending += self.edges.get(element, ())
        return frozenset(found)
