"""The asks about classes and their instances."""

import asyncio
from collections.abc import Sequence
from typing import Any, cast

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import NOTHING, THING
from proxy.reasoning.assertions import stored_types
from proxy.reasoning.entailment import entailed_axioms
from proxy.reasoning.relations import synsets_by_name
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.subsumption import kin_of_expressions
from proxy.reasoning.view import View
from storage import derived, selections


async def from_taxonomy(view: View, asks: Sequence[m.Ask]) -> list[m.Answer]:
    taxonomy = await view.taxonomy()

    def look_up(ask: m.Ask) -> m.Answer:
        match ask:
            case m.ClassKin(owl.Class() as named, kin):
                return m.ClassSynsets(taxonomy.kin(named, kin))
            case m.IsSatisfiable(named):
                return named not in taxonomy.empty
            case m.IsEntailed(ax.SubClassOf(owl.Class() as sub, owl.Class() as sup)):
                return taxonomy.subsumes(sup, sub)
            case m.Subtree(owl.Class() as root):
                return m.Tree(*cast(Any, taxonomy).tree(root))
        return m.ClassSynsets(taxonomy.synsets(taxonomy.elements))

    return await asyncio.to_thread(lambda: list(map(look_up, asks)))


async def entailments(view: View, asks: Sequence[m.IsSatisfiable | m.IsEntailed]) -> list[m.Answer]:
    axioms = [
        a.axiom if isinstance(a, m.IsEntailed) else ax.SubClassOf(a.expression, NOTHING)
        for a in asks
    ]
    entailed = await entailed_axioms(view, set(axioms))
    return [
        (axiom in entailed) == isinstance(ask, m.IsEntailed)
        for ask, axiom in zip(asks, axioms, strict=True)
    ]


async def class_kin(view: View, asks: Sequence[m.ClassKin]) -> list[m.Answer]:
    found = await kin_of_expressions(view, [(ask.expression, ask.kin) for ask in asks])
    return [m.ClassSynsets(found[ask.expression, ask.kin]) for ask in asks]


async def instances(view: View, asks: Sequence[m.Instances]) -> list[m.Answer]:
    found = await retrieve(view, {ask.expression for ask in asks} - {THING})
    below = await kin_of_expressions(
        view, [(ask.expression, m.Kin.DESCENDANTS) for ask in asks if ask.direct]
    )
    synsets = await synsets_by_name(view) if any(ask.grouped for ask in asks) else {}
    answers: list[m.Answer] = []
    for ask in asks:
        indirect = None
        if ask.direct:
            subclasses = set[owl.Class]().union(*below[ask.expression, m.Kin.DESCENDANTS])
            indirect = await derived.having_types(view.kb, subclasses)
        answers.append(
            m.Individuals(selections.names(view.kb, found.get(ask.expression), indirect), synsets)
        )
    return answers


async def types(view: View, asks: Sequence[m.Types]) -> list[m.Answer]:
    taxonomy = await view.taxonomy()
    stored = await stored_types(view, {ask.individual for ask in asks})

    def look_up(ask: m.Types) -> m.Answer:
        above = taxonomy.above_any(stored[ask.individual])
        return m.ClassSynsets(taxonomy.synsets(taxonomy.lowest(above) if ask.direct else above))

    return await asyncio.to_thread(lambda: list(map(look_up, asks)))
