"""The told hierarchies of roles and of data properties."""

from collections import defaultdict
from collections.abc import Iterable, Set
from itertools import permutations

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse
from proxy.graphs import reachable
from proxy.reasoning.modules import TBox

Role = owl.ObjectPropertyExpression


class RoleHierarchy:
    """Closed under inverses: if r is below s, the inverse of r is below that of s."""

    def __init__(self, axioms: Iterable[ax.Axiom]) -> None:
        self.transitive: set[Role] = set()
        self.chains: list[tuple[tuple[Role, ...], Role]] = []
        self._roles_below = defaultdict[Role, set[Role]](set)
        self._attributes_below = defaultdict[owl.DataProperty, set[owl.DataProperty]](set)
        for axiom in axioms:
            self._add(axiom)

    def below(self, role: Role) -> Set[Role]:
        """The role and its sub-roles."""
        return reachable([role], self._roles_below)

    def transitive_below(self, role: Role) -> Set[Role]:
        return self.transitive & self.below(role)

    def attributes_below(self, attribute: owl.DataProperty) -> Set[owl.DataProperty]:
        return reachable([attribute], self._attributes_below)

    def _add(self, axiom: ax.Axiom) -> None:
        inclusions: Iterable[tuple[Role, Role]] = ()
        match axiom:
            case ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
                self.chains += [(links, sup), (tuple(map(inverse, reversed(links))), inverse(sup))]
            case ax.SubObjectPropertyOf(Role() as sub, sup):
                inclusions = [(sub, sup)]
            case ax.EquivalentObjectProperties(roles):
                inclusions = permutations(roles, 2)
            case ax.InverseObjectProperties(first, second):
                inclusions = permutations((first, inverse(second)), 2)
            case ax.SymmetricObjectProperty(role):
                inclusions = [(role, inverse(role))]
            case ax.TransitiveObjectProperty(role):
                self.transitive |= {role, inverse(role)}
            case ax.SubDataPropertyOf(narrow, wide):
                self._attributes_below[wide].add(narrow)
            case ax.EquivalentDataProperties(attributes):
                for attribute in attributes:
                    self._attributes_below[attribute] |= attributes
        for sub, sup in inclusions:
            self._roles_below[sup].add(sub)
            self._roles_below[inverse(sup)].add(inverse(sub))


def role_hierarchy(tbox: TBox) -> RoleHierarchy:
    return RoleHierarchy(tbox.notable)
