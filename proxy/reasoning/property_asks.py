"""The asks about properties and what they relate."""

from collections.abc import Collection, Sequence, Set
from typing import Any, cast

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement, inverse
from protocol.owl.vocabulary import BUILT_IN
from proxy.reasoning.assertions import kinds_of_value, values
from proxy.reasoning.entailment import entailed_axioms
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.properties import (
    Named,
    Property,
    named_kin,
    property_hierarchy,
    without_inverses,
)
from proxy.reasoning.relations import relation
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.view import View
from storage import selections
from storage.pairs import pair_names

_KINDS: tuple[type[Named], ...] = (owl.ObjectProperty, owl.DataProperty)


async def from_hierarchy(
    view: View, asks: Sequence[m.AllProperties | m.PropertyKin | m.Subtree]
) -> list[m.Answer]:
    asked = {ask.property for ask in asks if isinstance(ask, m.PropertyKin)}
    roots = {ask.root for ask in asks if isinstance(ask, m.Subtree)}
    kinds = _KINDS if m.AllProperties() in asks else {_kind(each) for each in asked | roots}
    hierarchies = {
        k: await property_hierarchy(view, k, [p for p in asked if _kind(p) is k]) for k in kinds
    }

    def look_up(ask: m.Ask) -> m.Answer:
        match ask:
            case m.PropertyKin(asked, kin):
                return m.PropertySynsets(named_kin(hierarchies[_kind(asked)], asked, kin))
            case m.Subtree(root):
                return m.Tree(*cast(Any, without_inverses(hierarchies[_kind(root)])).tree(root))
        everything = m.Kin.EQUIVALENTS_AND_DESCENDANTS
        return m.PropertySynsets(
            [s for h in hierarchies.values() for s in named_kin(h, h.top, everything)]
        )

    return list(map(look_up, asks))


async def disjoint_properties(view: View, asks: Sequence[m.DisjointProperties]) -> list[m.Answer]:
    answers: list[m.Answer] = []
    hierarchies = await _hierarchies(view, {_kind(ask.property) for ask in asks})
    for ask in asks:
        hierarchy = hierarchies[_kind(ask.property)]
        is_data = isinstance(ask.property, owl.DataProperty)
        disjoint: Any = ax.DisjointDataProperties if is_data else ax.DisjointObjectProperties
        # The top property is disjoint from an empty one only, as is that one from itself.
        others = {
            each: ask.property if each == hierarchy.top else each
            for each in hierarchy.elements - hierarchy.empty
        }
        if ask.property in BUILT_IN:
            found = hierarchy.elements if ask.property == hierarchy.bottom else hierarchy.empty
        else:
            claims = {each: disjoint((ask.property, other)) for each, other in others.items()}
            entailed = await entailed_axioms(view, set(claims.values()))
            found = hierarchy.empty | {each for each, claim in claims.items() if claim in entailed}
        answers.append(_synsets(hierarchy, found))
    return answers


async def properties_between(view: View, asks: Sequence[m.PropertiesBetween]) -> list[m.Answer]:
    answers: list[m.Answer] = []
    hierarchies = await _hierarchies(view, {ask.kind for ask in asks})
    for ask in asks:
        hierarchy = hierarchies[ask.kind]
        given = hierarchy.empty if ask.negative else hierarchy.synset(hierarchy.top)
        candidates = hierarchy.elements - hierarchy.empty - hierarchy.synset(hierarchy.top)
        answers.append(_synsets(hierarchy, given | await _relating(view, ask, candidates)))
    return answers


async def _relating(
    view: View, ask: m.PropertiesBetween, candidates: Collection[Any]
) -> set[Property]:
    def having(each: Any, end: Any) -> owl.ClassExpression:
        has = (
            owl.DataHasValue(each, end)
            if isinstance(end, owl.Literal)
            else owl.ObjectHasValue(each, end)
        )
        return complement(has) if ask.negative else has

    source, target = ask.source, ask.target
    if source is None or (target is None and ask.kind is owl.ObjectProperty):
        queries = {
            p: having(p, target) if source is None else having(inverse(p), source)
            for p in candidates
        }
        found = await retrieve(view, set(queries.values()))
        return {
            p
            for p, query in queries.items()
            if not await selections.is_empty(view.kb, found[query])
        }
    if target is None and not ask.negative:
        return {each for each in candidates if await values(view, source, each)}
    ends = {
        each: [target] if target else await kinds_of_value(view, source, each)
        for each in candidates
    }
    claims = {
        each: {ax.ClassAssertion(having(each, end), source) for end in ends[each]}
        for each in candidates
    }
    entailed = await entailed_axioms(view, set[ax.Axiom]().union(*claims.values()))
    return {each for each in candidates if not entailed.isdisjoint(claims[each])}


async def related_pairs(view: View, asks: Sequence[m.RelatedPairs]) -> list[m.Answer]:
    return [m.IndividualPairs(pair_names(view.kb, await relation(view, a.property))) for a in asks]


async def data_values(view: View, asks: Sequence[m.Values]) -> list[m.Answer]:
    return [m.Literals(await values(view, ask.individual, ask.property)) for ask in asks]


async def _hierarchies(view: View, kinds: Set[type[Named]]) -> dict[type, Hierarchy[Property]]:
    return {kind: await property_hierarchy(view, kind) for kind in kinds}


def _kind(each: owl.Term) -> type[Named]:
    return owl.DataProperty if isinstance(each, owl.DataProperty) else owl.ObjectProperty


def _synsets(hierarchy: Hierarchy[Property], members: Set[Property]) -> m.PropertySynsets:
    return m.PropertySynsets(cast(list[frozenset[Named]], hierarchy.synsets(members)))
