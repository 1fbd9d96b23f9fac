"""The types of descriptions. A role-free individual's types are the subsumers of its own."""

import asyncio
from collections.abc import Collection, Mapping

from protocol.owl.axioms import SubClassOf
from protocol.owl.normal import intersection
from protocol.owl.structure import signature
from protocol.owl.terms import Class, ClassExpression, ObjectSomeValuesFrom
from protocol.owl.vocabulary import NOTHING
from proxy.reasoning.components import Conjuncts
from proxy.reasoning.jobs import Reasoner, batches, fresh_class, is_told
from proxy.reasoning.modules import TBox, meets
from proxy.reasoning.separability import (
    is_el_conclusion,
    probes,
    sources_of_consequence,
    sources_of_intricacy,
)
from proxy.reasoning.view import View
from storage import told
from storage.realisations import Realisation
from storage.told import Descriptions

_FEW = 10
_PAGE = 25_000
_MOST_KEPT = 100_000

Profiles = dict[int, Conjuncts | None]
"""By conjunct. None for one that makes a description inseparable."""


async def realise_descriptions(view: View, ids: Collection[int], found: Realisation) -> None:
    reasoner, profiles = await view.reasoner(), Profiles()
    types: dict[Conjuncts, Collection[Class]] = {}
    async for page in told.description_pages(view.kb, ids, _PAGE):
        for known in (profiles, types):
            if len(known) > _MOST_KEPT:
                known.clear()
        unseen = {id: page.conjuncts[id] for id in page.conjuncts.keys() - profiles.keys()}
        simple = await asyncio.to_thread(_simple_conjuncts, reasoner.tbox, unseen)
        profiles |= dict.fromkeys(unseen.keys() - simple.keys())
        # Summaries cost a job of their own, which a handful of descriptions would not repay.
        profiles |= await _profiles(reasoner, simple) if len(ids) > _FEW else _as_told(simple)
        summaries, inseparable = await asyncio.to_thread(_summaries, page, profiles)
        found.inseparable += inseparable
        types |= await _subsumers(reasoner, set(summaries.values()) - types.keys())
        for id, summary in summaries.items():
            if types[summary] or not found.only_grew:
                found.description_types[id] = types[summary]


def _as_told(conjuncts: Mapping[int, ClassExpression]) -> dict[int, Conjuncts]:
    return {id: Conjuncts([conjunct]) for id, conjunct in conjuncts.items()}


def _simple_conjuncts(
    tbox: TBox, conjuncts: Mapping[int, ClassExpression]
) -> dict[int, ClassExpression]:
    intricate = tbox.analysis(sources_of_intricacy)
    return {
        id: conjunct
        for id, conjunct in conjuncts.items()
        if is_el_conclusion(conjunct) and not meets(signature([conjunct]), intricate)
    }


async def _profiles(
    reasoner: Reasoner, conjuncts: Mapping[int, ClassExpression]
) -> dict[int, Conjuncts]:
    """For each conjunct, the class names and probes that subsume it.

    The TBox sees nothing else of a separable description's conjuncts. So the description has the
    same named subsumers as its *summary*, the union of their profiles, and far more descriptions
    share a summary.
    """
    profiles = await asyncio.to_thread(_evident_profiles, reasoner.tbox, conjuncts)
    names = {id: fresh_class() for id in conjuncts.keys() - profiles.keys()}
    if not names:
        return profiles
    axioms = [SubClassOf(name, conjuncts[id]) for id, name in names.items()]
    probe_names = {fresh_class(): probe for probe in reasoner.tbox.analysis(probes)}
    axioms += [SubClassOf(probe, name) for name, probe in probe_names.items()]
    classes = (await reasoner.run(axioms)).classes
    for id, name in names.items():
        above = classes.nearest([name], lambda each: is_told(each) or each in probe_names)
        is_empty = name in classes.empty
        profiles[id] = Conjuncts([NOTHING] if is_empty else (probe_names.get(c, c) for c in above))
    return profiles


def _evident_profiles(tbox: TBox, conjuncts: Mapping[int, ClassExpression]) -> dict[int, Conjuncts]:
    consequential, found = tbox.analysis(sources_of_consequence), {}
    for id, conjunct in conjuncts.items():
        if isinstance(conjunct, Class):
            found[id] = Conjuncts([conjunct])
        elif isinstance(conjunct, ObjectSomeValuesFrom):
            symbols = signature([conjunct])
            if NOTHING not in symbols and not meets(symbols, consequential):
                found[id] = Conjuncts()
    return found


def _summaries(page: Descriptions, profiles: Profiles) -> tuple[dict[int, Conjuncts], list[int]]:
    """What to classify in place of each description, and those that must stand for themselves."""
    intricate = {id for id in page.conjuncts if profiles[id] is None}
    telling = {id: profile for id in page.conjuncts if (profile := profiles[id])}
    is_telling = set(telling).intersection
    summaries, inseparable, shared = {}, [], dict[Conjuncts, Conjuncts]()
    for id, parts in page.parts.items():
        if intricate.isdisjoint(parts):
            summary = Conjuncts().union(*[telling[part] for part in is_telling(parts)])
        else:
            summary = page.conjuncts_of(id)
            inseparable.append(id)
        summaries[id] = shared.setdefault(summary, summary)
    return summaries, inseparable


async def _subsumers(
    reasoner: Reasoner, descriptions: Collection[Conjuncts]
) -> dict[Conjuncts, Collection[Class]]:
    types: dict[Conjuncts, Collection[Class]] = {}
    for batch in batches(descriptions):
        # An inclusion is enough, and spares the reasoner comparing descriptions with each other.
        names = {description: fresh_class() for description in batch}
        entailed = await reasoner.run(
            [SubClassOf(name, intersection(each)) for each, name in names.items()]
        )
        types |= {
            each: [NOTHING] if name in entailed.classes.empty else entailed.told_above(name)
            for each, name in names.items()
        }
    return types
