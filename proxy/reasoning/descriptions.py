"""The types of descriptions. A role-free individual's types are the subsumers of its own."""

import asyncio
from collections.abc import Collection, Iterable, Mapping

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
from storage.realisations import Realisation
from storage.told import Descriptions

_FEW = 10


async def realise_descriptions(reasoner: Reasoner, page: Descriptions, found: Realisation) -> None:
    simple = await asyncio.to_thread(_simple_conjuncts, reasoner.tbox, page.conjuncts)
    separable = {id: parts for id, parts in page.parts.items() if simple.issuperset(parts)}
    found.inseparable |= page.parts.keys() - separable.keys()

    descriptions: dict[int, Conjuncts] = {}
    # Summaries cost a job of their own, which a handful of descriptions would not repay.
    if len(separable) > _FEW:
        used = set[int]().union(*separable.values())
        profiles = await _profiles(reasoner, {id: page.conjuncts[id] for id in used})
        descriptions = await asyncio.to_thread(_summaries, separable, profiles)
    for id in page.parts.keys() - descriptions.keys():
        descriptions[id] = page.conjuncts_of(id)

    types = await _subsumers(reasoner, set(descriptions.values()))
    found.description_types |= {id: types[each] for id, each in descriptions.items()}


def _simple_conjuncts(tbox: TBox, conjuncts: Mapping[int, ClassExpression]) -> set[int]:
    intricate = tbox.analysis(sources_of_intricacy)
    return {
        id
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


def _summaries(
    descriptions: Mapping[int, Iterable[int]], profiles: Mapping[int, Conjuncts]
) -> dict[int, Conjuncts]:
    shared: dict[Conjuncts, Conjuncts] = {}
    summaries = (
        Conjuncts().union(*map(profiles.__getitem__, parts)) for parts in descriptions.values()
    )
    return {id: shared.setdefault(s, s) for id, s in zip(descriptions, summaries, strict=True)}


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
