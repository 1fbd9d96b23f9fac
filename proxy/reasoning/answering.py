"""Answering the asks of one message, with one batch of jobs for each kind of question."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, cast

from protocol import messages as m
from protocol.errors import BackendError, InconsistentError, StoreError, UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection, inverse, normalise
from protocol.owl.vocabulary import NOTHING, THING
from proxy.reasoning import components
from proxy.reasoning.assertions import entailed_assertions, stored_types, values
from proxy.reasoning.properties import named_kin, property_hierarchy
from proxy.reasoning.relations import pair_names, relation
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.subsumption import entailed_inclusions, kin_of_expressions
from proxy.reasoning.view import View
from storage import abox

Answerer = Callable[[View, Sequence[Any]], Awaitable[Sequence[m.Answer]]]


async def answer(view: View, asks: Sequence[m.Ask]) -> list[m.Answer]:
    """One answer for each ask, in order. The view must stay open while they are read."""
    consistent = view.kb.consistent
    answers: dict[int, m.Answer] = {}
    batches = defaultdict[tuple[Answerer, bool], dict[int, m.Ask]](dict)
    for position, ask in enumerate(map(_normalised, asks)):
        if ask in (m.IsConsistent(), m.IsSatisfiable(THING)):
            answers[position] = consistent
        elif not consistent:
            answers[position] = InconsistentError()
        else:
            batches[_answerer(ask), _is_about_names(ask)][position] = ask
    for (answerer, _), batch in batches.items():
        answers.update(
            zip(batch, await _attempt(view, answerer, list(batch.values())), strict=True)
        )
    return [answers[position] for position in range(len(asks))]


async def _attempt(view: View, answerer: Answerer, asks: Sequence[m.Ask]) -> Sequence[m.Answer]:
    try:
        return await answerer(view, asks)
    except UnsupportedError as error:
        if len(asks) == 1:
            return [error]
        # One ask that cannot be answered must not take the others with it.
        halves = (asks[: len(asks) // 2], asks[len(asks) // 2 :])
        return [each for half in halves for each in await _attempt(view, answerer, half)]
    except InconsistentError:
        # Naming expressions cannot make a consistent KB inconsistent.
        return [
            BackendError("the reasoner contradicts its finding that the KB is consistent")
        ] * len(asks)
    except StoreError as error:
        return [error] * len(asks)


def _normalised(ask: m.Ask) -> m.Ask:
    match ask:
        case m.Fillers(individual, role):
            return m.Instances(owl.ObjectHasValue(inverse(role), individual))
        case m.IsSatisfiable() | m.ClassKin() | m.Instances():
            return replace(ask, expression=normalise(ask.expression))
        case m.IsEntailed(axiom):
            return m.IsEntailed(normalise(axiom))
    return ask


def _answerer(ask: m.Ask) -> Answerer:
    match ask:
        case m.AllClasses() | m.ClassKin() | m.IsSatisfiable() | m.IsEntailed(ax.SubClassOf()) if (
            _is_about_names(ask)
        ):
            return _from_taxonomy
        case m.IsEntailed(ax.ClassAssertion()):
            return _assertions
        case m.IsSatisfiable() | m.IsEntailed():
            return _inclusions
        case m.ClassKin():
            return _class_kin
        case m.AllProperties() | m.PropertyKin():
            return _property_kin
        case m.Instances():
            return _instances
        case m.Types():
            return _types
        case m.RelatedPairs():
            return _pairs
    return _values


def _is_about_names(ask: m.Ask) -> bool:
    """Whether the stored taxonomy and types answer it, so that no failing job should fail it."""
    match ask:
        case (
            m.AllClasses()
            | m.ClassKin(owl.Class())
            | m.Instances(owl.Class())
            | m.IsSatisfiable(owl.Class())
            | m.IsEntailed(ax.SubClassOf(owl.Class(), owl.Class()) | ax.ClassAssertion(owl.Class()))
        ):
            return True
    return False


async def _from_taxonomy(view: View, asks: Sequence[m.Ask]) -> list[m.Answer]:
    taxonomy = await view.taxonomy()

    def look_up(ask: m.Ask) -> m.Answer:
        match ask:
            case m.ClassKin(owl.Class() as named, kin):
                return m.ClassSynsets(taxonomy.kin(named, kin))
            case m.IsSatisfiable(named):
                return named not in taxonomy.empty
            case m.IsEntailed(ax.SubClassOf(owl.Class() as sub, owl.Class() as sup)):
                return taxonomy.subsumes(sup, sub)
        return m.ClassSynsets(taxonomy.synsets(taxonomy.elements))

    return await asyncio.to_thread(lambda: list(map(look_up, asks)))


async def _inclusions(view: View, asks: Sequence[m.IsSatisfiable | m.IsEntailed]) -> list[m.Answer]:
    def reduced(ask: m.IsSatisfiable | m.IsEntailed) -> list[ax.SubClassOf]:
        if isinstance(ask, m.IsSatisfiable):
            return [ax.SubClassOf(ask.expression, NOTHING)]
        if isinstance(ask.axiom, ax.DisjointClasses):
            pairs = combinations(ask.axiom.operands, 2)
            return [ax.SubClassOf(intersection(pair), NOTHING) for pair in pairs]
        return [cast(ax.SubClassOf, ask.axiom)]

    inclusions = {inclusion for ask in asks for inclusion in reduced(ask)}
    context = await components.context(view.kb, inclusions)
    entailed = await entailed_inclusions(await view.reasoner(), context, inclusions)
    return [entailed.issuperset(reduced(ask)) != isinstance(ask, m.IsSatisfiable) for ask in asks]


async def _assertions(view: View, asks: Sequence[m.IsEntailed]) -> list[m.Answer]:
    entailed = await entailed_assertions(view, {cast(ax.ClassAssertion, ask.axiom) for ask in asks})
    return [ask.axiom in entailed for ask in asks]


async def _class_kin(view: View, asks: Sequence[m.ClassKin]) -> list[m.Answer]:
    questions = [(ask.expression, ask.kin) for ask in asks]
    found = await kin_of_expressions(
        view.kb, await view.reasoner(), await view.taxonomy(), questions
    )
    return [m.ClassSynsets(found[question]) for question in questions]


async def _property_kin(
    view: View, asks: Sequence[m.AllProperties | m.PropertyKin]
) -> list[m.Answer]:
    asked = {ask.property for ask in asks if isinstance(ask, m.PropertyKin)}
    attributes = {each for each in asked if isinstance(each, owl.DataProperty)}
    everything = m.AllProperties() in asks
    hierarchies = {}
    if everything or asked - attributes:
        hierarchies[False] = await property_hierarchy(view, owl.ObjectProperty, asked - attributes)
    if everything or attributes:
        hierarchies[True] = await property_hierarchy(view, owl.DataProperty)
    return [
        m.PropertySynsets(
            named_kin(hierarchies[ask.property in attributes], ask.property, ask.kin)
            if isinstance(ask, m.PropertyKin)
            else [
                s
                for each in hierarchies.values()
                for s in named_kin(each, each.top, m.Kin.EQUIVALENTS_AND_DESCENDANTS)
            ]
        )
        for ask in asks
    ]


async def _instances(view: View, asks: Sequence[m.Instances]) -> list[m.Answer]:
    found = await retrieve(view, {ask.expression for ask in asks} - {THING})
    return [m.Individuals(abox.names(view.kb, found.get(ask.expression))) for ask in asks]


async def _types(view: View, asks: Sequence[m.Types]) -> list[m.Answer]:
    taxonomy = await view.taxonomy()
    stored = await stored_types(view, {ask.individual for ask in asks})

    def types(ask: m.Types) -> m.Answer:
        above = taxonomy.above_any(stored[ask.individual])
        return m.ClassSynsets(taxonomy.synsets(taxonomy.lowest(above) if ask.direct else above))

    return await asyncio.to_thread(lambda: list(map(types, asks)))


async def _pairs(view: View, asks: Sequence[m.RelatedPairs]) -> list[m.Answer]:
    return [m.IndividualPairs(pair_names(view.kb, await relation(view, a.property))) for a in asks]


async def _values(view: View, asks: Sequence[m.Values]) -> list[m.Answer]:
    return [m.Literals(list(await values(view, ask.individual, ask.property))) for ask in asks]
