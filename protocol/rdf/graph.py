"""The triples of one document that need others to be understood, held by subject."""

from collections.abc import Iterator, Mapping, Sequence

from protocol.rdf.triples import Node, Resource, Triple, UnmappableError, show
from protocol.rdf.vocabulary import LIST_ENDS


class Graph:
    """Predicates, and the objects of rdf:type, are prefixed names. Other IRIs are in full.

    The methods that take note in `taken` the triples that they read.
    """

    def __init__(self) -> None:
        self._by_subject: dict[Resource, dict[str, list[Node]]] = {}
        self.taken: list[Triple] = []

    def add(self, subject: Resource, predicate: str, target: Node) -> None:
        self._by_subject.setdefault(subject, {}).setdefault(predicate, []).append(target)

    def __contains__(self, node: Node) -> bool:
        return node in self._by_subject

    def __iter__(self) -> Iterator[Triple]:
        for subject, targets_by_predicate in self._by_subject.items():
            for predicate, targets in targets_by_predicate.items():
                for target in dict.fromkeys(targets):
                    yield subject, predicate, target

    def about(self, node: Node) -> Mapping[str, Sequence[Node]]:
        return self._by_subject.get(node, {}) if isinstance(node, str) else {}

    def targets(self, node: Node, predicate: str) -> Sequence[Node]:
        return self.about(node).get(predicate, ())

    def has_type(self, node: Node, *types: str) -> bool:
        return any(each in types for each in self.targets(node, "rdf:type"))

    def typed(self, *types: str) -> list[Resource]:
        return [subject for subject in self._by_subject if self.has_type(subject, *types)]

    def take(self, node: Resource, predicate: str) -> Node:
        """The only object."""
        targets = set(self.targets(node, predicate))
        if len(targets) != 1:
            raise UnmappableError(
                f"{show(node)} has {'more than one' if targets else 'no'} {predicate}"
            )
        self.taken.append((node, predicate, target := targets.pop()))
        return target

    def take_types(self, node: Resource, *types: str) -> None:
        found = self.targets(node, "rdf:type")
        self.taken += [(node, "rdf:type", each) for each in found if each in types]

    def take_list(self, node: Node) -> list[Node]:
        members_by_cell: dict[Node, Node] = {}
        while node not in LIST_ENDS:
            if isinstance(node, tuple) or "rdf:first" not in self.about(node):
                raise UnmappableError(f"{show(node)} is not a list")
            if node in members_by_cell:
                raise UnmappableError("a list never ends")
            self.take_types(node, "rdf:List")
            members_by_cell[node] = self.take(node, "rdf:first")
            node = self.take(node, "rdf:rest")
        return list(members_by_cell.values())

    def members(self, node: Node) -> list[Node]:
        """A list's members, or none if it is broken. Nothing is taken."""
        mark = len(self.taken)
        try:
            return self.take_list(node)
        except UnmappableError:
            return []
        finally:
            del self.taken[mark:]
