"""The types of descriptions. A role-free individual's types are the subsumers of its own."""

import asyncio
from collections.abc import Collection

from protocol.owl.axioms import SubClassOf
from protocol.owl.normal import intersection
from protocol.owl.terms import Class
from protocol.owl.vocabulary import NOTHING
from proxy.background import Lane
from proxy.reasoning.components import Conjuncts
from proxy.reasoning.jobs import batches, fresh_class, two_at_a_time
from proxy.reasoning.profiles import Profiles
from proxy.reasoning.view import View
from storage import told
from storage.realisations import Realisation
from storage.selections import Selection

# Profiles cost a job of their own, which a few descriptions would not repay.
_FEW = 100
_PAGE = 50_000
_MOST_KEPT = 100_000
_EMPTY = (NOTHING,)


async def realise_descriptions(
    view: View, ids: Collection[int], found: Realisation, lane: Lane
) -> None:
    """The last of them are found by the end of the `lane`."""
    reasoner, are_few = await view.reasoner(), len(ids) <= _FEW
    profiles, types = Profiles(reasoner), dict[Conjuncts, Collection[Class]]()

    async def classify(batch: list[Conjuncts]) -> None:
        # An inclusion is enough, and spares the reasoner comparing descriptions with each other.
        names = {description: fresh_class() for description in batch}
        axioms = [SubClassOf(name, intersection(each)) for each, name in names.items()]
        entailed = await reasoner.run(axioms + profiles.definitions(batch))
        for each, name in names.items():
            is_empty = name in entailed.classes.empty
            types[each] = _EMPTY if is_empty else tuple(entailed.told_above(name))

    async def realise(page: told.Descriptions) -> None:
        nonlocal profiles
        if len(profiles.seen) > _MOST_KEPT:
            profiles = Profiles(reasoner)
        if len(types) > _MOST_KEPT:
            types.clear()
        await profiles.add(page.conjuncts, as_told=are_few)
        summaries, inseparable = await asyncio.to_thread(profiles.summaries, page)
        found.inseparable += inseparable
        # In jobs apart, so that those of the separable stay within EL.
        groups = [summaries | inseparable] if are_few else [inseparable, summaries]
        unseen = (set(group.values()) - types.keys() for group in groups)
        await two_at_a_time(classify, [batch for group in unseen for batch in batches(group)])
        its = {id: types[each] for id, each in (summaries | inseparable).items()}
        found.description_types |= {id: its[id] for id in its if its[id] or not found.only_grew}
        if empty := {id for id in its if its[id] is _EMPTY}:
            view.refute(Selection(empty))

    async for page in told.description_pages(view.kb, ids, _PAGE):
        await lane.start(realise, page)
