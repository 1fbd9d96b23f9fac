"""Parts of the ABox, ready to go into a job.

Without nominals, keys and the universal role, the disjoint union of two models is a model. So
individuals with no path between them cannot affect each other, and each connected component can be
reasoned about alone. With any of those the KB is *entangled*, and its ABox is one part.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from protocol.owl.axioms import Axiom, ClassAssertion
from protocol.owl.normal import intersection
from protocol.owl.structure import individuals_in, signature
from protocol.owl.terms import Individual, NamedIndividual, Term
from protocol.owl.vocabulary import TOP_OBJECT_PROPERTY
from proxy.reasoning.hierarchy import reachable
from proxy.reasoning.jobs import fresh_name
from storage import abox, told
from storage.abox import Selection, Stored
from storage.kbs import KB

Holder = TypeVar("Holder", bound=Individual)

_SEEDS_PER_JOB = 5000


@dataclass
class Part:
    axioms: list[Axiom] = field(default_factory=list)
    members: dict[NamedIndividual, int] = field(default_factory=dict)
    """The stored individuals in it, with their ids."""
    representatives: dict[NamedIndividual, int] = field(default_factory=dict)
    """Individuals made up to stand for all role-free holders of a description, with its id."""

    def __or__(self, other: "Part") -> "Part":
        return Part(
            list(dict.fromkeys(self.axioms + other.axioms)),
            self.members | other.members,
            self.representatives | other.representatives,
        )

    def select(self, individuals: Collection[NamedIndividual]) -> Selection:
        return Selection(
            {self.representatives[each] for each in individuals if each in self.representatives},
            {self.members[each] for each in individuals if each in self.members},
        )

    def components(self) -> list[list[NamedIndividual]]:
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
            groups.append([i for i in component if isinstance(i, NamedIndividual) and i in pending])
            for individual in groups[-1]:
                del pending[individual]
        return groups


def needs_whole_abox(kb: KB, terms: Collection[Term]) -> bool:
    return kb.entangled or TOP_OBJECT_PROPERTY in signature(terms)


async def context(kb: KB, terms: Collection[Term]) -> Part:
    """The assertions that can bear on what the terms mean. Often there are none."""
    named = [each.id for each in (await abox.find(kb, individuals_in(terms))).values()]
    if needs_whole_abox(kb, terms):
        return await whole(kb, including=named)
    return await around(kb, named)


async def whole(kb: KB, *, including: Iterable[int] = (), copies: int = 1) -> Part:
    """The ABox, with `copies` representatives in place of each description's role-free holders.

    Names may denote the same element, so more holders of a description only repeat the first.
    What is entailed about k of them is entailed about k representatives.
    """
    linked = await around(kb, {*await abox.linked_since(kb, 0), *including})
    return linked | await represent(kb, await abox.role_free_descriptions(kb), copies)


async def represent(kb: KB, description_ids: Collection[int], copies: int = 1) -> Part:
    standing = {NamedIndividual(fresh_name()): id for id in description_ids for _ in range(copies)}
    return Part(await _describe(kb, standing), representatives=standing)


async def around(kb: KB, individual_ids: Collection[int]) -> Part:
    """The components of these individuals."""
    return await _part(kb, *await abox.connected(kb, individual_ids))


async def touched_since(kb: KB, revision: int) -> AsyncIterator[Part]:
    """The components of linked individuals that have changed, several to a part."""
    pending = set(await abox.linked_since(kb, revision))
    while pending:
        stored, links = await abox.connected(kb, sorted(pending)[:_SEEDS_PER_JOB])
        pending -= {each.id for each in stored.values()}
        yield await _part(kb, stored, links)


async def _part(kb: KB, stored: Mapping[Individual, Stored], links: Sequence[Axiom]) -> Part:
    described = await _describe(kb, {each: place.description for each, place in stored.items()})
    members = {
        each: place.id for each, place in stored.items() if isinstance(each, NamedIndividual)
    }
    return Part([*described, *links], members)


async def _describe(kb: KB, description_ids: Mapping[Holder, int]) -> list[Axiom]:
    if not description_ids:
        return []
    descriptions = await told.descriptions(kb, set(description_ids.values()))
    expressions = {id: intersection(descriptions.conjuncts_of(id)) for id in descriptions.parts}
    return [ClassAssertion(expressions[id], each) for each, id in description_ids.items()]
