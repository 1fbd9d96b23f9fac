"""Finding the stored types and conjuncts that an expression may subsume, and asking about them."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, field

from protocol.owl.axioms import Axiom, EquivalentClasses, SubClassOf
from protocol.owl.terms import Class, ClassExpression, ObjectSomeValuesFrom
from protocol.owl.vocabulary import THING
from proxy.reasoning.fillers import compare
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import fresh_class
from proxy.reasoning.separability import atoms, is_el_premise, sources_of_intricacy
from proxy.reasoning.view import View
from storage import derived, told


@dataclass
class Search:
    target: ClassExpression
    is_anywhere: bool
    """Whether it may have instances that hold none of its sources."""
    undecided: set[int]
    """The descriptions that it may subsume for a reason other than one type or one conjunct."""
    types: Set[Class] = frozenset()
    certain: set[int] = field(default_factory=set)
    """The conjuncts that the stored taxonomy shows to be subsumed."""
    fillers: Mapping[int, Class] = field(default_factory=dict)
    unsettled: Mapping[int, ClassExpression] = field(default_factory=dict)
    name: Class = field(default_factory=fresh_class)
    filler_name: Class = field(default_factory=fresh_class)

    @property
    def needs_backend(self) -> bool:
        return any((self.is_anywhere, self.undecided, self.types, self.fillers, self.unsettled))

    def axioms(self, conjunct_names: Mapping[ClassExpression, Class]) -> Iterator[Axiom]:
        # The other direction only serves to find parents, and can take a job out of EL.
        both_ways = EquivalentClasses(frozenset({self.target, self.name}))
        yield both_ways if self.undecided else SubClassOf(self.target, self.name)
        if self.fillers and isinstance(self.target, ObjectSomeValuesFrom):
            yield SubClassOf(self.target.filler, self.filler_name)
        yield from (SubClassOf(conjunct_names[each], each) for each in self.unsettled.values())

    def subsumed(
        self, classes: Hierarchy[Class], conjunct_names: Mapping[ClassExpression, Class]
    ) -> set[int]:
        """The conjuncts, given the outcome of `axioms`."""
        below, below_filler = classes.below(self.name), classes.below(self.filler_name)
        is_any_filler = classes.subsumes(self.filler_name, THING)
        return self.certain.union(
            (id for id, each in self.fillers.items() if is_any_filler or each in below_filler),
            (id for id, each in self.unsettled.items() if conjunct_names[each] in below),
        )


async def search_for(
    view: View, target: ClassExpression, since: int, *, is_operand: bool
) -> Search:
    kb, tbox = view.kb, (await view.reasoner()).tbox
    is_el, is_atom = is_el_premise(target), [*atoms(target)] == [target]
    # In a separable description, the atoms of an EL expression settle it.
    has_undecided = is_operand and (not is_el or await derived.has_inseparable(kb))
    # The empty description is stored as separable, but is not if owl:Thing itself is intricate.
    is_all_intricate = tbox.analysis(sources_of_intricacy) is None
    if is_el and not (is_atom or has_undecided or is_all_intricate):
        return Search(target, is_anywhere=False, undecided=set())
    sources = next(iter(tbox.sources_of_instances(target)), None)
    candidates = await told.conjunct_ids(kb, sources, since)
    search = Search(target, is_anywhere=sources is None, undecided=set())
    if has_undecided:
        search.undecided = await told.holders(kb, candidates, since, only_inseparable=is_el)
    if is_el and not is_atom:
        return search

    search.types = await derived.types_in_use(kb, sources)
    comparison = compare(tbox, await view.conjuncts(candidates), target)
    if isinstance(target, ObjectSomeValuesFrom) and isinstance(target.filler, Class):
        below = (await view.taxonomy()).below(target.filler) if comparison.fillers else ()
        search.certain = {id for id, each in comparison.fillers.items() if each in below}
    else:
        search.fillers = comparison.fillers
    search.unsettled = {id: c for id, c in comparison.unsettled.items() if id not in search.certain}
    return search
