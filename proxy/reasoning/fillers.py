"""Comparing a conjunct ∃s.C with a query ∃r.F by their roles and their fillers.

The conjunct is subsumed if s is a sub-role of r and C is subsumed by F. In a separable description
the converse holds too, but for what its named types entail. The branch of ∃s.C in the least model
starts with one s-successor. Unless a chain or a transitive role is below r, r reaches no further
into the branch. Unless s brings in a range, that successor is in just the classes that subsume C.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from protocol.owl.axioms import ObjectPropertyRange
from protocol.owl.terms import Class, ClassExpression, ObjectSomeValuesFrom
from proxy.reasoning.modules import TBox
from proxy.reasoning.roles import Role, role_hierarchy


@dataclass
class Comparison:
    """Conjuncts by id. Those in neither mapping are not subsumed, in a separable description."""

    fillers: dict[int, Class] = field(default_factory=dict)
    """Subsumed if this class is subsumed by the query's filler."""
    unsettled: dict[int, ClassExpression] = field(default_factory=dict)
    """Those that may be subsumed for another reason."""


def compare(
    tbox: TBox, conjuncts: Mapping[int, ClassExpression], query: ClassExpression
) -> Comparison:
    if not isinstance(query, ObjectSomeValuesFrom):
        return Comparison(unsettled=dict(conjuncts))
    roles, ranged = tbox.analysis(role_hierarchy), tbox.analysis(_ranged_roles)
    below, found = roles.below(query.property), Comparison()
    is_chained = not below.isdisjoint([*roles.transitive, *(sup for _, sup in roles.chains)])
    for id, conjunct in conjuncts.items():
        if type(conjunct) is ObjectSomeValuesFrom and type(conjunct.filler) is Class:
            if is_below := conjunct.property in below:
                found.fillers[id] = conjunct.filler
            if not (is_chained or (is_below and conjunct.property in ranged)):
                continue
        found.unsettled[id] = conjunct
    return found


def _ranged_roles(tbox: TBox) -> set[Role]:
    """Those that bring a range into their branch: their own, or that of a chain they start."""
    roles = tbox.analysis(role_hierarchy)
    pending = [each.property for each in tbox.notable if isinstance(each, ObjectPropertyRange)]
    ranged = set[Role]()
    while pending:
        new = roles.below(pending.pop()) - ranged
        ranged |= new
        pending += [links[0] for links, sup in roles.chains if sup in new]
    return ranged
