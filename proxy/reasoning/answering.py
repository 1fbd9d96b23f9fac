"""Answering the asks of one message, with one batch of jobs for each kind of question."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from typing import Any, cast

from protocol import messages as m
from protocol.errors import BackendError, InconsistentError, StoreError, UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, normalise
from protocol.owl.structure import arguments
from protocol.owl.vocabulary import BUILT_IN
from proxy.reasoning import class_asks, property_asks
from proxy.reasoning.language import is_declared, language
from proxy.reasoning.view import View
from storage import selections, told

Answerer = Callable[[View, Sequence[Any]], Awaitable[Sequence[m.Answer]]]

TOLD_ONLY = (m.Signature, m.IsDeclared, m.Language)
"""The asks that need no realisation."""


async def answer(view: View, asks: Sequence[m.Ask]) -> list[m.Answer]:
    """One answer for each ask, in order. The view must stay open while they are read."""
    answers: dict[int, m.Answer] = {}
    batches = defaultdict[tuple[Answerer, bool], dict[int, m.Ask]](dict)
    for position, ask in enumerate(map(_normalised, asks)):
        if isinstance(ask, m.IsConsistent):
            answers[position] = view.kb.consistent or (ask.required and InconsistentError())
        elif view.kb.consistent or isinstance(ask, TOLD_ONLY):
            batches[_answerer(ask), _is_about_names(ask)][position] = ask
        else:
            answers[position] = InconsistentError()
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
            BackendError("The reasoner contradicts its finding that the KB is consistent")
        ] * len(asks)
    except StoreError as error:
        return [error] * len(asks)


def _normalised(ask: m.Ask) -> m.Ask:
    match ask:
        case m.Fillers(individual, role):
            return m.Instances(normalise(owl.ObjectHasValue(inverse(role), individual)))
        case m.IsSatisfiable() | m.ClassKin() | m.Instances():
            return replace(ask, expression=normalise(ask.expression))
        case m.IsEntailed() | m.IsEntailedDirectly():
            return replace(ask, axiom=cast(Any, normalise(ask.axiom)))
        case m.PropertyKin(owl.ObjectInverseOf(role)) | m.DisjointProperties(
            owl.ObjectInverseOf(role)
        ) if role in BUILT_IN:
            return replace(ask, property=role)
    return ask


def _answerer(ask: m.Ask) -> Answerer:
    match ask:
        case (
            m.AllClasses()
            | m.Subtree(owl.Class())
            | m.ClassKin(owl.Class())
            | m.IsSatisfiable(owl.Class())
            | m.IsEntailed(ax.SubClassOf(owl.Class(), owl.Class()))
        ):
            return class_asks.from_taxonomy
    return _ANSWERERS[type(ask)]


def _is_about_names(ask: m.Ask) -> bool:
    """Whether stored types answer it, so that its neighbours' failing job should not fail it."""
    match ask:
        case m.Instances(owl.Class()) | m.IsEntailed(ax.ClassAssertion(owl.Class())):
            return True
    return False


async def _told(view: View, asks: Sequence[m.Ask]) -> list[m.Answer]:
    async def look_up(ask: m.Ask) -> m.Answer:
        match ask:
            case m.Signature(owl.NamedIndividual):
                return m.Individuals(selections.names(view.kb, None))
            case m.Signature(kind):
                return m.Entities(list((await told.entities(view.kb, kind)).values()))
            case m.IsDeclared():
                return await is_declared(view.kb)
        return await language(view.kb)

    return [await look_up(ask) for ask in asks]


async def _direct_entailments(view: View, asks: Sequence[m.IsEntailedDirectly]) -> list[m.Answer]:
    answers: list[m.Answer] = []
    for ask in asks:
        entailed, above, below, *conversely = found = await answer(
            view, _parts_of_direct(ask.axiom)
        )
        if errors := [each for each in found if isinstance(each, StoreError)]:
            answers.append(errors[0])
        else:
            between = set(cast(m.ClassSynsets, above).synsets) & set(
                cast(m.ClassSynsets, below).synsets
            )
            answers.append(bool(entailed) and not between and not any(conversely))
    return answers


def _parts_of_direct(axiom: ax.Axiom) -> list[m.Ask]:
    """Is it entailed, what is above its left side and below its right, and is its converse?"""
    if isinstance(axiom, ax.ClassAssertion):
        return [
            m.IsEntailed(axiom),
            m.Types(axiom.individual),
            m.ClassKin(axiom.expression, m.Kin.DESCENDANTS),
        ]
    sub, sup = arguments(axiom)
    if isinstance(sub, owl.ObjectPropertyChain):
        raise UnsupportedError("A property chain has no direct superproperties")
    kin = m.ClassKin if isinstance(axiom, ax.SubClassOf) else m.PropertyKin
    converse = cast(Any, type(axiom))(sup, sub)
    return [
        m.IsEntailed(axiom),
        kin(sub, m.Kin.ANCESTORS),
        kin(sup, m.Kin.DESCENDANTS),
        m.IsEntailed(converse),
    ]


_ANSWERERS: dict[type, Answerer] = {
    **dict.fromkeys(TOLD_ONLY, _told),
    **dict.fromkeys((m.IsSatisfiable, m.IsEntailed), class_asks.entailments),
    m.IsEntailedDirectly: _direct_entailments,
    m.ClassKin: class_asks.class_kin,
    m.Instances: class_asks.instances,
    m.Types: class_asks.types,
    **dict.fromkeys((m.AllProperties, m.PropertyKin, m.Subtree), property_asks.from_hierarchy),
    m.DisjointProperties: property_asks.disjoint_properties,
    m.PropertiesBetween: property_asks.properties_between,
    m.RelatedPairs: property_asks.related_pairs,
    m.Values: property_asks.data_values,
}
