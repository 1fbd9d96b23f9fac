"""Parts of the ABox, ready to go into a job.

Without nominals, keys and the universal role, the disjoint union of two models is a model. So
individuals with no path between them cannot affect each other, and each connected component can be
reasoned about alone. With any of those the KB is *entangled*, and its ABox is one part.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Set
from dataclasses import dataclass, field, replace

from protocol.owl.axioms import Axiom, ClassAssertion
from protocol.owl.normal import intersection
from protocol.owl.structure import individuals_in, signature
from protocol.owl.terms import (
    ClassExpression,
    DataHasValue,
    DataProperty,
    Individual,
    NamedIndividual,
    Term,
)
from protocol.owl.vocabulary import TOP_OBJECT_PROPERTY
from proxy.graphs import reachable
from proxy.reasoning.jobs import fresh_name
from proxy.reasoning.view import View
from storage import abox, derived, selections, told
from storage.abox import Connected
from storage.kbs import KB
from storage.selections import Selection

Conjuncts = frozenset[ClassExpression]

# The reasoners' time grows faster than the ABox, so many small jobs beat one large one.
_SEEDS_PER_JOB = 300


@dataclass
class Part:
    axioms: list[Axiom] = field(default_factory=list)
    members: dict[Individual, int] = field(default_factory=dict)
    """The stored individuals in it, with their ids."""
    representatives: dict[Individual, int] = field(default_factory=dict)
    """Individuals made up to stand for all role-free holders of a description, with its id."""

    def __or__(self, other: "Part") -> "Part":
        return Part(
            list(dict.fromkeys(self.axioms + other.axioms)),
            self.members | other.members,
            self.representatives | other.representatives,
        )

    def select(self, individuals: Collection[Individual]) -> Selection:
        return Selection(
            {self.representatives[each] for each in individuals if each in self.representatives},
            {self.members[each] for each in individuals if each in self.members},
        )

    def components(self) -> list[list[Individual]]:
        """The members and representatives, grouped by the paths between them."""
        neighbours = defaultdict[Individual, list[Individual]](list)
        for axiom in self.axioms:
            first, *others = individuals_in([axiom])
            neighbours[first].extend(others)
            for other in others:
                neighbours[other].append(first)
        pending, groups = self.members | self.representatives, []
        while pending:
            component = reachable([next(iter(pending))], neighbours)
            groups.append([i for i in component if i in pending])
            for individual in groups[-1]:
                del pending[individual]
        return groups


def needs_whole_abox(kb: KB, terms: Collection[Term]) -> bool:
    return kb.entangled or TOP_OBJECT_PROPERTY in signature(terms)


async def context(view: View, terms: Collection[Term]) -> Part:
    """The assertions that can bear on what the terms mean. Often there are none."""
    named = [each.id for each in (await abox.find(view.kb, individuals_in(terms))).values()]
    if needs_whole_abox(view.kb, terms):
        return await whole(view, terms, including=named)
    return await part_of(view, await abox.connected(view.kb, named), terms)


async def whole(
    view: View,
    terms: Collection[Term] = (),
    *,
    including: Iterable[int] = (),
    copies: int = 1,
    completions: Mapping[int, Conjuncts] | None = None,
) -> Part:
    """The ABox, with `copies` representatives for the role-free holders of each description.

    Names may denote the same element, so more holders of a description only repeat the first.
    What is entailed about k of them is entailed about k representatives.
    """
    kb, uses = view.kb, await view.data_uses(terms)
    # Stand-in values were chosen with no thought of the terms. Those concerned come in person.
    concerned = uses.families_in(terms) if kb.entangled else uses.by_attribute.keys()
    if completions is None:
        completions = await derived.completions(kb)
    unfit = with_values_of(completions, concerned) if kb.entangled else set(completions)
    in_person = {
        *including,
        *await abox.linked_since(kb, 0),
        *await abox.having_values(kb, concerned),
        *await selections.member_ids(kb, Selection(unfit)),
    }
    shared = await describe(kb, await abox.role_free_descriptions(kb))
    shared |= {id: each for id, each in completions.items() if id not in unfit}
    return await part_of(view, await abox.connected(kb, in_person), terms) | represent(
        shared, copies
    )


def represent(descriptions: Mapping[int, Conjuncts], copies: int = 1) -> Part:
    standing: dict[Individual, int] = {
        NamedIndividual(fresh_name()): id for id in descriptions for _ in range(copies)
    }
    axioms: list[Axiom] = [
        ClassAssertion(intersection(descriptions[id]), each) for each, id in standing.items()
    ]
    return Part(axioms, representatives=standing)


async def parts_around(
    view: View, seeds: Iterable[int], terms: Collection[Term] = (), alongside: Collection[int] = ()
) -> AsyncIterator[Part]:
    """The components of these individuals, several to a part, each with those `alongside`."""
    pending = set(seeds)
    while pending:
        batch = sorted(pending)[:_SEEDS_PER_JOB]
        found = await abox.connected(view.kb, [*batch, *alongside])
        pending.difference_update(batch, (each.id for each in found.individuals.values()))
        yield await part_of(view, found, terms)


async def part_of(view: View, found: Connected, terms: Collection[Term]) -> Part:
    """With those values that the KB or the terms can notice."""
    stored = found.individuals
    if not stored:
        return Part()
    descriptions = await describe(view.kb, {place.description for place in stored.values()})
    expressions = {id: intersection(conjuncts) for id, conjuncts in descriptions.items()}
    axioms: list[Axiom] = [
        ClassAssertion(expressions[place.description], each) for each, place in stored.items()
    ]
    uses = await view.data_uses(terms)
    for told_value in await abox.values(view.kb, stored, uses.by_attribute):
        axioms.append(
            replace(told_value, value=uses.for_job(told_value.property, told_value.value))
        )
    return Part([*axioms, *found.assertions], {each: place.id for each, place in stored.items()})


async def describe(kb: KB, description_ids: Collection[int]) -> dict[int, Conjuncts]:
    descriptions = await told.descriptions(kb, description_ids)
    return {id: descriptions.conjuncts_of(id) for id in descriptions.parts}


def with_values_of(completions: Mapping[int, Conjuncts], attributes: Set[DataProperty]) -> set[int]:
    return {
        id
        for id, conjuncts in completions.items()
        if any(isinstance(each, DataHasValue) and each.property in attributes for each in conjuncts)
    }
